package render

import (
	"image"
	"math"
)

// Shape is a rectangle with rounded corners, at any angle. Lines, discs and
// markers are all shapes, so one formula smooths them on the CPU and the GPU.
type Shape struct {
	X, Y         float32 // the centre
	Cos, Sin     float32 // the direction of its length
	HalfL, HalfW float32
	Radius       float32
	Stroke       float32 // the width of the outline, or zero to fill
	// Butt leaves the ends hard, where the next piece of a path continues it.
	Butt bool
}

// Painter is a back end that works in pixels.
type Painter interface {
	Clip(r image.Rectangle)
	// Polygon fills the pixels whose centres are inside convex corners, given as x, y pairs.
	Polygon(corners []float32, c Colour)
	Shape(s Shape, c Colour)
	// Glyph draws a mask, whose bounds are relative to at. Equal masks are the same pointer.
	Glyph(mask *image.Alpha, at image.Point, c Colour)
}

// Paint draws the list, without its background.
func (l *List) Paint(painter Painter) {
	var corners []float32
	painter.Clip(image.Rect(0, 0, l.Width, l.Height))
	for _, it := range l.items {
		points := l.points[it.from:]
		switch it.kind {
		case polygonItem, gradientItem:
			corners = corners[:0]
			for _, p := range l.points[it.from:it.to] {
				corners = append(corners, p.x, p.y)
			}
			l.paintPolygon(painter, corners, it)
		case pathItem:
			for i := range it.to - it.from - 1 {
				paintSegment(painter, points[i], points[i+1], it)
			}
		case boxItem, diamondItem:
			centre, half := points[0], points[1]
			s := Shape{X: centre.x, Y: centre.y, Cos: 1, HalfL: half.x, HalfW: half.y, Radius: it.size, Stroke: it.stroke}
			if it.kind == diamondItem {
				s.Cos, s.Sin = math.Sqrt2/2, math.Sqrt2/2
			}
			painter.Shape(s, it.colour)
		case textItem:
			l.typeset(it, painter)
		case clipItem:
			painter.Clip(image.Rect(int(points[0].x), int(points[0].y), int(points[1].x), int(points[1].y)))
		}
	}
}

func (l *List) paintPolygon(painter Painter, corners []float32, it item) {
	if it.kind == polygonItem {
		painter.Polygon(corners, it.colour)
	} else if shader, can := painter.(GradientPainter); can {
		shader.Gradient(corners, l.gradientOf(it))
	} else {
		painter.Polygon(corners, l.gradientOf(it).colourAt(0.5))
	}
}

// paintSegment rounds the joints of an opaque path. Those of a translucent one
// would show where they overlap.
func paintSegment(painter Painter, a, b point32, it item) {
	const invisibleLength = 1e-3 // in pixels; such a segment has no direction to speak of
	dx, dy := b.x-a.x, b.y-a.y
	colour, width := it.colour, it.size
	length := sqrt32(float32(dx*dx) + float32(dy*dy))
	if length < invisibleLength {
		return
	}
	s := Shape{
		X: (a.x + b.x) / 2, Y: (a.y + b.y) / 2, Cos: dx / length, Sin: dy / length,
		HalfL: length / 2, HalfW: width / 2, Butt: true,
	}
	if width < 1 {
		colour.A, s.HalfW = uint8(float32(colour.A)*width), 0.5
	}
	if it.rounded() {
		s.HalfL += s.HalfW
		s.Radius, s.Butt = s.HalfW, false
	}
	painter.Shape(s, colour)
}

func (it item) rounded() bool { return it.colour.A == 255 && it.size > 1.5 }

func sqrt32(x float32) float32 { return float32(math.Sqrt(float64(x))) }
