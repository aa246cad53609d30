package check

import (
	"cmp"
	"math"
	"slices"
)

// maxCornerDim is the last dimension in which every corner of a cell is listed.
const maxCornerDim = 5

// doubt is the rounding allowed for in a region, as a fraction of its cube. A
// corner loses about 2⁻⁵² at each cut or pivot, so this is room for thousands.
const doubt = 1e-11

// nudge turns a random tag into a shift for a plane, as a fraction of the cube.
// It is far above rounding, so it breaks ties, and well within doubt.
func nudge(tag uint64) float64 { return doubt / 16 * float64(tag>>11) * 0x1p-53 }

const (
	// A region within clearOfCube of its cube's half-width does not touch the
	// cube, whatever the rounding.
	clearOfCube = 0.999
	// A cell that is still growing at unboundedAt diameters counts as unbounded.
	// The engine's horizon is far nearer.
	unboundedAt = 1e6
)

// region is the part of a cube around a vertex that is on its side of some bisectors.
type region interface {
	// radius brackets the distance to the farthest point. It may stop once
	// the bracket lies to one side of allowed.
	radius(allowed float64) (atLeast, atMost float64)
	// reach returns the largest value of normal·x - level, or a bound on it
	// if that is already below -margin.
	reach(p plane, margin float64) float64
}

// cell is the region of a vertex, in a cube that holds it if it is bounded.
type cell struct {
	region
	half, inradius float64
	bounded        bool
}

// cut returns the cell of v among the given vertices.
func (y *survey) cut(v int32, others []int32) cell {
	planes := make([]plane, len(others))
	for i, w := range others {
		planes[i] = y.bisector(v, w)
	}
	slices.SortFunc(planes, func(a, b plane) int { return cmp.Compare(a.level, b.level) })
	c := cell{half: y.diameter}
	if len(planes) > 0 {
		c.inradius = planes[0].level
		c.half = 8 * planes[len(planes)-1].level
	}
	for ; ; c.half *= 16 {
		var extent float64
		if y.dim <= maxCornerDim {
			c.region, extent = newCorners(y.dim, c.half, planes)
		} else {
			c.region, extent = newProgram(y.ctx, y.dim, c.half, planes)
		}
		c.bounded = extent < clearOfCube*c.half
		if c.bounded || !(c.half < unboundedAt*y.diameter) || y.ctx.Err() != nil {
			return c
		}
	}
}

// corners is a region as a list of corners. Each is named by the sum of random
// tags of its planes, so two share an edge if their names agree with one tag
// left out of each.
type corners struct {
	dim    int
	coords []float64
	tags   []uint64
}

func tag(plane int) uint64 {
	x := uint64(plane+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// newCorners also returns the largest coordinate of any corner.
func newCorners(dim int, half float64, planes []plane) (*corners, float64) {
	c := &corners{dim: dim}
	for signs := range 1 << dim {
		for axis := range dim {
			side := signs >> axis & 1
			c.coords, c.tags = append(c.coords, half*float64(2*side-1)), append(c.tags, tag(2*axis+side))
		}
	}
	spare := &corners{dim: dim}
	for i, p := range planes {
		label := tag(2*dim + i)
		// Moving each plane out by an uneven trace keeps lattices in general position.
		p.level += half * nudge(label)
		if c.reach(p, 0) > 0 {
			c.clipInto(spare, p, label)
			c, spare = spare, c
		}
	}
	return c, max(slices.Max(c.coords), -slices.Min(c.coords))
}

func (c *corners) clipInto(out *corners, p plane, label uint64) {
	type edgeEnd struct {
		name uint64
		at   int
	}
	var ends []edgeEnd
	var filter [16]uint64
	heights := make([]float64, len(c.coords)/c.dim)
	for i := range heights {
		heights[i] = dot(p.normal, c.coords[i*c.dim:]) - p.level
		if heights[i] > 0 {
			c.eachEdge(i, func(name uint64, _ int) {
				ends = append(ends, edgeEnd{name, i})
				filter[name>>60] |= 1 << (name & 63)
			})
		}
	}
	out.coords, out.tags = out.coords[:0], out.tags[:0]
	for i, height := range heights {
		if height > 0 {
			continue
		}
		at, tags := c.coords[i*c.dim:][:c.dim], c.tags[i*c.dim:][:c.dim]
		out.coords, out.tags = append(out.coords, at...), append(out.tags, tags...)
		c.eachEdge(i, func(name uint64, left int) {
			if filter[name>>60]>>(name&63)&1 == 0 {
				return
			}
			for _, end := range ends {
				if end.name == name {
					t := height / (height - heights[end.at])
					for axis, x := range at {
						out.coords = append(out.coords, x+t*(c.coords[end.at*c.dim+axis]-x))
					}
					out.tags = append(out.tags, tags...)
					out.tags[len(out.tags)-c.dim+left] = label
				}
			}
		})
	}
}

func (c *corners) eachEdge(i int, visit func(name uint64, left int)) {
	tags, sum := c.tags[i*c.dim:][:c.dim], uint64(0)
	for _, t := range tags {
		sum += t
	}
	for k, t := range tags {
		visit(sum-t, k)
	}
}

func (c *corners) radius(float64) (atLeast, atMost float64) {
	for at := range slices.Chunk(c.coords, c.dim) {
		atMost = max(atMost, norm(at))
	}
	return atMost, atMost
}

func (c *corners) reach(p plane, _ float64) float64 {
	most := math.Inf(-1)
	for i := 0; i < len(c.coords); i += c.dim {
		if height := dot(p.normal, c.coords[i:]); height > most {
			most = height
		}
	}
	return most - p.level
}
