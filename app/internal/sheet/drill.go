package sheet

import (
	"fmt"
	"math"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

// drawDrill gives the numbers of the ellipsoid run in view.
func (s *Sheet) drawDrill(c *widget.Column) {
	d, settings := s.Picture.Drill(), s.t.Settings
	if d.Err != nil {
		c.Remark(d.Err.Error())
		return
	}
	switch id := s.t.Nodes[s.v.Drill.Node].ID; {
	case d.Solved > 0:
		c.Remark(fmt.Sprintf("Cell %d, exactly as the run solved it at step %d.", id, d.Solved))
	case settings.Solver == engine.Ellipsoid:
		c.Remark(fmt.Sprintf("Cell %d, solved afresh: it has shrunk since the run last did so.", id))
	default:
		text := fmt.Sprintf("Comparison on cell %d: the %s solver drove this run.", id, settings.Solver)
		c.Paragraph(text, render.Regular, widget.Small, s.Theme.Warning)
		c.Take(4)
	}
	c.Value("guarantee", fmt.Sprintf("%.1f%% of R (ε = %g, η = %g)", 100*d.Factor, settings.Epsilon, settings.Eta))
	if index := max(0, s.v.Drill.Iteration); index < len(d.Iterations) {
		it := d.Iterations[index]
		c.Value("direction", fmt.Sprintf("%d of %d", it.Direction+1, d.Directions.Len()))
		c.Value("search", words.Number(it.Low)+" < t = "+words.Number(it.Target)+" < "+words.Number(it.High))
		s.drawChart(c.Take(chartHeight), s.volumeChart(d, index))
	} else if d.Corner != nil {
		found, truth := d.Distances()
		c.Value("found", words.Number(found))
		if d.TrueCorner != nil {
			c.Value("true R", words.Number(truth))
		}
		c.Value("bound", words.Number(d.Bound))
	}
	c.Take(6)
}

// volumeChart follows one feasibility run up to an iteration.
func (s *Sheet) volumeChart(d *picture.Drill, index int) chart {
	now, line := d.Iterations[index], series{colour: s.Theme.Steiner}
	first := index
	for first > 0 && d.Iterations[first-1].Run == now.Run {
		first--
	}
	for _, it := range d.Iterations[first : index+1] {
		line.points = append(line.points, render.Point{X: float64(it.Number), Y: 100 * math.Exp(it.LogVolume)})
	}
	line.now = words.Number(100 * math.Exp(now.LogVolume))
	return chart{
		title: "Volume, in % of the first", across: "iterations",
		width: float64(max(10, now.Number)), lines: []series{line},
	}
}
