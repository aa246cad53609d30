package engine

import (
	"math"

	"wellspaced/engine/internal/vec"
)

// walk follows the ray from an input vertex to the target, cell by cell, and
// returns the vertex whose cell holds the target. It never returns to a cell,
// so a ray through a corner of a lattice cannot send it in circles.
func (r *refiner) walk(from, row int32) int32 {
	r.startSearch()
	between(r.ray, r.position(from), r.target)
	current := from
	for steps := 0; ; steps++ {
		r.mark(current)
		next, fraction := r.exit(current)
		if next < 0 {
			r.stats.LongestWalk = max(r.stats.LongestWalk, steps)
			return current
		}
		if r.watched() {
			e := r.emit(WalkStep, next, current)
			e.Row, e.Distance = row, fraction
		}
		current = next
	}
}

// exit returns the neighbour whose bisector the ray crosses first, among those
// that have the target on their side, and how far along the ray it does so.
func (r *refiner) exit(v int32) (next int32, fraction float64) {
	here := r.position(v)
	between(r.step, here, r.target)
	next, fraction = -1, math.Inf(1)
	for _, w := range r.neighbours(v) {
		dist2 := between(r.gap, here, r.position(w))
		beyond := vec.Dot(r.gap, r.step) - dist2/2
		if beyond <= 0 || r.marked(w) {
			continue
		}
		crossing := 1.0
		if slope := vec.Dot(r.gap, r.ray); slope > 0 {
			crossing = 1 - beyond/slope
		}
		if crossing < fraction {
			next, fraction = w, crossing
		}
	}
	return next, max(0, fraction)
}
