package sheet

import (
	"fmt"
	"slices"
	"sort"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const (
	treeRows      = 7
	treeRowHeight = 21
	maxIndent     = 7
)

// treeState lets a window scroll away from the active layer, until another is active.
type treeState struct {
	order  []int32
	top    float64
	active int32
}

// drawTree lists the layers depth first. Only the rows in sight are drawn.
func (s *Sheet) drawTree(c *widget.Column) {
	t, step, state := s.t, s.v.Moment(s.t).Step, &s.tree
	layers, deepest := int32(t.LayersAt(step)), int32(0)
	state.order = state.order[:0]
	for stack := []int32{0}; len(stack) > 0; {
		layer := stack[len(stack)-1]
		stack, state.order, deepest = stack[:len(stack)-1], append(state.order, layer), max(deepest, t.Layers[layer].Depth)
		for _, child := range slices.Backward(t.Layers[layer].Children) {
			if child < layers {
				stack = append(stack, child)
			}
		}
	}
	active := int32(0)
	if focus := s.v.Focus(t); focus != timeline.None {
		active = t.Nodes[focus].Layer
	}
	rows, at := min(treeRows, len(state.order)), float64(slices.Index(state.order, active))
	if s.Controls == nil || (active != state.active && (at < state.top || at >= state.top+treeRows)) {
		state.top = at - treeRows/2
	}
	state.active, state.top = active, max(0, min(state.top, float64(len(state.order)-rows)))
	area, rowHeight := c.Take(float64(rows*treeRowHeight)), treeRowHeight*s.Scale
	if len(state.order) > rows {
		s.Add(widget.Region{Rect: area, Name: "tree", Wheel: func(lines float64) { state.top -= 3 * lines }})
	}
	shown := state.order[int(state.top):][:rows]
	// Deep trees slide left, so that the rows in sight keep their shape.
	hidden := max(0, t.Layers[slices.MaxFunc(shown, func(a, b int32) int { return int(t.Layers[a].Depth - t.Layers[b].Depth) })].Depth-maxIndent)
	indent := func(layer int32) float64 {
		return area.X + (6+11*float64(max(0, t.Layers[layer].Depth-hidden)))*s.Scale
	}
	for i, layer := range shown {
		r := render.Rect{X: area.X - 6*s.Scale, Y: area.Y + float64(i)*rowHeight, W: area.W + 2*s.Scale, H: rowHeight}
		if parent := t.Layers[layer].Parent; parent >= 0 {
			top := area.Y + max(0, float64(slices.Index(shown, parent))+0.7)*rowHeight
			s.Path([]render.Point{{X: indent(parent), Y: top}, {X: indent(parent), Y: r.Centre().Y}, {X: indent(layer), Y: r.Centre().Y}}, s.Scale, s.Theme.Faint)
		}
		s.drawTreeRow(r, indent(layer), layer, step, layer == active)
	}
	area.W += 8 * s.Scale
	s.Scrollbar("tree scrollbar", area, float64(len(state.order))*rowHeight, state.top*rowHeight, func(offset float64) { state.top = offset / rowHeight })
	if layers > treeRows {
		c.Take(3)
		c.Remark(fmt.Sprintf("%s, %d deep", words.Count(int(layers), "layer", "layers"), deepest))
	}
}

func (s *Sheet) drawTreeRow(r render.Rect, x float64, layer int32, step int, isActive bool) {
	l, name, colour := &s.t.Layers[layer], fmt.Sprint("layer ", layer), s.Theme.Ink
	if s.Controls != nil && s.Add(widget.Region{Rect: r, Name: name, Click: func() { s.Controls.FlyTo(layer) }}) {
		s.Box(r, 4*s.Scale, 0, picture.Fade(s.Theme.Muted, 0.13))
	}
	if isActive {
		colour = s.Theme.Accent
	}
	s.Disc(render.Point{X: x, Y: r.Centre().Y}, 3.6*s.Scale, 0, colour)
	s.Write(x+9*s.Scale, r.Centre().Y, name, render.Regular, 13, colour)
	size := sort.Search(len(l.Births), func(i int) bool { return int(l.Births[i]) > step })
	detail := words.Count(size, "vertex", "vertices")
	if size > 1 {
		detail += " · radius " + words.Number(l.Radius)
	}
	s.Write(r.X+r.W-6*s.Scale-s.Measure(detail, render.Regular, widget.Small), r.Centre().Y, detail, render.Regular, widget.Small, s.Theme.Muted)
}
