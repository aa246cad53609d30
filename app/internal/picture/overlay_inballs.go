package picture

import (
	"wellspaced/engine"
)

// drawInballs draws the inball of each vertex in view. No two of a layer overlap, which bounds how many there can be.
func drawInballs(f *frame) {
	for _, v := range f.hits.vertices {
		if f.t.Nodes[v.node].Kind == engine.Cage {
			continue
		}
		at, away := f.local(f.t.Place(v.node))
		if away == 0 {
			radius := f.ballPixels(at, f.t.Inradius(v.node, f.moment.Step))
			f.fillCircle(v.at, radius, Fade(f.theme.Accent, 0.2))
			f.circle(v.at, radius, f.width(1.2), f.theme.Accent, false)
		}
	}
	f.explain("inball", HollowDisc, f.theme.Accent)
}
