package corner

import (
	"math"

	"wellspaced/engine/internal/vec"
)

// LazyFactor is how far out a point of the cell must be, as a fraction of Tau
// inradii, for a Lazy solver to call the cell bad without proof. Nearer to 1, it
// adds fewer Steiner points and takes more boxes to decide.
const LazyFactor = 0.95

const (
	// Most cells take some tens of boxes, but a round one whose aspect is near Tau takes
	// thousands. After patientBoxes a point at impatientFactor will do, if Factor allows.
	patientBoxes, impatientFactor = 300, 0.85
	// maxBoxes ends a search that will not close.
	maxBoxes = 3000
	// axisTilt does for float32 what tilt does for float64.
	axisTilt = 1e-6
	// undershoot aims a program a little under its goal, so that the certificate,
	// which is looser by the rounding of float32, still meets it.
	undershoot = 0.9999
	noLimit    = math.MaxFloat32
)

// End implements Clipper. It works only until the bound shows the aspect to be
// within Tau, or the corner shows it to be near Tau or above.
func (s *Lazy) End(c *Cell, corner []float64) float64 {
	if len(s.planes) == 0 {
		return s.useFallback(c, corner)
	}
	enough := c.Tau * c.Inradius() / c.Limit
	s.far2 = 0
	s.findBox()
	upper2 := s.bound2(&s.box, 0)
	if upper2 > undershoot*enough*enough {
		s.climb()
		upper2 = min(upper2, s.branch(c, min(enough, 1)))
	}
	s.startFrom(&s.box)
	for k := range corner {
		corner[k] = s.far[k] * c.Limit
	}
	c.pullInside(corner)
	upper := (math.Sqrt(upper2) + Slack) * c.Limit
	if upper > enough*c.Limit && vec.Norm(corner) < s.Factor()*min(enough, 1)*c.Limit {
		return s.useFallback(c, corner)
	}
	return upper
}

func (s *Lazy) useFallback(c *Cell, corner []float64) float64 {
	s.fellBack = true
	return s.fallback.Solve(c, corner)
}

// pullInside shrinks x towards the site until it is in the cell.
func (c *Cell) pullInside(x []float64) {
	scale := 1.0
	for i, dist2 := range c.Dist2 {
		if height := 2 * vec.Dot(x, c.At(i)); height*scale > dist2 {
			scale = dist2 / height
		}
	}
	vec.Scale(x, scale)
}

// maximise returns a bound on objective·x over the cell's part of a box. It may
// stop at any bound under the goal.
func (s *Lazy) maximise(objective *point, box *bounds, goal float64) float64 {
	for k := range s.dim {
		s.program.Objective[k] = float32(objective[k])
		if objective[k] == 0 {
			s.program.Objective[k] = float32(axisTilt * float64(k+2) / MaxLazyDim)
		}
	}
	s.startFrom(box)
	s.run(float32(goal), noLimit)
	if s.program.Value >= s.program.Below {
		s.notePoint()
	}
	return s.certify(objective, box)
}

// notePoint shrinks the program's answer into the cell, and keeps it if it is the farthest.
func (s *Lazy) notePoint() {
	var x point
	scale := 1 / (1 + float64(s.program.Excess))
	for k := range s.dim {
		x[k] = float64(s.program.X[k]) * scale
	}
	if dist2 := vec.Dot(x[:s.dim], x[:]); dist2 > s.far2 {
		s.far, s.far2 = x, dist2
	}
}

// findBox shrinks the box onto the cell, with a program for each side.
func (s *Lazy) findBox() {
	for k := range s.dim {
		var axis point
		axis[k] = 1
		if high := s.maximise(&axis, &s.box, 0); high < s.box.high[k] {
			s.box.high[k] = high
		}
		axis[k] = -1
		if low := -s.maximise(&axis, &s.box, 0); low > s.box.low[k] {
			s.box.low[k] = low
		}
	}
}

// bound2 bounds |x|² over the cell's part of a box, or stops under the goal.
//
// Between low and high, the parabola x² lies under its chord (low+high)·x - low·high.
// The sum of the chords is linear, so a program bounds it, and with it |x|².
func (s *Lazy) bound2(box *bounds, goal float64) float64 {
	var slope point
	constant, corner2 := 0.0, 0.0
	for k := range s.dim {
		low, high := box.low[k], box.high[k]
		slope[k] = low + high
		constant -= float64(low * high)
		corner2 += max(float64(low*low), float64(high*high))
	}
	if corner2 <= goal {
		return corner2
	}
	if chords := constant + s.maximise(&slope, box, float64(undershoot*goal)-constant); chords < corner2 {
		return chords
	}
	return corner2
}

// climb pushes the farthest point outwards along its own direction, while that gains.
func (s *Lazy) climb() {
	const worthwhile, climbs = 1.002, 4 // these affect only which corner is found
	for before, i := 0.0, 0; s.far2 > worthwhile*before && i < climbs; i++ {
		before = s.far2
		direction := s.far
		s.maximise(&direction, &s.box, 0)
	}
}

// branch tries to show that the cell is within the radius, and returns the square
// of the bound, or +Inf. It halves each box whose chords are too loose, and gives
// up on finding a point nearly as far as the radius.
func (s *Lazy) branch(c *Cell, radius float64) (upper2 float64) {
	goal, farEnough := undershoot*radius*radius, LazyFactor*radius
	s.open = append(s.open[:0], s.box)
	for boxes := 0; len(s.open) > 0; boxes++ {
		if boxes == patientBoxes {
			farEnough = max(impatientFactor, s.Factor()) * radius
		}
		if s.far2*undershoot >= farEnough*farEnough || boxes == maxBoxes || c.Halted() {
			s.climb()
			return math.Inf(1)
		}
		box, before := s.open[len(s.open)-1], s.far2
		s.open = s.open[:len(s.open)-1]
		if bound2 := s.bound2(&box, goal); bound2 <= goal {
			upper2 = max(upper2, bound2)
			continue
		}
		s.split(box)
		if s.far2 > before {
			s.climb()
		}
	}
	return upper2
}

// split opens two parts of a box. It cuts near the last program's answer, across
// the axis on which the chord is farthest above the parabola there.
func (s *Lazy) split(box bounds) {
	axis, widest := 0, math.Inf(-1)
	for k := range s.dim {
		x := float64(s.program.X[k])
		if gap := (x - box.low[k]) * (box.high[k] - x); gap > widest {
			axis, widest = k, gap
		}
	}
	x := min(max(float64(s.program.X[axis]), box.low[axis]), box.high[axis])
	middle := float64((box.low[axis] + box.high[axis]) / 2)
	cut := (middle + x) / 2
	inner, outer := box, box
	inner.high[axis], outer.low[axis] = cut, cut
	if middle < 0 {
		inner, outer = outer, inner
	}
	s.open = append(s.open, inner, outer)
}
