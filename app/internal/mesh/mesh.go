// Package mesh reads what another mesher made of an input, and proves what is wrong with it and with the
// input's segments. Package diagnose puts the proofs into words.
package mesh

import (
	"cmp"
	"fmt"
	"slices"

	"wellspaced/app/internal/exact"
	"wellspaced/engine"
)

// Mesh is triangles or tetrahedra over an input.
type Mesh struct {
	Name string
	// Points has the Inputs rows of the input first, and then any vertices that the mesher added.
	Points engine.Points
	Inputs int
	// Indices has the rows of each element's Corners side by side: 3 or 4 of them.
	Indices []int32
	Corners int
	// Midside rows are the further nodes of curved elements. They are used, but are no corners.
	Midside []int32
	// Segments are edges that the mesher had to keep, as pairs of rows.
	Segments [][2]int32
	// Markers has a place in each region that is to stay bare. It has no dimension unless the outline could have some.
	Markers engine.Points
	// Slack is how far printing may have moved an added vertex off its segment.
	Slack float64
	Base  int      // the index that the file gives its first point
	Notes []string // choices made in reading it, for the user
}

// HasMarkers reports whether the outline says which regions are holes, even if none is.
func (m *Mesh) HasMarkers() bool { return m.Markers.Dim == 2 && m.Points.Dim == 2 }

// Len returns the number of elements.
func (m *Mesh) Len() int { return len(m.Indices) / m.Corners }

// noun picks the word for triangles or that for tetrahedra.
func (m *Mesh) noun(flat, solid string) string {
	if m.Corners == 4 {
		return solid
	}
	return flat
}

// Noun is the word for an element.
func (m *Mesh) Noun() string { return m.noun("triangle", "tetrahedron") }

// Nouns is that for several.
func (m *Mesh) Nouns() string { return m.noun("triangles", "tetrahedra") }

// FacetNoun is the word for a facet.
func (m *Mesh) FacetNoun() string { return m.noun("edge", "face") }

// SphereNoun is the word for a circumsphere.
func (m *Mesh) SphereNoun() string { return m.noun("circle", "sphere") }

// Size counts the elements in words, as in "12 triangles".
func (m *Mesh) Size() string {
	if m.Len() == 1 {
		return "1 " + m.Noun()
	}
	return fmt.Sprint(m.Len(), " ", m.Nouns())
}

// SegmentName gives the points at a segment's ends, counted from 1.
func SegmentName(segment [2]int32) string {
	return fmt.Sprintf("%d–%d", min(segment[0], segment[1])+1, max(segment[0], segment[1])+1)
}

// Element returns the rows of an element's corners, as the file orders them. It is not a copy.
func (m *Mesh) Element(i int32) []int32 { return m.Indices[int(i)*m.Corners:][:m.Corners:m.Corners] }

// IsSurface reports whether the mesh is triangles that bend through space, and so has no volume to judge.
func (m *Mesh) IsSurface() bool {
	return m.Corners == 3 && m.Points.Dim == 3 && levelAxis(m.Points) < 0
}

// IsPlanar reports whether points are in 2D, or on a level plane in 3D.
func IsPlanar(points engine.Points) bool { return points.Dim == 2 || levelAxis(points) >= 0 }

// PlaneAxes returns the two axes of a mesh of triangles that is level in 3D, or else nil.
func (m *Mesh) PlaneAxes() []int {
	if level := levelAxis(m.Points); level >= 0 && m.Corners == 3 {
		return slices.Delete([]int{0, 1, 2}, level, level+1)
	}
	return nil
}

// levelAxis returns an axis on which 3D points all have one coordinate, or -1.
func levelAxis(points engine.Points) int {
	for axis := 2; axis >= 0 && points.Dim == 3; axis-- {
		i := axis
		for i < len(points.Coords) && points.Coords[i] == points.Coords[axis] {
			i += 3
		}
		if i >= len(points.Coords) {
			return axis
		}
	}
	return -1
}

// without returns points that lack an axis.
func without(points engine.Points, axis int) engine.Points {
	out := engine.Points{Dim: points.Dim - 1, Coords: make([]float64, 0, points.Len()*(points.Dim-1))}
	for i, x := range points.Coords {
		if i%points.Dim != axis {
			out.Coords = append(out.Coords, x)
		}
	}
	return out
}

// Ball has its centre at a row plus an offset, which keeps its digits at any zoom.
type Ball struct {
	Row    int32     `json:"row"`
	Offset []float64 `json:"offset"`
	Radius float64   `json:"radius"`
}

