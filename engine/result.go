package engine

import "slices"

// Result is a well-spaced superset of the input, with its graph. Treat it as
// read-only: its slices share storage with each other and with the input.
type Result struct {
	Settings
	Input    Points
	Vertices []Vertex
	// Layers is the hierarchy. Layer 0 is the root, and parents come first.
	Layers []Layer
	// Edges is the flattened graph, sorted. It is connected, and has every
	// Delaunay edge of all the vertices that has an end outside the root's cage.
	Edges []Edge
	Stats Stats
}

// Vertex lies exactly at Input.At(Row) plus Offset.
type Vertex struct {
	Kind   Kind
	Row    int32
	Offset []float64 // nil for an input vertex
}

// Edge joins two vertex ids, the lower first.
type Edge [2]int32

func newEdge(u, v int32) Edge { return Edge{min(u, v), max(u, v)} }

// Layer is one well-spaced set of the hierarchy.
type Layer struct {
	Parent   int32 // -1 for the root
	Shared   int32 // the vertex that the parent has too, or -1 for the root
	Vertices []int32
	// Outradii holds an upper bound on R for each of Vertices, +Inf for a cage
	// vertex and for a lone point.
	Outradii []float64
	Edges    []Edge
}

// Stats describes a run.
type Stats struct {
	Inputs, Steiner, Cage     int // vertices by kind
	Snaps, CageSplits, Solves int
	LongestWalk               int     // bisectors crossed
	WorstAspect               float64 // the largest bound on R/r, or 0 for a lone point
	// The degrees of the vertices that are not on a cage, within their layers.
	MeanDegree float64
	MaxDegree  int
}

// Position returns the place of a vertex, rounded. Distinct vertices can round
// to the same place.
func (r *Result) Position(id int) []float64 {
	v := r.Vertices[id]
	at := slices.Clone(r.Input.At(int(v.Row)))
	for k, x := range v.Offset {
		at[k] += x
	}
	return at
}

// collect copies the layers out of the mesh.
func (r *refiner) collect() (*Result, error) {
	sizes, degrees := make([]int, len(r.layers)), make([]int, len(r.layers))
	ends := 0
	for v, n := range r.nodes {
		sizes[n.layer]++
		degrees[n.layer] += int(r.degree(int32(v)))
		ends += int(r.degree(int32(v)))
	}
	r.budget.claim(r.resultBytes(ends / 2))
	result := &Result{
		Settings: r.Settings, Input: r.points, Stats: r.stats,
		Vertices: make([]Vertex, r.vertices), Layers: make([]Layer, len(r.layers)),
	}
	for i, l := range r.layers {
		result.Layers[i] = Layer{
			Parent: l.parent, Shared: -1, Edges: make([]Edge, 0, degrees[i]/2),
			Vertices: make([]int32, 0, sizes[i]), Outradii: make([]float64, 0, sizes[i]),
		}
		if i > 0 {
			result.Layers[i].Shared = r.nodes[l.centre].id
		}
	}
	ids := make([]int32, len(r.nodes)) // far smaller than the nodes, so it stays in the cache
	for v := range ids {
		ids[v] = r.nodes[v].id
	}
	offsets := make([]float64, 0, (int(r.vertices)-r.stats.Inputs)*r.dim)
	for i, n := range r.nodes {
		if r.cell.Halted() {
			return nil, r.ctx.Err()
		}
		v, vertex := int32(i), Vertex{Kind: n.kind, Row: n.row}
		if n.kind != Input {
			offsets = append(offsets, r.offset(v)...)
			vertex.Offset = slices.Clip(offsets[len(offsets)-r.dim:])
		}
		result.Vertices[n.id] = vertex
		r.collectNode(&result.Layers[n.layer], v, ids)
	}
	r.measure(&result.Stats)
	return result, nil
}

// collectNode relies on ids rising with the nodes of a layer to leave the edges sorted.
func (r *refiner) collectNode(l *Layer, v int32, ids []int32) {
	id := r.nodes[v].id
	l.Vertices, l.Outradii = append(l.Vertices, id), append(l.Outradii, r.nodes[v].outradius)
	r.members = r.members[:0]
	for _, w := range r.neighbours(v) {
		if w > v {
			r.members = append(r.members, ids[w])
		}
	}
	slices.Sort(r.members)
	for _, other := range r.members {
		l.Edges = append(l.Edges, Edge{id, other})
	}
}

func (r *refiner) measure(stats *Stats) {
	cells, degrees := 0, 0
	for v, n := range r.nodes {
		if n.kind == Cage {
			stats.Cage++
			continue
		}
		if n.kind == Steiner {
			stats.Steiner++
		}
		degree := int(r.degree(int32(v)))
		cells++
		degrees += degree
		stats.MaxDegree = max(stats.MaxDegree, degree)
		if degree > 0 {
			stats.WorstAspect = max(stats.WorstAspect, n.outradius/n.inradius)
		}
	}
	stats.MeanDegree = float64(degrees) / float64(cells)
}
