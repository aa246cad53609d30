package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

const (
	maxEdges = 150_000
	// minLayer is the radius in pixels under which a layer is only a ring.
	minLayer   = 7
	dotSpacing = 3
)

// plane draws a flat picture: all of an input in one or two dimensions, or a slice of more.
type plane struct {
	*frame
	sight    sight
	segments []segment
	walls    []render.Point // in pairs
	badWalls []render.Point
	dots     dotGrid
}

func (p *plane) draw(f *frame) {
	p.frame = f
	p.sight.gather(f)
	for layer, isOpen := range p.sight.open {
		if isOpen {
			p.drawLayer(int32(layer))
		}
	}
	if p.sight.crowded && (p.shows(view.CellFills) || p.shows(view.Edges)) {
		p.Notes = append(p.Notes, "The smallest cells are drawn as dots, with no edges")
	}
	if p.shows(view.Edges) {
		p.explainEdges()
	}
	if p.shows(view.Edges) && !p.sight.crowded {
		p.drawJoins(func(node int32) bool { return p.sight.open[p.t.Nodes[node].Layer] })
	}
	if p.shows(view.Pending) && !p.t.DoneAt(p.moment.Step) {
		p.drawPending()
	}
}

func (p *plane) drawPending() {
	p.dots.reset(p.area, dotSpacing*p.scale)
	// A scan of so many takes about 2 ms, and spares the first frame the building of the index.
	const maxScanned = 250_000
	if waiting := p.t.Input.Len() - p.t.Units(timeline.ByInput, p.moment.From); waiting <= maxScanned {
		for row, placed := range p.t.Placed {
			if int(placed) <= p.moment.From || !p.waits(row) {
				continue
			}
			if at, _, _, _, away := p.pixel(p.t.Input.At(row), p.zero); p.dots.claim(at) {
				p.drawPendingPoint(int32(row), at, max(0.35, p.nearness(away)))
			}
		}
		return
	}
	p.noteSample(p.sampleInput(func(row, _ int32, at render.Point, _, _, _, away float64) {
		if p.waits(int(row)) && p.dots.claim(at) {
			p.drawPendingPoint(row, at, max(0.35, p.nearness(away)))
		}
	}))
}

func (p *plane) drawLayer(layer int32) {
	nodes := p.sight.byLayer[layer]
	p.drawGround(layer)
	p.drawCageCells(layer)
	p.segments = p.segments[:0]
	p.walls = p.walls[:0]
	p.badWalls = p.badWalls[:0]
	for i := range nodes {
		if nodes[i].detailed && p.t.Nodes[nodes[i].node].Kind != engine.Cage {
			p.drawCell(&nodes[i])
		}
	}
	width, wall := p.lineScale(len(nodes)), p.theme.Wall
	if !p.shows(view.Edges) { // there is then no line that a wall could be taken for
		wall = p.theme.Faint
	}
	p.drawPairs(p.walls, 1.5*width, wall)
	// Two bad cells side by side would otherwise look like one.
	p.drawPairs(p.badWalls, 1.3*width, p.theme.Warning)
	centre, radius, presence := p.cageCircle(layer)
	if p.shows(view.Cages) && p.t.Input.Dim > 1 {
		p.circle(centre, radius, 1.2*p.scale, Fade(p.theme.Faint, presence), false)
	}
	for _, e := range p.segments {
		p.drawEdge(e, width)
	}
	if p.shows(view.Vertices) {
		p.drawMarkers(nodes)
	}
}

func (p *plane) drawPairs(ends []render.Point, width float64, c render.Colour) {
	for i := 0; i < len(ends); i += 2 {
		p.list.Line(ends[i], ends[i+1], width, c)
	}
}

// cageCircle returns where a layer's sphere meets the picture, and its opacity.
func (p *plane) cageCircle(layer int32) (centre render.Point, pixels, presence float64) {
	l := &p.t.Layers[layer]
	if len(l.Cage) == 0 || int(p.t.Nodes[l.Cage[0]].Born) > p.moment.Step+1 {
		return centre, 0, 0
	}
	at, away := p.local(p.t.Place(l.Centre))
	radius := l.Radius / p.radius
	pixels = math.Sqrt(radius-away) * math.Sqrt(radius+away) * p.pixels
	return p.screen(at), pixels, p.presence(p.t.Nodes[l.Cage[0]].Born-1, timeline.Never)
}

