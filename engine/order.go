package engine

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"wellspaced/engine/internal/greedy"
	"wellspaced/engine/internal/vec"
)

// ExactlyGreedy is how many input points are inserted in exact greedy order. Each
// later one is at least 0.8 times as far from those before it as the farthest.
const ExactlyGreedy = 20_000

// orderBatch is how many points of the order cross to the refiner at once.
const orderBatch = 256

// insertionOrder sends the distinct points after the first in the order of
// their insertion. It runs beside the refinement, on another core.
func insertionOrder(ctx context.Context, points Points, first int32, asListed bool, out chan<- []greedy.Step) error {
	defer close(out)
	var next func() (greedy.Step, bool)
	var order *greedy.Order
	if asListed {
		next = listedOrder(points)
	} else {
		order = greedy.New(ctx, points.Dim, points.Coords, first, ExactlyGreedy-1)
		next = order.Next
	}
	for more := true; more; {
		batch := make([]greedy.Step, 0, orderBatch)
		for more && len(batch) < orderBatch && ctx.Err() == nil {
			var step greedy.Step
			step, more = next()
			if more {
				batch = append(batch, step)
			}
		}
		select {
		case out <- batch:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	if asListed || ctx.Err() != nil {
		return ctx.Err()
	}
	return leftoversAreDuplicates(points, order)
}

// leftoversAreDuplicates catches points whose squared distance underflows.
func leftoversAreDuplicates(points Points, order *greedy.Order) (err error) {
	order.Nearest(func(row, nearest int32) {
		if err == nil && !slices.Equal(points.At(int(row)), points.At(int(nearest))) {
			err = &SeparationError{[2]int{int(row), int(nearest)}}
		}
	})
	return err
}

// listedOrder pairs each new point with the one before it.
func listedOrder(points Points) func() (greedy.Step, bool) {
	seen := make(map[string]bool)
	var key []byte
	isNew := func(row int) bool {
		key = key[:0]
		for _, x := range points.At(row) {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x+0)) // x+0 turns -0 into 0
		}
		if seen[string(key)] {
			return false
		}
		seen[string(key)] = true
		return true
	}
	isNew(0)
	row, previous := 0, 0
	return func() (greedy.Step, bool) {
		for row++; row < points.Len(); row++ {
			if isNew(row) {
				step := greedy.Step{
					Row: int32(row), Predecessor: int32(previous),
					Radius: math.Sqrt(vec.Dist2(points.At(row), points.At(previous))), Slack: 1,
				}
				previous = row
				return step, true
			}
		}
		return greedy.Step{}, false
	}
}
