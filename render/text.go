package render

import (
	"image"
	"image/draw"
	"math"
	"strings"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"wellspaced/assets"
)

// Face is one of the embedded fonts.
type Face uint8

// The faces.
const (
	Regular Face = iota
	Bold
	Mono
)

// typeface has no kerning or hinting, so that every back end sets text alike.
type typeface struct {
	data     []byte
	font     *opentype.Font
	advances map[rune]float64 // in ems
}

// lastRune is past every letter and sign that the fonts have.
const lastRune = 0x2700

var typefaces = sync.OnceValue(func() (out [3]typeface) {
	for i, data := range [3][]byte{assets.RegularFont, assets.BoldFont, assets.MonoFont} {
		parsed, _ := opentype.Parse(data) // embedded, and parsed by every test
		out[i] = typeface{data, parsed, map[rune]float64{}}
		var buffer sfnt.Buffer
		for r := ' '; r < lastRune; r++ {
			if index, _ := parsed.GlyphIndex(&buffer, r); index != 0 && (r < 0x7f || r >= 0xa0) {
				advance, _ := parsed.GlyphAdvance(&buffer, index, fixed.I(2048), font.HintingNone)
				out[i].advances[r] = float64(advance) / 64 / 2048
			}
		}
	}
	return out
})

func (f Face) printable(text string) string {
	advances := typefaces()[f].advances
	return strings.Map(func(r rune) rune {
		if _, has := advances[r]; !has && (r < ' ' || r > '~') {
			return '□'
		}
		return r
	}, text)
}

// Width returns the length of a line of text, in pixels.
func (f Face) Width(text string, size float64) (width float64) {
	advances := typefaces()[f].advances
	for _, r := range text {
		advance, has := advances[r]
		if !has {
			advance = advances['□']
		}
		width += advance
	}
	return width * size
}

// subpixels is how many horizontal positions within a pixel a glyph is drawn at.
const subpixels = 4

type glyphKey struct {
	face     Face
	shift    uint8
	quarters uint16 // the size
	r        rune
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
	mask = &image.Alpha{}
	if face, err := opentype.NewFace(typefaces()[k.face].font, &opentype.FaceOptions{Size: float64(k.quarters) / 4, DPI: 72}); err == nil {
		if bounds, source, at, _, ok := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(k.shift) * 64 / subpixels}, k.r); ok {
			mask = image.NewAlpha(bounds)
			draw.Draw(mask, bounds, source, at, draw.Src)
		}
	}
	glyphs.Lock()
	defer glyphs.Unlock()
	if len(glyphs.masks) > maxGlyphs {
		clear(glyphs.masks)
	}
	glyphs.masks[k] = mask
	return mask
}

func (l *List) typeset(it item, painter Painter) {
	at, advances := l.points[it.from], typefaces()[it.face].advances
	x, size := float64(at.x), float64(it.size)
	for _, r := range l.texts[it.to] {
		if x > float64(l.Width) {
			return
		}
		if steps := int(math.Round(x * subpixels)); r != ' ' && x > -size {
			key := glyphKey{it.face, uint8(steps & (subpixels - 1)), uint16(min(math.Round(4*size), 4000)), r}
			painter.Glyph(key.mask(), image.Pt((steps-int(key.shift))/subpixels, int(at.y)), it.colour)
		}
		x += float64(advances[r] * size)
	}
}
