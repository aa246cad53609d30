package picture

import (
	"fmt"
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

// detail says that past so many vertices in sight, a cell under some pixels in radius is only a dot.
func (p *Picture) detail() (vertices int, pixels float64) {
	if p.v.Style.Fine {
		return 30_000, 3.5 * p.scale
	}
	return 1600, 21 * p.scale
}

// sighted is a node that may show in the picture.
type sighted struct {
	node     int32
	detailed bool
	at       render.Point
	away     float64
	room     float64 // its inradius in pixels
}

type segment struct {
	ends    [2]int32
	a, b    render.Point
	opacity float64
	extra   bool
}

// plane is the scratch space of a flat picture.
type plane struct {
	byLayer    [][]sighted
	open       []bool // by layer: it is in sight, and large enough to look into
	detailed   []bool // by node
	segments   []segment
	candidates []int32
	walls      []render.Point // pairs
}

func (p *Picture) drawPlane() {
	layers := p.t.LayersAt(p.moment.Step)
	total := p.gather(layers)
	maxDetailed, _ := p.detail()
	for layer := range int32(layers) {
		if p.plane.open[layer] {
			p.drawLayer(layer, total > maxDetailed)
		}
	}
	if p.shows(view.Cages) && layers < 400 {
		for layer := 1; layer < layers; layer++ {
			if l := &p.t.Layers[layer]; !p.plane.open[layer] && p.plane.open[l.Parent] {
				at, away := p.local(p.t.Place(l.Centre))
				ring := Fade(p.theme.Muted, p.nearness(away)*p.presence(l.Born, timeline.Never))
				p.list.Disc(p.screen(at), minLayer*p.scale*min(1, max(0.5, 600/float64(total))), 1.1*p.scale, ring)
			}
		}
	}
	if p.shows(view.Edges) && total <= maxDetailed {
		p.drawJoins(func(node int32) bool { return p.plane.open[p.t.Nodes[node].Layer] })
	}
	if p.shows(view.Pending) && !p.t.DoneAt(p.moment.Step) {
		p.dots.reset(p.area, dotSpacing*p.scale)
		for row := range p.t.Placed {
			if p.waits(row) {
				if at, _, _, _, away := p.pixel(p.t.Input.At(row), p.zero); p.dots.claim(at) {
					p.drawPendingPoint(at, max(0.35, p.nearness(away)))
				}
			}
		}
	}
}

// gather sorts the nodes in sight by layer, and counts them.
func (p *Picture) gather(layers int) (total int) {
	t, s := p.t, &p.plane
	for len(s.byLayer) < layers {
		s.byLayer, s.open = append(s.byLayer, nil), append(s.open, false)
	}
	for i := range layers {
		l := &t.Layers[i]
		s.byLayer[i], s.open[i] = s.byLayer[i][:0], i == 0
		if radius := l.Radius / p.radius; i > 0 && radius*p.pixels > minLayer*p.scale {
			at, away := p.local(t.Place(l.Centre))
			s.open[i] = away < radius && p.sees(at, radius)
		}
	}
	nodes := t.NodesAt(p.moment.Step)
	s.detailed = append(s.detailed[:0], make([]bool, nodes)...)
	halfW, halfH := (p.area.W/2+8)/p.pixels, (p.area.H/2+8)/p.pixels
	maxDetailed, small := p.detail()
	small *= p.UnitsPerPixel()
	p.dots.reset(p.area, dotSpacing*p.scale)
	for _, i := range p.candidates(nodes, halfW, halfH) {
		n := &t.Nodes[i]
		if !s.open[n.Layer] || int(n.Died) <= p.moment.From {
			continue
		}
		// An edge is at most two outradii long.
		place := t.Place(i)
		at, x, y, _, away := p.pixel(place.Base, place.Offset)
		beyond := math.Abs(x) - halfW
		if other := math.Abs(y) - halfH; other > beyond {
			beyond = other
		}
		if beyond > 0 && int(n.Solved) <= p.moment.From && (beyond*p.radius > 2*n.Reach || beyond*p.radius > 2*t.Outradius(i, p.moment.From)) {
			continue
		}
		// Coarse vertices come first, so most of a crowd is dealt with here.
		if total++; total <= maxDetailed || n.Reach > small || n.Kind == engine.Cage || p.dots.claim(at) {
			s.byLayer[n.Layer] = append(s.byLayer[n.Layer], sighted{node: i, at: at, away: away})
		}
	}
	return total
}

// candidates lists the nodes that the sketch does not rule out, as far off or,
// in a crowd, so small that an earlier dot stands for them.
func (p *Picture) candidates(nodes int, halfW, halfH float64) []int32 {
	sketch, found := &p.t.Sketch, p.plane.candidates[:0]
	if !p.plain {
		for i := range int32(nodes) {
			found = append(found, i)
		}
		p.plane.candidates = found
		return found
	}
	x, y := sketch.At(p.origin)
	units := p.radius / sketch.Unit
	reachX, reachY := float32(1.001*halfW*units+timeline.SketchError), float32(1.001*halfH*units+timeline.SketchError)
	maxDetailed, _ := p.detail()
	tiny := float32(dotSpacing * p.scale / p.pixels * units)
	for i, spot := range sketch.Spots[:nodes] {
		dx, dy, w, h := spot.X-x, spot.Y-y, reachX+2*spot.Reach, reachY+2*spot.Reach
		// One test of all four sides is predicted far better than four.
		if (len(found) < 2*maxDetailed || spot.Reach > tiny) && !(max(dx*dx-w*w, dy*dy-h*h) > 0) {
			found = append(found, int32(i))
		}
	}
	p.plane.candidates = found
	return found
}

func (p *Picture) drawLayer(layer int32, crowded bool) {
	t, s := p.t, &p.plane
	nodes := s.byLayer[layer]
	_, small := p.detail()
	small *= p.UnitsPerPixel()
	for i := range nodes {
		n := &t.Nodes[nodes[i].node]
		large := func() bool { return n.Reach > small && t.Outradius(nodes[i].node, p.moment.Step) > small }
		nodes[i].detailed = !crowded || n.Kind == engine.Cage || large()
		s.detailed[nodes[i].node] = nodes[i].detailed
	}
	p.drawCage(layer, true)
	if l := &t.Layers[layer]; crowded && layer == 0 && !p.Sliced && t.Input.Dim == 2 && p.shows(view.CellFills) {
		// The cells that are only dots lie on a ground of their usual shade.
		p.fillCircle(p.screen(p.at(l.Centre)), 0.45*l.Radius/p.UnitsPerPixel(), p.theme.Shade(0.6*t.Settings.Tau, t.Settings.Tau))
	}
	s.segments, s.walls = s.segments[:0], s.walls[:0]
	for i := range nodes {
		if nodes[i].room = math.Inf(1); nodes[i].detailed && t.Nodes[nodes[i].node].Kind != engine.Cage {
			p.drawCell(&nodes[i])
		}
	}
	for i := 0; i < len(s.walls); i += 2 {
		p.list.Line(s.walls[i], s.walls[i+1], p.lineScale(len(nodes))*1.5, p.theme.Wall)
	}
	p.drawCage(layer, false)
	for _, e := range s.segments {
		p.drawEdge(e, p.lineScale(len(nodes)))
	}
	if p.shows(view.Vertices) {
		p.drawMarkers(nodes)
	}
}

// lineScale thins the lines of a busy picture.
func (p *Picture) lineScale(nodes int) float64 {
	return p.scale * max(0.6, min(1, math.Pow(300/float64(nodes), 0.25)))
}

func (p *Picture) drawEdge(e segment, width float64) {
	switch {
	case e.extra && p.shows(view.ExtraEdges):
		p.dashed(e.a, e.b, 1.6*width, Fade(p.theme.Warning, e.opacity))
	case e.extra:
		p.list.Line(e.a, e.b, width, Fade(p.theme.Edge, 0.16*e.opacity))
	default:
		p.list.Line(e.a, e.b, width, Fade(p.theme.Edge, 0.42*e.opacity))
	}
	p.hits.edges = append(p.hits.edges, e)
}

// drawCage draws the ground that hides a layer's parent, or else its outline.
func (p *Picture) drawCage(layer int32, ground bool) {
	l := &p.t.Layers[layer]
	if len(l.Cage) == 0 || int(p.t.Nodes[l.Cage[0]].Born) > p.moment.Step+1 {
		return
	}
	at, away := p.local(p.t.Place(l.Centre))
	radius, presence := l.Radius/p.radius, p.presence(p.t.Nodes[l.Cage[0]].Born-1, timeline.Never)
	radius = math.Sqrt(radius-away) * math.Sqrt(radius+away) * p.pixels
	switch centre := p.screen(at); {
	case ground && layer > 0 && p.t.Input.Dim == 1:
		height := bandHeight*p.scale + 1
		left, right := max(centre.X-radius, p.area.X), min(centre.X+radius, p.area.X+p.area.W)
		p.list.Box(render.Rect{X: left, Y: centre.Y - height, W: right - left, H: 2 * height}, 0, 0, Fade(p.theme.Paper, presence))
	case ground && layer > 0:
		p.fillCircle(centre, radius, Fade(p.theme.Paper, presence))
	case !ground && p.shows(view.Cages) && p.t.Input.Dim > 1:
		p.circle(centre, radius, 1.2*p.scale, Fade(p.theme.Faint, presence), false)
	}
}

func (p *Picture) drawCell(s *sighted) {
	t, node := p.t, s.node
	n := &t.Nodes[node]
	opacity := p.presence(n.Born, n.Died)
	isCut := int(n.Solved) <= p.moment.Step && opacity > 0 && s.away*p.radius <= n.Reach && p.cutNow(node)
	if isCut {
		s.room = p.inradius * p.pixels
	} else if p.Sliced {
		s.room = 8 * p.scale
	}
	if isCut && p.shows(view.CellFills) {
		p.points = p.points[:0]
		for _, corner := range p.polygon.Corners {
			p.points = append(p.points, p.screenOf(p.anchor[0]+corner.X, p.anchor[1]+corner.Y, 0))
		}
		if opacity = 1; !p.moment.Whole {
			opacity = p.presence(n.Solved, n.Died)
		}
		p.list.Fill(p.points, Fade(p.theme.Shade(p.aspect(node), t.Settings.Tau), opacity))
		p.hits.addFace(node, p.points)
		for i, corner := range p.polygon.Corners {
			if corner.Side < 0 || p.owns(node, p.walls[corner.Side].node) {
				p.plane.walls = append(p.plane.walls, p.points[i], p.points[(i+1)%len(p.points)])
			}
		}
	}
	if p.shows(view.Edges) && p.nearness(s.away) > 0.1 && s.room > 0.8*p.scale {
		p.gatherEdges(s, isCut && !p.Sliced && !p.framed)
	}
}

// owns picks one of two neighbours to draw what they share.
func (p *Picture) owns(node, other int32) bool {
	return other < node || !p.plane.detailed[other] || p.t.Nodes[other].Kind == engine.Cage
}

func (p *Picture) gatherEdges(s *sighted, hasCell bool) {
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
		if opacity *= p.nearness(2 * max(away, s.away)); opacity > 0.1 && len(p.plane.segments) < maxEdges {
			extra := hasCell && !p.touches(link.To)
			p.plane.segments = append(p.plane.segments, segment{[2]int32{s.node, link.To}, s.at, at, opacity, extra})
		}
	}
}

