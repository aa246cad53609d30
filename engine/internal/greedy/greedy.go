// Package greedy computes the farthest-point order of a point set.
//
// Points sit in a k-d tree whose every node knows its farthest waiting point.
// Choosing a point lowers the distances around it, and only the subtrees whose
// box is nearer than their farthest point can change, so a step costs about
// log n plus the points that it takes over.
package greedy

import (
	"context"
	"math"

	"wellspaced/engine/internal/vec"
)

// Step is one point of the order.
type Step struct {
	Row         int32
	Predecessor int32   // the nearest earlier row, or -1 for the first
	Radius      float64 // the distance to the predecessor
	// Slack times Radius is as far as any waiting point is from those chosen. It is 1 for the farthest.
	Slack float64
}

// MaxSlack is the most that Slack can be. At 2, points begin to snap at the default τ.
const MaxSlack = 1.25

// Order yields the greedy permutation. Ties go to the lowest row, and a
// tied predecessor to the one chosen first.
//
// Only its first steps are exact. The rest sweep through the tree, again and again,
// and take any point within MaxSlack of the farthest. One step is then near the
// last, and finds its neighbours in the cache.
type Order struct {
	tree
	dist2   []float64 // by slot: squared distance to the chosen set
	nearest []int32   // by slot: the chosen row at that distance
	far     []farthest
	chosen  []float64
	row     int32

	exactLeft int
	enough2   float64 // the squared distance that the present sweep takes
}

type farthest struct {
	dist2     float64
	row, slot int32
}

func (a farthest) beats(b farthest) bool {
	return a.dist2 > b.dist2 || (a.dist2 == b.dist2 && a.row < b.row)
}

// New starts an order at the row first, which Next does not repeat. If the
// context ends first, the order is not to be used.
func New(ctx context.Context, dim int, coords []float64, first int32, exactSteps int) *Order {
	o := &Order{tree: newTree(ctx, dim, coords), exactLeft: exactSteps}
	if ctx.Err() != nil {
		return o
	}
	o.dist2 = make([]float64, len(o.rows))
	o.nearest = make([]int32, len(o.rows))
	o.far = make([]farthest, o.nodes)
	for i := range o.dist2 {
		o.dist2[i] = math.Inf(1)
	}
	for i := range o.far {
		o.far[i].dist2 = math.Inf(1)
	}
	o.choose(first, coords[int(first)*dim:][:dim])
	return o
}

// Next returns the waiting point farthest from those chosen, or nearly. It reports
// false once every waiting point is at distance zero.
func (o *Order) Next() (Step, bool) {
	farthest2, slot := o.far[1].dist2, int(o.far[1].slot)
	if farthest2 == 0 {
		return Step{}, false
	}
	if o.exactLeft > 0 {
		o.exactLeft--
	} else {
		slot = o.sweep(farthest2)
	}
	step := Step{
		Row: o.rows[slot], Predecessor: o.nearest[slot],
		Radius: math.Sqrt(o.dist2[slot]), Slack: math.Sqrt(farthest2 / o.dist2[slot]),
	}
	o.choose(step.Row, o.point(slot))
	return step, true
}

// sweep returns the farthest slot of the first leaf that has one far enough, and lowers the bar once none is.
func (o *Order) sweep(farthest2 float64) int {
	if o.enough2 == 0 || o.enough2 > farthest2 {
		o.enough2 = max(farthest2/(MaxSlack*MaxSlack), math.SmallestNonzeroFloat64)
	}
	node, from, to := 1, 0, len(o.rows)
	for to-from > leafSize {
		middle := (from + to) / 2
		if o.far[2*node].dist2 >= o.enough2 {
			node, to = 2*node, middle
		} else {
			node, from = 2*node+1, middle
		}
	}
	return int(o.far[node].slot)
}

// Nearest calls visit with every row and the chosen row nearest to it.
func (o *Order) Nearest(visit func(row, nearest int32)) {
	for slot, row := range o.rows {
		visit(row, o.nearest[slot])
	}
}

func (o *Order) choose(row int32, at []float64) {
	o.row, o.chosen = row, at
	o.lower(1, 0, len(o.rows))
}

// lower updates the subtree over the slots from:to for the point just chosen.
func (o *Order) lower(node, from, to int) {
	if to-from <= leafSize {
		o.lowerLeaf(node, from, to)
		return
	}
	left := 2 * node
	right := 2*node + 1
	middle := (from + to) / 2
	if o.boxDist2(left, o.chosen) < o.far[left].dist2 {
		o.lower(left, from, middle)
	}
	if o.boxDist2(right, o.chosen) < o.far[right].dist2 {
		o.lower(right, middle, to)
	}
	if o.far[right].beats(o.far[left]) {
		left = right
	}
	o.far[node] = o.far[left]
}

func (o *Order) lowerLeaf(node, from, to int) {
	best := farthest{dist2: -1}
	for slot := from; slot < to; slot++ {
		if d2 := vec.Dist2(o.chosen, o.point(slot)); d2 < o.dist2[slot] {
			o.dist2[slot], o.nearest[slot] = d2, o.row
		}
		if next := (farthest{o.dist2[slot], o.rows[slot], int32(slot)}); next.beats(best) {
			best = next
		}
	}
	o.far[node] = best
}
