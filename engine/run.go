package engine

import (
	"context"
	"sync/atomic"

	"wellspaced/engine/internal/cage"
	"wellspaced/engine/internal/corner"
	"wellspaced/engine/internal/greedy"
)

// Run refines the points, which it does not change. The same points and options
// always give the same events and the same result.
//
// The error is [ErrNoPoints], one of the error types of this package, or the
// context's.
func Run(ctx context.Context, points Points, options Options) (*Result, error) {
	if options.Events != nil {
		defer close(options.Events)
	}
	settings, err := options.Resolve(points)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	r, err := newRefiner(ctx, settings.within(), options)
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, func() { r.cell.Halt.Store(true) })
	result, err := r.runInSubspace(points, settings)
	r.send()
	if ctx.Err() != nil { // whatever followed a halted solve means nothing
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

// refiner is the state of one run.
type refiner struct {
	mesh
	emitter
	Settings
	points   Points
	progress func(inputs, vertices int)
	solver   corner.Solver
	clipper  corner.Clipper // the solver, if it is one
	lazy     bool           // the solver is a corner.Lazy, whose bounds are only as tight as τ needs
	cage     cage.Cage

	layers   []layer
	handles  []int32 // by row: the input's node in the lowest layer that has it
	queue    []int32 // bad cells, first in first out
	vertices int32
	stats    Stats

	// Scratch space.
	cell             corner.Cell
	members, visited []int32 // the nodes behind cell's neighbours; a copy of them
	gap, step, ray   []float64
	target           []float64
	keys             []uint64
	listing          []int32
	pendingVisits    []pendingVisit
	frontier         frontier
}

func newRefiner(ctx context.Context, settings Settings, options Options) (*refiner, error) {
	solver, err := settings.newSolver(settings.Solver)
	if err != nil {
		return nil, err
	}
	dim, budget := settings.Dim, byteBudget(options.MaxBytes)
	r := &refiner{
		mesh: mesh{dim: dim, graph: graph{budget: budget}}, Settings: settings,
		emitter: emitter{
			ctx: ctx, out: options.Events, reuse: options.ReuseBatches,
			subspace: settings.Subspace.frame(), observerBudget: budget,
		},
		progress: options.Progress, solver: solver, cage: layerCage(dim),
		cell: corner.Cell{Dim: dim, Tau: settings.Tau, Halt: new(atomic.Bool)},
		gap:  make([]float64, dim), step: make([]float64, dim), ray: make([]float64, dim),
		target: make([]float64, 2*dim),
	}
	r.clipper, _ = solver.(corner.Clipper)
	_, r.lazy = solver.(*corner.Lazy)
	return r, nil
}

// runInSubspace takes and returns the coordinates of the whole space.
func (r *refiner) runInSubspace(input Points, settings Settings) (result *Result, err error) {
	defer r.recoverRefusal(&err)
	r.points = settings.Subspace.Coordinates(input)
	result, err = r.run()
	if err != nil {
		return nil, err
	}
	liftResult(result, settings, input, r.budget)
	if r.watched() {
		r.next(Done)
	}
	return result, nil
}

// run is the whole algorithm.
func (r *refiner) run() (*Result, error) {
	if err := r.insertInOrder(); err != nil {
		return nil, err
	}
	result, err := r.collect()
	if err != nil {
		return nil, err
	}
	result.Edges, err = r.flatten(result.Layers)
	return result, err
}

func (r *refiner) insertInOrder() (err error) {
	forOrder := orderBytes(r.points, r.InputOrder)
	r.budget.claim(forOrder)
	r.handles = make([]int32, r.points.Len())
	r.reserve(r.points.Len(), r.MaxVertices, forOrder)
	first := int32(0)
	if !r.InputOrder {
		first = r.points.central()
	}
	order := make(chan []greedy.Step, 64)
	orderErr := make(chan error, 1)
	ordering, stopOrdering := context.WithCancel(r.ctx)
	go func() { orderErr <- insertionOrder(ordering, r.points, first, r.InputOrder, order) }()
	defer func() {
		stopOrdering()
		// Waiting also means that nothing reads the caller's points after Run.
		late := <-orderErr
		if err == nil {
			err = late
		}
	}()
	return r.insertAll(first, order)
}

func (r *refiner) insertAll(first int32, order <-chan []greedy.Step) error {
	r.insertFirst(first)
	for batch := range order {
		for i, step := range batch {
			r.warm(batch[i:])
			if err := r.insert(step); err != nil {
				return err
			}
			if err := r.refine(); err != nil {
				return err
			}
		}
	}
	return nil
}

// allow is called before vertices are added. It ends a cancelled run, and one
// that would pass its budget.
func (r *refiner) allow(vertices int) error {
	if r.progress != nil {
		r.progress(r.stats.Inputs, int(r.vertices))
	}
	if int(r.vertices)+vertices > r.MaxVertices {
		return &BudgetError{MaxVertices: r.MaxVertices, Inserted: r.stats.Inputs, Tau: r.Tau}
	}
	return r.ctx.Err()
}

// newVertex returns the node of a new vertex, which is yet to be placed.
func (r *refiner) newVertex(layer int32) int32 {
	r.vertices++
	r.layers[layer].size++
	return r.add(r.vertices-1, layer)
}

// emit starts the next event, about node v, and about other unless that is -1.
func (r *refiner) emit(t EventType, v, other int32) *Event {
	e := r.next(t)
	e.Layer = r.nodes[v].layer
	e.Vertex = r.nodes[v].id
	e.Other = -1
	if other >= 0 {
		e.Other = r.nodes[other].id
	}
	return e
}
