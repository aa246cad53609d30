package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/shrink"
)

// Shrinking is what to keep true while points are dropped: a named condition,
// or that a program fails on the file that "{}" stands for.
type Shrinking struct {
	Output  string
	While   string
	Program []string
	Timeout time.Duration // for one run of the program
}

type shrinkReport struct {
	Wrote   string `json:"wrote"`
	From    int    `json:"from"`
	Rows    []int  `json:"rows"`
	Tests   int    `json:"tests"`
	Minimal bool   `json:"minimal"`
	Failure string `json:"failure,omitempty"`
}

func (c Command) condition(job Shrinking, program *shrink.Program) (shrink.Condition, error) {
	switch {
	case (job.While == "") == (len(job.Program) == 0):
		return nil, errors.New("shrink needs either --while CONDITION, or -- PROGRAM ARG... {}. A condition is " + shrink.Names)
	case job.While != "":
		return shrink.Named(job.While, c.Options)
	case job.Timeout <= 0:
		return nil, errors.New("--timeout must be positive")
	}
	return program.Fails, program.Check()
}

// Shrink writes a subset of the input from which no one point can be dropped.
// If it is interrupted it writes the best so far.
func (c Command) Shrink(ctx context.Context, job Shrinking) error {
	program := &shrink.Program{Command: job.Program, Extension: filepath.Ext(job.Output), Timeout: job.Timeout}
	if _, err := c.condition(job, program); err != nil {
		return bad(err)
	}
	if err := c.probe(job.Output); err != nil {
		return err
	}
	s, err := c.open(ctx)
	if err != nil {
		return err
	}
	s.Close()
	write, err := formats.PointWriter(job.Output, s.Points.Dim)
	if err != nil {
		return bad(err)
	}
	c.Options = s.Options
	holds, _ := c.condition(job, program) // it was valid above
	bar, report := c.progress(), shrinkReport{Wrote: job.Output, From: s.Points.Len()}
	rows, stopped := shrink.Rows(ctx, s.Points, holds, func(kept, tests int) {
		report.Tests = tests
		bar.set(report.From-kept, report.From, func() string { return fmt.Sprintf("%d points left after %d tests", kept, tests) })
	})
	if bar.clear(); errors.Is(stopped, shrink.ErrUnmet) && job.While == "" {
		return fmt.Errorf("%s succeeds on the whole input, so there is nothing to shrink", job.Program[0])
	}
	if rows == nil {
		return stopped
	}
	if err := atomicfile.Write(context.WithoutCancel(ctx), job.Output, func(w *bufio.Writer) error {
		write(w, shrink.Subset(s.Points, rows))
		return nil
	}); err != nil {
		return err
	}
	if len(rows) == 1 && job.While == "" {
		c.warn("warning: " + job.Program[0] + " fails in the same way on one point, so the fault may be in the command or the file's format")
	}
	report.Rows, report.Minimal, report.Failure = rows, stopped == nil, program.Failure
	return errors.Join(show(c, report, report.String()), stopped)
}

func (r shrinkReport) String() string {
	text := fmt.Sprintf("wrote %s: %d of %d points, after %d tests", r.Wrote, len(r.Rows), r.From, r.Tests)
	if !r.Minimal {
		text += "; the best so far"
	}
	if len(r.Rows) <= 30 {
		text += "\nkept points (from 1):"
		for _, row := range r.Rows {
			text += fmt.Sprint(" ", row+1)
		}
	}
	if r.Failure != "" {
		text += "\nthe program's failure: " + r.Failure
	}
	return text + "\n"
}
