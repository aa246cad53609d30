// Package sheet puts the pictures of a group of panes together with their
// words, legend and panels. The window and every export draw through it, so they agree.
package sheet

import (
	"math"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// The layout, in units.
const (
	SideWidth  = 320
	SideMargin = 14
	// LargeType and presentType scale a sheet for a projector, and for the back row.
	LargeType   = 1.3
	presentType = 1.4
)

// Controls make a sheet answer the pointer. An export has none.
type Controls struct {
	Fold  func(part view.Part)
	FlyTo func(layer int32)
	GoTo  func(step int)
	Drill func(node int32)
	// Target is what the inspector describes in place of the focus, if anything.
	Target picture.Target
	// Exact makes the inspector give every digit.
	Exact bool
}

// Words are what a sheet says, beside the captions that its pictures give.
type Words struct {
	Title     string
	Narration string
	// Verdict follows the narration, and says how a guess fared.
	Verdict string
	Columns []string
}

// Sheet draws groups of panes.
type Sheet struct {
	widget.Pen
	Words
	Controls *Controls

	panes *pane.Group
	// The picture, the run and the view of the pane that leads.
	Picture *picture.Picture
	t       *timeline.Timeline
	v       *view.View

	tree   treeState
	growth growth
}

// ScaleFor returns the pixels to a unit of layout for an export of some size.
func ScaleFor(width, height int, style view.Style) float64 {
	w, h := float64(width), float64(height)
	if style.Present {
		return presentType * min(h/720, w/1100)
	}
	scale := math.Sqrt(w * h / (1280 * 720))
	if scale < 1 { // type shrinks more slowly than the picture
		scale = math.Sqrt(scale)
	}
	if style.Large {
		scale *= LargeType
	}
	return min(scale, w/560, h/320)
}

// stageOf returns what the panels leave of an export.
func stageOf(width, height int, scale float64, style view.Style) render.Rect {
	stage := render.Rect{W: float64(width), H: float64(height)}
	if HasPanels(style) {
		stage.W -= math.Round(SideWidth * scale)
	}
	return stage
}

// ArrangeExport gives the panes the areas that Export will, so that a camera can be chosen first.
func ArrangeExport(width, height int, scale float64, words Words, panes *pane.Group) {
	s := Sheet{Words: words}
	s.Scale = scale
	s.Arrange(stageOf(width, height, scale, panes.Lead().View.Style), panes)
}

// Export fills a list with a whole sheet.
func (s *Sheet) Export(list *render.List, width, height int, scale float64, panes *pane.Group) {
	s.export(list, width, height, scale, panes.Lead().View.Style, func(stage render.Rect) { s.Stage(stage, panes) })
}

func (s *Sheet) export(list *render.List, width, height int, scale float64, style view.Style, fill func(render.Rect)) {
	theme := picture.ThemeFor(style)
	background := theme.Paper
	if style.Transparent {
		background.A = 0
	}
	list.Reset(width, height, background)
	s.Start(list, theme, scale)
	s.Pointer = render.Point{X: -1}
	stage := stageOf(width, height, scale, style)
	fill(stage)
	if HasPanels(style) {
		side := render.Rect{X: stage.W, W: float64(width) - stage.W, H: stage.H}
		s.Box(side, 0, 0, theme.Panel)
		side.X, side.W = side.X+SideMargin*scale, side.W-2*SideMargin*scale
		side.Y = -scale // which hides the rule above the first panel
		fitted, _ := s.fitColumn(side, scale, s.Panels)
		s.drawColumn(side, fitted, s.Panels)
	}
}

// fitColumn finds a scale, up to a limit, at which a column is no taller than an area, and its height then.
func (s *Sheet) fitColumn(area render.Rect, most float64, draw func(c *widget.Column)) (scale, height float64) {
	const shrink, maxTries = 0.94, 16
	own := s.Pen
	defer func() { s.Pen = own }()
	s.Pen = widget.Pen{}
	for tries := range maxTries {
		scale = most * math.Pow(shrink, float64(tries))
		s.Start(&render.List{}, own.Theme, scale) // it is only measured
		column := widget.Column{Pen: &s.Pen, W: area.W}
		draw(&column)
		height = column.Y
		if height <= area.H {
			break
		}
	}
	return scale, height
}

func (s *Sheet) drawColumn(area render.Rect, scale float64, draw func(c *widget.Column)) {
	own := s.Scale
	s.Scale = scale
	draw(&widget.Column{Pen: &s.Pen, X: area.X, Y: area.Y, W: area.W})
	s.Scale = own
}
