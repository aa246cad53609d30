package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/render"
)

type vertexHit struct {
	node int32
	at   render.Point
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
	for _, f := range slices.Backward(p.hits.faces) {
		// Rounding can flatten a tiny cell to a line, which has everything on one side.
		corners, left, right, above, below := p.hits.corners[f.from:f.to], false, false, false, false
		for i, a := range corners {
			b := corners[(i+1)%len(corners)]
			side := (b.X-a.X)*(at.Y-a.Y) - (b.Y-a.Y)*(at.X-a.X)
			left, right = left || side > 1e-9, right || side < -1e-9
			above, below = above || a.Y <= at.Y, below || a.Y >= at.Y
		}
		if left != right && above && below && slices.ContainsFunc(corners, func(a render.Point) bool { return a.X <= at.X }) && slices.ContainsFunc(corners, func(a render.Point) bool { return a.X >= at.X }) {
			return f.node
		}
	}
	return timeline.None
}

// NearestRow returns the input point drawn nearest to a pixel, and how far
// from it that is. Of points drawn at one spot it takes the last inserted, which
// leads a zoom into the finest detail.
func (p *Picture) NearestRow(at render.Point) (row int32, pixels float64) {
	const tie = 1e-3
	nearest := math.Inf(1)
	for i := range int32(p.t.Input.Len()) {
		spot := p.screen(p.rowAt(i))
		if d2 := (spot.X-at.X)*(spot.X-at.X) + (spot.Y-at.Y)*(spot.Y-at.Y); d2 < nearest-tie || (d2 < nearest+tie && p.t.Placed[i] > p.t.Placed[row] && p.t.Placed[i] != timeline.Never) {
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
