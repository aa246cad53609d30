package engine

import (
	"wellspaced/engine/internal/fast"
	"wellspaced/engine/internal/greedy"
)

const (
	// warmStages is how many inputs ahead the fetching starts.
	warmStages = 6
	// A smaller mesh is in the cache anyway, and past warmDegree arithmetic
	// takes far longer than memory does.
	warmNodes, warmDegree = 4096, 32
)

// warm asks the processor for what the next few inputs will read, and changes
// nothing. The greedy order jumps about, so none of it is in the cache. Each
// stage follows the links that the stage before it fetched.
func (r *refiner) warm(next []greedy.Step) {
	if len(next) < warmStages || len(r.nodes) < warmNodes {
		return
	}
	start := func(ahead int) []int32 { return r.handles[next[ahead].Predecessor:][:1] }
	ring := func(ahead int) []int32 {
		all := r.neighbours(start(ahead)[0])
		return all[:min(len(all), warmDegree)]
	}
	fast.Prefetch(r.handles, 1, []int32{next[5].Predecessor, next[5].Row})
	fast.Prefetch(r.points.Coords, r.dim, []int32{next[5].Row})
	r.fetchNodes(start(4))
	r.fetchLists(start(3))
	r.fetchNodes(ring(2))
	fast.Prefetch(r.corners, r.dim, ring(2))
	r.fetchLists(ring(1))
	outer := r.listing[:0]
	for _, w := range ring(0) {
		outer = append(outer, r.neighbours(w)...)
	}
	r.fetchNodes(outer)
	r.listing = outer
}

func (r *refiner) fetchNodes(nodes []int32) {
	fast.Prefetch(r.nodes, 1, nodes)
	fast.Prefetch(r.places, 2*r.dim, nodes)
	fast.Prefetch(r.lists, 1, nodes)
	fast.Prefetch(r.marks, 1, nodes)
}

func (r *refiner) fetchLists(nodes []int32) {
	r.listing = r.listing[:0]
	for _, v := range nodes {
		r.listing = append(r.listing, int32(r.lists[v].start))
	}
	fast.Prefetch(r.pool, smallestBlock, r.listing)
}
