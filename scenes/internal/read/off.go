package read

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var offKeyword = regexp.MustCompile(`^((?i:ST))?([Cc]?)(N?)(4?)(n?)(?i:OFF)(\d*)$`)

// offVariant is what the letters before OFF add to a vertex.
type offVariant struct {
	texture, colour, normal, homogeneous bool
	givesDim                             bool
}

func readOFF(in *bufio.Reader, _ Options) (*table, error) {
	l := newLines(in)
	words := l.words()
	var variant offVariant
	if len(words) > 0 && offKeyword.MatchString(words[0]) {
		letters := offKeyword.FindStringSubmatch(words[0])
		variant = offVariant{letters[1] != "", letters[2] != "", letters[3] != "", letters[4] != "", letters[5] != ""}
		words = slices.Concat(strings.Fields(letters[6]), words[1:])
		if len(words) == 0 {
			words = l.words()
		}
	}
	if variant.homogeneous {
		return nil, l.fail("homogeneous OFF is not read; save it as plain OFF or PLY")
	}
	if len(words) > 0 && strings.EqualFold(words[0], "binary") {
		return readBinaryOFF(l.in, variant)
	}
	if variant.givesDim && len(words) == 1 {
		words = append(words, l.words()...)
	}
	sizes, dim := counts(words), 3
	if variant.givesDim && len(sizes) > 0 {
		dim, sizes = sizes[0], sizes[1:]
	}
	if len(sizes) < 2 || dim < 1 {
		return nil, l.fail("an OFF file needs its counts of vertices and faces here")
	}
	return readTextOFF(l, dim, sizes[0], sizes[1])
}

func readTextOFF(l *lines, dim, vertices, faces int) (*table, error) {
	t := newPointTable("line", dim, dim)
	if err := readCounted(l, t, vertices, func(words []string) []string { return part(words, 0, dim) }); err != nil {
		return nil, err
	}
	for i := range faces {
		words := l.words()
		if words == nil {
			return nil, l.truncated("faces", i, faces)
		}
		n, ok := count(words[0])
		if !ok || len(words) <= n {
			return nil, l.fail("this is not a whole face: the file is truncated, or its count of vertices is wrong")
		}
		t.links.addWords(l.number, cellKind{shape: polygonShape}, words[1:1+n], 0)
	}
	if l.words() != nil && faces == 0 {
		return nil, l.fail(fmt.Sprintf("more follows the %d vertices that the file declares", vertices))
	}
	return t, l.err
}

// attributes names what follows the coordinates of a binary vertex.
func (v offVariant) attributes() (names []string) {
	if v.normal {
		names = append(names, "nx", "ny", "nz")
	}
	if v.colour {
		names = append(names, "red", "green", "blue", "alpha")
	}
	if v.texture {
		names = append(names, "s", "t")
	}
	return names
}

// readBinaryOFF reads Geomview's form, in which every number is four bytes, big-endian.
func readBinaryOFF(in *bufio.Reader, variant offVariant) (*table, error) {
	header := []int32{3, 0, 0, 0} // the dimension, and the counts of vertices, faces and edges
	stored := header[1:]
	if variant.givesDim {
		stored = header
	}
	if err := binary.Read(in, binary.BigEndian, stored); err != nil {
		return nil, cutShort(err, "header", 0, 1)
	}
	dim := int(header[0])
	vertices := int(header[1])
	faces := int(header[2])
	if dim < 1 || dim > maxColumns/2 || vertices < 0 || faces < 0 {
		return nil, fmt.Errorf("the binary OFF header is damaged: it gives %d vertices in %d dimensions", vertices, dim)
	}
	if err := checkPointCount(vertices); err != nil {
		return nil, err
	}
	t := newPointTable("vertex", dim, dim+len(variant.attributes()))
	copy(t.names[dim:], variant.attributes())
	if err := readRows(t, in, vertices, slices.Repeat([]scalar{float32Type}, t.width), binary.BigEndian); err != nil {
		return nil, err
	}
	t.links.unit = "face"
	for i := 0; i < faces && t.err == nil; i++ {
		corners, err := readList(in, binary.BigEndian, int32Type, int32Type, nil)
		if err == nil {
			_, err = readList(in, binary.BigEndian, int32Type, float32Type, nil) // its colour
		}
		if err != nil {
			return nil, fmt.Errorf("face %d: %w", i+1, cutShort(err, "faces", i, faces))
		}
		t.links.add(i+1, polygonShape, corners)
	}
	return t, nil
}
