package pane

import (
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// InStep returns the view of another run on the same points that matches a view
// of the leading one. Both then have the same number of inputs placed, and so
// the same inputs wherever their orders agree.
func InStep(lead *timeline.Timeline, v view.View, other *timeline.Timeline) view.View {
	m := v.Moment(lead)
	from, step := matching(lead, m.From, other), matching(lead, m.Step, other)
	if v.Grain == timeline.ByInsertion && m.Whole {
		from, step = endOfInsertion(other, from), endOfInsertion(other, step)
	}
	out := v
	out.Step, out.Selected = step, sameVertex(lead, v.Selected, other, step)
	out.Drill, out.Question, out.Layer = nil, nil, 0
	if out.Selected == timeline.None {
		out.Explain = ""
	}
	switch {
	case from == step: // it waits for the leader, and does not play its last move again
		out.Phase = 1
	case m.Whole && from == other.Stop(timeline.ByInput, other.Units(timeline.ByInput, step)-1):
		// Where one step of the leader is a whole input here, all of that is shown.
		if step == other.Stop(timeline.ByInput, other.Units(timeline.ByInput, step)) {
			out.Grain = timeline.ByInput
		}
	}
	return out
}

func endOfInsertion(t *timeline.Timeline, step int) int {
	if step == 0 {
		return 0
	}
	return t.Stop(timeline.ByInsertion, t.InsertionAt(step)+1)
}

// landmarks are the steps of one input's work that every run has: its choice, the
// step before it is placed, its placing, the end of its insertion, and the end of the refinement after it.
type landmarks [5]int

// landmarksOf reports false if the run has not come to so many inputs.
func landmarksOf(t *timeline.Timeline, input int) (marks landmarks, ok bool) {
	if input >= len(t.Inputs) {
		return marks, false
	}
	insertion := int(t.Inputs[input])
	start := int(t.Insertions[insertion].Start)
	if t.Event(start).Type != engine.InputChosen {
		return marks, false
	}
	inserted := t.Stop(timeline.ByInsertion, insertion+1)
	placed := min(int(t.Placed[t.Event(start).A]), inserted)
	return landmarks{start, max(start, placed-1), placed, inserted, t.Stop(timeline.ByInput, input+1)}, true
}

// matching maps a step of one run to a step of another. It never goes backwards.
func matching(lead *timeline.Timeline, step int, other *timeline.Timeline) int {
	if step == 0 {
		return 0
	}
	if lead.DoneAt(step) {
		return other.Len()
	}
	input := lead.Units(timeline.ByInput, step-1)
	ours, isInput := landmarksOf(lead, input)
	if !isInput { // the leader is joining its layers
		return other.Stop(timeline.ByInput, int(lead.Insertions[lead.InsertionAt(step)].Inputs))
	}
	theirs, isReached := landmarksOf(other, input)
	if !isReached {
		return other.Len()
	}
	if step == ours[0] && step < ours[2] {
		return theirs[0]
	}
	// Of landmarks that coincide here, the last counts.
	i := len(ours) - 1
	for ours[i] > step {
		i--
	}
	if i == len(ours)-1 {
		return theirs[i]
	}
	return theirs[i] + (step-ours[i])*(theirs[i+1]-theirs[i])/(ours[i+1]-ours[i])
}

// sameVertex finds an input vertex of one run in another, or None.
func sameVertex(from *timeline.Timeline, node int32, to *timeline.Timeline, step int) int32 {
	if node == timeline.None || int(node) >= len(from.Nodes) || from.Nodes[node].Kind != engine.Input {
		return timeline.None
	}
	return vertexOfRow(to, from.Nodes[node].Row, step)
}

func vertexOfRow(t *timeline.Timeline, row int32, step int) int32 {
	if placed := int(t.Placed[row]); placed <= step {
		return t.Event(placed).A
	}
	return timeline.None
}
