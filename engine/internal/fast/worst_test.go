package fast

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomBlocks(random *rand.Rand) (blocks, x []float64) {
	x = make([]float64, 1+random.IntN(11))
	blocks = make([]float64, (1+random.IntN(9))*Lanes*(len(x)+1))
	for _, values := range [][]float64{x, blocks} {
		for i := range values {
			values[i] = random.NormFloat64()
		}
	}
	return blocks, x
}

func TestWorstMatchesCombine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		blocks, x := randomBlocks(random)
		excesses := make([]float64, len(blocks)/(len(x)+1))
		Combine(excesses, blocks, append(slices.Clone(x), -1))
		index, excess := Worst(blocks, x)
		if excesses[index] != slices.Max(excesses) || math.Abs(excess/excesses[index]-1) > 0x1p-31 {
			t.Fatalf("got %d and %g in %v", index, excess, excesses)
		}
	}
}
