package corner

import (
	"math"
	"slices"

	"wellspaced/engine/cell"
	"wellspaced/engine/internal/vec"
)

// NewExact returns the solver that builds the whole cell by clipping. The
// dimension must not exceed cell.MaxDim.
func NewExact(dim int) Solver {
	if dim == 2 {
		return &planar{}
	}
	return &spatial{}
}

// contact is what clipping has shown about a neighbour's bisector.
type contact int32

const (
	undecided contact = iota // it reached the cell before later cuts
	clearOf
	bounding
)

type clipped struct{ contacts []contact }

func (*clipped) Factor() float64 { return 1 }

func (s *clipped) note(c *Cell, i int, excess float64) {
	s.contacts[i] = undecided
	if excess < 0 && c.clears(i, excess) {
		s.contacts[i] = clearOf
	}
}

func (s *clipped) bounds(label int32) {
	if label >= 0 {
		s.contacts[label] = bounding
	}
}

type planar struct {
	clipped
	polygon cell.Polygon
}

func (s *planar) Solve(c *Cell, corner []float64) float64 {
	s.contacts = vec.Resize(s.contacts, len(c.Dist2))
	s.polygon.Reset(c.Limit)
	for i, d2 := range c.Dist2 {
		s.note(c, i, s.polygon.Clip(c.Neighbours[2*i], c.Neighbours[2*i+1], d2/2, int32(i)))
	}
	farthest := -1.0
	for _, at := range s.polygon.Corners {
		s.bounds(at.Side)
		if d2 := float64(at.X*at.X) + float64(at.Y*at.Y); d2 > farthest {
			farthest, corner[0], corner[1] = d2, at.X, at.Y
		}
	}
	return math.Sqrt(farthest) + float64(Slack*c.Limit)
}

func (s *planar) Misses(c *Cell, i int) bool {
	if s.contacts[i] != undecided {
		return s.contacts[i] == clearOf
	}
	return c.clears(i, s.polygon.Excess(c.Neighbours[2*i], c.Neighbours[2*i+1], c.Dist2[i]/2))
}

type spatial struct {
	clipped
	polytope cell.Polytope
	order    []uint64
}

// indexMask is the part of a sort key that holds the neighbour's index. The
// rest holds the leading bits of its distance, which is order enough.
const indexMask = 1<<32 - 1

func (s *spatial) Solve(c *Cell, corner []float64) float64 {
	s.contacts, s.order = vec.Resize(s.contacts, len(c.Dist2)), s.order[:0]
	for i, d2 := range c.Dist2 {
		s.order = append(s.order, math.Float64bits(d2)&^indexMask|uint64(i))
	}
	// Near neighbours first: they make most of the far ones miss.
	slices.Sort(s.order)
	s.polytope.Reset(c.Dim, c.Limit)
	for _, key := range s.order {
		i := int(key & indexMask)
		s.note(c, i, s.polytope.Clip(c.At(i), c.Dist2[i]/2, int32(i)))
	}
	for i := range s.polytope.Len() {
		for _, label := range s.polytope.Planes(i) {
			s.bounds(label)
		}
	}
	farthest, distance := s.polytope.Farthest()
	copy(corner, s.polytope.Corner(farthest))
	return distance + float64(Slack*c.Limit)
}

func (s *spatial) Misses(c *Cell, i int) bool {
	if s.contacts[i] != undecided {
		return s.contacts[i] == clearOf
	}
	return c.clears(i, s.polytope.Excess(c.At(i), c.Dist2[i]/2))
}
