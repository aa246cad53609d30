package check

import (
	"math"
	"math/big"
	"slices"

	"wellspaced/engine"
)

// set is some vertices of a result with a graph on them, numbered from 0.
type set struct {
	dim        int
	ids        []int32
	kinds      []engine.Kind
	bases      [][]float64
	offsets    [][]float64
	neighbours [][]int32
}

func newSet(r *engine.Result, ids []int32, edges []engine.Edge) *set {
	s := &set{dim: r.Dim, ids: ids, neighbours: make([][]int32, len(ids))}
	index, zero := make(map[int32]int32, len(ids)), make([]float64, r.Dim)
	for i, id := range ids {
		v := r.Vertices[id]
		index[id] = int32(i)
		if len(v.Offset) == 0 {
			v.Offset = zero
		}
		s.kinds, s.offsets = append(s.kinds, v.Kind), append(s.offsets, v.Offset)
		s.bases = append(s.bases, r.Input.At(int(v.Row)))
	}
	for _, e := range edges {
		u, v := index[e[0]], index[e[1]]
		s.neighbours[u], s.neighbours[v] = append(s.neighbours[u], v), append(s.neighbours[v], u)
	}
	for i, list := range s.neighbours {
		slices.Sort(list)
		s.neighbours[i] = slices.Compact(list)
	}
	return s
}

func (s *set) joined(v, w int32) bool {
	_, found := slices.BinarySearch(s.neighbours[v], w)
	return found
}

// gap returns one coordinate of the vector from v to w, with the rounding
// error of each subtraction added back.
func (s *set) gap(v, w int32, axis int) float64 {
	base, baseError := difference(s.bases[w][axis], s.bases[v][axis])
	offset, offsetError := difference(s.offsets[w][axis], s.offsets[v][axis])
	return (base + offset) + (baseError + offsetError)
}

func difference(a, b float64) (rounded, lost float64) {
	rounded = a - b
	back := a - rounded
	return rounded, (a - (rounded + back)) + (back - b)
}

func (s *set) distance(v, w int32) float64 {
	sum := 0.0
	for axis := range s.dim {
		x := s.gap(v, w, axis)
		sum += x * x
	}
	return math.Sqrt(sum)
}

// plane is the half-space normal·x ≤ level, with a unit normal.
type plane struct {
	normal []float64
	level  float64
}

func (s *set) bisector(v, w int32) plane {
	length, normal := s.distance(v, w), make([]float64, s.dim)
	for axis := range normal {
		normal[axis] = s.gap(v, w, axis) / length
	}
	return plane{normal, length / 2}
}

func (s *set) exactGap(v, w int32) []*big.Rat {
	out := make([]*big.Rat, s.dim)
	for axis := range out {
		out[axis] = new(big.Rat)
		terms := [...]float64{s.bases[w][axis], s.offsets[w][axis], -s.bases[v][axis], -s.offsets[v][axis]}
		for _, term := range terms {
			out[axis].Add(out[axis], new(big.Rat).SetFloat64(term))
		}
	}
	return out
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

func norm(a []float64) float64 { return math.Sqrt(dot(a, a)) }
