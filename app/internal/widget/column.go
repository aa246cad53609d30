package widget

import "wellspaced/render"

// Column lays controls out from the top down.
type Column struct {
	*Pen
	X, Y, W float64
}

// Take returns the next strip, of a height in units of layout.
func (c *Column) Take(height float64) render.Rect {
	r := render.Rect{X: c.X, Y: c.Y, W: c.W, H: height * c.Scale}
	c.Y += r.H
	return r
}

// Paragraph writes wrapped text.
func (c *Column) Paragraph(text string, face render.Face, size float64, colour render.Colour) {
	for _, line := range c.Wrap(text, face, size, c.W) {
		c.Write(c.X, c.Take(1.42*size).Centre().Y, line, face, size, colour)
	}
}

// Remark writes a quiet paragraph.
func (c *Column) Remark(text string) {
	c.Paragraph(text, render.Regular, Small, c.Theme.Muted)
	c.Take(4)
}

// Title starts a section.
func (c *Column) Title(text string) {
	c.Write(c.X, c.Take(32).Centre().Y+3*c.Scale, text, render.Bold, Body, c.Theme.Ink)
}

// Fold starts a section that a click opens and shuts. It cannot if toggle is nil.
func (c *Column) Fold(title string, open bool, toggle func()) {
	r := c.Take(32)
	c.Rule(render.Rect{X: r.X, Y: r.Y, W: r.W})
	c.Write(r.X, r.Centre().Y, title, render.Bold, Body, c.Theme.Ink)
	if toggle == nil {
		return
	}
	colour, at := c.Theme.Faint, render.Point{X: r.X + r.W - 8*c.Scale, Y: r.Centre().Y}
	if c.Add(Region{Rect: r, Name: title, Click: toggle}) {
		colour = c.Theme.Ink
	}
	if open {
		c.Triangle(at, 3.5, 0, 1, colour)
	} else {
		c.Triangle(at, 3.5, 1, 0, colour)
	}
}

// labelWidth is the room for the name of a value or a control.
const labelWidth = 74

// Value writes a name and its value, which wraps.
func (c *Column) Value(name, value string) {
	inner := Column{c.Pen, c.X + labelWidth*c.Scale, c.Y, c.W - labelWidth*c.Scale}
	c.Write(c.X, c.Y+0.71*Small*c.Scale+c.Scale, name, render.Regular, Small, c.Theme.Muted)
	inner.Paragraph(value, render.Regular, Small+0.5, c.Theme.Ink)
	c.Y = inner.Y + c.Scale
}

// Link writes a line to click.
func (c *Column) Link(text string, click func()) {
	r := c.Take(20)
	end := c.Write(r.X, r.Centre().Y, text, render.Regular, Small+0.5, c.Theme.Steiner)
	r.W = end - r.X
	if c.Add(Region{Rect: r, Name: text, Click: click}) {
		c.Box(render.Rect{X: r.X, Y: r.Y + r.H - 2*c.Scale, W: r.W, H: c.Scale}, 0, 0, c.Theme.Steiner)
	}
}

func (c *Column) labelled(name string, height float64) render.Rect {
	r := c.Take(height)
	c.Take(5)
	if name != "" {
		name = c.Fit(name, render.Regular, Body, (labelWidth-4)*c.Scale)
		c.Write(r.X, r.Centre().Y, name, render.Regular, Body, c.Theme.Muted)
		r.X, r.W = r.X+labelWidth*c.Scale, r.W-labelWidth*c.Scale
	}
	return r
}

// Row draws buttons side by side, after a name if there is one.
func (c *Column) Row(name string, buttons ...Button) { c.Buttons(c.labelled(name, 26), buttons...) }

// Slider sets a fraction from 0 to 1. A click on its value calls edit, if that is set.
func (c *Column) Slider(name, value string, fraction float64, set func(fraction float64), edit func()) {
	r := c.labelled(name, 24)
	r.W -= 52 * c.Scale
	track := render.Rect{X: r.X + 7*c.Scale, Y: r.Centre().Y - 2*c.Scale, W: r.W - 18*c.Scale, H: 4 * c.Scale}
	c.Add(Region{Rect: r, Name: name, Drag: func(at render.Point) { set(max(0, min(1, (at.X-track.X)/track.W))) }})
	c.Box(track, 2*c.Scale, 0, c.Theme.Rule)
	c.Disc(render.Point{X: track.X + max(0, min(1, fraction))*track.W, Y: r.Centre().Y}, 7*c.Scale, 0, c.Theme.Ink)
	box := render.Rect{X: r.X + r.W, Y: r.Y, W: 52 * c.Scale, H: r.H}
	if edit != nil {
		c.Button(box, Button{Label: value, Name: name + " value", Tip: "Type a value", Click: edit})
	} else {
		x := box.X + box.W - c.Measure(value, render.Regular, Body)
		c.Write(x, r.Centre().Y, value, render.Regular, Body, c.Theme.Ink)
	}
}

// Check is a box to tick.
type Check struct {
	Label  string
	On     bool
	Toggle func()
}

// Checks lays boxes out, so many to a row.
func (c *Column) Checks(perRow int, checks ...Check) {
	var row render.Rect
	for i, check := range checks {
		if i%perRow == 0 {
			row = c.Take(24)
			row.W /= float64(perRow)
		}
		r, colour := row, c.Theme.Faint
		r.X += float64(i%perRow) * row.W
		if c.Add(Region{Rect: r, Name: check.Label, Click: check.Toggle}) || check.On {
			colour = c.Theme.Ink
		}
		box := render.Rect{X: r.X + c.Scale, Y: r.Centre().Y - 7*c.Scale, W: 14 * c.Scale, H: 14 * c.Scale}
		c.Box(box, 3*c.Scale, 1.3*c.Scale, colour)
		if check.On {
			at := func(x, y float64) render.Point { return render.Point{X: box.X + x*box.W, Y: box.Y + y*box.H} }
			c.Box(box, 3*c.Scale, 0, colour)
			c.Path([]render.Point{at(0.24, 0.52), at(0.43, 0.72), at(0.77, 0.3)}, 1.8*c.Scale, c.Theme.Paper)
		}
		c.Write(r.X+22*c.Scale, r.Centre().Y, check.Label, render.Regular, Body, c.Theme.Ink)
	}
	c.Take(4)
}
