package picture

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

// kinds are Okabe and Ito's colours for colour-blind readers, and two more.
var kinds = []render.Colour{
	rgb(0x0072b2), rgb(0xe69f00), rgb(0x009e73), rgb(0xcc79a7), rgb(0x56b4e9), rgb(0xd55e00), rgb(0xd9cb2f),
	rgb(0x7b5cc4), rgb(0x8a6844),
}

// Scale is what colours stand for: numbers from Low to High, or else Kinds.
type Scale struct {
	Title     string
	Low, High string
	Kinds     []Key
}

func (s *Scale) addKind(label string, colour render.Colour) {
	s.Kinds = append(s.Kinds, Key{label, FilledDisc, colour})
}

// palette colours by something other than the aspect. The zero value does not.
type palette struct {
	isSet bool
	scale Scale
	// layersSeen has those whose colour has been used, if the colours stand for layers.
	layersSeen map[int32]bool
	// One of these is set. Each reports false for a thing that has no value.
	ofNode func(node int32) (render.Colour, bool)
	ofRow  func(row int32) (render.Colour, bool)
}

// ScaleColour returns the colour of cells some share of the way up the scale.
func (f *frame) ScaleColour(share float64) render.Colour {
	if f.palette.ofRow != nil { // there the points are the subject
		return f.theme.rampAt(share)
	}
	return f.wash(f.theme.rampAt(share))
}

func (t *Theme) rampAt(share float64) render.Colour {
	if !(share > 0) {
		return t.ramp[0]
	}
	at := min(1, share) * float64(len(t.ramp)-1)
	i := min(int(at), len(t.ramp)-2)
	return Mix(t.ramp[i], t.ramp[i+1], at-float64(i))
}

// wash pales a colour for a flat cell, so that the lines and points on it still show.
func (f *frame) wash(c render.Colour) render.Colour {
	if f.Dims == 3 {
		return Mix(c, f.theme.Paper, 0.15)
	}
	return Mix(c, f.theme.Paper, 0.4)
}

func (f *frame) choosePalette() {
	style := &f.v.Style
	f.palette = palette{isSet: true}
	switch {
	case style.Unshaded:
		f.palette.isSet = false
	case style.Column != nil && len(style.Column.Values) == f.t.Input.Len():
		f.colourByColumn(style.Column)
	case style.ColourBy == view.ByLayer:
		f.colourByLayer()
	case style.ColourBy == view.ByDegree:
		f.colourByDegree()
	case style.ColourBy == view.ByAge:
		f.colourByAge()
	case style.ColourBy == view.ByFeatureSize:
		f.colourByFeatureSize()
	default:
		f.palette.isSet = false
	}
}

// colourAlong colours each node by the share of the way up a scale at which it stands.
func (f *frame) colourAlong(scale Scale, share func(node int32) float64) {
	f.palette.scale = scale
	f.palette.ofNode = func(node int32) (render.Colour, bool) { return f.theme.rampAt(share(node)), true }
}

func (f *frame) colourByLayer() {
	seen := map[int32]bool{}
	f.palette.scale.Title, f.palette.layersSeen = "layer", seen
	f.palette.ofNode = func(node int32) (render.Colour, bool) {
		layer := f.t.Nodes[node].Layer
		seen[layer] = true
		return kinds[int(layer)%len(kinds)], true
	}
}

// layerKeys has a key for each colour among some layers, which names the first two that wear it.
func (f *frame) layerKeys(layers []int32) (keys []Key) {
	for kind, colour := range kinds {
		wearers := slices.DeleteFunc(slices.Clone(layers), func(layer int32) bool { return int(layer)%len(kinds) != kind })
		if len(wearers) == 0 {
			continue
		}
		label := fmt.Sprint(wearers[0])
		if len(wearers) > 1 {
			label += fmt.Sprint(", ", wearers[1])
		}
		if len(wearers) > 2 {
			label += "…"
		}
		keys = append(keys, Key{label, FilledDisc, f.wash(colour)})
	}
	return keys
}

// colourByDegree takes its range from a sample of the latest graph, so that it stands still through a film.
func (f *frame) colourByDegree() {
	const samples = 400
	var around []int32
	degreeAt := func(node int32, step int) int {
		around = f.t.Neighbours(node, step, around[:0])
		return len(around)
	}
	var degrees []int
	for node := 0; node < len(f.t.Nodes); node += 1 + len(f.t.Nodes)/samples {
		if n := &f.t.Nodes[node]; n.Kind != engine.Cage && n.Alive(f.t.Len()) {
			degrees = append(degrees, degreeAt(int32(node), f.t.Len()))
		}
	}
	low, high := 0, 1
	slices.Sort(degrees)
	if len(degrees) > 0 {
		low = degrees[len(degrees)/50]
		high = max(low+1, degrees[len(degrees)-1-len(degrees)/50])
	}
	scale := Scale{Title: "degree", Low: fmt.Sprint("≤ ", low), High: fmt.Sprint("≥ ", high)}
	f.colourAlong(scale, func(node int32) float64 {
		return float64(degreeAt(node, f.moment.Step)-low) / float64(high-low)
	})
}

