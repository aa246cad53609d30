package mesh

import (
	"cmp"
	"math/big"
	"slices"

	"wellspaced/engine"
)

// extent returns the range of an edge's coordinates on an axis.
func (s space) extent(edge []int32, axis int) [2]float64 {
	a, b := s.at(edge[0])[axis], s.at(edge[1])[axis]
	return [2]float64{min(a, b), max(a, b)}
}

// varyingAxis returns an axis along which the points of a 2D edge are in order.
func (s space) varyingAxis(edge []int32) int {
	if s.at(edge[0])[0] == s.at(edge[1])[0] {
		return 1
	}
	return 0
}

// edgeIsCovered reports whether edges on the same line cover the whole of one.
func (s space) edgeIsCovered(edge []int32, others [][]int32) bool {
	axis := s.varyingAxis(edge)
	slices.SortFunc(others, func(a, b []int32) int { return cmp.Compare(s.extent(a, axis)[0], s.extent(b, axis)[0]) })
	bare := s.extent(edge, axis)
	for _, other := range others {
		if covered := s.extent(other, axis); covered[0] <= bare[0] {
			bare[0] = max(bare[0], covered[1])
		}
	}
	return bare[0] >= bare[1]
}

// faceIsCovered reports whether triangles in the same plane cover the whole of one.
// It cuts each of them away from it, in rational arithmetic, and sees whether anything is left.
func (s space) faceIsCovered(face []int32, others [][]int32) bool {
	axis := 0
	for turnAround(axis, s.at(face[0]), s.at(face[1]), s.at(face[2])) == 0 {
		axis++
	}
	// The shadow has the face in its first three rows, and one of the others in the rest.
	shadow := space{engine.Points{Dim: 2, Coords: make([]float64, 12)}}
	cast := func(first int32, triangle []int32) {
		for i, row := range triangle {
			place := shadow.at(first + int32(i))
			place[0], place[1] = s.at(row)[(axis+1)%3], s.at(row)[(axis+2)%3]
		}
	}
	cast(0, face)
	bare := []polygon{shadow.triangle(0)}
	for _, other := range others {
		cast(3, other)
		if !shadow.areApart([]int32{0, 1, 2}, []int32{3, 4, 5}) {
			bare = subtract(bare, shadow.triangle(3))
		}
	}
	return len(bare) == 0
}

// polygon is convex and anticlockwise, with some area.
type polygon [][2]*big.Rat

// triangle returns that of three rows in succession.
func (s space) triangle(first int32) (p polygon) {
	for _, at := range s.places(first, first+1, first+2) {
		p = append(p, [2]*big.Rat{new(big.Rat).SetFloat64(at[0]), new(big.Rat).SetFloat64(at[1])})
	}
	if s.side([]int32{first, first + 1}, first+2) < 0 {
		slices.Reverse(p)
	}
	return p
}

func subtract(pieces []polygon, cutter polygon) (left []polygon) {
	for _, piece := range pieces {
		for i := 0; i < len(cutter) && piece != nil; i++ {
			var outside polygon
			piece, outside = piece.split(cutter[i], cutter[(i+1)%len(cutter)])
			if outside != nil {
				left = append(left, outside)
			}
		}
	}
	return left
}

// split returns the parts to the left and to the right of the line from a to b. One with no area is nil.
func (p polygon) split(a, b [2]*big.Rat) (left, right polygon) {
	minus := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }
	times := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
	dx, dy := minus(b[0], a[0]), minus(b[1], a[1])
	heights := make([]*big.Rat, len(p))
	for i, corner := range p {
		heights[i] = minus(times(dx, minus(corner[1], a[1])), times(dy, minus(corner[0], a[0])))
	}
	if slices.MinFunc(heights, (*big.Rat).Cmp).Sign() >= 0 {
		return p, nil
	}
	if slices.MaxFunc(heights, (*big.Rat).Cmp).Sign() <= 0 {
		return nil, p
	}
	for i, corner := range p {
		next := (i + 1) % len(p)
		if heights[i].Sign() >= 0 {
			left = append(left, corner)
		}
		if heights[i].Sign() <= 0 {
			right = append(right, corner)
		}
		if heights[i].Sign()*heights[next].Sign() < 0 {
			share := new(big.Rat).Quo(heights[i], minus(heights[i], heights[next]))
			var crossing [2]*big.Rat
			for axis, x := range corner {
				crossing[axis] = minus(x, times(share, minus(x, p[next][axis])))
			}
			left, right = append(left, crossing), append(right, crossing)
		}
	}
	return left, right
}
