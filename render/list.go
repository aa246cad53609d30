// Package render holds a picture as one display list, and the back ends that
// draw it: [Raster] on the CPU, [WriteSVG] and [PDF]. Package gpu draws the
// same list in a window. Coordinates are pixels, from the top left.
package render

import (
	"image/color"
	"math"
)

// Colour is not premultiplied by its alpha.
type Colour = color.NRGBA

// Point is a position in pixels.
type Point struct{ X, Y float64 }

// Rect is a rectangle by its top left corner and its size.
type Rect struct{ X, Y, W, H float64 }

// Contains reports whether p is inside r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Centre returns the middle of r.
func (r Rect) Centre() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Inset returns r with each side moved inwards.
func (r Rect) Inset(by float64) Rect { return Rect{r.X + by, r.Y + by, r.W - 2*by, r.H - 2*by} }

// Intersect returns the part of r that is in s.
func (r Rect) Intersect(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	return Rect{x, y, max(0, min(r.X+r.W, s.X+s.W)-x), max(0, min(r.Y+r.H, s.Y+s.H)-y)}
}

type itemKind uint8

const (
	polygonItem  itemKind = iota // points: the corners
	pathItem                     // points: the corners; size: the width
	boxItem                      // points: the centre and half the size; size: the corner radius
	diamondItem                  // a box turned by 45°
	textItem                     // points: the start of the baseline; to: an index in texts
	clipItem                     // points: two opposite corners
	gradientItem                 // a polygon, with the ends of its gradient after its points
)

type item struct {
	kind         itemKind
	face         Face
	mixed        bool // a text has characters that its face lacks
	colour, last Colour
	size, stroke float32
	from, to     int32
}

type point32 struct{ x, y float32 }

func (p Point) narrow() point32 { return point32{float32(p.X), float32(p.Y)} }

// overhang is how far, in pixels, a shape may leave the clip rectangle before it is
// cut. The back ends clip too, so cutting only has to keep coordinates small.
const overhang = 64

// List is a picture, back to front. Shapes are cut to the clip rectangle as they
// are added, so their coordinates may be of any size.
type List struct {
	Width, Height int
	Background    Colour
	Title         string // for the formats that store one

	// PixelsPerInch gives the picture a size on paper. At zero a pixel is a point
	// in a PDF, and SVG and PNG name no size. Reset keeps it, as it does Title.
	PixelsPerInch float64
	// PageInches, if set, is the exact size of an SVG or a PDF page, which whole pixels only come near.
	PageInches Point

	items   []item
	points  []point32
	texts   []string
	bounds  Rect
	scratch [2][]Point
}

// Reset empties the list, and keeps its storage.
func (l *List) Reset(width, height int, background Colour) {
	l.Width, l.Height = width, height
	l.Background = background
	l.items = l.items[:0]
	l.points = l.points[:0]
	l.texts = l.texts[:0]
	l.bounds = Rect{0, 0, float64(width), float64(height)}
}

// Len returns the number of shapes.
func (l *List) Len() int { return len(l.items) }

func (l *List) add(it item, points ...Point) {
	it.from = int32(len(l.points))
	for _, p := range points {
		l.points = append(l.points, p.narrow())
	}
	if it.kind != textItem {
		it.to = int32(len(l.points))
	}
	l.items = append(l.items, it)
}

// Clip confines what follows to r, and returns the rectangle that it replaces.
func (l *List) Clip(r Rect) (previous Rect) {
	x, y := math.Round(r.X), math.Round(r.Y)
	r = Rect{x, y, math.Round(r.X+r.W) - x, math.Round(r.Y+r.H) - y}
	previous, l.bounds = l.bounds, r.Intersect(Rect{0, 0, float64(l.Width), float64(l.Height)})
	b := l.bounds
	l.add(item{kind: clipItem}, Point{b.X, b.Y}, Point{b.X + b.W, b.Y + b.H})
	return previous
}

func (l *List) near(p Point, margin float64) bool {
	b := &l.bounds
	return p.X >= b.X-margin && p.X <= b.X+b.W+margin && p.Y >= b.Y-margin && p.Y <= b.Y+b.H+margin
}

