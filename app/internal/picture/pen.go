package picture

import (
	"math"

	"wellspaced/render"
)

// hugeCircle is the radius in pixels past which a circle is not outlined.
const hugeCircle = 1e6

func (p *Picture) circlePoints(centre render.Point, radius float64) []render.Point {
	n := 2 * int(8+3*math.Sqrt(radius))
	p.points = p.points[:0]
	for i := range n + 1 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		p.points = append(p.points, render.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin})
	}
	return p.points
}

func (p *Picture) circle(centre render.Point, radius, width float64, c render.Colour, dashed bool) {
	switch {
	case !(radius > 0.5 && radius < hugeCircle):
	case dashed && radius < 5000:
		n := max(6, int(2*math.Pi*radius/(11*p.scale)))
		at := func(turn float64) render.Point {
			sin, cos := math.Sincos(2 * math.Pi * turn / float64(n))
			return render.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
		}
		for i := range n {
			p.list.Line(at(float64(i)), at(float64(i)+0.55), width, c)
		}
	default:
		p.list.Path(p.circlePoints(centre, radius), width, c)
	}
}

func (p *Picture) fillCircle(centre render.Point, radius float64, c render.Colour) {
	if radius < hugeCircle {
		p.list.Fill(p.circlePoints(centre, radius)[1:], c)
	} else if math.Hypot(centre.X-p.centre.X, centre.Y-p.centre.Y) < radius {
		p.list.Box(p.area, 0, 0, c)
	}
}

// ball draws the outline of a ball, with its name at the given angle.
func (p *Picture) ball(centre vec, radius float64, c render.Colour, dashed bool, name string, degrees float64) {
	pixels := radius / p.radius * p.magnify(centre)
	if ratio := radius / p.radius / (eyeDistance - centre[2]); p.perspective {
		pixels /= math.Sqrt(1 - ratio*ratio)
	}
	at := p.screen(centre)
	if p.circle(at, pixels, 1.6*p.scale, c, dashed); name != "" && pixels > 9*p.scale {
		// The name goes round until it is in the picture.
		for turn := range 12 {
			sin, cos := math.Sincos((degrees + 30*float64(turn)) * math.Pi / 180)
			if spot := (render.Point{X: at.X + pixels*cos, Y: at.Y - pixels*sin}); p.area.Inset(24 * p.scale).Contains(spot) {
				p.tag(spot, name, c)
				return
			}
		}
	}
}

// visible cuts a segment to the part in front of the eye.
func (p *Picture) visible(a, b vec) (from, to render.Point) {
	const limit = eyeDistance - nearDepth
	if p.inFront(a) && !p.inFront(b) {
		b = a.mix(b, (limit-a[2])/(b[2]-a[2]))
	} else if p.inFront(b) && !p.inFront(a) {
		a = b.mix(a, (limit-b[2])/(a[2]-b[2]))
	}
	return p.screen(a), p.screen(b)
}

func (p *Picture) line(a, b vec, width float64, c render.Colour) {
	from, to := p.visible(a, b)
	p.list.Line(from, to, width, c)
}

func (p *Picture) dashedLine(a, b vec, width float64, c render.Colour) {
	from, to := p.visible(a, b)
	p.dashed(from, to, width, c)
}

func (p *Picture) dashed(a, b render.Point, width float64, c render.Colour) {
	dashes := math.Ceil(math.Hypot(b.X-a.X, b.Y-a.Y) / (9 * p.scale))
	if !(dashes < 1000) {
		p.list.Line(a, b, width, Fade(c, 0.6))
		return
	}
	along := func(i float64) render.Point {
		return render.Point{X: a.X + (b.X-a.X)*i/dashes, Y: a.Y + (b.Y-a.Y)*i/dashes}
	}
	for i := range int(dashes) {
		p.list.Line(along(float64(i)+0.2), along(float64(i)+0.8), width, c)
	}
}

// arrow stops short of its target, so as not to cover the marker there.
func (p *Picture) arrow(a, b vec, c render.Colour) {
	from, to := p.visible(a, b)
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	head := min(11*p.scale, length/3)
	back := func(by, aside float64) render.Point {
		dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
		return render.Point{X: to.X - by*dx - aside*dy, Y: to.Y - by*dy + aside*dx}
	}
	tip := []render.Point{back(0.7*head, 0), back(1.7*head, 0.38*head), back(1.7*head, -0.38*head), back(0.7*head, 0)}
	p.list.Line(from, back(1.7*head, 0), 2*p.scale, c)
	p.list.Fill(tip[:3], c)
	p.list.Path(tip, p.scale, c)
}

