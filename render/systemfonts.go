//go:build !js

package render

import (
	"bytes"
	"cmp"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// fontShelf holds the system's fonts. It is used under the lock of mixedLines.
type fontShelf struct {
	preferred *fontscan.FontMap
	all       []fontscan.Footprint
	opened    map[fontscan.Location]*font.Face
	chosen    map[faceRune]*font.Face // nil where no font has the character
	outlines  map[fontGlyph]*outline
	embedded  [3]*font.Face
	shaper    shaping.HarfbuzzShaper
}

type faceRune struct {
	face Face
	r    rune
}

type fontGlyph struct {
	font *font.Face
	id   font.GID
}

// systemFonts scans the fonts when a character first needs one.
var systemFonts = sync.OnceValue(func() *fontShelf {
	quiet := log.New(io.Discard, "", 0)
	s := &fontShelf{
		preferred: fontscan.NewFontMap(quiet), opened: map[fontscan.Location]*font.Face{},
		chosen: map[faceRune]*font.Face{}, outlines: map[fontGlyph]*outline{},
	}
	for face, t := range typefaces() {
		s.embedded[face], _ = font.ParseTTF(bytes.NewReader(t.data)) // embedded, and parsed by the tests
	}
	folder, release := indexFolder()
	defer release()
	// A system whose fonts cannot be listed is one with none.
	if s.preferred.UseSystemFonts(folder) == nil {
		s.all, _ = fontscan.SystemFonts(quiet, folder)
	}
	return s
})

// indexFolder returns a place for the index of fonts, which the scan insists on
// writing. In the user's cache it makes the next scan quick.
func indexFolder() (folder string, release func()) {
	if cache, err := os.UserCacheDir(); err == nil {
		folder = filepath.Join(cache, "wellspaced")
		_ = os.MkdirAll(folder, 0o700) // the probe tells
		if probe, err := os.MkdirTemp(folder, "probe"); err == nil {
			return folder, func() { _ = os.Remove(probe) }
		}
	}
	folder, _ = os.MkdirTemp("", "wellspaced-fonts") // with none, the scan fails
	return folder, func() { _ = os.RemoveAll(folder) }
}

// isInvisible reports whether a character only steers the shaping of its neighbours.
func isInvisible(r rune) bool { return unicode.In(r, unicode.Cf, unicode.Variation_Selector) }

func (f Face) systemHas(r rune) bool {
	if isInvisible(r) {
		return true
	}
	return unicode.IsGraphic(r) && r != unicode.ReplacementChar && systemFonts().find(f, r) != nil
}

// draws reports whether a font has a character as an outline, and not only as a bitmap.
func draws(f *font.Face, r rune) bool {
	if f == nil {
		return false
	}
	id, has := f.NominalGlyph(r)
	shape, _ := f.GlyphDataOutline(id)
	return has && (len(shape.Segments) > 0 || unicode.IsSpace(r))
}

// find takes the font that the system prefers for a character, or else any that draws it.
func (s *fontShelf) find(face Face, r rune) *font.Face {
	if found, known := s.chosen[faceRune{face, r}]; known {
		return found
	}
	query := fontscan.Query{Families: []string{fontscan.SansSerif}}
	if face == Bold {
		query.Aspect.Weight = font.WeightBold
	}
	s.preferred.SetQuery(query)
	s.preferred.SetScript(language.LookupScript(r))
	found := s.preferred.ResolveFace(r)
	if !draws(found, r) {
		found = s.anyThatDraws(r)
	}
	s.chosen[faceRune{face, r}] = found
	return found
}

func (s *fontShelf) anyThatDraws(r rune) *font.Face {
	for _, footprint := range s.all {
		if footprint.Runes.Contains(r) && draws(s.open(footprint.Location), r) {
			return s.open(footprint.Location)
		}
	}
	return nil
}

// open returns nil for a font that cannot be read.
func (s *fontShelf) open(at fontscan.Location) *font.Face {
	if _, tried := s.opened[at]; !tried {
		s.opened[at] = nil
		data, _ := os.ReadFile(at.File) // what is not read does not parse
		if faces, err := font.ParseTTC(bytes.NewReader(data)); err == nil && int(at.Index) < len(faces) {
			s.opened[at] = faces[at.Index]
		}
	}
	return s.opened[at]
}

func (s *fontShelf) outline(glyph fontGlyph) *outline {
	if known := s.outlines[glyph]; known != nil {
		return known
	}
	shape := &outline{}
	em := float32(glyph.font.Upem())
	data, _ := glyph.font.GlyphDataOutline(glyph.id) // a space has none
	for _, segment := range data.Segments {
		var points []point32
		for _, p := range segment.ArgsSlice() {
			points = append(points, point32{p.X / em, -p.Y / em})
		}
		shape.add(points, segment.Op == opentype.SegmentOpMoveTo)
	}
	s.outlines[glyph] = shape
	return shape
}

// fontChooser tells the shaper which font has each character.
type fontChooser struct{ face Face }

func (c fontChooser) ResolveFace(r rune) *font.Face {
	s := systemFonts()
	if c.face.has(r) {
		return s.embedded[c.face]
	}
	return cmp.Or(s.find(c.face, r), s.embedded[c.face])
}

// shape sets text as its scripts require: joined, with marks in place, and with
// right-to-left words reversed within a line that runs from the left.
func (f Face) shape(text string) *line {
	const em = 64 * unitsPerEm // in the shaper's fixed point
	s, runes := systemFonts(), []rune(text)
	whole := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: em}
	var runs []shaping.Output
	for _, part := range new(shaping.Segmenter).Split(whole, fontChooser{f}) {
		runs = append(runs, s.shaper.Shape(part))
	}
	// The wrapper is what puts the runs in the order in which they are seen.
	config := shaping.WrapConfig{Direction: di.DirectionLTR, DisableTrailingWhitespaceTrim: true}
	rows, _ := new(shaping.LineWrapper).WrapParagraphF(config, fixed.Int26_6(math.MaxInt32), runes,
		shaping.NewSliceIterator(runs))
	set := &line{text: text}
	for _, row := range rows {
		slices.SortFunc(row, func(a, b shaping.Output) int { return cmp.Compare(a.VisualIndex, b.VisualIndex) })
		for _, run := range row {
			for _, g := range run.Glyphs {
				shape := s.outline(fontGlyph{run.Face, g.GlyphID})
				x, y := set.width+float64(g.XOffset)/em, -float64(g.YOffset)/em
				set.glyphs = append(set.glyphs, placedGlyph{shape, x, y})
				set.width += float64(g.Advance) / em
			}
		}
	}
	return set
}
