package read

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wellspaced/engine"
)

// This file reads the formats of Triangle and TetGen.

// newTriangleLines divides words as those programs do: commas count as spaces,
// and words after the numbers of a line are a remark.
func newTriangleLines(in *bufio.Reader) *lines {
	l := newLines(in)
	l.split = func(text string) []string {
		words := strings.Fields(strings.ReplaceAll(text, ",", " "))
		if !slices.ContainsFunc(words, isNumber) {
			return nil
		}
		return words
	}
	return l
}

// leadingCounts parses the counts that start a line.
func leadingCounts(words []string) []int {
	if i := slices.IndexFunc(words, func(word string) bool { return !isNumber(word) }); i >= 0 {
		words = words[:i]
	}
	return counts(words)
}

// looksLikeNode knows a header of points, dimension, attributes and markers. A .poly file may have no points.
func looksLikeNode(s sample) bool {
	l := linesOf(s.text)
	sizes := counts(l.words())
	if len(sizes) != 4 || (sizes[1] != 2 && sizes[1] != 3) || sizes[3] > 1 {
		return false
	}
	if sizes[0] == 0 {
		parts := counts(l.words())
		return len(parts) == 2 && parts[1] <= 1
	}
	return sizes[0] >= 3 && areNumbered(l.words(), l.words(), sizes[1]+sizes[2]+sizes[3])
}

// looksLikeEle knows a header of elements, corners and attributes.
func looksLikeEle(s sample) bool {
	l := linesOf(s.text)
	sizes := counts(l.words())
	if len(sizes) != 3 || !slices.Contains([]int{3, 4, 6, 10}, sizes[1]) {
		return false
	}
	first, second := l.words(), l.words()
	return areNumbered(first, second, sizes[1]+sizes[2]) && counts(first[:1+sizes[1]]) != nil
}

// areNumbered holds for two rows that count from 0 or 1, and then have so many values.
func areNumbered(first, second []string, values int) bool {
	return len(first) == 1+values && len(second) == len(first) &&
		(first[0]+second[0] == "01" || first[0]+second[0] == "12")
}

// nodes is a list of vertices, which other lists count from base.
type nodes struct {
	*table
	base int
}

// readNodes reads the header and the vertices, of which there may be none.
func readNodes(l *lines) (nodes, error) {
	header := l.words()
	sizes := leadingCounts(header)
	numbered := 1
	if len(sizes) == 1 && slices.Contains(header, "rbox") { // TetGen takes Qhull's input too
		sizes, numbered = append(leadingCounts(l.words()), sizes[0]), 0
	}
	if len(sizes) == 1 {
		sizes = append(sizes, 3) // as TetGen assumes
	}
	if len(sizes) < 2 || sizes[1] < 1 {
		return nodes{}, l.fail("a .node or .poly file starts with its count of vertices and its dimension")
	}
	n := nodes{table: newPointTable("line", sizes[1], sizes[1])}
	err := readCounted(l, n.table, sizes[0], func(words []string) []string {
		if n.rows() == 0 && numbered == 1 {
			n.base, _ = count(words[0])
		}
		if strings.Contains(l.text, ",") && slices.ContainsFunc(strings.Fields(l.text)[1:], commaNumber.MatchString) {
			words = strings.Fields(l.text) // a decimal comma, which must not pass for two numbers
		}
		return part(words, numbered, n.width)
	})
	return n, err
}

// readNodesBeside reads the .node file that has the same name as the file at path.
func readNodesBeside(path string) (nodes, error) {
	if extension(path) == "" {
		const unnamed = "it lists no vertices, which are in a .node file; " +
			"open it as a .poly or .ele file beside that: %w"
		return nodes{}, fmt.Errorf(unnamed, engine.ErrNoPoints)
	}
	stem := strings.TrimSuffix(path, ".gz")
	stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	for _, extension := range []string{".node", ".NODE", ".node.gz"} {
		n, err := readNodeFile(stem + extension)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		name := filepath.Base(stem + extension)
		if err != nil {
			return n, fmt.Errorf("%s, which holds its vertices: %w", name, explain(err))
		}
		n.unit = name + " line"
		n.note("read the vertices from " + name)
		return n, nil
	}
	const missing = "it lists no vertices, and there is no .node file beside it (%s): %w"
	return nodes{}, fmt.Errorf(missing, filepath.Base(stem)+".node", engine.ErrNoPoints)
}

func readNodeFile(path string) (nodes, error) {
	file, err := os.Open(path)
	if err != nil {
		return nodes{}, err
	}
	defer func() { _ = file.Close() }() // it was only read
	in, err := unpack(file)
	if err != nil {
		return nodes{}, err
	}
	return readNodes(newTriangleLines(in))
}

