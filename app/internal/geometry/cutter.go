package geometry

import (
	"math"
	"math/big"
	"slices"
)

// cutter cuts one cell at a time out of a box. Unlike engine/cell it is exact,
// because the cell of a layer's cage vertex can be 10³⁰ times as long as it is
// wide, and must still meet its neighbours at both ends.
//
// A corner is known by the three planes that meet there. Where more do, several
// corners coincide. A polygon is the face z = 0 of a prism with no other end.
type cutter struct {
	arithmetic
	dim     int
	site    exactVector
	planes  []plane
	corners []corner
	cut     []corner
}

// plane keeps the side normal·x ≤ level, with the site at the origin.
type plane struct {
	owner       int32 // the vertex on the other side, or below 0 for a wall of the box
	exactNormal exactVector
	exactLevel  *big.Float
	// These are rounded, and scaled so that the normal is near 1 in size.
	normal point
	level  float64
}

// corner lies at position/weight. Its planes' normals are right-handed, so the weight is positive.
type corner struct {
	planes   [3]int
	position point
	weight   float64
	// These bound the errors of the two above.
	positionDoubt point
	weightDoubt   float64
}

// box is the region that the cells fill. In the plane, its z is 0.
type box struct{ low, high point }

// The walls come first among the planes, the high one and then the low one for each axis.
const (
	walls   = 6
	topWall = 4
)

// reset makes the whole box the cell of a site, which must be inside it.
func (c *cutter) reset(site exactVector, region box) {
	c.site = site
	c.planes, c.corners = c.planes[:0], c.corners[:0]
	for k := range 3 {
		var up, down point
		up[k], down[k] = 1, -1
		c.addPlane(int32(-1-2*k), c.vector(up), c.sub(c.of(region.high[k]), site[k]))
		c.addPlane(int32(-2-2*k), c.vector(down), c.sub(site[k], c.of(region.low[k])))
	}
	for lows := range 1 << c.dim {
		x, y, z := lows&1, lows>>1&1, lows>>2&1
		planes := [3]int{x, 2 + y, topWall + z}
		if (x+y+z)%2 == 1 {
			planes[0], planes[1] = planes[1], planes[0]
		}
		c.addCorner(planes)
	}
}

func (c *cutter) addPlane(owner int32, normal exactVector, level *big.Float) {
	p := plane{owner: owner, exactNormal: normal, exactLevel: level}
	size := 0.0
	for k, x := range normal {
		p.normal[k], _ = x.Float64()
		size = max(size, math.Abs(p.normal[k]))
	}
	scale := unitScale(size)
	for k := range p.normal {
		p.normal[k] *= scale
	}
	p.level, _ = c.mul(level, c.of(scale)).Float64()
	c.planes = append(c.planes, p)
}

// addCorner solves for the corner by Cramer's rule.
func (c *cutter) addCorner(planes [3]int) {
	fresh := corner{planes: planes}
	for row := range 3 {
		p := &c.planes[planes[row]]
		u, v := &c.planes[planes[(row+1)%3]].normal, &c.planes[planes[(row+2)%3]].normal
		for k := range 3 {
			i, j := (k+1)%3, (k+2)%3
			minor := u[i]*v[j] - u[j]*v[i]
			doubt := relativeDoubt*(math.Abs(u[i]*v[j])+math.Abs(u[j]*v[i])) + underflowDoubt
			fresh.position[k] += p.level * minor
			fresh.positionDoubt[k] += p.level * doubt
			if row == 0 {
				fresh.weight += p.normal[k] * minor
				fresh.weightDoubt += math.Abs(p.normal[k])*doubt + underflowDoubt
			}
		}
	}
	c.corners = append(c.corners, fresh)
}

// solve is addCorner without rounding.
func (c *cutter) solve(planes [3]int) (position exactVector, weight *big.Float) {
	var levels exactVector
	var minors [3]exactVector
	for row := range 3 {
		levels[row] = c.planes[planes[row]].exactLevel
		minors[row] = c.cross(c.planes[planes[(row+1)%3]].exactNormal, c.planes[planes[(row+2)%3]].exactNormal)
	}
	for k := range position {
		position[k] = c.dot(levels, exactVector{minors[0][k], minors[1][k], minors[2][k]})
	}
	return position, c.dot(c.planes[planes[0]].exactNormal, minors[0])
}

