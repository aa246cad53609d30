package pane

import (
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// Counts are a run's totals at a step.
type Counts struct{ Inputs, Vertices, Edges, WalkSteps int }

// CountsAt counts up to a step, which may be in the middle of an insertion.
func CountsAt(t *timeline.Timeline, step int) (c Counts) {
	whole := t.Insertions[:t.Units(timeline.ByInsertion, step)]
	for i := range whole {
		c.WalkSteps += int(whole[i].Walk)
	}
	if len(whole) > 0 {
		last := &whole[len(whole)-1]
		c.Inputs, c.Vertices, c.Edges = int(last.Inputs), int(last.Vertices), int(last.Edges)
	}
	for at := t.Stop(timeline.ByInsertion, len(whole)) + 1; at <= step; at++ {
		switch e := t.Event(at); e.Type {
		case engine.Insert, engine.SteinerInsert, engine.CageSplit:
			c.Vertices++
			if t.Nodes[e.A].Kind == engine.Input {
				c.Inputs++
			}
		case engine.Snap:
			c.Vertices--
		case engine.EdgeAdded:
			c.Edges++
		case engine.EdgePrune:
			c.Edges--
		case engine.WalkStep:
			c.WalkSteps++
		}
	}
	return c
}
