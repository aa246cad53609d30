package sheet

import (
	"fmt"
	"slices"
	"sort"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const (
	treeRows      = 4
	treeRowHeight = 21
	maxIndent     = 7
	// Past manyLayers, the diagram takes more height where there is some to spare.
	manyLayers = 12
)

// treeState lets a window scroll away from the lit layer, until another is lit.
type treeState struct {
	order   []int32
	deepest int32
	top     float64
	lit     int32
	diagram diagram
}

// depthFirst adds the first so many layers to a list.
func depthFirst(t *timeline.Timeline, layers int32, order []int32) []int32 {
	for stack := []int32{0}; len(stack) > 0; {
		layer := stack[len(stack)-1]
		stack, order = stack[:len(stack)-1], append(order, layer)
		for _, child := range slices.Backward(t.Layers[layer].Children) {
			if child < layers {
				stack = append(stack, child)
			}
		}
	}
	return order
}

func (s *Sheet) deepestOf(layers []int32) (depth int32) {
	for _, layer := range layers {
		depth = max(depth, s.t.Layers[layer].Depth)
	}
	return depth
}

// drawTree draws the layers as a tree, and lists them under it. The one in view is lit.
func (s *Sheet) drawTree(c *widget.Column) {
	step, state := s.v.Moment(s.t).Step, &s.tree
	layers, lit := int32(s.t.LayersAt(step)), s.Picture.LayerInView()
	state.order = depthFirst(s.t, layers, state.order[:0])
	state.deepest = s.deepestOf(state.order)
	spare := s.spareHeight(c)
	if layers > 1 {
		height := diagramHeight(len(s.t.Layers))
		if len(s.t.Layers) > manyLayers {
			height = max(height, 0.4*spare)
		}
		c.Remark(fmt.Sprintf("%s by radius, %d deep", words.Count(layers, "layer", "layers"), state.deepest))
		s.drawDiagram(c.Take(height), layers, lit)
	}
	rows := min(max(treeRows, int(s.spareHeight(c)/treeRowHeight)-1), len(state.order))
	at := float64(slices.Index(state.order, lit))
	if s.Controls == nil || (lit != state.lit && (at < state.top || at >= state.top+treeRows)) {
		state.top = at - float64(rows/2)
	}
	state.lit, state.top = lit, max(0, min(state.top, float64(len(state.order)-rows)))
	s.drawTreeList(c.Take(float64(rows*treeRowHeight)), state.order[int(state.top):][:rows], step)
	if rest := len(state.order) - rows; rest > 0 && s.Controls == nil {
		c.Remark("and " + words.Count(rest, "more layer", "more layers"))
	}
}

// spareHeight returns the units left under a column, if the tree is the last panel of an export, which cannot scroll.
// A column that is only being measured has none.
func (s *Sheet) spareHeight(c *widget.Column) float64 {
	style := s.v.Style
	if s.Controls != nil || style.Figure != "" || style.Shown.Has(view.Charts) || style.Shown.Has(view.Inspector) {
		return 0
	}
	return max(0, (float64(s.Height)-c.Y)/s.Scale-SideMargin)
}

// drawTreeList draws the rows that are in sight.
func (s *Sheet) drawTreeList(area render.Rect, shown []int32, step int) {
	state, rowHeight := &s.tree, treeRowHeight*s.Scale
	if len(state.order) > len(shown) {
		s.Add(widget.Region{Rect: area, Name: "tree", Wheel: func(lines float64) { state.top -= 3 * lines }})
	}
	// Deep trees slide left, so that the rows in sight keep their shape.
	hidden := max(0, s.deepestOf(shown)-maxIndent)
	indent := func(layer int32) float64 {
		return area.X + (6+11*float64(max(0, s.t.Layers[layer].Depth-hidden)))*s.Scale
	}
	for i, layer := range shown {
		r := render.Rect{X: area.X - 6*s.Scale, Y: area.Y + float64(i)*rowHeight, W: area.W + 2*s.Scale, H: rowHeight}
		if parent := s.t.Layers[layer].Parent; parent >= 0 {
			top := area.Y + max(0, float64(slices.Index(shown, parent))+0.7)*rowHeight
			x, y := indent(parent), r.Centre().Y
			s.Path([]render.Point{{X: x, Y: top}, {X: x, Y: y}, {X: indent(layer), Y: y}}, s.Scale, s.Theme.Faint)
		}
		s.drawTreeRow(r, indent(layer), layer, step)
	}
	if s.Controls == nil {
		return
	}
	area.W += 8 * s.Scale
	scroll := func(offset float64) { state.top = offset / rowHeight }
	s.Scrollbar("tree scrollbar", area, float64(len(state.order))*rowHeight, state.top*rowHeight, scroll)
}

func (s *Sheet) drawTreeRow(r render.Rect, x float64, layer int32, step int) {
	l := &s.t.Layers[layer]
	name := fmt.Sprint("layer ", layer)
	colour := s.Theme.Ink
	if s.Controls != nil && s.Add(widget.Region{Rect: r, Name: name, Click: func() { s.Controls.FlyTo(layer) }}) {
		s.Box(r, 4*s.Scale, 0, picture.Fade(s.Theme.Muted, 0.13))
	}
	if layer == s.tree.lit {
		colour = s.Theme.Accent
	}
	s.Disc(render.Point{X: x, Y: r.Centre().Y}, 3.6*s.Scale, 0, colour)
	s.Write(x+9*s.Scale, r.Centre().Y, name, render.Regular, 13, colour)
	size := sort.Search(len(l.Births), func(i int) bool { return int(l.Births[i]) > step })
	detail := words.Count(size, "vertex", "vertices")
	if size > 1 {
		detail += " · radius " + words.Number(l.Radius)
	}
	x = r.X + r.W - 6*s.Scale - s.Measure(detail, render.Regular, widget.Small)
	s.Write(x, r.Centre().Y, detail, render.Regular, widget.Small, s.Theme.Muted)
}
