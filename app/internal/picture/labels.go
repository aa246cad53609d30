package picture

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// Sizes, in units of layout.
const (
	labelType = 16
	idType    = 12.5
	// pointRoom is kept clear around a named point. It holds the largest glyph.
	pointRoom = 10
	// NoteHeight is that of each note in the picture's top left corner.
	NoteHeight = 24
)

// label is a name that waits for a place. It belongs beside one of its anchors.
type label struct {
	text    string
	colour  render.Colour
	anchors []render.Point
	room    float64 // between an anchor and the label, in units of layout
	stroke  int     // the index of the stroke that it names, or -1
}

// stroke is a line or, with a radius, a circle around from.
type stroke struct {
	from, to render.Point
	radius   float64
}

// labeller gathers the labels of a frame and what they must keep off. They are
// placed last, so that none covers another or what any of them names.
type labeller struct {
	waiting []label
	points  []render.Point
	strokes []stroke
	placed  []render.Rect
}

func (l *labeller) reset() {
	l.waiting, l.points = l.waiting[:0], l.points[:0]
	l.strokes, l.placed = l.strokes[:0], l.placed[:0]
}

// atPoint keeps labels off a point, and names it unless the text is empty.
func (l *labeller) atPoint(at render.Point, text string, c render.Colour) {
	l.points = append(l.points, at)
	if text != "" {
		l.waiting = append(l.waiting, label{text, c, []render.Point{at}, pointRoom + 1, -1})
	}
}

func (l *labeller) alongLine(from, to render.Point, text string, c render.Colour) {
	l.strokes = append(l.strokes, stroke{from: from, to: to})
	if text == "" {
		return
	}
	var anchors []render.Point
	for _, share := range []float64{0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92} {
		anchors = append(anchors, render.Point{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)})
	}
	l.waiting = append(l.waiting, label{text, c, anchors, 4, len(l.strokes) - 1})
}

func (l *labeller) onCircle(centre render.Point, radius float64, text string, c render.Colour) {
	const anchorCount = 24
	l.strokes = append(l.strokes, stroke{from: centre, radius: radius})
	if text == "" {
		return
	}
	anchors := make([]render.Point, anchorCount)
	for i := range anchors {
		sin, cos := math.Sincos(2 * math.Pi * (0.125 + float64(i)/anchorCount))
		anchors[i] = render.Point{X: centre.X + radius*cos, Y: centre.Y - radius*sin}
	}
	l.waiting = append(l.waiting, label{text, c, anchors, 3, len(l.strokes) - 1})
}

// onLoop names a polygon, beside the middle of one of its sides.
func (l *labeller) onLoop(corners []render.Point, text string, c render.Colour) {
	var anchors []render.Point
	for i, at := range corners {
		anchors = append(anchors, between(at, corners[(i+1)%len(corners)], 0.5))
	}
	if len(anchors) > 0 {
		l.avoidLoop(corners)
		l.waiting = append(l.waiting, label{text, c, anchors, 4, len(l.strokes) - 1})
	}
}

func (l *labeller) avoidLoop(corners []render.Point) {
	for i := 1; i < len(corners); i++ {
		l.strokes = append(l.strokes, stroke{from: corners[i-1], to: corners[i]})
	}
	if len(corners) > 2 {
		l.strokes = append(l.strokes, stroke{from: corners[len(corners)-1], to: corners[0]})
	}
}

// nearestIn returns the point of a box that is nearest to another.
func nearestIn(box render.Rect, at render.Point) render.Point {
	return render.Point{X: max(box.X, min(at.X, box.X+box.W)), Y: max(box.Y, min(at.Y, box.Y+box.H))}
}

func overlap(a, b render.Rect) bool {
	return a.X < b.X+b.W && b.X < a.X+a.W && a.Y < b.Y+b.H && b.Y < a.Y+a.H
}

