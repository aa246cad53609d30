package mesh

import (
	"slices"

	"wellspaced/app/internal/spatial"
)

// splitUlps is how far a mesher's rounding may put a vertex off the segment that it splits, again and again.
const splitUlps = 16

// segmentSet finds 2D segments by place. Their ends are the first rows with those coordinates, and differ.
type segmentSet struct {
	space
	list  [][2]int32
	slack float64
	tree  *spatial.Tree
}

// newSegmentSet holds no segment outside 2D.
func newSegmentSet(s space, first []int32, segments [][2]int32, slack float64) *segmentSet {
	set := &segmentSet{space: s, slack: slack}
	for _, segment := range segments {
		if a, b := first[segment[0]], first[segment[1]]; a != b && s.Dim == 2 {
			set.list = append(set.list, [2]int32{a, b})
		}
	}
	set.tree = spatial.OfBoxes(s.Dim, len(set.list), func(i int32, box spatial.Box) {
		box.Surround(s.Points, set.list[i][:], set.width(set.list[i]))
	})
	return set
}

// width is how far from a segment a vertex may be, and still be meant to be on it.
func (s *segmentSet) width(segment [2]int32) float64 {
	return min(s.slack, coarseShare*s.distance(segment[0], segment[1])) + splitUlps*s.ulp(segment[:]...)
}

// some reports whether a segment near some rows passes a test.
func (s *segmentSet) some(rows []int32, test func(segment [2]int32) bool) bool {
	box := spatial.NewBox(s.Dim)
	box.Surround(s.Points, rows, 0)
	return !s.tree.Search(box.Meets, func(i int32) bool { return !test(s.list[i]) })
}

// hold reports whether the edge between two rows is a segment, or a part of one.
func (s *segmentSet) hold(a, b int32) bool {
	return len(s.list) > 0 && s.some([]int32{a, b}, func(segment [2]int32) bool {
		return s.isOn(segment, a) && s.isOn(segment, b)
	})
}

func (s *segmentSet) isOn(segment [2]int32, row int32) bool {
	if slices.Contains(segment[:], row) {
		return true
	}
	share, aside := s.alongSegment(segment, row)
	return share >= 0 && share <= 1 && aside <= s.width(segment)
}

// cut reports whether a segment passes through the inside of a triangle.
func (s *segmentSet) cut(triangle ...int32) bool {
	return len(s.list) > 0 && s.some(triangle, func(segment [2]int32) bool { return !s.areApart(triangle, segment[:]) })
}
