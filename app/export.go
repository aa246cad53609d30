package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"wellspaced/app/internal/film"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// Film is what only an export asks for. Its text is that of the flags of the same names.
type Film struct {
	Output, Title string
	From, To      string
	Frames        string
	FPS, Duration float64
	Move          string
	Via           []string
	Storyboard    string
	DPI           float64
	SlowFor       string
	Captions      bool
}

type exportReport struct {
	Wrote    string  `json:"wrote"`
	Frames   int     `json:"frames"`
	Width    int     `json:"width"`
	Height   int     `json:"height"`
	Steps    int     `json:"steps"`
	Camera   string  `json:"camera"`
	WidthMM  float64 `json:"width_mm,omitempty"`
	HeightMM float64 `json:"height_mm,omitempty"`
	Captions string  `json:"captions,omitempty"`
}

// exported is what an export wrote.
type exported struct {
	exportReport
	// unfinished is why a run that was drawn did not come to its end.
	unfinished error
	size       string
}

func parseMoment(flag, text string) (*timeline.Query, error) {
	if text == "" {
		return nil, nil
	}
	query, err := timeline.ParseQuery(text)
	if err != nil {
		return nil, bad(fmt.Errorf("--%s: %w", flag, err))
	}
	return &query, nil
}

// parseMoments gives nil for no text, and an empty list for "none".
func parseMoments(flag, text string) ([]film.Moment, error) {
	switch text {
	case "":
		return nil, nil
	case "none":
		return []film.Moment{}, nil
	}
	moments, err := film.ParseMoments(text)
	if err != nil {
		return nil, bad(fmt.Errorf("--%s: %w", flag, err))
	}
	return moments, nil
}

func parseFrames(text string) (first, end int, err error) {
	if text == "" {
		return 0, 0, nil
	}
	firstText, endText, isRange := strings.Cut(text, ":")
	a, errA := strconv.ParseUint(cmp.Or(firstText, "0"), 10, 30)
	b, errB := strconv.ParseUint(cmp.Or(endText, "1000000000"), 10, 30)
	if !isRange || errA != nil || errB != nil || a >= b {
		return 0, 0, bad(fmt.Errorf("--frames %q must be A:B, from 0 and with B above A, which is left out", text))
	}
	return int(a), int(b), nil
}

func (f Film) job(look Look) (job film.Job, err error) {
	job = film.Job{
		Output: f.Output, DPI: f.DPI, Captions: f.Captions,
		FPS: f.FPS, Seconds: f.Duration, Move: film.Move(f.Move),
	}
	if len(f.Via) > 0 {
		job.Move, job.Cameras = cmp.Or(job.Move, film.Through), make([]view.Camera, len(f.Via))
	}
	if job.From, err = parseMoment("from", f.From); err != nil {
		return job, err
	}
	if job.To, err = parseMoment("to", f.To); err != nil {
		return job, err
	}
	if job.SlowFor, err = parseMoments("slow-for", f.SlowFor); err != nil {
		return job, err
	}
	if job.First, job.End, err = parseFrames(f.Frames); err != nil {
		return job, err
	}
	if job.Storyboard, err = parseMoments("storyboard", f.Storyboard); err != nil {
		return job, err
	}
	if len(job.Storyboard) > 0 && look.At != "" {
		return job, bad(errors.New("--storyboard names its own moments, and so takes no --at or --step"))
	}
	if look.Size != "" {
		err = job.SetSize(look.Size)
	}
	return job, bad(err)
}

// Export draws a still, a film or slides, with no display.
func (c Command) Export(ctx context.Context, look Look, f Film) error {
	job, err := f.job(look)
	if err != nil {
		return err
	}
	if c.takesOut(f.Output) {
		job.Stream = c.Out
		if err := c.probeOutput(f.Output); err != nil {
			return err
		}
	}
	result, err := c.export(ctx, look, f, job)
	if err != nil {
		return err
	}
	text := fmt.Sprintf("wrote %s: %s, %s\n",
		outputName(f.Output), result.size, words.Count(result.Frames, "frame", "frames"))
	if result.Captions != "" {
		text += fmt.Sprintf("wrote %s\n", result.Captions)
	}
	return errors.Join(show(c.reporting(f.Output), result.exportReport, text), result.unfinished)
}

