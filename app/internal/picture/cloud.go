package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

// smoothRadius is the mean radius, in units of layout, under which the points of a surface melt into it.
const smoothRadius = 3.2

// stippleSpacing is that of the dots which stand for a buried surface, in units of layout.
const stippleSpacing = 2.8

// dot is a point of a picture in space.
type dot struct {
	at        render.Point
	z         float64
	node, row int32 // either may be None
	slot      int32 // of a point of the cloud, in the index
	radius    float32
	opacity   float32
	facing    float32 // its brightness, as part of a surface
	packed    float32 // from 0 for a ball that stands alone, to 1 for one of a surface
	waits     bool
	isClear   bool // of the block, on the eye's side of the cut
	isBehind  bool // a facet
}

// cloud is the dots of a frame.
type cloud struct {
	dots         []dot
	order, spare []int32
	// isSmooth says that a surface's points are flat discs. One choice for all keeps it free of patches.
	isSmooth bool
	// buried stipples the part of a large input that is inside the block.
	buried  []render.Point
	stipple dotGrid
}

// clarity pales things with distance, as haze does.
func clarity(z float64) float64 { return max(0.22, min(1, 0.66+0.62*z)) }

// addCloud adds the input points that are not among the vertices of addVertices.
func (s *space) addCloud() {
	showsPending, showsPlaced := s.shows(view.Pending), s.shows(view.Vertices) && !s.listsAll
	if !showsPending && !showsPlaced {
		return
	}
	first := len(s.cloud.dots)
	isDone := s.t.DoneAt(s.moment.From)
	stipples := s.stipplesBuried()
	if stipples {
		s.cloud.stipple.reset(s.area, stippleSpacing*s.scale)
	}
	seen, left := s.sampleInput(func(row, slot int32, at render.Point, x, y, z, away float64) {
		waits := !isDone && s.waits(int(row))
		isWanted := (waits && showsPending) || (!waits && showsPlaced && s.t.Placed[row] != timeline.Never)
		if isWanted && s.showsPoint(x, y, z) {
			s.cloud.dots = append(s.cloud.dots, dot{})
			d := &s.cloud.dots[len(s.cloud.dots)-1] // filled in place, since there may be a hundred thousand
			d.at, d.z = at, z
			d.node, d.row, d.slot = timeline.None, row, slot
			d.waits, d.isClear = waits, s.isClear(x, y, z)
			d.opacity = float32(max(0.3, s.nearness(away)))
		} else if isWanted && stipples && !waits && s.cloud.stipple.claim(at) {
			s.cloud.buried = append(s.cloud.buried, at)
		}
	})
	s.noteSample(seen, left)
	spread := math.Sqrt(float64(seen+left) / float64(max(1, seen)))
	radii := 0.0
	even := surfel{spacing: 0.75 * s.evenSpacing()} // a crowd has no surface, and is not worth measuring
	for i := first; i < len(s.cloud.dots); i++ {
		d, around := &s.cloud.dots[i], &even
		if !s.isCrowd && s.t.Input.Dim == 3 {
			around = s.surfel(d.slot)
		}
		s.size(d, around, spread)
		radii += float64(d.radius)
	}
	s.cloud.isSmooth = radii < smoothRadius*s.scale*float64(len(s.cloud.dots)-first)
}

// size makes an input's ball as large as the points around it allow. Those of a
// surface just touch, and are lit as that surface is, so that it reads as a shape.
func (s *space) size(d *dot, around *surfel, spread float64) {
	pixels := s.magnify(vec{2: d.z})
	largest := s.ballRadius() * pixels / s.pixels
	if s.t.Input.Dim != 3 {
		d.radius = float32(largest * max(0.3, min(1, 25/math.Sqrt(float64(s.t.Input.Len())))))
		return
	}
	normal := [3]float64{float64(around.normal[0]), float64(around.normal[1]), float64(around.normal[2])}
	x := dot3(s.basis[0], &normal)
	y := dot3(s.basis[1], &normal)
	z := dot3(s.basis[2], &normal)
	flatness := math.Sqrt(x*x + y*y + z*z)
	share := 0.2
	if s.isDense {
		share = 0.5 + 0.25*flatness
		d.packed = 1
	}
	const aimless = 0.6 // the brightness of a point that has no normal
	d.facing = float32((1 - flatness) * aimless)
	if flatness > 0 {
		toUnit := math.Copysign(1/flatness, z)
		d.facing += float32(flatness * brightnessOf(toUnit*x, toUnit*y, toUnit*z))
	}
	radius := share * spread * around.spacing / s.radius * pixels
	if s.t.Input.Len() <= manyPoints/2 {
		radius = max(radius, 0.75*largest)
	} else if s.hasSubject { // nothing of a large context outgrows the subject's own vertices
		largest = min(largest, 0.75*s.ballRadius())
	}
	if radius > largest {
		d.packed *= float32(largest / radius * largest / radius)
	}
	d.radius = float32(max(0.8*s.scale, min(radius, largest)))
}

// ballRadius is that of an input point that has room, at the camera's centre.
func (s *space) ballRadius() float64 {
	if s.hasSubject {
		return 4.4 * s.scale
	}
	return 5.6 * s.scale
}

