package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/ui"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/window"
	"wellspaced/engine"
)

// Look is how a picture is asked for. Its text is that of the flags of the same
// names, and what is empty takes its default.
type Look struct {
	At, Grain, Camera string
	Theme, Cells      string
	Show, Hide        []string
	Select            string
	Shrink, Cut       string
	Slice, Shift      string
	Transparent       bool
	Solid, Isolate    bool
	Large             bool
	Iteration         int

	Size    string
	Lesson  string // a file, or empty for the built-in lesson
	Chapter int    // from 1, in place of an input
}

// over returns a chapter's request with the look laid over it.
func (l Look) over(r view.Request) view.Request {
	return view.Request{
		At: cmp.Or(l.At, r.At), Grain: cmp.Or(l.Grain, r.Grain), Camera: cmp.Or(l.Camera, r.Camera), Theme: l.Theme, Cells: cmp.Or(l.Cells, r.Cells),
		Show: append(r.Show, l.Show...), Hide: append(r.Hide, l.Hide...), Select: l.Select, Shrink: l.Shrink, Cut: l.Cut, Slice: l.Slice, Shift: l.Shift,
		Transparent: l.Transparent, Solid: l.Solid, Isolate: l.Isolate, Large: l.Large, Iteration: l.Iteration,
	}
}

func (l Look) size() (width, height int, err error) {
	if l.Size == "" {
		return 0, 0, nil
	}
	w, h, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(l.Size), "×", "x"), "x")
	width, _ = strconv.Atoi(w)
	if height, _ = strconv.Atoi(h); width < 1 || height < 1 || max(width, height) > 8192 {
		return 0, 0, bad(fmt.Errorf("--size %q must be a width and a height of at most 8192, as in 1920x1080", l.Size))
	}
	return width, height, nil
}

// lesson opens the lesson and its chapter, if the look names either.
func (c Command) lesson(l *Look) (*source.Lesson, *source.Source, error) {
	if l.Lesson == "" && l.Chapter == 0 {
		return nil, nil, nil
	}
	if c.Input != "" {
		return nil, nil, bad(errors.New("a lesson's chapter has its own input, so give one or the other"))
	}
	lesson, err := source.OpenLesson(l.Lesson)
	if err != nil {
		return nil, nil, bad(err)
	}
	l.Chapter = cmp.Or(l.Chapter, 1)
	s, err := lesson.Open(l.Chapter - 1)
	if err == nil {
		err = s.Override(c.Options)
	}
	return lesson, s, bad(err)
}

// startingView returns a source's own view, or else the default, with a request's style.
func startingView(s *source.Source, request view.Request) (view.View, error) {
	v := view.New(timeline.New(engine.Settings{}, s.Points))
	if v.Style.Shown, _ = v.Style.Shown.WithNamed(s.Show, true); s.View != nil {
		v = s.View.View
	}
	return v, bad(request.Style(&v, s.Points))
}

// View opens the window. With everyStep it verifies the graph after each insertion.
func (c Command) View(ctx context.Context, look Look, paused, everyStep bool) error {
	width, height, err := look.size()
	if err != nil {
		return err
	}
	start := ui.Start{Reading: c.Reading, Request: look.over(view.Request{}), Verify: everyStep, Paused: paused}
	if start.Lesson, start.Source, err = c.lesson(&look); err != nil {
		return err
	}
	if start.Chapter = look.Chapter; start.Source == nil {
		c.Input = cmp.Or(c.Input, source.Default)
		if start.Source, err = c.open(ctx); err != nil {
			return err
		}
	}
	if _, err := startingView(start.Source, start.Request); err != nil {
		return err
	}
	if err = window.Open(ctx, start, width, height); errors.Is(err, window.ErrNoDisplay) {
		return fmt.Errorf("%w. These need none:\n  explorer run INPUT -o result.json\n  explorer export INPUT -o frame.png", err)
	}
	return err
}
