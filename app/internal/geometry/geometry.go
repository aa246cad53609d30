// Package geometry turns a result into files of Voronoi cells or Delaunay
// triangles. docs/geometry.md describes them.
//
// Every decision is exact: it is made in float64 where an error bound settles
// it, and otherwise in arithmetic that does not round.
package geometry

import (
	"bufio"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/engine"
)

// Shape is what to write.
type Shape string

// The shapes.
const (
	Cells     Shape = "cells"
	Triangles Shape = "triangles"
)

// format is one file, or two where the elements and their points are kept apart.
type format struct {
	write     func(w printer, m *mesh)
	maxDim    int
	companion *companion
}

type companion struct {
	extension string
	write     func(w printer, m *mesh)
}

var shapes = map[Shape]struct {
	build   func(ctx context.Context, r *engine.Result) (*mesh, error)
	formats map[string]format
}{
	Cells: {voronoiMesh, map[string]format{
		".vtu":     {write: writeVTU, maxDim: 3},
		".obj":     {write: writeOBJ, maxDim: 3},
		".geojson": {write: writeGeoJSON, maxDim: 2},
	}},
	Triangles: {delaunayMesh, map[string]format{
		".vtu": {write: writeVTU, maxDim: 2},
		".obj": {write: writeOBJ, maxDim: 2},
		".ply": {write: writePLY, maxDim: 2},
		".ele": {write: writeEle, maxDim: 2, companion: &companion{".node", writeNode}},
	}},
}

// Extensions lists the formats that hold a shape in a dimension, if any do. A dim of 0 is not yet known.
func (s Shape) Extensions(dim int) []string {
	formats := shapes[s].formats
	return slices.DeleteFunc(slices.Sorted(maps.Keys(formats)), func(extension string) bool {
		return dim == 1 || dim > formats[extension].maxDim
	})
}

func (s Shape) format(path string, dim int) (format, error) {
	if _, known := shapes[s]; !known {
		return format{}, fmt.Errorf("cannot write %q: the choices are %s and %s", s, Cells, Triangles)
	}
	possible := s.Extensions(dim)
	if len(possible) == 0 {
		return format{}, fmt.Errorf("cannot write %s in %dD: cells are for 2D and 3D, and triangles for 2D", s, dim)
	}
	extension := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(possible, extension) {
		what := string(s)
		if dim > 0 {
			what = fmt.Sprintf("%dD %s", dim, s)
		}
		return format{}, fmt.Errorf("cannot write %s as %q: use %s", what, path, strings.Join(possible, ", "))
	}
	return shapes[s].formats[extension], nil
}

func (c *companion) beside(path string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + c.extension
}

// Paths returns the files that Export would give, the path first, or the reason
// that it would refuse. It needs no result, and a dim of 0 is not yet known.
func Paths(shape Shape, path string, dim int) ([]string, error) {
	f, err := shape.format(path, dim)
	if err != nil {
		return nil, err
	}
	if f.companion != nil {
		return []string{path, f.companion.beside(path)}, nil
	}
	return []string{path}, nil
}

// Files is a shape that is ready to be written, as by atomicfile.WriteAll.
type Files struct {
	Outputs []atomicfile.Output // in the order of Paths
	Warning string              // what was lost to rounding, if anything
}

// Export computes a shape of the result, in the format of the path's extension.
func Export(ctx context.Context, r *engine.Result, shape Shape, path string) (Files, error) {
	f, err := shape.format(path, r.Dim)
	if err != nil {
		return Files{}, err
	}
	if len(r.Vertices) == 1 {
		return Files{}, fmt.Errorf("cannot write %s: they need at least two distinct points", shape)
	}
	m, err := shapes[shape].build(ctx, r)
	if err != nil {
		return Files{}, err
	}
	if len(m.elements) == 0 {
		return Files{}, fmt.Errorf("cannot write %s: rounded to plain coordinates, they are all flat; "+
			"move the points nearer to the origin", shape)
	}
	files := Files{Warning: m.warning}
	add := func(path string, write func(printer, *mesh)) {
		files.Outputs = append(files.Outputs, atomicfile.Output{Path: path, Write: func(w *bufio.Writer) error {
			write(printer{w}, m)
			return nil
		}})
	}
	add(path, f.write)
	if f.companion != nil {
		add(f.companion.beside(path), f.companion.write)
	}
	return files, nil
}
