package ui

import (
	"fmt"
	"slices"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/engine"
	"wellspaced/render"
)

// closed is the tutor's beat while the lesson is shut.
const closed = -1

// tutor takes the window through a lesson, one beat at a time.
type tutor struct {
	*shell
	work   *workspace
	editor *editor
	saver  *saver

	lesson *course.Lesson
	beat   int
	before view.Style // to put back when it shuts
	// shown is the beat on screen, which lags while its input loads, and said is its words.
	shown  int
	said   sheet.Words
	staged *document
	guess  *timeline.Place
	// edited keeps each input's edits, so that turning a page never asks or loses them.
	edited map[course.Input]editedInput
}

type editedInput struct {
	points engine.Points
	history
}

// loadedBeat is a beat's input, and whether the lesson itself has moved a point of it.
type loadedBeat struct {
	source  *source.Source
	isMoved bool
}

func (t *tutor) isOpen() bool { return t.beat != closed }

func (t *tutor) current() *course.Beat { return &t.lesson.Beats[t.beat] }

func (t *tutor) words() sheet.Words { return t.said }

func (t *tutor) use(lesson *course.Lesson) (err error) {
	if lesson == nil {
		lesson, err = course.Open("")
	}
	t.lesson = lesson
	t.shown = closed
	t.edited = map[course.Input]editedInput{}
	return err
}

// begin opens the window on a beat.
func (t *tutor) begin(index int) error {
	t.before = t.start.Request.Restyle(t.work.startingStyle(&source.Source{}))
	t.beat = index
	loaded, err := t.loader(index)()
	if err != nil {
		return err
	}
	return t.run(index, loaded)
}

// replace starts another lesson.
func (t *tutor) replace(lesson *course.Lesson) {
	t.close()
	_ = t.use(lesson) // only the built-in one is read there
	t.before = *t.work.style()
	t.turnTo(0)
}

func (t *tutor) toggle() {
	if t.isOpen() {
		t.close()
		return
	}
	t.saver.keepingEdits(func() {
		t.before = *t.work.style()
		t.turnTo(0)
	})
}

func (t *tutor) close() {
	if !t.isOpen() {
		return
	}
	t.keepEdits()
	t.reads++ // a beat that is still loading is not wanted
	t.beat = closed
	t.shown = closed
	t.said = sheet.Words{}
	v := &t.work.lead().View
	v.Question, v.Guess = nil, nil
	v.Style = carried(t.before, v.Style)
}

// carried returns a style with what the viewer chose for the room, which no beat changes.
func carried(style, viewers view.Style) view.Style {
	style.Dark = viewers.Dark
	style.Large = viewers.Large
	style.Present = viewers.Present
	return style
}

func (t *tutor) keepEdits() {
	if t.shown != closed && len(t.editor.undos)+len(t.editor.redos) > 0 {
		t.edited[t.lesson.Beats[t.shown].Input] = editedInput{t.work.setup().points, t.editor.history}
	}
}

// turn moves by a beat, and reports whether there is a lesson to move in.
func (t *tutor) turn(way int) bool {
	if next := t.beat + way; t.isOpen() && next >= 0 && next < len(t.lesson.Beats) {
		t.guess = nil
		t.turnTo(next)
	}
	return t.isOpen()
}

func (t *tutor) turnTo(index int) {
	t.keepEdits()
	t.beat = index
	edits := t.editor.edits
	inBackground(t.shell, t.loader(index), func(loaded loadedBeat) {
		if t.editor.edits != edits && t.shown != closed { // they came too late for the loader
			t.turnTo(index)
			return
		}
		if err := t.run(index, loaded); err != nil {
			t.dialogs.fail(err)
		}
	})
}

// loader returns what reads a beat's input. That may run on another goroutine.
func (t *tutor) loader(index int) func() (loadedBeat, error) {
	lesson, beat := t.lesson, &t.lesson.Beats[index]
	edited, isEdited := t.edited[beat.Input]
	options := t.requestOf(beat).Run
	return func() (loadedBeat, error) {
		s, err := lesson.Load(beat)
		if err != nil {
			return loadedBeat{}, err
		}
		if isEdited {
			s.Close()
			s.Points = edited.points
		}
		given := s.Points
		s.Points = beat.Points(t.ctx, given, options.Apply(s.Options))
		return loadedBeat{s, !slices.Equal(given.Coords, s.Points.Coords)}, nil
	}
}

