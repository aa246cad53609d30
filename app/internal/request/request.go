// Package request turns the text of flags, lessons and links into typed values,
// once, and applies those to views. All three use the same keys.
package request

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// Request is a view as a person asks for it. What is not set is left as it was.
type Request struct {
	Run    variant.Variant  // changes to the input's own options
	Versus *variant.Variant // and to those of a second run; empty for none
	At     *timeline.Query
	Grain  timeline.Grain
	Camera *Camera

	vertex    *int // the id to select
	iteration int  // of the ellipsoid run that At names: from 1, or -1 for its answer
	explain   view.Topic
	style     []styleChange
}

// Camera is a way to frame the moment, then changes to what that gives.
type Camera struct {
	Framing view.Follow // empty if none was named
	Changes view.CameraChanges
}

var framings = map[string]view.Follow{
	"fit": view.Fixed, "layer": view.FollowLayers, "dive": view.FollowLayers,
	"action": view.FollowAction, "follow": view.FollowAction,
}

var viewKeys = map[string]func(r *Request, text string) error{
	"at": (*Request).setMoment, "step": (*Request).setMoment, "grain": (*Request).setGrain,
	"camera": (*Request).setCamera, "select": (*Request).setVertex, "iteration": (*Request).setIteration,
	"explain": (*Request).setTopic, "versus": (*Request).setVersus,
}

// Has reports whether Set knows a key.
func Has(key string) bool {
	return viewKeys[key] != nil || styleKeys[key] != nil || slices.Contains(variant.Keys(), key)
}

