package engine_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/scenes"
)

var rounds = flag.Int("rounds", 150, "how many random inputs TestRandomInputs tries")

func degenerate(t *testing.T) map[string]engine.Points {
	cases := map[string]engine.Points{
		"one point":    {Dim: 2, Coords: []float64{3, 4}},
		"two points":   {Dim: 2, Coords: []float64{0, 0, 1, 0}},
		"two in 3D":    {Dim: 3, Coords: []float64{0, 0, 0, 1, 1, 1}},
		"duplicates":   {Dim: 2, Coords: []float64{0, 0, 1, 2, math.Copysign(0, -1), 0, 1, 2, 5, 1, 1, 2}},
		"all the same": {Dim: 3, Coords: slices.Repeat([]float64{1, 2, 3}, 9)},
	}
	for _, spec := range []string{
		"uniform,n=40,d=1", "line", "line,d=3,n=12", "coplanar,n=25", "lattice,n=7", "lattice,n=7,angle=30",
		"lattice,n=3,d=3", "lattice,n=2,d=4", "circle,n=32", "sphere,n=40", "nested", "nested,d=3,n=5,depth=3",
		"geometric,n=80", "ulp", "ulp,d=3,n=4", "skew-lines,n=24",
	} {
		cases[spec] = scene(t, spec)
	}
	return cases
}

func TestDegenerateInputsAtEveryScale(t *testing.T) {
	for name, points := range degenerate(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, place := range [][2]float64{{1, 0}, {1e-90, 0}, {1e90, 0}, {1, 1e7}, {1e-3, -1e12}} {
				for _, flat := range []bool{false, true} {
					// Without layers, sixteen empty decades in 3D are slow: once is enough.
					if flat && points.Dim > 2 && place != [2]float64{1, 0} {
						continue
					}
					t.Run(fmt.Sprint(place, flat), func(t *testing.T) {
						keepsPromises(t, moved(points, place[0], place[1]), engine.Options{Flat: flat})
					})
				}
			}
		})
	}
}

func TestEverySolverKeepsThePromises(t *testing.T) {
	for _, c := range []struct {
		spec    string
		options engine.Options
	}{
		{"uniform,n=30,d=1", engine.Options{Solver: engine.Ellipsoid}},
		{"uniform,n=80", engine.Options{Solver: engine.Ellipsoid}},
		{"lattice,n=5", engine.Options{Solver: engine.Ellipsoid, Epsilon: 0.2, Eta: 0.5, Tau: 8}},
		{"nested", engine.Options{Solver: engine.Ellipsoid}},
		{"uniform,n=15,d=3", engine.Options{Solver: engine.Ellipsoid}},
		{"uniform,n=12,d=6", engine.Options{Solver: engine.Ellipsoid, Tau: 40}},
		{"uniform,n=80", engine.Options{Solver: engine.Linear}},
		{"lattice,n=3,d=3", engine.Options{Solver: engine.Linear, Tau: 9}},
		{"uniform,n=40,d=5", engine.Options{}},
		{"uniform,n=40,d=6", engine.Options{}},
		{"lattice,n=2,d=6", engine.Options{}},
		{"nested,n=6,d=8,depth=3", engine.Options{}},
		{"uniform,n=60,d=16", engine.Options{}},
		{"uniform,n=100", engine.Options{InputOrder: true}},
		{"spiral", engine.Options{InputOrder: true}},
	} {
		t.Run(fmt.Sprint(c.spec, " ", c.options.Solver), func(t *testing.T) {
			t.Parallel()
			keepsPromises(t, scene(t, c.spec), c.options)
		})
	}
}

func TestRealFiles(t *testing.T) {
	for name, reading := range map[string]scenes.Options{
		"delaunator-ukraine.json": {}, "delaunator-robustness2.json": {}, "delaunator-robustness4.json": {},
		"delaunator-issue13.json": {}, "delaunator-issue43.json": {}, "bunny-full.xyz": {},
		"iris.csv": {Columns: []string{"1", "2", "3", "4"}},
		"wine.csv": {Columns: []string{"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13"},
			Standardize: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			result := keepsPromises(t, realFile(t, name, reading), engine.Options{})
			if name == "delaunator-robustness2.json" && result.Stats.Inputs != 968 {
				t.Errorf("%d distinct points, want 968", result.Stats.Inputs)
			}
		})
	}
}

