package diagnose

import (
	"math"
	"slices"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/spatial"
	"wellspaced/engine/cell"
)

const (
	// Groups are sought among each point's nearest neighbours, which is where they make a triangulation ambiguous:
	// neighboursPerDim for each dimension up to maxNeighbours, or all of a set of up to fewPoints.
	neighboursPerDim, maxNeighbours, fewPoints = 6, 24, 64
	// Squares of distances below underflowing lose their digits.
	underflowing = 1e-150
)

// neighbourhood is a point and those nearest to it. One serves for many points in turn.
type neighbourhood struct {
	*survey
	row  int32
	near []spatial.Neighbour // nearest first
	gaps []float64           // from the point to each of them, side by side
	// fine is how far float64 may have moved a point here, and coarse how far the input's precision may have.
	fine, coarse float64
	found        []spatial.Neighbour
	cell         cell.Polytope
	rows         []int32
}

func (n *neighbourhood) moveTo(row int32, k int) {
	n.row, n.found = row, n.tree.Nearest(n.at(row), k+1, n.found)
	n.near, n.gaps = n.near[:0], n.gaps[:0]
	for _, other := range n.found {
		if other.Row == row {
			continue
		}
		if other.Distance < underflowing {
			other.Distance = norm(n.gap(row, other.Row))
		}
		n.near = append(n.near, other)
		for axis, x := range n.at(other.Row) {
			n.gaps = append(n.gaps, x-n.at(row)[axis])
		}
	}
}

func (n *neighbourhood) gapTo(i int) []float64 { return n.gaps[i*n.points.Dim:][:n.points.Dim] }

// sightings is what some neighbourhoods show.
type sightings struct {
	closest        pair
	near           []pair
	crowded        []crowding
	lines, spheres proposals
}

// findNearby makes the findings that depend on each point's neighbours, in one pass.
func (s *survey) findNearby(wantsGroups bool) {
	all := sightings{closest: pair{distance: math.Inf(1)}}
	lines := newGroups(s, !wantsGroups, s.judgeLine)
	spheres := newGroups(s, !wantsGroups || s.points.Dim > maxCornerDim, s.judgeSphere)
	rows := s.tree.Items()
	chunks.While(s.ctx, len(rows), func(from, to int) sightings {
		return s.look(rows[from:to], lines, spheres)
	}, func(part sightings) bool {
		all.closest = slices.MinFunc([]pair{all.closest, part.closest}, closestFirst)
		all.near = append(all.near, part.near...)
		all.crowded = append(all.crowded, part.crowded...)
		lines.take(part.lines)
		spheres.take(part.spheres)
		return true
	})
	if s.ctx.Err() != nil {
		return
	}
	s.reportNearPairs(all.near)
	s.reportOffset(all.crowded)
	s.reportSpread(all.closest, all.crowded)
	if wantsGroups {
		s.reportLines(lines)
		s.reportSpheres(spheres)
	}
}

func (s *survey) look(rows []int32, lines, spheres *groups) (seen sightings) {
	k := min(neighboursPerDim*s.points.Dim, maxNeighbours)
	if len(s.distinct) <= fewPoints {
		k = fewPoints
	} else if lines.isFull() && spheres.isFull() {
		k = min(k, s.points.Dim+1)
	}
	seen.closest.distance = math.Inf(1)
	n := &neighbourhood{survey: s}
	for _, row := range rows {
		if s.ctx.Err() != nil {
			break
		}
		n.moveTo(row, k)
		nearest := n.near[0]
		p := pair{[2]int32{min(row, nearest.Row), max(row, nearest.Row)}, nearest.Distance}
		if closestFirst(p, seen.closest) < 0 {
			seen.closest = p
		}
		if s.isNear(p) {
			seen.near = append(seen.near, p)
		}
		lift := nearest.Distance * n.near[min(s.points.Dim, len(n.near)-1)].Distance
		if lift < liftMargin*s.liftNoise {
			seen.crowded = append(seen.crowded, crowding{row, nearest.Row, nearest.Distance, lift})
		}
		n.fine = looseUlps * s.ulp(row, n.near[len(n.near)-1].Row)
		n.coarse = s.rounding(row)
		if !lines.isFull() {
			n.proposeLines(lines.tolerance(n), &seen.lines)
		}
		if !spheres.isFull() {
			n.proposeSpheres(spheres.tolerance(n), &seen.spheres)
		}
	}
	return seen
}
