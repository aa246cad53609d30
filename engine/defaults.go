package engine

import (
	"math"

	"wellspaced/engine/internal/cage"
)

// defaultTau grows with the dimension, because at a fixed τ the output does so
// exponentially.
func defaultTau(dim int) float64 {
	if small := [...]float64{1: 6, 6, 6, 6, 8, 12, 20, 32, 52}; dim < len(small) {
		return small[dim]
	}
	return 8 * float64(dim)
}

// defaultEta affords some tens of directions, and from six dimensions only the axes.
func defaultEta(dim int) float64 {
	if small := [...]float64{1: 0.3, 0.3, 0.45, 0.65, 0.8}; dim < len(small) {
		return small[dim]
	}
	return math.Ceil(float64(1000*math.Sqrt(2-2/math.Sqrt(float64(dim))))+etaMargin) / 1000
}

const (
	// etaMargin, in thousandths, lifts an η that is already a round number, so
	// that rounding cannot leave it finer than the axes give.
	etaMargin = 0.001
	// K is rounded up to millionths, to print short. kRounding, in millionths,
	// keeps a K that is round but for its last bits from rising by one.
	kRounding = 1e-3
)

const (
	// maxBudget keeps every index within 32 bits.
	maxBudget = 1 << 28
	// budgetBytes is the memory that the default budget keeps a run within.
	budgetBytes = 8 << 30
)

// defaultBudget depends on the input alone, so that a run ends the same way on
// every machine. It is the smaller of what fits in memory, and of a size that
// only a runaway reaches, which is far less where each vertex is slow.
func defaultBudget(dim, inputs int) int {
	limits := [...]struct{ base, perInput, bytesPerVertex int64 }{
		1: {1_000_000, 100, 300},
		2: {1_000_000, 100, 400},
		3: {300_000, 100, 1000},
		4: {50_000, 100, 3000},
		5: {15_000, 50, 10_000},
		6: {15_000, 20, 10_000},
		7: {15_000, 20, 20_000},
		8: {15_000, 20, 20_000},
		9: {4000, 10, 300_000},
	}
	l := limits[min(dim, len(limits)-1)]
	return int(min(l.base+l.perInput*int64(inputs), budgetBytes/l.bytesPerVertex))
}

// layerCage returns the directions of a new layer's cage. It can be coarse,
// since cage splits add vertices wherever refinement reaches it.
func layerCage(dim int) cage.Cage {
	eta := 0.8
	if dim == 2 {
		eta = 0.4
	}
	if dim <= maxLowDim {
		if c, err := cage.New(dim, eta); err == nil {
			return c
		}
	}
	return cage.Axes(dim)
}

// cageRadiusFactor is a cage's radius in units of the distance from its centre
// to its farthest input. The cage's hull then holds 1.5 times that distance.
func cageRadiusFactor(c cage.Cage) float64 { return max(3, 1.5/c.Cos) }

// sizingConstant returns K for cells that are refined only above knownAspect.
// Four cage radii keep a child well inside its shared vertex's inball.
func sizingConstant(knownAspect, radiusFactor float64) float64 {
	k := 8 * radiusFactor // found by trial: the paper's formula has no value here
	if knownAspect > provedAspect {
		k = 4 / (1 - 4/knownAspect)
	}
	return max(math.Ceil(float64(k*1e6)-kRounding)/1e6, 4*radiusFactor)
}
