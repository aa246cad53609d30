package story

import (
	"fmt"
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// showFront marks the vertices that this insertion's search has tested so far.
func (s *teller) showFront() {
	start := int(s.Insertions[s.InsertionAt(s.step)].Start)
	for step := max(start, s.step-maxTrail); step <= s.step; step++ {
		e := s.Event(step)
		if e.Type != engine.SearchVisit {
			continue
		}
		tested := s.point(s.Place(e.B), Halo, "")
		tested.Context, tested.Faded = true, 0
		if e.Test != engine.Admitted {
			tested.Tone, tested.Faded = Muted, 0.4
		}
	}
}

// showReach draws the ball of twice a cell's bound, and writes its radius and a length beside each other.
func (s *teller) showReach(node int32, length float64) (lengthText, reachText string) {
	reach := 2 * s.Outradius(node, s.step)
	s.cell(node, s.step).Tint = 0.08
	s.ball(s.Place(node), reach, "2R").Dashed = true
	return words.Apart(length, reach), words.Apart(reach, length)
}

func (s *teller) tellVisit(e timeline.Event) {
	s.showFront()
	s.line(s.Place(e.A), s.Place(e.B)).Dashed = true
	s.point(s.Place(e.A), Spot, "")
	fresh, tested := s.id(e.A), s.id(e.B)
	switch {
	case e.Test == engine.MissesCell:
		// The cell is the one that the search goes on to find.
		gap := s.showMiss(e.A, e.B, max(s.step, min(int(s.Nodes[e.A].Solved), s.Len())))
		s.Caption = fmt.Sprintf("Search, by a shortcut: the bisector of %d and %d misses cell %[1]d%[3]s. Reject %[2]d.",
			fresh, tested, gap)
	case s.Nodes[e.B].Kind == engine.Cage && math.IsInf(s.Outradius(e.B, s.step), 1):
		if s.isInSpace() { // in the plane it is drawn already
			open := s.cell(e.B, s.step)
			open.Tone, open.Tint = Contrast, 0.5
			open.Context = true
		}
		s.Caption = fmt.Sprintf("Search: %d is on the cage, so its cell has no bound and may reach %d. Admit it.",
			tested, fresh)
	case math.IsInf(s.Outradius(e.B, s.step), 1):
		s.Caption = fmt.Sprintf("Search: cell %d has no bound, so nothing rules it out as a neighbour of %d. Admit it.",
			tested, fresh)
	case e.Test == engine.TooFar:
		distance, reach := s.showReach(e.B, s.Distance(e.A, e.B))
		s.Caption = fmt.Sprintf("Search: %d is %s from %d, outside %[3]d's ball of 2R = %s. Reject %[3]d.",
			fresh, distance, tested, reach)
	default:
		distance, reach := s.showReach(e.B, s.Distance(e.A, e.B))
		s.Caption = fmt.Sprintf("Search: %d is %s from %d, inside %[3]d's ball of 2R = %s. Admit %[3]d.",
			fresh, distance, tested, reach)
	}
}

// showMiss draws a cell and a bisector clear of it. It returns words for the gap, which may be too fine to see.
func (s *teller) showMiss(node, other int32, step int) string {
	site, normal := s.Place(node), Vector(s.Place(node), s.Place(other))
	s.cell(node, step).Tint = 0.1
	s.add(Annotation{Kind: Bisector, Tone: Ink, A: site, B: s.Place(other), Label: "bisector", Unfinished: 1 - s.setUp})
	shape, known := ShapeOf(s.Timeline, node, step)
	if !known {
		return ""
	}
	distance := Length(normal)
	gap, nearest := math.Inf(1), site
	for _, corner := range shape.Corners {
		if clearance := distance/2 - dot(corner, normal)/distance; clearance < gap {
			gap, nearest = clearance, site.Plus(1, corner)
		}
	}
	// Rounding leaves a few ulps between a corner and a bisector through it.
	if gap < 1e-12*distance {
		return " but for a corner"
	}
	across := s.line(nearest, nearest.Plus(gap/distance, normal))
	across.Tone, across.Label = Contrast, "gap"
	return " by a gap of " + words.Number(gap)
}

func (s *teller) tellJoin(e timeline.Event) {
	s.showFront()
	s.line(s.Place(e.A), s.Place(e.B)).Unfinished = 1 - s.growth
	s.Caption = fmt.Sprintf("Join %d to %d, by an edge of length %s.",
		s.id(e.A), s.id(e.B), words.Number(s.Distance(e.A, e.B)))
}

func (s *teller) tellPrune(e timeline.Event) {
	s.line(s.Place(e.A), s.Place(e.B)).Dashed = true
	s.line(s.Place(e.A), s.Place(e.B)).Faded = s.growth
	a, b := s.id(e.A), s.id(e.B)
	switch e.Test {
	case engine.TooFar:
		length, reach := s.showReach(e.A, s.Distance(e.A, e.B))
		s.Caption = fmt.Sprintf("Edge %d–%d is %s long, over 2R = %s at %[1]d: prune it.", a, b, length, reach)
	case engine.Deleted:
		s.point(s.Place(e.A), HollowDiamond, "")
		s.Caption = fmt.Sprintf("Steiner point %d is gone, and its edge to %d goes with it.", a, b)
	default:
		gap := s.showMiss(e.A, e.B, s.step)
		s.Caption = fmt.Sprintf("A shortcut: the bisector of edge %d–%d misses cell %[1]d%[3]s. Prune the edge.", a, b, gap)
	}
}
