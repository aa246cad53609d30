package read

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"wellspaced/engine"
)

func readOBJ(in *bufio.Reader, _ Options) (*table, error) {
	l, t := newLines(in), newPointTable("line", 3, 3)
	for words := l.words(); words != nil && t.err == nil; words = l.words() {
		for strings.HasSuffix(words[len(words)-1], `\`) && len(words) < maxColumns {
			words[len(words)-1] = strings.TrimSuffix(words[len(words)-1], `\`)
			words = slices.DeleteFunc(append(words, l.words()...), func(w string) bool { return w == "" })
			if len(words) == 0 {
				words = []string{"#"}
			}
		}
		if strings.EqualFold(words[0], "v") {
			if t.rows() == 0 && len(words) == 3 {
				t = newPointTable("line", 2, 2)
			}
			if t.width == 3 { // a weight or a colour may follow
				words = words[:min(len(words), 4)]
			}
			t.addFields(l.number, words[1:])
		}
	}
	return t, l.err
}

var offKeyword = regexp.MustCompile(`^(?i:ST)?[Cc]?N?(4?)(n?)(?i:OFF)(\d*)$`)

func readOFF(in *bufio.Reader, _ Options) (*table, error) {
	l := newLines(in)
	words, dim, header := l.words(), 3, []string{"", "", "", ""}
	if len(words) > 0 && offKeyword.MatchString(words[0]) {
		header = offKeyword.FindStringSubmatch(words[0])
		if words = slices.Concat(strings.Fields(header[3]), words[1:]); len(words) == 0 {
			words = l.words()
		}
	}
	if header[1] != "" || (len(words) > 0 && strings.EqualFold(words[0], "binary")) {
		return nil, l.fail("binary and homogeneous OFF are not read; save it as plain OFF or PLY")
	}
	if header[2] != "" && len(words) == 1 {
		words = append(words, l.words()...)
	}
	sizes := counts(words)
	if header[2] != "" && len(sizes) > 0 {
		dim, sizes = sizes[0], sizes[1:]
	}
	if len(sizes) < 2 || dim < 1 {
		return nil, l.fail("an OFF file needs its counts of vertices and faces here")
	}
	t := newPointTable("line", dim, dim)
	if err := readCounted(l, t, sizes[0], func(words []string) []string { return words[:min(dim, len(words))] }); err != nil {
		return nil, err
	}
	for i := range sizes[1] {
		if words = l.words(); words == nil {
			return nil, l.truncated("faces", i, sizes[1])
		}
		if n, ok := count(words[0]); !ok || len(words) <= n {
			return nil, l.fail("this is not a whole face: the file is truncated, or its count of vertices is wrong")
		}
	}
	if words = l.words(); words != nil && sizes[1] == 0 {
		return nil, l.fail(fmt.Sprintf("more follows the %d vertices that the file declares", sizes[0]))
	}
	return t, l.err
}

func readCounted(l *lines, t *table, n int, fields func(words []string) []string) error {
	if err := checkPointCount(n); err != nil {
		return l.fail(err.Error())
	}
	for i := 0; i < n && t.err == nil; i++ {
		words := l.words()
		if words == nil {
			return l.truncated("points", i, n)
		}
		t.addFields(l.number, fields(words))
	}
	return t.err
}

// looksLikeNode knows a header of points, dimension, attributes and markers.
func looksLikeNode(head []byte) bool {
	l := newLines(bufio.NewReader(bytes.NewReader(head)))
	sizes := counts(l.words())
	if len(sizes) != 4 || (sizes[1] != 2 && sizes[1] != 3) || sizes[3] > 1 || sizes[0] < 3 {
		return false
	}
	first, second := l.words(), l.words()
	return len(first) == 1+sizes[1]+sizes[2]+sizes[3] && len(second) == len(first) &&
		(first[0]+second[0] == "01" || first[0]+second[0] == "12")
}

// readNode reads the vertices of Triangle's and TetGen's .node and .poly files.
func readNode(in *bufio.Reader, _ Options) (*table, error) {
	l := newLines(in)
	sizes := counts(l.words())
	if len(sizes) < 2 || sizes[1] < 1 {
		return nil, l.fail("a .node or .poly file starts with its count of vertices and its dimension")
	}
	if sizes[0] == 0 {
		return nil, fmt.Errorf("it lists no vertices, so open the .node file beside it: %w", engine.ErrNoPoints)
	}
	t := newPointTable("line", sizes[1], sizes[1])
	if err := readCounted(l, t, sizes[0], func(words []string) []string { return words[1:min(1+t.width, len(words))] }); err != nil {
		return nil, err
	}
	if words := l.words(); len(words) > 2 {
		return nil, l.fail(fmt.Sprintf("more follows the %d vertices that the file declares", sizes[0]))
	} else if words != nil {
		t.note("read the vertices only: segments, facets and holes are ignored")
	}
	return t, l.err
}

func readTSP(in *bufio.Reader, _ Options) (*table, error) {
	l, n := newLines(in), -1
	for l.next() {
		key, rest, _ := strings.Cut(strings.ToUpper(l.text), ":")
		switch strings.TrimSpace(key) {
		case "DIMENSION":
			var ok bool
			if n, ok = count(strings.TrimSpace(rest)); !ok {
				return nil, l.fail("DIMENSION must be a count of points")
			}
		case "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION":
			return readTSPSection(l, n)
		}
	}
	return nil, errors.Join(l.err, errors.New("this TSPLIB file has no NODE_COORD_SECTION, so it gives no coordinates"))
}

func readTSPSection(l *lines, n int) (*table, error) {
	if err := checkPointCount(n); err != nil {
		return nil, err
	}
	t := newPointTable("line", 2, 2)
	for words := l.words(); words != nil && isNumber(words[0]) && t.err == nil; words = l.words() {
		if t.rows() == 0 && len(words) == 4 {
			t = newPointTable("line", 3, 3)
		}
		t.addFields(l.number, words[1:])
	}
	if t.rows() < n {
		return nil, l.truncated("points", t.rows(), n)
	}
	if n >= 0 && t.rows() > n {
		return nil, l.fail(fmt.Sprintf("DIMENSION is %d, but %d points follow", n, t.rows()))
	}
	return t, l.err
}
