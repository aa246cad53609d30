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

func (s *space) siteOf(node int32) *site {
	found := s.sites[node]
	if found == nil {
		at, away := s.local(s.t.Place(node))
		found = &site{node: node, at: at, away2: away * away, order: -at[2]}
		if s.perspective {
			found.order = found.power(0, 0, eyeDistance)
		}
		s.sites[node] = found
	}
	return found
}

func (s *space) around(own *site) []*site {
	if own.neighbours == nil {
		nodes := s.t.Neighbours(own.node, s.moment.Step, nil)
		if n := &s.t.Nodes[own.node]; n.Kind == engine.Cage { // the cage is a clique that is not stored
			nodes = append(nodes, s.t.Layers[n.Layer].Cage...)
		}
		own.neighbours = make([]*site, 0, len(nodes))
		for _, node := range nodes {
			if s.t.Nodes[node].Alive(s.moment.Step) {
				own.neighbours = append(own.neighbours, s.siteOf(node))
			}
		}
	}
	return own.neighbours
}

// locate walks the graph to the cell that holds a position.
func (s *space) locate(x, y, z float64) *site {
	here := s.hint
	for best := here.power(x, y, z); ; {
		next := here
		for _, other := range s.around(here) {
			if power := other.power(x, y, z); power < best {
				next, best = other, power
			}
		}
		if next == here {
			s.hint = here
			return here
		}
		here = next
	}
}

func (s *space) stageAt(owner *site, x, y, z float64) stage {
	found := insideSolid
	for i := range owner.walls {
		w := &owner.walls[i]
		if height := w.normal[0]*x + w.normal[1]*y + w.normal[2]*z; height > w.level+1e-9 {
			// Does the way to the eye lead farther out?
			if (s.perspective && w.normal[2]*eyeDistance > height) || (!s.perspective && w.normal[2] > 0) {
				return beforeSolid
			}
			found = behindSolid
		}
	}
	return found
}

// clearOrder returns the order of what lies between two positions, if that
// overlaps no solid or is wholly before or behind them all.
func (s *space) clearOrder(a, b vec) (order float64, isClear bool) {
	from, to := s.screen(a), s.screen(b)
	margin := 6 * s.scale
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

func (s *space) add(it piece, corners ...vec) {
	it.from = int32(len(s.corners))
	s.corners = append(s.corners, corners...)
	it.to = int32(len(s.corners))
	s.pieces = append(s.pieces, it)
}

func (s *space) place(it piece, at vec) {
	var isClear bool
	if it.order, isClear = s.clearOrder(at, at); !isClear {
		owner := s.locate(at[0], at[1], at[2])
		it.order, it.stage = owner.order, s.stageAt(owner, at[0], at[1], at[2])
	}
	s.add(it, at)
}

func (s *space) placeSegment(it piece, a, b vec) {
	if s.isCutAway(a) {
		a, b = b, a
	}
	if cut := s.cut; s.isCutAway(a) {
		return
	} else if s.isCutAway(b) {
		b = a.mix(b, (cut.level-cut.normal.dot(a))/cut.normal.dot(b.plus(-1, a)))
	}
	var isClear bool
	if it.order, isClear = s.clearOrder(a, b); isClear {
		s.add(it, a, b)
		return
	}
	owner := s.locate(a[0], a[1], a[2])
	for from, hops := 0.0, 0; owner != nil; hops++ {
		to, next := 1.0, (*site)(nil)
		ownA, ownB := owner.power(a[0], a[1], a[2]), owner.power(b[0], b[1], b[2])
		for _, other := range s.around(owner) {
			atA, atB := other.power(a[0], a[1], a[2])-ownA, other.power(b[0], b[1], b[2])-ownB
			if crossing := atA / (atA - atB); atB < 0 && atB < atA && crossing < to && hops < 200 {
				to, next = max(from, crossing), other
			}
		}
		s.placeWithin(it, owner, a.mix(b, from), a.mix(b, to))
		from, owner = to, next
	}
}

// placeWithin splits a segment within one cell where it enters and leaves the solid there.
func (s *space) placeWithin(it piece, owner *site, a, b vec) {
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
		return s.stageAt(owner, middle[0], middle[1], middle[2])
	}
	for i := 0; i < len(cuts)-1; {
		j := i + 1
		for it.stage = stageOf(i); j < len(cuts)-1 && stageOf(j) == it.stage; j++ {
		}
		s.add(it, a.mix(b, cuts[i]), a.mix(b, cuts[j]))
		i = j
	}
}

// sortPieces orders them back to front.
func (s *space) sortPieces() []int32 {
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

func (s *space) drawPieces() {
	thin := s.lineScale(8 * len(s.solids))
	for _, i := range s.sortPieces() {
		it := &s.pieces[i]
		corners, opacity := s.corners[it.from:it.to], float64(it.opacity)
		switch sharp := clarity(corners[0][2]); it.kind {
		case facePiece:
			s.drawFace(it, corners, thin)
		case edgePiece:
			from, to := s.visible(corners[0], corners[1])
			s.drawEdge(segment{[2]int32{it.node, it.other}, from, to, 1.7 * opacity, it.extra}, 1.1*s.scale)
		case ringPiece:
			s.line(corners[0], corners[1], s.scale, Fade(s.theme.Faint, 0.8*sharp))
		case vertexPiece:
			s.drawVertex(it.node, s.screen(corners[0]), float64(it.size)*(0.7+0.3*sharp), opacity*(0.45+0.55*sharp))
		case cloudPiece:
			s.drawCloud(s.clouds[it.other])
		}
	}
}

func (s *space) drawFace(it *piece, corners []vec, thin float64) {
	opacity := float64(it.opacity)
	if it.stage == backFaces {
		if eye := (vec{2: eyeDistance}); opacity == 1 && !(s.perspective && eye.plus(-1, s.solids[it.node].centre).norm() < s.solids[it.node].radius+4*nearDepth) {
			return
		}
		if opacity < 1 {
			opacity *= 0.6
		}
	}
	points := s.polygonPoints(corners)
	if s.list.Fill(points, Fade(it.colour, opacity)); len(points) >= 3 && (it.stage == frontFaces || opacity == 1) {
		s.hits.addFace(it.node, points)
	}
	if it.stage == frontFaces || len(s.solids) < 100 || opacity == 1 {
		s.loop(corners, thin, Fade(s.theme.Edge, 0.06+0.4*opacity))
	}
}

// lit shades a face by a lamp above the viewer's left shoulder.
func (s *space) lit(shade render.Colour, normal vec) render.Colour {
	light := math.Abs(normal.dot(vec{-0.42, 0.57, 0.7}))
	return Mix(Mix(shade, s.theme.Steiner, 0.1), render.Colour{R: 8, G: 18, B: 44, A: 255}, 0.36*(1-light))
}
