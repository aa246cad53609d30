package timeline

import (
	"math"
	"sort"

	"wellspaced/engine"
)

// Insertion is the run of events that adds one vertex, joins one layer, or ends the run.
type Insertion struct {
	Start int32
	Lead  int32 // the step that best stands for it
	Node  int32 // the vertex added, or None
	// The state at its end.
	Inputs, Vertices, Edges int32
	Walk                    int32
	Worst                   float32 // no cell's stored aspect is higher
	popped                  int32   // the entries that have left the queue
}

type queueEntry struct{ step, node int32 }

// tally keeps the worst aspect by counting cells in classes of equal ratio.
type tally struct {
	cells [256]int32
	worst uint8
	edges int32
}

const (
	classesPerOctave = 32
	classOfTau       = 128
)

func (y *tally) classify(n *Node, overTau float64) {
	y.cells[n.aspectClass]--
	n.aspectClass = 0
	if overTau > 0 {
		n.aspectClass = uint8(max(1, min(255, classOfTau+math.Ceil(classesPerOctave*math.Log2(overTau)))))
	}
	y.cells[n.aspectClass]++
	y.worst = max(y.worst, n.aspectClass)
	for y.worst > 0 && y.cells[y.worst] == 0 {
		y.worst--
	}
}

func (t *Timeline) divide(e *Event) {
	step := int32(t.steps)
	switch e.Type {
	case engine.InputChosen, engine.SteinerInsert, engine.CageSplit, engine.Flatten, engine.Done:
		t.startInsertion(e)
	}
	now := &t.Insertions[len(t.Insertions)-1]
	switch e.Type {
	case engine.WalkStep:
		now.Walk++
	case engine.Snap:
		now.Lead = step
		t.tally.classify(&t.Nodes[e.A], 0)
	case engine.NewLayer:
		now.Lead = step
	case engine.Insert, engine.SteinerInsert, engine.CageSplit:
		now.Node, now.Vertices = e.A, int32(len(t.homes))
		if t.Nodes[e.A].Kind == engine.Input {
			now.Inputs++
		}
		if now.Lead == now.Start {
			now.Lead = step
		}
	case engine.CornerSolved, engine.CellQueued:
		now.Worst = float32(t.Settings.Tau * math.Exp2(float64(int(t.tally.worst)-classOfTau)/classesPerOctave))
	}
	now.Edges = t.tally.edges + int32(len(t.Joins))
}

func (t *Timeline) startInsertion(e *Event) {
	var next Insertion
	if n := len(t.Insertions); n > 0 {
		next = t.Insertions[n-1]
	}
	next.Start, next.Lead = int32(t.steps), int32(t.steps)
	next.Node, next.Walk = None, 0
	// The queue is first in, first out, so refining a cell pops all before it.
	refining := e.Type == engine.SteinerInsert || e.Type == engine.CageSplit
	for int(next.popped) < len(t.queued) {
		next.popped++
		if refining && t.queued[next.popped-1].node == e.B {
			break
		}
	}
	if !refining {
		t.Inputs = append(t.Inputs, int32(len(t.Insertions)))
	}
	t.Insertions = append(t.Insertions, next)
}

// InsertionAt returns the index of the insertion that a step is part of, or -1 at step 0.
func (t *Timeline) InsertionAt(step int) int {
	return sort.Search(len(t.Insertions), func(i int) bool { return int(t.Insertions[i].Start) > step }) - 1
}

// Queue returns up to limit of the cells that wait at a step, and how many do.
func (t *Timeline) Queue(step, limit int) (nodes []int32, total int) {
	if step < 1 {
		return nil, 0
	}
	end := sort.Search(len(t.queued), func(i int) bool { return int(t.queued[i].step) > step })
	waiting := t.queued[min(end, int(t.Insertions[t.InsertionAt(step)].popped)):end]
	for _, entry := range waiting[:min(limit, len(waiting))] {
		nodes = append(nodes, entry.node)
	}
	return nodes, len(waiting)
}

// Grain is a size of step.
type Grain string

// The grains. An iteration is a step inside the solve of one event.
const (
	ByInput     Grain = "input"
	ByInsertion Grain = "insertion"
	ByEvent     Grain = "event"
	ByIteration Grain = "iteration"
)

// Grains lists them from coarse to fine.
var Grains = []Grain{ByInput, ByInsertion, ByEvent, ByIteration}

// Count returns how many units of a grain there are.
func (t *Timeline) Count(grain Grain) int {
	switch grain {
	case ByInput:
		return len(t.Inputs)
	case ByInsertion:
		return len(t.Insertions)
	}
	return t.steps
}

// Stop returns the step after so many units of a grain.
func (t *Timeline) Stop(grain Grain, units int) int {
	switch {
	case units <= 0:
		return 0
	case units >= t.Count(grain):
		return t.steps
	case grain == ByInput:
		return int(t.Insertions[t.Inputs[units]].Start) - 1
	case grain == ByInsertion:
		return int(t.Insertions[units].Start) - 1
	}
	return units
}

// Units returns how many units of a grain are complete at a step.
func (t *Timeline) Units(grain Grain, step int) int {
	return sort.Search(t.Count(grain), func(i int) bool { return t.Stop(grain, i+1) > step })
}

// Moment is the change that a picture shows, from one step to a later one.
type Moment struct {
	From, Step int
	Lead       int     // the step that the caption is about, or 0
	Phase      float64 // how far the animation has come, from 0 to 1
	Whole      bool    // it is a whole insertion or more, and not one event
}

// Moment returns the unit of a grain that ends at a step, or else the one event.
func (t *Timeline) Moment(step int, grain Grain, phase float64) Moment {
	step = max(0, min(step, t.steps))
	m := Moment{From: max(0, step-1), Step: step, Lead: step, Phase: phase}
	if grain != ByInput && grain != ByInsertion {
		return m
	}
	if units := t.Units(grain, step); units > 0 && t.Stop(grain, units) == step {
		m.From, m.Whole = t.Stop(grain, units-1), true
		m.Lead = int(t.Insertions[t.InsertionAt(m.From+1)].Lead)
	}
	return m
}

// Active returns the node that a step is about, or None before there is one.
func (t *Timeline) Active(step int) int32 {
	if step < 1 || t.NodesAt(step) == 0 {
		return None
	}
	switch e := t.Event(step); e.Type {
	case engine.InputChosen:
		return e.B
	case engine.NewLayer, engine.Flatten:
		return t.Layers[e.A].Centre
	case engine.Done:
		return 0
	default:
		return e.A
	}
}

// Chosen returns the input_chosen event of the input that a step is working on.
func (t *Timeline) Chosen(step int) (e Event, at int) {
	for i := t.Units(ByInput, step-1); ; i-- {
		at = t.Stop(ByInput, i) + 1
		if t.Event(at).Type == engine.InputChosen {
			return t.Event(at), at
		}
	}
}
