package ui

import (
	"context"

	"wellspaced/app/internal/sheet"
	"wellspaced/render"
)

// shell is what every part of the window shares: this frame's input, the sheet
// that it is drawn on, and the means to speak to the user.
type shell struct {
	ctx   context.Context
	start Start
	input Input
	dirty bool
	tasks chan func() // the results of work in the background
	reads int         // how many inputs have been asked for. Only the last is wanted.

	sheet   sheet.Sheet
	stage   render.Rect
	dialogs dialogs
	toast   toast
}

func newShell(ctx context.Context, start Start) *shell {
	s := &shell{ctx: ctx, start: start, dirty: true, tasks: make(chan func(), 64)}
	s.sheet.Scale, s.dialogs.shell = 1, s
	return s
}

// later runs a task on the next Update. It is called from other goroutines.
func (s *shell) later(task func()) {
	s.quietly(func() {
		task()
		s.dirty = true
	})
}

// quietly is later for a task that changes nothing on screen.
func (s *shell) quietly(task func()) {
	select {
	case s.tasks <- task:
	case <-s.ctx.Done():
	}
}

func (s *shell) runTasks() {
	for len(s.tasks) > 0 {
		(<-s.tasks)()
	}
}

// hasFiles is false in a browser.
func (s *shell) hasFiles() bool { return s.start.Deliver == nil }

// toast is a message that goes by itself.
type toast struct {
	text    string
	seconds float64
}

func (s *shell) say(text string) { s.toast = toast{text, min(12, 3+float64(len(text))/25)} }

func (t *toast) tick(s *shell) {
	if t.seconds > 0 {
		t.seconds -= s.input.Seconds
		s.dirty = s.dirty || t.seconds <= 0
	}
}
