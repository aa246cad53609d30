package main

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wellspaced/app"
	"wellspaced/engine"
)

// sharedFlags holds those that need translating.
type sharedFlags struct{ solver, order string }

func (s *sharedFlags) register(flags *pflag.FlagSet, c *app.Command) {
	flags.Float64Var(&c.Options.Tau, "tau", 0, "the largest aspect ratio allowed, above 2 (default 6, and more above 4D)")
	flags.StringVar(&s.solver, "solver", "", "how far corners are found: auto, ellipsoid, exact or lp")
	flags.Float64Var(&c.Options.Epsilon, "epsilon", 0, "the ellipsoid solver's error along a direction (default 0.05)")
	flags.Float64Var(&c.Options.Eta, "eta", 0, "the widest gap between its directions (default 0.3 in 2D)")
	flags.BoolVar(&c.Options.Flat, "flat", false, "one well-spaced set, with no hierarchy")
	flags.StringVar(&s.order, "order", "greedy", "greedy, or input for the file's own, which implies --flat")
	flags.IntVar(&c.Options.MaxVertices, "max-vertices", 0, "end a run that needs more (default: what fits in memory)")
	flags.StringSliceVar(&c.Reading.Columns, "columns", nil, "the coordinates' columns: names, or numbers from 1")
	flags.BoolVar(&c.Reading.Standardize, "standardize", false, "give each column mean 0 and standard deviation 1")
	flags.BoolVar(&c.Reading.SkipBadRows, "skip-bad-rows", false, "drop and list rows that are ragged, empty or not finite")
	flags.StringVar(&c.Reading.Format, "format", "", "the input's format, where its name and contents do not tell")
	flags.StringVar(&c.Reading.Delimiter, "delimiter", "", "what divides the fields of text: a character, tab or space")
	flags.StringVar(&c.Reading.Decimal, "decimal", "", "the decimal mark: , or .")
	flags.StringVar(&c.Reading.Sheet, "sheet", "", "the sheet of a workbook")
	flags.BoolVar(&c.JSON, "json", false, "print the summary as JSON")
}

func (s *sharedFlags) apply(flags *pflag.FlagSet, c *app.Command) error {
	// Below here a zero means the default, so one that was typed is refused now.
	for _, name := range []string{"tau", "epsilon", "eta", "max-vertices", "fps", "duration", "chapter"} {
		if flag := flags.Lookup(name); flag != nil && flag.Changed {
			if x, _ := strconv.ParseFloat(flag.Value.String(), 64); x == 0 {
				return fmt.Errorf("--%s cannot be 0: it must be above %d", name, map[string]int{"tau": 2}[name])
			}
		}
	}
	if c.Options.Solver, c.Options.InputOrder = engine.Solver(s.solver), s.order == "input"; !c.Options.InputOrder && s.order != "greedy" {
		return fmt.Errorf("--order %q is neither greedy nor input", s.order)
	}
	return nil
}

// stepFlag is --step, which is --at with only a number allowed.
type stepFlag struct{ at *string }

func (s stepFlag) String() string { return "" }
func (s stepFlag) Type() string   { return "N" }

func (s stepFlag) Set(text string) error {
	if _, err := strconv.ParseUint(text, 10, 30); err != nil {
		return errors.New("a step is a whole number from 0; --at takes names")
	}
	*s.at = text
	return nil
}

func registerLook(cmd *cobra.Command, l *app.Look) {
	flags := cmd.Flags()
	flags.StringVar(&l.Size, "size", "", "`WxH` in pixels")
	flags.Var(stepFlag{&l.At}, "step", "show the state after this many events")
	flags.StringVar(&l.At, "at", "", `show a moment: "second snap", "vertex 12", "ellipsoid run of vertex 12", "end"`)
	flags.IntVar(&l.Iteration, "iteration", 0, "which ellipsoid of the run that --at names, from 1, or -1 for its answer")
	flags.StringVar(&l.Grain, "grain", "", "the size of a step: input, insertion, event or iteration")
	flags.StringVar(&l.Camera, "camera", "", `fit, layer or action, and settings such as "yaw=40,pitch=20,zoom=2,ortho"`)
	flags.StringVar(&l.Theme, "theme", "", "light or dark")
	flags.BoolVar(&l.Large, "large", false, "large type")
	flags.StringSliceVar(&l.Show, "show", nil, "add: ids, extra, delaunay, pseudocode, tree, inspector, charts")
	flags.StringSliceVar(&l.Hide, "hide", nil, "leave out: cells, edges, vertices, pending, cages, action, caption, legend")
	flags.StringVar(&l.Select, "select", "", "the `id` of the vertex to single out")
	flags.StringVar(&l.Cells, "cells", "", "in 3D, the cells to draw: focus, inputs or all")
	flags.BoolVar(&l.Solid, "solid", false, "in 3D, opaque cells")
	flags.BoolVar(&l.Isolate, "isolate", false, "in 3D, only the active vertex's neighbourhood")
	flags.StringVar(&l.Shrink, "shrink", "", "in 3D, the gap between cells, from 0 to 0.9")
	flags.StringVar(&l.Cut, "cut", "", `in 3D, a cut plane: x, y or z, or "z=0.2" in camera radii`)
	flags.StringVar(&l.Slice, "slice", "", `the picture's axes, from 1: "1,3", "1,2,4" or "pc1,pc2"`)
	flags.StringVar(&l.Shift, "shift", "", "move the slice along the first axis left out, in camera radii")
	flags.StringVar(&l.Lesson, "lesson", "", "a lesson `file`, in place of the built-in one")
	flags.IntVar(&l.Chapter, "chapter", 0, "a lesson's chapter, from 1, in place of INPUT")
	cmd.MarkFlagsMutuallyExclusive("step", "at")
}
