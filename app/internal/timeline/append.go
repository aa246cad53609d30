package timeline

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// MaxSteps is the most that a step's 32 bits can count. Memory usually ends a recording long before.
const MaxSteps = int(Never) - 1

// Append adds the next event. It trusts nothing, since a trace can come from
// another program, and after an error the timeline is as it was.
func (t *Timeline) Append(e *engine.Event) error {
	if t.steps == MaxSteps {
		return fmt.Errorf("the run has over %d events, which is too many to number; %s", MaxSteps, keepsNoSteps)
	}
	a, b, err := t.resolve(e)
	if err != nil {
		return fmt.Errorf("%s: %w", e.Type, err)
	}
	t.steps++
	out := t.events.next()
	out.Type, out.Test = e.Type, e.Test
	out.A, out.B = a, b
	t.apply(e, out)
	t.divide(out)
	return nil
}

func (t *Timeline) node(layer, id int32) (int32, error) {
	if id >= 0 && int(id) < len(t.homes) {
		if home := t.homes[id]; layer < 0 || home.layer == layer {
			return home.node, nil
		}
		if centre := t.Layers[layer].Centre; t.Nodes[centre].ID == id {
			return centre, nil
		}
	}
	return None, fmt.Errorf("layer %d has no vertex %d", layer, id)
}

func isFar(x float64) bool { return !(math.Abs(x) <= 1e6*engine.MaxCoordinate) }

func (t *Timeline) checkRanges(e *engine.Event) error {
	lowest, highest := int32(0), int32(len(t.Layers)-1)
	if e.Type == engine.EdgeAdded {
		lowest = -1
	} else if e.Type == engine.NewLayer && e.Parent >= 0 {
		lowest, highest = highest+1, highest+1
	}
	needsOffset := e.Offset != nil || e.Type == engine.CornerSolved
	switch {
	case t.steps == 0 && e.Type != engine.InputChosen:
		return errors.New("a run starts with input_chosen")
	case t.Done():
		return errors.New("the run is already done")
	case e.Layer < lowest || e.Layer > highest || e.Parent >= int32(len(t.Layers)):
		return fmt.Errorf("layer %d, or its parent, is out of order", e.Layer)
	case e.Row < 0 || int(e.Row) >= len(t.Placed):
		return fmt.Errorf("the input has no row %d", e.Row)
	case (needsOffset && len(e.Offset) != t.Input.Dim) || slices.ContainsFunc(e.Offset, isFar):
		return fmt.Errorf("the offset must be %d finite numbers", t.Input.Dim)
	case e.Distance < 0 || e.Inradius < 0 || e.Outradius < 0,
		e.Type == engine.NewLayer && (e.Outradius == 0 || isFar(e.Outradius)):
		return errors.New("a length is out of range")
	}
	return nil
}

// resolve finds the nodes of an event, and changes nothing.
func (t *Timeline) resolve(e *engine.Event) (a, b int32, err error) {
	a, b = None, None
	if err := t.checkRanges(e); err != nil {
		return a, b, err
	}
	switch e.Type {
	case engine.InputChosen:
		a = e.Row
		if e.Other >= 0 {
			b, err = t.node(e.Layer, e.Other)
		}
	case engine.Insert, engine.SteinerInsert, engine.CageSplit:
		reused := e.Vertex >= 0 && int(e.Vertex) < len(t.homes) && t.Nodes[t.homes[e.Vertex].node].Died != Never
		if !reused && int(e.Vertex) != len(t.homes) {
			return a, b, fmt.Errorf("the next vertex is %d, not %d", len(t.homes), e.Vertex)
		}
		if e.Other >= 0 || e.Type != engine.Insert {
			b, err = t.node(e.Layer, e.Other)
		}
	case engine.NewLayer:
		a, err = t.node(max(e.Parent, 0), e.Vertex)
	case engine.Snap, engine.CornerSolved, engine.CellQueued:
		a, err = t.node(e.Layer, e.Vertex)
	case engine.Flatten:
		a = e.Layer
		if e.Layer == 0 {
			err = errors.New("the root has no parent to join")
		}
	case engine.Done:
	default:
		if a, err = t.node(e.Layer, e.Vertex); err == nil {
			b, err = t.node(e.Layer, e.Other)
		}
		if err == nil && (a == b || (e.Type == engine.EdgePrune && t.link(a, b) == nil)) {
			err = fmt.Errorf("there is no edge from %d to %d", e.Vertex, e.Other)
		}
	}
	return a, b, err
}

