package ui

import (
	"fmt"
	"math"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

const transportHeight = 66

// transport is the bar that moves the leading pane through time.
type transport struct {
	*shell
	work *workspace
}

// slots deals out a row from left to right.
type slots struct {
	last  render.Rect
	scale float64
}

func (s *slots) take(width, gap float64) render.Rect {
	s.last.X += s.last.W + gap*s.scale
	s.last.W = width * s.scale
	return s.last
}

func (t transport) draw(r render.Rect) {
	p := &t.sheet.Pen
	s := t.sheet.Scale
	lead := t.work.lead()
	p.Box(r, 0, 0, p.Theme.Panel)
	p.Rule(r)
	t.drawTimeline(render.Rect{X: 18 * s, Y: r.Y + 4*s, W: r.W - 36*s, H: 24 * s})
	row := &slots{render.Rect{X: 12 * s, Y: r.Y + 30*s, H: 28 * s}, s}
	t.drawStepper(row.take(32, 2), "back", "Step back (←)", -1)
	t.drawPlay(row.take(46, 2))
	t.drawStepper(row.take(32, 2), "forward", "Step on (→)", 1)
	label := row.take(48, 18)
	p.Write(label.X, label.Centre().Y, "step by", render.Regular, widget.Body, p.Theme.Muted)
	p.Buttons(row.take(284, 4), t.grains()...)
	t.drawSpeed(row)
	p.Button(row.take(44, 18), widget.Button{
		Label: "Fit", Tip: "Fit the input, then the cage (F)", Click: lead.Camera.FitAll,
	})
	where, slot := fmt.Sprintf("step %s of %s", words.Whole(lead.View.Step), words.Whole(lead.Run.Len())), row.last
	slot.W = p.ButtonWidth(where)
	slot.X = r.W - 10*s - slot.W
	p.Button(slot, widget.Button{
		Label: where, Name: "go to", Tip: "Go to a step, a vertex or an event (G)", Quiet: true, Click: t.askWhere,
	})
}

func (t transport) drawStepper(r render.Rect, name, tip string, way int) {
	p := &t.sheet.Pen
	s := t.sheet.Scale
	at := r.Centre()
	step := func() { t.work.lead().Player.Step(way) }
	ink, side := p.Button(r, widget.Button{Name: name, Tip: tip, Quiet: true, Click: step}), float64(way)
	p.Triangle(render.Point{X: at.X - 2*side*s, Y: at.Y}, 5, side, 0, ink)
	p.Box(render.Rect{X: at.X + 5*side*s - s, Y: at.Y - 6*s, W: 2 * s, H: 12 * s}, s, 0, ink)
}

func (t transport) drawPlay(r render.Rect) {
	p := &t.sheet.Pen
	s := t.sheet.Scale
	at := r.Centre()
	player := &t.work.lead().Player
	ink := p.Button(r, widget.Button{Name: "play", Tip: "Play or pause (Space)", On: true, Click: player.Toggle})
	if !player.Playing {
		p.Triangle(at, 6, 1, 0, ink)
		return
	}
	for _, left := range []float64{-5.5, 1.5} {
		p.Box(render.Rect{X: at.X + left*s, Y: at.Y - 6*s, W: 4 * s, H: 12 * s}, s, 0, ink)
	}
}

func (t transport) grains() (buttons []widget.Button) {
	lead := t.work.lead()
	for i, grain := range timeline.Grains {
		label := string(grain)
		if lead.Player.IsInDrill() {
			label = []string{"", "direction", "search step", "iteration"}[i]
		}
		if label != "" {
			buttons = append(buttons, widget.Button{
				Label: label, Tip: fmt.Sprint("Key ", i+1), On: lead.View.Grain == grain,
				Click: func() { lead.Player.SetGrain(grain) },
			})
		}
	}
	return buttons
}

func (t transport) drawSpeed(row *slots) {
	p, player := &t.sheet.Pen, &t.work.lead().Player
	speed := widget.Button{
		Label: words.Number(player.Speed()) + "×", Name: "speed", Tip: "Back to automatic speed", Quiet: true,
		Click: func() { player.FixedSpeed = 0 },
	}
	if player.FixedSpeed == 0 {
		speed.Label, speed.Tip = "auto "+speed.Label, "Automatic: a long run speeds up as it plays. ↑ or ↓ fixes the speed."
	}
	p.Button(row.take(28, 18), widget.Button{
		Label: "−", Name: "slower", Tip: "Slower (↓)", Click: func() { player.ChangeSpeed(-1) },
	})
	p.Button(row.take(92, 2), speed)
	p.Button(row.take(28, 2), widget.Button{
		Label: "+", Name: "faster", Tip: "Faster (↑)", Click: func() { player.ChangeSpeed(1) },
	})
}

func (t transport) drawTimeline(r render.Rect) {
	p := &t.sheet.Pen
	s := t.sheet.Scale
	lead := t.work.lead()
	steps, y := float64(max(1, lead.Run.Len())), r.Centre().Y
	x := func(step int) float64 { return r.X + r.W*float64(step)/steps }
	scrub := func(at render.Point) {
		lead := t.work.lead() // which may have changed since the press
		step := int(math.Round(max(0, min(1, (at.X-r.X)/r.W)) * float64(lead.Run.Len())))
		lead.Player.Seek(lead.Run.Stop(lead.View.Grain, lead.Run.Units(lead.View.Grain, step)))
	}
	tip := "Scrub. A triangle is a new layer, and a diamond a snap."
	p.Add(widget.Region{Rect: r.Inset(-4 * s), Name: "timeline", Tip: tip, Drag: scrub})
	if lead.Player.Range != [2]int{} {
		from, to := lead.Player.MarkedRange()
		marked := render.Rect{X: x(from), Y: y - 7*s, W: x(to) - x(from) + s, H: 14 * s}
		p.Box(marked, 2*s, 0, picture.Fade(p.Theme.Accent, 0.25))
	}
	p.Box(render.Rect{X: r.X, Y: y - 2*s, W: r.W, H: 4 * s}, 2*s, 0, p.Theme.Rule)
	p.Box(render.Rect{X: r.X, Y: y - 2*s, W: x(lead.View.Step) - r.X, H: 4 * s}, 2*s, 0, p.Theme.Muted)
	var lastSnap, lastLayer float64 // marks nearer than a few pixels would only blur
	for _, step := range lead.Run.Marks {
		switch at, isSnap := x(int(step)), lead.Run.Event(int(step)).Type == engine.Snap; {
		case isSnap && at > lastSnap+3*s:
			lastSnap = at
			p.Diamond(render.Point{X: at, Y: y + 7*s}, 3.6*s, 0, p.Theme.Warning)
		case !isSnap && at > lastLayer+3*s:
			lastLayer = at
			p.Triangle(render.Point{X: at, Y: y - 7*s}, 2.6, 0, 1, p.Theme.Contrast)
		}
	}
	p.Disc(render.Point{X: x(lead.View.Step), Y: y}, 7*s, 0, p.Theme.Accent)
}

func (t transport) askWhere() {
	t.dialogs.ask("Go to", "Type a step, or one of: "+timeline.QueryHelp+".", "", "Go", func(text string) error {
		query, err := timeline.ParseQuery(text)
		if err != nil {
			return err
		}
		return t.work.lead().Player.GoTo(query)
	})
}
