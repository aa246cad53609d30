package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"wellspaced/app/internal/view"
)

const (
	// Two points nearly coincide within this many ulps, or this share of the diameter.
	nearUlps, nearShare = 1000, 1e-10
	// An offset is large at this many diameters, where four digits are lost.
	largeOffset = 1e4
	// Columns are unlike at this ratio of standard deviations.
	unlikeUnits = 100
	// A set is tiny below the fixed tolerances that many programs use.
	tinyDiameter = 1e-6
)

func (s *survey) findScales() {
	dim := s.points.Dim
	deviations, column := make([]float64, dim), make([]float64, len(s.distinct))
	var ends []int32
	offset, offsetAxis, widest := 0.0, 0, 0.0
	for axis := range dim {
		for i, row := range s.distinct {
			column[i] = s.at(row)[axis] - s.at(s.distinct[0])[axis]
		}
		low, high := s.distinct[slices.Index(column, slices.Min(column))], s.distinct[slices.Index(column, slices.Max(column))]
		side := s.at(high)[axis] - s.at(low)[axis]
		if s.diameter, deviations[axis] = math.Hypot(s.diameter, side), stat.PopStdDev(column, nil); side > widest {
			widest, ends = side, []int32{low, high}
		}
		if x := s.at(low)[axis]; math.Abs(x) > math.Abs(offset) && side > 0 {
			offset, offsetAxis = x, axis
		}
	}
	whole := view.Mark{Rows: ends}
	if ratio := math.Abs(offset) / s.diameter; ratio >= largeOffset {
		s.report(Offset, 1, fmt.Sprintf("The points span %.3g at an offset of %.3g in %s, which eats %.0f of float64's 16 digits, and twice that in a squared length.",
			s.diameter, offset, s.columns[offsetAxis], math.Log10(ratio)), whole)
	}
	if s.diameter < tinyDiameter {
		s.report(Tiny, 1, fmt.Sprintf("The whole set is only %.3g wide, so a program with a fixed tolerance may take it for one point.", s.diameter), whole)
	}
	varying := slices.DeleteFunc(slices.Clone(deviations), func(x float64) bool { return x == 0 })
	if len(varying) > 1 && slices.Max(varying) >= unlikeUnits*slices.Min(varying) {
		most, least := slices.Max(varying), slices.Min(varying)
		s.report(Units, 1, fmt.Sprintf("Column %s varies %.3g times as much as column %s; if their units differ, use --standardize.",
			s.columns[slices.Index(deviations, most)], most/least, s.columns[slices.Index(deviations, least)]), whole)
	}
}

func (s *survey) findClosePairs() {
	type pair struct {
		rows     [2]int32
		distance float64
	}
	var near []pair
	closest := pair{distance: math.Inf(1)}
	for _, row := range s.distinct {
		if s.ctx.Err() != nil {
			return
		}
		other := s.others(row, 1)[0]
		p := pair{[2]int32{min(row, other.row), max(row, other.row)}, norm(s.gap(row, other.row))}
		if p.distance < closest.distance {
			closest = p
		}
		if p.distance <= max(nearUlps*s.ulp(row, other.row), nearShare*s.diameter) && p.distance < s.diameter/1000 || p.distance <= 4*s.ulp(row, other.row) {
			near = append(near, p)
		}
	}
	slices.SortFunc(near, func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), slices.Compare(a.rows[:], b.rows[:]))
	})
	near = slices.Compact(near)
	var cases []view.Mark
	for _, p := range near[:min(len(near), maxCases)] {
		ulps := s.ulpsApart(p.rows)
		cases = append(cases, view.Mark{Rows: p.rows[:], Shape: view.Line, Text: fmt.Sprintf("Points %s are only %.3g apart (%.4g %s).",
			names(p.rows[:]), p.distance, ulps, map[bool]string{true: "ulp", false: "ulps"}[ulps == 1])})
	}
	s.fold(NearDuplicates, len(near), fmt.Sprintf("%d pairs are near-duplicates; the closest: ", len(near)), cases)
	s.report(Spread, 1, fmt.Sprintf("The spread is %.3g: the set is %.3g across, and the closest points, %s, are %.3g apart.",
		s.diameter/closest.distance, s.diameter, names(closest.rows[:]), closest.distance), view.Mark{Rows: closest.rows[:], Shape: view.Line})
}

// ulpsApart counts the float64 steps between two points, on the axis where they differ most.
func (s *survey) ulpsApart(rows [2]int32) float64 {
	a, b, widest := s.at(rows[0]), s.at(rows[1]), 0
	for k := range a {
		if math.Abs(a[k]-b[k]) > math.Abs(a[widest]-b[widest]) {
			widest = k
		}
	}
	x, y := math.Float64bits(math.Abs(a[widest])), math.Float64bits(math.Abs(b[widest]))
	if (a[widest] < 0) != (b[widest] < 0) {
		return float64(x) + float64(y)
	}
	return float64(max(x, y) - min(x, y))
}
