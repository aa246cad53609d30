package view

import (
	"errors"
	"fmt"
	"slices"
)

// Style is how a picture looks.
type Style struct {
	Dark        bool `json:"dark"`
	Transparent bool `json:"transparent,omitempty"`
	Large       bool `json:"large,omitempty"`
	// Present is for the back row: strong lines, and very large captions.
	Present bool `json:"present,omitempty"`
	// Print is for paper, where a copy may be grey.
	Print bool `json:"-"`
	// Figure is a panel that fills the stage, in place of the geometry.
	Figure Part `json:"figure,omitempty"`
	// Unrefined draws only the input and its own Delaunay graph.
	Unrefined bool `json:"-"`
	// Unshaded gives every cell one colour, so that the worst can be asked for.
	Unshaded bool `json:"-"`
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

	// Column is what the colours stand for. Without one it is ColourBy, and if that is empty the aspect.
	ColourBy Measure `json:"color_by,omitempty"`
	Column   *Column `json:"column,omitempty"`

	// Exhibit is the user's own mesh and segments, or nil. A File holds it beside the input.
	Exhibit *Exhibit `json:"-"`
}

const (
	// BlockMargin is the depth of cells that a cutaway keeps around the input, over half the input's longest side.
	BlockMargin = 0.3
	// Insets is the part that magnifies the layers too small to see.
	Insets Part = "insets"
)

// Measure is something to colour by.
type Measure string

// The measures that every run has.
const (
	ByAspect      Measure = "aspect"
	ByLayer       Measure = "layer"
	ByDegree      Measure = "degree"
	ByAge         Measure = "age"
	ByFeatureSize Measure = "lfs"
)

// Measures lists them.
var Measures = []Measure{ByAspect, ByLayer, ByDegree, ByAge, ByFeatureSize}

// Column is a column of the input's file, as text, by input point. It is never changed in place.
// One that has only been asked for has no values yet.
type Column struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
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

// DefaultSlice follows the principal components of an input that has more than three dimensions.
func DefaultSlice(dim int) Slice { return Slice{Principal: dim > 3} }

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

// DefaultStyle shows the geometry, a caption and a legend.
func DefaultStyle() Style {
	shown := Parts{CellFills, Edges, Vertices, Pending, Cages, Action, Caption, Legend}
	return Style{Shown: shown, Cells: FocusCells}
}

// Check returns an error unless the style suits an input of some dimension.
func (s Style) Check(dim int) error {
	const farthest = 1e6 // camera radii
	switch {
	case !slices.Contains([]Cells{FocusCells, InputCells, AllCells}, s.Cells):
		return fmt.Errorf("the cells %q are none of focus, inputs and all", s.Cells)
	case s.Column == nil && s.ColourBy != "" && !slices.Contains(Measures, s.ColourBy):
		return fmt.Errorf("the measure %q to colour by is none of %v", s.ColourBy, Measures)
	case !within(s.Shrink, 0, 0.9) || s.CutAxis < 0 || s.CutAxis > 3:
		return errors.New("the shrink (0 to 0.9) or the cut's axis is out of range")
	case !within(s.CutAt, -farthest, farthest) || !within(s.Slice.Shift, -farthest, farthest):
		return errors.New("the cut and the slice must be within a million radii of the camera")
	}
	return s.Slice.Check(dim)
}
