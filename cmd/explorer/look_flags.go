package main

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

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

const (
	partNames   = "ids, extra, delaunay, circles, inballs, lfs, queue, insets, pseudocode, tree, inspector, charts"
	topicNames  = "cell, inball, outball, aspect, triangle, angle, lfs or cage"
	figureNames = "pseudocode, tree, delaunay, growth, walks, vertices, degree or worst"
)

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
	flags.StringSliceVar(&l.Show, "show", nil, "add: "+partNames)
	flags.StringSliceVar(&l.Hide, "hide", nil,
		"leave out: cells, edges, vertices, pending, cages, action, caption, legend")
	flags.StringVar(&l.ColorBy, "color-by", "", "aspect, layer, degree, age, lfs, or a `column` of the file")
	flags.StringVar(&l.Select, "select", "", "the `id` of the vertex to single out")
	flags.StringVar(&l.Cells, "cells", "", "in 3D, the cells to draw: focus, inputs or all")
	flags.BoolVar(&l.Solid, "solid", false, "in 3D, opaque cells")
	flags.BoolVar(&l.Isolate, "isolate", false, "in 3D, only the active vertex's neighbourhood")
	flags.StringVar(&l.Shrink, "shrink", "", "in 3D, the gap between cells, from 0 to 0.9")
	flags.StringVar(&l.Cut, "cut", "", `in 3D, a cut plane: x, y or z, or "z=0.2" in camera radii`)
	flags.StringVar(&l.Slice, "slice", "", `the picture's axes, from 1: "1,3", "1,2,4" or "pc1,pc2"`)
	flags.StringVar(&l.Shift, "shift", "", "move the slice along the first axis left out, in camera radii")
	flags.StringVar(&l.Lesson, "lesson", "", "a lesson `file`, in place of the built-in one")
	flags.StringVar(&l.Chapters, "chapter", "",
		"in place of INPUT, a lesson's `chapter`: 3, a beat such as 3.2, 3-5 or all")
	flags.BoolVar(&l.Present, "present", false, "for the back row: no menus, large words and strong lines")
	flags.StringVar(&l.Versus, "versus", "", "a second run beside the first, with other options: `KEY=VALUE,...`")
	flags.StringVar(&l.Explain, "explain", "", "draw a definition on the selected vertex: "+topicNames)
	flags.StringVar(&l.Figure, "figure", "", "in the picture's place: "+figureNames)
	registerDiagnosis(flags, &l.Diagnosis)
	cmd.MarkFlagsMutuallyExclusive("step", "at")
}
