package main

import (
	"context"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

func (c *cli) run() *cobra.Command {
	var output, shape string
	do := func(ctx context.Context, command app.Command) error {
		if shape != "" {
			return command.RunGeometry(ctx, shape, output)
		}
		return command.Run(ctx, output)
	}
	cmd := c.define("run INPUT [-o FILE]", "Refine in any dimension, with no display", oneInput, do)
	cmd.Flags().StringVarP(&output, "output", "o", "",
		"write the result: .json .csv .npy .ply .obj .vtk .node .graphml .dot, or - for standard output")
	cmd.Flags().StringVar(&shape, "write", "",
		"write cells (.vtu .obj, in 2D .geojson) or, in 2D, triangles (.ele .vtu .obj .ply) instead")
	return cmd
}
