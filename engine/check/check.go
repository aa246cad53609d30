// Package check verifies what a run promises. It shares no geometry with the
// engine: it has its own search tree, cell builder and linear programs, and it
// settles in exact arithmetic every missing edge that rounding leaves in doubt.
package check

import (
	"context"
	"fmt"
	"slices"

	"wellspaced/engine"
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
	report, err := Result(ctx, result)
	if err != nil {
		return nil, nil, err
	}
	report[len(report)-1], err = repeat(ctx, result)
	return result, report, err
}

// Result verifies the five promises that a result shows by itself. The error is
// the context's, or says why the value is not a result at all.
func Result(ctx context.Context, result *engine.Result) (Report, error) {
	if err := Shape(result); err != nil {
		return nil, err
	}
	a := &audit{ctx: ctx, result: result}
	a.checkInputs()
	inradii := make([]map[int32]float64, len(result.Layers))
	for i := range result.Layers {
		inradii[i] = a.checkLayer(i)
	}
	a.checkHierarchy(inradii)
	a.checkFlattened()
	return a.report(), ctx.Err()
}

// faults keeps the first fault of a promise, and counts them all.
type faults struct {
	first string
	count int
}

func (f *faults) add(message string) {
	if f.count++; f.count == 1 {
		f.first = message
	}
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
		quality.Detail = fmt.Sprintf("%d cells proved within τ = %g by a bounding box", a.cells-a.sampledCells, r.Tau)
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
	return Report{
		a.inputs.verdict(Inputs,
			fmt.Sprintf("%d points, %d distinct, each a vertex bit for bit", r.Input.Len(), a.distinct)),
		quality, graph, sizing,
		a.hierarchy.verdict(Hierarchy,
			fmt.Sprintf("child layers: %d, each inside its shared vertex's inball", len(r.Layers)-1)),
		{Determinism, Skipped, "a saved result cannot show it; check the input instead"},
	}
}
