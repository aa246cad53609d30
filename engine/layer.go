package engine

import (
	"math"

	"wellspaced/engine/internal/vec"
)

// layer is one point set of the hierarchy.
type layer struct {
	parent int32
	shared int32 // the parent's node for the vertex at the centre
	centre int32 // its first node
	size   int32
	radius float64
	cage   []int32
}

// horizonRadii is far enough that a cell which reaches it has left the cage, and
// near enough that corner.Slack of it is tiny beside the cage's radius.
const horizonRadii = 256

// horizon is how far from its site a cell is computed. A cell that reaches half
// of it counts as unbounded, and is mended by a cage split.
func (l *layer) horizon() float64 { return horizonRadii * l.radius }

// newLayer puts a cage around the input vertex q, wide enough for every input
// within reach of q, and returns the node of q inside it. The row is at distance.
func (r *refiner) newLayer(row, q int32, distance, reach float64) int32 {
	at := r.nodes[q]
	point := r.points.At(int(at.row))
	index, centre := int32(0), q
	if r.vertices == 1 {
		reach = r.points.reach(at.row)
	} else {
		index = int32(len(r.layers))
		centre = r.add(at.id, index)
		r.place(centre, Input, at.row, point, nil)
		r.handles[at.row] = centre
		r.layers = append(r.layers, layer{parent: at.layer, shared: q, centre: centre, size: 1})
	}
	l := &r.layers[index]
	l.radius = cageRadiusFactor(r.cage) * reach
	if r.watched() {
		e := r.emit(NewLayer, centre, -1)
		e.Parent = l.parent
		e.Row, e.Distance = row, distance
		e.Inradius, e.Outradius = at.inradius, l.radius
	}
	for i := range r.cage.Len() {
		copy(r.step, r.cage.At(i))
		vec.Scale(r.step, l.radius)
		v := r.addCageVertex(index, r.step)
		r.announce(Insert, v, -1)
		r.link(v, centre)
		r.announceEdge(v, centre)
	}
	r.nodes[centre].outradius = math.Inf(1)
	r.resolve(centre)
	return centre
}

func (r *refiner) addCageVertex(index int32, offset []float64) int32 {
	l := &r.layers[index]
	v, row := r.newVertex(index), r.nodes[l.centre].row
	r.place(v, Cage, row, r.points.At(int(row)), offset)
	l.cage = append(l.cage, v)
	return v
}
