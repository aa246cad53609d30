// Package ui is the explorer as a state machine: Update takes input, and Frame
// gives a display list. It knows no window, so tests drive it directly.
package ui

import (
	"context"
	"fmt"
	"math"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
	"wellspaced/scenes"
)

// Input is what happened since the last Update.
type Input struct {
	Seconds       float64
	Width, Height int
	DeviceScale   float64
	Pointer       render.Point
	Primary       bool // the left button is down
	Secondary     bool // the right or the middle one is
	Wheel         float64
	Shift         bool
	Keys          []string // such as "Right", "Shift+Right" and "Ctrl+Z"
	Typed         []rune
	Close         bool // the user asks to close the window
}

// Start is what the explorer opens with.
type Start struct {
	Source  *source.Source
	Reading scenes.Options
	Request view.Request
	Lesson  *source.Lesson // the built-in one if nil
	// Chapter opens the lesson there, counted from 1, in place of a source.
	Chapter int
	Verify  bool
	Paused  bool
	// Deliver hands a file to the user where there is no file system.
	Deliver func(name string, data []byte)
}

// Explorer is the state of a window.
type Explorer struct {
	// What it asks of the window.
	Fullscreen, Quit bool

	ctx   context.Context
	start Start
	input Input
	dirty bool
	tasks chan func() // the results of work in the background

	doc      *document // on screen
	next     *document // starting, to take its place
	loads    int
	view     view.View
	player   player
	camera   cameraState
	edits    edits
	gesture  gesture
	side     sidebar
	lesson   lessonState
	gallery  []*thumbnail
	dialog   *dialog
	toast    toast
	recorder recorder

	sheet sheet.Sheet
	list  render.List
	stage render.Rect
}

// New starts the first run.
func New(ctx context.Context, start Start) (*Explorer, error) {
	e := &Explorer{ctx: ctx, start: start, dirty: true, tasks: make(chan func(), 64), view: view.View{Style: view.DefaultStyle()}}
	e.view.Style.Shown = e.view.Style.Shown.With(view.Pseudocode, true).With(view.Tree, true).With(view.Inspector, true)
	e.side.shown, e.gesture.edge = true, nothing
	e.sheet.Controls = &sheet.Controls{
		Fold: e.toggle, FlyTo: e.flyToLayer, GoTo: e.goToStep, Drill: e.openDrill, Target: nothing,
	}
	if err := e.useLesson(start.Lesson); err != nil {
		return nil, err
	}
	if start.Chapter > 0 {
		return e, e.openFirstChapter(start.Chapter - 1)
	}
	return e, e.open(start.Source, start.Request, !start.Paused)
}

var nothing = picture.Target{Node: timeline.None, Other: timeline.None}

// later runs a task on the next Update. It is called from other goroutines.
func (e *Explorer) later(task func()) {
	select {
	case e.tasks <- task:
	case <-e.ctx.Done():
	}
}

// Update advances the explorer, and reports whether it needs drawing.
func (e *Explorer) Update(in Input) bool {
	before := e.input
	e.input, e.input.Seconds = in, min(in.Seconds, 0.25)
	resized := in.Width != before.Width || in.Height != before.Height || in.DeviceScale != before.DeviceScale
	if resized || in.Pointer != before.Pointer || in.Primary != before.Primary || in.Wheel != 0 || len(in.Keys)+len(in.Typed) > 0 || in.Close {
		e.dirty = true
	}
	for len(e.tasks) > 0 {
		(<-e.tasks)()
		e.dirty = true
	}
	e.withDocument(func() {
		e.noticeGrowth()
		if in.Close {
			e.askToClose()
		}
		e.handleKeys()
		e.handlePointer(before)
		e.play()
		e.moveCamera()
	})
	e.adoptNext()
	if e.toast.seconds > 0 {
		e.toast.seconds -= in.Seconds
		e.dirty = e.dirty || e.toast.seconds <= 0
	}
	return e.dirty
}

// withDocument holds the timeline still. Only adoptNext, outside it, replaces the document.
func (e *Explorer) withDocument(use func()) {
	e.doc.Lock()
	defer e.doc.Unlock()
	use()
}

func (e *Explorer) timeline() *timeline.Timeline { return e.doc.Timeline }

// scale returns the pixels to a unit of layout.
func (e *Explorer) scale() float64 {
	width, height := float64(e.input.Width), float64(e.input.Height)
	scale := max(e.input.DeviceScale, 1, min(width/1440, height/860))
	if e.view.Style.Large {
		scale *= sheet.LargeType
	}
	return max(0.3, min(scale, width/960, height/480))
}

// Frame draws the window. The list lasts until the next call.
func (e *Explorer) Frame() *render.List {
	e.dirty = false
	e.withDocument(func() {
		theme, scale := picture.ThemeOf(e.view.Style.Dark), e.scale()
		e.list.Reset(e.input.Width, e.input.Height, theme.Paper)
		e.sheet.Start(&e.list, theme, scale)
		if e.sheet.Pointer, e.sheet.Columns = e.input.Pointer, e.doc.source.Columns; e.dialog != nil {
			e.sheet.Pointer = render.Point{X: -1}
		}
		width, top, bottom := float64(e.input.Width), math.Round(topHeight*scale), math.Round(transportHeight*scale)
		e.stage = render.Rect{Y: top, W: width, H: float64(e.input.Height) - top - bottom}
		if e.side.shown {
			e.stage.W -= math.Round(sheet.SideWidth * scale)
		}
		shown := e.shownView()
		e.sheet.Stage(e.stage, e.timeline(), &shown)
		e.drawHover()
		if e.side.shown {
			e.drawSidebar(render.Rect{X: e.stage.W, Y: top, W: width - e.stage.W, H: e.stage.H})
		}
		e.drawTopBar(render.Rect{W: width, H: top})
		e.drawTransport(render.Rect{Y: top + e.stage.H, W: width, H: bottom})
		e.drawMessages()
		e.sheet.Pointer = e.input.Pointer
		e.drawDialog()
		e.drawTip()
	})
	return &e.list
}

// Title names the input and the step, for the window's title bar.
func (e *Explorer) Title() (title string) {
	e.withDocument(func() {
		title = fmt.Sprintf("%s%s - step %d of %d", e.doc.name(), map[bool]string{true: " (edited)"}[e.edits.unsaved], e.view.Step, e.doc.Len())
	})
	if e.view.Drill != nil {
		title += fmt.Sprint(", ellipsoid ", e.view.Drill.Iteration+1)
	}
	return title + " - wellspaced"
}

// Locate returns the middle of a control in the last frame.
func (e *Explorer) Locate(name string) (render.Point, bool) {
	for i := len(e.sheet.Regions) - 1; i >= 0; i-- {
		if r := e.sheet.Regions[i]; r.Name == name && r.H > 0 {
			return r.Centre(), true
		}
	}
	return render.Point{}, false
}

func (e *Explorer) toggle(part view.Part) {
	e.view.Style.Shown = e.view.Style.Shown.With(part, !e.view.Style.Shown.Has(part))
}
