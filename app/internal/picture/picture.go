// Package picture draws the geometry of one view of a timeline. Every cell is
// cut from the vertex's neighbours in the graph, so a wrong graph looks wrong.
package picture

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// Picture draws frames, and answers questions about the last. What it keeps
// between frames saves work, and never changes what is drawn.
type Picture struct {
	Lens
	// Notes say what the last frame left out, or which slice it is.
	Notes []string

	list   *render.List
	t      *timeline.Timeline
	v      *view.View
	theme  *Theme
	scale  float64 // pixels to a unit of layout
	moment timeline.Moment
	focus  int32
	// How far the action has been set out, and how far it has taken effect.
	setUp, growth float64
	beside        bool    // the input's Delaunay graph has the left half
	fadeOver      float64 // the distance from a slice at which things fade

	cutter
	plane  plane
	space  space
	hits   hits
	points []render.Point
	dots   dotGrid
	memo   memo
}

// memo is what is slow to compute for one timeline.
type memo struct {
	of         *timeline.Timeline
	components *mat.Dense
	delaunay   [][2]int32
	drill      *Drill
}

// setUpShare is the part of a whole insertion's animation that comes before anything changes.
const setUpShare = 0.45

// Aim sets the lens, and draws nothing.
func (p *Picture) Aim(area render.Rect, t *timeline.Timeline, v *view.View) {
	if p.t, p.v = t, v; p.memo.of != t {
		p.memo = memo{of: t}
	}
	var components *mat.Dense
	if v.Style.Slice.Principal {
		if p.memo.components == nil {
			p.memo.components = principalComponents(t.Input)
		}
		components = p.memo.components
	}
	p.set(t, v, area, components)
	// In space one graph would hide the other, so they stand side by side.
	if p.beside = p.Dims == 3 && !p.Sliced && p.shows(view.InputDelaunay); p.beside {
		area.X, area.W = area.X+area.W/2, area.W/2
		p.set(t, v, area, components)
	}
}

// Draw adds the view to an area of the list.
func (p *Picture) Draw(list *render.List, area render.Rect, scale float64, t *timeline.Timeline, v *view.View) {
	p.Aim(area, t, v)
	p.list, p.scale, p.theme, p.moment, p.focus = list, scale, ThemeOf(v.Style.Dark), v.Moment(t), v.Focus(t)
	p.Notes = p.Notes[:0]
	p.hits.reset()
	if area.W < 1 || area.H < 1 {
		return
	}
	p.setUp, p.growth = view.Ease(v.Phase), view.Ease(v.Phase)
	if p.moment.Whole {
		p.setUp, p.growth = view.Ease(v.Phase/setUpShare), view.Ease((v.Phase-setUpShare)/(1-setUpShare))
	}
	if v.Drill != nil {
		p.setUp, p.growth = 1, 1
	}
	if p.fadeOver = 0.3; p.focus != timeline.None {
		p.fadeOver = min(p.fadeOver, 4*t.Inradius(p.focus, p.moment.Step)/p.radius)
	}
	outer := list.Clip(p.area)
	if p.Dims == 3 {
		p.drawSpace()
	} else {
		p.drawPlane()
	}
	if p.shows(view.InputDelaunay) {
		p.drawInputDelaunay()
	}
	switch {
	case v.Drill != nil:
		p.drawDrill()
	case v.Mark != nil:
		p.drawMark()
	case p.shows(view.Action) && p.moment.Lead > 0 && !v.Hurried:
		p.drawAction()
	}
	if v.Drill == nil && p.focus == v.Selected && p.focus != timeline.None {
		p.drawSelection()
	}
	list.Clip(outer)
}

func (p *Picture) shows(part view.Part) bool { return p.v.Style.Shown.Has(part) }

func (p *Picture) at(node int32) vec {
	at, _ := p.local(p.t.Place(node))
	return at
}

func (p *Picture) rowAt(row int32) vec {
	at, _ := p.local(p.t.RowPlace(row))
	return at
}

// presence is the opacity of something that lives from one step to another, as
// it fades in or out during the moment.
func (p *Picture) presence(born, died int32) float64 {
	m := &p.moment
	switch arrives, leaves := int(born) > m.From, int(died) <= m.Step; {
	case int(born) > m.Step || int(died) <= m.From || (arrives && leaves):
		return 0
	case arrives:
		return p.growth
	case leaves:
		return 1 - p.growth
	}
	return 1
}

// nearness is the opacity of something at a distance from the slice.
func (p *Picture) nearness(away float64) float64 {
	if away == 0 {
		return 1
	}
	ratio := away / p.fadeOver
	return 1 / (1 + ratio*ratio*ratio)
}

// dotGrid allows one dot to each small square of the picture.
type dotGrid struct {
	area    render.Rect
	per     float64 // squares to a pixel
	columns int
	taken   []bool
}

func (g *dotGrid) reset(area render.Rect, size float64) {
	g.area, g.per, g.columns = area, 1/size, int(area.W/size)+2
	g.taken = append(g.taken[:0], make([]bool, g.columns*(int(area.H/size)+2))...)
}

func (g *dotGrid) claim(at render.Point) bool {
	if !g.area.Contains(at) {
		return false
	}
	square := &g.taken[int((at.Y-g.area.Y)*g.per)*g.columns+int((at.X-g.area.X)*g.per)]
	free := !*square
	*square = true
	return free
}

// waits reports whether an input point is yet to be inserted. A duplicate never
// is, and hides under its twin.
func (p *Picture) waits(row int) bool {
	placed := int(p.t.Placed[row])
	if placed == int(timeline.Never) {
		return !p.t.Done()
	}
	return placed > p.moment.Step || (placed > p.moment.From && p.growth < 1)
}

// markerRadius is the size of a vertex that has room.
const markerRadius = 4.0

func (p *Picture) markerSize(roomPixels float64) float64 {
	return max(1.05*p.scale, min(0.42*roomPixels, markerRadius*p.scale))
}

func (p *Picture) drawPendingPoint(at render.Point, opacity float64) {
	if n := p.t.Input.Len(); n > 2000 {
		p.list.Disc(at, 0.9*p.scale, 0, Fade(p.theme.Faint, 0.8*opacity))
	} else {
		p.list.Disc(at, min(3, 1.3+20/math.Sqrt(float64(n)))*p.scale, 1.1*p.scale, Fade(p.theme.Muted, 0.85*opacity))
	}
}
