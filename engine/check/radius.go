package check

import (
	"math"
	"slices"
)

// maxBoxes is the work spent on one cell before it is left as only sampled.
const maxBoxes = 20_000

// box is a part of the bounding box of a program's region.
type box struct{ low, high []float64 }

func (b box) farthest() (distance float64) {
	for axis, high := range b.high {
		extent := max(high, -b.low[axis])
		distance += extent * extent
	}
	return math.Sqrt(distance)
}

// halves cuts across the longest side.
func (b box) halves() (lower, upper box) {
	longest := 0
	for axis := range b.low {
		if b.high[axis]-b.low[axis] > b.high[longest]-b.low[longest] {
			longest = axis
		}
	}
	lower, upper = box{b.low, slices.Clone(b.high)}, box{slices.Clone(b.low), b.high}
	middle := (b.low[longest] + b.high[longest]) / 2
	lower.high[longest], upper.low[longest] = middle, middle
	return lower, upper
}

// radius halves the bounding box until the region's part of each piece is shown
// to be within allowed, or a point of it is found beyond.
func (p *program) radius(allowed float64) (atLeast, atMost float64) {
	whole := box{p.low, p.high}
	open := []box{whole}
	for boxes := 0; len(open) > 0; boxes++ {
		b := open[len(open)-1]
		open = open[:len(open)-1]
		bound := b.farthest()
		if bound > allowed {
			bound = p.boundWithin(b)
		}
		switch {
		case bound <= allowed:
			atMost = max(atMost, bound)
		case p.farthest > allowed || boxes >= maxBoxes || math.IsInf(bound, 1):
			return p.farthest, whole.farthest()
		default:
			lower, upper := b.halves()
			open = append(open, lower, upper)
		}
	}
	return p.farthest, atMost
}

// boundWithin bounds |x| over the region's part of a box. The box lies in the ball
// around its centre c through its corners, where |x|² ≤ 2c·x - |c|² + radius².
func (p *program) boundWithin(b box) float64 {
	centre := make([]float64, p.dim)
	radius2 := 0.0
	for axis, high := range b.high {
		centre[axis] = (b.low[axis] + high) / 2
		radius2 += (high - centre[axis]) * (high - centre[axis])
	}
	length := norm(centre)
	if length == 0 {
		return math.Sqrt(radius2)
	}
	for axis := range centre {
		centre[axis] /= length
	}
	return math.Sqrt(max(0, 2*length*p.maximise(centre)-length*length+radius2))
}
