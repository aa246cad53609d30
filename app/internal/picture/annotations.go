package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

// drawAnnotations draws what the caption names: lines and areas, then the markers of vertices, then glyphs.
func drawAnnotations(f *frame, annotations []story.Annotation) {
	for _, wanted := range []func(a *story.Annotation) bool{
		func(a *story.Annotation) bool { return a.Kind != story.Point },
		func(a *story.Annotation) bool { return a.Kind == story.Point && a.Glyph == story.Unmarked },
		func(a *story.Annotation) bool { return a.Kind == story.Point && a.Glyph != story.Unmarked },
	} {
		for i := range annotations {
			if wanted(&annotations[i]) {
				drawAnnotation(f, &annotations[i])
			}
		}
	}
}

func drawAnnotation(f *frame, a *story.Annotation) {
	colour, grown := Fade(f.theme.Tone(a.Tone), 1-a.Faded), 1-a.Unfinished
	switch a.Kind {
	case story.Point:
		drawPoint(f, a, colour)
	case story.Ball:
		drawBall(f, a, colour)
	case story.Cell:
		tint := colour
		if a.Tone == story.Warning {
			tint = f.theme.bad[0]
		}
		if f.Dims == 2 && !f.t.Nodes[a.Node].Alive(f.moment.Step) { // it has left a hole, with the ground showing
			drawOutline(f, a.Node, a.Step, colour, Fade(f.theme.Paper, f.growth))
		}
		drawOutline(f, a.Node, a.Step, colour, Fade(tint, a.Tint))
	case story.Facet:
		drawFacet(f, a.Node, a.Other, a.Step, a.Label, colour)
	case story.Line, story.Arrow:
		from, to := f.position(a.A), f.position(a.B)
		switch {
		case a.Kind == story.Arrow:
			f.arrow(from, from.mix(to, grown), colour)
		case a.Dashed:
			f.dashedLine(from, to, f.width(1.5), colour)
		default:
			f.line(from, from.mix(to, grown), f.width(2.4), colour)
		}
		f.labels.alongLine(f.screen(from), f.screen(to), a.Label, colour)
	case story.Bisector:
		from, to := f.position(a.A), f.position(a.B)
		middle, normal := from.mix(to, 0.5), to.plus(-1, from)
		f.sheet(middle, normal, 0.9*grown*normal.norm(), colour, false)
		along, _ := normal.unit().across()
		reach := along.times(0.9 * normal.norm())
		f.labels.alongLine(f.screen(middle.plus(-1, reach)), f.screen(middle.plus(1, reach)), a.Label, colour)
	case story.Triangle:
		corners := []vec{f.position(a.A), f.position(a.B), f.position(a.C)}
		f.fill(corners, Fade(colour, a.Tint))
		f.loop(corners, f.width(2.2), colour)
		f.labels.avoidLoop(f.polygonPoints(corners))
	case story.Angle:
		drawAngle(f, a, colour)
	}
}

func drawPoint(f *frame, a *story.Annotation, colour render.Colour) {
	at := f.position(a.A)
	pixel, size := f.screen(at), f.scale*(1-a.Unfinished)
	switch a.Glyph {
	case story.Unmarked:
		// Whatever else is hidden or thinned out, a vertex that is named is drawn.
		if a.Node != timeline.None {
			f.marker(a.Node, pixel, markerRadius*f.scale, 1-a.Faded)
		}
	case story.Halo:
		f.halo(at, colour)
		explainTested(f, a)
	case story.Spot:
		f.spot(at, colour)
	case story.Dot:
		f.list.Disc(pixel, 3.5*size, 0, colour)
	case story.Diamond:
		f.list.Diamond(pixel, 9*size, 0, f.theme.Paper)
		f.list.Diamond(pixel, 7*size, 0, f.theme.Tone(a.Tone))
	case story.HollowDiamond:
		f.list.Diamond(pixel, 7*size, 1.6*f.scale, colour)
	}
	if a.Label != "" || !a.Context {
		f.labels.atPoint(pixel, a.Label, colour)
	}
}

