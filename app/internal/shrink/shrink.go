// Package shrink cuts a point set down to a few points that still meet a condition.
package shrink

import (
	"context"
	"errors"
	"slices"

	"wellspaced/engine"
)

// Condition tests a candidate. An error ends the search.
type Condition func(ctx context.Context, points engine.Points) (bool, error)

// ErrUnmet says that there is nothing to shrink.
var ErrUnmet = errors.New("the whole input does not meet the condition")

// Subset returns the points in some rows.
func Subset(points engine.Points, rows []int) engine.Points {
	out := engine.Points{Dim: points.Dim}
	for _, row := range rows {
		out.Coords = append(out.Coords, points.At(row)...)
	}
	return out
}

// Rows returns rows that meet the condition, from which no one can be dropped.
// It drops runs of rows, halving their length, and ends with a whole pass of
// single rows that drops none. With an error it returns the best so far, or nil
// if the input was never seen to meet the condition.
func Rows(ctx context.Context, points engine.Points, holds Condition, progress func(kept, tests int)) ([]int, error) {
	rows, tests := make([]int, points.Len()), 0
	for i := range rows {
		rows[i] = i
	}
	test := func(candidate []int) (bool, error) {
		met, err := holds(ctx, Subset(points, candidate))
		tests++
		progress(len(rows), tests)
		// A test that was interrupted shows nothing, though its program did fail.
		if ctx.Err() != nil {
			return false, ctx.Err()
		}
		return met, err
	}
	if met, err := test(rows); err != nil {
		return nil, err
	} else if !met {
		return nil, ErrUnmet
	}
	for run := (len(rows) + 1) / 2; len(rows) > 1; run = max(1, min(run+1, len(rows))/2) {
		before := len(rows)
		for start := 0; start < len(rows) && min(run, len(rows)-start) < len(rows); {
			candidate := slices.Concat(rows[:start], rows[min(start+run, len(rows)):])
			met, err := test(candidate)
			if err != nil {
				return rows, err
			}
			if met {
				rows = candidate
			} else {
				start += run
			}
		}
		if run == 1 && len(rows) == before {
			break
		}
	}
	return rows, nil
}
