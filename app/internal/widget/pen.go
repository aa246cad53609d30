// Package widget draws controls into a display list, and notes where each is.
// A frame is drawn afresh each time, so no control keeps any state.
package widget

import (
	"slices"
	"strings"

	"wellspaced/app/internal/picture"
	"wellspaced/render"
)

// Region is a part of the frame that answers the pointer.
type Region struct {
	render.Rect
	Name, Tip string
	Click     func()
	Drag      func(at render.Point)
	Wheel     func(lines float64)
}

// The sizes of type, in units of layout.
const (
	Small   = 12.0
	Body    = 13.5
	Heading = 16.0
)

// Pen draws one frame.
type Pen struct {
	*render.List
	Theme   *picture.Theme
	Scale   float64
	Pointer render.Point
	Regions []Region
	bounds  render.Rect
}

// Start begins a frame.
func (p *Pen) Start(list *render.List, theme *picture.Theme, scale float64) {
	p.List = list
	p.Theme = theme
	p.Scale = scale
	p.Regions = p.Regions[:0]
	p.bounds = render.Rect{W: float64(list.Width), H: float64(list.Height)}
}

// Within confines the drawing and the regions of a function to a rectangle.
func (p *Pen) Within(r render.Rect, draw func()) {
	outer := p.bounds
	p.bounds = r.Intersect(outer)
	p.Clip(p.bounds)
	draw()
	p.bounds = outer
	p.Clip(outer)
}

// Add notes a region, and reports whether the pointer is in it.
func (p *Pen) Add(r Region) (hovered bool) {
	r.Rect = r.Intersect(p.bounds)
	p.Regions = append(p.Regions, r)
	return r.Contains(p.Pointer)
}

// At returns the topmost region at a point that passes a test.
func (p *Pen) At(at render.Point, test func(Region) bool) (Region, bool) {
	for _, r := range slices.Backward(p.Regions) {
		if r.Contains(at) && test(r) {
			return r, true
		}
	}
	return Region{}, false
}

// Write sets a line with its middle at a height, and returns where it ends.
func (p *Pen) Write(x, middle float64, text string, face render.Face, size float64, c render.Colour) float64 {
	size *= p.Scale
	p.Text(render.Point{X: x, Y: middle + 0.36*size}, text, face, size, c)
	return x + face.Width(text, size)
}

// Measure returns the width of a line.
func (p *Pen) Measure(text string, face render.Face, size float64) float64 {
	return face.Width(text, size*p.Scale)
}

// Fit shortens a line to a width.
func (p *Pen) Fit(text string, face render.Face, size, width float64) string {
	if p.Measure(text, face, size) <= width {
		return text
	}
	used := p.Measure("…", face, size)
	for i, r := range text {
		used += p.Measure(string(r), face, size)
		if used > width {
			return text[:i] + "…"
		}
	}
	return text
}

// Wrap breaks text into lines, and inside a word only if it is wider than a line.
func (p *Pen) Wrap(text string, face render.Face, size, width float64) (lines []string) {
	line := ""
	// An equation stays on one line.
	const bound = "\x00=\x00"
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, " = ", bound)) {
		word = strings.ReplaceAll(word, bound, " = ")
		if line != "" && p.Measure(line+" "+word, face, size) > width {
			lines, line = append(lines, line), ""
		} else if line != "" {
			line += " "
		}
		if p.Measure(word, face, size) <= width {
			line += word
			continue
		}
		for _, r := range word {
			if line != "" && p.Measure(line+string(r), face, size) > width {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

// Rule draws a hairline across the top of a rectangle, or down it if that is taller than wide.
func (p *Pen) Rule(r render.Rect) {
	if r.W > r.H {
		r.H = max(1, float64(int(p.Scale)))
	} else {
		r.W = max(1, float64(int(p.Scale)))
	}
	r.X, r.Y = float64(int(r.X)), float64(int(r.Y))
	p.Box(r, 0, 0, p.Theme.Rule)
}

// Button is a control to click. One with no Click is drawn as disabled.
type Button struct {
	Label, Tip string
	Name       string // where the label is not unique
	On, Quiet  bool
	Click      func()
}

// ButtonWidth returns the width that a label needs.
func (p *Pen) ButtonWidth(label string) float64 {
	return p.Measure(label, render.Regular, Body) + 20*p.Scale
}

// Button draws a button, and returns the colour for anything more on it.
func (p *Pen) Button(r render.Rect, b Button) render.Colour {
	if b.Name == "" {
		b.Name = b.Label
	}
	hovered := p.Add(Region{Rect: r, Name: b.Name, Tip: b.Tip, Click: b.Click}) && b.Click != nil
	fill, ink := p.Theme.Raised, p.Theme.Ink
	switch {
	case b.On:
		fill, ink = p.Theme.Ink, p.Theme.Paper
	case hovered:
		fill = p.Theme.Rule
	case b.Quiet:
		fill.A = 0
	}
	if b.Click == nil && !b.On {
		ink = p.Theme.Faint
	}
	p.Box(r, 6*p.Scale, 0, fill)
	label := p.Fit(b.Label, render.Regular, Body, r.W-4*p.Scale)
	p.Write(r.Centre().X-p.Measure(label, render.Regular, Body)/2, r.Centre().Y, label, render.Regular, Body, ink)
	return ink
}

// Buttons shares a rectangle among buttons, by the widths of their labels.
func (p *Pen) Buttons(r render.Rect, buttons ...Button) {
	gap, total := 4*p.Scale, 0.0
	for _, b := range buttons {
		total += p.ButtonWidth(b.Label)
	}
	spare := (r.W - total - gap*float64(len(buttons)-1)) / float64(len(buttons))
	for _, b := range buttons {
		r.W = p.ButtonWidth(b.Label) + spare
		p.Button(r, b)
		r.X += r.W + gap
	}
}

// Triangle draws an arrowhead that points along (dx, dy), one of which is zero.
func (p *Pen) Triangle(centre render.Point, size, dx, dy float64, c render.Colour) {
	at := func(along, aside float64) render.Point {
		x, y := along*dx-aside*dy, along*dy+aside*dx
		return render.Point{X: centre.X + size*p.Scale*x, Y: centre.Y + size*p.Scale*y}
	}
	corners := []render.Point{at(0.9, 0), at(-0.7, 0.9), at(-0.7, -0.9), at(0.9, 0)}
	p.Fill(corners[:3], c)
	p.Path(corners, 1.6*p.Scale, c)
}

// Scrollbar draws the thumb of a view onto taller content, and lets it be dragged.
func (p *Pen) Scrollbar(name string, r render.Rect, content, offset float64, set func(offset float64)) {
	if content <= r.H+0.5 { // equal heights may round apart
		return
	}
	height := max(20*p.Scale, r.H*r.H/content)
	travel, hidden := r.H-height, content-r.H
	track := render.Rect{X: r.X + r.W - 12*p.Scale, Y: r.Y, W: 12 * p.Scale, H: r.H}
	drag := func(at render.Point) { set((at.Y - r.Y - height/2) / travel * hidden) }
	p.Add(Region{Rect: track, Name: name, Drag: drag})
	thumb := render.Rect{X: r.X + r.W - 6*p.Scale, Y: r.Y + travel*offset/hidden, W: 4 * p.Scale, H: height}
	p.Box(thumb, 2*p.Scale, 0, p.Theme.Faint)
}
