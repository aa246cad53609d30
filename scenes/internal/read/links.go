package read

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// Links is what a file says about how its points join. Each index is a row, from 0.
type Links struct {
	Segments   [][2]int32
	Closing    []int32 // rows that only repeat the first of a ring
	Triangles  [][3]int32
	Tetrahedra [][4]int32
	Holes      engine.Points
	// Err is the first fault among these. The points are good all the same.
	Err error
}

// links gathers Links while a file is read. Until finish, an index counts the
// file's rows, bad ones too, and may be out of range.
type links struct {
	Links
	unit         string // what a place counts
	highest      int    // the greatest index so far
	highestPlace int
	others       int // cells that are of no kind kept here
}

// shape is a kind of cell, as far as it matters here.
type shape int

const (
	otherShape shape = iota // such as a hexahedron
	pointShape
	lineShape // any chain of segments
	polygonShape
	stripShape // of triangles
	tetrahedronShape
)

// cellKind is how to read a format's type of cell.
type cellKind struct {
	shape shape
	// order picks the corners among the nodes, of which a curved cell has more. Nil takes them all.
	order []int
}

var (
	twoCorners   = []int{0, 1}
	threeCorners = []int{0, 1, 2}
	fourCorners  = []int{0, 1, 2, 3}
)

func (k *links) fail(err error) {
	if k.Err == nil {
		k.Err = err
	}
}

func (k *links) failAt(place int, cause string) {
	if k.Err == nil {
		k.Err = fmt.Errorf("%s %d: %s", k.unit, place, cause)
	}
}

// indices counts the indices held.
func (k *links) indices() int { return 2*len(k.Segments) + 3*len(k.Triangles) + 4*len(k.Tetrahedra) }

func (k *links) addKind(place int, kind cellKind, nodes []int) {
	if kind.order == nil {
		k.add(place, kind.shape, nodes)
		return
	}
	if len(nodes) < len(kind.order) {
		k.failAt(place, fmt.Sprintf("the element has %d corners where its kind has %d", len(nodes), len(kind.order)))
		return
	}
	var corners [4]int
	for i, node := range kind.order {
		corners[i] = nodes[node]
	}
	k.add(place, kind.shape, corners[:len(kind.order)])
}

// add keeps a cell. A polygon is fanned from its first corner.
func (k *links) add(place int, s shape, corners []int) {
	if s == otherShape {
		k.others++
		return
	}
	if s == pointShape || len(corners) < 2 || !k.admit(place, corners) {
		return
	}
	at := func(i int) int32 { return int32(corners[i]) }
	switch {
	case s == lineShape || len(corners) == 2:
		for i := 1; i < len(corners); i++ {
			k.Segments = append(k.Segments, [2]int32{at(i - 1), at(i)})
		}
	case s == polygonShape:
		for i := 2; i < len(corners); i++ {
			k.Triangles = append(k.Triangles, [3]int32{at(0), at(i - 1), at(i)})
		}
	case s == stripShape:
		for i := 2; i < len(corners); i++ {
			flip := i % 2 // so that all turn the same way
			k.Triangles = append(k.Triangles, [3]int32{at(i - 2 + flip), at(i - 1 - flip), at(i)})
		}
	default:
		k.Tetrahedra = append(k.Tetrahedra, [4]int32{at(0), at(1), at(2), at(3)})
	}
}

const noSuchVertex = "the element names a vertex that the file does not have"

// admit checks what it can. Vertices may still follow, so the highest index waits for finish.
func (k *links) admit(place int, corners []int) bool {
	highest := slices.Max(corners)
	switch {
	case slices.Min(corners) < 0 || highest >= MaxPoints:
		k.failAt(place, noSuchVertex)
		return false
	case k.indices()+3*len(corners) > maxValues:
		k.failAt(place, fmt.Sprintf("the elements hold more indices than the limit of %d", maxValues))
		return false
	case highest > k.highest:
		k.highest, k.highestPlace = highest, place
	}
	return true
}

// addWords keeps a cell whose corners are text, and count from base.
func (k *links) addWords(place int, kind cellKind, words []string, base int) {
	nodes := make([]int, len(words))
	for i, word := range words {
		n, ok := count(word)
		nodes[i] = n - base
		if !ok {
			nodes[i] = -1
		}
	}
	k.addKind(place, kind, nodes)
}

// index turns a stored number into an index, or into -1.
func index(x float64) int {
	if x >= 0 && x <= math.MaxInt32 && x == math.Trunc(x) {
		return int(x)
	}
	return -1
}

// addPath joins the rows from first up to end. Where the last repeats the
// first, the path goes back to the first instead. A ring is closed in any case.
func (k *links) addPath(first, end int, repeats, isRing bool) {
	if repeats && end-first > 2 {
		end--
		k.Closing = append(k.Closing, int32(end))
		isRing = true
	}
	for row := first + 1; row < end; row++ {
		k.Segments = append(k.Segments, [2]int32{int32(row - 1), int32(row)})
	}
	if isRing && end-first > 2 {
		k.Segments = append(k.Segments, [2]int32{int32(end - 1), int32(first)})
	}
}

// finish renumbers the links for the rows that were kept, and counts those that
// lost a corner. dropped lists the other rows in order.
func (k *links) finish(rows int, dropped []badRow) (lost int) {
	if k.highest >= rows {
		k.failAt(k.highestPlace, noSuchVertex)
	} else if len(dropped) == 0 {
		return 0
	}
	renumber := func(corners []int32) bool {
		for i, corner := range corners {
			before, isDropped := slices.BinarySearchFunc(dropped, int(corner), func(bad badRow, row int) int {
				return bad.row - row
			})
			if isDropped {
				lost++
			}
			if isDropped || int(corner) >= rows {
				return false
			}
			corners[i] -= int32(before)
		}
		return true
	}
	k.Segments = keep(k.Segments, func(s *[2]int32) bool { return renumber(s[:]) })
	k.Triangles = keep(k.Triangles, func(s *[3]int32) bool { return renumber(s[:]) })
	k.Tetrahedra = keep(k.Tetrahedra, func(s *[4]int32) bool { return renumber(s[:]) })
	cells := lost
	k.Closing = keep(k.Closing, func(row *int32) bool {
		one := []int32{*row}
		ok := renumber(one)
		*row = one[0]
		return ok
	})
	return cells
}

// keep filters in place, and lets the test change what it keeps.
func keep[T any](items []T, test func(*T) bool) []T {
	kept := items[:0]
	for i := range items {
		if test(&items[i]) {
			kept = append(kept, items[i])
		}
	}
	return kept
}

// projectHoles gives the holes the columns that were chosen for the points, if they have them.
func (k *links) projectHoles(chosen []int) {
	holes := k.Holes
	k.Holes = engine.Points{}
	if len(holes.Coords) == 0 || slices.Max(chosen) >= holes.Dim {
		return
	}
	k.Holes.Dim = len(chosen)
	for i := range holes.Len() {
		for _, axis := range chosen {
			k.Holes.Coords = append(k.Holes.Coords, holes.At(i)[axis])
		}
	}
}
