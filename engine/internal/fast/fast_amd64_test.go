//go:build !purego

package fast

import (
	"math/rand/v2"
	"testing"

	"golang.org/x/sys/cpu"
)

func TestEachFormOfWorstGivesThePortableBits(t *testing.T) {
	for name, form := range map[string]struct {
		present bool
		worst   func(blocks, x []float64) float64
	}{"AVX2": {cpu.X86.HasAVX2, worstAVX}, "AVX-512": {cpu.X86.HasAVX512F, worstAVX512}} {
		t.Run(name, func(t *testing.T) {
			if !form.present {
				t.Skip("this processor lacks " + name)
			}
			random := rand.New(rand.NewPCG(1, 1))
			for range 500 {
				blocks, x := randomBlocks(random)
				if got, want := form.worst(blocks, x), worstPortably(blocks, x); got != want {
					t.Fatalf("in %dD: got %x, want %x", len(x), got, want)
				}
			}
		})
	}
}
