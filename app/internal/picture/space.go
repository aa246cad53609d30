package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

const (
	maxSolids = 2500
	// Up to smallScene vertices, the context shows Steiner points and the edges
	// between inputs too, and up to tinyScene every edge.
	smallScene, tinyScene = 700, 90
)

// solid is a cell that is drawn, after shrinking and cutting.
type solid struct {
	centre vec
	radius float64
}

// space is the scratch space of a picture in three dimensions.
type space struct {
	layer   int32 // the one whose cells are drawn
	pieces  []piece
	corners []vec
	clouds  [][]dot
	solids  map[int32]solid
	sites   map[int32]*site
	hint    *site
	// The box that holds every solid: in pixels for x and y, and as depth for z.
	low, high vec
	cut       wall
	isCut     bool
	small     bool
}

func (p *Picture) drawSpace() {
	s, style := &p.space, &p.v.Style
	*s = space{
		pieces: s.pieces[:0], corners: s.corners[:0], clouds: s.clouds[:0], solids: map[int32]solid{}, sites: map[int32]*site{},
		low: vec{math.Inf(1), math.Inf(1), math.Inf(1)}, high: vec{math.Inf(-1), math.Inf(-1), math.Inf(-1)},
	}
	if s.isCut = style.CutAxis > 0; s.isCut {
		// The side nearer to the eye is taken away.
		var axis vec
		axis[style.CutAxis-1] = 1
		sign := math.Copysign(1, p.rotated(axis).dot(p.toEye(p.rotated(axis).times(style.CutAt))))
		s.cut = wall{p.rotated(axis).times(sign), sign * style.CutAt, timeline.None}
	}
	s.small = p.t.NodesAt(p.moment.Step) <= smallScene*map[bool]int{true: 5, false: 1}[p.beside]
	var near []int32
	if p.focus != timeline.None {
		s.layer = p.layerInSight()
		centre := p.focusIn(s.layer)
		s.hint, near = p.siteOf(centre), p.neighbourhood(centre)
		if p.v.Hurried && !s.small && p.v.Style.Cells == view.FocusCells && !s.isCut {
			near = near[:1] // the first vertex has been no focus for a long while
		} else if p.shows(view.CellFills) {
			p.addCells(near)
		}
	}
	p.addGraph(near)
	if !style.Isolate {
		p.addCloud()
		p.addCages()
	}
	p.drawPieces()
	if p.shows(view.Edges) && s.layer > 0 && !style.Isolate {
		p.drawJoins(func(node int32) bool { return p.t.Nodes[node].Layer == s.layer })
	}
}

// layerInSight is the focus's layer, or an ancestor if that is too small to
// see, or a descendant that the camera is inside.
func (p *Picture) layerInSight() int32 {
	layer := p.t.Nodes[p.focus].Layer
	if p.focus == p.v.Selected || p.v.Drill != nil {
		return layer
	}
	for i := range int32(p.t.LayersAt(p.moment.Step)) {
		if l := &p.t.Layers[i]; l.Depth > p.t.Layers[layer].Depth && l.Radius > 0.5*p.radius && p.at(l.Centre).norm() < l.Radius/p.radius {
			layer = i
		}
	}
	for layer > 0 && p.t.Layers[layer].Radius/p.radius*p.pixels < minLayer*p.scale {
		layer = p.t.Layers[layer].Parent
	}
	return layer
}

// focusIn returns the node that stands for the focus in a layer.
func (p *Picture) focusIn(layer int32) int32 {
	node := p.focus
	for p.t.Nodes[node].Layer > layer {
		node = p.t.Layers[p.t.Nodes[node].Layer].Shared
	}
	if p.t.Nodes[node].Layer != layer {
		return p.t.Layers[layer].Centre
	}
	return node
}

// neighbourhood lists a node and its neighbours, and in high dimensions only the nearest.
func (p *Picture) neighbourhood(node int32) []int32 {
	step := p.moment.Step
	if p.t.Nodes[node].Died <= int32(step) {
		step = int(p.t.Nodes[node].Died) - 1
	}
	near := p.t.Neighbours(node, step, []int32{node})
	slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(p.t.Distance(node, a), p.t.Distance(node, b)) })
	return near[:min(len(near), 64)]
}

