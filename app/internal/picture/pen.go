package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/render"
)

// pen draws shapes of the camera's frame into a display list.
type pen struct {
	Lens
	list   *render.List
	theme  *Theme
	scale  float64 // pixels to a unit of layout
	points []render.Point
	// scene holds what is solid in a picture of space. The pen dashes what that hides.
	scene     scene
	stretches []stretch
}

const (
	// hugeCircle is the radius in pixels past which a circle is not outlined.
	hugeCircle = 1e6
	// maxDashes bounds the work on a dashed line or circle.
	maxDashes = 3000
	// dashPeriod is the length of a dash and its gap, in units of layout.
	dashPeriod = 10
	// hiddenPeriod is that of a line behind something solid.
	hiddenPeriod = 6
)

// width returns that of a line, in pixels.
func (p *pen) width(units float64) float64 { return units * p.scale * p.theme.Weight }

func (p *pen) circlePoints(centre render.Point, radius float64) []render.Point {
	n := 2 * int(8+3*math.Sqrt(radius))
	p.points = p.points[:0]
	for i := range n + 1 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		p.points = append(p.points, render.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin})
	}
	return p.points
}

func (p *pen) circle(centre render.Point, radius, width float64, c render.Colour, dashed bool) {
	if !(radius > 0.5 && radius < hugeCircle) {
		return
	}
	dashes := max(6, int(2*math.Pi*radius/(dashPeriod*p.scale)))
	if !dashed || dashes > maxDashes {
		p.list.Path(p.circlePoints(centre, radius), width, c)
		return
	}
	at := func(turn float64) render.Point {
		sin, cos := math.Sincos(2 * math.Pi * turn / float64(dashes))
		return render.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
	}
	for i := range dashes {
		p.list.Line(at(float64(i)), at(float64(i)+0.5), width, c)
	}
}

func (p *pen) fillCircle(centre render.Point, radius float64, c render.Colour) {
	switch {
	case c.A == 0 || !(radius > 0):
	case radius < hugeCircle:
		p.list.Fill(p.circlePoints(centre, radius)[1:], c)
	case distance(centre, p.centre) < radius:
		p.list.Box(p.area, 0, 0, c)
	}
}

// ballPixels returns the radius of a ball's outline.
func (p *pen) ballPixels(centre vec, radius float64) float64 {
	pixels := radius / p.radius * p.magnify(centre)
	ratio := radius / p.radius / (eyeDistance - centre[2])
	if p.perspective {
		pixels /= math.Sqrt(1 - ratio*ratio)
	}
	return pixels
}

// inSight cuts a segment to the part in front of the eye.
func (p *pen) inSight(a, b vec) (vec, vec) {
	const limit = eyeDistance - nearDepth
	if p.inFront(a) && !p.inFront(b) {
		b = a.mix(b, (limit-a[2])/(b[2]-a[2]))
	} else if p.inFront(b) && !p.inFront(a) {
		a = b.mix(a, (limit-b[2])/(a[2]-b[2]))
	}
	return a, b
}

// visible returns the picture of that part.
func (p *pen) visible(a, b vec) (from, to render.Point) {
	a, b = p.inSight(a, b)
	return p.screen(a), p.screen(b)
}

// trace visits the parts of a segment's picture in order, and says of each whether it is hidden.
func (p *pen) trace(a, b vec, visit func(from, to render.Point, isHidden bool)) {
	a, b = p.inSight(a, b)
	start, end := p.screen(a), p.screen(b)
	at, done := start, 0.0
	if len(p.scene.facets) > 0 && distance(start, end) < hugeCircle {
		for _, part := range p.hiddenStretches(a, b) {
			from, to := between(start, end, part.from), between(start, end, part.to)
			if part.from > done {
				visit(at, from, false)
			}
			visit(from, to, true)
			at, done = to, part.to
		}
	}
	if done < 1 {
		visit(at, end, false)
	}
}

// line draws a segment, with fine dashes where it is hidden.
func (p *pen) line(a, b vec, width float64, c render.Colour) {
	p.trace(a, b, func(from, to render.Point, isHidden bool) {
		if isHidden {
			p.hiddenLine(from, to, width, c)
		} else {
			p.list.Line(from, to, width, c)
		}
	})
}

func (p *pen) dashedLine(a, b vec, width float64, c render.Colour) {
	p.trace(a, b, func(from, to render.Point, isHidden bool) {
		if isHidden {
			p.hiddenLine(from, to, width, Fade(c, 0.6))
		} else {
			p.dashed(from, to, width, c)
		}
	})
}

func (p *pen) hiddenLine(from, to render.Point, width float64, c render.Colour) {
	p.dashes(from, to, hiddenPeriod, 0.8*width, Fade(c, 0.85))
}

func (p *pen) dashed(a, b render.Point, width float64, c render.Colour) {
	p.dashes(a, b, dashPeriod, width, c)
}

// dashes makes only those near the picture, so a line of any length costs the same.
func (p *pen) dashes(a, b render.Point, period, width float64, c render.Colour) {
	if distance(b, p.centre) < distance(a, p.centre) {
		a, b = b, a
	}
	length := distance(a, b)
	dashes := math.Ceil(length / (period * p.scale))
	dx, dy := (b.X-a.X)/dashes, (b.Y-a.Y)/dashes
	nearest := ((p.centre.X-a.X)*dx + (p.centre.Y-a.Y)*dy) / (dx*dx + dy*dy)
	reach := min(maxDashes, (p.area.W+p.area.H)/2*dashes/length+1)
	first := max(0, math.Floor(nearest-reach))
	count := min(dashes, nearest+reach) - first
	for i := 0.0; i < count && i < maxDashes; i++ {
		x, y := a.X+dx*(first+i), a.Y+dy*(first+i)
		p.list.Line(render.Point{X: x + 0.25*dx, Y: y + 0.25*dy}, render.Point{X: x + 0.75*dx, Y: y + 0.75*dy}, width, c)
	}
}

