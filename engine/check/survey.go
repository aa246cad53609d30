package check

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// confirmedFaults is how many clear cuts are confirmed exactly. Past that the
// verdict is settled, and they are only counted.
const confirmedFaults = 4

// survey is the cells that a graph gives to a set, and the edges that it lacks.
type survey struct {
	*set
	ctx      context.Context // once it ends, the survey means nothing
	tree     *tree
	diameter float64
	aspect   float64 // the largest allowed
	// The brackets on each outradius. They are +Inf for an unbounded cell.
	atLeast, atMost []float64
	missing         [][]int32 // by vertex: those that cut its cell and are not joined to it
	exactTests      atomic.Int64
	clearCuts       atomic.Int64
}

// newSurvey examines the cell of every vertex that is not exempt.
func newSurvey(ctx context.Context, s *set, aspect float64, exempt func(v int32) bool) *survey {
	n := len(s.ids)
	y := &survey{
		ctx: ctx, set: s, aspect: aspect, tree: newTree(s, sequence(n)),
		atLeast: make([]float64, n), atMost: make([]float64, n), missing: make([][]int32, n),
	}
	y.diameter = y.tree.diameter()
	inParallel(ctx, n, func(v int32) {
		y.atLeast[v], y.atMost[v] = math.Inf(1), math.Inf(1)
		if !exempt(v) {
			y.measure(v, s.neighbours[v])
		}
	})
	y.tree.weigh(y.atMost)
	inParallel(ctx, n, func(v int32) {
		if !exempt(v) {
			y.findMissing(v)
		}
	})
	return y
}

func (y *survey) measure(v int32, others []int32) {
	if c := y.cut(v, others); c.bounded {
		y.atLeast[v], y.atMost[v] = c.radius(y.aspect * c.inradius)
	}
}

// findMissing tests v against the vertices near enough to cut its cell. A
// Delaunay edge would cut the cells at both its ends, so each pair is tested
// from the smaller cell alone, where rounding matters least.
func (y *survey) findMissing(v int32) {
	var c cell
	y.tree.within(v, 2*(1+tolerance)*y.atMost[v], y.atMost[v], func(w int32) {
		if y.atMost[w] < y.atMost[v] || y.joined(v, w) || y.ctx.Err() != nil {
			return
		}
		if c.region == nil {
			c = y.cut(v, y.neighbours[v])
		}
		margin := doubt * c.half
		reach := c.reach(y.bisector(v, w), margin)
		if reach < -margin && c.bounded {
			return
		}
		if settled := reach > margin && y.clearCuts.Load() >= confirmedFaults; !settled {
			y.exactTests.Add(1)
			if !y.cutsExactly(y.ctx, v, w) {
				return
			}
		}
		y.clearCuts.Add(1)
		y.missing[v] = append(y.missing[v], w)
	})
}

// remeasure brackets the true cell of v, whatever the graph lacks.
func (y *survey) remeasure(v int32) {
	others := slices.Clone(y.neighbours[v])
	y.tree.within(v, 2*y.atMost[v], 0, func(w int32) {
		if !y.joined(v, w) && y.distance(v, w) > 0 {
			others = append(others, w)
		}
	})
	y.measure(v, others)
}

func sequence(n int) []int32 {
	out := make([]int32, n)
	for i := range out {
		out[i] = int32(i)
	}
	return out
}

func inParallel(ctx context.Context, n int, work func(v int32)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) {
		group.Go(func() {
			for v := next.Add(1) - 1; v < int64(n) && ctx.Err() == nil; v = next.Add(1) - 1 {
				work(int32(v))
			}
		})
	}
	group.Wait()
}
