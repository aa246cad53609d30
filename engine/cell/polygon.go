// Package cell cuts Voronoi cells out of half-spaces, in the cell's own frame:
// the site is at the origin, and a neighbour at q keeps the side q·x ≤ |q|²/2.
//
// A new corner is always interpolated along an existing edge and never solved
// from a determinant. It is therefore off by a few roundings of the starting
// size at most, however degenerate the neighbours are.
package cell

import (
	"math"
	"math/bits"
	"slices"
)

// Boundary labels the sides of the starting shape.
const Boundary = -1

// Corner is a corner of a Polygon, with the label of the side that leaves it
// anticlockwise.
type Corner struct {
	X, Y float64
	Side int32
}

// Polygon is a convex cell in the plane. The zero value is ready for Reset.
type Polygon struct {
	Corners []Corner
	spare   []Corner
}

// Reset makes p the square with the given half-width around the origin.
func (p *Polygon) Reset(half float64) {
	p.Corners = append(p.Corners[:0],
		Corner{-half, -half, Boundary}, Corner{half, -half, Boundary},
		Corner{half, half, Boundary}, Corner{-half, half, Boundary})
}

// Excess returns the largest value of (nx, ny)·x - level over the corners.
func (p *Polygon) Excess(nx, ny, level float64) float64 {
	excess, _ := p.measure(nx, ny, level)
	return excess
}

// measure also sets a bit for each corner that is cut off. It has no branch to
// mispredict, which in a polygon this small would cost more than the arithmetic.
func (p *Polygon) measure(nx, ny, level float64) (excess float64, cut uint64) {
	room := math.Inf(1)
	for i, c := range p.Corners {
		under := level - (float64(nx*c.X) + float64(ny*c.Y))
		room, cut = min(room, under), cut|math.Float64bits(under)>>63<<(i&63)
	}
	return -room, cut
}

// Clip keeps the part with (nx, ny)·x ≤ level and labels the new side. It
// returns the Excess before the cut.
func (p *Polygon) Clip(nx, ny, level float64, label int32) float64 {
	excess, cut := p.measure(nx, ny, level)
	if !(excess > 0) {
		return excess
	}
	// Unless rounding has dented the polygon, the corners cut off are one run.
	corners, n := p.Corners, len(p.Corners)
	afterCut := (cut<<1 | cut>>(n-1)) & (1<<n - 1)
	if n >= 64 || bits.OnesCount64(cut&^afterCut) != 1 {
		p.clipEachSide(nx, ny, level, label)
		return excess
	}
	wrap := func(i int) int { return i + n&(i>>(bits.UintSize-1)) - n&((n-1-i)>>(bits.UintSize-1)) }
	first, next := bits.TrailingZeros64(cut&^afterCut), bits.TrailingZeros64(afterCut&^cut)
	kept := slices.Grow(p.spare[:0], n+1)[:n-bits.OnesCount64(cut)+2]
	for i := range kept[2:] {
		kept[2+i] = corners[wrap(next+i)]
	}
	height := func(c *Corner) float64 { return float64(nx*c.X) + float64(ny*c.Y) - level }
	in, out := &corners[wrap(first-1)], &corners[first]
	kept[0] = crossing(*in, *out, height(in), height(out), label)
	in, out = &corners[next], &corners[wrap(next-1)]
	kept[1] = crossing(*in, *out, height(in), height(out), out.Side)
	p.Corners, p.spare = kept, corners
	return excess
}

func (p *Polygon) clipEachSide(nx, ny, level float64, label int32) {
	kept := p.spare[:0]
	from := p.Corners[len(p.Corners)-1]
	fromHeight := float64(nx*from.X) + float64(ny*from.Y) - level
	for _, to := range p.Corners {
		toHeight := float64(nx*to.X) + float64(ny*to.Y) - level
		switch {
		case fromHeight <= 0 && toHeight > 0:
			kept = append(kept, crossing(from, to, fromHeight, toHeight, label))
		case fromHeight > 0 && toHeight <= 0:
			kept = append(kept, crossing(to, from, toHeight, fromHeight, from.Side), to)
		case toHeight <= 0:
			kept = append(kept, to)
		}
		from, fromHeight = to, toHeight
	}
	p.Corners, p.spare = kept, p.Corners
}

func crossing(in, out Corner, inHeight, outHeight float64, side int32) Corner {
	t := inHeight / (inHeight - outHeight)
	return Corner{in.X + float64(t*(out.X-in.X)), in.Y + float64(t*(out.Y-in.Y)), side}
}
