package diagnose

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/view"
	"wellspaced/engine/cell"
)

// Groups are sought among each point's nearest neighbours, which is where they
// make a triangulation ambiguous. Rounded arithmetic proposes, and exact decides.
const (
	// looseUlps is how far rounding may have moved a point off its line or sphere.
	looseUlps = 8
	// A group nearer together than this many ulps is degenerate by any measure,
	// and is left to the finding of near-duplicates.
	tightUlps = 1e5
	// maxGroups bounds the exact tests of each kind.
	maxGroups = 5000
	// maxCornerDim is the last dimension in which spheres are found from Voronoi corners.
	maxCornerDim = 4
)

// groups gathers the groups of one kind, each once.
type groups struct {
	seen        map[string]bool
	exact, near []view.Mark
}

func (g *groups) isNew(rows []int32) bool {
	key := fmt.Sprint(slices.Sorted(slices.Values(rows)))
	if g.seen[key] || len(g.seen) >= maxGroups {
		return false
	}
	g.seen[key] = true
	return true
}

func (g *groups) add(mark view.Mark, exact bool) {
	if exact {
		g.exact = append(g.exact, mark)
	} else {
		g.near = append(g.near, mark)
	}
}

func (s *survey) findGroups() {
	dim, lines, spheres := s.points.Dim, groups{seen: map[string]bool{}}, groups{seen: map[string]bool{}}
	k := min(6*dim, 24)
	if len(s.distinct) <= 64 {
		k = 64
	}
	for _, row := range s.distinct {
		if s.ctx.Err() != nil || (len(lines.seen) == maxGroups && len(spheres.seen) == maxGroups) {
			break
		}
		near := s.others(row, k)
		gaps := make([][]float64, len(near))
		for i, n := range near {
			gaps[i] = s.gap(row, n.row)
		}
		s.findLinesThrough(row, near, gaps, &lines)
		if dim <= maxCornerDim && len(spheres.seen) < maxGroups {
			s.findSpheresThrough(row, near, gaps, &spheres)
		}
	}
	if dim > maxCornerDim && dim <= maxExactDim && s.exactlyCospherical(s.distinct) {
		spheres.add(view.Mark{Rows: s.distinct}, true)
	}
	sphere := map[bool]string{true: "circle", false: "sphere"}[dim == 2]
	s.reportGroups(Collinear, lines.exact, &lines, "exactly collinear")
	s.reportGroups(NearlyCollinear, lines.near, &lines, "collinear but for rounding")
	s.reportGroups(Cospherical, spheres.exact, &spheres, "exactly cospherical, on one "+sphere)
	s.reportGroups(NearlyCospherical, spheres.near, &spheres, "on one "+sphere+" but for rounding")
}

func (s *survey) reportGroups(kind Kind, marks []view.Mark, from *groups, what string) {
	slices.SortStableFunc(marks, func(a, b view.Mark) int { return len(b.Rows) - len(a.Rows) })
	for i := range marks[:min(len(marks), maxCases)] {
		marks[i].Text = fmt.Sprintf("Points %s are %s.", names(marks[i].Rows), what)
	}
	total := fmt.Sprintf("%d groups of nearby points are %s; the largest: ", len(marks), what)
	if len(from.seen) == maxGroups {
		total = "At least " + total
	}
	if s.fold(kind, len(marks), total, marks); len(marks) > 1 {
		s.findings[len(s.findings)-1].Text = total + "points " + names(marks[0].Rows) + "."
	}
}

