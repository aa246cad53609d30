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
	title     string  // or else it says how much it magnifies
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

// showEdgeOn adds a view along the plane that a proof about one tetrahedron turns on.
// From elsewhere a flat one looks solid, and a hole seems to overlap the element beside it.
func (e exhibit) showEdgeOn(p *mesh.Proof) {
	const room, tilt = 0.6, 4 // of the diagonal, and in degrees
	if e.Dims != 3 || e.Corners != 4 || len(p.Corners) != 1 || p.HasSphere() {
		return
	}
	side := *p
	if side.Gap == nil {
		side.Gap = mesh.PlaneOfFlat(e.Points, p.Corners[0])
	}
	if side.Gap == nil {
		return
	}
	box := spatial.NewBox(3)
	box.Surround(e.Points, p.Rows(), 0)
	diagonal := floats.SubTo(make([]float64, 3), box.High, box.Low)
	c := closeUp{centre: timeline.Place{Base: box.Low}.Plus(0.5, diagonal), clear: p.Rows(), title: "seen edge-on"}
	c.camera = e.v.Camera.WithRadius(room*floats.Norm(diagonal, 2)).Facing(e.Points, &side, true)
	if p.Gap == nil { // exactly edge-on it would be a bare line
		c.camera.Yaw += tilt * math.Hypot(side.Gap.Toward[0], side.Gap.Toward[2])
		c.camera.Pitch += tilt * side.Gap.Toward[1]
		c.title = "seen nearly edge-on"
	}
	c.draw = func(e exhibit) {
		e.drawShapes(p)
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
		clear := []int32{rows[0]}
		if dots := e.dotsInView(e.Index().Used); len(dots) <= maxNumbered { // of many, some must be hidden
			for _, dot := range dots {
				clear = append(clear, dot.row)
			}
		}
		e.drawCloseUp(closeUp{
			centre: timeline.Place{Base: box.Low}.Plus(0.5, diagonal), camera: e.v.Camera.WithRadius(room * radius),
			clear: clear, draw: exhibit.drawParts,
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
	if c.title == "" {
		c.title = fmt.Sprintf("magnified %.3g times", e.radius/e.pixels/(closer.radius/closer.pixels))
		e.list.Disc(spot, ring, 1.2*e.scale, e.theme.Muted)
		// Fine dashes keep it from being taken for an edge.
		e.dashes(between(spot, end, ring/distance(spot, end)), end, hiddenPeriod, 1.2*e.scale, e.theme.Muted)
		e.labels.alongLine(spot, end, "", e.theme.Muted)
	}
	e.labels.placed = append(e.labels.placed, panel)

	e.list.Box(panel, 0, 0, e.theme.Paper)
	outer := e.list.Clip(inner.Intersect(e.area))
	c.draw(newExhibit(closer))
	closer.Dims, closer.Sliced = 2, false // the panel has no axes or note to keep labels off
	drawLabels(closer)
	e.list.Clip(outer)
	e.list.Box(strip, 0, 0, e.theme.Panel)
	baseline := render.Point{X: strip.X + titleSize/2, Y: strip.Y + 1.2*titleSize}
	e.list.Text(baseline, c.title, render.Regular, titleSize, e.theme.Muted)
	e.list.Box(panel, 0, 1.4*e.scale, e.theme.Muted)
}

// panelFor returns a corner of the picture that is clear of some rows, and else near a spot.
// If no corner is clear, the middle of a side may be.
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
	middle := (inner.Y + bottom) / 2
	sides := []render.Point{{X: right, Y: middle}, {X: inner.X, Y: middle}}
	most, clearance := math.Inf(-1), 0.0
	for i, corner := range append(corners, sides...) {
		if i >= len(corners) && clearance > 8*e.scale {
			break
		}
		panel, least := render.Rect{X: math.Round(corner.X), Y: math.Round(corner.Y), W: side, H: side}, side/4
		for _, row := range rows {
			at := e.screen(e.place(row))
			least = min(least, distance(at, nearestIn(panel, at)))
		}
		if i >= len(corners) && least == 0 {
			continue
		}
		// A later corner must be plainly better, or rounding would toss the panel between two.
		if score := least - distance(spot, panel.Centre())/100; !(score <= most+e.scale/2) {
			best, most, clearance = panel, score, least
		}
	}
	return best
}
