package story

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

const (
	// labelRoom is the camera's radius over that of what it frames.
	labelRoom = 1.22
	// smallest is the share of a camera's radius under which what a caption names is too small to read.
	smallest = 0.2
)

// extent is a set of balls, measured from one input point.
type extent struct {
	origin  timeline.Place
	row     int32
	centres [][]float64
	radii   []float64
}

func (e *extent) add(centre timeline.Place, radius float64) {
	if !math.IsInf(radius, 1) {
		e.centres, e.radii = append(e.centres, Vector(e.origin, centre)), append(e.radii, radius)
	}
}

// addCell adds a cell's corners. One that is open, or whose corners are not known, counts as a ball.
func (e *extent) addCell(t *timeline.Timeline, node int32, step int) {
	shape, known := ShapeOf(t, node, step)
	for _, corner := range shape.Corners {
		e.add(t.Place(node).Plus(1, corner), 0)
	}
	if !known {
		reach := t.Outradius(node, step) / math.Sqrt(max(1, float64(t.Input.Dim-4))) // above 5D a box's diagonal
		e.add(t.Place(node), min(reach, 6*t.Inradius(node, step)))
	}
}

// Beside is a view of another run on the same points, which shares the camera.
type Beside struct {
	Run  *timeline.Timeline
	View view.View
}

// extentOf gathers what the captions name. It is empty if that is nothing.
func extentOf(t *timeline.Timeline, v *view.View, others []Beside) extent {
	focus := v.Focus(t)
	if focus == timeline.None {
		return extent{}
	}
	e := extent{row: t.Nodes[focus].Row, origin: t.RowPlace(t.Nodes[focus].Row)}
	e.addStory(t, *v)
	for _, other := range others {
		e.addStory(other.Run, other.View)
	}
	return e
}

func (e *extent) addStory(t *timeline.Timeline, v view.View) {
	v.Phase, v.Style.Shown = 1, view.Parts{view.Action}
	for _, a := range Of(t, &v).Annotations {
		switch {
		case a.Context:
		case a.Kind == Cell:
			e.addCell(t, a.Node, a.Step)
		default:
			for _, place := range []timeline.Place{a.A, a.B, a.C} {
				if place.Base != nil {
					e.add(place, a.Radius)
				}
			}
		}
	}
}

// middle returns the centre of the box around the extent.
func (e *extent) middle() []float64 {
	middle := make([]float64, len(e.origin.Base))
	for axis := range middle {
		low, high := math.Inf(1), math.Inf(-1)
		for i, centre := range e.centres {
			low, high = min(low, centre[axis]-e.radii[i]), max(high, centre[axis]+e.radii[i])
		}
		middle[axis] = (low + high) / 2
	}
	return middle
}

// radiusFrom returns the radius of the camera that just holds the extent, in a
// picture whose width over its height is the aspect.
func (e *extent) radiusFrom(from []float64, aspect float64) (radius float64) {
	way := make([]float64, len(from))
	for i, centre := range e.centres {
		for axis := range way {
			way[axis] = math.Abs(centre[axis] - from[axis])
		}
		if len(way) == 2 {
			radius = max(radius, (way[0]+e.radii[i])/max(1, aspect), (way[1]+e.radii[i])*min(1, aspect))
		} else {
			radius = max(radius, Length(way)+e.radii[i])
		}
	}
	return radius
}

func (e *extent) framedBy(c view.Camera, room, aspect float64) view.Camera {
	c.Row, c.Offset = e.row, e.middle()
	return c.WithRadius(room * e.radiusFrom(c.Offset, aspect))
}

// suits reports whether a camera shows all of the extent, at a size that can be read.
func (e *extent) suits(t *timeline.Timeline, c view.Camera, aspect float64) bool {
	if len(e.radii) == 0 {
		return true
	}
	size := e.radiusFrom(e.middle(), 1)
	needed := e.radiusFrom(Vector(e.origin, c.Centre(t)), aspect)
	return 1.06*needed <= c.Radius && (size == 0 || size >= smallest*c.Radius)
}

// Suits reports whether a camera shows what a view's caption names, and large enough.
func Suits(t *timeline.Timeline, v *view.View, c view.Camera, aspect float64, others ...Beside) bool {
	e := extentOf(t, v, others)
	return e.suits(t, c, aspect)
}

// Camera returns the camera that shows a view's moment, in a picture whose width
// over its height is the aspect. Following the action frames what the caption
// names. Following layers shows the whole layer, unless that would hide it.
func Camera(t *timeline.Timeline, v *view.View, mode view.Follow, aspect float64, others ...Beside) view.Camera {
	focus, lead := v.Focus(t), v.Moment(t).Lead
	switch {
	case mode == view.Fixed:
		return v.Camera
	case v.Drill != nil:
		return v.FitDrill(t)
	case focus == timeline.None || lead == 0:
		return v.Camera.FitInput(t)
	}
	isSelected := focus == v.Selected && v.Explain == ""
	whole := v.Camera.FitLayer(t, t.Nodes[focus].Layer)
	if t.Event(lead).Type == engine.Done && focus != v.Selected {
		whole = v.Camera.FitInput(t)
	}
	e := extentOf(t, v, others)
	switch {
	case isSelected && mode == view.FollowAction:
		return v.Camera.FitCell(t, focus, v.Step)
	case len(e.radii) == 0 || e.radiusFrom(e.middle(), aspect) == 0:
		return whole
	case mode == view.FollowAction:
		return e.framedBy(v.Camera, labelRoom, aspect)
	case isSelected || e.suits(t, whole, aspect):
		return whole
	}
	// Some of the surroundings stay in sight, as far as the layer's own view would have shown them.
	tight := e.framedBy(v.Camera, labelRoom, aspect)
	return tight.WithRadius(max(tight.Radius, min(whole.Radius, 2*tight.Radius)))
}

// SideOn returns a view's camera, turned just enough that no line which the caption names is seen end-on.
func SideOn(t *timeline.Timeline, v view.View) view.Camera {
	const enough = 0.85 // of a line's length
	axes, best := v.Style.Slice.Resolved(t.Input.Dim), v.Camera
	if len(axes) != 3 || v.Style.Slice.Principal {
		return best
	}
	v.Phase = 1
	annotations, most := Of(t, &v).Annotations, 0.0
	for _, turn := range []float64{0, -20, 20, -40, 40, -60, 60, -80, 80} {
		sinYaw, cosYaw := math.Sincos((v.Camera.Yaw + turn) * math.Pi / 180)
		sinPitch, cosPitch := math.Sincos(v.Camera.Pitch * math.Pi / 180)
		toEye, seen := []float64{sinYaw * cosPitch, sinPitch, cosYaw * cosPitch}, enough
		for _, a := range annotations {
			if a.Context || (a.Kind != Line && a.Kind != Arrow) {
				continue
			}
			whole := Vector(a.A, a.B)
			if way := []float64{whole[axes[0]], whole[axes[1]], whole[axes[2]]}; Length(way) > 0 {
				seen = min(seen, math.Sin(math.Acos(min(1, math.Abs(dot(way, toEye))/Length(way)))))
			}
		}
		if seen > most {
			best.Yaw, most = v.Camera.Yaw+turn, seen
		}
	}
	return best
}
