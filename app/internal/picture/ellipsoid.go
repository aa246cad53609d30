package picture

import (
	"fmt"
	"math"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

// trail is how many earlier ellipsoids linger.
const trail = 6

// drillDown draws one iteration of the ellipsoid solver, or its answer.
type drillDown struct {
	*frame
	run   *Drill
	node  int32
	index int // of the iteration
	site  vec
	reach float64 // of the cell, in camera radii
}

func drawDrill(f *frame) {
	d := drillDown{frame: f, run: f.drill(), node: f.v.Drill.Node}
	if d.run.Err != nil {
		return
	}
	if solver := f.t.Settings.Solver; solver != engine.Ellipsoid {
		f.Notes = append(f.Notes, "Ellipsoid method, for comparison: the "+string(solver)+" solver drove this run")
	}
	d.index = max(0, min(f.v.Drill.Iteration, len(d.run.Iterations)))
	d.site = f.at(d.node)
	d.reach = min(f.t.Outradius(d.node, f.moment.Step), 30*d.run.Inradius) / f.radius
	d.drawCell()
	if f.radius > f.v.Camera.Radius {
		d.reach = max(d.reach, 0.6) // the planes keep to the ellipsoid's size, and not the cell's
		f.Notes = append(f.Notes, "Zoomed out from the cell, to hold the ellipsoid")
	}
	d.drawFinds()
	if d.index == len(d.run.Iterations) {
		d.drawAnswer()
		return
	}
	d.drawSearch()
	d.drawIteration()
}

// along returns the position at a distance along one of the solver's directions.
func (d *drillDown) along(direction int, distance float64) vec {
	return d.site.plus(distance/d.radius, project(&d.basis, d.run.Directions.At(direction)))
}

func (d *drillDown) centreOf(it *Iteration) vec { return d.site.plus(1/d.radius, d.rotated(it.centre)) }

func (d *drillDown) name(at vec, text string, c render.Colour) {
	d.labels.atPoint(d.screen(at), text, c)
}

func (d *drillDown) drawCell() {
	if !d.v.Style.Transparent {
		d.list.Box(d.area, 0, 0, Fade(d.theme.Paper, 0.66))
	}
	drawOutline(d.frame, d.node, d.moment.Step, d.theme.Ink, Fade(d.theme.Ink, 0.06))
	directions := d.run.Directions.Len()
	for i := range directions {
		d.line(d.site, d.along(i, 1.15*d.reach*d.radius), d.scale, Fade(d.theme.Muted, min(0.3, 6/float64(directions))))
	}
	d.explain("directions", SolidLine, Fade(d.theme.Muted, 0.3))
	n := &d.t.Nodes[d.node]
	d.theme.Marker(d.list, d.screen(d.site), n.Kind, markerRadius*d.scale, 1)
	d.name(d.site, fmt.Sprint(n.ID), d.theme.Ink)
}

// drawFinds marks the farthest point that each finished direction found.
func (d *drillDown) drawFinds() {
	var found *Iteration
	for i := range d.run.Iterations[:min(d.index+1, len(d.run.Iterations))] {
		it := &d.run.Iterations[i]
		if found != nil && it.Direction != found.Direction {
			d.list.Disc(d.screen(d.centreOf(found)), 3*d.scale, 0, d.theme.Contrast)
			found = nil
		}
		if it.Outcome == engine.Found {
			found = it
		}
	}
}

// drawSearch draws the interval that is left of the binary search, and its target.
func (d *drillDown) drawSearch() {
	it, colour := &d.run.Iterations[d.index], d.theme.Contrast
	high, target := d.along(it.Direction, it.High), d.along(it.Direction, it.Target)
	d.line(d.site, high, d.width(1.4), colour)
	d.line(d.along(it.Direction, it.Low), high, 6*d.scale, Fade(colour, 0.45))
	d.labels.alongLine(d.screen(d.site), d.screen(high), "", colour)
	// Only a direction that lies in the slice has its target's plane edge on.
	if direction := project(&d.basis, d.run.Directions.At(it.Direction)); direction.norm() > 0.99 {
		d.sheet(target, direction, d.sheetSize(1.1*d.reach), colour, true)
	}
	d.list.Disc(d.screen(target), 4*d.scale, 0, colour)
	d.name(target, "t", colour)
	d.explain("range of t", SolidLine, Fade(colour, 0.45))
	if !d.area.Contains(d.screen(target)) {
		d.Notes = append(d.Notes, "t lies beyond the picture: the search starts from a loose bound, and closes in")
	}
}

func (d *drillDown) drawIteration() {
	iterations, accent := d.run.Iterations, d.theme.Accent
	it := iterations[d.index]
	for age := min(trail, d.index); age > 0; age-- {
		if old := iterations[d.index-age]; old.Run == it.Run {
			d.drawEllipsoid(old, Fade(accent, 0.5*math.Pow(0.68, float64(age-1))), false)
		}
	}
	d.name(d.centreOf(&it), "centre", accent)
	arrived := view.Ease(d.v.Phase)
	if d.index > 0 && iterations[d.index-1].Run == it.Run {
		before := iterations[d.index-1]
		it.centre = before.centre.mix(it.centre, arrived)
		for row := range it.shape {
			it.shape[row] = before.shape[row].mix(it.shape[row], arrived)
		}
	}
	d.drawEllipsoid(it, accent, true)
	if it.Outcome == engine.Found {
		d.halo(d.centreOf(&it), Fade(d.theme.Contrast, arrived))
	} else {
		d.drawCut(&it, arrived)
	}
	d.spot(d.centreOf(&it), accent)
}

// drawCut draws the constraint that the centre breaks, and the half that is kept.
func (d *drillDown) drawCut(it *Iteration, opacity float64) {
	if it.Neighbour != timeline.None && it.Outcome == engine.Cut {
		n, at := &d.t.Nodes[it.Neighbour], d.at(it.Neighbour)
		d.theme.Marker(d.list, d.screen(at), n.Kind, markerRadius*d.scale, 1)
		d.name(at, fmt.Sprint(n.ID), d.theme.Warning)
	}
	if d.Sliced {
		return
	}
	if it.Neighbour != timeline.None {
		drawFacet(d.frame, d.node, it.Neighbour, d.moment.Step, "", Fade(d.theme.Warning, opacity))
	}
	if it.Outcome == engine.Cut {
		centre, normal := d.centreOf(it), d.rotated(it.normal)
		size := math.Sqrt(it.shape[0][0]+it.shape[1][1]+it.shape[2][2]) * d.run.Inradius / d.radius
		ink := Fade(d.theme.Ink, opacity)
		tip := centre.plus(-46*d.scale/d.magnify(centre), normal)
		d.sheet(centre, normal, d.sheetSize(min(size, 3*d.reach)), ink, false)
		d.arrow(centre, tip, ink)
		d.labels.alongLine(d.screen(centre), d.screen(tip), "keep", ink)
	}
}

// sheetSize keeps a plane in space from veiling the whole picture.
func (d *drillDown) sheetSize(half float64) float64 {
	if d.Dims == 3 {
		return min(half, 0.75*d.reach)
	}
	return half
}

// drawEllipsoid draws an outline, and in space the rings of a globe.
func (d *drillDown) drawEllipsoid(it Iteration, c render.Colour, current bool) {
	centre := d.centreOf(&it)
	axes := d.axesOf(&it)
	ring := func(middle, u, v vec) []vec {
		corners := make([]vec, 96)
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
			corners[i] = middle.plus(cos, u).plus(sin, v)
		}
		return corners
	}
	outline := ring(centre, axes[0], axes[1])
	if !current {
		d.loop(outline, 1.3*d.scale, c)
		return
	}
	d.fill(outline, Fade(c, 0.1))
	if d.Dims == 2 && !d.Sliced && it.Outcome == engine.Cut {
		// The half that is dropped lies between the two ends of the diameter along the cut.
		normal := d.rotated(it.normal)
		turn := math.Atan2(normal.dot(axes[1]), normal.dot(axes[0]))
		sin, cos := math.Sincos(turn)
		outwards, along := axes[0].times(cos).plus(sin, axes[1]), axes[0].times(sin).plus(-cos, axes[1])
		d.fill(ring(centre, along, outwards)[:len(outline)/2+1], Fade(d.theme.Muted, 0.22*view.Ease(d.v.Phase)))
	}
	d.loop(outline, 2.2*d.scale, c)
	if d.Dims != 3 {
		return
	}
	// The rows of the axes' inverse, but for a positive factor, give the normal at a point of the surface.
	inverse := [3]vec{axes[1].cross(axes[2]), axes[2].cross(axes[0]), axes[0].cross(axes[1])}
	outward := func(at vec) (normal vec) {
		for _, row := range inverse {
			normal = normal.plus(row.dot(at.plus(-1, centre)), row)
		}
		return normal
	}
	girdle := func(middle, u, v vec) { d.girdle(d.ringPoints(middle, u, v), outward, d.scale, Fade(c, 0.5)) }
	up, forward := axes[1].times(0.94).plus(0.34, axes[2]), axes[2].times(0.94).plus(-0.34, axes[1])
	for _, height := range []float64{-0.7, 0, 0.7} {
		width := math.Sqrt(1 - height*height)
		girdle(centre.plus(height, up), axes[0].times(width), forward.times(width))
	}
	for _, turn := range []float64{0.5, -0.5} {
		girdle(centre, up, axes[0].times(turn).plus(math.Sqrt(0.75), forward))
	}
}

