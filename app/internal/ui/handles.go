package ui

import (
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// cutName is that of the region by which the cutting plane is dragged.
const cutName = "cutting plane"

// drawCutHandle offers the knob of the leading picture's cutting plane.
func (p *pointer) drawCutHandle() {
	lead := p.work.lead()
	handle, exists := lead.Picture.CutHandle()
	if !exists || lead.View.Hurried {
		return
	}
	isHeld := p.isCutting && p.drag != nil
	if !isHeld && lead.View.Style.Present && !lead.Area.Contains(p.input.Pointer) {
		return
	}
	area := render.Rect{X: handle.At.X, Y: handle.At.Y}.Inset(-1.3 * handle.Radius)
	region := widget.Region{Rect: area, Name: cutName, Drag: func(at render.Point) { p.dragCut(handle, at) }}
	if !isHeld {
		region.Tip = "Drag to move the cut"
	}
	isUnder := p.sheet.Add(region) && p.drag == nil
	lead.Picture.DrawHandle(handle, isUnder || isHeld)
}

func (p *pointer) dragCut(handle picture.Handle, to render.Point) {
	p.isCutting = true
	p.work.style().CutAt = handle.Dragged(p.began, to)
}

// magnifyRing opens an inset on the layer whose ring is under the pointer.
func (p *pointer) magnifyRing() {
	if over := p.paneAt(p.input.Pointer); over != nil && !over.View.Hurried && !over.Camera.IsFlying() {
		over.Picture.Magnify(p.input.Pointer)
	}
}

// dive flies into the layer whose ring or inset is at a pixel, and reports whether there is one.
func (p *pointer) dive(over *pane.Pane, at render.Point) bool {
	if over == nil {
		return false
	}
	layer := over.Picture.LayerAt(at)
	if layer == timeline.None {
		return false
	}
	if over != p.work.lead() {
		p.work.panes.HandTo(over)
		p.sheet.Controls.Target, p.edge = nothing, nothing
	}
	over.Camera.FitLayer(layer)
	return true
}
