package course

import (
	"cmp"
	"strings"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// Staged is a beat on its finished runs.
type Staged struct {
	View  view.View
	Words sheet.Words
	// From is the step to play from, which is the view's own if only its last move is played.
	From int
}

// Stage is what a beat is shown on.
type Stage struct {
	Panes  *pane.Group
	Source *source.Source
	// Request is the beat's, with anything that its viewer has laid over it.
	Request request.Request
	// Guess is where the viewer clicked in answer to the beat's question, if they did.
	Guess *timeline.Place
	// Arrange lays the panes out for a view and its words.
	Arrange func(v view.View, words sheet.Words)
}

// Show finds the beat's view in the first pane's run.
func (b *Beat) Show(stage Stage) (s Staged, err error) {
	t, r := stage.Panes.First().Run, stage.Request
	s.Words = sheet.Words{Title: b.Heading(), Narration: b.Text, Columns: stage.Source.Columns}
	s.View = view.New(t)
	s.View.Style.Shown = s.View.Style.Shown.WithAll(view.PartsNamed(stage.Source.Show), true)
	if err := r.Start(&s.View, stage.Source); err != nil {
		return s, err
	}
	if err := r.Find(t, &s.View); err != nil {
		return s, err
	}
	if b.Asks != nil {
		if s.Words.Verdict, err = b.Asks.stage(t, &s.View, b.Reveals, stage.Guess); err != nil {
			return s, err
		}
	}
	if s.From, err = b.startingStep(t, s.View); err != nil {
		return s, err
	}
	stage.Arrange(s.View, s.Words)
	return s, r.Frame(stage.Panes, &s.View)
}

func (b *Beat) startingStep(t *timeline.Timeline, v view.View) (int, error) {
	switch {
	case b.From == nil || b.Asks != nil:
		return v.Step, nil
	case strings.EqualFold(b.From.String(), cmp.Or(b.Request.At, &timeline.End).String()):
		// The whole of that insertion is played, up to the moment.
		return min(v.Step, int(t.Insertions[max(0, t.InsertionAt(v.Step))].Start)), nil
	}
	end := v.Step
	err := v.GoTo(t, *b.From, false)
	return min(end, v.Step), err
}
