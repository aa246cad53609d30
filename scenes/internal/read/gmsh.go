package read

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// elementType is a kind of cell that has a fixed count of nodes.
type elementType struct {
	cellKind
	nodes int
}

// gmshElements is by Gmsh's number for a type of element.
var gmshElements = func() map[int]elementType {
	elements := map[int]elementType{}
	for _, family := range []struct {
		kind  cellKind
		nodes map[int]int
	}{
		{cellKind{shape: pointShape}, map[int]int{15: 1}},
		{cellKind{lineShape, twoCorners}, map[int]int{1: 2, 8: 3, 26: 4, 27: 5, 28: 6}},
		{cellKind{polygonShape, threeCorners}, map[int]int{2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21}},
		{cellKind{polygonShape, fourCorners}, map[int]int{3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36}},
		{cellKind{tetrahedronShape, fourCorners}, map[int]int{4: 4, 11: 10, 29: 20, 30: 35, 31: 56}},
		{cellKind{}, map[int]int{5: 8, 6: 6, 7: 5, 12: 27, 13: 18, 14: 14, 17: 20, 18: 15, 19: 13, 92: 64, 93: 125}},
	} {
		for number, nodes := range family.nodes {
			elements[number] = elementType{family.kind, nodes}
		}
	}
	return elements
}()

// gmshReader reads versions 2, 4.0 and 4.1, as text or binary.
type gmshReader struct {
	*stream
	version  float64
	sizeType scalar // of a count
	tagType  scalar // of a node's or an element's number
	points   *table
	rowOf    map[int]int // by a node's number
	nodes    []int
	elements int // read so far
}

func readGmsh(in *bufio.Reader, o Options) (*table, error) {
	g := &gmshReader{stream: newStream(in), rowOf: map[int]int{}}
	for name := g.word(); name != "" && g.ok(); name = g.word() {
		g.section = printable(name)
		isRead := true
		switch {
		case name == "$MeshFormat":
			g.readFormat()
		case name[0] != '$' || (g.version == 0 && name != "$Comments"):
			const unknown = "it is no Gmsh mesh of version 2 or 4; `meshio convert` or Gmsh may turn it into one"
			return nil, errors.New(unknown)
		case name == "$Nodes" || name == "$ParametricNodes":
			g.readNodes(name == "$ParametricNodes")
		case name == "$Elements" && g.points != nil:
			isRead = g.readElements()
		default:
			isRead = false
		}
		g.endSection("$End"+name[1:], isRead)
	}
	if g.points == nil {
		g.fail("the file has no $Nodes")
	}
	if !g.ok() {
		return nil, g.err
	}
	g.points.noteFlat(o)
	return g.points, nil
}

// endSection finds the section's end, which must come next if all of it was read.
func (g *gmshReader) endSection(end string, isRead bool) {
	word := g.neededWord()
	for !isRead && g.ok() && !strings.HasSuffix(word, end) {
		word = g.neededWord()
	}
	if !strings.HasSuffix(word, end) {
		g.fail(fmt.Sprintf("%.40q stands where %s should; a count may be wrong", word, printable(end)))
	}
}

func (g *gmshReader) readFormat() {
	g.order = nil
	g.version = g.number(float64Type)
	isBinary := g.size() == 1
	g.sizeType, g.tagType = scalar{'u', g.size()}, int32Type
	if g.version >= 4.1 {
		g.tagType = g.sizeType
	}
	if !(g.version >= 2 && g.version < 5) || int(g.version) == 3 || !g.sizeType.valid() {
		g.fail(fmt.Sprintf("version %g is not read; save it from Gmsh as version 2 or 4", g.version))
	}
	if isBinary {
		g.restOfLine()
		g.order = binary.LittleEndian
		if g.number(int32Type) != 1 {
			g.order = binary.BigEndian
		}
	}
}

// totals reads the start of a section: how many blocks it has, and how many things in all.
func (g *gmshReader) totals() (blocks, total int) {
	if g.version < 4 {
		total = g.size()
		g.restOfLine()
		return 1, total
	}
	g.restOfLine()
	blocks, total = g.count(g.sizeType), g.count(g.sizeType)
	if g.version >= 4.1 {
		g.skip(2, g.sizeType) // the least and greatest numbers
	}
	return blocks, total
}

func (g *gmshReader) readNodes(isParametric bool) {
	blocks, total := g.totals()
	if g.points == nil {
		g.points = g.newTable(3, total)
	}
	first := g.points.rows()
	for ; blocks > 0 && g.ok(); blocks-- {
		if g.version < 4 {
			g.readOldNodes(total, isParametric)
		} else {
			g.readNodeBlock()
		}
	}
	if read := g.points.rows() - first; read != total {
		g.fail(fmt.Sprintf("it declares %d nodes, but holds %d", total, read))
	}
}

func (g *gmshReader) readOldNodes(n int, isParametric bool) {
	for ; n > 0 && g.ok(); n-- {
		g.rowOf[g.count(g.tagType)] = g.points.rows()
		g.addPoint(g.points, float64Type)
		if isParametric {
			dim := g.count(int32Type)
			g.skip(1, int32Type)
			g.skip(dim%3, float64Type) // a node in a volume has no parameters
		}
	}
}

func (g *gmshReader) readNodeBlock() {
	dim, entity := g.number(int32Type), g.number(int32Type)
	if g.version < 4.1 { // which has them the other way round
		dim = entity
	}
	parameters := index(dim) * g.count(int32Type)
	n := g.count(g.sizeType)
	for i := 0; g.version >= 4.1 && i < n && g.ok(); i++ {
		g.rowOf[g.count(g.tagType)] = g.points.rows() + i
	}
	for ; n > 0 && g.ok(); n-- {
		if g.version < 4.1 {
			g.rowOf[g.count(g.tagType)] = g.points.rows()
		}
		g.addPoint(g.points, float64Type)
		g.skip(parameters, float64Type)
	}
}

// readElements reports false if it stopped at a type whose length is unknown.
func (g *gmshReader) readElements() bool {
	blocks, total := g.totals()
	if g.version >= 4 {
		for ; blocks > 0 && g.ok(); blocks-- {
			g.skip(2, int32Type)
			if kind, n := g.count(int32Type), g.count(g.sizeType); !g.readRun(kind, n, 1) {
				return false
			}
		}
		return true
	}
	for total > 0 && g.ok() {
		n, numbers := 1, 0
		if g.order == nil {
			g.skip(1, int32Type) // as text, an element's number comes before its type
		}
		kind := g.count(int32Type)
		if g.order != nil {
			n, numbers = g.count(int32Type), 1
		}
		if !g.readRun(kind, n, numbers+g.count(int32Type)) {
			return false
		}
		total -= n
	}
	return true
}

// readRun reads n elements of one type, each of which has some tags before its nodes.
func (g *gmshReader) readRun(kind, n, tags int) bool {
	element, found := gmshElements[kind]
	if !found {
		g.points.links.failAt(g.elements+1, fmt.Sprintf("type %d is not read, nor are the elements after it", kind))
		return false
	}
	for ; n > 0 && g.ok(); n-- {
		g.skip(tags, g.tagType)
		g.nodes = g.indices(g.nodes[:0], element.nodes, g.tagType)
		for i, tag := range g.nodes {
			g.nodes[i], found = g.rowOf[tag]
			if !found {
				g.nodes[i] = -1
			}
		}
		g.elements++
		g.points.links.addKind(g.elements, element.cellKind, g.nodes)
	}
	return true
}
