package engine

import (
	"math"

	"wellspaced/engine/internal/greedy"
	"wellspaced/engine/internal/vec"
)

func (r *refiner) insertFirst(row int32) {
	if r.watched() {
		e := r.next(InputChosen)
		e.Row, e.Other = row, -1
	}
	r.layers = append(r.layers, layer{parent: -1, shared: -1})
	r.placeInput(r.newVertex(0), row, -1)
}

// insert adds one input point, in the way that its nearest vertex calls for.
func (r *refiner) insert(step greedy.Step) error {
	row, from := step.Row, r.handles[step.Predecessor]
	if r.watched() {
		e := r.emit(InputChosen, from, from)
		e.Vertex = 0
		e.Row, e.Distance = row, step.Radius
	}
	copy(r.target, r.points.At(int(row)))
	q := r.walk(from, row)
	nearest := r.nodes[q]
	if vec.Dist2(r.points.At(int(row)), r.position(q)) < MinSeparation*MinSeparation {
		return &SeparationError{[2]int{int(row), int(nearest.row)}}
	}
	distance := math.Sqrt(between(r.gap, r.position(q), r.target))
	reach := distance * step.Slack // no waiting input is farther than this from those placed

	isSecond := r.vertices == 1
	switch {
	case nearest.kind == Steiner:
		r.snap(row, q, distance)
		return r.allow(0)
	case isSecond || (!r.Flat && reach < nearest.inradius/r.K):
		if err := r.allow(r.cage.Len() + 1); err != nil {
			return err
		}
		q = r.newLayer(row, q, distance, reach)
	default:
		if err := r.allow(1); err != nil {
			return err
		}
	}
	p := r.newVertex(r.nodes[q].layer)
	r.placeInput(p, row, q)
	r.regularInsert(p, q)
	return nil
}

func (r *refiner) placeInput(p, row, nearest int32) {
	r.place(p, Input, row, r.points.At(int(row)), nil)
	r.handles[row] = p
	r.stats.Inputs++
	r.announce(Insert, p, nearest)
}

// announce emits the arrival of p in the cell of q, or of -1.
func (r *refiner) announce(t EventType, p, q int32) {
	if !r.watched() {
		return
	}
	e := r.emit(t, p, q)
	e.Kind, e.Row = r.nodes[p].kind, r.nodes[p].row
	if e.Kind != Input {
		e.Offset = r.keep(r.offset(p))
	}
	if q >= 0 {
		e.Distance = math.Sqrt(between(r.gap, r.position(q), r.position(p)))
	}
	if t != Insert {
		e.Inradius, e.Outradius = r.nodes[q].inradius, r.nodes[q].outradius
	}
}

// regularInsert joins the placed node p to the graph. It cuts the cell of q.
func (r *refiner) regularInsert(p, q int32) {
	switch {
	case r.nodes[p].kind == Cage:
		r.search(p, q)
	case r.clipper != nil:
		r.guidedSearch(p, q)
		r.pruneMembers(p, false)
	default:
		r.solve(p, r.search(p, q))
		r.pruneMembers(p, false)
	}
	for i, v := range r.members {
		r.link(p, v)
		r.noteNeighbour(v, r.cell.At(i), r.cell.Dist2[i])
	}
	r.visited = append(r.visited[:0], r.members...)
	r.queueIfBad(p)
	for _, v := range r.visited {
		if r.cell.Halted() {
			return
		}
		r.updateAspect(v)
	}
}

// snap replaces the Steiner point q with the input point in its cell.
func (r *refiner) snap(row, q int32, distance float64) {
	r.stats.Snaps++
	if r.watched() {
		e := r.emit(Snap, q, -1)
		e.Row, e.Distance = row, distance
	}
	next, nearest := int32(-1), math.Inf(1)
	for _, v := range r.neighbours(q) {
		if d2 := between(r.gap, r.position(v), r.target); d2 < nearest {
			next, nearest = v, d2
		}
	}
	r.deleteVertex(q)
	r.placeInput(q, row, next)
	r.regularInsert(q, next)
}

// deleteVertex hands the cell of q to its neighbours. Any two of them may now
// be Delaunay neighbours, so it joins them all and prunes.
func (r *refiner) deleteVertex(q int32) {
	r.visited = append(r.visited[:0], r.neighbours(q)...)
	r.setNeighbours(q, nil)
	for _, v := range r.visited {
		r.drop(v, q)
		dist2 := between(r.gap, r.position(q), r.position(v))
		r.announcePrune(q, v, Deleted, dist2)
		grown := (math.Sqrt(dist2) + r.nodes[q].outradius) * (1 + roundingMargin)
		r.nodes[v].outradius = max(r.nodes[v].outradius, grown)
	}
	for i, u := range r.visited {
		if r.cell.Halted() {
			return
		}
		r.startSearch()
		for _, w := range r.neighbours(u) {
			r.mark(w)
		}
		for _, v := range r.visited[:i] {
			if !r.marked(v) && (r.nodes[u].kind != Cage || r.nodes[v].kind != Cage) {
				r.link(u, v)
				r.announceEdge(u, v)
			}
		}
	}
	for _, v := range r.visited {
		if r.nodes[v].kind != Cage && !r.cell.Halted() {
			r.resolve(v)
			r.queueIfBad(v)
		}
	}
}
