// Package ui is the explorer as a state machine: Update takes input, and Frame
// gives a display list. It knows no window, so tests drive it directly.
//
// Each part has its own state and methods, and holds only the parts that it
// needs. They all share a shell, and the Explorer wires them together.
package ui

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/profile"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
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
	Keys          []string // such as "Right" and "Ctrl+Z"
	Typed         []rune
	Close         bool // the user asks to close the window
}

func (in Input) differsFrom(before Input) bool {
	isResized := in.Width != before.Width || in.Height != before.Height || in.DeviceScale != before.DeviceScale
	isPointing := in.Pointer != before.Pointer || in.Primary != before.Primary || in.Wheel != 0
	return isResized || isPointing || len(in.Keys)+len(in.Typed) > 0 || in.Close
}

// Start is what the explorer opens with.
type Start struct {
	Source *source.Source
	Origin Origin // of the source, or of the lesson
	// Unsettled says why the origin could not be read. The source then stands in until its columns are chosen.
	Unsettled *scenes.ColumnsError
	Request   request.Request
	Lesson    *course.Lesson // the built-in one if nil
	// Beat opens the lesson there, counted from 1 through all its chapters, in place of a source.
	Beat   int
	Verify bool
	Paused bool
	// Finding is a case to fly to, and Single asks for the findings of a mesher that works in float32.
	Finding diagnose.Case
	Single  bool
	// Deliver hands a file to the user where there is no file system.
	Deliver   func(name string, data []byte)
	Profile   profile.Folder
	Clipboard Clipboard
}

// Explorer is the state of a window.
type Explorer struct {
	// What it asks of the window.
	Fullscreen, Quit bool

	*shell
	work      *workspace
	editor    *editor
	saver     *saver
	tutor     *tutor
	opener    *opener
	watcher   *watcher
	keeper    *keeper
	presenter *presenter
	pointer   *pointer
	side      *sidebar
	gallery   *gallery
	list      render.List
}

// New starts the first run.
func New(ctx context.Context, start Start) (*Explorer, error) {
	e := &Explorer{shell: newShell(ctx, start)}
	e.work = &workspace{shell: e.shell}
	e.editor = &editor{shell: e.shell, work: e.work}
	e.saver = &saver{shell: e.shell, work: e.work, editor: e.editor}
	e.tutor = &tutor{shell: e.shell, work: e.work, editor: e.editor, saver: e.saver, beat: closed}
	e.opener = &opener{shell: e.shell, work: e.work, editor: e.editor, saver: e.saver, tutor: e.tutor}
	e.watcher, e.keeper = &watcher{opener: e.opener}, newKeeper(e.opener)
	e.presenter = &presenter{shell: e.shell, work: e.work}
	e.pointer = &pointer{
		shell: e.shell, work: e.work, editor: e.editor, tutor: e.tutor, presenter: e.presenter, edge: nothing,
	}
	e.side = newSidebar(e.work, e.editor, e.saver, e.tutor)
	e.gallery = &gallery{shell: e.shell, opener: e.opener}
	e.sheet.Controls = &sheet.Controls{
		Fold: e.work.toggle, Drill: e.work.openDrill, Target: nothing,
		FlyTo: func(layer int32) { e.work.lead().Camera.FitLayer(layer) },
		GoTo:  func(step int) { e.work.lead().Player.ShowEvent(step) },
	}
	err := e.tutor.use(start.Lesson)
	switch {
	case err != nil:
	case start.Beat > 0:
		err = e.tutor.begin(start.Beat - 1)
	case start.Unsettled != nil:
		err = e.work.open(opening{source: start.Source})
	default:
		err = e.work.open(opening{source: start.Source, request: start.Request, playing: !start.Paused})
	}
	if err != nil {
		return nil, err
	}
	e.opener.begin()
	e.Fullscreen = e.work.style().Present
	return e, nil
}

var nothing = picture.Target{Node: timeline.None, Other: timeline.None}

// Update advances the explorer, and reports whether it needs drawing.
func (e *Explorer) Update(in Input) bool {
	before := e.input
	e.input = in
	e.input.Seconds = min(in.Seconds, 0.25) // so that a stall does not skip the action
	e.dirty = e.dirty || in.differsFrom(before)
	e.work.holdStill(func() {
		e.arrange()
		e.runTasks()
		e.work.noticeGrowth()
		if in.Close {
			e.askToClose()
		}
		e.handleKeys()
		e.pointer.handle(before)
		e.work.tick()
		e.watcher.tick()
		e.keeper.tick()
	})
	if e.work.adoptNext() {
		e.pointer.forgetRun()
	}
	e.work.holdStill(e.tutor.keepQuestion)
	e.work.holdStill(e.side.findings.keepUp)
	e.toast.tick(e.shell)
	return e.dirty
}

