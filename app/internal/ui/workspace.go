package ui

import (
	"errors"
	"slices"
	"strings"
	"time"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

const (
	// A new run gets this long to finish within the frame that started it,
	quickRun = 12 * time.Millisecond
	// and this many seconds before it replaces the old one unfinished.
	patience = 0.3
)

// workspace holds the document on screen, its panes, and the one that will take its place.
type workspace struct {
	*shell
	doc   *document
	panes *pane.Group
	next  *successor
	// released says that the window has let go of doc, whose successor has started.
	released bool
}

// successor is a document that has started, and is not yet on screen.
type successor struct {
	*document
	isNewInput bool
	waited     float64
	adopt      func() // puts its runs in the panes
}

func (w *workspace) lead() *pane.Pane { return w.panes.Lead() }

func (w *workspace) style() *view.Style { return &w.lead().View.Style }

func (w *workspace) holdStill(use func()) { w.doc.holdStill(use) }

// latest returns the document that edits and options build on.
func (w *workspace) latest() *document {
	if w.next != nil {
		return w.next.document
	}
	return w.doc
}

func (w *workspace) arrange(words sheet.Words) {
	words.Columns = w.doc.source.Columns
	if !w.style().Present {
		words.Title = "" // the top bar has it
	}
	w.sheet.Words = words
	w.sheet.Arrange(w.stage, w.panes)
}

// succeed makes a document the next, and lets go of those that it outdates.
func (w *workspace) succeed(next *successor) {
	switch {
	case w.doc == nil:
		w.doc = next.document
		w.holdStill(next.adopt)
		return
	case w.next != nil:
		next.waited = w.next.waited
		w.next.release()
	case !w.released:
		w.doc.release()
	}
	w.next, w.released = next, true
}

// adoptNext reports whether another document has come on screen. No document may be held still.
func (w *workspace) adoptNext() bool {
	next := w.next
	if next == nil {
		return false
	}
	select {
	case <-next.ended:
	case <-time.After(quickRun):
		next.waited += w.input.Seconds
		if next.waited < patience {
			return false
		}
	}
	old := w.doc
	w.doc, w.next = next.document, nil
	w.released, w.dirty = false, true
	old.holdStill(func() { w.holdStill(next.adopt) })
	w.holdStill(func() {
		w.noticeGrowth()
		w.lead().Aim()
	})
	return true
}

func (w *workspace) noticeGrowth() {
	d := w.doc
	steps, isFinished := d.progress()
	w.dirty = w.dirty || d.seen != steps
	d.seen = steps
	for _, p := range w.panes.Panes() {
		p.Growing = !isFinished
	}
	if !isFinished || d.settled || w.input.Width == 0 {
		return
	}
	d.settled, w.dirty = true, true
	w.lead().Player.Tick(0)
	if d.finish != nil {
		w.sheet.Arrange(w.stage, w.panes)
		d.finish()
	} else {
		w.showWhyItEnded()
	}
}

// showWhyItEnded goes to the place where a run outgrew its budget, or where its graph went wrong.
func (w *workspace) showWhyItEnded() {
	for _, p := range w.panes.Panes() {
		index := slices.IndexFunc(w.doc.runs, func(r *timeline.Recording) bool { return r.Timeline == p.Run })
		run := w.doc.runs[index]
		_, isOverBudget := errors.AsType[*engine.BudgetError](run.Err)
		if p.View.Style.Unrefined || (!isOverBudget && run.Violation == nil) {
			continue
		}
		w.panes.HandTo(p)
		p.Player.Seek(run.Len())
		p.View.Grain = timeline.ByEvent
		if isOverBudget {
			p.ShowMark(view.Runaway(p.Run))
			return
		}
		p.Player.Seek(run.Violation.Step)
		p.View.Selected = run.NodeOf(int(run.Violation.Vertex), p.View.Step)
		p.Camera.FlyTo(w.panes.Framing(p.View, view.FollowAction))
		return
	}
}

func (w *workspace) tick() {
	lead := w.lead()
	played, flew := lead.Player.Tick(w.input.Seconds), lead.Camera.Tick(w.input.Seconds)
	w.dirty = w.dirty || played || flew
	if lead.Player.Broke() {
		w.say("Stopped at a breakpoint")
	}
}

// opening is an input to show.
type opening struct {
	source  *source.Source
	request request.Request
	playing bool
	// adopted is called as it comes on screen. If locate is set, it finds the view once the runs have ended.
	adopted, locate func()
}

// startingStyle carries the style over to another input, but for what suited only the last.
func (w *workspace) startingStyle(s *source.Source) view.Style {
	style := view.DefaultStyle()
	style.Shown = style.Shown.WithAll(view.Parts{view.Pseudocode, view.Tree, view.Inspector}, true)
	if w.doc == nil {
		style.Dark = w.start.Profile.Settings().Dark
	} else {
		style = *w.style()
		style.CutAxis = 0
		style.CutAt = 0
		style.Isolate = false
		if style.Column != nil {
			style.ColourBy, style.Column = "", nil
		}
		style.Shown = style.Shown.WithAll(view.PartsNamed(w.doc.source.Show), false)
	}
	style.Shown = style.Shown.WithAll(view.PartsNamed(s.Show), true)
	style.Slice = view.DefaultSlice(s.Points.Dim)
	return style
}

// startingView applies all of a request that needs no run.
func (w *workspace) startingView(s *source.Source, r request.Request) (view.View, error) {
	v := view.New(timeline.New(engine.Settings{}, s.Points))
	v.Style = w.startingStyle(s)
	if s.View != nil {
		v = s.View.View
	}
	s.Dress(&v.Style)
	return v, r.Start(&v, s)
}

// open shows a new input.
func (w *workspace) open(o opening) error {
	s, own := o.source, o.source.Options
	fresh, viewErr := w.startingView(s, o.request)
	optionsErr := s.Vary(o.request.Run)
	versus, versusErr := s.Versus(o.request.Versus)
	if err := errors.Join(viewErr, optionsErr, versusErr); err != nil {
		s.Close()
		return err
	}
	doc, err := newDocument(w.ctx, s, versus, w.start.Verify)
	if err != nil {
		return err
	}
	doc.own, doc.finish = own, o.locate
	// Anything that names a step or a vertex waits for the run.
	if o.locate == nil && (s.View != nil || o.request.NeedsRun()) {
		doc.finish = func() { w.locate(o.request, fresh) }
	}
	w.succeed(&successor{document: doc, isNewInput: true, adopt: func() {
		w.showFresh(doc, fresh, o.request)
		if o.playing && doc.finish == nil && !w.lead().View.IsOfExhibit() {
			w.lead().Player.Toggle()
		}
		w.say(readingNotes(s))
		if o.adopted != nil {
			o.adopted()
		}
	}})
	return nil
}

// showFresh gives a new input panes of its own, at the start of its run.
func (w *workspace) showFresh(doc *document, v view.View, r request.Request) {
	old := w.panes
	w.panes = pane.NewGroup(doc.versus, source.Timelines(doc.runs)...)
	lead, follow := w.lead(), r.Follow()
	if old != nil {
		lead.Player.Breaks = old.Lead().Player.Breaks
	}
	v.Step, v.Selected = 0, timeline.None
	v.Drill, v.Bookmark = nil, nil
	v.Camera, _ = r.Adjust(v.Camera, doc.source.Points) // Start has tried it
	if r.Camera == nil && doc.source.View == nil {
		follow = view.FollowLayers
	}
	lead.View = v
	lead.Camera.Reset(follow)
}

func (w *workspace) locate(r request.Request, v view.View) {
	if saved := w.doc.source.View; saved != nil && saved.SecondLeads && w.panes.Follower() != nil {
		w.panes.HandTo(w.panes.Follower())
	}
	if err := r.Locate(w.panes, &v); err != nil {
		w.dialogs.fail(err)
		return
	}
	lead := w.lead()
	lead.Player.Pause()
	lead.View, lead.Player.Frozen = v, v.Phase < 1
	if v.Drill != nil && r.At == nil {
		lead.Player.StayInDrill()
	}
}

// readingNotes says how an input was read.
func readingNotes(s *source.Source) string {
	const maxNamed = 12
	if strings.HasPrefix(s.Name, scenes.Prefix) || s.View != nil || len(s.Columns) > maxNamed {
		return strings.Join(s.Notes, "; ")
	}
	columns := "Read columns " + strings.Join(s.Columns, ", ")
	return strings.Join(append([]string{columns}, s.Notes...), "; ")
}

// setup is all that decides the runs.
type setup struct {
	points  engine.Points
	options engine.Options
	versus  variant.Variant
}

func (w *workspace) setup() setup {
	d := w.latest()
	return setup{d.source.Points, d.source.Options, d.versus}
}

// rerun starts again on the same input, changed, and returns to a moment.
func (w *workspace) rerun(to setup, moment pane.Moment) error {
	if w.next != nil && w.next.isNewInput {
		return errors.New("another input is still opening")
	}
	s := w.latest().source.Edited(to.points)
	s.Options = to.options
	return w.rerunOn(s, to.versus, moment)
}

// rerunOn keeps the panes and their camera for another version of the input.
func (w *workspace) rerunOn(s *source.Source, versus variant.Variant, moment pane.Moment) error {
	if _, err := s.Versus(&versus); err != nil {
		return err
	}
	doc, err := newDocument(w.ctx, s, versus, w.start.Verify)
	if err != nil {
		return err
	}
	doc.own, doc.origin = w.latest().own, w.latest().origin
	w.succeed(&successor{document: doc, adopt: func() {
		if len(doc.runs) == 1 {
			w.panes.HandTo(w.panes.First())
		}
		lead := w.lead()
		centre := lead.View.Camera.Centre(lead.Run)
		w.panes.Show(doc.versus, source.Timelines(doc.runs)...)
		lead.Growing = true
		if err := s.FillColumn(&lead.View.Style); err != nil { // a reloaded file has lost the column
			lead.View.Style.ColourBy = ""
		}
		lead.Camera.Recentre(centre)
		lead.Player.Resume(moment)
	}})
	return nil
}

// change reruns at the same moment, unless nothing has changed.
func (w *workspace) change(edit func(s *setup)) error {
	was, now := w.setup(), w.setup()
	edit(&now)
	before, _ := was.options.Resolve(was.points) // it is running
	after, err := now.options.Resolve(now.points)
	if err != nil || (before == after && was.versus.String() == now.versus.String()) {
		return err
	}
	return w.rerun(now, w.lead().Moment(timeline.None))
}

func (w *workspace) toggle(part view.Part) {
	style := w.style()
	style.Shown = style.Shown.With(part, !style.Shown.Has(part))
}

func (w *workspace) openDrill(node int32) {
	if !w.lead().Player.OpenDrill(node) {
		w.say("Click a cell first. Only one that has been solved has an ellipsoid run, and a cage's never are.")
	}
}
