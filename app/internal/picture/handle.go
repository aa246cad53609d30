package picture

import (
	"math"

	"wellspaced/render"
)

// handleRadius is that of the knob by which the cut is dragged, in units of layout.
const handleRadius = 12

// Handle is the knob of the cutting plane.
type Handle struct {
	At     render.Point
	Radius float64

	way       render.Point // how far it moves, in pixels, when the cut moves by a camera radius
	from      float64
	low, high float64 // past these the cut takes all or nothing
	corners   [4]vec  // of the plane
}

// HasBlock reports whether the last frame showed the cells as one block.
func (p *Picture) HasBlock() bool {
	return p.Dims == 3 && p.space.hasBlock && !p.v.Style.Unrefined && p.v.Style.Figure == "" && !p.v.IsOfExhibit()
}

// CutHandle returns the knob of the last frame's cut, if it has one. It stands
// on the plane's rim, and no farther out than the camera shows.
func (p *Picture) CutHandle() (h Handle, exists bool) {
	const inView, shortest = 0.72, 0.35 // camera radii
	cut, region := p.space.cut, p.space.block.region
	if !p.HasBlock() || cut.sign == 0 || region.isEmpty() {
		return h, false
	}
	h.Radius, h.from = handleRadius*p.scale, cut.at
	h.low, h.high = region.low[cut.axis], region.high[cut.axis]
	region.low[cut.axis] = max(h.low, min(cut.at, h.high))
	region.high[cut.axis] = region.low[cut.axis]
	across, up := 1<<((cut.axis+1)%3), 1<<((cut.axis+2)%3)
	var knob, axis vec
	h.At.X = math.Inf(-1)
	for i, corner := range [4]int{0, across, across + up, up} {
		h.corners[i] = p.rotated(region.corner(corner))
		side := region.corner(corner).mix(region.corner([4]int{across, across + up, up, 0}[i]), 0.5)
		for k := range side {
			if k != cut.axis {
				side[k] = max(-inView, min(side[k], inView))
			}
		}
		// Of the four sides, the lowest on the right is least in the way of the notes and the axes.
		if at := p.screen(p.rotated(side)); i == 0 || at.X+0.5*at.Y > h.At.X+0.5*h.At.Y {
			h.At, knob = at, side
		}
	}
	axis[cut.axis] = 0.01
	ahead := p.screen(p.rotated(knob.plus(1, axis)))
	h.way = render.Point{X: 100 * (ahead.X - h.At.X), Y: 100 * (ahead.Y - h.At.Y)}
	// Seen along its axis the knob would hardly move, and the least drag would throw the cut across the block.
	if length := math.Hypot(h.way.X, h.way.Y); length < 0.02*p.pixels {
		h.way = render.Point{Y: cut.sign * shortest * p.pixels}
	} else if length < shortest*p.pixels {
		h.way.X, h.way.Y = h.way.X*shortest*p.pixels/length, h.way.Y*shortest*p.pixels/length
	}
	h.At = nearestIn(p.area.Inset(2*h.Radius), h.At)
	return h, true
}

// Dragged returns the place of the cut, as Style.CutAt has it, once the knob has gone from one pixel to another.
func (h Handle) Dragged(from, to render.Point) float64 {
	along := ((to.X-from.X)*h.way.X + (to.Y-from.Y)*h.way.Y) / (h.way.X*h.way.X + h.way.Y*h.way.Y)
	return max(h.low, min(max(h.low, min(h.from, h.high))+along, h.high))
}

// DrawHandle adds the knob to the last frame. While it is in hand, the plane shows too.
func (p *Picture) DrawHandle(h Handle, isInHand bool) {
	outer := p.list.Clip(p.area)
	defer p.list.Clip(outer)
	colour := p.theme.Muted
	if isInHand {
		colour = p.theme.Accent
		p.loop(h.corners[:], p.width(1.6), colour)
	}
	p.list.Disc(h.At, h.Radius+1.5*p.scale, 0, p.theme.Paper)
	p.list.Disc(h.At, h.Radius, 0, colour)
	size := h.Radius / math.Hypot(h.way.X, h.way.Y)
	for _, sign := range [2]float64{-1, 1} {
		x, y := sign*size*h.way.X, sign*size*h.way.Y
		at := func(along, aside float64) render.Point {
			return render.Point{X: h.At.X + along*x - aside*y, Y: h.At.Y + along*y + aside*x}
		}
		p.list.Path([]render.Point{at(0.42, -0.24), at(0.68, 0), at(0.42, 0.24)}, 1.6*p.scale, p.theme.Paper)
		p.list.Line(h.At, at(0.68, 0), 1.6*p.scale, p.theme.Paper)
	}
}

// AcrossCut returns the part of a vector that is at right angles to the cut, in camera radii.
func (p *Picture) AcrossCut(vector []float64) float64 {
	return project(&p.flat, vector)[p.space.cut.axis] / p.radius
}
