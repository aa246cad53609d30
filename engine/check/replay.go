package check

import (
	"context"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"wellspaced/engine"
)

// replay rebuilds a result from events alone.
type replay struct {
	vertices []engine.Vertex
	layers   []replayedLayer
	flat     []engine.Edge
	events   int
	fault    string
}

type replayedLayer struct {
	parent, shared int32
	bounds         map[int32]float64
	edges          map[engine.Edge]bool
}

func (p *replay) apply(e engine.Event) {
	p.events++
	edge := engine.Edge{min(e.Vertex, e.Other), max(e.Vertex, e.Other)}
	if len(p.layers) == 0 {
		p.addLayer(-1, -1)
	}
	switch e.Type {
	case engine.Insert, engine.SteinerInsert, engine.CageSplit:
		if int(e.Vertex) == len(p.vertices) {
			p.vertices = append(p.vertices, engine.Vertex{})
		}
		p.vertices[e.Vertex] = engine.Vertex{Kind: e.Kind, Row: e.Row, Offset: e.Offset}
		p.layers[e.Layer].bounds[e.Vertex] = math.Inf(1)
	case engine.NewLayer:
		if e.Parent >= 0 {
			p.addLayer(e.Parent, e.Vertex)
		}
	case engine.CornerSolved:
		p.layers[e.Layer].bounds[e.Vertex] = e.Outradius
	case engine.EdgeAdded, engine.EdgePrune:
		p.changeEdge(e.Layer, edge, e.Type == engine.EdgeAdded)
	}
}

func (p *replay) addLayer(parent, shared int32) {
	p.layers = append(p.layers, replayedLayer{parent, shared, map[int32]float64{}, map[engine.Edge]bool{}})
}

func (p *replay) changeEdge(layer int32, edge engine.Edge, add bool) {
	if layer < 0 {
		p.flat = append(p.flat, edge)
		return
	}
	edges := p.layers[layer].edges
	if edges[edge] == add && p.fault == "" {
		p.fault = fmt.Sprintf("event %d adds edge %v twice, or prunes it twice", p.events, edge)
	}
	if add {
		edges[edge] = true
	} else {
		delete(edges, edge)
	}
}

func compareEdges(a, b engine.Edge) int { return slices.Compare(a[:], b[:]) }

func (p *replay) layer(index int) engine.Layer {
	from := p.layers[index]
	l := engine.Layer{
		Parent: from.parent, Shared: from.shared, Vertices: slices.Sorted(maps.Keys(from.bounds)),
		Edges: slices.SortedFunc(maps.Keys(from.edges), compareEdges),
	}
	for _, id := range l.Vertices {
		l.Outradii = append(l.Outradii, from.bounds[id])
	}
	return l
}

func (p *replay) matches(r *engine.Result) bool {
	if len(p.layers) != len(r.Layers) || !reflect.DeepEqual(p.vertices, r.Vertices) {
		return false
	}
	all := p.flat
	for i, want := range r.Layers {
		l := p.layer(i)
		if l.Parent != want.Parent || l.Shared != want.Shared || !slices.Equal(l.Vertices, want.Vertices) ||
			!slices.Equal(l.Edges, want.Edges) || !slices.Equal(l.Outradii, want.Outradii) {
			return false
		}
		all = append(all, l.Edges...)
	}
	slices.SortFunc(all, compareEdges)
	return slices.Equal(all, r.Edges)
}

// observe runs the engine and shows it each event, until watch returns false.
func observe(
	ctx context.Context, points engine.Points, options engine.Options, watch func(engine.Event) bool,
) (result *engine.Result, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	events, finished := make(chan []engine.Event, 4), make(chan struct{})
	options.Events, options.ReuseBatches = events, true
	go func() {
		defer close(finished)
		result, err = engine.Run(ctx, points, options)
	}()
	for batch := range events {
		for _, e := range batch {
			if ctx.Err() == nil && !watch(e) {
				cancel()
			}
		}
	}
	<-finished
	return result, err
}

// repeat runs again with an observer, and compares.
func repeat(ctx context.Context, first *engine.Result, maxBytes int64) (Promise, error) {
	var p replay
	options := first.Options()
	options.MaxBytes = maxBytes
	second, err := observe(ctx, first.Input, options, func(e engine.Event) bool {
		p.apply(e)
		return true
	})
	if err != nil {
		return Promise{}, err
	}
	return untilDone(ctx, func() Promise { return p.compare(first, second) })
}

func (p *replay) compare(first, second *engine.Result) Promise {
	var found faults
	switch {
	case !reflect.DeepEqual(first, second):
		found.add("a second run, with an observer, gave another result")
	case p.fault != "":
		found.add(p.fault)
	case !p.matches(first):
		found.add("the events rebuild a graph that differs from the result")
	}
	return found.verdict(Determinism,
		fmt.Sprintf("a second, observed run gave the same result, and its %d events rebuild it", p.events))
}