// findLinesThrough looks for neighbours on opposite sides of a point.
func (s *survey) findLinesThrough(row int32, near []neighbour, gaps [][]float64, found *groups) {
	ulp, used := s.ulp(row, near[len(near)-1].row), make([]bool, len(near))
	for i := 0; i < len(near) && len(found.seen) < maxGroups; i++ {
		rows, opposed := []int32{row, near[i].row}, false
		for j := i + 1; j < len(near) && !used[i]; j++ {
			cos := floats.Dot(gaps[i], gaps[j]) / near[i].distance / near[j].distance
			if !(math.Abs(cos) > 1-1e-6) {
				continue
			}
			aside := slices.Clone(gaps[i])
			if floats.AddScaled(aside, -cos*near[i].distance/near[j].distance, gaps[j]); norm(aside) <= looseUlps*ulp {
				rows, used[j], opposed = append(rows, near[j].row), true, opposed || cos < 0
			}
		}
		if !opposed || !found.isNew(rows) {
			continue
		}
		slices.SortFunc(rows, func(a, b int32) int { return int(math.Copysign(1, floats.Dot(s.gap(b, a), gaps[i]))) })
		if exact := s.exactlyFlat(rows, 1); exact || near[i].distance > tightUlps*ulp {
			found.add(view.Mark{Rows: rows, Shape: view.Line}, exact)
		}
	}
}

// findSpheresThrough looks for corners of a point's cell where too many bisectors meet.
func (s *survey) findSpheresThrough(row int32, near []neighbour, gaps [][]float64, found *groups) {
	var polytope cell.Polytope
	size, ulp := min(2*s.diameter, 1e3*near[len(near)-1].distance), s.ulp(row, near[len(near)-1].row)
	polytope.Reset(s.points.Dim, size)
	for i, n := range near {
		polytope.Clip(gaps[i], n.distance*n.distance/2, int32(i))
	}
	var marks []view.Mark
	for corner := range polytope.Len() {
		centre, needed := polytope.Corner(corner), 1
		for _, label := range polytope.Planes(corner) {
			if label >= 0 {
				needed++
			}
		}
		rows, radius := []int32{row}, norm(centre)
		for i, n := range near {
			// A corner magnifies the error of a short bisector by the square of its reach.
			allowed := looseUlps * (ulp + 1e-16*size) * (1 + radius/near[0].distance) * (n.distance + radius)
			if math.Abs(floats.Dot(gaps[i], centre)-n.distance*n.distance/2) <= min(allowed, 1e-7*n.distance*n.distance) {
				rows = append(rows, n.row)
			}
		}
		if len(rows)-1 >= max(needed, 3) {
			marks = append(marks, view.Mark{Rows: rows, Centre: centre})
		}
	}
	for _, mark := range marks {
		// A face of the hull may be part of a larger group, which says it all.
		isPart := slices.ContainsFunc(marks, func(other view.Mark) bool {
			return len(other.Rows) > len(mark.Rows) && !slices.ContainsFunc(mark.Rows, func(row int32) bool { return !slices.Contains(other.Rows, row) })
		})
		if isPart || !found.isNew(mark.Rows) {
			continue
		}
		if exact := s.exactlyCospherical(mark.Rows); exact || s.closest(mark.Rows) > tightUlps*ulp {
			found.add(s.ring(mark.Rows, mark.Centre), exact)
		}
	}
}

func (s *survey) closest(rows []int32) float64 {
	least := math.Inf(1)
	for i, a := range rows {
		for _, b := range rows[:i] {
			least = min(least, floats.Distance(s.at(a), s.at(b), 2))
		}
	}
	return least
}

// ring marks the smallest sphere through some points, given the centre of any.
func (s *survey) ring(rows []int32, anyCentre []float64) view.Mark {
	centre := make([]float64, s.points.Dim)
	var basis [][]float64
	for _, row := range rows[1:] {
		direction := s.gap(rows[0], row)
		length := norm(direction)
		for _, b := range basis {
			floats.AddScaled(direction, -floats.Dot(direction, b), b)
		}
		if norm(direction) > 1e-6*length {
			floats.Scale(1/norm(direction), direction)
			floats.AddScaled(centre, floats.Dot(anyCentre, direction), direction)
			basis = append(basis, direction)
		}
	}
	return view.Mark{Rows: rows, Shape: view.Ring, Centre: centre, Radius: norm(centre)}
}
