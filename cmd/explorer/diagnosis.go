package main

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wellspaced/app"
)

const (
	indexBaseUsage = "what the mesh's indices count from, 0 or 1 (default: what they fit)"
	precisionUsage = "the arithmetic of the mesher that findings are for: float64 or float32"
	pointsUsage    = "the points to write: .xyz .csv .json .npy .node .ply .off .obj .qhull, or .poly with segments"
)

// diagnosis returns the commands that look for faults, and mend them.
func (c *cli) diagnosis() []*cobra.Command {
	return []*cobra.Command{c.check(), c.shrink(), c.clean()}
}

func registerMesh(flags *pflag.FlagSet, m *app.Meshing) {
	flags.StringVar(&m.File, "mesh", "", "another mesher's triangles or tetrahedra of the input: "+
		".ele, OFF, OBJ, PLY, VTK, Gmsh, Medit, or rows of indices as text, JSON or .npy")
	flags.StringVar(&m.IndexBase, "index-base", "", indexBaseUsage)
}

func registerDiagnosis(flags *pflag.FlagSet, d *app.Diagnosis) {
	registerMesh(flags, &d.Mesh)
	flags.StringVar(&d.Finding, "finding", "",
		"show a `kind` of finding with its proof: overlap, or overlap:2 for the next case")
	flags.StringVar(&d.Precision, "precision", "float64", precisionUsage)
}

// inputOrMesh lets a mesh with its own vertices stand for the input.
func inputOrMesh(m *app.Meshing) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && m.File != "" {
			return nil
		}
		return oneInput(cmd, args)
	}
}

func (c *cli) check() *cobra.Command {
	var job app.Checking
	cmd := c.define("check INPUT", "Say what is degenerate, and verify a run, a saved result or another mesher's mesh",
		inputOrMesh(&job.Mesh), func(ctx context.Context, command app.Command) error { return command.CheckWith(ctx, job) })
	flags := cmd.Flags()
	registerMesh(flags, &job.Mesh)
	flags.BoolVar(&job.FindingsOnly, "findings-only", false, "leave out the refinement and its promises, as --mesh does")
	flags.BoolVar(&job.Strict, "strict", false, "fail on any warning about the mesh, or with no mesh about the input")
	flags.StringVar(&job.Precision, "precision", "float64", precisionUsage)
	flags.BoolVar(&job.EveryStep, "check-every-step", false, everyStepUsage)
	return cmd
}

func (c *cli) shrink() *cobra.Command {
	var job app.Shrinking
	inputAndProgram := func(cmd *cobra.Command, args []string) error {
		if dash := cmd.ArgsLenAtDash(); dash >= 0 {
			args, job.Program = args[:dash], args[dash:]
		}
		if len(args) > 1 {
			return errors.New("put -- before the program")
		}
		return oneInput(cmd, args)
	}
	cmd := c.define("shrink INPUT -o FILE [--while CONDITION] [-- PROGRAM ARG... {}]",
		"Cut an input down to a few points that still show a problem",
		inputAndProgram, func(ctx context.Context, command app.Command) error { return command.Shrink(ctx, job) })
	cmd.Long = cmd.Short + `.

Among the program's arguments, {} is the file of points. To have its mesh checked,
put {out} where it takes a file to write, or add {stdout} if it prints the mesh.`
	requireOutput(cmd, &job.Output, pointsUsage)
	flags := cmd.Flags()
	flags.StringVar(&job.While, "while", "", "a finding about the input (such as cospherical) or the program's mesh "+
		"(overlap, missing-points), an event (snap, layer), budget, or promise")
	flags.StringVar(&job.Match, "match", "", "a regular expression that the program's output must match")
	flags.IntVar(&job.MinPoints, "min-points", 1, "keep at least this many")
	flags.DurationVar(&job.Timeout, "timeout", 10*time.Second,
		"how long the program may take before that counts as its failure")
	flags.StringVar(&job.IndexBase, "index-base", "", indexBaseUsage)
	flags.StringVar(&job.Precision, "precision", "float64", precisionUsage)
	return cmd
}

func (c *cli) clean() *cobra.Command {
	var job app.Cleaning
	cmd := c.define("clean INPUT -o FILE", "Drop duplicates, merge near points, and move an input to the origin",
		oneInput, func(ctx context.Context, command app.Command) error { return command.Clean(ctx, job) })
	requireOutput(cmd, &job.Output, pointsUsage)
	cmd.Flags().Float64Var(&job.Merge, "merge", 0, "drop each point within this distance of one kept before it")
	cmd.Flags().BoolVar(&job.Center, "center", false, "move the middle of the bounding box to about the origin")
	return cmd
}
