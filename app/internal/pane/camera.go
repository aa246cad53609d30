package pane

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// Camera moves the camera of a pane's view: by flights, after the action, and under the user's hand.
type Camera struct {
	Follow view.Follow

	pane   *Pane
	flight *flight
	// layer is the one that a diving camera last went to.
	layer int32
	// placed says that the user has put it somewhere, so only a change of layer moves it.
	placed bool
}

type flight struct {
	from, to          view.Camera
	seconds, duration float64
	holdsTime         bool // the action waits for the camera
}

// Reset readies the camera for another input.
func (c *Camera) Reset(follow view.Follow) { *c = Camera{pane: c.pane, Follow: follow} }

// IsFlying reports whether the camera is on its way somewhere.
func (c *Camera) IsFlying() bool { return c.flight != nil }

func (c *Camera) holdsTime() bool { return c.flight != nil && c.flight.holdsTime }

// destination is where the camera will come to rest.
func (c *Camera) destination() view.Camera {
	if c.flight != nil {
		return c.flight.to
	}
	return c.pane.View.Camera
}

// FlyTo starts a flight, unless the camera is there or on its way.
func (c *Camera) FlyTo(target view.Camera) {
	from := c.pane.View.Camera
	if !c.destination().Equal(target) {
		c.flight = &flight{from: from, to: target, duration: view.FlightTime(c.pane.Run, from, target)}
	}
}

// FlyFirst is FlyTo, with the action waiting until the camera has arrived.
func (c *Camera) FlyFirst(target view.Camera) {
	c.FlyTo(target)
	if c.flight != nil {
		c.flight.holdsTime = true
	}
}

// Tick lets time pass, and reports whether the camera has moved.
func (c *Camera) Tick(seconds float64) bool {
	f := c.flight
	if f == nil {
		return false
	}
	f.seconds += seconds
	c.pane.View.Camera = view.Blend(c.pane.Run, f.from, f.to, view.Ease(f.seconds/f.duration))
	if f.seconds >= f.duration {
		c.flight = nil
	}
	return true
}

// Track moves the camera after a step, if it follows. One that follows layers
// stays where it is for as long as that shows what the captions name.
func (c *Camera) Track() {
	v := c.pane.View
	group := c.pane.group
	layer := int32(0)
	if focus := v.Focus(c.pane.Run); focus != timeline.None {
		layer = c.pane.Run.Nodes[focus].Layer
	}
	isNewLayer := layer != c.layer
	c.layer = layer
	isAtRest := v.Step == 0 || c.pane.Run.DoneAt(v.Step)
	switch {
	case v.Drill != nil || c.Follow == view.Fixed:
	case c.Follow == view.FollowAction && !v.Hurried:
		c.FlyTo(group.Framing(v, view.FollowAction))
	case v.Hurried && (isNewLayer || !c.placed):
		c.FlyTo(group.Framing(v, view.FollowLayers))
	case isNewLayer || (!c.placed && (isAtRest || !group.Suits(v, c.destination()))):
		c.placed = false
		c.FlyFirst(group.Framing(v, view.FollowLayers))
	}
}

// SetFollow changes what the camera follows, and goes there.
func (c *Camera) SetFollow(mode view.Follow) {
	c.Follow, c.layer = mode, timeline.None
	c.Track()
}

// FitLayer flies to a layer.
func (c *Camera) FitLayer(layer int32) {
	t, v := c.pane.Run, &c.pane.View
	c.placed, v.Style.CutAt = true, 0
	if focus := v.Focus(t); c.pane.Aim().Sliced && focus != timeline.None && t.Nodes[focus].Layer != layer {
		v.Selected = t.Layers[layer].Centre // the slice must pass through it
	}
	c.FlyTo(c.pane.View.Camera.FitLayer(c.pane.Run, layer))
}

// FitAll flies to the whole input, and from there to its cage.
func (c *Camera) FitAll() {
	t, now := c.pane.Run, c.pane.View.Camera
	all := now.FitInput(t)
	c.placed = all.Equal(now) && t.Layers[0].Radius > 0
	if c.placed {
		all = all.FitCage(t)
	}
	c.FlyTo(all)
}

// FitFocus flies to the cell of the view's focus.
func (c *Camera) FitFocus() {
	t, v := c.pane.Run, &c.pane.View
	if focus := v.Focus(t); focus != timeline.None {
		c.placed = true
		c.FlyTo(v.Camera.FitCell(t, focus, v.Step))
	}
}