func (p *Picture) drawMarkers(nodes []sighted) {
	for i := range nodes {
		s := &nodes[i]
		n := &p.t.Nodes[s.node]
		opacity := p.presence(n.Born, n.Died)
		if p.Sliced {
			opacity *= max(0.22, p.nearness(s.away))
		}
		switch {
		case !s.detailed:
			p.theme.Marker(p.list, s.at, n.Kind, 1.05*p.scale, opacity)
		case n.Kind == engine.Input || (p.nearness(s.away) > 0.1 && (n.Kind == engine.Steiner || p.shows(view.Cages))):
			room := min(s.room, p.t.Layers[n.Layer].Radius/p.radius*p.pixels/4)
			p.drawVertex(s.node, s.at, p.markerSize(room), opacity)
		}
	}
}

func (p *Picture) drawVertex(node int32, at render.Point, radius, opacity float64) {
	if opacity == 0 || !p.area.Inset(-radius).Contains(at) {
		return
	}
	p.theme.Marker(p.list, at, p.t.Nodes[node].Kind, radius, opacity)
	p.hits.vertices = append(p.hits.vertices, vertexHit{node, at})
	if p.shows(view.Labels) && radius > 0.9*markerRadius*p.scale {
		p.list.Text(render.Point{X: at.X + 1.5*radius, Y: at.Y - radius}, fmt.Sprint(p.t.Nodes[node].ID), render.Regular, 12*p.scale, Fade(p.theme.Ink, opacity))
	}
}

// drawJoins draws the edges that flattening added to the layers in sight.
func (p *Picture) drawJoins(inSight func(node int32) bool) {
	for _, join := range p.t.Joins {
		if int(join.Born) > p.moment.Step {
			break
		}
		if inSight(join.A) && !p.Sliced {
			colour := Fade(p.theme.Edge, 0.2)
			if int(join.Born) > p.moment.From && p.shows(view.Action) {
				colour = Fade(p.theme.Accent, p.growth)
			}
			p.line(p.at(join.A), p.at(join.B), p.scale, colour)
		}
	}
}
