package picture

import (
	"math"

	"wellspaced/app/internal/view"
)

// standBack returns how many times wider than its camera a view is drawn. A new cell's solve starts from a
// ball far larger than the cell, so the camera keeps to the cell, and the picture widens to hold the ellipsoid.
func (f *frame) standBack() float64 {
	if f.v.Drill == nil {
		return 1
	}
	run := f.drill()
	if run.Err != nil || len(run.Iterations) == 0 {
		return 1
	}
	index, fitted := max(0, min(f.v.Drill.Iteration, len(run.Iterations))), f.v.FitDrill(f.t).Radius
	before, now := run.widening(max(0, index-1), fitted), run.widening(index, fitted)
	factor := before * math.Pow(now/before, view.Ease(f.v.Phase))
	return max(1, factor*min(1, fitted/f.v.Camera.Radius)) // a camera that is wide enough already stays as it is
}

// widening is the factor on a radius that shows an iteration. It moves in steps,
// between which the ellipsoids are seen to shrink.
func (d *Drill) widening(index int, radius float64) float64 {
	const margin, step = 1.08, 1.5
	if index == len(d.Iterations) {
		return 1
	}
	it := &d.Iterations[index]
	needed := it.reach
	if d.Iterations[0].ownReach(d.Inradius) <= radius { // a tip that leaves the picture is not worth a move
		needed = it.centre.norm()
	}
	return math.Pow(step, max(0, math.Ceil(math.Log(margin*needed/radius)/math.Log(step))))
}

// ownReach bounds the distance from the site to the ellipsoid's shadow, by the largest row sum of its shape.
func (it *Iteration) ownReach(inradius float64) float64 {
	squared := 0.0
	for _, row := range it.shape {
		squared = max(squared, math.Abs(row[0])+math.Abs(row[1])+math.Abs(row[2]))
	}
	return it.centre.norm() + inradius*math.Sqrt(squared)
}

// measureReaches looks ahead, so that within a feasibility run the picture only closes in.
func (d *Drill) measureReaches() {
	for i := len(d.Iterations) - 1; i >= 0; i-- {
		it := &d.Iterations[i]
		it.reach = it.ownReach(d.Inradius)
		if i+1 < len(d.Iterations) && d.Iterations[i+1].Run == it.Run {
			it.reach = max(it.reach, d.Iterations[i+1].reach)
		}
	}
}
