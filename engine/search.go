package engine

import "math"

// roundingMargin is the relative error allowed for in a length. It is far above
// that of a few subtractions, and errs towards keeping an edge.
const roundingMargin = 1e-12

// within reports whether a squared length is at most twice the bound.
func within(dist2, bound float64) bool {
	reach := 2 * (1 + roundingMargin) * bound
	return dist2 <= reach*reach
}

// search gathers the vertices that may be Delaunay neighbours of the new node p
// into members and cell, going outwards from q. It returns a bound on the cell
// of p: each corner of it lay in the old cell of one of them.
//
// Edges between cage vertices are not stored. The cage counts as a clique.
func (r *refiner) search(p, q int32) (bound float64) {
	r.startSearch()
	r.mark(p)
	r.members = r.members[:0]
	r.cell.Reset()
	r.visit(p, q, math.Inf(1))
	// Where nearly all are joined to all, testing each vertex once beats following every edge.
	l := &r.layers[r.nodes[p].layer]
	edgesLeft, atCage := 4*int(l.size)+sweepAfter, false
	for i := 0; i < len(r.members); i++ {
		v := r.members[i]
		outradius := r.nodes[v].outradius
		bound = max(bound, outradius)
		if edgesLeft < 0 {
			continue
		}
		if !r.Paper {
			edgesLeft -= int(r.degree(v))
		}
		var candidates []int32
		if edgesLeft < 0 {
			candidates, outradius = r.nodesOf(r.nodes[p].layer), math.Inf(1)
		} else {
			candidates = r.neighbours(v)
		}
		for _, w := range candidates {
			if !r.marked(w) {
				r.visit(p, w, outradius)
			}
		}
		if r.nodes[v].kind == Cage && !atCage {
			atCage = true
			r.visitCage(p)
		}
	}
	if r.nodes[p].kind == Cage {
		r.keepMembers(func(i int) bool { return r.nodes[r.members[i]].kind != Cage })
	}
	return bound
}

// sweepAfter is how many edges a search follows, however small its layer.
const sweepAfter = 2000

// nodesOf lists a layer's nodes, until the next call.
func (r *refiner) nodesOf(layer int32) []int32 {
	r.listing = r.listing[:0]
	for v := r.layers[layer].centre; len(r.listing) < int(r.layers[layer].size); v++ {
		if r.nodes[v].layer == layer {
			r.listing = append(r.listing, v)
		}
	}
	return r.listing
}

func (r *refiner) visitCage(p int32) {
	for _, w := range r.layers[r.nodes[p].layer].cage {
		if !r.marked(w) {
			r.visit(p, w, math.Inf(1))
		}
	}
}

// visit tests w, reached from a vertex whose outradius is at most reachedFrom.
func (r *refiner) visit(p, w int32, reachedFrom float64) {
	n := &r.nodes[w]
	dist2 := between(r.gap, r.position(p), r.position(w))
	// A cage vertex has no bound of its own. Where its facet with p meets that
	// of the vertex it is reached from, that vertex's bound holds for both.
	if n.kind == Cage && !r.Paper && !within(dist2, reachedFrom) {
		return
	}
	r.mark(w)
	test := TooFar
	if within(dist2, n.outradius) {
		r.members, test = append(r.members, w), Admitted
		r.cell.Add(r.gap, dist2)
	}
	if r.watched() {
		r.announceVisit(p, w, dist2, test)
	}
}

func (r *refiner) announceVisit(p, w int32, dist2 float64, test Test) {
	e := r.emit(SearchVisit, p, w)
	e.Test = test
	e.Distance, e.Outradius = math.Sqrt(dist2), r.nodes[w].outradius
	if test == Admitted && (r.nodes[p].kind != Cage || r.nodes[w].kind != Cage) {
		r.announceEdge(p, w)
	}
}

func (r *refiner) announceEdge(u, v int32) {
	if r.watched() {
		r.emit(EdgeAdded, u, v)
	}
}

// keepMembers filters members and cell together. keep sees each index before
// anything at or after it has moved.
func (r *refiner) keepMembers(keep func(i int) bool) {
	kept := 0
	for i, v := range r.members {
		if !keep(i) {
			continue
		}
		if kept != i {
			r.members[kept], r.cell.Dist2[kept] = v, r.cell.Dist2[i]
			for k, x := range r.cell.At(i) {
				r.cell.Neighbours[kept*r.dim+k] = x
			}
		}
		kept++
	}
	r.members, r.cell.Dist2 = r.members[:kept], r.cell.Dist2[:kept]
	r.cell.Neighbours = r.cell.Neighbours[:kept*r.dim]
}
