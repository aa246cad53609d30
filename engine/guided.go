package engine

import (
	"math"
	"slices"

	"wellspaced/engine/internal/corner"
)

// pendingVisit is a search visit that waits to be announced.
type pendingVisit struct {
	node  int32
	test  Test
	dist2 float64
}

// A new cell is first sought within cellGuess outradii of the cell that it cuts,
// and then within guessGrowth times as much. They affect only the speed.
const cellGuess, guessGrowth = 4, 16

// guidedSearch is search and solve in one, for a solver that can clip. It
// builds the cell of p as it goes, and passes on only through vertices that
// touch it. The 2R balls alone would admit a ring of vertices at every scale.
//
// It works within a guessed Limit, and starts again if the cell reaches that.
func (r *refiner) guidedSearch(p, q int32) {
	horizon := r.layers[r.nodes[p].layer].horizon()
	limit := cellGuess * r.nodes[q].outradius
	if math.IsInf(limit, 1) {
		limit = guessGrowth * math.Sqrt(between(r.gap, r.position(p), r.position(q)))
	}
	grow := r.growCell
	if r.dim >= corner.MinLazyDim {
		grow = r.growNearestFirst
	}
	for ; ; limit *= guessGrowth {
		r.cell.Limit = min(limit, horizon)
		upper := grow(p, q)
		if upper < r.cell.Limit || limit >= horizon {
			for _, s := range r.pendingVisits {
				r.announceVisit(p, s.node, s.dist2, s.test)
			}
			if upper >= horizon/2 {
				upper = math.Inf(1)
			}
			r.settle(p, upper)
			return
		}
	}
}

func (r *refiner) beginCell(p int32, quorum uint32) {
	r.startVote(quorum)
	r.mark(p)
	r.members, r.pendingVisits = r.members[:0], r.pendingVisits[:0]
	r.cell.Reset()
	r.clipper.Begin(&r.cell)
}

// growCell builds the cell of p breadth first from q, and returns its bound.
func (r *refiner) growCell(p, q int32) (upper float64) {
	r.beginCell(p, 1)
	r.visitNew(p, []int32{q})
	atCage := false
	for i := 0; i < len(r.members); i++ {
		v := r.members[i]
		if i > 0 && r.clipper.Misses(&r.cell, i) {
			continue
		}
		r.visitNew(p, r.neighbours(v))
		if r.nodes[v].kind == Cage && !atCage {
			atCage = true
			r.visitNew(p, r.layers[r.nodes[p].layer].cage)
		}
	}
	return r.clipper.End(&r.cell, r.corner(p))
}

// visitNew tests each new candidate by its ball, and then by the cell, nearest first.
func (r *refiner) visitNew(p int32, candidates []int32) {
	here, keys := r.position(p), r.keys[:0]
	for _, w := range r.markNew(candidates) {
		if dist2 := between(r.gap, here, r.position(w)); within(dist2, r.nodes[w].outradius) {
			keys = append(keys, corner.SortKey(dist2, int(w)))
		} else {
			r.noteVisit(w, TooFar, dist2)
		}
	}
	if r.dim > 2 { // in the plane a wasted cut costs less than the sort
		slices.Sort(keys)
	}
	for _, key := range keys {
		r.admitIfTouching(here, int32(uint32(key)))
	}
	r.keys = keys
}

// admitIfTouching makes w a member, unless its bisector misses the cell so far of the site at here.
func (r *refiner) admitIfTouching(here []float64, w int32) bool {
	dist2 := between(r.gap, here, r.position(w))
	if !r.clipper.Take(&r.cell, r.gap, dist2) {
		r.noteVisit(w, MissesCell, dist2)
		return false
	}
	r.members = append(r.members, w)
	r.noteVisit(w, Admitted, dist2)
	return true
}

func (r *refiner) noteVisit(w int32, test Test, dist2 float64) {
	if r.watched() {
		r.pendingVisits = append(r.pendingVisits, pendingVisit{w, test, dist2})
	}
}