// axesOf returns the Cholesky factor of an ellipsoid in the camera's frame. Its first two columns give the outline.
func (d *drillDown) axesOf(it *Iteration) (axes [3]vec) {
	const flat = 1e-24 // a squared axis, in inradii, that is only rounding
	var m [3]vec
	for j, turn := range d.rotation {
		column := vec{it.shape[0].dot(turn), it.shape[1].dot(turn), it.shape[2].dot(turn)}
		m[j] = d.rotated(column)
	}
	for j := range axes {
		if m[j][j] > flat {
			axes[j] = m[j].times(1 / math.Sqrt(m[j][j]))
		}
		for i := range m {
			m[i] = m[i].plus(-axes[j][i], axes[j])
		}
		axes[j] = axes[j].times(d.run.Inradius / d.radius)
	}
	return axes
}

func (d *drillDown) drawAnswer() {
	if d.run.Corner == nil {
		return
	}
	accent, corner := d.theme.Accent, d.site.plus(1/d.radius, project(&d.basis, d.run.Corner))
	site := d.t.Place(d.node)
	drawAnnotation(d.frame, &story.Annotation{
		Kind: story.Ball, Tone: story.Muted, A: site, Radius: d.run.Bound, Dashed: true, Label: "certified bound",
	})
	d.arrow(d.site, corner, accent)
	d.labels.alongLine(d.screen(d.site), d.screen(corner), "", accent)
	d.name(corner, "found", accent)
	if d.run.TrueCorner != nil {
		truth := d.site.plus(1/d.radius, project(&d.basis, d.run.TrueCorner))
		d.halo(truth, d.theme.Ink)
		d.name(truth, "true corner", d.theme.Ink)
	}
	d.spot(corner, accent)
}

