package corner

import (
	"math"
	"slices"

	"wellspaced/engine/cell"
	"wellspaced/engine/internal/vec"
)

// Clipper is a Solver that can also take neighbours one at a time, so that a
// search can stop where they no longer touch the cell.
type Clipper interface {
	Solver
	// Begin starts a cell that has its Limit and no neighbours.
	Begin(c *Cell)
	// Take adds a neighbour to the cell, unless its bisector surely misses it.
	Take(c *Cell, q []float64, dist2 float64) bool
	// End is what Solve would return for the neighbours taken.
	End(c *Cell, corner []float64) (upper float64)
}

// NewExact returns the solver that builds the whole cell by clipping. The
// dimension must not exceed cell.MaxDim.
func NewExact(dim int) Clipper {
	if dim == 2 {
		return &planar{}
	}
	return &spatial{}
}

// thinnest is the least distance from the site to a bisector, in Limits. A
// nearer one is moved out to it, or rounding could cut the whole cell away.
const thinnest = 1e-13

func (c *Cell) level(dist2 float64) float64 {
	if least := 2 * thinnest * c.Limit; dist2 < least*least {
		return math.Sqrt(dist2) * least / 2
	}
	return dist2 / 2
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
	if c.clears(c.Dist2[i], excess) {
		s.contacts[i] = clearOf
	}
}

func (s *clipped) keep(c *Cell, q []float64, dist2, excess float64) bool {
	if c.clears(dist2, excess) {
		return false
	}
	c.Add(q, dist2)
	s.contacts = append(s.contacts, undecided)
	return true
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

func (s *planar) Begin(c *Cell) {
	s.contacts = vec.Resize(s.contacts, len(c.Dist2))
	s.polygon.Reset(c.Limit)
}

func (s *planar) Take(c *Cell, q []float64, dist2 float64) bool {
	return s.keep(c, q, dist2, s.polygon.Clip(q[0], q[1], c.level(dist2), int32(len(c.Dist2))))
}

func (s *planar) Solve(c *Cell, corner []float64) float64 {
	s.Begin(c)
	for i, d2 := range c.Dist2 {
		s.note(c, i, s.polygon.Clip(c.Neighbours[2*i], c.Neighbours[2*i+1], c.level(d2), int32(i)))
	}
	return s.End(c, corner)
}

func (s *planar) End(c *Cell, corner []float64) float64 {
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
	return c.clears(c.Dist2[i], s.polygon.Excess(c.Neighbours[2*i], c.Neighbours[2*i+1], c.Dist2[i]/2))
}

type spatial struct {
	clipped
	polytope cell.Polytope
	order    []uint64
}

// SortKey packs an index under the leading bits of a squared distance, which
// is order enough. The index is uint32(key).
func SortKey(dist2 float64, index int) uint64 {
	return math.Float64bits(dist2)>>32<<32 | uint64(index)
}

func (s *spatial) Begin(c *Cell) {
	s.contacts = vec.Resize(s.contacts, len(c.Dist2))
	s.polytope.Reset(c.Dim, c.Limit)
}

func (s *spatial) Take(c *Cell, q []float64, dist2 float64) bool {
	return s.keep(c, q, dist2, s.polytope.Clip(q, c.level(dist2), int32(len(c.Dist2))))
}

func (s *spatial) Solve(c *Cell, corner []float64) float64 {
	s.Begin(c)
	s.order = s.order[:0]
	for i, d2 := range c.Dist2 {
		s.order = append(s.order, SortKey(d2, i))
	}
	// Near neighbours first: they make most of the far ones miss.
	slices.Sort(s.order)
	for _, key := range s.order {
		if c.Halted() {
			return c.Limit
		}
		i := int(uint32(key))
		s.note(c, i, s.polytope.Clip(c.At(i), c.level(c.Dist2[i]), int32(i)))
	}
	return s.End(c, corner)
}

func (s *spatial) End(c *Cell, corner []float64) float64 {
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
	return c.clears(c.Dist2[i], s.polytope.Excess(c.At(i), c.Dist2[i]/2))
}
