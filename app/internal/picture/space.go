package picture

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

const (
	// maxSheer is how many cells can be seen through before they are only a fog.
	maxSheer = 2500
	// Up to smallScene vertices, the context shows the Steiner points too.
	smallScene = 700
	// maxGrowing is the largest input whose cutaway is made afresh for each frame of a hurried run.
	maxGrowing = 3000
	// maxBuried is how many points of a large input may be near the camera, for those inside a cutaway to be hinted at.
	maxBuried = 250
)

// space draws a picture in three dimensions. It is either a block of cells, or one step's subject in its context.
type space struct {
	*frame
	block   block
	single  mould
	cloud   cloud
	relief  relief
	covered coverage
	balls   []*dot // the large ones in sight, which hide what is drawn later

	cut        cutPlane
	hasBlock   bool
	hasSubject bool
	culls      bool // facets are tested against covered
	listsAll   bool // every vertex is drawn from the graph
	isSparse   bool // few input points are near the camera
	isCrowd    bool // the input fills space
	isDense    bool // or else it has points enough to make a shape
}

func (s *space) draw(f *frame, told *story.Story) {
	s.frame = f
	s.cloud.dots, s.balls = s.cloud.dots[:0], s.balls[:0]
	s.cloud.buried = s.cloud.buried[:0]
	s.cloud.isSmooth = false
	s.hasBlock = s.wantsBlock()
	s.hasSubject = false
	s.culls = false
	s.cut, s.isCrowd = s.cutOf(s.hasBlock), s.fillsSpace()
	s.isSparse = s.hasBlock && s.hasFewNear()
	s.isDense = !s.isCrowd && s.t.Input.Len() > manyPoints
	s.listsAll = !s.hasBlock && s.t.NodesAt(s.moment.Step) <= smallScene
	centre := s.addCells(told)
	near := s.neighbourhood(centre)
	s.addVertices(near)
	if !s.v.Style.Isolate {
		s.addCloud()
	}
	s.placeDots()
	s.drawLines(near, true)
	s.drawDots(true)
	s.drawFacets()
	s.drawBuried()
	s.drawLines(near, false)
	s.drawDots(false)
	s.hideBehindBalls()
	if s.isStone() {
		s.explain("input", FilledDisc, Mix(s.theme.stone[0], s.theme.stone[1], 0.7))
	}
}

// isStone reports whether the input is drawn as a surface, in a colour of its own.
func (s *space) isStone() bool {
	return s.isDense && s.t.Input.Dim == 3 && s.cloud.isSmooth && !s.hasSubject && !s.palette.isSet
}

// wantsBlock reports whether cells were asked for, or no single step is being told.
func (s *space) wantsBlock() bool {
	v := s.v
	switch {
	case v.Style.Isolate || v.Drill != nil || s.focus == timeline.None || !s.shows(view.CellFills):
		return false
	case v.Style.Cells != view.FocusCells || v.Style.CutAxis > 0:
		return true
	case v.Mark != nil || v.Explain != "" || v.Question != nil:
		return false
	}
	return s.t.DoneAt(s.moment.Lead) || (v.Hurried && (v.Style.Fine || s.t.Input.Len() <= maxGrowing))
}

// addCells adds the block or the subject, and returns the node whose edges are worth drawing, or None.
func (s *space) addCells(told *story.Story) (centre int32) {
	if s.hasBlock {
		s.addWholeBlock()
		if s.focus == s.v.Selected {
			return s.focus
		}
		return timeline.None
	}
	if (s.t.DoneAt(s.moment.Lead) || s.v.Hurried) && s.focus != s.v.Selected && s.v.Explain == "" && !s.v.Style.Isolate {
		s.noteAdded()
		return timeline.None
	}
	node, step := s.subjectOf(told)
	s.hasSubject = s.focus != timeline.None && s.v.Mark == nil
	if node != timeline.None && s.shows(view.CellFills) {
		s.addSubject(node, step)
	}
	if !s.v.Style.Isolate && s.hasSubject {
		s.noteAdded()
	}
	if !s.hasSubject {
		return timeline.None
	}
	return s.focus
}

// noteAdded says so if the vertices that refinement added are left out.
func (s *space) noteAdded() {
	if s.listsAll || !s.shows(view.Vertices) {
		return
	}
	now := s.t.Insertions[s.t.InsertionAt(s.moment.Step)]
	added := words.Whole(now.Vertices - now.Inputs)
	if s.hasSubject {
		s.Notes = append(s.Notes, "Of "+added+" added vertices, only those next to the action are drawn")
	} else {
		s.Notes = append(s.Notes, "The "+added+" added vertices are not drawn")
	}
}

