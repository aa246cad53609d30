package geometry

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// diagram is the Voronoi diagram of all of a result's vertices, within a box.
type diagram struct {
	cutter
	result *engine.Result
	region box
	// places and radii have an entry for each way in which planes meet, so a tie repeats a place.
	places []point
	radii  []float64          // from a place to the sites around it
	known  map[[4]int32]int32 // the entry for a site and the owners of three planes, sorted
}

// voronoiMesh cuts the cell of each vertex from its neighbours in the flattened graph.
func voronoiMesh(ctx context.Context, r *engine.Result) (*mesh, error) {
	d := diagram{cutter: cutter{dim: r.Dim}, result: r, region: region(r), known: map[[4]int32]int32{}}
	cells := make([]element, len(r.Vertices))
	cellLabels := labels(r)
	for id, around := range neighbours(r) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var aspect float64
		cells[id], aspect = d.cell(int32(id), around)
		if r.Vertices[id].Kind != engine.Cage {
			cellLabels[id].aspect = aspect
		}
	}
	m := &mesh{points: weld(d.places, cells)}

	// meshio groups polyhedra by their number of points, and mislabels them unless the groups come in order.
	sizes := make([]int, len(cells))
	for _, l := range cellLabels {
		if len(cells[l.id]) > 0 {
			sizes[l.id] = len(cells[l.id].points())
			m.elementLabels = append(m.elementLabels, l)
		}
	}
	slices.SortStableFunc(m.elementLabels, func(a, b label) int { return cmp.Compare(sizes[a.id], sizes[b.id]) })
	for _, l := range m.elementLabels {
		m.elements = append(m.elements, cells[l.id])
	}
	if lost := len(cells) - len(m.elements); lost > 0 {
		m.warning = fmt.Sprintf("%d of %d cells are too small for plain coordinates and are left out, "+
			"%d of them cells of input points", lost, len(cells), countInputs(cellLabels)-countInputs(m.elementLabels))
	}
	return m, nil
}

func countInputs(all []label) (count int) {
	for _, l := range all {
		if l.kind == engine.Input {
			count++
		}
	}
	return count
}

// neighbours lists, by vertex, those that may cut its cell. The graph does not
// promise the edges within the root's cage, so all of those are added.
func neighbours(r *engine.Result) [][]int32 {
	around := make([][]int32, len(r.Vertices))
	var cage []int32
	onCage := make([]bool, len(r.Vertices))
	for _, id := range r.Layers[0].Vertices {
		if r.Vertices[id].Kind == engine.Cage {
			cage = append(cage, id)
			onCage[id] = true
		}
	}
	for _, e := range r.Edges {
		if u, v := e[0], e[1]; !onCage[u] || !onCage[v] {
			around[u] = append(around[u], v)
			around[v] = append(around[v], u)
		}
	}
	for i, id := range cage {
		around[id] = slices.Concat(around[id], cage[:i], cage[i+1:])
	}
	return around
}

// regionMargin is the room left on each side, as a share of the width, so that no cage vertex is on a wall.
const regionMargin = 1.0 / 32

// region holds every vertex, and the whole of every cell that is not a cage's.
func region(r *engine.Result) box {
	first := rounded(r, 0)
	b := box{first, first}
	for _, l := range r.Layers {
		for i, id := range l.Vertices {
			reach := 0.0
			if len(l.Outradii) > 0 && !math.IsInf(l.Outradii[i], 0) {
				reach = l.Outradii[i]
			}
			for k, x := range r.Position(int(id)) {
				b.low[k], b.high[k] = min(b.low[k], x-reach), max(b.high[k], x+reach)
			}
		}
	}
	for k := range r.Dim {
		// The further step makes up for the rounding of the vertices, where the margin is too small to.
		margin := float64(regionMargin * (b.high[k] - b.low[k]))
		b.low[k] = math.Nextafter(b.low[k]-margin, math.Inf(-1))
		b.high[k] = math.Nextafter(b.high[k]+margin, math.Inf(1))
	}
	return b
}

func (d *diagram) exactPosition(id int32) exactVector {
	v := d.result.Vertices[id]
	var input point
	copy(input[:], d.result.Input.At(int(v.Row)))
	at := d.vector(input)
	for k, x := range v.Offset {
		at[k] = d.add(at[k], d.of(x))
	}
	return at
}

// cell returns a vertex's cell, as indices of places, and its aspect.
func (d *diagram) cell(id int32, around []int32) (element, float64) {
	defer d.release(d.lent)
	d.reset(d.exactPosition(id), d.region)
	for _, other := range around {
		d.clip(other, d.exactPosition(other))
	}
	entries := make([]int32, len(d.corners))
	outradius := 0.0
	for i, at := range d.corners {
		entries[i] = d.entry(id, at)
		outradius = max(outradius, d.radii[entries[i]])
	}
	cell := d.faces()
	for _, ring := range cell {
		for i, at := range ring {
			ring[i] = entries[at]
		}
	}
	return cell, outradius / d.inradius()
}

// entry locates a corner for the first of the cells that share it.
func (d *diagram) entry(id int32, at corner) int32 {
	key := [4]int32{id}
	for i, plane := range at.planes {
		key[i+1] = d.planes[plane].owner
	}
	slices.Sort(key[:])
	index, found := d.known[key]
	if !found {
		index = int32(len(d.places))
		place, radius := d.locate(at)
		d.places = append(d.places, place)
		d.radii = append(d.radii, radius)
		d.known[key] = index
	}
	return index
}
