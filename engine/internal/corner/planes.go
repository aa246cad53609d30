package corner

import (
	"math"

	"wellspaced/engine/internal/fast"
	"wellspaced/engine/internal/vec"
)

// A pass over all the planes promotes the worst of each of up to so many blocks.
const blocks, minBlock = 24, 8

// planes finds the bisector that a point breaks most. Few of a cell's thousands
// ever matter, so it looks among those broken before, and at the rest only once
// these are satisfied.
type planes struct {
	dim          int
	all, working bank
	// The working planes again, by rows.
	normals, levels []float64
}

// bank holds planes by columns, for vector instructions: each axis of the unit
// normals, and then the levels. The spare places hold planes that nothing breaks.
type bank struct {
	columns, excess, weights []float64
}

func (b *bank) reset(dim, room int) {
	room = (room + fast.Lanes - 1) / fast.Lanes * fast.Lanes
	b.excess, b.columns = vec.Resize(b.excess, room), vec.Resize(b.columns, room*(dim+1))
	clear(b.columns)
}

func (b *bank) put(i int, normal []float64, scale, level float64) {
	for k, x := range normal {
		b.columns[k*len(b.excess)+i] = x * scale
	}
	b.columns[len(normal)*len(b.excess)+i] = level
}

func (b *bank) measure(x []float64) []float64 {
	b.weights = append(append(b.weights[:0], x...), -1)
	fast.Combine(b.excess, b.columns, b.weights)
	return b.excess
}

func (p *planes) load(c *Cell) {
	p.all.reset(p.dim, len(c.Dist2))
	for i, d2 := range c.Dist2 {
		length := math.Sqrt(d2)
		p.all.put(i, c.At(i), 1/length, length/2)
	}
	p.normals, p.levels = p.normals[:0], p.levels[:0]
	p.working.reset(p.dim, 0)
}

func (p *planes) normal(i int) []float64 { return p.normals[i*p.dim:][:p.dim] }

// mostViolated returns a working plane that x breaks by over the tolerance, or -1 if no plane at all is.
func (p *planes) mostViolated(x []float64, tolerance float64) (index int, violation float64) {
	if index, violation = fast.Highest(p.working.measure(x), tolerance); index >= 0 {
		return index, violation
	}
	excess := p.all.measure(x)
	block := max(minBlock, len(excess)/blocks)
	for from := 0; from < len(excess); from += block {
		if i, most := fast.Highest(excess[from:min(from+block, len(excess))], tolerance); i >= 0 {
			if most > violation {
				index, violation = len(p.levels), most
			}
			p.promote(from + i)
		}
	}
	return index, violation
}

func (p *planes) promote(i int) {
	room, first := len(p.all.excess), len(p.levels)
	for k := range p.dim {
		p.normals = append(p.normals, p.all.columns[k*room+i])
	}
	if p.levels = append(p.levels, p.all.columns[p.dim*room+i]); first == len(p.working.excess) {
		p.working.reset(p.dim, first+2*blocks)
		first = 0
	}
	for j := first; j < len(p.levels); j++ {
		p.working.put(j, p.normal(j), 1, p.levels[j])
	}
}

// pullInside shrinks x towards the site until it is in the cell.
func (p *planes) pullInside(x []float64) {
	scale := 1.0
	for i, excess := range p.all.measure(x) {
		if level := p.all.columns[p.dim*len(p.all.excess)+i]; excess > 0 {
			scale = min(scale, level/(level+excess))
		}
	}
	vec.Scale(x, scale)
}
