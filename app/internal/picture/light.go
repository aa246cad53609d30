package picture

import (
	"math"

	"wellspaced/render"
)

// lamp is the way to the light, which is above the viewer's left shoulder.
var lamp = vec{-0.45, 0.62, 0.64}

// brightness returns the share of the light that falls on a surface. A weaker light from the eye fills the shadows.
func brightness(normal vec) float64 { return brightnessOf(normal[0], normal[1], normal[2]) }

func brightnessOf(x, y, z float64) float64 {
	return 0.14 + 0.68*max(0, x*lamp[0]+y*lamp[1]+z*lamp[2]) + 0.3*z
}

// lit returns a colour under some brightness. At plainLight it is the legend's own.
func (t *Theme) lit(c render.Colour, light float64) render.Colour {
	const plainLight = 0.86
	// A blue light or shadow would turn a warm colour to mud.
	warmth := float64(int(c.R)-int(c.B)) / 100
	sunlit, shadow := Mix(t.sunlit, t.warmSunlit, warmth), Mix(t.shadow, t.warmShadow, warmth)
	c = Mix(c, sunlit, t.lift)
	if light > plainLight {
		return Mix(c, sunlit, 1.5*(light-plainLight))
	}
	return Mix(c, deepened(c, shadow), 0.9*(plainLight-light))
}

// deepened returns a colour in full shadow. Squaring it keeps its hue, where adding grey would muddy it.
func deepened(c, shadow render.Colour) render.Colour {
	square := func(x uint8) uint8 { return uint8(int(x) * int(x) / 560) }
	return Mix(render.Colour{R: square(c.R), G: square(c.G), B: square(c.B), A: c.A}, shadow, 0.4)
}

// drawFacets paints the scene from the back to the front.
func (s *space) drawFacets() {
	for i := len(s.scene.facets) - 1; i >= 0; i-- {
		it := &s.scene.facets[i]
		corners := s.scene.outline(it)
		size := (it.bounds.W + it.bounds.H) / s.scale
		var colour render.Colour
		if it.finish == matt {
			colour = s.drawMatt(it, corners, size)
		} else {
			colour = s.theme.lit(it.colour, brightness(it.normal))
			s.list.Fill(corners, Fade(colour, it.opacity))
		}
		// The outline also smooths the edges. On a tiny face it would be all that showed.
		const tiny, large = 5, 70
		if size > tiny {
			strength := min(1, math.Sqrt(size/large))
			towards := s.theme.crease
			if it.finish == sheer {
				towards = s.theme.glint
			}
			edge := Fade(Mix(colour, towards, 0.12+0.3*strength), min(1, 0.1+1.6*it.opacity))
			s.points = append(append(s.points[:0], corners...), corners[0])
			s.list.Path(s.points, s.width(0.55+0.4*strength), edge)
		}
	}
}

// drawMatt shades a facet by the even slope that best fits the light at its corners, and returns its mean colour.
func (s *space) drawMatt(it *facet, corners []render.Point, size float64) render.Colour {
	const shadedFrom = 14 // units of layout
	direct := brightness(it.normal)
	lightAt := func(at render.Point, crease float64) float64 {
		return direct * (1 - 0.85*s.relief.gloom(at, s.zOf(it.closeness.at(at)))) * (1 - 0.13*crease)
	}
	var middle render.Point
	creases, count := s.scene.creases[it.from:it.to], float64(len(corners))
	meanCrease := 0.0
	for i, at := range corners {
		middle.X, middle.Y = middle.X+at.X/count, middle.Y+at.Y/count
		meanCrease += float64(creases[i]) / count
	}
	mean := lightAt(middle, meanCrease)
	colour := s.theme.lit(it.colour, mean)
	if size < shadedFrom {
		s.list.Fill(corners, colour)
		return colour
	}
	// The small start keeps the fit steady on a facet that is seen edge on.
	xx, yy := s.scale*s.scale, s.scale*s.scale
	var xy, xLight, yLight float64
	for i, at := range corners {
		x, y := at.X-middle.X, at.Y-middle.Y
		light := lightAt(between(at, middle, 0.15), float64(creases[i])) - mean
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
		xLight, yLight = xLight+x*light, yLight+y*light
	}
	way := render.Point{X: (yy*xLight - xy*yLight) / (xx*yy - xy*xy), Y: (xx*yLight - xy*xLight) / (xx*yy - xy*xy)}
	low, high := 0.0, 0.0
	for _, at := range corners {
		change := way.X*(at.X-middle.X) + way.Y*(at.Y-middle.Y)
		low, high = min(low, change), max(high, change)
	}
	s.list.Shade(corners, way, s.theme.lit(it.colour, mean+low), s.theme.lit(it.colour, mean+high))
	return colour
}

// sphere draws a lit ball as discs that shrink towards its highlight, which every back end draws alike.
// Haze flattens it.
func (t *Theme) sphere(list *render.List, at render.Point, radius float64, c render.Colour, haze float64) {
	const mostDiscs = 9
	discs := min(mostDiscs, int(radius/0.8))
	if discs < 2 || c.A < 255 {
		list.Disc(at, radius, 0, c)
		return
	}
	rim, highlight := Mix(c, t.shadow, 0.55*(1-haze)), Mix(c, rgb(0xffffff), 0.62*(1-haze))
	for i := range discs {
		share := float64(i) / float64(discs)
		colour := Mix(rim, c, share/0.4)
		if share > 0.4 {
			colour = Mix(c, highlight, math.Pow((share-0.4)/0.45, 1.5))
		}
		centre := render.Point{X: at.X - 0.34*share*radius, Y: at.Y - 0.42*share*radius}
		list.Disc(centre, radius*(1-0.95*share), 0, colour)
	}
}
