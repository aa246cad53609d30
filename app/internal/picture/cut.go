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

// cutter holds the last cell that was cut.
type cutter struct {
	polygon  cell.Polygon
	polytope cell.Polytope
	walls    []wall
	anchor   vec     // corners are relative to this
	site     vec     // the node
	inradius float64 // in camera radii
	framed   bool    // the cell was too large to cut whole, so only its part near the camera was
	seen     []bool
	ring     []vec
}

const (
	// hugeCell is the size, in camera radii, past which a cell's own frame has too few digits.
	hugeCell = 1e4
	// bandHeight is half the height of an interval in one dimension, in units of layout.
	bandHeight = 34
)

// cutNow cuts a cell as it is part of the way through the moment.
func (p *Picture) cutNow(node int32) bool {
	if p.growth == 0 {
		return p.cut(node, p.moment.From, p.moment.From)
	}
	if p.growth == 1 {
		return p.cut(node, p.moment.Step, p.moment.Step)
	}
	return p.cut(node, p.moment.From, p.moment.Step)
}

// cut builds a cell from the edges that live at any step from one to another,
// and reports whether any of it is in the slice.
func (p *Picture) cut(node int32, from, to int) bool {
	t, c := p.t, &p.cutter
	n, site := &t.Nodes[node], t.Place(node)
	half := min(n.Reach*1.01, 3*t.Layers[n.Layer].Radius) / p.radius
	if n.Reach == 0 || int(n.Solved) > from {
		half = 3 * t.Layers[n.Layer].Radius / p.radius
	}
	c.site, _ = p.local(site)
	c.anchor, c.walls, c.inradius = c.site, c.walls[:0], math.Inf(1)
	if c.framed = half > hugeCell && t.Outradius(node, from)/p.radius > hugeCell/10; c.framed {
		c.anchor = vec{}
	}
	half = min(half, hugeCell)
	if p.Dims == 3 {
		c.polytope.Reset(3, half)
	} else if height := bandHeight * p.scale / p.pixels; t.Input.Dim > 1 {
		c.polygon.Reset(half)
	} else {
		c.polygon.Reset(max(half, height))
		c.polygon.Clip(0, 1, height, cell.Boundary)
		c.polygon.Clip(0, -1, height, cell.Boundary)
	}
	for _, link := range n.Links {
		if int(link.Born) > to {
			break
		}
		if int(link.Died) > from && !p.addWall(node, link, from != to) {
			return false
		}
	}
	return half > 0
}

func (p *Picture) addWall(node int32, link timeline.Link, growing bool) bool {
	c, site, other := &p.cutter, p.t.Place(node), p.t.Place(link.To)
	var nx, ny, nz, length2, toward float64
	for k := range site.Base {
		x := site.Toward(other, k)
		nx, ny, nz = nx+x*p.basis[0][k], ny+x*p.basis[1][k], nz+x*p.basis[2][k]
		if length2 += x * x; c.framed || p.Sliced {
			toward += x * site.Toward(p.origin, k)
		}
	}
	length := math.Sqrt(length2)
	if length == 0 {
		return true
	}
	level := length2/2 - toward
	if growing {
		level += (p.weight(node, link, length) - p.weight(link.To, link, length)) / 2
	}
	per := 1 / length
	nx, ny, nz, level = nx*per, ny*per, nz*per, level*per/p.radius
	if p.Sliced && !c.framed {
		level -= nx*c.anchor[0] + ny*c.anchor[1] + nz*c.anchor[2]
	}
	label := int32(len(c.walls))
	c.walls, c.inradius = append(c.walls, wall{}), min(c.inradius, length/2/p.radius)
	w := &c.walls[label]
	w.normal[0], w.normal[1], w.normal[2], w.level, w.node = nx, ny, nz, level, link.To
	if p.Dims == 3 {
		c.polytope.Clip(w.normal[:], level, label)
		return c.polytope.Len() > 0
	}
	c.polygon.Clip(nx, ny, level, label)
	return len(c.polygon.Corners) > 0
}

