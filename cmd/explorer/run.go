package main

import (
	"context"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

func (c *cli) run() *cobra.Command {
	var output string
	cmd := c.define("run INPUT [-o FILE]", "Refine in any dimension, with no display", oneInput, func(ctx context.Context, command app.Command) error {
		return command.Run(ctx, output)
	})
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the result: .json .csv .npy .ply .obj .vtk .node .graphml .dot")
	return cmd
}
