package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/engine/cell"
)

// wall is a bisector where it meets the picture: normal·x ≤ level, from the cell's anchor.
type wall struct {
	normal vec
	level  float64
	node   int32
}

// cutter cuts cells where they meet the picture, and holds the last.
type cutter struct {
	frame    *frame
	polygon  cell.Polygon
	polytope cell.Polytope
	walls    []wall
	anchor   vec     // corners are relative to this
	site     vec     // the node
	inradius float64 // in camera radii
	framed   bool    // the cell was too large to cut whole, so only its part near the camera was
	seen     []bool
	ring     []vec
	order    []int32
	walked   []int
}

const (
	// hugeCell is the size, in camera radii, past which a cell's own frame has too few digits.
	hugeCell = 1e4
	// bandHeight is half the height of an interval in one dimension, in units of layout.
	bandHeight = 34
)

// cutNow cuts a cell as it is part of the way through the moment.
func (c *cutter) cutNow(node int32) bool {
	from, to := c.frame.moment.From, c.frame.moment.Step
	switch c.frame.growth {
	case 0:
		to = from
	case 1:
		from = to
	}
	return c.cut(node, from, to)
}

// cut builds a cell from the edges that live at any step from one to another,
// and reports whether any of it is in the slice.
func (c *cutter) cut(node int32, from, to int) bool {
	f := c.frame
	n := &f.t.Nodes[node]
	half := 3 * f.t.Layers[n.Layer].Radius / f.radius
	if n.Reach > 0 && int(n.Solved) <= from {
		half = min(half, 1.01*n.Reach/f.radius)
	}
	c.site = f.at(node)
	c.anchor, c.walls = c.site, c.walls[:0]
	c.inradius = math.Inf(1)
	c.framed = half > hugeCell && f.t.Outradius(node, from)/f.radius > hugeCell/10
	if c.framed {
		c.anchor = vec{}
	}
	c.reset(min(half, hugeCell))
	for _, link := range n.Links {
		if int(link.Born) > to {
			break
		}
		// While a new vertex looks for its neighbours it has no cell, so theirs do not yet give way.
		other := &f.t.Nodes[link.To]
		isSearching := int(other.Solved) > to && other.Kind != engine.Cage && other.Born > n.Born
		if int(link.Died) > from && !isSearching && !c.addWall(node, link, from != to) {
			return false
		}
	}
	return half > 0 && (f.Dims != 3 || c.clipNearestFirst())
}

// clipNearestFirst cuts a cell in space by its walls. In this order most of the far ones miss it, which costs little.
func (c *cutter) clipNearestFirst() bool {
	c.order = c.order[:0]
	for label := range int32(len(c.walls)) {
		i := len(c.order)
		for c.order = append(c.order, label); i > 0 && c.walls[c.order[i-1]].level > c.walls[label].level; i-- {
			c.order[i] = c.order[i-1]
		}
		c.order[i] = label
	}
	for _, label := range c.order {
		c.polytope.Clip(c.walls[label].normal[:], c.walls[label].level, label)
		if c.polytope.Len() == 0 {
			return false
		}
	}
	return true
}

func (c *cutter) reset(half float64) {
	f := c.frame
	switch {
	case f.Dims == 3:
		c.polytope.Reset(3, half)
	case f.t.Input.Dim > 1:
		c.polygon.Reset(half)
	default:
		height := bandHeight * f.scale / f.pixels
		c.polygon.Reset(max(half, height))
		c.polygon.Clip(0, 1, height, cell.Boundary)
		c.polygon.Clip(0, -1, height, cell.Boundary)
	}
}

// addWall notes one bisector. A flat cell is clipped at once, and it reports whether any of that is left.
// It keeps to plain numbers, which Go holds in registers as it does not an array.
func (c *cutter) addWall(node int32, link timeline.Link, growing bool) bool {
	f := c.frame
	site, other := f.t.Place(node), f.t.Place(link.To)
	var nx, ny, nz, length2, toward float64
	for k := range site.Base {
		x := site.Toward(other, k)
		nx += x * f.basis[0][k]
		ny += x * f.basis[1][k]
		nz += x * f.basis[2][k]
		length2 += x * x
		if c.framed || f.Sliced {
			toward += x * site.Toward(f.origin, k)
		}
	}
	length := math.Sqrt(length2)
	if length == 0 {
		return true
	}
	level := length2/2 - toward
	if growing {
		level += (c.weight(node, link, length) - c.weight(link.To, link, length)) / 2
	}
	per := 1 / length
	nx, ny, nz = nx*per, ny*per, nz*per
	level = level * per / f.radius
	if f.Sliced && !c.framed {
		level -= nx*c.anchor[0] + ny*c.anchor[1] + nz*c.anchor[2]
	}
	c.inradius = min(c.inradius, length/2/f.radius)
	label := int32(len(c.walls))
	c.walls = append(c.walls, wall{})
	w := &c.walls[label]
	w.normal[0] = nx
	w.normal[1] = ny
	w.normal[2] = nz
	w.level, w.node = level, link.To
	if f.Dims == 3 {
		return true
	}
	c.polygon.Clip(nx, ny, level, label)
	return len(c.polygon.Corners) > 0
}

