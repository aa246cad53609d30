package geometry

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"wellspaced/engine"
)

// delaunayMesh triangulates the vertices as they are written. The result's graph
// cannot give these triangles: it is of the places before rounding, which moves
// vertices across circles and onto each other, and it leaves ties open.
func delaunayMesh(ctx context.Context, r *engine.Result) (*mesh, error) {
	m := distinctVertices(r)
	triangles, err := triangulate(ctx, m.points)
	if err != nil {
		return nil, err
	}
	m.elements = make([]element, len(triangles))
	for i := range triangles {
		m.elements[i] = triangles[i : i+1]
	}
	if merged := len(r.Vertices) - len(m.points); merged > 0 {
		m.warning = fmt.Sprintf("rounded to plain coordinates, %d of %d vertices coincide with others and are left out; "+
			"every input point is kept", merged, len(r.Vertices))
	}
	return m, nil
}

// distinctVertices keeps one vertex at each rounded place: the input if one is there, and else the first.
func distinctVertices(r *engine.Result) *mesh {
	m := &mesh{}
	taken := make(map[point]bool, len(r.Vertices))
	for id, v := range r.Vertices {
		if v.Kind == engine.Input {
			taken[rounded(r, id)] = true
		}
	}
	for id, l := range labels(r) {
		at := rounded(r, id)
		if l.kind == engine.Input || !taken[at] {
			taken[at] = true
			m.points = append(m.points, at)
			m.pointLabels = append(m.pointLabels, l)
		}
	}
	return m
}

// triangulator divides and conquers, after Guibas and Stolfi (1985). That takes
// O(n log n) steps however the points are graded, and needs no enclosing triangle.
type triangulator struct {
	rings
	arithmetic
	ctx    context.Context
	points []point
}

// triangulate returns a Delaunay triangulation of distinct points, or none if they are on a line.
func triangulate(ctx context.Context, points []point) ([]face, error) {
	if len(points) < 3 {
		return nil, nil
	}
	order := make([]int32, len(points))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		return cmp.Or(cmp.Compare(points[i][0], points[j][0]), cmp.Compare(points[i][1], points[j][1]))
	})
	t := triangulator{ctx: ctx, points: points}
	t.divide(order)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t.triangles(), nil
}

// side is positive if a point is to the left of an edge, and negative if to its right.
func (t *triangulator) side(e halfEdge, p int32) float64 {
	return t.turn(t.points[t.from(e)], t.points[t.to(e)], t.points[p])
}

// hull holds the edge that leaves a triangulation's first point anticlockwise,
// and the one that leaves its last point clockwise.
type hull struct{ first, last halfEdge }

// divide triangulates two or more sorted points.
func (t *triangulator) divide(order []int32) hull {
	if len(order) > 3 {
		left := t.divide(order[:len(order)/2])
		right := t.divide(order[len(order)/2:])
		if t.ctx.Err() != nil {
			return hull{}
		}
		return t.merge(left, right)
	}
	a := t.newEdge(order[0], order[1])
	if len(order) == 2 {
		return hull{a, a.twin()}
	}
	b := t.newEdge(order[1], order[2])
	t.splice(a.twin(), b)
	side := t.side(a, order[2])
	if side != 0 {
		closing := t.connect(b, a)
		if side < 0 {
			return hull{closing.twin(), closing}
		}
	}
	return hull{a, b.twin()}
}

// merge sews two triangulations together, from the bottom up.
func (t *triangulator) merge(left, right hull) hull {
	base := t.lowerTangent(left.last, right.first)
	whole := hull{left.first, right.last}
	if t.to(base) == t.from(whole.first) {
		whole.first = base.twin()
	}
	if t.from(base) == t.from(whole.last) {
		whole.last = base
	}
	for {
		onLeft, leftRises := t.candidate(base, base.twin(), t.anticlockwise)
		onRight, rightRises := t.candidate(base, base, t.clockwise)
		switch {
		case !leftRises && !rightRises:
			return whole
		case !leftRises || (rightRises && t.encloses(base, t.to(onLeft), t.to(onRight))):
			base = t.connect(onRight, base.twin())
		default:
			base = t.connect(base.twin(), onLeft.twin())
		}
	}
}

// lowerTangent adds the edge, from right to left, that has both halves above it.
func (t *triangulator) lowerTangent(left, right halfEdge) halfEdge {
	for {
		switch {
		case t.side(left, t.from(right)) > 0:
			left = t.alongFace(left)
		case t.side(right, t.from(left)) < 0:
			right = t.anticlockwise(right.twin())
		default:
			return t.connect(right.twin(), left)
		}
	}
}

// candidate turns from one end of the base to the first edge that stays Delaunay,
// and deletes those that it passes. It reports whether that edge rises above the base.
func (t *triangulator) candidate(base, end halfEdge, next func(halfEdge) halfEdge) (halfEdge, bool) {
	e := next(end)
	if t.side(base, t.to(e)) >= 0 {
		return e, false
	}
	for t.encloses(base, t.to(e), t.to(next(e))) {
		passed := e
		e = next(e)
		t.deleteEdge(passed)
	}
	return e, t.side(base, t.to(e)) < 0
}

// encloses reports whether p is strictly inside the circle through the base and an apex above it.
func (t *triangulator) encloses(base halfEdge, apex, p int32) bool {
	return t.inCircle([3]point{t.points[t.to(base)], t.points[t.from(base)], t.points[apex]}, t.points[p])
}

func (t *triangulator) triangles() []face {
	all := make([]face, 0, 2*len(t.points))
	for a := range halfEdge(len(t.links)) {
		if t.from(a) == deleted {
			continue
		}
		b := t.alongFace(a)
		c := t.alongFace(b)
		// The outside is a face too, and is the only one that turns clockwise or not at all.
		if a < b && a < c && t.side(a, t.to(b)) > 0 {
			all = append(all, face{t.from(a), t.from(b), t.from(c)})
		}
	}
	return all
}
