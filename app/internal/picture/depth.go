package picture

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/render"
)

// There is no depth buffer, and vector formats have none either. Instead, any ray
// from the eye meets Voronoi cells in the order of their sites' distance from the
// eye. A layer lies inside the cell that holds it, so it takes that cell's turn.

// finish is how a facet is painted.
type finish uint8

const (
	matt    finish = iota // opaque and shadowed
	frosted               // the subject, through which little shows
	sheer                 // glass, which hides nothing
)

// facet is a face as the camera sees it.
type facet struct {
	node, across int32
	from, to     int32 // in scene.points and scene.creases
	normal       vec
	closeness    slope
	bounds       render.Rect
	colour       render.Colour
	opacity      float64
	finish       finish
}

// slope is a function that changes evenly across the picture.
type slope struct{ x, y, base float64 }

func (s slope) at(p render.Point) float64 { return s.x*p.X + s.y*p.Y + s.base }

// scene is the facets of a frame, from the front to the back.
type scene struct {
	facets  []facet
	points  []render.Point
	creases []uint8
	tiles   tiles
}

func (s *scene) reset() {
	s.facets = s.facets[:0]
	s.points = s.points[:0]
	s.creases = s.creases[:0]
	s.tiles.filed = 0
}

func (s *scene) outline(it *facet) []render.Point { return s.points[it.from:it.to] }

// closeness grows towards the eye. Unlike z, it changes evenly along the picture of a line or a plane.
func (l *Lens) closeness(z float64) float64 {
	if l.perspective {
		return eyeDistance * eyeDistance / (eyeDistance - z)
	}
	return z
}

// zOf undoes closeness.
func (l *Lens) zOf(closeness float64) float64 {
	if l.perspective {
		return eyeDistance - eyeDistance*eyeDistance/closeness
	}
	return closeness
}

// slopeOf returns the closeness of a plane.
func (l *Lens) slopeOf(normal, through vec) slope {
	// These are per camera radius, at the depth where the picture has its stated scale.
	level := normal.dot(through)
	x := -normal[0] / normal[2]
	y := -normal[1] / normal[2]
	base := level / normal[2]
	if l.perspective {
		per := eyeDistance * eyeDistance / (level - normal[2]*eyeDistance)
		x = per * normal[0] / focalLength
		y = per * normal[1] / focalLength
		base = -per * normal[2]
	}
	x, y = x/l.pixels, -y/l.pixels
	return slope{x, y, base - x*l.centre.X - y*l.centre.Y}
}

func boundsOf(points []render.Point) render.Rect {
	low, high := points[0], points[0]
	for _, p := range points[1:] {
		if p.X < low.X {
			low.X = p.X
		} else if p.X > high.X {
			high.X = p.X
		}
		if p.Y < low.Y {
			low.Y = p.Y
		} else if p.Y > high.Y {
			high.Y = p.Y
		}
	}
	return render.Rect{X: low.X, Y: low.Y, W: high.X - low.X, H: high.Y - low.Y}
}

// addBody adds the faces of a body that are turned to the eye, as copies of a sample.
func (s *space) addBody(m *mould, b *body, sample facet) {
	const edgeOn = 1e-7
	sample.node = b.node
	for i := b.from; i < b.to; i++ {
		f := &m.faces[i]
		if f.normal.dot(s.uprightToEye(m.corners[f.from].at)) < edgeOn {
			continue
		}
		it := sample
		it.across, it.normal = f.across, s.rotated(f.normal)
		it.from = int32(len(s.scene.points))
		for k := f.from; k < f.to; k++ {
			c := &m.corners[k]
			s.scene.points = append(s.scene.points, s.screenOf(s.turn(&c.at)))
			s.scene.creases = append(s.scene.creases, c.crease)
		}
		it.to = int32(len(s.scene.points))
		it.bounds = boundsOf(s.scene.outline(&it))
		if !overlap(it.bounds, s.area) || (s.culls && !s.covered.add(s.scene.outline(&it), it.bounds)) {
			s.scene.points, s.scene.creases = s.scene.points[:it.from], s.scene.creases[:it.from]
			continue
		}
		it.closeness = s.slopeOf(it.normal, s.rotated(m.corners[f.from].at))
		s.scene.facets = append(s.scene.facets, it)
	}
}

// uprightToEye is toEye in the upright frame.
func (l *Lens) uprightToEye(at vec) vec {
	if l.perspective {
		return l.rotation[2].times(eyeDistance).plus(-1, at)
	}
	return l.rotation[2]
}

// turnOf is the order of a body, and where it is in its list.
type turnOf struct {
	distance float64
	index    int
}

// frontToBack orders the bodies of one layer.
func (s *space) frontToBack(bodies []body) []turnOf {
	turns := make([]turnOf, len(bodies))
	for i := range bodies {
		b := &bodies[i]
		// The square of the eye's own distance is left out, as it would swamp the sites of a tiny layer.
		turns[i] = turnOf{-b.site.dot(s.rotation[2]), i}
		if s.perspective {
			turns[i].distance = 2*eyeDistance*turns[i].distance + b.site.dot(b.site) + b.away2
		}
	}
	slices.SortFunc(turns, func(a, b turnOf) int { return cmp.Compare(a.distance, b.distance) })
	return turns
}

// addBlock adds a layer of the block, and those that it holds.
func (s *space) addBlock(l *blockLayer, sample facet) {
	for _, turn := range s.frontToBack(l.bodies) {
		b := &l.bodies[turn.index]
		if !b.isShaped && !s.isCovered(b) {
			s.block.shape(b, &l.how)
		}
		if b.from < b.to {
			sample.colour = s.cellColour(b.node, b.aspect)
			s.addBody(&s.block.mould, b, sample)
		} else {
			for _, inner := range l.inner[b.node] {
				s.addBlock(&s.block.layers[inner], sample)
			}
		}
	}
}

// isCovered reports whether the ball around a body is out of sight, or behind the facets so far.
func (s *space) isCovered(b *body) bool {
	at := s.rotated(b.site)
	if !s.sees(at, b.reach) {
		return true
	}
	if !s.culls || !s.inFront(at.plus(b.reach, vec{2: 1})) {
		return false
	}
	var corners [4]render.Point
	for i := range corners {
		side := math.Copysign(b.reach, float64(i&1)-0.5)
		corners[i] = s.screenOf(at[0]+side, at[1]+side, at[2]+math.Copysign(b.reach, float64(i&2)-0.5))
	}
	return s.covered.holds(boundsOf(corners[:]))
}
