// Package sheet puts a picture together with its legend, caption and panels.
// The window and every export draw through it, so they agree.
package sheet

import (
	"math"
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// The layout, in units.
const (
	SideWidth     = 320
	SideMargin    = 14
	captionHeight = 54
	legendHeight  = 30
	titleHeight   = 44
	// LargeType is the scale of a sheet for the back row.
	LargeType = 1.3
)

// Controls make a sheet answer the pointer. An export has none.
type Controls struct {
	Fold  func(part view.Part)
	FlyTo func(layer int32)
	GoTo  func(step int)
	Drill func(node int32)
	// Target is what the inspector describes in place of the focus, if anything.
	Target picture.Target
}

// Sheet draws views of a run.
type Sheet struct {
	widget.Pen
	Picture  picture.Picture
	Columns  []string
	Title    string
	Controls *Controls

	t    *timeline.Timeline
	v    *view.View
	tree treeState
}

// Panels are the parts that stand beside the picture.
var Panels = view.Parts{view.Pseudocode, view.Tree, view.Charts, view.Inspector}

// HasPanels reports whether a style shows any.
func HasPanels(style view.Style) bool { return slices.ContainsFunc(Panels, style.Shown.Has) }

// ScaleFor returns the pixels to a unit of layout for an export of some size.
func ScaleFor(width, height int, style view.Style) float64 {
	scale := math.Sqrt(float64(width) * float64(height) / (1280 * 720))
	if scale < 1 { // type shrinks more slowly than the picture
		scale = math.Sqrt(scale)
	}
	if style.Large {
		scale *= LargeType
	}
	return min(scale, float64(width)/560, float64(height)/320)
}

// Export fills a list with a whole sheet.
func (s *Sheet) Export(list *render.List, width, height int, scale float64, t *timeline.Timeline, v *view.View) {
	theme := picture.ThemeOf(v.Style.Dark)
	background := theme.Paper
	if v.Style.Transparent {
		background.A = 0
	}
	list.Reset(width, height, background)
	s.Start(list, theme, scale)
	s.Pointer = render.Point{X: -1}
	stage := render.Rect{W: float64(width), H: float64(height)}
	if HasPanels(v.Style) {
		stage.W -= math.Round(SideWidth * scale)
	}
	s.Stage(stage, t, v)
	if !HasPanels(v.Style) {
		return
	}
	side := render.Rect{X: stage.W, W: float64(width) - stage.W, H: stage.H}
	s.Box(side, 0, 0, theme.Panel)
	// The panels are measured in a list that is thrown away, and shrunk until they fit.
	for fitted, tries := scale, 0; ; tries++ {
		var trial render.List
		s.Start(&trial, theme, fitted)
		column := widget.Column{Pen: &s.Pen, X: side.X + SideMargin*scale, Y: -1, W: side.W - 2*SideMargin*scale}
		if s.Panels(&column); column.Y <= side.H || tries == 8 {
			s.Start(list, theme, fitted)
			column.Y = -fitted
			s.Panels(&column)
			return
		}
		fitted *= 0.92
	}
}

// PictureArea returns the part of a stage that the geometry fills.
func (s *Sheet) PictureArea(stage render.Rect, style view.Style) render.Rect {
	for part, height := range map[view.Part]float64{view.Caption: captionHeight, view.Legend: legendHeight} {
		if style.Shown.Has(part) {
			stage.H -= math.Round(height * s.Scale)
		}
	}
	if s.Title != "" {
		stage.Y, stage.H = stage.Y+math.Round(titleHeight*s.Scale), stage.H-math.Round(titleHeight*s.Scale)
	}
	return stage
}

// Stage draws the picture, with the caption and the legend under it.
func (s *Sheet) Stage(stage render.Rect, t *timeline.Timeline, v *view.View) {
	s.t, s.v = t, v
	area, margin := s.PictureArea(stage, v.Style), 18*s.Scale
	s.Picture.Draw(s.List, area, s.Scale, t, v)
	s.Write(stage.X+margin, stage.Y+titleHeight*s.Scale/2, s.Fit(s.Title, render.Bold, 21, stage.W-2*margin), render.Bold, 21, s.Theme.Ink)
	below := widget.Column{Pen: &s.Pen, X: stage.X + margin, Y: area.Y + area.H, W: stage.W - 2*margin}
	if v.Style.Shown.Has(view.Caption) {
		s.drawCaption(below.Take(captionHeight))
	}
	if v.Style.Shown.Has(view.Legend) {
		s.drawLegend(below.Take(legendHeight))
		if names, _ := s.Picture.AxisNames(s.Columns); s.Picture.Dims == 3 {
			s.Picture.Gizmo(render.Point{X: area.X + 56*s.Scale, Y: area.Y + area.H - 50*s.Scale}, names)
		}
	}
	notes := widget.Column{Pen: &s.Pen, X: area.X + margin, Y: area.Y + 8*s.Scale, W: area.W - 2*margin}
	for _, note := range append([]string{s.Picture.SliceNote(s.Columns)}, s.Picture.Notes...) {
		if note = s.Fit(note, render.Regular, widget.Body, notes.W); note != "" {
			r := notes.Take(24)
			r.X, r.W = r.X-6*s.Scale, s.Measure(note, render.Regular, widget.Body)+12*s.Scale
			s.Box(r, 5*s.Scale, 0, picture.Fade(s.Theme.Paper, 0.88))
			s.Write(notes.X, r.Centre().Y, note, render.Regular, widget.Body, s.Theme.Muted)
		}
	}
}

func (s *Sheet) drawCaption(r render.Rect) {
	text, size := s.Picture.Caption(), 18.0
	for size > 12 && len(s.Wrap(text, render.Regular, size, r.W)) > 2 {
		size--
	}
	lines := s.Wrap(text, render.Regular, size, r.W)
	for i, line := range lines[:min(2, len(lines))] {
		y := r.Centre().Y + (float64(i)-float64(min(2, len(lines))-1)/2)*1.25*size*s.Scale
		s.Write(r.X, y+3*s.Scale, line, render.Regular, size, s.Theme.Ink)
	}
}

// Panels draws those that are shown, and in a window the titles of the rest.
func (s *Sheet) Panels(c *widget.Column) {
	if s.v.Drill != nil {
		c.Fold("Ellipsoid method", true, nil)
		s.drawDrill(c)
	}
	panels := []struct {
		part  view.Part
		title string
		draw  func(c *widget.Column)
	}{
		{view.Pseudocode, "Pseudocode", s.drawPseudocode}, {view.Tree, "Hierarchy", s.drawTree},
		{view.Charts, "Charts", s.drawCharts}, {view.Inspector, "Inspector", s.drawInspector},
	}
	if s.v.Selected != timeline.None { // what was clicked should need no scrolling
		panels = slices.Concat(panels[3:], panels[:3])
	}
	for _, panel := range panels {
		shown := s.v.Style.Shown.Has(panel.part)
		if s.Controls != nil {
			c.Fold(panel.title, shown, func() { s.Controls.Fold(panel.part) })
		} else if shown {
			c.Fold(panel.title, true, nil)
		}
		if shown {
			panel.draw(c)
			c.Take(8)
		}
	}
}
