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
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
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
}

type exportReport struct {
	Wrote  string `json:"wrote"`
	Frames int    `json:"frames"`
	Width  int    `json:"width"`
	Height int    `json:"height"`
	Steps  int    `json:"steps"`
	Camera string `json:"camera"`
}

func (f Film) job(look Look) (job film.Job, err error) {
	job = film.Job{Output: f.Output, Title: f.Title, From: f.From, To: f.To, FPS: f.FPS, Seconds: f.Duration, Move: film.Move(f.Move)}
	if len(f.Via) > 0 {
		job.Move, job.Cameras = cmp.Or(job.Move, film.Through), make([]view.Camera, len(f.Via))
	}
	if job.Width, job.Height, err = look.size(); err != nil || f.Frames == "" {
		return job, err
	}
	first, end, isRange := strings.Cut(f.Frames, ":")
	a, errA := strconv.ParseUint(cmp.Or(first, "0"), 10, 30)
	b, errB := strconv.ParseUint(cmp.Or(end, "1000000000"), 10, 30)
	if !isRange || errA != nil || errB != nil || a >= b {
		return job, bad(fmt.Errorf("--frames %q must be A:B, from 0 and with B above A, which is left out", f.Frames))
	}
	job.First, job.End = int(a), int(b)
	return job, nil
}

// Export draws a still, a film or slides, with no display.
func (c Command) Export(ctx context.Context, look Look, f Film) error {
	job, err := f.job(look)
	if err != nil {
		return err
	}
	inputs := append([]string{c.Input, look.Lesson}, f.Via...)
	// This first look at the job spares a long read before a plain mistake.
	early := job
	if err := early.Prepare(view.Style{Transparent: look.Transparent}, inputs...); err != nil {
		return bad(err)
	}
	s, request, err := c.subject(ctx, &look, &job)
	if err != nil {
		return err
	}
	defer s.Close()
	v, err := startingView(s, request)
	if err != nil {
		return err
	}
	if err := errors.Join(job.Prepare(v.Style, inputs...), readCameras(f.Via, s.Points, job.Cameras)); err != nil {
		return bad(err)
	}
	t, unfinished, err := c.record(ctx, s)
	if err != nil {
		return err
	}
	if err := locate(t, &v, request, &job, s.View != nil); err != nil {
		return bad(err)
	}
	bar := c.progress()
	job.Progress = func(done, total int) { bar.set(done, total, func() string { return "drawing" }) }
	frames, err := film.Export(ctx, t, v, job)
	if bar.clear(); err != nil {
		if _, isRequest := errors.AsType[film.RequestError](err); isRequest {
			return bad(err)
		}
		return err
	}
	text := fmt.Sprintf("wrote %s: %dx%d, %d %s\n", f.Output, job.Width, job.Height, frames, map[bool]string{true: "frame", false: "frames"}[frames == 1])
	return errors.Join(show(c, exportReport{f.Output, frames, job.Width, job.Height, t.Len(), v.Camera.String()}, text), unfinished)
}

// subject opens the input or the chapter, and gives the job what that knows.
func (c Command) subject(ctx context.Context, look *Look, job *film.Job) (s *source.Source, request view.Request, err error) {
	lesson, s, err := c.lesson(look)
	switch {
	case err != nil:
		return nil, request, err
	case lesson != nil:
		request = lesson.Request(look.Chapter - 1)
		if probe := *job; probe.Prepare(view.Style{}) == nil && probe.IsFilm() {
			job.From = cmp.Or(job.From, lesson.Chapters[look.Chapter-1].Settings["from"])
			job.To = cmp.Or(job.To, request.At)
		}
	case c.Input == "":
		return nil, request, bad(errors.New("export needs an INPUT, or a --chapter"))
	default:
		if s, err = c.open(ctx); err != nil {
			return nil, request, err
		}
	}
	if job.Columns = s.Columns; s.View != nil && job.Width == 0 {
		job.Width, job.Height, job.Scale = s.View.Width, s.View.Height, s.View.Scale
	} else if s.View != nil && s.View.Width > 0 && s.View.Height > 0 {
		job.Scale = s.View.Scale * min(float64(job.Width)/float64(s.View.Width), float64(job.Height)/float64(s.View.Height))
	}
	return s, look.over(request), nil
}

func readCameras(paths []string, points engine.Points, cameras []view.Camera) error {
	for i, path := range paths {
		s, err := source.Open(path, scenes.Options{})
		if err != nil {
			return err
		}
		if s.Close(); s.View == nil {
			return fmt.Errorf("--via %s is not a view file", path)
		}
		if cameras[i] = s.View.View.Camera; cameras[i].Check(points) != nil || s.Points.Len() != points.Len() {
			return fmt.Errorf("--via %s is a view of another input", path)
		}
	}
	return nil
}

// record returns the whole timeline. A run that ends on its budget can still be drawn, and is then unfinished.
func (c Command) record(ctx context.Context, s *source.Source) (t *timeline.Timeline, unfinished, err error) {
	bar, isTrace := c.progress(), s.Trace != nil
	s.Options = bar.watch(s)
	recording, err := s.Record(ctx, false)
	if err != nil {
		return nil, nil, bad(err)
	}
	err = recording.Wait()
	bar.clear()
	_, overBudget := errors.AsType[*engine.BudgetError](err)
	switch {
	case errors.Is(err, formats.ErrCutOff):
		c.warn(fmt.Sprintf("warning: %s: %v; it plays up to step %d", s.Name, err, recording.Len()))
	case overBudget:
		unfinished = runFailure(err)
	case err != nil && isTrace:
		return nil, nil, bad(fmt.Errorf("%s: %w", s.Name, err))
	case err != nil:
		return nil, nil, runFailure(err)
	}
	return recording.Timeline, unfinished, nil
}

// locate settles the step and the camera. With nothing asked for, that is the finished result.
func locate(t *timeline.Timeline, v *view.View, request view.Request, job *film.Job, isSaved bool) error {
	if !isSaved {
		v.Step, v.Style.Fine = t.Len(), true
	}
	moves, grain := job.IsFilm() || job.IsSlides(), v.Grain
	if err := request.Locate(t, v); err != nil {
		return err
	}
	if !moves || v.Drill != nil {
		return nil
	}
	if v.Grain = grain; request.At != "" && job.From == "" && job.To == "" {
		// A film of one moment is that insertion, or with a move a tour of it.
		job.From, job.To = strconv.Itoa(t.Stop(grain, t.Units(grain, max(0, v.Step-1)))), strconv.Itoa(v.Step)
		if job.Move != "" {
			job.From = job.To
		}
	}
	if follow := request.Follow(); follow != view.Fixed && job.Move == "" {
		job.Move, v.Camera = film.Move(follow), v.Camera.FitInput(t)
	}
	return nil
}
