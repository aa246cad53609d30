package read

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"strings"
)

const (
	stlHeader = 84
	stlFacet  = 50
)

// looksLikeBinarySTL takes a zero top byte in the count of facets, and unit or
// zero normals, since the format has no signature.
func looksLikeBinarySTL(s sample) bool {
	head := s.raw
	if len(head) < stlHeader+stlFacet || head[stlHeader-1] != 0 {
		return false
	}
	sum := 0.0
	for k := range 3 {
		x := float32Type.decode(head[stlHeader+4*k:], binary.LittleEndian)
		sum += x * x
	}
	return binary.LittleEndian.Uint32(head[stlHeader-4:]) > 0 && (sum == 0 || (sum > 0.99 && sum < 1.01))
}

// readSTL lists each corner once, though the file repeats it for every facet.
func readSTL(in *bufio.Reader, _ Options) (t *table, err error) {
	head, _ := in.Peek(sniffLength)
	text := newSample(head).text
	if bytes.IndexByte(text, 0) < 0 && bytes.HasPrefix(bytes.ToLower(bytes.TrimSpace(text)), []byte("solid")) {
		t, err = readTextSTL(newLines(in))
	} else {
		t, err = readBinarySTL(in)
	}
	if err == nil {
		t.note("merged the corners that facets share")
	}
	return t, err
}

// cornerRows holds the row of each corner seen.
type cornerRows map[[3]float64]int

// rowOf gives a new corner the table's next row.
func (seen cornerRows) rowOf(corner [3]float64, t *table) (row int, isNew bool) {
	if row, found := seen[corner]; found {
		return row, false
	}
	seen[corner] = t.rows()
	return t.rows(), true
}

func readTextSTL(l *lines) (*table, error) {
	t, seen := newPointTable("line", 3, 3), cornerRows{}
	var facet []int
	ended := false
	for words := l.words(); words != nil && t.err == nil; words = l.words() {
		ended = strings.EqualFold(words[0], "endsolid")
		if !strings.EqualFold(words[0], "vertex") {
			t.links.add(l.number, polygonShape, facet)
			facet = facet[:0]
			continue
		}
		var corner [3]float64
		whole := len(words) == 4
		for k := 0; k < 3 && whole; k++ {
			corner[k], whole = number(words[k+1])
		}
		row, isNew := t.rows(), true
		if whole {
			row, isNew = seen.rowOf(corner, t)
		}
		if isNew {
			t.addFields(l.number, words[1:])
		}
		facet = append(facet, row)
	}
	if !ended && t.err == nil {
		return nil, l.fail("the file is truncated: it has no endsolid")
	}
	return t, l.err
}

func readBinarySTL(in *bufio.Reader) (*table, error) {
	buffer := make([]byte, stlHeader)
	if _, err := io.ReadFull(in, buffer); err != nil {
		return nil, cutShort(err, "header", 0, 1)
	}
	facets := int(min(binary.LittleEndian.Uint32(buffer[stlHeader-4:]), 1<<31-1))
	if err := checkPointCount(facets / 2); err != nil {
		return nil, err
	}
	t, seen := newPointTable("facet", 3, 3), cornerRows{}
	t.storedAs([]scalar{float32Type, float32Type, float32Type})
	for i := 0; i < facets && t.err == nil; i++ {
		if _, err := io.ReadFull(in, buffer[:stlFacet]); err != nil {
			return nil, cutShort(err, "facets", i, facets)
		}
		var facet [3]int
		for c := range facet {
			at := 12 * (c + 1) // the normal comes first
			var corner [3]float64
			for k := range corner {
				corner[k] = float32Type.decode(buffer[at+4*k:], binary.LittleEndian)
			}
			row, isNew := seen.rowOf(corner, t)
			if isNew {
				t.addNumbers(i+1, corner[:])
			}
			facet[c] = row
		}
		t.links.add(i+1, polygonShape, facet[:])
	}
	return t, nil
}
