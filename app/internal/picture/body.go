package picture

import (
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// What lies across a face, where it is not a node.
const (
	trimmed int32 = -2 - iota // the edge of the region
	section                   // the cut
)

// body is a cell as a solid, in the upright frame. Its faces are made when they are first needed.
type body struct {
	node     int32
	site     vec
	away2    float64 // the site's squared distance from the slice
	reach    float64 // no part of it is farther from the site
	isShaped bool
	aspect   float64
	from, to int32 // in mould.faces
}

// face is a convex polygon of a body.
type face struct {
	normal   vec
	across   int32 // a node, trimmed or section
	from, to int32 // in mould.corners
}

// corner is one of a face. Of the four cells that meet there, crease counts the others that are solid.
type corner struct {
	at     vec
	crease uint8
}

// mould shapes bodies, and holds their faces. It works in an upright frame, so that what it makes outlasts an orbit.
type mould struct {
	frame
	faces   []face
	corners []corner
	open    []bool // by wall: nothing solid lies across it
}

// casting says what to make of a cell.
type casting struct {
	region box
	cut    cutPlane
	shrink float64
	// isSolid says which cells lie against this one and hide its faces. If it is nil, none does.
	isSolid func(node int32) bool
}

// follow readies the mould for a frame, and keeps its faces.
func (m *mould) follow(f *frame) {
	m.t, m.v, m.memo = f.t, f.v, f.memo
	m.moment = f.moment
	m.growth = f.growth
	m.scale = f.scale
	m.Lens = f.upright()
	m.cell.frame = &m.frame
}

func (m *mould) reset() { m.faces, m.corners = m.faces[:0], m.corners[:0] }

func (m *mould) hasCell(node int32) bool {
	n := &m.t.Nodes[node]
	return n.Kind != engine.Cage && int(n.Solved) <= m.moment.Step && m.presence(n.Born, n.Died) > 0
}

func (m *mould) bodyOf(node int32) body {
	at, away := m.local(m.t.Place(node))
	return body{node: node, site: at, away2: away * away, reach: m.t.Nodes[node].Reach / m.radius}
}

// shape gives a body the faces of its cell as it is now.
func (m *mould) shape(b *body, how *casting) {
	b.isShaped = true
	if m.cell.cutNow(b.node) {
		m.cast(b, how)
	}
}

// cast gives a body the faces of the last cell that was cut.
func (m *mould) cast(b *body, how *casting) {
	c := &m.cell
	b.isShaped, b.aspect = true, c.aspect(b.node)
	middle, keep := m.shrinkCentre(), 1-how.shrink
	if c.framed || how.shrink == 0 {
		middle, keep = c.anchor, 1
	}
	// Each plane is moved to where shrinking will bring it back.
	clip := func(axis int, sign, at float64, across int32) {
		var normal vec
		normal[axis] = sign
		level := sign * (middle[axis] + (at-middle[axis])/keep - c.anchor[axis])
		c.walls = append(c.walls, wall{normal, level, across})
		c.polytope.Clip(normal[:], level, int32(len(c.walls)-1))
	}
	for axis := range 3 {
		clip(axis, -1, how.region.low[axis], trimmed)
		clip(axis, 1, how.region.high[axis], trimmed)
	}
	if how.cut.sign != 0 {
		clip(how.cut.axis, how.cut.sign, how.cut.at, section)
	}
	m.open = m.open[:0]
	for _, w := range c.walls {
		m.open = append(m.open, w.node <= timeline.None || how.isSolid == nil || !how.isSolid(w.node))
	}
	b.from = int32(len(m.faces))
	c.rings(func(label int32, ring []int) {
		if label < 0 || !m.open[label] {
			return
		}
		from := int32(len(m.corners))
		for _, i := range ring {
			at := middle.mix(c.anchor.plus(1, vec(c.polytope.Corner(i))), keep)
			m.corners = append(m.corners, corner{at, m.creaseAt(i)})
		}
		m.faces = append(m.faces, face{c.walls[label].normal.unit(), c.walls[label].node, from, int32(len(m.corners))})
	})
	b.to = int32(len(m.faces))
}

func (m *mould) creaseAt(corner int) (solid uint8) {
	for _, label := range m.cell.polytope.Planes(corner) {
		if label >= 0 && m.cell.walls[label].node <= timeline.None {
			return 0
		}
		if label >= 0 && !m.open[label] {
			solid++
		}
	}
	return solid
}

// rim visits the solid cells that meet the last body at a corner of one of its faces.
func (m *mould) rim(visit func(node int32)) {
	isOpen := func(label int32) bool { return label < 0 || m.open[label] }
	for i := range m.cell.polytope.Len() {
		planes := m.cell.polytope.Planes(i)
		if !slices.ContainsFunc(planes, isOpen) {
			continue
		}
		for _, label := range planes {
			if !isOpen(label) {
				visit(m.cell.walls[label].node)
			}
		}
	}
}

// shrinkCentre is the site, or in a slice, which may miss the site, the mean corner.
func (m *mould) shrinkCentre() vec {
	c := &m.cell
	if !m.Sliced {
		return c.site
	}
	sum := c.anchor
	for i := range c.polytope.Len() {
		sum = sum.plus(1/float64(c.polytope.Len()), vec(c.polytope.Corner(i)))
	}
	return sum
}