// weight makes the diagram a power diagram during an animation. A vertex of
// very negative weight has no cell, so a new one swells from nothing and its
// neighbours give way with no gap.
func (p *Picture) weight(node int32, link timeline.Link, length float64) float64 {
	n, m := &p.t.Nodes[node], &p.moment
	if int(n.Solved) <= p.t.Len() {
		first := p.t.Solves[p.t.SolveAt(node, int(n.Solved))]
		length = 1.1 * max(2*first.Inradius, min(first.Outradius, 8*first.Inradius))
	}
	switch {
	case int(link.Born) > m.From && int(n.Solved) > m.From && (int(n.Born) > m.From || (!m.Whole && n.Kind != engine.Cage)):
		return -(1 - p.growth) * length * length
	case int(link.Died) <= m.Step && int(n.Died) <= m.Step:
		return -p.growth * length * length
	}
	return 0
}

// aspect returns the ratio of the last cell. It is the true one where the
// picture holds the whole cell, and else the stored bound.
func (p *Picture) aspect(node int32) float64 {
	c, farthest := &p.cutter, 0.0
	changing := p.growth < 1 && (int(p.t.Nodes[node].Born) > p.moment.From || int(p.t.Nodes[node].Died) <= p.moment.Step)
	switch {
	case changing || c.framed || p.Sliced:
		return p.t.Outradius(node, p.moment.Step) / p.radius / c.inradius
	case p.Dims == 3:
		_, farthest = c.polytope.Farthest()
	case p.t.Input.Dim == 1:
		for _, at := range c.polygon.Corners {
			farthest = max(farthest, math.Abs(at.X))
		}
	default:
		for _, at := range c.polygon.Corners {
			farthest = max(farthest, at.X*at.X+at.Y*at.Y)
		}
		farthest = math.Sqrt(farthest)
	}
	if p.growth < 1 && p.growth > 0 { // the nearest neighbour arrives by degrees too
		before := p.t.Inradius(node, p.moment.From) / p.radius
		return farthest / (c.inradius + (1-p.growth)*max(0, min(before, farthest)-c.inradius))
	}
	return farthest / c.inradius
}

// TrueAspect measures a cell at the step last drawn, if the picture can hold all of it.
func (p *Picture) TrueAspect(node int32) (aspect float64, known bool) {
	defer func(growth float64) { p.growth = growth }(p.growth)
	p.growth = 1
	if p.Sliced || int(p.t.Nodes[node].Solved) > p.moment.Step || !p.cutNow(node) || p.framed {
		return 0, false
	}
	return p.aspect(node), !math.IsInf(p.t.Outradius(node, p.moment.Step), 1)
}

// faces visits each face of the last cell, with the index of its wall or a
// negative one. In the plane a face is a side.
func (p *Picture) faces(visit func(label int32, corners []vec)) {
	c := &p.cutter
	if p.Dims == 2 {
		for i, from := range c.polygon.Corners {
			to := c.polygon.Corners[(i+1)%len(c.polygon.Corners)]
			c.ring = append(c.ring[:0], c.anchor.plus(1, vec{from.X, from.Y}), c.anchor.plus(1, vec{to.X, to.Y}))
			visit(from.Side, c.ring)
		}
		return
	}
	c.seen = append(c.seen[:0], make([]bool, 3*c.polytope.Len())...)
	for start := range c.seen {
		if !c.seen[start] {
			label := c.polytope.Planes(start / 3)[start%3]
			visit(label, c.walkFace(start/3, label))
		}
	}
}

func (c *cutter) walkFace(corner int, label int32) []vec {
	c.ring = c.ring[:0]
	for previous := -1; ; {
		next := -1
		for slot, plane := range c.polytope.Planes(corner) {
			if plane != label {
				if along := c.polytope.Along(corner, slot); along != previous {
					next = along
				}
			} else if c.seen[3*corner+slot] {
				return c.ring
			} else {
				c.seen[3*corner+slot] = true
			}
		}
		c.ring = append(c.ring, c.anchor.plus(1, vec(c.polytope.Corner(corner))))
		if previous, corner = corner, next; next < 0 {
			return c.ring
		}
	}
}

// touches reports whether a neighbour gives the last cell a face.
func (p *Picture) touches(node int32) bool {
	c := &p.cutter
	is := func(label int32) bool { return label >= 0 && c.walls[label].node == node }
	if p.Dims == 2 {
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
