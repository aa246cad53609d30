package ui

import (
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// binding ties keys, or typed characters, to an action. One with no action only documents the pointer.
type binding struct {
	shown, does string
	keys        []string
	action      func(e *Explorer, key string)
}

func plain(action func(e *Explorer)) func(*Explorer, string) {
	return func(e *Explorer, _ string) { action(e) }
}

func forwards(key string, forward ...string) int {
	if slices.Contains(forward, key) {
		return 1
	}
	return -1
}

func bindings() [][]binding {
	return [][]binding{{
		{"Space", "play or pause", []string{"Space"}, plain((*Explorer).togglePlay)},
		{"← →", "step back or on", []string{"Left", "Right"}, func(e *Explorer, key string) { e.step(forwards(key, "Right")) }},
		{"PageUp PageDown", "step, or turn a lesson's page", []string{"PageUp", "PageDown"}, func(e *Explorer, key string) { e.turnPage(forwards(key, "PageDown")) }},
		{"↑ ↓", "faster, slower", []string{"Up", "Down"}, func(e *Explorer, key string) { e.changeSpeed(float64(forwards(key, "Up"))) }},
		{"1 2 3 4", "input, insertion, event, iteration", []string{"1", "2", "3", "4"}, func(e *Explorer, key string) { e.setGrain(timeline.Grains[key[0]-'1']) }},
		{"Home End", "first or last step", []string{"Home", "End"}, func(e *Explorer, key string) {
			if e.seek(0); key == "End" {
				e.goToEnd()
			}
			e.followAction()
		}},
		{", .", "previous or next snap or layer", []string{",", "."}, func(e *Explorer, key string) { e.goToMark(forwards(key, ".")) }},
		{"G", "go to a step, vertex or event", []string{"g"}, plain((*Explorer).askWhere)},
		{"E", "ellipsoid drill-down", []string{"e"}, plain((*Explorer).toggleDrill)},
		{"Esc", "close, or clear the selection", []string{"Escape"}, plain((*Explorer).escape)},
		{"L", "lesson", []string{"l"}, plain((*Explorer).toggleLesson)},
		{"S", "scenes", []string{"s"}, plain((*Explorer).showGallery)},
		{"P", "panels", []string{"p"}, plain(func(e *Explorer) { e.side.shown = !e.side.shown })},
		{"T", "light or dark", []string{"t"}, plain(func(e *Explorer) { e.view.Style.Dark = !e.view.Style.Dark })},
		{"F5 F11", "full screen, with large type", []string{"F5", "F11", "Shift+F5"}, plain((*Explorer).togglePresenting)},
		{"?", "this sheet", []string{"?", "F1"}, plain((*Explorer).showHelp)},
	}, {
		{shown: "drag", does: "pan, or in 3D orbit"},
		{shown: "right-drag", does: "pan"},
		{"wheel + −", "zoom; with Shift, tenfold", []string{"+", "=", "-"}, func(e *Explorer, key string) {
			e.zoom(e.pictureArea().Centre(), map[bool]float64{true: 1.5, false: 1 / 1.5}[key == "-"])
		}},
		{"F", "fit the input, then the cage", []string{"f"}, plain((*Explorer).fitAll)},
		{"V", "fit the active vertex", []string{"v"}, plain(func(e *Explorer) { e.fitFocus(view.FollowAction) })},
		{"C", "camera follows the action", []string{"c"}, plain(func(e *Explorer) {
			e.setFollow(map[bool]view.Follow{true: view.FollowLayers, false: view.FollowAction}[e.camera.follow == view.FollowAction])
		})},
		{"X Y Z O", "axis views, orthographic", []string{"x", "y", "z", "o"}, (*Explorer).axisView},
		{shown: "drag a point", does: "move it, and refine again"},
		{shown: "double-click", does: "add a point"},
		{"Delete", "remove the selected point", []string{"Delete", "Backspace"}, plain((*Explorer).deletePoint)},
		{"Ctrl+Z Ctrl+Y", "undo, redo", []string{"Ctrl+Z", "Ctrl+Y", "Ctrl+Shift+Z"}, func(e *Explorer, key string) {
			map[bool]func(){true: e.undo, false: e.redo}[key == "Ctrl+Z"]()
		}},
		{"Ctrl+O", "open a file", []string{"Ctrl+O"}, plain((*Explorer).askToOpen)},
		{"Ctrl+S", "save the points", []string{"Ctrl+S"}, plain(func(e *Explorer) { e.askToSavePoints(nil) })},
		{"Ctrl+E Ctrl+D", "save this frame, or a view file", []string{"Ctrl+E", "Ctrl+D"}, func(e *Explorer, key string) {
			map[bool]func(){true: e.askToSaveFrame, false: e.askToSaveView}[key == "Ctrl+E"]()
		}},
		{"[ ] Ctrl+R", "mark a range, and record it", []string{"[", "]", "Ctrl+R"}, func(e *Explorer, key string) {
			if key == "Ctrl+R" {
				e.askToRecord()
			} else {
				e.player.marks[(forwards(key, "]")+1)/2] = e.view.Step
			}
		}},
		{"Ctrl+Q", "quit", []string{"Ctrl+Q", "Ctrl+W"}, plain((*Explorer).askToClose)},
	}}
}

func (e *Explorer) handleKeys() {
	for _, r := range e.input.Typed {
		if e.dialog != nil {
			e.dialog.typeRune(e, r)
		} else if r >= 'A' && r <= 'Z' {
			e.runKey(string(r + 'a' - 'A'))
		} else {
			e.runKey(string(r))
		}
	}
	for _, key := range e.input.Keys {
		if e.dialog != nil {
			e.dialog.pressKey(e, key)
		} else {
			e.runKey(key)
		}
	}
}

func (e *Explorer) runKey(key string) {
	for _, b := range slices.Concat(bindings()...) {
		if slices.Contains(b.keys, key) {
			b.action(e, key)
		}
	}
}

func (e *Explorer) escape() {
	switch {
	case e.view.Drill != nil:
		e.closeDrill()
	case e.view.Selected != timeline.None || e.view.Mark != nil || e.gesture.edge != nothing:
		e.view.Selected, e.view.Mark, e.gesture.edge = timeline.None, nil, nothing
	case e.Fullscreen:
		e.togglePresenting()
	}
}

func (e *Explorer) togglePresenting() {
	e.Fullscreen = !e.Fullscreen
	e.view.Style.Large = e.Fullscreen
}

func (e *Explorer) axisView(key string) {
	if angles, isAxis := map[string][2]float64{"x": {90, 0}, "y": {0, 90}, "z": {0, 0}}[key]; isAxis {
		e.lookAlong(angles[0], angles[1])
	} else {
		e.camera.flight, e.view.Camera.Ortho = nil, !e.view.Camera.Ortho
	}
}

func (e *Explorer) goToMark(way int) {
	i, found := slices.BinarySearch(e.doc.Marks, int32(e.view.Step))
	if found || way < 0 {
		i += way
	}
	if i >= 0 && i < len(e.doc.Marks) {
		e.goToStep(int(e.doc.Marks[i]))
	}
}

func (e *Explorer) askWhere() {
	e.ask("Go to", "Type a step, or one of: "+timeline.QueryHelp+".", "", "Go", e.goTo)
}
