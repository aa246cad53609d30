package corner

import (
	"math"
	"slices"

	"wellspaced/engine/internal/fast"
	"wellspaced/engine/internal/vec"
)

const (
	// A pass over the planes promotes the worst of each of up to so many blocks.
	blocks, minBlock = 16, 8
	// shells is how finely the planes are ordered by distance.
	shells = 64
)

// planes finds the bisector that a point breaks most. Few of a cell's thousands
// ever matter, so it looks among those broken before, and at the rest only once
// these are satisfied. Even then, none farther than the point can be broken.
type planes struct {
	dim          int
	all, working table
	shellEnds    [shells + 1]int // in all
	perDist2     float64         // shells to a unit of a neighbour's squared distance
	// The working planes again, by rows.
	normals, levels []float64
}

// table holds planes for vector instructions: a column for each axis of the unit
// normals, and one of levels. The spare places hold planes that nothing breaks.
type table struct {
	columns, excess, weights []float64
}

func wholeLanes(n int) int { return (n + fast.Lanes - 1) / fast.Lanes * fast.Lanes }

// plane returns the entries of plane i, which are fast.Lanes apart.
func (b *table) plane(i, dim int) []float64 {
	return b.columns[i/fast.Lanes*fast.Lanes*(dim+1)+i%fast.Lanes:][:dim*fast.Lanes+1]
}

func (b *table) put(i int, normal []float64, scale, level float64) {
	entries := b.plane(i, len(normal))
	for k, x := range normal {
		entries[k*fast.Lanes] = x * scale
	}
	entries[len(entries)-1] = level
}

// measure returns by how much x breaks the first n planes, and a few more.
func (b *table) measure(x []float64, n int) []float64 {
	b.weights, b.excess = append(append(b.weights[:0], x...), -1), vec.Resize(b.excess, wholeLanes(n))
	fast.Combine(b.excess, b.columns, b.weights)
	return b.excess
}

func (p *planes) shell(dist2 float64) int {
	if shell := dist2 * p.perDist2; shell < shells {
		return int(shell)
	}
	return shells
}

func (p *planes) load(c *Cell) {
	p.perDist2, p.shellEnds = shells/(4*c.Limit*c.Limit), [shells + 1]int{}
	for _, d2 := range c.Dist2 {
		p.shellEnds[p.shell(d2)]++
	}
	start := 0
	for i, size := range p.shellEnds {
		p.shellEnds[i], start = start, start+size
	}
	p.all.columns = vec.Resize(p.all.columns, wholeLanes(start)*(p.dim+1))
	clear(p.all.columns[max(0, len(p.all.columns)-fast.Lanes*(p.dim+1)):])
	for i, d2 := range c.Dist2 {
		length, next := math.Sqrt(d2), &p.shellEnds[p.shell(d2)]
		p.all.put(*next, c.At(i), 1/length, length/2)
		*next++
	}
	p.normals = p.normals[:0]
	p.levels = p.levels[:0]
	p.working.columns = p.working.columns[:0]
}

func (p *planes) normal(i int) []float64 { return p.normals[i*p.dim:][:p.dim] }

func (p *planes) measureAll(x []float64) []float64 {
	return p.all.measure(x, p.shellEnds[p.shell(4*vec.Dot(x, x))])
}

// mostViolated returns a working plane that x breaks by over the tolerance, or -1 if no plane at all is.
func (p *planes) mostViolated(x []float64, tolerance float64) (index int, violation float64) {
	index, violation = fast.Highest(p.working.measure(x, len(p.levels)), tolerance)
	if index >= 0 {
		return index, violation
	}
	excess := p.measureAll(x)
	block := wholeLanes(max(minBlock, len(excess)/blocks))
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
	entries, place := p.all.plane(i, p.dim), len(p.levels)
	for k := range p.dim {
		p.normals = append(p.normals, entries[k*fast.Lanes])
	}
	p.levels = append(p.levels, entries[len(entries)-1])
	if place%fast.Lanes == 0 {
		end := len(p.working.columns)
		p.working.columns = slices.Grow(p.working.columns, fast.Lanes*(p.dim+1))[:end+fast.Lanes*(p.dim+1)]
		clear(p.working.columns[end:])
	}
	p.working.put(place, p.normal(place), 1, p.levels[place])
}

// pullInside shrinks x towards the site until it is in the cell.
func (p *planes) pullInside(x []float64) {
	scale := 1.0
	for i, excess := range p.measureAll(x) {
		level := p.all.plane(i, p.dim)[p.dim*fast.Lanes]
		if excess > 0 {
			scale = min(scale, level/(level+excess))
		}
	}
	vec.Scale(x, scale)
}
