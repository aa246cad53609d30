package picture

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/render"
)

// What the facets hide of a point, a line or a polygon is worked out exactly, so it holds in vector output at any zoom.

// touching is the closeness within which a thing lies on a facet, and is not behind it.
const touching = 1e-6

// tiles files the facets by the squares of the picture that they may meet, from the front to the back.
type tiles struct {
	area          render.Rect
	side          float64
	columns, rows int
	filed         int // how many facets are in it
	facets        [][]int32
	// A facet has been met in the current search if its stamp is the latest.
	stamps []int
	stamp  int
	found  []int32
}

// file brings the tiles up to date. A frame that asks nothing of them never pays for them.
func (s *scene) file(area render.Rect) {
	const across = 64
	t := &s.tiles
	if t.filed == 0 {
		t.area, t.side = area, max(area.W, area.H)/across
		t.columns, t.rows = int(area.W/t.side)+1, int(area.H/t.side)+1
		t.facets = slices.Grow(t.facets[:0], t.columns*t.rows)[:t.columns*t.rows]
		for i := range t.facets {
			t.facets[i] = t.facets[i][:0]
		}
		t.stamps = t.stamps[:0]
	}
	for ; t.filed < len(s.facets); t.filed++ {
		t.stamps = append(t.stamps, 0)
		t.each(s.facets[t.filed].bounds, func(tile *[]int32) { *tile = append(*tile, int32(t.filed)) })
	}
}

func (t *tiles) column(x float64) int {
	return int(max(0, min((x-t.area.X)/t.side, float64(t.columns-1))))
}
func (t *tiles) row(y float64) int { return int(max(0, min((y-t.area.Y)/t.side, float64(t.rows-1)))) }

func (t *tiles) each(r render.Rect, visit func(tile *[]int32)) {
	left, right := t.column(r.X), t.column(r.X+r.W)
	for row, last := t.row(r.Y), t.row(r.Y+r.H); row <= last; row++ {
		for column := left; column <= right; column++ {
			visit(&t.facets[row*t.columns+column])
		}
	}
}

// hiding lists the facets that may hide something in a rectangle. The list lasts until the next.
func (p *pen) hiding(r render.Rect) []int32 {
	if len(p.scene.facets) == 0 || !overlap(r.Inset(-1), p.area) {
		return nil
	}
	p.scene.file(p.area)
	t := &p.scene.tiles
	t.stamp, t.found = t.stamp+1, t.found[:0]
	t.each(r, func(tile *[]int32) {
		for _, i := range *tile {
			if it := &p.scene.facets[i]; t.stamps[i] != t.stamp && it.finish != sheer && overlap(it.bounds, r) {
				t.stamps[i], t.found = t.stamp, append(t.found, i)
			}
		}
	})
	return t.found
}

// facetAt returns the nearest facet over a pixel that is closer than some limit and passes a test, or nil.
func (p *pen) facetAt(at render.Point, limit float64, counts func(it *facet) bool) (nearest *facet) {
	if len(p.scene.facets) == 0 || !p.area.Contains(at) {
		return nil
	}
	p.scene.file(p.area)
	t := &p.scene.tiles
	for _, i := range t.facets[t.row(at.Y)*t.columns+t.column(at.X)] {
		it := &p.scene.facets[i]
		if it.bounds.Contains(at) && it.closeness.at(at) > limit && counts(it) && holds(p.scene.outline(it), at) {
			nearest, limit = it, it.closeness.at(at)
		}
	}
	return nearest
}

func isOpaque(it *facet) bool { return it.finish != sheer }
func isAny(*facet) bool       { return true }

// isHidden reports whether something opaque is in front of a position.
func (p *pen) isHidden(at vec) bool {
	return p.facetAt(p.screen(at), p.closeness(at[2])+touching, isOpaque) != nil
}

// shadowOf visits the half-planes, each where a slope is positive, in all of
// which a facet hides what has some closeness. It stops when told to.
func (s *scene) shadowOf(it *facet, closeness slope, visit func(side slope) (more bool)) {
	ahead := it.closeness
	if !visit(slope{ahead.x - closeness.x, ahead.y - closeness.y, ahead.base - closeness.base - touching}) {
		return
	}
	corners := s.outline(it)
	turn := 1.0
	if areaOf(corners) < 0 {
		turn = -1
	}
	a := corners[len(corners)-1]
	for _, b := range corners {
		// Where more than three planes meet, corners coincide but for rounding, and their side has no direction.
		const speck = 1e-6
		x, y := turn*(a.Y-b.Y), turn*(b.X-a.X)
		if x*x+y*y > speck*speck && !visit(slope{x, y, -x*a.X - y*a.Y}) {
			return
		}
		a = b
	}
}

