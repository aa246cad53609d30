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
		n, dim := Lanes*random.IntN(9), 1+random.IntN(20)
		got, columns, weights := draw(n), draw(n*dim), draw(dim)
		want := slices.Clone(got)
		Combine(got, columns, weights)
		combinePortably(want, columns, weights)
		if !slices.Equal(got, want) {
			t.Fatalf("%d by %d: got %v, want %v", n, dim, got, want)
		}
	}
}

func TestHighestMatchesTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		var values []float64
		for range Lanes*random.IntN(20) + 1 + (Lanes-1)*random.IntN(2) {
			values = append(values, float64(random.IntN(200)))
		}
		limit := float64(150 + random.IntN(50))
		want := slices.Index(values, slices.Max(values))
		if slices.Max(values) <= limit {
			want = -1
		}
		if got, value := Highest(values, limit); got != want || value != max(limit, slices.Max(values)) {
			t.Fatalf("in %v: %d is highest above %g, want %d", values, got, limit, want)
		}
	}
}
