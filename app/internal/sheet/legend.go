package sheet

import (
	"fmt"
	"math"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

func (s *Sheet) drawLegend(r render.Rect) {
	y, x, shown := r.Centre().Y-2*s.Scale, r.X, s.v.Style.Shown
	end := s.drawScaleBar(r.X+r.W, y)
	entry := func(label string, width float64, draw func(centre render.Point)) {
		if x+(width+6)*s.Scale+s.Measure(label, render.Regular, widget.Small) < end {
			draw(render.Point{X: x + width*s.Scale/2, Y: y})
			x = s.Write(x+(width+5)*s.Scale, y, label, render.Regular, widget.Small, s.Theme.Muted) + 15*s.Scale
		}
	}
	if shown.Has(view.CellFills) {
		x = s.drawRamp(x, y) + 20*s.Scale
	}
	for kind, label := range []string{"input", "Steiner", "cage"} {
		entry(label, 9, func(at render.Point) { s.Theme.Marker(s.List, at, engine.Kind(kind), 4*s.Scale, 1) })
	}
	stroke := func(colour render.Colour, gap float64) func(render.Point) {
		return func(at render.Point) {
			for _, side := range []float64{-s.Scale, s.Scale} {
				s.Line(render.Point{X: at.X + gap*side, Y: y}, render.Point{X: at.X + 8*side, Y: y}, 1.6*s.Scale, colour)
			}
		}
	}
	if shown.Has(view.ExtraEdges) {
		entry("Delaunay edge", 16, stroke(picture.Fade(s.Theme.Edge, 0.6), 0))
		entry("extra edge", 16, stroke(s.Theme.Warning, 2))
	}
	if shown.Has(view.InputDelaunay) {
		entry("input's Delaunay", 16, stroke(s.Theme.Contrast, 0))
	}
	if shown.Has(view.Pending) && !s.t.DoneAt(s.v.Step) {
		entry("still to come", 9, func(at render.Point) { s.Disc(at, 3*s.Scale, 1.1*s.Scale, s.Theme.Muted) })
	}
}

func (s *Sheet) drawRamp(x, y float64) (end float64) {
	const steps = 12
	tau, name := s.t.Settings.Tau, "aspect 1"
	if s.Picture.Sliced {
		name = "aspect bound 1"
	}
	band := func(aspect func(fraction float64) float64) {
		x = math.Round(x + 5*s.Scale)
		for i := range steps {
			width := math.Round(4 * s.Scale)
			s.Box(render.Rect{X: x, Y: math.Round(y - 5*s.Scale), W: width, H: math.Round(10 * s.Scale)}, 0, 0, s.Theme.Shade(aspect((float64(i)+0.5)/steps), tau))
			x += width
		}
		x += 5 * s.Scale
	}
	x = s.Write(x, y, name, render.Regular, widget.Small, s.Theme.Muted)
	band(func(f float64) float64 { return 1 + f*(tau-1) })
	x = s.Write(x, y, fmt.Sprintf("τ = %g", tau), render.Bold, widget.Small, s.Theme.Ink)
	band(func(f float64) float64 { return tau * math.Pow(picture.WorstShade, f) })
	return s.Write(x, y, "bad", render.Regular, widget.Small, s.Theme.Muted)
}

// drawScaleBar ends at right, and returns where it starts.
func (s *Sheet) drawScaleBar(right, y float64) float64 {
	most := 80 * s.Scale * s.Picture.UnitsPerPixel()
	length := math.Pow(10, math.Floor(math.Log10(most)))
	for _, multiple := range []float64{5, 2} {
		if multiple*length <= most {
			length *= multiple
			break
		}
	}
	left, label := right-length/s.Picture.UnitsPerPixel(), words.Number(length)
	s.Path([]render.Point{{X: left, Y: y - 4*s.Scale}, {X: left, Y: y + 3*s.Scale}, {X: right, Y: y + 3*s.Scale}, {X: right, Y: y - 4*s.Scale}}, 1.3*s.Scale, s.Theme.Muted)
	left -= s.Measure(label, render.Regular, widget.Small) + 7*s.Scale
	s.Write(left, y, label, render.Regular, widget.Small, s.Theme.Muted)
	return left
}