// clumps draws points around earlier ones at random scales, some on a grid, to
// fall on both sides of every threshold for a layer or a snap.
func clumps(random *rand.Rand, dim, n int) engine.Points {
	points, decades := engine.Points{Dim: dim, Coords: make([]float64, dim)}, 4*random.Float64()
	for i := 1; i < n; i++ {
		near := points.At(random.IntN(i))
		scale := math.Pow(10, -decades*random.Float64())
		onGrid := random.IntN(4) == 0
		for _, x := range near {
			x += scale * random.NormFloat64()
			if onGrid {
				x = math.Round(4*x) / 4
			}
			points.Coords = append(points.Coords, x)
		}
	}
	return points
}

func TestRandomInputs(t *testing.T) {
	for seed := range *rounds {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		dim := []int{1, 2, 2, 2, 2, 3}[random.IntN(6)]
		options := engine.Options{
			Tau:  []float64{2.6, 3, 4, 4.1, 5, 6, 6, 10, 30, 300}[max(dim-1, random.IntN(10))],
			Flat: random.IntN(5) == 0, InputOrder: random.IntN(10) == 0,
		}
		points := clumps(random, dim, 2+random.IntN(90/dim))
		t.Run(fmt.Sprintf("seed=%d,d=%d,tau=%g", seed, dim, options.Tau), func(t *testing.T) {
			t.Parallel()
			keepsPromises(t, points, options)
		})
	}
}

func TestGraphIsRightAfterEveryInsertion(t *testing.T) {
	for spec, options := range map[string]engine.Options{
		"uniform,n=40": {Tau: 2.5}, "nested": {}, "lattice,n=3,d=3": {}, "uniform,n=30,d=3": {InputOrder: true},
	} {
		if fault, err := check.EveryStep(t.Context(), scene(t, spec), options); fault != nil || err != nil {
			t.Errorf("%s: %v %v", spec, fault, err)
		}
	}
}

func TestSnapsNeedALowTauOrAnotherOrder(t *testing.T) {
	points := scene(t, "uniform,n=300")
	if snaps := keepsPromises(t, points, engine.Options{Tau: 2.5}).Stats.Snaps; snaps == 0 {
		t.Error("no snap at τ = 2.5")
	}
	greedy, listed := run(t, points, engine.Options{}).Stats, run(t, points, engine.Options{InputOrder: true}).Stats
	if greedy.Snaps != 0 || listed.Snaps == 0 || listed.LongestWalk < 5*max(1, greedy.LongestWalk) {
		t.Errorf("at τ = 6, greedy order gave %+v and input order %+v", greedy, listed)
	}
}

func TestLayersMakeGapsFree(t *testing.T) {
	narrow := run(t, scene(t, "nested,gap=1e3"), engine.Options{})
	wide := run(t, scene(t, "nested,gap=1e12"), engine.Options{})
	for i, l := range wide.Layers {
		if int(l.Parent) != i-1 {
			t.Errorf("layer %d has parent %d, so the layers are not nested", i, l.Parent)
		}
	}
	if len(wide.Layers) != 4 || 10*len(wide.Vertices) > 11*len(narrow.Vertices) {
		t.Errorf("%d layers and %d vertices, against %d vertices with narrow gaps", len(wide.Layers),
			len(wide.Vertices), len(narrow.Vertices))
	}
	flat := run(t, scene(t, "nested,gap=1e12"), engine.Options{Flat: true})
	if len(flat.Layers) != 1 || len(flat.Vertices) < 2*len(wide.Vertices) {
		t.Errorf("flat gave %d layers and %d vertices", len(flat.Layers), len(flat.Vertices))
	}
}

func TestTwoPointsAreRefined(t *testing.T) {
	stats := keepsPromises(t, engine.Points{Dim: 2, Coords: []float64{0, 0, 1, 0}}, engine.Options{Tau: 3}).Stats
	if stats.Steiner+stats.CageSplits == 0 {
		t.Errorf("nothing was added: %+v", stats)
	}
}

func TestLayersFormAfterTheOrderStopsBeingExact(t *testing.T) {
	points := scene(t, fmt.Sprint("uniform,n=", engine.ExactlyGreedy+4000))
	if layers := len(keepsPromises(t, points, engine.Options{}).Layers); layers < 10 {
		t.Errorf("only %d layers", layers)
	}
}
