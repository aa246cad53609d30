package course

import (
	"context"
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// closestPair returns the rows of the two nearest distinct points, the later
// first. They are the same if there are not two, or too many to drag one.
func closestPair(points engine.Points) (row, partner int32) {
	const maxPoints = 2000
	least := math.Inf(1)
	for later := range points.Len() {
		for earlier := 0; earlier < later && points.Len() <= maxPoints; earlier++ {
			distance := timeline.Place{Base: points.At(later)}.Distance(timeline.Place{Base: points.At(earlier)})
			if distance > 0 && distance < least {
				row, partner, least = int32(later), int32(earlier), distance
			}
		}
	}
	return row, partner
}

// Points returns those that a beat is shown on. They are the ones given, unless
// it answers a question by dragging and nobody has: then it does the dragging.
func (b *Beat) Points(ctx context.Context, points engine.Points, options engine.Options) engine.Points {
	const maxMoves, closer = 40, 0.7
	if !b.Reveals || !b.Asks.ByDragging {
		return points
	}
	row, partner := closestPair(points)
	moved := engine.Points{Dim: points.Dim, Coords: slices.Clone(points.Coords)}
	for range maxMoves {
		result, err := engine.Run(ctx, moved, options)
		if err != nil || row == partner || options.Flat {
			break
		}
		if len(result.Layers) > 1 {
			return moved
		}
		for axis, x := range moved.At(int(partner)) {
			moved.At(int(row))[axis] = x + closer*(moved.At(int(row))[axis]-x)
		}
	}
	return points
}
