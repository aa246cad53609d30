package fast

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCombineGivesThePortableBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func(n int) (out []float64) {
		for range n {
			out = append(out, random.NormFloat64())
		}
		return out
	}
	for range 200 {
		n, dim := Lanes*random.IntN(9), random.IntN(20)
		got, columns, weights := draw(n), draw(n*dim), draw(dim)
		want := slices.Clone(got)
		Combine(got, columns, weights)
		if combinePortably(want, columns, weights); !slices.Equal(got, want) {
			t.Fatalf("%d by %d: got %v, want %v", n, dim, got, want)
		}
	}
}
