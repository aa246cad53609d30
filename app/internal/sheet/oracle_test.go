package sheet_test

import (
	"math"
	"slices"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
	"wellspaced/scenes"
)

// The oracle takes only the positions of the vertices from a run. It finds
// their Voronoi diagram by trying every three, and shares no code with a picture.

type xy = render.Point

var gap = fixture.Gap

type site struct {
	at     xy
	id     int
	node   int32
	isCage bool
}

type diagram []site

func plain(place timeline.Place) xy {
	at := xy{X: place.Base[0], Y: place.Base[1]}
	if place.Offset != nil {
		at.X, at.Y = at.X+place.Offset[0], at.Y+place.Offset[1]
	}
	return at
}

func diagramAt(run *timeline.Timeline, step int) (d diagram) {
	for node := range int32(len(run.Nodes)) {
		if n := &run.Nodes[node]; int(n.Born) <= step && step < int(n.Died) {
			d = append(d, site{plain(run.Place(node)), int(n.ID), node, n.Kind == engine.Cage})
		}
	}
	return d
}

func (d diagram) withID(id float64) site {
	return d[slices.IndexFunc(d, func(s site) bool { return s.id == int(id) })]
}

func (d diagram) nearest(at xy) (best site) {
	for i, s := range d {
		if i == 0 || gap(s.at, at) < gap(best.at, at) {
			best = s
		}
	}
	return best
}

func (d diagram) inradius(of site) float64 {
	least := math.Inf(1)
	for _, s := range d {
		if s != of {
			least = min(least, gap(s.at, of.at)/2)
		}
	}
	return least
}

type corner struct {
	at    xy
	meets [2]site
}

func (d diagram) corners(of site) (found []corner) {
	for i, a := range d {
		for _, b := range d[:i] {
			ax := a.at.X - of.at.X
			ay := a.at.Y - of.at.Y
			bx := b.at.X - of.at.X
			by := b.at.Y - of.at.Y
			area := 2 * (ax*by - ay*bx)
			aa := ax*ax + ay*ay
			bb := bx*bx + by*by
			centre := xy{X: of.at.X + (aa*by-bb*ay)/area, Y: of.at.Y + (bb*ax-aa*bx)/area}
			inner := (1 - 1e-9) * gap(centre, of.at)
			isInside := func(s site) bool { return gap(s.at, centre) < inner }
			if math.Abs(area) > 1e-9*(aa+bb) && !slices.ContainsFunc(d, isInside) {
				found = append(found, corner{centre, [2]site{a, b}})
			}
		}
	}
	return found
}

func (d diagram) outradius(of site) (outradius float64) {
	for _, c := range d.corners(of) {
		outradius = max(outradius, gap(c.at, of.at))
	}
	return outradius
}

func (d diagram) aspect(of site) float64 {
	return d.outradius(of) / d.inradius(of)
}

// wall returns the length of the wall between two cells, from the corners of the first.
func wall(corners []corner, other site) (length float64) {
	for _, a := range corners {
		for _, b := range corners {
			if slices.Contains(a.meets[:], other) && slices.Contains(b.meets[:], other) {
				length = max(length, gap(a.at, b.at))
			}
		}
	}
	return length
}

// exported is a sheet as it was drawn, and the way from the run's units to its pixels.
type exported struct {
	fixture.Drawing
	area   render.Rect
	centre xy
	zoom   float64
}

func export(t *testing.T, panes *pane.Group, v view.View) exported {
	t.Helper()
	s := sheet.Sheet{Words: sheet.Words{Columns: scenes.AxisNames(2)}}
	list := render.List{}
	lead := panes.Lead()
	lead.View = v
	s.Export(&list, 1280, 720, 1, panes)
	zoom := min(lead.Area.W, lead.Area.H) / 2 / v.Camera.Radius
	return exported{fixture.Read(t, &list), lead.Area, plain(v.Camera.Centre(lead.Run)), zoom}
}

func (e exported) pixel(at xy) xy {
	middle := e.area.Centre()
	return xy{X: middle.X + e.zoom*(at.X-e.centre.X), Y: middle.Y - e.zoom*(at.Y-e.centre.Y)}
}

func (e exported) place(pixel xy) xy {
	middle := e.area.Centre()
	return xy{X: e.centre.X + (pixel.X-middle.X)/e.zoom, Y: e.centre.Y - (pixel.Y-middle.Y)/e.zoom}
}
