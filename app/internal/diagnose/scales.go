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
	// Columns are unlike at this ratio of standard deviations.
	unlikeUnits = 100
	// A set is tiny below the fixed tolerances that many programs use.
	tinyDiameter = 1e-6
	// A point is crowded when its lift is under liftMargin roundings of the greatest squared distance from the origin.
	// Qhull's tolerance is some tens of them, and the rest is for the lift being an estimate.
	liftMargin = 1000
	// Centring is no cure for a set within farRadii of its own radius from the origin.
	farRadii = 4
	// From remoteRadii it gains four digits, which helps even a point that stays crowded.
	remoteRadii = 100
)

func (s *survey) findScales() {
	_, epsilon := s.arithmetic()
	for _, row := range s.distinct {
		s.liftNoise = max(s.liftNoise, epsilon*dot(s.at(row), s.at(row)))
	}
	box := s.tree.Bounds()
	deviations, column := make([]float64, s.points.Dim), make([]float64, len(s.distinct))
	var whole view.Mark
	widest := 0.0
	for axis := range deviations {
		for i, row := range s.distinct {
			column[i] = s.at(row)[axis] - box.Low[axis]
		}
		side := box.High[axis] - box.Low[axis]
		s.diameter, deviations[axis] = math.Hypot(s.diameter, side), stat.PopStdDev(column, nil)
		if side > widest {
			widest = side
			whole.Rows = []int32{s.distinct[slices.Index(column, 0)], s.distinct[slices.Index(column, side)]}
		}
	}
	if s.diameter < tinyDiameter {
		s.report(Tiny, 1, fmt.Sprintf(
			"The whole set is only %.3g wide, so a program with a fixed tolerance may take it for one point.", s.diameter),
			whole)
	}
	varying := slices.DeleteFunc(slices.Clone(deviations), func(x float64) bool { return x == 0 })
	if len(varying) > 1 && slices.Max(varying) >= unlikeUnits*slices.Min(varying) {
		most, least := slices.Max(varying), slices.Min(varying)
		name := func(deviation float64) string { return s.Input.Columns[slices.Index(deviations, deviation)] }
		s.report(Units, 1, fmt.Sprintf("Column %s varies %.3g times as much as column %s.",
			name(most), most/least, name(least)), whole)
	}
}

// crowding is a point that a lifted in-sphere test can hardly tell from those around it. The test raises each
// point x to the height |x|². A point then stands clear of its neighbours' facet by its lift: about the distance
// to the nearest, times that to the farthest of a simplex of them.
type crowding struct {
	row, nearest int32
	distance     float64
	lift         float64
}

// isForOffset reports whether moving the set to the origin would help a crowded point.
func (s *survey) isForOffset(c crowding) bool {
	_, epsilon := s.arithmetic()
	radius, far := s.diameter/2, norm(s.at(c.row))
	return far >= remoteRadii*radius || far >= farRadii*radius && c.lift >= liftMargin*epsilon*radius*radius
}

func (s *survey) reportOffset(crowded []crowding) {
	crowded = slices.DeleteFunc(slices.Clone(crowded), func(c crowding) bool { return !s.isForOffset(c) })
	if len(crowded) == 0 {
		return
	}
	slices.SortFunc(crowded, func(a, b crowding) int {
		return cmp.Or(cmp.Compare(a.lift, b.lift), int(a.row-b.row))
	})
	var cases []view.Mark
	for i, c := range crowded {
		s.involve(Offset, c.row)
		if i < maxCases {
			cases = append(cases, view.Mark{Rows: []int32{c.row, c.nearest}, Text: fmt.Sprintf(
				"Point %d is only %.3g from point %d, and %.3g from the origin. To keep both, a mesher that lifts points to "+
					"their squared lengths must see a difference of about %.2g in numbers that it rounds by %.2g.",
				c.row+1, c.distance, c.nearest+1, norm(s.at(c.row)), c.lift, s.liftNoise)})
		}
	}
	worst := s.at(crowded[0].row)
	axis := slices.IndexFunc(worst, func(x float64) bool { return math.Abs(x) == s.largest(crowded[0].row) })
	arithmetic, _ := s.arithmetic()
	s.report(Offset, len(crowded), fmt.Sprintf(
		"At an offset of %.3g in column %s, %d of the %d points %s too close to others "+
			"for %s to compare their squares. %s",
		worst[axis], s.Input.Columns[axis], len(crowded), len(s.distinct), plural(float64(len(crowded)), "is", "are"),
		arithmetic, cases[0].Text), cases...)
}

// reportSpread warns of points that are crowded wherever the origin is, unless they are near-duplicates.
// In float32 most large sets have some, so that is no news.
func (s *survey) reportSpread(closest pair, crowded []crowding) {
	found := s.report(Spread, 1, fmt.Sprintf(
		"The spread is %.3g: the set is %.3g across, and the closest points, %s, are %.3g apart.",
		s.diameter/closest.distance, s.diameter, names(closest.rows[:]), closest.distance),
		view.Mark{Rows: closest.rows[:]})
	count := 0
	for _, c := range crowded {
		if !s.Single && !s.isForOffset(c) && !s.isInvolved(NearDuplicates, c.row) {
			s.involve(Spread, c.row)
			count++
		}
	}
	if count > 0 {
		found.Severity = Warning
		found.Text += fmt.Sprintf(" A lifted in-%s test may lose %d %s, even with the set centred.",
			sphereName(s.points.Dim), count, plural(float64(count), "point", "points"))
	}
}
