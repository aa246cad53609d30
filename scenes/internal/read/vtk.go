package read

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// vtkTypes holds the names of both the legacy and the XML formats, in lower case.
var vtkTypes = map[string]scalar{
	"char": {'i', 1}, "signed_char": {'i', 1}, "unsigned_char": {'u', 1}, "short": {'i', 2}, "unsigned_short": {'u', 2},
	"int": {'i', 4}, "unsigned_int": {'u', 4}, "long": {'i', 8}, "unsigned_long": {'u', 8}, "vtkidtype": {'i', 4},
	"float": {'f', 4}, "double": {'f', 8}, "float32": {'f', 4}, "float64": {'f', 8},
	"int8": {'i', 1}, "int16": {'i', 2}, "int32": {'i', 4}, "int64": {'i', 8},
	"uint8": {'u', 1}, "uint16": {'u', 2}, "uint32": {'u', 4}, "uint64": {'u', 8},
}

// vtkCells is by VTK's number for a type of cell.
var vtkCells = map[int]cellKind{
	0: {shape: pointShape}, 1: {shape: pointShape}, 2: {shape: pointShape},
	3: {shape: lineShape}, 4: {shape: lineShape}, 21: {lineShape, twoCorners}, 68: {lineShape, twoCorners},
	5: {shape: polygonShape}, 7: {shape: polygonShape}, 9: {shape: polygonShape}, 6: {shape: stripShape},
	8:  {polygonShape, []int{0, 1, 3, 2}}, // a pixel lists its corners by rows
	22: {polygonShape, threeCorners}, 34: {polygonShape, threeCorners}, 69: {polygonShape, threeCorners},
	23: {polygonShape, fourCorners}, 28: {polygonShape, fourCorners}, 70: {polygonShape, fourCorners},
	10: {tetrahedronShape, fourCorners}, 24: {tetrahedronShape, fourCorners}, 71: {tetrahedronShape, fourCorners},
}

// vtkLists gives the shape of each list of cells in polygonal data.
var vtkLists = map[string]shape{
	"VERTICES": pointShape, "LINES": lineShape, "POLYGONS": polygonShape, "POLYS": polygonShape,
	"TRIANGLE_STRIPS": stripShape, "STRIPS": stripShape,
}

var errVTKGrid = errors.New("it is a VTK grid, which lists no points; " +
	"in ParaView, apply Clean to Grid and save that as .vtu")

// cellArray is VTK's list of cells: cell i has the nodes up to ends[i].
type cellArray struct{ nodes, ends []int }

// addTo adds the cells, whose nodes count from the row base.
func (c cellArray) addTo(k *links, base int, kindOf func(cell int) cellKind) {
	for i, node := range c.nodes {
		if node >= 0 {
			c.nodes[i] += base
		}
	}
	start := 0
	for i, end := range c.ends {
		if end < start || end > len(c.nodes) {
			k.failAt(i+1, "its offset is out of order, or past the end of the connectivity")
			return
		}
		k.addKind(i+1, kindOf(i), c.nodes[start:end])
		start = end
	}
}

func (c cellArray) addTyped(k *links, base int, types []int) {
	if len(types) != len(c.ends) {
		k.fail(fmt.Errorf("it has %d cells, but types for %d", len(c.ends), len(types)))
		return
	}
	c.addTo(k, base, func(cell int) cellKind { return vtkCells[types[cell]] })
}

