package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/timeline"
)

// batchSize is how many nodes share a tree. One is built in a few milliseconds.
const batchSize = 1 << 14

// batch indexes some consecutive nodes of a finished planar run. A step needs only the batches
// up to it, and since later cells are smaller, a wide view can pass over whole batches.
type batch struct {
	tree      *spatial.Tree // of the boxes that its nodes' cells and edges lie in
	unbounded []int32       // the nodes that have no such box
	reach     float32       // the largest of the others'
}

// window is a picture in the units of a sketch.
type window struct{ x, y, halfW, halfH float32 }

// meets reports whether anything of a node may be in the window. An edge is at most two reaches long.
func (w *window) meets(spot timeline.Spot) bool {
	dx, dy := spot.X-w.x, spot.Y-w.y
	wide, high := w.halfW+2*spot.Reach, w.halfH+2*spot.Reach
	// One test of all four sides is predicted far better than four.
	return !(max(dx*dx-wide*wide, dy*dy-high*high) > 0)
}

func newBatch(spots []timeline.Spot) batch {
	var b batch
	for i, spot := range spots {
		if math.IsInf(float64(spot.Reach), 1) {
			b.unbounded = append(b.unbounded, int32(i))
		} else {
			b.reach = max(b.reach, spot.Reach)
		}
	}
	b.tree = spatial.OfBoxes(2, len(spots), func(i int32, box spatial.Box) {
		x := float64(spots[i].X)
		y := float64(spots[i].Y)
		reach := 2 * float64(spots[i].Reach)
		if math.IsInf(reach, 1) {
			reach = 0
		}
		box.Low[0], box.Low[1] = x-reach, y-reach
		box.High[0], box.High[1] = x+reach, y+reach
	})
	return b
}

// search adds to a list, in order, the nodes of a batch that may meet a window and reach farther than a limit.
// It gives up if they are so many that a scan is quicker.
func (b *batch) search(w window, limit float32, found []int32) (_ []int32, isWhole bool) {
	const slack = 1.001 // covers the rounding in meets
	found = append(found, b.unbounded...)
	if b.reach <= limit {
		return found, true
	}
	x, y := float64(w.x), float64(w.y)
	halfW, halfH := slack*float64(w.halfW)+timeline.SketchError, slack*float64(w.halfH)+timeline.SketchError
	box := spatial.Box{Low: []float64{x - halfW, y - halfH}, High: []float64{x + halfW, y + halfH}}
	isWhole = b.tree.Search(box.Meets, func(i int32) bool {
		found = append(found, i)
		return len(found) < batchSize/32
	})
	if !isWhole {
		return found, false
	}
	slices.Sort(found)
	return slices.Compact(found), true
}

// indexMore adds one batch, so that no frame waits for them all. Until the run ends, reaches may still grow.
func (m *memo) indexMore() {
	spots := m.of.Sketch.Spots[len(m.batches)*batchSize:]
	if m.of.Done() && len(spots) >= batchSize {
		m.batches = append(m.batches, newBatch(spots[:batchSize]))
	}
}

// nodesIn adds to an empty list those of the first nodes that may meet a window.
// Once it has a crowd of them, it takes only those that reach farther than some tiny distance.
func (m *memo) nodesIn(w window, nodes, crowd int, tiny float32, found []int32) []int32 {
	var near []int32
	for first := 0; first < nodes; first += batchSize {
		spots := m.of.Sketch.Spots[first:min(nodes, first+batchSize)]
		isIndexed, limit := first/batchSize < len(m.batches), float32(-1)
		if len(found) >= crowd {
			limit = tiny
		}
		if isIndexed {
			near, isIndexed = m.batches[first/batchSize].search(w, limit, near[:0])
		}
		if !isIndexed {
			for i, spot := range spots {
				if (len(found) < crowd || spot.Reach > tiny) && w.meets(spot) {
					found = append(found, int32(first+i))
				}
			}
			continue
		}
		for _, i := range near {
			if int(i) < len(spots) && (len(found) < crowd || spots[i].Reach > tiny) && w.meets(spots[i]) {
				found = append(found, int32(first)+i)
			}
		}
	}
	return found
}
