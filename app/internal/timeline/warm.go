package timeline

import "wellspaced/engine"

// warmer is the scratch space of warm.
type warmer struct {
	nodes []int32
	sum   int32 // keeps the reads from being optimised away
}

// warm reads what a batch will touch, and changes nothing. The greedy order
// jumps about, and in these short loops the cache misses overlap.
func (t *Timeline) warm(batch []engine.Event) {
	nodes, sum := t.warmer.nodes[:0], int32(0)
	for i := range batch {
		if e := &batch[i]; e.Other >= 0 && int(e.Other) < len(t.homes) {
			node := t.homes[e.Other].node
			sum += node
			if e.Type == engine.EdgeAdded || e.Type == engine.EdgePrune {
				nodes = append(nodes, node)
			}
		}
	}
	for _, node := range nodes {
		if links := t.Nodes[node].Links; len(links) > 0 {
			sum += links[0].To + links[len(links)/2].To + links[len(links)-1].To
		}
	}
	t.warmer = warmer{nodes, sum}
}
