package app

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/source"
	"wellspaced/engine"
	"wellspaced/engine/check"
)

// diagnosisReport is what a command that looks for faults prints.
type diagnosisReport interface{ checkReport | shrinkReport }

type checkReport struct {
	Input     string             `json:"input"`
	Columns   []string           `json:"columns"`
	Dim       int                `json:"dim"`
	Points    int                `json:"points"`
	OK        bool               `json:"ok"`
	Error     string             `json:"error,omitempty"`
	Promises  check.Report       `json:"promises"`
	Violation *check.Violation   `json:"violation,omitempty"`
	Findings  []diagnose.Finding `json:"findings"`
}

func (r checkReport) String() string {
	var b strings.Builder
	if len(r.Promises) > 0 {
		b.WriteString("Promises\n")
	}
	for _, p := range r.Promises {
		fmt.Fprintf(&b, "  %-12s %-8s %s\n", p.Name, strings.Replace(string(p.Status), "failed", "FAILED", 1), p.Detail)
	}
	if len(r.Findings) > 0 {
		b.WriteString("Findings (points count from 1, in the order read)\n")
	}
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "  %-19s %s\n", f.Kind, f.Text)
	}
	return b.String()
}

// Check verifies the promises of a run, or of a saved result, and says what is
// degenerate in the input. With everyStep it verifies the graph after each insertion too.
func (c Command) Check(ctx context.Context, everyStep bool) error {
	s, err := c.open(ctx)
	if err != nil {
		return err
	}
	s.Close()
	if s.Result != nil && (everyStep || c.Options.Tau != 0 || c.Options.Solver != "" || c.Options.Flat || c.Options.InputOrder) {
		return bad(errors.New("a saved result is checked as it is, so it takes no options for a run"))
	}
	report := checkReport{Input: s.Name, Columns: s.Columns, Dim: s.Points.Dim, Points: s.Points.Len(), Promises: check.Report{}}
	result, failure := c.verify(ctx, s, everyStep, &report)
	if errors.Is(failure, ErrBadInput) {
		return failure
	}
	report.Findings = append([]diagnose.Finding{}, diagnose.Find(ctx, s.Points, s.Columns, result)...)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if failure == nil && !report.Promises.OK() {
		failure = errors.New("a promise failed")
	}
	if report.OK = failure == nil; !report.OK {
		report.Error = failure.Error()
	}
	return errors.Join(show(c, report, report.String()), failure)
}

func (c Command) verify(ctx context.Context, s *source.Source, everyStep bool, report *checkReport) (result *engine.Result, err error) {
	if s.Result != nil {
		report.Promises, err = check.Result(ctx, s.Result)
		return s.Result, bad(err)
	}
	bar := c.progress()
	defer bar.clear()
	if everyStep {
		if report.Violation, err = check.EveryStep(ctx, s.Points, bar.watch(s)); err != nil {
			return nil, runFailure(err)
		}
		if v := report.Violation; v != nil {
			return nil, fmt.Errorf("the graph is wrong after step %d: %s", v.Step, v.Detail)
		}
	}
	result, promises, err := check.Run(ctx, s.Points, bar.watch(s))
	if err != nil {
		return nil, runFailure(err)
	}
	if report.Promises = promises; everyStep {
		report.Promises = append(promises, check.Promise{Name: "every step", Status: check.Held, Detail: "the graph was right after each insertion"})
	}
	return result, nil
}
