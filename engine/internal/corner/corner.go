// Package corner finds the far corner of a Voronoi cell, with a certified upper
// bound on its distance. Every solver works in the cell's own frame.
package corner

import (
	"math"
	"sync/atomic"
)

// Slack covers rounding in a solve, as a fraction of the cell's Limit. Clipping
// starts from a shape at most 16 Limits wide and loses about 2⁻⁵² of that at
// each cut that a corner descends from, so this allows for over 10,000 cuts.
// It is added to every bound, and a bisector this close to a cell is kept.
const Slack = 1e-10

// Cell is the set of points nearer to the origin than to any neighbour.
type Cell struct {
	Dim        int
	Neighbours []float64 // positions relative to the site, Dim values each
	Dist2      []float64 // their squared lengths
	Limit      float64   // only the part within this distance is sure to count
	// Tau lets a Lazy solver stop once it has shown on which side of it the aspect lies.
	Tau float64
	// BoxOnly lets a Lazy solver answer Misses from the cell's bounding box alone.
	BoxOnly bool
	// Halt, once true, lets a slow solve end at once with a bound of Limit and any corner.
	Halt *atomic.Bool
}

// Halted reports whether the answer is no longer wanted.
func (c *Cell) Halted() bool { return c.Halt != nil && c.Halt.Load() }

// Reset empties the list of neighbours.
func (c *Cell) Reset() { c.Neighbours, c.Dist2 = c.Neighbours[:0], c.Dist2[:0] }

// Add appends a neighbour at q, whose squared length is dist2.
func (c *Cell) Add(q []float64, dist2 float64) {
	c.Dist2 = append(c.Dist2, dist2)
	if len(q) == 2 { // this spares a call to copy
		c.Neighbours = append(c.Neighbours, q[0], q[1])
	} else {
		c.Neighbours = append(c.Neighbours, q...)
	}
}

// At returns neighbour i.
func (c *Cell) At(i int) []float64 { return c.Neighbours[i*c.Dim:][:c.Dim] }

// Inradius returns half the distance to the nearest neighbour.
func (c *Cell) Inradius() float64 {
	nearest := math.Inf(1)
	for _, d2 := range c.Dist2 {
		if d2 < nearest {
			nearest = d2
		}
	}
	return math.Sqrt(nearest) / 2
}

// clears reports whether the bisector of a neighbour q surely misses a shape
// whose largest value of q·x - |q|²/2 is excess.
func (c *Cell) clears(dist2, excess float64) bool {
	return excess < -Slack*c.Limit*math.Sqrt(dist2)
}

// Solver is a way to find a far corner. It keeps scratch space, so one Solver
// serves one goroutine.
type Solver interface {
	// Solve writes a point of the cell to corner. It returns a bound on the
	// distance to every point of the cell within the Limit.
	Solve(c *Cell, corner []float64) (upper float64)
	// Misses reports that the bisector of neighbour i surely does not touch
	// the cell last solved. False means that it may.
	Misses(c *Cell, i int) bool
	// Factor is the least ratio of the corner's distance to the bound. For a Lazy
	// solver it is the least ratio to Tau inradii, wherever the bound is above that.
	Factor() float64
}

// box is an axis-aligned box around a cell.
type box struct {
	low, high []float64
}

func newBox(dim int) box { return box{make([]float64, dim), make([]float64, dim)} }

// set records that sign times coordinate axis is at most extent.
func (b box) set(axis int, sign, extent float64) {
	if sign > 0 {
		b.high[axis] = extent
	} else {
		b.low[axis] = -extent
	}
}

func (b box) radius() float64 {
	sum := 0.0
	for axis, high := range b.high {
		extent := max(high, -b.low[axis])
		sum += float64(extent * extent)
	}
	return math.Sqrt(sum)
}

// Misses implements Solver for the solvers that know only a box.
func (b box) Misses(c *Cell, i int) bool {
	most := 0.0
	for axis, x := range c.At(i) {
		most += (float64(x*(b.high[axis]+b.low[axis])) + float64(math.Abs(x)*(b.high[axis]-b.low[axis]))) / 2
	}
	return c.clears(c.Dist2[i], most-c.Dist2[i]/2)
}