// Fill adds a convex polygon. Its edges are hard, so that neighbours meet with
// no seam; an outline smooths them.
func (l *List) Fill(corners []Point, c Colour) {
	for _, p := range corners {
		if !l.near(p, overhang) {
			corners = l.clipPolygon(corners)
			break
		}
	}
	if len(corners) >= 3 && c.A > 0 {
		l.add(item{kind: polygonItem, colour: c}, corners...)
	}
}

// Line adds a segment.
func (l *List) Line(a, b Point, width float64, c Colour) {
	if c.A > 0 && ((l.near(a, width) && l.near(b, width)) || l.clipSegment(&a, &b, width+2)) {
		from := int32(len(l.points))
		l.points = append(l.points, a.narrow(), b.narrow())
		l.items = append(l.items, item{})
		it := &l.items[len(l.items)-1]
		it.kind, it.colour = pathItem, c
		it.size = float32(width)
		it.from, it.to = from, from+2
	}
}

// Path adds segments through the points.
func (l *List) Path(points []Point, width float64, c Colour) {
	start := 0
	for i, p := range points {
		if l.near(p, overhang) {
			continue
		}
		l.visiblePath(points[start:i], width, c)
		if i > 0 && start < i {
			l.Line(points[i-1], p, width, c)
		}
		start = i + 1
		if start < len(points) {
			l.Line(p, points[start], width, c)
		}
	}
	l.visiblePath(points[min(start, len(points)):], width, c)
}

func (l *List) visiblePath(points []Point, width float64, c Colour) {
	if len(points) >= 2 && c.A > 0 {
		l.add(item{kind: pathItem, colour: c, size: float32(width)}, points...)
	}
}

// Box adds a rectangle with rounded corners. A stroke above zero draws only its outline.
func (l *List) Box(r Rect, radius, stroke float64, c Colour) {
	l.box(boxItem, r.Centre(), Point{r.W / 2, r.H / 2}, min(radius, r.W/2, r.H/2), stroke, c)
}

// Disc adds a small circle, filled if stroke is zero.
func (l *List) Disc(centre Point, radius, stroke float64, c Colour) {
	l.box(boxItem, centre, Point{radius, radius}, radius, stroke, c)
}

// Diamond adds a square on its corner, filled if stroke is zero.
func (l *List) Diamond(centre Point, radius, stroke float64, c Colour) {
	l.box(diamondItem, centre, Point{radius / math.Sqrt2, radius / math.Sqrt2}, 0, stroke, c)
}

func (l *List) box(kind itemKind, centre, half Point, radius, stroke float64, c Colour) {
	if c.A > 0 && half.X > 0 && half.Y > 0 && half.X+half.Y < 1e6 && l.near(centre, half.X+half.Y+stroke) {
		// Filled in place, since a picture may have a hundred thousand.
		from := int32(len(l.points))
		l.points = append(l.points, centre.narrow(), half.narrow())
		l.items = append(l.items, item{})
		it := &l.items[len(l.items)-1]
		it.kind, it.colour = kind, c
		it.size, it.stroke = float32(radius), float32(stroke)
		it.from, it.to = from, from+2
	}
}

// Text adds one line, from the start of its baseline.
func (l *List) Text(at Point, text string, face Face, size float64, c Colour) {
	b := l.bounds
	const longestLine = 1e5 // in pixels
	inView := at.X < b.X+b.W && at.X > b.X-longestLine && at.Y > b.Y-size && at.Y < b.Y+b.H+size
	if text == "" || c.A == 0 || !(size >= 1) || !inView {
		return
	}
	it := item{kind: textItem, face: face, colour: c, size: float32(size), to: int32(len(l.texts))}
	if !face.hasAll(text) {
		text = face.mixedLine(text).text
		it.mixed = !face.hasAll(text)
	}
	l.texts = append(l.texts, text)
	l.add(it, Point{at.X, math.Round(at.Y)})
}

// Texts returns every line of text in the picture.
func (l *List) Texts() []string { return l.texts }
