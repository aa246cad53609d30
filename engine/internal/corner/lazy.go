package corner

import (
	"math"

	"wellspaced/engine/internal/fast"
	"wellspaced/engine/internal/vec"
)

// The dimensions that a Lazy solver serves.
const MinLazyDim, MaxLazyDim = fast.MinProgramDim, fast.MaxProgramDim

const (
	// nearMiss is how near a bisector must be shown to come, as a fraction of its
	// distance, to be kept without more work. It trades edges for time.
	nearMiss = 0.95
	// nearBlocks is how many blocks of the nearest planes a program reads at every
	// pivot. They decide most programs. It affects only the speed.
	nearBlocks = 6
	// clearMiss ends a program whose bisector misses the cell. The gap to 1 is room
	// for float32, so that the certificate seldom fails.
	clearMiss = 0.9995
	// nearestPlane is the least distance to a plane that float32 can work with, in
	// Limits. A nearer one is moved out to it, which only enlarges the cell.
	nearestPlane = 1e-5
)

// point has a coordinate for each axis, in Limits.
type point [MaxLazyDim]float64

// bounds is a box, in Limits.
type bounds struct{ low, high point }

// halfSpace is normal·x ≤ 1. With Slack added, it is normal·x ≤ level.
type halfSpace struct {
	normal point
	level  float64
}

// Lazy answers every question about a cell with small linear programs, which stop
// as soon as they can tell, and it never lists the corners. Whether a bisector
// touches the cell is one program. The outradius takes several: see End.
//
// The programs run in float32, and only propose multipliers. Each bound is then
// worked out from those in float64, so a wrong proposal cannot make it unsafe.
type Lazy struct {
	dim      int
	fallback Solver // for the cells that the programs leave undecided
	fellBack bool   // it solved the last cell
	program  fast.Program

	planes []halfSpace   // nearest first, or nearly
	blocks []fast.Vector // the same, for the program
	box    bounds        // holds the cell
	boxAt  int           // the number of planes at which Take finds the box again
	reach2 float64       // no neighbour at a greater squared distance touches the cell

	far  point // the farthest point of the cell yet seen
	far2 float64

	// Scratch space.
	open           []bounds
	shellOf, order []int32
}

// NewLazy returns a solver for a dimension from MinLazyDim to MaxLazyDim.
func NewLazy(dim int, fallback Solver) *Lazy { return &Lazy{dim: dim, fallback: fallback} }

// Factor implements Solver.
func (s *Lazy) Factor() float64 { return min(LazyFactor, s.fallback.Factor()) }

// Begin implements Clipper.
func (s *Lazy) Begin(*Cell) {
	s.planes, s.blocks = s.planes[:0], s.blocks[:0]
	s.boxAt = 4 * s.dim // fewer planes seldom enclose the site
	s.reach2, s.fellBack = math.Inf(1), false
	for k := range s.dim {
		s.box.low[k], s.box.high[k] = -1, 1
	}
	s.startFrom(&s.box)
}

// Take implements Clipper.
func (s *Lazy) Take(c *Cell, q []float64, dist2 float64) bool {
	if dist2 > s.reach2 || s.misses(c, q, dist2, false) {
		return false
	}
	c.Add(q, dist2)
	s.add(c, q, dist2)
	if len(s.planes) >= s.boxAt {
		s.boxAt *= 2
		s.findBox()
		reach := 2 * c.Limit * (math.Sqrt(s.bound2(&s.box, 0)) + Slack)
		s.reach2 = reach * reach
		s.startFrom(&s.box)
	}
	return true
}

// Solve implements Solver.
func (s *Lazy) Solve(c *Cell, corner []float64) float64 {
	s.Begin(c)
	for _, i := range s.nearestFirst(c) {
		s.add(c, c.At(int(i)), c.Dist2[i])
	}
	return s.End(c, corner)
}

