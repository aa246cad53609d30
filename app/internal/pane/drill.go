package pane

import (
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// OpenDrill looks into the ellipsoid run of a cell, and reports whether it has one.
func (p *Player) OpenDrill(node int32) bool {
	t, v := p.pane.Run, &p.pane.View
	if node == timeline.None || int(t.Nodes[node].Solved) > v.Step || !t.Nodes[node].Alive(v.Step) {
		return false
	}
	p.Seek(v.Step)
	p.drilledFrom, v.Grain = v.Grain, timeline.ByIteration
	v.Drill = &view.Drill{Node: node}
	p.pane.Camera.FlyTo(v.FitDrill(t))
	return true
}

// StayInDrill makes steps keep within the drill-down that the view is in.
func (p *Player) StayInDrill() { p.drilledFrom = timeline.ByEvent }

// IsInDrill reports whether steps keep within a drill-down.
func (p *Player) IsInDrill() bool { return p.pane.View.Drill != nil && p.drilledFrom != "" }

// CloseDrill returns to the run.
func (p *Player) CloseDrill() {
	if p.IsInDrill() {
		p.pane.View.Grain = p.drilledFrom
	}
	p.pane.View.Drill, p.rewinding = nil, nil
	p.drilledFrom = ""
}

func (p *Player) isAtSolve() bool {
	v := &p.pane.View
	return v.Grain == timeline.ByIteration && v.Step > 0 && p.pane.Run.Event(v.Step).Type == engine.CornerSolved
}

// enterSolve goes into the solve at the view's step, as stepping by iteration does.
func (p *Player) enterSolve(iteration int) {
	v := &p.pane.View
	v.Drill = &view.Drill{Node: p.pane.Run.Event(v.Step).A}
	v.Drill.Iteration = min(iteration, len(p.pane.Aim().Drill().Iterations))
	p.pane.Camera.FlyTo(v.FitDrill(p.pane.Run))
}

// advanceDrill moves within a drill-down, or into one. It reports false if the move is one of the run's own.
func (p *Player) advanceDrill(units, way int) (moved, isInside bool) {
	const maxUnits = 1000 // in one frame
	v := &p.pane.View
	if v.Drill == nil {
		if way > 0 && p.isAtSolve() {
			p.enterSolve(0)
			return true, true
		}
		return false, false
	}
	run, next := p.pane.Aim().Drill(), v.Drill.Iteration
	for range min(units*way, maxUnits) {
		next = run.Next(next, v.Grain, way)
	}
	moved = next != v.Drill.Iteration
	if moved || p.drilledFrom != "" {
		v.Drill = &view.Drill{Node: v.Drill.Node, Iteration: next}
		return moved, true
	}
	v.Drill = nil
	return way < 0, way < 0
}
