package picture

import (
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/engine"
)

// drawEmptyCircles draws the circle of each Delaunay triangle off the cage, around its Voronoi corner.
func drawEmptyCircles(f *frame) {
	if f.t.Input.Dim != 2 || len(f.hits.vertices) > maxDashed {
		f.Notes = append(f.Notes, "Empty circles are drawn in 2D, for up to some hundreds of vertices in view")
		return
	}
	isCage := func(node int32) bool { return f.t.Nodes[node].Kind == engine.Cage }
	drawn := map[[3]int32]bool{}
	for _, v := range f.hits.vertices {
		shape, _ := story.ShapeOf(f.t, v.node, f.moment.Step)
		for i, corner := range shape.Corners {
			triangle := [3]int32{v.node, shape.Meets[i][0], shape.Meets[i][1]}
			slices.Sort(triangle[:])
			if drawn[triangle] || slices.ContainsFunc(triangle[:], isCage) {
				continue
			}
			drawn[triangle] = true
			centre := f.position(f.t.Place(v.node).Plus(1, corner))
			radius := f.ballPixels(centre, story.Length(corner))
			f.circle(f.screen(centre), radius, f.width(1.2), Fade(f.theme.Contrast, 0.8), false)
			f.list.Disc(f.screen(centre), 2.6*f.scale, 0, f.theme.Contrast)
		}
	}
	for _, v := range f.hits.vertices { // which so many circles pass through that they would be buried
		f.theme.Marker(f.list, v.at, f.t.Nodes[v.node].Kind, 1.2*markerRadius*f.scale, 1)
	}
	f.explain("empty circle", HollowDisc, f.theme.Contrast)
}