// nearestFirst sorts the neighbours roughly, by counting.
func (s *Lazy) nearestFirst(c *Cell) []int32 {
	var starts [Shells + 1]int32
	inradius := c.Inradius()
	s.shellOf, s.order = vec.Resize(s.shellOf, len(c.Dist2)), vec.Resize(s.order, len(c.Dist2))
	for i, dist2 := range c.Dist2 {
		s.shellOf[i] = int32(Shell(dist2, 4*inradius*inradius))
		starts[s.shellOf[i]+1]++
	}
	for shell := range Shells {
		starts[shell+1] += starts[shell]
	}
	for i, shell := range s.shellOf {
		s.order[starts[shell]] = int32(i)
		starts[shell]++
	}
	return s.order
}

// Shells is how many values Shell has.
const Shells = 256

// Shell ranks a squared distance, from the least one expected. Sixteen shells double it.
func Shell(dist2, least2 float64) int {
	const finerBits = 48 // of a float64, after its exponent and four more
	above := int(math.Float64bits(dist2)>>finerBits) - int(math.Float64bits(least2)>>finerBits)
	return min(max(above, 0), Shells-1)
}

// Misses implements Solver.
func (s *Lazy) Misses(c *Cell, i int) bool {
	if s.fellBack {
		return s.fallback.Misses(c, i)
	}
	return s.misses(c, c.At(i), c.Dist2[i], c.BoxOnly)
}

func (s *Lazy) add(c *Cell, q []float64, dist2 float64) {
	scale, lane := 2*c.Limit/dist2, len(s.planes)%fast.Lanes
	if least := 2 * nearestPlane * c.Limit; dist2 < least*least {
		scale = 1 / (nearestPlane * math.Sqrt(dist2))
	}
	if lane == 0 {
		s.blocks = append(s.blocks, make([]fast.Vector, s.dim)...)
	}
	s.planes = append(s.planes, halfSpace{})
	plane, block := &s.planes[len(s.planes)-1], s.blocks[len(s.blocks)-s.dim:]
	length := 0.0
	for k, x := range q {
		x = float64(x * scale)
		plane.normal[k], block[k][lane] = x, float32(x)
		length += math.Abs(x)
	}
	plane.level = 1 + float64(Slack*length)
}

// misses tests a bisector against the box and then against the cell itself.
func (s *Lazy) misses(c *Cell, q []float64, dist2 float64, boxOnly bool) bool {
	if least := 2 * nearestPlane * c.Limit; dist2 < least*least {
		return false
	}
	var normal point
	var length, inBox float64
	scale := 2 * c.Limit / dist2
	for k, x := range q[:min(len(q), MaxLazyDim)] {
		x = float64(x * scale)
		normal[k], s.program.Objective[k] = x, float32(x)
		length += math.Abs(x)
		inBox += s.box.along(k, x)
	}
	level := 1 - float64(Slack*length)
	if inBox < level {
		return true
	}
	if boxOnly || len(s.planes) < 2*s.dim {
		return false
	}
	s.run(clearMiss, nearMiss)
	return s.program.Value < clearMiss && s.certify(&normal, &s.box) < level
}

// along returns the largest value of slope times coordinate k in the box.
func (b *bounds) along(k int, slope float64) float64 {
	// A branch on the sign would be mispredicted half of the time.
	return (float64(slope*(b.high[k]+b.low[k])) + float64(math.Abs(slope)*(b.high[k]-b.low[k]))) / 2
}

func (s *Lazy) startFrom(box *bounds) {
	for k := range s.dim {
		s.program.Low[k], s.program.High[k] = float32(box.low[k]), float32(box.high[k])
	}
}

func (s *Lazy) run(below, above float32) {
	s.program.Below, s.program.Above = below, above
	s.program.Run(s.dim, s.blocks, nearBlocks)
}

// certify bounds objective·x over the cell's part of a box, by weak duality. That
// holds for any multipliers that are not negative: whatever part of the objective
// they fail to explain is charged at the worst corner of the box.
func (s *Lazy) certify(objective *point, box *bounds) (bound float64) {
	rest, dim := *objective, min(s.dim, MaxLazyDim)
	for k, index := range s.program.Basis[:dim] {
		if index < 0 {
			continue
		}
		plane, multiplier := &s.planes[index], float64(s.program.Multipliers[k])
		bound += float64(multiplier * plane.level)
		for j := range dim {
			rest[j] -= float64(multiplier * plane.normal[j])
		}
	}
	for k := range dim {
		bound += box.along(k, rest[k])
	}
	return bound
}