// drawGround hides a layer's parent. What the layer's own cells leave of it is the cells of its cage.
func (p *plane) drawGround(layer int32) {
	centre, radius, presence := p.cageCircle(layer)
	ground := p.theme.Paper
	if p.shows(view.CellFills) {
		ground = p.theme.CageCell
	}
	switch {
	case p.t.Input.Dim == 1 && layer > 0:
		height := bandHeight*p.scale + 1
		left, right := max(centre.X-radius, p.area.X), min(centre.X+radius, p.area.X+p.area.W)
		band := render.Rect{X: left, Y: centre.Y - height, W: right - left, H: 2 * height}
		p.list.Box(band, 0, 0, Fade(ground, presence))
	case p.t.Input.Dim > 1 && (layer > 0 || (p.shows(view.CellFills) && !p.v.Style.Transparent)):
		p.fillCircle(centre, radius, Fade(ground, presence))
	}
	if p.sight.crowded && layer == 0 && !p.Sliced && p.t.Input.Dim == 2 && p.shows(view.CellFills) {
		// The cells that are only dots lie on a ground of their usual shade.
		tau := p.t.Settings.Tau
		p.fillCircle(centre, 0.45*radius, p.theme.Shade(0.6*tau, tau))
	}
}

func (p *plane) drawCell(s *sighted) {
	n := &p.t.Nodes[s.node]
	exists := int(n.Solved) <= p.moment.Step && p.presence(n.Born, n.Died) > 0
	isCut := exists && s.away*p.radius <= n.Reach && p.cell.cutNow(s.node)
	if isCut {
		s.room = p.cell.inradius * p.pixels
	} else if p.Sliced {
		s.room = 8 * p.scale
	}
	if isCut && p.shows(view.CellFills) {
		p.fillCell(s.node)
	}
	if p.shows(view.Edges) && p.nearness(s.away) > 0.1 && s.room > 0.8*p.scale {
		p.gatherEdges(s, isCut && !p.Sliced && !p.cell.framed)
	}
}

// fillCell shades the last cell that was cut, and keeps its walls for later.
func (p *plane) fillCell(node int32) {
	c, n := &p.cell, &p.t.Nodes[node]
	p.points = p.points[:0]
	for _, corner := range c.polygon.Corners {
		p.points = append(p.points, p.screenOf(c.anchor[0]+corner.X, c.anchor[1]+corner.Y, 0))
	}
	aspect := c.aspect(node)
	opacity := 1.0
	if !p.moment.Whole {
		opacity = p.presence(n.Solved, n.Died)
	}
	p.list.Fill(p.points, Fade(p.cellColour(node, aspect), opacity))
	p.hits.addFace(node, p.points)
	for i, corner := range c.polygon.Corners {
		from, to := p.points[i], p.points[(i+1)%len(p.points)]
		if p.warnsOf(aspect) {
			p.badWalls = append(p.badWalls, from, to)
		} else if corner.Side < 0 || p.owns(node, c.walls[corner.Side].node) {
			p.walls = append(p.walls, from, to)
		}
	}
}

// owns picks one of two neighbours to draw what they share: one that has a cell, if only one has.
func (p *plane) owns(node, other int32) bool {
	hasCell := func(node int32) bool { return int(p.t.Nodes[node].Solved) <= p.moment.Step }
	if !p.sight.detailed[other] || p.t.Nodes[other].Kind == engine.Cage {
		return true
	}
	if hasCell(node) != hasCell(other) {
		return hasCell(node)
	}
	return other < node
}

func (p *plane) gatherEdges(s *sighted, hasCell bool) {
	for _, link := range p.t.Nodes[s.node].Links {
		if int(link.Born) > p.moment.Step {
			break
		}
		opacity := p.presence(link.Born, link.Died)
		if opacity == 0 || !p.owns(s.node, link.To) {
			continue
		}
		place := p.t.Place(link.To)
		at, _, _, _, away := p.pixel(place.Base, place.Offset)
		if p.t.Nodes[link.To].Kind == engine.Cage {
			opacity *= 0.45
		}
		opacity *= p.nearness(2 * max(away, s.away))
		extra := hasCell && !p.cell.touches(link.To)
		// In a crowd the dashes would be too short to tell, and too many to draw.
		isLeftOut := extra && p.sight.total > maxDashed && !p.shows(view.ExtraEdges)
		if opacity > 0.1 && len(p.segments) < maxEdges && !isLeftOut {
			p.segments = append(p.segments, segment{[2]int32{s.node, link.To}, s.at, at, opacity, extra})
		}
	}
}

func (p *plane) drawMarkers(nodes []sighted) {
	for i := range nodes {
		s := &nodes[i]
		n := &p.t.Nodes[s.node]
		opacity := p.presence(n.Born, n.Died)
		if p.Sliced {
			opacity *= max(0.22, p.nearness(s.away))
		}
		isHidden := n.Kind == engine.Cage && !p.shows(view.Cages)
		switch {
		case !s.detailed:
			p.marker(s.node, s.at, 1.05*p.scale, opacity)
		case n.Kind == engine.Input || (p.nearness(s.away) > 0.1 && !isHidden):
			room := min(s.room, p.t.Layers[n.Layer].Radius/p.radius*p.pixels/4)
			p.drawVertex(s.node, s.at, p.markerSize(room), opacity)
		}
	}
}
