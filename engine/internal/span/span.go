// Package span finds the subspace in which a point set lies.
package span

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/engine/internal/vec"
)

const (
	// MaxThickness is the farthest that a point may be from the subspace, as a
	// fraction of the set's width. It is eight ulps of a float32.
	MaxThickness = 1e-6
	// rounding bounds the error of a coordinate in the subspace, as a fraction of
	// the set's width. It allows for sums of 256 terms.
	rounding = 1e-13
	// maxDistortion is the factor by which the squared distance between two points
	// may change. Beyond it they lie more across the subspace than along it.
	maxDistortion = 2
	// samplesPerDim is how many points are tried first. They show most sets to be thick.
	samplesPerDim = 4
)

// Frame is an origin and some perpendicular unit vectors, side by side.
type Frame struct {
	Origin, Basis []float64
}

// Dim returns the dimension of the space around the subspace.
func (f Frame) Dim() int { return len(f.Origin) }

// Rank returns the number of basis vectors.
func (f Frame) Rank() int { return len(f.Basis) / f.Dim() }

// Coordinates returns the places of some points along the basis.
func (f Frame) Coordinates(coords []float64) []float64 {
	out, gap := make([]float64, 0, len(coords)/f.Dim()*f.Rank()), make([]float64, f.Dim())
	for point := range slices.Chunk(coords, f.Dim()) {
		copy(gap, point)
		vec.AddScaled(gap, -1, f.Origin)
		for unit := range slices.Chunk(f.Basis, f.Dim()) {
			out = append(out, vec.Dot(unit, gap))
		}
	}
	return out
}

// Lift sets out to the vector that has these coordinates along the basis, and returns it.
func (f Frame) Lift(out, coordinates []float64) []float64 {
	clear(out)
	for i, x := range coordinates {
		vec.AddScaled(out, x, f.Basis[i*f.Dim():])
	}
	return out
}

// Find returns the smallest subspace that holds the points and keeps them apart,
// unless that is a point or the whole space.
func Find(dim int, coords []float64) (frame Frame, found bool) {
	axes, width := varyingAxes(dim, coords)
	if axes.Rank() == 0 {
		return Frame{}, false
	}
	if thin(dim, sample(dim, coords), axes.Rank(), width) {
		g := newGrowth(dim, coords)
		for g.Rank() < axes.Rank()-1 && g.thickness > 0 {
			g.extend()
			if g.thickness <= MaxThickness*width && g.keepsApart(coords, width) {
				return g.Frame, true
			}
		}
	}
	// Coordinates along the axes are exact, so they serve where no smaller subspace does.
	return axes, axes.Rank() < dim
}

// varyingAxes returns the axes along which the points differ, and the diagonal of their box.
func varyingAxes(dim int, coords []float64) (axes Frame, width float64) {
	low, high := slices.Clone(coords[:dim]), slices.Clone(coords[:dim])
	for point := range slices.Chunk(coords, dim) {
		for k, x := range point {
			low[k], high[k] = min(low[k], x), max(high[k], x)
		}
	}
	axes.Origin = slices.Clone(low)
	for k := range dim {
		if low[k] < high[k] {
			unit := make([]float64, dim)
			unit[k], axes.Origin[k] = 1, 0
			axes.Basis = append(axes.Basis, unit...)
		}
	}
	return axes, math.Sqrt(vec.Dist2(low, high))
}

func sample(dim int, coords []float64) (some []float64) {
	stride := dim * max(1, len(coords)/dim/(samplesPerDim*dim))
	for at := 0; at < len(coords); at += stride {
		some = append(some, coords[at:at+dim]...)
	}
	return some
}

// thin reports whether the points may lie in fewer dimensions than the given rank.
func thin(dim int, coords []float64, rank int, width float64) bool {
	// A sample spans the subspace less accurately than the whole set does.
	const allowance = 100
	g := newGrowth(dim, coords)
	for g.thickness > allowance*MaxThickness*width {
		if g.Rank() == rank-1 {
			return false
		}
		g.extend()
	}
	return true
}

// growth is a subspace that is extended, one dimension at a time, to the point farthest from it.
type growth struct {
	Frame
	rests     []float64 // by point: its part across the subspace
	farthest  []float64 // the longest of those
	thickness float64   // its length
}

func newGrowth(dim int, coords []float64) *growth {
	g := &growth{Frame: Frame{Origin: slices.Clone(coords[:dim])}, rests: slices.Clone(coords)}
	g.reduce(func(rest []float64) { vec.AddScaled(rest, -1, g.Origin) })
	return g
}

func (g *growth) reduce(change func(rest []float64)) {
	longest := -1.0
	for rest := range slices.Chunk(g.rests, g.Dim()) {
		change(rest)
		if length2 := vec.Dot(rest, rest); length2 > longest {
			longest, g.farthest = length2, rest
		}
	}
	g.thickness = math.Sqrt(longest)
}

func (g *growth) extend() {
	unit := slices.Clone(g.farthest)
	// A short rest is mostly rounding, and so is not yet perpendicular.
	for range 2 {
		for earlier := range slices.Chunk(g.Basis, g.Dim()) {
			vec.AddScaled(unit, -vec.Dot(unit, earlier), earlier)
		}
		vec.Scale(unit, 1/vec.Norm(unit))
	}
	g.Basis = append(g.Basis, unit...)
	g.reduce(func(rest []float64) { vec.AddScaled(rest, -vec.Dot(rest, unit), unit) })
}

// keepsApart reports whether no distance is much distorted in the subspace. Only a
// pair within a few thicknesses can be, and a sweep along a skew line finds those.
func (g *growth) keepsApart(coords []float64, width float64) bool {
	dim, rank := g.Dim(), g.Rank()
	inside := g.Coordinates(coords)
	line := make([]float64, rank)
	for k := range line {
		line[k] = math.Cbrt(float64(2*k + 3))
	}
	vec.Scale(line, 1/vec.Norm(line))
	type entry struct {
		along float64
		row   int
	}
	entries := make([]entry, len(coords)/dim)
	for row := range entries {
		entries[row] = entry{vec.Dot(line, inside[row*rank:]), row}
	}
	point := func(e entry) []float64 { return coords[e.row*dim:][:dim] }
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.along, b.along) })
	entries = slices.CompactFunc(entries, func(a, b entry) bool {
		return a.along == b.along && slices.Equal(point(a), point(b))
	})
	window := 2 * (g.thickness + float64(rounding*width))
	for i, a := range entries {
		for _, b := range entries[i+1:] {
			if b.along-a.along > window {
				break
			}
			truth, seen := vec.Dist2(point(a), point(b)), vec.Dist2(inside[a.row*rank:][:rank], inside[b.row*rank:])
			if !(truth <= maxDistortion*seen && seen <= maxDistortion*truth) {
				return false
			}
		}
	}
	return true
}
