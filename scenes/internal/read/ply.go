package read

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
)

var plyTypes = map[string]scalar{
	"char": {'i', 1}, "int8": {'i', 1}, "uchar": {'u', 1}, "uint8": {'u', 1},
	"short": {'i', 2}, "int16": {'i', 2}, "ushort": {'u', 2}, "uint16": {'u', 2},
	"int": {'i', 4}, "int32": {'i', 4}, "uint": {'u', 4}, "uint32": {'u', 4},
	"bool": {'u', 1}, "half": {'f', 2}, "float16": {'f', 2}, "int64": {'i', 8}, "uint64": {'u', 8},
	"float": {'f', 4}, "float32": {'f', 4}, "double": {'f', 8}, "float64": {'f', 8},
}

type plyElement struct {
	name       string
	count      int
	properties []plyProperty
}

type plyProperty struct {
	name          string
	value, length scalar // length is set for a list
}

func readPLY(in *bufio.Reader, o Options) (*table, error) {
	l := newLines(in)
	elements, order, err := readPLYHeader(l)
	if err != nil {
		return nil, err
	}
	var vertices *table
	cells := links{unit: "line"}
	if order != nil {
		cells.unit = "element"
	}
	// Later elements are read too, since a cut there is still a truncated file.
	for _, e := range elements {
		var t *table
		if e.name == "vertex" && vertices == nil {
			if err := checkPointCount(e.count); err != nil {
				return nil, err
			}
			t = e.newTable(order == nil)
			vertices = t
		}
		if order == nil {
			err = e.readText(l, t, &cells)
		} else {
			err = e.readBinary(l.in, order, t, &cells)
		}
		if err != nil {
			return nil, err
		}
	}
	if vertices == nil {
		return nil, errors.New("the PLY header has no vertex element")
	}
	vertices.links = cells
	vertices.noteFlat(o)
	return vertices, nil
}

func readPLYHeader(l *lines) (elements []plyElement, order binary.ByteOrder, err error) {
	for words := l.words(); words != nil && len(elements) < maxColumns; words = l.words() {
		words = strings.Fields(strings.ToLower(strings.Join(words, " ")))
		switch keyword := words[0]; {
		case keyword == "end_header":
			return elements, order, nil
		case keyword == "ply" || keyword == "comment" || keyword == "obj_info":
		case keyword == "format" && len(words) > 1 && words[1] == "ascii":
		case keyword == "format" && len(words) > 1 && words[1] == "binary_little_endian":
			order = binary.LittleEndian
		case keyword == "format" && len(words) > 1 && words[1] == "binary_big_endian":
			order = binary.BigEndian
		case keyword == "element" && len(words) == 3 && counts(words[2:]) != nil:
			elements = append(elements, plyElement{name: words[1], count: counts(words[2:])[0]})
		case keyword == "property" && len(elements) > 0 && len(words) >= 3:
			p := plyProperty{name: words[len(words)-1], value: plyTypes[words[len(words)-2]]}
			if len(words) == 5 && words[1] == "list" {
				p.length = plyTypes[words[2]]
			}
			e := &elements[len(elements)-1]
			if !p.value.valid() || (len(words) != 3 && !p.length.valid()) || len(e.properties) > maxColumns {
				return nil, nil, l.fail(fmt.Sprintf("%.60q is not a PLY property", l.text))
			}
			e.properties = append(e.properties, p)
		default:
			return nil, nil, l.fail(fmt.Sprintf("%.60q does not belong in a PLY header", l.text))
		}
	}
	return nil, nil, l.fail("the file is truncated: its header has no end_header")
}

func (e plyElement) newTable(isText bool) *table {
	var names []string
	var types []scalar
	for _, p := range e.properties {
		if !p.isList() {
			names = append(names, p.name)
			types = append(types, p.value)
		}
	}
	unit := "vertex"
	if isText {
		unit = "line"
	}
	t := newTable(unit, len(names), names...)
	t.storedAs(types)
	t.preferXYZ()
	return t
}

func (p plyProperty) isList() bool { return p.length.valid() }

// corners returns which property lists the corners of a face, or -1.
func (e plyElement) corners() int {
	if e.name != "face" {
		return -1
	}
	named := slices.IndexFunc(e.properties, func(p plyProperty) bool {
		return p.isList() && strings.HasPrefix(p.name, "vertex_ind")
	})
	if named >= 0 {
		return named
	}
	return slices.IndexFunc(e.properties, plyProperty.isList)
}

// isEdge reports whether the element starts with the two ends of a segment.
func (e plyElement) isEdge() bool {
	return e.name == "edge" && len(e.properties) >= 2 && !e.properties[0].isList() && !e.properties[1].isList()
}

func (e plyElement) readText(l *lines, t *table, cells *links) error {
	corners := e.corners()
	for i := 0; i < e.count && len(e.properties) > 0; i++ {
		words := l.words()
		if words == nil {
			return l.truncated(e.name+" elements", i, e.count)
		}
		at := 0
		for k, p := range e.properties {
			if !p.isList() {
				at++
				continue
			}
			length := counts(part(words, at, 1))
			if length == nil || length[0] >= len(words)-at {
				return l.fail("the file is truncated, or this " + printable(e.name) + " lacks part of its list")
			}
			if k == corners {
				cells.addWords(l.number, cellKind{shape: polygonShape}, part(words, at+1, length[0]), 0)
			}
			words = slices.Delete(words, at, at+1+length[0])
		}
		if t != nil {
			t.addFields(l.number, words)
		} else if e.isEdge() {
			cells.addWords(l.number, cellKind{lineShape, twoCorners}, words, 0)
		}
	}
	return nil
}

func (e plyElement) readBinary(in *bufio.Reader, order binary.ByteOrder, t *table, cells *links) error {
	var row []float64
	var entries []int
	corners := e.corners()
	for i := 0; i < e.count && len(e.properties) > 0; i++ {
		row = row[:0]
		for k, p := range e.properties {
			var x float64
			var err error
			if p.isList() {
				entries, err = readList(in, order, p.length, p.value, entries[:0])
			} else {
				x, err = p.value.read(in, order)
				row = append(row, x)
			}
			if err != nil {
				return fmt.Errorf("%s %d: %w", printable(e.name), i+1, cutShort(err, "elements", i, e.count))
			}
			if k == corners {
				cells.add(i+1, polygonShape, entries)
			}
		}
		if t != nil {
			t.addNumbers(i+1, row)
		} else if e.isEdge() {
			cells.add(i+1, lineShape, []int{index(row[0]), index(row[1])})
		}
	}
	return nil
}

// readList appends a binary list of indices that starts with its length.
func readList(in *bufio.Reader, order binary.ByteOrder, length, value scalar, entries []int) ([]int, error) {
	n, err := length.read(in, order)
	if err == nil && !(n >= 0 && n <= maxLine) {
		err = fmt.Errorf("a list cannot have %g entries", n)
	}
	for i := 0; err == nil && i < int(n); i++ {
		var x float64
		x, err = value.read(in, order)
		entries = append(entries, index(x))
	}
	return entries, err
}