// explainTested gives the legend the nameless rings that a search leaves on the vertices it has tested.
func explainTested(f *frame, a *story.Annotation) {
	if !a.Context || a.Label != "" || f.moment.Lead == 0 {
		return
	}
	if kind := f.t.Event(f.moment.Lead).Type; kind != engine.SearchVisit && kind != engine.EdgeAdded {
		return
	}
	verdict := "admitted"
	if a.Tone == story.Muted {
		verdict = "rejected"
	}
	// They come before the keys of every picture, which give way where room is short.
	if key := (Key{verdict, RingedDisc, f.theme.Tone(a.Tone)}); !slices.Contains(f.Keys, key) {
		f.Keys = slices.Insert(f.Keys, 0, key)
	}
}

func drawBall(f *frame, a *story.Annotation, colour render.Colour) {
	centre := f.position(a.A)
	pixel, radius := f.screen(centre), f.ballPixels(centre, a.Radius)
	now := a.Radius * (1 - a.Unfinished)
	f.fillBall(centre, now, Fade(colour, a.Tint))
	if a.Context && a.Label == "" {
		f.ball(centre, now, f.scale, Fade(colour, 0.55), a.Dashed)
		return
	}
	f.ball(centre, now, f.width(1.8), colour, a.Dashed)
	f.labels.onCircle(pixel, radius, a.Label, colour)
}

func drawAngle(f *frame, a *story.Annotation, colour render.Colour) {
	const pieces = 12
	apex := f.position(a.A)
	first, second := f.position(a.B).plus(-1, apex), f.position(a.C).plus(-1, apex)
	radius := min(70*f.scale/f.pixels, 0.5*first.norm(), 0.5*second.norm())
	var arc []render.Point
	for i := range pieces + 1 {
		way := first.unit().mix(second.unit(), float64(i)/pieces).unit()
		arc = append(arc, f.screen(apex.plus(radius, way)))
	}
	f.list.Path(arc, f.width(2.4), colour)
	f.labels.atPoint(arc[pieces/2], a.Label, colour)
}

// drawOutline draws a cell as it is at a step. A cage vertex has only the sides that face inwards.
func drawOutline(f *frame, node int32, step int, stroke, tint render.Colour) {
	if f.Dims == 3 {
		outlineSolid(f, node, step, stroke, tint)
		return
	}
	c := &f.cell
	if !c.cut(node, step, step) {
		return
	}
	var corners []vec
	c.faces(func(_ int32, side []vec) { corners = append(corners, side[0]) })
	f.list.Fill(f.polygonPoints(corners), tint)
	c.faces(func(label int32, corners []vec) {
		if label >= 0 {
			f.loop(corners, f.width(2.4), stroke)
			f.labels.avoidLoop(f.polygonPoints(corners))
		}
	})
}

// drawFacet draws the face between two cells at a step.
func drawFacet(f *frame, node, other int32, step int, name string, colour render.Colour) {
	c := &f.cell
	if !c.cut(node, step, step) {
		return
	}
	c.faces(func(label int32, corners []vec) {
		if label >= 0 && c.walls[label].node == other {
			f.fill(corners, Fade(colour, 0.3))
			f.loop(corners, f.width(5.5-float64(f.Dims)), colour)
			if name != "" {
				f.labels.onLoop(f.polygonPoints(corners), name, colour)
			}
		}
	})
}

// drawSelection singles out the vertex that the user chose, unless it is being explained.
func drawSelection(f *frame) {
	if f.focus == timeline.None || f.focus != f.v.Selected || f.v.Explain != "" || f.v.Question != nil {
		return
	}
	if f.t.Nodes[f.focus].Kind != engine.Cage {
		drawOutline(f, f.focus, f.moment.Step, f.theme.Ink, render.Colour{})
	}
	f.halo(f.at(f.focus), f.theme.Ink)
}

func distance(a, b render.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }
