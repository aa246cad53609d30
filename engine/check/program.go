package check

import (
	"context"
	"math"
	"slices"
)

// program is a region known through linear programs, for high dimensions. It
// runs the primal simplex method on a dictionary, in units of the cube.
type program struct {
	ctx       context.Context
	dim       int
	half      float64
	start     []float64 // rows of dim+1: a constant, then a weight for each free variable
	rows      []float64 // the dictionary at the last optimum
	free      []bool    // the columns that are still coordinates, of either sign
	pivots    int
	low, high []float64
	farthest  float64
}

// The first dim rows of a dictionary are the coordinates. The rest are slacks,
// which must not go negative.
func newProgram(ctx context.Context, dim int, half float64, planes []plane) (*program, float64) {
	p := &program{ctx: ctx, dim: dim, half: half, free: make([]bool, dim), pivots: math.MaxInt}
	unit := func(constant float64, axis int, weight float64) {
		p.start = append(p.start, make([]float64, dim+1)...)
		row := p.start[len(p.start)-dim-1:]
		row[0], row[1+axis] = constant, weight
	}
	for axis := range dim {
		unit(0, axis, 1)
	}
	for axis := range dim {
		unit(1, axis, 1)
		unit(1, axis, -1)
	}
	for i, h := range planes {
		// An uneven trace added to each level keeps the method from cycling.
		p.start = append(p.start, h.level/half+nudge(tag(i)))
		for _, x := range h.normal {
			p.start = append(p.start, -x)
		}
	}
	extent, direction := 0.0, make([]float64, dim)
	for axis := range dim {
		direction[axis] = 1
		p.high = append(p.high, p.maximise(direction))
		direction[axis] = -1
		p.low = append(p.low, -p.maximise(direction))
		direction[axis], extent = 0, max(extent, p.high[axis], -p.low[axis])
	}
	return p, extent
}

const (
	// refreshAfter is how many pivots' rounding a dictionary may gather.
	refreshAfter = 150
	// minGain is the slope under which an edge counts as level. Across the whole
	// cube such an edge gains a hundredth of doubt.
	minGain = 1e-13
	// minRate is the smallest pivot. A smaller one is mostly rounding, and
	// dividing by it would ruin the dictionary.
	minRate = 1e-11
	// pivotsPerDim ends a program that cycles in spite of the nudges.
	pivotsPerDim = 500
)

// maximise returns the largest value of direction·x, or +Inf if it cannot tell.
func (p *program) maximise(direction []float64) float64 {
	if p.ctx.Err() != nil {
		return math.Inf(1)
	}
	if p.pivots > refreshAfter {
		p.rows, p.pivots = append(p.rows[:0], p.start...), 0
		for k := range p.free {
			p.free[k] = true
		}
	}
	width := p.dim + 1
	objective := make([]float64, width)
	for range pivotsPerDim * p.dim {
		clear(objective)
		for axis, x := range direction {
			for j, weight := range p.rows[axis*width:][:width] {
				objective[j] += x * weight
			}
		}
		column, gain := 0, minGain
		for k, weight := range objective[1:] {
			if weight > gain || (p.free[k] && -weight > gain) {
				column, gain = k+1, math.Abs(weight)
			}
		}
		if column == 0 {
			p.notePoint()
			return objective[0] * p.half
		}
		if p.ctx.Err() != nil || !p.pivot(column, math.Copysign(1, objective[column])) {
			break
		}
	}
	p.pivots = math.MaxInt
	return math.Inf(1)
}

func (p *program) notePoint() {
	sum := 0.0
	for axis := range p.dim {
		sum += p.rows[axis*(p.dim+1)] * p.rows[axis*(p.dim+1)]
	}
	p.farthest = max(p.farthest, math.Sqrt(sum)*p.half)
}

// pivot moves the variable of a column until a slack reaches zero, and swaps the two.
func (p *program) pivot(column int, sign float64) bool {
	width, leaving, step := p.dim+1, -1, math.Inf(1)
	for at := p.dim * width; at < len(p.rows); at += width {
		if rate := -sign * p.rows[at+column]; rate > minRate && max(p.rows[at], 0) < step*rate {
			leaving, step = at, max(p.rows[at], 0)/rate
		}
	}
	if leaving < 0 {
		return false
	}
	solved := slices.Clone(p.rows[leaving:][:width])
	for j := range solved {
		solved[j] /= -p.rows[leaving+column]
	}
	solved[column] = 1 / p.rows[leaving+column]
	for at := 0; at < len(p.rows); at += width {
		row := p.rows[at:][:len(solved)]
		weight := row[column]
		row[column] = 0
		for j, x := range solved {
			row[j] += weight * x
		}
	}
	copy(p.rows[leaving:], solved)
	if p.free[column-1] { // a coordinate has its own row, and no sign to keep
		clear(p.rows[leaving:][:width])
	}
	p.free[column-1] = false
	p.pivots++
	return true
}

func (p *program) reach(h plane, margin float64) float64 {
	most := -h.level
	for axis, x := range h.normal {
		most += max(x*p.low[axis], x*p.high[axis])
	}
	if most < -margin {
		return most
	}
	return p.maximise(h.normal) - h.level
}
