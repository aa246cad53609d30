package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/view"
)

// A point within hullShare of the length of a side of the hull makes a triangle whose circle is so large
// that float64 has no digit left for an in-circle test, and that a mesher's outer triangle does not hold.
const hullShare = 1e-8

// hull returns the corners of the convex hull of 2D points, anticlockwise.
func (s *survey) hull() []int32 {
	// No corner is strictly inside the polygon of four extreme points, which leaves few to sort.
	var extremes [4]int32
	for i, slope := range [4][]float64{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		extremes[i] = slices.MaxFunc(s.distinct, func(a, b int32) int {
			return cmp.Compare(dot(slope, s.at(a)), dot(slope, s.at(b)))
		})
	}
	rows := slices.DeleteFunc(slices.Clone(s.distinct), func(row int32) bool {
		for i, from := range extremes {
			if exact.Turn(s.at(from), s.at(extremes[(i+1)%4]), s.at(row)) <= 0 {
				return false
			}
		}
		return true
	})
	slices.SortFunc(rows, func(a, b int32) int { return slices.Compare(s.at(a), s.at(b)) })
	var hull []int32
	for range 2 { // the lower chain, and then the upper
		start := len(hull)
		for _, row := range rows {
			for len(hull) >= start+2 && exact.Turn(s.at(hull[len(hull)-2]), s.at(hull[len(hull)-1]), s.at(row)) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, row)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(rows)
	}
	return hull
}

// nearSide is a point that is nearly, but not exactly, on the line between two corners of the hull.
type nearSide struct {
	rows           []int32 // with the point in the middle
	height, length float64
}

// findNearHull finds such points however far apart they are, and adds them to the nearly collinear.
func (s *survey) findNearHull() {
	hull := s.hull()
	var area, perimeter float64
	for i, a := range hull {
		b := hull[(i+1)%len(hull)]
		u, v := s.gap(hull[0], a), s.gap(hull[0], b)
		area += (u[0]*v[1] - u[1]*v[0]) / 2
		perimeter += norm(s.gap(a, b))
	}
	// A band of this width around the hull would seldom hold a random point.
	unlikely := falseAlarm * area / perimeter / float64(len(s.distinct))
	var found []nearSide
	for i, a := range hull {
		b, c := hull[(i+1)%len(hull)], hull[(i+2)%len(hull)]
		width := func(to int32) float64 { return min(unlikely, max(hullShare*norm(s.gap(a, to)), 2*s.rounding(a))) }
		found = s.appendIfNear(found, a, b, c, width(c))
		found = s.appendNearSide(found, a, b, width(b))
		if len(found) >= maxGroups || s.ctx.Err() != nil {
			break
		}
	}
	s.reportNearHull(found)
}

// appendNearSide adds the points within a width of a side of the hull.
func (s *survey) appendNearSide(found []nearSide, a, b int32, width float64) []nearSide {
	side, band := s.gap(a, b), spatial.NewBox(2)
	band.Surround(s.points, []int32{a, b}, width)
	inward := [2]float64{-side[1] / norm(side), side[0] / norm(side)}
	s.tree.Search(func(box spatial.Box) bool {
		depth := 0.0
		for axis, slope := range inward {
			depth += min(slope*(box.Low[axis]-s.at(a)[axis]), slope*(box.High[axis]-s.at(a)[axis]))
		}
		return band.Meets(box) && depth <= width
	}, func(row int32) bool {
		found = s.appendIfNear(found, a, row, b, width)
		return len(found) < maxGroups
	})
	return found
}

func (s *survey) appendIfNear(found []nearSide, a, row, b int32, width float64) []nearSide {
	side, toRow := s.gap(a, b), s.gap(a, row)
	length := norm(side)
	// A point beside an end, or near it, is not between the two.
	along := dot(side, toRow) / length
	if !(min(along, length-along)*coarseShare > width) || math.Abs(side[0]*toRow[1]-side[1]*toRow[0]) > width*length {
		return found
	}
	if height := math.Abs(exact.Determinant(0, s.at(a), s.at(b), s.at(row))) / length; height > 0 {
		found = append(found, nearSide{[]int32{a, row, b}, height, length})
	}
	return found
}

func (s *survey) reportNearHull(found []nearSide) {
	found = slices.DeleteFunc(found, func(n nearSide) bool { return s.isInvolved(NearlyCollinear, n.rows[1]) })
	if len(found) == 0 {
		return
	}
	slices.SortStableFunc(found, func(a, b nearSide) int { return cmp.Compare(a.height/a.length, b.height/b.length) })
	var cases []view.Mark
	for _, n := range found {
		s.involve(NearlyCollinear, n.rows...)
		cases = append(cases, view.Mark{Rows: n.rows, Shape: view.Line, Text: fmt.Sprintf(
			"Points %s are nearly collinear on the hull: point %d is %.2g off the line between the others, %.3g long.",
			names(n.rows), n.rows[1]+1, n.height, n.length)})
	}
	if earlier := s.finding(NearlyCollinear); earlier != nil {
		earlier.Text += " Also, " + lowerFirst(cases[0].Text)
		earlier.Count += len(cases)
		earlier.Severity = Warning
		half := func(all []view.Mark) []view.Mark { return all[:min(len(all), maxCases/2)] }
		earlier.Cases = slices.Concat(half(earlier.Cases), half(cases))
		return
	}
	total := fmt.Sprintf("%d points are nearly on a side of the hull; the nearest: ", len(cases))
	s.fold(NearlyCollinear, len(cases), total, cases)
}
