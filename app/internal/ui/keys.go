package ui

import (
	"maps"
	"slices"
	"unicode"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// actions maps keys, or typed characters, to what they do.
type actions map[string]func()

// binding is a line of the sheet of keys. One with no actions only documents the pointer.
type binding struct {
	shown, does string
	actions
}

func same(action func(), keys ...string) actions {
	all := actions{}
	for _, key := range keys {
		all[key] = action
	}
	return all
}

func (e *Explorer) timeKeys() []binding {
	lead := e.work.lead()
	player, grains := &lead.Player, actions{}
	for i, grain := range timeline.Grains {
		grains[string(rune('1'+i))] = func() { player.SetGrain(grain) }
	}
	either := func(back, on string, move func(way int)) actions {
		return actions{back: func() { move(-1) }, on: func() { move(1) }}
	}
	return []binding{
		{"Space", "play or pause", same(player.Toggle, "Space")},
		{"← →", "step back or on", either("Left", "Right", player.Step)},
		{"PageUp PageDown", "step, or a lesson's next beat", either("PageUp", "PageDown", e.click)},
		{"↑ ↓", "faster, slower", either("Down", "Up", player.ChangeSpeed)},
		{"1 2 3 4", "input, insertion, event, iteration", grains},
		{"Home End", "first or last step", either("Home", "End", e.goToEnd)},
		{", .", "previous or next snap or layer", either(",", ".", player.GoToMark)},
		{"G", "go to a step, vertex or event", same(transport{e.shell, e.work}.askWhere, "g")},
		{"E", "ellipsoid drill-down", same(e.toggleDrill, "e")},
	}
}

func (e *Explorer) windowKeys() []binding {
	style := e.work.style()
	return []binding{
		{"Esc", "close, or clear the selection", same(e.escape, "Escape")},
		{"L M", "lesson, and its chapters", actions{"l": e.tutor.toggle, "m": e.tutor.showMenu}},
		{"S", "scenes; presenting, a spotlight", same(e.gallery.show, "s")},
		{"P", "panels; presenting, a pen", same(e.side.toggle, "p")},
		{"T", "light or dark", same(func() { style.Dark = !style.Dark }, "t")},
		{"F5", "presenter mode", same(e.togglePresenting, "F5", "Shift+F5")},
		{"F11", "full screen", same(func() { e.Fullscreen = !e.Fullscreen }, "F11")},
		{"?", "this sheet", same(e.showHelp, "?", "F1")},
	}
}

func (e *Explorer) cameraKeys() []binding {
	lead := e.work.lead()
	camera := &lead.Camera
	zoom := func(factor float64) func() { return func() { camera.Zoom(lead.Area.Centre(), factor) } }
	along := func(axis int) func() { return func() { camera.LookAlong(axis) } }
	toggleFollow := func() {
		if camera.Follow == view.FollowAction {
			camera.SetFollow(view.FollowLayers)
		} else {
			camera.SetFollow(view.FollowAction)
		}
	}
	return []binding{
		{shown: "drag", does: "pan, or in 3D orbit"},
		{shown: "right-drag", does: "pan"},
		{"wheel + −", "zoom; with Shift, tenfold", actions{"+": zoom(1 / 1.5), "=": zoom(1 / 1.5), "-": zoom(1.5)}},
		{"F", "fit the input, then the cage", same(camera.FitAll, "f")},
		{"V", "fit the active vertex", same(camera.FitFocus, "v")},
		{"C", "camera follows the action", same(toggleFollow, "c")},
		{"X Y Z O", "axis views, orthographic",
			actions{"x": along(0), "y": along(1), "z": along(2), "o": camera.ToggleOrtho}},
	}
}

func (e *Explorer) fileKeys() []binding {
	lead := e.work.lead()
	saver := e.saver
	editor := e.editor
	mark := func(end int) func() { return func() { lead.Player.Range[end] = lead.View.Step } }
	return []binding{
		{shown: "drag a point", does: "move it, and refine again"},
		{shown: "double-click", does: "add a point"},
		{"Delete", "remove the selected point", same(e.deletePoint, "Delete", "Backspace")},
		{"Ctrl+Z Ctrl+Y", "undo, redo", actions{"Ctrl+Z": editor.undo, "Ctrl+Y": editor.redo, "Ctrl+Shift+Z": editor.redo}},
		{"Ctrl+C Ctrl+V", "copy a point; open pasted points", actions{"Ctrl+C": e.copyPoint, "Ctrl+V": e.askToPaste}},
		{"Ctrl+O", "open a file", same(e.opener.askToOpen, "Ctrl+O")},
		{"Ctrl+S", "save the points", same(func() { saver.askToSavePoints(nil) }, "Ctrl+S")},
		{"Ctrl+E", "save this frame", same(saver.askToSaveFrame, "Ctrl+E")},
		{"Ctrl+D", "save a view file", same(saver.askToSaveView, "Ctrl+D")},
		{"[ ] Ctrl+R", "mark a range, and record it", actions{"[": mark(0), "]": mark(1), "Ctrl+R": saver.askToRecord}},
		{"Ctrl+Q", "quit", same(e.askToClose, "Ctrl+Q", "Ctrl+W")},
	}
}

// bindings returns the two columns of the sheet of keys.
func (e *Explorer) bindings() [][]binding {
	return [][]binding{slices.Concat(e.timeKeys(), e.windowKeys()), slices.Concat(e.cameraKeys(), e.fileKeys())}
}

// presenterKeys come before the others. Clickers differ in which pair of keys they send.
func (e *Explorer) presenterKeys() actions {
	p := e.presenter
	blank := func() { p.isBlank = !p.isBlank }
	keys := actions{"s": func() { p.pick(spotlight) }, "p": func() { p.pick(pen) }, "b": blank, ".": blank}
	if e.tutor.isOpen() && !e.input.Shift {
		maps.Copy(keys, same(func() { e.click(1) }, "Right", "Down", "Space", "Enter"))
		maps.Copy(keys, same(func() { e.click(-1) }, "Left", "Up", "Backspace"))
	}
	return keys
}

func (e *Explorer) handleKeys() {
	for _, r := range e.input.Typed {
		if e.dialogs.isOpen() {
			e.dialogs.typeRune(r)
		} else if r != ' ' { // the space bar also comes as a key
			e.runKey(string(unicode.ToLower(r)))
		}
	}
	for _, key := range e.input.Keys {
		switch {
		case !e.dialogs.isOpen():
			e.runKey(key)
		case key == "Ctrl+V":
			e.askToPaste()
		default:
			e.dialogs.pressKey(key)
		}
	}
}

func (e *Explorer) runKey(key string) {
	if action := e.presenterKeys()[key]; action != nil && e.presenter.isOn() {
		action()
		return
	}
	for _, b := range slices.Concat(e.bindings()...) {
		if action := b.actions[key]; action != nil {
			action()
			return
		}
	}
}

// click is a presenter's clicker: it steps, or in a lesson moves by a beat.
func (e *Explorer) click(way int) {
	if e.presenter.isBlank {
		e.presenter.isBlank = false
	} else if !e.tutor.turn(way) {
		e.work.lead().Player.Step(way)
	}
}

func (e *Explorer) goToEnd(way int) {
	lead := e.work.lead()
	if way < 0 {
		lead.Player.Seek(0)
	} else {
		lead.Player.SeekEnd()
	}
	lead.Camera.Track()
}

func (e *Explorer) toggleDrill() {
	if lead := e.work.lead(); lead.View.Drill != nil {
		lead.Player.CloseDrill()
	} else {
		e.work.openDrill(lead.View.Focus(lead.Run))
	}
}

func (e *Explorer) deletePoint() {
	row := e.editor.selectedRow()
	if row == timeline.None {
		row = e.pointer.rowUnder()
	}
	e.editor.deletePoint(row)
}

func (e *Explorer) escape() {
	lead := e.work.lead()
	switch v := &lead.View; {
	case e.presenter.putAway():
	case e.presenter.isOn():
		e.togglePresenting()
	case v.Drill != nil:
		lead.Player.CloseDrill()
	case v.Selected != timeline.None || v.Mark != nil || e.pointer.edge != nothing:
		v.ClearSubject()
		v.Selected, e.pointer.edge = timeline.None, nothing
	default:
		e.Fullscreen = false
	}
}

func (e *Explorer) showHelp() {
	e.dialogs.show(&dialog{title: "Keys", width: 820, body: func(c *widget.Column) {
		end := c.Y
		for side, list := range e.bindings() {
			half := widget.Column{Pen: c.Pen, X: c.X + float64(side)*c.W*0.52, Y: c.Y}
			for _, b := range list {
				y := half.Take(22).Centre().Y
				c.Write(half.X, y, b.shown, render.Bold, widget.Body, c.Theme.Ink)
				c.Write(half.X+140*c.Scale, y, b.does, render.Regular, widget.Body, c.Theme.Muted)
			}
			end = max(end, half.Y)
		}
		c.Y = end + 8*c.Scale
	}})
}
