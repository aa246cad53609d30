package corner

import (
	"math"
	"math/rand/v2"
	"testing"

	"wellspaced/engine/internal/vec"
)

// crowdedCell has a slab as thin as asked, and enough neighbours that most miss it.
func crowdedCell(random *rand.Rand, dim int, onGrid bool, thickness float64) *Cell {
	c := randomCell(random, dim, onGrid)
	for range 5 {
		more := randomCell(random, dim, onGrid)
		for i := 2 * dim; i < len(more.Dist2); i++ {
			c.Add(more.At(i), more.Dist2[i])
		}
	}
	near := make([]float64, dim)
	for range 2 {
		near[0], near[1] = thickness, thickness/2
		c.Add(near, vec.Dot(near, near))
		thickness = -thickness
	}
	return c
}

// The exact solver lists every corner, and is itself held to brute force.
func TestTheLazySolverDecidesAsTheCornersDo(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	var solves, fallbacks, clearMisses, found int
	for round := range 90 {
		dim, thickness := MinLazyDim+round%3, []float64{3, 3, 0.1, 1e-3, 1e-7}[round%5]
		c, far := crowdedCell(random, dim, round%4 == 0, thickness), make([]float64, dim)
		exact, lazy := &spatial{}, NewLazy(dim, NewExact(dim))
		exact.Solve(c, far)
		truth := vec.Norm(far)
		for _, margin := range []float64{0.5, 0.999, 1.01, 1.06, 2, math.Inf(1)} {
			c.Tau = margin * truth / c.Inradius()
			upper := lazy.Solve(c, far)
			calledBad := upper > margin*truth
			inside := lazy.fellBack || contains(c, far)
			if upper < truth || (calledBad && !(inside && vec.Norm(far) >= LazyFactor*margin*truth)) {
				t.Fatalf("round %d, τ at %g of the aspect: corner at %g, bound %g, truth %g",
					round, margin, vec.Norm(far), upper, truth)
			}
			if thickness > 1 {
				solves++
				if lazy.fellBack {
					fallbacks++
				}
			}
		}
		for i, dist2 := range c.Dist2 {
			excess, misses := exact.polytope.Excess(c.At(i), dist2/2), lazy.Misses(c, i)
			if misses && excess >= 0 {
				t.Fatalf("round %d: bisector %d touches the cell", round, i)
			}
			if thickness > 1 && excess < (nearMiss-1)*dist2/2 {
				clearMisses++
				if misses {
					found++
				}
			}
		}
	}
	if 50*fallbacks > solves || found == 0 || 100*found < 99*clearMisses {
		t.Errorf("%d of %d fat cells fell back, and %d of %d clear misses were found",
			fallbacks, solves, found, clearMisses)
	}
}
