package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const topHeight = 42

func (e *Explorer) drawTopBar(r render.Rect) {
	p, s := &e.sheet.Pen, e.sheet.Scale
	p.Box(r, 0, 0, p.Theme.Panel)
	p.Rule(render.Rect{Y: r.H - s, W: r.W})
	right := r.W - 10*s
	for _, b := range slices.Backward(append(e.opener.columnsButton(), []widget.Button{
		{Label: "Scenes", Tip: "Pick a scene (S)", Click: e.gallery.show},
		{Label: "Lesson", Tip: "The course (L)", Click: e.tutor.toggle, On: e.tutor.isOpen()},
		{Label: "Open", Tip: "Open a file, or drop one on the window (Ctrl+O)", Click: e.opener.askToOpen},
		{Label: "Save", Tip: "Save points, cells, triangles, a frame, a view or a film", Click: e.saver.showMenu},
		{Label: "Present", Tip: "Full screen, for the back row (F5)", Click: e.togglePresenting},
		{Label: "Panels", Tip: "Show or hide the panels (P)", Click: e.side.toggle},
		{Label: "?", Tip: "Keys", Click: e.showHelp},
	}...)) {
		b.Quiet, right = true, right-p.ButtonWidth(b.Label)-2*s
		p.Button(render.Rect{X: right, Y: 7 * s, W: p.ButtonWidth(b.Label), H: r.H - 15*s}, b)
	}
	heading := p.Fit(cmp.Or(e.tutor.words().Title, e.name()), render.Bold, 15, right/2)
	x := p.Write(18*s, r.H/2, heading, render.Bold, 15, p.Theme.Ink) + 14*s
	about := p.Fit(e.about(), render.Regular, widget.Body, right-x-8*s)
	p.Write(x, r.H/2, about, render.Regular, widget.Body, p.Theme.Muted)
}

// about sums up the leading run, and any work in the background.
func (e *Explorer) about() string {
	lead := e.work.lead()
	t, placed := lead.Run, 0
	if len(t.Insertions) > 0 {
		placed = int(t.Insertions[len(t.Insertions)-1].Inputs)
	}
	text := fmt.Sprintf("%s in %dD", words.Count(t.Input.Len(), "point", "points"), t.Input.Dim)
	if t.Done() && placed < t.Input.Len() {
		text += fmt.Sprintf(" (%s distinct)", words.Whole(placed))
	}
	rules := string(t.Settings.Solver) + " solver"
	if t.Settings.Paper {
		rules = "the paper's rules"
	}
	text += fmt.Sprintf(" · τ = %g · %s", t.Settings.Tau, rules)
	if lead.Growing {
		text += fmt.Sprintf(" · refining, %d%%", 100*placed/t.Input.Len())
	}
	if e.saver.isExporting() {
		text += fmt.Sprintf(" · saving, %d%%", e.saver.percent)
	}
	return text
}

// drawMessages shows why a run ended early for as long as it is on screen, and a toast for a while.
func (e *Explorer) drawMessages() {
	p, area := &e.sheet.Pen, e.work.lead().Area
	area.X, area.W = e.stage.X, e.stage.W
	bottom := area.Y + area.H - 10*p.Scale
	show := func(text string, fill render.Colour) {
		lines, width := p.Wrap(text, render.Regular, widget.Body, min(area.W-60*p.Scale, 700*p.Scale)), 0.0
		for _, line := range lines {
			width = max(width, p.Measure(line, render.Regular, widget.Body))
		}
		box := render.Rect{W: width + 24*p.Scale, H: (12 + 19*float64(len(lines))) * p.Scale}
		box.X, box.Y = area.Centre().X-box.W/2, bottom-box.H
		p.Box(box, 7*p.Scale, 0, fill)
		for i, line := range lines {
			p.Write(box.X+12*p.Scale, box.Y+(15.5+19*float64(i))*p.Scale, line, render.Regular, widget.Body, p.Theme.Paper)
		}
		bottom = box.Y - 6*p.Scale
	}
	for _, run := range e.work.doc.runs {
		// A lesson says for itself why a run of its own ends.
		if run.Err != nil && !errors.Is(run.Err, context.Canceled) && !e.tutor.isOpen() {
			show("Ends early: "+source.Advise(run.Err).Error(), p.Theme.Warning)
		}
	}
	if e.toast.seconds > 0 && e.toast.text != "" {
		show(e.toast.text, picture.Fade(p.Theme.Ink, 0.9))
	}
}

func (s *shell) drawTip() {
	p := &s.sheet.Pen
	r, found := p.At(s.input.Pointer, func(widget.Region) bool { return true })
	if !found || r.Tip == "" || s.input.Primary {
		return
	}
	box := render.Rect{W: p.Measure(r.Tip, render.Regular, widget.Small) + 16*p.Scale, H: 22 * p.Scale}
	box.X, box.Y = max(4, min(r.Centre().X-box.W/2, float64(s.input.Width)-box.W-4)), r.Y+r.H+5*p.Scale
	if r.Y > float64(s.input.Height)/2 {
		box.Y = r.Y - box.H - 5*p.Scale
	}
	p.Box(box, 5*p.Scale, 0, p.Theme.Ink)
	p.Write(box.X+8*p.Scale, box.Centre().Y, r.Tip, render.Regular, widget.Small, p.Theme.Paper)
}
