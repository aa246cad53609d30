// Package view holds everything that decides a picture, apart from the run: the
// step, the camera and the style. A view file is that and the input.
package view

import (
	"fmt"
	"slices"
	"strings"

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

// Mark singles out the input points of a finding.
type Mark struct {
	Rows  []int32 `json:"rows"`
	Shape Shape   `json:"shape"`
	// The ball of a Ring, relative to the first of Rows.
	Centre []float64 `json:"centre,omitempty"`
	Radius float64   `json:"radius,omitempty"`
	Text   string    `json:"text"`
}

// Shape is how a Mark is drawn.
type Shape string

// The shapes.
const (
	Spots Shape = "spots"
	Line  Shape = "line" // through the first and last row
	Ring  Shape = "ring"
)

// Style is how a picture looks.
type Style struct {
	Dark        bool `json:"dark"`
	Transparent bool `json:"transparent,omitempty"`
	Large       bool `json:"large,omitempty"`
	// Fine draws far more cells of a crowd, and takes longer.
	Fine  bool  `json:"fine,omitempty"`
	Shown Parts `json:"shown"`

	// For three dimensions.
	Cells   Cells   `json:"cells"`
	Solid   bool    `json:"solid,omitempty"`
	Shrink  float64 `json:"shrink"`
	Isolate bool    `json:"isolate,omitempty"`
	CutAxis int     `json:"cut_axis,omitempty"` // from 1, or 0 for no cut
	CutAt   float64 `json:"cut_at,omitempty"`   // from the camera's centre, in its radii

	Slice Slice `json:"slice"`
}

// Cells says which cells are drawn in three dimensions.
type Cells string

// The choices.
const (
	FocusCells Cells = "focus"
	InputCells Cells = "inputs"
	AllCells   Cells = "all"
)

// Slice picks the flat through the active vertex that is drawn.
type Slice struct {
	// Axes are two or three axes, from 0. Empty means all of up to three, or else the first two.
	Axes []int `json:"axes,omitempty"`
	// Principal counts principal components of the input, and not its own axes.
	Principal bool `json:"principal,omitempty"`
	// Shift moves the flat along the first axis left out, in camera radii.
	Shift float64 `json:"shift,omitempty"`
}

// Resolved returns the axes for an input of some dimension.
func (s Slice) Resolved(dim int) []int {
	switch {
	case s.Check(dim) == nil && len(s.Axes) > 0:
		return s.Axes
	case dim == 3:
		return []int{0, 1, 2}
	}
	return []int{0, 1}[:min(dim, 2)]
}

// Check returns an error unless the axes suit the dimension.
func (s Slice) Check(dim int) error {
	distinct := slices.Compact(slices.Sorted(slices.Values(s.Axes)))
	if n := len(s.Axes); n > 0 && (n < 2 || n > 3 || len(distinct) < n || distinct[0] < 0 || distinct[n-1] >= dim) {
		return fmt.Errorf("a slice needs two or three different axes, from 1 to %d", dim)
	}
	return nil
}

// Part is something that a picture may show or hide.
type Part string

// The parts of the geometry, what frames it, and the panels beside it.
const (
	CellFills     Part = "cells"
	Edges         Part = "edges"
	Vertices      Part = "vertices"
	Pending       Part = "pending"
	Cages         Part = "cages"
	Action        Part = "action"
	Labels        Part = "ids"
	ExtraEdges    Part = "extra"
	InputDelaunay Part = "delaunay"
	Caption       Part = "caption"
	Legend        Part = "legend"
	Pseudocode    Part = "pseudocode"
	Tree          Part = "tree"
	Inspector     Part = "inspector"
	Charts        Part = "charts"
)

// AllParts lists them.
var AllParts = Parts{
	CellFills, Edges, Vertices, Pending, Cages, Action, Labels, ExtraEdges, InputDelaunay,
	Caption, Legend, Pseudocode, Tree, Inspector, Charts,
}

// Parts is a set of parts. Its methods never change it.
type Parts []Part

// Has reports whether a part is in the set.
func (s Parts) Has(p Part) bool { return slices.Contains(s, p) }

// With returns the set with a part added or removed.
func (s Parts) With(p Part, shown bool) Parts {
	out := slices.DeleteFunc(slices.Clone(s), func(q Part) bool { return q == p })
	if shown {
		out = append(out, p)
	}
	return out
}

// WithNamed is With for each of some names.
func (s Parts) WithNamed(names []string, shown bool) (Parts, error) {
	for _, name := range names {
		part := Part(strings.ToLower(strings.TrimSpace(name)))
		if !AllParts.Has(part) {
			return s, fmt.Errorf("%q is none of %s", name, AllParts)
		}
		s = s.With(part, shown)
	}
	return s, nil
}

func (s Parts) String() string {
	names := make([]string, len(s))
	for i, p := range s {
		names[i] = string(p)
	}
	return strings.Join(names, ", ")
}

// New returns the default view of a run's start.
func New(t *timeline.Timeline) View {
	v := View{Grain: timeline.ByInsertion, Phase: 1, Selected: timeline.None, Style: DefaultStyle()}
	v.Camera = Camera{Yaw: 28, Pitch: 18}.FitInput(t)
	return v
}

// DefaultStyle shows the geometry, a caption and a legend.
func DefaultStyle() Style {
	return Style{Shown: Parts{CellFills, Edges, Vertices, Pending, Cages, Action, Caption, Legend}, Cells: FocusCells, Shrink: 0.08}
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

// Check returns an error unless the view suits the input.
func (v *View) Check(input engine.Points) error {
	dim, s := input.Dim, v.Style
	within := func(x, low, high float64) bool { return x >= low && x <= high }
	if _, err := s.Shown.WithNamed(strings.FieldsFunc(s.Shown.String(), func(r rune) bool { return r == ',' }), true); err != nil {
		return err
	}
	switch {
	case !slices.Contains(timeline.Grains, v.Grain):
		return fmt.Errorf("the grain %q is none of %v", v.Grain, timeline.Grains)
	case !slices.Contains([]Cells{FocusCells, InputCells, AllCells}, s.Cells):
		return fmt.Errorf("the cells %q are none of focus, inputs and all", s.Cells)
	case v.Step < 0 || v.Selected < timeline.None || !within(v.Phase, 0, 1) || !within(s.Shrink, 0, 0.9) || s.CutAxis < 0 || s.CutAxis > 3:
		return fmt.Errorf("the step, the selection, the phase (0 to 1), the shrink (0 to 0.9) or the cut's axis is out of range")
	case !within(s.CutAt, -1e6, 1e6) || !within(s.Slice.Shift, -1e6, 1e6):
		return fmt.Errorf("the cut and the slice must be within a million radii of the camera")
	case v.Mark != nil && (len(v.Mark.Rows) == 0 || slices.Min(v.Mark.Rows) < 0 || int(slices.Max(v.Mark.Rows)) >= input.Len() ||
		(v.Mark.Centre != nil && len(v.Mark.Centre) != dim)):
		return fmt.Errorf("the mark does not fit the input")
	}
	if err := s.Slice.Check(dim); err != nil {
		return err
	}
	return v.Camera.Check(input)
}
