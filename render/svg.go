package render

import (
	"bufio"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

var faceNames = [3]string{"wellspaced-regular", "wellspaced-bold", "wellspaced-mono"}

// WriteSVG writes the list as vector graphics, with the fonts that it uses.
func WriteSVG(out io.Writer, l *List) error {
	w := bufio.NewWriter(out)
	put := func(text string) { _, _ = w.WriteString(text) } // Flush reports any failure
	put(fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" stroke-linejoin="round">`+"\n", l.Width, l.Height))
	put("<title>" + escape(l.Title) + "</title>\n<style>text{white-space:pre;font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision}\n")
	for face, used := range l.facesUsed() {
		if used {
			put(fmt.Sprintf("@font-face{font-family:%s;src:url(data:font/ttf;base64,%s)}\n",
				faceNames[face], base64.StdEncoding.EncodeToString(typefaces()[face].data)))
		}
	}
	put("</style>\n")
	if l.Background.A > 0 {
		put(fmt.Sprintf(`<rect width="%d" height="%d"%s/>`+"\n", l.Width, l.Height, svgPaint(l.Background, 0)))
	}
	put("<g>\n")
	for i, it := range l.items {
		put(l.svgElement(it, i) + "\n")
	}
	put("</g>\n</svg>\n")
	return w.Flush()
}

func (l *List) facesUsed() (used [3]bool) {
	for _, it := range l.items {
		used[it.face] = used[it.face] || it.kind == textItem
	}
	return used
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func short(x float32) string { return strconv.FormatFloat(math.Round(float64(x)*100)/100, 'f', -1, 64) }

func svgPaint(c Colour, stroke float32) string {
	paint := fmt.Sprintf(` fill="#%02x%02x%02x"`, c.R, c.G, c.B)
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
	r := half * math.Sqrt2
	return []point32{{centre.x - r, centre.y}, {centre.x, centre.y - r}, {centre.x + r, centre.y}, {centre.x, centre.y + r}}
}

func (l *List) svgElement(it item, index int) string {
	p := l.points[it.from:]
	switch it.kind {
	case polygonItem:
		return "<polygon" + svgPoints(p[:it.to-it.from]) + svgPaint(it.colour, 0) + "/>"
	case pathItem:
		ends := ""
		if it.rounded() {
			ends = ` stroke-linecap="round"`
		}
		return "<polyline" + svgPoints(p[:it.to-it.from]) + svgPaint(it.colour, it.size) + ends + "/>"
	case diamondItem:
		return "<polygon" + svgPoints(diamond(p[0], p[1].x)) + svgPaint(it.colour, it.stroke) + "/>"
	case boxItem:
		if it.size == p[1].x && it.size == p[1].y {
			return fmt.Sprintf(`<circle cx="%s" cy="%s" r="%s"%s/>`, short(p[0].x), short(p[0].y), short(it.size), svgPaint(it.colour, it.stroke))
		}
		return fmt.Sprintf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s"%s/>`, short(p[0].x-p[1].x), short(p[0].y-p[1].y),
			short(2*p[1].x), short(2*p[1].y), short(it.size), svgPaint(it.colour, it.stroke))
	case textItem:
		return fmt.Sprintf(`<text x="%s" y="%s" font-family="%s,sans-serif" font-size="%s"%s>%s</text>`,
			short(p[0].x), short(p[0].y), faceNames[it.face], short(it.size), svgPaint(it.colour, 0), escape(l.texts[it.to]))
	}
	return fmt.Sprintf(`</g><clipPath id="clip%d"><rect x="%g" y="%g" width="%g" height="%g"/></clipPath><g clip-path="url(#clip%[1]d)">`,
		index, p[0].x, p[0].y, p[1].x-p[0].x, p[1].y-p[0].y)
}
