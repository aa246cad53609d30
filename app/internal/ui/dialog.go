package ui

import (
	"slices"
	"unicode"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

const maxTyped = 1000

type choice struct {
	label  string
	action func()
}

// dialog takes all input until it is closed. Enter picks its first choice.
type dialog struct {
	title, text string
	width       float64 // in units, or 0 for the usual
	choices     []choice
	body        func(c *widget.Column)
	height      float64 // as last drawn

	// A field to type in, if submit is set. What it starts with is replaced by typing.
	typed    []rune
	selected bool
	submit   func(text string) error
	problem  string
}

func (e *Explorer) ask(title, text, start, verb string, submit func(text string) error) {
	d := &dialog{title: title, text: text, typed: []rune(start), selected: true, submit: submit}
	d.choices = []choice{{verb, func() {
		if err := submit(string(d.typed)); err != nil {
			e.dialog, d.problem = d, err.Error()
		}
	}}}
	e.dialog = d
}

func (e *Explorer) fail(err error) { e.dialog = &dialog{title: "That did not work", text: err.Error()} }

func (d *dialog) typeRune(e *Explorer, r rune) {
	if d.submit == nil {
		if r == '?' && len(d.choices) == 0 {
			e.dialog = nil
		}
		return
	}
	if d.selected {
		d.typed, d.selected = nil, false
	}
	if d.problem = ""; unicode.IsPrint(r) && len(d.typed) < maxTyped {
		d.typed = append(d.typed, r)
	}
}

func (d *dialog) pressKey(e *Explorer, key string) {
	switch key {
	case "Escape":
		e.dialog = nil
	case "Enter":
		if e.dialog = nil; len(d.choices) > 0 {
			d.choices[0].action()
		}
	case "Backspace":
		d.typed, d.selected = d.typed[:max(0, len(d.typed)-1)], false
	case "Right", "End":
		d.selected = false
	case "Ctrl+A":
		d.selected = true
	}
}

func (e *Explorer) drawDialog() {
	d, p := e.dialog, &e.sheet.Pen
	if d == nil {
		return
	}
	window, margin := render.Rect{W: float64(e.input.Width), H: float64(e.input.Height)}, 22*p.Scale
	p.Box(window, 0, 0, picture.Fade(render.Colour{R: 8, G: 10, B: 16, A: 255}, 0.5))
	p.Add(widget.Region{Rect: window, Name: "outside", Click: func() { e.dialog = nil }, Wheel: func(float64) {}})
	box := render.Rect{W: min(max(d.width, 500)*p.Scale, window.W-margin), H: d.height}
	box.X, box.Y = (window.W-box.W)/2, max(0, (window.H-box.H)*0.42)
	p.Box(box, 12*p.Scale, 0, p.Theme.Panel)
	p.Add(widget.Region{Rect: box, Name: "dialog"})
	c := &widget.Column{Pen: p, X: box.X + margin, Y: box.Y + 0.7*margin, W: box.W - 2*margin}
	c.Paragraph(d.title, render.Bold, 18, p.Theme.Ink)
	if c.Take(6); d.text != "" {
		c.Paragraph(d.text, render.Regular, 14, p.Theme.Muted)
		c.Take(10)
	}
	if d.submit != nil {
		d.drawField(c)
	}
	if d.body != nil {
		d.body(c)
	}
	row := c.Take(30)
	row.X += row.W
	for i, choice := range slices.Backward(append(slices.Clone(d.choices), choice{map[bool]string{true: "Close", false: "Cancel"}[len(d.choices) == 0], func() {}})) {
		row.W = p.ButtonWidth(choice.label) + 14*p.Scale
		row.X -= row.W
		p.Button(row, widget.Button{Label: choice.label, On: i == 0, Click: func() {
			e.dialog = nil
			choice.action()
		}})
		row.X -= 8 * p.Scale
	}
	// Its height is known only now, so a change of height needs one more frame.
	if height := c.Y + 0.8*margin - box.Y; height > d.height+0.5 || height < d.height-0.5 {
		d.height, e.dirty = height, true
	}
}

func (d *dialog) drawField(c *widget.Column) {
	r := c.Take(32)
	c.Box(r, 6*c.Scale, 0, c.Theme.Paper)
	c.Box(r, 6*c.Scale, 1.4*c.Scale, c.Theme.Accent)
	c.Within(r.Inset(3*c.Scale), func() {
		width := c.Measure(string(d.typed), render.Mono, 14)
		x := min(r.X+10*c.Scale, r.X+r.W-12*c.Scale-width)
		if d.selected {
			c.Box(render.Rect{X: x, Y: r.Y + 6*c.Scale, W: width, H: r.H - 12*c.Scale}, 0, 0, picture.Fade(c.Theme.Accent, 0.22))
		}
		c.Write(x, r.Centre().Y, string(d.typed), render.Mono, 14, c.Theme.Ink)
		c.Box(render.Rect{X: x + width + c.Scale, Y: r.Y + 7*c.Scale, W: 1.5 * c.Scale, H: r.H - 14*c.Scale}, 0, 0, c.Theme.Ink)
	})
	if c.Take(8); d.problem != "" {
		c.Paragraph(d.problem, render.Regular, widget.Body, c.Theme.Warning)
	}
	c.Take(6)
}

func (e *Explorer) showHelp() {
	e.dialog = &dialog{title: "Keys", width: 820, body: func(c *widget.Column) {
		end := c.Y
		for side, list := range bindings() {
			half := widget.Column{Pen: c.Pen, X: c.X + float64(side)*c.W*0.52, Y: c.Y}
			for _, b := range list {
				y := half.Take(23).Centre().Y
				c.Write(half.X, y, b.shown, render.Bold, widget.Body, c.Theme.Ink)
				c.Write(half.X+140*c.Scale, y, b.does, render.Regular, widget.Body, c.Theme.Muted)
			}
			end = max(end, half.Y)
		}
		c.Y = end + 8*c.Scale
	}}
}
