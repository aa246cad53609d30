package sheet

import (
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// panel is something that stands beside the picture, or as a figure in its place.
type panel struct {
	part  view.Part
	title string
	draw  func(s *Sheet, c *widget.Column)
}

var panels = []panel{
	{view.Pseudocode, "Pseudocode", (*Sheet).drawPseudocode},
	{view.Tree, "Hierarchy", (*Sheet).drawTree},
	{view.Charts, "Charts", (*Sheet).drawCharts},
	{view.Inspector, "Inspector", (*Sheet).drawInspector},
}

// Panels lists the parts that stand beside the picture.
func Panels() (parts view.Parts) {
	for _, p := range panels {
		parts = append(parts, p.part)
	}
	return parts
}

// Figures lists what can take the picture's place.
func Figures() view.Parts {
	parts := view.Parts{view.Pseudocode, view.Tree, view.InputDelaunay, growthFigure}
	for _, m := range measures {
		parts = append(parts, m.part)
	}
	return parts
}

// HasPanels reports whether a style shows any. One for the back row never does.
func HasPanels(style view.Style) bool {
	return !style.Present && slices.ContainsFunc(Panels(), style.Shown.Has)
}

// Panels draws those that are shown, and in a window the titles of the rest.
func (s *Sheet) Panels(c *widget.Column) {
	if s.v.Drill != nil {
		c.Fold("Ellipsoid method", true, nil)
		s.drawDrill(c)
	}
	ordered := panels
	last := len(panels) - 1
	if s.v.Selected != timeline.None { // what was clicked should need no scrolling
		ordered = slices.Concat(panels[last:], panels[:last])
	}
	for _, p := range ordered {
		shown := s.v.Style.Shown.Has(p.part)
		if s.Controls != nil {
			c.Fold(p.title, shown, func() { s.Controls.Fold(p.part) })
		} else if shown {
			c.Fold(p.title, true, nil)
		}
		if shown {
			p.draw(s, c)
			c.Take(8)
		}
	}
}

// drawFigure fills an area with a chart or a panel, as large as it will go.
func (s *Sheet) drawFigure(part view.Part, area render.Rect) {
	const chartType, panelWidth = 1.35, 330
	if part == view.InputDelaunay {
		s.v.Style.Unrefined = true
		s.Picture.Draw(s.List, area, s.Scale, s.t, s.v)
		s.drawNotes(area, s.Picture.Notes)
		return
	}
	area = area.Inset(stageMargin * s.Scale)
	if chart, isChart := s.chartOf(part); isChart {
		s.drawColumn(area, chartType*s.Scale, func(*widget.Column) { s.drawChart(area, chart) })
		return
	}
	if part == view.Pseudocode {
		s.drawPseudocodeFigure(area)
		return
	}
	p := panels[slices.IndexFunc(panels, func(p panel) bool { return p.part == part })]
	draw := func(c *widget.Column) { p.draw(s, c) }
	width := min(area.W, 2*panelWidth*s.Scale)
	area.X, area.W = area.X+(area.W-width)/2, width
	scale, height := s.fitColumn(area, width/panelWidth, draw)
	area.Y += (area.H - height) / 2
	s.drawColumn(area, scale, draw)
}
