package render

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// WriteSVG writes the list as vector graphics. Only browsers load a font that an
// SVG carries, so letters are outlines, which every program draws alike. Each
// line is also there as clear text, to be searched, selected and read aloud.
func WriteSVG(out io.Writer, l *List) error {
	w := svgWriter{out: bufio.NewWriter(out), list: l, glyphIDs: map[*outline]int{}}
	size := fmt.Sprintf(`width="%d" height="%d"`, l.Width, l.Height)
	if inches, has := l.inches(); has {
		size = fmt.Sprintf(`width="%.6gmm" height="%.6gmm" preserveAspectRatio="none"`,
			inches.X*millimetresPerInch, inches.Y*millimetresPerInch)
	}
	w.line(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" %s`+
		` viewBox="0 0 %d %d" stroke-linejoin="round" font-family="sans-serif">`, size, l.Width, l.Height)
	w.line("<title>%s</title>", escape(l.Title))
	if l.Background.A > 0 {
		w.line(`<rect width="%d" height="%d"%s/>`, l.Width, l.Height, svgPaint(l.Background, 0))
	}
	w.line("<g>")
	for i, it := range l.items {
		w.element(it, i)
	}
	w.line("</g>\n</svg>")
	return w.out.Flush()
}

type svgWriter struct {
	out      *bufio.Writer
	list     *List
	glyphIDs map[*outline]int // those defined so far
}

func (w svgWriter) line(format string, values ...any) {
	_, _ = fmt.Fprintf(w.out, format, values...) // Flush reports any failure
	_ = w.out.WriteByte('\n')
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func short(x float32) string { return strconv.FormatFloat(math.Round(float64(x)*100)/100, 'f', -1, 64) }

func svgColour(c Colour) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func svgPaint(c Colour, stroke float32) string {
	paint := ` fill="` + svgColour(c) + `"`
	role := "fill"
	if stroke > 0 {
		role, paint = "stroke", ` fill="none" stroke`+paint[len(" fill"):]+` stroke-width="`+short(stroke)+`"`
	}
	if c.A < 255 {
		paint += fmt.Sprintf(` %s-opacity="%.3f"`, role, float64(c.A)/255)
	}
	return paint
}

func svgPoints(points []point32) string {
	words := make([]string, len(points))
	for i, p := range points {
		words[i] = short(p.x) + "," + short(p.y)
	}
	return ` points="` + strings.Join(words, " ") + `"`
}

func diamond(centre point32, half float32) []point32 {
	x, y := centre.x, centre.y
	reach := half * math.Sqrt2
	return []point32{{x - reach, y}, {x, y - reach}, {x + reach, y}, {x, y + reach}}
}

func (w svgWriter) element(it item, index int) {
	p := w.list.points[it.from:]
	switch it.kind {
	case polygonItem:
		w.line("<polygon%s%s/>", svgPoints(p[:it.to-it.from]), svgPaint(it.colour, 0))
	case gradientItem:
		g := w.list.gradientOf(it)
		w.line(`<linearGradient id="shade%d" gradientUnits="userSpaceOnUse" x1="%.2f" y1="%.2f" x2="%.2f" y2="%.2f">`+
			`<stop stop-color="%s"/><stop offset="1" stop-color="%s"/></linearGradient>`,
			index, g.From.X, g.From.Y, g.To.X, g.To.Y, svgColour(g.First), svgColour(g.Last))
		w.line(`<polygon%s fill="url(#shade%d)"/>`, svgPoints(p[:it.to-it.from]), index)
	case pathItem:
		ends := ""
		if it.rounded() {
			ends = ` stroke-linecap="round"`
		}
		w.line("<polyline%s%s%s/>", svgPoints(p[:it.to-it.from]), svgPaint(it.colour, it.size), ends)
	case diamondItem:
		w.line("<polygon%s%s/>", svgPoints(diamond(p[0], p[1].x)), svgPaint(it.colour, it.stroke))
	case boxItem:
		w.box(p[0], p[1], it)
	case textItem:
		w.text(p[0], it)
	case clipItem:
		w.line(`</g><clipPath id="clip%d"><rect x="%g" y="%g" width="%g" height="%g"/></clipPath>`+
			`<g clip-path="url(#clip%[1]d)">`, index, p[0].x, p[0].y, p[1].x-p[0].x, p[1].y-p[0].y)
	}
}

func (w svgWriter) box(centre, half point32, it item) {
	paint := svgPaint(it.colour, it.stroke)
	if it.size == half.x && it.size == half.y {
		w.line(`<circle cx="%s" cy="%s" r="%s"%s/>`, short(centre.x), short(centre.y), short(it.size), paint)
		return
	}
	w.line(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s"%s/>`,
		short(centre.x-half.x), short(centre.y-half.y), short(2*half.x), short(2*half.y), short(it.size), paint)
}

// fontUnits rounds a length in ems to the grid on which glyphs are written.
func fontUnits(ems float64) int { return int(math.Round(ems * unitsPerEm)) }

func (w svgWriter) text(at point32, it item) {
	set := w.list.lineOf(it)
	var uses strings.Builder
	for _, g := range set.glyphs {
		if len(g.contours) == 0 {
			continue
		}
		fmt.Fprintf(&uses, `<use xlink:href="#glyph%d" x="%d"`, w.glyphID(g.outline), fontUnits(g.x))
		if g.y != 0 {
			fmt.Fprintf(&uses, ` y="%d"`, fontUnits(g.y))
		}
		uses.WriteString("/>")
	}
	w.line(`<g transform="translate(%s %s) scale(%.8f)"%s>%s</g>`,
		short(at.x), short(at.y), it.size/unitsPerEm, svgPaint(it.colour, 0), uses.String())
	w.line(`<text x="%s" y="%s" font-size="%s" textLength="%s" fill-opacity="0" xml:space="preserve">%s</text>`,
		short(at.x), short(at.y), short(it.size), short(float32(set.width)*it.size), escape(set.text))
}

// glyphID defines a glyph when it is first used.
func (w svgWriter) glyphID(o *outline) int {
	if id, defined := w.glyphIDs[o]; defined {
		return id
	}
	var path strings.Builder
	step := func(command byte, points ...point32) {
		path.WriteByte(command)
		for _, p := range points {
			fmt.Fprintf(&path, "%d %d ", fontUnits(float64(p.x)), fontUnits(float64(p.y)))
		}
	}
	for _, c := range o.contours {
		step('M', c.start)
		for _, piece := range c.pieces {
			step("LQC"[len(piece)-1], piece...)
		}
		step('Z')
	}
	id := len(w.glyphIDs)
	w.glyphIDs[o] = id
	w.line(`<defs><path id="glyph%d" d="%s"/></defs>`, id, path.String())
	return id
}
