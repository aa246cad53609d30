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
	// feasible is the violation at which a program counts as solved, in Limits.
	feasible = 1e-12
	// pivotsPerDim ends a program that cycles. The bound holds wherever it stops.
	pivotsPerDim = 60
	// A pass over the planes promotes up to blocks of them.
	blocks, minBlock = 16, 8
)

// linear bounds a cell by the box that 2d linear programs give, one each way
// along each axis. The dual simplex method starts from a corner of the cube of
// half-width Limit, and its multipliers certify each side of the box.
type linear struct {
	box
	halfspaces
	dim         int
	working     int       // the planes before this one have been broken by some x
	basis       []int32   // neighbour indices, or -1 for a side of the cube
	inverse     []float64 // row k: how x moves as the k-th basis plane moves out
	multipliers []float64
	weights     []float64
	x           []float64
}

// NewLinear returns the solver for high dimensions.
func NewLinear(dim int) Solver {
	return &linear{
		box: newBox(dim), dim: dim, basis: make([]int32, dim), inverse: make([]float64, dim*dim),
		multipliers: make([]float64, dim), weights: make([]float64, dim), x: make([]float64, dim),
	}
}

func (s *linear) Factor() float64 { return 1 / math.Sqrt(float64(s.dim)) }

func (s *linear) Solve(c *Cell, corner []float64) float64 {
	s.load(c)
	s.working = 0
	farthest := -1.0
	for axis := range s.dim {
		for _, sign := range [2]float64{1, -1} {
			inside := s.maximise(axis, sign, c.Limit)
			s.set(axis, sign, s.certify(axis, sign, c.Limit))
			if !inside {
				s.pullInside()
			}
			if distance := vec.Norm(s.x); distance > farthest {
				farthest = distance
				copy(corner, s.x)
			}
		}
	}
	return s.radius()
}

func (s *linear) normal(i int) []float64 { return s.normals[i*s.dim:][:s.dim] }

func (s *linear) row(k int) []float64 { return s.inverse[k*s.dim:][:s.dim] }

// maximise pushes x along the axis, and reports whether x ended in the cell.
func (s *linear) maximise(axis int, sign, limit float64) bool {
	clear(s.inverse)
	for k := range s.dim {
		s.basis[k], s.row(k)[k], s.x[k] = -1, sign, sign*limit
		s.multipliers[k] = tilt * math.Sqrt(float64(k+2)/float64(s.dim+1))
	}
	s.multipliers[axis] = 1
	for range pivotsPerDim * s.dim {
		entering, violation := s.mostViolated(feasible * limit)
		if violation <= feasible*limit {
			return true
		}
		if !s.pivot(entering, violation) {
			break
		}
	}
	return false
}

// mostViolated looks among the working planes, and at the rest only once those
// are satisfied. Few of a cell's neighbours ever enter a basis.
func (s *linear) mostViolated(tolerance float64) (index int, violation float64) {
	index, violation = worstPlane(s.normals[:s.working*s.dim], s.levels[:s.working], s.x)
	if violation > tolerance {
		return index, violation
	}
	// The worst of each block is promoted, so one pass brings in several.
	block := max(minBlock, len(s.levels)/blocks)
	for from := s.working; from < len(s.levels); from += block {
		to := min(from+block, len(s.levels))
		if i, excess := worstPlane(s.normals[from*s.dim:to*s.dim], s.levels[from:to], s.x); excess > tolerance {
			if excess > violation {
				index, violation = s.working, excess
			}
			s.promote(from + i)
		}
	}
	return index, violation
}

func (s *linear) promote(i int) {
	a, b := s.normal(i), s.normal(s.working)
	for k := range a {
		a[k], b[k] = b[k], a[k]
	}
	s.levels[i], s.levels[s.working] = s.levels[s.working], s.levels[i]
	s.working++
}

// worstPlane returns the plane that x breaks most, and by how much, or zero.
func worstPlane(normals, levels, x []float64) (index int, violation float64) {
	// Four planes at a time, since one running sum would wait on itself.
	dim, i := len(x), 0
	for ; i+4 <= len(levels); i += 4 {
		block := normals[i*dim:]
		a, b, c, d := block[:len(x)], block[dim:][:len(x)], block[2*dim:][:len(x)], block[3*dim:][:len(x)]
		var ha, hb, hc, hd float64
		for k, xk := range x {
			ha += float64(a[k] * xk)
			hb += float64(b[k] * xk)
			hc += float64(c[k] * xk)
			hd += float64(d[k] * xk)
		}
		for j, height := range [4]float64{ha, hb, hc, hd} {
			if excess := height - levels[i+j]; excess > violation {
				index, violation = i+j, excess
			}
		}
	}
	for ; i < len(levels); i++ {
		if excess := vec.Dot(x, normals[i*dim:]) - levels[i]; excess > violation {
			index, violation = i, excess
		}
	}
	return index, violation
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
func (s *linear) certify(axis int, sign, limit float64) float64 {
	rest, bound := s.weights, 0.0
	clear(rest)
	rest[axis] = sign
	for k, plane := range s.basis {
		if plane >= 0 {
			vec.AddScaled(rest, -s.multipliers[k], s.normal(int(plane)))
			bound += float64(s.multipliers[k] * s.levels[plane])
		}
	}
	return min(limit, bound+float64((vec.Norm(rest)+Slack)*limit))
}

// pullInside shrinks x towards the site until it is in the cell.
func (s *linear) pullInside() {
	for i, level := range s.levels {
		if height := vec.Dot(s.x, s.normal(i)); height > level {
			vec.Scale(s.x, level/height)
		}
	}
}
