package diagnose

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/view"
)

// No two neighbours are on a line with a point unless the squared cosine between them is above alignedCosine.
// It allows for three times coarseShare.
const alignedCosine = 1 - 1e-3

// proposeLines looks for neighbours on opposite sides of the point.
func (n *neighbourhood) proposeLines(tolerance float64, found *proposals) {
	if tolerance == 0 {
		found.chance += n.tieChance()
	}
	var used uint64 // a bit for each neighbour
	for i, first := range n.near {
		if used>>i&1 == 1 {
			continue
		}
		n.rows = append(n.rows[:0], n.row, first.Row)
		isOpposed, isFine := false, true
		// The point, the neighbour and the line may each have moved.
		allowed := n.fine + 3*tolerance
		if tolerance > 0 {
			// Each later neighbour is opposite with about this chance. In more dimensions it is smaller still.
			share := allowed / first.Distance
			found.chance += float64(len(n.near)-i-1) * share * math.Pow(share, float64(min(n.points.Dim, 3)-2))
		}
		toFirst := n.gapTo(i)
		for j := i + 1; j < len(n.near); j++ {
			along := dot(toFirst, n.gapTo(j)) / n.near[j].Distance
			if !(along*along > alignedCosine*first.Distance*first.Distance) {
				continue
			}
			aside := 0.0
			for axis, x := range n.gapTo(j) {
				aside = math.Hypot(aside, toFirst[axis]-float64(along/n.near[j].Distance*x))
			}
			if aside <= allowed {
				n.rows = append(n.rows, n.near[j].Row)
				used |= 1 << j
				isOpposed, isFine = isOpposed || along < 0, isFine && aside <= n.fine
			}
		}
		if isOpposed {
			found.list = append(found.list, proposal{view.Mark{Rows: slices.Clone(n.rows)}, isFine, len(n.rows) - 2})
		}
	}
}

// judgeLine puts the rows in their order along the line.
func (s *survey) judgeLine(mark view.Mark) (view.Mark, bool) {
	origin, direction := mark.Rows[0], s.gap(mark.Rows[0], mark.Rows[1])
	slices.SortFunc(mark.Rows, func(a, b int32) int {
		return cmp.Compare(floats.Dot(s.gap(origin, a), direction), floats.Dot(s.gap(origin, b), direction))
	})
	mark.Shape = view.Line
	return mark, s.exactlyFlat(mark.Rows, 1)
}

func (s *survey) reportLines(lines *groups) {
	lines.report(Collinear, lines.exact, "exactly collinear")
	near, roundedTo := lines.near()
	lines.report(NearlyCollinear, near, "collinear but for rounding"+roundedTo)
	if s.points.Dim == 2 && s.involved[NearlyFlat] == nil {
		s.findNearHull()
	}
}
