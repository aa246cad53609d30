package sheet

import (
	"slices"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const (
	// chartColumns is how many values a line shows. Each is the highest that it stands for.
	chartColumns = 140
	chartHeight  = 108
	worstFigure  = "worst"
)

// measure is a quantity to chart against the inputs placed.
type measure struct {
	part  view.Part
	title string
	of    func(i *timeline.Insertion) float64
}

var measures = []measure{
	{"walks", "Cells crossed in a walk", func(i *timeline.Insertion) float64 { return float64(i.Walk) }},
	{"vertices", "Vertices", func(i *timeline.Insertion) float64 { return float64(i.Vertices) }},
	{"degree", "Edges at a vertex, on average", func(i *timeline.Insertion) float64 {
		return 2 * float64(i.Edges) / float64(max(1, i.Vertices))
	}},
	{worstFigure, "Worst bound on R/r", func(i *timeline.Insertion) float64 { return float64(i.Worst) }},
}

func (s *Sheet) drawCharts(c *widget.Column) {
	for _, m := range measures {
		s.drawChart(c.Take(chartHeight), s.measured(m))
		c.Take(5)
	}
}

func (s *Sheet) chartOf(part view.Part) (c chart, exists bool) {
	if part == growthFigure {
		return s.growthChart(), true
	}
	if i := slices.IndexFunc(measures, func(m measure) bool { return m.part == part }); i >= 0 {
		return s.measured(measures[i]), true
	}
	return c, false
}

// measured has a line for each run, as far as its pane has come.
func (s *Sheet) measured(m measure) chart {
	c := chart{
		title: m.title, across: "input points placed",
		width: float64(s.t.Input.Len()), logarithmic: m.part == worstFigure,
	}
	for _, p := range s.panes.Panes() {
		if !p.View.Style.Unrefined {
			c.lines = append(c.lines, s.lineOf(p, m))
		}
	}
	return c
}

func (s *Sheet) lineOf(p *pane.Pane, m measure) series {
	const maxSamples = 64 // of the insertions that one column stands for
	t, v := p.Run, p.Shown()
	line := series{name: p.Title, colour: s.colourOf(p), dashed: p != s.panes.First()}
	if m.part == worstFigure {
		line.tau = t.Settings.Tau
	}
	done := t.Insertions[:t.Units(timeline.ByInsertion, v.Moment(t).Step)]
	if len(done) == 0 {
		return line
	}
	// Joining the layers comes after the last input, and belongs to its column.
	inputs := int(done[len(done)-1].Inputs)
	startOf := func(input int) int {
		if input >= min(inputs, len(t.Inputs)) {
			return len(done)
		}
		return min(int(t.Inputs[input]), len(done))
	}
	columns := min(chartColumns, inputs)
	for column := range columns {
		last := (column + 1) * inputs / columns
		from := startOf(column * inputs / columns)
		to := startOf(last)
		most := 0.0
		for i := from; i < to; i += 1 + (to-from)/maxSamples {
			most = max(most, m.of(&done[i]))
		}
		line.points = append(line.points, render.Point{X: float64(last), Y: most})
	}
	line.now = tickText(m.of(&done[len(done)-1]))
	if m.part == "walks" { // the last insertion is seldom a walk
		line.now = "mean " + words.Number(float64(pane.CountsAt(t, v.Moment(t).Step).WalkSteps)/float64(max(1, inputs)))
	}
	return line
}