// Proof is one fault, as data to draw. A field that does not bear on the fault is empty.
// All numbers count from 0, and rows are those of Mesh.Points.
type Proof struct {
	// Elements are at fault, and Corners has the rows of each.
	Elements []int32    `json:"elements,omitempty"`
	Corners  [][]int32  `json:"corners,omitempty"`
	Segments [][2]int32 `json:"segments,omitempty"`
	// Facet is the edge or the face at which the fault shows.
	Facet []int32 `json:"facet,omitempty"`
	// Rim has facets around a hole.
	Rim [][]int32 `json:"rim,omitempty"`
	// Bare is a thin triangle of a hole. Its second corner joins the two edges of the Rim, and Size is its height.
	Bare []int32 `json:"bare,omitempty"`
	// Marker is the number of a hole marker.
	Marker *int32 `json:"marker,omitempty"`
	// Point is inside the Ball, or beyond the Facet, or near the segment, or at the angle.
	Point *int32 `json:"point,omitempty"`
	// Ball is the first element's circumsphere; or, with no radius, where two segments cross or the Marker is.
	Ball *Ball `json:"ball,omitempty"`
	// Signs answer the deciding test. With a circumsphere that is the in-sphere test of the Point. Otherwise it
	// is the orientation of the Facet or the first segment with the Point, or else of the element.
	Signs *exact.Signs `json:"signs,omitempty"`
	// Size is an angle in degrees, or else a length: how deep, how far or how long.
	Size float64 `json:"size"`
	// Gap is set by whoever will draw the proof: see GapOf.
	Gap *Gap `json:"gap,omitempty"`
	// Power is r² - d², for the Ball's radius r and the Point's distance d from its centre. When each point x is
	// lifted to the height |x|², that is how far the Point is below the element.
	Power float64 `json:"-"`
	// Margin is how far the deciding test was from a tie, as a share of the lengths in it.
	Margin float64 `json:"-"`
}

// HasSphere reports whether the proof is of a point inside a circumsphere.
func (p Proof) HasSphere() bool { return p.Ball != nil && p.Ball.Radius > 0 && p.Point != nil }

// IsOfUnusedPoint reports whether the Point is one that no element has.
func (p Proof) IsOfUnusedPoint() bool { return p.Point != nil && p.Facet == nil && p.Segments == nil }

// IsOfRepeat reports whether the proof is of two elements that have the same corners.
func (p Proof) IsOfRepeat() bool {
	sorted := func(i int) []int32 { return slices.Sorted(slices.Values(p.Corners[i])) }
	return len(p.Corners) == 2 && slices.Equal(sorted(0), sorted(1))
}

// Flip returns the edge that should replace the Facet of two triangles that are not Delaunay, or else nil.
func (p Proof) Flip() []int32 {
	if !p.HasSphere() || len(p.Corners) != 2 || len(p.Facet) != 2 {
		return nil
	}
	for _, row := range p.Corners[0] {
		if !slices.Contains(p.Facet, row) {
			return []int32{row, *p.Point}
		}
	}
	return nil
}

// Rows returns each row that the proof involves once, starting with the Ball's.
func (p Proof) Rows() (rows []int32) {
	add := func(more ...int32) {
		for _, row := range more {
			if !slices.Contains(rows, row) {
				rows = append(rows, row)
			}
		}
	}
	if p.Ball != nil {
		add(p.Ball.Row)
	}
	for _, part := range slices.Concat(p.Corners, p.Rim) {
		add(part...)
	}
	add(p.Bare...)
	for _, segment := range p.Segments {
		add(segment[:]...)
	}
	if p.Point != nil {
		add(*p.Point)
	}
	return rows
}

// wrongSigns counts the kinds of float64 arithmetic that get the deciding test wrong.
func (p Proof) wrongSigns() (count int) {
	if p.Signs == nil {
		return 0
	}
	for _, sign := range []*int{&p.Signs.Float64, p.Signs.Lifted} {
		if sign != nil && *sign != p.Signs.Exact {
			count++
		}
	}
	return count
}

// Faults are those of one kind.
type Faults struct {
	Count   int
	AtLeast bool    // there may be more than were counted
	Proofs  []Proof // of up to MaxProofs, worst first
	// Places has the rows of many more elements or facets at fault, to mark in a picture of the whole mesh.
	Places [][]int32
}

const (
	// MaxProofs is how many faults of a kind are proved.
	MaxProofs = 20
	// maxMeasured is how many faults of a kind are sought or measured, where that is costly.
	maxMeasured = 5000
)

func largestFirst(a, b Proof) int  { return cmp.Compare(b.Size, a.Size) }
func smallestFirst(a, b Proof) int { return cmp.Compare(a.Size, b.Size) }

// cornersOf lists each element of some proofs once.
func cornersOf(proofs []Proof) (places [][]int32) {
	isListed := map[int32]bool{}
	for _, p := range proofs {
		for i, element := range p.Elements[:min(len(p.Elements), 2)] {
			if !isListed[element] {
				isListed[element] = true
				places = append(places, p.Corners[i])
			}
		}
	}
	return places
}

// worst keeps the proofs that come first in an order.
func worst(proofs []Proof, order func(a, b Proof) int) []Proof {
	slices.SortStableFunc(proofs, order)
	return proofs[:min(len(proofs), MaxProofs)]
}