// Set reads one setting. Empty text sets nothing.
func (r *Request) Set(key, text string) (err error) {
	switch text = strings.TrimSpace(text); {
	case text == "":
	case viewKeys[key] != nil:
		err = viewKeys[key](r, text)
	case styleKeys[key] != nil:
		var change styleChange
		if change, err = styleKeys[key](text); err == nil {
			r.style = append(slices.Clip(r.style), change)
		}
	default:
		r.Run, err = r.Run.With(key, text)
		if err == nil && r.Run.Unrefined() {
			err = errors.New("refine=no is only for versus")
		}
		return err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

func (r *Request) setMoment(text string) error {
	query, err := timeline.ParseQuery(text)
	r.At = &query
	return err
}

func (r *Request) setGrain(text string) error {
	r.Grain = timeline.Grain(text)
	return oneOf(r.Grain, timeline.Grains)
}

func (r *Request) setTopic(text string) error {
	r.explain = view.Topic(text)
	return oneOf(r.explain, view.Topics)
}

func oneOf[T ~string](value T, choices []T) error {
	if slices.Contains(choices, value) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return fmt.Errorf("%q is none of %s", value, strings.Join(names, ", "))
}

func (r *Request) setCamera(text string) (err error) {
	r.Camera = &Camera{}
	if first, rest, _ := strings.Cut(text, ","); framings[first] != "" {
		r.Camera.Framing, text = framings[first], rest
	}
	r.Camera.Changes, err = view.ParseCamera(text)
	return err
}

func (r *Request) setVertex(text string) error {
	id, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return fmt.Errorf("%q is not a vertex id", text)
	}
	r.vertex = new(int(id))
	return nil
}

func (r *Request) setIteration(text string) (err error) {
	if r.iteration, err = strconv.Atoi(text); err != nil || r.iteration < -1 {
		return fmt.Errorf("%q is no iteration: they count from 1, and -1 is the answer", text)
	}
	return nil
}

func (r *Request) setVersus(text string) error {
	versus, err := variant.Parse(text)
	r.Versus = &versus
	return err
}

// Over returns a request with another laid over it.
func (r Request) Over(base Request) Request {
	return Request{
		Run:       slices.Concat(base.Run, r.Run),
		Versus:    cmp.Or(r.Versus, base.Versus),
		At:        cmp.Or(r.At, base.At),
		Grain:     cmp.Or(r.Grain, base.Grain),
		Camera:    cmp.Or(r.Camera, base.Camera),
		vertex:    cmp.Or(r.vertex, base.vertex),
		iteration: cmp.Or(r.iteration, base.iteration),
		explain:   cmp.Or(r.explain, base.explain),
		style:     slices.Concat(base.style, r.style),
	}
}

// Follow returns how the camera should move from here on.
func (r Request) Follow() view.Follow {
	if r.Camera == nil {
		return view.Fixed
	}
	return cmp.Or(r.Camera.Framing, view.Fixed)
}

// NeedsRun reports whether the request names a step or a vertex, and so must wait for the run.
func (r Request) NeedsRun() bool { return r.At != nil || r.vertex != nil }

// Restyle returns a style with the request's changes.
func (r Request) Restyle(style view.Style) view.Style {
	for _, change := range r.style {
		change(&style)
	}
	return style
}

// Start applies all that needs no run, and checks that the view suits the input.
func (r Request) Start(v *view.View, s *source.Source) error {
	input := s.Points
	v.Style, v.Grain = r.Restyle(v.Style), cmp.Or(r.Grain, v.Grain)
	if err := cmp.Or(checkParts(v.Style), s.FillColumn(&v.Style)); err != nil {
		return err
	}
	if err := v.Check(input); err != nil {
		return err
	}
	_, err := r.Adjust(v.Camera, input)
	return err
}

// Adjust returns a camera with the request's changes.
func (r Request) Adjust(c view.Camera, input engine.Points) (view.Camera, error) {
	if r.Camera == nil {
		return c, nil
	}
	c, err := r.Camera.Changes.Apply(c, input)
	if err != nil {
		return c, fmt.Errorf("camera: %w", err)
	}
	return c, nil
}

// Locate applies the rest to a view of the leading pane, once the runs are finished and the panes laid out.
func (r Request) Locate(panes *pane.Group, v *view.View) error {
	if err := r.Find(panes.Lead().Run, v); err != nil {
		return err
	}
	return r.Frame(panes, v)
}

// Find settles the step and the vertex.
func (r Request) Find(t *timeline.Timeline, v *view.View) error {
	if err := v.FollowBookmark(t); err != nil {
		return err
	}
	if r.At != nil {
		if err := v.GoTo(t, *r.At, r.Grain == ""); err != nil {
			return err
		}
	}
	switch {
	case r.iteration == 0:
	case v.Drill == nil:
		return errors.New("an iteration needs a moment that is an ellipsoid run")
	case r.iteration < 0:
		v.Drill = &view.Drill{Node: v.Drill.Node, Iteration: math.MaxInt32}
	default:
		v.Drill = &view.Drill{Node: v.Drill.Node, Iteration: r.iteration - 1}
	}
	if v.Step > t.Len() {
		return fmt.Errorf("there is no step %d: the run has %d", v.Step, t.Len())
	}
	if r.vertex != nil {
		v.Selected = t.NodeOf(*r.vertex, v.Step)
		if v.Selected == timeline.None || !t.Nodes[v.Selected].Alive(v.Step) {
			return fmt.Errorf("there is no vertex %d at step %d", *r.vertex, v.Step)
		}
	}
	if int(v.Selected) >= len(t.Nodes) || (v.Drill != nil && (v.Drill.Node < 0 || int(v.Drill.Node) >= len(t.Nodes))) {
		return errors.New("the view names a vertex that this run does not have")
	}
	v.Explain = cmp.Or(r.explain, v.Explain)
	return nil
}

// Frame settles the camera. With none named, it shows whatever moment was asked for.
func (r Request) Frame(panes *pane.Group, v *view.View) (err error) {
	t := panes.Lead().Run
	switch {
	case r.Follow() != view.Fixed:
		v.Camera = panes.Framing(*v, r.Follow())
	case r.Camera != nil && r.Camera.Framing == view.Fixed:
		v.Camera = v.Camera.FitInput(t)
	case (r.At != nil && v.Step > 0) || r.explain != "":
		v.Camera = panes.Framing(*v, view.FollowLayers)
	}
	if r.Camera == nil && r.At != nil && v.Drill == nil {
		v.Camera = story.SideOn(t, *v)
	}
	v.Camera, err = r.Adjust(v.Camera, t.Input)
	return err
}
