package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
)

// surfel is what the input looks like around one of its points in space.
type surfel struct {
	spacing float64 // between points; zero until it is measured
	// normal is that of the surface which they sample. It is short where they fill space or follow a curve.
	normal  [3]float32
	isThick bool // they fill space
}

// surfelNeighbours counts the point itself.
const surfelNeighbours = 11

// surfel measures a point of the index the first time that it is asked for.
func (f *frame) surfel(slot int32) *surfel {
	if f.memo.surfels == nil {
		f.memo.surfels = make([]surfel, f.t.Input.Len())
	}
	s := &f.memo.surfels[slot]
	if s.spacing == 0 {
		*s = f.measureSurfel(slot)
	}
	return s
}

func (f *frame) measureSurfel(slot int32) surfel {
	points := f.index().points
	var room [surfelNeighbours]neighbour
	near := f.index().nearest(timeline.Place{Base: points.At(int(slot))}, room[:])
	if len(near) < surfelNeighbours {
		return surfel{spacing: math.Inf(1)}
	}
	unit := math.Sqrt(near[len(near)-1].squared)
	var offsets [surfelNeighbours]vec
	var mean vec
	for i, n := range near {
		offsets[i] = vec(points.At(int(n.slot))).plus(-1, vec(points.At(int(slot)))).times(1 / unit)
		mean = mean.plus(1.0/surfelNeighbours, offsets[i])
	}
	var scatter [3]vec
	for _, offset := range offsets {
		offset = offset.plus(-1, mean)
		for k := range scatter {
			scatter[k] = scatter[k].plus(offset[k], offset)
		}
	}
	// Ten points within a disc lie a little over half its radius apart.
	s := surfel{spacing: 0.56 * unit}
	normal, thickness := thinnestWay(scatter)
	s.isThick = thickness > 0.18
	for k, x := range normal.times(max(0, min(1, 2.4-8*thickness))) {
		s.normal[k] = float32(x)
	}
	return s
}

// thinnestWay returns the direction in which a scatter matrix is thinnest, and a
// thickness from 0 for a plane to 1/3 for a ball. For eigenvalues a ≪ b ≤ c its
// adjugate is nearly bc times the projection on that direction.
func thinnestWay(m [3]vec) (way vec, thickness float64) {
	adjugate := [3]vec{m[1].cross(m[2]), m[2].cross(m[0]), m[0].cross(m[1])}
	longest := adjugate[0]
	for _, column := range adjugate {
		if column.dot(column) > longest.dot(longest) {
			longest = column
		}
	}
	sum := m[0][0] + m[1][1] + m[2][2]
	pairs := adjugate[0][0] + adjugate[1][1] + adjugate[2][2]
	if pairs < 0.05*sum*sum { // a curve
		return vec{}, 0
	}
	return longest.unit(), m[0].dot(adjugate[0]) * sum / (pairs * pairs)
}

// fillsSpace reports whether the input is a crowd that would hide whatever is behind it, and show no shape of its own.
func (f *frame) fillsSpace() bool {
	const samples = 100
	n := f.t.Input.Len()
	if n <= manyPoints/2 || f.t.Input.Dim != 3 {
		return n > manyPoints/2
	}
	// A thick pole or a noisy wall is still a shape, since its points are far closer than its box would have them.
	tightest := 0.22 * f.evenSpacing()
	thick := 0
	for i := range samples {
		if around := f.surfel(int32(i * n / samples)); around.isThick && around.spacing > tightest {
			thick++
		}
	}
	return 2*thick > samples
}

// evenSpacing is that which the input's points would have, if they filled its box.
func (f *frame) evenSpacing() float64 {
	size := f.inputBounds().size()
	return math.Cbrt(size[0]) * math.Cbrt(size[1]) * math.Cbrt(size[2]/float64(f.t.Input.Len()))
}
