package ui

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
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

// document is an input and a run on it.
type document struct {
	*timeline.Recording
	source *source.Source
	stop   context.CancelFunc
	ctx    context.Context

	waited   float64
	seen     int // steps, when last drawn
	settled  bool
	adopt    func(old *document) // as it comes on screen
	finish   func()              // when its run ends
	findings []diagnose.Finding
	searched bool // for findings, though they may not be in yet
}

func (d *document) name() string {
	if scene, isScene := strings.CutPrefix(d.source.Name, scenes.Prefix); isScene {
		return strings.Split(scene, ",")[0]
	}
	return filepath.Base(d.source.Name)
}

// latest returns the source that edits and options build on.
func (e *Explorer) latest() *source.Source {
	if e.next != nil {
		return e.next.source
	}
	return e.doc.source
}

// run starts a document, and cancels any other run.
func (e *Explorer) run(s *source.Source, adopt func(old *document), finish func()) error {
	ctx, stop := context.WithCancel(e.ctx)
	recording, err := s.Record(ctx, e.start.Verify)
	if err != nil {
		stop()
		return err
	}
	next := &document{Recording: recording, source: s, ctx: ctx, stop: stop, adopt: adopt, finish: finish}
	if e.next != nil {
		e.next.stop()
		next.waited = e.next.waited
	}
	if e.next = next; e.doc == nil {
		e.doc, e.next = next, nil
		e.withDocument(func() { adopt(nil) })
	} else {
		e.doc.stop()
	}
	return nil
}

func (e *Explorer) adoptNext() {
	if e.next == nil {
		return
	}
	select {
	case <-e.next.Ended():
	case <-time.After(quickRun):
		if e.next.waited += e.input.Seconds; e.next.waited < patience {
			return
		}
	}
	old := e.doc
	e.doc, e.next, e.dirty = e.next, nil, true
	e.sheet.Controls.Target, e.gesture.edge, e.sheet.Regions = nothing, nothing, e.sheet.Regions[:0]
	e.view.Selected, e.view.Drill, e.view.Mark, e.view.Phase = timeline.None, nil, nil, 1
	e.player.rewinding, e.player.marks, e.camera.flight = nil, [2]int{}, nil
	e.withDocument(func() {
		e.doc.adopt(old)
		e.noticeGrowth()
		e.aim()
	})
}

func (e *Explorer) noticeGrowth() {
	d := e.doc
	if d.seen != d.Len() {
		d.seen, e.dirty = d.Len(), true
	}
	if e.player.atEnd {
		e.view.Step = d.Len()
	}
	if !d.Finished || d.settled {
		return
	}
	d.settled, e.dirty = true, true
	if d.finish != nil {
		d.finish()
	}
	if _, overBudget := errors.AsType[*engine.BudgetError](d.Err); overBudget || d.Violation != nil {
		e.seek(d.Len())
		if e.view.Grain = timeline.ByEvent; overBudget {
			e.showMark(view.Runaway(d.Timeline))
		} else {
			e.seek(d.Violation.Step)
			e.view.Selected = d.NodeOf(int(d.Violation.Vertex), e.view.Step)
			e.flyTo(e.view.Followed(d.Timeline, view.FollowAction))
		}
	}
}

// open shows a new input. The style carries over, unless the input is a view file.
func (e *Explorer) open(s *source.Source, request view.Request, playing bool) error {
	fresh := view.New(timeline.New(engine.Settings{}, s.Points))
	fresh.Style, fresh.Style.Slice, fresh.Style.CutAxis, fresh.Style.Isolate = e.view.Style, view.Slice{}, 0, false
	if e.doc != nil { // one scene's overlays do not outlast it
		fresh.Style.Shown, _ = fresh.Style.Shown.WithNamed(e.doc.source.Show, false)
	}
	if fresh.Style.Shown, _ = fresh.Style.Shown.WithNamed(s.Show, true); s.View != nil {
		fresh = s.View.View
	}
	if err := request.Style(&fresh, s.Points); err != nil {
		s.Close()
		return err
	}
	// Anything that names a step or a vertex waits for the run.
	waits := s.View != nil || request.At != "" || request.Select != ""
	return e.run(s, func(*document) {
		e.view, e.edits, e.player = fresh, edits{}, player{playing: playing && !waits, breaks: e.player.breaks, breakAt: timeline.None}
		e.view.Step, e.view.Selected, e.view.Drill, e.view.Bookmark = 0, timeline.None, nil, nil
		if e.camera.follow = request.Follow(); request.Camera == "" && s.View == nil {
			e.camera.follow = view.FollowLayers
		}
		e.camera.taken, e.camera.layer = false, 0
		_, settings := request.Framing()
		e.view.Camera, _ = e.view.Camera.Parse(settings, s.Points) // Style has parsed it
		e.say(strings.Join(slices.Concat(e.columnsUsed(s), s.Notes), "; "))
	}, func() {
		if !waits {
			return
		}
		if err := request.Locate(e.timeline(), &fresh); err != nil {
			e.fail(err)
			return
		}
		e.view, e.player.playing = fresh, false
	})
}

