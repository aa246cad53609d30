// Package shrink cuts an input down to a few points and segments that still meet a condition.
package shrink

import (
	"context"
	"errors"
	"slices"

	"wellspaced/engine"
	"wellspaced/scenes"
)

// Condition tests a candidate. An error ends the search.
type Condition func(ctx context.Context, candidate *scenes.Input) (bool, error)

// ErrUnmet says that there is nothing to shrink.
var ErrUnmet = errors.New("the whole input does not meet the condition")

// Both returns the condition that two hold. The second is tested only if the first holds.
func Both(first, second Condition) Condition {
	return func(ctx context.Context, candidate *scenes.Input) (bool, error) {
		if met, err := first(ctx, candidate); !met || err != nil {
			return false, err
		}
		return second(ctx, candidate)
	}
}

// Choice is some of an input's points, segments and holes, by their rising numbers from 0.
type Choice struct{ Rows, Segments, Holes []int }

// Whole chooses all of an input. A row that only closes a ring is left out where there are segments to close it.
func Whole(input *scenes.Input) Choice {
	whole := Choice{Rows: countTo(input.Points.Len()), Segments: countTo(len(input.Segments))}
	whole.Holes = countTo(len(input.Holes.Coords) / input.Points.Dim)
	if len(input.Segments) > 0 {
		whole.Rows = slices.DeleteFunc(whole.Rows, func(row int) bool {
			_, closesRing := slices.BinarySearch(input.Closing, int32(row))
			return closesRing
		})
	}
	return whole
}

func countTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Of returns the chosen part of an input. A segment goes when either of its ends does.
func (c Choice) Of(input *scenes.Input) *scenes.Input {
	part := &scenes.Input{Name: input.Name, Columns: input.Columns, Precision: input.Precision}
	part.Points, part.Holes = subset(input.Points, c.Rows), subset(input.Holes, c.Holes)
	for _, i := range c.Segments {
		if ends, isKept := c.ends(input.Segments[i]); isKept {
			part.Segments = append(part.Segments, ends)
		}
	}
	return part
}

// ends returns a segment's rows among those chosen, if both are.
func (c Choice) ends(segment [2]int32) (ends [2]int32, isKept bool) {
	from, hasFrom := slices.BinarySearch(c.Rows, int(segment[0]))
	to, hasTo := slices.BinarySearch(c.Rows, int(segment[1]))
	return [2]int32{int32(from), int32(to)}, hasFrom && hasTo
}

func subset(points engine.Points, rows []int) engine.Points {
	out := engine.Points{Dim: points.Dim}
	for _, row := range rows {
		out.Coords = append(out.Coords, points.At(row)...)
	}
	return out
}

// Search is one shrinking of an input.
type Search struct {
	Input     *scenes.Input
	Holds     Condition
	MinPoints int // no candidate has fewer, nor none
	Progress  func(points int)
	// Best is the last choice that met the condition. It has no rows until one has.
	Best  Choice
	Tests int
}

// Run ends on a choice from which no one point, segment or hole can be dropped, unless there is an error.
func (s *Search) Run(ctx context.Context) error {
	met, err := s.try(ctx, Whole(s.Input))
	if err != nil {
		return err
	}
	if !met {
		return ErrUnmet
	}
	lists := []struct {
		of    func(*Choice) *[]int
		least int
	}{
		{func(c *Choice) *[]int { return &c.Rows }, max(s.MinPoints, 1)},
		{func(c *Choice) *[]int { return &c.Segments }, 0},
		{func(c *Choice) *[]int { return &c.Holes }, 0},
	}
	// What leaves one list may free something in another, so they take turns until all are settled.
	for turn, settled := 0, 0; settled < len(lists); turn++ {
		list := lists[turn%len(lists)]
		before := len(*list.of(&s.Best))
		if err := s.reduce(ctx, list.of, list.least); err != nil {
			return err
		}
		if len(*list.of(&s.Best)) < before {
			settled = 0
		}
		settled++
	}
	return nil
}

// reduce drops runs from one list, halving their length, and ends with a whole pass of single ones that drops none.
func (s *Search) reduce(ctx context.Context, of func(*Choice) *[]int, least int) error {
	list := of(&s.Best)
	for run := (len(*list) + 1) / 2; len(*list) > least; run = max(1, min(run+1, len(*list))/2) {
		before := len(*list)
		for start := 0; start < len(*list) && len(*list)-min(run, len(*list)-start) >= least; {
			candidate := s.Best
			*of(&candidate) = slices.Concat((*list)[:start], (*list)[min(start+run, len(*list)):])
			met, err := s.try(ctx, candidate)
			if err != nil {
				return err
			}
			if !met {
				start += run
			}
		}
		if run == 1 && len(*list) == before {
			break
		}
	}
	return nil
}

// try tests a candidate, and makes it the best if it meets the condition.
func (s *Search) try(ctx context.Context, candidate Choice) (bool, error) {
	candidate.Segments = slices.DeleteFunc(slices.Clone(candidate.Segments), func(i int) bool {
		_, isKept := candidate.ends(s.Input.Segments[i])
		return !isKept
	})
	met, err := s.Holds(ctx, candidate.Of(s.Input))
	s.Tests++
	// A test that was interrupted shows nothing, though its program did fail.
	if ctx.Err() != nil {
		return false, ctx.Err()
	}
	if met && err == nil {
		s.Best = candidate
	}
	s.Progress(len(s.Best.Rows))
	return met, err
}
