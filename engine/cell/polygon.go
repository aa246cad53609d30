// Package cell cuts Voronoi cells out of half-spaces, in the cell's own frame:
// the site is at the origin, and a neighbour at q keeps the side q·x ≤ |q|²/2.
//
// A new corner is always interpolated along an existing edge and never solved
// from a determinant. It is therefore off by a few roundings of the starting
// size at most, however degenerate the neighbours are.
package cell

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
// The polygon must not be empty.
func (p *Polygon) Excess(nx, ny, level float64) float64 {
	most := float64(nx*p.Corners[0].X) + float64(ny*p.Corners[0].Y)
	for _, c := range p.Corners[1:] {
		if height := float64(nx*c.X) + float64(ny*c.Y); height > most {
			most = height
		}
	}
	return most - level
}

// Clip keeps the part with (nx, ny)·x ≤ level and labels the new side. It
// returns the Excess before the cut, or zero for an empty polygon.
func (p *Polygon) Clip(nx, ny, level float64, label int32) float64 {
	if len(p.Corners) == 0 {
		return 0
	}
	excess := p.Excess(nx, ny, level)
	if excess <= 0 {
		return excess
	}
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
	return excess
}

func crossing(in, out Corner, inHeight, outHeight float64, side int32) Corner {
	t := inHeight / (inHeight - outHeight)
	return Corner{in.X + float64(t*(out.X-in.X)), in.Y + float64(t*(out.Y-in.Y)), side}
}
