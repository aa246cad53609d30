package story

import (
	"fmt"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// maxTrail is how many earlier steps of a walk or a search stay in sight.
const maxTrail = 300

func (s *teller) tellEvent() {
	switch e := s.Event(s.step); e.Type {
	case engine.InputChosen:
		s.tellChoice(e)
	case engine.WalkStep:
		s.tellWalkStep(e)
	case engine.Insert:
		s.tellInsert(e)
	case engine.SearchVisit:
		s.tellVisit(e)
	case engine.EdgeAdded:
		s.tellJoin(e)
	case engine.EdgePrune:
		s.tellPrune(e)
	case engine.CornerSolved:
		s.tellSolve(e)
	case engine.CellQueued:
		s.tellQueued(e)
	case engine.SteinerInsert, engine.CageSplit:
		s.tellRefinement(e)
	case engine.Snap:
		s.tellSnap(e)
	case engine.NewLayer:
		s.tellNewLayer(e)
	case engine.Flatten:
		s.tellFlatten(e)
	default:
		s.tellEnd()
	}
	if added := s.InsertionAt(s.moment.Step) - s.InsertionAt(s.step); s.moment.Whole && added > 0 {
		s.Caption = strings.TrimSuffix(s.Caption, ".")
		s.Caption += "; refinement then adds " + words.Count(added, "vertex", "vertices") + "."
	}
}

func (s *teller) tellStart() {
	s.Caption = fmt.Sprintf("%s in %dD. The goal: add points until no cell has an aspect above τ = %g.",
		words.Count(s.Input.Len(), "input point", "input points"), s.Input.Dim, s.Settings.Tau)
}

func (s *teller) tellProgress() {
	now := s.Insertions[s.InsertionAt(s.moment.Step)]
	s.Caption = fmt.Sprintf("%s of %s input points are in, and refinement has added %s.",
		words.Whole(now.Inputs), words.Whole(s.Input.Len()), words.Count(now.Vertices-now.Inputs, "vertex", "vertices"))
}

func (s *teller) tellEnd() {
	last := s.Insertions[len(s.Insertions)-1]
	inputs := words.Count(s.Input.Len(), "input point", "input points")
	if int(last.Inputs) < s.Input.Len() {
		inputs += fmt.Sprintf(" (%s distinct)", words.Whole(last.Inputs))
	}
	s.Caption = fmt.Sprintf("Done: %s became %s in %s, and no cell has an aspect above τ = %g.", inputs,
		words.Count(last.Vertices, "vertex", "vertices"), words.Count(len(s.Layers), "layer", "layers"), s.Settings.Tau)
}

// maxNamedRows is how many points of a mark are labelled. More would hide what they mark.
const maxNamedRows = 6

// tellMark numbers points as the file does, since that is where a finding is mended.
func (s *teller) tellMark(mark *view.Mark) {
	s.Caption = mark.Text
	if mark.Proof != nil { // the picture draws it, since it needs more digits than an annotation has
		return
	}
	first, last := s.RowPlace(mark.Rows[0]), s.RowPlace(mark.Rows[len(mark.Rows)-1])
	switch mark.Shape {
	case view.Line:
		s.line(between(first, last, -0.1), between(first, last, 1.1))
	case view.Ring:
		s.ball(first.Plus(1, mark.Centre), mark.Radius, "")
	}
	for _, row := range mark.Rows[:min(len(mark.Rows), maxTrail)] {
		point := s.point(s.RowPlace(row), Halo, "")
		if len(mark.Rows) <= maxNamedRows {
			point.Label = fmt.Sprint("point ", row+1)
		}
	}
}

func (s *teller) tellSnap(e timeline.Event) {
	from, to := s.Place(e.A), s.RowPlace(e.B)
	s.cell(e.A, s.step-1).Tint = 0.1
	s.arrow(from, to)
	if s.growth < 1 { // on arrival it is an input
		s.point(between(from, to, s.growth), Diamond, "").Context = true
	}
	s.point(to, Spot, "p")
	s.Caption = fmt.Sprintf("p lands in the cell of Steiner point %d, %s away: snap that point onto p.",
		s.id(e.A), words.Number(from.Distance(to)))
	s.point(from, HollowDiamond, "")
}

// maxLayerMargin is how many times a new cage's radius the r/K ball may be, and still share a picture with it.
const maxLayerMargin = 4

func (s *teller) tellNewLayer(e timeline.Event) {
	layer := &s.Layers[e.A]
	centre, p := s.Place(layer.Centre), s.RowPlace(e.B)
	s.ball(centre, layer.Radius, "cage")
	s.point(p, Spot, "p")
	id, gap := s.id(layer.Centre), centre.Distance(p)
	limit := layer.Inradius / s.Settings.K
	switch {
	case e.A == 0:
		s.Caption = fmt.Sprintf("The second point, p, arrives: put a cage of radius %s around vertex %d, "+
			"wide enough for all the input.", words.Number(layer.Radius), id)
	case limit <= maxLayerMargin*layer.Radius:
		s.ball(centre, limit, "r/K").Dashed = true
		s.Caption = fmt.Sprintf("p is %s from vertex %d, inside r/K = %s: start layer %d, with a cage of its own.",
			words.Apart(gap, limit), id, words.Apart(limit, gap), e.A)
	default:
		s.Caption = fmt.Sprintf("p is %s from vertex %d, whose nearest neighbour was %s times as far: "+
			"start layer %d, with a cage of its own.", words.Number(gap), id, words.Number(2*layer.Inradius/gap), e.A)
	}
}

func (s *teller) tellFlatten(e timeline.Event) {
	layer := &s.Layers[e.A]
	s.ball(s.Place(layer.Centre), layer.Radius, fmt.Sprint("cage of layer ", e.A))
	for _, join := range s.Joins {
		if s.Nodes[join.A].Layer == e.A && s.Nodes[join.B].Layer == layer.Parent {
			edge := s.line(s.Place(join.A), s.Place(join.B))
			edge.Context = true
			edge.Dashed = true
			edge.Faded = 1 - 0.7*s.growth
		}
	}
	s.Caption = fmt.Sprintf("Flatten: join the cage of layer %d to the vertices around it in layer %d.",
		e.A, layer.Parent)
}
