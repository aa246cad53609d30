package greedy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/engine/internal/vec"
)

func quadratic(dim int, coords []float64, first int32) (steps []Step) {
	n := len(coords) / dim
	dist2, nearest := slices.Repeat([]float64{math.Inf(1)}, n), make([]int32, n)
	for chosen := first; ; {
		for row := range n {
			if d2 := vec.Dist2(coords[int(chosen)*dim:][:dim], coords[row*dim:]); d2 < dist2[row] {
				dist2[row], nearest[row] = d2, chosen
			}
		}
		chosen = int32(slices.Index(dist2, slices.Max(dist2)))
		if dist2[chosen] == 0 {
			return steps
		}
		steps = append(steps, Step{chosen, nearest[chosen], math.Sqrt(dist2[chosen]), 1})
	}
}

func TestMatchesTheQuadraticScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draws := []func() float64{
		random.Float64,
		func() float64 { return float64(random.IntN(6)) },
		func() float64 { return math.Ldexp(1, -random.IntN(90)) },
	}
	for round := range 90 {
		dim, n := 1+random.IntN(6), 1+random.IntN(700)
		coords := make([]float64, n*dim)
		for i := range coords {
			coords[i] = draws[round%3]()
		}
		first := int32(random.IntN(n))
		var got []Step
		order := New(t.Context(), dim, coords, first, n)
		for step, more := order.Next(); more; step, more = order.Next() {
			got = append(got, step)
		}
		if !slices.Equal(got, quadratic(dim, coords, first)) {
			t.Fatalf("round %d: the orders differ for %d points in %d dimensions", round, n, dim)
		}
	}
}

func TestASweepStaysWithinItsSlack(t *testing.T) {
	const dim, n, exactSteps = 2, 1500, 40
	random := rand.New(rand.NewPCG(2, 2))
	coords := make([]float64, n*dim)
	for i := range coords {
		coords[i] = math.Ldexp(random.Float64(), -random.IntN(4))
	}
	between := func(a, b int32) float64 { return math.Sqrt(vec.Dist2(coords[a*dim:][:dim], coords[b*dim:])) }
	distances := slices.Repeat([]float64{math.Inf(1)}, n)
	order := New(t.Context(), dim, coords, 0, exactSteps)
	last := int32(0)
	inexact := 0
	for i := range n - 1 {
		for row := range distances {
			distances[row] = min(distances[row], between(last, int32(row)))
		}
		step, _ := order.Next()
		slack := slices.Max(distances) / distances[step.Row]
		fromNearest := distances[step.Predecessor] == 0 && between(step.Row, step.Predecessor) == distances[step.Row]
		if !fromNearest || step.Radius != distances[step.Row] || math.Abs(step.Slack-slack) > 1e-12 {
			t.Fatalf("step %d is %+v, at %g with a slack of %g", i, step, distances[step.Row], slack)
		}
		if slack > MaxSlack || (i < exactSteps && slack != 1) {
			t.Fatalf("step %d has a slack of %g", i, slack)
		}
		if slack > 1 {
			inexact++
		}
		last = step.Row
	}
	if _, more := order.Next(); more || inexact < n/2 {
		t.Errorf("more steps: %t; %d were inexact", more, inexact)
	}
}
