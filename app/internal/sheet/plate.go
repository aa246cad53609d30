package sheet

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// Plate is a figure of one moment or several, over one legend. Its type never
// shrinks: words wrap, and the pictures take what is left.
type Plate struct {
	Tiles []Tile
	Room  Room
}

// Tile is one moment. Only those of a storyboard have labels.
type Tile struct {
	Label string
	Panes *pane.Group
}

// Room is the space that a plate keeps for words. It is set once, so that a picture keeps its size from page to page.
type Room struct {
	Footers    []Footer // there is room for the tallest
	LegendRows int
}

// Footer is the words under a picture. Its notes stand there since they would cover too much of a small one.
type Footer struct{ Caption, Notes string }

// ErrCramped says that the words leave the pictures too little.
var ErrCramped = errors.New("the words leave too little room for the picture")

// leastPicture is the shortest side, in units, on which anything can be made out.
const leastPicture = 64

// plateType holds sizes in units.
type plateType struct {
	title, label, caption float64
	margin, gutter        float64
	// marks scales all that is inside a picture. Paper holds finer lines than a screen.
	marks float64
}

var (
	screenType = plateType{title: 21, label: 19, caption: 16, margin: stageMargin, gutter: 22, marks: 1}
	paperType  = plateType{title: 16, label: 14.5, caption: 13, margin: 3, gutter: 13, marks: 6.0 / 7}
)

func (p Plate) style() view.Style { return p.Tiles[0].Panes.Lead().View.Style }

func (p Plate) isStoryboard() bool { return p.Tiles[0].Label != "" }

func (p Plate) sizes() plateType {
	if p.style().Print {
		return paperType
	}
	return screenType
}

// heading gives a tile's letter and its label. There are never more tiles than letters.
func (p Plate) heading(tile int) string { return letterOf(tile) + " " + p.Tiles[tile].Label }

func letterOf(tile int) string { return fmt.Sprintf("(%c)", 'a'+tile) }

// grid is a way to share an area among tiles. Its lengths are in pixels.
type grid struct {
	area       render.Rect
	columns    int
	isStacked  bool // a tile's panes stand one above the other
	tile, pane render.Point
	// The heights of a tile's heading, and of the words over and under each picture.
	heading, header, footer float64
	gutter                  float64
}

func (g grid) pictureHeight() float64 { return g.pane.Y - g.header - g.footer }

// worth is the size of the largest picture that is a little wider than tall, as most subjects are.
func (g grid) worth() float64 { return min(g.pane.X/1.15, g.pictureHeight()) }

func (g grid) tileAt(index int) render.Rect {
	column, row := float64(index%g.columns), float64(index/g.columns)
	x, y := g.area.X+column*(g.tile.X+g.gutter), g.area.Y+row*(g.tile.Y+g.gutter/2)
	return render.Rect{X: math.Round(x), Y: math.Round(y), W: math.Floor(g.tile.X), H: g.tile.Y}
}

func (g grid) pictureAt(tile, pane int) render.Rect {
	r := g.tileAt(tile)
	r.Y += g.heading + g.header
	if g.isStacked {
		r.Y += float64(pane) * g.pane.Y
	} else {
		r.X += float64(pane) * (g.pane.X + g.gutter)
	}
	r.X, r.Y = math.Round(r.X), math.Round(r.Y)
	r.W, r.H = math.Floor(g.pane.X), math.Floor(g.pictureHeight())
	return r
}

// pitch is the height of a line on a plate, in pixels.
func (s *Sheet) pitch(size float64) float64 { return 1.2 * size * s.Scale }

// heightOf returns that of a text, wrapped to a width, with a little space.
func (s *Sheet) heightOf(text string, face render.Face, size, width float64) float64 {
	if text == "" {
		return 0
	}
	return (float64(len(s.Wrap(text, face, size, width))) + 0.4) * s.pitch(size)
}

// writeBlock wraps a text from the top of a rectangle down, and returns the height of its lines.
func (s *Sheet) writeBlock(r render.Rect, text string, face render.Face, size float64, c render.Colour) float64 {
	if text == "" {
		return 0
	}
	lines := s.Wrap(text, face, size, r.W)
	for i, line := range lines {
		s.Write(r.X, r.Y+(float64(i)+0.75)*s.pitch(size), line, face, size, c)
	}
	return float64(len(lines)) * s.pitch(size)
}

