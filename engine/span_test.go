package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wellspaced/engine"
	"wellspaced/engine/check"
)

// turned returns the points under a random rotation into more dimensions, and a shift.
func turned(points engine.Points, dim int) engine.Points {
	random, entries := rand.New(rand.NewPCG(5, 5)), make([]float64, dim*dim)
	for i := range entries {
		entries[i] = random.NormFloat64()
	}
	var qr mat.QR
	var rotation mat.Dense
	qr.Factorize(mat.NewDense(dim, dim, entries))
	qr.QTo(&rotation)
	out := engine.Points{Dim: dim}
	for row := range points.Len() {
		for axis := range dim {
			out.Coords = append(out.Coords, 0.3+floats.Dot(points.At(row), rotation.RawRowView(axis)[:points.Dim]))
		}
	}
	return out
}

func asFloat32(points engine.Points) engine.Points {
	out := engine.Points{Dim: points.Dim}
	for _, x := range points.Coords {
		out.Coords = append(out.Coords, float64(float32(x)))
	}
	return out
}

// withConstant adds a column that is the same for all.
func withConstant(points engine.Points) engine.Points {
	out := engine.Points{Dim: points.Dim + 1}
	for row := range points.Len() {
		out.Coords = slices.Concat(out.Coords, []float64{7.1}, points.At(row))
	}
	return out
}

func TestSpanKeepsThePromisesInTheSubspace(t *testing.T) {
	const threeCorners = "uniform,n=3,d=256"
	for name, c := range map[string]struct {
		points engine.Points
		rank   int
	}{
		"line":            {turned(scene(t, "uniform,n=30,d=1"), 2), 1},
		"plane":           {turned(scene(t, "uniform,n=100"), 3), 2},
		"float32":         {asFloat32(turned(scene(t, "uniform,n=100"), 5)), 2},
		"tiny":            {moved(turned(scene(t, "uniform,n=20"), 4), 1e-90, 0), 2},
		"lattice":         {turned(scene(t, "lattice,n=3,d=3"), 12), 3},
		"layers":          {turned(scene(t, "nested,depth=3"), 4), 2},
		"constant column": {withConstant(scene(t, "ulp")), 2},
		"three points":    {scene(t, threeCorners), 2},
		"duplicates":      {engine.Points{Dim: 2, Coords: []float64{1, 1, 2, 3, 1, 1, 3, 5}}, 1},
		"one point":       {engine.Points{Dim: 2, Coords: []float64{1, 1}}, 0},
		"thick":           {scene(t, "uniform,n=30,d=3"), 0},
		// From afar these are on a line, but the near pair lies across it.
		"pair across": {engine.Points{Dim: 2, Coords: []float64{0, 0, 1, 1, 2, 2, 1 + 1e-9, 1 - 1e-9}}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := engine.Options{Span: true}
			result := keepsPromises(t, c.points, options)
			if result.Subspace.Rank() != c.rank || result.Dim != c.points.Dim || !reflect.DeepEqual(result.Input, c.points) {
				t.Errorf("rank %d in %dD, want %d", result.Subspace.Rank(), result.Dim, c.rank)
			}
			if fault, err := check.EveryStep(t.Context(), c.points, options); fault != nil || err != nil {
				t.Error(fault, err)
			}
		})
	}
}

// Distances in the whole space must be those of a plain run on the coordinates.
func TestSpanIsThePlainRunTurned(t *testing.T) {
	points := turned(scene(t, "uniform,n=60"), 8)
	got := run(t, points, engine.Options{Span: true})
	want := run(t, got.Subspace.Coordinates(points), engine.Options{})
	if got.Tau != 6 || !slices.Equal(got.Edges, want.Edges) {
		t.Fatalf("τ = %g, with %d edges against %d", got.Tau, len(got.Edges), len(want.Edges))
	}
	for _, e := range got.Edges {
		length := func(r *engine.Result) float64 {
			return floats.Distance(r.Position(int(e[0])), r.Position(int(e[1])), 2)
		}
		if math.Abs(length(got)-length(want)) > 1e-13 {
			t.Fatalf("edge %v is %g long, want %g", e, length(got), length(want))
		}
	}
}

func TestLeavingTheSubspaceFailsTheCheck(t *testing.T) {
	for i, damage := range []func(r *engine.Result){
		func(r *engine.Result) { r.Vertices[1].Offset[0] += 1e-6 },
		func(r *engine.Result) { r.Input.Coords[0] += 1e-3 },
	} {
		result := run(t, withConstant(scene(t, "uniform,n=20")), engine.Options{Span: true})
		damage(result)
		if report, err := check.Result(t.Context(), result); err != nil || report[0].Status != check.Failed {
			t.Errorf("damage %d: %v, %v", i, report, err)
		}
	}
}

func TestADrillStaysInTheSubspace(t *testing.T) {
	square := turned(engine.Points{Dim: 2, Coords: []float64{2, 0, 0, 2, -2, 0, 0, -2}}, 4)
	settings, err := engine.Options{Span: true}.Resolve(square)
	if err != nil {
		t.Fatal(err)
	}
	neighbours, sizes := moved(square, 1, -0.3), map[string]bool{}
	drill, err := settings.Drill(neighbours, 5, func(i engine.Iteration) bool {
		sizes[fmt.Sprint(len(i.Centre), len(i.Normal), len(i.Axes))] = true
		if i.LogVolume == 0 && math.Abs(floats.Norm(i.Axes, 2)-5*math.Sqrt2) > 1e-9 {
			t.Errorf("the first ellipsoid %v is no disc of radius 5", i.Axes)
		}
		return true
	})
	reach := floats.Norm(drill.Corner, 2) / math.Sqrt2
	if err != nil || reach > 1 || reach < drill.Factor || len(sizes) != 1 || !sizes["4 4 16"] {
		t.Errorf("%v: the corner is %g of the way, with sizes %v", err, reach, sizes)
	}
}
