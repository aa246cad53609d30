package picture

import (
	"slices"

	"wellspaced/render"
)

// relief is a coarse map of depth. Whatever lies deeper than its surroundings is
// in a hollow, where less light falls. It shades things, and never hides them.
type relief struct {
	area          render.Rect
	per           float64 // squares to a pixel
	columns, rows int
	tops          []sounding
	near, wide    []sounding // the tops, blurred a little and much
	spare         []sounding
}

// sounding is a z, times the share of its square that has any.
type sounding struct{ z, weight float32 }

// reliefSquares is how many squares span the picture's shorter side.
const reliefSquares = 100

func (r *relief) reset(area render.Rect) {
	// A very long picture gets larger squares, to bound their number.
	r.area, r.per = area, min(reliefSquares/min(area.W, area.H), 4*reliefSquares/max(area.W, area.H))
	r.columns, r.rows = int(area.W*r.per)+2, int(area.H*r.per)+2
	r.tops = append(r.tops[:0], make([]sounding, r.columns*r.rows)...)
}

func (s *sounding) raise(z float64) {
	if s.weight == 0 || float32(z) > s.z {
		*s = sounding{float32(z), 1}
	}
}

// addPoint needs a pixel inside the picture.
func (r *relief) addPoint(at render.Point, z float64) {
	r.tops[int((at.Y-r.area.Y)*r.per)*r.columns+int((at.X-r.area.X)*r.per)].raise(z)
}

func (r *relief) addFacet(l *Lens, it *facet, corners []render.Point) {
	top, side := it.bounds.Y-r.area.Y, 1/r.per
	for row, end := centres(top*r.per, (top+it.bounds.H)*r.per, r.rows); row < end; row++ {
		at := render.Point{Y: r.area.Y + (float64(row)+0.5)*side}
		left, right := chord(corners, at.Y)
		for column, end := centres((left-r.area.X)*r.per, (right-r.area.X)*r.per, r.columns); column < end; column++ {
			at.X = r.area.X + (float64(column)+0.5)*side
			r.tops[row*r.columns+column].raise(l.zOf(it.closeness.at(at)))
		}
	}
}

func (r *relief) settle() {
	r.near = r.blurred(r.near, r.tops, 2)
	r.wide = r.blurred(r.wide, r.near, 8)
}

// blurred averages over a square. Each pass runs along the rows, and writes them as columns.
func (r *relief) blurred(out, in []sounding, reach int) []sounding {
	pass := func(out, in []sounding, length, lines int) []sounding {
		out = slices.Grow(out[:0], len(in))[:len(in)]
		share := 1 / float32(2*reach+1)
		for line := range lines {
			row := in[line*length:][:length]
			var z, weight float32
			for i := -reach; i < length; i++ {
				if i+reach < length {
					z, weight = z+row[i+reach].z, weight+row[i+reach].weight
				}
				if i > reach {
					z, weight = z-row[i-reach-1].z, weight-row[i-reach-1].weight
				}
				if i >= 0 {
					out[i*lines+line] = sounding{z * share, weight * share}
				}
			}
		}
		return out
	}
	r.spare = pass(r.spare, in, r.columns, r.rows)
	return pass(out, r.spare, r.rows, r.columns)
}

// below returns how far a position is under a blurred map, less where the map is partly empty.
func (r *relief) below(blurred []sounding, x, y, z float32) float32 {
	column, row := int(x), int(y)
	x, y = x-float32(column), y-float32(row)
	upper, lower := blurred[row*r.columns+column:][:2], blurred[(row+1)*r.columns+column:][:2]
	a, b := upper[0].z-z*upper[0].weight, upper[1].z-z*upper[1].weight
	c, d := lower[0].z-z*lower[0].weight, lower[1].z-z*lower[1].weight
	depth := (a+x*(b-a))*(1-y) + (c+x*(d-c))*y
	if depth > 0 {
		return depth
	}
	return 0
}

// gloom returns the share of the light that a position loses, from 0 to under 1.
func (r *relief) gloom(at render.Point, z float64) float64 {
	// The wide map is read from towards the lamp, so that what stands out casts a soft shadow.
	const towardsLamp = 2.5
	inside := func(x float64, squares int) float32 {
		if !(x > 0) {
			return 0
		}
		if last := float64(squares) - 1.01; x > last {
			return float32(last)
		}
		return float32(x)
	}
	x, y := (at.X-r.area.X)*r.per-0.5, (at.Y-r.area.Y)*r.per-0.5
	depth := 7 * r.below(r.near, inside(x, r.columns), inside(y, r.rows), float32(z))
	depth += 5 * r.below(r.wide, inside(x-towardsLamp, r.columns), inside(y-towardsLamp, r.rows), float32(z))
	return float64(depth / (1 + depth))
}
