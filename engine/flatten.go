package engine

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/engine/internal/corner"
)

// flattener joins each layer to the graph of those before it, by adding edges
// only. Adding points never makes two old points Delaunay neighbours, so the
// edges to find are those within a child's cage and those that leave the child.
type flattener struct {
	*refiner
	// fast is used whatever drove the run: these cells are extremely long and
	// thin, and no corner of them is inserted.
	fast   corner.Solver
	merged []int32 // by layer: the node that now stands for its centre
	edges  []Edge
}

// flatten returns the edges of the whole hierarchy. It leaves the mesh merged.
func (r *refiner) flatten(layers []Layer) ([]Edge, error) {
	if len(layers) == 1 {
		return layers[0].Edges, nil
	}
	fast, err := r.newSolver(fastSolver(r.dim, r.Tau))
	if err != nil {
		return nil, err
	}
	r.cell.Tau, r.cell.BoxOnly = math.Inf(1), false // any bound will do, but not any edges
	f := flattener{refiner: r, fast: fast, merged: make([]int32, len(layers))}
	nodesOf := make([][]int32, len(layers))
	for v, n := range r.nodes {
		if n.layer > 0 {
			nodesOf[n.layer] = append(nodesOf[n.layer], int32(v))
		}
	}
	for i, l := range layers {
		if i > 0 {
			f.edges = append(f.edges, l.Edges...)
			if err := f.join(int32(i), nodesOf[i]); err != nil {
				return nil, err
			}
		}
	}
	slices.SortFunc(f.edges, compareEdges)
	return mergeEdges(layers[0].Edges, f.edges), nil
}

func compareEdges(a, b Edge) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }

// mergeEdges is quickest when the second sorted list is the shorter.
func mergeEdges(many, few []Edge) []Edge {
	all := make([]Edge, 0, len(many)+len(few))
	for _, e := range few {
		before, _ := slices.BinarySearchFunc(many, e, compareEdges)
		all, many = append(append(all, many[:before]...), e), many[before:]
	}
	return append(all, many...)
}

func (f *flattener) join(index int32, nodes []int32) error {
	child := &f.layers[index]
	shared := child.shared
	if parent := child.parent; shared == f.layers[parent].centre && parent > 0 {
		shared = f.merged[parent]
	}
	f.merged[index] = shared
	if f.watched() {
		f.emit(Flatten, child.centre, -1).Parent = child.parent
	}

	around, bound := f.surroundings(shared, child.radius)
	// No vertex outside is nearer to the child than this.
	clearance := math.Inf(1)
	for _, a := range around {
		clearance = min(clearance, math.Sqrt(between(f.gap, f.position(shared), f.position(a)))-child.radius)
	}
	var added [][2]int32
	for _, v := range nodes {
		if err := f.ctx.Err(); err != nil {
			return err
		}
		// The shared vertex has its edges to the outside already.
		if v != child.centre && (clearance <= 0 || within(clearance*clearance, f.nodes[v].outradius)) {
			for _, w := range f.newNeighbours(v, around, bound) {
				added = append(added, [2]int32{v, w})
			}
		}
	}
	for _, e := range added {
		f.addEdge(e[0], e[1])
	}
	for _, v := range slices.Clone(f.neighbours(child.centre)) {
		f.drop(v, child.centre)
		f.link(v, shared)
	}
	f.nodes[shared].outradius = min(f.nodes[shared].outradius, f.nodes[child.centre].outradius)
	return nil
}

// surroundings is the insertion's search, for all points within radius of the
// shared vertex at once. It also returns a bound on the cell of any of them.
func (f *flattener) surroundings(shared int32, radius float64) (around []int32, bound float64) {
	f.startSearch()
	f.mark(shared)
	found := []int32{shared}
	for i := 0; i < len(found); i++ {
		from := f.nodes[found[i]]
		bound = max(bound, from.outradius)
		candidates := f.neighbours(found[i])
		if from.kind == Cage && from.layer == 0 {
			candidates = slices.Concat(candidates, f.layers[0].cage)
		}
		for _, w := range candidates {
			if f.marked(w) {
				continue
			}
			dist2 := between(f.gap, f.position(shared), f.position(w))
			if within(dist2, min(from.outradius, f.nodes[w].outradius)+radius/2) {
				f.mark(w)
				found = append(found, w)
			}
		}
	}
	return found[1:], bound
}

// newNeighbours bounds the cell of v in the joined set, and returns the
// vertices that it may touch there and is not yet joined to.
func (f *flattener) newNeighbours(v int32, around []int32, bound float64) []int32 {
	n := &f.nodes[v]
	f.members = append(f.members[:0], f.neighbours(v)...)
	known := len(f.members)
	if n.kind == Cage {
		for _, w := range f.layers[n.layer].cage {
			if w != v {
				f.members = append(f.members, w)
			}
		}
	}
	f.members = append(f.members, around...)
	f.loadCell(v)
	// A cage vertex's cell lies in the old cells around it, which bound reaches
	// across, but its site may be a child's radius from theirs.
	bound = min(n.outradius, bound+f.layers[n.layer].radius)
	n.outradius = boundCell(f.fast, &f.cell, f.corner(v), bound, f.layers[0].horizon())
	var fresh []int32
	for i := known; i < len(f.members); i++ {
		w := f.members[i]
		seenFromOtherEnd := f.nodes[w].layer == n.layer && w > v
		if !seenFromOtherEnd && f.testNeighbour(f.fast, i, n.outradius) == Admitted {
			fresh = append(fresh, w)
		}
	}
	return fresh
}

func (f *flattener) addEdge(u, v int32) {
	f.link(u, v)
	f.edges = append(f.edges, newEdge(f.nodes[u].id, f.nodes[v].id))
	if f.watched() {
		f.emit(EdgeAdded, u, v).Layer = -1
	}
}
