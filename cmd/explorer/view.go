package main

import (
	"context"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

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
