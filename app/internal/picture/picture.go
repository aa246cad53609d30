// Package picture draws the geometry of one view of a timeline. Every cell is
// cut from the vertex's neighbours in the graph, so a wrong graph looks wrong.
//
// A picture is made of parts. Each is given a frame, which is a step seen through
// a camera, and adds to its display list: first the plane or space, then the
// overlays, then the drill-down or what the caption names, and last the labels.
package picture

import (
	"maps"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

// Overlay is something that can be drawn over the geometry.
type Overlay struct {
	Part  view.Part // its name for --show
	Label string    // and in the window
	draw  func(f *frame)
}

// Overlays lists them in the order of drawing.
var Overlays = []Overlay{
	{view.InputDelaunay, "input's Delaunay", drawInputDelaunay},
	{"lfs", "feature size", drawFeatureSize},
	{"circles", "empty circles", drawEmptyCircles},
	{"inballs", "inballs", drawInballs},
	{"queue", "waiting cells", drawQueue},
	{view.Mesh, "given mesh", drawMeshOverlay},
	{view.Segments, "segments", drawSegments},
	{view.Insets, "insets", nil}, // they stand beside the picture
}

// Picture draws frames, and answers questions about the last. What it keeps
// between frames saves work, and never changes what is drawn.
type Picture struct {
	frame
	story story.Story
	plane plane
	space space

	panels      []render.Rect // for the insets
	insets      []*inset
	shownInsets int
	loupe       *inset // the one under the pointer
}

// Aim sets the lens, and draws nothing.
func (p *Picture) Aim(area render.Rect, t *timeline.Timeline, v *view.View) {
	p.t, p.v = t, v
	if p.memo == nil || p.memo.of != t {
		p.memo = &memo{of: t}
	}
	area, p.panels = insetLayout(area, t, v)
	p.set(t, v, area, p.components())
	p.radius *= p.standBack()
}

// Draw adds the view to an area of the list.
func (p *Picture) Draw(list *render.List, area render.Rect, scale float64, t *timeline.Timeline, v *view.View) {
	p.Aim(area, t, v)
	f := &p.frame
	f.begin(list, scale)
	p.story = story.Of(t, v)
	p.shownInsets = 0
	if p.area.W < 1 || p.area.H < 1 {
		return
	}
	outer := list.Clip(p.area)
	defer list.Clip(outer)
	if v.Style.Unrefined {
		drawUnrefined(f)
		return
	}
	if v.IsOfExhibit() {
		drawExhibit(f)
		drawAnnotations(f, p.story.Annotations)
		drawLabels(f)
		return
	}
	p.drawGeometry()
	for _, overlay := range Overlays {
		if f.shows(overlay.Part) && overlay.draw != nil {
			overlay.draw(f)
		}
	}
	if v.Drill != nil {
		drawDrill(f)
	} else {
		drawSelection(f)
		drawAnnotations(f, p.story.Annotations)
	}
	drawLabels(f)
	if len(p.panels) > 0 {
		list.Clip(area)
		p.drawInsets()
	}
}

func (p *Picture) drawGeometry() {
	if p.Dims == 3 {
		p.space.draw(&p.frame, &p.story)
	} else {
		p.plane.draw(&p.frame)
	}
	drawRings(&p.frame)
}

// Marks reports whether the last frame drew vertices of a kind with their usual marker.
func (p *Picture) Marks(kind engine.Kind) bool {
	if p.v.IsOfExhibit() {
		return false
	}
	switch {
	case p.IsBare() && (kind != engine.Input || p.Dims != 3):
		return false
	case kind != engine.Input && p.Dims == 3 && !p.v.Style.Unrefined:
		isOfKind := func(v vertexHit) bool { return p.t.Nodes[v.node].Kind == kind }
		return slices.ContainsFunc(p.hits.vertices, isOfKind)
	case kind != engine.Input:
	case p.Dims == 3 && !p.v.Style.Unrefined && p.space.frame != nil && p.space.isStone():
		return false
	default:
		return p.palette.ofRow == nil && (!p.HasBlock() || len(p.space.cloud.dots) > 0)
	}
	return !p.HasBlock() || p.focus == p.v.Selected
}

// IsBare reports whether the last frame came before the first step, and so had the input alone.
func (p *Picture) IsBare() bool { return p.v.Step == 0 && !p.v.Style.Unrefined }

// Colouring reports whether the last frame's cells were coloured by their aspect. If not,
// it returns the scale of their colours.
func (p *Picture) Colouring() (scale Scale, isAspect bool) {
	scale = p.palette.scale
	if p.palette.layersSeen != nil {
		seen := maps.Clone(p.palette.layersSeen)
		for _, in := range p.insets[:p.shownInsets] {
			maps.Copy(seen, in.picture.palette.layersSeen)
		}
		scale.Kinds = p.layerKeys(slices.Sorted(maps.Keys(seen)))
	}
	return scale, !p.palette.isSet
}

// Caption says what the last frame shows.
func (p *Picture) Caption() string {
	if p.v.Drill != nil {
		return drillCaption(&p.frame)
	}
	return p.story.Caption
}

// Drill returns the run that the view looks into. The picture must be aimed.
func (p *Picture) Drill() *Drill { return p.drill() }
