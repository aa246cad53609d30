package corner

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/engine/internal/cage"
	"wellspaced/engine/internal/vec"
)

// Outcome says how an iteration of the ellipsoid method ended.
type Outcome uint8

// The outcomes of an iteration.
const (
	Cut      Outcome = iota // the centre breaks a constraint: keep the other half
	Found                   // the centre is in the cell and past the target
	Excluded                // the whole ellipsoid breaks one constraint
	TooSmall                // the ellipsoid is too small to hold a worthwhile point
)

// Iteration is one ellipsoid of a solve. Its slices are reused by the next.
type Iteration struct {
	Direction         int       // index in the cage
	Low, Target, High float64   // the binary search along that direction
	Centre, Axes      []float64 // the ellipsoid is Centre + Axes·u for |u| ≤ 1, by rows
	LogVolume         float64   // relative to the starting ball
	Outcome           Outcome
	Neighbour         int       // the broken constraint, or -1 for the target
	Normal            []float64 // its unit normal
}

// Ellipsoid is the paper's solver. Along each direction c of a cage it searches
// for the largest t such that the cell has a point with c·x ≥ t, and settles
// each t by central cuts. Its answer does not depend on the neighbours' order.
type Ellipsoid struct {
	box
	halfspaces
	// Watch, if set, sees every iteration and changes none. If it returns false,
	// the solve is abandoned and its answer means nothing.
	Watch     func(Iteration) bool
	abandoned bool

	cage    cage.Cage
	epsilon float64
	now     Iteration
	order   []int // the neighbours, nearest first
	// The update of a central cut: stretch everything, then squash one axis.
	stretch, squash, logShrink float64
	backwards, image, shift    []float64
}

// halfspaces is a cell as unit normals and their distances from the site.
type halfspaces struct {
	normals, levels []float64
}

func (h *halfspaces) load(c *Cell) {
	h.normals, h.levels = append(h.normals[:0], c.Neighbours...), h.levels[:0]
	for i, d2 := range c.Dist2 {
		length := math.Sqrt(d2)
		vec.Scale(h.normals[i*c.Dim:][:c.Dim], 1/length)
		h.levels = append(h.levels, length/2)
	}
}

// NewEllipsoid returns a solver that is within 1-epsilon along each direction.
func NewEllipsoid(directions cage.Cage, epsilon float64) *Ellipsoid {
	dim := directions.Dim
	d := float64(dim)
	s := &Ellipsoid{
		box: newBox(dim), cage: directions, epsilon: epsilon, stretch: 1, squash: d / (d + 1),
		now:       Iteration{Centre: make([]float64, dim), Axes: make([]float64, dim*dim)},
		backwards: make([]float64, dim), image: make([]float64, dim), shift: make([]float64, dim),
	}
	if dim > 1 {
		s.stretch = d / math.Sqrt(float64(d*d)-1)
	}
	s.logShrink = math.Log(s.squash) + float64((d-1)*math.Log(s.stretch))
	return s
}

// Factor implements Solver.
func (s *Ellipsoid) Factor() float64 { return (1 - s.epsilon) * s.cage.Cos }

