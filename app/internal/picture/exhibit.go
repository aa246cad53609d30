package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

const (
	// crowdSize, in units of layout, is the size under which a part of a flat mesh is one patch.
	crowdSize = 4
	// It doubles, up to maxPatch, while over maxFlat elements are left.
	maxPatch, maxFlat = 16, 40_000
	// The most elements that are drawn in space: as wires, and as a surface.
	maxWires, maxFaces = 20_000, 250_000
	// The most points in view that are drawn on a mesh, and that get their numbers.
	maxDots, maxNumbered = 15_000, 200
)

// drawExhibit draws the user's mesh, its faults and its points, with no refinement.
func drawExhibit(f *frame) {
	e := newExhibit(f)
	e.drawParts()
	if proof := proofOf(f.v); proof != nil {
		e.drawProof(proof)
	} else if f.v.Mark == nil {
		e.magnifyFaults()
	}
}

func (e exhibit) drawParts() {
	hasMesh := e.HasElements() && e.shows(view.Mesh)
	if hasMesh {
		e.drawElements()
	}
	if e.shows(view.InputDelaunay) {
		drawInputDelaunay(e.frame)
	}
	if e.shows(view.Segments) {
		drawSegments(e.frame)
	}
	if hasMesh && e.v.Mark == nil {
		e.drawFaults()
	}
	if e.shows(view.Vertices) && !e.isOpaque() {
		e.drawPoints()
	}
}

// isOpaque reports whether the mesh is drawn as a lit surface, through which nothing should show.
func (e exhibit) isOpaque() bool {
	return e.Dims == 3 && e.Corners == 3 && e.HasElements() && e.shows(view.Mesh) && e.v.Mark == nil
}

func (e exhibit) drawElements() {
	strength := 0.7
	if e.v.Mark != nil {
		strength = 0.4
	}
	line := Mix(e.theme.Paper, e.theme.Edge, strength)
	switch {
	case e.Dims == 2:
		e.drawFlat(Fade(e.theme.good[1], 0.3), line)
	case e.isOpaque():
		e.drawSurface()
	default:
		e.drawWires(e.theme.Edge, strength)
	}
	e.explain(e.Size(), SolidLine, line)
}

func proofOf(v *view.View) *mesh.Proof {
	if v.Mark == nil {
		return nil
	}
	return v.Mark.Proof
}

// drawMeshOverlay lays the user's mesh over the refinement.
func drawMeshOverlay(f *frame) {
	if !f.v.Style.Exhibit.HasElements() {
		f.Notes = append(f.Notes, "There is no mesh to show: give one with --mesh, or drop its file on the window")
		return
	}
	e := newExhibit(f)
	if f.Dims == 2 {
		e.drawFlat(render.Colour{}, Mix(f.theme.Paper, f.theme.Contrast, 0.8))
	} else {
		e.drawWires(f.theme.Contrast, 0.7)
	}
	f.explain("given mesh", SolidLine, f.theme.Contrast)
}

func drawSegments(f *frame) {
	if f.v.Style.Exhibit == nil || len(f.v.Style.Exhibit.Segments) == 0 {
		return
	}
	e, colour := newExhibit(f), f.theme.Ink
	if proofOf(f.v) != nil {
		colour = f.theme.Muted
	}
	for _, i := range e.inView(e.Index().Segments, f.scale, colour) {
		e.edge(e.Segments[i][0], e.Segments[i][1], f.width(1.9), colour)
	}
	f.explain("segment", SolidLine, colour)
}

func (e exhibit) drawFlat(fill, line render.Colour) {
	elements := e.inView(e.Index().Elements, crowdSize*e.scale, Mix(e.theme.Paper, line, 0.8))
	width := e.lineScale(len(elements) / 4)
	// The fill is clear, so what is covered twice is darker.
	for i := 0; i < len(elements) && e.Corners == 3 && fill.A > 0; i++ {
		e.tint(e.Element(elements[i]), fill)
	}
	for _, element := range elements {
		e.outline(e.Element(element), width, line)
	}
}

// sample keeps every so many of some elements, and says so.
func (e exhibit) sample(elements []int32, most int) []int32 {
	stride := (len(elements) + most - 1) / most
	if stride <= 1 {
		return elements
	}
	e.Notes = append(e.Notes, fmt.Sprintf("One element in %d is drawn; zoom in to see them all", stride))
	kept := elements[:0]
	for i := 0; i < len(elements); i += stride {
		kept = append(kept, elements[i])
	}
	return kept
}

// drawWires draws each edge once, the fainter the farther and the more there are.
func (e exhibit) drawWires(colour render.Colour, strength float64) {
	var edges [][2]int32
	for _, element := range e.sample(e.inView(e.Index().Elements, 0, colour), maxWires) {
		rows := e.Element(element)
		for i, a := range rows {
			for _, b := range rows[:i] {
				edges = append(edges, [2]int32{min(a, b), max(a, b)})
			}
		}
	}
	slices.SortFunc(edges, func(a, b [2]int32) int { return cmp.Or(int(a[0]-b[0]), int(a[1]-b[1])) })
	edges = slices.Compact(edges)
	strength *= max(0.15, min(1, math.Sqrt(200/float64(len(edges)))))
	for _, ends := range edges {
		a, b := e.place(ends[0]), e.place(ends[1])
		from, to := e.visible(a, b)
		e.list.Line(from, to, e.width(1), Fade(colour, strength*depthOpacity((a[2]+b[2])/2)))
	}
}

