package geometry

import (
	"math"
	"slices"
)

// weldGap is the length, as a share of its coordinates, up to which an edge is
// closed to a point: four to eight float64 steps. Rounding turns a shorter edge
// far enough to make its polygon cross itself, as on a lattice set at an angle.
const weldGap = 0x1p-50

// mendGap is the like share up to which an edge is closed to mend its cell. Welding
// moves a corner by a few weldGaps, which cannot upset a cell with no edge this short.
const mendGap = 16 * weldGap

// weld merges the places that plain coordinates cannot keep apart, and returns
// the points that remain. It renumbers the cells, and empties those that collapse.
func weld(places []point, cells []element) (points []point) {
	groups := mergeClose(places, cells)
	for changed := true; changed; changed = mend(places, cells, groups) {
		for id, cell := range cells {
			cells[id] = collapse(cell, groups)
		}
	}
	numbers := slices.Repeat([]int32{-1}, len(places))
	for _, cell := range cells {
		for _, ring := range cell {
			for i, at := range ring {
				if numbers[at] < 0 {
					numbers[at] = int32(len(points))
					points = append(points, places[at])
				}
				ring[i] = numbers[at]
			}
		}
	}
	return points
}

// mergeClose groups the places that are equal or are joined by a short edge.
func mergeClose(places []point, cells []element) partition {
	groups := make(partition, len(places))
	firstAt := make(map[point]int32, len(places))
	for i, place := range places {
		if _, seen := firstAt[place]; !seen {
			firstAt[place] = int32(i)
		}
		groups[i] = firstAt[place]
	}
	for _, cell := range cells {
		for from, to := range cell.edges {
			if relativeLength(places[from], places[to]) <= weldGap {
				groups.join(from, to)
			}
		}
	}
	return groups
}

// relativeLength is an edge's length as a share of its coordinates, both by their largest parts.
func relativeLength(p, q point) float64 {
	var gap, size float64
	for k := range p {
		gap = max(gap, math.Abs(p[k]-q[k]))
		size = max(size, math.Abs(p[k]), math.Abs(q[k]))
	}
	if gap == 0 {
		return 0
	}
	return gap / size
}

// mend closes the shortest edge of each cell that rounding has left unsound, and reports whether there was any.
func mend(places []point, cells []element, groups partition) (changed bool) {
	var exact arithmetic
	for _, cell := range cells {
		var shortest [2]int32
		least := mendGap
		for from, to := range cell.edges {
			if length := relativeLength(places[from], places[to]); length < least {
				shortest, least = [2]int32{from, to}, length
			}
		}
		if least < mendGap && !exact.isSound(places, cell) {
			groups.join(shortest[0], shortest[1])
			changed = true
		}
	}
	return changed
}

// collapse puts each corner's group in its place, and drops what that leaves flat.
func collapse(cell element, groups partition) element {
	isPolygon := len(cell) == 1
	var kept element
	for _, ring := range cell {
		for i, at := range ring {
			ring[i] = groups.leader(at)
		}
		kept = append(kept, loops(ring)...)
	}
	kept = withoutFolds(kept)
	if isPolygon && len(kept) > 1 {
		// It is pinched, but is still one cell.
		ring := slices.Compact(cell[0])
		if ring[0] == ring[len(ring)-1] {
			ring = ring[1:]
		}
		return element{ring}
	}
	return kept
}

// loops splits a ring wherever it returns to a point, and keeps the parts that have three points or more.
func loops(ring face) (parts element) {
	open := make(face, 0, len(ring))
	for _, at := range ring {
		earlier := slices.Index(open, at)
		if earlier < 0 {
			open = append(open, at)
			continue
		}
		if len(open)-earlier >= 3 {
			parts = append(parts, slices.Clone(open[earlier:]))
		}
		open = open[:earlier+1]
	}
	if len(open) >= 3 {
		parts = append(parts, open)
	}
	return parts
}

// withoutFolds drops each pair of faces that lie back to back.
func withoutFolds(faces element) (kept element) {
	for _, ring := range faces {
		back := slices.IndexFunc(kept, func(other face) bool { return isReverse(ring, other) })
		if back >= 0 {
			kept = slices.Delete(kept, back, back+1)
		} else {
			kept = append(kept, ring)
		}
	}
	return kept
}

func isReverse(a, b face) bool {
	start := slices.Index(b, a[0])
	if len(a) != len(b) || start < 0 {
		return false
	}
	for i, at := range a {
		if b[(start+len(b)-i)%len(b)] != at {
			return false
		}
	}
	return true
}

// partition gives each member an earlier one of its group, or itself if it leads the group.
type partition []int32

func (p partition) leader(member int32) int32 {
	for p[member] != member {
		p[member] = p[p[member]]
		member = p[member]
	}
	return member
}

func (p partition) join(a, b int32) {
	a, b = p.leader(a), p.leader(b)
	p[max(a, b)] = min(a, b)
}
