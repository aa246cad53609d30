package picture

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/engine"
	"wellspaced/render"
)

// There is no depth buffer, and vector formats have none either. Instead, any
// ray from the eye meets Voronoi cells in the order of their sites' distance
// from the eye. So every piece is given to the cell that it lies in, edges are
// split where they leave one, and within a cell the pieces fall into stages.

type stage uint8

const (
	behindSolid stage = iota
	backFaces
	insideSolid
	frontFaces
	beforeSolid
)

type pieceKind uint8

const (
	facePiece pieceKind = iota
	edgePiece
	ringPiece
	vertexPiece
	cloudPiece
)

// piece is a face, a point or part of a line, with its corners in space.corners.
type piece struct {
	order         float64 // of its cell: higher is drawn first
	node, other   int32
	from, to      int32
	size, opacity float32
	colour        render.Colour
	kind          pieceKind
	stage         stage
	extra         bool
}

// site is a node of the layer whose cells are drawn.
type site struct {
	node       int32
	at         vec
	away2      float64
	order      float64
	neighbours []*site
	walls      []wall                 // of its solid, if it has one
	clouds     [beforeSolid + 1]int32 // by stage, from 1
}

func (s *site) power(x, y, z float64) float64 {
	x, y, z = x-s.at[0], y-s.at[1], z-s.at[2]
	return x*x + y*y + z*z + s.away2
}

func (p *Picture) siteOf(node int32) *site {
	s := p.space.sites[node]
	if s == nil {
		at, away := p.local(p.t.Place(node))
		s = &site{node: node, at: at, away2: away * away, order: -at[2]}
		if p.perspective {
			s.order = s.power(0, 0, eyeDistance)
		}
		p.space.sites[node] = s
	}
	return s
}

func (p *Picture) around(s *site) []*site {
	if s.neighbours == nil {
		nodes := p.t.Neighbours(s.node, p.moment.Step, nil)
		if n := &p.t.Nodes[s.node]; n.Kind == engine.Cage { // the cage is a clique that is not stored
			nodes = append(nodes, p.t.Layers[n.Layer].Cage...)
		}
		s.neighbours = make([]*site, 0, len(nodes))
		for _, node := range nodes {
			if p.t.Nodes[node].Alive(p.moment.Step) {
				s.neighbours = append(s.neighbours, p.siteOf(node))
			}
		}
	}
	return s.neighbours
}

// locate walks the graph to the cell that holds a position.
func (p *Picture) locate(x, y, z float64) *site {
	here := p.space.hint
	for best := here.power(x, y, z); ; {
		next := here
		for _, s := range p.around(here) {
			if power := s.power(x, y, z); power < best {
				next, best = s, power
			}
		}
		if next == here {
			p.space.hint = here
			return here
		}
		here = next
	}
}

func (p *Picture) stageAt(owner *site, x, y, z float64) stage {
	found := insideSolid
	for i := range owner.walls {
		w := &owner.walls[i]
		if height := w.normal[0]*x + w.normal[1]*y + w.normal[2]*z; height > w.level+1e-9 {
			// Does the way to the eye lead farther out?
			if (p.perspective && w.normal[2]*eyeDistance > height) || (!p.perspective && w.normal[2] > 0) {
				return beforeSolid
			}
			found = behindSolid
		}
	}
	return found
}

// clearOrder returns the order of what lies between two positions, if that
// overlaps no solid or is wholly before or behind them all.
func (p *Picture) clearOrder(a, b vec) (order float64, isClear bool) {
	s := &p.space
	from, to := p.screen(a), p.screen(b)
	margin := 6 * p.scale
	switch {
	case len(s.solids) == 0 || max(a[2], b[2]) < s.low[2]:
		return math.Inf(1), true
	case min(a[2], b[2]) > s.high[2]:
		return math.Inf(-1), true
	}
	aside := max(from.X, to.X) < s.low[0]-margin || min(from.X, to.X) > s.high[0]+margin ||
		max(from.Y, to.Y) < s.low[1]-margin || min(from.Y, to.Y) > s.high[1]+margin
	return math.Inf(1), aside
}

func (p *Picture) add(it piece, corners ...vec) {
	s := &p.space
	it.from = int32(len(s.corners))
	s.corners = append(s.corners, corners...)
	it.to = int32(len(s.corners))
	s.pieces = append(s.pieces, it)
}

func (p *Picture) place(it piece, at vec) {
	var isClear bool
	if it.order, isClear = p.clearOrder(at, at); !isClear {
		owner := p.locate(at[0], at[1], at[2])
		it.order, it.stage = owner.order, p.stageAt(owner, at[0], at[1], at[2])
	}
	p.add(it, at)
}

func (p *Picture) placeSegment(it piece, a, b vec) {
	if p.isCutAway(a) {
		a, b = b, a
	}
	if cut := p.space.cut; p.isCutAway(a) {
		return
	} else if p.isCutAway(b) {
		b = a.mix(b, (cut.level-cut.normal.dot(a))/cut.normal.dot(b.plus(-1, a)))
	}
	var isClear bool
	if it.order, isClear = p.clearOrder(a, b); isClear {
		p.add(it, a, b)
		return
	}
	owner := p.locate(a[0], a[1], a[2])
	for from, hops := 0.0, 0; owner != nil; hops++ {
		to, next := 1.0, (*site)(nil)
		ownA, ownB := owner.power(a[0], a[1], a[2]), owner.power(b[0], b[1], b[2])
		for _, s := range p.around(owner) {
			atA, atB := s.power(a[0], a[1], a[2])-ownA, s.power(b[0], b[1], b[2])-ownB
			if crossing := atA / (atA - atB); atB < 0 && atB < atA && crossing < to && hops < 200 {
				to, next = max(from, crossing), s
			}
		}
		p.placeWithin(it, owner, a.mix(b, from), a.mix(b, to))
		from, owner = to, next
	}
}

