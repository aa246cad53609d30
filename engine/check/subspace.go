package check

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// maxLean is the part of an offset that may lie across its subspace, as a
// fraction of its length. It allows for the rounding of sums of 256 terms.
const maxLean = 1e-12

// along returns a vector's coordinates in a basis, and the length of the rest.
func along(basis engine.Points, vector []float64) (coordinates []float64, across float64) {
	rest := slices.Clone(vector)
	for i := range basis.Len() {
		x := dot(basis.At(i), vector)
		coordinates = append(coordinates, x)
		for k, unit := range basis.At(i) {
			rest[k] -= x * unit
		}
	}
	return coordinates, norm(rest)
}

// inSubspace returns the vertex with its offset along the basis, and whether it lay there.
func inSubspace(basis engine.Points, v engine.Vertex) (engine.Vertex, bool) {
	if len(v.Offset) == 0 {
		return v, true
	}
	coordinates, across := along(basis, v.Offset)
	return engine.Vertex{Kind: v.Kind, Row: v.Row, Offset: coordinates}, across <= maxLean*norm(v.Offset)
}

// enterSubspace verifies that the result lies in its subspace, if it has one,
// and replaces it by its coordinates there.
func (a *audit) enterSubspace() {
	r, basis := a.result, a.result.Subspace.Basis()
	if basis.Len() == 0 {
		return
	}
	inside := *r
	inside.Dim, inside.Input = basis.Len(), r.Subspace.Coordinates(r.Input)
	inside.Vertices = make([]engine.Vertex, len(r.Vertices))
	for id, v := range r.Vertices {
		var ok bool
		inside.Vertices[id], ok = inSubspace(basis, v)
		if !ok {
			a.inputs.add(fmt.Sprintf("vertex %d is outside the result's subspace", id))
		}
	}
	origin, allowed := r.Subspace.Origin(), engine.MaxThickness*(1+tolerance)*boxDiagonal(r.Input)
	for row := range r.Input.Len() {
		rest := slices.Clone(r.Input.At(row))
		for k := range rest {
			rest[k] -= origin[k]
			for i, x := range inside.Input.At(row) {
				rest[k] -= x * basis.At(i)[k]
			}
		}
		if !(norm(rest) <= allowed) {
			a.inputs.add(fmt.Sprintf("point %d of the input is %g from the result's subspace", row+1, norm(rest)))
		}
	}
	a.result = &inside
}

func boxDiagonal(points engine.Points) (diagonal float64) {
	for axis := range points.Dim {
		low, high := math.Inf(1), math.Inf(-1)
		for row := range points.Len() {
			low, high = min(low, points.At(row)[axis]), max(high, points.At(row)[axis])
		}
		diagonal = math.Hypot(diagonal, high-low)
	}
	return diagonal
}

// enterSubspace is called at a run's first cage, whose offsets point every way
// that the run may go. If they all lie in the points' subspace, so does the run.
func (s *Stepper) enterSubspace() {
	subspace := engine.FindSubspace(s.points)
	basis := subspace.Basis()
	inside := slices.Clone(s.state.vertices)
	for id, v := range inside {
		var ok bool
		inside[id], ok = inSubspace(basis, v)
		if !ok {
			return
		}
	}
	s.points, s.basis = subspace.Coordinates(s.points), basis
	s.state.vertices = inside
}
