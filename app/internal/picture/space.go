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

// space draws a picture in three dimensions.
type space struct {
	*frame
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

func (s *space) draw(f *frame) {
	style := &f.v.Style
	*s = space{
		frame:  f,
		pieces: s.pieces[:0], corners: s.corners[:0], clouds: s.clouds[:0], solids: map[int32]solid{}, sites: map[int32]*site{},
		low: vec{math.Inf(1), math.Inf(1), math.Inf(1)}, high: vec{math.Inf(-1), math.Inf(-1), math.Inf(-1)},
	}
	if s.isCut = style.CutAxis > 0; s.isCut {
		// The side nearer to the eye is taken away.
		var axis vec
		axis[style.CutAxis-1] = 1
		sign := math.Copysign(1, s.rotated(axis).dot(s.toEye(s.rotated(axis).times(style.CutAt))))
		s.cut = wall{s.rotated(axis).times(sign), sign * style.CutAt, timeline.None}
	}
	s.small = s.t.NodesAt(s.moment.Step) <= smallScene
	if s.shows(view.Edges) {
		s.explainEdges()
	}
	var near []int32
	if s.focus != timeline.None {
		s.layer = s.layerInSight()
		centre := s.focusIn(s.layer)
		s.hint, near = s.siteOf(centre), s.neighbourhood(centre)
		if s.v.Hurried && !s.small && s.v.Style.Cells == view.FocusCells && !s.isCut {
			near = near[:1] // the first vertex has been no focus for a long while
		} else if s.shows(view.CellFills) {
			s.addCells(near)
		}
	}
	s.addGraph(near)
	if !style.Isolate {
		s.addCloud()
		s.addCages()
	}
	s.drawPieces()
	if s.shows(view.Edges) && s.layer > 0 && !style.Isolate {
		s.drawJoins(func(node int32) bool { return s.t.Nodes[node].Layer == s.layer })
	}
}

// layerInSight is the focus's layer, or an ancestor if that is too small to
// see, or a descendant that the camera is inside.
func (s *space) layerInSight() int32 {
	layer := s.t.Nodes[s.focus].Layer
	if s.focus == s.v.Selected || s.v.Drill != nil {
		return layer
	}
	for i := range int32(s.t.LayersAt(s.moment.Step)) {
		if l := &s.t.Layers[i]; l.Depth > s.t.Layers[layer].Depth && l.Radius > 0.5*s.radius && s.at(l.Centre).norm() < l.Radius/s.radius {
			layer = i
		}
	}
	for layer > 0 && s.t.Layers[layer].Radius/s.radius*s.pixels < minLayer*s.scale {
		layer = s.t.Layers[layer].Parent
	}
	return layer
}

// focusIn returns the node that stands for the focus in a layer.
func (s *space) focusIn(layer int32) int32 {
	node := s.focus
	for s.t.Nodes[node].Layer > layer {
		node = s.t.Layers[s.t.Nodes[node].Layer].Shared
	}
	if s.t.Nodes[node].Layer != layer {
		return s.t.Layers[layer].Centre
	}
	return node
}

// neighbourhood lists a node and its neighbours, and in high dimensions only the nearest.
func (s *space) neighbourhood(node int32) []int32 {
	step := s.moment.Step
	if s.t.Nodes[node].Died <= int32(step) {
		step = int(s.t.Nodes[node].Died) - 1
	}
	near := s.t.Neighbours(node, step, []int32{node})
	slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(s.t.Distance(node, a), s.t.Distance(node, b)) })
	return near[:min(len(near), 64)]
}

