package ui

import (
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

// maxUndo bounds the numbers that the undo stack holds.
const maxUndo = 50_000_000

// edits are whole point sets, since a run keeps the one that it was given.
type edits struct {
	undo, redo []engine.Points
	unsaved    bool
}

// edit replaces the points. Without remember it continues the last edit.
func (e *Explorer) edit(points engine.Points, remember bool) {
	before := e.latest().Points
	if err := e.rerun(points, e.latest().Options); err != nil {
		e.fail(err)
		return
	}
	if e.edits.unsaved = true; remember {
		e.edits.undo, e.edits.redo = append(e.edits.undo, before), nil
		e.edits.undo = e.edits.undo[max(0, len(e.edits.undo)-1-maxUndo/len(before.Coords)):]
	}
}

func (e *Explorer) revert(from, to *[]engine.Points) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.latest().Points)
		e.edit((*from)[last], false)
		*from = (*from)[:last]
	}
}

func (e *Explorer) undo() { e.revert(&e.edits.undo, &e.edits.redo) }

func (e *Explorer) redo() { e.revert(&e.edits.redo, &e.edits.undo) }

// dragPoint moves an input point in the plane of the view, as that was at the press.
func (e *Explorer) dragPoint(row int32) func(from, to render.Point) {
	original, lens, start, isFirst := e.latest().Points, e.aim().Lens, e.input.Pointer, true
	return func(_, to render.Point) {
		points := engine.Points{Dim: original.Dim, Coords: slices.Clone(original.Coords)}
		for axis, x := range lens.Shift(timeline.Place{Base: original.At(int(row))}, start, to) {
			points.At(int(row))[axis] += x
		}
		e.takeCamera()
		e.edit(points, isFirst)
		isFirst = false
	}
}

func (e *Explorer) addPoint(at render.Point) {
	place, points := e.aim().PlaceAt(at), e.latest().Points
	points.Coords = slices.Clone(points.Coords)
	for axis, x := range place.Base {
		points.Coords = append(points.Coords, x+place.Offset[axis])
	}
	e.edit(points, true)
}

// deletePoint removes the selected input point, or the one under the pointer, with its duplicates.
func (e *Explorer) deletePoint() {
	row, pixels := e.aim().NearestRow(e.input.Pointer)
	if node := e.view.Selected; node != timeline.None && e.doc.Nodes[node].Kind == engine.Input {
		row = e.doc.Nodes[node].Row
	} else if pixels > 9*e.sheet.Scale || !e.overPicture(e.input.Pointer) {
		e.say("Click an input point first, then delete it.")
		return
	}
	gone, kept := e.doc.Input.At(int(row)), engine.Points{Dim: e.doc.Input.Dim}
	for point := range slices.Chunk(e.latest().Points.Coords, kept.Dim) {
		if !slices.Equal(point, gone) {
			kept.Coords = append(kept.Coords, point...)
		}
	}
	if kept.Len() == 0 {
		e.say("The last point cannot be deleted.")
		return
	}
	e.edit(kept, true)
}

// keepingEdits goes on at once, or after asking what to do with unsaved points.
func (e *Explorer) keepingEdits(goOn func()) {
	if !e.edits.unsaved {
		goOn()
		return
	}
	e.dialog = &dialog{title: "Save the edited points?", text: "They are lost if you go on without saving.", choices: []choice{
		{"Save…", func() { e.askToSavePoints(goOn) }}, {"Discard", goOn},
	}}
}

// Unsaved reports whether closing now would lose work.
func (e *Explorer) Unsaved() bool { return e.edits.unsaved || e.recorder.cancel != nil }

func (e *Explorer) askToClose() {
	quit := func() { e.keepingEdits(func() { e.Quit = true }) }
	if e.recorder.cancel == nil {
		quit()
		return
	}
	e.dialog = &dialog{title: "A film is being recorded", text: "Closing now abandons it.", choices: []choice{{"Close anyway", quit}}}
}
