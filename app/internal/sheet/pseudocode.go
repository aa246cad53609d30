package sheet

import (
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/widget"
	"wellspaced/engine"
	"wellspaced/render"
)

type events = []engine.EventType

var pseudocode = []struct {
	indent float64
	text   string
	lit    events
}{
	{0, "for each input p, farthest first:", events{engine.InputChosen}},
	{1, "walk from φ(p) to q, whose cell holds p", events{engine.WalkStep}},
	{1, "if q is a Steiner point: snap it onto p", events{engine.Snap}},
	{1, "if p is within r/K of q: start a layer", events{engine.NewLayer}},
	{1, "add(p)", events{engine.Insert}},
	{1, "while a bad cell waits, with far corner x:", nil},
	{2, "if x is near the cage: split the cage", events{engine.CageSplit}},
	{2, "else: add(x) as a Steiner point", events{engine.SteinerInsert}},
	{0, "flatten the layers into one graph", events{engine.Flatten, engine.Done}},
	{0, "add(v):", nil},
	{1, "search for vertices with v inside 2R", events{engine.SearchVisit}},
	{1, "join v to each", events{engine.EdgeAdded}},
	{1, "find the far corners that changed", events{engine.CornerSolved}},
	{1, "prune edges that cannot be Delaunay", events{engine.EdgePrune}},
	{1, "queue each cell with R/r > τ", events{engine.CellQueued}},
}

func (s *Sheet) drawPseudocode(c *widget.Column) {
	var now, within engine.EventType
	m := s.v.Moment(s.t)
	running := m.Lead > 0 && !s.v.Hurried
	if running {
		now, within = s.t.Event(m.Lead).Type, s.t.Event(int(s.t.Insertions[s.t.InsertionAt(m.Lead)].Lead)).Type
		if e := s.t.Event(m.Lead); within == engine.Flatten || (now == engine.Insert && s.t.Nodes[e.A].Kind == engine.Cage) {
			now = within
		}
	}
	for _, line := range pseudocode {
		if line.text == "add(v):" {
			c.Take(5)
		}
		r, colour := c.Take(18), s.Theme.Muted
		if running && slices.Contains(line.lit, now) {
			colour = s.Theme.Accent
			s.Box(render.Rect{X: r.X - 6*s.Scale, Y: r.Y, W: r.W + 12*s.Scale, H: r.H}, 4*s.Scale, 0, picture.Fade(colour, 0.13))
		} else if running && slices.Contains(line.lit, within) && now > engine.WalkStep {
			colour = s.Theme.Ink // the call that the lit line is inside
		}
		s.Write(r.X+14*s.Scale*line.indent, r.Centre().Y, line.text, render.Regular, 13, colour)
	}
	waiting, total := s.t.Queue(m.Step, 6)
	queue := "empty"
	for i, node := range waiting {
		if i == 0 {
			queue = map[bool]string{true: "cell", false: "cells"}[total == 1]
		}
		queue += " " + itoa(s.t.Nodes[node].ID)
	}
	if total > len(waiting) {
		queue += " +" + itoa(int32(total-len(waiting)))
	}
	c.Take(4)
	c.Value("queue", queue)
}
