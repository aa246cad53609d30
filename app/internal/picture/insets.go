package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const (
	maxInsets = 4
	// In units of layout.
	insetGap, insetType, loupeSide = 10, 14, 250
)

// inset is a magnified picture of one layer.
type inset struct {
	picture Picture
	view    view.View
	layer   int32
	panel   render.Rect
}

// insetLayout parts an area into the main picture and the panels of the insets. Each
// panel lies beside the one before. It depends on the whole run, so it stands still through a film.
func insetLayout(area render.Rect, t *timeline.Timeline, v *view.View) (main render.Rect, panels []render.Rect) {
	count := min(maxInsets, len(t.Layers)-1)
	if count == 0 || !v.Style.Shown.Has(view.Insets) || v.Style.Unrefined || v.IsOfExhibit() {
		return area, nil
	}
	// The first is the main picture. They are shares of a wide area, and are turned over for a tall one.
	shares := [maxInsets][]render.Rect{
		{{W: 0.58, H: 1}, {X: 0.58, W: 0.42, H: 1}},
		{{W: 0.68, H: 1}, {X: 0.68, W: 0.32, H: 0.5}, {X: 0.68, Y: 0.5, W: 0.32, H: 0.5}},
		{
			{W: 0.46, H: 1}, {X: 0.46, W: 0.3, H: 1},
			{X: 0.76, W: 0.24, H: 0.5}, {X: 0.76, Y: 0.5, W: 0.24, H: 0.5},
		},
		{
			{W: 0.52, H: 1}, {X: 0.52, W: 0.24, H: 0.5}, {X: 0.76, W: 0.24, H: 0.5},
			{X: 0.76, Y: 0.5, W: 0.24, H: 0.5}, {X: 0.52, Y: 0.5, W: 0.24, H: 0.5},
		},
	}[count-1]
	for _, r := range shares {
		if area.H > area.W {
			r = render.Rect{X: r.Y, Y: r.X, W: r.H, H: r.W}
		}
		r.X, r.W = area.X+r.X*area.W, r.W*area.W
		r.Y, r.H = area.Y+r.Y*area.H, r.H*area.H
		panels = append(panels, r)
	}
	return panels[0], panels[1:]
}

// roundDown returns the largest round number that is no more than x.
func roundDown(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, digits := range []float64{7, 5, 4, 3, 2, 1.5} {
		if digits*power <= x {
			return digits * power
		}
	}
	return power
}

func factorText(factor float64) string {
	if factor >= 100 && factor < 1e7 {
		return "×" + words.Whole(int(math.Round(factor)))
	}
	return "×" + words.Number(factor)
}

// show draws a layer in a panel, at a round multiple of the main picture's scale.
func (in *inset) show(main *frame, layer int32, panel render.Rect) {
	const shownOfCage = 0.5 // the input lies well inside its cage
	l, pixels := &main.t.Layers[layer], min(panel.W, panel.H)/2
	factor := roundDown(main.radius / (shownOfCage * l.Radius) * pixels / main.pixels)
	in.layer = layer
	in.panel = panel
	in.view = *main.v
	v := &in.view
	v.ClearSubject()
	v.Camera = v.Camera.On(main.t, l.Centre, main.radius*pixels/main.pixels/factor)
	v.Drill, v.Selected = nil, timeline.None
	v.Style.Shown = v.Style.Shown.With(view.Insets, false).With(view.Cages, true)
	v.Style.Isolate = false
	v.Style.CutAt = 0
	v.Style.Slice.Shift = 0
	if main.Sliced {
		v.Selected = l.Centre
	}
	p := &in.picture
	p.memo, p.story = main.memo, story.Story{}
	p.Aim(panel, main.t, v)
	p.begin(main.list, main.scale)
	outer := main.list.Clip(panel)
	main.list.Box(panel.Inset(-1), 0, 0, main.theme.Paper)
	p.drawGeometry()
	name := fmt.Sprintf("layer %d   %s", layer, factorText(factor))
	if size := insetType * main.scale; render.Bold.Width(name, size)+size > panel.W {
		name = factorText(factor) // which, cut short, would read as another number
	}
	main.tag(render.Point{X: panel.X, Y: panel.Y}, name)
	main.list.Clip(outer)
	main.list.Box(panel, 0, main.width(1.6), main.theme.Contrast)
}

// tag writes a few words on a patch, from its top left corner.
func (f *frame) tag(at render.Point, text string) {
	size := insetType * f.scale
	patch := render.Rect{X: at.X, Y: at.Y, W: render.Bold.Width(text, size) + size, H: 1.6 * size}
	f.list.Box(patch, 0, 0, f.theme.Contrast)
	f.list.Text(render.Point{X: at.X + size/2, Y: at.Y + 1.15*size}, text, render.Bold, size, f.theme.Paper)
}

