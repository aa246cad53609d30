package picture

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// A window's block is made smaller until it has at most so many cells to shape, or to sort. Fine detail allows more.
const (
	maxSurface, maxFineSurface = 14_000, 150_000
	maxMembers, maxFineMembers = 80_000, 1_000_000
)

// block is the cells of a region as one solid, opened by the cut. Only its surface
// is ever shaped, and that is found by following the graph, so its cost does not
// depend on the size of the run. It is kept while the camera only turns.
type block struct {
	mould
	key      blockKey
	axes     []float64 // and the origin, which the key cannot hold
	region   box       // of the root's cells
	isShrunk bool      // the region is smaller than it should be
	layers   []blockLayer
	visited  map[int32]bool
	queue    []int32
}

// blockKey is all else that a block depends on.
type blockKey struct {
	t              *timeline.Timeline
	from, step     int
	growth, radius float64
	smallest       float64 // the radius of a layer that is opened
	cut            cutPlane
	inputs, fine   bool
	isSheer        bool
	shrink         float64
}

// blockLayer is the bodies of one layer. A cell that holds an open layer is left hollow, with that layer in it.
type blockLayer struct {
	layer  int32
	how    casting
	bodies []body
	inner  map[int32][]int // by the node that holds them: indices in block.layers
}

// isTight reports whether the bodies touch, so that only those on the surface can be seen.
func (k *blockKey) isTight() bool { return k.shrink == 0 && !k.inputs && !k.isSheer }

func (b *block) update(f *frame, cut cutPlane, isSheer bool) {
	b.follow(f)
	style := &f.v.Style
	key := blockKey{
		t: f.t, from: f.moment.From, step: f.moment.Step, growth: f.growth, radius: f.radius,
		smallest: f.smallestOpen(), cut: cut, inputs: style.Cells == view.InputCells, fine: style.Fine,
		isSheer: isSheer, shrink: style.Shrink,
	}
	axes := slices.Concat(b.flat[0], b.flat[1], b.flat[2], b.origin.Base, b.origin.Offset)
	if key == b.key && slices.Equal(axes, b.axes) {
		return
	}
	b.key, b.axes, b.isShrunk = key, axes, false
	for half := cameraBox; ; b.isShrunk = true {
		b.reset()
		b.layers = b.layers[:0]
		b.region = b.inputBox().within(cubeAround(vec{}, half))
		if b.addLayer(0, cubeAround(vec{}, half)) {
			return
		}
		half = b.smallerHalf(half)
	}
}

func (b *block) budget() int {
	switch {
	case b.key.isTight() && b.key.fine:
		return maxFineSurface
	case b.key.isTight():
		return maxSurface
	case b.key.fine:
		return maxFineMembers
	}
	return maxMembers
}

// smallerHalf sizes a cube by the cells that were reached before the budget ran out, which spread from the middle.
func (b *block) smallerHalf(half float64) float64 {
	var distances []float64
	for _, node := range b.queue {
		at := b.at(node)
		distances = append(distances, max(math.Abs(at[0]), math.Abs(at[1]), math.Abs(at[2])))
	}
	slices.Sort(distances)
	return min(0.8*half, max(0.01*half, distances[len(distances)/7]))
}

// addLayer adds a layer and those that it holds, and reports whether they kept to the budget.
func (b *block) addLayer(layer int32, cube box) bool {
	l := blockLayer{layer: layer, inner: map[int32][]int{}}
	l.how = casting{region: cube, cut: b.key.cut, shrink: b.key.shrink}
	if layer == 0 {
		l.how.region = b.region
	}
	own := len(b.layers)
	b.layers = append(b.layers, l)
	for _, child := range b.t.Layers[layer].Children {
		c := &b.t.Layers[child]
		if int(c.Born) > b.moment.Step || c.Radius < b.key.smallest || !cube.meets(b.at(c.Centre), c.Radius/b.radius) {
			continue
		}
		if l.inner[c.Shared] == nil {
			hollow := b.bodyOf(c.Shared)
			hollow.isShaped = true
			l.bodies = append(l.bodies, hollow)
		}
		l.inner[c.Shared] = append(l.inner[c.Shared], len(b.layers))
		if !b.addLayer(child, cube) {
			return false
		}
	}
	isSolid := func(node int32) bool { return b.keeps(node) && l.inner[node] == nil }
	if b.key.shrink == 0 && !b.key.isSheer {
		l.how.isSolid = isSolid
	}
	fits := l.how.region.isEmpty() || b.flood(&l, isSolid)
	b.layers[own] = l
	return fits
}

