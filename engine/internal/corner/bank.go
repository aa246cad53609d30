package corner

import (
	"math"
	"slices"

	"wellspaced/engine/internal/fast"
)

// bank is a list of half-spaces normal·x ≤ level, with unit normals. It holds
// each twice: as a row, and in the blocks that fast.Worst reads.
type bank struct {
	dim     int
	normals []float64
	levels  []float64
	blocks  []float64 // the spare places of the last hold planes that nothing breaks
}

func (b *bank) reset(dim int) {
	b.dim = dim
	b.normals, b.levels = b.normals[:0], b.levels[:0]
	b.blocks = b.blocks[:0]
}

func (b *bank) len() int { return len(b.levels) }

func (b *bank) normal(i int) []float64 { return b.normals[i*b.dim:][:b.dim] }

// column returns the entries of plane i in its block, which are fast.Lanes apart.
func (b *bank) column(i int) []float64 {
	return b.blocks[i/fast.Lanes*fast.Lanes*(b.dim+1)+i%fast.Lanes:][:b.dim*fast.Lanes+1]
}

// addBisector appends the bisector of a neighbour at q.
func (b *bank) addBisector(q []float64, dist2 float64) {
	length := math.Sqrt(dist2)
	b.add(q, 1/length, length/2)
}

// add appends the plane whose normal is direction times scale.
func (b *bank) add(direction []float64, scale, level float64) {
	i := b.len()
	if i%fast.Lanes == 0 {
		start, size := len(b.blocks), fast.Lanes*(b.dim+1)
		b.blocks = slices.Grow(b.blocks, size)[:start+size]
		clear(b.blocks[start:])
		for spare := start + size - fast.Lanes; spare < start+size; spare++ {
			b.blocks[spare] = math.MaxFloat64 / 2
		}
	}
	column := b.column(i)
	for k, x := range direction {
		x *= scale
		b.normals = append(b.normals, x)
		column[k*fast.Lanes] = x
	}
	b.levels = append(b.levels, level)
	column[len(column)-1] = level
}

// worst returns the plane that x breaks most, and by how much, among the first
// n and the rest of their block.
func (b *bank) worst(x []float64, n int) (index int, excess float64) {
	return fast.Worst(b.blocks[:wholeLanes(min(n, fast.MaxPlanes))*(b.dim+1)], x)
}