func (e *Explorer) columnsUsed(s *source.Source) []string {
	if strings.HasPrefix(s.Name, scenes.Prefix) || s.View != nil || len(s.Columns) > 12 {
		return nil
	}
	return []string{"Read columns " + strings.Join(s.Columns, ", ")}
}

// load reads an input in the background. If that fails, what is on screen stays.
func (e *Explorer) load(read func() (*source.Source, error), then func(s *source.Source) error) {
	e.loads++
	ticket := e.loads
	go func() {
		s, err := read()
		e.later(func() {
			if ticket != e.loads {
				return
			}
			if err == nil {
				err = then(s)
			}
			if err != nil {
				e.fail(err)
			}
		})
	}()
}

func (e *Explorer) loadNew(read func() (*source.Source, error)) {
	e.keepingEdits(func() {
		e.load(read, func(s *source.Source) error {
			if e.lesson.chapter >= 0 {
				e.toggleLesson()
			}
			return e.open(s, view.Request{}, true)
		})
	})
}

// Open loads a file or a scene.
func (e *Explorer) Open(name string) {
	e.loadNew(func() (*source.Source, error) { return source.Open(name, e.readingFor(name)) })
}

// readingFor keeps the flags that settle a file for the file that they were given for.
func (e *Explorer) readingFor(name string) scenes.Options {
	if first := e.start.Source; first != nil && first.Name == name {
		return e.start.Reading
	}
	return scenes.Options{SkipBadRows: e.start.Reading.SkipBadRows}
}

// Drop loads a file that was dropped on the window.
func (e *Explorer) Drop(name string, open func() (io.ReadCloser, error)) {
	e.dirty = true
	e.loadNew(func() (*source.Source, error) {
		file, err := open()
		if err != nil {
			return nil, err
		}
		return source.Read(name, file, e.readingFor(name))
	})
}

// rerun starts again with other points or options, and shows the end of that run.
func (e *Explorer) rerun(points engine.Points, options engine.Options) error {
	if e.next != nil && e.next.finish != nil {
		return errors.New("another input is still opening")
	}
	s := &source.Source{Input: e.latest().Input}
	s.Points, s.Options, s.Notes = points, options, nil
	return e.run(s, func(old *document) {
		e.player.playing, e.player.atEnd, e.player.breakAt = false, true, timeline.None
		// The camera's anchor may have moved or gone.
		centre, nearest := e.view.Camera.Centre(old.Timeline), int32(0)
		for row := range int32(points.Len()) {
			if centre.Distance(e.doc.RowPlace(row)) < centre.Distance(e.doc.RowPlace(nearest)) {
				nearest = row
			}
		}
		e.view.Camera.Row, e.view.Camera.Offset = nearest, make([]float64, points.Dim)
		for axis := range points.Dim {
			e.view.Camera.Offset[axis] = e.doc.RowPlace(nearest).Toward(centre, axis)
		}
	}, nil)
}

func (e *Explorer) changeOptions(change func(o *engine.Options)) {
	options := e.latest().Options
	if change(&options); options.Tau == e.latest().Options.Tau && sameRun(options, e.latest()) {
		return
	}
	if err := e.rerun(e.latest().Points, options); err != nil {
		e.fail(err)
	}
}

func sameRun(options engine.Options, s *source.Source) bool {
	was, _ := s.Options.Resolve(s.Points)
	now, err := options.Resolve(s.Points)
	return err == nil && was == now && options.Solver == s.Options.Solver
}
