package mesh

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
	"wellspaced/engine"
)

// space is points in 2D or 3D, with tests on their rows.
type space struct{ engine.Points }

func (s space) at(row int32) []float64 { return s.At(int(row)) }

func (s space) places(rows ...int32) [][]float64 {
	out := make([][]float64, len(rows))
	for i, row := range rows {
		out[i] = s.at(row)
	}
	return out
}

func (s space) distance(a, b int32) float64 { return floats.Distance(s.at(a), s.at(b), 2) }

// sideOfPlace is the orientation of the simplex made of a facet and then a place.
func (s space) sideOfPlace(facet []int32, place []float64) int {
	if len(facet) == 2 {
		return exact.Turn(s.at(facet[0]), s.at(facet[1]), place)
	}
	return exact.Orient(s.at(facet[0]), s.at(facet[1]), s.at(facet[2]), place)
}

func (s space) side(facet []int32, row int32) int {
	if slices.Contains(facet, row) {
		return 0
	}
	return s.sideOfPlace(facet, s.at(row))
}

// sides reports which open sides of a facet hold some of the rows.
func (s space) sides(facet, rows []int32) (below, above bool) {
	for _, row := range rows {
		side := s.side(facet, row)
		below, above = below || side < 0, above || side > 0
	}
	return below, above
}

// halfSpace is the open side of a facet on which sideOfPlace has some sign.
type halfSpace struct {
	space
	facet  []int32
	sign   int
	normal [3]int // the signs of a vector that points into it
	corner []float64
}

func (h *halfSpace) set(s space, facet []int32, sign int) {
	h.space, h.sign = s, sign
	h.facet = append(h.facet[:0], facet...)
	h.corner = slices.Grow(h.corner[:0], s.Dim)[:s.Dim]
	a, b := s.at(facet[0]), s.at(facet[1])
	if s.Dim == 2 {
		h.normal = [3]int{sign * compare(a[1], b[1]), sign * compare(b[0], a[0])}
		return
	}
	for axis := range 3 {
		h.normal[axis] = sign * turnAround(axis, a, b, s.at(facet[2]))
	}
}

func compare(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// turnAround is the turn of three 3D points, seen from the far end of an axis.
func turnAround(axis int, a, b, c []float64) int {
	u, v := (axis+1)%3, (axis+2)%3
	return exact.Turn([]float64{a[u], a[v]}, []float64{b[u], b[v]}, []float64{c[u], c[v]})
}

// reaches reports whether some of a box is in the half-space.
func (h *halfSpace) reaches(box spatial.Box) bool { return h.farthest(box) > 0 }

// touches reports whether some of a box is in the half-space or on its border.
func (h *halfSpace) touches(box spatial.Box) bool { return h.farthest(box) >= 0 }

func (h *halfSpace) farthest(box spatial.Box) int {
	for axis := range h.corner {
		h.corner[axis] = box.Low[axis]
		if h.normal[axis] > 0 {
			h.corner[axis] = box.High[axis]
		}
	}
	return h.sign * h.sideOfPlace(h.facet, h.corner)
}

// areApart reports whether two sets of rows, at least one of them a solid simplex, have hulls whose insides
// do not meet. If any plane parts them, it can be turned until it rests on as many of the rows as fix it.
func (s space) areApart(first, second []int32) bool {
	var buffer [8]int32
	all := append(append(buffer[:0], first...), second...)
	for i, a := range all {
		for j, b := range all[:i] {
			if s.Dim == 2 && s.parts([]int32{a, b}, first, second) {
				return true
			}
			for _, c := range all[:j] {
				if s.Dim == 3 && s.parts([]int32{a, b, c}, first, second) {
					return true
				}
			}
		}
	}
	return false
}

func (s space) parts(plane, first, second []int32) bool {
	for i, row := range plane {
		if slices.Contains(plane[:i], row) {
			return false
		}
	}
	firstBelow, firstAbove := s.sides(plane, first)
	if firstBelow && firstAbove {
		return false
	}
	secondBelow, secondAbove := s.sides(plane, second)
	below, above := firstBelow || secondAbove, firstAbove || secondBelow
	return below != above // neither, if the rows fix no plane
}

// longestEdge returns the greatest distance among some rows.
func (s space) longestEdge(rows []int32) (longest float64) {
	for i, a := range rows {
		for _, b := range rows[:i] {
			longest = max(longest, s.distance(a, b))
		}
	}
	return longest
}

// height returns the distance from a row to the line or plane of a facet.
func (s space) height(facet []int32, row int32) float64 {
	_, unit := math.Frexp(s.longestEdge(facet))
	volume := math.Abs(exact.Determinant(unit, s.places(append(slices.Clip(facet), row)...)...))
	if len(facet) == 2 {
		return math.Ldexp(volume/math.Ldexp(s.distance(facet[0], facet[1]), -unit), unit)
	}
	return math.Ldexp(volume/s.doubleArea(facet, unit), unit)
}

// doubleArea returns twice the area of a triangle in 3D, with lengths in units of 2^unit.
func (s space) doubleArea(triangle []int32, unit int) float64 {
	return r3.Norm(s.normal(triangle, unit))
}

// alongSegment places a 2D row by a segment: the share of the way along it, and the distance to one side.
func (s space) alongSegment(segment [2]int32, row int32) (share, aside float64) {
	a := s.at(segment[0])
	b := s.at(segment[1])
	p := s.at(row)
	length := s.distance(segment[0], segment[1])
	x, y := (b[0]-a[0])/length, (b[1]-a[1])/length
	return (x*(p[0]-a[0]) + y*(p[1]-a[1])) / length, math.Abs(x*(p[1]-a[1]) - y*(p[0]-a[0]))
}

// ulp is the spacing of float64 at the largest coordinate of some rows.
func (s space) ulp(rows ...int32) float64 {
	largest := 0.0
	for _, row := range rows {
		largest = max(largest, floats.Norm(s.at(row), math.Inf(1)))
	}
	return largest - math.Nextafter(largest, 0)
}
