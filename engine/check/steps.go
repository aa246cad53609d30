package check

import (
	"context"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// Violation is a fault in the graph part of the way through a run.
type Violation struct {
	Step   int    `json:"step"` // the number of events up to the end of the insertion
	Vertex int32  `json:"vertex"`
	Detail string `json:"detail"`
}

// Stepper verifies a layer's graph after each insertion, from events alone.
// The time for one insertion grows with the size of its layer.
type Stepper struct {
	ctx     context.Context
	points  engine.Points
	basis   engine.Points // of the run's subspace, if it has one
	begun   bool          // a graph has been verified
	state   replay
	layer   int32
	touched map[int32]bool
}

// NewStepper returns a Stepper for the events of a run on these points.
func NewStepper(points engine.Points) *Stepper {
	return &Stepper{ctx: context.Background(), points: points, touched: map[int32]bool{}}
}

// Next takes the next event. If that shows an insertion to be over, it returns
// what is wrong with the graph there, or nil.
func (s *Stepper) Next(e engine.Event) (fault *Violation) {
	switch e.Type {
	case engine.InputChosen, engine.SteinerInsert, engine.CageSplit, engine.Flatten, engine.Done:
		fault = s.verify()
		clear(s.touched)
	case engine.EdgeAdded, engine.EdgePrune:
		if e.Layer >= 0 {
			s.layer = e.Layer
			s.touched[e.Vertex], s.touched[e.Other] = true, true
		}
	}
	if s.basis.Len() > 0 && e.Offset != nil {
		e.Offset, _ = along(s.basis, e.Offset)
	}
	s.state.apply(e)
	return fault
}

// verify tests every cell that gained or lost an edge against the whole layer.
// A missing edge to the new vertex shows in the new vertex's own cell.
func (s *Stepper) verify() *Violation {
	if len(s.touched) == 0 {
		return nil
	}
	if !s.begun {
		s.begun = true
		s.enterSubspace()
	}
	from := s.state.layers[s.layer]
	var ids []int32
	for id := range from.bounds {
		ids = append(ids, id)
	}
	slices.Sort(ids)
	var edges []engine.Edge
	for e := range from.edges {
		if s.touched[e[0]] || s.touched[e[1]] {
			edges = append(edges, e)
		}
	}
	result := &engine.Result{Settings: engine.Settings{Dim: s.points.Dim}, Input: s.points, Vertices: s.state.vertices}
	// A cell with no finite bound is waiting for a cage split, and promises nothing.
	y := newSurvey(s.ctx, newSet(result, ids, edges), math.Inf(1), func(v int32) bool {
		return !s.touched[ids[v]] || math.IsInf(from.bounds[ids[v]], 1)
	})
	for v, list := range y.missing {
		if len(list) > 0 {
			return &Violation{s.state.events, ids[v],
				fmt.Sprintf("vertex %d cuts the cell of %d and is not joined to it", ids[list[0]], ids[v])}
		}
	}
	return nil
}

// EveryStep refines the points under a Stepper, and stops at its first Violation.
func EveryStep(ctx context.Context, points engine.Points, options engine.Options) (fault *Violation, err error) {
	stepper := NewStepper(points)
	stepper.ctx = ctx
	_, err = observe(ctx, points, options, func(e engine.Event) bool {
		fault = stepper.Next(e)
		return fault == nil
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if fault != nil {
		return fault, nil
	}
	return nil, err
}
