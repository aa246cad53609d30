package sheet

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

// The legend's sizes, in units.
const (
	stripStep, scaleSteps = 4, 24
	kindRoom              = 24 // for a swatch and the gaps around its name
	scaleBarRoom          = 150
	barLength             = 80 // at most
)

// drawLegend leaves out the last entries if there is no room for them.
func (s *Sheet) drawLegend(r render.Rect) {
	y := r.Centre().Y - 2*s.Scale
	x := r.X
	shown := s.v.Style.Shown
	end := r.X + r.W
	scale, isAspect := s.Picture.Colouring()
	if !s.v.Style.Present && s.widthOf(scale) < r.W-scaleBarRoom*s.Scale {
		end = s.drawScaleBar(end, y, barLength*s.Scale)
	}
	switch {
	case s.v.IsOfExhibit() || (isAspect && s.Picture.IsBare()):
	case !isAspect:
		x = s.drawScale(scale, x, y, end) + 12*s.Scale
	case shown.Has(view.CellFills) && !s.v.Style.Unshaded:
		x = s.drawRamp(x, y) + 18*s.Scale
	}
	for _, e := range s.legendEntries() {
		if x+(e.width+6)*s.Scale+s.Measure(e.label, render.Regular, widget.Small) < end {
			e.draw(render.Point{X: x + e.width*s.Scale/2, Y: y})
			x = s.Write(x+(e.width+5)*s.Scale, y, e.label, render.Regular, widget.Small, s.Theme.Muted) + 13*s.Scale
		}
	}
}

// legendEntry is a sample, of a width in units, and its name.
type legendEntry struct {
	label string
	width float64
	draw  func(centre render.Point)
}

func (s *Sheet) legendEntries() (entries []legendEntry) {
	shown := s.v.Style.Shown
	entry := func(label string, width float64, draw func(centre render.Point)) {
		entries = append(entries, legendEntry{label, width, draw})
	}
	for kind, label := range []string{engine.Input: "input", engine.Steiner: "Steiner", engine.Cage: "cage"} {
		isHidden := engine.Kind(kind) == engine.Cage && !shown.Has(view.Cages)
		if s.Picture.Marks(engine.Kind(kind)) && !isHidden {
			entry(label, 9, func(at render.Point) { s.Theme.Marker(s.List, at, engine.Kind(kind), 4*s.Scale, 1) })
		}
	}
	var keys []picture.Key
	isSolid := s.Picture.IsBare() && s.Picture.Dims == 3 // there the input has its full form until the run starts
	if shown.Has(view.Pending) && !s.v.IsOfExhibit() && !isSolid && s.hasPointsToCome() {
		keys = append(keys, s.Picture.PendingKey())
	}
	for _, p := range s.panes.Panes() {
		keys = append(keys, p.Picture.Keys...)
	}
	for i, key := range keys {
		if slices.Index(keys, key) == i {
			entry(key.Label, 14, func(at render.Point) { s.drawSwatch(at, key) })
		}
	}
	return entries
}

func (s *Sheet) drawSwatch(at render.Point, key picture.Key) {
	stroke := func(from, to float64) {
		a, b := render.Point{X: at.X + from*s.Scale, Y: at.Y}, render.Point{X: at.X + to*s.Scale, Y: at.Y}
		s.Line(a, b, 1.6*s.Scale, key.Colour)
	}
	switch key.Swatch {
	case picture.SolidLine:
		stroke(-7, 7)
	case picture.DashedLine:
		stroke(-7, -2.5)
		stroke(2.5, 7)
	case picture.FilledDisc:
		s.Disc(at, 4.5*s.Scale, 0, key.Colour)
	case picture.SmallDisc:
		s.Disc(at, 1.9*s.Scale, 0, key.Colour)
	case picture.RingedDisc:
		s.Disc(at, 5.6*s.Scale, 1.4*s.Scale, key.Colour)
		s.Disc(at, 2.2*s.Scale, 0, s.Theme.Ink)
	case picture.HollowDisc:
		s.Disc(at, 3.4*s.Scale, 1.2*s.Scale, key.Colour)
	}
}

