package mesh

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"wellspaced/engine"
	"wellspaced/scenes"
)

// table is rows of numbers, not yet known to be indices. No row is empty.
type table struct {
	numbers []float64
	ends    []int
	// lines has the line of each row, in a file where that is how to find it.
	lines []int32
	// hasNames says that a first line of words was skipped.
	hasNames bool
}

func (t *table) len() int { return len(t.ends) }

func (t *table) row(i int) []float64 {
	if i == 0 {
		return t.numbers[:t.ends[0]]
	}
	return t.numbers[t.ends[i-1]:t.ends[i]]
}

func (t *table) place(i int) string {
	if t.lines != nil {
		return fmt.Sprint("line ", t.lines[i])
	}
	return fmt.Sprint("row ", i+1)
}

// every reports whether each row from some first passes a test.
func (t *table) every(first int, test func(i int, row []float64) bool) bool {
	for i := first; i < t.len(); i++ {
		if !test(i, t.row(i)) {
			return false
		}
	}
	return true
}

// transposed returns the columns of a table whose rows have one length.
func (t *table) transposed() *table {
	out := &table{}
	for column := range t.row(0) {
		for i := range t.len() {
			out.numbers = append(out.numbers, t.row(i)[column])
		}
		out.endRow()
	}
	return out
}

// endRow closes the row in progress, and reports whether there was one.
func (t *table) endRow() bool {
	if len(t.numbers) == 0 || t.len() > 0 && t.ends[t.len()-1] == len(t.numbers) {
		return false
	}
	t.ends = append(t.ends, len(t.numbers))
	return true
}

var (
	npyMagic       = []byte("\x93NUMPY")
	byteOrderMarks = [][]byte{{0xef, 0xbb, 0xbf}, {0xff, 0xfe}, {0xfe, 0xff}}
	numpyRepr      = regexp.MustCompile(`(?s)\A\s*(?:\w+\.)?array\((\[.*\])[^\]]*\)\s*\z`)
	// spreadsheetError is no comment, though it starts as one.
	spreadsheetError = regexp.MustCompile(`\A#(N/A|[A-Z/0]+[!?])`)
)

func parseTable(data []byte) (*table, error) {
	if bytes.HasPrefix(data, npyMagic) {
		return parseNPY(data)
	}
	if slices.ContainsFunc(byteOrderMarks, func(mark []byte) bool { return bytes.HasPrefix(data, mark) }) {
		var err error
		if data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data); err != nil {
			return nil, err
		}
	}
	if inner := numpyRepr.FindSubmatch(data); inner != nil {
		data = inner[1]
	}
	if start := bytes.TrimSpace(data); bytes.HasPrefix(start, []byte("{")) {
		return parseObject(start)
	}
	return parseText(data)
}

func parseNPY(data []byte) (*table, error) {
	array, err := scenes.Read("the array", bytes.NewReader(data), scenes.Options{Format: "npy"})
	if errors.Is(err, engine.ErrNoPoints) {
		return &table{}, nil
	}
	if err != nil {
		return nil, err
	}
	t := &table{numbers: array.Points.Coords}
	for row := range array.Points.Len() {
		t.ends = append(t.ends, (row+1)*array.Points.Dim)
	}
	return t, nil
}

// elementKeys are the names under which a JSON object may hold its elements.
var elementKeys = []string{"tetrahedra", "triangles", "simplices", "elements", "cells", "faces", "indices"}

func parseObject(data []byte) (*table, error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(data, &fields); err != nil {
		return nil, fmt.Errorf("the JSON is damaged: %w", err)
	}
	for _, key := range elementKeys {
		if fields[key] != nil {
			return parseTable(fields[key])
		}
	}
	// JavaScript writes a typed array as an object whose keys count from 0.
	var list []byte
	for i := range len(fields) {
		value := fields[strconv.Itoa(i)]
		if value == nil {
			return nil, fmt.Errorf("the JSON object has none of the keys %s", strings.Join(elementKeys, ", "))
		}
		list = append(append(list, value...), ' ')
	}
	return parseText(list)
}

// isDelimiter has the bytes that end a number.
var isDelimiter = func() (set [256]bool) {
	for _, c := range []byte(" \t\r\n,;[]()#\"") {
		set[c] = true
	}
	return set
}()

// parseText ends a row at a closing bracket, or at the end of a line outside brackets.
// It skips comments, and a first line of names.
func parseText(data []byte) (*table, error) {
	t := &table{}
	line, depth := int32(1), 0
	hasBrackets, hasNames := false, false
	for at := 0; at <= len(data); at++ {
		c := byte('\n')
		if at < len(data) {
			c = data[at]
		}
		switch {
		case c == '#' && spreadsheetError.Match(data[at:]):
			return nil, fmt.Errorf("line %d: %s is not an index", line, spreadsheetError.Find(data[at:]))
		case c == '#':
			at += lineLength(data[at:]) - 1
		case c == '\n' || c == '\r':
			if depth == 0 && t.endRow() {
				t.lines = append(t.lines, line)
			}
			if c == '\n' || !bytes.HasPrefix(data[at+1:], []byte("\n")) {
				line++
			}
		case c == '[' || c == '(':
			depth, hasBrackets = depth+1, true
		case c == ']' || c == ')':
			depth--
			if depth < 0 {
				return nil, fmt.Errorf("line %d: a bracket closes that was never opened", line)
			}
			t.endRow()
		case !isDelimiter[c]:
			number, length, ok := parseNumber(data[at:])
			switch {
			case ok:
				t.numbers = append(t.numbers, number)
			case len(t.numbers) == 0 && !hasNames && depth == 0:
				hasNames, length = true, lineLength(data[at:])
			case bytes.HasPrefix(data[at:], []byte("...")):
				return nil, fmt.Errorf("line %d: rows were left out when this was printed; save them with numpy.save", line)
			default:
				return nil, fmt.Errorf("line %d: %.40q is not an index", line, data[at:at+length])
			}
			at += length - 1
		}
	}
	switch {
	case depth > 0:
		return nil, errors.New("the file is truncated: a bracket is never closed")
	case hasNames && t.len() == 0:
		return nil, errors.New("it holds words, and no indices")
	case hasBrackets:
		t.lines = nil
	}
	t.hasNames = hasNames
	return t, nil
}

func lineLength(data []byte) int {
	if length := bytes.IndexAny(data, "\r\n"); length >= 0 {
		return length
	}
	return len(data)
}

// parseNumber reads the first word. Plain digits, which nearly all are, take a short cut.
func parseNumber(data []byte) (number float64, length int, ok bool) {
	isPlain := true
	for ; length < len(data) && !isDelimiter[data[length]]; length++ {
		digit := data[length] - '0'
		number = 10*number + float64(digit)
		isPlain = isPlain && digit <= 9
	}
	if isPlain {
		return number, length, true
	}
	number, err := strconv.ParseFloat(string(data[:length]), 64)
	return number, length, err == nil && !math.IsNaN(number)
}
