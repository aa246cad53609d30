package spatial

import (
	"math"
	"slices"

	"wellspaced/engine"
)

// Neighbour is a row, with its distance from some place.
type Neighbour struct {
	Row      int32
	Distance float64
}

// nearest is a search in progress. Until it ends, its distances are squared.
type nearest struct {
	*Tree
	at    []float64
	found []Neighbour
	k     int
	limit float64 // what a point must beat to be among the found
}

// Nearest returns up to k items of a tree of points, nearest first. It writes over a buffer, which may be nil.
func (t *Tree) Nearest(at []float64, k int, buffer []Neighbour) []Neighbour {
	n := nearest{Tree: t, at: at, found: buffer[:0], k: k, limit: math.Inf(1)}
	n.descend(1, 0, len(t.items))
	for i := range n.found {
		n.found[i].Distance = math.Sqrt(n.found[i].Distance)
	}
	return n.found
}

func (n *nearest) descend(node, from, to int) {
	if to-from <= leafSize {
		n.scan(from, to)
		return
	}
	middle, axis := (from+to)/2, int(n.axes[node])
	left, right := 2*node, 2*node+1
	if n.at[axis] < n.bounds[2*n.dim*right+axis] {
		n.descend(left, from, middle)
		if n.reaches(right) {
			n.descend(right, middle, to)
		}
		return
	}
	n.descend(right, middle, to)
	if n.reaches(left) {
		n.descend(left, from, middle)
	}
}

func (n *nearest) reaches(node int) bool {
	box, squared := n.box(node), 0.0
	for axis, x := range n.at {
		if gap := box.Low[axis] - x; gap > 0 {
			squared += float64(gap * gap)
		} else if gap := x - box.High[axis]; gap > 0 {
			squared += float64(gap * gap)
		}
	}
	return squared < n.limit
}

func (n *nearest) scan(from, to int) {
	for i := from; i < to; i++ {
		squared, place := 0.0, n.place(i)
		for axis, x := range n.at {
			squared += float64((x - place[axis]) * (x - place[axis]))
		}
		if squared >= n.limit {
			continue
		}
		if len(n.found) < n.k {
			n.found = append(n.found, Neighbour{})
		}
		found := n.found
		slot := len(found) - 1
		for ; slot > 0 && found[slot-1].Distance > squared; slot-- {
			found[slot] = found[slot-1]
		}
		found[slot] = Neighbour{n.items[i], squared}
		if len(found) == n.k {
			n.limit = found[n.k-1].Distance
		}
	}
}

// Weld returns, for each row, the first row with the same coordinates; and the rows that are their own first.
func Weld(points engine.Points) (first, distinct []int32) {
	first = make([]int32, points.Len())
	// An open table, under half full, of rows counted from 1.
	table := make([]int32, 2*points.Len()+1)
	for row := range first {
		hash := uint64(0)
		for _, x := range points.At(row) {
			hash ^= math.Float64bits(x + 0) // the sum makes -0 into 0
			hash = (hash ^ hash>>32) * 0x9e3779b97f4a7c15
			hash ^= hash >> 29
		}
		slot := int(hash % uint64(len(table)))
		for table[slot] != 0 && !slices.Equal(points.At(int(table[slot]-1)), points.At(row)) {
			slot = (slot + 1) % len(table)
		}
		if table[slot] == 0 {
			table[slot] = int32(row + 1)
			distinct = append(distinct, int32(row))
		}
		first[row] = table[slot] - 1
	}
	return first, distinct
}
