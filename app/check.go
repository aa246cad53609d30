package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/source"
	"wellspaced/engine"
	"wellspaced/engine/check"
)

// Checking is what to check besides the points, and how hard.
type Checking struct {
	// Mesh is judged in place of the refinement. If it has its own vertices, the command needs no input.
	Mesh Meshing
	// Precision is the arithmetic of the mesher that the findings are for: "float64", the default, or "float32".
	Precision    string
	FindingsOnly bool // leave out the refinement and its promises
	EveryStep    bool // verify the graph after each insertion too
	Strict       bool // fail on a warning about the mesh, or about the input if there is no mesh
}

// diagnosisReport is what a command that looks for faults prints.
type diagnosisReport interface {
	checkReport | shrinkReport | cleanReport
}

type checkReport struct {
	Input     string             `json:"input"`
	Columns   []string           `json:"columns"`
	Dim       int                `json:"dim"`
	Points    int                `json:"points"`
	Precision string             `json:"precision"`
	Mesh      *meshReport        `json:"mesh,omitempty"`
	OK        bool               `json:"ok"`
	Error     string             `json:"error,omitempty"`
	Promises  check.Report       `json:"promises"`
	Violation *check.Violation   `json:"violation,omitempty"`
	Findings  []diagnose.Finding `json:"findings"`
}

type meshReport struct {
	File      string `json:"file"`
	Elements  int    `json:"elements"`
	Corners   int    `json:"corners"`
	Added     int    `json:"added_vertices"`
	IndexBase int    `json:"index_base"`
	Surface   bool   `json:"surface"`
	Verdict   string `json:"verdict"`
}

// Check verifies the promises of a run, or of a saved result, and says what is
// degenerate in the input. With everyStep it verifies the graph after each insertion too.
func (c Command) Check(ctx context.Context, everyStep bool) error {
	return c.CheckWith(ctx, Checking{EveryStep: everyStep})
}

