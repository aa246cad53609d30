package cage

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/engine/internal/vec"
)

// The stated cover must hold for every direction, and some direction must come near it.
func TestCoverAngleIsTrueAndTight(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	etas := map[int]float64{1: 0.3, 2: 0.1, 3: 0.4, 4: 0.6, 5: 0.8, 6: 0.8, 8: 1.2}
	for _, dim := range slices.Sorted(maps.Keys(etas)) { // in order, since they share one random sequence
		eta := etas[dim]
		c, err := New(dim, eta)
		if err != nil || c.Eta() > eta {
			t.Fatalf("d = %d: η = %g, %v", dim, c.Eta(), err)
		}
		worst := 1.0
		worstAt := make([]float64, dim)
		u := make([]float64, dim)
		for try := range 20000 {
			for k := range u {
				u[k] = worstAt[k] + random.NormFloat64()*math.Pow(0.1, float64(try%4))
			}
			vec.Scale(u, 1/vec.Norm(u))
			best := -1.0
			for i := range c.Len() {
				best = max(best, vec.Dot(u, c.At(i)))
			}
			if best < worst {
				worst = best
				copy(worstAt, u)
			}
		}
		if worst < c.Cos-1e-12 || worst > c.Cos+0.03 {
			t.Errorf("d = %d: the cover is said to be %g, and the worst found is %g", dim, c.Cos, worst)
		}
	}
}

func TestTooFineACageIsAnError(t *testing.T) {
	if _, err := New(12, 0.1); err == nil {
		t.Error("no error")
	}
}
