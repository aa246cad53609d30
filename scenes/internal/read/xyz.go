package read

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// readXYZ reads a chemical file, or else a table whose columns past the third
// are normals or colours, unless a header says more.
func readXYZ(in *bufio.Reader, o Options) (*table, error) {
	head, _ := in.Peek(sniffLength) // an error shows at the next read
	if isChemical(newSample(head), true) {
		return readAtoms(in, o)
	}
	t, err := readText(in, o)
	if err == nil && t.names == nil && t.preferred == nil {
		if numeric := t.measurements(); len(numeric) > 3 {
			t.preferred = numeric[:3]
		}
	}
	return t, err
}

var (
	atomSymbol = regexp.MustCompile(`^[A-Za-z][A-Za-z]?[\w+-]{0,3}$`)
	stepRemark = regexp.MustCompile(`(?i)(?:\b(?:time_?)?step|\bi\s*=)\s*[:=]?\s*(\d+)(?:[^.\d]|$)`)
	properties = regexp.MustCompile(`(?i)\bProperties="?([\w:]+)`)
)

func looksChemical(s sample) bool { return isChemical(s, false) }

// isChemical knows a count, a line of remark, and then atoms as a type with x, y and z.
// Numeric types are weaker evidence than symbols, unless the extension is .xyz.
func isChemical(s sample, isNamedXYZ bool) bool {
	rows := strings.Split(string(s.text), "\n")
	if len(rows) < 3 || len(counts(strings.Fields(rows[0]))) != 1 {
		return false
	}
	if properties.MatchString(rows[1]) {
		return true
	}
	n, _ := count(strings.TrimSpace(rows[0]))
	remark, first := strings.Fields(rows[1]), strings.Fields(rows[2])
	axes, _ := namedAxes(remark)
	isHeader := axes != nil && len(remark) == len(first)
	isQhull := n == len(first) && len(counts(remark)) == 1 && isNumber(first[0])
	if len(first) < 4 || isHeader || isQhull || (len(remark) == len(first) && isAtom(remark, true)) {
		return false
	}
	if len(remark) == len(first) && !slices.ContainsFunc(remark, isLabel) { // the first of the counted points
		return false
	}
	atoms := rows[2:max(3, min(2+n, len(rows)-1))]
	return !slices.ContainsFunc(atoms, func(row string) bool {
		words := strings.Fields(row)
		evidence := 0
		for _, holds := range []bool{isNamedXYZ, strings.Contains(row, "."), len(words) == 4} {
			if holds {
				evidence++
			}
		}
		isNoHeader := len(words) == 4 && len(remark) != 4
		return !isAtom(words, evidence >= 2 || isNoHeader)
	})
}

func isAtom(words []string, mayBeNumbered bool) bool {
	if len(words) < 4 || slices.ContainsFunc(words[1:4], isLabel) {
		return false
	}
	_, isNumbered := count(words[0])
	return (isNumbered && mayBeNumbered) || atomSymbol.MatchString(words[0])
}

func readAtoms(in *bufio.Reader, o Options) (*table, error) {
	f, err := newFrames(o)
	if err != nil {
		return nil, err
	}
	l := newLines(in)
	for words := l.words(); words != nil; words = l.words() {
		n := counts(words)
		if len(n) != 1 {
			return nil, l.fail("more atoms follow than the count before them declares")
		}
		l.next()
		step := ""
		if match := stepRemark.FindStringSubmatch(l.text); match != nil {
			step = match[1]
		}
		if f.begin(step) {
			f.picked, err = readAtomFrame(l, n[0])
		} else {
			err = skipLines(l, n[0])
		}
		if err != nil {
			return f.done(err)
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	return f.done(nil)
}

// readAtomFrame reads the atoms after the remark, which is the current line.
func readAtomFrame(l *lines, n int) (*table, error) {
	names := atomColumns(l.text)
	x := slices.Index(names, "x")
	if err := checkPointCount(n); err != nil {
		return nil, l.fail(err.Error())
	}
	t := newTable("line", len(names), names...)
	for i := 0; i < n && t.err == nil; i++ {
		words := l.words()
		if words == nil || (len(words) == 1 && i > 0) {
			return nil, l.truncated("points", i, n)
		}
		if i == 0 {
			names = append(names, make([]string, max(0, len(words)-len(names)))...)
			t = newTable("line", len(names), names...)
		}
		for len(words) >= x+3 && len(words) < t.width { // only some atoms may have more
			words = append(words, "")
		}
		t.addFields(l.number, part(words, 0, t.width))
	}
	t.preferred = []int{x, x + 1, x + 2}
	return t, nil
}

// atomColumns names the columns up to z. Extended XYZ lists them in its remark.
func atomColumns(remark string) (names []string) {
	if match := properties.FindStringSubmatch(remark); match != nil {
		for property := range slices.Chunk(strings.Split(match[1], ":"), 3) {
			if strings.EqualFold(property[0], "pos") {
				return append(names, "x", "y", "z")
			}
			n, _ := count(property[len(property)-1])
			for k := 0; k < n && len(names) < maxColumns; k++ {
				names = append(names, property[0]+strings.Repeat(fmt.Sprint(".", k+1), min(n-1, 1)))
			}
		}
	}
	return []string{"type", "x", "y", "z"}
}

// readVoro reads the input of Voro++: an id, x, y and z, and perhaps a radius.
func readVoro(in *bufio.Reader, _ Options) (*table, error) {
	l := newLines(in)
	words := l.words()
	if len(words) != 4 && len(words) != 5 {
		return nil, l.fail("a line for Voro++ holds an id, x, y and z, and perhaps a radius")
	}
	t := newTable("line", len(words), []string{"id", "x", "y", "z", "radius"}[:len(words)]...)
	t.preferXYZ()
	for ; words != nil && t.err == nil; words = l.words() {
		t.addFields(l.number, words)
	}
	return t, l.err
}
