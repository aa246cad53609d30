package engine

import (
	"math"

	"wellspaced/engine/internal/corner"
	"wellspaced/engine/internal/vec"
)

// limitGrowth is the most by which the ball that a solve starts from exceeds
// the cell, however loose its bound. corner.Slack then stays under 1e-7 of it.
const limitGrowth = 512

// noteNeighbour tells v of a new neighbour, from which it lies at gap.
func (r *refiner) noteNeighbour(v int32, gap []float64, dist2 float64) {
	n := &r.nodes[v]
	if dist2 < 4*n.inradius*n.inradius {
		n.inradius = math.Sqrt(dist2) / 2
	}
	// The margin catches a neighbour on the far side of a very thin cell.
	if !n.stale && -vec.Dot(gap, r.corner(v)) > (1-roundingMargin)*dist2/2 {
		n.stale = true
	}
}

func (r *refiner) isBad(v int32) bool {
	n := &r.nodes[v]
	return n.kind != Cage && n.outradius > r.Tau*n.inradius
}

// updateAspect follows an insertion beside v. That only shrinks the cell, so the
// old bound still holds, and v is solved again only if the bound no longer
// shows it to be good, or its list has filled with edges to prune. The paper
// solves it every time. With a lazy solver, a cell that looks bad waits in the
// queue unsolved, since the insertions ahead of it may cut it again.
func (r *refiner) updateAspect(v int32) {
	n := &r.nodes[v]
	if n.kind == Cage {
		return
	}
	worthSolving := (n.stale && r.isBad(v) && !r.lazy) || r.degree(v) >= n.crowded
	if r.Paper || (worthSolving && !n.queued) {
		r.resolve(v)
	}
	r.queueIfBad(v)
}

func (r *refiner) queueIfBad(v int32) {
	n := &r.nodes[v]
	if n.queued || !r.isBad(v) {
		return
	}
	n.queued = true
	r.queue = append(r.queue, v)
	if r.watched() {
		e := r.emit(CellQueued, v, -1)
		e.Inradius, e.Outradius = n.inradius, n.outradius
	}
}

// resolve solves the cell of a node that is in the graph, and prunes its edges.
func (r *refiner) resolve(v int32) {
	r.members = append(r.members[:0], r.neighbours(v)...)
	r.loadCell(v)
	r.solve(v, r.nodes[v].outradius)
	r.pruneMembers(v, true)
	r.setNeighbours(v, r.members)
}

// loadCell fills cell with the members as seen from v.
func (r *refiner) loadCell(v int32) {
	r.cell.Dist2 = vec.Resize(r.cell.Dist2, len(r.members))
	r.cell.Neighbours = vec.Resize(r.cell.Neighbours, len(r.members)*r.dim)
	here := r.position(v)
	for i, w := range r.members {
		r.cell.Dist2[i] = between(r.cell.At(i), here, r.position(w))
	}
}

// solve finds the far corner of the loaded cell of v, given a bound on it.
func (r *refiner) solve(v int32, bound float64) {
	r.settle(v, boundCell(r.solver, &r.cell, r.corner(v), bound, r.layers[r.nodes[v].layer].horizon()))
}

// settle records a solve of the loaded cell.
func (r *refiner) settle(v int32, outradius float64) {
	n := &r.nodes[v]
	n.inradius, n.outradius = r.cell.Inradius(), outradius
	n.stale = r.lazy && !r.isBad(v) // it seeks no corner in a cell that is good
	r.stats.Solves++
	if r.watched() {
		e := r.emit(CornerSolved, v, -1)
		e.Inradius, e.Outradius = n.inradius, n.outradius
		e.Distance, e.Offset = r.cell.Limit, r.keep(r.corner(v))
	}
}

// boundCell returns a certified bound on the cell, or +Inf if it reaches
// towards the horizon, where the graph makes no promise.
func boundCell(solver corner.Solver, cell *corner.Cell, far []float64, bound, horizon float64) float64 {
	most := min(bound, horizon)
	for cell.Limit = min(most, limitGrowth*cell.Inradius()); ; cell.Limit = min(most, limitGrowth*cell.Limit) {
		upper := solver.Solve(cell, far)
		switch {
		case upper >= cell.Limit && cell.Limit < most:
		case bound >= horizon && upper >= horizon/2:
			return math.Inf(1)
		default:
			return min(upper, bound)
		}
	}
}

// pruneMembers drops the members that the solved cell of v shows not to be
// Delaunay neighbours. If they are linked, it drops v from their lists too.
func (r *refiner) pruneMembers(v int32, linked bool) {
	n := &r.nodes[v]
	outradius := n.outradius
	// A lazy solver pays a program for each full test. That is not worth it for
	// members that the search has just tested, or for a list that has grown little.
	r.cell.BoxOnly = r.lazy && (!linked || int32(len(r.members)) < n.crowded)
	r.keepMembers(func(i int) bool {
		test := r.testNeighbour(r.solver, i, outradius)
		if test == Admitted {
			return true
		}
		if linked {
			r.drop(r.members[i], v)
		}
		r.announcePrune(v, r.members[i], test, r.cell.Dist2[i])
		return false
	})
	if !linked || !r.cell.BoxOnly {
		degree := int32(len(r.members))
		n.crowded = degree + degree/2 + 2
	}
}

// testNeighbour says whether member i may touch the cell that solver last solved.
func (r *refiner) testNeighbour(solver corner.Solver, i int, outradius float64) Test {
	switch {
	case !within(r.cell.Dist2[i], outradius):
		return TooFar
	case !r.Paper && solver.Misses(&r.cell, i):
		return MissesCell
	}
	return Admitted
}

func (r *refiner) announcePrune(v, w int32, test Test, dist2 float64) {
	if r.watched() {
		e := r.emit(EdgePrune, v, w)
		e.Test = test
		e.Distance, e.Outradius = math.Sqrt(dist2), r.nodes[v].outradius
	}
}