// requestOf lays the flags that the window was opened with over a beat's own settings.
func (t *tutor) requestOf(beat *course.Beat) request.Request {
	if t.start.Beat == 0 {
		return beat.Request
	}
	flags := t.start.Request
	flags.At = nil
	flags.Camera = nil
	flags.Grain = ""
	return flags.Over(beat.Request)
}

// run shows a beat: at once if its runs are those on screen, and else once they have ended.
func (t *tutor) run(index int, loaded loadedBeat) error {
	beat, s := &t.lesson.Beats[index], loaded.source
	r := t.requestOf(beat)
	if t.isRunning(s, r) {
		s.Close()
		t.play(index, t.work.lead().View.Camera)
		return nil
	}
	var departure view.Camera
	isSameInput := t.shown != closed && t.lesson.Beats[t.shown].Input == beat.Input
	if isSameInput {
		departure = t.work.lead().View.Camera
	}
	viewers := t.before
	if t.work.doc != nil {
		viewers = *t.work.style()
	}
	adopted := func() {
		t.shown = index
		t.staged = nil
		t.editor.history = history{}
		if !loaded.isMoved {
			t.editor.history = t.edited[beat.Input].history
		}
		t.said = sheet.Words{Title: beat.Heading(), Narration: beat.Text}
		*t.work.style() = carried(*t.work.style(), viewers)
		t.say("")
	}
	locate := func() {
		if departure.Check(s.Points) != nil {
			departure = t.work.lead().View.Camera
		}
		if t.shown == index {
			t.play(index, departure)
		}
	}
	if err := t.work.open(opening{source: s, request: r, adopted: adopted, locate: locate}); err != nil {
		return t.lesson.Place(beat, err)
	}
	return nil
}

func (t *tutor) isRunning(s *source.Source, r request.Request) bool {
	doc := t.work.doc
	if t.shown == closed || t.work.next != nil || !doc.settled || s.Name != doc.source.Name {
		return false
	}
	varied := *s
	varied.Options = r.Run.Apply(s.Options)
	return varied.WouldRepeat(r.Versus, doc.runs[0].Timeline, doc.versus)
}

// find stages a beat on the runs in the panes. If an edit has taken its moment away, it says so.
func (t *tutor) find(index int) course.Staged {
	beat := &t.lesson.Beats[index]
	panes := t.work.panes
	viewers := *t.work.style()
	panes.HandTo(panes.First())
	staged, err := beat.Show(course.Stage{
		Panes: panes, Source: t.work.doc.source, Request: t.requestOf(beat), Guess: t.guess,
		Arrange: func(v view.View, words sheet.Words) {
			*t.work.style() = carried(v.Style, viewers)
			t.work.arrange(words)
		},
	})
	if err != nil {
		staged.View = view.New(panes.First().Run)
		staged.View.Step = panes.First().Run.Len()
		staged.From = staged.View.Step
		if len(t.editor.undos) > 0 {
			t.say(fmt.Sprintf("With the points as edited, %v. Ctrl+Z undoes an edit.", err))
		} else {
			t.dialogs.fail(t.lesson.Place(beat, err))
		}
	}
	staged.View.Style = carried(staged.View.Style, viewers)
	t.shown = index
	t.said = staged.Words
	t.staged = t.work.doc
	return staged
}

// play flies from where the camera was, so that the hall sees where it goes, and then shows the action.
func (t *tutor) play(index int, departure view.Camera) {
	staged := t.find(index)
	lead, follow := t.work.lead(), t.lesson.Beats[index].Request.Follow()
	lead.Player.Reset()
	lead.View = staged.View
	lead.View.Camera, lead.View.Phase = departure, 0
	lead.Camera.Reset(follow)
	switch {
	case lead.View.Drill != nil:
		lead.Player.StayInDrill()
	case staged.From < staged.View.Step:
		lead.View.Step = staged.From
		lead.Player.PlayTo(staged.View)
	}
	lead.Camera.FlyFirst(staged.View.Camera)
}

