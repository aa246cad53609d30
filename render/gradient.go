package render

import "math"

// Gradient is an opaque colour that changes evenly from one point to another.
type Gradient struct {
	From, To    Point
	First, Last Colour
}

// GradientPainter is a Painter that can shade a polygon. Any other is given the gradient's mean.
type GradientPainter interface {
	// Gradient is Polygon with a gradient, whose ends lie beyond the corners.
	Gradient(corners []float32, g Gradient)
}

// Shade is Fill with an opaque colour that changes along a direction: first at
// the corner that is least far that way, and last at the farthest.
func (l *List) Shade(corners []Point, way Point, first, last Colour) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range corners {
		along := (p.X-corners[0].X)*way.X + (p.Y-corners[0].Y)*way.Y
		low, high = min(low, along), max(high, along)
	}
	first.A, last.A = 255, 255
	length := math.Hypot(way.X, way.Y)
	if !(high-low > length) || first == last { // under a pixel long
		l.Fill(corners, Gradient{First: first, Last: last}.colourAt(0.5))
		return
	}
	origin, count := corners[0], len(l.items)
	l.Fill(corners, first)
	if len(l.items) == count {
		return
	}
	l.items[count].kind, l.items[count].last = gradientItem, last
	for _, along := range [2]float64{low / length / length, high / length / length} {
		l.points = append(l.points, Point{origin.X + along*way.X, origin.Y + along*way.Y}.narrow())
	}
}

func (l *List) gradientOf(it item) Gradient {
	from, to := l.points[it.to], l.points[it.to+1]
	return Gradient{Point{float64(from.x), float64(from.y)}, Point{float64(to.x), float64(to.y)}, it.colour, it.last}
}

// share returns how far along the gradient a point is, from 0 to 1.
func (g Gradient) share(p Point) float64 {
	dx, dy := g.To.X-g.From.X, g.To.Y-g.From.Y
	return max(0, min(1, ((p.X-g.From.X)*dx+(p.Y-g.From.Y)*dy)/(dx*dx+dy*dy)))
}

func (g Gradient) colourAt(share float64) Colour {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return Colour{R: mix(g.First.R, g.Last.R), G: mix(g.First.G, g.Last.G), B: mix(g.First.B, g.Last.B), A: 255}
}

// At returns the colour at a point.
func (g Gradient) At(p Point) Colour { return g.colourAt(g.share(p)) }
