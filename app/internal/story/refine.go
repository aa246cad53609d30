package story

import (
	"fmt"
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// sameRatio is the relative error within which a stored bound counts as the true aspect. It is the checker's.
const sameRatio = 1e-7

// showBalls draws a cell with its inball and the ball of its stored bound, and
// returns words for its aspect. They say so where the bound is not the truth.
func (s *teller) showBalls(node int32, step int) string {
	inradius, bound := s.Inradius(node, step), s.Outradius(node, step)
	if math.IsInf(bound, 1) || math.IsInf(inradius, 1) {
		return "no bound"
	}
	s.Measured, s.MeasuredAt = node, step
	s.ball(s.Place(node), inradius, "r")
	s.ball(s.Place(node), bound, "R").Dashed = true
	tau, stored := s.Settings.Tau, bound/inradius
	truth, known := Aspect(s.Timeline, node, step)
	switch {
	case known && truth >= stored*(1-sameRatio), !known && s.Settings.Solver == engine.Exact && s.isFresh(node, step):
		return "aspect R/r = " + words.Apart(stored, tau)
	case known && truth <= tau && stored > tau:
		return fmt.Sprintf("true aspect %s, but a bound of R/r = %s", words.Apart(truth, tau), words.Apart(stored, tau))
	}
	return "an aspect bound of R/r = " + words.Apart(stored, tau)
}

// isFresh reports whether a cell has gained no neighbour since it was last solved.
func (s *teller) isFresh(node int32, step int) bool {
	solved := s.Solves[s.SolveAt(node, step)].Step
	for _, link := range s.Nodes[node].Links {
		if link.Born > solved && int(link.Born) <= step {
			return false
		}
	}
	return true
}

func (s *teller) tellSolve(e timeline.Event) {
	s.cell(e.A, s.step)
	aspect := s.showBalls(e.A, s.step)
	if s.Measured == timeline.None {
		s.Caption = fmt.Sprintf("Solve cell %d: it has no bound yet.", s.id(e.A))
		return
	}
	corner := s.Place(e.A).Plus(1, s.Corner(e.B))
	s.arrow(s.Place(e.A), corner)
	s.point(corner, Spot, "far corner").Faded = 1 - s.setUp
	s.Caption = fmt.Sprintf("Find the far corner of cell %d: r = %s and R = %s, so it has %s.", s.id(e.A),
		words.Number(s.Inradius(e.A, s.step)), words.Number(s.Solves[e.B].Outradius), aspect)
}

func (s *teller) tellQueued(e timeline.Event) {
	s.cell(e.A, s.step)
	aspect := s.showBalls(e.A, s.step)
	s.Caption = fmt.Sprintf("Cell %d has %s, above τ = %g, so it joins the queue.",
		s.id(e.A), aspect, s.Settings.Tau)
}

// tellRefinement keeps the cell in sight as it was, since that is the one that the caption measures.
func (s *teller) tellRefinement(e timeline.Event) {
	before := s.step - 1
	old := s.cell(e.B, before)
	if aspect, _ := Aspect(s.Timeline, e.B, before); aspect > s.Settings.Tau {
		old.Tone = Warning
	}
	aspect := s.showBalls(e.B, before)
	s.arrow(s.Place(e.B), s.Place(e.A))
	if e.Type == engine.CageSplit {
		layer := &s.Layers[s.Nodes[e.A].Layer]
		cage := s.ball(s.Place(layer.Centre), layer.Radius, "cage")
		cage.Tone = Muted
		cage.Context = true
		cage.Unfinished = 0
		s.point(s.Place(e.A), Halo, "")
		s.Caption = fmt.Sprintf("Cell %d has %s, but its far corner is too near the cage: add cage vertex %d instead.",
			s.id(e.B), aspect, s.id(e.A))
		return
	}
	s.point(s.Place(e.A), Diamond, "").Unfinished = 1 - s.setUp
	text := "Cell %d has %s, above τ = %g: insert its far corner as Steiner point %d."
	if s.moment.Whole { // the picture goes on to cut it
		text = "Cell %d, as outlined, had %s, above τ = %g: insert its far corner as Steiner point %d."
	}
	s.Caption = fmt.Sprintf(text, s.id(e.B), aspect, s.Settings.Tau, s.id(e.A))
}
