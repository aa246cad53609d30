package read

import (
	"bufio"
	"slices"
	"strconv"
	"strings"
)

func readOBJ(in *bufio.Reader, o Options) (*table, error) {
	l, t := newLines(in), newPointTable("line", 3, 3)
	cells := links{unit: "line"}
	for words := objStatement(l); words != nil && t.err == nil; words = objStatement(l) {
		switch strings.ToLower(words[0]) {
		case "v":
			if t.rows() == 0 && len(words) == 3 {
				t = newPointTable("line", 2, 2)
			}
			if t.width == 3 { // a weight or a colour may follow
				words = part(words, 0, 4)
			}
			t.addFields(l.number, words[1:])
		case "f":
			cells.add(l.number, polygonShape, objCorners(words[1:], t.rows()))
		case "l":
			cells.add(l.number, lineShape, objCorners(words[1:], t.rows()))
		}
	}
	t.links = cells
	t.noteFlat(o)
	return t, l.err
}

// objStatement joins the lines that end in a backslash.
func objStatement(l *lines) []string {
	words := l.words()
	for len(words) > 0 && len(words) < maxColumns && strings.HasSuffix(words[len(words)-1], `\`) {
		words[len(words)-1] = strings.TrimSuffix(words[len(words)-1], `\`)
		words = slices.DeleteFunc(append(words, l.words()...), func(w string) bool { return w == "" })
	}
	if len(words) == 0 {
		return nil
	}
	return words
}

// objCorners reads corners such as 7/2/3, which count from 1, or back from the latest vertex.
func objCorners(words []string, vertices int) []int {
	corners := make([]int, len(words))
	for i, word := range words {
		word, _, _ = strings.Cut(word, "/")
		n, _ := strconv.Atoi(word) // 0 is no vertex either
		corners[i] = n - 1
		if n < 0 {
			corners[i] = vertices + n
		}
	}
	return corners
}
