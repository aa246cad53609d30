package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

// version is set when a release is built.
var version = ""

type cli struct {
	root    *cobra.Command
	command app.Command
	shared  sharedFlags
	started bool // the arguments were sound, and a command has begun
}

func newCLI(out, errOut io.Writer) *cli {
	c := &cli{command: app.Command{Out: out, Err: errOut}}
	c.root = c.view("explorer [INPUT]")
	c.root.Short = "Refine point sets into well-spaced ones, and watch it happen"
	c.root.Long = c.root.Short + `.

INPUT is a file, - for standard input, or scene:NAME[,key=value...].
With no command, the window opens.`
	c.root.Example = `  explorer
  explorer points.csv
  explorer run scene:uniform,n=1000,d=3 -o result.json
  explorer export scene:nested -o film.gif --move dive`
	c.root.SilenceErrors, c.root.SilenceUsage, c.root.Version = true, true, version
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		c.root.Version = info.Main.Version
	}
	c.root.SetOut(out)
	c.root.SetErr(errOut)
	c.root.SuggestionsMinimumDistance = 2
	c.root.Args = cobra.MatchAll(func(root *cobra.Command, args []string) error {
		if len(args) > 0 && !strings.ContainsAny(args[0], "./:-") {
			if _, err := os.Stat(args[0]); err != nil && len(root.SuggestionsFor(args[0])) > 0 {
				return fmt.Errorf("there is no command or file %q; did you mean %s?", args[0], root.SuggestionsFor(args[0])[0])
			}
		}
		return nil
	}, cobra.MaximumNArgs(1))
	c.shared.register(c.root.PersistentFlags(), &c.command)
	c.root.AddCommand(c.view("view [INPUT]"), c.run(), c.trace(), c.export(), c.check(), c.shrink(), c.scenes())
	return c
}

func oneInput(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("%s takes one INPUT: a file, - or scene:NAME", cmd.Name())
	}
	return nil
}

func (c *cli) define(use, short string, args cobra.PositionalArgs, do func(ctx context.Context, command app.Command) error) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, Args: args, RunE: func(cmd *cobra.Command, args []string) error {
		if err := c.shared.apply(cmd.Flags(), &c.command); err != nil {
			return err
		}
		if c.started = true; len(args) > 0 {
			c.command.Input = args[0]
		}
		return do(cmd.Context(), c.command)
	}}
}

func requireOutput(cmd *cobra.Command, path *string, usage string) {
	cmd.Flags().StringVarP(path, "output", "o", "", usage)
	_ = cmd.MarkFlagRequired("output") // it was just defined
}

const everyStepUsage = "verify the graph after each insertion, and stop at the first fault (slow)"

func (c *cli) view(use string) *cobra.Command {
	var look app.Look
	var paused, everyStep bool
	cmd := c.define(use, "Open the window", cobra.MaximumNArgs(1), func(ctx context.Context, command app.Command) error {
		return command.View(ctx, look, paused, everyStep)
	})
	registerLook(cmd, &look)
	cmd.Flags().BoolVar(&paused, "paused", false, "wait at the first step")
	cmd.Flags().BoolVar(&everyStep, "check-every-step", false, everyStepUsage)
	return cmd
}

func (c *cli) run() *cobra.Command {
	var output string
	cmd := c.define("run INPUT [-o FILE]", "Refine in any dimension, with no display", oneInput, func(ctx context.Context, command app.Command) error {
		return command.Run(ctx, output)
	})
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the result: .json .csv .npy .ply .obj .vtk .node .graphml .dot")
	return cmd
}

func (c *cli) trace() *cobra.Command {
	var output string
	cmd := c.define("trace INPUT -o FILE.jsonl", "Write the events of a run, one a line", oneInput, func(ctx context.Context, command app.Command) error {
		return command.Trace(ctx, output)
	})
	requireOutput(cmd, &output, "the trace to write")
	return cmd
}

func (c *cli) check() *cobra.Command {
	var everyStep bool
	cmd := c.define("check INPUT", "Verify a run or a saved result, and say what is degenerate", oneInput, func(ctx context.Context, command app.Command) error {
		return command.Check(ctx, everyStep)
	})
	cmd.Flags().BoolVar(&everyStep, "check-every-step", false, everyStepUsage)
	return cmd
}

func (c *cli) export() *cobra.Command {
	var look app.Look
	var film app.Film
	cmd := c.define("export INPUT -o FILE", "Draw a still, a film or slides, with no display", cobra.MaximumNArgs(1), func(ctx context.Context, command app.Command) error {
		return command.Export(ctx, look, film)
	})
	requireOutput(cmd, &film.Output, ".png .svg .pdf .gif .mp4 .webm, or a pattern such as frames/%05d.png")
	registerLook(cmd, &look)
	flags := cmd.Flags()
	flags.BoolVar(&look.Transparent, "transparent", false, "leave the background clear")
	flags.StringVar(&film.Title, "title", "", "a heading above the picture")
	flags.StringVar(&film.From, "from", "", "where a film or slides start, written as for --at")
	flags.StringVar(&film.To, "to", "", "where they end")
	flags.StringVar(&film.Frames, "frames", "", "only frames or pages `A:B`, from 0, with B left out")
	flags.Float64Var(&film.FPS, "fps", 0, "frames a second (default 30, and 20 for a GIF)")
	flags.Float64Var(&film.Duration, "duration", 0, "the film's length in `seconds` (default at most 30)")
	flags.StringVar(&film.Move, "move", "", "the camera in a film: fixed, follow, dive, orbit or views (default orbit in 3D)")
	flags.StringArrayVar(&film.Via, "via", nil, "a view `file` for the camera to pass through; repeat for more")
	return cmd
}

func (c *cli) shrink() *cobra.Command {
	var job app.Shrinking
	cmd := c.define("shrink INPUT -o FILE (--while CONDITION | -- PROGRAM ARG... {})", "Cut an input down to a few points that still show a problem",
		func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); dash >= 0 {
				args, job.Program = args[:dash], args[dash:]
			}
			if len(args) > 1 {
				return errors.New("put -- before the program")
			}
			return oneInput(cmd, args)
		}, func(ctx context.Context, command app.Command) error { return command.Shrink(ctx, job) })
	requireOutput(cmd, &job.Output, "the points to write: .xyz .csv .json .npy .node .ply .off .obj .qhull")
	cmd.Flags().StringVar(&job.While, "while", "", "a finding (such as duplicates or cospherical), an event (snap, layer), budget, or promise")
	cmd.Flags().DurationVar(&job.Timeout, "timeout", 10*time.Second, "how long the program may take before that counts as its failure")
	return cmd
}

func (c *cli) scenes() *cobra.Command {
	return c.define("scenes", "List the built-in scenes", cobra.NoArgs, func(_ context.Context, command app.Command) error { return command.Scenes() })
}
