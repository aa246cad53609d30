package picture

import (
	"math"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// ringRadius is that of a ring that has room, in units of layout.
const ringRadius = 9.0

// ring stands for a layer that is too small to look into.
type ring struct {
	layer  int32
	at     render.Point
	radius float64
}

// smallestOpen returns the radius, in the input's units, under which a layer is only a ring.
func (f *frame) smallestOpen() float64 { return minLayer * f.scale / f.pixels * f.radius }

// isOpen reports whether a layer is large enough to look into.
func (f *frame) isOpen(layer int32) bool {
	return layer == 0 || f.t.Layers[layer].Radius > f.smallestOpen()
}

// findRings lists the closed layers in view, but for those inside another.
func (f *frame) findRings() {
	f.hits.rings = f.hits.rings[:0]
	for layer := int32(1); int(layer) < f.t.LayersAt(f.moment.Step); layer++ {
		l := &f.t.Layers[layer]
		if f.isOpen(layer) || !f.isOpen(l.Parent) {
			continue
		}
		at := f.at(l.Centre)
		if pixel := f.screen(at); f.area.Contains(pixel) {
			// In a crowd a ring keeps near its own cell, so that it is clear whose it is.
			room := f.t.Inradius(l.Shared, f.moment.Step) / f.radius * f.magnify(at)
			radius := max(3*f.scale, min(ringRadius*f.scale, 0.9*room))
			f.hits.rings = append(f.hits.rings, ring{layer, pixel, radius})
		}
	}
	if len(f.hits.rings) < 30 {
		for i := range f.hits.rings {
			f.hits.rings[i].radius = ringRadius * f.scale
		}
	}
}

// drawRings rings each vertex that holds a closed layer, and twice if that holds more.
func drawRings(f *frame) {
	f.findRings()
	if !f.shows(view.Cages) || len(f.hits.rings) == 0 {
		return
	}
	for _, r := range f.hits.rings {
		l := &f.t.Layers[r.layer]
		at, away := f.local(f.t.Place(l.Centre))
		colour := Fade(f.theme.Contrast, max(0.35, f.nearness(away))*f.presence(l.Born, math.MaxInt32))
		width := f.width(0.9) + 0.12*r.radius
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
}

// LayerInView returns the deepest layer that fills much of the last picture.
func (f *frame) LayerInView() (found int32) {
	for layer := range int32(f.t.LayersAt(f.moment.Step)) {
		l := &f.t.Layers[layer]
		radius := l.Radius / f.radius
		if radius > 0.15 && l.Depth > f.t.Layers[found].Depth && f.at(l.Centre).norm() < radius+0.5 {
			found = layer
		}
	}
	return found
}
