package ui

import (
	"math"

	"wellspaced/app/internal/picture"
	"wellspaced/render"
)

// tool is what the pointer does in presenter mode.
type tool int

const (
	plainPointer tool = iota
	spotlight
	pen
)

// presenter is the mode for the back row, with its spotlight and its pen.
type presenter struct {
	*shell
	work    *workspace
	tool    tool
	isBlank bool
	// ink lasts while the picture that it was drawn on does.
	ink   [][]render.Point
	inked inkedOn
}

type inkedOn struct {
	doc       *document
	step      int
	narration string
}

func (p *presenter) isOn() bool { return p.work.style().Present }

func (p *presenter) toggle() {
	p.work.style().Present = !p.isOn()
	p.tool = plainPointer
	p.isBlank = false
	p.ink = nil
	if p.isOn() {
		p.say("S spotlight · P pen · B blank · M chapters · Esc leaves")
	}
}

func (p *presenter) pick(t tool) {
	if p.tool == t {
		t = plainPointer
	}
	p.tool = t
}

// putAway clears the ink and the tool, and reports whether there was any.
func (p *presenter) putAway() bool {
	had := p.tool != plainPointer || p.isBlank || len(p.ink) > 0
	p.tool = plainPointer
	p.isBlank = false
	p.ink = nil
	return had
}

func (p *presenter) picture() inkedOn {
	return inkedOn{p.work.doc, p.work.lead().View.Step, p.sheet.Narration}
}

// stroke starts a line of ink, and returns what extends it.
func (p *presenter) stroke(start render.Point) func(from, to render.Point) {
	p.ink, p.inked = append(p.ink, []render.Point{start}), p.picture()
	index := len(p.ink) - 1
	return func(_, to render.Point) {
		if index < len(p.ink) {
			p.ink[index] = append(p.ink[index], to)
		}
	}
}

func (p *presenter) draw() {
	s := &p.sheet
	if p.inked != p.picture() {
		p.ink = nil
	}
	for _, line := range p.ink {
		s.Path(line, 3*s.Scale, s.Theme.Ink)
	}
	night := render.Colour{A: 255}
	switch {
	case p.isBlank:
		s.Box(p.stage, 0, 0, night)
	case p.tool == pen:
		s.Disc(p.input.Pointer, 3*s.Scale, 0, s.Theme.Ink)
	case p.tool == spotlight:
		p.dimAround(p.input.Pointer, p.stage.H/7, picture.Fade(night, 0.6))
	}
}

// dimAround shades the pictures but for a disc, with a fan of wedges. The words stay lit.
func (p *presenter) dimAround(centre render.Point, radius float64, shade render.Colour) {
	const wedges = 96
	area := p.work.lead().Area
	at := func(wedge int, distance float64) render.Point {
		sin, cos := math.Sincos(2 * math.Pi * float64(wedge%wedges) / wedges)
		return render.Point{X: centre.X + distance*cos, Y: centre.Y + distance*sin}
	}
	far := 2 * (p.stage.W + p.stage.H)
	p.sheet.Within(render.Rect{W: p.stage.W, H: area.Y + area.H}, func() {
		for i := range wedges {
			p.sheet.Fill([]render.Point{at(i, radius), at(i, far), at(i+1, far), at(i+1, radius)}, shade)
		}
	})
}
