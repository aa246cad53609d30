package ui

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
)

func checkBox(label string, value *bool) widget.Check {
	return widget.Check{Label: label, On: *value, Toggle: func() { *value = !*value }}
}

func option[T comparable](label string, value *T, is T) widget.Button {
	return widget.Button{Label: label, On: *value == is, Click: func() { *value = is }}
}

// signedSlider runs from -1 to 1, and settles on zero near the middle.
func signedSlider(c *widget.Column, name string, value *float64) {
	c.Slider(name, fmt.Sprintf("%.2f", *value), (*value+1)/2, func(fraction float64) {
		if *value = 2*fraction - 1; math.Abs(*value) < 0.02 {
			*value = 0
		}
	}, nil)
}

func (e *Explorer) drawViewTab(c *widget.Column) {
	style := &e.view.Style
	if e.doc.Input.Dim > 2 {
		e.drawSlice(c)
	}
	if e.sheet.Picture.Dims == 3 {
		c.Fold("Cells in 3D", true, nil)
		c.Row("show", option("focus", &style.Cells, view.FocusCells), option("inputs", &style.Cells, view.InputCells), option("all", &style.Cells, view.AllCells))
		c.Checks(2, checkBox("solid", &style.Solid), checkBox("isolate", &style.Isolate))
		c.Slider("shrink", fmt.Sprintf("%.2f", style.Shrink), style.Shrink/0.8, func(fraction float64) { style.Shrink = 0.8 * fraction }, nil)
		c.Row("cut", option("off", &style.CutAxis, 0), option("x", &style.CutAxis, 1), option("y", &style.CutAxis, 2), option("z", &style.CutAxis, 3))
		if style.CutAxis > 0 {
			signedSlider(c, "cut at", &style.CutAt)
		}
	}
	c.Fold("Camera", true, nil)
	follow := func(label string, mode view.Follow) widget.Button {
		return widget.Button{Label: label, On: e.camera.follow == mode, Click: func() { e.setFollow(mode) }}
	}
	c.Row("follows", follow("nothing", view.Fixed), follow("layers", view.FollowLayers), follow("action", view.FollowAction))
	c.Row("fit", widget.Button{Label: "vertex", Click: func() { e.fitFocus(view.FollowAction) }},
		widget.Button{Label: "layer", Click: func() { e.fitFocus(view.FollowLayers) }}, widget.Button{Label: "all", Name: "fit all", Click: e.fitAll})
	if e.sheet.Picture.Dims == 3 {
		along := func(axis string) widget.Button {
			return widget.Button{Label: axis, Name: "along " + axis, Click: func() { e.axisView(axis) }}
		}
		c.Row("along", along("x"), along("y"), along("z"), widget.Button{Label: "ortho", On: e.view.Camera.Ortho, Click: func() { e.axisView("o") }})
	}
	c.Link("Show the --camera for this view", func() {
		e.dialog = &dialog{title: "This camera", text: "--camera " + e.view.Camera.String()}
		fmt.Println(e.dialog.text)
	})
	c.Take(6)
	c.Fold("Show", true, nil)
	var checks []widget.Check
	for _, part := range []struct {
		view.Part
		label string
	}{
		{view.CellFills, "cells"}, {view.Edges, "edges"}, {view.Vertices, "vertices"}, {view.Labels, "vertex ids"},
		{view.Pending, "points to come"}, {view.Cages, "cages"}, {view.ExtraEdges, "extra edges"}, {view.InputDelaunay, "input's Delaunay"},
		{view.Action, "the action"}, {view.Caption, "caption"}, {view.Legend, "legend"},
	} {
		checks = append(checks, widget.Check{Label: part.label, On: style.Shown.Has(part.Part), Toggle: func() { e.toggle(part.Part) }})
	}
	c.Checks(2, append(checks, checkBox("fine detail", &style.Fine), checkBox("dark theme", &style.Dark), checkBox("large type", &style.Large))...)
}

func (e *Explorer) drawSlice(c *widget.Column) {
	slice, dim := &e.view.Style.Slice, e.doc.Input.Dim
	axes := slice.Resolved(dim)
	c.Fold("Slice", true, nil)
	c.Row("picture",
		widget.Button{Label: "2D", On: len(axes) == 2, Click: func() { slice.Axes = slices.Clone(axes[:2]) }},
		widget.Button{Label: "3D", On: len(axes) == 3, Click: func() { slice.Axes = append(slices.Clone(axes[:2]), nextFree(axes[:2], -1, dim)) }})
	if !e.sheet.Picture.Sliced {
		return
	}
	c.Row("along", option("axes", &slice.Principal, false), option("components", &slice.Principal, true))
	names, next := e.sheet.Picture.AxisNames(e.doc.source.Columns)
	var buttons []widget.Button
	for i, name := range names {
		buttons = append(buttons, widget.Button{Label: c.Fit(name, 0, widget.Body, c.W/float64(len(names))-16*c.Scale), Name: fmt.Sprint("axis ", i+1), Tip: "Click for the next", Click: func() {
			slice.Axes = slices.Clone(axes)
			slice.Axes[i] = nextFree(axes, axes[i], dim)
		}})
	}
	c.Row("", buttons...)
	signedSlider(c, next, &slice.Shift)
}

func nextFree(taken []int, after, dim int) int {
	axis := (after + 1) % dim
	for slices.Contains(taken, axis) {
		axis = (axis + 1) % dim
	}
	return axis
}
