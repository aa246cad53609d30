package picture

import (
	"math"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

const (
	// markerRadius is the size of a vertex that has room.
	markerRadius = 4.0
	// manyPoints is how many waiting points can still be drawn as rings.
	manyPoints = 2000
)

func (f *frame) markerSize(roomPixels float64) float64 {
	return max(1.05*f.scale, min(0.42*roomPixels, markerRadius*f.scale))
}

func (f *frame) drawVertex(node int32, at render.Point, radius, opacity float64) {
	if opacity == 0 || !f.area.Inset(-radius).Contains(at) {
		return
	}
	f.marker(node, at, radius, opacity)
	hasRoom := radius > 0.9*markerRadius*f.scale
	f.hits.vertices = append(f.hits.vertices, vertexHit{node, at, hasRoom})
}

func (f *frame) drawPendingPoint(row int32, at render.Point, opacity float64) {
	n := f.t.Input.Len()
	radius := min(3.4, 1.3+20/math.Sqrt(float64(n)))
	if colour, has := f.rowColour(row); has && f.palette.ofRow != nil {
		f.list.Disc(at, 1.15*radius*f.scale, 1.8*f.scale, colour)
		return
	}
	if n > manyPoints {
		f.list.Disc(at, 0.9*f.scale, 0, Fade(f.theme.Faint, 0.8*opacity))
		return
	}
	f.list.Disc(at, radius*f.scale, 1.2*f.scale, Fade(f.theme.Muted, 0.9*opacity))
}

// PendingKey explains the points that are yet to be inserted.
func (f *frame) PendingKey() Key {
	if f.t.Input.Len() > manyPoints && f.palette.ofRow == nil {
		return Key{"to come", SmallDisc, f.theme.Faint}
	}
	return Key{"to come", HollowDisc, f.theme.Muted}
}

// lineScale thins the lines of a busy picture.
func (f *frame) lineScale(nodes int) float64 {
	return f.scale * f.theme.Weight * max(0.6, min(1, math.Pow(300/float64(nodes), 0.25)))
}

// segment is an edge of the graph as it is drawn.
type segment struct {
	ends    [2]int32
	a, b    render.Point
	opacity float64
	extra   bool // it is not a Delaunay edge
}

// drawEdge dashes an extra edge, so that it is never taken for a Delaunay edge.
func (f *frame) drawEdge(e segment, width float64) {
	if f.palette.ofRow != nil { // the points' colours are the subject
		e.opacity *= 0.4
	}
	switch {
	case e.extra && f.shows(view.ExtraEdges):
		f.dashed(e.a, e.b, 1.6*width, Fade(f.theme.Warning, e.opacity))
	case e.extra:
		f.dashed(e.a, e.b, width, Fade(f.theme.QuietExtra(), e.opacity))
	default:
		f.list.Line(e.a, e.b, width, Fade(f.theme.DelaunayEdge(), e.opacity))
	}
	f.hits.edges = append(f.hits.edges, e)
}

// explainEdges tells the legend which kinds of edge the picture can tell apart.
func (f *frame) explainEdges() {
	if f.Sliced {
		f.explain("edge", SolidLine, f.theme.DelaunayEdge())
		return
	}
	extra := f.theme.QuietExtra()
	if f.shows(view.ExtraEdges) {
		extra = f.theme.Warning
	}
	f.explain("Delaunay edge", SolidLine, f.theme.DelaunayEdge())
	f.explain("extra edge", DashedLine, extra)
}

// drawJoins draws the edges that flattening added to the layers in sight. No cell
// here is cut from them, so none is known to be Delaunay, and they are dashed.
func (f *frame) drawJoins(inSight func(node int32) bool) {
	for _, join := range f.t.Joins {
		if int(join.Born) > f.moment.Step {
			break
		}
		if !inSight(join.A) || f.Sliced {
			continue
		}
		colour := Fade(f.theme.QuietExtra(), 0.7)
		if int(join.Born) > f.moment.From && f.shows(view.Action) {
			colour = Fade(f.theme.Accent, f.growth)
		}
		f.dashedLine(f.at(join.A), f.at(join.B), f.scale, colour)
	}
}

// dotGrid allows one dot to each small square of the picture.
type dotGrid struct {
	area    render.Rect
	per     float64 // squares to a pixel
	columns int
	taken   []bool
}

func (g *dotGrid) reset(area render.Rect, size float64) {
	g.area, g.per = area, 1/size
	g.columns = int(area.W/size) + 2
	g.taken = append(g.taken[:0], make([]bool, g.columns*(int(area.H/size)+2))...)
}

func (g *dotGrid) claim(at render.Point) bool {
	if !g.area.Contains(at) {
		return false
	}
	square := &g.taken[int((at.Y-g.area.Y)*g.per)*g.columns+int((at.X-g.area.X)*g.per)]
	free := !*square
	*square = true
	return free
}
