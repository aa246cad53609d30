package ui

import (
	"slices"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

// maxUndo bounds the numbers that the undo stack holds.
const maxUndo = 50_000_000

// editor changes the points, and remembers how they were.
type editor struct {
	*shell
	work *workspace
	history
	// edits counts them, so that slow work can tell whether any came meanwhile.
	edits int
}

// history holds whole point sets, since a run keeps the one that it was given.
type history struct {
	undos, redos []version
	unsaved      bool
}

// version is the points before an edit, and the moment that was on screen.
type version struct {
	points engine.Points
	moment pane.Moment
}

func (e *editor) now() version {
	return version{e.work.setup().points, e.work.lead().Moment(timeline.None)}
}

// show replaces the points, and reports whether it could.
func (e *editor) show(v version) bool {
	to := e.work.setup()
	to.points = v.points
	if err := e.work.rerun(to, v.moment); err != nil {
		e.dialogs.fail(err)
		return false
	}
	e.unsaved = true
	e.edits++
	return true
}

func (e *editor) remember(before version) {
	e.undos, e.redos = append(e.undos, before), nil
	e.undos = e.undos[max(0, len(e.undos)-1-maxUndo/len(before.points.Coords)):]
}

func (e *editor) replace(points engine.Points) {
	before := e.now()
	if e.show(version{points, before.moment}) {
		e.remember(before)
	}
}

func (e *editor) revert(from, to *[]version) {
	last, left := len(*from)-1, e.now()
	if last >= 0 && e.show((*from)[last]) {
		*from, *to = (*from)[:last], append(*to, left)
	}
}

func (e *editor) undo() { e.revert(&e.undos, &e.redos) }

func (e *editor) redo() { e.revert(&e.redos, &e.undos) }

// dragPoint moves an input point in the plane of the view, as that was at the press.
func (e *editor) dragPoint(row int32) func(from, to render.Point) {
	lead := e.work.lead()
	before := e.now()
	moment := lead.Moment(row)
	lens := lead.Aim().Lens
	start := e.input.Pointer
	isFirst := true
	return func(_, to render.Point) {
		points := engine.Points{Dim: before.points.Dim, Coords: slices.Clone(before.points.Coords)}
		for axis, x := range lens.Shift(timeline.Place{Base: before.points.At(int(row))}, start, to) {
			points.At(int(row))[axis] += x
		}
		e.work.lead().Camera.Take()
		if e.show(version{points, moment}) && isFirst {
			e.remember(before)
			isFirst = false
		}
	}
}

func (e *editor) addPoint(at render.Point) {
	place, points := e.work.lead().Aim().PlaceAt(at), e.work.setup().points
	points.Coords = slices.Clone(points.Coords)
	for axis, x := range place.Base {
		points.Coords = append(points.Coords, x+place.Offset[axis])
	}
	e.replace(points)
}

// selectedRow returns the input point that is selected, or None.
func (e *editor) selectedRow() int32 {
	lead := e.work.lead()
	if node := lead.View.Selected; node != timeline.None && lead.Run.Nodes[node].Kind == engine.Input {
		return lead.Run.Nodes[node].Row
	}
	return timeline.None
}

// deletePoint removes an input point, with its duplicates.
func (e *editor) deletePoint(row int32) {
	if row == timeline.None {
		e.say("Click an input point first, then delete it.")
		return
	}
	gone := e.work.lead().Run.Input.At(int(row))
	kept := engine.Points{Dim: len(gone)}
	for point := range slices.Chunk(e.work.setup().points.Coords, kept.Dim) {
		if !slices.Equal(point, gone) {
			kept.Coords = append(kept.Coords, point...)
		}
	}
	if kept.Len() == 0 {
		e.say("The last point cannot be deleted.")
		return
	}
	e.replace(kept)
}