// weight makes the diagram a power diagram during an animation. A vertex of
// very negative weight has no cell, so a new one swells from nothing and its
// neighbours give way with no gap.
func (c *cutter) weight(node int32, link timeline.Link, length float64) float64 {
	f := c.frame
	n, m := &f.t.Nodes[node], &f.moment
	if int(n.Solved) <= f.t.Len() {
		first := f.t.Solves[f.t.SolveAt(node, int(n.Solved))]
		length = 1.1 * max(2*first.Inradius, min(first.Outradius, 8*first.Inradius))
	}
	arrives := int(n.Solved) > m.From && (int(n.Born) > m.From || n.Kind != engine.Cage)
	switch {
	case arrives:
		return -(1 - f.growth) * length * length
	case int(link.Died) <= m.Step && int(n.Died) <= m.Step:
		return -f.growth * length * length
	}
	return 0
}

// aspect returns the ratio of the last cell. It is the true one where the
// picture holds the whole cell, and else the stored bound.
func (c *cutter) aspect(node int32) float64 {
	f, n := c.frame, &c.frame.t.Nodes[node]
	isChanging := f.growth < 1 && (int(n.Solved) > f.moment.From || int(n.Died) <= f.moment.Step)
	if isChanging || c.framed || f.Sliced {
		return f.t.Outradius(node, f.moment.Step) / f.radius / c.inradius
	}
	farthest, inradius := c.farthest(), c.inradius
	if f.growth < 1 && f.growth > 0 { // the nearest neighbour arrives by degrees too
		before := f.t.Inradius(node, f.moment.From) / f.radius
		inradius += (1 - f.growth) * max(0, min(before, farthest)-inradius)
	}
	return farthest / inradius
}

func (c *cutter) farthest() (distance float64) {
	if c.frame.Dims == 3 {
		_, distance = c.polytope.Farthest()
		return distance
	}
	isInterval := c.frame.t.Input.Dim == 1
	for _, at := range c.polygon.Corners {
		if isInterval {
			at.Y = 0
		}
		distance = max(distance, at.X*at.X+at.Y*at.Y)
	}
	return math.Sqrt(distance)
}

// faces visits each face of the last cell, with the index of its wall or a
// negative one. In the plane a face is a side.
func (c *cutter) faces(visit func(label int32, corners []vec)) {
	if c.frame.Dims == 2 {
		for i, from := range c.polygon.Corners {
			to := c.polygon.Corners[(i+1)%len(c.polygon.Corners)]
			c.ring = append(c.ring[:0], c.anchor.plus(1, vec{from.X, from.Y}), c.anchor.plus(1, vec{to.X, to.Y}))
			visit(from.Side, c.ring)
		}
		return
	}
	c.rings(func(label int32, ring []int) {
		c.ring = c.ring[:0]
		for _, corner := range ring {
			c.ring = append(c.ring, c.anchor.plus(1, vec(c.polytope.Corner(corner))))
		}
		visit(label, c.ring)
	})
}

// rings is faces for a cell in space, with the numbers of the polytope's corners.
func (c *cutter) rings(visit func(label int32, ring []int)) {
	c.seen = append(c.seen[:0], make([]bool, 3*c.polytope.Len())...)
	for start := range c.seen {
		if !c.seen[start] {
			label := c.polytope.Planes(start / 3)[start%3]
			visit(label, c.walkFace(start/3, label))
		}
	}
}

func (c *cutter) walkFace(corner int, label int32) []int {
	c.walked = c.walked[:0]
	for previous := -1; ; {
		next := -1
		for slot, plane := range c.polytope.Planes(corner) {
			if plane != label {
				if along := c.polytope.Along(corner, slot); along != previous {
					next = along
				}
			} else if c.seen[3*corner+slot] {
				return c.walked
			} else {
				c.seen[3*corner+slot] = true
			}
		}
		c.walked = append(c.walked, corner)
		if next < 0 {
			return c.walked
		}
		previous, corner = corner, next
	}
}

// touches reports whether a neighbour gives the last cell a face.
func (c *cutter) touches(node int32) bool {
	is := func(label int32) bool { return label >= 0 && c.walls[label].node == node }
	if c.frame.Dims == 2 {
		for _, at := range c.polygon.Corners {
			if is(at.Side) {
				return true
			}
		}
		return false
	}
	for i := range c.polytope.Len() {
		if planes := c.polytope.Planes(i); is(planes[0]) || is(planes[1]) || is(planes[2]) {
			return true
		}
	}
	return false
}
