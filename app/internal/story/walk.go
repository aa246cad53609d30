package story

import (
	"fmt"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// maxCovering is how many inserted inputs may each wear the ball that shows p to be the farthest.
const maxCovering = 10

// origin names where a walk starts. Only the greedy order has a φ(p).
func (s *teller) origin() string {
	if s.Settings.InputOrder {
		return "the point before"
	}
	return "φ(p)"
}

func (s *teller) tellChoice(e timeline.Event) {
	p := s.RowPlace(e.A)
	s.point(p, Spot, "p")
	if e.B == timeline.None {
		s.Caption = "Start with the first point, p."
		return
	}
	distance := p.Distance(s.Place(e.B))
	s.arrow(p, s.Place(e.B))
	s.call(e.B, s.origin())
	if s.Settings.InputOrder {
		s.Caption = fmt.Sprintf("p is next in the file, %s from the point before.", words.Number(distance))
		return
	}
	s.cover(distance)
	which := "the waiting point farthest"
	if s.Insertions[s.InsertionAt(s.step)].Inputs > engine.ExactlyGreedy {
		which = "a waiting point that is nearly the farthest"
	}
	s.Caption = fmt.Sprintf("p is %s from the inputs so far: %s from the nearest, φ(p).", which, words.Number(distance))
}

// cover draws a ball around each inserted input. No waiting point lies outside them all.
func (s *teller) cover(radius float64) {
	if s.Insertions[s.InsertionAt(s.step)].Inputs > maxCovering || s.Input.Dim > 2 {
		return
	}
	for row, placed := range s.Placed {
		if int(placed) < s.step {
			ball := s.ball(s.RowPlace(int32(row)), radius, "")
			ball.Tone = Contrast
			ball.Tint = 0.09
			ball.Context = true
		}
	}
}

func (s *teller) tellWalkStep(e timeline.Event) {
	entered := s.cell(e.A, s.step)
	entered.Tint, entered.Faded = 0.14, 1-s.setUp
	s.showWalk(timeline.None)
	s.Caption = fmt.Sprintf("Walk from %s towards p: the ray leaves cell %d and enters cell %d.",
		s.origin(), s.id(e.B), s.id(e.A))
	if s.isInSpace() {
		s.tellApart(e.B, e.A)
	}
}

func (s *teller) isInSpace() bool { return len(s.view.Style.Slice.Resolved(s.Input.Dim)) == 3 }

// tellApart gives each of two cells a colour, which its vertex and its label share, and the ray a third.
// In space they overlap, so that place alone cannot say which is which.
func (s *teller) tellApart(left, entered int32) {
	s.cell(left, s.step).Tone = Contrast
	for i := range s.Annotations {
		switch a := &s.Annotations[i]; {
		case a.Kind == Point && a.Node == left:
			a.Tone, a.Glyph = Contrast, Spot
		case a.Kind == Point && a.Node == entered:
			a.Tone, a.Glyph = Accent, Spot
		case a.Kind != Cell:
			a.Tone = Ink
		}
	}
}

func (s *teller) tellInsert(e timeline.Event) {
	node := &s.Nodes[e.A]
	if node.Kind != engine.Input {
		s.point(s.Place(e.A), Halo, "")
		s.ball(s.Place(s.Layers[node.Layer].Centre), s.Layers[node.Layer].Radius, "cage").Unfinished = 0
		s.Caption = fmt.Sprintf("Place vertex %d on the cage of layer %d.", s.id(e.A), node.Layer)
		return
	}
	if e.B == timeline.None {
		s.call(e.A, "p").Glyph = Halo
		s.Caption = fmt.Sprintf("p becomes vertex %d, the first.", s.id(e.A))
		return
	}
	s.cell(e.B, s.step-1).Tint = 0.12
	walk := s.Insertions[s.InsertionAt(s.step)].Walk
	if !s.moment.Whole {
		s.call(e.A, "p").Glyph = Spot
		s.Caption = fmt.Sprintf("p lies in cell %d: insert it as vertex %d, and search for its neighbours.",
			s.id(e.B), s.id(e.A))
		return
	}
	s.showWalk(e.A)
	if walk == 0 {
		s.Caption = fmt.Sprintf("p is %s from %s, and inside its cell: insert it as vertex %d.",
			words.Number(s.Distance(e.A, e.B)), s.origin(), s.id(e.A))
		return
	}
	s.Caption = fmt.Sprintf("The walk from %s to p crosses %s and ends in cell %d: insert p as vertex %d.",
		s.origin(), words.Count(walk, "bisector", "bisectors"), s.id(e.B), s.id(e.A))
}

// crossing returns how far along the ray it meets the bisector of a walk step.
func (s *teller) crossing(start, target timeline.Place, step int) float64 {
	left, entered := s.Place(s.Event(step).B), s.Place(s.Event(step).A)
	normal := Vector(left, entered)
	height := dot(normal, normal)/2 - dot(normal, Vector(left, start))
	return max(0, min(1, height/dot(normal, Vector(start, target))))
}

// showWalk draws the ray as far as it has come, with the faces that it has
// crossed. The target is the node that p has become, or None.
func (s *teller) showWalk(target int32) {
	chosen, start := s.Chosen(s.step)
	if chosen.B == timeline.None {
		return
	}
	from, to := s.Place(chosen.B), s.RowPlace(chosen.A)
	last := start
	for last < s.step && s.Event(last+1).Type == engine.WalkStep {
		last++
	}
	before, reached := 0.0, 1.0
	if last == s.step {
		reached = s.crossing(from, to, last)
	}
	if previous := min(last, s.step-1); previous > start && !s.moment.Whole {
		before = s.crossing(from, to, previous)
	}
	reached -= (1 - s.setUp) * (reached - before)
	for step := max(start+1, last-maxTrail); step <= last; step++ {
		if fraction := s.crossing(from, to, step); fraction <= reached {
			e := s.Event(step)
			face := Annotation{Kind: Facet, Node: e.B, Other: e.A, Step: step, Context: true, Faded: 0.25}
			switch {
			case !s.isInSpace():
				s.add(face)
			case step == last: // a heap of faces would be taken for a cell
				face.Label = "face crossed"
				s.add(face)
			}
			s.point(between(from, to, fraction), Dot, "").Context = true
		}
	}
	s.line(from, to).Dashed = true
	s.line(from, to).Unfinished = 1 - reached
	s.call(chosen.B, s.origin()).Glyph = Halo
	if target == timeline.None {
		s.point(to, Spot, "p")
	} else {
		s.call(target, "p").Glyph = Spot
	}
}
