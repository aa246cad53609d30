package ui

import (
	"math"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

const (
	// Past maxLoose points, one must be selected before it can be dragged, or no drag could pan.
	maxLoose    = 2000
	doubleClick = 0.4 // seconds
	grabRadius  = 8   // units
)

// pointer turns presses, drags and the wheel into actions.
type pointer struct {
	*shell
	work      *workspace
	editor    *editor
	tutor     *tutor
	presenter *presenter

	gesture
	sinceClick float64 // the seconds since one on the picture
	lastClick  render.Point
	edge       picture.Target // one that was clicked
}

// gesture is a press of a button, until its release.
type gesture struct {
	drag  func(from, to render.Point)
	click func()
	began render.Point
	moved bool
	// isCutting says that the drag is that of the cutting plane.
	isCutting bool
}

// forgetRun drops whatever refers to the nodes of a run that has gone.
func (p *pointer) forgetRun() {
	p.sheet.Controls.Target, p.edge = nothing, nothing
	p.sheet.Regions = p.sheet.Regions[:0]
}

// paneAt returns the pane whose picture is uncovered at a pixel, or nil.
func (p *pointer) paneAt(at render.Point) *pane.Pane {
	_, isCovered := p.sheet.At(at, func(widget.Region) bool { return true })
	if isCovered || p.dialogs.isOpen() || p.work.style().Figure != "" {
		return nil
	}
	for _, shown := range p.work.panes.Panes() {
		if shown.Area.Contains(at) {
			return shown
		}
	}
	return nil
}

// toLead returns what takes a pixel of a pane to the same place in the leading one. They share a camera.
func (p *pointer) toLead(from *pane.Pane) func(render.Point) render.Point {
	shift := p.work.lead().Area.X - from.Area.X
	return func(at render.Point) render.Point { return render.Point{X: at.X + shift, Y: at.Y} }
}

// rowUnder returns the input point under the pointer, or None.
func (p *pointer) rowUnder() int32 {
	if over := p.paneAt(p.input.Pointer); over != nil {
		row, pixels := p.work.lead().Aim().NearestRow(p.toLead(over)(p.input.Pointer))
		if pixels < grabRadius*p.sheet.Scale {
			return row
		}
	}
	return timeline.None
}

func (p *pointer) handle(before Input) {
	in := p.input
	p.sinceClick += in.Seconds
	switch isDown, wasDown := in.Primary || in.Secondary, before.Primary || before.Secondary; {
	case isDown && !wasDown:
		p.press()
	case wasDown:
		p.move(before.Pointer)
		if !isDown {
			p.release()
		}
	}
	if in.Wheel != 0 {
		p.turnWheel()
	}
}

func (p *pointer) move(from render.Point) {
	at := p.input.Pointer
	if !p.moved {
		from = p.began
	}
	p.moved = p.moved || math.Hypot(at.X-p.began.X, at.Y-p.began.Y) > 3*p.sheet.Scale
	if p.drag != nil && p.moved && at != from {
		p.drag(from, at)
	}
}

func (p *pointer) release() {
	if p.click != nil && (!p.moved || p.drag == nil) {
		p.click()
	}
	p.drag, p.click, p.dirty = nil, nil, true
}

func (p *pointer) turnWheel() {
	const maxNotches = 8
	in := p.input
	if r, found := p.sheet.At(in.Pointer, func(r widget.Region) bool { return r.Wheel != nil }); found {
		r.Wheel(in.Wheel)
		return
	}
	factor := 1.3
	if in.Shift {
		factor = 10
	}
	if over := p.paneAt(in.Pointer); over != nil {
		notches := max(-maxNotches, min(maxNotches, in.Wheel))
		p.work.lead().Camera.Zoom(p.toLead(over)(in.Pointer), math.Pow(factor, -notches))
	}
}

func (p *pointer) press() {
	at := p.input.Pointer
	p.gesture = gesture{began: at}
	r, isOnControl := p.sheet.At(at, takesPress)
	switch over := p.paneAt(at); {
	case isOnControl && p.input.Primary:
		p.pressControl(r)
	case p.presenter.tool == pen && p.input.Primary:
		p.drag = p.presenter.stroke(at)
	case over != nil:
		p.pressPicture(over)
	}
}

func takesPress(r widget.Region) bool { return r.Wheel == nil || r.Click != nil }

func (p *pointer) pressControl(pressed widget.Region) {
	if pressed.Drag != nil {
		pressed.Drag(p.began)
		p.drag = func(_, to render.Point) { pressed.Drag(to) }
		return
	}
	doc := p.work.doc
	p.click = func() {
		r, found := pressed, pressed.Contains(p.input.Pointer)
		// If another run has arrived since, the region may refer to the old one, so its namesake takes the click.
		if p.work.doc != doc {
			r, found = p.sheet.At(p.input.Pointer, takesPress)
		}
		if found && r.Name == pressed.Name && r.Click != nil {
			r.Click()
		}
	}
}

func (p *pointer) pressPicture(over *pane.Pane) {
	lead := p.work.lead()
	toLead := p.toLead(over)
	row := p.rowUnder()
	pivot, isPlain := lead.Camera.Pivot(toLead(p.began)), p.input.Primary && !p.input.Shift
	canGrab := row != timeline.None && (lead.Run.Input.Len() <= maxLoose || row == p.editor.selectedRow())
	switch {
	case isPlain && canGrab && p.work.next == nil && !lead.View.IsOfExhibit():
		p.drag = p.editor.dragPoint(row)
	case isPlain && lead.Aim().Dims == 3:
		if lead.Picture.HasBlock() { // its cut is placed from the camera's centre, which must then stand still
			pivot = lead.View.Camera.Centre(lead.Run)
		}
		p.drag = func(from, to render.Point) { p.work.lead().Camera.Orbit(pivot, toLead(from), toLead(to)) }
	default:
		p.drag = func(from, to render.Point) { p.work.lead().Camera.Pan(pivot, toLead(from), toLead(to)) }
	}
	if p.input.Primary {
		p.click = func() { p.clickPicture(toLead(p.began), row) }
	}
}

func (p *pointer) clickPicture(at render.Point, row int32) {
	isDouble := p.sinceClick < doubleClick && math.Hypot(at.X-p.lastClick.X, at.Y-p.lastClick.Y) < 6*p.sheet.Scale
	switch over := p.paneAt(p.began); {
	case p.tutor.answer(at):
	case p.dive(over, p.began):
	case isDouble && row == timeline.None && !p.work.lead().View.IsOfExhibit():
		p.sinceClick = doubleClick
		p.editor.addPoint(at)
	case over != nil && over == p.work.panes.Follower():
		p.sinceClick, p.lastClick = 0, p.began
		p.work.panes.HandTo(over)
		p.sheet.Controls.Target, p.edge = nothing, nothing
	default:
		p.sinceClick, p.lastClick = 0, at
		p.choose(p.sheet.Controls.Target)
	}
}

// choose keeps a vertex or an edge in the inspector, or lets go of the one that was there.
func (p *pointer) choose(target picture.Target) {
	v := &p.work.lead().View
	if target == p.edge || (target.Other == timeline.None && target.Node == v.Selected) {
		target = nothing
	}
	p.edge, v.Selected = nothing, target.Node
	if target.Other != timeline.None {
		p.edge, v.Selected = target, timeline.None
	}
	if v.Selected == timeline.None {
		v.Explain = ""
	}
}

func (p *pointer) drawHover() {
	lead, target := p.work.lead(), p.edge
	isDragging := p.moved && p.drag != nil
	isQuiet := lead.View.Drill != nil || lead.View.Style.Figure != "" || p.presenter.isOn()
	if !isDragging && !isQuiet && !lead.View.Hurried && !p.dialogs.isOpen() && lead.Area.Contains(p.input.Pointer) {
		target = lead.Picture.Pick(p.input.Pointer)
	}
	p.sheet.Controls.Target = target
	if !isQuiet {
		lead.Picture.Hint(target)
	}
	p.drawCutHandle()
	if !isDragging {
		p.magnifyRing()
	}
}