// placeWithin splits a segment within one cell where it enters and leaves the solid there.
func (p *Picture) placeWithin(it piece, owner *site, a, b vec) {
	it.order = owner.order
	cuts := []float64{0, 1}
	// Between two walls' planes a segment cannot change its stage.
	for _, w := range owner.walls {
		if ha, hb := w.normal.dot(a)-w.level, w.normal.dot(b)-w.level; (ha > 0) != (hb > 0) {
			cuts = append(cuts, ha/(ha-hb))
		}
	}
	slices.Sort(cuts)
	stageOf := func(i int) stage {
		middle := a.mix(b, (cuts[i]+cuts[i+1])/2)
		return p.stageAt(owner, middle[0], middle[1], middle[2])
	}
	for i := 0; i < len(cuts)-1; {
		j := i + 1
		for it.stage = stageOf(i); j < len(cuts)-1 && stageOf(j) == it.stage; j++ {
		}
		p.add(it, a.mix(b, cuts[i]), a.mix(b, cuts[j]))
		i = j
	}
}

// sortPieces orders them back to front.
func (p *Picture) sortPieces() []int32 {
	s := &p.space
	sorted, depths := make([]int32, len(s.pieces)), make([]float64, len(s.pieces))
	for i := range s.pieces {
		it := &s.pieces[i]
		sorted[i], depths[i] = int32(i), (s.corners[it.from][2]+s.corners[it.to-1][2])/2
		switch it.kind {
		case vertexPiece: // a marker covers the ends of its own edges
			depths[i] += 0.03
		case cloudPiece:
			depths[i] = math.Inf(-1)
		}
	}
	slices.SortFunc(sorted, func(i, j int32) int {
		switch a, b := &s.pieces[i], &s.pieces[j]; {
		case a.order != b.order:
			return cmp.Compare(b.order, a.order)
		case a.stage != b.stage:
			return int(a.stage) - int(b.stage)
		case depths[i] != depths[j]:
			return cmp.Compare(depths[i], depths[j])
		}
		return int(i - j)
	})
	return sorted
}

func (p *Picture) drawPieces() {
	s := &p.space
	thin := p.lineScale(8 * len(s.solids))
	for _, i := range p.sortPieces() {
		it := &s.pieces[i]
		corners, opacity := s.corners[it.from:it.to], float64(it.opacity)
		switch sharp := clarity(corners[0][2]); it.kind {
		case facePiece:
			p.drawFace(it, corners, thin)
		case edgePiece:
			from, to := p.visible(corners[0], corners[1])
			p.drawEdge(segment{[2]int32{it.node, it.other}, from, to, 1.7 * opacity, it.extra}, 1.1*p.scale)
		case ringPiece:
			p.line(corners[0], corners[1], p.scale, Fade(p.theme.Faint, 0.8*sharp))
		case vertexPiece:
			p.drawVertex(it.node, p.screen(corners[0]), float64(it.size)*(0.7+0.3*sharp), opacity*(0.45+0.55*sharp))
		case cloudPiece:
			p.drawCloud(s.clouds[it.other])
		}
	}
}

func (p *Picture) drawFace(it *piece, corners []vec, thin float64) {
	opacity := float64(it.opacity)
	if it.stage == backFaces {
		if eye := (vec{2: eyeDistance}); opacity == 1 && !(p.perspective && eye.plus(-1, p.space.solids[it.node].centre).norm() < p.space.solids[it.node].radius+4*nearDepth) {
			return
		}
		if opacity < 1 {
			opacity *= 0.6
		}
	}
	points := p.polygonPoints(corners)
	if p.list.Fill(points, Fade(it.colour, opacity)); len(points) >= 3 && (it.stage == frontFaces || opacity == 1) {
		p.hits.addFace(it.node, points)
	}
	if it.stage == frontFaces || len(p.space.solids) < 100 || opacity == 1 {
		p.loop(corners, thin, Fade(p.theme.Edge, 0.06+0.4*opacity))
	}
}

// lit shades a face by a lamp above the viewer's left shoulder.
func (p *Picture) lit(shade render.Colour, normal vec) render.Colour {
	light := math.Abs(normal.dot(vec{-0.42, 0.57, 0.7}))
	return Mix(Mix(shade, p.theme.Steiner, 0.1), render.Colour{R: 8, G: 18, B: 44, A: 255}, 0.36*(1-light))
}

// Gizmo draws the input's axes as the camera sees them.
func (p *Picture) Gizmo(centre render.Point, names []string) {
	for i, name := range names {
		var axis vec
		axis[i] = 1
		a := p.rotated(axis)
		tip := func(length float64) render.Point {
			return render.Point{X: centre.X + length*p.scale*a[0], Y: centre.Y - length*p.scale*a[1]}
		}
		colour := Mix(p.theme.Faint, p.theme.Ink, 0.5+a[2]/2)
		p.list.Line(centre, tip(24), 1.8*p.scale, colour)
		at := tip(35)
		p.list.Text(render.Point{X: at.X - render.Bold.Width(name, 12*p.scale)/2, Y: at.Y + 4*p.scale}, name, render.Bold, 12*p.scale, colour)
	}
}