// Solve implements Solver.
func (s *Ellipsoid) Solve(c *Cell, corner []float64) float64 {
	s.load(c)
	s.order, s.abandoned = s.order[:0], false
	for i := range s.levels {
		s.order = append(s.order, i)
	}
	slices.SortFunc(s.order, func(i, j int) int {
		return cmp.Or(cmp.Compare(s.levels[i], s.levels[j]), slices.Compare(c.At(i), c.At(j)))
	})
	inradius, farthest := c.Inradius(), -1.0
	offer := func(x []float64, scale float64) {
		if distance := scale * vec.Norm(x); distance > farthest {
			farthest = distance
			copy(corner, x)
			vec.Scale(corner, scale)
		}
	}
	for i := range s.cage.Len() {
		direction, now := s.cage.At(i), &s.now
		offer(direction, inradius)
		// A refusal at t shows that the optimum is under t/(1-ε/2), and the
		// search closes to a ratio of 1-ε/2. Together that is within 1-ε.
		now.Direction, now.Low, now.High = i, inradius, c.Limit
		// An axis gives a side of the box. Any other direction matters only
		// while it may still beat the farthest point.
		isAxis := slices.Max(direction) == 1 || slices.Min(direction) == -1
		for now.Low < (1-s.epsilon/2)*now.High && (isAxis || now.High > farthest) {
			if now.Target = (now.Low + now.High) / 2; s.reach(direction, inradius, c.Limit) {
				now.Low = vec.Dot(direction, now.Centre)
				offer(now.Centre, 1)
			} else {
				now.High = now.Target
			}
		}
		for axis, x := range direction {
			if math.Abs(x) == 1 {
				s.set(axis, x, now.Low/(1-s.epsilon)+float64(Slack*c.Limit))
			}
		}
	}
	return min(farthest/s.Factor()+float64(Slack*c.Limit), s.radius())
}

// reach looks for a point of the cell at or past the target. If the optimum is
// beyond target/(1-ε/2), shrinking the inball towards it by ε/4 gives a ball
// of such points, so the search may stop once no such ball fits.
func (s *Ellipsoid) reach(direction []float64, inradius, limit float64) bool {
	dim, now := s.cage.Dim, &s.now
	clear(now.Centre)
	clear(now.Axes)
	for k := range dim {
		now.Axes[k*dim+k], s.backwards[k] = limit, -direction[k]
	}
	worthwhile := s.epsilon * inradius / 4
	logFloor := float64(dim) * (math.Log(worthwhile) - math.Log(limit))
	for now.LogVolume = 0; ; now.LogVolume += s.logShrink {
		violation := s.findViolation()
		clear(s.image)
		for k, x := range now.Normal {
			vec.AddScaled(s.image, x, now.Axes[k*dim:])
		}
		halfWidth := vec.Norm(s.image)
		switch {
		case violation <= 0:
			now.Outcome = Found
		case violation > halfWidth:
			now.Outcome = Excluded
		case halfWidth < worthwhile || now.LogVolume < logFloor:
			now.Outcome = TooSmall
		default:
			now.Outcome = Cut
		}
		if s.Watch != nil && (s.abandoned || !s.Watch(*now)) {
			s.abandoned = true
			return false
		}
		if now.Outcome != Cut {
			return now.Outcome == Found
		}
		s.halve(halfWidth)
	}
}

// findViolation notes the constraint that the centre breaks most.
func (s *Ellipsoid) findViolation() float64 {
	dim, now := s.cage.Dim, &s.now
	now.Neighbour, now.Normal = -1, s.backwards
	worst := now.Target + vec.Dot(s.backwards, now.Centre)
	distance := vec.Norm(now.Centre)
	for _, i := range s.order {
		if distance-s.levels[i] < max(worst, 0) {
			break
		}
		normal := s.normals[i*dim:][:dim]
		if excess := vec.Dot(normal, now.Centre) - s.levels[i]; excess > worst {
			worst, now.Neighbour, now.Normal = excess, i, normal
		}
	}
	return worst
}

// halve replaces the ellipsoid by the smallest one around its allowed half. It
// updates the axes, not their square, which would lose half the digits.
func (s *Ellipsoid) halve(halfWidth float64) {
	dim, now := s.cage.Dim, &s.now
	vec.Scale(s.image, 1/halfWidth)
	for k := range dim {
		row := now.Axes[k*dim:][:dim]
		s.shift[k] = vec.Dot(row, s.image)
		vec.Scale(row, s.stretch)
		vec.AddScaled(row, (s.squash-s.stretch)*s.shift[k], s.image)
	}
	vec.AddScaled(now.Centre, -1/float64(dim+1), s.shift)
}
