package ui

import (
	"errors"
	"fmt"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/words"
)

// watchInterval is the seconds between looks at the open file. Looking works on
// every disk and share, and follows a file that an editor replaces by renaming.
const watchInterval = 0.4

// watcher reloads the open file when it changes.
type watcher struct {
	*opener
	waited    float64
	isLooking bool
	// last is the file as last seen. It is read only once it has stopped changing.
	last Origin
}

// watched returns the origin of what is on screen, or nil while that should be left alone.
func (w *watcher) watched() *Origin {
	switch {
	case w.work.next != nil || w.dialogs.isOpen() || w.input.Primary:
		return nil
	case w.tutor.isOpen():
		return w.lessonOrigin
	}
	return w.work.doc.origin
}

func (w *watcher) tick() {
	w.waited += w.input.Seconds
	origin := w.watched()
	if w.isLooking || w.waited < watchInterval || origin == nil || !origin.IsFile() {
		return
	}
	w.waited, w.isLooking = 0, true
	go w.look(origin, *origin, w.last)
}

// look runs in the background, on a copy of the origin that is shown.
func (w *watcher) look(shown *Origin, was, last Origin) {
	now := was.Stamped()
	if now.isAs(was) || !now.isAs(last) {
		w.quietly(func() { w.last, w.isLooking = now, false })
		return
	}
	result, err := now.read()
	isWhole := now.Stamped().isAs(now)
	w.later(func() {
		w.isLooking = false
		if isWhole && w.watched() == shown {
			shown.stamp = now.stamp
			w.reload(result, err)
		} else if result.source != nil {
			result.source.Close() // the next look tries again
		}
	})
}

func (w *watcher) hasEdits() bool {
	return w.editor.unsaved || len(w.editor.undos) > 0 || (w.tutor.isOpen() && len(w.tutor.edited) > 0)
}

func (w *watcher) reload(result opened, err error) {
	name := shortName(result.origin.Name)
	if w.hasEdits() {
		w.say(name + " has changed on disk. Your edits stay: Ctrl+O opens it afresh.")
		if result.source != nil {
			result.source.Close()
		}
		return
	}
	switch {
	case err != nil:
	case result.unsettled != nil:
		err = result.unsettled
	case w.tutor.isOpen() != (result.lesson != nil):
		err = errors.New("it is now another kind of file")
	case result.lesson != nil:
		w.reloadLesson(result.lesson)
	default:
		err = w.reloadPoints(result)
	}
	if err != nil {
		w.say(fmt.Sprintf("%s has changed on disk, but this is still the version before: %v", name, err))
	}
}

// reloadLesson stays on the same beat of the same chapter, as nearly as it can.
func (w *watcher) reloadLesson(lesson *course.Lesson) {
	was := w.tutor.current()
	chapter := lesson.Chapters[min(was.Chapter, len(lesson.Chapters))-1]
	_ = w.tutor.use(lesson) // only the built-in one is read there
	w.tutor.turnTo(min(chapter.First+was.Number, chapter.End) - 1)
}

// reloadPoints keeps the camera, the moment, and any options that were changed in the window.
func (w *watcher) reloadPoints(result opened) error {
	s, old := result.source, w.work.doc
	count := words.Count(s.Points.Len(), "point", "points")
	news := fmt.Sprintf("Reloaded %s: %s. %s", shortName(result.origin.Name), count, readingNotes(s))
	announce := func() { w.say(news) }
	if s.Points.Dim != old.source.Points.Dim { // no camera suits both
		w.showPoints(result, announce)
		return nil
	}
	own := s.Options
	err := s.Vary(variant.Between(old.own, old.source.Options))
	if err == nil {
		err = w.work.rerunOn(s, old.versus, w.work.lead().Moment(timeline.None))
	}
	if err != nil {
		s.Close()
		return err
	}
	w.work.latest().own, w.editor.history = own, history{}
	announce()
	return nil
}
