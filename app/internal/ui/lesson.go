package ui

import (
	"cmp"
	"strconv"
	"strings"

	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

type lessonState struct {
	*source.Lesson
	chapter int        // -1 when it is shut
	before  view.Style // to put back then
}

func (e *Explorer) useLesson(lesson *source.Lesson) (err error) {
	if lesson == nil {
		lesson, err = source.OpenLesson("")
	}
	e.lesson = lessonState{Lesson: lesson, chapter: -1, before: e.view.Style}
	return err
}

func (e *Explorer) toggleLesson() {
	if e.lesson.chapter < 0 {
		e.lesson.before = e.view.Style
		e.turnTo(0)
		return
	}
	e.lesson.chapter, e.view.Style.Shown = -1, e.lesson.before.Shown
}

// turnPage is a presenter's clicker: it steps, or in a lesson turns the page.
func (e *Explorer) turnPage(way int) {
	if next := e.lesson.chapter + way; e.lesson.chapter < 0 {
		e.step(way)
	} else if next >= 0 && next < len(e.lesson.Chapters) {
		e.turnTo(next)
	}
}

func (e *Explorer) turnTo(index int) {
	e.keepingEdits(func() {
		e.lesson.chapter = index
		e.load(func() (*source.Source, error) { return e.lesson.Open(index) }, func(s *source.Source) error { return e.showChapter(index, s) })
	})
}

func (e *Explorer) openFirstChapter(index int) error {
	s, err := e.lesson.Open(index)
	if err != nil {
		return err
	}
	e.view.Style.Dark, e.view.Style.Large = e.start.Request.Theme == "dark", e.start.Request.Large
	return e.showChapter(index, s)
}

// showChapter plays from the chapter's "from" to its "at", or else animates that one moment.
func (e *Explorer) showChapter(index int, s *source.Source) error {
	request, from := e.lesson.Request(index), e.lesson.Chapters[index].Settings["from"]
	style := view.DefaultStyle()
	style.Dark, style.Large = e.view.Style.Dark, e.view.Style.Large
	e.lesson.chapter, e.view.Style, e.side.shown, e.side.tab, e.side.scroll = index, style, true, explainTab, 0
	if err := e.open(s, request, false); err != nil {
		return e.lesson.Place(index, err)
	}
	opening := cmp.Or(e.next, e.doc)
	locate := opening.finish
	opening.finish = func() {
		locate()
		t, end := e.timeline(), e.view.Step
		if e.view.Phase = 0; e.view.Drill != nil {
			e.player.pinned = timeline.ByEvent
		}
		if from != "" {
			if err := e.view.GoTo(t, from, false); err != nil {
				e.fail(e.lesson.Place(index, err))
				return
			}
			if strings.EqualFold(from, request.At) { // the whole of that insertion, up to the moment
				e.view.Step = int(t.Insertions[max(0, t.InsertionAt(end))].Start)
			}
			e.player.playing, e.player.stopAt, e.player.clock = true, end, 0
		}
		// The camera arrives from the whole view, so that the hall sees where it goes.
		target := e.view.Followed(t, e.camera.follow)
		if name, _ := request.Framing(); name != "" {
			e.view.Camera = e.view.Camera.FitInput(t)
			if e.flyTo(target); e.camera.flight != nil {
				e.camera.flight.holdsTime = true
			}
		}
	}
	return nil
}

func (e *Explorer) drawLesson(c *widget.Column) {
	index, chapters := e.lesson.chapter, e.lesson.Chapters
	if index < 0 {
		return
	}
	turn := func(label string, way int) widget.Button {
		b := widget.Button{Label: label, On: way > 0 && index+1 < len(chapters)}
		if index+way >= 0 && index+way < len(chapters) {
			b.Click = func() { e.turnTo(index + way) }
		}
		return b
	}
	c.Fold("Chapter "+strconv.Itoa(index+1)+" of "+strconv.Itoa(len(chapters)), true, nil)
	c.Row("", turn("Back", -1), turn("Replay", 0), turn("Next", 1))
	c.Take(4)
	c.Paragraph(chapters[index].Title, render.Bold, 19, c.Theme.Ink)
	for _, paragraph := range chapters[index].Paragraphs {
		c.Take(7)
		c.Paragraph(paragraph, render.Regular, 15, c.Theme.Ink)
	}
	c.Take(12)
}
