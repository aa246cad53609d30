package picture

import (
	"math"

	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// remote is the distance, in camera radii, from which a corner's rounding may show in where its edges are drawn.
const remote = 1e6

// exhibit draws shapes given by the rows of the user's mesh. In a flat picture they are right at any zoom.
type exhibit struct {
	*frame
	*view.Exhibit
	// axes are the input's two that the picture shows, or nil if it is in space or along other directions.
	axes []int
	// reach is how far from the camera's centre anything is drawn along each axis, in its radii.
	reach [3]float64
	// isSection says that only the plane of a gap is drawn, as in space when that is magnified.
	isSection bool
}

func newExhibit(f *frame) exhibit {
	e := exhibit{frame: f, Exhibit: f.v.Style.Exhibit, reach: [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}}
	across, up := (f.area.W/2+8*f.scale)/f.pixels, (f.area.H/2+8*f.scale)/f.pixels
	switch slice := f.v.Style.Slice; {
	case f.Dims == 3: // what is far behind would only tangle with what is near
		e.reach = [3]float64{max(across, up), max(across, up), max(across, up)}
	case !slice.Principal:
		e.axes = slice.Resolved(f.t.Input.Dim)
		e.reach[e.axes[0]], e.reach[e.axes[1]] = across, up
	}
	return e
}

func (e exhibit) place(row int32) vec { return e.position(timeline.Place{Base: e.Points.At(int(row))}) }

func (e exhibit) mayShow(box spatial.Box) bool {
	for axis := range box.Low {
		reach := e.reach[axis] * e.radius
		if e.origin.Toward(timeline.Place{Base: box.Low}, axis) > reach ||
			e.origin.Toward(timeline.Place{Base: box.High}, axis) < -reach {
			return false
		}
	}
	return true
}

// inView lists the items of a tree that may show. A flat picture gets a patch in place of those that together
// are under a size in pixels, which grows until few enough are left.
func (e exhibit) inView(tree *spatial.Tree, size float64, colour render.Colour) (items []int32) {
	most := maxFlat
	if e.v.Style.Fine {
		most *= 10
	}
	var patches []render.Rect
	enter := func(box spatial.Box) bool {
		if !e.mayShow(box) {
			return false
		}
		r, isFlat := e.boxOnScreen(box)
		if isFlat && max(r.W, r.H) < size {
			patches = append(patches, r)
			return false
		}
		return true
	}
	// Long, tangled elements make no patch at any size.
	visit := func(item int32) bool {
		items = append(items, item)
		return len(items) < most || e.axes == nil || size == 0 || size > maxPatch*e.scale
	}
	for !tree.Search(enter, visit) {
		items, patches = items[:0], patches[:0]
		size *= 2
	}
	for _, r := range patches {
		e.list.Box(r.Inset(-e.scale/2), 0, 0, colour)
	}
	return items
}

func (e exhibit) boxOnScreen(box spatial.Box) (r render.Rect, isFlat bool) {
	if e.axes == nil {
		return r, false
	}
	low, _, _, _, _ := e.pixel(box.Low, e.zero)
	high, _, _, _, _ := e.pixel(box.High, e.zero)
	return render.Rect{X: low.X, Y: high.Y, W: high.X - low.X, H: low.Y - high.Y}, true
}

func (e exhibit) isRemote(corners ...vec) bool {
	for _, at := range corners {
		if e.axes != nil && max(math.Abs(at[0]), math.Abs(at[1])) > remote {
			return true
		}
	}
	return false
}

func (e exhibit) shadow(point []float64) []float64 {
	return []float64{point[e.axes[0]], point[e.axes[1]]}
}

// lineThrough returns the position nearest to the camera on the line of an edge, and the line's direction.
// Exact arithmetic says how far the line passes from the input point that the camera is measured from.
func (e exhibit) lineThrough(a, b int32) (nearest, way vec) {
	from, to := e.shadow(e.Points.At(int(a))), e.shadow(e.Points.At(int(b)))
	length := math.Hypot(to[0]-from[0], to[1]-from[1])
	way = vec{(to[0] - from[0]) / length, (to[1] - from[1]) / length}
	left := vec{-way[1], way[0]}
	fraction, unit := math.Frexp(length)
	aside := math.Ldexp(exact.Determinant(unit, from, to, e.shadow(e.origin.Base))/fraction, unit)
	anchor := e.position(timeline.Place{Base: e.origin.Base})
	return left.times(anchor.dot(left) - aside/e.radius), way
}

// span is a length, in camera radii, that reaches out of the picture from its middle.
func (e exhibit) span() float64 { return (e.area.W + e.area.H) / e.pixels }

func (e exhibit) edge(a, b int32, width float64, c render.Colour) {
	from, to := e.place(a), e.place(b)
	if e.isRemote(from, to) {
		nearest, way := e.lineThrough(a, b)
		within := func(end vec) vec { return nearest.plus(max(-e.span(), min(end.dot(way), e.span())), way) }
		from, to = within(from), within(to)
	}
	e.line(from, to, width, c)
}

// outline draws every edge among some rows.
func (e exhibit) outline(rows []int32, width float64, c render.Colour) {
	for i, a := range rows {
		for _, b := range rows[:i] {
			e.edge(a, b, width, c)
		}
	}
}

// tint fills a triangle, or each face of a tetrahedron.
func (e exhibit) tint(rows []int32, c render.Colour) {
	switch len(rows) {
	case 3:
		corners := [3]vec{e.place(rows[0]), e.place(rows[1]), e.place(rows[2])}
		if e.isRemote(corners[:]...) {
			e.list.Fill(e.polygonPoints(e.partInView(rows)), c)
		} else {
			e.list.Fill(e.polygonPoints(corners[:]), c)
		}
	case 4:
		for i := range rows {
			e.tint([]int32{rows[i], rows[(i+1)%4], rows[(i+2)%4]}, Fade(c, 0.55))
		}
	}
}

// partInView cuts the picture down to a triangle.
func (e exhibit) partInView(rows []int32) []vec {
	corner := func(i int) []float64 { return e.shadow(e.Points.At(int(rows[i]))) }
	turn, span := float64(exact.Turn(corner(0), corner(1), corner(2))), e.span()
	if turn == 0 {
		return nil
	}
	part := []vec{{-span, -span}, {span, -span}, {span, span}, {-span, span}}
	for i, row := range rows {
		nearest, way := e.lineThrough(row, rows[(i+1)%3])
		part = keepSide(part, nearest, vec{-way[1], way[0]}.times(turn))
	}
	return part
}

// keepSide returns the part of a convex polygon on the side of a line that a vector points to.
func keepSide(polygon []vec, through, inward vec) (kept []vec) {
	for i, at := range polygon {
		next := polygon[(i+1)%len(polygon)]
		here, there := at.plus(-1, through).dot(inward), next.plus(-1, through).dot(inward)
		if here >= 0 {
			kept = append(kept, at)
		}
		if (here >= 0) != (there >= 0) {
			kept = append(kept, at.mix(next, here/(here-there)))
		}
	}
	return kept
}