// readVTK reads the legacy format as far as its point and cell data.
func readVTK(in *bufio.Reader, o Options) (*table, error) {
	s := newStream(in)
	if s.word() == "" || !strings.Contains(strings.ToLower(s.restOfLine()), "vtk") {
		return nil, cmp.Or(s.err, errors.New(`it does not start with "# vtk DataFile", as a VTK file does`))
	}
	s.restOfLine() // the title
	if strings.EqualFold(s.word(), "BINARY") {
		s.order = binary.BigEndian
	}
	var t *table
	var cells cellArray
	for keyword := s.word(); s.ok() && keyword != ""; keyword = s.word() {
		keyword = strings.ToUpper(keyword)
		shape, isList := vtkLists[keyword]
		switch {
		case keyword == "DATASET":
			if kind := strings.ToUpper(s.word()); kind == "STRUCTURED_POINTS" || kind == "RECTILINEAR_GRID" {
				return nil, errVTKGrid
			}
		case keyword == "DIMENSIONS":
			s.restOfLine()
		case keyword == "METADATA":
			s.skipVTKMetadata()
		case keyword == "POINTS" && t == nil:
			t = s.vtkPoints()
		case keyword == "FIELD" && t == nil:
			s.skipVTKField()
		case t == nil:
			s.fail(fmt.Sprintf("%.40q comes before the POINTS", keyword))
		case keyword == "CELLS":
			cells = s.vtkCells()
		case keyword == "CELL_TYPES":
			n := s.size()
			s.restOfLine()
			cells.addTyped(&t.links, 0, s.indices(nil, n, int32Type))
			cells = cellArray{}
		case isList:
			s.vtkCells().addTo(&t.links, 0, func(int) cellKind { return cellKind{shape: shape} })
		case keyword == "POINT_DATA" || keyword == "CELL_DATA" || keyword == "FIELD":
			t.noteFlat(o)
			return t, nil
		default:
			const undeclared = "%.40q follows all that was declared; the file is truncated, or a count is wrong"
			s.fail(fmt.Sprintf(undeclared, keyword))
		}
	}
	if t == nil || len(cells.ends) > 0 {
		s.fail("the file is truncated: it lacks its POINTS or its CELL_TYPES")
	}
	if !s.ok() {
		return nil, s.err
	}
	t.noteFlat(o)
	return t, nil
}

// vtkType reads the name of a type, which ends its line.
func (s *stream) vtkType() scalar {
	name := s.neededWord()
	kind, found := vtkTypes[strings.TrimPrefix(strings.ToLower(name), "vtktype")]
	if !found {
		s.fail(fmt.Sprintf("%.40q is not a type of number", name))
	}
	if s.order != nil {
		s.restOfLine()
	}
	return kind
}

func (s *stream) vtkPoints() *table {
	s.section = "POINTS"
	n := s.size()
	kind := s.vtkType()
	t := s.newTable(3, n)
	t.storedAs([]scalar{kind, kind, kind})
	for i := 0; i < n && s.ok(); i++ {
		s.addPoint(t, kind)
	}
	return t
}

func (s *stream) vtkCells() (c cellArray) {
	s.section = "cells"
	n, size := s.size(), s.size()
	s.restOfLine()
	if next, _ := s.in.Peek(len("OFFSETS")); string(next) == "OFFSETS" { // from version 5
		s.word()
		offsets := s.indices(nil, n, s.vtkType())
		if word := s.neededWord(); word != "CONNECTIVITY" {
			s.fail(fmt.Sprintf("%.40q stands where CONNECTIVITY should", word))
		}
		return cellArray{nodes: s.indices(nil, size, s.vtkType()), ends: offsets[min(1, len(offsets)):]}
	}
	for i := 0; i < n && s.ok(); i++ {
		c.nodes = s.indices(c.nodes, s.count(int32Type), int32Type)
		c.ends = append(c.ends, len(c.nodes))
	}
	return c
}

// skipVTKMetadata passes over lines up to an empty one.
func (s *stream) skipVTKMetadata() {
	s.restOfLine()
	for s.restOfLine() != "" {
	}
}

// skipVTKField passes over arrays that belong to the whole file, such as its time.
func (s *stream) skipVTKField() {
	s.section = "FIELD"
	s.word()
	for arrays := s.size(); arrays > 0 && s.ok(); arrays-- {
		if s.neededWord() == "METADATA" {
			s.skipVTKMetadata()
			s.neededWord()
		}
		values := s.size() * s.size()
		if next, _ := s.in.Peek(len(" string")); string(next) != " string" {
			s.skip(values, s.vtkType())
			continue
		}
		s.restOfLine()
		for ; values > 0 && s.ok(); values-- {
			s.neededWord()
		}
	}
}