// arrow stops short of its target, so as not to cover the marker there.
func (p *pen) arrow(a, b vec, c render.Colour) {
	from, to := p.visible(a, b)
	length := distance(from, to)
	head := min(11*p.scale, length/3)
	dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
	back := func(by, aside float64) render.Point {
		return render.Point{X: to.X - by*dx - aside*dy, Y: to.Y - by*dy + aside*dx}
	}
	tip := []render.Point{back(0.7*head, 0), back(1.7*head, 0.38*head), back(1.7*head, -0.38*head), back(0.7*head, 0)}
	p.trace(a, b, func(start, end render.Point, isHidden bool) {
		if distance(end, to) < 1.7*head {
			end = back(1.7*head, 0)
		}
		switch {
		case distance(start, to) < 1.7*head:
		case isHidden:
			p.hiddenLine(start, end, p.width(2.6), c)
		default:
			p.list.Line(start, end, p.width(2), c)
		}
	})
	p.list.Fill(tip[:3], c)
	p.list.Path(tip, p.scale, c)
}

// polygonPoints projects corners, less any part behind the eye. The result lasts until the next use of points.
func (p *pen) polygonPoints(corners []vec) []render.Point {
	p.points = p.points[:0]
	for i, at := range corners {
		if before := corners[(i+len(corners)-1)%len(corners)]; p.inFront(before) != p.inFront(at) {
			from, to := p.visible(before, at)
			if p.inFront(before) {
				from = to
			}
			p.points = append(p.points, from)
		}
		if p.inFront(at) {
			p.points = append(p.points, p.screen(at))
		}
	}
	return p.points
}

// fill tints a flat convex polygon, more faintly where it is hidden.
func (p *pen) fill(corners []vec, c render.Colour) {
	const hiddenShare = 0.4
	points := p.polygonPoints(corners)
	if len(p.scene.facets) == 0 || len(points) < 3 || c.A == 0 {
		p.list.Fill(points, c)
		return
	}
	p.list.Fill(points, Fade(c, hiddenShare))
	p.scene.eachVisible(points, p.slopeOf(normalOf(corners), corners[0]), p.hiding(boundsOf(points)),
		func(part []render.Point) { p.list.Fill(part, Fade(c, 1-hiddenShare)) })
}

func normalOf(corners []vec) (normal vec) {
	for i := 2; i < len(corners); i++ {
		normal = normal.plus(1, corners[i-1].plus(-1, corners[0]).cross(corners[i].plus(-1, corners[0])))
	}
	return normal
}

// hideBehind makes a flat convex polygon hide what the pen draws from now on. It draws nothing.
func (p *pen) hideBehind(corners []vec) {
	if points := p.polygonPoints(corners); len(points) >= 3 {
		from := int32(len(p.scene.points))
		p.scene.points = append(p.scene.points, points...)
		p.scene.facets = append(p.scene.facets, facet{
			node: timeline.None, from: from, to: int32(len(p.scene.points)),
			closeness: p.slopeOf(normalOf(corners), corners[0]), bounds: boundsOf(points),
		})
	}
}

// loop outlines a polygon, with fine dashes where it is hidden.
func (p *pen) loop(corners []vec, width float64, c render.Colour) {
	if len(p.scene.facets) > 0 && len(corners) > 2 {
		for i, at := range corners {
			p.line(corners[(i+len(corners)-1)%len(corners)], at, width, c)
		}
		return
	}
	switch points := p.polygonPoints(corners); {
	case len(points) == 2:
		p.list.Line(points[0], points[1], width, c)
	case len(points) > 2:
		p.points = append(points, points[0])
		p.list.Path(p.points, width, c)
	}
}

// sheet draws a piece of the plane through a position: a line in two dimensions, a square in three.
func (p *pen) sheet(through, normal vec, half float64, c render.Colour, dashed bool) {
	u, v := normal.unit().across()
	switch {
	case p.Dims == 3:
		corners := []vec{through.plus(half, u), through.plus(half, v), through.plus(-half, u), through.plus(-half, v)}
		p.fill(corners, Fade(c, 0.14))
		p.loop(corners, p.scale, Fade(c, 0.8))
	case dashed:
		p.dashedLine(through.plus(-half, u), through.plus(half, u), p.width(1.6), c)
	default:
		p.line(through.plus(-half, u), through.plus(half, u), p.width(1.8), c)
	}
}

// spot marks a point. A hidden one is hollow.
func (p *pen) spot(at vec, c render.Colour) {
	p.list.Disc(p.screen(at), 6.2*p.scale, 0, Fade(p.theme.Paper, float64(c.A)/255))
	if p.isHidden(at) {
		p.list.Disc(p.screen(at), 3.9*p.scale, 2.2*p.scale, c)
		return
	}
	p.list.Disc(p.screen(at), 4.8*p.scale, 0, c)
}

// halo rings a point, with dashes if it is hidden.
func (p *pen) halo(at vec, c render.Colour) {
	if p.isHidden(at) {
		p.circle(p.screen(at), 8.5*p.scale, 2*p.scale, c, true)
		return
	}
	p.list.Disc(p.screen(at), 8.5*p.scale, 2*p.scale, c)
}
