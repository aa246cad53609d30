package check

import (
	"cmp"
	"math"
	"slices"
)

const (
	leafSize = 12
	// twoUlps, relative to a coordinate, covers the rounding of two positions.
	twoUlps = 0x1p-51
	// gapRounding, relative to a length, covers the rounding of a sum of squares
	// in any dimension allowed.
	gapRounding = 1e-12
)

// tree finds the members of a set near one of its vertices. Boxes are over
// rounded positions, so every comparison with them is padded by two ulps.
type tree struct {
	set         *set
	members     []int32
	low, high   []float64
	left, right *tree
	heaviest    float64
}

func newTree(s *set, members []int32) *tree {
	t := &tree{set: s, members: members, low: make([]float64, s.dim), high: make([]float64, s.dim)}
	widest := 0
	for axis := range s.dim {
		t.low[axis], t.high[axis] = math.Inf(1), math.Inf(-1)
		for _, v := range members {
			x := s.rounded(v, axis)
			t.low[axis], t.high[axis] = min(t.low[axis], x), max(t.high[axis], x)
		}
		if t.high[axis]-t.low[axis] > t.high[widest]-t.low[widest] {
			widest = axis
		}
	}
	if len(members) > leafSize {
		slices.SortFunc(members, func(a, b int32) int {
			return cmp.Compare(s.rounded(a, widest), s.rounded(b, widest))
		})
		t.left, t.right = newTree(s, members[:len(members)/2]), newTree(s, members[len(members)/2:])
	}
	return t
}

func (s *set) rounded(v int32, axis int) float64 { return s.bases[v][axis] + s.offsets[v][axis] }

// clearance never exceeds the distance from v to a member.
func (t *tree) clearance(v int32) float64 {
	sum := 0.0
	for axis, low := range t.low {
		x := t.set.rounded(v, axis)
		if gap := max(low-x, x-t.high[axis])*(1-gapRounding) - twoUlps*math.Abs(x); gap > 0 {
			sum += gap * gap
		}
	}
	return math.Sqrt(sum)
}

// secondNearest returns the local feature size at v: the second smallest
// distance to a member, counting v itself if it is one.
func (t *tree) secondNearest(v int32) float64 {
	best := [2]float64{math.Inf(1), math.Inf(1)}
	t.improve(v, &best)
	return best[1]
}

func (t *tree) improve(v int32, best *[2]float64) {
	if t.left == nil {
		for _, w := range t.members {
			d := t.set.distance(v, w)
			best[0], best[1] = min(best[0], d), min(best[1], max(best[0], d))
		}
		return
	}
	near, far := t.left, t.right
	toNear, toFar := near.clearance(v), far.clearance(v)
	if toFar < toNear {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	if toNear < best[1] {
		near.improve(v, best)
	}
	if toFar < best[1] {
		far.improve(v, best)
	}
}

// weigh lets within skip the members that are lighter than it asks for.
func (t *tree) weigh(weights []float64) float64 {
	if t.left != nil {
		t.heaviest = max(t.left.weigh(weights), t.right.weigh(weights))
		return t.heaviest
	}
	for _, v := range t.members {
		t.heaviest = max(t.heaviest, weights[v])
	}
	return t.heaviest
}

// within visits every other member within radius of v that has at least the
// given weight, and some lighter ones.
func (t *tree) within(v int32, radius, weight float64, visit func(w int32)) {
	if t.heaviest < weight || t.clearance(v) > radius {
		return
	}
	if t.left != nil {
		t.left.within(v, radius, weight, visit)
		t.right.within(v, radius, weight, visit)
		return
	}
	for _, w := range t.members {
		if w != v && t.set.distance(v, w) <= radius {
			visit(w)
		}
	}
}

func (t *tree) diameter() float64 {
	sum := 0.0
	for axis, low := range t.low {
		side := t.high[axis] - low + twoUlps*math.Abs(low)
		sum += side * side
	}
	return math.Sqrt(sum)
}