func (s stroke) crosses(box render.Rect) bool {
	centre := box.Centre()
	if s.radius > 0 {
		farthest := math.Hypot(math.Abs(centre.X-s.from.X)+box.W/2, math.Abs(centre.Y-s.from.Y)+box.H/2)
		return distance(nearestIn(box, s.from), s.from) < s.radius && s.radius < farthest
	}
	// A segment misses a box only if one of the box's axes, or its own normal, parts them.
	dx, dy := s.to.X-s.from.X, s.to.Y-s.from.Y
	x, y := (s.from.X+s.to.X)/2-centre.X, (s.from.Y+s.to.Y)/2-centre.Y
	return 2*math.Abs(x) < box.W+math.Abs(dx) && 2*math.Abs(y) < box.H+math.Abs(dy) &&
		2*math.Abs(x*dy-y*dx) <= box.W*math.Abs(dy)+box.H*math.Abs(dx)
}

// The cost of a place for a label is its distance from the anchor in units of layout, plus these.
const (
	costOfStroke = 45
	costOfVertex = 35
	// costOfDoubt is for lying nearer to another vertex, which it might be taken to name.
	costOfDoubt = 20
)

// placement is a place for a label.
type placement struct {
	box    render.Rect
	anchor render.Point
	extra  float64 // how much farther from the anchor it is than it need be
}

func (l *labeller) isFree(f *frame, box render.Rect) bool {
	inner := f.area.Inset(2 * f.scale)
	covers := func(at render.Point) bool { return distance(nearestIn(box, at), at) < pointRoom*f.scale }
	touches := func(other render.Rect) bool { return overlap(box.Inset(-2*f.scale), other) }
	return inner.Contains(render.Point{X: box.X, Y: box.Y}) &&
		inner.Contains(render.Point{X: box.X + box.W, Y: box.Y + box.H}) &&
		!slices.ContainsFunc(l.placed, touches) && !slices.ContainsFunc(l.points, covers)
}

func (l *labeller) cost(f *frame, name *label, p placement, vertices []render.Point) float64 {
	if !l.isFree(f, p.box) || (name.stroke >= 0 && l.strokes[name.stroke].crosses(p.box)) {
		return math.Inf(1)
	}
	cost := p.extra
	for _, s := range l.strokes {
		if s.crosses(p.box) {
			cost += costOfStroke
		}
	}
	own := distance(nearestIn(p.box, p.anchor), p.anchor)
	for _, at := range vertices {
		switch gap := distance(nearestIn(p.box, at), at); {
		case gap < markerRadius*f.scale:
			cost += costOfVertex
		case gap < own-f.scale && distance(at, p.anchor) > f.scale:
			cost += costOfDoubt
		}
	}
	return cost
}

// beside returns the box of some size that lies a gap from an anchor, in a direction.
func beside(anchor render.Point, size render.Rect, gap, angle float64) render.Rect {
	sin, cos := math.Sincos(angle)
	// The box slides round the anchor, with a side or a corner towards it.
	size.X = anchor.X + gap*cos + (max(-1, min(1, 2*cos))-1)*size.W/2
	size.Y = anchor.Y - gap*sin - (max(-1, min(1, 2*sin))+1)*size.H/2
	return size
}

// verticesNear lists the drawn vertices that a label could reach, up to a number that is quick to test.
func verticesNear(f *frame, anchor render.Point, reach float64) (near []render.Point) {
	const most = 40
	for _, v := range f.hits.vertices {
		if math.Abs(v.at.X-anchor.X) < reach && math.Abs(v.at.Y-anchor.Y) < reach && len(near) < most {
			near = append(near, v.at)
		}
	}
	return near
}

