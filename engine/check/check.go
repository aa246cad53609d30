// Package check verifies what a run promises. It shares no geometry with the
// engine: it has its own search tree, cell builder and linear programs, and it
// settles in exact arithmetic every missing edge that rounding leaves in doubt.
package check

import (
	"context"
	"fmt"
	"slices"

	"wellspaced/engine"
	"wellspaced/engine/internal/heap"
)

// Status is how far a promise was verified.
type Status string

// The statuses.
const (
	Held    Status = "held"
	Sampled Status = "sampled" // no fault was found, but part of it is not proved
	Skipped Status = "skipped" // it does not apply, or cannot be seen in a result
	Failed  Status = "failed"
)

// The names of the promises, in the order of a Report.
const (
	Inputs      = "inputs"
	Quality     = "quality"
	Graph       = "graph"
	Sizing      = "sizing"
	Hierarchy   = "hierarchy"
	Determinism = "determinism"
)

// Promise is the verdict on one promise.
type Promise struct {
	Name   string `json:"name"`
	Status Status `json:"status"`
	Detail string `json:"detail"` // what was measured, or the first fault
}

// Report holds a verdict for each promise.
type Report []Promise

// OK reports whether no promise failed.
func (r Report) OK() bool {
	return !slices.ContainsFunc(r, func(p Promise) bool { return p.Status == Failed })
}

// Run refines the points twice, once with an observer, and verifies all six
// promises. It ignores options.Events.
func Run(ctx context.Context, points engine.Points, options engine.Options) (*engine.Result, Report, error) {
	options.Events = nil
	result, err := engine.Run(ctx, points, options)
	if err != nil {
		return nil, nil, err
	}
	if limit := options.MaxBytes; limit > 0 && heap.Needed(checkBytes(result), limit) > limit {
		return nil, nil, &engine.MemoryError{
			MaxBytes: limit, Inserted: result.Stats.Inputs, Vertices: len(result.Vertices),
		}
	}
	report, err := Result(ctx, result)
	if err != nil {
		return nil, nil, err
	}
	report[len(report)-1], err = repeat(ctx, result, options.MaxBytes)
	return result, report, err
}

// checkBytes estimates the memory that verifying a result takes, from measurements in 2D and 3D.
func checkBytes(r *engine.Result) int64 {
	return int64(len(r.Vertices))*int64(350+16*r.Dim) + 32*int64(len(r.Edges))
}

// untilDone returns what work does, or the context's error as soon as it has
// one. The work must only read what it shares, and should itself end soon after.
func untilDone[T Report | Promise](ctx context.Context, work func() T) (value T, err error) {
	done := make(chan T, 1)
	go func() { done <- work() }()
	select {
	case value = <-done:
	case <-ctx.Done():
	}
	return value, ctx.Err()
}

// Result verifies the five promises that a result shows by itself. The error is
// the context's, or says why the value is not a result at all.
func Result(ctx context.Context, result *engine.Result) (Report, error) {
	if err := Shape(result); err != nil {
		return nil, err
	}
	return untilDone(ctx, (&audit{ctx: ctx, result: result}).run)
}

func (a *audit) run() Report {
	a.checkInputs()
	a.enterSubspace()
	inradii := make([]map[int32]float64, len(a.result.Layers))
	for i := range inradii {
		inradii[i] = a.checkLayer(i)
	}
	a.checkHierarchy(inradii)
	if a.ctx.Err() == nil {
		a.checkFlattened()
	}
	return a.report()
}

// faults keeps the first fault of a promise, and counts them all.
type faults struct {
	first string
	count int
}

func (f *faults) add(message string) {
	if f.count == 0 {
		f.first = message
	}
	f.count++
}

func (f *faults) verdict(name, detail string) Promise {
	switch f.count {
	case 0:
		return Promise{name, Held, detail}
	case 1:
		return Promise{name, Failed, f.first}
	}
	return Promise{name, Failed, fmt.Sprintf("%s (and %d more)", f.first, f.count-1)}
}

type audit struct {
	ctx    context.Context
	result *engine.Result

	inputs, quality, graph, sizing, hierarchy faults

	distinct, cells, sampledCells, exactTests int
	worstAspect, worstSizing                  float64
	boundsMissing                             bool
}

func (a *audit) report() Report {
	r := a.result
	quality := a.quality.verdict(Quality,
		fmt.Sprintf("%d cells, worst true aspect %.4g, τ = %g", a.cells, a.worstAspect, r.Tau))
	if quality.Status == Held && r.Dim > maxCornerDim {
		quality.Detail = fmt.Sprintf("%d cells proved within τ = %g by linear programs", a.cells-a.sampledCells, r.Tau)
		if a.sampledCells > 0 {
			quality.Status = Sampled
			quality.Detail += fmt.Sprintf(", %d only sampled at their extreme points", a.sampledCells)
		}
		quality.Detail += fmt.Sprintf("; worst aspect sampled %.4g", a.worstAspect)
	}
	graph := a.graph.verdict(Graph, fmt.Sprintf(
		"no Delaunay edge is missing from a layer or from the %d flattened edges (%d decided exactly)",
		len(r.Edges), a.exactTests))
	if graph.Status == Held && a.boundsMissing {
		graph.Detail += "; the result stores no bounds to test edge lengths against"
	}
	sizing := a.sizing.verdict(Sizing, fmt.Sprintf("worst ratio %.4g, K = %.4g", a.worstSizing, r.K))
	if r.Tau <= 4 {
		sizing = Promise{Sizing, Skipped, fmt.Sprintf("promised only for τ > 4; worst ratio %.4g", a.worstSizing)}
	}
	inputs := fmt.Sprintf("%d points, %d distinct, each a vertex bit for bit", r.Input.Len(), a.distinct)
	if rank := r.Subspace.Rank(); rank > 0 {
		inputs += fmt.Sprintf("; the other promises are for their %dD subspace", rank)
	}
	return Report{
		a.inputs.verdict(Inputs, inputs),
		quality, graph, sizing,
		a.hierarchy.verdict(Hierarchy,
			fmt.Sprintf("child layers: %d, each inside its shared vertex's inball", len(r.Layers)-1)),
		{Determinism, Skipped, "a saved result cannot show it; check the input instead"},
	}
}
