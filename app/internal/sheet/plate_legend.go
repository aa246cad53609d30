package sheet

import (
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// The spacing of a plate's legend, in units.
const legendPitch, legendGap = 17, 11

// legendItem is a piece of a legend that stays on one row. Items of one name are the same.
type legendItem struct {
	name string
	// draw starts at x and returns where it ends. It may shorten itself so as not to pass the limit.
	draw func(x, y, limit float64) (end float64)
}

// widthOfDrawing runs a function that returns a width, and throws away what it draws.
func (s *Sheet) widthOfDrawing(draw func() float64) float64 {
	own := s.List
	defer func() { s.List = own }()
	s.List = &render.List{}
	return draw()
}

// plateLegend explains what any of the tiles shows: colours, then marks, then the scale.
func (s *Sheet) plateLegend(p Plate) (items []legendItem) {
	add := func(more ...legendItem) {
		for _, item := range more {
			if !slices.ContainsFunc(items, func(other legendItem) bool { return other.name == item.name }) {
				items = append(items, item)
			}
		}
	}
	for i := range p.Tiles {
		add(s.colourItems(p, i)...)
	}
	for _, tile := range p.Tiles {
		s.turnTo(tile.Panes)
		for _, e := range s.legendEntries() {
			add(s.itemOf(e))
		}
	}
	if !p.isStoryboard() {
		add(legendItem{"scale bar", func(x, y, _ float64) float64 {
			longest := 0.6 * barLength * s.Scale
			end := x + s.widthOfDrawing(func() float64 { return -s.drawScaleBar(0, 0, longest) })
			s.drawScaleBar(end, y, longest)
			return end
		}})
	}
	return items
}

func (s *Sheet) itemOf(e legendEntry) legendItem {
	return legendItem{"entry " + e.label, func(x, y, limit float64) float64 {
		e.draw(render.Point{X: x + e.width*s.Scale/2, Y: y})
		x += (e.width + 4) * s.Scale
		label := s.Fit(e.label, render.Regular, widget.Small, limit-x)
		return s.Write(x, y, label, render.Regular, widget.Small, s.Theme.Muted)
	}}
}

// colourItems explains a tile's colours. A ramp whose ends differ between the tiles carries the tile's letter.
func (s *Sheet) colourItems(p Plate, index int) (items []legendItem) {
	panes := p.Tiles[index].Panes
	scale, isAspect := panes.Lead().Picture.Colouring()
	if style := p.style(); isAspect && (!style.Shown.Has(view.CellFills) || style.Unshaded) {
		return nil
	}
	if isAspect {
		return []legendItem{{"aspect", func(x, y, _ float64) float64 {
			s.turnTo(panes)
			return s.drawRamp(x, y)
		}}}
	}
	differs := func(other Tile) bool {
		theirs, _ := other.Panes.Lead().Picture.Colouring()
		return theirs.Low != scale.Low || theirs.High != scale.High
	}
	ramp := picture.Scale{Title: scale.Title, Low: scale.Low, High: scale.High}
	if slices.ContainsFunc(p.Tiles, differs) {
		ramp.Title = letterOf(index) + " " + ramp.Title
	}
	items = append(items, legendItem{"scale " + ramp.Title, func(x, y, limit float64) float64 {
		s.turnTo(panes)
		return s.drawScale(ramp, x, y, limit) - 10*s.Scale
	}})
	for _, key := range scale.Kinds {
		items = append(items, s.itemOf(legendEntry{key.Label, 9, func(at render.Point) { s.drawSwatch(at, key) }}))
	}
	return items
}

// flowLegend sets items in rows, as far as the area goes, and returns how many rows they all need.
func (s *Sheet) flowLegend(r render.Rect, items []legendItem) (rows int) {
	limit := r.X + r.W
	x := limit
	for _, item := range items {
		if x+s.widthOfDrawing(func() float64 { return item.draw(0, 0, r.W) }) > limit {
			x = r.X
			rows++
		}
		y := r.Y + (float64(rows)-0.5)*legendPitch*s.Scale
		draw := func() float64 { return item.draw(x, y, limit) }
		if y < r.Y+r.H {
			x = draw() + legendGap*s.Scale
		} else {
			x = s.widthOfDrawing(draw) + legendGap*s.Scale
		}
	}
	return rows
}
