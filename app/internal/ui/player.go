package ui

import (
	"fmt"
	"math"

	"wellspaced/app/internal/film"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

const (
	// An input of more than longRun points speeds up as it plays, e-fold every rampUnits.
	longRun, rampUnits = 150, 5
	maxSpeed           = 1 << 22
)

// player moves through time.
type player struct {
	playing bool
	atEnd   bool    // the view stays on the last step as the run grows
	speed   float64 // a multiple of the grain's own pace, or 0 for automatic
	clock   float64 // how much of its time the current unit has had
	stopAt  int     // a step to pause at, or 0
	// rewinding is the view just left by a step back, while it animates in reverse.
	rewinding *view.View
	breaks    [engine.Done + 1]bool
	breakAt   int32  // a vertex id, or None
	marks     [2]int // the range to record
	// pinned says that the user opened the drill-down, from this grain.
	pinned timeline.Grain
}

func (e *Explorer) shownView() view.View {
	shown := e.view
	if r := e.player.rewinding; r != nil {
		shown.Step, shown.Grain, shown.Phase, shown.Drill = r.Step, r.Grain, r.Phase, r.Drill
	}
	return shown
}

// pace is the units a second at speed 1.
func (e *Explorer) pace() float64 {
	if e.view.Drill == nil && (e.view.Grain == timeline.ByInput || e.view.Grain == timeline.ByInsertion) {
		return 0.75
	}
	return 1.8
}

func (e *Explorer) speed() float64 {
	if e.player.speed > 0 {
		return e.player.speed
	}
	if t := e.timeline(); t.Input.Len() > longRun && e.view.Drill == nil && e.view.Grain != timeline.ByIteration {
		return max(1, float64(t.Units(e.view.Grain, e.view.Step))/rampUnits)
	}
	return 1
}

func (e *Explorer) changeSpeed(doublings float64) {
	e.player.speed = max(0.125, min(maxSpeed, math.Exp2(math.Round(math.Log2(e.speed()))+doublings)))
}

func (e *Explorer) togglePlay() {
	p := &e.player
	if p.playing, p.atEnd, p.stopAt, p.rewinding = !p.playing, false, 0, nil; !p.playing {
		e.view.Hurried = false
		return
	}
	if e.view.Step >= e.doc.Len() && e.doc.Finished && e.view.Drill == nil {
		e.view.Step = 0
	}
	p.clock, e.view.Mark = 1, nil
}

// seek jumps to a step, and pauses there.
func (e *Explorer) seek(step int) {
	e.closeDrill()
	e.view.Step, e.view.Phase, e.view.Mark, e.view.Hurried = max(0, min(step, e.doc.Len())), 1, nil, false
	e.player.playing, e.player.atEnd, e.player.rewinding = false, false, nil
}

func (e *Explorer) goToStep(step int) {
	e.seek(step)
	e.view.Phase, e.view.Grain = 0, timeline.ByEvent
	e.followAction()
}

func (e *Explorer) goToEnd() {
	e.seek(e.doc.Len())
	e.player.atEnd = !e.doc.Finished
	e.followAction()
}

func (e *Explorer) goTo(text string) error {
	target := e.view
	if err := target.GoTo(e.timeline(), text, true); err != nil {
		return err
	}
	if e.seek(target.Step); target.Drill != nil {
		e.openDrill(target.Drill.Node)
		return nil
	}
	e.view.Grain, e.view.Phase = target.Grain, 0
	e.flyTo(e.view.Followed(e.timeline(), map[bool]view.Follow{true: view.FollowLayers, false: view.FollowAction}[len(e.doc.Nodes) < 300]))
	return nil
}

// step pauses, and moves one unit either way.
func (e *Explorer) step(way int) {
	e.player.playing, e.player.atEnd, e.player.rewinding, e.view.Mark, e.view.Hurried = false, false, nil, nil, false
	left := e.view
	if !e.advance(way) {
		return
	}
	if e.view.Phase = 0; way < 0 {
		if e.view.Phase = 1; (left.Drill == nil) == (e.view.Drill == nil) {
			e.player.rewinding = &left
		}
	}
	e.followAction()
}

// advance moves by some units of the grain, and reports whether it moved at all.
func (e *Explorer) advance(units int) bool {
	t, v := e.timeline(), &e.view
	way := max(-1, min(1, units))
	atSolve := func() bool {
		return v.Grain == timeline.ByIteration && v.Step > 0 && t.Event(v.Step).Type == engine.CornerSolved
	}
	if v.Drill != nil {
		e.aim()
		d, next := e.sheet.Picture.Drill(), v.Drill.Iteration
		for range min(units*way, 1000) {
			next = d.Next(next, v.Grain, way)
		}
		if moved := next != v.Drill.Iteration; moved || e.player.pinned != "" {
			v.Drill = &view.Drill{Node: v.Drill.Node, Iteration: next}
			return moved
		}
		if v.Drill = nil; way < 0 {
			return true
		}
	} else if way > 0 && atSolve() {
		v.Drill = &view.Drill{Node: t.Event(v.Step).A}
		e.flyToDrill()
		return true
	}
	if v.Grain == timeline.ByIteration {
		units = way
	}
	done, before := t.Units(v.Grain, v.Step), v.Step
	if way < 0 && t.Stop(v.Grain, done) < v.Step {
		units++
	}
	if v.Step = t.Stop(v.Grain, done+units); way < 0 && atSolve() {
		v.Drill = &view.Drill{Node: t.Event(v.Step).A}
		e.aim()
		v.Drill.Iteration = len(e.sheet.Picture.Drill().Iterations)
		e.flyToDrill()
	}
	return v.Step != before
}

func (e *Explorer) play() {
	p, v, seconds := &e.player, &e.view, e.input.Seconds
	rate := e.pace() * e.speed()
	switch {
	case p.rewinding != nil:
		if p.rewinding.Phase -= 3.5 * e.pace() * seconds; p.rewinding.Phase <= 0 {
			p.rewinding = nil
		}
	case e.camera.flight != nil && e.camera.flight.holdsTime:
	case p.playing:
		if p.clock += rate * seconds; p.clock >= 1 {
			e.playOn(int(p.clock))
			p.clock -= math.Floor(p.clock)
		}
		if v.Phase, v.Hurried = 1, p.playing && rate > film.HurriedRate && v.Drill == nil; p.playing && rate < 20 {
			v.Phase = min(1, p.clock/film.ActiveShare)
		}
	case v.Phase < 1 && (e.doc.source.View == nil || v.Step != e.doc.source.View.View.Step || v.Phase != e.doc.source.View.View.Phase):
		v.Phase = min(1, v.Phase+1.6*e.pace()*seconds)
	default:
		return
	}
	e.dirty = true
}

func (e *Explorer) playOn(units int) {
	p, v, from := &e.player, &e.view, e.view.Step
	if (p.stopAt > 0 && from >= p.stopAt && v.Drill == nil) || !e.advance(units) {
		p.playing = !e.doc.Finished && v.Drill == nil && p.stopAt == 0
		return
	}
	if p.stopAt > 0 {
		v.Step = min(v.Step, p.stopAt)
	}
	armed := p.breakAt != timeline.None || p.breaks != [len(p.breaks)]bool{}
	for step := from + 1; armed && step <= v.Step; step++ {
		if kind := e.doc.Event(step).Type; p.breaks[kind] || (p.breakAt != timeline.None && e.doc.Involves(step, p.breakAt)) {
			e.seek(step)
			e.say(fmt.Sprintf("Stopped at a breakpoint: %s, step %d", kind, step))
		}
	}
	if e.view.Hurried = p.playing && e.pace()*e.speed() > film.HurriedRate && v.Drill == nil; e.view.Hurried && e.camera.flight != nil {
		return
	}
	e.followAction()
}

func (e *Explorer) setGrain(grain timeline.Grain) {
	if e.view.Grain, e.view.Phase, e.player.rewinding = grain, 1, nil; e.view.Drill != nil && e.player.pinned == "" {
		e.view.Drill = nil
	}
}

func (e *Explorer) openDrill(node int32) {
	if node == timeline.None || int(e.doc.Nodes[node].Solved) > e.view.Step || !e.doc.Nodes[node].Alive(e.view.Step) {
		e.say("Click a cell first, then drill into it. A cage vertex has none.")
		return
	}
	e.seek(e.view.Step)
	e.player.pinned, e.view.Grain, e.view.Drill = e.view.Grain, timeline.ByIteration, &view.Drill{Node: node}
	e.side.tab, e.side.scroll = explainTab, 0
	e.flyToDrill()
}

func (e *Explorer) closeDrill() {
	if e.view.Drill != nil && e.player.pinned != "" {
		e.view.Grain = e.player.pinned
	}
	e.view.Drill, e.player.pinned, e.player.rewinding = nil, "", nil
}

func (e *Explorer) toggleDrill() {
	if e.view.Drill != nil {
		e.closeDrill()
	} else if hovered := e.sheet.Controls.Target.Node; hovered != timeline.None && e.view.Selected == timeline.None {
		e.openDrill(hovered)
	} else {
		e.openDrill(e.view.Focus(e.timeline()))
	}
}