func (s *space) addWholeBlock() {
	style := &s.v.Style
	sample := facet{finish: matt, opacity: 1}
	isSheer := style.Cells != view.FocusCells && !style.Solid
	if cells := s.cellCount(); isSheer && cells > maxSheer {
		isSheer = false
		s.Notes = append(s.Notes, words.Whole(cells)+" cells are too many to see through, so they are solid")
	}
	if isSheer {
		sample = facet{finish: sheer, opacity: 0.24}
	}
	s.block.update(s.frame, s.cut, isSheer)
	s.culls = !isSheer && !s.block.key.isTight()
	if s.culls {
		s.covered.reset(s.area)
	}
	s.addBlock(&s.block.layers[0], sample)
	s.Notes = append(s.Notes, s.blockNotes()...)
}

func (s *space) cellCount() int32 {
	now := s.t.Insertions[s.t.InsertionAt(s.moment.Step)]
	if s.v.Style.Cells == view.InputCells {
		return now.Inputs
	}
	return now.Vertices
}

func (s *space) blockNotes() []string {
	isAllCut := (s.isCrowd && !s.isSparse) || !s.shows(view.Vertices)
	// The whole block reaches the top of the picture, where a second line would cover it.
	if s.cut.sign != 0 && s.v.Style.Cells != view.InputCells && s.block.region == s.block.inputBox() {
		if isAllCut {
			return []string{"Trimmed to a box, and left out before the cut"}
		}
		return []string{"Cells are trimmed to a box, and cut open"}
	}
	note := "Cells"
	if s.v.Style.Cells == view.InputCells {
		note = "The input's cells"
	}
	switch {
	case s.block.isShrunk:
		note += " are trimmed to the middle, as there are so many"
	case s.block.region != s.block.inputBox():
		note += " are trimmed to a box around the view"
	default:
		note += " are trimmed to a box around the input"
	}
	switch {
	case s.cut.sign == 0:
		return []string{note}
	case isAllCut:
		return []string{note, "All in front of the cut is left out"}
	}
	return []string{note, "In front of the cut only the input is drawn"}
}

// neighbourhood lists a node and its neighbours, and in high dimensions only the nearest.
func (s *space) neighbourhood(node int32) []int32 {
	const most = 64
	if node == timeline.None {
		return nil
	}
	step := min(s.moment.Step, int(s.t.Nodes[node].Died)-1)
	near := s.t.Neighbours(node, step, []int32{node})
	slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(s.t.Distance(node, a), s.t.Distance(node, b)) })
	return near[:min(len(near), most)]
}

// addVertices adds those of the neighbourhood, and of a small scene all the rest.
func (s *space) addVertices(near []int32) {
	if !s.shows(view.Vertices) {
		return
	}
	for _, node := range near {
		s.addVertex(node, true)
	}
	if !s.listsAll || s.v.Style.Isolate {
		return
	}
	for node := range int32(s.t.NodesAt(s.moment.Step)) {
		layer := s.t.Nodes[node].Layer
		if (layer == 0 || s.t.Layers[layer].Radius >= s.smallestOpen()) && !slices.Contains(near, node) {
			s.addVertex(node, false)
		}
	}
}

// showsPoint reports whether a point is worth drawing: it is not sealed in the block, nor one of a crowd before it.
func (s *space) showsPoint(x, y, z float64) bool {
	if !s.hasBlock || s.block.key.isSheer {
		return true
	}
	switch {
	case s.showsBuried() && x*x+y*y+z*z < cameraBox*cameraBox:
		return true
	case s.isCrowd:
		return false
	}
	return s.isClear(x, y, z) || !s.block.region.meets(s.unturn(x, y, z), 0)
}

// isClear reports whether a point is on the eye's side of a block's cut, where nothing solid can hide it.
func (s *space) isClear(x, y, z float64) bool {
	r, cut := &s.rotation, &s.cut
	at := x*r[0][cut.axis] + y*r[1][cut.axis] + z*r[2][cut.axis]
	return s.hasBlock && cut.sign != 0 && cut.sign*(at-cut.at) >= -onPlane
}

// showsBuried reports whether the hidden input points are so few that they can be traced over the block.
func (s *space) showsBuried() bool { return s.isSparse && s.cut.sign != 0 }

// stipplesBuried reports whether the block hides part of a large shape, which would else seem broken off at the cut.
// From close by, the shape's far side would only speckle the cells.
func (s *space) stipplesBuried() bool {
	return s.hasBlock && s.cut.sign != 0 && !s.isSparse && !s.isCrowd && s.block.region == s.block.inputBox()
}

func (s *space) hasFewNear() bool {
	if s.t.Input.Len() <= manyPoints/2 {
		return true
	}
	var room [maxBuried + 1]neighbour
	near := s.index().nearest(s.origin, room[:])
	return len(near) <= maxBuried || math.Sqrt(near[maxBuried].squared) > cameraBox*s.radius
}

