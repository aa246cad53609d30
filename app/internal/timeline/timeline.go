// Package timeline rebuilds a run from its events, for every step at once.
//
// Step s is the state after s events. Each vertex and edge records the steps
// at which it came and went, so reading any step costs the same, and nothing is
// ever replayed or undone. The events themselves are kept packed.
package timeline

import (
	"math"
	"slices"
	"sort"
	"sync"

	"wellspaced/app/internal/pages"
	"wellspaced/engine"
)

// None stands for no node, and Never for a step that has not come.
const (
	None  int32 = -1
	Never int32 = math.MaxInt32
)

// Node is a vertex within one layer. A shared vertex has one in each, and a
// snap makes a new one with the old id.
type Node struct {
	ID, Layer, Row int32
	Born, Died     int32
	Solved         int32 // the step of its first solve
	lastSolve      int32
	Kind           engine.Kind
	aspectClass    uint8
	Reach          float64 // the largest bound that its cell ever had
	Links          []Link  // in order of birth; valid until the next Append
}

// Alive reports whether the node exists at a step.
func (n *Node) Alive(step int) bool { return int(n.Born) <= step && step < int(n.Died) }

// Link is one end of an edge.
type Link struct{ To, Born, Died int32 }

// Alive reports whether the edge exists at a step.
func (l Link) Alive(step int) bool { return int(l.Born) <= step && step < int(l.Died) }

// Layer is one layer of the hierarchy.
type Layer struct {
	Parent, Depth  int32
	Centre, Shared int32 // the shared vertex's node here, and in the parent
	Born           int32
	Radius         float64 // of the cage
	Inradius       float64 // of the shared vertex, when the layer was made
	Cage, Children []int32
	Births         []int32 // the step of each of its vertices
}

// Join is an edge that only the flattened graph has.
type Join struct{ A, B, Born int32 }

// Solve is what a solver found for a cell.
type Solve struct {
	Step, previous             int32
	Start, Inradius, Outradius float64
}

// Event is a step, with nodes in place of ids. The meaning of A and B:
//
//	input_chosen   row, φ        walk_step   entered, left
//	snap           node, row     new_layer   layer, row
//	corner_solved  node, solve   flatten     layer
//
// In the others they are the event's Vertex and Other.
type Event struct {
	Type engine.EventType
	Test engine.Test
	A, B int32
}

// Timeline is a run so far. It is not safe for concurrent use; see Recording.
type Timeline struct {
	Settings engine.Settings
	Input    engine.Points
	Nodes    []Node
	Layers   []Layer
	Joins    []Join
	Solves   []Solve
	// Insertions divides the steps, and Inputs indexes those that start an input.
	Insertions []Insertion
	Inputs     []int32
	Marks      []int32 // the steps of snaps and new layers
	// Placed is the step at which each row became a vertex.
	Placed []int32
	Sketch Sketch

	shape   func() Shape
	steps   int
	events  eventLog
	places  []float64 // by node: its input point, then its offset
	corners []float64 // by solve
	homes   []home    // by id
	queued  []queueEntry
	tally   tally
	warmer  warmer
	links   pages.Pool[Link]
}

// home is the latest node of a vertex in the layer that it was inserted in. It
// repeats the node's layer, so that looking up an id need not fetch the node.
type home struct{ node, layer int32 }

// New returns a timeline with no steps.
func New(settings engine.Settings, input engine.Points) *Timeline {
	t := &Timeline{Settings: settings, Input: input, Sketch: newSketch(input)}
	t.shape = sync.OnceValue(func() Shape { return shapeOf(input) })
	t.Placed = slices.Repeat([]int32{Never}, input.Len())
	t.Layers = []Layer{{Parent: None, Shared: None}}
	return t
}

// Len returns the last step.
func (t *Timeline) Len() int { return t.steps }

// Event returns the event that led to a step, from 1.
func (t *Timeline) Event(step int) Event { return t.events.at(step - 1) }

// Done reports whether the run is complete.
func (t *Timeline) Done() bool { return t.steps > 0 && t.events.last().Type == engine.Done }

