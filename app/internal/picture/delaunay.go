package picture

import (
	"cmp"
	"fmt"
	"slices"

	"wellspaced/engine"
	"wellspaced/engine/cell"
)

// maxDelaunayInputs keeps the overlay's quadratic work to about a second, by dimension.
var maxDelaunayInputs = map[int]int{1: 2500, 2: 2500, 3: 600}

// inputDelaunay returns the pairs of input points whose own Voronoi cells share
// a face. It is for contrast only: no cell of a picture comes from it.
func inputDelaunay(points engine.Points) (edges [][2]int32) {
	edges = [][2]int32{}
	type neighbour struct {
		row    int32
		at     vec
		length float64
	}
	var polytope cell.Polytope
	for row := range int32(points.Len()) {
		var others []neighbour
		for other := range int32(points.Len()) {
			n := neighbour{row: other}
			for k, x := range points.At(int(other)) {
				n.at[k] = x - points.At(int(row))[k]
			}
			if n.length = n.at.norm(); n.length > 0 {
				others = append(others, n)
			} else if other < row { // a duplicate has no cell
				others = nil
				break
			}
		}
		if len(others) == 0 {
			continue
		}
		slices.SortStableFunc(others, func(a, b neighbour) int { return cmp.Compare(a.length, b.length) })
		size := 1e3 * others[len(others)-1].length
		polytope.Reset(points.Dim, size)
		for reach, i := 9*size, 0; i < len(others) && others[i].length <= 2*reach; i++ {
			// A plane must cut by more than rounding, or cospherical points would all be joined.
			if normal := others[i].at.unit(); polytope.Excess(normal[:points.Dim], others[i].length/2) > 1e-13*size {
				polytope.Clip(normal[:points.Dim], others[i].length/2, others[i].row)
				_, reach = polytope.Farthest()
			}
		}
		for i := range polytope.Len() {
			for _, other := range polytope.Planes(i) {
				if other > row {
					edges = append(edges, [2]int32{row, other})
				}
			}
		}
	}
	slices.SortFunc(edges, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(edges)
}

func (p *Picture) drawInputDelaunay() {
	t := p.t
	if t.Input.Len() > maxDelaunayInputs[t.Input.Dim] {
		p.Notes = append(p.Notes, fmt.Sprintf("The input's Delaunay graph is drawn for up to %d points in 2D and %d in 3D", maxDelaunayInputs[2], maxDelaunayInputs[3]))
		return
	}
	if p.memo.delaunay == nil {
		p.memo.delaunay = inputDelaunay(t.Input)
	}
	edges := p.memo.delaunay
	if p.beside {
		right := p.area
		p.area.X, p.centre.X = right.X-right.W, p.centre.X-right.W
		p.list.Clip(p.area)
		defer func() {
			for row := range int32(t.Input.Len()) {
				p.theme.Marker(p.list, p.screen(p.rowAt(row)), engine.Input, 2*p.scale, 1)
			}
			p.area, p.centre = right, right.Centre()
			p.list.Clip(right)
		}()
	}
	opacity := max(0.03, min(0.9, 3.2*float64(t.Input.Len())/float64(len(edges)+1)))
	for _, e := range edges {
		p.line(p.rowAt(e[0]), p.rowAt(e[1]), 1.3*p.scale, Fade(p.theme.Contrast, opacity))
	}
	note := fmt.Sprintf("Delaunay graph of the input: %s on %d points", Count(len(edges), "edge", "edges"), t.Input.Len())
	if i := t.InsertionAt(p.moment.Step); i >= 0 {
		note += fmt.Sprintf(" · well-spaced graph: %s on %s", Count(int(t.Insertions[i].Edges), "edge", "edges"), Count(int(t.Insertions[i].Vertices), "vertex", "vertices"))
	}
	p.Notes = append(p.Notes, note)
}
