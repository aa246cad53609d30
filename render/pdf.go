package render

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
)

// PDF gathers lists as the pages of a vector document, one point to a pixel
// unless a list has a size on paper. The zero value has no pages. The same pages
// always give the same bytes.
type PDF struct {
	doc   *fpdf.Fpdf
	fonts [3]bool
	alpha int // the one in force, or -1
}

var faceNames = [3]string{"wellspaced-regular", "wellspaced-bold", "wellspaced-mono"}

func (l *List) facesUsed() (used [3]bool) {
	for _, it := range l.items {
		used[it.face] = used[it.face] || it.kind == textItem
	}
	return used
}

// AddPage appends the list.
func (p *PDF) AddPage(l *List) {
	width, height := float64(l.Width), float64(l.Height)
	size := fpdf.SizeType{Wd: width, Ht: height}
	inches, isScaled := l.inches()
	if isScaled {
		size = fpdf.SizeType{Wd: inches.X * pointsPerInch, Ht: inches.Y * pointsPerInch}
	}
	if p.doc == nil {
		p.doc = fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size})
		p.doc.SetCatalogSort(true)
		p.doc.SetCreationDate(time.Unix(0, 0).UTC())
		p.doc.SetModificationDate(time.Unix(0, 0).UTC())
		p.doc.SetAutoPageBreak(false, 0)
		p.doc.SetTitle(strings.Map(basicPlane, l.Title), true)
	}
	for face, used := range l.facesUsed() {
		if used && !p.fonts[face] {
			// The library writes into a font as it takes a subset.
			p.doc.AddUTF8FontFromBytes(faceNames[face], "", slices.Clone(typefaces()[face].data))
			p.fonts[face] = true
		}
	}
	p.doc.AddPageFormat("P", size)
	p.doc.SetLineJoinStyle("round")
	if isScaled {
		p.doc.TransformBegin()
		defer p.doc.TransformEnd()
		p.doc.TransformScale(100*size.Wd/width, 100*size.Ht/height, 0, 0)
	}
	p.clip(0, 0, width, height)
	if l.Background.A > 0 {
		p.doc.Rect(0, 0, width, height, p.paint(l.Background, 0))
	}
	for _, it := range l.items {
		p.draw(l, it)
	}
	p.doc.ClipEnd()
}

// basicPlane keeps to the characters that the library can encode.
func basicPlane(r rune) rune {
	if r > 0xffff {
		return missingSign
	}
	return r
}

// Write ends the document, which must have a page.
func (p *PDF) Write(w io.Writer) error { return p.doc.Output(w) }

func (p *PDF) clip(x, y, w, h float64) {
	p.doc.ClipRect(x, y, w, h, false)
	p.alpha = -1
}

// paint sets the colour, and returns the style of drawing.
func (p *PDF) paint(c Colour, stroke float32) string {
	if int(c.A) != p.alpha {
		p.alpha = int(c.A)
		p.doc.SetAlpha(float64(c.A)/255, "Normal")
	}
	if stroke > 0 {
		p.doc.SetDrawColor(int(c.R), int(c.G), int(c.B))
		p.doc.SetLineWidth(float64(stroke))
		return "D"
	}
	p.doc.SetFillColor(int(c.R), int(c.G), int(c.B))
	return "F"
}

func (p *PDF) path(points []point32, closed bool, style string) {
	p.doc.MoveTo(float64(points[0].x), float64(points[0].y))
	for _, at := range points[1:] {
		p.doc.LineTo(float64(at.x), float64(at.y))
	}
	if closed {
		p.doc.ClosePath()
	}
	p.doc.DrawPath(style)
}

func (p *PDF) draw(l *List, it item) {
	points := l.points[it.from:]
	x, y := float64(points[0].x), float64(points[0].y)
	switch it.kind {
	case polygonItem:
		p.path(points[:it.to-it.from], true, p.paint(it.colour, 0))
	case gradientItem:
		p.gradient(points[:it.to-it.from], l.gradientOf(it))
	case pathItem:
		ends := "butt"
		if it.rounded() {
			ends = "round"
		}
		p.doc.SetLineCapStyle(ends)
		p.path(points[:it.to-it.from], false, p.paint(it.colour, it.size))
	case diamondItem:
		p.path(diamond(points[0], points[1].x), true, p.paint(it.colour, it.stroke))
	case boxItem:
		p.roundedBox(x, y, float64(points[1].x), float64(points[1].y), float64(it.size), p.paint(it.colour, it.stroke))
	case textItem:
		p.paint(it.colour, 0)
		p.doc.SetTextColor(int(it.colour.R), int(it.colour.G), int(it.colour.B))
		p.doc.SetFont(faceNames[it.face], "", float64(it.size))
		if it.mixed {
			p.mixedText(x, y, l.lineOf(it), it)
		} else {
			p.doc.Text(x, y, l.texts[it.to])
		}
	case clipItem:
		p.doc.ClipEnd()
		p.clip(x, y, float64(points[1].x)-x, float64(points[1].y)-y)
	}
}

