package picture

import (
	"math"

	"wellspaced/render"
)

// coverage has a bit for each pixel, which is set once an opaque facet has been put in front of it.
type coverage struct {
	area        render.Rect
	width, rows int
	wordsPerRow int
	words       []uint64
}

func (c *coverage) reset(area render.Rect) {
	c.area = render.Rect{X: math.Floor(area.X), Y: math.Floor(area.Y)}
	c.width, c.rows = int(area.W)+2, int(area.H)+2
	c.wordsPerRow = c.width/64 + 1
	c.words = append(c.words[:0], make([]uint64, c.wordsPerRow*c.rows)...)
}

// centres returns the range of whole numbers i, from 0 to an end, with i + ½ from low to high.
func centres(low, high float64, end int) (from, to int) {
	return int(max(0, min(math.Ceil(low-0.5), float64(end)))), int(max(0, min(math.Ceil(high-0.5), float64(end))))
}

// span reports whether any pixel of part of a row is clear, and if asked to covers them.
func (c *coverage) span(row int, left, right float64, cover bool) (wasClear bool) {
	from, to := centres(left-c.area.X, right-c.area.X, c.width)
	for from < to {
		count := min(to-from, 64-from%64)
		mask := ^uint64(0) >> (64 - count) << (from % 64)
		word := &c.words[row*c.wordsPerRow+from/64]
		wasClear = wasClear || *word&mask != mask
		if cover {
			*word |= mask
		}
		from += count
	}
	return wasClear
}

// holds reports whether a rectangle, and the pixels around it, are all covered.
func (c *coverage) holds(r render.Rect) bool {
	r = r.Inset(-1)
	for row, end := centres(r.Y-c.area.Y, r.Y+r.H-c.area.Y, c.rows); row < end; row++ {
		if c.span(row, r.X, r.X+r.W, false) {
			return false
		}
	}
	return true
}

// add covers a convex polygon, and reports whether any of it, or of its outline, may show.
func (c *coverage) add(corners []render.Point, bounds render.Rect) (shows bool) {
	row, end := centres(bounds.Y-c.area.Y, bounds.Y+bounds.H-c.area.Y, c.rows)
	if row == end {
		return !c.holds(bounds)
	}
	for ; row < end; row++ {
		left, right := chord(corners, c.area.Y+float64(row)+0.5)
		shows = shows || c.span(row, left-1, right+1, false)
		c.span(row, left, right, true)
	}
	return shows
}

// chord returns where a level line enters and leaves a convex polygon.
func chord(corners []render.Point, y float64) (left, right float64) {
	left, right = math.Inf(1), math.Inf(-1)
	a := corners[len(corners)-1]
	for _, b := range corners {
		if (a.Y <= y) != (b.Y <= y) {
			x := a.X + (y-a.Y)*(b.X-a.X)/(b.Y-a.Y)
			if x < left {
				left = x
			}
			if x > right {
				right = x
			}
		}
		a = b
	}
	return left, right
}