// keepQuestion poses a question again after an edit, since its answer may have changed.
func (t *tutor) keepQuestion() {
	doc := t.work.doc
	if !t.isOpen() || t.shown != t.beat || t.staged == nil || t.staged == doc || !doc.settled {
		return
	}
	t.staged, t.said.Verdict = doc, ""
	if beat := t.current(); beat.Asks != nil && !beat.Reveals {
		camera := t.work.lead().View.Camera
		v := t.find(t.beat).View
		v.Camera = camera
		t.work.lead().View, t.dirty = v, true
	}
}

// reframe shows the beat again, for a stage of another shape.
func (t *tutor) reframe() {
	if t.isOpen() && t.shown == t.beat && t.work.doc.settled {
		t.play(t.beat, t.work.lead().View.Camera)
	}
}

// answer takes a click as the answer to a question, and reports whether one was waiting.
func (t *tutor) answer(at render.Point) bool {
	lead := t.work.lead()
	if !t.isOpen() || t.shown != t.beat || lead.View.Question == nil || t.current().Asks.ByDragging {
		return false
	}
	t.guess = new(lead.Aim().PlaceAt(at))
	t.turnTo(t.beat + 1)
	return true
}

func (t *tutor) goToChapter(index int) {
	turn := func() {
		t.guess = nil
		t.turnTo(t.lesson.Chapters[index].First)
	}
	if t.isOpen() {
		turn()
		return
	}
	t.saver.keepingEdits(func() {
		t.before = *t.work.style()
		turn()
	})
}

func (t *tutor) showMenu() {
	const rowHeight = 30
	t.dialogs.show(&dialog{title: "Chapters", width: 780, body: func(c *widget.Column) {
		rows := (len(t.lesson.Chapters) + 1) / 2
		height := min(rowHeight*c.Scale, (float64(t.input.Height)-130*c.Scale)/float64(rows))
		for i, chapter := range t.lesson.Chapters {
			r := render.Rect{X: c.X + float64(i/rows)*c.W/2, Y: c.Y + float64(i%rows)*height, W: c.W/2 - 6*c.Scale, H: height}
			colour := c.Button(r, widget.Button{
				Name: chapter.Title, Quiet: true, On: t.isOpen() && t.current().Chapter == i+1,
				Click: func() {
					t.dialogs.close()
					t.goToChapter(i)
				},
			})
			c.Write(r.X+8*c.Scale, r.Centre().Y, fmt.Sprint(i+1), render.Bold, 14, colour)
			title := c.Fit(chapter.Title, render.Regular, 14, r.W-42*c.Scale)
			c.Write(r.X+36*c.Scale, r.Centre().Y, title, render.Regular, 14, colour)
		}
		c.Y += float64(rows)*height + 8*c.Scale
	}})
}

func (t *tutor) drawControls(c *widget.Column) {
	if !t.isOpen() {
		return
	}
	beat := t.current()
	chapter := t.lesson.Chapters[beat.Chapter-1]
	button := func(label, tip string, way int) widget.Button {
		b := widget.Button{Label: label, Tip: tip}
		if next := t.beat + way; next >= 0 && next < len(t.lesson.Beats) {
			b.On, b.Click = way > 0, func() { t.turn(way) }
		}
		return b
	}
	place := fmt.Sprintf("Chapter %d of %d, beat %d of %d",
		beat.Chapter, len(t.lesson.Chapters), beat.Number, chapter.End-chapter.First)
	c.Fold(place, true, nil)
	c.Row("", button("Back", "PageUp", -1), button("Replay", "", 0), button("Next", "PageDown", 1))
	c.Row("", widget.Button{Label: "Chapters…", Tip: "Go to a chapter (M)", Click: t.showMenu})
	c.Take(4)
}
