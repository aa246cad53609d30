package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/internal/kd"
)

// index is a k-d tree of the input points, which needs no pointers. A branch is
// a range of rows. The one in its middle parts the rest, and stands for them all
// when they are too many to draw.
type index struct {
	points engine.Points // in the order of rows, so that a search reads memory in order
	rows   []int32
	reach  []float64 // by middle: how far from it the branch extends
	axes   []uint8   // by middle: the axis that it parts
}

// branch is a range of index.rows.
type branch struct{ from, to int32 }

func (b branch) middle() int32 { return (b.from + b.to) / 2 }
func (b branch) size() int     { return int(b.to - b.from) }
func (b branch) halves() (branch, branch) {
	return branch{b.from, b.middle()}, branch{b.middle() + 1, b.to}
}

func (f *frame) index() *index {
	if f.memo.index == nil {
		f.memo.index = newIndex(f.t.Input)
	}
	return f.memo.index
}

func newIndex(points engine.Points) *index {
	n := points.Len()
	points.Coords = slices.Clone(points.Coords)
	x := &index{points: points, rows: make([]int32, n), reach: make([]float64, n), axes: make([]uint8, n)}
	for row := range x.rows {
		x.rows[row] = int32(row)
	}
	b := indexBuilder{x, points.Coords, make([]float64, points.Dim), make([]float64, points.Dim)}
	b.split(x.root())
	return x
}

func (x *index) root() branch { return branch{0, int32(len(x.rows))} }

// point returns the row that stands for a branch, and where it is.
func (x *index) point(b branch) (int32, []float64) {
	return x.rows[b.middle()], x.points.At(int(b.middle()))
}

// indexBuilder moves the coordinates along with the rows.
type indexBuilder struct {
	*index
	coords    []float64
	low, high []float64
}

func (x *indexBuilder) split(b branch) {
	if b.size() < 2 {
		return
	}
	dim, widest := x.points.Dim, 0
	for axis := range dim {
		low, high := math.Inf(1), math.Inf(-1)
		for i := int(b.from)*dim + axis; i < int(b.to)*dim; i += dim {
			if x.coords[i] < low {
				low = x.coords[i]
			}
			if x.coords[i] > high {
				high = x.coords[i]
			}
		}
		x.low[axis], x.high[axis] = low, high
		if axis <= math.MaxUint8 && high-low > x.high[widest]-x.low[widest] {
			widest = axis
		}
	}
	items := kd.Items{Numbers: x.rows, Places: x.coords, Dim: dim}
	items.Partition(widest, int(b.from), int(b.middle()), int(b.to)-1, int(b.to)-1)
	sum := 0.0
	for axis, at := range x.coords[int(b.middle())*dim:][:dim] {
		side := max(at-x.low[axis], x.high[axis]-at)
		sum += side * side
	}
	x.reach[b.middle()], x.axes[b.middle()] = math.Sqrt(sum), uint8(widest)
	below, above := b.halves()
	x.split(below)
	x.split(above)
}

// neighbour is an input point near a place.
type neighbour struct {
	slot    int32   // in the index
	squared float64 // its distance
}

// nearest fills a list with the input points nearest to a place, in order, and
// returns as much of it as was filled. Equal points count once.
func (x *index) nearest(at timeline.Place, found []neighbour) []neighbour {
	search := nearSearch{x, at, found[:0], len(found)}
	search.visit(x.root())
	return search.found
}

type nearSearch struct {
	*index
	at     timeline.Place
	found  []neighbour
	wanted int
}

func (s *nearSearch) visit(b branch) {
	if b.size() < 1 {
		return
	}
	_, point := s.point(b)
	place, squared := timeline.Place{Base: point}, 0.0
	for axis := range point {
		gap := s.at.Toward(place, axis)
		squared += gap * gap
	}
	s.consider(neighbour{b.middle(), squared})
	near, far := b.halves()
	gap := s.at.Toward(place, int(s.axes[b.middle()]))
	if gap < 0 {
		near, far = far, near
	}
	s.visit(near)
	if s.reach[b.middle()] > 0 && s.improves(gap*gap) { // with no reach, all are copies of the middle
		s.visit(far)
	}
}

func (s *nearSearch) improves(squared float64) bool {
	return len(s.found) < s.wanted || squared < s.found[s.wanted-1].squared
}

func (s *nearSearch) consider(n neighbour) {
	if !s.improves(n.squared) {
		return
	}
	for _, other := range s.found {
		if other.squared == n.squared && slices.Equal(s.points.At(int(other.slot)), s.points.At(int(n.slot))) {
			return
		}
	}
	s.found = s.found[:min(len(s.found)+1, s.wanted)]
	i := len(s.found) - 1
	for ; i > 0 && s.found[i-1].squared > n.squared; i-- {
		s.found[i] = s.found[i-1]
	}
	s.found[i] = n
}
