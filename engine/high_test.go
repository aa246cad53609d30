package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"wellspaced/engine"
)

func TestRandomInputsInHighDimensions(t *testing.T) {
	for seed := range *rounds / 10 {
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		dim := []int{4, 4, 4, 5, 6, 7, 8}[seed%7]
		options := engine.Options{Solver: engine.Linear, Flat: random.IntN(5) == 0, InputOrder: random.IntN(5) == 0}
		if dim == 4 {
			options.Tau = []float64{3.5, 4.5, 6, 30, 1000}[random.IntN(5)]
		}
		points := clumps(random, dim, 2+random.IntN(100/dim/dim+4))
		t.Run(fmt.Sprintf("seed=%d,d=%d,tau=%g", seed, dim, options.Tau), func(t *testing.T) {
			t.Parallel()
			keepsPromises(t, points, options)
		})
	}
}

func TestTheDefaultSolverKeepsTheProofOfTermination(t *testing.T) {
	for _, c := range []struct {
		dim  int
		tau  float64
		want engine.Solver
	}{
		{3, 6, engine.Exact}, {4, 6, engine.Linear}, {4, 4.1, engine.Exact},
		{5, 4.3, engine.Linear}, {5, 2.05, engine.Exact}, {6, 12, engine.Linear},
	} {
		settings, err := engine.Options{Tau: c.tau}.Resolve(scene(t, fmt.Sprint("uniform,d=", c.dim)))
		if err != nil || settings.Solver != c.want || settings.Proved() != (c.tau > 4) {
			t.Errorf("%dD at τ = %g: %+v, %v", c.dim, c.tau, settings, err)
		}
	}
}

// A lazy solver leaves a good cell with no real corner. Inserting that later would crowd the set.
func TestASteinerPointIsNearlyTauInradiiFromItsSite(t *testing.T) {
	for _, spec := range []string{"uniform,n=300,d=4", "uniform,n=30,d=6"} {
		points := scene(t, spec)
		settings, _ := engine.Options{}.Resolve(points)
		events, err := record(t.Context(), points, engine.Options{})
		least := math.Inf(1)
		for _, e := range events {
			if e.Type == engine.SteinerInsert {
				least = min(least, e.Distance/e.Inradius)
			}
		}
		if err != nil || least < settings.Tau*settings.Factor*(1-1e-6) || least > settings.Tau {
			t.Errorf("%s: the nearest is at %g inradii, for τ = %g (%v)", spec, least, settings.Tau, err)
		}
	}
}
