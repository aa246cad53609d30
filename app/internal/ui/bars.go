package ui

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

const (
	topHeight       = 42
	transportHeight = 66
)

func (e *Explorer) drawTopBar(r render.Rect) {
	p, s, t := &e.sheet.Pen, e.sheet.Scale, e.timeline()
	p.Box(r, 0, 0, p.Theme.Panel)
	p.Rule(render.Rect{Y: r.H - s, W: r.W})
	right := r.W - 10*s
	for _, b := range slices.Backward([]widget.Button{
		{Label: "Scenes", Tip: "Pick a scene (S)", Click: e.showGallery},
		{Label: "Lesson", Tip: "A guided tour (L)", Click: e.toggleLesson, On: e.lesson.chapter >= 0},
		{Label: "Open", Tip: "Open a file, or drop one on the window (Ctrl+O)", Click: e.askToOpen},
		{Label: "Save", Tip: "Save points, a frame, a view or a film", Click: e.showSaveMenu},
		{Label: "Present", Tip: "Full screen, with large type (F5)", Click: e.togglePresenting, On: e.Fullscreen},
		{Label: "Panels", Tip: "Show or hide the panels (P)", Click: func() { e.side.shown = !e.side.shown }},
		{Label: "?", Tip: "Keys", Click: e.showHelp},
	}) {
		b.Quiet, right = true, right-p.ButtonWidth(b.Label)-2*s
		p.Button(render.Rect{X: right, Y: 7 * s, W: p.ButtonWidth(b.Label), H: r.H - 15*s}, b)
	}
	name := e.doc.name() + map[bool]string{true: " (edited)"}[e.edits.unsaved]
	x := p.Write(18*s, r.H/2, p.Fit(name, render.Bold, 15, right/2), render.Bold, 15, p.Theme.Ink) + 14*s
	about := fmt.Sprintf("%s in %dD · τ = %g · %s solver", words.Count(t.Input.Len(), "point", "points"), t.Input.Dim, t.Settings.Tau, t.Settings.Solver)
	if !e.doc.Finished && len(t.Insertions) > 0 {
		about += fmt.Sprintf(" · refining, %d%%", 100*int(t.Insertions[len(t.Insertions)-1].Inputs)/t.Input.Len())
	}
	if e.recorder.cancel != nil {
		about += fmt.Sprintf(" · recording, %d%%", e.recorder.percent)
	}
	p.Write(x, r.H/2, p.Fit(about, render.Regular, widget.Body, right-x-8*s), render.Regular, widget.Body, p.Theme.Muted)
}

func (e *Explorer) drawTransport(r render.Rect) {
	p, s := &e.sheet.Pen, e.sheet.Scale
	p.Box(r, 0, 0, p.Theme.Panel)
	p.Rule(r)
	e.drawTimeline(render.Rect{X: 18 * s, Y: r.Y + 4*s, W: r.W - 36*s, H: 24 * s})
	slot := render.Rect{X: 12 * s, Y: r.Y + 30*s, H: 28 * s}
	take := func(width, gap float64) render.Rect {
		slot.X += slot.W + gap*s
		slot.W = width * s
		return slot
	}
	stepper := func(name, tip string, way float64) {
		at := take(32, 2).Centre()
		ink := p.Button(slot, widget.Button{Name: name, Tip: tip, Quiet: true, Click: func() { e.step(int(way)) }})
		p.Triangle(render.Point{X: at.X - 2*way*s, Y: at.Y}, 5, way, 0, ink)
		p.Box(render.Rect{X: at.X + 5*way*s - s, Y: at.Y - 6*s, W: 2 * s, H: 12 * s}, s, 0, ink)
	}
	stepper("back", "Step back (←)", -1)
	at := take(46, 2).Centre()
	if ink := p.Button(slot, widget.Button{Name: "play", Tip: "Play or pause (Space)", On: true, Click: e.togglePlay}); e.player.playing {
		p.Box(render.Rect{X: at.X - 5.5*s, Y: at.Y - 6*s, W: 4 * s, H: 12 * s}, s, 0, ink)
		p.Box(render.Rect{X: at.X + 1.5*s, Y: at.Y - 6*s, W: 4 * s, H: 12 * s}, s, 0, ink)
	} else {
		p.Triangle(at, 6, 1, 0, ink)
	}
	stepper("forward", "Step on (→)", 1)

	p.Write(take(48, 18).X, slot.Centre().Y, "step by", render.Regular, widget.Body, p.Theme.Muted)
	var grains []widget.Button
	for i, grain := range timeline.Grains {
		label := string(grain)
		if e.view.Drill != nil && e.player.pinned != "" {
			label = []string{"", "direction", "search step", "iteration"}[i]
		}
		if label != "" {
			grains = append(grains, widget.Button{Label: label, Tip: fmt.Sprint("Key ", i+1), On: e.view.Grain == grain, Click: func() { e.setGrain(grain) }})
		}
	}
	p.Buttons(take(284, 4), grains...)
	p.Button(take(28, 18), widget.Button{Label: "−", Name: "slower", Tip: "Slower (↓)", Click: func() { e.changeSpeed(-1) }})
	p.Button(take(64, 2), widget.Button{Label: words.Number(e.speed()) + "×", Name: "speed", Tip: "Back to automatic speed", Quiet: true, Click: func() { e.player.speed = 0 }})
	p.Button(take(28, 2), widget.Button{Label: "+", Name: "faster", Tip: "Faster (↑)", Click: func() { e.changeSpeed(1) }})
	p.Button(take(44, 18), widget.Button{Label: "Fit", Tip: "Fit the input, then the cage (F)", Click: e.fitAll})

	where := fmt.Sprintf("step %s of %s", words.Whole(e.view.Step), words.Whole(e.doc.Len()))
	slot.W = p.ButtonWidth(where)
	slot.X = r.W - 10*s - slot.W
	p.Button(slot, widget.Button{Label: where, Name: "go to", Tip: "Go to a step, a vertex or an event (G)", Quiet: true, Click: e.askWhere})
}

