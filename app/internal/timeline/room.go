package timeline

import "wellspaced/app/internal/pages"

const keepsNoSteps = "`explorer run` keeps no steps, and goes much further"

// reserve makes room for a usual run, so that the arrays are seldom copied.
func (t *Timeline) reserve() *Timeline {
	nodes, dim := 2*t.Input.Len(), t.Input.Dim
	solves := 2 * nodes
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
