package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/view"
)

const (
	// Two points nearly coincide within touchingUlps, or within singleUlps of float32 if that is what they are.
	touchingUlps, singleUlps = 4, 2
	// In a set over wholeRatio times as wide, they do within nearUlps, or within nearShare of that width.
	wholeRatio, nearUlps, nearShare = 1000, 1000, 1e-10
)

func (s *survey) findDuplicates() {
	var first []int32
	first, s.distinct = spatial.Weld(s.points)
	repeats, groups := 0, map[int32][]int32{}
	for row, earliest := range first {
		if _, closesRing := slices.BinarySearch(s.Input.Closing, int32(row)); int(earliest) != row && !closesRing {
			repeats++
			groups[earliest] = append(groups[earliest], int32(row))
		}
	}
	if repeats == 0 {
		return
	}
	var cases []view.Mark
	for _, row := range s.distinct {
		if groups[row] == nil {
			continue
		}
		mark := view.Mark{Rows: append([]int32{row}, groups[row]...)}
		isRounded := slices.ContainsFunc(groups[row], func(other int32) bool {
			return !slices.Equal(s.Input.Points.At(int(row)), s.Input.Points.At(int(other)))
		})
		if isRounded {
			s.involve(NearDuplicates, mark.Rows...)
			mark.Text = "Points " + names(mark.Rows) + " are one point in float32."
		} else {
			mark.Text = "Points " + names(mark.Rows) + " are exact duplicates, and become one vertex."
		}
		cases = append(cases, mark)
	}
	s.fold(Duplicates, repeats,
		fmt.Sprintf("%d points repeat an earlier one, which leaves %d distinct; for example, ", repeats, len(s.distinct)),
		cases)
}

// pair is two rows in rising order.
type pair struct {
	rows     [2]int32
	distance float64
}

func closestFirst(a, b pair) int {
	return cmp.Or(cmp.Compare(a.distance, b.distance), slices.Compare(a.rows[:], b.rows[:]))
}

func (s *survey) isNear(p pair) bool {
	ulp := s.ulp(p.rows[:]...)
	if s.isSingle() && p.distance <= singleUlps*ulp*singleEpsilon/doubleEpsilon {
		return true
	}
	return p.distance <= touchingUlps*ulp ||
		p.distance <= max(nearUlps*ulp, nearShare*s.diameter) && p.distance < s.diameter/wholeRatio
}

func (s *survey) reportNearPairs(near []pair) {
	if len(near) == 0 {
		return
	}
	slices.SortFunc(near, closestFirst)
	near = slices.Compact(near)
	var cases []view.Mark
	for i := range near {
		mark := view.Mark{Rows: near[i].rows[:]}
		if i < maxCases {
			mark.Text = fmt.Sprintf("Points %s are only %.3g apart (%s).",
				names(mark.Rows), near[i].distance, s.ulpsApart(near[i].rows))
		}
		cases = append(cases, mark)
	}
	total := fmt.Sprintf("%d pairs are near-duplicates; the closest: ", len(near))
	found := s.fold(NearDuplicates, len(near), total, cases)
	found.Cure = fmt.Sprintf("Merge them: explorer clean INPUT --merge %.0e -o FILE", 2*near[len(near)-1].distance)
}

// ulpsApart counts the numbers between two points, on the axis where they differ most.
func (s *survey) ulpsApart(rows [2]int32) string {
	a, b := s.at(rows[0]), s.at(rows[1])
	widest := 0
	for k := range a {
		if math.Abs(a[k]-b[k]) > math.Abs(a[widest]-b[widest]) {
			widest = k
		}
	}
	ordinal, of := math.Float64bits, ""
	if s.isSingle() {
		ordinal, of = func(x float64) uint64 { return uint64(math.Float32bits(float32(x))) }, " of float32"
	}
	x, y := ordinal(math.Abs(a[widest])), ordinal(math.Abs(b[widest]))
	ulps := float64(max(x, y) - min(x, y))
	if (a[widest] < 0) != (b[widest] < 0) {
		ulps = float64(x) + float64(y)
	}
	return fmt.Sprintf("%.4g %s%s", ulps, plural(ulps, "ulp", "ulps"), of)
}
