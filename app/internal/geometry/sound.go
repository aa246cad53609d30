package geometry

import "cmp"

// isSound reports whether a cell has a positive volume and, if it is a polygon, keeps clear of itself.
func (a *arithmetic) isSound(places []point, cell element) bool {
	defer a.release(a.lent)
	// The cones from any one point to the faces add up to the volume. A polygon's apex is below it.
	apex := a.vector(point{0, 0, -1})
	from := func(at int32) exactVector { return a.difference(a.vector(places[at]), apex) }
	volume := a.of(0)
	for _, ring := range cell {
		for i := 2; i < len(ring); i++ {
			volume = a.add(volume, a.dot(from(ring[0]), a.cross(from(ring[i-1]), from(ring[i]))))
		}
	}
	return volume.Sign() > 0 && (len(cell) > 1 || !a.meetsItself(places, cell))
}

// meetsItself reports whether two sides of a polygon that are not neighbours cross or touch.
func (a *arithmetic) meetsItself(places []point, polygon element) bool {
	side := func(p, q, r int32) int { return cmp.Compare(a.turn(places[p], places[q], places[r]), 0) }
	for p, q := range polygon.edges {
		for r, s := range polygon.edges {
			areNeighbours := q == r || s == p
			if !areNeighbours && side(p, q, r) != side(p, q, s) && side(r, s, p) != side(r, s, q) {
				return true
			}
		}
	}
	return false
}
