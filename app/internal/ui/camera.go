package ui

import (
	"math"
	"reflect"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

type cameraState struct {
	follow view.Follow
	flight *flight
	// layer is the one that a diving camera last went to.
	layer int32
	// taken says that the user has placed it, so only a change of layer moves it.
	taken bool
}

// rootCage stands for the view of the root's cage, as that is made.
const rootCage = -2

type flight struct {
	from, to          view.Camera
	seconds, duration float64
	holdsTime         bool // the action waits for the camera
}

func (e *Explorer) pictureArea() render.Rect { return e.sheet.PictureArea(e.stage, e.view.Style) }

// aim points the picture's lens at the view as it is now, which may be newer than the last frame.
func (e *Explorer) aim() *picture.Picture {
	e.sheet.Picture.Aim(e.pictureArea(), e.timeline(), &e.view)
	return &e.sheet.Picture
}

func (e *Explorer) flyTo(target view.Camera) {
	if f := e.camera.flight; (f != nil && reflect.DeepEqual(f.to, target)) || (f == nil && reflect.DeepEqual(e.view.Camera, target)) {
		return
	}
	e.camera.flight = &flight{from: e.view.Camera, to: target, duration: view.FlightTime(e.timeline(), e.view.Camera, target)}
}

func (e *Explorer) moveCamera() {
	if f := e.camera.flight; f != nil {
		f.seconds += e.input.Seconds
		e.view.Camera, e.dirty = view.Blend(e.timeline(), f.from, f.to, view.Ease(f.seconds/f.duration)), true
		if f.seconds >= f.duration {
			e.camera.flight = nil
		}
	}
}

// followAction moves the camera after a step, if it follows.
func (e *Explorer) followAction() {
	t, layer := e.timeline(), int32(0)
	if focus := e.view.Focus(t); focus != timeline.None {
		layer = t.Nodes[focus].Layer
	}
	if t.InsertionAt(e.view.Step) == 1 && !e.view.Hurried {
		layer = rootCage
	}
	moved := layer != e.camera.layer
	switch e.camera.layer = layer; {
	case e.view.Drill != nil || e.camera.follow == view.Fixed:
	case e.camera.follow == view.FollowAction && !e.view.Hurried:
		e.flyTo(e.view.Followed(t, view.FollowAction))
	case moved || (!e.camera.taken && !e.view.Hurried):
		e.camera.taken = false
		if e.flyTo(e.view.Followed(t, view.FollowLayers)); e.camera.flight != nil {
			e.camera.flight.holdsTime = !e.view.Hurried
		}
	}
}

func (e *Explorer) setFollow(mode view.Follow) {
	e.camera.follow, e.camera.layer = mode, timeline.None
	e.followAction()
}

func (e *Explorer) flyToLayer(layer int32) {
	e.camera.taken = true
	e.flyTo(e.view.Camera.FitLayer(e.timeline(), layer))
}

func (e *Explorer) flyToDrill() { e.flyTo(e.view.FitDrill(e.timeline())) }

func (e *Explorer) fitAll() {
	all := e.view.Camera.FitInput(e.timeline())
	e.camera.taken = false
	// A second press takes in the cage too.
	if reflect.DeepEqual(all, e.view.Camera) && e.doc.Layers[0].Radius > 0 {
		all, e.camera.taken = all.FitCage(e.timeline()), true
	}
	e.flyTo(all)
}

func (e *Explorer) fitFocus(mode view.Follow) {
	if focus := e.view.Focus(e.timeline()); focus != timeline.None && mode == view.FollowAction {
		e.camera.taken = true
		e.flyTo(e.view.Camera.FitCell(e.timeline(), focus, e.view.Step))
	} else if focus != timeline.None {
		e.flyToLayer(e.doc.Nodes[focus].Layer)
	}
}

func (e *Explorer) lookAlong(yaw, pitch float64) {
	target := e.view.Camera
	target.Yaw, target.Pitch = yaw, pitch
	e.flyTo(target)
}

// takeCamera hands the camera to the user.
func (e *Explorer) takeCamera() {
	if e.camera.flight, e.camera.taken = nil, true; e.camera.follow == view.FollowAction {
		e.camera.follow = view.Fixed
	}
}

// pivot returns the place under a pixel, and measures the camera from the input
// point nearest to it. It is that point itself if the pixel is on it or, in
// space, gives the depth.
func (e *Explorer) pivot(at render.Point) timeline.Place {
	t := e.timeline()
	row, pixels := e.aim().NearestRow(at)
	e.view.Camera = e.view.Camera.Anchored(t, row)
	p, point := e.aim(), t.RowPlace(row)
	switch {
	case pixels < 7*e.sheet.Scale:
		return point
	case p.Dims == 3 && pixels < 80*e.sheet.Scale:
		return point.Plus(1, p.Shift(point, p.Screen(point), at))
	}
	return p.PlaceAt(at)
}

// zoom keeps the place under a pixel where it is.
func (e *Explorer) zoom(at render.Point, factor float64) {
	e.takeCamera()
	pivot, c := e.pivot(at), &e.view.Camera
	// Away from every input point, the offset's own digits run out.
	finest := 1e-12 * pivot.Distance(e.doc.RowPlace(c.Row))
	widest := 1e3 * max(e.doc.Layers[0].Radius, 1e-3*c.Radius)
	radius := c.WithRadius(max(min(c.Radius*factor, widest), min(finest, c.Radius))).Radius
	centre, offset := c.Centre(e.timeline()), make([]float64, len(c.Offset))
	for axis := range offset {
		offset[axis] = e.doc.RowPlace(c.Row).Toward(pivot, axis) + pivot.Toward(centre, axis)*(radius/c.Radius)
	}
	c.Offset, c.Radius = offset, radius
}

func (e *Explorer) pan(through timeline.Place, from, to render.Point) {
	e.takeCamera()
	e.view.Camera.Offset = e.view.Camera.Centre(e.timeline()).Plus(-1, e.aim().Shift(through, from, to)).Offset
}

// orbit turns about a place, which stays where it is on screen.
func (e *Explorer) orbit(pivot timeline.Place, from, to render.Point) {
	e.takeCamera()
	c, before := &e.view.Camera, e.aim().Lens
	degrees := 0.35 / e.sheet.Scale
	c.Yaw, c.Pitch = math.Remainder(c.Yaw-degrees*(to.X-from.X), 360), max(-90, min(90, c.Pitch+degrees*(to.Y-from.Y)))
	arm := make([]float64, len(c.Offset))
	for axis := range arm {
		arm[axis] = pivot.Toward(c.Centre(e.timeline()), axis)
	}
	c.Offset = c.Centre(e.timeline()).Plus(-1, before.Turned(arm, &before)).Plus(1, before.Turned(arm, &e.aim().Lens)).Offset
}
