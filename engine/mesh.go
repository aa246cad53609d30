package engine

import (
	"math"

	"wellspaced/engine/internal/corner"
	"wellspaced/engine/internal/fast"
	"wellspaced/engine/internal/vec"
)

// node is a vertex within one layer. A shared vertex has a node in each.
type node struct {
	inradius  float64
	outradius float64 // a certified upper bound; +Inf for a cage vertex
	id        int32
	row       int32
	layer     int32
	crowded   int32 // the degree at which its edges are worth pruning again
	kind      Kind
	queued    bool
	stale     bool // its stored corner is cut off, or was never sought
}

// mesh holds the nodes of every layer and the edges between them.
type mesh struct {
	graph
	dim    int
	nodes  []node
	places []float64 // by node: its input point, then its offset
	// corners holds each node's far corner, relative to the node.
	corners []float64
	// marks holds the last search to reach each node. Apart from the nodes, it stays in the cache.
	marks []uint32
	epoch uint32
	fresh []int32
}

// reserve makes room for the usual output of so many inputs, so that the arrays
// seldom move. It takes less if the budget, with other bytes to come, is tight.
func (m *mesh) reserve(inputs, maxVertices int, other int64) {
	nodes := min(5*inputs/2, maxVertices)
	degree := m.dim * m.dim * smallestBlock / 2
	if m.dim > corner.MaxLazyDim { // a box prunes little, so the graph is nearly complete
		degree = min(3*nodes, (1<<27)/nodes)
	}
	perNode := bytesOf[node](1) + bytesOf[block](1) + bytesOf[float64](3*m.dim) + bytesOf[int32](degree+1)
	for nodes > 0 && !m.budget.fits(other+3*perNode*int64(nodes)/2) { // the result needs half as much again
		nodes = 3 * nodes / 4
	}
	m.nodes = fast.Large[node](nodes)
	m.marks = fast.Large[uint32](nodes)
	m.lists = fast.Large[block](nodes)
	m.places = fast.Large[float64](2 * m.dim * nodes)
	m.corners = fast.Large[float64](m.dim * nodes)
	m.pool = fast.Large[int32](degree * nodes)
}

// add appends a node, which place must then position.
func (m *mesh) add(id, layer int32) int32 {
	m.nodes = extend(m.nodes, 1, m.budget)
	m.nodes[len(m.nodes)-1] = node{id: id, layer: layer}
	m.marks = extend(m.marks, 1, m.budget)
	m.places = extend(m.places, 2*m.dim, m.budget)
	m.corners = extend(m.corners, m.dim, m.budget)
	m.addNode()
	return int32(len(m.nodes) - 1)
}

// place puts v at an input point plus an offset, which may be nil.
func (m *mesh) place(v int32, kind Kind, row int32, point, offset []float64) {
	n := &m.nodes[v]
	*n = node{id: n.id, layer: n.layer, kind: kind, row: row, inradius: math.Inf(1), outradius: math.Inf(1)}
	copy(m.position(v), point)
	clear(m.offset(v))
	copy(m.offset(v), offset)
}

func (m *mesh) position(v int32) []float64 { return m.places[int(v)*2*m.dim:][:2*m.dim] }

func (m *mesh) offset(v int32) []float64 { return m.position(v)[m.dim:] }

func (m *mesh) corner(v int32) []float64 { return m.corners[int(v)*m.dim:][:m.dim] }

// between writes the vector from one position to another, and returns its
// squared length. Subtracting the two parts separately keeps its relative
// error small however close the positions are.
func between(out, from, to []float64) float64 {
	dim := len(out)
	if dim == 2 {
		from, to = from[:4], to[:4]
		x, y := (to[0]-from[0])+(to[2]-from[2]), (to[1]-from[1])+(to[3]-from[3])
		out[0], out[1] = x, y
		return float64(x*x) + float64(y*y)
	}
	from, to = from[:2*dim], to[:2*dim]
	sum := 0.0
	for k := range out {
		x := (to[k] - from[k]) + (to[dim+k] - from[dim+k])
		out[k] = x
		sum += float64(x * x)
	}
	return sum
}

// startSearch clears every mark.
func (m *mesh) startSearch() { m.startVote(1) }

// startVote clears every mark, for a search in which so many votes make one.
// A node's entry in marks counts up to the epoch, from a quorum below it.
func (m *mesh) startVote(quorum uint32) {
	if m.epoch >= math.MaxUint32-quorum {
		clear(m.marks)
		m.epoch = 0
	}
	m.epoch += quorum
}

// vote gives some nodes a vote each, and returns those that it marks, until the next call.
func (m *mesh) vote(nodes []int32, quorum uint32) []int32 {
	m.fresh = vec.Resize(m.fresh, len(nodes))
	fresh, marks := m.fresh, m.marks
	epoch, n := m.epoch, 0
	for _, v := range nodes {
		votes, isNew := max(marks[v], epoch-quorum)+1, 0
		if votes == epoch {
			isNew = 1
		}
		fresh[n], marks[v] = v, min(votes, epoch)
		n += isNew
	}
	return fresh[:n]
}

// markNew marks some nodes, and returns those that had no mark, until the next
// call. About half do, so it counts them in place of branching.
func (m *mesh) markNew(nodes []int32) []int32 {
	m.fresh = vec.Resize(m.fresh, len(nodes))
	fresh, marks := m.fresh, m.marks
	epoch, n := m.epoch, 0
	for _, v := range nodes {
		isNew := 0
		if marks[v] != epoch {
			isNew = 1
		}
		fresh[n], marks[v] = v, epoch
		n += isNew
	}
	return m.fresh[:n]
}

func (m *mesh) marked(v int32) bool { return m.marks[v] == m.epoch }

func (m *mesh) mark(v int32) { m.marks[v] = m.epoch }
