package read

import (
	"fmt"
	"math"
	"slices"
)

// regroup reads numbers that are not laid out as a point to a row: a flat list,
// or a row for each axis.
func (t *table) regroup(dimension int) (*table, error) {
	rows := len(t.places)
	isFlat := rows == 1 || t.width == 1
	switch {
	case dimension == t.width || len(t.ragged) > 0:
		return t, nil
	case isFlat && len(t.values)%dimension != 0:
		return nil, fmt.Errorf("--dimension: %d numbers do not make whole points in %dD", len(t.values), dimension)
	case !isFlat && rows != dimension:
		return t, nil
	}
	out := newPointTable("point", dimension, dimension)
	out.notes, out.isSingle = t.notes, t.isSingle
	n := len(t.values) / dimension
	point := make([]float64, dimension)
	for i := range n {
		for axis := range point {
			at := axis*n + i
			if isFlat {
				at = i*dimension + axis
			}
			point[axis] = t.values[at]
			if math.IsNaN(point[axis]) {
				bad := t.firstFault([]int{at % t.width})
				return nil, fmt.Errorf("%s %d%s", t.unit, bad.place, bad.reason)
			}
		}
		out.addNumbers(i+1, point)
	}
	return out, nil
}

// flatListError refuses a list of numbers that does not say how many make a point.
type flatListError struct {
	error
	numbers int
}

// Dimensions returns the usual ones that would divide the list into points.
func (e flatListError) Dimensions() []int {
	return slices.DeleteFunc([]int{2, 3, 1}, func(dimension int) bool { return e.numbers%dimension != 0 })
}

// doubtShape speaks up where rows and columns may have been swapped.
func (t *table) doubtShape(dimension int) {
	if rows := t.rows(); rows >= 2 && rows <= 3 && dimension > 3 {
		const wide = "read %d points in %dD, one in each row; if each column is a point, give --dimension %d"
		t.guess(fmt.Sprintf(wide, rows, dimension, rows))
	}
}