// beyond reports whether a corner is strictly on the far side of a plane.
func (c *cutter) beyond(at *corner, p *plane) bool {
	height := -p.level * at.weight
	doubt := p.level*at.weightDoubt + underflowDoubt
	for k, x := range p.normal {
		height += x * at.position[k]
		doubt += math.Abs(x) * at.positionDoubt[k]
	}
	if math.Abs(height) > doubt {
		return height > 0
	}
	defer c.release(c.lent)
	position, weight := c.solve(at.planes)
	return c.dot(p.exactNormal, position).Cmp(c.mul(p.exactLevel, weight)) > 0
}

// clip keeps the part of the cell that is no nearer to another vertex than to the site.
func (c *cutter) clip(owner int32, other exactVector) {
	normal := c.difference(other, c.site)
	c.addPlane(owner, normal, c.mul(c.dot(normal, normal), c.of(0.5)))
	bisector := len(c.planes) - 1
	kept := c.corners[:0]
	c.cut = c.cut[:0]
	for i := range c.corners {
		if at := &c.corners[i]; c.beyond(at, &c.planes[bisector]) {
			c.cut = append(c.cut, *at)
		} else {
			kept = append(kept, *at)
		}
	}
	c.corners = kept
	// An edge leaves a corner along two of its planes. If its other end is kept, it crosses the bisector.
	for _, gone := range c.cut {
		for slot := range c.dim {
			if following(c.cut, gone.planes[(slot+2)%3], gone.planes[(slot+1)%3]) < 0 {
				planes := gone.planes
				planes[slot] = bisector
				c.addCorner(planes)
			}
		}
	}
}

// following finds the corner at which plane b comes just after plane a, or gives
// -1. The two ends of an edge have its planes in opposite orders.
func following(corners []corner, a, b int) int {
	for i := range corners {
		planes := &corners[i].planes
		if (planes[0] == a && planes[1] == b) || (planes[1] == a && planes[2] == b) || (planes[2] == a && planes[0] == b) {
			return i
		}
	}
	return -1
}

// face lists the corners on a plane, anticlockwise from outside. It is empty if the plane misses the cell.
func (c *cutter) face(plane int) (ring face) {
	first := slices.IndexFunc(c.corners, func(at corner) bool { return slices.Contains(at.planes[:], plane) })
	for at := first; at >= 0 && (at != first || len(ring) == 0); {
		ring = append(ring, int32(at))
		planes := c.corners[at].planes
		at = following(c.corners, plane, planes[(slices.Index(planes[:], plane)+2)%3])
	}
	return ring
}

// faces returns the cell, as indices of its corners.
func (c *cutter) faces() (all element) {
	if c.dim == 2 {
		return element{c.face(topWall)}
	}
	for plane := range c.planes {
		if ring := c.face(plane); len(ring) > 0 {
			all = append(all, ring)
		}
	}
	return all
}

// locate returns the float64 nearest to a corner, which is the same from every
// cell that has it, and the corner's distance from the site.
func (c *cutter) locate(at corner) (place point, distance float64) {
	defer c.release(c.lent)
	position, weight := c.solve(at.planes)
	var quotient big.Float
	over := func(x *big.Float) float64 {
		nearest, _ := quotient.SetPrec(53).Quo(x, weight).Float64()
		return nearest + 0 // never -0
	}
	for k := range c.dim {
		place[k] = over(c.add(position[k], c.mul(c.site[k], weight)))
		distance = math.Hypot(distance, over(position[k]))
	}
	return place, distance
}

// inradius is the distance to the nearest bisector.
func (c *cutter) inradius() float64 {
	least := math.Inf(1)
	for _, p := range c.planes[walls:] {
		least = min(least, p.level/math.Hypot(math.Hypot(p.normal[0], p.normal[1]), p.normal[2]))
	}
	return least
}