func (f *frame) colourByAge() {
	last := max(1, f.t.NodesAt(f.moment.Step)-1)
	scale := Scale{Title: "age", Low: "oldest", High: "newest"}
	f.colourAlong(scale, func(node int32) float64 { return float64(node) / float64(last) })
}

// colourByFeatureSize spans the sizes that the camera can show, since those of a whole run may span any range.
func (f *frame) colourByFeatureSize() {
	across := math.Pow(float64(f.t.Input.Len()), 1/float64(f.t.Input.Dim))
	high := f.radius / 2
	low := high / max(16, 2*across)
	if f.memo.featureSizes == nil {
		f.memo.featureSizes = map[int32]float64{}
	}
	scale := Scale{Title: "feature size", Low: "≤ " + words.Number(low), High: "≥ " + words.Number(high)}
	f.colourAlong(scale, func(node int32) float64 {
		size, known := f.memo.featureSizes[node]
		if !known {
			size = f.featureSize(f.t.Place(node))
			f.memo.featureSizes[node] = size
		}
		return math.Log(size/low) / math.Log(high/low)
	})
}

// featureSize returns the distance to the second nearest point of the whole input.
func (f *frame) featureSize(at timeline.Place) float64 {
	var room [2]neighbour
	if near := f.index().nearest(at, room[:]); len(near) == 2 {
		return math.Sqrt(near[1].squared)
	}
	return math.Inf(1)
}

// nodeColour returns a node's colour in the palette, if it has one.
func (f *frame) nodeColour(node int32) (render.Colour, bool) {
	switch n := &f.t.Nodes[node]; {
	case f.palette.ofNode != nil:
		return f.palette.ofNode(node)
	case f.palette.ofRow != nil && n.Kind == engine.Input:
		return f.palette.ofRow(n.Row)
	}
	return render.Colour{}, false
}

// rowColour returns an input point's colour in the palette, if it has one.
func (f *frame) rowColour(row int32) (render.Colour, bool) {
	switch {
	case f.palette.ofRow != nil:
		return f.palette.ofRow(row)
	case f.palette.ofNode != nil && int(f.t.Placed[row]) <= f.moment.Step:
		return f.palette.ofNode(f.nodeOfRow(row))
	}
	return render.Colour{}, false
}

// nodeOfRow needs a row that has been placed.
func (f *frame) nodeOfRow(row int32) int32 { return int32(f.t.NodesAt(int(f.t.Placed[row]))) - 1 }

// cellColour returns the fill of a cell whose aspect has been measured.
func (f *frame) cellColour(node int32, aspect float64) render.Colour {
	if f.palette.isSet {
		if colour, has := f.nodeColour(node); has {
			return f.wash(colour)
		}
		return f.theme.Neutral
	}
	tau := f.t.Settings.Tau
	if f.v.Style.Unshaded {
		aspect = (1 + tau) / 2
	}
	return f.theme.Shade(aspect, tau)
}

// warnsOf reports whether a cell is to be outlined as bad.
func (f *frame) warnsOf(aspect float64) bool {
	return !f.v.Style.Unshaded && !f.palette.isSet && isBad(aspect, f.t.Settings.Tau)
}

// marker draws a vertex. Under a column's colours the input points are the subject, and the rest step back.
func (f *frame) marker(node int32, at render.Point, radius, opacity float64) {
	n := &f.t.Nodes[node]
	isInput := n.Kind == engine.Input
	colour, has := f.theme.Ball, false
	if isInput && (f.palette.ofRow != nil || f.Dims == 3) {
		colour, has = f.nodeColour(node)
	}
	switch {
	case isInput && f.Dims == 3:
		if !has {
			colour = f.theme.Ball
		}
		f.theme.sphere(f.list, at, 1.15*radius, Fade(colour, opacity), 0)
	case has:
		// Far from a slice a point would fade, and its colour could not be read.
		opacity = min(1, 4*opacity)
		f.colouredPoint(at, radius, Fade(colour, opacity))
	case f.palette.ofRow != nil && n.Kind == engine.Steiner:
		f.theme.Marker(f.list, at, n.Kind, 0.7*radius, 0.3*opacity)
	default:
		f.theme.Marker(f.list, at, n.Kind, radius, opacity)
	}
}

// colouredPoint draws an input point in a colour of its own, with a rim if there is room for one.
func (f *frame) colouredPoint(at render.Point, radius float64, colour render.Colour) {
	if radius < 2*f.scale {
		f.list.Disc(at, 1.6*radius, 0, colour)
		return
	}
	f.list.Disc(at, 1.05*radius+f.scale, 0, Mix(colour, Fade(f.theme.Ink, float64(colour.A)/255), 0.5))
	f.list.Disc(at, 1.05*radius, 0, colour)
}
