package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const (
	// maxContoured bounds the inputs, each of which is measured from every corner of the grid.
	maxContoured = 1000
	contourGrid  = 9 // units of layout
)

// sample is the logarithm of the feature size at a pixel, to base 2.
type sample struct {
	at    render.Point
	level float64
}

// drawFeatureSize draws where the distance to the second nearest input is a power of two.
func drawFeatureSize(f *frame) {
	if f.Dims != 2 || f.t.Input.Len() > maxContoured {
		f.Notes = append(f.Notes, "Feature size is drawn in a flat picture, for up to 1,000 points")
		return
	}
	side := contourGrid * f.scale
	var above, row []sample
	anchors := map[float64][]render.Point{}
	for y := f.area.Y; y < f.area.Y+f.area.H+side; y += side {
		above, row = row, above[:0]
		for x := f.area.X; x < f.area.X+f.area.W+side; x += side {
			at := render.Point{X: x, Y: y}
			size, _ := story.FeatureSize(f.t, f.PlaceAt(at), f.moment.Step)
			row = append(row, sample{at, math.Log2(size)})
		}
		for i := 1; i < len(above); i++ {
			drawContours(f, [3]sample{above[i-1], above[i], row[i]}, anchors)
			drawContours(f, [3]sample{above[i-1], row[i-1], row[i]}, anchors)
		}
	}
	labelContours(f, anchors)
	f.explain("equal feature size", SolidLine, f.theme.Contrast)
}

// drawContours draws the whole levels that cross a triangle of samples, and notes a point on each.
func drawContours(f *frame, corners [3]sample, anchors map[float64][]render.Point) {
	low := min(corners[0].level, corners[1].level, corners[2].level)
	high := max(corners[0].level, corners[1].level, corners[2].level)
	for level := math.Ceil(low); level < high && !math.IsInf(high, 1); level++ {
		var ends []render.Point
		for i, a := range corners {
			if b := corners[(i+1)%3]; (a.level > level) != (b.level > level) {
				share := (level - a.level) / (b.level - a.level)
				ends = append(ends, render.Point{X: a.at.X + share*(b.at.X-a.at.X), Y: a.at.Y + share*(b.at.Y-a.at.Y)})
			}
		}
		f.list.Path(ends, f.width(1.6), f.theme.Contrast)
		anchors[level] = append(anchors[level], ends...)
	}
}

func labelContours(f *frame, anchors map[float64][]render.Point) {
	const tries = 8
	var levels []float64
	for level := range anchors {
		levels = append(levels, level)
	}
	slices.Sort(levels)
	for _, level := range levels {
		name := label{text: words.Number(math.Exp2(level)), colour: f.theme.Contrast, room: 1, stroke: -1}
		for i := range tries {
			name.anchors = append(name.anchors, anchors[level][len(anchors[level])*(2*i+1)/(2*tries)])
		}
		f.labels.waiting = append(f.labels.waiting, name)
	}
}
