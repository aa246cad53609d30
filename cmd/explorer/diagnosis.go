package main

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

// diagnosis returns the commands that look for faults.
func (c *cli) diagnosis() []*cobra.Command {
	return []*cobra.Command{c.check(), c.shrink()}
}

func (c *cli) check() *cobra.Command {
	var everyStep bool
	cmd := c.define("check INPUT", "Verify a run or a saved result, and say what is degenerate", oneInput, func(ctx context.Context, command app.Command) error {
		return command.Check(ctx, everyStep)
	})
	cmd.Flags().BoolVar(&everyStep, "check-every-step", false, everyStepUsage)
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
