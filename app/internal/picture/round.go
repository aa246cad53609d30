package picture

import (
	"math"

	"wellspaced/render"
)

// ringPoints returns points around an ellipse, about a dash apart in the picture, and an even number of them.
func (p *pen) ringPoints(centre, u, v vec) []vec {
	const fewest, most = 24, 1200
	count := fewest
	if length := 2 * math.Pi * max(u.norm(), v.norm()) * p.magnify(centre); length > 0 {
		count = 2 * int(max(fewest, min(2*length/(dashPeriod*p.scale), most))/2)
	}
	points := make([]vec, count)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
		points[i] = centre.plus(cos, u).plus(sin, v)
	}
	return points
}

// ring draws the ellipse with two half axes, with fine dashes where it is hidden.
func (p *pen) ring(centre, u, v vec, width float64, c render.Colour, dashed bool) {
	points := p.ringPoints(centre, u, v)
	if !dashed {
		p.loop(points, width, c)
		return
	}
	for i := 0; i < len(points); i += 2 {
		p.line(points[i], points[i+1], width, c)
	}
}

// girdle draws a ring that lies on a round body, which hides its far side. Outward gives the body's normal.
func (p *pen) girdle(points []vec, outward func(at vec) vec, width float64, c render.Colour) {
	for i, at := range points {
		next := points[(i+1)%len(points)]
		if outward(at).dot(p.toEye(at)) >= 0 {
			p.line(at, next, width, c)
		} else if i%2 == 0 {
			from, to := p.visible(at, next)
			p.hiddenLine(from, to, width, c)
		}
	}
}

// silhouette returns the circle along which the eye grazes a ball. There is none from inside it.
func (p *pen) silhouette(centre vec, radius float64) (middle, u, v vec, exists bool) {
	toEye := p.toEye(centre)
	u, v = toEye.unit().across()
	share := 0.0
	if p.perspective {
		share = radius * radius / toEye.dot(toEye)
	}
	radius *= math.Sqrt(1 - share)
	return centre.plus(share, toEye), u.times(radius), v.times(radius), radius > 0 && radius*p.pixels < hugeCircle
}

// ball outlines a ball whose radius is in the input's units. In space an equator shows that it is round.
func (p *pen) ball(centre vec, radius, width float64, c render.Colour, dashed bool) {
	const smallestGlobe = 30 // units of layout
	if p.Dims == 2 {
		p.circle(p.screen(centre), p.ballPixels(centre, radius), width, c, dashed)
		return
	}
	radius /= p.radius
	middle, u, v, exists := p.silhouette(centre, radius)
	if !exists {
		return
	}
	p.ring(middle, u, v, width, c, dashed)
	if radius*p.magnify(centre) > smallestGlobe*p.scale {
		equator := p.ringPoints(centre, p.rotated(vec{radius}), p.rotated(vec{2: radius}))
		p.girdle(equator, func(at vec) vec { return at.plus(-1, centre) }, 0.55*width, Fade(c, 0.4))
	}
}

// fillBall tints a ball whose radius is in the input's units.
func (p *pen) fillBall(centre vec, radius float64, c render.Colour) {
	if p.Dims == 2 {
		p.fillCircle(p.screen(centre), p.ballPixels(centre, radius), c)
	} else if middle, u, v, exists := p.silhouette(centre, radius/p.radius); exists && c.A > 0 {
		p.fill(p.ringPoints(middle, u, v), c)
	}
}