func drillCaption(f *frame) string {
	d := f.drill()
	if d.Err != nil {
		return "No ellipsoid run: " + d.Err.Error() + "."
	}
	if f.v.Drill.Iteration >= len(d.Iterations) {
		return answerCaption(d)
	}
	it := d.Iterations[max(0, f.v.Drill.Iteration)]
	text := fmt.Sprintf("Direction %d, t = %s, ellipsoid %d: ", it.Direction+1, words.Number(it.Target), it.Number)
	switch {
	case it.Outcome == engine.Found:
		return text + "its centre is in the cell and past t, so try a larger t."
	case it.Outcome == engine.Excluded:
		return text + "all of it is ruled out, so nothing lies past t."
	case it.Outcome == engine.TooSmall:
		return text + "it is too thin to hold a point worth finding, so try a smaller t."
	case it.Neighbour == timeline.None:
		return text + "its centre falls short of t, so keep the far half."
	}
	return text + fmt.Sprintf("its centre is nearer to %d than to %d, so keep %[2]d's side.",
		f.t.Nodes[it.Neighbour].ID, f.t.Nodes[f.v.Drill.Node].ID)
}

func answerCaption(d *Drill) string {
	found, truth := d.Distances()
	ellipsoids := words.Count(d.Total, "ellipsoid", "ellipsoids")
	switch {
	case d.Corner == nil:
		return "The drill-down stops after " + ellipsoids + "; in this dimension the whole solve takes far more."
	case d.TrueCorner == nil:
		return fmt.Sprintf("The corner found is %s away, guaranteed to be at least %.0f%% of the true R.",
			words.Number(found), math.Floor(100*d.Factor))
	}
	return fmt.Sprintf("After %s the corner found is %s away: %.1f%% of the true R = %s, where %.1f%% is guaranteed.",
		ellipsoids, words.Apart(found, truth), 100*found/truth, words.Apart(truth, found), 100*d.Factor)
}