// FitFocusLayer flies to the layer of the view's focus.
func (c *Camera) FitFocusLayer() {
	if focus := c.pane.View.Focus(c.pane.Run); focus != timeline.None {
		c.FitLayer(c.pane.Run.Nodes[focus].Layer)
	}
}

// LookAlong turns to face along an axis, from 0.
func (c *Camera) LookAlong(axis int) {
	target := c.pane.View.Camera
	target.Yaw, target.Pitch = [3]float64{90, 0, 0}[axis], [3]float64{0, 90, 0}[axis]
	c.FlyTo(target)
}

// ToggleOrtho switches perspective on or off.
func (c *Camera) ToggleOrtho() {
	c.flight = nil
	c.pane.View.Camera.Ortho = !c.pane.View.Camera.Ortho
}

// Take hands the camera to the user.
func (c *Camera) Take() {
	c.flight, c.placed = nil, true
	if c.Follow == view.FollowAction {
		c.Follow = view.Fixed
	}
}

// Recentre keeps the camera on a place, after the input point that it was measured from has moved or gone.
func (c *Camera) Recentre(centre timeline.Place) {
	t, nearest := c.pane.Run, int32(0)
	least := math.Inf(1)
	for row := range int32(t.Input.Len()) {
		if distance := centre.Distance(t.RowPlace(row)); distance < least {
			nearest, least = row, distance
		}
	}
	c.flight = nil
	c.pane.View.Camera = c.pane.View.Camera.At(t, nearest, centre)
}

// Pivot returns the place under a pixel, and measures the camera from the input
// point nearest to it. It is that point itself if the pixel is on it or, in
// space, gives the depth.
func (c *Camera) Pivot(at render.Point) timeline.Place {
	p := c.pane
	row, pixels := p.Aim().NearestRow(at)
	p.View.Camera = p.View.Camera.At(p.Run, row, p.View.Camera.Centre(p.Run))
	lens, point := p.Aim(), p.Run.RowPlace(row)
	switch {
	case pixels < 7*p.Scale:
		return point
	case lens.Dims == 3 && pixels < 80*p.Scale:
		return point.Plus(1, lens.Shift(point, lens.Screen(point), at))
	}
	return lens.PlaceAt(at)
}

// Zoom keeps the place under a pixel where it is.
func (c *Camera) Zoom(at render.Point, factor float64) {
	// Away from every input point, the offset's own digits run out at this share of its length.
	const finestShare = 1e-12
	c.Take()
	t, pivot := c.pane.Run, c.Pivot(at)
	camera := &c.pane.View.Camera
	anchor, centre := t.RowPlace(camera.Row), camera.Centre(t)
	finest := min(finestShare*pivot.Distance(anchor), camera.Radius)
	widest := max(1e3*t.Layers[0].Radius, camera.Radius)
	radius := camera.WithRadius(max(min(camera.Radius*factor, widest), finest)).Radius
	offset := make([]float64, len(camera.Offset))
	for axis := range offset {
		offset[axis] = anchor.Toward(pivot, axis) + pivot.Toward(centre, axis)*(radius/camera.Radius)
	}
	camera.Offset, camera.Radius = offset, radius
}

// Pan moves a place from under one pixel to under another.
func (c *Camera) Pan(through timeline.Place, from, to render.Point) {
	c.Take()
	camera := &c.pane.View.Camera
	shift := c.pane.Aim().Shift(through, from, to)
	camera.Offset = camera.Centre(c.pane.Run).Plus(-1, shift).Offset
	if c.pane.Picture.HasBlock() {
		c.pane.View.Style.CutAt += c.pane.Picture.AcrossCut(shift)
	}
}

// Orbit turns about a place, which stays where it is on screen.
func (c *Camera) Orbit(pivot timeline.Place, from, to render.Point) {
	c.Take()
	camera, before := &c.pane.View.Camera, c.pane.Aim().Lens
	degrees := 0.35 / c.pane.Scale
	camera.Yaw = math.Remainder(camera.Yaw-degrees*(to.X-from.X), 360)
	camera.Pitch = max(-90, min(90, camera.Pitch+degrees*(to.Y-from.Y)))
	centre, arm := camera.Centre(c.pane.Run), make([]float64, len(camera.Offset))
	for axis := range arm {
		arm[axis] = pivot.Toward(centre, axis)
	}
	after := &c.pane.Aim().Lens
	camera.Offset = centre.Plus(-1, before.Turned(arm, &before)).Plus(1, before.Turned(arm, after)).Offset
}
