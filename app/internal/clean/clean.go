// Package clean mends a point set in the two common ways: it moves it to the origin, and merges near points.
package clean

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/spatial"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// shiftDigits is how many digits of a set's width its shift has, so that a person can type it.
const shiftDigits = 3

// Centre returns a round place near the middle of the points' bounding box.
func Centre(points engine.Points) []float64 {
	box := spatial.NewBox(points.Dim)
	for point := range slices.Chunk(points.Coords, points.Dim) {
		box.Add(point)
	}
	centre := make([]float64, points.Dim)
	for axis := range centre {
		width := box.High[axis] - box.Low[axis]
		centre[axis] = box.Low[axis] + width/2
		if width == 0 {
			continue
		}
		step := math.Pow10(int(math.Floor(math.Log10(width))) + 1 - shiftDigits)
		if step < 1 { // a decimal fraction has low bits, which would round every difference
			step = math.Ldexp(1, max(math.Ilogb(step), -1000))
		}
		centre[axis] = math.Round(centre[axis]/step)*step + 0 // the sum makes -0 into 0
	}
	return centre
}

// Shift returns points with a shift added, and the most by which any sum was rounded.
func Shift(points engine.Points, shift []float64) (moved engine.Points, rounding float64) {
	moved = engine.Points{Dim: len(shift), Coords: make([]float64, len(points.Coords))}
	for i, x := range points.Coords {
		by := shift[i%len(shift)]
		sum := x + by
		moved.Coords[i] = sum
		// Knuth's two-sum gives the error exactly.
		added := sum - x
		rounding = max(rounding, math.Abs((x-(sum-added))+(by-added)))
	}
	return moved, rounding
}

// Merging says which rows became which.
type Merging struct {
	Kept []int32 // for each new row, the old row whose coordinates it has
	Rows []int32 // for each old row, its new row
	// Farthest is the most that any point moved.
	Farthest float64
}

// Merge keeps each row in turn, unless it is within a distance of one kept before. So no point moves farther than
// that, however long a chain of near points is, and no two that are kept are so near.
func Merge(ctx context.Context, points engine.Points, distance float64) (Merging, error) {
	const unclaimed = -1
	first, distinct := spatial.Weld(points)
	m := Merging{Rows: slices.Repeat([]int32{unclaimed}, points.Len())}
	var tree *spatial.Tree
	if distance > 0 {
		tree = spatial.OfPoints(points, distinct)
	}
	reach := spatial.NewBox(points.Dim)
	for _, row := range distinct {
		if m.Rows[row] != unclaimed {
			continue
		}
		if err := ctx.Err(); err != nil {
			return m, err
		}
		m.Rows[row] = int32(len(m.Kept))
		m.Kept = append(m.Kept, row)
		if tree == nil {
			continue
		}
		reach.Surround(points, []int32{row}, 2*distance) // with room for the box's own rounding
		tree.Search(reach.Meets, func(other int32) bool {
			if m.Rows[other] != unclaimed {
				return true
			}
			if gap := floats.Distance(points.At(int(row)), points.At(int(other)), 2); gap <= distance {
				m.Rows[other] = m.Rows[row]
				m.Farthest = max(m.Farthest, gap)
			}
			return true
		})
	}
	for row, earliest := range first {
		m.Rows[row] = m.Rows[earliest]
	}
	return m, nil
}

// Apply returns the kept points, with the holes, and with each segment that still has two ends once.
func (m Merging) Apply(input *scenes.Input) *scenes.Input {
	out := &scenes.Input{Points: engine.Points{Dim: input.Points.Dim}, Holes: input.Holes}
	for _, row := range m.Kept {
		out.Points.Coords = append(out.Points.Coords, input.Points.At(int(row))...)
	}
	seen := map[[2]int32]bool{}
	for _, segment := range input.Segments {
		a, b := m.Rows[segment[0]], m.Rows[segment[1]]
		if ends := [2]int32{min(a, b), max(a, b)}; a != b && !seen[ends] {
			seen[ends] = true
			out.Segments = append(out.Segments, [2]int32{a, b})
		}
	}
	return out
}
