package render

import (
	"encoding/binary"
	"image"
	"math"
)

// Raster draws the list on the CPU. It reuses an image of the right size, which may be nil.
func Raster(l *List, reuse *image.RGBA) *image.RGBA {
	if bounds := image.Rect(0, 0, l.Width, l.Height); reuse == nil || reuse.Rect != bounds {
		reuse = image.NewRGBA(bounds)
	}
	if len(reuse.Pix) > 0 {
		clear(reuse.Pix[:4])
		blend(reuse.Pix, opaque(l.Background), weight(l.Background, 1))
		repeatFirstPixel(reuse.Pix)
		l.Paint(&raster{image: reuse})
	}
	return reuse
}

type raster struct {
	image *image.RGBA
	clip  image.Rectangle
}

func repeatFirstPixel(pixels []byte) {
	for done := 4; done < len(pixels); done *= 2 {
		copy(pixels[done:], pixels[:done])
	}
}

// opaque spreads a colour over four 16-bit lanes, so one multiply scales them all.
func opaque(c Colour) uint64 {
	return uint64(c.R) | uint64(c.B)<<16 | uint64(c.G)<<32 | 255<<48
}

// weight is an alpha from 0 to 256.
func weight(c Colour, coverage float32) uint64 {
	return uint64(int32(float32(float32(c.A)*coverage*(256.0/255)) + 0.5))
}

func blend(pixel []byte, source, alpha uint64) {
	const lanes, half = 0x00ff00ff00ff00ff, 0x0080008000800080
	under := uint64(binary.LittleEndian.Uint32(pixel))
	mixed := (source*alpha + ((under|under<<24)&lanes)*(256-alpha) + half) >> 8 & lanes
	binary.LittleEndian.PutUint32(pixel, uint32(mixed|mixed>>24))
}

func (r *raster) Clip(to image.Rectangle) { r.clip = to.Intersect(r.image.Rect) }

// pixels returns the range of pixels whose centres are in [low, high).
func pixels(low, high float32, first, end int) (int, int) {
	return max(first, int(math.Ceil(float64(low-0.5)))), min(end, int(math.Ceil(float64(high-0.5))))
}

func (r *raster) row(y, from, to int) []byte {
	return r.image.Pix[y*r.image.Stride+4*from : y*r.image.Stride+4*max(from, to)]
}

func (r *raster) fill(y, from, to int, c Colour) {
	if from >= to {
		return
	}
	row := r.row(y, from, to)
	source, alpha := opaque(c), weight(c, 1)
	if c.A == 255 {
		blend(row, source, alpha)
		repeatFirstPixel(row)
		return
	}
	for ; len(row) >= 4; row = row[4:] {
		blend(row, source, alpha)
	}
}

func (r *raster) Polygon(corners []float32, c Colour) {
	r.scan(corners, func(y, from, to int) { r.fill(y, from, to, c) })
}

func (r *raster) Gradient(corners []float32, g Gradient) {
	first, last := opaque(g.First), opaque(g.Last)
	r.scan(corners, func(y, from, to int) {
		share := g.share(Point{float64(from) + 0.5, float64(y) + 0.5})
		step := (g.share(Point{float64(to) - 0.5, float64(y) + 0.5}) - share) / float64(max(1, to-from-1))
		for row := r.row(y, from, to); len(row) >= 4; row, share = row[4:], share+step {
			blend(row, first, 256)
			blend(row, last, uint64(float64(256*share)+0.5))
		}
	})
}

