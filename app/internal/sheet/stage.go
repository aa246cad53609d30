package sheet

import (
	"math"
	"slices"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// Heights, in units.
const (
	titleHeight  = 44
	headerHeight = 60
	legendHeight = 30
	stageMargin  = 18
)

const unrefinedCaption = "The Delaunay graph of the input, with no point added."

// layout divides a stage, from the top down.
type layout struct {
	title, pictures, band, legend render.Rect
	bandType                      float64
}

// Arrange gives each pane its area.
func (s *Sheet) Arrange(stage render.Rect, panes *pane.Group) { s.arrange(stage, panes) }

func (s *Sheet) arrange(stage render.Rect, panes *pane.Group) layout {
	style, shown := panes.Lead().View.Style, panes.Panes()
	l := layout{pictures: stage, bandType: captionType}
	margin := stageMargin * s.Scale
	fromBottom := func(height float64) render.Rect {
		l.pictures.H -= math.Round(height)
		return render.Rect{X: stage.X + margin, Y: stage.Y + l.pictures.H, W: stage.W - 2*margin, H: math.Round(height)}
	}
	switch {
	case style.Present:
		l.bandType = stage.H / presentedLines / s.Scale
		l.legend = fromBottom(stage.H * presentedStrip)
	case style.Shown.Has(view.Legend):
		l.legend = fromBottom(legendHeight * s.Scale)
	}
	l.band = fromBottom(s.bandHeight(style, len(shown), l.bandType, stage))
	if s.Title != "" && !style.Present {
		l.title = render.Rect{X: stage.X + margin, Y: stage.Y, W: stage.W - 2*margin, H: math.Round(titleHeight * s.Scale)}
		l.pictures.Y, l.pictures.H = stage.Y+l.title.H, l.pictures.H-l.title.H
	}
	area := l.pictures
	if len(shown) > 1 {
		header := math.Round(headerHeight * s.Scale)
		area.Y, area.H = area.Y+header, area.H-header
		area.W = math.Floor(area.W / float64(len(shown)))
	}
	for _, p := range shown {
		p.Area, p.Scale = area, s.Scale
		area.X += area.W
	}
	return l
}

// Stage draws the pictures, with the words and the legend under them.
func (s *Sheet) Stage(stage render.Rect, panes *pane.Group) {
	panes.Sync()
	l := s.arrange(stage, panes)
	lead := panes.Lead()
	shown := panes.Panes()
	s.turnTo(panes)
	style := s.v.Style
	var captions []string
	if figure := style.Figure; figure != "" {
		lead.Aim()
		s.drawFigure(figure, l.pictures)
	} else {
		for _, p := range shown {
			captions = append(captions, s.drawPane(p, len(shown) > 1))
		}
	}
	if l.title.H > 0 {
		s.Write(l.title.X, l.title.Centre().Y, s.Fit(s.Title, render.Bold, 21, l.title.W), render.Bold, 21, s.Theme.Ink)
	}
	if !style.Shown.Has(view.Caption) {
		captions = nil
	}
	s.drawBand(l.band, l.bandType, captions)
	if style.Present && s.Title != "" {
		title := s.Fit(s.Title, render.Bold, widget.Body, 0.4*l.legend.W)
		end := s.Write(l.legend.X, l.legend.Centre().Y-2*s.Scale, title, render.Bold, widget.Body, s.Theme.Muted)
		l.legend.X, l.legend.W = end+24*s.Scale, l.legend.W-(end+24*s.Scale-l.legend.X)
	}
	if style.Shown.Has(view.Legend) && style.Figure == "" {
		s.drawLegend(l.legend)
	}
}

// drawPicture returns the view that it drew, and the notes that go with it.
func (s *Sheet) drawPicture(p *pane.Pane) (v view.View, notes []string) {
	v = p.Shown()
	if s.panes.Panes()[0].View.Style.Unrefined && !v.Style.Unrefined {
		v.Style.Shown = v.Style.Shown.With(view.InputDelaunay, false) // the pane beside it shows that
	}
	// A comparison is unfair if only one side is thinned out, so a pair of modest runs is drawn whole.
	const modestRun = 4000 // vertices
	if other := s.panes.Follower(); other != nil && max(len(other.Run.Nodes), len(s.t.Nodes)) < modestRun {
		v.Style.Fine = v.Style.Fine || p.Run.Input.Dim == 2
	}
	p.Picture.Draw(s.List, p.Area, s.Scale, p.Run, &v)
	if v.Style.Shown.Has(view.Legend) && p.Picture.Dims == 3 {
		names, _ := p.Picture.AxisNames(s.Columns)
		p.Picture.Gizmo(render.Point{X: p.Area.X + 56*s.Scale, Y: p.Area.Y + p.Area.H - 50*s.Scale}, names)
	}
	return v, append([]string{p.Picture.SliceNote(s.Columns)}, p.Picture.Notes...)
}

// drawPane returns the pane's caption.
func (s *Sheet) drawPane(p *pane.Pane, isOneOfTwo bool) string {
	v, notes := s.drawPicture(p)
	s.drawNotes(p.Area, notes)
	if isOneOfTwo {
		s.drawHeader(p, v)
	}
	if v.Style.Unrefined {
		return unrefinedCaption
	}
	return asAside(s.panes, p, p.Picture.Caption())
}

func (s *Sheet) drawNotes(area render.Rect, notes []string) {
	margin := stageMargin * s.Scale
	column := widget.Column{Pen: &s.Pen, X: area.X + margin, Y: area.Y + 8*s.Scale, W: area.W - 2*margin}
	var lines []string
	for _, note := range notes {
		if note != "" {
			lines = append(lines, s.Wrap(note, render.Regular, widget.Body, column.W)...)
		}
	}
	for _, note := range lines {
		r := column.Take(picture.NoteHeight)
		r.X, r.W = r.X-6*s.Scale, s.Measure(note, render.Regular, widget.Body)+12*s.Scale
		s.Box(r, 5*s.Scale, 0, picture.Fade(s.Theme.Paper, 0.88))
		s.Write(column.X, r.Centre().Y, note, render.Regular, widget.Body, s.Theme.Muted)
	}
}

// count is a number in a pane's header.
type count struct {
	value     int
	one, many string
}

func (c count) noun() string {
	if c.value == 1 {
		return c.one
	}
	return c.many
}

func (s *Sheet) countsOf(p *pane.Pane, v view.View) []count {
	if v.Style.Unrefined {
		counts := []count{{p.Run.Input.Len(), "point", "points"}}
		if edges := p.Picture.InputEdges(); edges != nil {
			counts = append(counts, count{len(edges), "edge", "edges"})
		}
		return counts
	}
	now := pane.CountsAt(p.Run, v.Moment(p.Run).Step)
	counts := []count{{now.Vertices, "vertex", "vertices"}, {now.Edges, "edge", "edges"}}
	other := s.panes.Follower()
	if other != nil && other.Run.Settings.InputOrder != s.t.Settings.InputOrder {
		counts = append(counts, count{now.WalkSteps, "walk step", "walk steps"})
	}
	return counts
}

// drawHeader writes a pane's title and its counts above it, and a line between the panes.
func (s *Sheet) drawHeader(p *pane.Pane, v view.View) {
	const numberType, nounType = 24.0, 13.5
	height, margin := math.Round(headerHeight*s.Scale), stageMargin*s.Scale
	r := render.Rect{X: p.Area.X + margin, Y: p.Area.Y - height, W: p.Area.W - 2*margin, H: height}
	if p != s.panes.Panes()[0] {
		s.Box(render.Rect{X: p.Area.X - 2*s.Scale, Y: r.Y, W: 4 * s.Scale, H: height + p.Area.H}, 0, 0, s.Theme.Paper)
		s.Rule(render.Rect{X: p.Area.X, Y: r.Y, H: height + p.Area.H})
	}
	colour := s.colourOf(p)
	title, isOfExhibit := p.Title, v.IsOfExhibit() && !v.Style.Unrefined
	if isOfExhibit {
		title = "As given"
	}
	x := s.Write(r.X, r.Y+15*s.Scale, s.Fit(title, render.Bold, 16, r.W), render.Bold, 16, colour)
	x += 12 * s.Scale
	switch {
	case isOfExhibit:
		return
	case !p.Growing && !p.Run.Done() && v.Step == p.Run.Len() && !v.Style.Unrefined:
		note := s.Fit("stopped before its end", render.Bold, widget.Body, r.X+r.W-x)
		s.Write(x, r.Y+16*s.Scale, note, render.Bold, widget.Body, s.Theme.Warning)
	case s.Controls != nil && !v.Style.Present && p == s.panes.Lead() && s.panes.Follower() != nil:
		note := s.Fit("the timeline is this run's", render.Regular, widget.Small, r.X+r.W-x)
		s.Write(x, r.Y+16*s.Scale, note, render.Regular, widget.Small, s.Theme.Faint)
	}
	counts, width := s.countsOf(p, v), 0.0
	for _, c := range counts {
		width += s.Measure(words.Whole(c.value), render.Bold, numberType) + s.Measure(c.noun(), render.Regular, nounType)
		width += 21 * s.Scale
	}
	fit, baseline := min(1, r.W/width)*s.Scale, r.Y+50*s.Scale
	x = r.X
	write := func(text string, face render.Face, size, gap float64, colour render.Colour) {
		s.Text(render.Point{X: x, Y: baseline}, text, face, size*fit, colour)
		x += face.Width(text, size*fit) + gap*fit
	}
	for _, c := range counts {
		write(words.Whole(c.value), render.Bold, numberType, 5, s.Theme.Ink)
		write(c.noun(), render.Regular, nounType, 16, s.Theme.Muted)
	}
}

// colourOf ties a pane's title to its line in the charts.
func (s *Sheet) colourOf(p *pane.Pane) render.Colour {
	if p == s.panes.First() {
		return s.Theme.Steiner
	}
	return s.Theme.Contrast
}

func (s *Sheet) hasPointsToCome() bool {
	isLater := func(placed int32) bool { return int(placed) > s.v.Step && (placed != timeline.Never || !s.t.Done()) }
	return !s.t.DoneAt(s.v.Step) && slices.ContainsFunc(s.t.Placed, isLater)
}
