package picture

import (
	"gonum.org/v1/gonum/mat"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// frame is one step seen through one camera, with the tools to draw it. It is all that a part is given.
type frame struct {
	pen
	// Notes say what was left out, and Keys what the legend must explain.
	Notes []string
	Keys  []Key

	t      *timeline.Timeline
	v      *view.View
	moment timeline.Moment
	focus  int32
	// How far the action has been set out, and how far it has taken effect.
	setUp, growth float64
	fadeOver      float64 // the distance from a slice at which things fade

	cell    cutter
	labels  labeller
	hits    hits
	memo    *memo
	palette palette
	sampler sampler
}

// Key is an entry of the legend.
type Key struct {
	Label  string
	Swatch Swatch
	Colour render.Colour
}

// Swatch is the sample beside a Key.
type Swatch uint8

// The swatches.
const (
	SolidLine Swatch = iota
	DashedLine
	FilledDisc
	HollowDisc
	SmallDisc
	RingedDisc
)

// memo is what is slow to compute for one timeline.
type memo struct {
	of       *timeline.Timeline
	delaunay [][2]int32
	drill    *Drill
	index    *index
	batches  []batch
	surfels  []surfel // by slot of the index
	// bounds is the input's box along some axes, measured from its first point.
	bounds       box
	boundsAlong  []float64
	column       *columnValues
	featureSizes map[int32]float64 // by node
}

// begin readies an aimed frame for drawing.
func (f *frame) begin(list *render.List, scale float64) {
	f.list, f.scale, f.theme = list, scale, ThemeFor(f.v.Style)
	f.moment, f.focus = f.v.Moment(f.t), f.v.Focus(f.t)
	f.setUp, f.growth = f.v.Progress(f.t)
	f.Notes, f.Keys = f.Notes[:0], f.Keys[:0]
	f.cell.frame = f
	f.labels.reset()
	f.hits.reset()
	f.scene.reset()
	f.choosePalette()
	f.fadeOver = 0.3
	if f.focus != timeline.None {
		f.fadeOver = min(f.fadeOver, 4*f.t.Inradius(f.focus, f.moment.Step)/f.radius)
	}
}

// components returns the input's principal axes, if the slice follows them.
func (f *frame) components() *mat.Dense {
	if !f.v.Style.Slice.Principal {
		return nil
	}
	return f.t.Shape().Components
}

func (f *frame) shows(part view.Part) bool { return f.v.Style.Shown.Has(part) }

func (f *frame) explain(label string, swatch Swatch, colour render.Colour) {
	f.Keys = append(f.Keys, Key{label, swatch, colour})
}

func (f *frame) at(node int32) vec { return f.position(f.t.Place(node)) }

func (f *frame) rowAt(row int32) vec { return f.position(f.t.RowPlace(row)) }

// presence is the opacity of something that lives from one step to another, as
// it fades in or out during the moment.
func (f *frame) presence(born, died int32) float64 {
	m := &f.moment
	switch arrives, leaves := int(born) > m.From, int(died) <= m.Step; {
	case int(born) > m.Step || int(died) <= m.From || (arrives && leaves):
		return 0
	case arrives:
		return f.growth
	case leaves:
		return 1 - f.growth
	}
	return 1
}

// nearness is the opacity of something at a distance from the slice.
func (f *frame) nearness(away float64) float64 {
	if away == 0 {
		return 1
	}
	ratio := away / f.fadeOver
	return 1 / (1 + ratio*ratio*ratio)
}

// waits reports whether an input point is yet to be inserted. A duplicate never
// is, and hides under its twin.
func (f *frame) waits(row int) bool {
	placed := int(f.t.Placed[row])
	if placed == int(timeline.Never) {
		return !f.t.Done()
	}
	return placed > f.moment.Step || (placed > f.moment.From && f.growth < 1)
}
