package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

// trail is how many earlier ellipsoids linger.
const trail = 6

func (p *Picture) drawDrill() {
	d, theme := p.Drill(), p.theme
	if d.Err != nil {
		return
	}
	if solver := p.t.Settings.Solver; solver != engine.Ellipsoid {
		p.Notes = append(p.Notes, "Ellipsoid method, for comparison: the "+string(solver)+" solver drove this run")
	}
	node, index := p.v.Drill.Node, max(0, min(p.v.Drill.Iteration, len(d.Iterations)))
	site := p.at(node)
	if !p.v.Style.Transparent {
		p.list.Box(p.area, 0, 0, Fade(theme.Paper, 0.66))
	}
	p.outline(node, p.moment.Step, theme.Ink, 0.06)
	along := func(direction int, distance float64) vec {
		return site.plus(distance/p.radius, project(&p.basis, d.Directions.At(direction)))
	}
	reach := min(p.t.Outradius(node, p.moment.Step), 30*d.Inradius)
	for i := range d.Directions.Len() {
		p.line(site, along(i, 1.15*reach), p.scale, Fade(theme.Muted, min(0.4, 8/float64(d.Directions.Len()))))
	}
	// Each finished direction leaves the farthest point that it found.
	var found *Iteration
	for i := range d.Iterations[:min(index+1, len(d.Iterations))] {
		it := &d.Iterations[i]
		if found != nil && it.Direction != found.Direction {
			p.list.Disc(p.screen(site.plus(1/p.radius, p.rotated(found.centre))), 3*p.scale, 0, theme.Contrast)
			found = nil
		}
		if it.Outcome == engine.Found {
			found = it
		}
	}
	theme.Marker(p.list, p.screen(site), p.t.Nodes[node].Kind, markerRadius*p.scale, 1)
	if index == len(d.Iterations) {
		p.drawAnswer(d, site)
		return
	}
	it := d.Iterations[index]
	direction := project(&p.basis, d.Directions.At(it.Direction))
	p.line(site, along(it.Direction, it.High), 1.4*p.scale, theme.Contrast)
	p.line(along(it.Direction, it.Low), along(it.Direction, it.High), 6*p.scale, Fade(theme.Contrast, 0.45))
	if direction.norm() > 0.99 {
		p.sheet(along(it.Direction, it.Target), direction, 1.1*reach/p.radius, theme.Contrast, true)
	}
	p.tag(p.screen(along(it.Direction, it.Target)), "t", theme.Contrast)
	p.drawIterations(d, index, site, reach/p.radius)
}

func (p *Picture) drawIterations(d *Drill, index int, site vec, reach float64) {
	it, accent := d.Iterations[index], p.theme.Accent
	for age := min(trail, index); age > 0; age-- {
		if old := d.Iterations[index-age]; old.Run == it.Run {
			p.drawEllipsoid(old, site, d.Inradius, Fade(accent, 0.5*math.Pow(0.68, float64(age-1))), false)
		}
	}
	arrived := view.Ease(p.v.Phase)
	if index > 0 && d.Iterations[index-1].Run == it.Run {
		before := d.Iterations[index-1]
		it.centre = before.centre.mix(it.centre, arrived)
		for row := range it.shape {
			it.shape[row] = before.shape[row].mix(it.shape[row], arrived)
		}
	}
	p.drawEllipsoid(it, site, d.Inradius, accent, true)
	centre := site.plus(1/p.radius, p.rotated(it.centre))
	if ink := Fade(p.theme.Ink, arrived); it.Outcome == engine.Found {
		p.halo(centre, Fade(p.theme.Contrast, arrived))
	} else if !p.Sliced {
		if it.Neighbour != timeline.None {
			p.facet(p.v.Drill.Node, it.Neighbour, p.moment.Step, Fade(p.theme.Warning, arrived))
		}
		normal := p.rotated(it.normal)
		size := math.Sqrt(it.shape[0][0]+it.shape[1][1]+it.shape[2][2]) * d.Inradius / p.radius
		p.sheet(centre, normal, min(size, 3*reach), ink, false)
		p.arrow(centre, centre.plus(-38*p.scale/p.magnify(centre), normal), ink)
	}
	p.spot(centre, accent)
}

// drawEllipsoid draws an outline, and in space the rings of a globe.
func (p *Picture) drawEllipsoid(it Iteration, site vec, unit float64, c render.Colour, current bool) {
	centre := site.plus(1/p.radius, p.rotated(it.centre))
	// In the camera's frame, the Cholesky factor's first two columns give the outline.
	var m [3]vec
	for i := range m {
		for j := range m {
			m[i][j] = p.rotation[i].dot(vec{it.shape[0].dot(p.rotation[j]), it.shape[1].dot(p.rotation[j]), it.shape[2].dot(p.rotation[j])})
		}
	}
	var axes [3]vec
	for j := range axes {
		if m[j][j] > 1e-24 {
			axes[j] = m[j].times(1 / math.Sqrt(m[j][j]))
		}
		for i := range m {
			m[i] = m[i].plus(-axes[j][i], axes[j])
		}
		axes[j] = axes[j].times(unit / p.radius)
	}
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
		p.loop(outline, 1.3*p.scale, c)
		return
	}
	p.list.Fill(p.polygonPoints(outline), Fade(c, 0.1))
	p.loop(outline, 2.2*p.scale, c)
	if p.Dims == 3 {
		up, forward := axes[1].times(0.94).plus(0.34, axes[2]), axes[2].times(0.94).plus(-0.34, axes[1])
		for _, height := range []float64{-0.7, 0, 0.7} {
			width := math.Sqrt(1 - height*height)
			p.loop(ring(centre.plus(height, up), axes[0].times(width), forward.times(width)), p.scale, Fade(c, 0.45))
		}
		for _, turn := range []float64{0.5, -0.5} {
			p.loop(ring(centre, up, axes[0].times(turn).plus(math.Sqrt(0.75), forward)), p.scale, Fade(c, 0.45))
		}
	}
}

func (p *Picture) drawAnswer(d *Drill, site vec) {
	if d.Corner == nil {
		return
	}
	accent, corner := p.theme.Accent, site.plus(1/p.radius, project(&p.basis, d.Corner))
	p.ball(site, d.Bound, p.theme.Muted, true, "certified bound", 100)
	p.ball(site, length(d.Corner), Fade(accent, 0.6), false, "", 0)
	p.arrow(site, corner, accent)
	if d.TrueCorner != nil {
		truth := site.plus(1/p.radius, project(&p.basis, d.TrueCorner))
		p.halo(truth, p.theme.Ink)
		p.name(truth, site, "true corner", p.theme.Ink)
	}
	p.spot(corner, accent)
	p.tag(p.screen(site.mix(corner, 0.55)), "found", accent)
}
