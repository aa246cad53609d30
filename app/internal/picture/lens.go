package picture

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

const (
	eyeDistance = 3.6
	nearDepth   = 0.02 // nothing nearer to the eye is drawn
)

// The focal length makes the camera's ball just fill the picture.
var focalLength = math.Sqrt(eyeDistance*eyeDistance - 1)

var notANumber = math.NaN()

// Lens maps places in any dimension to the picture.
type Lens struct {
	Dims        int  // of the picture: 2 or 3
	Sliced      bool // the input has more
	perspective bool
	plain       bool // the picture's axes are the input's own two

	area     render.Rect
	centre   render.Point
	pixels   float64 // to a camera radius
	radius   float64
	origin   timeline.Place
	zero     []float64    // the offset of an input point
	flat     [3][]float64 // the slice's axes in the input's space
	rotation [3]vec       // from the slice's axes to the camera's
	basis    [3][]float64 // the two together
}

func (l *Lens) set(t *timeline.Timeline, v *view.View, area render.Rect, components *mat.Dense) {
	dim, camera := t.Input.Dim, v.Camera
	axes := v.Style.Slice.Resolved(dim)
	*l = Lens{
		Dims: max(2, len(axes)), Sliced: dim > len(axes),
		area: area, centre: area.Centre(), pixels: min(area.W, area.H) / 2,
		radius: camera.Radius, origin: camera.Centre(t),
		zero: make([]float64, dim), rotation: [3]vec{{1}, {0, 1}, {0, 0, 1}},
	}
	direction := func(axis int) []float64 {
		if components != nil {
			return mat.Col(nil, axis, components)
		}
		unit := make([]float64, dim)
		unit[axis] = 1
		return unit
	}
	l.plain = dim == 2 && components == nil && axes[0] == 0
	if l.Dims == 3 {
		sinY, cosY := math.Sincos(camera.Yaw * math.Pi / 180)
		sinP, cosP := math.Sincos(camera.Pitch * math.Pi / 180)
		l.rotation = [3]vec{{cosY, 0, -sinY}, {-sinY * sinP, cosP, -cosY * sinP}, {sinY * cosP, sinP, cosY * cosP}}
		l.perspective = !camera.Ortho
	}
	for i := range l.basis {
		l.flat[i], l.basis[i] = make([]float64, dim), make([]float64, dim)
	}
	for j, axis := range axes {
		l.flat[j] = direction(axis)
		for i := range l.basis {
			for k, x := range l.flat[j] {
				l.basis[i][k] += l.rotation[i][j] * x
			}
		}
	}
	if l.Sliced {
		l.passThrough(t, slicedThrough(t, v))
		l.origin = l.origin.Plus(v.Style.Slice.Shift*l.radius, direction(leftOut(axes)))
	}
}

func leftOut(axes []int) (axis int) {
	for slices.Contains(axes, axis) {
		axis++
	}
	return axis
}

// slicedThrough returns the node that a slice holds. It is None for a slice along the
// components when no vertex is the subject, which then holds the camera's centre.
func slicedThrough(t *timeline.Timeline, v *view.View) int32 {
	focus := v.Focus(t)
	isAboutOne := focus == v.Selected || v.Drill != nil || v.Explain != "" || v.Question != nil
	if v.Style.Slice.Principal && !isAboutOne && (v.Hurried || t.DoneAt(v.Moment(t).Lead)) {
		return timeline.None
	}
	return focus
}

// passThrough moves the origin, at right angles to the picture, until the slice holds a node.
func (l *Lens) passThrough(t *timeline.Timeline, node int32) {
	if node == timeline.None {
		return
	}
	still := l.upright() // so that an orbit leaves the origin exactly where it is
	l.origin = t.Place(node).Plus(-l.radius, still.lift(still.position(t.Place(node))))
}

// local returns a place in the camera's frame, and its distance from the slice.
func (l *Lens) local(p timeline.Place) (at vec, away float64) {
	if l.plain {
		return vec{l.origin.Toward(p, 0) / l.radius, l.origin.Toward(p, 1) / l.radius}, 0
	}
	sum := 0.0
	for k := range p.Base {
		x := l.origin.Toward(p, k) / l.radius
		at[0] += x * l.basis[0][k]
		at[1] += x * l.basis[1][k]
		at[2] += x * l.basis[2][k]
		sum += x * x
	}
	if l.Sliced {
		away = math.Sqrt(max(0, sum-at.dot(at)))
	}
	return at, away
}

// position returns a place in the camera's frame.
func (l *Lens) position(p timeline.Place) vec {
	at, _ := l.local(p)
	return at
}

