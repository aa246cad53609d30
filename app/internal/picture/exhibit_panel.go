package picture

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// closeUp is a second camera, on something too small to see through the first.
type closeUp struct {
	// centre stands in for the camera's own, which could only be measured from an input.
	centre    timeline.Place
	camera    view.Camera
	isInSpace bool    // whatever the slice
	clear     []int32 // rows that its panel should not cover
	draw      func(e exhibit)
}

// magnifyGap shows the gap of a proof. In space it shows a section through it.
func (e exhibit) magnifyGap(p *mesh.Proof) {
	const gapsAcross = 4.4
	c := closeUp{camera: e.v.Camera.WithRadius(gapsAcross / 2 * p.Gap.Length), clear: p.Rows()}
	c.centre = timeline.Place{Base: e.Points.At(int(p.Gap.Row))}.Plus(p.Gap.Length/2, p.Gap.Toward)
	if e.Dims == 3 || e.Corners == 4 { // a flat picture of tetrahedra would foreshorten the gap
		c.camera, c.isInSpace = c.camera.Facing(e.Points, p, true), true
	}
	c.draw = func(e exhibit) {
		e.isSection = e.axes == nil
		if !e.isSection && e.HasElements() && e.shows(view.Mesh) {
			e.drawElements()
		}
		if p.HasSphere() {
			e.drawSphere(p)
		} else if e.isSection {
			e.drawArc(p.Gap, math.Inf(1), e.theme.Ink, render.Colour{})
		}
		if !e.isSection {
			e.drawShapes(p)
		}
		e.drawGap(p)
		e.namePoints(p)
	}
	e.drawCloseUp(c)
}

// magnifyFaults shows the missing points, or else the faulty elements, if they are all in one speck.
func (e exhibit) magnifyFaults() {
	const speck, room = 0.05, 1.15 // of the picture's radius, and of the faults' own
	rows := e.Index().Unused.Items()
	if e.IsSurface() {
		rows = nil
	}
	for i := 0; i < len(e.Faults) && len(rows) == 0; i++ {
		rows = slices.Concat(e.Faults[i].Rows...)
	}
	box := spatial.NewBox(e.Points.Dim)
	box.Surround(e.Points, rows, 0)
	diagonal := floats.SubTo(make([]float64, e.Points.Dim), box.High, box.Low)
	radius := floats.Norm(diagonal, 2) / 2
	if e.Dims == 2 {
		radius = slices.Max(diagonal) / 2
	}
	if len(rows) > 1 && radius < speck*e.radius {
		e.drawCloseUp(closeUp{
			centre: timeline.Place{Base: box.Low}.Plus(0.5, diagonal), camera: e.v.Camera.WithRadius(room * radius),
			clear: rows[:1], draw: exhibit.drawParts,
		})
	}
}

// drawCloseUp draws it in a panel, tied to its place, if that is in view.
func (e exhibit) drawCloseUp(c closeUp) {
	spot := e.Screen(c.centre)
	if !e.area.Contains(spot) {
		return
	}
	panel, v := e.panelFor(spot, c.clear), *e.v
	titleSize := idType * e.scale
	strip, inner := panel, panel
	strip.H = math.Round(1.7 * titleSize)
	inner.Y, inner.H = panel.Y+strip.H, max(1, panel.H-strip.H)
	v.Camera = c.camera
	if c.isInSpace {
		v.Style.Slice = view.Slice{}
	}
	closer := &frame{t: e.t, v: &v, memo: e.memo}
	closer.set(e.t, &v, inner, closer.components())
	closer.origin = c.centre
	closer.begin(e.list, e.scale)

	ring, end := 11*e.scale, nearestIn(panel, spot)
	e.list.Disc(spot, ring, 1.2*e.scale, e.theme.Muted)
	// Fine dashes keep it from being taken for an edge.
	e.dashes(between(spot, end, ring/distance(spot, end)), end, hiddenPeriod, 1.2*e.scale, e.theme.Muted)
	e.labels.alongLine(spot, end, "", e.theme.Muted)
	e.labels.placed = append(e.labels.placed, panel)

	e.list.Box(panel, 0, 0, e.theme.Paper)
	outer := e.list.Clip(inner.Intersect(e.area))
	c.draw(newExhibit(closer))
	closer.Dims, closer.Sliced = 2, false // the panel has no axes or note to keep labels off
	drawLabels(closer)
	e.list.Clip(outer)
	title := fmt.Sprintf("magnified %.3g times", e.radius/e.pixels/(closer.radius/closer.pixels))
	e.list.Box(strip, 0, 0, e.theme.Panel)
	baseline := render.Point{X: strip.X + titleSize/2, Y: strip.Y + 1.2*titleSize}
	e.list.Text(baseline, title, render.Regular, titleSize, e.theme.Muted)
	e.list.Box(panel, 0, 1.4*e.scale, e.theme.Muted)
}

// panelFor returns a corner of the picture that is clear of some rows, and else near a spot.
func (e exhibit) panelFor(spot render.Point, rows []int32) (best render.Rect) {
	inner := e.area.Inset(12 * e.scale)
	side := math.Round(max(1, min(0.5*inner.H, 0.3*inner.W)))
	right, bottom := inner.X+inner.W-side, inner.Y+inner.H-side
	corners := []render.Point{{X: right, Y: inner.Y}, {X: right, Y: bottom}}
	if e.Dims == 2 { // in space the axes are there
		corners = append(corners, render.Point{X: inner.X, Y: bottom})
	}
	if !e.Sliced && len(e.Notes) == 0 {
		corners = append(corners, render.Point{X: inner.X, Y: inner.Y})
	}
	most := math.Inf(-1)
	for _, corner := range corners {
		panel, least := render.Rect{X: math.Round(corner.X), Y: math.Round(corner.Y), W: side, H: side}, side/4
		for _, row := range rows {
			at := e.screen(e.place(row))
			least = min(least, distance(at, nearestIn(panel, at)))
		}
		// A later corner must be plainly better, or rounding would toss the panel between two.
		if score := least - distance(spot, panel.Centre())/100; !(score <= most+e.scale/2) {
			best, most = panel, score
		}
	}
	return best
}
