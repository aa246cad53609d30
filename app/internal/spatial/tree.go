// Package spatial finds points and boxes by place.
package spatial

import (
	"math"
	"slices"

	"wellspaced/engine"
	"wellspaced/internal/kd"
)

// Box is closed, and parallel to the axes.
type Box struct{ Low, High []float64 }

// Meets reports whether two boxes share a point.
func (b Box) Meets(other Box) bool {
	for axis, low := range b.Low {
		if low > other.High[axis] || b.High[axis] < other.Low[axis] {
			return false
		}
	}
	return true
}

// NewBox returns an empty box.
func NewBox(dim int) Box {
	b := Box{make([]float64, dim), make([]float64, dim)}
	b.Clear()
	return b
}

// Clear empties the box.
func (b Box) Clear() {
	for axis := range b.Low {
		b.Low[axis], b.High[axis] = math.Inf(1), math.Inf(-1)
	}
}

// Add grows the box to hold a point.
func (b Box) Add(point []float64) {
	for axis, x := range point {
		if x < b.Low[axis] {
			b.Low[axis] = x
		}
		if x > b.High[axis] {
			b.High[axis] = x
		}
	}
}

// Surround makes the box the smallest that holds some rows, and then wider on each side by a margin.
func (b Box) Surround(points engine.Points, rows []int32, margin float64) {
	b.Clear()
	for _, row := range rows {
		b.Add(points.At(int(row)))
	}
	for axis := range b.Low {
		b.Low[axis] -= margin
		b.High[axis] += margin
	}
}

// leafSize is the most items in a leaf.
const leafSize = 8

// Tree is a balanced k-d tree. Node 1 holds all the items, and the halves of node i are 2i and 2i+1.
// Any number of goroutines may search it at once.
type Tree struct {
	dim    int
	items  []int32
	places []float64 // a point of each item, in the same order
	bounds []float64 // of each node, low and then high
	axes   []uint8   // along which each node is halved
}

// OfPoints returns a tree whose items are some rows.
func OfPoints(points engine.Points, rows []int32) *Tree {
	t := &Tree{dim: points.Dim, items: slices.Clone(rows), places: make([]float64, 0, len(rows)*points.Dim)}
	for _, row := range rows {
		t.places = append(t.places, points.At(int(row))...)
	}
	nodes := 2
	for size := len(rows); size > leafSize; size = (size + 1) / 2 {
		nodes *= 2
	}
	t.bounds, t.axes = make([]float64, 2*t.dim*nodes), make([]uint8, nodes)
	t.build(1, 0, len(rows))
	return t
}

// OfBoxes returns a tree whose items are the numbers below n. It calls fill to learn the box of each.
func OfBoxes(dim, n int, fill func(item int32, box Box)) *Tree {
	centres := engine.Points{Dim: dim, Coords: make([]float64, 0, n*dim)}
	items := make([]int32, n)
	box := NewBox(dim)
	for item := range int32(n) {
		items[item] = item
		fill(item, box)
		for axis, low := range box.Low {
			centres.Coords = append(centres.Coords, (low+box.High[axis])/2)
		}
	}
	t := OfPoints(centres, items)
	var widen func(node, from, to int) Box
	widen = func(node, from, to int) Box {
		bounds := t.box(node)
		add := func(part Box) {
			bounds.Add(part.Low)
			bounds.Add(part.High)
		}
		if to-from > leafSize {
			add(widen(2*node, from, (from+to)/2))
			add(widen(2*node+1, (from+to)/2, to))
			return bounds
		}
		for _, item := range t.items[from:to] {
			fill(item, box)
			add(box)
		}
		return bounds
	}
	widen(1, 0, n)
	return t
}

// Items returns the items in an order that keeps near ones together. It is not a copy.
func (t *Tree) Items() []int32 { return t.items }

// Bounds returns the box of all the items. It is not a copy.
func (t *Tree) Bounds() Box { return t.box(1) }

func (t *Tree) box(node int) Box {
	both := t.bounds[2*t.dim*node:]
	return Box{both[:t.dim], both[t.dim : 2*t.dim]}
}

func (t *Tree) place(i int) []float64 { return t.places[i*t.dim:][:t.dim] }

func (t *Tree) build(node, from, to int) {
	box := t.box(node)
	box.Clear()
	for i := from; i < to; i++ {
		box.Add(t.place(i))
	}
	if to-from <= leafSize {
		return
	}
	widest := 0
	for axis := range t.dim {
		if box.High[axis]-box.Low[axis] > box.High[widest]-box.Low[widest] {
			widest = axis
		}
	}
	middle := (from + to) / 2
	t.axes[node] = uint8(widest)
	kd.Items{Numbers: t.items, Places: t.places, Dim: t.dim}.Partition(widest, from, middle, to-1, to-1)
	t.build(2*node, from, middle)
	t.build(2*node+1, middle, to)
}

// Search visits the items of each leaf that it can reach through boxes that enter accepts.
// It stops, and returns false, when visit returns false.
func (t *Tree) Search(enter func(Box) bool, visit func(item int32) bool) bool {
	return len(t.items) == 0 || t.search(1, 0, len(t.items), enter, visit)
}

func (t *Tree) search(node, from, to int, enter func(Box) bool, visit func(item int32) bool) bool {
	if !enter(t.box(node)) {
		return true
	}
	if to-from > leafSize {
		middle := (from + to) / 2
		return t.search(2*node, from, middle, enter, visit) && t.search(2*node+1, middle, to, enter, visit)
	}
	for _, item := range t.items[from:to] {
		if !visit(item) {
			return false
		}
	}
	return true
}
