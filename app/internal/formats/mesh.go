package formats

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"wellspaced/engine"
	"wellspaced/scenes"
)

// Output is one file of a result.
type Output struct {
	Path   string
	Write  func(w *bufio.Writer, r *engine.Result) error
	Rounds bool // it holds plain coordinates
}

var meshWriters = map[string]struct {
	write  func(p printer, m *mesh)
	maxDim int
}{
	".csv":     {writeCSV, engine.MaxDim},
	".npy":     {writeMeshNPY, engine.MaxDim},
	".graphml": {writeGraphML, engine.MaxDim},
	".dot":     {writeDOT, engine.MaxDim},
	".ply":     {writePLY, 3},
	".obj":     {writeOBJ, 3},
	".vtk":     {writeVTK, 3},
	".node":    {writeNode, 3},
}

// ResultOutputs returns the files that a path asks for. A dim of 0 is not yet known.
func ResultOutputs(path string, dim int) ([]Output, error) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".json" {
		return []Output{{Path: path, Write: writeResult}}, nil
	}
	format, known := meshWriters[extension]
	if !known {
		others := strings.Join(slices.Sorted(maps.Keys(meshWriters)), ", ")
		return nil, fmt.Errorf("cannot tell a format from %q: a result is .json, %s; "+
			"for cells or triangles, add --write", path, others)
	}
	if dim > format.maxDim {
		return nil, fmt.Errorf("%s holds at most %d dimensions, and the input has %d: use .json, .csv, .npy or .graphml",
			extension, format.maxDim, dim)
	}
	output := func(path string, write func(printer, *mesh)) Output {
		return Output{Path: path, Rounds: extension != ".dot", Write: func(w *bufio.Writer, r *engine.Result) error {
			write(printer{w}, newMesh(r))
			return nil
		}}
	}
	outputs := []Output{output(path, format.write)}
	if extension == ".node" {
		outputs = append(outputs, output(path[:len(path)-len(extension)]+".edge", writeEdge))
	}
	return outputs, nil
}

// mesh is a result as plain coordinates, with attributes by vertex.
type mesh struct {
	*engine.Result
	rounded engine.Points
	layers  []int32
	aspects []float64 // the bound on R over r, or 0 for a cell with no bound
}

func rounded(r *engine.Result) engine.Points {
	points := engine.Points{Dim: r.Dim}
	for id := range r.Vertices {
		points.Coords = append(points.Coords, r.Position(id)...)
	}
	return points
}

func newMesh(r *engine.Result) *mesh {
	layers, aspects := Attributes(r)
	return &mesh{Result: r, rounded: rounded(r), layers: layers, aspects: aspects}
}

// Attributes returns, by vertex, the layer that it was inserted in and the bound
// on its aspect there, which is 0 for a cell with no bound.
func Attributes(r *engine.Result) (layers []int32, aspects []float64) {
	layers, outradii := homes(r)
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(r.Vertices))
	for index, l := range r.Layers {
		for _, e := range l.Edges {
			for _, id := range e {
				if int(layers[id]) == index {
					nearest[id] = min(nearest[id], length(r, e))
				}
			}
		}
	}
	aspects = make([]float64, len(r.Vertices))
	for id, outradius := range outradii {
		if !math.IsInf(outradius, 0) {
			aspects[id] = 2 * outradius / nearest[id]
		}
	}
	return layers, aspects
}

func length(r *engine.Result, e engine.Edge) float64 {
	u, v := r.Vertices[e[0]], r.Vertices[e[1]]
	sum := 0.0
	for k := range r.Dim {
		offset := 0.0
		if u.Offset != nil {
			offset = u.Offset[k]
		}
		if v.Offset != nil {
			offset -= v.Offset[k]
		}
		gap := (r.Input.At(int(u.Row))[k] - r.Input.At(int(v.Row))[k]) + offset
		sum += float64(gap * gap)
	}
	return math.Sqrt(sum)
}

// Coincident counts the vertices that round to the place of an earlier one, and
// returns the first such pair.
func Coincident(r *engine.Result) (count int, first engine.Edge) {
	seen := make(map[string]int32, len(r.Vertices))
	var key []byte
	for id := range r.Vertices {
		key = key[:0]
		for _, x := range r.Position(id) {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x+0)) // the sum turns -0 into 0
		}
		earlier, taken := seen[string(key)]
		if !taken {
			seen[string(key)] = int32(id)
			continue
		}
		if count == 0 {
			first = engine.Edge{earlier, int32(id)}
		}
		count++
	}
	return count, first
}

// padded writes a point with zeros up to dim coordinates.
func (p printer) padded(point []float64, dim int) {
	p.numbers(point, " ")
	p.text(strings.Repeat(" 0", max(0, dim-len(point))))
}

func writeCSV(p printer, m *mesh) {
	p.text("id," + strings.Join(scenes.AxisNames(m.Dim), ",") + ",kind,row,layer,aspect\n")
	for id, v := range m.Vertices {
		p.text(fmt.Sprint(id, ","))
		p.numbers(m.rounded.At(id), ",")
		p.text(fmt.Sprintf(",%s,%d,%d,%g\n", v.Kind, v.Row, m.layers[id], m.aspects[id]))
	}
}

