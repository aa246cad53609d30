package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/view"
)

const (
	// A set is nearly flat when it is this thin, as a share of its length.
	thinShare = 1e-4
	// maxExactDim keeps rational elimination quick.
	maxExactDim = 32
)

// findFlat spans the points by the one farthest from the span so far, and
// returns how many directions that takes.
func (s *survey) findFlat() (rank int) {
	first := slices.MaxFunc(s.distinct, func(a, b int32) int {
		return cmp.Compare(floats.Distance(s.at(s.distinct[0]), s.at(a), 2), floats.Distance(s.at(s.distinct[0]), s.at(b), 2))
	})
	rest := make([][]float64, len(s.distinct))
	for i, row := range s.distinct {
		rest[i] = s.gap(first, row)
	}
	corners, length, thickness := []int32{first}, 0.0, 0.0
	for ; rank < s.points.Dim && s.ctx.Err() == nil; rank++ {
		farthest := 0
		for i := range rest {
			if floats.Dot(rest[i], rest[i]) > floats.Dot(rest[farthest], rest[farthest]) {
				farthest = i
			}
		}
		thickness = norm(rest[farthest])
		if length = max(length, thickness); thickness <= thinShare*length {
			break
		}
		direction := slices.Clone(rest[farthest])
		floats.Scale(1/thickness, direction)
		for _, gap := range rest {
			floats.AddScaled(gap, -floats.Dot(gap, direction), direction)
		}
		corners = append(corners, s.distinct[farthest])
	}
	if rank == s.points.Dim || rank == 0 || len(s.distinct) <= rank+1 {
		return rank
	}
	mark, flat := view.Mark{Rows: corners}, fmt.Sprintf("flat of %d dimensions", rank)
	switch rank {
	case 1:
		mark.Shape, flat = view.Line, "line"
	case 2:
		flat = "plane"
	}
	if rank <= maxExactDim && thickness < 1e-9*length && s.exactlyFlat(s.distinct, rank) {
		s.report(Flat, 1, fmt.Sprintf("All %d distinct points lie exactly on one %s, so they have no triangulation in %dD.", len(s.distinct), flat, s.points.Dim), mark)
	} else {
		s.report(NearlyFlat, 1, fmt.Sprintf("All %d distinct points lie nearly on one %s: within %.2g of it, over a length of %.3g.",
			len(s.distinct), flat, max(thickness, s.ulp(first)), length), mark)
	}
	return rank
}