// keeps reports whether a node has a cell that the cut leaves.
func (b *block) keeps(node int32) bool {
	if !b.hasCell(node) || (b.key.inputs && b.t.Nodes[node].Kind != engine.Input) {
		return false
	}
	return b.key.cut.sign == 0 || b.key.cut.height(b.at(node)) <= onPlane
}

// flood lists the solid cells on the surface, or if that is not all that shows, those anywhere in the region.
func (b *block) flood(l *blockLayer, isSolid func(node int32) bool) (fits bool) {
	if b.visited == nil {
		b.visited = map[int32]bool{}
	}
	clear(b.visited)
	b.queue = b.queue[:0]
	visit := func(node int32) {
		if !b.visited[node] {
			b.visited[node] = true
			b.queue = append(b.queue, node)
		}
	}
	var around []int32
	next := 0
	for _, seed := range b.seeds(l) {
		for visit(seed); next < len(b.queue); next++ {
			if next > b.budget() {
				return false
			}
			it := b.bodyOf(b.queue[next])
			if b.key.isTight() {
				b.addSurface(l, it, isSolid(it.node), visit)
				continue
			}
			if b.hasCell(it.node) && !l.how.region.meets(it.site, it.reach) {
				continue
			}
			if isSolid(it.node) {
				it.reach = min(it.reach, b.t.Outradius(it.node, b.moment.From)/b.radius)
				l.bodies = append(l.bodies, it)
			}
			around = b.t.Neighbours(it.node, b.moment.Step, around[:0])
			for _, node := range around {
				visit(node)
			}
		}
	}
	return true
}

func (b *block) addSurface(l *blockLayer, it body, isSolid bool, visit func(node int32)) {
	if !isSolid {
		return
	}
	b.shape(&it, &l.how)
	if it.from < it.to {
		l.bodies = append(l.bodies, it)
		b.rim(visit)
	}
}

// seeds lists cells from which every part of the surface can be reached: those around
// the middle of the cut, the region's corners, the cage and each hollow.
func (b *block) seeds(l *blockLayer) (seeds []int32) {
	layer, region := &b.t.Layers[l.layer], l.how.region
	var middle vec
	middle[l.how.cut.axis] = l.how.cut.at
	for k := range middle {
		middle[k] = max(region.low[k], min(middle[k], region.high[k]))
	}
	empty := []int32{b.locate(layer.Centre, middle)}
	for i := range 8 {
		empty = append(empty, b.locate(layer.Centre, region.corner(i)))
	}
	empty = append(empty, layer.Cage...)
	for _, hollow := range l.bodies {
		empty = append(empty, hollow.node)
	}
	for _, node := range empty {
		seeds = b.t.Neighbours(node, b.moment.Step, append(seeds, node))
	}
	return seeds
}

// locate walks the graph from a node to the one whose cell holds a position.
func (b *block) locate(node int32, at vec) int32 {
	target := b.origin.Plus(b.radius, b.lift(at))
	var around []int32
	for nearest, from := target.Distance(b.t.Place(node)), timeline.None; node != from; {
		from = node
		around = b.t.Neighbours(from, b.moment.Step, around[:0])
		for _, other := range around {
			if distance := target.Distance(b.t.Place(other)); distance < nearest {
				node, nearest = other, distance
			}
		}
	}
	return node
}
