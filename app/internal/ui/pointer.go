package ui

import (
	"math"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/engine"
	"wellspaced/render"
)

const (
	// Past maxLoose points, one must be selected before it can be dragged, or no drag could pan.
	maxLoose    = 2000
	doubleClick = 0.4 // seconds
)

// gesture is a press of a button, until its release.
type gesture struct {
	drag      func(from, to render.Point)
	click     func()
	start     render.Point
	moved     bool
	sinceLast float64 // the seconds since a click on the picture
	lastClick render.Point
	edge      picture.Target // one that was clicked
}

func (e *Explorer) overPicture(at render.Point) bool {
	_, covered := e.sheet.At(at, func(widget.Region) bool { return true })
	return !covered && e.dialog == nil && e.pictureArea().Contains(at)
}

func (e *Explorer) handlePointer(before Input) {
	g, in := &e.gesture, e.input
	g.sinceLast += in.Seconds
	switch down, wasDown := in.Primary || in.Secondary, before.Primary || before.Secondary; {
	case down && !wasDown:
		e.press()
	case wasDown:
		from := before.Pointer
		if !g.moved {
			from = g.start
		}
		g.moved = g.moved || math.Hypot(in.Pointer.X-g.start.X, in.Pointer.Y-g.start.Y) > 3*e.sheet.Scale
		if g.drag != nil && g.moved && in.Pointer != from {
			g.drag(from, in.Pointer)
		}
		if !down {
			if g.click != nil && (!g.moved || g.drag == nil) {
				g.click()
			}
			g.drag, g.click, e.dirty = nil, nil, true
		}
	}
	if in.Wheel == 0 {
		return
	}
	if r, found := e.sheet.At(in.Pointer, func(r widget.Region) bool { return r.Wheel != nil }); found {
		r.Wheel(in.Wheel)
	} else if e.overPicture(in.Pointer) {
		e.zoom(in.Pointer, math.Pow(map[bool]float64{true: 10, false: 1.3}[in.Shift], -max(-8, min(8, in.Wheel))))
	}
}

func (e *Explorer) press() {
	g, at := &e.gesture, e.input.Pointer
	g.drag, g.click, g.start, g.moved = nil, nil, at, false
	doc := e.doc
	if r, found := e.sheet.At(at, takesPress); found && e.input.Primary {
		if r.Drag != nil {
			r.Drag(at)
			g.drag = func(_, to render.Point) { r.Drag(to) }
		} else if r.Click != nil {
			g.click = func() { e.release(r, doc) }
		}
		return
	}
	if !e.overPicture(at) {
		return
	}
	row, pixels := e.aim().NearestRow(at)
	isSelected := e.view.Selected != timeline.None && e.doc.Nodes[e.view.Selected].Kind == engine.Input && e.doc.Nodes[e.view.Selected].Row == row
	pivot, isPlain := e.pivot(at), e.input.Primary && !e.input.Shift
	switch {
	case isPlain && pixels < 8*e.sheet.Scale && (e.doc.Input.Len() <= maxLoose || isSelected) && e.next == nil:
		g.drag = e.dragPoint(row)
	case isPlain && e.aim().Dims == 3:
		g.drag = func(from, to render.Point) { e.orbit(pivot, from, to) }
	default:
		g.drag = func(from, to render.Point) { e.pan(pivot, from, to) }
	}
	if e.input.Primary {
		g.click = func() { e.clickPicture(at, pixels) }
	}
}

func takesPress(r widget.Region) bool { return r.Wheel == nil || r.Click != nil }

// release ends a click. If another run has arrived since the press, the region
// may refer to the old one, so its namesake takes the click.
func (e *Explorer) release(pressed widget.Region, doc *document) {
	r, found := pressed, pressed.Contains(e.input.Pointer)
	if e.doc != doc {
		r, found = e.sheet.At(e.input.Pointer, takesPress)
	}
	if found && r.Name == pressed.Name && r.Click != nil {
		r.Click()
	}
}

func (e *Explorer) clickPicture(at render.Point, fromInput float64) {
	g := &e.gesture
	if g.sinceLast < doubleClick && fromInput > 8*e.sheet.Scale && math.Hypot(at.X-g.lastClick.X, at.Y-g.lastClick.Y) < 6*e.sheet.Scale {
		g.sinceLast = doubleClick
		e.addPoint(at)
		return
	}
	target := e.sheet.Controls.Target
	if target == g.edge || (target.Other == timeline.None && target.Node == e.view.Selected) {
		target = nothing
	}
	if g.sinceLast, g.lastClick, g.edge, e.view.Selected = 0, at, nothing, target.Node; target.Other != timeline.None {
		g.edge, e.view.Selected = target, timeline.None
	}
}

func (e *Explorer) drawHover() {
	target, dragging := e.gesture.edge, e.gesture.moved && e.gesture.drag != nil
	if at := e.input.Pointer; e.dialog == nil && e.pictureArea().Contains(at) && !dragging && e.view.Drill == nil && !e.view.Hurried {
		target = e.sheet.Picture.Pick(at)
	}
	e.sheet.Controls.Target = target
	if e.view.Drill == nil {
		e.sheet.Picture.Hint(target)
	}
}