// sort orders the dots from the back to the front, by two passes of counting.
func (c *cloud) sort() {
	const bits = 11
	low, high := math.Inf(1), math.Inf(-1)
	c.order = c.order[:0]
	for i := range c.dots {
		low, high = min(low, c.dots[i].z), max(high, c.dots[i].z)
		c.order = append(c.order, int32(i))
	}
	if !(low < high) {
		return
	}
	c.spare = append(c.spare[:0], c.order...)
	per := (1<<(2*bits) - 1) / (high - low)
	for _, shift := range [2]int{0, bits} {
		digit := func(i int32) int { return int((c.dots[i].z-low)*per) >> shift & (1<<bits - 1) }
		var starts [1<<bits + 1]int32
		for i := range c.dots {
			starts[digit(int32(i))+1]++
		}
		for i := range 1 << bits {
			starts[i+1] += starts[i]
		}
		for _, i := range c.order {
			start := &starts[digit(i)]
			c.spare[*start] = i
			*start++
		}
		c.order, c.spare = c.spare, c.order
	}
}

// drawDots draws those behind a facet, or the others.
func (s *space) drawDots(behind bool) {
	for _, i := range s.cloud.order {
		if d := &s.cloud.dots[i]; d.isBehind == behind {
			s.drawDot(d)
		}
	}
}

// drawBuried marks the hidden input points, so that the input's shape can be followed through the block.
func (s *space) drawBuried() {
	radius, colour := 1.7*s.scale, Fade(s.theme.Ball, 0.55)
	key := Key{"hidden input", SmallDisc, colour}
	if s.isStone() && !s.showsBuried() { // the dots run together, into a veil of the surface's own colour
		radius, colour = stippleSpacing*s.scale, Fade(s.theme.stone[1], 0.27)
		key.Swatch, key.Colour = FilledDisc, Mix(s.theme.good[1], s.theme.stone[1], 0.6)
	}
	if s.showsBuried() && !s.block.key.isSheer {
		for i := range s.cloud.dots {
			if d := &s.cloud.dots[i]; d.isBehind && d.row != timeline.None && !d.waits && math.Abs(d.z) < cameraBox {
				s.cloud.buried = append(s.cloud.buried, d.at)
			}
		}
	}
	for _, at := range s.cloud.buried {
		s.list.Disc(at, radius, 0, colour)
	}
	if len(s.cloud.buried) > 0 {
		s.Keys = append(s.Keys, key)
	}
}

func (s *space) drawDot(d *dot) {
	radius, opacity := float64(d.radius), float64(d.opacity)
	if d.node != timeline.None {
		isLarge := radius > 0.7*markerRadius*s.scale
		s.hits.vertices = append(s.hits.vertices, vertexHit{d.node, d.at, isLarge})
	}
	switch {
	case d.row == timeline.None:
		s.marker(d.node, d.at, radius, opacity*(0.4+0.6*clarity(d.z)))
		return
	case d.waits && s.t.Input.Len() <= manyPoints && s.moment.Step > 0:
		s.drawPendingPoint(d.row, d.at, opacity*clarity(d.z))
		return
	}
	colour, packed := s.ballColour(d), float64(d.packed)
	haze := 0.6 * (1 - clarity(d.z+0.3)) * (1 - packed)
	isContext := s.hasSubject && d.node == timeline.None && s.t.Input.Len() > manyPoints
	if isContext { // it pales with distance from the subject, on the eye's side too
		haze = max(haze, 0.3+0.5*(1-packed)*min(1, math.Abs(d.z)/3))
	}
	isWaiting := d.waits && s.moment.Step > 0
	if isWaiting {
		haze += 0.6 * (1 - haze)
	}
	colour = Fade(Mix(colour, s.theme.Paper, haze), opacity)
	if isWaiting || (packed > 0.3 && s.cloud.isSmooth) {
		s.list.Disc(d.at, radius, 0, colour)
		return
	}
	s.theme.sphere(s.list, d.at, radius, colour, haze)
	if !d.isBehind && opacity == 1 && len(s.cloud.dots) <= manyPoints {
		s.balls = append(s.balls, d)
	}
}

// ballColour lights a point of a surface as that surface is lit.
func (s *space) ballColour(d *dot) render.Colour {
	colour, isOwn := s.rowColour(d.row)
	if !s.isDense || d.node != timeline.None {
		if isOwn {
			return colour
		}
		return s.theme.Ball
	}
	light := float64(d.facing) * (1 - 0.8*s.relief.gloom(d.at, d.z))
	if isOwn {
		return s.theme.lit(colour, light)
	}
	return Mix(s.theme.Ball, Mix(s.theme.stone[0], s.theme.stone[1], 0.95*light), 2*float64(d.packed))
}

// addVertex adds a node as a dot.
func (s *space) addVertex(node int32, isNear bool) {
	n := &s.t.Nodes[node]
	at, away := s.local(s.t.Place(node))
	d := dot{at: s.screen(at), z: at[2], node: node, row: timeline.None, isClear: s.isClear(at[0], at[1], at[2])}
	opacity := s.presence(n.Born, n.Died) * max(0.25, s.nearness(away))
	isHidden := n.Kind == engine.Cage && !s.shows(view.Cages)
	if opacity == 0 || isHidden || !s.area.Contains(d.at) || !s.showsPoint(at[0], at[1], at[2]) {
		return
	}
	radius := markerRadius * s.scale
	if n.Kind == engine.Input {
		d.row, radius = n.Row, s.ballRadius()
	} else if !isNear {
		radius, opacity = 0.55*radius, 0.4*opacity
	}
	room := 0.8 * s.t.Inradius(node, s.moment.Step) / s.radius * s.pixels
	d.radius = float32(min(radius, max(2.6*s.scale, room)) * min(2, s.magnify(at)/s.pixels))
	d.opacity = float32(opacity)
	s.cloud.dots = append(s.cloud.dots, d)
}

func dot3(a []float64, b *[3]float64) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
