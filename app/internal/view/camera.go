package view

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// Camera looks at a ball. Its centre is an input point plus an offset, as a
// vertex's is, so it can close in on any input point without losing digits.
type Camera struct {
	Row    int32     `json:"row"`
	Offset []float64 `json:"offset"` // never changed in place
	Radius float64   `json:"radius"` // it fits the shorter side of the picture
	Yaw    float64   `json:"yaw"`    // degrees
	Pitch  float64   `json:"pitch"`
	Ortho  bool      `json:"ortho,omitempty"`
}

// The range of a camera's radius.
const (
	MinRadius = 1e-3 * engine.MinSeparation
	MaxRadius = 1e6 * engine.MaxCoordinate
)

// Centre returns the point looked at.
func (c Camera) Centre(t *timeline.Timeline) timeline.Place {
	return timeline.Place{Base: t.Input.At(int(c.Row)), Offset: c.Offset}
}

// Check returns an error unless the camera suits the input.
func (c Camera) Check(input engine.Points) error {
	isFar := func(x float64) bool { return !(math.Abs(x) <= MaxRadius) }
	switch {
	case c.Row < 0 || int(c.Row) >= input.Len():
		return fmt.Errorf("the camera's row must be from 0 to %d", input.Len()-1)
	case len(c.Offset) != input.Dim || slices.ContainsFunc(c.Offset, isFar):
		return fmt.Errorf("the camera's centre must be %d finite numbers", input.Dim)
	case !(c.Radius >= MinRadius) || isFar(c.Radius) || isFar(c.Yaw) || isFar(c.Pitch):
		return errors.New("the camera needs a positive radius and finite angles")
	}
	return nil
}

// On returns the camera centred on a node.
func (c Camera) On(t *timeline.Timeline, node int32, radius float64) Camera {
	c.Row, c.Offset = t.Nodes[node].Row, slices.Clone(t.Place(node).Offset)
	return c.WithRadius(radius)
}

// WithRadius keeps the old radius in place of one that is no size at all.
func (c Camera) WithRadius(radius float64) Camera {
	if radius > 0 && !math.IsInf(radius, 0) {
		c.Radius = max(MinRadius, min(radius, MaxRadius))
	}
	return c
}

// FitInput frames all the input points.
func (c Camera) FitInput(t *timeline.Timeline) Camera {
	c.Radius = 1
	return c.fit(0, t.Shape().Spread)
}

// FitRows frames some input points.
func (c Camera) FitRows(t *timeline.Timeline, rows []int32) Camera {
	points := engine.Points{Dim: t.Input.Dim}
	for _, row := range rows {
		points.Coords = append(points.Coords, t.Input.At(int(row))...)
	}
	return c.fit(rows[0], timeline.SpreadOf(points))
}

func (c Camera) fit(first int32, spread timeline.Spread) Camera {
	c.Row, c.Offset = first, slices.Clone(spread.Centre)
	switch dim := len(c.Offset); {
	case dim <= 2:
		return c.WithRadius(1.18 * spread.Widest)
	case dim == 3: // a ball looks the same from every side, and the cutaway's block must fit under its note
		return c.WithRadius(max(1.05*spread.Farthest, 1.27*(1+BlockMargin)*spread.Widest))
	}
	return c.WithRadius(1.05 * max(spread.Farthest, spread.Widest))
}

// FitLayer frames a layer's cage. For the root it frames the input.
func (c Camera) FitLayer(t *timeline.Timeline, layer int32) Camera {
	if layer == 0 {
		return c.FitInput(t)
	}
	return c.On(t, t.Layers[layer].Centre, 1.15*t.Layers[layer].Radius)
}

// FitCage frames the root's cage.
func (c Camera) FitCage(t *timeline.Timeline) Camera {
	return c.On(t, t.Layers[0].Centre, 1.08*t.Layers[0].Radius)
}

// FitCell frames a node and its neighbours at a step.
func (c Camera) FitCell(t *timeline.Timeline, node int32, step int) Camera {
	step = max(step, int(min(t.Nodes[node].Solved, int32(t.Len()))))
	reach, layer := t.Outradius(node, step), t.Layers[t.Nodes[node].Layer]
	if t.Input.Dim > 5 { // the bound is the diagonal of a box
		reach /= math.Sqrt(float64(t.Input.Dim))
	}
	return c.On(t, node, min(2.8*reach, 1.15*layer.Radius))
}

// At returns the camera centred on a place, and measured from an input point.
func (c Camera) At(t *timeline.Timeline, row int32, centre timeline.Place) Camera {
	c.Row, c.Offset = row, make([]float64, t.Input.Dim)
	for axis := range c.Offset {
		c.Offset[axis] = t.RowPlace(row).Toward(centre, axis)
	}
	return c
}

// Equal reports whether two cameras are the same to the bit.
func (c Camera) Equal(other Camera) bool { return reflect.DeepEqual(c, other) }

// Follow says what moves the camera.
type Follow string

// The ways to follow.
const (
	Fixed        Follow = "fixed"
	FollowLayers Follow = "dive"
	FollowAction Follow = "follow"
)

// ComparisonBall is the radius that a drill-down starts from, unless it repeats a solve of the run.
func ComparisonBall(t *timeline.Timeline, node int32, step int) float64 {
	return min(1.25*t.Outradius(node, step), 4*t.Layers[t.Nodes[node].Layer].Radius)
}

// FitDrill frames the cell that the view drills into, and if it can the ball that the solver starts from.
func (v *View) FitDrill(t *timeline.Timeline) Camera {
	camera := v.Camera.FitCell(t, v.Drill.Node, v.Step)
	radius := 0.62 * camera.Radius
	if solve := t.SolveAt(v.Drill.Node, v.Step); solve != timeline.None && t.Settings.Solver == engine.Ellipsoid {
		radius = max(radius, min(1.15*t.Solves[solve].Start, 2*radius))
	}
	if t.Input.Dim > 3 { // there the shadows shrink slowly, and would fill the picture
		radius = max(radius, 1.15*ComparisonBall(t, v.Drill.Node, v.Step))
	}
	return camera.WithRadius(radius)
}
