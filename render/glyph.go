package render

import (
	"image"
	"image/draw"
	"math"
	"sync"

	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// outline is the shape of a glyph, in ems from the start of its baseline, with y
// downwards. One glyph of one font is always the same pointer.
type outline struct{ contours []contour }

// contour is closed. Each piece is a segment or a quadratic or cubic curve, and
// lists its one, two or three points after the end of the piece before.
type contour struct {
	start  point32
	pieces [][]point32
}

func (o *outline) add(points []point32, startsContour bool) {
	if startsContour || len(o.contours) == 0 {
		o.contours = append(o.contours, contour{start: points[len(points)-1]})
		return
	}
	last := &o.contours[len(o.contours)-1]
	last.pieces = append(last.pieces, points)
}

// outline returns a glyph of the embedded font.
func (f Face) outline(r rune) *outline {
	t := typefaces()[f]
	if known, ok := t.outlines.Load(r); ok {
		return known.(*outline)
	}
	index, _ := t.font.GlyphIndex(nil, r) // the embedded fonts are sound
	segments, _ := t.font.LoadGlyph(nil, index, fixed.I(unitsPerEm), nil)
	shape := &outline{}
	for _, segment := range segments {
		// A segment's operation is also its count of points, but for a move.
		points := make([]point32, max(1, int(segment.Op)))
		for i := range points {
			at := segment.Args[i]
			points[i] = point32{float32(at.X) / 64 / unitsPerEm, float32(at.Y) / 64 / unitsPerEm}
		}
		shape.add(points, segment.Op == sfnt.SegmentOpMoveTo)
	}
	known, _ := t.outlines.LoadOrStore(r, shape)
	return known.(*outline)
}

// rasterize draws the outline at a size in pixels, shifted right by part of a pixel.
func (o *outline) rasterize(size, shift float32) *image.Alpha {
	var bounds image.Rectangle
	include := func(p point32) {
		x, y := int(math.Floor(float64(p.x*size+shift))), int(math.Floor(float64(p.y*size)))
		bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
	}
	for _, c := range o.contours {
		include(c.start)
		for _, piece := range c.pieces {
			for _, p := range piece {
				include(p)
			}
		}
	}
	x := func(p point32) float32 { return p.x*size + shift - float32(bounds.Min.X) }
	y := func(p point32) float32 { return p.y*size - float32(bounds.Min.Y) }
	pen := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, c := range o.contours {
		pen.MoveTo(x(c.start), y(c.start))
		for _, p := range c.pieces {
			switch len(p) {
			case 1:
				pen.LineTo(x(p[0]), y(p[0]))
			case 2:
				pen.QuadTo(x(p[0]), y(p[0]), x(p[1]), y(p[1]))
			default:
				pen.CubeTo(x(p[0]), y(p[0]), x(p[1]), y(p[1]), x(p[2]), y(p[2]))
			}
		}
		pen.ClosePath()
	}
	mask := image.NewAlpha(pen.Bounds())
	pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = bounds
	return mask
}

// subpixels is how many horizontal positions within a pixel a glyph is drawn at.
const subpixels = 4

// glyphKey names either a character of an embedded face, or an outline.
type glyphKey struct {
	face     Face
	shift    uint8
	quarters uint16 // the size
	r        rune
	outline  *outline
}

var glyphs = struct {
	sync.RWMutex
	masks map[glyphKey]*image.Alpha
}{masks: map[glyphKey]*image.Alpha{}}

// maxGlyphs bounds the cache, which a window fills as it is resized.
const maxGlyphs = 40_000

// mask returns a glyph, with bounds relative to the start of its baseline.
func (k glyphKey) mask() *image.Alpha {
	glyphs.RLock()
	mask := glyphs.masks[k]
	glyphs.RUnlock()
	if mask != nil {
		return mask
	}
	mask = k.rasterize()
	glyphs.Lock()
	defer glyphs.Unlock()
	if len(glyphs.masks) > maxGlyphs {
		clear(glyphs.masks)
	}
	glyphs.masks[k] = mask
	return mask
}

func (k glyphKey) rasterize() *image.Alpha {
	size := float64(k.quarters) / 4
	if k.outline != nil {
		return k.outline.rasterize(float32(size), float32(k.shift)/subpixels)
	}
	face, err := opentype.NewFace(typefaces()[k.face].font, &opentype.FaceOptions{Size: size, DPI: 72})
	if err != nil {
		return &image.Alpha{}
	}
	bounds, source, at, _, _ := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(k.shift) * 64 / subpixels}, k.r)
	mask := image.NewAlpha(bounds)
	if source != nil {
		draw.Draw(mask, bounds, source, at, draw.Src)
	}
	return mask
}

// paintGlyph completes a key with the item's size and the place within a pixel.
func paintGlyph(painter Painter, key glyphKey, x, y float64, it item) {
	const maxQuarters = 4000
	steps := int(math.Round(x * subpixels))
	key.shift = uint8(steps & (subpixels - 1))
	key.quarters = uint16(min(math.Round(4*float64(it.size)), maxQuarters))
	painter.Glyph(key.mask(), image.Pt((steps-int(key.shift))/subpixels, int(y)), it.colour)
}

func (l *List) typeset(it item, painter Painter) {
	x, y := float64(l.points[it.from].x), float64(l.points[it.from].y)
	size := float64(it.size)
	if it.mixed {
		for _, g := range l.lineOf(it).glyphs {
			left := x + g.x*size
			if len(g.contours) > 0 && left > -2*size && left < float64(l.Width)+size {
				paintGlyph(painter, glyphKey{outline: g.outline}, left, math.Round(y+g.y*size), it)
			}
		}
		return
	}
	advances := typefaces()[it.face].advances
	for _, r := range l.texts[it.to] {
		if x > float64(l.Width) {
			return
		}
		if r != ' ' && x > -size {
			paintGlyph(painter, glyphKey{face: it.face, r: r}, x, y, it)
		}
		x += float64(advances[r] * size)
	}
}
