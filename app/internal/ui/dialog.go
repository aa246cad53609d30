package ui

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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

	// A field to type in, if hasField is set. What it starts with is replaced by typing.
	typed    []rune
	selected bool
	hasField bool
	problem  string
}

// dialogs shows one at a time.
type dialogs struct {
	*shell
	open *dialog
}

func (m *dialogs) isOpen() bool { return m.open != nil }

func (m *dialogs) show(d *dialog) { m.open = d }

func (m *dialogs) close() { m.open = nil }

func (m *dialogs) choose(title, text string, choices ...choice) {
	m.show(&dialog{title: title, text: text, choices: choices})
}

func (m *dialogs) fail(err error) { m.choose("That did not work", err.Error()) }

// check reports an error, if there is one.
func (m *dialogs) check(err error) {
	if err != nil {
		m.fail(err)
	}
}

// ask shows a field to type in, which stays open until what is typed is accepted.
func (m *dialogs) ask(title, text, start, verb string, submit func(text string) error) *dialog {
	d := &dialog{title: title, text: text, typed: []rune(start), selected: true, hasField: true}
	d.choices = []choice{{verb, func() {
		if err := submit(string(d.typed)); err != nil {
			d.problem = err.Error()
			m.show(d)
		}
	}}}
	m.show(d)
	return d
}

func (m *dialogs) typeRune(r rune) {
	d := m.open
	if !d.hasField {
		if r == '?' && len(d.choices) == 0 {
			m.close()
		}
		return
	}
	if d.selected {
		d.typed, d.selected = nil, false
	}
	d.problem = ""
	if unicode.IsPrint(r) && len(d.typed) < maxTyped {
		d.typed = append(d.typed, r)
	}
}

// paste types one line of text. It refuses what does not fit, since a part of it could mean something else.
func (d *dialog) paste(text string) {
	kept := d.typed
	if d.selected {
		kept = nil
	}
	text = strings.TrimSpace(text)
	if strings.ContainsFunc(text, unicode.IsControl) || len(kept)+utf8.RuneCountInString(text) > maxTyped {
		d.problem = "The clipboard holds more than one short line."
		return
	}
	d.typed = append(kept, []rune(text)...)
	d.selected = false
	d.problem = ""
}

func (m *dialogs) pressKey(key string) {
	switch d := m.open; key {
	case "Escape":
		m.close()
	case "Enter":
		m.close()
		if len(d.choices) > 0 {
			d.choices[0].action()
		}
	case "Backspace":
		if d.selected {
			d.typed = nil
		}
		d.typed, d.selected = d.typed[:max(0, len(d.typed)-1)], false
	case "Right", "End":
		d.selected = false
	case "Ctrl+A":
		d.selected = true
	case "Ctrl+C":
		m.copyText(cmp.Or(string(d.typed), d.text), "Copied")
	}
}

func (m *dialogs) draw() {
	d, p := m.open, &m.sheet.Pen
	if d == nil {
		return
	}
	window, margin := render.Rect{W: float64(m.input.Width), H: float64(m.input.Height)}, 22*p.Scale
	p.Box(window, 0, 0, picture.Fade(render.Colour{R: 8, G: 10, B: 16, A: 255}, 0.5))
	p.Add(widget.Region{Rect: window, Name: "outside", Click: m.close, Wheel: func(float64) {}})
	box := render.Rect{W: min(max(d.width, 500)*p.Scale, window.W-margin), H: d.height}
	box.X, box.Y = (window.W-box.W)/2, max(0, (window.H-box.H)*0.42)
	p.Box(box, 12*p.Scale, 0, p.Theme.Panel)
	p.Box(box, 12*p.Scale, p.Scale, p.Theme.Rule) // a dark one would fade into what it dims
	p.Add(widget.Region{Rect: box, Name: "dialog"})
	c := &widget.Column{Pen: p, X: box.X + margin, Y: box.Y + 0.7*margin, W: box.W - 2*margin}
	c.Paragraph(d.title, render.Bold, 18, p.Theme.Ink)
	c.Take(6)
	if d.text != "" {
		c.Paragraph(d.text, render.Regular, 14, p.Theme.Muted)
		c.Take(10)
	}
	if d.hasField {
		d.drawField(c)
	}
	if d.body != nil {
		d.body(c)
	}
	m.drawChoices(c.Take(30), d.choices)
	// Its height is known only now, so a change of height needs one more frame.
	if height := c.Y + 0.8*margin - box.Y; math.Abs(height-d.height) > 0.5 {
		d.height, m.dirty = height, true
	}
}

func (m *dialogs) drawChoices(row render.Rect, choices []choice) {
	p, leave := &m.sheet.Pen, choice{"Cancel", func() {}}
	if len(choices) == 0 {
		leave.label = "Close"
	}
	row.X += row.W
	for i, choice := range slices.Backward(append(slices.Clone(choices), leave)) {
		row.W = p.ButtonWidth(choice.label) + 14*p.Scale
		row.X -= row.W
		p.Button(row, widget.Button{Label: choice.label, On: i == 0, Click: func() {
			m.close()
			choice.action()
		}})
		row.X -= 8 * p.Scale
	}
}

func (d *dialog) drawField(c *widget.Column) {
	r := c.Take(32)
	c.Box(r, 6*c.Scale, 0, c.Theme.Paper)
	c.Box(r, 6*c.Scale, 1.4*c.Scale, c.Theme.Accent)
	c.Within(r.Inset(3*c.Scale), func() {
		width := c.Measure(string(d.typed), render.Mono, 14)
		x := min(r.X+10*c.Scale, r.X+r.W-12*c.Scale-width)
		text := render.Rect{X: x, Y: r.Y + 6*c.Scale, W: width, H: r.H - 12*c.Scale}
		if d.selected {
			c.Box(text, 0, 0, picture.Fade(c.Theme.Accent, 0.22))
		}
		c.Write(x, r.Centre().Y, string(d.typed), render.Mono, 14, c.Theme.Ink)
		c.Box(render.Rect{X: x + width + c.Scale, Y: text.Y, W: 1.5 * c.Scale, H: text.H}, 0, 0, c.Theme.Ink)
	})
	c.Take(8)
	if d.problem != "" {
		c.Paragraph(d.problem, render.Regular, widget.Body, c.Theme.Warning)
	}
	c.Take(6)
}
