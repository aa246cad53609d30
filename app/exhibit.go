package app

import (
	"context"
	"errors"
	"fmt"
	"os"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/film"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// Diagnosis is what a picture shows of the findings. Its text is that of the flags of the same names.
type Diagnosis struct {
	Mesh Meshing
	// Finding is a kind, perhaps with the number of a case, as in "overlap:2".
	Finding   string
	Precision string
}

// inquiry is a Diagnosis, parsed.
type inquiry struct {
	mesh     Meshing
	finding  diagnose.Case
	isSingle bool
}

func (l Look) inquiry() (q inquiry, err error) {
	d := l.Diagnosis
	q.mesh = d.Mesh
	if q.finding, err = diagnose.ParseCase(d.Finding); err != nil {
		return q, bad(fmt.Errorf("--finding: %w", err))
	}
	switch {
	case l.namesLesson() && d.Finding+d.Mesh.File != "":
		return q, bad(errors.New("--mesh and --finding are about an INPUT, and a lesson has its own"))
	case d.Finding != "" && l.At != "":
		return q, bad(errors.New("--finding chooses its own step, so give either that or --at"))
	}
	q.isSingle, err = isSingle(d.Precision)
	return q, err
}

// addMesh gives a source the mesh that is named, if one is.
func (c Command) addMesh(ctx context.Context, m Meshing, s *source.Source) error {
	read, err := c.openMesh(ctx, m, s)
	if read != nil {
		s.SetExhibit(view.NewExhibit(read, false))
	}
	return err
}

// addMeshAgain is addMesh for an input that is read again. A mesh that came down a pipe is left out.
func (c Command) addMeshAgain(ctx context.Context, m Meshing, s *source.Source) error {
	if info, err := os.Stat(m.File); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return c.addMesh(ctx, m, s)
}

// isOfExhibit reports whether an export is of the mesh or of a proof alone, and so needs no run.
func (q inquiry) isOfExhibit(s *source.Source, v view.View, r request.Request, job film.Job) bool {
	if q.finding.Kind != "" {
		return q.finding.Kind.IsSeenOnExhibit(v.Style)
	}
	isStill := !job.IsFilm() && !job.IsSlides()
	isTour := job.Move == film.Orbit && job.From == nil && job.To == nil
	isOfRun := r.NeedsRun() || r.Versus != nil || v.Style.Figure != "" || sheet.HasPanels(v.Style)
	return v.IsOfExhibit() && s.View == nil && !isOfRun && (isStill || isTour)
}

// beforeRun stands in for Command.record, with a run that has not begun.
func beforeRun(_ context.Context, s *source.Source, _ request.Request) (panes *pane.Group, unfinished, err error) {
	settings, err := s.Options.Resolve(s.Points)
	return pane.NewGroup(nil, timeline.New(settings, s.Points)), nil, bad(err)
}

// stage marks the faults of a scene's mesh, and turns the scene to the finding that was asked for.
// A film of a finding flies to it.
func (q inquiry) stage(ctx context.Context, s *source.Source, scene *film.Scene, job *film.Job) error {
	t, v := scene.Panes.Lead().Run, &scene.View
	if q.finding.Kind == "" && s.Mesh() == nil {
		return nil
	}
	findings := diagnose.Examine(ctx, diagnose.Subject{Input: &s.Input, Mesh: s.Mesh(), Single: q.isSingle})
	if q.finding.Kind.IsOfRun() {
		findings = append(findings, diagnose.OfTimeline(ctx, t)...)
	}
	v.Style.Exhibit = diagnose.Judged(v.Style.Exhibit, findings)
	if q.finding.Kind == "" || ctx.Err() != nil {
		return ctx.Err()
	}
	mark, err := q.finding.Among(findings)
	if err != nil {
		return bad(fmt.Errorf("--finding: %w", err))
	}
	v.ClearSubject()
	v.Mark, v.Bookmark, v.Drill = mark, nil, nil
	v.Step = q.finding.Kind.Step(t, v.Style, mark)
	target := v.FitSubject(t, mark)
	if job.IsFilm() || job.IsSlides() {
		job.From = new(timeline.StepQuery(v.Step))
		job.To = job.From
	}
	if job.IsFilm() && job.Move == "" {
		job.Move, job.Cameras = film.Through, []view.Camera{target}
		v.Camera.Ortho = target.Ortho
		return nil
	}
	v.Camera = target
	return nil
}
