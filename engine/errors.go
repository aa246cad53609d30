package engine

import (
	"errors"
	"fmt"
	"math"
)

// ErrNoPoints is the error for an empty input.
var ErrNoPoints = errors.New("there are no points")

// OptionError reports a setting that no run can use.
type OptionError struct {
	Name   string
	Value  float64
	Reason string
}

func (e *OptionError) Error() string {
	return fmt.Sprintf("%s cannot be %g: %s", e.Name, e.Value, e.Reason)
}

// PointError reports a coordinate that is not finite or is beyond
// MaxCoordinate. Row and Axis count from 0, and the message from 1.
type PointError struct {
	Row, Axis int
	Value     float64
}

func (e *PointError) Error() string {
	problem := fmt.Sprintf("is beyond the limit of ±%g", MaxCoordinate)
	if math.IsNaN(e.Value) || math.IsInf(e.Value, 0) {
		problem = "is not a finite number"
	}
	return fmt.Sprintf("point %d, coordinate %d: %g %s", e.Row+1, e.Axis+1, e.Value, problem)
}

// SeparationError reports two distinct points nearer than MinSeparation. Rows
// count from 0, and the message from 1.
type SeparationError struct {
	Rows [2]int
}

func (e *SeparationError) Error() string {
	return fmt.Sprintf("points %d and %d differ by less than the limit of %g: scale the input up",
		min(e.Rows[0], e.Rows[1])+1, max(e.Rows[0], e.Rows[1])+1, MinSeparation)
}

// BudgetError reports a run that needed more than MaxVertices. Every event up
// to that point has been sent.
type BudgetError struct {
	MaxVertices int
	Inserted    int // input points placed so far
	Tau         float64
}

func (e *BudgetError) Error() string {
	return fmt.Sprintf("reached the budget of %d vertices with %d input points placed at τ = %g",
		e.MaxVertices, e.Inserted, e.Tau)
}

// MemoryError reports a run that would have taken the process past MaxBytes.
// Every event up to that point has been sent.
type MemoryError struct {
	MaxBytes int64
	Inserted int // input points placed so far
	Vertices int
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("out of memory: this needs more than the %d MB that the process may use "+
		"(%d input points were placed, among %d vertices)", e.MaxBytes/1e6, e.Inserted, e.Vertices)
}

// LooseBoundError reports a cell that the solver could neither certify nor
// improve: its corner is nearer than its nearest neighbour, so inserting it
// would shrink cells without end. A larger τ or a tighter solver cures it.
type LooseBoundError struct {
	Vertex int
	Tau    float64
	Needed float64 // any τ above this avoids the error
}

func (e *LooseBoundError) Error() string {
	return fmt.Sprintf("the solver's bound on cell %d is too loose for τ = %g: it is safe above %.3g",
		e.Vertex, e.Tau, e.Needed)
}
