package mesh

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"wellspaced/app/internal/exact"
	"wellspaced/engine"
)

// Gap is the way from a row to the sphere, the facet or the segment that a proof tests it against.
// It has all its digits however short it is, which the far corners of a facet cannot give a picture.
type Gap struct {
	Row    int32     `json:"row"`
	Toward []float64 `json:"toward"` // of length 1
	Length float64   `json:"length"`
}

// GapOf returns the gap that a proof turns on, or nil if it has none.
func GapOf(points engine.Points, p Proof) *Gap {
	s := space{points}
	switch {
	case p.HasSphere():
		return s.gapToSphere(p)
	case len(p.Bare) == 3:
		return s.gapToFlat([]int32{p.Bare[0], p.Bare[2]}, p.Bare[1])
	case p.Point != nil && p.Facet != nil:
		return s.gapToFlat(p.Facet, *p.Point)
	case p.Point != nil && p.Segments != nil:
		return s.gapToFlat(p.Segments[0][:], *p.Point)
	case len(p.Corners) == 1 && p.Segments == nil && p.Marker == nil:
		return s.leastHeight(p.Corners[0])
	}
	return nil
}

// PlaneOfFlat returns a gap of no length, across the plane of a tetrahedron that has no volume. Others get nil.
func PlaneOfFlat(points engine.Points, corners []int32) *Gap {
	s := space{points}
	if len(corners) != 4 || s.Dim != 3 || s.side(corners[:3], corners[3]) != 0 {
		return nil
	}
	_, unit := math.Frexp(s.longestEdge(corners))
	for i, row := range corners {
		if normal := s.normal(slices.Concat(corners[:i], corners[i+1:]), unit); r3.Norm(normal) > 0 {
			normal = r3.Unit(normal)
			return &Gap{Row: row, Toward: []float64{normal.X, normal.Y, normal.Z}}
		}
	}
	return nil
}

func (s space) gapToSphere(p Proof) *Gap {
	outward := floats.SubTo(make([]float64, s.Dim), s.at(*p.Point), s.at(p.Ball.Row))
	floats.Sub(outward, p.Ball.Offset)
	if floats.Norm(outward, 2) == 0 { // from the centre, every way is as short
		outward = slices.Clone(p.Ball.Offset)
	}
	return newGap(*p.Point, outward, p.Size)
}

func newGap(row int32, way []float64, length float64) *Gap {
	floats.Scale(1/floats.Norm(way, 2), way)
	if !(length > 0) || math.IsInf(length, 0) || floats.HasNaN(way) {
		return nil
	}
	return &Gap{Row: row, Toward: way, Length: length}
}

func (s space) leastHeight(corners []int32) (least *Gap) {
	for i, row := range corners {
		gap := s.gapToFlat(slices.Concat(corners[:i], corners[i+1:]), row)
		if gap != nil && (least == nil || gap.Length < least.Length) {
			least = gap
		}
	}
	return least
}

// gapToFlat measures to the line of an edge, in 2D or 3D, or to the plane of a face.
func (s space) gapToFlat(flat []int32, row int32) *Gap {
	_, unit := math.Frexp(s.longestEdge(flat))
	if len(flat) == 3 {
		way := r3.Scale(-float64(s.side(flat, row)), s.normal(flat, unit))
		return newGap(row, []float64{way.X, way.Y, way.Z}, s.height(flat, row))
	}
	corners, edgeUnit := s.scaled(flat)
	edge := r3.Scale(math.Ldexp(1, edgeUnit-unit), corners[1])
	normal := s.normal([]int32{flat[0], flat[1], row}, unit)
	way := r3.Cross(edge, normal)
	return newGap(row, []float64{way.X, way.Y, way.Z}[:s.Dim], math.Ldexp(r3.Norm(normal)/r3.Norm(edge), unit))
}

// normal returns the cross product of a triangle's first edges, with lengths in units of 2^unit.
func (s space) normal(triangle []int32, unit int) r3.Vec {
	shadowArea := func(u, v int) float64 {
		if max(u, v) >= s.Dim {
			return 0
		}
		var shadow [3][]float64
		for i, row := range triangle {
			shadow[i] = []float64{s.at(row)[u], s.at(row)[v]}
		}
		return exact.Determinant(unit, shadow[:]...)
	}
	return r3.Vec{X: shadowArea(1, 2), Y: shadowArea(2, 0), Z: shadowArea(0, 1)}
}
