// Package cage builds η-cages: sets of unit vectors such that every unit vector
// is within η of one of them.
//
// The cover is computed, never assumed. The direction worst served by a cage
// points at the farthest corner of the polytope {x : c·x ≤ 1 for all c}, and
// that corner's distance is one over the cosine of the cover angle.
package cage

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/engine/cell"
	"wellspaced/engine/internal/vec"
)

// MaxSize bounds a cage: the ellipsoid solver searches along every direction.
const MaxSize = 4096

// maxClippedDim is the last dimension in which the polar polytope stays small.
const maxClippedDim = 5

// Cage is a set of directions that always includes both ways along every axis.
type Cage struct {
	Dim        int
	Directions []float64
	Cos        float64 // cosine of the largest angle from any direction to the cage
}

// Len returns the number of directions.
func (c Cage) Len() int { return len(c.Directions) / c.Dim }

// At returns direction i.
func (c Cage) At(i int) []float64 { return c.Directions[i*c.Dim:][:c.Dim] }

// Eta returns the largest distance from a unit vector to the cage.
func (c Cage) Eta() float64 { return math.Sqrt(2 - 2*c.Cos) }

// Axes returns the coarsest cage, the corners of the cross-polytope.
func Axes(dim int) Cage { return signVectors(dim, 1) }

// New returns a cage whose Eta is at most eta.
func New(dim int, eta float64) (Cage, error) {
	wanted := 1 - float64(eta*eta)/2
	var c Cage
	switch {
	case dim == 2:
		c = polygon(wanted)
	case dim <= maxClippedDim:
		c = fillGaps(dim, wanted)
	default:
		c = Axes(dim)
		for k := 2; k <= dim && c.Cos < wanted && signVectorCount(dim, k) <= MaxSize; k++ {
			c = signVectors(dim, k)
		}
	}
	if c.Cos < wanted {
		return c, fmt.Errorf("in %d dimensions it needs over %d directions; %.3g is the finest available",
			dim, MaxSize, math.Ceil(c.Eta()*1000)/1000)
	}
	return c, nil
}

// polygon returns a regular polygon, turned a quarter at a time so that the
// axes are exact.
func polygon(wanted float64) Cage {
	perQuarter := 1
	cover := func() float64 { return math.Cos(math.Pi / float64(4*perQuarter)) }
	for cover() < wanted && 4*perQuarter < MaxSize {
		perQuarter++
	}
	c := Cage{Dim: 2, Cos: cover()}
	for i := range perQuarter {
		sin, cos := math.Sincos(math.Pi / 2 * float64(i) / float64(perQuarter))
		c.Directions = append(c.Directions, cos, sin)
	}
	for i := range 3 * perQuarter {
		c.Directions = append(c.Directions, 0-c.At(i)[1], c.At(i)[0])
	}
	return c
}

// fillGaps adds the worst-served direction to the axes until the cover is met.
func fillGaps(dim int, wanted float64) Cage {
	c := Axes(dim)
	var polar cell.Polytope
	polar.Reset(dim, 2*float64(dim))
	for clipped := 0; ; {
		for ; clipped < c.Len(); clipped++ {
			polar.Clip(c.At(clipped), 1, int32(clipped))
		}
		corner, distance := polar.Farthest()
		c.Cos = min(1, 1/distance)
		if c.Cos >= wanted || c.Len() == MaxSize {
			return c
		}
		c.Directions = append(c.Directions, polar.Corner(corner)...)
		vec.Scale(c.At(clipped), 1/distance)
	}
}

// signVectors returns the directions with entries in {-1, 0, 1}, of which at
// most k are not zero.
func signVectors(dim, k int) Cage {
	c := Cage{Dim: dim, Cos: signVectorCover(dim, k)}
	signs := make([]float64, dim)
	var extend func(from, used int)
	extend = func(from, used int) {
		for axis := from; axis < dim && used < k; axis++ {
			for _, sign := range []float64{1, -1} {
				signs[axis] = sign
				direction := slices.Clone(signs)
				vec.Scale(direction, 1/math.Sqrt(float64(used+1)))
				c.Directions = append(c.Directions, direction...)
				extend(axis+1, used+1)
			}
			signs[axis] = 0
		}
	}
	extend(0, 0)
	return c
}

// signVectorCover finds the polar's farthest corner in closed form. Sorted by
// size, the first i entries of a polar point sum to at most √i for i ≤ k. The
// longest such point meets the first j of those bounds and the k-th, and has
// equal entries after the j-th.
func signVectorCover(dim, k int) float64 {
	longest, head := 0.0, 0.0
	for j := range k {
		root := math.Sqrt(float64(j))
		tail := (math.Sqrt(float64(k)) - root) / float64(k-j)
		longest = max(longest, head+float64(float64(dim-j)*tail*tail))
		next := math.Sqrt(float64(j+1)) - root
		head += float64(next * next)
	}
	return 1 / math.Sqrt(longest)
}

func signVectorCount(dim, k int) int {
	total, term := 0, 1
	for i := 1; i <= k && total <= MaxSize; i++ {
		term = term * 2 * (dim - i + 1) / i
		total += term
	}
	return total
}
