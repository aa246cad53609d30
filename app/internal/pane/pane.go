// Package pane holds a run together with how it is being looked at. The window
// and an export each show a Group of one pane or two.
package pane

import (
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// Pane is a run, its view, its camera and its player.
type Pane struct {
	Run *timeline.Timeline
	// Growing says that the run is still being recorded.
	Growing bool
	Title   string
	View    view.View
	Camera  Camera
	Player  Player

	// Picture is the last frame drawn, and Area and Scale are where the next will be.
	Picture picture.Picture
	Area    render.Rect
	Scale   float64

	group *Group
}

func newPane(group *Group) *Pane {
	p := &Pane{group: group, Scale: 1}
	p.Camera.pane, p.Player.pane = p, p
	p.Player.BreakAt = timeline.None
	return p
}

// Shown returns the view to draw, which during a step back is the one being left.
func (p *Pane) Shown() view.View {
	shown := p.View
	if left := p.Player.rewinding; left != nil {
		shown.Step, shown.Grain = left.Step, left.Grain
		shown.Phase, shown.Drill = left.Phase, left.Drill
	}
	return shown
}

// Aim points the picture's lens at the view as it is now, which may be newer than the last frame.
func (p *Pane) Aim() *picture.Picture {
	p.Picture.Aim(p.Area, p.Run, &p.View)
	return &p.Picture
}

// ShowMark pauses on a mark, and flies to it.
func (p *Pane) ShowMark(mark *view.Mark) {
	p.View.ClearSubject()
	p.View.Mark, p.View.Selected = mark, timeline.None
	p.Camera.layer = timeline.None
	p.Camera.FlyTo(p.View.FitSubject(p.Run, mark))
}

// aspect is the picture's width over its height.
func (p *Pane) aspect() float64 {
	if p.Area.W < 1 || p.Area.H < 1 {
		return 1
	}
	return p.Area.W / p.Area.H
}