func writeMeshNPY(p printer, m *mesh) { writeNPY(p, m.rounded) }

func writePLY(p printer, m *mesh) {
	p.text("ply\nformat ascii 1.0\ncomment kind: 0 input, 1 steiner, 2 cage\n")
	p.text(fmt.Sprintf("element vertex %d\n", len(m.Vertices)))
	p.text("property double x\nproperty double y\nproperty double z\n")
	p.text("property int kind\nproperty int layer\nproperty double aspect\n")
	p.text("end_header\n")
	for id, v := range m.Vertices {
		p.padded(m.rounded.At(id), 3)
		p.text(fmt.Sprintf(" %d %d %g\n", v.Kind, m.layers[id], m.aspects[id]))
	}
}

func writeOBJ(p printer, m *mesh) {
	writePointsOBJ(p, m.rounded)
	p.pairs(m.Edges, "l ", 1)
}

func (p printer) pairs(edges []engine.Edge, prefix string, first int32) {
	for _, e := range edges {
		p.text(prefix)
		p.integer(e[0] + first)
		p.text(" ")
		p.integer(e[1] + first)
		p.text("\n")
	}
}

func writeVTK(p printer, m *mesh) {
	n, edges := len(m.Vertices), len(m.Edges)
	p.text("# vtk DataFile Version 4.2\nwellspaced; kind is 0 input, 1 steiner, 2 cage\nASCII\n")
	p.text(fmt.Sprintf("DATASET UNSTRUCTURED_GRID\nPOINTS %d double\n", n))
	p.rows(m.rounded, "", 3)
	if edges == 0 { // a lone point, which needs a cell to be seen
		p.text("CELLS 1 2\n1 0\nCELL_TYPES 1\n1\n")
	} else {
		p.text(fmt.Sprintf("CELLS %d %d\n", edges, 3*edges))
		p.pairs(m.Edges, "2 ", 0)
		p.text(fmt.Sprintf("CELL_TYPES %d\n%s", edges, strings.Repeat("3\n", edges)))
	}
	p.text(fmt.Sprintf("POINT_DATA %d\n", n))
	scalars := func(name string, value func(id int) float64) {
		p.text("SCALARS " + name + " 1\nLOOKUP_TABLE default\n")
		for id := range n {
			p.number(value(id))
			p.text("\n")
		}
	}
	scalars("kind int", func(id int) float64 { return float64(m.Vertices[id].Kind) })
	scalars("layer int", func(id int) float64 { return float64(m.layers[id]) })
	scalars("aspect double", func(id int) float64 { return m.aspects[id] })
}

// writeNode gives the layer and the aspect as attributes, and the kind as the marker.
func writeNode(p printer, m *mesh) {
	dim := max(2, m.Dim)
	p.text(fmt.Sprintf("%d %d 2 1\n", len(m.Vertices), dim))
	for id, v := range m.Vertices {
		p.text(fmt.Sprint(id, " "))
		p.padded(m.rounded.At(id), dim)
		p.text(fmt.Sprintf(" %d %g %d\n", m.layers[id], m.aspects[id], v.Kind))
	}
}

func writeEdge(p printer, m *mesh) {
	p.text(fmt.Sprintf("%d 0\n", len(m.Edges)))
	for i, e := range m.Edges {
		p.text(fmt.Sprintln(i, e[0], e[1]))
	}
}

func writeGraphML(p printer, m *mesh) {
	p.text(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	p.text(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	key := func(name, kind string) {
		p.text(fmt.Sprintf(`<key id="%s" for="node" attr.name="%[1]s" attr.type="%s"/>`+"\n", name, kind))
	}
	axes := scenes.AxisNames(m.Dim)
	for _, name := range append(slices.Clone(axes), "aspect") {
		key(name, "double")
	}
	key("kind", "string")
	key("layer", "int")
	p.text(`<graph edgedefault="undirected">` + "\n")
	for id, v := range m.Vertices {
		p.text(fmt.Sprintf(`<node id="%d"><data key="kind">%s</data>`, id, v.Kind))
		p.text(fmt.Sprintf(`<data key="layer">%d</data><data key="aspect">%g</data>`, m.layers[id], m.aspects[id]))
		for k, x := range m.rounded.At(id) {
			p.text(fmt.Sprintf(`<data key="%s">%g</data>`, axes[k], x))
		}
		p.text("</node>\n")
	}
	for _, e := range m.Edges {
		p.text(fmt.Sprintf(`<edge source="%d" target="%d"/>`+"\n", e[0], e[1]))
	}
	p.text("</graph>\n</graphml>\n")
}

func writeDOT(p printer, m *mesh) {
	p.text("digraph hierarchy {\n  node [shape=box];\n")
	for index, l := range m.Layers {
		p.text(fmt.Sprintf("  %d [label=\"layer %[1]d\\n%d vertices\"];\n", index, len(l.Vertices)))
		if index > 0 {
			p.text(fmt.Sprintf("  %d -> %d [label=\"vertex %d\"];\n", l.Parent, index, l.Shared))
		}
	}
	p.text("}\n")
}
