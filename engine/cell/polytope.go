package cell

import (
	"math"

	"wellspaced/engine/internal/vec"
)

// MaxDim is the highest dimension of a Polytope.
const MaxDim = 1 << slotBits

const (
	slotBits = 3
	slotMask = MaxDim - 1
)

// Polytope is a convex cell in up to MaxDim dimensions, kept as a simple
// polytope: each corner lies on dim planes and has dim edges, the k-th of which
// leaves its k-th plane. Where more planes meet, several corners coincide.
// The zero value is ready for Reset.
type Polytope struct {
	dim    int
	coords []float64
	planes []int32
	links  []int32 // the corner at an edge's far end, and that corner's slot for it

	heights []float64
	cut     []int32
}

// Reset makes p a simplex that holds the ball of the given radius around the
// origin. Its planes have labels of Boundary and below.
func (p *Polytope) Reset(dim int, radius float64) {
	p.dim = dim
	p.resize(dim + 1)
	reach := radius * (math.Sqrt(float64(dim)) + float64(dim-1))
	for c := range dim + 1 {
		for k := range dim {
			at := c*dim + k
			p.coords[at], p.planes[at] = -radius, Boundary-int32(k)
			switch c {
			case dim:
				p.links[at] = link(k, k)
			case k:
				p.coords[at], p.planes[at], p.links[at] = reach, Boundary-int32(dim), link(dim, k)
			default:
				p.links[at] = link(k, c)
			}
		}
	}
}

func link(corner, slot int) int32 { return int32(corner<<slotBits | slot) }

// end returns the index in links of the half-edge that l names.
func (p *Polytope) end(l int32) int { return int(l>>slotBits)*p.dim + int(l&slotMask) }

func (p *Polytope) resize(corners int) {
	n := corners * p.dim
	if n > cap(p.coords) {
		p.coords = append(make([]float64, 0, 2*n), p.coords...)
		p.planes = append(make([]int32, 0, 2*n), p.planes...)
		p.links = append(make([]int32, 0, 2*n), p.links...)
	}
	p.coords = p.coords[:n]
	p.planes = p.planes[:n]
	p.links = p.links[:n]
}

// Len returns the number of corners.
func (p *Polytope) Len() int { return len(p.coords) / p.dim }

// Corner returns the position of corner i, valid until p changes.
func (p *Polytope) Corner(i int) []float64 { return p.coords[i*p.dim:][:p.dim] }

// Planes returns the labels of the planes through corner i.
func (p *Polytope) Planes(i int) []int32 { return p.planes[i*p.dim:][:p.dim] }

// Along returns the corner at the end of the edge by which corner i leaves its
// k-th plane.
func (p *Polytope) Along(i, k int) int { return int(p.links[i*p.dim+k] >> slotBits) }

// Farthest returns the corner farthest from the origin and its distance.
func (p *Polytope) Farthest() (corner int, distance float64) {
	for i := range p.Len() {
		if d2 := vec.Dot(p.Corner(i), p.Corner(i)); d2 > distance {
			corner, distance = i, d2
		}
	}
	return corner, math.Sqrt(distance)
}

// Excess returns the largest value of normal·x - level over the corners.
func (p *Polytope) Excess(normal []float64, level float64) float64 {
	p.heights = vec.Resize(p.heights, p.Len())
	most := math.Inf(-1)
	if p.dim == 3 {
		nx := normal[0]
		ny := normal[1]
		nz := normal[2]
		coords := p.coords
		for i := range p.heights {
			at := coords[3*i : 3*i+3]
			height := float64(nx*at[0]) + float64(ny*at[1]) + float64(nz*at[2]) - level
			p.heights[i] = height
			if height > most {
				most = height
			}
		}
		return most
	}
	for i := range p.heights {
		height := vec.Dot(normal, p.Corner(i)) - level
		p.heights[i] = height
		if height > most {
			most = height
		}
	}
	return most
}

// Clip keeps the part with normal·x ≤ level. The label must be new and not
// negative. It returns the Excess before the cut.
func (p *Polytope) Clip(normal []float64, level float64, label int32) float64 {
	excess := p.Excess(normal, level)
	if excess <= 0 {
		return excess
	}
	p.cut = p.cut[:0]
	for i, height := range p.heights {
		if height > 0 {
			p.cut = append(p.cut, int32(i))
		}
	}
	old := len(p.heights)
	count := p.splitEdges(label)
	p.joinNewCorners(old)
	p.dropCutCorners(count)
	return excess
}

// splitEdges puts a corner on every edge that crosses the new plane, points
// both old ends at it, and returns the number of corners.
func (p *Polytope) splitEdges(label int32) int {
	dim, count := p.dim, len(p.heights)
	for _, cut := range p.cut {
		out := int(cut)
		for k := range dim {
			far := p.links[out*dim+k]
			in := int(far >> slotBits)
			if p.heights[in] > 0 {
				continue
			}
			p.resize(count + 1)
			t := p.heights[in] / (p.heights[in] - p.heights[out])
			for j := range dim {
				from := p.coords[in*dim+j]
				p.coords[count*dim+j] = from + float64(t*(p.coords[out*dim+j]-from))
				p.planes[count*dim+j], p.links[count*dim+j] = p.planes[out*dim+j], -1
			}
			p.planes[count*dim+k], p.links[count*dim+k] = label, far
			p.links[p.end(far)], p.links[out*dim+k] = link(count, k), link(count, k)
			count++
		}
	}
	return count
}

// joinNewCorners links the new corners, from old onwards, to each other. Each
// edge of the new facet closes a two-dimensional face, and is found by walking
// around that face through the corners cut off.
func (p *Polytope) joinNewCorners(old int) {
	dim := p.dim
	for _, cut := range p.cut {
		for k := range dim {
			fresh := p.Along(int(cut), k)
			if fresh < old {
				continue
			}
			for j := range dim {
				if p.links[fresh*dim+j] >= 0 {
					continue
				}
				at, entered, leave := int(cut), k, j
				for p.Along(at, leave) < old {
					next, stays := p.links[at*dim+leave], p.planes[at*dim+entered]
					at, entered, leave = int(next>>slotBits), int(next&slotMask), 0
					for p.planes[at*dim+leave] != stays {
						leave++
					}
				}
				other := p.Along(at, leave)
				p.links[fresh*dim+j], p.links[other*dim+entered] = link(other, entered), link(fresh, j)
			}
		}
	}
}

// dropCutCorners fills each hole with the last corner, highest hole first.
func (p *Polytope) dropCutCorners(count int) {
	dim := p.dim
	for i := len(p.cut) - 1; i >= 0; i-- {
		hole := int(p.cut[i])
		count--
		if hole == count {
			continue
		}
		for k := range dim {
			to, from := hole*dim+k, count*dim+k
			p.coords[to] = p.coords[from]
			p.planes[to] = p.planes[from]
			p.links[to] = p.links[from]
			p.links[p.end(p.links[to])] = link(hole, k)
		}
	}
	p.resize(count)
}
