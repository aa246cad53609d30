package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"wellspaced/app/internal/clean"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/source"
	"wellspaced/scenes"
)

// Cleaning is how to mend an input. With only an Output, exact duplicates are dropped.
type Cleaning struct {
	Output string
	Merge  float64 // a point within this distance of one kept before it is dropped
	Center bool    // move the middle of the bounding box to about the origin
}

type cleanReport struct {
	Wrote  string `json:"wrote"`
	From   int    `json:"from"`
	Points int    `json:"points"`
	// Shift was added to every point, and no sum was rounded by more than Rounding.
	Shift    []float64 `json:"shift"`
	Rounding float64   `json:"rounding"`
	Farthest float64   `json:"farthest_merge"`
	// Rows has the new row of each old one, and Kept the old row of each new one.
	Rows            []int32 `json:"rows"`
	Kept            []int32 `json:"kept"`
	Segments        int     `json:"segments,omitempty"`
	SegmentsDropped int     `json:"segments_dropped,omitempty"`
}

// maxListed is the most rows that a report in text lists.
const maxListed = 30

// pointsFallback is the format of points written to a stream.
const pointsFallback = ".xyz"

// Clean writes the input with the common cures applied, and reports which rows became which.
func (c Command) Clean(ctx context.Context, job Cleaning) error {
	if !(job.Merge >= 0) || math.IsInf(job.Merge, 0) {
		return bad(errors.New("--merge must be a distance of 0 or more"))
	}
	s, write, err := c.openToRewrite(ctx, job.Output)
	if err != nil {
		return err
	}
	if err := c.keepWritable(&s.Input, job.Output); err != nil {
		return err
	}
	report := cleanReport{Wrote: outputName(job.Output), From: s.Points.Len(), Shift: make([]float64, s.Points.Dim)}
	if job.Center {
		for axis, x := range clean.Centre(s.Points) {
			report.Shift[axis] -= x
		}
		s.Points, report.Rounding = clean.Shift(s.Points, report.Shift)
		s.Holes, _ = clean.Shift(s.Holes, report.Shift)
	}
	merging, err := clean.Merge(ctx, s.Points, job.Merge)
	if err != nil {
		return err
	}
	cleaned := merging.Apply(&s.Input)
	if err := c.writeOutput(ctx, job.Output, func(w *bufio.Writer) error {
		write(w, cleaned)
		return nil
	}); err != nil {
		return err
	}
	report.Points, report.Farthest = len(merging.Kept), merging.Farthest
	report.Rows, report.Kept = merging.Rows, merging.Kept
	report.Segments, report.SegmentsDropped = len(cleaned.Segments), len(s.Segments)-len(cleaned.Segments)
	return show(c.reporting(job.Output), report, report.text(job.Center))
}

// openToRewrite reads the input, once the output is known to be writable, and returns the writer of its format.
func (c Command) openToRewrite(
	ctx context.Context, output string,
) (*source.Source, func(*bufio.Writer, *scenes.Input), error) {
	if err := c.probeOutput(output); err != nil {
		return nil, nil, err
	}
	s, err := c.open(ctx)
	if err != nil {
		return nil, nil, err
	}
	s.Close()
	write, err := formats.InputWriter(formatPath(output, pointsFallback), s.Points.Dim)
	return s, write, bad(err)
}

// keepWritable leaves an input the segments and holes that an output has room for, and warns of all that it lacks.
func (c Command) keepWritable(input *scenes.Input, output string) error {
	if n := len(input.Elements.Triangles); n > 0 {
		c.warn(fmt.Sprintf("warning: the %d triangles are left out, since no faces are written", n))
	}
	if n := len(input.Elements.Tetrahedra); n > 0 {
		c.warn(fmt.Sprintf("warning: the %d tetrahedra are left out, since no elements are written", n))
	}
	if len(input.Attributes) > 0 {
		c.warn("warning: the columns that are not coordinates are left out; --json gives the rows that are kept")
	}
	if formats.HoldsSegments(output) {
		return bad(input.Elements.Err)
	}
	if len(input.Segments) > 0 {
		c.warn(fmt.Sprintf("warning: the %d segments are left out; a .poly file in 2D would keep them", len(input.Segments)))
	}
	if len(input.Holes.Coords) > 0 {
		c.warn("warning: the hole markers are left out; a .poly file in 2D would keep them")
	}
	input.Segments, input.Holes.Coords = nil, nil
	return nil
}

func (r cleanReport) text(isShifted bool) string {
	var b strings.Builder
	fmt.Fprintf(&b, "wrote %s: %d of %d points\n", r.Wrote, r.Points, r.From)
	if isShifted {
		var parts []string
		for _, x := range r.Shift {
			parts = append(parts, plainNumber(x))
		}
		how := "exactly"
		if r.Rounding > 0 {
			how = fmt.Sprintf("with rounding of up to %.2g", r.Rounding)
		}
		fmt.Fprintf(&b, "shift: added (%s) to each point, %s; subtract it to go back\n", strings.Join(parts, ", "), how)
	}
	if r.Segments+r.SegmentsDropped > 0 {
		fmt.Fprintf(&b, "segments: kept %d, and dropped %d that repeat or have no length\n", r.Segments, r.SegmentsDropped)
	}
	if r.Points == r.From {
		return b.String() + "every point keeps its row\n"
	}
	what := "exact duplicates"
	if r.Farthest > 0 {
		what = fmt.Sprintf("points within %.3g of another", r.Farthest)
	}
	fmt.Fprintf(&b, "dropped %s: %d; the rest keep their order, and count from 1\n", what, r.From-r.Points)
	listed := 0
	for old, row := range r.Rows {
		if int(r.Kept[row]) != old && listed < maxListed {
			fmt.Fprintf(&b, "  point %d joins point %d, which is now point %d\n", old+1, r.Kept[row]+1, row+1)
			listed++
		}
	}
	if more := r.From - r.Points - listed; more > 0 {
		fmt.Fprintf(&b, "  and %d more; --json lists every row\n", more)
	}
	return b.String()
}

// plainNumber has every digit, and an exponent only where that saves many zeros.
func plainNumber(x float64) string {
	const longest = 20
	if text := strconv.FormatFloat(x, 'f', -1, 64); len(text) <= longest {
		return text
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
