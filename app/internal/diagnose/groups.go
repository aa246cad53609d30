package diagnose

import (
	"fmt"
	"slices"

	"wellspaced/app/internal/view"
)

// Rounded arithmetic proposes groups, and exact arithmetic decides which are exact.
const (
	// looseUlps is how far the arithmetic that made a point may have moved it off its line or sphere.
	looseUlps = 8
	// A group nearer together than this many ulps is degenerate by any measure,
	// and is left to the finding of near-duplicates.
	tightUlps = 1e5
	// Rounding explains nothing where it is over coarseShare of the spacing, for then it would explain anything.
	coarseShare = 1e-2
	// maxGroups bounds the groups of a shape that are tested: those within float64's rounding, and the rest.
	maxGroups = 5000
)

// proposal is a group within rounding of a line or a sphere.
type proposal struct {
	view.Mark
	isFine bool // float64's rounding is enough to explain it
	excess int  // the points beyond those that any line or sphere can pass through
}

type proposals struct {
	list []proposal
	// chance is about how much excess random points would show, at the tolerances that were used.
	chance float64
}

// groups gathers the groups of one shape, each once.
type groups struct {
	*survey
	// judge gives a proposal its last form, and says whether it is exact.
	judge               func(mark view.Mark) (view.Mark, bool)
	seen                map[string]bool
	exact, fine, coarse []view.Mark
	// The counts are of the proposals taken, kept or not.
	fineCount, coarseCount int
	excess                 int
	chance                 float64
}

func newGroups(s *survey, isUnwanted bool, judge func(view.Mark) (view.Mark, bool)) *groups {
	g := &groups{survey: s, judge: judge, seen: map[string]bool{}}
	if isUnwanted {
		g.fineCount = maxGroups
	}
	return g
}

func (g *groups) isFull() bool { return g.fineCount >= maxGroups }

// tolerance is how far rounding may have moved a point of a neighbourhood, beyond what float64 explains.
func (g *groups) tolerance(n *neighbourhood) float64 {
	if g.coarseCount >= maxGroups || n.coarse > coarseShare*n.near[0].Distance || n.coarse <= n.fine {
		return 0
	}
	return n.coarse
}

// tieChance is about how likely a point is to be in a group only because the input's precision puts it on a grid.
// It is for neighbourhoods that have no tolerance. The factor makes it a few times what uniform points show, and
// the limit is well below what any lattice shows.
func (n *neighbourhood) tieChance() float64 {
	const factor, limit = 300, 0.1
	if n.coarse <= n.fine {
		return 0
	}
	share := n.coarse / n.near[min(n.points.Dim, len(n.near))-1].Distance
	return min(factor*share*share, limit)
}

func (g *groups) take(found proposals) {
	if g.coarseCount < maxGroups && !g.isFull() {
		g.chance += found.chance
	}
	for _, p := range found.list {
		count := &g.coarseCount
		if p.isFine {
			count = &g.fineCount
		}
		if *count >= maxGroups {
			continue
		}
		key := fmt.Sprint(slices.Sorted(slices.Values(p.Rows)))
		if g.seen[key] {
			continue
		}
		g.seen[key] = true
		*count++
		g.sort(p)
	}
}

func (g *groups) sort(p proposal) {
	mark, isExact := g.judge(p.Mark)
	switch closest := g.closest(p.Rows); {
	case isExact:
		g.exact = append(g.exact, mark)
	case closest <= tightUlps*g.ulp(p.Rows...):
		return
	case p.isFine:
		g.fine = append(g.fine, mark)
	case coarseShare*closest >= g.rounding(p.Rows[0]):
		g.coarse = append(g.coarse, mark)
	default:
		return
	}
	g.excess += p.excess
}

func (s *survey) closest(rows []int32) float64 {
	least := s.diameter
	for i, a := range rows {
		for _, b := range rows[:i] {
			least = min(least, norm(s.gap(a, b)))
		}
	}
	return least
}

// near returns the groups that are not exact, and the end of the phrase "but for rounding".
// Among many rounded points some are on a line or a sphere by chance, and those are left out.
func (g *groups) near() ([]view.Mark, string) {
	if len(g.coarse) == 0 || !isBeyondChance(g.excess, g.chance) {
		return g.fine, ""
	}
	return slices.Concat(g.fine, g.coarse), g.roundedTo()
}

// report folds some of the groups into a finding, if there are any.
func (g *groups) report(kind Kind, marks []view.Mark, what string) {
	if len(marks) == 0 {
		return
	}
	slices.SortStableFunc(marks, func(a, b view.Mark) int { return len(b.Rows) - len(a.Rows) })
	for i := range marks[:min(len(marks), maxCases)] {
		marks[i].Text = fmt.Sprintf("Points %s are %s.", names(marks[i].Rows), what)
	}
	text := marks[0].Text
	if len(marks) > 1 {
		text = fmt.Sprintf("%d groups of nearby points are %s; the largest: points %s.",
			len(marks), what, names(marks[0].Rows))
	}
	if len(marks) > 1 && (g.isFull() || g.coarseCount >= maxGroups) {
		text = "At least " + text
	}
	found := g.survey.report(kind, len(marks), text, marks...)
	// Rounding to a grid makes some ties by chance. They are true, but no pattern.
	if !isBeyondChance(g.excess, g.chance) && g.chance >= 1 {
		found.Severity = Note
	}
}