// CheckWith is Check with more choices.
func (c Command) CheckWith(ctx context.Context, job Checking) error {
	s, subject, err := c.openSubject(ctx, job)
	if err != nil {
		return err
	}
	report := checkReport{
		Input: s.Name, Columns: s.Columns, Dim: s.Points.Dim, Points: s.Points.Len(),
		Precision: cmp.Or(job.Precision, "float64"),
		Promises:  check.Report{},
		Findings:  append([]diagnose.Finding{}, diagnose.Examine(ctx, subject)...),
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if m := subject.Mesh; m != nil {
		report.Mesh = &meshReport{
			File: m.Name, Elements: m.Len(), Corners: m.Corners, Added: m.Points.Len() - m.Inputs,
			IndexBase: m.Base, Surface: m.IsSurface(), Verdict: diagnose.Verdict(m, report.Findings),
		}
	}
	// What is known now is not kept waiting for the refinement.
	if !c.JSON {
		if _, err := io.WriteString(c.Out, report.opening()); err != nil {
			return err
		}
	}
	var failure error
	var later []diagnose.Finding
	if job.refines() {
		var result *engine.Result
		result, failure = c.verify(ctx, s, job.EveryStep, &report)
		later = diagnose.OfRefinement(ctx, result)
	}
	if ctx.Err() != nil || errors.Is(failure, ErrBadInput) {
		return cmp.Or(ctx.Err(), failure)
	}
	report.Findings = append(report.Findings, later...)
	failure = cmp.Or(failure, job.failure(report))
	report.OK = failure == nil
	if !report.OK {
		report.Error = failure.Error()
	}
	return errors.Join(show(c, report, findingsText(later)+promisesText(report.Promises)), failure)
}

func (job Checking) refines() bool { return !job.FindingsOnly && job.Mesh.File == "" }

func (c Command) openSubject(ctx context.Context, job Checking) (*source.Source, diagnose.Subject, error) {
	var subject diagnose.Subject
	if job.EveryStep && !job.refines() {
		return nil, subject, bad(errors.New("--check-every-step needs the run that --mesh and --findings-only leave out"))
	}
	c, err := c.withVertices(job.Mesh)
	if err != nil {
		return nil, subject, err
	}
	if subject.Single, err = isSingle(job.Precision); err != nil {
		return nil, subject, err
	}
	s, err := c.open(ctx)
	if err != nil {
		return nil, subject, err
	}
	s.Close()
	o := c.Options
	if s.Result != nil && (job.EveryStep || o.Tau != 0 || o.Solver != "" || o.Flat || o.InputOrder || o.Paper) {
		return nil, subject, bad(errors.New("a saved result is checked as it is, so it takes no options for a run"))
	}
	if job.Mesh.File == "" && len(s.Elements.Triangles)+len(s.Elements.Tetrahedra) > 0 {
		c.warn(s.Name + ": only its points are checked; put --mesh before its name to check its elements")
	} else if s.Elements.Err != nil && c.Input != job.Mesh.File {
		c.warn("warning: some segments or elements are left out: " + s.Elements.Err.Error())
	}
	if len(s.Segments) > 0 && !mesh.IsPlanar(s.Points) {
		c.warn(s.Name + ": its segments are not judged, since they are not in a plane; --columns x,y judges their plan")
	}
	subject.Input = &s.Input
	subject.Mesh, err = c.openMesh(ctx, job.Mesh, s)
	return s, subject, err
}

// failure says why a check that ran to its end has failed, or is nil.
func (job Checking) failure(report checkReport) error {
	if !report.Promises.OK() {
		return errors.New("a promise failed")
	}
	var kinds []string
	for _, f := range report.Findings {
		isJudged := f.Kind.IsOfMesh() || report.Mesh == nil
		if f.Severity == diagnose.Error || job.Strict && isJudged && f.Severity == diagnose.Warning {
			kinds = append(kinds, string(f.Kind))
		}
	}
	switch {
	case kinds == nil:
		return nil
	case report.Mesh == nil:
		return errors.New("the input fails the check: " + strings.Join(kinds, ", "))
	}
	return errors.New("the mesh fails the check: " + strings.Join(kinds, ", "))
}

// verify checks a saved result, or else a run, and fills in the report's promises.
func (c Command) verify(ctx context.Context, s *source.Source, everyStep bool, r *checkReport) (*engine.Result, error) {
	var err error
	if s.Result != nil {
		if r.Promises, err = check.Result(ctx, s.Result); err != nil {
			return nil, bad(err)
		}
		return s.Result, nil
	}
	bar := c.progress()
	defer bar.clear()
	if everyStep {
		if r.Violation, err = check.EveryStep(ctx, s.Points, bar.watch(s)); err != nil {
			return nil, runFailure(err)
		}
		if v := r.Violation; v != nil {
			return nil, fmt.Errorf("the graph is wrong after step %d: %s", v.Step, v.Detail)
		}
	}
	result, promises, err := check.Run(ctx, s.Points, bar.watch(s))
	if err != nil {
		return nil, runFailure(err)
	}
	r.Promises = promises
	if everyStep {
		r.Promises = append(r.Promises, check.Promise{
			Name: "every step", Status: check.Held, Detail: "the graph was right after each insertion",
		})
	}
	return result, nil
}

func (r checkReport) opening() (text string) {
	if r.Mesh != nil {
		text = "Mesh\n  " + r.Mesh.Verdict + "\n"
	}
	return text + "Findings (the gravest first; points count from 1, in the order read)\n" + findingsText(r.Findings)
}

func findingsText(findings []diagnose.Finding) string {
	var b strings.Builder
	for i, f := range findings {
		cure := f.Cure
		if i > 0 && cure == findings[i-1].Cure {
			cure = "The same."
		}
		fmt.Fprintf(&b, "  %-20s %-8s %s\n  %-20s %-8s %s\n", f.Kind, f.Severity, f.Text, "", "cure", cure)
	}
	return b.String()
}

func promisesText(promises check.Report) string {
	var b strings.Builder
	if len(promises) > 0 {
		b.WriteString("Promises\n")
	}
	for _, p := range promises {
		status := strings.Replace(string(p.Status), "failed", "FAILED", 1)
		fmt.Fprintf(&b, "  %-12s %-8s %s\n", p.Name, status, p.Detail)
	}
	return b.String()
}
