package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/render"
)

type vertexHit struct {
	node    int32
	at      render.Point
	hasRoom bool // for a marker of the full size
}

type faceHit struct {
	node     int32
	from, to int
}

// hits is what the last frame drew, back to front.
type hits struct {
	vertices []vertexHit
	edges    []segment
	faces    []faceHit
	corners  []render.Point
	rings    []ring
}

func (h *hits) reset() {
	h.vertices = h.vertices[:0]
	h.edges = h.edges[:0]
	h.faces = h.faces[:0]
	h.corners = h.corners[:0]
	h.rings = h.rings[:0]
}

func (h *hits) addFace(node int32, corners []render.Point) {
	h.faces = append(h.faces, faceHit{node, len(h.corners), len(h.corners) + len(corners)})
	h.corners = append(h.corners, corners...)
}

// Target is what lies under a pixel: a vertex or its cell, an edge from Node to
// Other, or nothing, where Node is None.
type Target struct{ Node, Other int32 }

// Pick prefers a vertex to an edge, and an edge to a cell.
func (p *Picture) Pick(at render.Point) Target {
	found, nearest := Target{timeline.None, timeline.None}, 9*p.scale
	for _, v := range p.hits.vertices {
		if d := math.Hypot(v.at.X-at.X, v.at.Y-at.Y); d <= nearest {
			found.Node, nearest = v.node, d
		}
	}
	if found.Node == timeline.None {
		found.Node = p.ballAt(at)
	}
	if found.Node != timeline.None {
		return found
	}
	nearest = 3 * p.scale
	for _, e := range p.hits.edges {
		dx, dy := e.b.X-e.a.X, e.b.Y-e.a.Y
		along := max(0, min(1, ((at.X-e.a.X)*dx+(at.Y-e.a.Y)*dy)/(dx*dx+dy*dy)))
		if d := math.Hypot(e.a.X+along*dx-at.X, e.a.Y+along*dy-at.Y); d <= nearest {
			found, nearest = Target{e.ends[0], e.ends[1]}, d
		}
	}
	if found.Node == timeline.None {
		found.Node = p.CellAt(at)
	}
	return found
}

// ballAt returns the node of the foremost input point of the cloud that is drawn over a pixel, or None.
func (p *Picture) ballAt(at render.Point) int32 {
	if p.Dims != 3 || p.v.Style.Unrefined || p.v.IsOfExhibit() {
		return timeline.None
	}
	for _, i := range slices.Backward(p.space.cloud.order) {
		d := &p.space.cloud.dots[i]
		x := d.at.X - at.X
		y := d.at.Y - at.Y
		reach := float64(d.radius) + p.scale
		if x*x+y*y < reach*reach && d.node == timeline.None && !d.waits && !d.isBehind {
			return p.nodeOfRow(d.row)
		}
	}
	return timeline.None
}

// CellAt returns the node whose cell was drawn last over a pixel, or None.
func (p *Picture) CellAt(at render.Point) int32 {
	isCell := func(it *facet) bool { return it.node != timeline.None }
	if it := p.facetAt(at, math.Inf(-1), isCell); it != nil {
		return it.node
	}
	for _, face := range slices.Backward(p.hits.faces) {
		if holds(p.hits.corners[face.from:face.to], at) {
			return face.node
		}
	}
	return timeline.None
}

// holds reports whether a convex polygon of either orientation holds a pixel.
func holds(corners []render.Point, at render.Point) bool {
	const onTheLine = 1e-9 // square pixels, which is only rounding
	var left, right bool
	low, high := corners[0], corners[0]
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		side := (b.X-a.X)*(at.Y-a.Y) - (b.Y-a.Y)*(at.X-a.X)
		left, right = left || side > onTheLine, right || side < -onTheLine
		low = render.Point{X: min(low.X, a.X), Y: min(low.Y, a.Y)}
		high = render.Point{X: max(high.X, a.X), Y: max(high.Y, a.Y)}
	}
	// Rounding can flatten a tiny cell to a line, which has everything on one side.
	return left != right && low.X <= at.X && at.X <= high.X && low.Y <= at.Y && at.Y <= high.Y
}

// NearestRow returns the input point drawn nearest to a pixel, and how far
// from it that is. Of points drawn at one spot it takes the last inserted, which
// leads a zoom into the finest detail.
func (p *Picture) NearestRow(at render.Point) (row int32, pixels float64) {
	search := rowSearch{frame: &p.frame, at: at, nearest: math.Inf(1)}
	search.visit(p.index().root())
	return search.row, math.Sqrt(search.nearest)
}

type rowSearch struct {
	*frame
	at      render.Point
	row     int32
	nearest float64 // squared
}

func (s *rowSearch) visit(b branch) {
	const tie = 1e-3 // square pixels, which no eye can tell apart
	if b.size() < 1 {
		return
	}
	index := s.index()
	row, point := index.point(b)
	spot, x, y, z, _ := s.pixel(point, s.zero)
	squared := (spot.X-s.at.X)*(spot.X-s.at.X) + (spot.Y-s.at.Y)*(spot.Y-s.at.Y)
	isLater := s.t.Placed[row] > s.t.Placed[s.row] && s.t.Placed[row] != timeline.Never
	if squared < s.nearest-tie || (squared < s.nearest+tie && isLater) {
		s.row, s.nearest = row, squared
	}
	// Nothing of the branch is drawn nearer than its ball comes to the pixel's ray.
	reach := index.reach[b.middle()] / s.radius
	ray, way := s.under(s.at, z), s.toEye(s.under(s.at, 0)).unit()
	gap := vec{x, y, z}.plus(-1, ray).cross(way).norm() - reach
	if pixels := gap * s.magnify(vec{2: z - reach}); gap > 0 && pixels*pixels > s.nearest+tie {
		return
	}
	first, second := b.halves()
	axis := int(index.axes[b.middle()])
	if toRay := ray.plus(-1, vec{x, y, z}); toRay[0]*s.basis[0][axis]+toRay[1]*s.basis[1][axis] > 0 {
		first, second = second, first
	}
	s.visit(first)
	s.visit(second)
}

// Hint marks the target under the pointer, after Draw.
func (p *Picture) Hint(target Target) {
	outer := p.list.Clip(p.area)
	if target.Other != timeline.None {
		p.line(p.at(target.Node), p.at(target.Other), 2.4*p.scale, p.theme.Ink)
	} else if target.Node != timeline.None {
		p.halo(p.at(target.Node), Fade(p.theme.Ink, 0.55))
	}
	p.list.Clip(outer)
}