func (e *Explorer) drawTimeline(r render.Rect) {
	p, s, t := &e.sheet.Pen, e.sheet.Scale, e.timeline()
	steps, y := float64(max(1, t.Len())), r.Centre().Y
	x := func(step int) float64 { return r.X + r.W*float64(step)/steps }
	p.Add(widget.Region{Rect: r.Inset(-4 * s), Name: "timeline", Tip: "Scrub. A triangle is a new layer, and a diamond a snap.", Drag: func(at render.Point) {
		step := int(math.Round(max(0, min(1, (at.X-r.X)/r.W)) * float64(e.doc.Len())))
		e.seek(e.doc.Stop(e.view.Grain, e.doc.Units(e.view.Grain, step)))
	}})
	if marks := e.player.marks; marks != [2]int{} {
		from, to := e.markedRange()
		p.Box(render.Rect{X: x(from), Y: y - 7*s, W: x(to) - x(from) + s, H: 14 * s}, 2*s, 0, picture.Fade(p.Theme.Accent, 0.25))
	}
	p.Box(render.Rect{X: r.X, Y: y - 2*s, W: r.W, H: 4 * s}, 2*s, 0, p.Theme.Rule)
	p.Box(render.Rect{X: r.X, Y: y - 2*s, W: x(e.view.Step) - r.X, H: 4 * s}, 2*s, 0, p.Theme.Muted)
	var last [2]float64 // by type: where its last mark is
	for _, step := range t.Marks {
		at, isSnap := render.Point{X: x(int(step)), Y: y}, t.Event(int(step)).Type == engine.Snap
		if isSnap && at.X > last[0]+3*s {
			at.Y, last[0] = y+7*s, at.X
			p.Diamond(at, 3.6*s, 0, p.Theme.Warning)
		} else if !isSnap && at.X > last[1]+3*s {
			at.Y, last[1] = y-7*s, at.X
			p.Triangle(at, 2.6, 0, 1, p.Theme.Contrast)
		}
	}
	p.Disc(render.Point{X: x(e.view.Step), Y: y}, 7*s, 0, p.Theme.Accent)
}

type toast struct {
	text    string
	seconds float64
}

func (e *Explorer) say(text string) { e.toast = toast{text, min(12, 3+float64(len(text))/25)} }

// drawMessages shows why a run ended early for as long as it is on screen, and a toast for a while.
func (e *Explorer) drawMessages() {
	p, area := &e.sheet.Pen, e.pictureArea()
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
	if err := e.doc.Err; err != nil && !errors.Is(err, context.Canceled) {
		show("Ends early: "+source.Advise(err).Error(), p.Theme.Warning)
	}
	if e.toast.seconds > 0 && e.toast.text != "" {
		show(e.toast.text, picture.Fade(p.Theme.Ink, 0.9))
	}
}

func (e *Explorer) drawTip() {
	p := &e.sheet.Pen
	r, found := p.At(e.input.Pointer, func(widget.Region) bool { return true })
	if !found || r.Tip == "" || e.input.Primary {
		return
	}
	box := render.Rect{W: p.Measure(r.Tip, render.Regular, widget.Small) + 16*p.Scale, H: 22 * p.Scale}
	box.X, box.Y = max(4, min(r.Centre().X-box.W/2, float64(e.input.Width)-box.W-4)), r.Y+r.H+5*p.Scale
	if r.Y > float64(e.input.Height)/2 {
		box.Y = r.Y - box.H - 5*p.Scale
	}
	p.Box(box, 5*p.Scale, 0, p.Theme.Ink)
	p.Write(box.X+8*p.Scale, box.Centre().Y, r.Tip, render.Regular, widget.Small, p.Theme.Paper)
}