func (p *Picture) addCells(near []int32) {
	style, chosen := &p.v.Style, near
	if p.v.Drill != nil {
		return
	}
	whole := style.Cells != view.FocusCells && !style.Isolate
	if whole || (p.space.isCut && !style.Isolate) {
		chosen = p.cellsInSight(whole)
	}
	for _, node := range chosen {
		n := &p.t.Nodes[node]
		if n.Kind == engine.Cage || int(n.Solved) > p.moment.Step || p.presence(n.Born, n.Died) == 0 || !p.cutNow(node) {
			continue
		}
		inFull := slices.Contains(near, node) && !whole && !p.space.isCut
		opacity := map[bool]float64{true: 0.3, false: 0.17}[whole]
		if node == near[0] {
			opacity = 0.62
		}
		p.addSolid(node, opacity, inFull || style.Isolate || whole)
	}
}

// cellsInSight lists the cells that the cut plane may meet, and with whole also
// those behind it, nearest to the camera's centre first.
func (p *Picture) cellsInSight(whole bool) []int32 {
	type candidate struct {
		node     int32
		distance float64
	}
	var found []candidate
	s := &p.space
	for node := range int32(p.t.NodesAt(p.moment.Step)) {
		n := &p.t.Nodes[node]
		if n.Layer != s.layer || n.Kind == engine.Cage || (n.Kind != engine.Input && p.v.Style.Cells == view.InputCells) {
			continue
		}
		at, away := p.local(p.t.Place(node))
		wanted := func(reach float64) bool {
			height := s.cut.normal.dot(at) - s.cut.level
			crosses := s.isCut && math.Abs(height) <= reach
			behind := whole && height <= reach
			return away <= reach && (crosses || behind) && p.sees(at, reach)
		}
		if wanted(n.Reach/p.radius) && wanted(p.t.Outradius(node, p.moment.From)/p.radius) {
			found = append(found, candidate{node, at.norm()})
		}
	}
	if limit := map[bool]int{true: maxSolids, false: 4 * maxSolids}[whole]; len(found) > limit {
		p.Notes = append(p.Notes, fmt.Sprintf("Showing the %d cells nearest the centre, of %d in sight", limit, len(found)))
		slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
		found = found[:limit]
	}
	nodes := make([]int32, 0, len(found))
	for _, c := range found {
		nodes = append(nodes, c.node)
	}
	return nodes
}

// addSolid adds the faces of the last cell, or only its cross-section.
func (p *Picture) addSolid(node int32, opacity float64, inFull bool) {
	s, c, style := &p.space, &p.cutter, &p.v.Style
	shade := p.theme.Shade(p.aspect(node), p.t.Settings.Tau)
	middle, keep := p.shrinkCentre(), 1-style.Shrink
	if !inFull || c.framed {
		keep = 1
	}
	shrunk := func(at vec) vec { return middle.mix(at, keep) }
	section := int32(len(c.walls))
	if s.isCut {
		// The cut is moved to where shrinking will bring it back.
		level := s.cut.normal.dot(middle) + (s.cut.level-s.cut.normal.dot(middle))/keep - s.cut.normal.dot(c.anchor)
		c.walls = append(c.walls, wall{s.cut.normal, level, timeline.None})
		c.polytope.Clip(s.cut.normal[:], level, section)
	}
	body, owner := solid{centre: middle}, p.siteOf(node)
	p.faces(func(label int32, corners []vec) {
		if label < 0 || (!inFull && label != section) {
			return
		}
		normal, first := c.walls[label].normal.unit(), len(s.corners)
		for _, at := range corners {
			s.corners, body.radius = append(s.corners, shrunk(at)), max(body.radius, keep*at.plus(-1, middle).norm())
			p.enclose(shrunk(at))
		}
		owner.walls = append(owner.walls, wall{normal, normal.dot(s.corners[first]), c.walls[label].node})
		f := piece{kind: facePiece, node: node, from: int32(first), to: int32(len(s.corners)), stage: backFaces, opacity: float32(opacity)}
		if normal.dot(p.toEye(s.corners[first])) > 0 {
			f.stage = frontFaces
		}
		if f.colour = p.lit(shade, normal); label == section {
			f.colour, f.opacity = shade, 0.8
		}
		if style.Solid {
			f.opacity = 1
		}
		f.order = owner.order
		s.pieces = append(s.pieces, f)
	})
	if len(owner.walls) > 0 {
		s.solids[node] = body
	}
}

// shrinkCentre is the site, or in a slice, which may miss the site, the mean corner.
func (p *Picture) shrinkCentre() vec {
	if !p.Sliced {
		return p.site
	}
	sum := p.anchor
	for i := range p.polytope.Len() {
		sum = sum.plus(1/float64(p.polytope.Len()), vec(p.polytope.Corner(i)))
	}
	return sum
}

