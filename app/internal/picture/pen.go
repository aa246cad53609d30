package picture

import (
	"math"

	"wellspaced/render"
)

// pen draws shapes of the camera's frame into a display list.
type pen struct {
	Lens
	list   *render.List
	theme  *Theme
	scale  float64 // pixels to a unit of layout
	points []render.Point
}

const (
	// hugeCircle is the radius in pixels past which a circle is not outlined.
	hugeCircle = 1e6
	// maxDashes bounds the work on a dashed line or circle.
	maxDashes = 3000
	// dashPeriod is the length of a dash and its gap, in units of layout.
	dashPeriod = 10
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
	if ratio := radius / p.radius / (eyeDistance - centre[2]); p.perspective {
		pixels /= math.Sqrt(1 - ratio*ratio)
	}
	return pixels
}

// visible cuts a segment to the part in front of the eye.
func (p *pen) visible(a, b vec) (from, to render.Point) {
	const limit = eyeDistance - nearDepth
	if p.inFront(a) && !p.inFront(b) {
		b = a.mix(b, (limit-a[2])/(b[2]-a[2]))
	} else if p.inFront(b) && !p.inFront(a) {
		a = b.mix(a, (limit-b[2])/(a[2]-b[2]))
	}
	return p.screen(a), p.screen(b)
}

func (p *pen) line(a, b vec, width float64, c render.Colour) {
	from, to := p.visible(a, b)
	p.list.Line(from, to, width, c)
}

func (p *pen) dashedLine(a, b vec, width float64, c render.Colour) {
	from, to := p.visible(a, b)
	p.dashed(from, to, width, c)
}

// dashed makes only the dashes near the picture, so a line of any length costs the same.
func (p *pen) dashed(a, b render.Point, width float64, c render.Colour) {
	if distance(b, p.centre) < distance(a, p.centre) {
		a, b = b, a
	}
	length := distance(a, b)
	dashes := math.Ceil(length / (dashPeriod * p.scale))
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
	p.list.Line(from, back(1.7*head, 0), p.width(2), c)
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

func (p *pen) loop(corners []vec, width float64, c render.Colour) {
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
		p.list.Fill(p.polygonPoints(corners), Fade(c, 0.12))
		p.loop(corners, p.scale, Fade(c, 0.8))
	case dashed:
		p.dashedLine(through.plus(-half, u), through.plus(half, u), p.width(1.6), c)
	default:
		p.line(through.plus(-half, u), through.plus(half, u), p.width(1.8), c)
	}
}

func (p *pen) spot(at vec, c render.Colour) {
	p.list.Disc(p.screen(at), 6.2*p.scale, 0, Fade(p.theme.Paper, float64(c.A)/255))
	p.list.Disc(p.screen(at), 4.8*p.scale, 0, c)
}

func (p *pen) halo(at vec, c render.Colour) { p.list.Disc(p.screen(at), 8.5*p.scale, 2*p.scale, c) }
