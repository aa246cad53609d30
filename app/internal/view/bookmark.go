package view

import (
	"errors"
	"math"

	"wellspaced/app/internal/timeline"
)

// Bookmark names a view's step and nodes by what they are, since a release that
// tunes the engine numbers them differently. The order of the inputs stays.
type Bookmark struct {
	// Step is the view's when this was made. A step edited since then overrules the bookmark.
	Step int `json:"step"`
	// Ends is the largest unit that the step ends: "run", or a grain.
	Ends timeline.Grain `json:"ends"`
	// The step comes after so many whole inputs, then whole insertions, then events of its type.
	Inputs     int    `json:"inputs"`
	Insertions int    `json:"insertions"`
	Events     int    `json:"events"`
	Type       string `json:"type"`

	Selected *Spot `json:"selected,omitempty"`
	Drilled  *Spot `json:"drilled,omitempty"`
}

const wholeRun timeline.Grain = "run"

// Spot is where a node is.
type Spot struct {
	Layer  int32     `json:"layer"`
	Row    int32     `json:"row"`
	Offset []float64 `json:"offset"`
}

func spotOf(t *timeline.Timeline, node int32) *Spot {
	if node == timeline.None {
		return nil
	}
	return &Spot{t.Nodes[node].Layer, t.Nodes[node].Row, t.Place(node).Offset}
}

// Bookmarked returns the view as a file should hold it.
func (v View) Bookmarked(t *timeline.Timeline) View {
	if v.Step == 0 {
		return v
	}
	b := &Bookmark{Step: v.Step, Ends: timeline.ByEvent, Type: t.Event(v.Step).Type.String()}
	b.Inputs = t.Units(timeline.ByInput, v.Step-1)
	insertion := t.InsertionAt(v.Step)
	b.Insertions = insertion - int(t.Inputs[b.Inputs])
	for step := int(t.Insertions[insertion].Start); step < v.Step; step++ {
		if t.Event(step).Type == t.Event(v.Step).Type {
			b.Events++
		}
	}
	switch {
	case t.DoneAt(v.Step):
		b.Ends = wholeRun
	case v.Step == t.Len(): // the unit may go on beyond what has been recorded
	case v.Step == t.Stop(timeline.ByInput, b.Inputs+1):
		b.Ends = timeline.ByInput
	case v.Step == t.Stop(timeline.ByInsertion, insertion+1):
		b.Ends = timeline.ByInsertion
	}
	b.Selected = spotOf(t, v.Selected)
	if v.Drill != nil {
		b.Drilled = spotOf(t, v.Drill.Node)
	}
	v.Bookmark = b
	return v
}

// FollowBookmark renumbers the view for a run, and drops its bookmark.
func (v *View) FollowBookmark(t *timeline.Timeline) (err error) {
	b := v.Bookmark
	v.Bookmark = nil
	if b == nil || b.Step != v.Step {
		return nil
	}
	if b.Inputs < 0 || b.Insertions < 0 {
		return errors.New("the bookmark has a negative count")
	}
	v.Step = b.step(t)
	if v.Selected != timeline.None && b.Selected != nil {
		v.Selected, err = b.Selected.nearest(t, v.Step)
	}
	if v.Drill != nil && b.Drilled != nil && err == nil {
		v.Drill = &Drill{Iteration: v.Drill.Iteration}
		v.Drill.Node, err = b.Drilled.nearest(t, v.Step)
	}
	return err
}

// step returns the marked step, or the end of the nearest unit that this run has.
func (b *Bookmark) step(t *timeline.Timeline) int {
	if b.Ends == wholeRun || b.Inputs >= len(t.Inputs) {
		return t.Len()
	}
	first, end := int(t.Inputs[b.Inputs]), t.Stop(timeline.ByInput, b.Inputs+1)
	if b.Ends == timeline.ByInput || b.Insertions > t.InsertionAt(end)-first {
		return end
	}
	end = t.Stop(timeline.ByInsertion, first+b.Insertions+1)
	if b.Ends == timeline.ByInsertion {
		return end
	}
	found, seen := end, 0
	for step := int(t.Insertions[first+b.Insertions].Start); step <= end && seen <= b.Events; step++ {
		if t.Event(step).Type.String() == b.Type {
			found, seen = step, seen+1
		}
	}
	return found
}

// nearest returns the node at the spot, or else the nearest of its layer at a step.
func (s *Spot) nearest(t *timeline.Timeline, step int) (int32, error) {
	if s.Row < 0 || int(s.Row) >= t.Input.Len() || len(s.Offset) != t.Input.Dim {
		return timeline.None, errors.New("the bookmark names a place that this input does not have")
	}
	place := t.RowPlace(s.Row).Plus(1, s.Offset)
	best := timeline.None
	least := math.Inf(1)
	for node := range int32(len(t.Nodes)) {
		n, distance := &t.Nodes[node], place.Distance(t.Place(node))
		if n.Layer == s.Layer && distance < least && (n.Alive(step) || distance == 0) {
			best, least = node, distance
		}
	}
	return best, nil
}