func (p *Picture) enclose(at vec) {
	s, spot := &p.space, p.screen(at)
	if !p.inFront(at) {
		s.low[0], s.low[1], s.high[0], s.high[1] = math.Inf(-1), math.Inf(-1), math.Inf(1), math.Inf(1)
		spot = p.centre
	}
	for k, x := range [3]float64{spot.X, spot.Y, at[2]} {
		s.low[k], s.high[k] = min(s.low[k], x), max(s.high[k], x)
	}
}

func (p *Picture) isCutAway(at vec) bool {
	return p.space.isCut && p.space.cut.normal.dot(at) > p.space.cut.level+1e-9
}

// addGraph adds the vertices and edges of the neighbourhood, and of a small scene all the rest.
func (p *Picture) addGraph(near []int32) {
	t, nodes := p.t, near
	if count := t.NodesAt(p.moment.Step); p.space.small && !p.v.Style.Isolate {
		nodes = nil
		for node := range int32(count) {
			if layer := t.Nodes[node].Layer; layer == p.space.layer || t.Layers[layer].Radius/p.radius*p.pixels > minLayer*p.scale {
				nodes = append(nodes, node)
			}
		}
	}
	for _, node := range nodes {
		n := &t.Nodes[node]
		at, away := p.local(t.Place(node))
		isNear, presence := slices.Contains(near, node), p.presence(n.Born, n.Died)
		if p.shows(view.Vertices) && presence > 0 && !p.isCutAway(at) && (n.Kind != engine.Cage || p.shows(view.Cages)) {
			size, opacity := markerRadius, presence*max(0.25, p.nearness(away))
			if !isNear && n.Kind != engine.Input {
				size, opacity = 0.65*size, 0.55*opacity
			}
			size = min(size*p.scale, max(2*p.scale, 0.6*t.Inradius(node, p.moment.Step)/p.radius*p.magnify(at)))
			p.place(piece{kind: vertexPiece, node: node, size: float32(size), opacity: float32(opacity)}, at)
		}
		if p.shows(view.Edges) && n.Kind != engine.Cage && n.Layer == p.space.layer && (isNear || !p.Sliced) && p.v.Drill == nil {
			p.addEdges(node, near)
		}
	}
}

func (p *Picture) addEdges(node int32, near []int32) {
	t := p.t
	isCentre := len(near) > 0 && node == near[0]
	hasCell := isCentre && !p.Sliced && p.cutNow(node)
	for _, link := range t.Nodes[node].Links {
		opacity := p.presence(link.Born, link.Died)
		betweenInputs := t.Nodes[node].Kind == engine.Input && t.Nodes[link.To].Kind == engine.Input
		switch {
		case opacity == 0:
			continue
		case isCentre && slices.Contains(near, link.To):
			if t.Nodes[link.To].Kind == engine.Cage {
				opacity *= 0.4
			}
		case link.To > node || link.To == near[0] || t.Nodes[link.To].Kind == engine.Cage || !p.space.small || p.Sliced || p.v.Style.Isolate:
			continue
		case betweenInputs:
			opacity *= 0.5
		case p.beside || t.NodesAt(p.moment.Step) <= tinyScene:
			opacity *= 0.16
		default:
			continue
		}
		edge := piece{kind: edgePiece, node: node, other: link.To, opacity: float32(opacity), extra: hasCell && !p.touches(link.To)}
		p.placeSegment(edge, p.at(node), p.at(link.To))
	}
}

// addCages draws each layer's sphere as three rings.
func (p *Picture) addCages() {
	for i := 0; i < p.t.LayersAt(p.moment.Step) && p.shows(view.Cages); i++ {
		l := &p.t.Layers[i]
		if len(l.Cage) == 0 || int(p.t.Nodes[l.Cage[0]].Born) > p.moment.Step {
			continue
		}
		centre, away := p.local(p.t.Place(l.Centre))
		radius := math.Sqrt(l.Radius/p.radius-away) * math.Sqrt(l.Radius/p.radius+away)
		if !(radius < 2) || !p.sees(centre, radius) || (i > 400 && radius*p.pixels < minLayer*p.scale) {
			continue
		}
		radius = max(radius, minLayer*p.scale/p.pixels)
		steps := int(min(64, 8+radius*p.pixels/4))
		for ring := range 3 {
			at := func(step int) vec {
				var a vec
				a[ring], a[(ring+1)%3] = math.Sincos(2 * math.Pi * float64(step) / float64(steps))
				return centre.plus(radius, p.rotated(a))
			}
			for step := range steps {
				p.placeSegment(piece{kind: ringPiece, opacity: 1}, at(step), at(step+1))
			}
		}
	}
}