// scan visits each row of the pixels whose centres are inside convex corners.
func (r *raster) scan(corners []float32, visit func(y, from, to int)) {
	top, bottom := corners[1], corners[1]
	for i := 3; i < len(corners); i += 2 {
		top, bottom = min(top, corners[i]), max(bottom, corners[i])
	}
	for y, end := pixels(top, bottom, r.clip.Min.Y, r.clip.Max.Y); y < end; y++ {
		centre := float32(y) + 0.5
		left, right := float32(1e9), float32(-1e9)
		for i, j := len(corners)-2, 0; j < len(corners); i, j = j, j+2 {
			upper, lower := corners[i:i+2], corners[j:j+2]
			if upper[1] > lower[1] { // both polygons on an edge must round it alike
				upper, lower = lower, upper
			}
			if upper[1] <= centre && centre < lower[1] {
				x := upper[0] + (centre-upper[1])*(lower[0]-upper[0])/(lower[1]-upper[1])
				left, right = min(left, x), max(right, x)
			}
		}
		if from, to := pixels(left, right, r.clip.Min.X, r.clip.Max.X); from < to {
			visit(y, from, to)
		}
	}
}

func abs32(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// narrow cuts [low, high] to the x with |slope·x + start| ≤ reach.
func narrow(low, high, slope, start, reach float32) (float32, float32) {
	const level = 1e-6 // a smaller slope rises by under a hundredth of a pixel across any picture
	if abs32(slope) < level {
		if abs32(start) > reach {
			return 1, 0
		}
		return low, high
	}
	a, b := (-reach-start)/slope, (reach-start)/slope
	if a > b {
		a, b = b, a
	}
	if a > low {
		low = a
	}
	if b < high {
		high = b
	}
	return low, high
}

func (r *raster) Shape(s Shape, c Colour) {
	reachL, reachW := s.HalfL+s.Stroke/2+0.5, s.HalfW+s.Stroke/2+0.5
	if s.Butt {
		reachL = s.HalfL
	}
	height := float32(abs32(s.Sin)*reachL) + float32(abs32(s.Cos)*reachW)
	for y, end := pixels(s.Y-height, s.Y+height, r.clip.Min.Y, r.clip.Max.Y); y < end; y++ {
		dy := float32(y) + 0.5 - s.Y
		u, v := float32(dy*s.Sin), float32(dy*s.Cos)
		low, high := narrow(-1e6, 1e6, s.Cos, u, reachL)
		low, high = narrow(low, high, -s.Sin, v, reachW)
		from, to := pixels(s.X+low, s.X+high, r.clip.Min.X, r.clip.Max.X)
		// Deep inside a wide, upright box, a row is all filled or all empty.
		if to-from > 32 && s.Sin == 0 && abs32(v) < s.HalfW-s.Stroke-1 {
			margin := s.Radius + s.Stroke + 1
			if left, right := pixels(s.X-s.HalfL+margin, s.X+s.HalfL-margin, from, to); left < right {
				r.span(&s, c, y, from, left, u, v)
				if s.Stroke == 0 {
					r.fill(y, left, right, c)
				}
				from = right
			}
		}
		if from < to {
			r.span(&s, c, y, from, to, u, v)
		}
	}
}

func (r *raster) span(s *Shape, c Colour, y, from, to int, u, v float32) {
	source, dx := opaque(c), float32(from)+0.5-s.X
	for row := r.row(y, from, to); len(row) >= 4; row, dx = row[4:], dx+1 {
		distance := abs32(v-float32(dx*s.Sin)) - s.HalfW
		if !s.Butt {
			along, across := abs32(u+float32(dx*s.Cos))-s.HalfL+s.Radius, distance+s.Radius
			if along > 0 && across > 0 {
				distance = sqrt32(float32(along*along)+float32(across*across)) - s.Radius
			} else if along > across {
				distance = along - s.Radius
			}
			if s.Stroke > 0 {
				distance = abs32(distance) - s.Stroke/2
			}
		}
		if distance <= -0.5 {
			blend(row, source, weight(c, 1))
		} else if distance < 0.5 {
			blend(row, source, weight(c, 0.5-distance))
		}
	}
}

func (r *raster) Glyph(mask *image.Alpha, at image.Point, c Colour) {
	area, source := mask.Rect.Add(at).Intersect(r.clip), opaque(c)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := r.row(y, area.Min.X, area.Max.X)
		for i, coverage := range mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if coverage > 0 {
				blend(row[4*i:], source, weight(c, float32(coverage)/255))
			}
		}
	}
}
