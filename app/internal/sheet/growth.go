package sheet

import (
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

const growthFigure view.Part = "growth"

// growth is the edges of two graphs on the first n inputs of a run, for a few n.
// The Delaunay graphs are slow to find, so it is kept.
type growth struct {
	of                *timeline.Timeline
	inputs            int
	delaunay, refined []render.Point
}

func measureGrowth(t *timeline.Timeline, inputs int) growth {
	const samples = 8
	g := growth{of: t, inputs: inputs, delaunay: []render.Point{{}}, refined: []render.Point{{}}}
	first := engine.Points{Dim: t.Input.Dim}
	for sample := 1; sample <= samples; sample++ {
		n := sample * inputs / samples
		if n == first.Len() {
			continue
		}
		for input := first.Len(); input < n; input++ {
			chosen, _ := t.Chosen(t.Stop(timeline.ByInput, input+1))
			first.Coords = append(first.Coords, t.Input.At(int(chosen.A))...)
		}
		edges := t.Insertions[t.InsertionAt(t.Stop(timeline.ByInput, n))].Edges
		g.refined = append(g.refined, render.Point{X: float64(n), Y: float64(edges)})
		if picture.CanTriangulate(first) {
			g.delaunay = append(g.delaunay, render.Point{X: float64(n), Y: float64(len(picture.InputDelaunay(first)))})
		}
	}
	return g
}

func (s *Sheet) growthChart() chart {
	c := chart{title: "Edges", across: "input points, n", width: float64(s.t.Input.Len())}
	if !s.t.Done() {
		return c
	}
	if inputs := int(s.t.Insertions[len(s.t.Insertions)-1].Inputs); s.growth.of != s.t || s.growth.inputs != inputs {
		s.growth = measureGrowth(s.t, inputs)
	}
	c.lines = []series{
		{name: "Delaunay graph of the input", colour: s.Theme.Contrast, dashed: true, points: s.growth.delaunay},
		{name: "Graph once well spaced", colour: s.Theme.Steiner, points: s.growth.refined},
	}
	for i, line := range c.lines {
		c.lines[i].now = tickText(line.points[len(line.points)-1].Y)
	}
	return c
}
