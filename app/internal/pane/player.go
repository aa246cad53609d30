package pane

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

const (
	// HurriedRate is the units a second past which no one step can be followed.
	HurriedRate = 5
	// ActiveShare is the part of a unit's time in which it moves.
	ActiveShare = 0.8

	// On automatic, an input of more than longRun points speeds up as it plays, e-fold every rampUnits.
	longRun, rampUnits = 150, 5
	maxSpeed           = 1 << 22
	maxPlaySeconds     = 9 // of a beat of a lesson
)

// Settings are what the user has told a player. They outlast its run.
type Settings struct {
	// FixedSpeed is a multiple of the grain's own pace, or 0 for automatic.
	FixedSpeed float64
	Breaks     [engine.Done + 1]bool
	BreakAt    int32 // a vertex id, or None
}

// Player moves a pane through time.
type Player struct {
	Settings
	Playing bool
	// Range is the steps to record, between the user's two marks.
	Range [2]int
	// Frozen holds a saved view in the middle of its animation, until the user moves.
	Frozen bool

	pane  *Pane
	atEnd bool    // the view stays on the last step as the run grows
	clock float64 // how much of its time the current unit has had
	// end is the view to come to rest on, if any, and haste the speed that gets there in time.
	end   *view.View
	haste float64
	// rewinding is the view just left by a step back, while it animates in reverse.
	rewinding *view.View
	// drilledFrom is the grain to return to, if the user opened the drill-down.
	drilledFrom timeline.Grain
	// awaited is where to go once a new run has come that far.
	awaited *Moment
	broke   bool
}

// Reset forgets all but the settings.
func (p *Player) Reset() { *p = Player{pane: p.pane, Settings: p.Settings} }

// pace is the units a second at speed 1.
func (p *Player) pace() float64 {
	if v := &p.pane.View; v.Drill == nil && (v.Grain == timeline.ByInput || v.Grain == timeline.ByInsertion) {
		return 0.75
	}
	return 1.8
}

// Speed returns the multiple of the usual pace. It changes by itself only on automatic.
func (p *Player) Speed() float64 {
	t, v := p.pane.Run, &p.pane.View
	switch {
	case p.FixedSpeed > 0:
		return p.FixedSpeed
	case p.end != nil:
		return p.haste
	case t.Input.Len() > longRun && v.Drill == nil && v.Grain != timeline.ByIteration:
		return max(1, float64(t.Units(v.Grain, v.Step))/rampUnits)
	}
	return 1
}

// ChangeSpeed leaves automatic, for a power of two.
func (p *Player) ChangeSpeed(doublings int) {
	p.FixedSpeed = max(0.125, min(maxSpeed, math.Exp2(math.Round(math.Log2(p.Speed()))+float64(doublings))))
}

// Pause stops all movement in time.
func (p *Player) Pause() {
	p.Playing = false
	p.atEnd = false
	p.Frozen = false
	p.rewinding, p.awaited = nil, nil
	p.end, p.pane.View.Hurried = nil, false
}

// Toggle plays or pauses. At the end it plays from the start.
func (p *Player) Toggle() {
	v, wasPlaying := &p.pane.View, p.Playing
	p.Pause()
	if wasPlaying {
		return
	}
	if v.Step >= p.pane.Run.Len() && !p.pane.Growing && v.Drill == nil {
		v.Step = 0
	}
	v.ClearSubject()
	p.Playing, p.clock = true, 1
}

// PlayTo plays on from the unit that ends at the view's step, and comes to rest on a later view.
func (p *Player) PlayTo(end view.View) {
	p.Pause()
	p.Playing, p.end, p.clock = true, &end, 0
	p.pane.View.ClearSubject()
	p.pane.View.Selected = timeline.None
	t, v := p.pane.Run, &p.pane.View
	units := t.Units(v.Grain, end.Step) - t.Units(v.Grain, v.Step)
	p.haste = max(1, float64(units)/p.pace()/maxPlaySeconds)
}

// arrive ends PlayTo.
func (p *Player) arrive() {
	v, end := &p.pane.View, *p.end
	p.Pause()
	p.pane.Camera.FlyTo(end.Camera)
	end.Camera, end.Style = v.Camera, v.Style
	*v = end
}

// GoToMark shows the next snap or new layer either way.
func (p *Player) GoToMark(way int) {
	marks := p.pane.Run.Marks
	i, isOnOne := slices.BinarySearch(marks, int32(p.pane.View.Step))
	if isOnOne || way < 0 {
		i += way
	}
	if i >= 0 && i < len(marks) {
		p.ShowEvent(int(marks[i]))
	}
}

// Seek jumps to a step, and pauses there.
func (p *Player) Seek(step int) {
	p.CloseDrill()
	p.Pause()
	v := &p.pane.View
	v.Step, v.Phase = max(0, min(step, p.pane.Run.Len())), 1
	v.ClearSubject()
}

// ShowEvent plays the one event that leads to a step.
func (p *Player) ShowEvent(step int) {
	p.Seek(step)
	p.pane.View.Phase, p.pane.View.Grain = 0, timeline.ByEvent
	p.pane.Camera.Track()
}

