package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/shrink"
)

// Shrinking is what to keep true while points are dropped: a named condition,
// or that a program goes wrong on the file that "{}" stands for, or both.
type Shrinking struct {
	Output string
	While  string
	// Program may have "{out}" where it takes a file for its mesh, or "{stdout}" if it prints one.
	Program   []string
	Timeout   time.Duration // for one run of the program
	Match     string        // a regular expression that the program's output must match
	MinPoints int
	IndexBase string // of the program's mesh, as in Meshing
	Precision string // for the findings, as in Checking
}

type shrinkReport struct {
	Wrote    string `json:"wrote"`
	From     int    `json:"from"`
	Rows     []int  `json:"rows"`
	Segments []int  `json:"segments,omitempty"`
	Tests    int    `json:"tests"`
	Minimal  bool   `json:"minimal"`
	Failure  string `json:"failure,omitempty"`
	// Message is the program's on what was written, and FirstMessage on the whole input, if that is another.
	Message      string        `json:"message,omitempty"`
	FirstMessage string        `json:"first_message,omitempty"`
	Fault        diagnose.Kind `json:"fault,omitempty"`
	Finding      string        `json:"finding,omitempty"`
}

// program returns the job's, or nil if it has none.
func (job Shrinking) program() (*shrink.Program, error) {
	switch {
	case job.MinPoints < 0:
		return nil, errors.New("--min-points cannot be negative")
	case len(job.Program) == 0 && job.While == "":
		return nil, errors.New("shrink needs either --while CONDITION, or -- PROGRAM ARG... {}, or both. " +
			"A condition is " + shrink.Names)
	case len(job.Program) == 0 && job.Match+job.IndexBase != "":
		return nil, errors.New("--match and --index-base are about a program's output, so give one: -- PROGRAM ARG... {}")
	case len(job.Program) == 0:
		return nil, nil
	}
	program := &shrink.Program{
		Command: job.Program, Timeout: job.Timeout, Base: mesh.Base(job.IndexBase),
		Extension: filepath.Ext(formatPath(job.Output, pointsFallback)),
	}
	if kind := shrink.Kind(job.While); kind.IsOfMesh() {
		program.Fault = kind
	}
	if job.Match != "" {
		if _, err := regexp.Compile(job.Match); err != nil {
			return nil, fmt.Errorf("--match: %w", err)
		}
		program.Match = regexp.MustCompile("(?m)" + job.Match) // ^ and $ are those of a line, as in grep
	}
	return program, program.Check()
}

func (c Command) condition(job Shrinking, program *shrink.Program) (shrink.Condition, error) {
	single, err := isSingle(job.Precision)
	if err != nil {
		return nil, err
	}
	if program != nil && (job.While == "" || program.Fault != "") {
		return program.Fails, nil
	}
	named, err := shrink.Named(job.While, c.Options, single)
	if err != nil || program == nil {
		return named, err
	}
	return shrink.Both(named, program.Fails), nil
}

// Shrink writes a subset of the input from which no one point or segment can be dropped.
// If it is interrupted it writes the best so far.
func (c Command) Shrink(ctx context.Context, job Shrinking) error {
	program, err := job.program()
	if err != nil {
		return bad(err)
	}
	if _, err := c.condition(job, program); err != nil {
		return bad(err)
	}
	s, write, err := c.openToRewrite(ctx, job.Output)
	switch {
	case err != nil:
		return err
	case slices.Contains(diagnose.SegmentKinds, shrink.Kind(job.While)) && !formats.HoldsSegments(job.Output):
		return bad(fmt.Errorf("--while %s needs an output that holds segments: a .poly file", job.While))
	case job.MinPoints > s.Points.Len():
		return bad(fmt.Errorf("--min-points is %d, and the input has only %d", job.MinPoints, s.Points.Len()))
	}
	if err := c.keepWritable(&s.Input, job.Output); err != nil {
		return err
	}
	c.Options = s.Options
	search := &shrink.Search{Input: &s.Input, MinPoints: job.MinPoints}
	search.Holds, _ = c.condition(job, program) // it was valid above
	stopped := c.search(ctx, search)
	if search.Best.Rows == nil {
		return stopped
	}
	if err := c.writeOutput(context.WithoutCancel(ctx), job.Output, func(w *bufio.Writer) error {
		write(w, search.Best.Of(&s.Input))
		return nil
	}); err != nil {
		return err
	}
	report := shrinkReport{
		Wrote: outputName(job.Output), From: s.Points.Len(), Rows: search.Best.Rows, Segments: search.Best.Segments,
		Tests: search.Tests, Minimal: stopped == nil,
	}
	if program != nil {
		c.reportEnding(program, &report)
	}
	return errors.Join(show(c.reporting(job.Output), report, report.String()), stopped)
}

func (c Command) search(ctx context.Context, search *shrink.Search) error {
	bar, total := c.progress(), search.Input.Points.Len()
	defer bar.clear()
	search.Progress = func(left int) {
		bar.set(total-left, total, func() string { return fmt.Sprintf("%d points left after %d tests", left, search.Tests) })
	}
	return search.Run(ctx)
}

// reportEnding says how the program ends on what was written, and warns if that may be another bug.
func (c Command) reportEnding(program *shrink.Program, report *shrinkReport) {
	last := program.Last
	report.Failure, report.Message = last.Failure, last.Message
	report.Fault, report.Finding = program.Fault, last.Finding
	if program.HasDrifted() {
		report.FirstMessage = program.First.Message
		c.warn(fmt.Sprintf("warning: the program's message differs from the first, so this may be another bug; "+
			"--match, --while or --min-points can hold it to the same one\n  first: %s\n  final: %s",
			program.First.Message, last.Message))
	} else if len(report.Rows) == 1 {
		c.warn("warning: " + program.Command[0] +
			" fails in the same way on one point, so the fault may be in the command or the file's format")
	}
}

func (r shrinkReport) String() string {
	text := fmt.Sprintf("wrote %s: %d of %d points", r.Wrote, len(r.Rows), r.From)
	if len(r.Segments) > 0 {
		text += fmt.Sprintf(" and %d of the segments", len(r.Segments))
	}
	text += fmt.Sprintf(", after %d tests", r.Tests)
	if !r.Minimal {
		text += "; the best so far"
	}
	if len(r.Rows) <= maxListed {
		text += "\nkept points (from 1):"
		for _, row := range r.Rows {
			text += fmt.Sprint(" ", row+1)
		}
	}
	if r.Failure != "" {
		text += "\nthe program's failure: " + r.Failure
	}
	if r.Message != "" {
		text += "\nits message: " + r.Message
	}
	if r.Finding != "" {
		text += fmt.Sprintf("\nits mesh of them has %s: %s", r.Fault, r.Finding)
	}
	return text + "\n"
}
