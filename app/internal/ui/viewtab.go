package ui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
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
		*value = 2*fraction - 1
		if math.Abs(*value) < 0.02 {
			*value = 0
		}
	}, nil)
}

// viewTab changes how the runs are drawn.
type viewTab struct{ *workspace }

func (v viewTab) draw(c *widget.Column) {
	if v.lead().Run.Input.Dim > 2 {
		v.drawSlice(c)
	}
	if v.lead().Picture.Dims == 3 {
		v.drawSpace(c)
	}
	v.drawColours(c)
	v.drawCamera(c)
	v.drawParts(c)
}

func (v viewTab) drawSpace(c *widget.Column) {
	const maxShrink = 0.8
	style := v.style()
	c.Fold("Cells in 3D", true, nil)
	c.Row("show", option("focus", &style.Cells, view.FocusCells), option("inputs", &style.Cells, view.InputCells),
		option("all", &style.Cells, view.AllCells))
	c.Checks(2, checkBox("solid", &style.Solid), checkBox("isolate", &style.Isolate))
	shrink := func(fraction float64) { style.Shrink = maxShrink * fraction }
	c.Slider("shrink", fmt.Sprintf("%.2f", style.Shrink), style.Shrink/maxShrink, shrink, nil)
	unset := "off"
	if style.Cells == view.FocusCells {
		unset = "at end"
	}
	c.Row("cut", option(unset, &style.CutAxis, 0),
		option("x", &style.CutAxis, 1), option("y", &style.CutAxis, 2), option("z", &style.CutAxis, 3))
	if _, isCut := v.lead().Picture.CutHandle(); isCut || style.CutAxis > 0 {
		signedSlider(c, "cut at", &style.CutAt)
	}
}

func (v viewTab) drawColours(c *widget.Column) {
	const perRow, maxButtons = 3, 6
	style := v.style()
	var buttons []widget.Button
	for _, measure := range view.Measures {
		buttons = append(buttons, widget.Button{
			Label: string(measure), Name: "by " + string(measure),
			On:    style.Column == nil && cmp.Or(style.ColourBy, view.ByAspect) == measure,
			Click: func() { style.ColourBy, style.Column = measure, nil },
		})
	}
	c.Fold("Colour by", true, nil)
	c.Row("", buttons...)
	names, current := v.doc.source.ColumnNames(), -1
	if style.Column != nil {
		current = slices.Index(names, style.Column.Name)
	}
	choose := func(label string, index int) widget.Button {
		return widget.Button{
			Label: c.Fit(label, render.Regular, widget.Body, c.W/perRow-14*c.Scale), Name: "by column " + label,
			On: index == current, Tip: "Colour the input by its column " + names[index],
			Click: func() { v.style().Column = v.doc.source.Column(names[index]) },
		}
	}
	buttons = nil
	if len(names) > maxButtons { // they take turns
		at := max(0, current)
		buttons = append(buttons, choose("previous", (at+len(names)-1)%len(names)),
			choose(picture.ColumnTitle(names[at]), at), choose("next", (at+1)%len(names)))
	} else {
		for i, name := range names {
			buttons = append(buttons, choose(picture.ColumnTitle(name), i))
		}
	}
	for row := range slices.Chunk(buttons, perRow) {
		c.Row("", row...)
	}
}

func (v viewTab) drawCamera(c *widget.Column) {
	lead := v.lead()
	camera := &lead.Camera
	follow := func(label string, mode view.Follow) widget.Button {
		return widget.Button{Label: label, On: camera.Follow == mode, Click: func() { camera.SetFollow(mode) }}
	}
	along := func(label string, axis int) widget.Button {
		return widget.Button{Label: label, Name: "along " + label, Click: func() { camera.LookAlong(axis) }}
	}
	c.Fold("Camera", true, nil)
	c.Row("follows", follow("nothing", view.Fixed), follow("layers", view.FollowLayers),
		follow("action", view.FollowAction))
	c.Row("fit", widget.Button{Label: "vertex", Click: camera.FitFocus},
		widget.Button{Label: "layer", Click: camera.FitFocusLayer},
		widget.Button{Label: "all", Name: "fit all", Click: camera.FitAll})
	if lead.Picture.Dims == 3 {
		c.Row("along", along("x", 0), along("y", 1), along("z", 2),
			widget.Button{Label: "ortho", On: lead.View.Camera.Ortho, Click: camera.ToggleOrtho})
	}
	c.Link("Show the --camera for this view", func() {
		flag := "--camera " + lead.View.Camera.String()
		v.dialogs.choose("This camera", flag)
		fmt.Println(flag)
	})
	c.Take(6)
}

func (v viewTab) drawParts(c *widget.Column) {
	style := v.style()
	labels := map[view.Part]string{
		view.Labels: "vertex ids", view.Pending: "points to come",
		view.ExtraEdges: "extra edges", view.Action: "the action",
	}
	parts := slices.Clone(view.BaseParts)
	for _, overlay := range picture.Overlays {
		parts, labels[overlay.Part] = append(parts, overlay.Part), overlay.Label
	}
	var checks []widget.Check
	for _, part := range parts {
		label := cmp.Or(labels[part], string(part))
		checks = append(checks, widget.Check{Label: label, On: style.Shown.Has(part), Toggle: func() { v.toggle(part) }})
	}
	checks = append(checks,
		checkBox("fine detail", &style.Fine), checkBox("dark theme", &style.Dark), checkBox("large type", &style.Large))
	c.Fold("Show", true, nil)
	c.Checks(2, checks...)
}

func (v viewTab) drawSlice(c *widget.Column) {
	lead := v.lead()
	slice, dim := &lead.View.Style.Slice, lead.Run.Input.Dim
	axes := slice.Resolved(dim)
	flatten := func() { slice.Axes = slices.Clone(axes[:2]) }
	deepen := func() { slice.Axes = append(slices.Clone(axes[:2]), nextFree(axes[:2], -1, dim)) }
	c.Fold("Slice", true, nil)
	c.Row("picture", widget.Button{Label: "2D", On: len(axes) == 2, Click: flatten},
		widget.Button{Label: "3D", On: len(axes) == 3, Click: deepen})
	if !lead.Picture.Sliced {
		return
	}
	c.Row("along", option("axes", &slice.Principal, false), option("components", &slice.Principal, true))
	names, next := lead.Picture.AxisNames(v.doc.source.Columns)
	var buttons []widget.Button
	for i, name := range names {
		buttons = append(buttons, widget.Button{
			Label: c.Fit(name, render.Regular, widget.Body, c.W/float64(len(names))-16*c.Scale),
			Name:  fmt.Sprint("axis ", i+1), Tip: "Click for the next",
			Click: func() {
				slice.Axes = slices.Clone(axes)
				slice.Axes[i] = nextFree(axes, axes[i], dim)
			},
		})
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
