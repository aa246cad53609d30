package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// drawCageCells tiles the rim of a layer's disc with the cells of its cage, more quietly than the others.
func (p *plane) drawCageCells(layer int32) {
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
	// The vertices lie on one circle, so each wall runs from its centre, halfway between two of them.
	var angles []float64
	for _, node := range l.Cage {
		if p.t.Nodes[node].Alive(p.moment.Step) {
			at := p.screen(p.at(node))
			angles = append(angles, math.Atan2(at.Y-centre.Y, at.X-centre.X))
		}
	}
	if len(angles) < 2 {
		return
	}
	slices.Sort(angles)
	angles = append(angles, angles[0]+2*math.Pi)
	for i := range len(angles) - 1 {
		sin, cos := math.Sincos((angles[i] + angles[i+1]) / 2)
		rim := render.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
		p.list.Line(centre, rim, p.width(1.3), Fade(wall, presence))
	}
}
