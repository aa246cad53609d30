package check_test

import (
	"cmp"
	"math/bits"
	"slices"
	"testing"

	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/scenes"
)

func refined(t *testing.T, spec string) *engine.Result {
	t.Helper()
	in, err := scenes.Open(scenes.Prefix+spec, scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := engine.Run(t.Context(), in.Points, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func mustFail(t *testing.T, r *engine.Result, promise string) {
	t.Helper()
	report, err := check.Result(t.Context(), r)
	failed := slices.ContainsFunc(report,
		func(p check.Promise) bool { return p.Name == promise && p.Status == check.Failed })
	if err != nil || !failed || report.OK() {
		t.Errorf("want %s to fail; got %v, %v", promise, report, err)
	}
}

func without(edges []engine.Edge, drop func(engine.Edge) bool) []engine.Edge {
	return slices.DeleteFunc(slices.Clone(edges), drop)
}

// shortestEdge returns the edge from a vertex to its nearest neighbour, which is always Delaunay.
func shortestEdge(r *engine.Result, id int32) engine.Edge {
	length := func(e engine.Edge) (sum float64) {
		for k, x := range r.Position(int(e[0])) {
			sum += (x - r.Position(int(e[1]))[k]) * (x - r.Position(int(e[1]))[k])
		}
		return sum
	}
	edges := without(r.Edges, func(e engine.Edge) bool { return e[0] != id && e[1] != id })
	return slices.MinFunc(edges, func(a, b engine.Edge) int { return cmp.Compare(length(a), length(b)) })
}

func TestAMissingEdgeFails(t *testing.T) {
	for _, spec := range []string{"uniform,n=9,d=1", "uniform,n=40", "lattice,n=4", "uniform,n=30,d=3",
		"uniform,n=20,d=8"} {
		r := refined(t, spec)
		gone := shortestEdge(r, 0)
		r.Edges = without(r.Edges, func(e engine.Edge) bool { return e == gone })
		mustFail(t, r, check.Graph)
		r = refined(t, spec)
		r.Layers[0].Edges = without(r.Layers[0].Edges, func(e engine.Edge) bool { return e == gone })
		mustFail(t, r, check.Graph)
	}
}

// Four points lie on a circle but for one ulp, so one diagonal is Delaunay by a hair.
func TestAnEdgeWithAHairOfFacetIsDecidedExactly(t *testing.T) {
	for _, c := range []struct {
		x      float64
		needed bool
	}{{1 - 0x1p-53, true}, {1, false}, {1 + 0x1p-52, false}} {
		r, err := engine.Run(t.Context(), engine.Points{Dim: 2, Coords: []float64{-1, 0, c.x, 0, 0, 1, 0, -1}},
			engine.Options{Tau: 30})
		if err != nil {
			t.Fatal(err)
		}
		r.Edges = without(r.Edges, func(e engine.Edge) bool {
			u, v := r.Vertices[e[0]], r.Vertices[e[1]]
			return u.Kind == engine.Input && v.Kind == engine.Input && u.Row+v.Row == 1
		})
		if report, err := check.Result(t.Context(), r); err != nil || report.OK() == c.needed {
			t.Errorf("x = %v: %v, %v", c.x, report, err)
		}
	}
}

func TestAMissingSteinerPointFails(t *testing.T) {
	for _, spec := range []string{"pair,gap=9", "uniform,n=40,d=3"} {
		r := refined(t, spec)
		gone := int32(len(r.Vertices) - 1)
		if r.Vertices[gone].Kind != engine.Steiner || len(r.Layers) != 1 {
			t.Fatalf("%s no longer ends on a Steiner point in one layer", spec)
		}
		l := &r.Layers[0]
		r.Vertices = r.Vertices[:gone]
		l.Vertices = l.Vertices[:gone]
		l.Outradii = nil
		l.Edges = without(l.Edges, func(e engine.Edge) bool { return e[1] == gone })
		r.Edges = l.Edges
		mustFail(t, r, check.Quality)
	}
}

func TestOtherBrokenPromisesFail(t *testing.T) {
	r := refined(t, "nested")
	r.Input.Coords = append(r.Input.Coords, 7, 7)
	mustFail(t, r, check.Inputs)

	r = refined(t, "uniform")
	r.K = 1.1
	mustFail(t, r, check.Sizing)

	r = refined(t, "uniform,n=20,d=8")
	r.Tau = 2.1
	mustFail(t, r, check.Quality)

	r = refined(t, "uniform")
	r.Layers[0].Outradii[0] /= 4
	mustFail(t, r, check.Graph)

	r = refined(t, "nested")
	r.Vertices[r.Layers[1].Vertices[1]].Offset[0] += 0.9
	mustFail(t, r, check.Hierarchy)
}

// turnedCube is one vertex whose cell is a cube, turned by a Hadamard matrix so that
// its bounding box is as loose as can be. Its aspect is √dim.
func turnedCube(dim int, tau float64) *engine.Result {
	r := &engine.Result{
		Settings: engine.Settings{Dim: dim, Tau: tau, K: 12},
		Input:    engine.Points{Dim: dim, Coords: make([]float64, dim)},
		Vertices: []engine.Vertex{{Kind: engine.Input}},
	}
	ids := []int32{0}
	for side := range 2 * dim {
		offset := make([]float64, dim)
		for axis := range offset {
			offset[axis] = float64(1 - 2*(bits.OnesCount(uint(side&(axis+dim)))%2))
		}
		r.Vertices = append(r.Vertices, engine.Vertex{Kind: engine.Cage, Offset: offset})
		ids, r.Edges = append(ids, int32(side+1)), append(r.Edges, engine.Edge{0, int32(side + 1)})
	}
	r.Layers = []engine.Layer{{Parent: -1, Shared: -1, Vertices: ids, Edges: r.Edges}}
	return r
}

func TestHighDimensionsSayWhatWasProvedAndWhatOnlySampled(t *testing.T) {
	for _, c := range []struct {
		dim  int
		tau  float64
		want check.Status
	}{{8, 2.8, check.Failed}, {8, 4, check.Held}, {16, 4.1, check.Sampled}, {16, 16.1, check.Held}} {
		report, err := check.Result(t.Context(), turnedCube(c.dim, c.tau))
		if err != nil || report[1].Status != c.want {
			t.Errorf("%dD at τ = %g: want %s, got %v, %v", c.dim, c.tau, c.want, report, err)
		}
	}
}

func TestAMalformedResultIsAnError(t *testing.T) {
	for name, damage := range map[string]func(r *engine.Result){
		"row":    func(r *engine.Result) { r.Vertices[0].Row = 1 << 20 },
		"offset": func(r *engine.Result) { r.Vertices[1].Offset = []float64{1} },
		"edge":   func(r *engine.Result) { r.Edges[0][1] = -5 },
		"parent": func(r *engine.Result) { r.Layers[1].Parent = 1 },
		"shared": func(r *engine.Result) { r.Layers[1].Shared = 3 },
	} {
		r := refined(t, "nested")
		damage(r)
		if _, err := check.Result(t.Context(), r); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestStepperBreaksWhereAnEdgeWasWithheld(t *testing.T) {
	r, events := refined(t, "uniform,n=30"), make(chan []engine.Event, 1000)
	if _, err := engine.Run(t.Context(), r.Input, engine.Options{Events: events}); err != nil {
		t.Fatal(err)
	}
	stepper, victim := check.NewStepper(r.Input), engine.Event{Vertex: -1}
	for batch := range events {
		for _, e := range batch {
			if e.Type == engine.Insert && e.Vertex > 20 && victim.Vertex < 0 {
				victim = e
			}
			if e.Type == engine.EdgeAdded && e.Vertex == victim.Vertex && e.Other == victim.Other {
				continue
			}
			if fault := stepper.Next(e); fault != nil {
				if fault.Vertex != victim.Vertex && fault.Vertex != victim.Other {
					t.Errorf("%+v, but the edge %d–%d was withheld", fault, victim.Vertex, victim.Other)
				}
				return
			}
		}
	}
	t.Error("no violation was found")
}