func (l *labeller) place(f *frame, name *label, size render.Rect) (best placement, found bool) {
	const directions = 12
	least := math.Inf(1)
	for _, extra := range []float64{0, 14, 30, 55, 90, 140} {
		for _, anchor := range name.anchors {
			if least <= extra || !f.area.Contains(anchor) {
				continue
			}
			gap := (name.room + extra) * f.scale
			vertices := verticesNear(f, anchor, gap+size.W+size.H)
			for i := range directions {
				p := placement{beside(anchor, size, gap, 2*math.Pi*float64(i+1)/directions), anchor, extra}
				if cost := l.cost(f, name, p, vertices); cost < least {
					best, least = p, cost
				}
			}
		}
	}
	return best, !math.IsInf(least, 1)
}

// drawLabels leaves out a label whose subject is out of view.
func drawLabels(f *frame) {
	l, size := &f.labels, labelType*f.scale
	l.reserveCorners(f)
	for i := range l.waiting {
		name := &l.waiting[i]
		patch := render.Rect{W: render.Bold.Width(name.text, size) + 0.5*size, H: 1.25 * size}
		p, found := l.place(f, name, patch)
		if !found {
			continue
		}
		l.placed = append(l.placed, p.box)
		if p.extra > 0 {
			l.drawLeader(f, name, p)
		}
		f.list.Box(p.box, 0.3*size, 0, Fade(f.theme.Paper, 0.9*float64(name.colour.A)/255))
		baseline := render.Point{X: p.box.X + 0.25*size, Y: p.box.Centre().Y + 0.34*size}
		f.list.Text(baseline, name.text, render.Bold, size, name.colour)
	}
	// A mark numbers its points as the file does, and a point has one number.
	if f.shows(view.Labels) && f.v.Mark == nil {
		l.drawIDs(f)
	}
}

// reserveCorners keeps labels from under the notes and the axes, which are drawn later.
func (l *labeller) reserveCorners(f *frame) {
	notes := len(f.Notes)
	if f.Sliced {
		notes++
	}
	if notes > 0 && !f.v.Style.Print { // on paper they stand under the picture
		height := (8 + NoteHeight*float64(notes)) * f.scale
		l.placed = append(l.placed, render.Rect{X: f.area.X, Y: f.area.Y, W: min(f.area.W, 620*f.scale), H: height})
	}
	if f.Dims == 3 {
		side := 105 * f.scale
		l.placed = append(l.placed, render.Rect{X: f.area.X, Y: f.area.Y + f.area.H - side, W: side, H: side})
	}
}

// drawLeader ties a label that had to stand back to what it names.
func (l *labeller) drawLeader(f *frame, name *label, p placement) {
	end := nearestIn(p.box, p.anchor)
	share := 0.0
	if name.stroke < 0 {
		share = 1.5 * markerRadius * f.scale / distance(end, p.anchor)
	}
	start := render.Point{X: p.anchor.X + share*(end.X-p.anchor.X), Y: p.anchor.Y + share*(end.Y-p.anchor.Y)}
	f.list.Line(start, end, f.scale, Fade(f.theme.Muted, float64(name.colour.A)/255))
	l.strokes = append(l.strokes, stroke{from: start, to: end})
}

// drawIDs numbers the vertices that have room, and are not named already.
func (l *labeller) drawIDs(f *frame) {
	size := idType * f.scale
	for _, v := range f.hits.vertices {
		isHere := func(name label) bool { return name.stroke < 0 && distance(name.anchors[0], v.at) < 0.5 }
		if !v.hasRoom || slices.ContainsFunc(l.waiting, isHere) {
			continue
		}
		text := fmt.Sprint(f.t.Nodes[v.node].ID)
		for quarter := range 4 {
			room := render.Rect{W: render.Regular.Width(text, size), H: 0.9 * size}
			box := beside(v.at, room, 1.6*markerRadius*f.scale, math.Pi*(0.25+0.5*float64(quarter)))
			if l.isFree(f, box) {
				l.placed = append(l.placed, box)
				f.list.Text(render.Point{X: box.X, Y: box.Y + 0.8*size}, text, render.Regular, size, f.theme.Ink)
				break
			}
		}
	}
}
