package picture

import (
	"fmt"

	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// How many input points are drawn, and with fine detail.
const maxSample, maxFineSample = 50_000, 400_000

// sampler is the room that sampleInput works in.
type sampler struct{ level, next []branch }

// sampleInput visits the input points that may be in view, level by level of the index, up to a number. Each level
// is an even sample. It returns how many it visited, and how many it left that may be in view.
func (f *frame) sampleInput(visit func(row, slot int32, at render.Point, x, y, z, away float64)) (seen, left int) {
	most := maxSample
	if f.v.Style.Fine {
		most = maxFineSample
	}
	index, c := f.index(), &f.sampler
	c.level = append(c.level[:0], index.root())
	for len(c.level) > 0 && seen+len(c.level) <= most {
		c.next = c.next[:0]
		for _, b := range c.level {
			row, point := index.point(b)
			at, x, y, z, away := f.pixel(point, f.zero)
			if f.area.Contains(at) {
				visit(row, b.middle(), at, x, y, z, away)
				seen++
			} else if !f.sees(vec{x, y, z}, index.reach[b.middle()]/f.radius) {
				continue
			}
			below, above := b.halves()
			if below.size() > 0 {
				c.next = append(c.next, below)
			}
			if above.size() > 0 {
				c.next = append(c.next, above)
			}
		}
		c.level, c.next = c.next, c.level
	}
	for _, b := range c.level {
		left += b.size()
	}
	return seen, left
}

func (f *frame) noteSample(seen, left int) {
	if left > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf("An even sample of %s input points stands for up to %s in view",
			words.Whole(seen), words.Whole(seen+left)))
	}
}
