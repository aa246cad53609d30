package sheet

import (
	"math"

	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// chart is lines over a pair of axes.
type chart struct {
	title, across string
	width         float64 // the last value across
	logarithmic   bool    // upwards, from 1
	lines         []series
}

// series is one line, in the chart's own units.
type series struct {
	name, now string
	colour    render.Colour
	dashed    bool
	points    []render.Point
	tau       float64 // a level to mark, or 0
}

// roundStep returns 1, 2 or 5 times a power of ten: the least that is no smaller than a size.
func roundStep(size float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= size {
			return multiple * power
		}
	}
	return 10 * power
}

// ticks returns the levels to label upwards. The last is the top of the chart.
func (c *chart) ticks(most int) (levels []float64) {
	high := 1.0
	for _, line := range c.lines {
		high = max(high, 1.2*line.tau)
		for _, p := range line.points {
			high = max(high, p.Y)
		}
	}
	if c.logarithmic {
		factor := math.Pow(10, max(1, math.Ceil(math.Log10(high)/float64(most))))
		for levels = []float64{1}; len(levels) < 2 || levels[len(levels)-1] < high; {
			levels = append(levels, factor*levels[len(levels)-1])
		}
		return levels
	}
	step := max(1, roundStep(high/float64(most)))
	for i := 0.0; (i-1)*step < high; i++ {
		levels = append(levels, i*step)
	}
	return levels
}

func tickText(x float64) string {
	if x == math.Trunc(x) && x < 1e9 {
		return words.Whole(int(x))
	}
	return words.Number(x)
}

// axes map a chart's units to pixels.
type axes struct {
	*chart
	area render.Rect
	top  float64
}

func (a axes) pixel(p render.Point) render.Point {
	share := p.Y / a.top
	if a.logarithmic {
		share = math.Log(max(1, p.Y)) / math.Log(a.top)
	}
	return render.Point{X: a.area.X + a.area.W*p.X/a.width, Y: a.area.Y + a.area.H*(1-share)}
}

// drawChart fills a rectangle: the title and the latest values, the plot, and the name of the axis across.
func (s *Sheet) drawChart(r render.Rect, c chart) {
	const titleRoom, axisRoom, tickSpacing = 24, 32, 26
	plot := render.Rect{Y: r.Y + titleRoom*s.Scale, H: r.H - (titleRoom+axisRoom)*s.Scale}
	levels := c.ticks(max(2, min(5, int(plot.H/(tickSpacing*s.Scale)))))
	gutter := s.Measure(tickText(levels[len(levels)-1]), render.Regular, widget.Small) + 6*s.Scale
	plot.X, plot.W = r.X+gutter, r.W-gutter-12*s.Scale
	a := axes{&c, plot, levels[len(levels)-1]}
	s.drawChartTitle(r, c)
	for _, level := range levels {
		y, text := a.pixel(render.Point{Y: level}).Y, tickText(level)
		s.Rule(render.Rect{X: plot.X, Y: y, W: plot.W})
		x := plot.X - s.Measure(text, render.Regular, widget.Small) - 5*s.Scale
		s.Write(x, y, text, render.Regular, widget.Small, s.Theme.Muted)
	}
	bottom, step := plot.Y+plot.H, max(1, roundStep(c.width/max(2, min(8, plot.W/(70*s.Scale)))))
	s.Path([]render.Point{{X: plot.X, Y: plot.Y}, {X: plot.X, Y: bottom}, {X: plot.X + plot.W, Y: bottom}},
		s.Scale, s.Theme.Faint)
	for at := 0.0; at <= c.width; at += step {
		x := a.pixel(render.Point{X: at}).X
		s.Line(render.Point{X: x, Y: bottom}, render.Point{X: x, Y: bottom + 3*s.Scale}, s.Scale, s.Theme.Faint)
		s.writeCentred(x, bottom+11*s.Scale, tickText(at))
	}
	s.writeCentred(plot.Centre().X, bottom+24*s.Scale, c.across)
	for _, line := range c.lines {
		s.drawSeries(a, line)
	}
}

func (s *Sheet) writeCentred(x, y float64, text string) {
	s.Write(x-s.Measure(text, render.Regular, widget.Small)/2, y, text, render.Regular, widget.Small, s.Theme.Muted)
}

// drawChartTitle names each line beside its latest value, if there is room. Else its colour must do.
func (s *Sheet) drawChartTitle(r render.Rect, c chart) {
	y := r.Y + 8*s.Scale
	x := s.Write(r.X, y, c.title, render.Bold, widget.Small+0.5, s.Theme.Ink)
	needed := 0.0
	for _, line := range c.lines {
		needed += s.Measure(line.name+": "+line.now, render.Bold, widget.Small+0.5) + 16*s.Scale
	}
	isNamed := len(c.lines) > 1 && x+needed < r.X+r.W
	for _, line := range c.lines {
		text := line.now
		if isNamed {
			text = line.name + ": " + text
		}
		x = s.Write(x+16*s.Scale, y, text, render.Bold, widget.Small+0.5, line.colour)
	}
}

func (s *Sheet) drawSeries(a axes, line series) {
	if line.tau > 0 {
		from := a.pixel(render.Point{Y: line.tau})
		s.Line(from, render.Point{X: from.X + a.area.W, Y: from.Y}, s.Scale, s.Theme.Warning)
		s.Write(from.X+a.area.W+4*s.Scale, from.Y, "τ", render.Bold, widget.Small, s.Theme.Warning)
	}
	if len(line.points) == 0 {
		return
	}
	pixels := make([]render.Point, len(line.points))
	for i, p := range line.points {
		pixels[i] = a.pixel(p)
	}
	if line.dashed { // which tells the two apart in greyscale
		s.drawDashes(pixels, line.colour)
	} else {
		s.Path(pixels, 1.6*s.Scale, line.colour)
	}
	s.Disc(pixels[len(pixels)-1], 2.6*s.Scale, 0, line.colour)
}

func (s *Sheet) drawDashes(pixels []render.Point, colour render.Colour) {
	period, along := 7*s.Scale, 0.0
	for i := 1; i < len(pixels); i++ {
		a, b := pixels[i-1], pixels[i]
		length := math.Hypot(b.X-a.X, b.Y-a.Y)
		at := func(distance float64) render.Point {
			share := max(0, min(1, distance/length))
			return render.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
		}
		for start := -math.Mod(along, period); start < length; start += period {
			if end := start + 0.55*period; end > 0 && length > 0 {
				s.Line(at(start), at(end), 1.6*s.Scale, colour)
			}
		}
		along += length
	}
}
