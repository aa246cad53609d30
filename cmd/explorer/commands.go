package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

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
	registerReading(c.root.PersistentFlags(), &c.command.Reading)
	c.root.PersistentFlags().BoolVar(&c.command.JSON, "json", false, "print the summary as JSON")
	c.root.AddCommand(c.view("view [INPUT]"), c.run(), c.trace(), c.export(), c.scenes())
	c.root.AddCommand(c.diagnosis()...)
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

func (c *cli) scenes() *cobra.Command {
	return c.define("scenes", "List the built-in scenes", cobra.NoArgs, func(_ context.Context, command app.Command) error { return command.Scenes() })
}
