package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/view"
)

const (
	// cameraBox is half the side of a cube that fills the picture, and never holds the eye.
	cameraBox = 2.0
	// onPlane is the distance, in camera radii, within which a point lies on the cut.
	onPlane = 1e-9
)

// box is upright in the slice's own axes, which do not turn with the camera.
type box struct{ low, high vec }

func cubeAround(centre vec, half float64) box {
	return box{centre.plus(-half, vec{1, 1, 1}), centre.plus(half, vec{1, 1, 1})}
}

func (b box) join(other box) box {
	for k := range b.low {
		b.low[k], b.high[k] = min(b.low[k], other.low[k]), max(b.high[k], other.high[k])
	}
	return b
}

func (b box) within(other box) box {
	for k := range b.low {
		b.low[k], b.high[k] = max(b.low[k], other.low[k]), min(b.high[k], other.high[k])
	}
	return b
}

func (b box) size() vec { return b.high.plus(-1, b.low) }

func (b box) isEmpty() bool {
	return !(b.low[0] < b.high[0] && b.low[1] < b.high[1] && b.low[2] < b.high[2])
}

// meets reports whether a ball may reach the box.
func (b box) meets(centre vec, radius float64) bool {
	for k := range centre {
		if centre[k]+radius < b.low[k] || centre[k]-radius > b.high[k] {
			return false
		}
	}
	return true
}

func (b box) corner(i int) (at vec) {
	for k := range at {
		at[k] = b.low[k]
		if i>>k&1 == 1 {
			at[k] = b.high[k]
		}
	}
	return at
}

// cutPlane takes away one side of a plane at right angles to an axis. The zero value takes nothing.
type cutPlane struct {
	axis int
	sign float64 // of the side that is taken
	at   float64
}

// height returns how far a position is into the side that is taken.
func (c cutPlane) height(at vec) float64 { return c.sign * (at[c.axis] - c.at) }

// cutOf returns the cut that the style asks for, or else the one that opens a
// cutaway. It takes the side nearer to the eye.
func (f *frame) cutOf(isCutaway bool) cutPlane {
	style := &f.v.Style
	cut := cutPlane{axis: style.CutAxis - 1, at: style.CutAt}
	if style.CutAxis == 0 {
		if !isCutaway || style.Cells != view.FocusCells {
			return cutPlane{}
		}
		cut.axis = f.broadestCut()
	}
	var normal vec
	normal[cut.axis] = 1
	normal = f.rotated(normal)
	cut.sign = math.Copysign(1, normal.dot(f.toEye(normal.times(cut.at))))
	return cut
}

// broadestCut returns the axis across which a cut shows the most of the input to a camera that has not been turned.
func (f *frame) broadestCut() (axis int) {
	facing := vec{0.45, 0.31, 0.84}
	size := f.inputBounds().size()
	size = size.plus(0.1*max(size[0], size[1], size[2]), vec{1, 1, 1})
	axis = 2
	for other := range axis {
		if facing[other]*size[axis] > facing[axis]*size[other] {
			axis = other
		}
	}
	return axis
}

// inputBounds returns the input's box along the slice's axes, measured from its first point.
func (f *frame) inputBounds() box {
	first, bounds := f.t.Input.At(0), &f.memo.bounds
	if key := slices.Concat(f.flat[:]...); !slices.Equal(key, f.memo.boundsAlong) {
		f.memo.boundsAlong, *bounds = key, box{}
		offset := make([]float64, len(first))
		for row := range f.t.Input.Len() {
			for k, x := range f.t.Input.At(row) {
				offset[k] = x - first[k]
			}
			*bounds = bounds.join(cubeAround(project(&f.flat, offset), 0))
		}
	}
	return *bounds
}

// inputBox returns the box around the input, with a margin for the cells around it. The lens must be upright.
func (f *frame) inputBox() box {
	bounds := f.inputBounds()
	size := bounds.size()
	margin := view.BlockMargin * max(size[0], size[1], size[2]) / 2
	if margin == 0 {
		return cubeAround(vec{}, cameraBox)
	}
	at := f.rowAt(0)
	return box{
		at.plus(1/f.radius, bounds.low.plus(-margin, vec{1, 1, 1})),
		at.plus(1/f.radius, bounds.high.plus(margin, vec{1, 1, 1})),
	}
}
