package sheet

import (
	"fmt"
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// chartColumns is how many values a chart shows. Each is the highest that it stands for.
const chartColumns = 140

type chart struct {
	name, now string
	values    []float64
	low       float64
	rule      float64 // a level to mark, or NaN
}

func (s *Sheet) drawCharts(c *widget.Column) {
	done, tau := s.t.Insertions[:s.t.InsertionAt(s.v.Moment(s.t).Step)+1], s.t.Settings.Tau
	if len(done) == 0 {
		c.Remark("The charts start with the first point.")
		return
	}
	series := func(value func(i *timeline.Insertion) float64) (values []float64) {
		columns := min(chartColumns, len(done))
		for column := range columns {
			from, to, most := column*len(done)/columns, (column+1)*len(done)/columns, 0.0
			for i := from; i < to; i += 1 + (to-from)/64 {
				most = max(most, value(&done[i]))
			}
			values = append(values, most)
		}
		return values
	}
	degree := func(i *timeline.Insertion) float64 { return 2 * float64(i.Edges) / float64(max(1, i.Vertices)) }
	last := &done[len(done)-1]
	for _, chart := range []chart{
		{"worst aspect", "≤ " + words.Number(float64(last.Worst)), series(func(i *timeline.Insertion) float64 { return math.Log(max(1, float64(i.Worst))) }), 0, math.Log(tau)},
		{"mean degree", words.Number(degree(last)), series(degree), 0, math.NaN()},
		{"walk length", fmt.Sprint(last.Walk), series(func(i *timeline.Insertion) float64 { return float64(i.Walk) }), 0, math.NaN()},
		{"vertices", words.Whole(int(last.Vertices)), series(func(i *timeline.Insertion) float64 { return float64(i.Vertices) }), 0, math.NaN()},
	} {
		s.drawChart(c, chart)
	}
}

func (s *Sheet) drawChart(c *widget.Column, chart chart) {
	r := c.Take(42)
	s.Write(r.X, r.Y+12*s.Scale, chart.name, render.Regular, widget.Small, s.Theme.Muted)
	s.Write(r.X, r.Y+28*s.Scale, chart.now, render.Bold, widget.Body, s.Theme.Ink)
	r = render.Rect{X: r.X + 86*s.Scale, Y: r.Y + 3*s.Scale, W: r.W - 96*s.Scale, H: r.H - 8*s.Scale}
	s.Box(r.Inset(-2*s.Scale), 3*s.Scale, 0, s.Theme.Paper)
	high := chart.low + 1
	if chart.rule > high {
		high = 1.3 * chart.rule
	}
	for _, x := range chart.values {
		high = max(high, x)
	}
	height := func(x float64) float64 { return r.Y + r.H*(high-x)/(high-chart.low) }
	if !math.IsNaN(chart.rule) {
		y := height(chart.rule)
		s.Line(render.Point{X: r.X, Y: y}, render.Point{X: r.X + r.W, Y: y}, s.Scale, s.Theme.Warning)
		s.Write(r.X+r.W+5*s.Scale, y, "τ", render.Bold, widget.Small, s.Theme.Warning)
	}
	points := make([]render.Point, len(chart.values))
	for i, x := range chart.values {
		points[i] = render.Point{X: r.X + r.W*float64(i)/float64(max(12, len(points)-1)), Y: height(x)}
	}
	s.Path(points, 1.3*s.Scale, s.Theme.Steiner)
	s.Disc(points[len(points)-1], 2.3*s.Scale, 0, s.Theme.Steiner)
}

func (s *Sheet) drawDrill(c *widget.Column) {
	d, settings := s.Picture.Drill(), s.t.Settings
	if d.Err != nil {
		c.Remark(d.Err.Error())
		return
	}
	switch id := s.t.Nodes[s.v.Drill.Node].ID; {
	case d.Solved > 0:
		c.Remark(fmt.Sprintf("Cell %d, exactly as the run solved it at step %d.", id, d.Solved))
	case settings.Solver == "ellipsoid":
		c.Remark(fmt.Sprintf("Cell %d, solved afresh: it has shrunk since the run last did so.", id))
	default:
		c.Paragraph(fmt.Sprintf("Comparison on cell %d: the %s solver drove this run.", id, settings.Solver), render.Regular, widget.Small, s.Theme.Warning)
		c.Take(4)
	}
	c.Value("guarantee", fmt.Sprintf("%.1f%% of R (ε = %g, η = %g)", 100*d.Factor, settings.Epsilon, settings.Eta))
	if index := max(0, s.v.Drill.Iteration); index < len(d.Iterations) {
		it := d.Iterations[index]
		c.Value("direction", fmt.Sprintf("%d of %d", it.Direction+1, d.Directions.Len()))
		c.Value("search", fmt.Sprintf("%s < t = %s < %s", words.Number(it.Low), words.Number(it.Target), words.Number(it.High)))
		volumes := chart{name: "volume", now: words.Number(100*math.Exp(it.LogVolume)) + "%", rule: math.NaN()}
		for i := index; i >= 0 && d.Iterations[i].Run == it.Run; i-- {
			volumes.values = append([]float64{math.Exp(d.Iterations[i].LogVolume)}, volumes.values...)
		}
		s.drawChart(c, volumes)
	} else if found, truth := d.Distances(); d.Corner != nil {
		c.Value("found", words.Number(found))
		if d.TrueCorner != nil {
			c.Value("true R", words.Number(truth))
		}
		c.Value("bound", words.Number(d.Bound))
	}
	c.Take(6)
}
