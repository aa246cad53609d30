package engine

import (
	"fmt"
	"math"

	"wellspaced/engine/internal/vec"
)

// The range of the input. Within it, no squared length in a run overflows or
// underflows.
const (
	MaxCoordinate = 1e140
	MinSeparation = 1e-140
	MaxDim        = 256
)

// Points is a list of points, with the Dim coordinates of each side by side.
type Points struct {
	Dim    int
	Coords []float64
}

// Len returns the number of points.
func (p Points) Len() int {
	if p.Dim < 1 {
		return 0
	}
	return len(p.Coords) / p.Dim
}

// At returns the point in the given row, counted from 0. It is not a copy.
func (p Points) At(row int) []float64 { return p.Coords[row*p.Dim : (row+1)*p.Dim : (row+1)*p.Dim] }

// Validate returns [ErrNoPoints], a [*PointError] or an [*OptionError] if Run
// would refuse p at once.
func (p Points) Validate() error {
	switch {
	case len(p.Coords) == 0:
		return ErrNoPoints
	case p.Dim < 1 || p.Dim > MaxDim:
		return &OptionError{"dimension", float64(p.Dim), fmt.Sprintf("it must be from 1 to %d", MaxDim)}
	case len(p.Coords)%p.Dim != 0:
		reason := fmt.Sprintf("it must divide the %d coordinates", len(p.Coords))
		return &OptionError{"dimension", float64(p.Dim), reason}
	}
	for i, x := range p.Coords {
		if !(math.Abs(x) <= MaxCoordinate) {
			return &PointError{Row: i / p.Dim, Axis: i % p.Dim, Value: x}
		}
	}
	return nil
}

// central returns the row nearest to the middle of the bounding box. Starting
// there keeps the root's cage small.
func (p Points) central() int32 {
	middle := make([]float64, p.Dim)
	for axis := range middle {
		low, high := math.Inf(1), math.Inf(-1)
		for i := axis; i < len(p.Coords); i += p.Dim {
			low, high = min(low, p.Coords[i]), max(high, p.Coords[i])
		}
		middle[axis] = (low + high) / 2
	}
	best, nearest := 0, math.Inf(1)
	for row := range p.Len() {
		if d2 := vec.Dist2(middle, p.At(row)); d2 < nearest {
			best, nearest = row, d2
		}
	}
	return int32(best)
}

// reach returns the distance from a row to the point farthest from it.
func (p Points) reach(from int32) float64 {
	farthest := 0.0
	for row := range p.Len() {
		farthest = max(farthest, vec.Dist2(p.At(int(from)), p.At(row)))
	}
	return math.Sqrt(farthest)
}