func (t *Timeline) link(u, v int32) *Link {
	links := t.Nodes[u].Links
	for i := len(links) - 1; i >= 0; i-- {
		if links[i].To == v && links[i].Died == Never {
			return &links[i]
		}
	}
	return nil
}

func (t *Timeline) apply(e *engine.Event, out *Event) {
	step := int32(t.steps)
	switch e.Type {
	case engine.Insert, engine.SteinerInsert, engine.CageSplit:
		out.A = t.addNode(e)
		if int(e.Vertex) == len(t.homes) {
			t.homes = append(t.homes, home{})
		}
		t.homes[e.Vertex] = home{out.A, e.Layer}
		if e.Kind == engine.Input {
			t.Placed[e.Row] = step
		}
	case engine.Snap:
		t.Nodes[out.A].Died = step
		out.B = e.Row
		t.Marks = append(t.Marks, step)
	case engine.NewLayer:
		t.addLayer(e, out.A)
		out.A, out.B = e.Layer, e.Row
	case engine.CornerSolved:
		n := &t.Nodes[out.A]
		out.B = int32(len(t.Solves))
		t.Solves = append(t.Solves, Solve{step, n.lastSolve, e.Distance, e.Inradius, e.Outradius})
		t.corners = append(t.corners, e.Offset...)
		n.lastSolve = out.B
		n.Solved = min(n.Solved, step)
		n.Reach = max(n.Reach, e.Outradius)
		t.Sketch.setReach(out.A, n.Reach)
		t.tally.classify(n, e.Outradius/e.Inradius/t.Settings.Tau)
	case engine.CellQueued:
		t.queued = append(t.queued, queueEntry{step, out.A})
		t.tally.classify(&t.Nodes[out.A], e.Outradius/e.Inradius/t.Settings.Tau)
	case engine.EdgeAdded:
		if e.Layer < 0 {
			t.Joins = append(t.Joins, Join{out.A, out.B, step})
			break
		}
		t.addLink(out.A, out.B)
		t.addLink(out.B, out.A)
		t.tally.edges++
	case engine.EdgePrune:
		t.link(out.A, out.B).Died, t.link(out.B, out.A).Died = step, step
		t.tally.edges--
	}
}

func (t *Timeline) addLink(from, to int32) {
	n := &t.Nodes[from]
	if len(n.Links) == cap(n.Links) {
		n.Links = t.links.Grow(n.Links)
	}
	n.Links = append(n.Links, Link{to, int32(t.steps), Never})
}

// usualLinks is about the median of the edges that a node ever has, up to 3D.
func usualLinks(dim int) int { return min(8*dim, 48) }

func (t *Timeline) addNode(e *engine.Event) int32 {
	node, step := int32(len(t.Nodes)), int32(t.steps)
	dim := t.Input.Dim
	t.Nodes = append(t.Nodes, Node{
		ID: e.Vertex, Layer: e.Layer, Row: e.Row, Kind: e.Kind,
		Born: step, Died: Never, Solved: Never, lastSolve: None,
		Links: t.links.Take(usualLinks(dim)),
	})
	t.places = append(append(t.places, t.Input.At(int(e.Row))...), make([]float64, dim)...)
	copy(t.Place(node).Offset, e.Offset)
	t.Sketch.add(t.Place(node))
	l := &t.Layers[e.Layer]
	if int(e.Vertex) == len(t.homes) || len(l.Births) == 0 {
		l.Births = append(l.Births, step)
	}
	if e.Kind == engine.Cage {
		l.Cage = append(l.Cage, node)
	}
	return node
}

func (t *Timeline) addLayer(e *engine.Event, shared int32) {
	if e.Parent >= 0 {
		parent := &t.Layers[e.Parent]
		parent.Children = append(parent.Children, e.Layer)
		child := Layer{Parent: e.Parent, Depth: parent.Depth + 1, Shared: shared, Born: int32(t.steps)}
		t.Layers = append(t.Layers, child)
		centre := engine.Event{Layer: e.Layer, Vertex: e.Vertex}
		centre.Row, centre.Offset = t.Nodes[shared].Row, t.Place(shared).Offset
		t.Layers[e.Layer].Centre = t.addNode(&centre)
		t.Marks = append(t.Marks, int32(t.steps))
	}
	t.Layers[e.Layer].Radius, t.Layers[e.Layer].Inradius = e.Outradius, e.Inradius
}