// pixel is local and screen in one, for the loops over every point. It keeps
// to plain numbers, which Go holds in registers as it does not an array.
func (l *Lens) pixel(base, offset []float64) (at render.Point, x, y, z, away float64) {
	ob, oo := l.origin.Base, l.origin.Offset
	switch {
	case l.plain:
		x, y = ((base[0]-ob[0])+(offset[0]-oo[0]))/l.radius, ((base[1]-ob[1])+(offset[1]-oo[1]))/l.radius
	case len(base) == 3 && !l.Sliced:
		a := (base[0] - ob[0]) + (offset[0] - oo[0])
		b := (base[1] - ob[1]) + (offset[1] - oo[1])
		c := (base[2] - ob[2]) + (offset[2] - oo[2])
		right := l.basis[0][:3]
		up := l.basis[1][:3]
		toward := l.basis[2][:3]
		scale := 1 / l.radius
		x = scale * (a*right[0] + b*right[1] + c*right[2])
		y = scale * (a*up[0] + b*up[1] + c*up[2])
		z = scale * (a*toward[0] + b*toward[1] + c*toward[2])
	default:
		var local vec
		local, away = l.local(timeline.Place{Base: base, Offset: offset})
		x, y, z = local[0], local[1], local[2]
	}
	return l.screenOf(x, y, z), x, y, z, away
}

// lift returns the vector of the input's space that a vector of the picture stands for.
func (l *Lens) lift(a vec) []float64 {
	out := make([]float64, len(l.basis[0]))
	for k := range out {
		out[k] = a.dot(vec{l.basis[0][k], l.basis[1][k], l.basis[2][k]})
	}
	return out
}

func project(basis *[3][]float64, vector []float64) (a vec) {
	for k, x := range vector {
		a[0] = a[0] + x*basis[0][k]
		a[1] = a[1] + x*basis[1][k]
		a[2] = a[2] + x*basis[2][k]
	}
	return a
}

func (l *Lens) rotated(a vec) vec {
	return vec{l.rotation[0].dot(a), l.rotation[1].dot(a), l.rotation[2].dot(a)}
}

// turn is rotated in plain numbers, for the loops over every corner.
func (l *Lens) turn(a *vec) (x, y, z float64) {
	r := &l.rotation
	return dot3(r[0][:], (*[3]float64)(a)), dot3(r[1][:], (*[3]float64)(a)), dot3(r[2][:], (*[3]float64)(a))
}

// upright returns the lens as it would be with no yaw or pitch.
func (l *Lens) upright() Lens {
	still := *l
	still.rotation, still.basis = [3]vec{{1}, {0, 1}, {0, 0, 1}}, l.flat
	return still
}

// magnify returns the pixels to a unit at the depth of a position.
func (l *Lens) magnify(a vec) float64 {
	if l.perspective {
		return l.pixels * focalLength / (eyeDistance - a[2])
	}
	return l.pixels
}

func (l *Lens) inFront(a vec) bool { return !l.perspective || a[2] <= eyeDistance-nearDepth }

// screen is NaN behind the eye, which the display list drops.
func (l *Lens) screen(a vec) render.Point { return l.screenOf(a[0], a[1], a[2]) }

func (l *Lens) screenOf(x, y, z float64) render.Point {
	scale := l.pixels
	if l.perspective {
		scale *= focalLength / (eyeDistance - z)
		if z > eyeDistance-nearDepth/2 {
			scale = notANumber
		}
	}
	return render.Point{X: l.centre.X + scale*x, Y: l.centre.Y - scale*y}
}

// under returns the position that a pixel shows at some z.
func (l *Lens) under(p render.Point, z float64) vec {
	scale := l.magnify(vec{2: z})
	return vec{(p.X - l.centre.X) / scale, (l.centre.Y - p.Y) / scale, z}
}

// toEye returns a vector from a position towards the eye.
func (l *Lens) toEye(a vec) vec {
	if l.perspective {
		return vec{2: eyeDistance}.plus(-1, a)
	}
	return vec{2: 1}
}

// sees reports whether a ball may show in the picture.
func (l *Lens) sees(a vec, reach float64) bool {
	if l.perspective && a[2]-reach > eyeDistance {
		return false
	}
	scale := l.magnify(vec{2: a[2] - reach})
	return !(math.Abs(a[0])-reach > (l.area.W/2+8)/scale || math.Abs(a[1])-reach > (l.area.H/2+8)/scale)
}

// Screen returns where a place is drawn.
func (l *Lens) Screen(p timeline.Place) render.Point { return l.screen(l.position(p)) }

// Shift returns the vector, in the view plane through a place, that moves it from under one pixel to another.
func (l *Lens) Shift(through timeline.Place, from, to render.Point) []float64 {
	at, _ := l.local(through)
	return l.lift(l.under(to, at[2]).plus(-1, l.under(from, at[2])).times(l.radius))
}

// PlaceAt returns the place under a pixel, at the depth of the camera's centre.
func (l *Lens) PlaceAt(p render.Point) timeline.Place {
	return l.origin.Plus(l.radius, l.lift(l.under(p, 0)))
}

// UnitsPerPixel returns the scale at the camera's centre.
func (l *Lens) UnitsPerPixel() float64 { return l.radius / l.magnify(vec{}) }

// Turned returns the vector that has, for another lens, the direction on screen that this one gives it.
func (l *Lens) Turned(vector []float64, other *Lens) []float64 {
	return other.lift(project(&l.basis, vector))
}

// unturn undoes turn.
func (l *Lens) unturn(x, y, z float64) vec {
	r := &l.rotation
	return vec{x*r[0][0] + y*r[1][0] + z*r[2][0], x*r[0][1] + y*r[1][1] + z*r[2][1], x*r[0][2] + y*r[1][2] + z*r[2][2]}
}