func depthOpacity(z float64) float64 { return max(0.25, min(1, 0.7+0.5*z)) }

// drawSurface paints lit triangles from the back.
func (e exhibit) drawSurface() {
	type face struct {
		element int32
		depth   float64
	}
	var faces []face
	e.reach = [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
	for _, element := range e.sample(e.inView(e.Index().Elements, 0, render.Colour{}), maxFaces) {
		rows := e.Element(element)
		faces = append(faces, face{element, e.place(rows[0])[2] + e.place(rows[1])[2] + e.place(rows[2])[2]})
	}
	slices.SortStableFunc(faces, func(a, b face) int { return cmp.Compare(a.depth, b.depth) })
	lamp := vec{-0.35, 0.5, 0.8}.unit()
	for _, face := range faces {
		rows := e.Element(face.element)
		corners := []vec{e.place(rows[0]), e.place(rows[1]), e.place(rows[2])}
		normal := normalOf(corners).unit()
		colour := Mix(Mix(e.theme.good[1], e.theme.shadow, 0.55), Mix(e.theme.good[1], e.theme.sunlit, 0.5),
			math.Abs(normal.dot(lamp)))
		e.list.Fill(e.polygonPoints(corners), colour)
		size := corners[1].plus(-1, corners[0]).norm() * e.pixels / e.scale
		e.loop(corners, 0.7*e.scale, Mix(colour, e.theme.crease, min(0.5, size/40)))
	}
}

func (e exhibit) drawFaults() {
	colours := []render.Colour{
		e.theme.Accent, e.theme.Contrast, e.theme.Steiner, e.theme.Warning,
		Mix(e.theme.Accent, e.theme.Warning, 0.5), Mix(e.theme.Accent, e.theme.Steiner, 0.5),
	}
	for _, fault := range slices.Backward(e.Faults) { // so that the gravest is on top
		for _, rows := range fault.Rows {
			e.tint(rows, Fade(colours[fault.Rank], 0.18))
			e.outline(rows, e.width(1.7), colours[fault.Rank])
		}
	}
	for _, fault := range e.Faults {
		e.explain(fault.Label, SolidLine, colours[fault.Rank])
	}
}

func (e exhibit) drawPoints() {
	index := e.Index()
	used := e.dotsInView(index.Used)
	added := e.dotsInView(index.Added)
	unused := e.dotsInView(index.Unused)
	count := len(used) + len(added) + len(unused)
	radius := max(0.8*e.scale, min(3.4*e.scale, 0.25*e.pixels/math.Sqrt(float64(count))))
	switch {
	case e.IsOutline:
		used, unused = unused, nil
	case count > maxDots && e.shows(view.Mesh): // they would only hide the mesh
		used, added = nil, nil
	}
	for _, group := range []struct {
		dots           []rowDot
		label          string
		swatch         Swatch
		colour         render.Colour
		radius, stroke float64
	}{
		{added, "added by the mesher", FilledDisc, e.theme.Steiner, radius, 0},
		{used, "input", FilledDisc, e.theme.Ink, radius, 0},
		{unused, "point in no element", HollowDisc, e.theme.Warning, max(radius, 1.6*e.scale), e.scale},
	} {
		for _, dot := range group.dots {
			e.list.Disc(dot.at, group.radius, group.stroke, Fade(group.colour, dot.opacity))
			if e.shows(view.Labels) && count <= maxNumbered && e.v.Mark == nil {
				e.labels.atPoint(dot.at, fmt.Sprint(dot.row+1), group.colour)
			}
		}
		if len(group.dots) > 0 {
			e.explain(group.label, group.swatch, group.colour)
		}
	}
}

type rowDot struct {
	row     int32
	at      render.Point
	opacity float64
}

// dotsInView gives at most one point to each small square of the picture.
func (e exhibit) dotsInView(tree *spatial.Tree) (dots []rowDot) {
	var grid dotGrid
	grid.reset(e.area, dotSpacing*e.scale)
	// A box no bigger than a square has nothing to add once its square is taken.
	enter := func(box spatial.Box) bool {
		if !e.mayShow(box) {
			return false
		}
		r, isFlat := e.boxOnScreen(box)
		return !isFlat || max(r.W, r.H) > dotSpacing*e.scale || !grid.isTaken(r.Centre())
	}
	tree.Search(enter, func(row int32) bool {
		at := e.place(row)
		if dot := (rowDot{row, e.screen(at), 1}); grid.claim(dot.at) {
			if e.Dims == 3 {
				dot.opacity = depthOpacity(at[2])
			}
			dots = append(dots, dot)
		}
		return true
	})
	return dots
}

func (g *dotGrid) isTaken(at render.Point) bool {
	return g.area.Contains(at) && g.taken[int((at.Y-g.area.Y)*g.per)*g.columns+int((at.X-g.area.X)*g.per)]
}
