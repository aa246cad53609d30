package diagnose

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/view"
)

const (
	// maxCornerDim is the last dimension in which spheres are found from Voronoi corners.
	maxCornerDim = 4
	// A cell is followed out to cellReach times the distance of the farthest neighbour.
	cellReach = 1e3
	// However far a corner is, a bisector through it misses by no more than these shares of its squared length:
	// for float64's rounding, and for the input's.
	fineMiss, coarseMiss = 1e-7, 2 * coarseShare
	// A direction is new to a basis if over newShare of it is left.
	newShare = 1e-6
)

// proposeSpheres looks for corners of the point's cell where too many bisectors meet.
func (n *neighbourhood) proposeSpheres(tolerance float64, found *proposals) {
	if tolerance == 0 {
		found.chance += n.tieChance()
	}
	size := min(2*n.diameter, cellReach*n.near[len(n.near)-1].Distance)
	n.cell.Reset(n.points.Dim, size)
	for i, other := range n.near {
		n.cell.Clip(n.gapTo(i), other.Distance*other.Distance/2, int32(i))
	}
	start := len(found.list)
	for corner := range n.cell.Len() {
		n.proposeCorner(corner, n.fine+looseUlps*size*doubleEpsilon/2, tolerance, found)
	}
	// A face of the hull may be part of a larger group, which says it all.
	if len(found.list)-start > 1 {
		all := slices.Clone(found.list[start:])
		kept := slices.DeleteFunc(found.list[start:], func(p proposal) bool {
			return slices.ContainsFunc(all, func(other proposal) bool { return isPartOf(p.Rows, other.Rows) })
		})
		found.list = found.list[:start+len(kept)]
	}
}

func isPartOf(part, whole []int32) bool {
	isOutside := func(row int32) bool { return !slices.Contains(whole, row) }
	return len(part) < len(whole) && !slices.ContainsFunc(part, isOutside)
}

func (n *neighbourhood) proposeCorner(corner int, fine, tolerance float64, found *proposals) {
	centre, fixing := n.cell.Corner(corner), 1 // the points that fix the sphere
	for _, label := range n.cell.Planes(corner) {
		if label >= 0 {
			fixing++
		}
	}
	radius := math.Sqrt(dot(centre, centre))
	// A corner magnifies the error of a short bisector by the square of its reach.
	leverage := 1 + radius/n.near[0].Distance
	isFine := true
	n.rows = append(n.rows[:0], n.row)
	for i, other := range n.near {
		squared := other.Distance * other.Distance
		miss := math.Abs(dot(n.gapTo(i), centre) - squared/2)
		if miss > coarseMiss*squared {
			continue
		}
		scale := leverage * (other.Distance + radius)
		allowedFine := min(fine*scale, fineMiss*squared)
		if miss <= allowedFine+min(2*tolerance*scale, coarseMiss*squared) {
			n.rows = append(n.rows, other.Row)
			isFine = isFine && miss <= allowedFine
		}
	}
	if tolerance > 0 {
		// The chance of one more point in the shell around the sphere, of which each member counts a share.
		reach := n.near[min(len(n.near)-1, n.points.Dim)].Distance
		found.chance += min(2*tolerance*leverage*(reach+radius)/(reach*reach), coarseMiss) * shellChance
	}
	if excess := len(n.rows) - max(fixing, 3); excess > 0 {
		mark := view.Mark{Rows: slices.Clone(n.rows), Centre: slices.Clone(centre)}
		found.list = append(found.list, proposal{mark, isFine, excess})
	}
}

// shellChance is set so that the chance is a few times what uniform points show, in 2D and in 3D.
const shellChance = 2

// judgeSphere marks the smallest sphere through the rows, given the centre of any.
func (s *survey) judgeSphere(mark view.Mark) (view.Mark, bool) {
	centre := make([]float64, s.points.Dim)
	var basis [][]float64
	for _, row := range mark.Rows[1:] {
		direction := s.gap(mark.Rows[0], row)
		length := norm(direction)
		for _, b := range basis {
			floats.AddScaled(direction, -floats.Dot(direction, b), b)
		}
		if norm(direction) > newShare*length {
			floats.Scale(1/norm(direction), direction)
			floats.AddScaled(centre, floats.Dot(mark.Centre, direction), direction)
			basis = append(basis, direction)
		}
	}
	ring := view.Mark{Rows: mark.Rows, Shape: view.Ring, Centre: centre, Radius: norm(centre)}
	return ring, s.exactlyCospherical(mark.Rows)
}

func (s *survey) reportSpheres(spheres *groups) {
	dim := s.points.Dim
	if dim > maxCornerDim && dim <= maxExactDim && s.exactlyCospherical(s.distinct) {
		spheres.exact = []view.Mark{{Rows: s.distinct}}
	}
	spheres.report(Cospherical, spheres.exact, "exactly cospherical, on one "+sphereName(dim))
	near, roundedTo := spheres.near()
	spheres.report(NearlyCospherical, near, "on one "+sphereName(dim)+" but for rounding"+roundedTo)
}
