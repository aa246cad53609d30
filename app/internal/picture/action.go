package picture

import (
	"fmt"
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

// maxTrail is how many earlier steps of a walk or a search stay in sight.
const maxTrail = 300

// drawAction draws the one thing that is happening, in the accent colour.
func (p *Picture) drawAction() {
	t, step := p.t, p.moment.Lead
	e, accent := t.Event(step), Fade(p.theme.Accent, min(1, 3*p.setUp))
	p.drawQueue()
	switch e.Type {
	case engine.InputChosen:
		p.drawChoice(e, accent)
	case engine.WalkStep:
		p.outline(e.A, step, Fade(p.theme.Accent, p.setUp), 0.14)
		p.drawWalk(step)
	case engine.Insert:
		p.drawInsert(e, step, accent)
	case engine.SearchVisit:
		p.drawFront(step)
		p.drawTest(e.A, e.B, e.B, e.Test, step, accent)
	case engine.EdgeAdded:
		p.drawFront(step)
		p.line(p.at(e.A), p.at(e.A).mix(p.at(e.B), p.growth), 2.4*p.scale, p.theme.Accent)
	case engine.EdgePrune:
		p.line(p.at(e.A), p.at(e.B), 2.4*p.scale, Fade(p.theme.Accent, 1-p.growth))
		p.drawTest(e.A, e.B, e.A, e.Test, step, accent)
	case engine.CornerSolved, engine.CellQueued:
		p.outline(e.A, step, accent, 0)
		p.drawBalls(e.A, step, accent, true)
	case engine.SteinerInsert, engine.CageSplit:
		p.drawRefinement(e, step, accent)
	case engine.Snap:
		p.outline(e.A, step-1, Fade(accent, 1-0.7*p.growth), 0.1)
		from, to := p.at(e.A), p.rowAt(e.B)
		p.arrow(from, to, accent)
		p.halo(to, accent)
		p.list.Diamond(p.screen(from), 5*p.scale, 1.2*p.scale, accent)
		p.list.Diamond(p.screen(from.mix(to, p.growth)), 6.5*p.scale, 0, p.theme.Accent)
		p.name(to, from, "p", accent)
	case engine.NewLayer, engine.Flatten:
		p.drawNewLayer(e, accent)
	}
}

func (p *Picture) drawChoice(e timeline.Event, accent render.Colour) {
	at := p.rowAt(e.A)
	from := at
	if e.B != timeline.None {
		from = p.at(e.B)
		radius := p.t.RowPlace(e.A).Distance(p.t.Place(e.B))
		if !p.t.Settings.InputOrder {
			p.ball(at, radius*p.setUp, Fade(accent, 0.7), true, "", 0)
		}
		p.arrow(at, at.mix(from, p.setUp), accent)
		p.name(from, at, "φ(p)", accent)
	}
	p.spot(at, accent)
	p.name(at, from, "p", accent)
}

// crossing returns where the ray from φ to an input meets the bisector of a walk step.
func (p *Picture) crossing(chosen, step timeline.Event) float64 {
	start, target := p.t.Place(chosen.B), p.t.RowPlace(chosen.A)
	left, entered := p.t.Place(step.B), p.t.Place(step.A)
	height, slope := 0.0, 0.0
	for k := range start.Base {
		q := left.Toward(entered, k)
		height, slope = height+q*(q/2-left.Toward(start, k)), slope+q*start.Toward(target, k)
	}
	return max(0, min(1, height/slope))
}

// drawWalk draws the ray as far as it has come by a step, with the faces that it has crossed.
func (p *Picture) drawWalk(step int) {
	t, accent := p.t, p.theme.Accent
	chosen, start := t.Chosen(step)
	if chosen.B == timeline.None {
		return
	}
	from, to := p.at(chosen.B), p.rowAt(chosen.A)
	last := start
	for last < step && t.Event(last+1).Type == engine.WalkStep {
		last++
	}
	before, reached := 0.0, 1.0
	if last == step {
		reached = p.crossing(chosen, t.Event(last))
	}
	if previous := min(last, step-1); previous > start && !p.moment.Whole {
		before = p.crossing(chosen, t.Event(previous))
	}
	reached = before + p.setUp*(reached-before)
	for s := max(start+1, last-maxTrail); s <= last; s++ {
		if e, fraction := t.Event(s), p.crossing(chosen, t.Event(s)); fraction <= reached+1e-9 {
			p.facet(e.B, e.A, s, Fade(accent, 0.75))
			p.list.Disc(p.screen(from.mix(to, fraction)), 3.5*p.scale, 0, accent)
		}
	}
	p.dashedLine(from, to, 1.3*p.scale, accent)
	p.line(from, from.mix(to, reached), 2.4*p.scale, accent)
	p.halo(from, accent)
	p.spot(to, accent)
	p.name(from, to, "φ(p)", accent)
	p.name(to, from, "p", accent)
}

func (p *Picture) drawInsert(e timeline.Event, step int, accent render.Colour) {
	n := &p.t.Nodes[e.A]
	switch {
	case n.Kind != engine.Input || e.B == timeline.None:
		p.halo(p.at(e.A), accent)
		return
	case p.moment.Whole:
		chosen, _ := p.t.Chosen(step)
		if chosen.B != timeline.None && !p.t.Settings.InputOrder {
			p.ball(p.at(e.A), p.t.Distance(e.A, chosen.B), Fade(accent, 0.6), true, "", 0)
		}
		p.outline(e.B, step-1, Fade(accent, 1-p.growth), 0.12)
		p.outline(e.A, p.moment.Step, Fade(accent, p.growth*p.growth*p.growth), 0)
	default:
		p.outline(e.B, step-1, accent, 0.12)
	}
	p.drawWalk(step)
}

// drawFront marks the vertices that this insertion's search has tested so far.
func (p *Picture) drawFront(step int) {
	start := int(p.t.Insertions[p.t.InsertionAt(step)].Start)
	for s := max(start, step-maxTrail); s <= step; s++ {
		if e := p.t.Event(s); e.Type == engine.SearchVisit && e.Test == engine.Admitted {
			p.halo(p.at(e.B), p.theme.Accent)
		} else if e.Type == engine.SearchVisit {
			p.halo(p.at(e.B), Fade(p.theme.Muted, 0.6))
		}
	}
	p.spot(p.at(p.t.Event(step).A), p.theme.Accent)
}

// drawTest shows why two vertices are or are not neighbours, by the ball around one of them.
func (p *Picture) drawTest(a, b, centre int32, test engine.Test, step int, accent render.Colour) {
	from, to := p.at(a), p.at(b)
	p.dashedLine(from, to, 1.5*p.scale, accent)
	switch test {
	case engine.MissesCell:
		// A search visit shows the cell that the search went on to find.
		p.outline(a, max(step, min(int(p.t.Nodes[a].Solved), p.t.Len())), accent, 0.1)
		p.sheet(from.mix(to, 0.5), to.plus(-1, from), 0.7*p.setUp*to.plus(-1, from).norm(), p.theme.Ink, false)
		p.name(from.mix(to, 0.5), from, "bisector", p.theme.Ink)
	case engine.Admitted, engine.TooFar:
		p.ball(p.at(centre), 2*p.t.Outradius(centre, step)*p.setUp, accent, test == engine.TooFar, "2R", 50)
	}
	p.name(from, to, fmt.Sprint(p.t.Nodes[a].ID), accent)
	p.name(to, from, fmt.Sprint(p.t.Nodes[b].ID), accent)
}

// drawBalls draws a cell's inball and outball, and its far corner if asked.
func (p *Picture) drawBalls(node int32, step int, accent render.Colour, withCorner bool) {
	t, at := p.t, p.at(node)
	solve := t.SolveAt(node, step)
	if solve == timeline.None {
		return
	}
	corner, _ := p.local(t.Place(node).Plus(1, t.Corner(solve)))
	away := math.Atan2(at[1]-corner[1], at[0]-corner[0]) * 180 / math.Pi
	p.ball(at, t.Inradius(node, step)*p.setUp, accent, false, "r", away)
	p.ball(at, t.Solves[solve].Outradius*p.setUp, accent, true, "R", away+130)
	if withCorner {
		p.arrow(at, at.mix(corner, p.setUp), accent)
		p.spot(corner, Fade(accent, p.setUp))
	}
}

func (p *Picture) drawRefinement(e timeline.Event, step int, accent render.Colour) {
	from, to := p.at(e.B), p.at(e.A)
	p.outline(e.B, step-1, Fade(accent, 1-0.55*p.growth), 0)
	p.drawBalls(e.B, step-1, Fade(accent, 1-0.3*p.growth), false)
	p.arrow(from, from.mix(to, p.setUp), accent)
	p.list.Diamond(p.screen(to), 9*p.scale*p.setUp, 0, p.theme.Paper)
	p.list.Diamond(p.screen(to), 7*p.scale*p.setUp, 0, p.theme.Accent)
}

// drawQueue numbers the bad cells in the order in which they wait.
func (p *Picture) drawQueue() {
	step := p.moment.Step
	if p.growth < 0.5 {
		step = p.moment.From
	}
	waiting, _ := p.t.Queue(step, 9)
	e := p.t.Event(p.moment.Lead)
	for i, node := range waiting {
		hasBalls := (node == e.B && e.Type == engine.SteinerInsert) || (node == e.A && (e.Type == engine.CellQueued || e.Type == engine.CornerSolved))
		if at := p.screen(p.at(node)); !hasBalls && p.t.Inradius(node, step)/p.radius*p.pixels > 2.5*p.scale {
			at.X, at.Y = at.X-11*p.scale, at.Y+11*p.scale
			p.list.Disc(at, 8*p.scale, 0, p.theme.Warning)
			p.list.Text(render.Point{X: at.X - 3.1*p.scale, Y: at.Y + 4*p.scale}, fmt.Sprint(i+1), render.Bold, 11*p.scale, p.theme.Paper)
		}
	}
}

func (p *Picture) drawNewLayer(e timeline.Event, accent render.Colour) {
	l := &p.t.Layers[e.A]
	at := p.at(l.Centre)
	p.ball(at, l.Radius*p.setUp, accent, false, map[bool]string{true: "new cage", false: ""}[e.Type == engine.NewLayer], 60)
	if p.halo(at, accent); e.Type == engine.Flatten {
		return
	}
	if e.A > 0 {
		p.ball(at, l.Inradius, Fade(p.theme.Muted, p.setUp), true, "r", 140)
		p.ball(at, l.Inradius/p.t.Settings.K, accent, true, "r/K", 200)
	}
	p.spot(p.rowAt(e.B), accent)
	p.name(p.rowAt(e.B), at, "p", accent)
}

func (p *Picture) drawSelection() {
	if p.t.Nodes[p.focus].Kind != engine.Cage {
		p.outline(p.focus, p.moment.Step, p.theme.Ink, 0)
	}
	p.halo(p.at(p.focus), p.theme.Ink)
}

func (p *Picture) drawMark() {
	mark, accent := p.v.Mark, p.theme.Accent
	first, last := p.rowAt(mark.Rows[0]), p.rowAt(mark.Rows[len(mark.Rows)-1])
	switch mark.Shape {
	case view.Line:
		p.line(first.mix(last, -0.1), first.mix(last, 1.1), 2*p.scale, accent)
	case view.Ring:
		centre, _ := p.local(p.t.RowPlace(mark.Rows[0]).Plus(1, mark.Centre))
		p.ball(centre, mark.Radius, accent, false, "", 0)
	}
	for _, row := range mark.Rows[:min(len(mark.Rows), maxTrail)] {
		p.halo(p.rowAt(row), accent)
	}
}
