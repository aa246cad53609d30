package render

import (
	"strings"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"wellspaced/assets"
)

// Face is one of the embedded fonts. A character that it lacks comes from a
// font of the system, and is drawn as a box if there is none.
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
	outlines sync.Map         // from rune to *outline
}

const (
	// lastRune is past every letter and sign that the fonts have.
	lastRune = 0x2700
	// unitsPerEm is the grid on which the fonts were drawn.
	unitsPerEm = 2048
	// missingSign stands for a character that no font has.
	missingSign = '□'
)

var typefaces = sync.OnceValue(func() (out [3]*typeface) {
	for i, data := range [3][]byte{assets.RegularFont, assets.BoldFont, assets.MonoFont} {
		parsed, _ := opentype.Parse(data) // embedded, and parsed by every test
		out[i] = &typeface{data: data, font: parsed, advances: map[rune]float64{}}
		var buffer sfnt.Buffer
		for r := ' '; r < lastRune; r++ {
			if index, _ := parsed.GlyphIndex(&buffer, r); index != 0 && (r < 0x7f || r >= 0xa0) {
				advance, _ := parsed.GlyphAdvance(&buffer, index, fixed.I(unitsPerEm), font.HintingNone)
				out[i].advances[r] = float64(advance) / 64 / unitsPerEm
			}
		}
	}
	return out
})

func (f Face) has(r rune) bool {
	if r >= ' ' && r <= '~' {
		return true
	}
	_, has := typefaces()[f].advances[r]
	return has
}

func (f Face) hasAll(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !f.has(r) })
}

// marked puts the missing sign for each character that the embedded font lacks.
func (f Face) marked(text string) string {
	return strings.Map(func(r rune) rune {
		if f.has(r) {
			return r
		}
		return missingSign
	}, text)
}

// Width returns the length of a line of text, in pixels.
func (f Face) Width(text string, size float64) (width float64) {
	advances := typefaces()[f].advances
	for _, r := range text {
		advance, has := advances[r]
		if !has {
			return f.mixedLine(text).width * size
		}
		width += advance
	}
	return width * size
}

// line is text that has been set. Its lengths are in ems, and it never changes.
type line struct {
	text   string // as drawn, with any missing signs
	glyphs []placedGlyph
	width  float64
}

type placedGlyph struct {
	*outline
	x, y float64
}

// plainLine sets text that the embedded font has all of.
func (f Face) plainLine(text string) *line {
	set := &line{text: text}
	for _, r := range text {
		set.glyphs = append(set.glyphs, placedGlyph{outline: f.outline(r), x: set.width})
		set.width += typefaces()[f].advances[r]
	}
	return set
}

type lineKey struct {
	face Face
	text string
}

// mixedLines keeps what mixedLine has set. Its lock also guards the system's fonts.
var mixedLines = struct {
	sync.Mutex
	set map[lineKey]*line
}{set: map[lineKey]*line{}}

// maxMixedLines bounds the cache, which a changing caption fills.
const maxMixedLines = 4000

// mixedLine sets text that has a character which the embedded font lacks.
func (f Face) mixedLine(text string) *line {
	mixedLines.Lock()
	defer mixedLines.Unlock()
	if set := mixedLines.set[lineKey{f, text}]; set != nil {
		return set
	}
	// macOS spells an accent in a file's name as a character of its own.
	drawn := strings.Map(func(r rune) rune {
		if f.has(r) || f.systemHas(r) {
			return r
		}
		return missingSign
	}, norm.NFC.String(text))
	var set *line
	if f.hasAll(drawn) {
		set = f.plainLine(drawn)
	} else {
		set = f.shape(drawn)
	}
	if len(mixedLines.set) > maxMixedLines {
		clear(mixedLines.set)
	}
	mixedLines.set[lineKey{f, text}] = set
	return set
}

// lineOf sets the text of an item.
func (l *List) lineOf(it item) *line {
	if it.mixed {
		return it.face.mixedLine(l.texts[it.to])
	}
	return it.face.plainLine(l.texts[it.to])
}
