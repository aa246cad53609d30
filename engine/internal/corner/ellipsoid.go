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
//
// The paper starts each t from the whole ball. A warm solver makes only cuts that
// hold for every later t, so one run of ellipsoids serves the whole search.
type Ellipsoid struct {
	box
	// Watch, if set, sees every iteration and changes none. If it returns false,
	// the solve is abandoned and its answer means nothing.
	Watch     func(Iteration) bool
	abandoned bool

	cage    cage.Cage
	epsilon float64
	warm    bool

	cell       *Cell
	order      []int // the neighbours, nearest first
	bisectors  bank  // in that order
	worthwhile float64
	logFloor   float64 // of the volume of a ball whose radius is worthwhile

	corner   []float64
	farthest float64   // the distance to corner
	best     []float64 // the point of the cell that is farthest along this direction
	reached  float64   // how far along it best is
	known    []float64 // best, for each earlier direction

	now Iteration
	// The update of a central cut: stretch everything, then squash one axis.
	stretch, squash, logShrink float64
	backwards, image           []float64
}

// NewEllipsoid returns a solver that is within 1-epsilon along each direction.
func NewEllipsoid(directions cage.Cage, epsilon float64, warm bool) *Ellipsoid {
	dim := directions.Dim
	d := float64(dim)
	s := &Ellipsoid{
		box: newBox(dim), cage: directions, epsilon: epsilon, warm: warm, stretch: 1, squash: d / (d + 1),
		now:       Iteration{Centre: make([]float64, dim), Axes: make([]float64, dim*dim)},
		backwards: make([]float64, dim), image: make([]float64, dim), best: make([]float64, dim),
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
	s.corner, s.farthest = corner, -1
	inradius := c.Inradius()
	radius := c.Limit
	sides := 0
	// If the optimum is beyond t/(1-ε/2), shrinking the inball towards it by ε/4
	// gives a ball of points past t. So a run may stop once no such ball fits.
	s.worthwhile = s.epsilon * inradius / 4
	s.logFloor = float64(c.Dim) * (math.Log(s.worthwhile) - math.Log(c.Limit))
	for i := range s.cage.Len() {
		direction := s.cage.At(i)
		s.now.Direction = i
		s.consider(direction, inradius)
		axis := slices.IndexFunc(direction, func(x float64) bool { return math.Abs(x) == 1 })
		s.search(direction, inradius, radius, axis >= 0)
		if s.abandoned {
			return c.Limit
		}
		if axis >= 0 {
			s.set(axis, direction[axis], s.now.Low/(1-s.epsilon)+float64(Slack*c.Limit))
			sides++
		}
		if s.warm && sides == 2*c.Dim {
			radius = min(radius, s.radius())
		}
	}
	return min(s.farthest/s.Factor()+float64(Slack*c.Limit), s.radius())
}

func (s *Ellipsoid) load(c *Cell) {
	s.cell, s.abandoned = c, false
	s.order, s.known = s.order[:0], s.known[:0]
	for i := range c.Dist2 {
		s.order = append(s.order, i)
	}
	slices.SortFunc(s.order, func(i, j int) int {
		if order := cmp.Compare(math.Sqrt(c.Dist2[i]), math.Sqrt(c.Dist2[j])); order != 0 {
			return order
		}
		return slices.Compare(c.At(i), c.At(j))
	})
	s.bisectors.reset(c.Dim)
	for _, i := range s.order {
		s.bisectors.addBisector(c.At(i), c.Dist2[i])
	}
}

// consider takes a point of the cell, x times scale, as the corner if it is the farthest yet.
func (s *Ellipsoid) consider(x []float64, scale float64) {
	if distance := scale * vec.Norm(x); distance > s.farthest {
		s.farthest = distance
		copy(s.corner, x)
		vec.Scale(s.corner, scale)
	}
}

// search is the binary search along one direction, for a cell within the radius.
// A refusal at t shows that the optimum is under t/(1-ε/2), and the search closes
// to a ratio of 1-ε/2. Together that is within 1-ε.
func (s *Ellipsoid) search(direction []float64, inradius, radius float64, isAxis bool) {
	now, closed := &s.now, 1-s.epsilon/2
	for k, x := range direction {
		s.backwards[k], s.best[k] = -x, inradius*x
	}
	s.reached = inradius
	for x := range slices.Chunk(s.known, len(direction)) {
		s.advance(x)
	}
	now.Low, now.High = s.reached, radius
	for run := 0; now.Low < closed*now.High && !s.abandoned; run++ {
		// An axis gives a side of the box. Any other direction matters only
		// while it may still beat the farthest point.
		if !isAxis && (now.High <= s.farthest || (s.warm && closed*now.High <= s.farthest)) {
			break
		}
		if run == 0 || !s.warm {
			s.startFromBall(radius)
		}
		now.Target = (now.Low + now.High) / 2
		if s.reach() {
			s.advance(now.Centre)
		} else {
			now.High = now.Target
		}
		now.Low = s.reached
	}
	if s.warm {
		s.known = append(s.known, s.best...)
	}
}

// advance notes a point of the cell.
func (s *Ellipsoid) advance(x []float64) {
	if along := -vec.Dot(s.backwards, x); along > s.reached {
		s.reached = along
		copy(s.best, x)
		s.consider(x, 1)
	}
}

func (s *Ellipsoid) startFromBall(radius float64) {
	dim, now := s.cage.Dim, &s.now
	clear(now.Centre)
	clear(now.Axes)
	for k := range dim {
		now.Axes[k*dim+k] = radius
	}
	now.LogVolume = float64(dim) * math.Log(radius/s.cell.Limit)
}

// reach cuts the ellipsoid until its centre is a point of the cell at or past
// the target, or there is no such point worth finding.
func (s *Ellipsoid) reach() bool {
	now := &s.now
	for {
		var violation float64
		if s.warm {
			violation = s.findLastingCut()
		} else {
			violation = s.findWorstViolation()
		}
		halfWidth := s.widthAlong(now.Normal)
		switch {
		case violation <= 0:
			now.Outcome = Found
		case violation > halfWidth:
			now.Outcome = Excluded
		case halfWidth < s.worthwhile || now.LogVolume < s.logFloor:
			now.Outcome = TooSmall
		default:
			now.Outcome = Cut
		}
		if s.cell.Halted() || (s.Watch != nil && !s.Watch(*now)) {
			s.abandoned = true
			return false
		}
		if now.Outcome != Cut {
			return now.Outcome == Found
		}
		s.halve(halfWidth)
	}
}

// findWorstViolation notes the constraint that the centre breaks most.
func (s *Ellipsoid) findWorstViolation() float64 {
	now := &s.now
	now.Neighbour, now.Normal = -1, s.backwards
	worst := now.Target + vec.Dot(s.backwards, now.Centre)
	distance := vec.Norm(now.Centre)
	for place, level := range s.bisectors.levels {
		if distance-level < max(worst, 0) {
			break
		}
		normal := s.bisectors.normal(place)
		if excess := vec.Dot(normal, now.Centre) - level; excess > worst {
			worst = excess
			now.Neighbour, now.Normal = s.order[place], normal
		}
	}
	return worst
}

// findLastingCut notes a constraint that the centre breaks. It cuts by the target
// only where a point of the cell is known to be as far along as the centre, since
// every later target is past that point.
func (s *Ellipsoid) findLastingCut() float64 {
	now := &s.now
	now.Neighbour, now.Normal = -1, s.backwards
	along := -vec.Dot(s.backwards, now.Centre)
	shortfall := now.Target - along
	if along <= s.reached || shortfall > s.widthAlong(s.backwards) {
		return shortfall
	}
	if place, excess := s.bisectors.worst(now.Centre, s.bisectors.len()); excess > 0 {
		now.Neighbour, now.Normal = s.order[place], s.bisectors.normal(place)
		return excess
	}
	s.advance(now.Centre)
	return shortfall
}

// widthAlong returns half the ellipsoid's width, and sets image for halve.
func (s *Ellipsoid) widthAlong(normal []float64) float64 {
	if len(normal) == 3 { // loops this short cost twice their arithmetic
		a, n := (*[9]float64)(s.now.Axes), (*[3]float64)(normal)
		x := float64(n[0]*a[0]) + float64(n[1]*a[3]) + float64(n[2]*a[6])
		y := float64(n[0]*a[1]) + float64(n[1]*a[4]) + float64(n[2]*a[7])
		z := float64(n[0]*a[2]) + float64(n[1]*a[5]) + float64(n[2]*a[8])
		*(*[3]float64)(s.image) = [3]float64{x, y, z}
		return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
	}
	clear(s.image)
	for k, x := range normal {
		vec.AddScaled(s.image, x, s.now.Axes[k*len(normal):])
	}
	return vec.Norm(s.image)
}

// halve replaces the ellipsoid by the smallest one around its allowed half. It
// updates the axes, not their square, which would lose half the digits.
func (s *Ellipsoid) halve(halfWidth float64) {
	dim, now := s.cage.Dim, &s.now
	now.LogVolume += s.logShrink
	step := -1 / float64(dim+1)
	if dim == 3 {
		scale := 1 / halfWidth
		x := s.image[0] * scale
		y := s.image[1] * scale
		z := s.image[2] * scale
		for k := range 3 {
			row := (*[3]float64)(now.Axes[3*k:])
			shift := float64(row[0]*x) + float64(row[1]*y) + float64(row[2]*z)
			squash := (s.squash - s.stretch) * shift
			row[0] = float64(row[0]*s.stretch) + float64(squash*x)
			row[1] = float64(row[1]*s.stretch) + float64(squash*y)
			row[2] = float64(row[2]*s.stretch) + float64(squash*z)
			now.Centre[k] += float64(step * shift)
		}
		return
	}
	vec.Scale(s.image, 1/halfWidth)
	for k := range dim {
		row := now.Axes[k*dim:][:dim]
		shift := vec.Dot(row, s.image)
		vec.Scale(row, s.stretch)
		vec.AddScaled(row, (s.squash-s.stretch)*shift, s.image)
		now.Centre[k] += float64(step * shift)
	}
}