// gradient shades a square around the corners, since the library measures a gradient in shares of a rectangle.
func (p *PDF) gradient(corners []point32, g Gradient) {
	outline := make([]fpdf.PointType, len(corners))
	half := 1.0
	for i, at := range corners {
		outline[i] = fpdf.PointType{X: float64(at.x), Y: float64(at.y)}
		half = max(half, math.Abs(outline[i].X-g.From.X), math.Abs(outline[i].Y-g.From.Y))
	}
	p.paint(g.First, 0)
	p.doc.ClipPolygon(outline, false)
	p.doc.LinearGradient(g.From.X-half, g.From.Y-half, 2*half, 2*half,
		int(g.First.R), int(g.First.G), int(g.First.B), int(g.Last.R), int(g.Last.G), int(g.Last.B),
		0.5, 0.5, 0.5+(g.To.X-g.From.X)/half/2, 0.5-(g.To.Y-g.From.Y)/half/2)
	p.doc.ClipEnd()
}

// mixedText draws a line as outlines, so that no font of the system is embedded.
// An invisible stand-in carries the characters, for searching and copying.
func (p *PDF) mixedText(x, y float64, set *line, it item) {
	const visible, invisible = 0, 3
	size := float64(it.size)
	for _, g := range set.glyphs {
		p.glyph(g.outline, Point{x + g.x*size, y + g.y*size}, size)
	}
	var characters strings.Builder
	for _, unit := range utf16.Encode([]rune(set.text)) {
		fmt.Fprintf(&characters, "%04X", unit)
	}
	p.doc.RawWriteStr("/Span <</ActualText <FEFF" + characters.String() + ">>> BDC")
	p.doc.SetTextRenderingMode(invisible)
	p.doc.Text(x, y, it.face.marked(set.text))
	p.doc.SetTextRenderingMode(visible)
	p.doc.RawWriteStr("EMC")
}

func (p *PDF) glyph(o *outline, origin Point, size float64) {
	place := func(at point32) Point { return Point{origin.X + float64(at.x)*size, origin.Y + float64(at.y)*size} }
	for _, c := range o.contours {
		from := place(c.start)
		p.doc.MoveTo(from.X, from.Y)
		for _, piece := range c.pieces {
			to := place(piece[len(piece)-1])
			if len(piece) == 1 {
				p.doc.LineTo(to.X, to.Y)
			} else {
				first, second := place(piece[0]), place(piece[len(piece)-2])
				if len(piece) == 2 { // PDF has only cubic curves
					first, second = mix(from, first, 2.0/3), mix(to, second, 2.0/3)
				}
				p.doc.CurveBezierCubicTo(first.X, first.Y, second.X, second.Y, to.X, to.Y)
			}
			from = to
		}
		p.doc.ClosePath()
	}
	if len(o.contours) > 0 {
		p.doc.DrawPath("F")
	}
}

func (p *PDF) roundedBox(x, y, halfW, halfH, radius float64, style string) {
	if radius == 0 {
		p.doc.Rect(x-halfW, y-halfH, 2*halfW, 2*halfH, style)
		return
	}
	// A cubic curve fits a quarter circle when its controls stop this far short of the corner.
	short := radius * (1 - 0.5522847498)
	p.doc.MoveTo(x+halfW-radius, y-halfH)
	// Each corner has its side of the centre, and the direction in which the outline arrives.
	corners := [4]struct{ sx, sy, dx, dy float64 }{{1, -1, 1, 0}, {1, 1, 0, 1}, {-1, 1, -1, 0}, {-1, -1, 0, -1}}
	for _, c := range corners {
		cx, cy := x+c.sx*halfW, y+c.sy*halfH
		p.doc.LineTo(cx-c.dx*radius, cy-c.dy*radius)
		p.doc.CurveBezierCubicTo(cx-c.dx*short, cy-c.dy*short, cx-c.dy*short, cy+c.dx*short,
			cx-c.dy*radius, cy+c.dx*radius)
	}
	p.doc.ClosePath()
	p.doc.DrawPath(style)
}
