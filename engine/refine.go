package engine

import (
	"math"

	"wellspaced/engine/internal/vec"
)

// refine adds vertices until no cell is bad.
func (r *refiner) refine() error {
	for next := 0; next < len(r.queue); next++ {
		v := r.queue[next]
		r.nodes[v].queued = false
		if r.nodes[v].stale {
			r.resolve(v)
		}
		if !r.isBad(v) {
			continue
		}
		if err := r.allow(1); err != nil {
			return err
		}
		if err := r.refineCell(v); err != nil {
			return err
		}
	}
	r.queue = r.queue[:0]
	return nil
}

// refineCell inserts the far corner of v. Where that would crowd or leave the
// cage, it adds a cage vertex in the corner's direction instead.
func (r *refiner) refineCell(v int32) error {
	n, corner := r.nodes[v], r.step
	l := &r.layers[n.layer]
	copy(corner, r.corner(v))
	reach := vec.Norm(corner)
	if !(reach > 2*n.inradius) {
		return &LooseBoundError{Vertex: int(n.id), Tau: r.Tau, Needed: 2 / r.Factor}
	}
	site, outward := r.ray, r.gap
	between(site, r.position(l.centre), r.position(v))
	copy(outward, site)
	vec.AddScaled(outward, 1, corner)

	var p int32
	if fromCentre := vec.Norm(outward); fromCentre+reach/2 <= l.radius || r.pullBack(corner, site, n) {
		p = r.newVertex(n.layer)
		vec.AddScaled(corner, 1, r.offset(v))
		row := r.reanchor(v, corner)
		r.place(p, Steiner, row, r.points.At(int(row)), corner)
		r.announce(SteinerInsert, p, v)
	} else {
		vec.Scale(outward, l.radius/fromCentre)
		p = r.addCageVertex(n.layer, outward)
		r.stats.CageSplits++
		r.announce(CageSplit, p, v)
	}
	r.regularInsert(p, v)
	if !r.Paper { // or it has just been solved, as a neighbour of p
		r.updateAspect(v)
	}
	r.queueIfBad(v)
	return nil
}

// reanchor rewrites an offset from the input point of v as one from the nearest
// input point that a neighbour uses, and returns its row. An inherited anchor
// would stay far away as cells shrink, until the offset had no digits left.
func (r *refiner) reanchor(v int32, offset []float64) int32 {
	from := r.position(v)[:r.dim]
	best := v
	shortest := vec.Dot(offset, offset)
	for _, w := range r.neighbours(v) {
		dist2 := 0.0
		for k, x := range r.position(w)[:r.dim] {
			x = (from[k] - x) + offset[k]
			dist2 += float64(x * x)
		}
		if dist2 < shortest {
			best, shortest = w, dist2
		}
	}
	for k, x := range r.position(best)[:r.dim] {
		offset[k] += from[k] - x
	}
	return r.nodes[best].row
}

// pullBackHalvings places a corner to a millionth of its distance. Any place in
// the range would be valid.
const pullBackHalvings = 20

// pullBack slides a corner towards its site until it is well inside the cage's
// sphere, and reports whether it is then still as far out as
// the corner of any bad cell is known to be. In high dimensions the sphere is so
// roomy that cage splits alone would need exponentially many vertices.
func (r *refiner) pullBack(corner, site []float64, n node) bool {
	if r.dim <= maxLowDim {
		return false
	}
	radius, reach := r.layers[n.layer].radius, vec.Norm(corner)
	inside := func(t float64) bool {
		squares := 0.0
		for k, x := range site {
			x += float64(t * corner[k])
			squares += float64(x * x)
		}
		return math.Sqrt(squares)+float64(t*reach)/2 <= radius
	}
	low, high := r.Tau*r.Factor*n.inradius/reach, 1.0
	if low > high || !inside(low) {
		return false
	}
	for range pullBackHalvings {
		if middle := (low + high) / 2; inside(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	vec.Scale(corner, low)
	return true
}