func (s *Sheet) newGrid(area render.Rect, p Plate, columns int, isStacked bool) grid {
	sizes, panes := p.sizes(), float64(len(p.Tiles[0].Panes.Panes()))
	g := grid{area: area, columns: columns, isStacked: isStacked, gutter: sizes.gutter * s.Scale}
	rows := float64((len(p.Tiles) + columns - 1) / columns)
	g.tile.X = (area.W+g.gutter)/float64(columns) - g.gutter
	g.tile.Y = (area.H+g.gutter/2)/rows - g.gutter/2
	for i := 0; i < len(p.Tiles) && p.isStoryboard(); i++ {
		g.heading = max(g.heading, s.heightOf(p.heading(i), render.Bold, sizes.label, g.tile.X))
	}
	g.pane = render.Point{X: (g.tile.X+g.gutter)/panes - g.gutter, Y: g.tile.Y - g.heading}
	if isStacked {
		g.pane = render.Point{X: g.tile.X, Y: g.pane.Y / panes}
	}
	if panes > 1 {
		g.header = 1.2 * s.pitch(sizes.caption)
	}
	for _, footer := range p.Room.Footers {
		caption := s.heightOf(footer.Caption, render.Regular, sizes.caption, g.pane.X)
		g.footer = max(g.footer, caption+s.heightOf(footer.Notes, render.Regular, widget.Small, g.pane.X))
	}
	return g
}

// arrangePlate gives each pane its area, in the grid that makes them largest.
func (s *Sheet) arrangePlate(stage render.Rect, p Plate) (title render.Rect, best grid, legend render.Rect) {
	area := stage.Inset(p.sizes().margin * s.Scale)
	title, legend = area, area
	title.H = s.heightOf(s.Title, render.Bold, p.sizes().title, area.W)
	legend.H = float64(p.Room.LegendRows) * legendPitch * s.Scale
	legend.Y += area.H - legend.H
	area.Y, area.H = area.Y+title.H, area.H-title.H-legend.H
	if legend.H > 0 {
		area.H -= p.sizes().margin / 2 * s.Scale
	}
	best = s.newGrid(area, p, len(p.Tiles), false)
	for columns := len(p.Tiles); columns > 0; columns-- {
		for _, isStacked := range []bool{false, true} {
			if g := s.newGrid(area, p, columns, isStacked); g.worth() > best.worth() {
				best = g
			}
		}
	}
	for i, tile := range p.Tiles {
		for k, shown := range tile.Panes.Panes() {
			shown.Area, shown.Scale = best.pictureAt(i, k), p.sizes().marks*s.Scale
		}
	}
	return title, best, legend
}

// Arrange gives the panes the areas that ExportPlate will. Its error is ErrCramped.
func (p Plate) Arrange(width, height int, scale float64, words Words) error {
	s := Sheet{Words: words}
	s.Scale = scale
	_, g, _ := s.arrangePlate(stageOf(width, height, scale, p.style()), p)
	if min(g.pane.X, g.pictureHeight()) < leastPicture*scale {
		return ErrCramped
	}
	return nil
}

// ExportPlate fills a list with a plate, and returns the room that its words need.
func (s *Sheet) ExportPlate(list *render.List, width, height int, scale float64, p Plate) (needed Room) {
	s.export(list, width, height, scale, p.style(), func(stage render.Rect) {
		title, g, legend := s.arrangePlate(stage, p)
		for i := range p.Tiles {
			needed.Footers = append(needed.Footers, s.drawTile(p, i, g)...)
		}
		s.writeBlock(title, s.Title, render.Bold, p.sizes().title, s.Theme.Ink)
		if p.style().Shown.Has(view.Legend) {
			needed.LegendRows = s.flowLegend(legend, s.plateLegend(p))
		}
	})
	return needed
}

