package app

import (
	"context"
	"errors"
	"fmt"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/film"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/view"
)

// open reads a beat's input, with the options that the beat and the flags give it.
func (e *excerpt) open(beat *course.Beat) (*source.Source, request.Request, error) {
	r := e.flags.Over(beat.Request)
	s, err := e.Load(beat)
	if err != nil {
		return nil, r, bad(err)
	}
	if err = s.Vary(r.Run); err == nil {
		_, err = startingView(s, r)
	}
	if err != nil {
		s.Close()
		return nil, r, bad(e.Place(beat, err))
	}
	return s, r, nil
}

// exportBeats draws each beat with its words, as the presenter shows it.
func (c Command) exportBeats(ctx context.Context, e *excerpt, job film.Job) (exported, error) {
	if err := e.flags.Set("present", "yes"); err != nil {
		return exported{}, err
	}
	var beats []film.Beat
	var last *pane.Group
	for i := e.first; i < e.end; i++ {
		beat, err := c.stageBeat(ctx, e, &e.Beats[i], job, last)
		if err != nil {
			return exported{}, err
		}
		beats, last = append(beats, beat), beat.Panes
	}
	return c.draw(beats[len(beats)-1].Scene, job, func(job film.Job) (int, error) {
		return film.ExportLesson(ctx, beats, job)
	})
}

// stageBeat finds a beat's view. It shares the runs of the beat before, where they are the same.
func (c Command) stageBeat(
	ctx context.Context, e *excerpt, beat *course.Beat, job film.Job, last *pane.Group,
) (film.Beat, error) {
	s, r, err := e.open(beat)
	if err != nil {
		return film.Beat{}, err
	}
	defer s.Close()
	s.Points = beat.Points(ctx, s.Points, s.Options)
	var panes *pane.Group
	if last != nil && s.WouldRepeat(r.Versus, last.First().Run, last.Versus) {
		panes = pane.NewGroup(last.Versus, last.Runs()...)
	} else {
		// A run that ends on its budget is what some beats are about.
		if panes, _, err = c.record(ctx, s, r); err != nil {
			return film.Beat{}, err
		}
	}
	staged, err := beat.Show(course.Stage{
		Panes: panes, Source: s, Request: r,
		Arrange: func(v view.View, words sheet.Words) { job.Arrange(film.Scene{Panes: panes, View: v, Words: words}) },
	})
	if err != nil {
		return film.Beat{}, bad(e.Place(beat, err))
	}
	scene := film.Scene{Panes: panes, View: staged.View, Words: staged.Words}
	return film.Beat{Scene: scene, From: staged.From, Follow: r.Follow()}, nil
}

// exportChapter draws a chapter's first beat as a figure, with no words, so that any flag may change it.
func (c Command) exportChapter(ctx context.Context, e *excerpt, f Film, job film.Job) (exported, error) {
	beat := &e.Beats[e.first]
	s, r, err := e.open(beat)
	if err != nil {
		return exported{}, err
	}
	defer s.Close()
	if e.end > e.first+1 {
		c.warn(fmt.Sprintf("note: this draws beat %s alone, with no words. "+
			"For slides, give --chapter all, or --chapter %d-%[2]d",
			beat.Name(), beat.Chapter))
	}
	if job.IsFilm() && job.From == nil {
		job.From = beat.From
	}
	if job.IsFilm() && job.To == nil {
		job.To = r.At
	}
	result, err := c.exportRun(ctx, s, r, inquiry{}, f, job)
	if errors.Is(err, ErrBadInput) {
		err = fmt.Errorf("chapter %d: %w", beat.Chapter, err)
	}
	return result, err
}

// isFigure reports whether the excerpt is drawn as one picture or one run, and not beat by beat.
func (e *excerpt) isFigure(job film.Job) bool {
	hasOwnRange := job.From != nil || job.To != nil || job.Move != "" || e.flags.At != nil
	return e.isChapter && (!job.IsFilm() || hasOwnRange || e.end == e.first+1)
}
