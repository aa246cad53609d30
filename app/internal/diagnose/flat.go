package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

const (
	// A set is nearly flat when it is this thin, as a share of its length.
	thinShare = 1e-4
	// Rounding in the search cannot make an exactly flat set look thicker than this share.
	exactShare = 1e-9
	// maxExactDim keeps rational elimination quick.
	maxExactDim = 32
)

func (s *survey) findTooFew() {
	if n := len(s.distinct); n <= s.points.Dim {
		are := plural(float64(n), "is only 1 distinct point", fmt.Sprintf("are only %d distinct points", n))
		s.report(FewPoints, 1, fmt.Sprintf("There %s, too few for a simplex in %dD.", are, s.points.Dim),
			view.Mark{Rows: s.distinct})
	}
	if s.points.Dim == 1 {
		s.report(OneColumn, 1, "There is one column, so the points are on a line and each cell is an interval.",
			view.Mark{Rows: s.distinct[:1]})
	}
}

// findFlat spans the points by the one farthest from the span so far, and
// returns how many directions that takes.
func (s *survey) findFlat() (rank int) {
	start := s.at(s.distinct[0])
	first := slices.MaxFunc(s.distinct, func(a, b int32) int {
		return cmp.Compare(floats.Distance(start, s.at(a), 2), floats.Distance(start, s.at(b), 2))
	})
	rest := engine.Points{Dim: s.points.Dim, Coords: make([]float64, len(s.distinct)*s.points.Dim)}
	for i, row := range s.distinct {
		floats.SubTo(rest.At(i), s.at(row), s.at(first))
	}
	corners := []int32{first}
	var length, thickness float64
	for ; rank < s.points.Dim && s.ctx.Err() == nil; rank++ {
		farthest := longest(rest)
		thickness = norm(rest.At(farthest))
		length = max(length, thickness)
		if thickness <= thinShare*length {
			break
		}
		direction := slices.Clone(rest.At(farthest))
		floats.Scale(1/thickness, direction)
		for gap := range slices.Chunk(rest.Coords, rest.Dim) {
			floats.AddScaled(gap, -dot(gap, direction), direction)
		}
		corners = append(corners, s.distinct[farthest])
	}
	if rank < s.points.Dim && rank > 0 && len(s.distinct) > rank+1 {
		s.reportFlat(corners, length, thickness)
	}
	return rank
}

func longest(vectors engine.Points) (row int) {
	most := 0.0
	for i := range vectors.Len() {
		if squared := dot(vectors.At(i), vectors.At(i)); squared > most {
			row, most = i, squared
		}
	}
	return row
}

func (s *survey) reportFlat(corners []int32, length, thickness float64) {
	rank := len(corners) - 1
	mark, flat := view.Mark{Rows: corners}, fmt.Sprintf("flat of %d dimensions", rank)
	switch rank {
	case 1:
		mark.Shape, flat = view.Line, "line"
	case 2:
		flat = "plane"
	}
	if rank > maxExactDim || thickness >= exactShare*length || !s.exactlyFlat(s.distinct, rank) {
		s.report(NearlyFlat, 1, fmt.Sprintf(
			"All %d distinct points lie nearly on one %s: within %.2g of it, over a length of %.3g.",
			len(s.distinct), flat, max(thickness, s.ulp(corners[0])), length), mark)
		return
	}
	found := s.report(Flat, 1, fmt.Sprintf(
		"All %d distinct points lie exactly on one %s, so they have no triangulation in %dD.",
		len(s.distinct), flat, s.points.Dim), mark)
	if s.Mesh != nil && s.Mesh.Corners == 3 && rank == 2 { // it was meshed in that plane
		found.Severity = Note
	}
}