// polygon projects corners, less any part behind the eye. The result lasts until the next use of points.
func (p *Picture) polygonPoints(corners []vec) []render.Point {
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

func (p *Picture) loop(corners []vec, width float64, c render.Colour) {
	if points := p.polygonPoints(corners); len(points) == 2 {
		p.list.Line(points[0], points[1], width, c)
	} else if len(points) > 2 {
		p.points = append(points, points[0])
		p.list.Path(p.points, width, c)
	}
}

// outline draws a cell as it is at a step, tinted if asked.
func (p *Picture) outline(node int32, step int, c render.Colour, tint float64) {
	if !p.cut(node, step, step) {
		return
	}
	var all []vec
	p.faces(func(label int32, corners []vec) {
		width, colour := 2*p.scale, c
		if all = append(all, corners[0]); p.Dims == 3 {
			if width = 1.4 * p.scale; label < 0 || p.walls[label].normal.dot(p.toEye(corners[0])) < 0 {
				width, colour = p.scale, Fade(c, 0.25)
			} else {
				p.list.Fill(p.polygonPoints(corners), Fade(c, tint))
			}
		}
		if label >= 0 {
			p.loop(corners, width, colour)
		}
	})
	if p.Dims == 2 {
		p.list.Fill(p.polygonPoints(all), Fade(c, tint))
	}
}

// facet draws the face between two cells at a step.
func (p *Picture) facet(node, other int32, step int, c render.Colour) {
	if p.cut(node, step, step) {
		p.faces(func(label int32, corners []vec) {
			if label >= 0 && p.walls[label].node == other {
				p.list.Fill(p.polygonPoints(corners), Fade(c, 0.3))
				p.loop(corners, (5.5-float64(p.Dims))*p.scale, c)
			}
		})
	}
}

// sheet draws a piece of the plane through a position: a line in two dimensions, a square in three.
func (p *Picture) sheet(through, normal vec, half float64, c render.Colour, dashed bool) {
	u, v := normal.unit().across()
	switch {
	case p.Dims == 3:
		corners := []vec{through.plus(half, u), through.plus(half, v), through.plus(-half, u), through.plus(-half, v)}
		p.list.Fill(p.polygonPoints(corners), Fade(c, 0.12))
		p.loop(corners, p.scale, Fade(c, 0.8))
	case dashed:
		p.dashedLine(through.plus(-half, u), through.plus(half, u), 1.6*p.scale, c)
	default:
		p.line(through.plus(-half, u), through.plus(half, u), 1.8*p.scale, c)
	}
}

func (p *Picture) spot(at vec, c render.Colour) {
	p.list.Disc(p.screen(at), 6.2*p.scale, 0, Fade(p.theme.Paper, float64(c.A)/255))
	p.list.Disc(p.screen(at), 4.8*p.scale, 0, c)
}

func (p *Picture) halo(at vec, c render.Colour) { p.list.Disc(p.screen(at), 8.5*p.scale, 2*p.scale, c) }

// tag writes a word on a patch of paper, centred on a point.
func (p *Picture) tag(at render.Point, text string, c render.Colour) {
	size := 14 * p.scale
	width := render.Bold.Width(text, size)
	patch := render.Rect{X: at.X - width/2 - 0.3*size, Y: at.Y - 0.65*size, W: width + 0.6*size, H: 1.3 * size}
	p.list.Box(patch, 0.35*size, 0, Fade(p.theme.Paper, 0.88*float64(c.A)/255))
	p.list.Text(render.Point{X: at.X - width/2, Y: at.Y + 0.34*size}, text, render.Bold, size, c)
}

// name tags a position, on the side away from another.
func (p *Picture) name(at, awayFrom vec, text string, c render.Colour) {
	spot, other := p.screen(at), p.screen(awayFrom)
	dx, dy := spot.X-other.X, spot.Y-other.Y
	length := math.Hypot(dx, dy)
	if !(length > 0.01) {
		dx, dy, length = 0.6, -0.8, 1
	}
	spot.X += dx / length * (17*p.scale + render.Bold.Width(text, 14*p.scale)/2)
	spot.Y += dy / length * 22 * p.scale
	p.tag(spot, text, c)
}
