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

// pointWriters hold a bare point set, so that it reads back bit for bit.
var pointWriters = map[string]struct {
	write          func(p printer, points engine.Points)
	minDim, maxDim int
}{
	".xyz": {writeXYZ, 1, engine.MaxDim}, ".txt": {writeXYZ, 1, engine.MaxDim}, ".npy": {writeNPY, 1, engine.MaxDim},
	".obj": {writePointsOBJ, 3, 3},
	".csv": {func(p printer, points engine.Points) {
		p.text(strings.Join(scenes.AxisNames(points.Dim), ",") + "\n")
		for row := range points.Len() {
			p.numbers(points.At(row), ",")
			p.text("\n")
		}
	}, 1, engine.MaxDim},
	".json": {func(p printer, points engine.Points) {
		p.list(points.Len(), ",\n", func(row int) { p.vector(points.At(row)) })
		p.text("\n")
	}, 1, engine.MaxDim},
	".qhull": {func(p printer, points engine.Points) {
		p.text(fmt.Sprintf("%d points\n%d\n", points.Dim, points.Len()))
		p.rows(points, "", 0)
	}, 1, engine.MaxDim},
	".node": {writeNodes, 2, 3},
	".poly": {func(p printer, points engine.Points) { writePoly(p, &scenes.Input{Points: points}) }, 2, 2},
	".off": {func(p printer, points engine.Points) {
		p.text(fmt.Sprintf("OFF\n%d 0 0\n", points.Len()))
		p.rows(points, "", 3)
	}, 3, 3},
	".ply": {func(p printer, points engine.Points) {
		p.text(fmt.Sprintf("ply\nformat ascii 1.0\nelement vertex %d\n", points.Len()))
		for _, name := range scenes.AxisNames(points.Dim) {
			p.text("property double " + name + "\n")
		}
		p.text("end_header\n")
		p.rows(points, "", 0)
	}, 2, 3},
}

// PointWriter returns the writer that a path's extension asks for.
func PointWriter(path string, dim int) (func(w *bufio.Writer, points engine.Points), error) {
	extension := strings.ToLower(filepath.Ext(path))
	format, known := pointWriters[extension]
	if !known {
		extensions := strings.Join(slices.Sorted(maps.Keys(pointWriters)), ", ")
		return nil, fmt.Errorf("cannot tell a format from %q: points are saved as %s", path, extensions)
	}
	if dim < format.minDim || dim > format.maxDim {
		return nil, fmt.Errorf("%s cannot hold points in %d dimensions: use .xyz, .csv, .json or .npy", extension, dim)
	}
	return func(w *bufio.Writer, points engine.Points) { format.write(printer{w}, points) }, nil
}

// HoldsSegments reports whether the format that a path asks for has room for segments and holes.
func HoldsSegments(path string) bool { return strings.EqualFold(filepath.Ext(path), ".poly") }

// InputWriter is PointWriter for points with their segments and holes, which it writes if the format holds them.
func InputWriter(path string, dim int) (func(w *bufio.Writer, input *scenes.Input), error) {
	write, err := PointWriter(path, dim)
	switch {
	case err != nil:
		return nil, err
	case HoldsSegments(path):
		return func(w *bufio.Writer, input *scenes.Input) { writePoly(printer{w}, input) }, nil
	}
	return func(w *bufio.Writer, input *scenes.Input) { write(w, input.Points) }, nil
}

func writeNodes(p printer, points engine.Points) {
	p.text(fmt.Sprintf("%d %d 0 0\n", points.Len(), points.Dim))
	p.numberedRows(points)
}

func writePoly(p printer, input *scenes.Input) {
	writeNodes(p, input.Points)
	p.text(fmt.Sprintln(len(input.Segments), 0))
	for i, segment := range input.Segments {
		p.text(fmt.Sprintln(i+1, segment[0]+1, segment[1]+1))
	}
	holes := engine.Points{Dim: input.Points.Dim, Coords: input.Holes.Coords}
	p.text(fmt.Sprintln(holes.Len()))
	p.numberedRows(holes)
}

func (p printer) numberedRows(points engine.Points) {
	for row := range points.Len() {
		p.text(fmt.Sprint(row+1, " "))
		p.numbers(points.At(row), " ")
		p.text("\n")
	}
}

func (p printer) rows(points engine.Points, prefix string, dim int) {
	for row := range points.Len() {
		p.text(prefix)
		p.padded(points.At(row), dim)
		p.text("\n")
	}
}

// writeXYZ names the axes above three dimensions, where a reader would take
// the later columns for normals.
func writeXYZ(p printer, points engine.Points) {
	if points.Dim > 3 {
		p.text("# " + strings.Join(scenes.AxisNames(points.Dim), " ") + "\n")
	}
	p.rows(points, "", 0)
}

func writePointsOBJ(p printer, points engine.Points) { p.rows(points, "v ", 3) }

func writeNPY(p printer, points engine.Points) {
	header := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }", points.Len(), points.Dim)
	p.text(fmt.Sprintf("\x93NUMPY\x01\x00\x76\x00%-117s\n", header)) // 128 bytes in all
	for _, x := range points.Coords {
		_, _ = p.Write(binary.LittleEndian.AppendUint64(p.AvailableBuffer(), math.Float64bits(x)))
	}
}