// SeekEnd goes to the last step, and stays on it as the run grows.
func (p *Player) SeekEnd() {
	p.Seek(p.pane.Run.Len())
	p.atEnd = p.pane.Growing
}

// GoTo flies to the moment that a query names.
func (p *Player) GoTo(query timeline.Query) error {
	target := p.pane.View
	if err := target.GoTo(p.pane.Run, query, true); err != nil {
		return err
	}
	p.Seek(target.Step)
	if target.Drill != nil {
		p.OpenDrill(target.Drill.Node)
		return nil
	}
	p.pane.View.Grain, p.pane.View.Phase = target.Grain, 0
	p.pane.Camera.FlyTo(p.pane.group.Framing(p.pane.View, view.FollowLayers))
	return nil
}

// Step pauses, and moves one unit either way.
func (p *Player) Step(way int) {
	v := &p.pane.View
	p.Pause()
	v.ClearSubject()
	left := *v
	if !p.advance(way) {
		return
	}
	v.Phase = 0
	if way < 0 {
		v.Phase = 1
		if (left.Drill == nil) == (v.Drill == nil) {
			p.rewinding = &left
		}
	}
	p.pane.Camera.Track()
}

// SetGrain changes the size of a step.
func (p *Player) SetGrain(grain timeline.Grain) {
	v := &p.pane.View
	v.Grain, v.Phase = grain, 1
	p.rewinding = nil
	if p.drilledFrom == "" {
		v.Drill = nil
	}
}

// advance moves by some units of the grain, and reports whether it moved at all.
func (p *Player) advance(units int) bool {
	t, v := p.pane.Run, &p.pane.View
	way := max(-1, min(1, units))
	if moved, isInside := p.advanceDrill(units, way); isInside {
		return moved
	}
	if v.Grain == timeline.ByIteration {
		units = way
	}
	done, before := t.Units(v.Grain, v.Step), v.Step
	if way < 0 && t.Stop(v.Grain, done) < v.Step {
		units++
	}
	v.Step = t.Stop(v.Grain, done+units)
	if way < 0 && p.isAtSolve() {
		p.enterSolve(math.MaxInt32)
	}
	return v.Step != before
}

// Tick lets time pass, and reports whether the picture has changed.
func (p *Player) Tick(seconds float64) (changed bool) {
	v := &p.pane.View
	changed = p.keepUp()
	switch {
	case p.rewinding != nil:
		p.rewinding.Phase -= 3.5 * p.pace() * seconds
		if p.rewinding.Phase <= 0 {
			p.rewinding = nil
		}
	case p.pane.Camera.holdsTime():
	case p.Playing:
		p.play(seconds)
	case v.Phase < 1 && !p.Frozen:
		v.Phase = min(1, v.Phase+1.6*p.pace()*seconds)
	default:
		return changed
	}
	return true
}

func (p *Player) isHurried() bool {
	return p.Playing && p.pace()*p.Speed() > HurriedRate && p.pane.View.Drill == nil
}

func (p *Player) play(seconds float64) {
	const tooFastToAnimate = 20 // units a second
	v, rate := &p.pane.View, p.pace()*p.Speed()
	p.clock += rate * seconds
	if p.clock >= 1 {
		p.playOn(int(p.clock))
		p.clock -= math.Floor(p.clock)
	}
	v.Phase, v.Hurried = 1, p.isHurried()
	if p.Playing && rate < tooFastToAnimate {
		v.Phase = min(1, p.clock/ActiveShare)
	}
}

func (p *Player) playOn(units int) {
	v := &p.pane.View
	from := v.Step
	if p.end != nil && from >= p.end.Step {
		p.arrive()
		return
	}
	if !p.advance(units) {
		p.Playing = p.pane.Growing && v.Drill == nil && p.end == nil
		return
	}
	if p.end != nil {
		v.Step = min(v.Step, p.end.Step)
	}
	if step, found := p.nextBreak(from, v.Step); found {
		p.Seek(step)
		p.broke = true
	}
	v.Hurried = p.isHurried()
	if !v.Hurried || !p.pane.Camera.IsFlying() {
		p.pane.Camera.Track()
	}
}

func (p *Player) nextBreak(after, last int) (step int, found bool) {
	if p.BreakAt == timeline.None && p.Breaks == [len(p.Breaks)]bool{} {
		return 0, false
	}
	for step = after + 1; step <= last; step++ {
		if p.Breaks[p.pane.Run.Event(step).Type] || (p.BreakAt != timeline.None && p.pane.Run.Involves(step, p.BreakAt)) {
			return step, true
		}
	}
	return 0, false
}

// Broke reports, once, that playing has stopped at a breakpoint.
func (p *Player) Broke() bool {
	broke := p.broke
	p.broke = false
	return broke
}

// MarkedRange returns the steps between the marks. With no second mark that is to the end.
func (p *Player) MarkedRange() (from, to int) {
	if p.Range[1] <= p.Range[0] {
		return p.Range[0], p.pane.Run.Len()
	}
	return p.Range[0], p.Range[1]
}
