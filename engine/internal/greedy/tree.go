package greedy

import (
	"context"
	"math"
	"slices"
	"sync"

	"wellspaced/internal/kd"
)

const leafSize, parallelSize = 16, 20_000

// tree is a balanced k-d tree in heap layout: node 1 is the root, and the
// children of node i split its slots at the middle.
type tree struct {
	dim    int
	nodes  int
	rows   []int32   // by slot
	coords []float64 // by slot
	boxes  []float64 // by node: low and high, for each axis
}

func newTree(ctx context.Context, dim int, coords []float64) tree {
	n := len(coords) / dim
	t := tree{dim: dim, nodes: 2, rows: make([]int32, n), coords: slices.Clone(coords)}
	for size := n; size > leafSize; size = (size + 1) / 2 {
		t.nodes *= 2
	}
	for i := range t.rows {
		t.rows[i] = int32(i)
	}
	t.boxes = make([]float64, t.nodes*2*dim)
	t.build(ctx, 1, 0, n)
	return t
}

func (t *tree) point(slot int) []float64 { return t.coords[slot*t.dim:][:t.dim] }

func (t *tree) box(node int) []float64 { return t.boxes[node*2*t.dim:][:2*t.dim] }

func (t *tree) build(ctx context.Context, node, from, to int) {
	if to-from > parallelSize && ctx.Err() != nil {
		return
	}
	box, widest := t.box(node), 0
	for axis := range t.dim {
		low := t.coords[from*t.dim+axis]
		high := low
		for i := from*t.dim + axis; i < to*t.dim; i += t.dim {
			if x := t.coords[i]; x < low {
				low = x
			} else if x > high {
				high = x
			}
		}
		box[2*axis], box[2*axis+1] = low, high
		if high-low > box[2*widest+1]-box[2*widest] {
			widest = axis
		}
	}
	if to-from <= leafSize {
		return
	}
	middle := (from + to) / 2
	kd.Items{Numbers: t.rows, Places: t.coords, Dim: t.dim}.Partition(widest, from, middle, to-1, middle)
	// Nothing can be refined until the tree stands, so every core helps.
	if to-from > parallelSize {
		var left sync.WaitGroup
		left.Go(func() { t.build(ctx, 2*node, from, middle) })
		defer left.Wait()
	} else {
		t.build(ctx, 2*node, from, middle)
	}
	t.build(ctx, 2*node+1, middle, to)
}

// boxDist2 never exceeds the rounded squared distance to a point of the node,
// since it rounds the same way on smaller terms.
func (t *tree) boxDist2(node int, at []float64) float64 {
	box, sum := t.box(node), 0.0
	for axis, x := range at {
		// At most one is positive, and g+|g| is exactly twice that, with no branch.
		below, above := box[2*axis]-x, x-box[2*axis+1]
		gap := ((below + math.Abs(below)) + (above + math.Abs(above))) / 2
		sum += float64(gap * gap)
	}
	return sum
}
