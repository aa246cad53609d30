package sheet

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// The diagram's sizes, in units.
const (
	diagramMargin = 9
	axisWidth     = 44
	widestLeaf    = 46
	stemSpacing   = 7 // at least
)

func diagramHeight(layers int) float64 { return min(124, 56+8*float64(layers)) }

// diagram places the layers of a whole run, so that none moves as the others arrive.
// Leaves stand side by side in the order of the list, and each layer hangs at the logarithm of its radius.
type diagram struct {
	of        *timeline.Timeline
	across    []float64 // by layer, in leaves
	leaves    int
	top, foot float64 // powers of ten
}

func (d *diagram) update(t *timeline.Timeline) {
	if d.of == t && len(d.across) == len(t.Layers) && t.Done() {
		return
	}
	*d = diagram{of: t, across: make([]float64, len(t.Layers)), top: math.Inf(-1), foot: math.Inf(1)}
	order := depthFirst(t, int32(len(t.Layers)), nil)
	for _, layer := range order {
		l := &t.Layers[layer]
		if len(l.Children) == 0 {
			d.across[layer] = float64(d.leaves) + 0.5
			d.leaves++
		}
		if l.Radius > 0 {
			d.top, d.foot = max(d.top, math.Log10(l.Radius)), min(d.foot, math.Log10(l.Radius))
		}
	}
	for _, layer := range slices.Backward(order) {
		if children := t.Layers[layer].Children; len(children) > 0 {
			d.across[layer] = (d.across[children[0]] + d.across[children[len(children)-1]]) / 2
		}
	}
	d.foot = min(math.Floor(d.foot), math.Floor(d.top)-1)
}

func (d *diagram) height(plot render.Rect, power float64) float64 {
	return plot.Y + plot.H*(d.top-max(d.foot, power))/(d.top-d.foot)
}

func (d *diagram) place(plot render.Rect, layer int32) render.Point {
	x := plot.X + plot.W*d.across[layer]/float64(d.leaves)
	return render.Point{X: x, Y: d.height(plot, math.Log10(d.of.Layers[layer].Radius))}
}

// drawDiagram draws the first so many layers as a tree, with the path to one of them lit.
func (s *Sheet) drawDiagram(area render.Rect, layers, lit int32) {
	d := &s.tree.diagram
	d.update(s.t)
	plot := area.Inset(diagramMargin * s.Scale)
	plot.X, plot.W = area.X+axisWidth*s.Scale, area.W-(axisWidth+diagramMargin)*s.Scale
	s.drawRadiusAxis(area, plot)
	width := min(plot.W, widestLeaf*s.Scale*float64(d.leaves))
	plot.X, plot.W = plot.X+(plot.W-width)/2, width
	room := plot.W / float64(d.leaves)
	radius := max(1.3*s.Scale, min(3.6*s.Scale, 0.4*room, 0.6*plot.H/float64(s.tree.deepest)))
	// Every leaf has its dot, but in a crowd only some have a stem, or the stems would merge into a slab.
	stride := int(math.Ceil(stemSpacing * s.Scale / room))
	for parent := range layers {
		from := d.place(plot, parent)
		left, right := from, from
		for _, child := range s.t.Layers[parent].Children {
			if child < layers {
				to := d.place(plot, child)
				if int(d.across[child])%stride == 0 || len(s.t.Layers[child].Children) > 0 {
					s.Line(render.Point{X: to.X, Y: from.Y}, to, s.Scale, s.Theme.Faint)
				}
				left.X, right.X = min(left.X, to.X), max(right.X, to.X)
			}
		}
		if left != right {
			s.Line(left, right, s.Scale, s.Theme.Faint)
		}
	}
	for layer := range layers {
		s.Disc(d.place(plot, layer), radius, 0, s.Theme.Ink)
	}
	s.drawBranch(plot, lit, s.Theme.Accent)
	if s.Controls != nil {
		s.offerNearest(area, plot, layers)
	}
}

// drawBranch marks a layer, and the way to it from the root.
func (s *Sheet) drawBranch(plot render.Rect, layer int32, colour render.Colour) {
	d := &s.tree.diagram
	path := []render.Point{d.place(plot, layer)}
	for above := s.t.Layers[layer].Parent; above != timeline.None; above = s.t.Layers[above].Parent {
		at := d.place(plot, above)
		path = append(path, render.Point{X: path[len(path)-1].X, Y: at.Y}, at)
	}
	path = slices.Compact(path)
	if len(path) > 1 {
		s.Path(path, 1.8*s.Scale, colour)
	}
	s.Disc(path[0], 6.4*s.Scale, 0, s.Theme.Paper)
	s.Disc(path[0], 5*s.Scale, 0, colour)
}

// offerNearest lets a click fly to the layer that is drawn nearest to the pointer.
func (s *Sheet) offerNearest(area, plot render.Rect, layers int32) {
	nearest, least := int32(0), math.Inf(1)
	for layer := range layers {
		at := s.tree.diagram.place(plot, layer)
		if gap := math.Hypot(at.X-s.Pointer.X, at.Y-s.Pointer.Y); gap < least {
			nearest, least = layer, gap
		}
	}
	tip := fmt.Sprintf("Layer %d, of radius %s", nearest, words.Number(s.t.Layers[nearest].Radius))
	if s.Add(widget.Region{Rect: area, Name: "tree diagram", Tip: tip, Click: func() { s.Controls.FlyTo(nearest) }}) {
		s.drawBranch(plot, nearest, s.Theme.Contrast)
	}
}

// drawRadiusAxis rules some powers of ten.
func (s *Sheet) drawRadiusAxis(area, plot render.Rect) {
	const spacing = 19 // units, at least
	d := &s.tree.diagram
	stride := math.Ceil((d.top - d.foot) * spacing * s.Scale / plot.H)
	for power := stride * math.Ceil(d.foot/stride); power <= d.top; power += stride {
		y, label := d.height(plot, power), fmt.Sprintf("1e%.0f", power)
		if math.Abs(power) < 3 {
			label = words.Number(math.Pow(10, power))
		}
		s.Rule(render.Rect{X: plot.X - 4*s.Scale, Y: y, W: area.X + area.W - plot.X})
		x := plot.X - 7*s.Scale - s.Measure(label, render.Regular, widget.Small)
		s.Write(x, y, label, render.Regular, widget.Small, s.Theme.Muted)
	}
}
