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
		r.place(p, Steiner, n.row, r.points.At(int(n.row)), corner)
		r.announce(SteinerInsert, p, v)
	} else {
		vec.Scale(outward, l.radius/fromCentre)
		p = r.addCageVertex(n.layer, outward)
		r.stats.CageSplits++
		r.announce(CageSplit, p, v)
	}
	r.regularInsert(p, v)
	r.updateAspect(v)
	return nil
}

// pullBack slides a corner towards its site until it is well inside the hull
// of a cross-polytope cage, and reports whether it is then still as far out as
// the corner of any bad cell is known to be. In high dimensions the sphere is so
// roomy that cage splits alone would need exponentially many vertices.
func (r *refiner) pullBack(corner, site []float64, n node) bool {
	if r.dim <= maxAutoExactDim {
		return false
	}
	radius, reach := r.layers[n.layer].radius, vec.Norm(corner)
	inside := func(t float64) bool {
		sum, squares := 0.0, 0.0
		for k, x := range site {
			x += float64(t * corner[k])
			sum, squares = sum+math.Abs(x), squares+float64(x*x)
		}
		return sum <= radius && math.Sqrt(squares)+float64(t*reach)/2 <= radius
	}
	low, high := r.Tau*r.Factor*n.inradius/reach, 1.0
	if low > high || !inside(low) {
		return false
	}
	for range 20 {
		if middle := (low + high) / 2; inside(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	vec.Scale(corner, low)
	return true
}
