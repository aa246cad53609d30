package ui

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// document is an input, and the run or the two runs on it.
type document struct {
	source *source.Source
	origin *Origin        // nil for a lesson's input
	own    engine.Options // those that the input came with
	versus variant.Variant
	runs   []*timeline.Recording

	ctx     context.Context
	stop    context.CancelFunc
	holders int           // the window and any export. The runs stop when the last lets go.
	ended   chan struct{} // closed once every run has

	seen    int // steps, when last drawn
	settled bool
	finish  func() // called when its runs have ended, if it is still on screen
}

func newDocument(ctx context.Context, s *source.Source, versus variant.Variant, verify bool) (*document, error) {
	d := &document{source: s, versus: versus, holders: 1, ended: make(chan struct{})}
	d.ctx, d.stop = context.WithCancel(ctx)
	var err error
	if d.runs, err = s.RecordPanes(d.ctx, versus, verify); err != nil {
		d.stop()
		return nil, err
	}
	go func() {
		for _, run := range d.runs {
			<-run.Ended()
		}
		close(d.ended)
	}()
	return d, nil
}

func (d *document) hold() { d.holders++ }

func (d *document) release() {
	d.holders--
	if d.holders == 0 {
		d.stop()
	}
}

// holdStill keeps the timelines from growing while a function reads them.
func (d *document) holdStill(use func()) {
	for _, run := range d.runs {
		run.Lock()
		defer run.Unlock()
	}
	use()
}

func (d *document) name() string { return shortName(d.source.Name) }

func shortName(input string) string {
	if scene, isScene := strings.CutPrefix(input, scenes.Prefix); isScene {
		return strings.Split(scene, ",")[0]
	}
	return filepath.Base(input)
}

// progress returns the steps so far, and whether there will be no more. The document must be held still.
func (d *document) progress() (steps int, isFinished bool) {
	isFinished = true
	for _, run := range d.runs {
		steps, isFinished = steps+run.Len(), isFinished && run.Finished
	}
	return steps, isFinished
}

// wasCutShort reports whether a run that has ended was stopped, and so is not whole.
func (d *document) wasCutShort() bool {
	for _, run := range d.runs {
		if errors.Is(run.Wait(), context.Canceled) {
			return true
		}
	}
	return false
}