// turnTo makes a group the one that the sheet's parts describe.
func (s *Sheet) turnTo(panes *pane.Group) {
	lead := panes.Lead()
	s.panes, s.Picture = panes, &lead.Picture
	s.t, s.v = lead.Run, new(lead.Shown())
}

func (s *Sheet) drawTile(p Plate, index int, g grid) (footers []Footer) {
	panes, sizes := p.Tiles[index].Panes, p.sizes()
	captions := Captions(panes)
	s.turnTo(panes)
	for i, shown := range panes.Panes() {
		footer, r := Footer{Notes: s.drawMarks(shown)}, shown.Area
		if s.v.Style.Shown.Has(view.Caption) {
			footer.Caption = captions[i]
		}
		footers = append(footers, footer)
		if p.isStoryboard() || g.header > 0 {
			s.Box(r, 0, 0.8*s.Scale, s.Theme.Faint)
		}
		if g.header > 0 {
			s.drawPaneTitle(shown, r.Y-g.header/2, sizes.caption)
		}
		r.Y += r.H
		r.Y += s.writeBlock(r, footer.Caption, render.Regular, sizes.caption, s.Theme.Ink)
		s.writeBlock(r, footer.Notes, render.Regular, widget.Small, s.Theme.Muted)
	}
	if !p.isStoryboard() {
		return footers
	}
	s.writeBlock(g.tileAt(index), p.heading(index), render.Bold, sizes.label, s.Theme.Ink)
	if s.v.Style.Shown.Has(view.Legend) {
		s.drawTileBar(p, index, g)
	}
	return footers
}

// drawMarks draws a picture at its pane's own scale, and returns its notes as sentences.
func (s *Sheet) drawMarks(p *pane.Pane) string {
	own := s.Scale
	defer func() { s.Scale = own }()
	s.Scale = p.Scale
	_, notes := s.drawPicture(p)
	var sentences []string
	for _, note := range notes {
		if note != "" {
			sentences = append(sentences, strings.TrimSuffix(note, ".")+".")
		}
	}
	return strings.Join(sentences, " ")
}

// drawPaneTitle says which run a pane shows, with as many of its counts as fit.
func (s *Sheet) drawPaneTitle(p *pane.Pane, y, size float64) {
	title := s.Fit(p.Title, render.Bold, size, p.Area.W)
	x := s.Write(p.Area.X, y, title, render.Bold, size, s.colourOf(p)) + 8*s.Scale
	var notes []string
	if !p.Run.Done() && p.View.Step == p.Run.Len() && !p.View.Style.Unrefined {
		notes = append(notes, "stopped early")
	}
	for _, c := range s.countsOf(p, p.Shown()) {
		notes = append(notes, words.Count(c.value, c.one, c.many))
	}
	for x+s.Measure(strings.Join(notes, ", "), render.Regular, size) > p.Area.X+p.Area.W && len(notes) > 0 {
		notes = notes[:len(notes)-1]
	}
	s.Write(x, y, strings.Join(notes, ", "), render.Regular, size, s.Theme.Muted)
}

// drawTileBar gives a tile its own scale: beside its heading, or if that is full in the corner of its picture.
func (s *Sheet) drawTileBar(p Plate, index int, g grid) {
	tile := g.tileAt(index)
	longest := min(barLength*s.Scale, tile.W/5)
	width := s.widthOfDrawing(func() float64 { return -s.drawScaleBar(0, 0, longest) })
	right, y := tile.X+tile.W-s.Scale, tile.Y+0.75*s.pitch(p.sizes().label)
	if s.Measure(p.heading(index), render.Bold, p.sizes().label)+width+8*s.Scale > tile.W {
		area := s.panes.Lead().Area.Inset(2 * s.Scale)
		right, y = area.X+area.W-3*s.Scale, area.Y+area.H-widget.Small*0.65*s.Scale
		patch := render.Rect{X: right - width - 3*s.Scale, W: width + 6*s.Scale, H: 2 * (area.Y + area.H - y)}
		patch.Y = y - patch.H/2
		s.Box(patch, 2*s.Scale, 0, picture.Fade(s.Theme.Paper, 0.88))
	}
	s.drawScaleBar(right, y, longest)
}
