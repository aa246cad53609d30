package ui

import (
	"errors"
	"io"
	"path/filepath"
	"time"

	"wellspaced/app/internal/profile"
	"wellspaced/app/internal/request"
	"wellspaced/scenes"
)

// opener reads inputs in the background. If that fails, what is on screen stays.
type opener struct {
	*shell
	work   *workspace
	editor *editor
	saver  *saver
	tutor  *tutor
	// lessonOrigin is that of the tutor's lesson, unless that is the built-in one.
	lessonOrigin *Origin
}

// begin follows up on what the window was started with.
func (o *opener) begin() {
	origin := o.start.Origin
	switch {
	case o.start.Unsettled != nil:
		origin.request = o.start.Request
		o.show(opened{origin: origin, unsettled: o.start.Unsettled})
		return
	case o.start.Beat > 0:
		o.lessonOrigin = &origin
	default:
		o.work.doc.origin = &origin
		// A command that names a moment, or a hall, is past choosing columns.
		if !o.start.Request.NeedsRun() && !o.work.style().Present {
			o.confirmColumns()
		}
	}
	o.visit(origin)
}

// originOf keeps the flags that settle a file for the file that they were given for.
func (o *opener) originOf(name string) Origin {
	first := o.start.Origin
	if first.IsFile() && absolute(name) == absolute(first.Name) {
		return first
	}
	return Origin{Name: name, Reading: scenes.Options{SkipBadRows: first.Reading.SkipBadRows}}
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

func (o *opener) open(name string) { o.loadOver(o.originOf(name)) }

// openStream opens what has no path.
func (o *opener) openStream(name string, open func() (io.ReadCloser, error)) {
	o.loadOver(Origin{Name: name, Reading: scenes.Options{SkipBadRows: o.start.Origin.Reading.SkipBadRows}, open: open})
}

func (o *opener) load(origin Origin) {
	o.dirty = true
	o.saver.keepingEdits(func() {
		edits := o.editor.edits
		var flat flatList
		read := func() (opened, error) {
			const longWait = 500 * time.Millisecond
			explain := func() { o.later(func() { o.say("Reading " + shortName(origin.Name) + "…") }) }
			defer time.AfterFunc(longWait, explain).Stop()
			result, err := origin.read()
			if errors.As(err, &flat) && result.origin.canReread() {
				return result, nil
			}
			return result, err
		}
		inBackground(o.shell, read, func(result opened) {
			if flat != nil {
				o.askForDimension(origin, flat)
				return
			}
			if o.editor.edits == edits {
				o.show(result)
				return
			}
			// The user has edited the old points while these were read.
			o.saver.keepingEdits(func() { o.show(result) })
		})
	})
}

func (o *opener) show(result opened) {
	origin := result.origin
	switch {
	case result.unsettled != nil:
		o.askForColumns(origin, result.unsettled.Preview, result.unsettled.Error())
	case result.mesh != nil && (origin.Name == pastedName || result.isDoubtful):
		// A paste has no file name to tell points from indices, and a row or two has no pattern.
		asPoints := func() { o.load(origin) }
		o.dialogs.choose("Points, or a mesh?", "These rows could also be a mesh of the points on screen.",
			choice{"Open as points", asPoints}, choice{"Draw as a mesh", func() { o.showMesh(result) }})
	case result.mesh != nil:
		o.showMesh(result)
	case result.lesson != nil:
		o.tutor.replace(result.lesson)
		o.lessonOrigin = &origin
		o.visit(origin)
	default:
		o.showPoints(result, o.confirmColumns)
	}
}

func (o *opener) showPoints(result opened, then func()) {
	origin := result.origin
	adopted := func() {
		o.editor.history = history{}
		o.work.doc.origin = &origin
		o.visit(origin)
		then()
	}
	// Whoever pastes points wants first to see that they were read rightly.
	next := opening{source: result.source, request: origin.request, playing: origin.Name != pastedName, adopted: adopted}
	origin.request = request.Request{}
	o.tutor.close()
	o.dialogs.check(o.work.open(next))
}

func (o *opener) visit(origin Origin) {
	if origin.IsFile() {
		o.start.Profile.Change(func(s *profile.Settings) { s.Visit(absolute(origin.Name)) })
	}
}

// inBackground reads something slow, and uses it unless a later read has started since.
func inBackground[T opened | loadedBeat](s *shell, read func() (T, error), use func(result T)) {
	s.reads++
	ticket := s.reads
	go func() {
		result, err := read()
		s.later(func() {
			switch {
			case ticket != s.reads:
			case err != nil:
				s.dialogs.fail(err)
			default:
				use(result)
			}
		})
	}()
}