// readNode reads a .node file, or a .poly or .smesh file, which starts as one.
func readNode(in *bufio.Reader, o Options) (*table, error) {
	l := newTriangleLines(in)
	n, err := readNodes(l)
	if err == nil && n.rows() == 0 {
		n, err = readNodesBeside(o.path)
	}
	if err != nil {
		return nil, err
	}
	words := l.words()
	switch sizes := leadingCounts(words); {
	case words == nil:
	case len(sizes) == 1 || len(sizes) == 2:
		n.links.fail(n.readBoundary(l, sizes[0], extension(o.path) == "smesh"))
	default:
		const more = "left out line %d and all after it, as Triangle and TetGen do: the file declares only %d vertices"
		n.note(fmt.Sprintf(more, l.number, n.rows()))
	}
	return n.table, l.err
}

// readBoundary reads the segments or facets, and the holes. Regions may follow, and are not kept.
func (n nodes) readBoundary(l *lines, parts int, isSmesh bool) error {
	seen := map[[2]int]bool{}
	for i := range parts {
		words := l.words()
		var err error
		switch {
		case words == nil:
			err = l.truncated("segments or facets", i, parts)
		case n.width == 2:
			n.links.addWords(l.number, cellKind{lineShape, twoCorners}, part(words, 1, 2), n.base)
		case isSmesh:
			err = n.readOutline(l, words, seen)
		default:
			err = n.readFacet(l, words, seen)
		}
		if err != nil {
			return err
		}
	}
	return n.readHoles(l)
}

func (n nodes) readFacet(l *lines, words []string, seen map[[2]int]bool) error {
	sizes := append(leadingCounts(part(words, 0, 2)), 0)
	if len(sizes) < 2 {
		return l.fail("a facet starts with its count of polygons")
	}
	for range sizes[0] {
		if err := n.readOutline(l, l.words(), seen); err != nil {
			return err
		}
	}
	for i := range sizes[1] {
		if l.words() == nil {
			return l.truncated("holes of a facet", i, sizes[1])
		}
	}
	return nil
}

// readOutline keeps the sides of a polygon, each once. It need not be convex, so it is not fanned.
func (n nodes) readOutline(l *lines, words []string, seen map[[2]int]bool) error {
	size := counts(part(words, 0, 1))
	for size != nil && len(words) <= size[0] {
		more := l.words()
		if more == nil {
			return l.truncated("corners of a polygon", len(words)-1, size[0])
		}
		words = append(words, more...)
	}
	if size == nil || counts(words[:1+size[0]]) == nil {
		return l.fail("a polygon is a count and that many vertices")
	}
	corners := counts(words[1 : 1+size[0]])
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		if side := [2]int{min(from, to), max(from, to)}; from != to && !seen[side] {
			seen[side] = true
			n.links.add(l.number, lineShape, []int{from - n.base, to - n.base})
		}
	}
	return nil
}

func (n nodes) readHoles(l *lines) error {
	size := leadingCounts(l.words())
	if size == nil {
		return nil
	}
	holes := newPointTable("line", n.width, n.width)
	coordinates := func(words []string) []string { return part(words, 1, n.width) }
	if err := readCounted(l, holes, size[0], coordinates); err != nil {
		return err
	}
	points, dropped := holes.gather(holes.preferred)
	n.links.Holes = points
	if len(dropped) > 0 {
		return fmt.Errorf("line %d: a hole needs a number and %d coordinates", dropped[0].place, n.width)
	}
	return nil
}

// readEle reads the triangles or tetrahedra of the .node file beside it.
func readEle(in *bufio.Reader, o Options) (*table, error) {
	l := newTriangleLines(in)
	sizes := leadingCounts(l.words())
	if sizes == nil {
		return nil, l.fail("an .ele file starts with its count of elements")
	}
	n, err := readNodesBeside(o.path)
	if err != nil {
		return nil, err
	}
	corners := n.width + 1
	if len(sizes) > 1 {
		corners = sizes[1]
	}
	kind := cellKind{polygonShape, threeCorners}
	switch {
	case corners == 3 || corners == 6:
	case n.width == 3 && (corners == 4 || corners == 10):
		kind = cellKind{tetrahedronShape, fourCorners}
	default:
		return nil, l.fail(fmt.Sprintf("an element in %dD cannot have %d nodes", n.width, corners))
	}
	for i := range sizes[0] {
		words := l.words()
		if words == nil {
			return nil, l.truncated("elements", i, sizes[0])
		}
		n.links.addWords(l.number, kind, part(words, 1, corners), n.base)
	}
	if l.words() != nil {
		n.links.fail(l.fail(fmt.Sprintf("more follows the %d elements that the file declares", sizes[0])))
	}
	return n.table, l.err
}
