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
	c.root.SilenceErrors, c.root.SilenceUsage = true, true
	c.root.Version = version
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		c.root.Version = info.Main.Version
	}
	c.root.SetOut(out)
	c.root.SetErr(errOut)
	c.root.SuggestionsMinimumDistance = 2
	c.root.Args = cobra.MatchAll(noMisspeltCommand, cobra.MaximumNArgs(1))
	c.shared.register(c.root.PersistentFlags(), &c.command)
	registerReading(c.root.PersistentFlags(), &c.command.Reading)
	c.root.PersistentFlags().BoolVar(&c.command.JSON, "json", false, "print the summary as JSON")
	c.root.AddCommand(c.view("view [INPUT]"), c.run(), c.trace(), c.export(), c.scenes())
	c.root.AddCommand(c.diagnosis()...)
	explain(c.root)
	c.behaveOnDesktop()
	return c
}

// noMisspeltCommand refuses a word that is no file, but is close to a command.
func noMisspeltCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 || strings.ContainsAny(args[0], "./:-") {
		return nil
	}
	suggestions := root.SuggestionsFor(args[0])
	if _, err := os.Stat(args[0]); err != nil && len(suggestions) > 0 {
		return fmt.Errorf("there is no command or file %q; did you mean %s?", args[0], suggestions[0])
	}
	return nil
}

func oneInput(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("%s takes one INPUT: a file, - or scene:NAME", cmd.Name())
	}
	return nil
}

// action is what a command does, once its flags are read.
type action = func(ctx context.Context, command app.Command) error

func (c *cli) define(use, short string, args cobra.PositionalArgs, do action) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, Args: args, RunE: func(cmd *cobra.Command, args []string) error {
		if err := c.shared.apply(cmd.Flags(), &c.command); err != nil {
			return err
		}
		c.started = true
		if len(args) > 0 {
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
	list := func(_ context.Context, command app.Command) error { return command.Scenes() }
	return c.define("scenes", "List the built-in scenes", cobra.NoArgs, list)
}