func (s *space) addCells(near []int32) {
	style, chosen := &s.v.Style, near
	if s.v.Drill != nil {
		return
	}
	whole := style.Cells != view.FocusCells && !style.Isolate
	if whole || (s.isCut && !style.Isolate) {
		chosen = s.cellsInSight(whole)
	}
	for _, node := range chosen {
		n := &s.t.Nodes[node]
		if n.Kind == engine.Cage || int(n.Solved) > s.moment.Step || s.presence(n.Born, n.Died) == 0 || !s.cell.cutNow(node) {
			continue
		}
		inFull := slices.Contains(near, node) && !whole && !s.isCut
		opacity := map[bool]float64{true: 0.3, false: 0.17}[whole]
		if node == near[0] {
			opacity = 0.62
		}
		s.addSolid(node, opacity, inFull || style.Isolate || whole)
	}
}

// cellsInSight lists the cells that the cut plane may meet, and with whole also
// those behind it, nearest to the camera's centre first.
func (s *space) cellsInSight(whole bool) []int32 {
	type candidate struct {
		node     int32
		distance float64
	}
	var found []candidate
	for node := range int32(s.t.NodesAt(s.moment.Step)) {
		n := &s.t.Nodes[node]
		if n.Layer != s.layer || n.Kind == engine.Cage || (n.Kind != engine.Input && s.v.Style.Cells == view.InputCells) {
			continue
		}
		at, away := s.local(s.t.Place(node))
		wanted := func(reach float64) bool {
			height := s.cut.normal.dot(at) - s.cut.level
			crosses := s.isCut && math.Abs(height) <= reach
			behind := whole && height <= reach
			return away <= reach && (crosses || behind) && s.sees(at, reach)
		}
		if wanted(n.Reach/s.radius) && wanted(s.t.Outradius(node, s.moment.From)/s.radius) {
			found = append(found, candidate{node, at.norm()})
		}
	}
	if limit := map[bool]int{true: maxSolids, false: 4 * maxSolids}[whole]; len(found) > limit {
		s.Notes = append(s.Notes, fmt.Sprintf("Showing the %d cells nearest the centre, of %d in sight", limit, len(found)))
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
func (s *space) addSolid(node int32, opacity float64, inFull bool) {
	c, style := &s.cell, &s.v.Style
	shade := s.theme.Shade(c.aspect(node), s.t.Settings.Tau)
	middle, keep := s.shrinkCentre(), 1-style.Shrink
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
	body, owner := solid{centre: middle}, s.siteOf(node)
	c.faces(func(label int32, corners []vec) {
		if label < 0 || (!inFull && label != section) {
			return
		}
		normal, first := c.walls[label].normal.unit(), len(s.corners)
		for _, at := range corners {
			s.corners, body.radius = append(s.corners, shrunk(at)), max(body.radius, keep*at.plus(-1, middle).norm())
			s.enclose(shrunk(at))
		}
		owner.walls = append(owner.walls, wall{normal, normal.dot(s.corners[first]), c.walls[label].node})
		f := piece{kind: facePiece, node: node, from: int32(first), to: int32(len(s.corners)), stage: backFaces, opacity: float32(opacity)}
		if normal.dot(s.toEye(s.corners[first])) > 0 {
			f.stage = frontFaces
		}
		if f.colour = s.lit(shade, normal); label == section {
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
func (s *space) shrinkCentre() vec {
	if !s.Sliced {
		return s.cell.site
	}
	sum := s.cell.anchor
	for i := range s.cell.polytope.Len() {
		sum = sum.plus(1/float64(s.cell.polytope.Len()), vec(s.cell.polytope.Corner(i)))
	}
	return sum
}

func (s *space) enclose(at vec) {
	spot := s.screen(at)
	if !s.inFront(at) {
		s.low[0], s.low[1], s.high[0], s.high[1] = math.Inf(-1), math.Inf(-1), math.Inf(1), math.Inf(1)
		spot = s.centre
	}
	for k, x := range [3]float64{spot.X, spot.Y, at[2]} {
		s.low[k], s.high[k] = min(s.low[k], x), max(s.high[k], x)
	}
}

func (s *space) isCutAway(at vec) bool {
	return s.isCut && s.cut.normal.dot(at) > s.cut.level+1e-9
}

// addGraph adds the vertices and edges of the neighbourhood, and of a small scene all the rest.
func (s *space) addGraph(near []int32) {
	t, nodes := s.t, near
	if count := t.NodesAt(s.moment.Step); s.small && !s.v.Style.Isolate {
		nodes = nil
		for node := range int32(count) {
			if layer := t.Nodes[node].Layer; layer == s.layer || t.Layers[layer].Radius/s.radius*s.pixels > minLayer*s.scale {
				nodes = append(nodes, node)
			}
		}
	}
	for _, node := range nodes {
		n := &t.Nodes[node]
		at, away := s.local(t.Place(node))
		isNear, presence := slices.Contains(near, node), s.presence(n.Born, n.Died)
		if s.shows(view.Vertices) && presence > 0 && !s.isCutAway(at) && (n.Kind != engine.Cage || s.shows(view.Cages)) {
			size, opacity := markerRadius, presence*max(0.25, s.nearness(away))
			if !isNear && n.Kind != engine.Input {
				size, opacity = 0.65*size, 0.55*opacity
			}
			size = min(size*s.scale, max(2*s.scale, 0.6*t.Inradius(node, s.moment.Step)/s.radius*s.magnify(at)))
			s.place(piece{kind: vertexPiece, node: node, size: float32(size), opacity: float32(opacity)}, at)
		}
		if s.shows(view.Edges) && n.Kind != engine.Cage && n.Layer == s.layer && (isNear || !s.Sliced) && s.v.Drill == nil {
			s.addEdges(node, near)
		}
	}
}

func (s *space) addEdges(node int32, near []int32) {
	t := s.t
	isCentre := len(near) > 0 && node == near[0]
	hasCell := isCentre && !s.Sliced && s.cell.cutNow(node)
	for _, link := range t.Nodes[node].Links {
		opacity := s.presence(link.Born, link.Died)
		betweenInputs := t.Nodes[node].Kind == engine.Input && t.Nodes[link.To].Kind == engine.Input
		switch {
		case opacity == 0:
			continue
		case isCentre && slices.Contains(near, link.To):
			if t.Nodes[link.To].Kind == engine.Cage {
				opacity *= 0.4
			}
		case link.To > node || link.To == near[0] || t.Nodes[link.To].Kind == engine.Cage || !s.small || s.Sliced || s.v.Style.Isolate:
			continue
		case betweenInputs:
			opacity *= 0.5
		case t.NodesAt(s.moment.Step) <= tinyScene:
			opacity *= 0.16
		default:
			continue
		}
		edge := piece{kind: edgePiece, node: node, other: link.To, opacity: float32(opacity), extra: hasCell && !s.cell.touches(link.To)}
		s.placeSegment(edge, s.at(node), s.at(link.To))
	}
}

// addCages draws each layer's sphere as three rings.
func (s *space) addCages() {
	for i := 0; i < s.t.LayersAt(s.moment.Step) && s.shows(view.Cages); i++ {
		l := &s.t.Layers[i]
		if len(l.Cage) == 0 || int(s.t.Nodes[l.Cage[0]].Born) > s.moment.Step {
			continue
		}
		centre, away := s.local(s.t.Place(l.Centre))
		radius := math.Sqrt(l.Radius/s.radius-away) * math.Sqrt(l.Radius/s.radius+away)
		if !(radius < 2) || !s.sees(centre, radius) || (i > 400 && radius*s.pixels < minLayer*s.scale) {
			continue
		}
		radius = max(radius, minLayer*s.scale/s.pixels)
		steps := int(min(64, 8+radius*s.pixels/4))
		for ring := range 3 {
			at := func(step int) vec {
				var a vec
				a[ring], a[(ring+1)%3] = math.Sincos(2 * math.Pi * float64(step) / float64(steps))
				return centre.plus(radius, s.rotated(a))
			}
			for step := range steps {
				s.placeSegment(piece{kind: ringPiece, opacity: 1}, at(step), at(step+1))
			}
		}
	}
}
