package picture

import (
	"math"

	"wellspaced/app/internal/view"
	"wellspaced/engine/cell"
	"wellspaced/render"
)

// drawCageCells tiles the rim of a layer's disc with the cells of its cage, more quietly than the others.
func (p *plane) drawCageCells(layer int32) {
	const sides = 96
	l := &p.t.Layers[layer]
	centre, radius, presence := p.cageCircle(layer)
	if p.t.Input.Dim != 2 || !p.shows(view.CellFills) || !(radius > 0 && radius < hugeCircle) {
		return
	}
	if layer == 0 && p.v.Style.Transparent {
		return
	}
	fill, wall := Mix(p.theme.CageCell, p.theme.good[1], 0.2), p.theme.Wall
	if p.palette.isSet {
		fill = p.theme.Neutral
	}
	if colour, has := p.nodeColour(l.Centre); has && p.v.Style.ColourBy == view.ByLayer {
		fill = Mix(p.theme.Paper, colour, 0.25)
	}
	p.fillCircle(centre, radius, Fade(fill, presence))
	// A cage is a clique that the graph does not store, so each cell is cut from all the others.
	var sites []render.Point
	for _, node := range l.Cage {
		if p.t.Nodes[node].Alive(p.moment.Step) {
			at := p.screen(p.at(node))
			sites = append(sites, render.Point{X: (at.X - centre.X) / radius, Y: (at.Y - centre.Y) / radius})
		}
	}
	var shape cell.Polygon
	for i, site := range sites {
		shape.Reset(1)
		for k := range sides {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / sides)
			shape.Clip(cos, sin, 1, cell.Boundary)
		}
		for k, other := range sites {
			if k != i {
				shape.Clip(other.X-site.X, other.Y-site.Y, 0, int32(k))
			}
		}
		for k, from := range shape.Corners {
			to := shape.Corners[(k+1)%len(shape.Corners)]
			if int(from.Side) > i {
				p.list.Line(render.Point{X: centre.X + radius*from.X, Y: centre.Y + radius*from.Y},
					render.Point{X: centre.X + radius*to.X, Y: centre.Y + radius*to.Y}, p.width(1.3), Fade(wall, presence))
			}
		}
	}
}
