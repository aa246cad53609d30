package engine_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"wellspaced/engine"
)

func TestThePapersRulesKeepThePromises(t *testing.T) {
	for _, c := range []struct {
		spec    string
		options engine.Options
	}{
		{"uniform,n=20,d=1", engine.Options{}},
		{"uniform,n=60", engine.Options{}},
		{"uniform,n=16,seed=4", engine.Options{Tau: 2.7}},
		{"uniform,n=30", engine.Options{InputOrder: true}},
		{"lattice,n=4", engine.Options{}},
		{"nested,n=5,depth=3", engine.Options{}},
		{"nested,n=4,depth=2", engine.Options{Flat: true}},
		{"ulp,n=3", engine.Options{}},
		{"uniform,n=4,d=3", engine.Options{Eta: 0.8, Tau: 9}},
		{"uniform,n=4,d=6", engine.Options{Tau: 40}},
	} {
		t.Run(fmt.Sprint(c.spec, " ", c.options.Tau), func(t *testing.T) {
			t.Parallel()
			c.options.Paper = true
			result := keepsPromises(t, scene(t, c.spec), c.options)
			if result.Solver != engine.Ellipsoid || !result.Options().Paper {
				t.Errorf("the settings are %+v", result.Settings)
			}
		})
	}
}

// insertion is what the events say from the arrival of one vertex to the next.
type insertion struct {
	vertex          int32
	owed            map[int32]bool // the neighbours of admitted vertices
	visited, solved map[int32]bool
}

func newInsertion(vertex int32) insertion {
	return insertion{vertex, map[int32]bool{}, map[int32]bool{vertex: true}, map[int32]bool{}}
}

// The test follows the pseudocode on a graph of its own.
func TestThePapersRulesAreThe2RBallAlone(t *testing.T) {
	events, err := record(t.Context(), scene(t, "uniform,n=120"), engine.Options{Paper: true})
	if err != nil {
		t.Fatal(err)
	}
	graph, isCage := map[int32]map[int32]bool{}, map[int32]bool{}
	now, tooFar := newInsertion(-1), 0
	finish := func() {
		for v := range now.owed {
			if !now.visited[v] {
				t.Fatalf("the search for %d passed over %d", now.vertex, v)
			}
		}
		for v := range graph[now.vertex] {
			if len(now.owed) > 0 && !isCage[v] && !now.solved[v] {
				t.Fatalf("%d was not solved after its neighbour %d arrived", v, now.vertex)
			}
		}
	}
	for _, e := range events {
		switch e.Type {
		case engine.Insert, engine.SteinerInsert, engine.CageSplit, engine.Done:
			finish()
			now = newInsertion(e.Vertex)
			now.owed[e.Other] = true
			delete(now.owed, -1)
			graph[e.Vertex], isCage[e.Vertex] = map[int32]bool{}, e.Kind == engine.Cage
		case engine.SearchVisit:
			now.visited[e.Other] = true
			admitted := e.Distance <= 2*e.Outradius
			if admitted != (e.Test == engine.Admitted) || e.Test == engine.MissesCell {
				t.Fatalf("the 2R ball does not explain %+v", e)
			}
			if !now.owed[e.Other] && !isCage[e.Other] {
				t.Fatalf("%+v follows no edge", e)
			}
			if admitted {
				maps.Copy(now.owed, graph[e.Other])
			}
		case engine.CornerSolved:
			now.solved[e.Vertex] = true
		case engine.EdgeAdded:
			graph[e.Vertex][e.Other], graph[e.Other][e.Vertex] = true, true
		case engine.EdgePrune:
			if e.Test != engine.TooFar || e.Distance <= 2*e.Outradius {
				t.Fatalf("the 2R ball does not explain %+v", e)
			}
			tooFar++
			delete(graph[e.Vertex], e.Other)
			delete(graph[e.Other], e.Vertex)
		}
	}
	if tooFar == 0 {
		t.Error("no edge was pruned")
	}
}

func TestThePapersRulesRefuseAnotherSolver(t *testing.T) {
	points := scene(t, "uniform,n=5")
	for _, solver := range []engine.Solver{"", engine.Auto, engine.Ellipsoid, engine.Exact, engine.Linear} {
		_, err := engine.Options{Paper: true, Solver: solver}.Resolve(points)
		refused := slices.Contains([]engine.Solver{engine.Exact, engine.Linear}, solver)
		if errors.Is(err, engine.ErrPaperSolver) != refused || (err != nil) != refused {
			t.Errorf("%q: %v", solver, err)
		}
	}
}