func (s *Sheet) drawRamp(x, y float64) (end float64) {
	tau, name := s.t.Settings.Tau, "aspect 1"
	if s.Picture.Sliced {
		name = "aspect bound 1"
	}
	band := func(aspect func(fraction float64) float64) {
		x = s.drawStrip(x, y, 8, func(fraction float64) render.Colour { return s.Theme.Shade(aspect(fraction), tau) })
	}
	x = s.Write(x, y, name, render.Regular, widget.Small, s.Theme.Muted)
	band(func(f float64) float64 { return 1 + f*(tau-1) })
	limit := fmt.Sprintf("τ = %g", tau)
	if other := s.panes.Follower(); other != nil && other.Run.Settings.Tau != tau {
		limit = "each pane's τ"
	}
	x = s.Write(x, y, limit, render.Bold, widget.Small, s.Theme.Ink)
	band(func(f float64) float64 { return tau * math.Pow(picture.WorstShade, f) })
	return s.Write(x, y, "bad", render.Regular, widget.Small, s.Theme.Muted)
}

// drawStrip draws some steps of a ramp, and returns where it ends.
func (s *Sheet) drawStrip(x, y float64, steps int, colour func(fraction float64) render.Colour) float64 {
	x = math.Round(x + 5*s.Scale)
	for i := range steps {
		width := math.Round(stripStep * s.Scale)
		swatch := render.Rect{X: x, Y: math.Round(y - 5*s.Scale), W: width, H: math.Round(10 * s.Scale)}
		s.Box(swatch, 0, 0, colour((float64(i)+0.5)/float64(steps)))
		x += width
	}
	return x + 5*s.Scale
}

func (s *Sheet) widthOf(scale picture.Scale) float64 {
	width := s.Measure(scale.Title, render.Bold, widget.Small) + 10*s.Scale
	if scale.Low != "" {
		width += s.Measure(scale.Low+scale.High, render.Regular, widget.Small) + (scaleSteps*stripStep+20)*s.Scale
	}
	for _, key := range scale.Kinds {
		width += s.Measure(key.Label, render.Regular, widget.Small) + kindRoom*s.Scale
	}
	return width
}

// drawScale explains every colour. Where room is short the type gets smaller, and then the longest names do.
func (s *Sheet) drawScale(scale picture.Scale, x, y, end float64) float64 {
	const smallest, shortest = 0.75, 12
	own := s.Scale
	defer func() { s.Scale = own }()
	s.Scale *= max(smallest, min(1, (end-x)/s.widthOf(scale)))
	scale.Kinds = slices.Clone(scale.Kinds)
	for most := end - x; s.widthOf(scale) > end-x+1 && most > shortest*s.Scale; most *= 0.9 {
		scale.Title = s.Fit(scale.Title, render.Bold, widget.Small, most)
		for i, key := range scale.Kinds {
			scale.Kinds[i].Label = s.Fit(key.Label, render.Regular, widget.Small, most)
		}
	}
	x = s.Write(x, y, scale.Title, render.Bold, widget.Small, s.Theme.Ink) + 10*s.Scale
	if scale.Low != "" {
		x = s.Write(x, y, scale.Low, render.Regular, widget.Small, s.Theme.Muted)
		x = s.drawStrip(x, y, scaleSteps, s.Picture.ScaleColour)
		x = s.Write(x, y, scale.High, render.Regular, widget.Small, s.Theme.Muted) + 10*s.Scale
	}
	for _, key := range scale.Kinds {
		s.drawSwatch(render.Point{X: x + 5*s.Scale, Y: y}, key)
		x = s.Write(x+14*s.Scale, y, key.Label, render.Regular, widget.Small, s.Theme.Muted) + (kindRoom-14)*s.Scale
	}
	return x
}

// drawScaleBar ends at right, and returns where it starts.
func (s *Sheet) drawScaleBar(right, y, longest float64) float64 {
	most := longest * s.Picture.UnitsPerPixel()
	length := math.Pow(10, math.Floor(math.Log10(most)))
	for _, multiple := range []float64{5, 2} {
		if multiple*length <= most {
			length *= multiple
			break
		}
	}
	label := words.Number(length)
	labelWidth := s.Measure(label, render.Regular, widget.Small)
	if s.v.Style.Print { // there it follows the keys closely, and a number in front would be read as part of the last
		s.Write(right-labelWidth, y, label, render.Regular, widget.Small, s.Theme.Muted)
		right -= labelWidth + 7*s.Scale
	}
	left := right - length/s.Picture.UnitsPerPixel()
	top, bottom := y-4*s.Scale, y+3*s.Scale
	bar := []render.Point{{X: left, Y: top}, {X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}}
	s.Path(bar, 1.3*s.Scale, s.Theme.Muted)
	if s.v.Style.Print {
		return left - 4*s.Scale
	}
	left -= labelWidth + 7*s.Scale
	s.Write(left, y, label, render.Regular, widget.Small, s.Theme.Muted)
	return left
}
