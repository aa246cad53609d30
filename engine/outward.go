package engine

import (
	"wellspaced/engine/internal/corner"
	"wellspaced/engine/internal/fast"
)

// frontier holds the vertices that a search has reached and not yet tested, in
// shells by their distance. It gives them out nearest shell first.
type frontier struct {
	heads   [corner.Shells]int32 // of each shell's list: an index in entries, plus one
	entries []frontierEntry
	lowest  int     // the shells under it are empty
	least2  float64 // the squared distance of the first shell
}

type frontierEntry struct {
	node, next int32
}

func (f *frontier) reset(least2 float64) {
	clear(f.heads[:])
	f.entries = f.entries[:0]
	f.lowest, f.least2 = corner.Shells, least2
}

func (f *frontier) push(node int32, dist2 float64) {
	shell := corner.Shell(dist2, f.least2)
	f.entries = append(f.entries, frontierEntry{node, f.heads[shell]})
	f.heads[shell] = int32(len(f.entries))
	f.lowest = min(f.lowest, shell)
}

// pop returns -1 once there are none.
func (f *frontier) pop() int32 {
	for ; f.lowest < corner.Shells; f.lowest++ {
		if head := f.heads[f.lowest]; head > 0 {
			f.heads[f.lowest] = f.entries[head-1].next
			return f.entries[head-1].node
		}
	}
	return -1
}

// growNearestFirst is growCell for four dimensions and more. There a test costs
// enough to be worth ordering them all, so that few vertices are admitted only
// to be hidden by nearer ones.
//
// It also tests fewer. Each corner of the new cell lies on dim bisectors whose
// vertices are all joined, and shares all but one with the next corner. The
// neighbours of q give a first corner. So any other vertex can wait until
// dim-1 members are joined to it. That fails only if the Limit cuts corners
// off, and then the search is repeated, unless the Limit is the horizon.
func (r *refiner) growNearestFirst(p, q int32) (upper float64) {
	here, l := r.position(p), &r.layers[r.nodes[p].layer]
	quorum := uint32(r.dim - 1)
	if r.cell.Limit >= l.horizon() {
		quorum = 1
	}
	r.beginCell(p, quorum)
	r.frontier.reset(between(r.gap, here, r.position(q)))
	r.extendFrontier(p, r.markNew([]int32{q}))
	atCage := false
	for w := r.frontier.pop(); w >= 0 && !r.cell.Halted(); w = r.frontier.pop() {
		if !r.admitIfTouching(here, w) {
			continue
		}
		if w == q {
			r.extendFrontier(p, r.markNew(r.neighbours(w)))
		} else {
			r.extendFrontier(p, r.vote(r.neighbours(w), quorum))
		}
		if r.nodes[w].kind == Cage && !atCage {
			atCage = true
			r.extendFrontier(p, r.markNew(l.cage))
		}
	}
	return r.clipper.End(&r.cell, r.corner(p))
}

// extendFrontier adds the candidates whose 2R balls hold p.
func (r *refiner) extendFrontier(p int32, candidates []int32) {
	here := r.position(p)
	fast.Prefetch(r.places, 2*r.dim, candidates)
	fast.Prefetch(r.nodes, 1, candidates)
	for _, w := range candidates {
		if dist2 := between(r.gap, here, r.position(w)); within(dist2, r.nodes[w].outradius) {
			r.frontier.push(w, dist2)
		} else {
			r.noteVisit(w, TooFar, dist2)
		}
	}
}
