package diagnose

import (
	"math/big"
	"slices"
)

// span is the rational span of some vectors, in echelon form.
type span struct {
	rows   [][]*big.Rat
	pivots []int
}

// add returns the first entry of the vector that the span cannot explain, or -1.
func (s *span) add(vector []*big.Rat) int {
	var term big.Rat
	for i, row := range s.rows {
		if vector[s.pivots[i]].Sign() == 0 {
			continue
		}
		factor := new(big.Rat).Quo(vector[s.pivots[i]], row[s.pivots[i]])
		for k, x := range row {
			vector[k].Sub(vector[k], term.Mul(factor, x))
		}
	}
	pivot := slices.IndexFunc(vector, func(x *big.Rat) bool { return x.Sign() != 0 })
	if pivot >= 0 {
		s.rows, s.pivots = append(s.rows, vector), append(s.pivots, pivot)
	}
	return pivot
}

func (s *survey) exactGap(from, to int32) []*big.Rat {
	out := make([]*big.Rat, s.points.Dim)
	for k, x := range s.at(to) {
		out[k] = new(big.Rat).SetFloat64(x)
		out[k].Sub(out[k], new(big.Rat).SetFloat64(s.at(from)[k]))
	}
	return out
}

// exactlyFlat reports whether the points lie in a flat of at most some dimension.
func (s *survey) exactlyFlat(rows []int32, dim int) bool {
	var directions span
	for _, row := range rows[1:] {
		directions.add(s.exactGap(rows[0], row))
		if len(directions.rows) > dim || s.ctx.Err() != nil {
			return false
		}
	}
	return true
}

// exactlyCospherical reports whether the points lie on one sphere, and are more
// than it takes to fix the smallest such. A centre c exists unless the
// equations 2q·c = |q|² contradict each other.
func (s *survey) exactlyCospherical(rows []int32) bool {
	var equations span
	for _, row := range rows[1:] {
		q, length2 := s.exactGap(rows[0], row), new(big.Rat)
		for _, x := range q {
			length2.Add(length2, new(big.Rat).Mul(x, x))
		}
		if equations.add(append(q, length2)) == s.points.Dim {
			return false
		}
	}
	return len(equations.rows) < len(rows)-1
}