// callOut leads from a ring to the middle of a panel's nearest side.
func (f *frame) callOut(r ring, panel render.Rect) {
	centre, end := panel.Centre(), nearestIn(panel, r.at)
	if math.Abs(end.X-r.at.X) > math.Abs(end.Y-r.at.Y) {
		end.Y = centre.Y
	} else {
		end.X = centre.X
	}
	radius, length := max(r.radius, ringRadius*f.scale), distance(r.at, end)
	start, neck := between(r.at, end, radius/length), between(end, r.at, min(1, 11*f.scale/length))
	x, y := 0.42*(end.Y-neck.Y), 0.42*(neck.X-end.X)
	head := []render.Point{end, {X: neck.X + x, Y: neck.Y + y}, {X: neck.X - x, Y: neck.Y - y}, end}
	f.list.Line(start, neck, f.width(4), Fade(f.theme.Paper, 0.7))
	f.list.Line(start, neck, f.width(1.8), f.theme.Contrast)
	f.list.Fill(head[:3], f.theme.Contrast)
	f.list.Path(head, f.scale, f.theme.Contrast)
	f.singleOut(r)
}

// singleOut draws a ring boldly, on a clear ground.
func (f *frame) singleOut(r ring) {
	radius := max(r.radius, ringRadius*f.scale)
	f.list.Disc(r.at, radius+1.5*f.scale, f.width(8), f.theme.Paper)
	f.list.Disc(r.at, radius, f.width(3), f.theme.Contrast)
}

// layerWeights returns, by layer, how many layers deep it goes and then how many vertices it holds, as one number.
func (f *frame) layerWeights() []float64 {
	weights := make([]float64, f.t.LayersAt(f.moment.Step))
	for layer := len(weights) - 1; layer > 0; layer-- {
		l := &f.t.Layers[layer]
		weights[layer] = max(weights[layer], 1-1/float64(len(l.Births)+1))
		weights[l.Parent] = max(weights[l.Parent], weights[layer]+1)
	}
	return weights
}

// drawInsets follows the deepest chain of layers, and gives any panels that are left to the next best.
func (p *Picture) drawInsets() {
	weights := p.layerWeights()
	sources := []*frame{&p.frame}
	for len(p.insets) < len(p.panels) {
		p.insets = append(p.insets, &inset{})
	}
	isShown := func(r ring) bool {
		return slices.ContainsFunc(p.insets[:p.shownInsets], func(in *inset) bool { return in.layer == r.layer })
	}
	for _, slot := range p.panels {
		panel := slot.Inset(insetGap * p.scale / 2)
		var rings []ring
		source := len(sources)
		for len(rings) == 0 && source > 0 {
			source--
			rings = slices.DeleteFunc(slices.Clone(sources[source].hits.rings), isShown)
		}
		if len(rings) == 0 || panel.W < 1 || panel.H < 1 {
			p.list.Box(panel, 0, p.scale, p.theme.Rule)
			continue
		}
		best := slices.MaxFunc(rings, func(a, b ring) int { return cmp.Compare(weights[a.layer], weights[b.layer]) })
		in := p.insets[p.shownInsets]
		in.show(&p.frame, best.layer, panel)
		if source == len(sources)-1 {
			p.callOut(best, panel)
		} else { // lines would cross the panels between
			p.singleOut(best)
			away := 0.7 * max(best.radius, ringRadius*p.scale)
			corner := render.Point{X: best.at.X + away, Y: best.at.Y + away}
			p.tag(corner, fmt.Sprint("layer ", best.layer))
		}
		sources, p.shownInsets = append(sources, &in.picture.frame), p.shownInsets+1
	}
	if inner := len(weights) - 1; p.shownInsets == maxInsets && inner > maxInsets {
		p.Notes = append(p.Notes, fmt.Sprintf("The insets show %d of %s inner layers", maxInsets, words.Whole(inner)))
	}
}

// ringAt returns the ring nearest to a pixel, if that is inside it.
func (f *frame) ringAt(at render.Point) (found ring, exists bool) {
	nearest := math.Inf(1)
	for _, r := range f.hits.rings {
		if gap := distance(r.at, at); gap < r.radius+2*f.scale && gap < nearest {
			found, nearest = r, gap
		}
	}
	return found, nearest < math.Inf(1) && f.shows(view.Cages)
}

// LayerAt returns the layer whose ring or inset is under a pixel, or None.
func (p *Picture) LayerAt(at render.Point) int32 {
	for _, in := range p.insets[:p.shownInsets] {
		if !in.panel.Contains(at) {
			continue
		}
		if r, exists := in.picture.ringAt(at); exists {
			return r.layer
		}
		return in.layer
	}
	if r, exists := p.ringAt(at); exists {
		return r.layer
	}
	return timeline.None
}

// Magnify opens an inset beside the ring under a pixel, after Draw. It reports whether there is one.
func (p *Picture) Magnify(at render.Point) bool {
	r, exists := p.ringAt(at)
	side, gap := min(loupeSide*p.scale, 0.45*p.area.W, 0.8*p.area.H), 36*p.scale
	if !exists || side < gap {
		return false
	}
	panel := render.Rect{X: r.at.X + gap, Y: r.at.Y - side/2, W: side, H: side}
	if r.at.X > p.centre.X {
		panel.X = r.at.X - gap - side
	}
	inner := p.area.Inset(insetGap * p.scale)
	panel.Y = max(inner.Y, min(panel.Y, inner.Y+inner.H-side))
	if p.loupe == nil {
		p.loupe = &inset{}
	}
	outer := p.list.Clip(p.area)
	p.loupe.show(&p.frame, r.layer, panel)
	p.callOut(r, panel)
	p.tag(render.Point{X: panel.X, Y: panel.Y + side - 1.6*insetType*p.scale}, "click to dive in")
	p.list.Clip(outer)
	return true
}
