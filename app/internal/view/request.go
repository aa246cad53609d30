package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// Request is a view as a person asks for it, by flags or in a lesson. What is
// empty is left as it was.
type Request struct {
	At, Grain, Camera string
	Theme, Cells      string
	Show, Hide        []string
	Select            string // a vertex id
	Shrink, Cut       string
	Slice, Shift      string
	Transparent       bool
	Solid, Isolate    bool
	Large             bool
	Iteration         int // of the ellipsoid run that At names, from 1
}

// framings are the cameras that have a name.
var framings = map[string]Follow{"fit": Fixed, "layer": FollowLayers, "dive": FollowLayers, "action": FollowAction, "follow": FollowAction}

// Style applies all that needs no run, and checks the rest as far as it can.
func (r Request) Style(v *View, input engine.Points) (err error) {
	s := &v.Style
	s.Transparent, s.Solid = s.Transparent || r.Transparent, s.Solid || r.Solid
	s.Isolate, s.Large = s.Isolate || r.Isolate, s.Large || r.Large
	v.Grain, s.Cells = cmp.Or(timeline.Grain(r.Grain), v.Grain), cmp.Or(Cells(r.Cells), s.Cells)
	if r.Theme != "" {
		if s.Dark = r.Theme == "dark"; !s.Dark && r.Theme != "light" {
			return fmt.Errorf("the theme %q is neither light nor dark", r.Theme)
		}
	}
	if s.Shown, err = s.Shown.WithNamed(r.Show, true); err != nil {
		return fmt.Errorf("show: %w", err)
	}
	if s.Shown, err = s.Shown.WithNamed(r.Hide, false); err != nil {
		return fmt.Errorf("hide: %w", err)
	}
	if err := r.space(s); err != nil {
		return err
	}
	if _, err := timeline.ParseQuery(cmp.Or(r.At, "end")); err != nil {
		return err
	}
	if _, err := strconv.ParseUint(cmp.Or(r.Select, "0"), 10, 31); err != nil {
		return fmt.Errorf("select: %q is not a vertex id", r.Select)
	}
	_, settings := r.Framing()
	if _, err := v.Camera.Parse(settings, input); err != nil {
		return fmt.Errorf("camera: %w", err)
	}
	return v.Check(input)
}

func (r Request) space(s *Style) error {
	axis, at, _ := strings.Cut(r.Cut, "=")
	if r.Cut != "" {
		if s.CutAxis = slices.Index([]string{"x", "y", "z"}, axis) + 1; s.CutAxis == 0 {
			return fmt.Errorf(`cut: %q is not x, y or z, perhaps with a place as in "z=0.2"`, r.Cut)
		}
	}
	for _, n := range []struct {
		name, text string
		value      *float64
	}{{"shrink", r.Shrink, &s.Shrink}, {"cut", at, &s.CutAt}, {"shift", r.Shift, &s.Slice.Shift}} {
		if x, err := strconv.ParseFloat(n.text, 64); err == nil {
			*n.value = x
		} else if n.text != "" {
			return fmt.Errorf("%s: %q is not a number", n.name, n.text)
		}
	}
	if r.Slice == "" {
		return nil
	}
	s.Slice.Axes, s.Slice.Principal = nil, strings.HasPrefix(r.Slice, "pc")
	for word := range strings.SplitSeq(r.Slice, ",") {
		n, err := strconv.Atoi(strings.TrimPrefix(word, "pc"))
		if err != nil {
			return fmt.Errorf(`slice: %q is not axes from 1, as in "1,3", or components, as in "pc1,pc2,pc3"`, r.Slice)
		}
		s.Slice.Axes = append(s.Slice.Axes, n-1)
	}
	return nil
}

// Framing splits the camera's text into its name, if it starts with one, and its settings.
func (r Request) Framing() (name, settings string) {
	if first, rest, _ := strings.Cut(r.Camera, ","); framings[first] != "" {
		return first, rest
	}
	return "", r.Camera
}

// Follow returns how the camera should move from here on.
func (r Request) Follow() Follow {
	name, _ := r.Framing()
	return cmp.Or(framings[name], Fixed)
}

// Locate applies the rest, once the timeline is finished.
func (r Request) Locate(t *timeline.Timeline, v *View) error {
	if err := v.followBookmark(t); err != nil {
		return err
	}
	if r.At != "" {
		if err := v.GoTo(t, r.At, r.Grain == ""); err != nil {
			return err
		}
	}
	if r.Iteration != 0 {
		if v.Drill == nil || r.Iteration < -1 {
			return fmt.Errorf("an iteration counts from 1, or is -1 for the answer, and needs a moment that is an ellipsoid run")
		}
		v.Drill = &Drill{Node: v.Drill.Node, Iteration: map[bool]int{true: math.MaxInt32, false: r.Iteration - 1}[r.Iteration < 0]}
	}
	if v.Step > t.Len() {
		return fmt.Errorf("there is no step %d: the run has %d", v.Step, t.Len())
	}
	if id, err := strconv.Atoi(r.Select); err == nil {
		if v.Selected = t.NodeOf(id, v.Step); v.Selected == timeline.None || !t.Nodes[v.Selected].Alive(v.Step) {
			return fmt.Errorf("there is no vertex %d at step %d", id, v.Step)
		}
	}
	if int(v.Selected) >= len(t.Nodes) || (v.Drill != nil && (v.Drill.Node < 0 || int(v.Drill.Node) >= len(t.Nodes))) {
		return fmt.Errorf("the view names a vertex that this run does not have")
	}
	name, settings := r.Framing()
	switch {
	case name == "fit":
		v.Camera = v.Camera.FitInput(t)
	case name != "":
		v.Camera = v.Followed(t, r.Follow())
	case r.At != "" && v.Drill != nil:
		v.Camera = v.Followed(t, FollowAction)
	case r.At != "" && v.Step > 0:
		v.Camera = v.Followed(t, FollowLayers)
	}
	var err error
	v.Camera, err = v.Camera.Parse(settings, t.Input)
	return err
}

// GoTo moves to the moment that a query names. With pickGrain it shows the one
// event there, and else the whole unit of the view's grain that holds it.
func (v *View) GoTo(t *timeline.Timeline, text string, pickGrain bool) error {
	query, err := timeline.ParseQuery(text)
	if err != nil {
		return err
	}
	step, err := t.Find(query)
	if err != nil {
		return err
	}
	v.Drill, v.Mark, v.Phase, v.Hurried = nil, nil, 1, false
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