// arrange settles the scale, the stage and the words, and gives each pane its area.
func (e *Explorer) arrange() {
	width, height := float64(e.input.Width), float64(e.input.Height)
	style := e.work.style()
	scale := max(e.input.DeviceScale, 1, min(width/1440, height/860))
	if style.Large {
		scale *= sheet.LargeType
	}
	e.sheet.Scale = max(0.3, min(scale, width/960, height/480))
	top, bottom := math.Round(topHeight*e.sheet.Scale), math.Round(transportHeight*e.sheet.Scale)
	e.stage = render.Rect{Y: top, W: width, H: height - top - bottom}
	switch {
	case style.Present:
		e.sheet.Scale = max(0.3, sheet.ScaleFor(e.input.Width, e.input.Height, *style))
		e.stage = render.Rect{W: width, H: height}
	case e.side.shown:
		e.stage.W -= math.Round(sheet.SideWidth * e.sheet.Scale)
	}
	e.work.arrange(e.tutor.words())
	e.saver.showsPanels = e.side.showsPanels()
}

// Frame draws the window. The list lasts until the next call.
func (e *Explorer) Frame() *render.List {
	e.dirty = false
	e.work.holdStill(func() {
		e.arrange()
		theme := picture.ThemeFor(*e.work.style())
		e.list.Reset(e.input.Width, e.input.Height, theme.Paper)
		e.sheet.Start(&e.list, theme, e.sheet.Scale)
		e.sheet.Pointer = e.input.Pointer
		if e.dialogs.isOpen() {
			e.sheet.Pointer = render.Point{X: -1}
		}
		e.sheet.Stage(e.stage, e.work.panes)
		e.pointer.drawHover()
		if e.work.style().Present {
			e.presenter.draw()
		} else {
			e.drawControls()
		}
		e.drawMessages()
		e.sheet.Pointer = e.input.Pointer
		e.dialogs.draw()
		e.drawTip()
	})
	return &e.list
}

func (e *Explorer) drawControls() {
	width, height := float64(e.input.Width), float64(e.input.Height)
	if e.side.shown {
		e.side.draw(render.Rect{X: e.stage.W, Y: e.stage.Y, W: width - e.stage.W, H: e.stage.H})
	}
	e.drawTopBar(render.Rect{W: width, H: e.stage.Y})
	bottom := e.stage.Y + e.stage.H
	transport{e.shell, e.work}.draw(render.Rect{Y: bottom, W: width, H: height - bottom})
}

// name is that of the input, and says so if it has been edited.
func (e *Explorer) name() string {
	if e.editor.unsaved {
		return e.work.doc.name() + " (edited)"
	}
	return e.work.doc.name()
}

// Title names the input and the step, for the window's title bar.
func (e *Explorer) Title() (title string) {
	lead := e.work.lead()
	e.work.holdStill(func() { title = fmt.Sprintf("%s - step %d of %d", e.name(), lead.View.Step, lead.Run.Len()) })
	if lead.View.Drill != nil {
		title += fmt.Sprint(", ellipsoid ", min(lead.View.Drill.Iteration, len(lead.Aim().Drill().Iterations))+1)
	}
	if e.tutor.isOpen() {
		title += ", beat " + e.tutor.current().Name()
	}
	if e.dialogs.isOpen() {
		title += ", " + e.dialogs.open.title
	}
	return title + " - wellspaced"
}

// Locate returns the middle of a control in the last frame.
func (e *Explorer) Locate(name string) (render.Point, bool) {
	for _, r := range slices.Backward(e.sheet.Regions) {
		if r.Name == name && r.H > 0 {
			return r.Centre(), true
		}
	}
	return render.Point{}, false
}

// Open loads a file or a scene.
func (e *Explorer) Open(name string) { e.opener.open(name) }

// Drop loads a file that was dropped on the window, and has no path.
func (e *Explorer) Drop(name string, open func() (io.ReadCloser, error)) {
	e.opener.openStream(name, open)
}

// Report shows an error in the window.
func (e *Explorer) Report(err error) { e.dialogs.fail(err) }

// Unsaved reports whether closing now would lose work.
func (e *Explorer) Unsaved() bool { return e.editor.unsaved || e.saver.isExporting() }

// Wait returns once the context has ended and no half-written file is left.
func (e *Explorer) Wait() {
	e.saver.running.Wait()
	e.keeper.finish(e.Quit)
}

func (e *Explorer) askToClose() {
	quit := func() { e.saver.keepingEdits(func() { e.Quit = true }) }
	if !e.saver.isExporting() {
		quit()
		return
	}
	e.dialogs.choose("A film is being recorded", "Closing now abandons it.", choice{"Close anyway", quit})
}

func (e *Explorer) togglePresenting() {
	e.presenter.toggle()
	e.Fullscreen = e.work.style().Present
	e.arrange()
	e.tutor.reframe()
}
