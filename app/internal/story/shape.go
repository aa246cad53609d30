package story

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/engine/cell"
)

// maxShapeDim is the highest dimension in which a cell's corners are quick to list in every frame.
const maxShapeDim = 3

// Shape is a cell as its graph neighbours cut it, relative to its site.
type Shape struct {
	Corners [][]float64
	// Meets lists, by corner, the neighbours whose cells share it.
	Meets     [][]int32
	Far       int // the farthest corner
	Outradius float64
}

// ShapeOf cuts a cell. It reports false for one that is open, or has too many dimensions.
func ShapeOf(t *timeline.Timeline, node int32, step int) (shape Shape, ok bool) {
	dim, site := t.Input.Dim, t.Place(node)
	unit := t.Inradius(node, step)
	if dim > maxShapeDim || t.Nodes[node].Kind == engine.Cage || !(unit > 0) || math.IsInf(unit, 1) {
		return shape, false
	}
	// The neighbours of a snapped vertex outgrow their bounds until they are solved again.
	reach := min(4*t.Outradius(node, step), 4*t.Layers[t.Nodes[node].Layer].Radius)
	var polytope cell.Polytope
	polytope.Reset(dim, reach/unit)
	for _, other := range t.Neighbours(node, step, nil) {
		normal := Vector(site, t.Place(other))
		distance := Length(normal)
		for axis := range normal {
			normal[axis] /= distance
		}
		polytope.Clip(normal, distance/unit/2, other)
	}
	for i := range polytope.Len() {
		if slices.Min(polytope.Planes(i)) < 0 {
			return Shape{}, false
		}
		corner := slices.Clone(polytope.Corner(i))
		for axis := range corner {
			corner[axis] *= unit
		}
		shape.Corners = append(shape.Corners, corner)
		shape.Meets = append(shape.Meets, slices.Clone(polytope.Planes(i)))
		if distance := Length(corner); distance > shape.Outradius {
			shape.Far, shape.Outradius = i, distance
		}
	}
	return shape, shape.Outradius > 0
}

// Aspect returns a cell's true aspect where its shape can be found, and else its stored bound.
func Aspect(t *timeline.Timeline, node int32, step int) (aspect float64, isTrue bool) {
	if shape, ok := ShapeOf(t, node, step); ok {
		return shape.Outradius / t.Inradius(node, step), true
	}
	return t.Outradius(node, step) / t.Inradius(node, step), false
}

// Vector returns the way from one place to another.
func Vector(from, to timeline.Place) []float64 {
	vector := make([]float64, len(from.Base))
	for axis := range vector {
		vector[axis] = from.Toward(to, axis)
	}
	return vector
}

// Length returns that of a vector, at any scale.
func Length(vector []float64) (length float64) {
	for _, x := range vector {
		length = math.Hypot(length, x)
	}
	return length
}

func dot(a, b []float64) (sum float64) {
	for axis, x := range a {
		sum += x * b[axis]
	}
	return sum
}

// between returns the place a fraction of the way from one to another.
func between(from, to timeline.Place, fraction float64) timeline.Place {
	return from.Plus(fraction, Vector(from, to))
}

// angleAt returns the angle in degrees between the ways to two places.
func angleAt(apex, a, b timeline.Place) float64 {
	cosine := dot(Vector(apex, a), Vector(apex, b)) / apex.Distance(a) / apex.Distance(b)
	return math.Acos(max(-1, min(1, cosine))) * 180 / math.Pi
}