func (c Command) export(ctx context.Context, look Look, f Film, job film.Job) (exported, error) {
	r, err := look.request()
	if err != nil {
		return exported{}, err
	}
	q, err := look.inquiry()
	if err != nil {
		return exported{}, err
	}
	if c, err = c.withVertices(q.mesh); err != nil {
		return exported{}, err
	}
	// Preparing now spares a long read before a plain mistake.
	inputs := append([]string{c.Input, look.Lesson, q.mesh.File}, f.Via...)
	if err := job.Prepare(r.Restyle(view.Style{}), inputs...); err != nil {
		return exported{}, bad(err)
	}
	beats, err := c.excerpt(look, r)
	switch {
	case err != nil:
		return exported{}, err
	case beats != nil && beats.isFigure(job):
		return c.exportChapter(ctx, beats, f, job)
	case beats != nil:
		return c.exportBeats(ctx, beats, job)
	case c.Input == "":
		return exported{}, bad(errors.New("export needs an INPUT, or a --chapter"))
	}
	s, err := c.open(ctx)
	if err != nil {
		return exported{}, err
	}
	defer s.Close()
	if err := c.addMesh(ctx, q.mesh, s); err != nil {
		return exported{}, err
	}
	if s.View != nil {
		job.SizeAsSaved(s.View)
	}
	return c.exportRun(ctx, s, r, q, f, job)
}

func (c Command) exportRun(
	ctx context.Context, s *source.Source, r request.Request, q inquiry, f Film, job film.Job,
) (exported, error) {
	v, err := startingView(s, r)
	if err != nil {
		return exported{}, err
	}
	if err := errors.Join(job.Check(v.Style), readCameras(f.Via, s.Points, job.Cameras)); err != nil {
		return exported{}, bad(err)
	}
	record := c.record
	if q.isOfExhibit(s, v, r, job) {
		record = beforeRun
	}
	panes, unfinished, err := record(ctx, s, r)
	if err != nil {
		return exported{}, err
	}
	if s.View == nil {
		v.Step, v.Style.Fine = panes.Lead().Run.Len(), true
	} else if s.View.SecondLeads && panes.Follower() != nil {
		panes.HandTo(panes.Follower())
	}
	scene := film.Scene{Panes: panes, View: v, Words: sheet.Words{Title: f.Title, Columns: s.Columns}}
	if err := q.stage(ctx, s, &scene, &job); err != nil {
		return exported{}, err
	}
	if err := job.Locate(&scene, r); err != nil {
		return exported{}, bad(err)
	}
	result, err := c.draw(scene, job, func(job film.Job) (int, error) { return film.Export(ctx, scene, job) })
	result.unfinished = unfinished
	return result, err
}

// draw shows progress while frames are made. The report is of the given scene.
func (c Command) draw(scene film.Scene, job film.Job, produce func(film.Job) (int, error)) (exported, error) {
	bar := c.progress()
	defer bar.clear()
	job.Progress = func(done, total int) { bar.set(done, total, func() string { return "drawing" }) }
	job.Warn = c.warn
	frames, err := produce(job)
	if _, isRequest := errors.AsType[film.RequestError](err); isRequest {
		err = bad(err)
	}
	report := exportReport{
		Wrote: job.Output, Frames: frames, Width: job.Width, Height: job.Height,
		Steps: scene.Panes.Lead().Run.Len(), Camera: scene.View.Camera.String(),
	}
	report.WidthMM, report.HeightMM = job.Millimetres()
	if job.Captions {
		report.Captions = job.CaptionsPath()
	}
	return exported{exportReport: report, size: job.SizeText()}, err
}

func readCameras(paths []string, points engine.Points, cameras []view.Camera) error {
	for i, path := range paths {
		s, err := source.Open(path, scenes.Options{})
		if err != nil {
			return err
		}
		s.Close()
		if s.View == nil {
			return fmt.Errorf("--via %s is not a view file", path)
		}
		cameras[i] = s.View.View.Camera
		if cameras[i].Check(points) != nil || s.Points.Len() != points.Len() {
			return fmt.Errorf("--via %s is a view of another input", path)
		}
	}
	return nil
}

// record returns panes of whole runs. One that ends on its budget can still be drawn, and is then unfinished.
func (c Command) record(
	ctx context.Context, s *source.Source, r request.Request,
) (panes *pane.Group, unfinished, err error) {
	versus, err := s.Versus(r.Versus)
	if err != nil {
		return nil, nil, bad(err)
	}
	bar, isTrace := c.progress(), s.Trace != nil
	defer bar.clear()
	s.Options = bar.watch(s)
	recordings, err := s.RecordPanes(ctx, versus, false)
	if err != nil {
		return nil, nil, bad(err)
	}
	for i, recording := range recordings {
		defer recording.Cancel()
		err := recording.Wait()
		_, overBudget := errors.AsType[*engine.BudgetError](err)
		switch {
		case errors.Is(err, formats.ErrCutOff):
			bar.clear()
			c.warn(fmt.Sprintf("warning: %s: %v; it plays up to step %d", s.Name, err, recording.Len()))
		case overBudget:
			unfinished = runFailure(err)
		case err != nil && isTrace && i == 0:
			return nil, nil, bad(fmt.Errorf("%s: %w", s.Name, err))
		case err != nil:
			return nil, nil, runFailure(err)
		}
	}
	return pane.NewGroup(versus, source.Timelines(recordings)...), unfinished, nil
}