// placeDots finds which dots are behind a facet, and gathers the relief.
func (s *space) placeDots() {
	s.relief.reset(s.area)
	for i := range s.scene.facets {
		if it := &s.scene.facets[i]; it.finish == matt {
			s.relief.addFacet(&s.Lens, it, s.scene.outline(it))
		}
	}
	for i := range s.cloud.dots {
		d := &s.cloud.dots[i]
		if d.packed > 0 {
			s.relief.addPoint(d.at, d.z)
		}
		if d.isClear || (s.hasBlock && s.block.key.isSheer) { // behind many panes of glass it would be lost
			continue
		}
		d.isBehind = s.facetAt(d.at, s.closeness(d.z)+touching, isAny) != nil
		if s.hasSubject && !d.isBehind && d.node == timeline.None && s.facetAt(d.at, math.Inf(-1), isOpaque) != nil {
			d.opacity *= 0.3 // the context must not hide the subject
		}
	}
	s.relief.settle()
	s.cloud.sort()
}

// hideBehindBalls uses the far side of each ball, so that a line which ends at its centre stays whole.
func (s *space) hideBehindBalls() {
	for _, d := range s.balls {
		radius := float64(d.radius) / s.magnify(vec{2: d.z})
		centre := s.under(d.at, d.z-2*radius)
		var corners [8]vec
		for i := range corners {
			sin, cos := math.Sincos(math.Pi * float64(i) / 4)
			corners[i] = centre.plus(radius, vec{cos, sin})
		}
		s.hideBehind(corners[:])
	}
}

// contextLine draws the parts of a line that are hidden, before the facets, or else the rest, after them.
func (s *space) contextLine(a, b vec, hidden bool, draw func(from, to render.Point)) {
	if hidden && s.hasBlock && !s.block.key.isSheer {
		return
	}
	s.trace(a, b, func(from, to render.Point, isHidden bool) {
		if isHidden == hidden {
			draw(from, to)
		}
	})
}

func (s *space) drawLines(near []int32, hidden bool) {
	if s.shows(view.Edges) && s.v.Drill == nil && len(near) > 0 {
		if !hidden {
			s.explainEdges()
		}
		s.drawEdges(near, hidden)
	}
	if s.v.Style.Isolate {
		return
	}
	if s.shows(view.Cages) {
		s.drawCages(hidden)
	}
	if s.shows(view.Edges) && !hidden && len(near) > 0 && s.t.Nodes[near[0]].Layer > 0 {
		s.drawJoins(func(node int32) bool { return s.t.Nodes[node].Layer == s.t.Nodes[near[0]].Layer })
	}
}

// drawEdges draws those of the neighbourhood's centre.
func (s *space) drawEdges(near []int32, hidden bool) {
	node := near[0]
	hasCell := !s.Sliced && s.t.Nodes[node].Kind != engine.Cage && s.cell.cutNow(node)
	for _, link := range s.t.Nodes[node].Links {
		opacity := s.presence(link.Born, link.Died)
		if opacity == 0 || !slices.Contains(near, link.To) {
			continue
		}
		if s.t.Nodes[link.To].Kind == engine.Cage {
			opacity *= 0.4
		}
		extra := hasCell && !s.cell.touches(link.To)
		s.contextLine(s.at(node), s.at(link.To), hidden, func(from, to render.Point) {
			s.drawEdge(segment{[2]int32{node, link.To}, from, to, 1.5 * opacity, extra}, 1.1*s.scale)
		})
	}
}

// drawCages draws the sphere of each open layer as three rings.
func (s *space) drawCages(hidden bool) {
	for i := range s.t.LayersAt(s.moment.Step) {
		l := &s.t.Layers[i]
		if len(l.Cage) == 0 || int(s.t.Nodes[l.Cage[0]].Born) > s.moment.Step || l.Radius < s.smallestOpen() {
			continue
		}
		centre, away := s.local(s.t.Place(l.Centre))
		radius := math.Sqrt(l.Radius/s.radius-away) * math.Sqrt(l.Radius/s.radius+away)
		if !(radius < 2) || !s.sees(centre, radius) {
			continue
		}
		for axis := range 3 {
			var u, v vec
			u[axis], v[(axis+1)%3] = radius, radius
			points := s.ringPoints(centre, s.rotated(u), s.rotated(v))
			for k, at := range points {
				s.contextLine(at, points[(k+1)%len(points)], hidden, func(from, to render.Point) {
					s.list.Line(from, to, s.scale, Fade(s.theme.Faint, 0.8*clarity(at[2])))
				})
			}
		}
	}
}
