package picture

import (
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// ringRadius is that of a ring that has room, in units of layout.
const ringRadius = 9.0

// Past crowdOfRings in one picture, rings make way for each other.
const crowdOfRings = 30

// ring stands for a layer that is too small to look into.
type ring struct {
	layer  int32
	at     render.Point
	radius float64
}

// smallestOpen returns the radius, in the input's units, under which a layer is only a ring.
func (f *frame) smallestOpen() float64 { return minLayer * f.scale / f.pixels * f.radius }

// isSmall reports whether a layer is too small to make out, even if it is drawn.
func (f *frame) isSmall(layer int32) bool {
	const smallest = 24 // units of layout
	return layer > 0 && f.t.Layers[layer].Radius/f.radius*f.pixels < smallest*f.scale
}

// findRings lists the small layers in view, but for those inside another.
func (f *frame) findRings() {
	for layer := range int32(f.t.LayersAt(f.moment.Step)) {
		l := &f.t.Layers[layer]
		if !f.isSmall(layer) || f.isSmall(l.Parent) {
			continue
		}
		if at := f.screen(f.at(l.Centre)); f.area.Contains(at) {
			f.hits.rings = append(f.hits.rings, ring{layer, at, ringRadius * f.scale})
		}
	}
	for i := range f.hits.rings {
		r := &f.hits.rings[i]
		l := &f.t.Layers[r.layer]
		pixels := f.magnify(f.at(l.Centre)) / f.radius
		if len(f.hits.rings) > crowdOfRings { // it keeps to its own cell, so that it is clear whose it is
			r.radius = max(2.6*f.scale, min(r.radius, 0.9*f.t.Inradius(l.Shared, f.moment.Step)*pixels))
		}
		r.radius = max(r.radius, min(l.Radius*pixels, f.pixels/4)+f.scale)
	}
}

// drawRings rings each vertex that holds a small layer, and twice if that holds more.
func drawRings(f *frame) {
	f.findRings()
	if !f.shows(view.Cages) || len(f.hits.rings) == 0 {
		return
	}
	for _, r := range f.hits.rings {
		l := &f.t.Layers[r.layer]
		at, away := f.local(f.t.Place(l.Centre))
		colour := Fade(f.theme.Contrast, max(0.35, f.nearness(away))*f.presence(l.Born, timeline.Never))
		if f.shows(view.Insets) && len(f.hits.rings) > crowdOfRings { // those that the insets open must stand out
			colour = Fade(colour, 0.4)
		}
		width := f.width(0.6) + 0.15*min(r.radius, ringRadius*f.scale)
		if f.isHidden(at) {
			f.circle(r.at, r.radius, width, colour, true)
			continue
		}
		f.list.Disc(r.at, r.radius, width, colour)
		if len(l.Children) > 0 && int(f.t.Layers[l.Children[0]].Born) <= f.moment.Step {
			f.list.Disc(r.at, r.radius+1.8*width, 0.6*width, colour)
		}
	}
	f.explain("holds a layer", HollowDisc, f.theme.Contrast)
	if f.palette.layersSeen != nil {
		f.Notes = append(f.Notes, "A ringed layer is too small to show its colour")
	}
}

// LayerInView returns the deepest layer that fills much of the last picture.
func (f *frame) LayerInView() (found int32) {
	nearest := 0.0
	for layer := range int32(f.t.LayersAt(f.v.Moment(f.t).Step)) {
		l := &f.t.Layers[layer]
		radius, deeper := l.Radius/f.radius, l.Depth-f.t.Layers[found].Depth
		if layer == 0 || radius < 0.15 || deeper < 0 {
			continue
		}
		at, away := f.local(f.t.Place(l.Centre))
		if gap := at.norm() - radius; away < radius && gap < 0.5 && (deeper > 0 || gap < nearest) {
			found, nearest = layer, gap
		}
	}
	return found
}
