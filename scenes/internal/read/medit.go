package read

import (
	"bufio"
	"fmt"
	"strings"
)

// meditElements is by the keyword of a section.
var meditElements = map[string]elementType{
	"edges": {cellKind{lineShape, twoCorners}, 2}, "edgesp2": {cellKind{lineShape, twoCorners}, 3},
	"triangles": {cellKind{polygonShape, threeCorners}, 3}, "trianglesp2": {cellKind{polygonShape, threeCorners}, 6},
	"quadrilaterals": {cellKind{polygonShape, fourCorners}, 4},
	"tetrahedra":     {cellKind{tetrahedronShape, fourCorners}, 4},
	"tetrahedrap2":   {cellKind{tetrahedronShape, fourCorners}, 10},
	"pyramids":       {nodes: 5}, "prisms": {nodes: 6}, "hexahedra": {nodes: 8},
}

// readMedit reads a .mesh file, in which a reference number follows each vertex and element.
func readMedit(in *bufio.Reader, o Options) (*table, error) {
	s := newStream(in)
	s.hasComments = true
	var t *table
	dim, inOtherSection := 3, false
	for word := s.word(); word != "" && s.ok() && !strings.EqualFold(word, "End"); word = s.word() {
		keyword := strings.ToLower(word)
		if isNumber(word) {
			if !inOtherSection {
				s.fail("more follows than its count declares")
			}
			continue
		}
		element, isElement := meditElements[keyword]
		s.section, inOtherSection = printable(word), false
		switch {
		case keyword == "dimension":
			dim = s.size()
			if dim != 2 && dim != 3 {
				s.fail(fmt.Sprintf("it must be 2 or 3, not %d", dim))
			}
		case keyword == "vertices" && t == nil:
			n := s.size()
			t = s.newTable(dim, n)
			t.links.unit = "line"
			for ; n > 0 && s.ok(); n-- {
				s.addPoint(t, float64Type)
				s.skip(1, int32Type)
			}
		case isElement && t != nil:
			s.meditElements(&t.links, element)
		default:
			inOtherSection = true
		}
	}
	if t == nil {
		s.fail("the file has no Vertices, as a Medit mesh has")
	}
	if !s.ok() {
		return nil, s.err
	}
	t.noteFlat(o)
	return t, nil
}

func (s *stream) meditElements(k *links, element elementType) {
	var nodes []int
	for n := s.size(); n > 0 && s.ok(); n-- {
		nodes = s.indices(nodes[:0], element.nodes, int32Type)
		for i := range nodes {
			nodes[i]--
		}
		k.addKind(s.line, element.cellKind, nodes)
		s.skip(1, int32Type)
	}
}
