package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
	"wellspaced/engine/cell"
)

// maxDelaunayInputs keeps the overlay's quadratic work to about a second, by dimension.
var maxDelaunayInputs = map[int]int{1: 2500, 2: 2500, 3: 600}

// CanTriangulate reports whether an input is small enough for InputDelaunay.
func CanTriangulate(points engine.Points) bool { return points.Len() <= maxDelaunayInputs[points.Dim] }

// InputDelaunay returns the pairs of input points whose own Voronoi cells share
// a face. It is for contrast only: no cell of a picture comes from it.
func InputDelaunay(points engine.Points) (edges [][2]int32) {
	edges = [][2]int32{}
	var polytope cell.Polytope
	for row := range int32(points.Len()) {
		others := othersByDistance(points, row)
		if len(others) == 0 {
			continue
		}
		cutInputCell(&polytope, points.Dim, others)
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

// otherRow is an input point as another sees it.
type otherRow struct {
	row    int32
	at     vec
	length float64
}

// othersByDistance is empty for the later copy of a duplicate, which has no cell.
func othersByDistance(points engine.Points, row int32) (others []otherRow) {
	for other := range int32(points.Len()) {
		n := otherRow{row: other}
		for k, x := range points.At(int(other)) {
			n.at[k] = x - points.At(int(row))[k]
		}
		n.length = n.at.norm()
		if n.length > 0 {
			others = append(others, n)
		} else if other < row {
			return nil
		}
	}
	slices.SortStableFunc(others, func(a, b otherRow) int { return cmp.Compare(a.length, b.length) })
	return others
}

func cutInputCell(polytope *cell.Polytope, dim int, others []otherRow) {
	// A plane must cut by more than the rounding of the starting shape, or cospherical points would all be joined.
	const roundingOfSize = 1e-13
	size := 1e3 * others[len(others)-1].length
	polytope.Reset(dim, size)
	reach := 9 * size
	for i := 0; i < len(others) && others[i].length <= 2*reach; i++ {
		normal, level := others[i].at.unit(), others[i].length/2
		if polytope.Excess(normal[:dim], level) > roundingOfSize*size {
			polytope.Clip(normal[:dim], level, others[i].row)
			_, reach = polytope.Farthest()
		}
	}
}

// InputEdges returns the input's Delaunay graph, or nil if it is too large. The picture must be aimed.
func (f *frame) InputEdges() [][2]int32 {
	if f.memo.delaunay == nil && CanTriangulate(f.t.Input) {
		f.memo.delaunay = InputDelaunay(f.t.Input)
	}
	return f.memo.delaunay
}

func drawInputDelaunay(f *frame) {
	edges := f.InputEdges()
	if edges == nil {
		f.Notes = append(f.Notes, fmt.Sprintf("The input's Delaunay graph is drawn for up to %d points in 2D and %d in 3D",
			maxDelaunayInputs[2], maxDelaunayInputs[3]))
		return
	}
	opacity := max(0.05, min(0.9, 5*float64(f.t.Input.Len())/float64(len(edges)+1)))
	for _, e := range edges {
		f.line(f.rowAt(e[0]), f.rowAt(e[1]), f.width(1.3), Fade(f.theme.Contrast, opacity))
	}
	f.explain("input's Delaunay edge", SolidLine, f.theme.Contrast)
}

// drawUnrefined draws the input as a triangulator would leave it.
func drawUnrefined(f *frame) {
	drawInputDelaunay(f)
	radius := f.scale * max(1, min(markerRadius, 40/math.Sqrt(float64(f.t.Input.Len()))))
	for row := range int32(f.t.Input.Len()) {
		f.theme.Marker(f.list, f.screen(f.rowAt(row)), engine.Input, radius, 1)
	}
}
