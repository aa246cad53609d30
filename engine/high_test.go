package engine_test

import (
	"fmt"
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
