package geometry

// halfEdge is an edge with a direction. The two of an edge differ in their last bit.
type halfEdge int32

func (e halfEdge) twin() halfEdge { return e ^ 1 }

// rings is a graph drawn in the plane: the half-edges that leave a point form a ring around it.
type rings struct {
	links []link // by half-edge
	free  []halfEdge
}

type link struct {
	from                     int32
	anticlockwise, clockwise halfEdge
}

// deleted is where the halves of a free edge start.
const deleted = -1

func (r *rings) from(e halfEdge) int32             { return r.links[e].from }
func (r *rings) to(e halfEdge) int32               { return r.links[e.twin()].from }
func (r *rings) anticlockwise(e halfEdge) halfEdge { return r.links[e].anticlockwise }
func (r *rings) clockwise(e halfEdge) halfEdge     { return r.links[e].clockwise }

// alongFace returns the next edge around the face on the left.
func (r *rings) alongFace(e halfEdge) halfEdge { return r.clockwise(e.twin()) }

// newEdge makes an edge that is alone in the rings at both of its ends.
func (r *rings) newEdge(from, to int32) halfEdge {
	e := halfEdge(len(r.links))
	if last := len(r.free) - 1; last >= 0 {
		e, r.free = r.free[last], r.free[:last]
	} else {
		r.links = append(r.links, link{}, link{})
	}
	r.links[e] = link{from, e, e}
	r.links[e.twin()] = link{to, e.twin(), e.twin()}
	return e
}

// splice joins the rings of a and b just after them, or parts them there if they are one.
func (r *rings) splice(a, b halfEdge) {
	afterA, afterB := r.anticlockwise(a), r.anticlockwise(b)
	r.links[a].anticlockwise, r.links[afterB].clockwise = afterB, a
	r.links[b].anticlockwise, r.links[afterA].clockwise = afterA, b
}

// connect adds an edge from the end of a to the start of b, across the face on their left.
func (r *rings) connect(a, b halfEdge) halfEdge {
	e := r.newEdge(r.to(a), r.from(b))
	r.splice(e, r.alongFace(a))
	r.splice(e.twin(), b)
	return e
}

func (r *rings) deleteEdge(e halfEdge) {
	for _, half := range [2]halfEdge{e, e.twin()} {
		r.splice(half, r.clockwise(half))
		r.links[half].from = deleted
	}
	r.free = append(r.free, e)
}