// DoneAt reports whether it is so at a step.
func (t *Timeline) DoneAt(step int) bool { return step >= t.steps && t.Done() }

// Place is a position, as an input point and an offset that are never added.
type Place struct{ Base, Offset []float64 }

// Place returns where a node is.
func (t *Timeline) Place(node int32) Place {
	dim := t.Input.Dim
	at := t.places[int(node)*2*dim:]
	return Place{at[:dim:dim], at[dim : 2*dim : 2*dim]}
}

// RowPlace returns where an input point is.
func (t *Timeline) RowPlace(row int32) Place { return Place{Base: t.Input.At(int(row))} }

// Toward returns one coordinate of the vector from p to q, rounded as the engine rounds it.
func (p Place) Toward(q Place, axis int) float64 {
	offset := 0.0
	if q.Offset != nil {
		offset = q.Offset[axis]
	}
	if p.Offset != nil {
		offset -= p.Offset[axis]
	}
	return (q.Base[axis] - p.Base[axis]) + offset
}

// Distance returns the length of the vector from p to q.
func (p Place) Distance(q Place) float64 {
	sum := 0.0
	for axis := range p.Base {
		x := p.Toward(q, axis)
		sum += float64(x * x)
	}
	return math.Sqrt(sum)
}

// Plus returns p moved by a multiple of a vector.
func (p Place) Plus(scale float64, vector []float64) Place {
	offset := make([]float64, len(p.Base))
	copy(offset, p.Offset)
	for axis, x := range vector {
		offset[axis] += scale * x
	}
	return Place{p.Base, offset}
}

// Distance returns how far apart two nodes are.
func (t *Timeline) Distance(u, v int32) float64 { return t.Place(u).Distance(t.Place(v)) }

// NodesAt returns how many nodes have been born by a step. They come first.
func (t *Timeline) NodesAt(step int) int {
	return sort.Search(len(t.Nodes), func(i int) bool { return int(t.Nodes[i].Born) > step })
}

// LayersAt returns how many layers exist at a step. They come first.
func (t *Timeline) LayersAt(step int) int {
	return sort.Search(len(t.Layers), func(i int) bool { return int(t.Layers[i].Born) > step })
}

// Neighbours appends the graph neighbours of a node at a step.
func (t *Timeline) Neighbours(node int32, step int, out []int32) []int32 {
	for _, l := range t.Nodes[node].Links {
		if int(l.Born) > step {
			break
		}
		if step < int(l.Died) {
			out = append(out, l.To)
		}
	}
	return out
}

// SolveAt returns the index of a node's latest solve by a step, or None.
func (t *Timeline) SolveAt(node int32, step int) int32 {
	i := t.Nodes[node].lastSolve
	for i >= 0 && int(t.Solves[i].Step) > step {
		i = t.Solves[i].previous
	}
	return i
}

// Corner returns the far corner of a solve, relative to its node.
func (t *Timeline) Corner(solve int32) []float64 {
	return t.corners[int(solve)*t.Input.Dim:][:t.Input.Dim]
}

// Outradius returns the stored bound on a node's cell at a step.
func (t *Timeline) Outradius(node int32, step int) float64 {
	if i := t.SolveAt(node, step); i >= 0 {
		return t.Solves[i].Outradius
	}
	return math.Inf(1)
}

// Inradius returns half the distance to the nearest graph neighbour at a step.
func (t *Timeline) Inradius(node int32, step int) float64 {
	nearest := math.Inf(1)
	for _, l := range t.Nodes[node].Links {
		if l.Alive(step) {
			nearest = min(nearest, t.Distance(node, l.To))
		}
	}
	return nearest / 2
}

// NodeOf returns the node that has an id at a step, or else its last, or None.
func (t *Timeline) NodeOf(id, step int) int32 {
	if id < 0 || id >= len(t.homes) {
		return None
	}
	last := t.homes[id].node
	for node := last; node >= 0 && int(t.Nodes[last].Born) > step; node-- {
		if n := &t.Nodes[node]; int(n.ID) == id && n.Alive(step) {
			return node
		}
	}
	return last
}
