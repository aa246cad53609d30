// Package view holds everything that decides a picture, apart from the run: the
// step, the camera and the style. A view file is that and the input.
package view

import (
	"errors"
	"fmt"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// View is one picture of a run.
type View struct {
	Step  int            `json:"step"`
	Grain timeline.Grain `json:"grain"`
	Phase float64        `json:"phase"`
	// Selected is the node in the inspector, or None.
	Selected int32  `json:"selected"`
	Drill    *Drill `json:"drill,omitempty"`
	Camera   Camera `json:"camera"`
	Style    Style  `json:"style"`
	Mark     *Mark  `json:"mark,omitempty"`
	// Explain is what to show of the focus, in place of the action.
	Explain Topic `json:"explain,omitempty"`
	// Question is one that waits for its answer, in place of the action.
	Question *Question `json:"-"`
	// Guess is where the viewer clicked, once the answer is shown.
	Guess *timeline.Place `json:"-"`
	// Hurried says that steps pass too fast to follow, so none is singled out.
	Hurried bool `json:"hurried,omitempty"`
	// Layer is the one that a hurried view is about.
	Layer int32 `json:"-"`
	// Bookmark is set only in a view that is on its way to or from a file.
	Bookmark *Bookmark `json:"bookmark,omitempty"`
}

// Drill is a place in the ellipsoid run of a cell.
type Drill struct {
	Node      int32 `json:"node"`
	Iteration int   `json:"iteration"` // one past the last shows the answer
}

// New returns the default view of a run's start.
func New(t *timeline.Timeline) View {
	v := View{Grain: timeline.ByInsertion, Phase: 1, Selected: timeline.None, Style: DefaultStyle()}
	v.Style.Slice = DefaultSlice(t.Input.Dim)
	v.Camera = Camera{Yaw: 28, Pitch: 18}.FitInput(t)
	return v
}

// Moment returns the change that the view shows.
func (v *View) Moment(t *timeline.Timeline) timeline.Moment {
	return t.Moment(v.Step, v.Grain, v.Phase)
}

// Focus returns the node that the view is about, or None.
func (v *View) Focus(t *timeline.Timeline) int32 {
	m := v.Moment(t)
	switch {
	case v.Drill != nil:
		return v.Drill.Node
	case v.Selected >= 0 && int(v.Selected) < len(t.Nodes) && t.Nodes[v.Selected].Alive(m.Step):
		return v.Selected
	case v.Hurried && m.Step > 1:
		return t.Layers[min(int(v.Layer), t.LayersAt(m.Step)-1)].Centre
	case m.Whole:
		if node := t.Insertions[t.InsertionAt(m.Lead)].Node; node != timeline.None {
			return node
		}
	}
	return t.Active(m.Lead)
}

// GoTo moves to the moment that a query names. With pickGrain it shows the one
// event there, and else the whole unit of the view's grain that holds it.
func (v *View) GoTo(t *timeline.Timeline, query timeline.Query, pickGrain bool) error {
	step, err := t.Find(query)
	if err != nil {
		return err
	}
	v.ClearSubject()
	v.Drill, v.Phase, v.Hurried = nil, 1, false
	switch {
	case query.Drill:
		v.Drill, v.Grain = &Drill{Node: t.Event(step).A}, timeline.ByIteration
	case pickGrain && step > 0 && step < t.Len():
		v.Grain = timeline.ByEvent
	case step > 0:
		step = t.Stop(v.Grain, t.Units(v.Grain, step-1)+1)
	}
	v.Step = step
	return nil
}

// setUpShare is the part of a whole insertion's animation that comes before anything changes.
const setUpShare = 0.45

// Progress returns how far the action has been set out, and how far it has taken effect, from 0 to 1.
func (v *View) Progress(t *timeline.Timeline) (setUp, growth float64) {
	switch {
	case v.Drill != nil:
		return 1, 1
	case v.Explain != "" || v.Question != nil:
		return Ease(v.Phase), 1
	case v.Moment(t).Whole:
		return Ease(v.Phase / setUpShare), Ease((v.Phase - setUpShare) / (1 - setUpShare))
	}
	return Ease(v.Phase), Ease(v.Phase)
}

// ClearSubject drops whatever is shown in place of the action, but for a drill-down.
func (v *View) ClearSubject() {
	v.Mark, v.Explain = nil, ""
	v.Question, v.Guess = nil, nil
}

// Check returns an error unless the view suits the input.
func (v *View) Check(input engine.Points) error {
	switch {
	case !slices.Contains(timeline.Grains, v.Grain):
		return fmt.Errorf("the grain %q is none of %v", v.Grain, timeline.Grains)
	case v.Explain != "" && !slices.Contains(Topics, v.Explain):
		return fmt.Errorf("the topic %q is none of %v", v.Explain, Topics)
	case v.Step < 0 || v.Selected < timeline.None || !within(v.Phase, 0, 1):
		return errors.New("the step, the selection or the phase (0 to 1) is out of range")
	case v.Mark != nil && !v.Mark.fits(input, v.Style.Exhibit):
		return errors.New("the mark does not fit the input")
	}
	if err := v.Style.Check(input.Dim); err != nil {
		return err
	}
	return v.Camera.Check(input)
}

func within(x, low, high float64) bool { return x >= low && x <= high }