// areaOf is signed.
func areaOf(corners []render.Point) (area float64) {
	o := corners[0]
	for i := 2; i < len(corners); i++ {
		a, b := corners[i-1], corners[i]
		area += ((a.X-o.X)*(b.Y-o.Y) - (a.Y-o.Y)*(b.X-o.X)) / 2
	}
	return area
}

// sliver is the area, in square pixels, of a polygon that is not worth a thought.
const sliver = 1e-4

// stretch is part of a segment's picture, in shares of its length.
type stretch struct{ from, to float64 }

// hiddenStretches returns those of a segment in front of the eye, in order. The list lasts until the next.
func (p *pen) hiddenStretches(a, b vec) []stretch {
	from, to := p.screen(a), p.screen(b)
	near, far := p.closeness(a[2]), p.closeness(b[2])
	found := p.stretches[:0]
	for _, i := range p.hiding(boundsOf([]render.Point{from, to})) {
		it, part := &p.scene.facets[i], stretch{0, 1}
		// Only the first half-plane is about depth, which a segment has no slope for.
		behindFrom, behindTo := near, far
		p.scene.shadowOf(it, slope{}, func(side slope) bool {
			part.narrow(side.at(from)-behindFrom, side.at(to)-behindTo)
			behindFrom, behindTo = 0, 0
			return part.from < part.to
		})
		if part.from < part.to && math.Abs(areaOf(p.scene.outline(it))) > sliver {
			found = append(found, part)
		}
	}
	slices.SortFunc(found, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	const seam = 1e-7 // between two facets that meet
	p.stretches = found[:0]
	for _, part := range found {
		if last := len(p.stretches) - 1; last >= 0 && part.from <= p.stretches[last].to+seam {
			p.stretches[last].to = max(p.stretches[last].to, part.to)
		} else {
			p.stretches = append(p.stretches, part)
		}
	}
	return p.stretches
}

// narrow keeps the part where something is positive, given its values at the segment's ends.
func (s *stretch) narrow(first, last float64) {
	switch {
	case !(first >= 0) && !(last >= 0):
		s.to = s.from
	case first < 0:
		s.from = max(s.from, first/(first-last))
	case last < 0:
		s.to = min(s.to, first/(first-last))
	}
}

// eachVisible visits the convex parts of a convex polygon that none of some facets hides.
func (s *scene) eachVisible(corners []render.Point, closeness slope, facets []int32, visit func([]render.Point)) {
	bounds := boundsOf(corners)
	facets = slices.DeleteFunc(slices.Clone(facets), func(i int32) bool { return !overlap(s.facets[i].bounds, bounds) })
	for rank, i := range facets {
		var outside [][]render.Point
		inside := corners
		s.shadowOf(&s.facets[i], closeness, func(side slope) bool {
			outside = append(outside, keep(inside, slope{-side.x, -side.y, -side.base}))
			inside = keep(inside, side)
			return inside != nil
		})
		if inside == nil || math.Abs(areaOf(s.outline(&s.facets[i]))) <= sliver {
			continue
		}
		for _, part := range outside {
			if part != nil {
				s.eachVisible(part, closeness, facets[rank+1:], visit)
			}
		}
		return
	}
	visit(corners)
}

// keep returns the part of a convex polygon where a slope is positive, or nil if that is a sliver.
func keep(corners []render.Point, side slope) (kept []render.Point) {
	a := corners[len(corners)-1]
	for _, b := range corners {
		atA, atB := side.at(a), side.at(b)
		if (atA > 0) != (atB > 0) {
			kept = append(kept, between(a, b, atA/(atA-atB)))
		}
		if atB > 0 {
			kept = append(kept, b)
		}
		a = b
	}
	if len(kept) < 3 || !(math.Abs(areaOf(kept)) > sliver) {
		return nil
	}
	return kept
}

func between(a, b render.Point, share float64) render.Point {
	return render.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
}
