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
}

func (h *hits) reset() {
	h.vertices, h.edges, h.faces, h.corners = h.vertices[:0], h.edges[:0], h.faces[:0], h.corners[:0]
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

// CellAt returns the node whose cell was drawn last over a pixel, or None.
func (p *Picture) CellAt(at render.Point) int32 {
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
	const tie = 1e-3 // square pixels, which no eye can tell apart
	nearest := math.Inf(1)
	for i := range int32(p.t.Input.Len()) {
		spot, _, _, _, _ := p.pixel(p.t.Input.At(int(i)), p.zero)
		d2 := (spot.X-at.X)*(spot.X-at.X) + (spot.Y-at.Y)*(spot.Y-at.Y)
		isLater := p.t.Placed[i] > p.t.Placed[row] && p.t.Placed[i] != timeline.Never
		if d2 < nearest-tie || (d2 < nearest+tie && isLater) {
			row, nearest = i, d2
		}
	}
	return row, math.Sqrt(nearest)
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
