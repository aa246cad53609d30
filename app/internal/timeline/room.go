package timeline

import (
	"fmt"

	"wellspaced/app/internal/pages"
	"wellspaced/engine"
)

const keepsNoSteps = "`explorer run` keeps no steps, and goes much further"

// reserve makes room for a usual run, so that the arrays are seldom copied. It
// does not where that would take much of the budget, since the run may be smaller.
func (t *Timeline) reserve(budget pages.Budget) *Timeline {
	nodes, dim := 2*t.Input.Len(), t.Input.Dim
	solves := 2 * nodes
	bytes := pages.Bytes[Node](nodes) + pages.Bytes[Insertion](nodes) + pages.Bytes[Solve](solves) +
		pages.Bytes[float64](dim*(2*nodes+solves))
	if !budget.Allows(3 * bytes) {
		return t
	}
	t.Nodes = pages.Large[Node](nodes)
	t.places = pages.Large[float64](2 * dim * nodes)
	t.homes = make([]home, 0, nodes)
	t.Solves = pages.Large[Solve](solves)
	t.corners = pages.Large[float64](dim * solves)
	t.Insertions = pages.Large[Insertion](nodes)
	t.Inputs = make([]int32, 0, t.Input.Len()+1)
	t.queued = make([]queueEntry, 0, nodes/2)
	if dim == 2 {
		t.Sketch.Spots = make([]Spot, 0, nodes)
	}
	return t
}

// makeRoom comes before so many events are appended. The engine watches the same budget,
// but cannot foresee these arrays' growth, and a replay has no engine.
func (t *Timeline) makeRoom(events int, budget pages.Budget) error {
	dim := t.Input.Dim
	fits := pages.Extend(&t.Nodes, events, budget) &&
		pages.Extend(&t.places, 2*dim*events, budget) &&
		pages.Extend(&t.homes, events, budget) &&
		pages.Extend(&t.Solves, events, budget) &&
		pages.Extend(&t.corners, dim*events, budget) &&
		pages.Extend(&t.Insertions, events, budget) &&
		pages.Extend(&t.queued, events, budget) &&
		pages.Extend(&t.Sketch.Spots, events, budget)
	// Links and events come from slabs, which last for many chunks.
	if startsChunk := t.steps%chunkSize+events >= chunkSize; fits && startsChunk {
		fits = budget.Allows(t.links.NextSlab() + t.events.words.NextSlab())
	}
	if fits {
		return nil
	}
	full := &engine.MemoryError{MaxBytes: int64(budget), Vertices: len(t.homes)}
	if n := len(t.Insertions); n > 0 {
		full.Inserted = int(t.Insertions[n-1].Inputs)
	}
	return fmt.Errorf("%w; %s", full, keepsNoSteps)
}
