package geometry

import (
	"slices"

	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

// point has a z of 0 in the plane.
type point [3]float64

func rounded(r *engine.Result, id int) (at point) {
	copy(at[:], r.Position(id))
	return at
}

// face lists points anticlockwise, as seen from above in the plane and from outside in space.
type face []int32

// element is a polygon, which is its own one face, or a polyhedron.
type element []face

// points lists each of an element's points once, in order for a polygon.
func (e element) points() []int32 {
	if len(e) == 1 {
		return e[0]
	}
	all := slices.Concat(e...)
	slices.Sort(all)
	return slices.Compact(all)
}

// edges yields the sides of each face in turn.
func (e element) edges(yield func(from, to int32) bool) {
	for _, ring := range e {
		for i, from := range ring {
			if !yield(from, ring[(i+1)%len(ring)]) {
				return
			}
		}
	}
}

// mesh is what the files hold. Its points are distinct, and every one is used.
type mesh struct {
	points   []point
	elements []element
	// Triangles have a label for each point, and cells one for each element.
	pointLabels, elementLabels []label
	warning                    string
}

// label describes the vertex of the result that a point or a cell stands for.
type label struct {
	id       int32
	kind     engine.Kind
	layer    int32
	aspect   float64 // 0 on a cage
	inputRow int32   // -1 unless it is an input
}

// labels gives each vertex the layer and the bound on its aspect that a result's other files give it.
func labels(r *engine.Result) []label {
	layers, aspects := formats.Attributes(r)
	all := make([]label, len(r.Vertices))
	for id, v := range r.Vertices {
		all[id] = label{id: int32(id), kind: v.Kind, layer: layers[id], aspect: aspects[id], inputRow: -1}
		if v.Kind == engine.Input {
			all[id].inputRow = v.Row
		}
	}
	return all
}
