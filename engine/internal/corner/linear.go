package corner

import (
	"math"

	"wellspaced/engine/internal/vec"
)

const (
	// tilt is added to each objective, in uneven amounts, so that no multiplier
	// starts at zero and the simplex method does not stall. The certificate
	// pays for it: about tilt·d Limits.
	tilt = 1e-9
	// minPivot keeps the basis well conditioned. Normals have length one.
	minPivot = 1e-9
	// feasible is the violation at which a program counts as solved, in Limits. It is
	// above the rounding of the pivots, and a hundredth of Slack.
	feasible = 1e-12
	// pivotsPerDim ends a program that cycles. The bound holds wherever it stops.
	pivotsPerDim = 60
)

// linear bounds a cell by the box that 2d linear programs give, one each way
// along each axis, and tightens that with one more. The dual simplex method
// starts from a corner of the cube of half-width Limit, and its multipliers
// certify each answer.
type linear struct {
	box
	planes
	basis       []int32   // working planes, or -1 for a side of the cube
	inverse     []float64 // row k: how x moves as the k-th basis plane moves out
	multipliers []float64
	weights     []float64
	objective   []float64
	x           []float64
}

// NewLinear returns the solver for high dimensions.
func NewLinear(dim int) Solver {
	vector := func() []float64 { return make([]float64, dim) }
	return &linear{
		box: newBox(dim), planes: planes{dim: dim}, basis: make([]int32, dim), inverse: make([]float64, dim*dim),
		multipliers: vector(), weights: vector(), objective: vector(), x: vector(),
	}
}

func (s *linear) Factor() float64 { return 1 / math.Sqrt(float64(s.dim)) }

func (s *linear) Solve(c *Cell, corner []float64) float64 {
	s.load(c)
	farthest := -1.0
	extent := func() float64 {
		if !s.maximise(c) {
			s.pullInside(s.x)
		}
		if distance := vec.Norm(s.x); distance > farthest {
			farthest = distance
			copy(corner, s.x)
		}
		return s.certify(c.Limit)
	}
	for axis := range s.dim {
		for _, sign := range [2]float64{1, -1} {
			clear(s.objective)
			s.objective[axis] = sign
			s.set(axis, sign, extent())
			if c.Halted() {
				return c.Limit
			}
		}
	}
	// Within the box, x² ≤ (low+high)·x - low·high on each axis. The sum of the
	// right sides is linear, so a program bounds it, and so bounds |x|².
	constant := 0.0
	for axis, high := range s.high {
		s.objective[axis], constant = s.low[axis]+high, constant-float64(s.low[axis]*high)
	}
	upper := s.radius()
	if slope := vec.Norm(s.objective); slope > tilt*upper {
		vec.Scale(s.objective, 1/slope)
		upper = min(upper, math.Sqrt(constant+float64(slope*extent()))+float64(Slack*c.Limit))
	}
	return upper
}

func (s *linear) row(k int) []float64 { return s.inverse[k*s.dim:][:s.dim] }

// maximise pushes x along the objective, and reports whether x ended in the cell.
func (s *linear) maximise(c *Cell) bool {
	limit := c.Limit
	clear(s.inverse)
	lean := 1.0 // opposite objectives start from opposite corners
	for _, x := range s.objective {
		if x != 0 {
			lean = math.Copysign(1, x)
		}
	}
	for k, x := range s.objective {
		sign := lean
		if x != 0 {
			sign = math.Copysign(1, x)
		}
		s.basis[k] = -1
		s.row(k)[k] = sign
		s.x[k] = sign * limit
		s.multipliers[k] = max(math.Abs(x), tilt*math.Sqrt(float64(k+2)/float64(s.dim+1)))
	}
	for range pivotsPerDim * s.dim {
		entering, violation := s.mostViolated(s.x, feasible*limit)
		if entering < 0 {
			return true
		}
		if c.Halted() || !s.pivot(entering, violation) {
			break
		}
	}
	return false
}

// pivot brings a violated plane into the basis, in place of the plane whose
// multiplier reaches zero first.
func (s *linear) pivot(entering int, violation float64) bool {
	leaving, step := -1, math.Inf(1)
	for k := range s.dim {
		s.weights[k] = vec.Dot(s.row(k), s.normal(entering))
		if s.weights[k] > minPivot && s.multipliers[k]/s.weights[k] < step {
			leaving, step = k, s.multipliers[k]/s.weights[k]
		}
	}
	if leaving < 0 {
		return false
	}
	vec.Scale(s.row(leaving), 1/s.weights[leaving])
	for k, weight := range s.weights {
		if k != leaving {
			vec.AddScaled(s.row(k), -weight, s.row(leaving))
			s.multipliers[k] = max(0, s.multipliers[k]-float64(step*weight))
		}
	}
	s.basis[leaving], s.multipliers[leaving] = int32(entering), step
	vec.AddScaled(s.x, -violation, s.row(leaving))
	return true
}

// certify bounds the objective by weak duality. It trusts nothing from the
// pivots but that the multipliers are not negative: whatever part of the
// objective they fail to explain is charged at the full Limit.
func (s *linear) certify(limit float64) float64 {
	rest, bound := s.weights, 0.0
	copy(rest, s.objective)
	for k, plane := range s.basis {
		if plane >= 0 {
			vec.AddScaled(rest, -s.multipliers[k], s.normal(int(plane)))
			bound += float64(s.multipliers[k] * s.levels[plane])
		}
	}
	return min(limit, bound+float64((vec.Norm(rest)+Slack)*limit))
}
