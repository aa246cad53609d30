package read

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"wellspaced/engine"
)

// jsonReader gathers every list of points in a document, by its path. A list is
// an array of arrays or of flat objects, GeoJSON coordinates, or an object of
// columns.
type jsonReader struct {
	*json.Decoder
	newlines   *lineCounter
	lists      map[string]*table
	rowsByLine bool
}

// value is what is left of a JSON value once its lists of points are taken.
type value struct {
	text     string
	isScalar bool
	keys     []string
	fields   []string // the scalars of an array or object
	isRow    bool
}

func readJSON(in *bufio.Reader, _ Options) (*table, error) {
	j := &jsonReader{newlines: &lineCounter{Reader: decoded(in)}, lists: map[string]*table{}}
	j.Decoder = json.NewDecoder(j.newlines)
	j.UseNumber()
	var tops []value
	for j.More() {
		v, err := j.value("", 0)
		if err != nil {
			return nil, j.place(err)
		}
		for _, row := range tops { // one value a line
			j.addRow("", row)
			j.rowsByLine = true
		}
		if tops = tops[:0]; v.isRow && len(v.fields) > 0 {
			tops = append(tops, v)
		}
	}
	if _, err := j.Token(); !errors.Is(err, io.EOF) {
		return nil, j.place(err)
	}
	for _, v := range tops {
		if (j.lists[""] != nil && j.rowsByLine) || (len(j.lists) == 0 && v.keys != nil) {
			j.addRow("", v)
		} else if len(j.lists) == 0 && len(v.fields) > 0 {
			j.addColumns("", nil, [][]string{v.fields})
			j.lists[""].note("read a flat array as points on a line; nest it as [[x, y], …] for more dimensions")
		}
	}
	return j.pick()
}

func (j *jsonReader) place(err error) error {
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("line %d: %w", j.newlines.lineAt(j.InputOffset()), err)
}

func (j *jsonReader) value(path string, depth int) (value, error) {
	if depth > maxNesting {
		return value{}, fmt.Errorf("it nests deeper than the limit of %d", maxNesting)
	}
	j.newlines.lineAt(j.InputOffset())
	token, err := j.Token()
	switch token := token.(type) {
	case json.Delim:
		if token == '[' {
			return j.array(path, depth)
		}
		return j.object(path, depth)
	case nil:
		return value{isScalar: true}, err
	case json.Number:
		return value{text: string(token), isScalar: true}, nil
	}
	return value{text: strings.TrimSpace(fmt.Sprint(token)), isScalar: true}, err
}

func (j *jsonReader) array(path string, depth int) (value, error) {
	out := value{isRow: true}
	for j.More() {
		v, err := j.value(path, depth+1)
		switch {
		case err != nil:
			return out, err
		case len(out.fields) > MaxPoints:
			return out, checkPointCount(len(out.fields))
		case v.isScalar && out.isRow:
			out.fields = append(out.fields, v.text)
		default:
			for _, stray := range out.fields {
				j.addRow(path, value{fields: []string{stray}})
			}
			if out.isRow, out.fields = false, nil; v.isScalar {
				j.addRow(path, value{fields: []string{v.text}})
			} else if v.isRow {
				j.addRow(path, v)
			}
		}
	}
	_, err := j.Token()
	return out, err
}

func (j *jsonReader) object(path string, depth int) (value, error) {
	out := value{isRow: true, keys: []string{}}
	var names []string
	var columns [][]string
	for j.More() {
		token, err := j.Token()
		if err != nil {
			return out, err
		}
		key := fmt.Sprint(token)
		inner := path + "." + key
		if key == "coordinates" {
			inner = key
		}
		v, err := j.value(inner, depth+1)
		switch {
		case err != nil:
			return out, err
		case len(j.lists) > maxColumns:
			return out, fmt.Errorf("it holds over %d separate lists", maxColumns)
		case v.isScalar:
			out.keys, out.fields = append(out.keys, key), append(out.fields, v.text)
		case key == "coordinates" && v.isRow && len(v.fields) > 0:
			j.addRow(inner, v)
		case v.isRow && v.keys != nil && depth > 0:
			j.addRow(inner, v)
		case v.isRow && v.keys == nil && key != "bbox" && slices.ContainsFunc(v.fields, isNumber):
			names, columns = append(names, key), append(columns, v.fields)
		}
	}
	if axes, _ := namedAxes(names); depth == 0 || axes != nil {
		j.addColumns(path, names, columns)
	} else {
		for i, name := range names { // such as "position": [x, y]
			j.addRow(path+"."+name, value{fields: columns[i]})
		}
	}
	_, err := j.Token()
	return out, err
}

func (j *jsonReader) addColumns(path string, names []string, columns [][]string) {
	if len(columns) == 0 {
		return
	}
	row := value{keys: names, fields: make([]string, len(columns))}
	longest := slices.MaxFunc(columns, func(a, b []string) int { return len(a) - len(b) })
	for i := range longest {
		for k, column := range columns {
			if row.fields[k] = ""; i < len(column) {
				row.fields[k] = column[i]
			}
		}
		j.addRow(path, row)
	}
}

func (j *jsonReader) addRow(path string, v value) {
	t := j.lists[path]
	if t == nil {
		if t = newTable("point", len(v.fields), v.keys...); v.keys == nil && !slices.ContainsFunc(v.fields, isLabel) {
			t = newPointTable("point", len(v.fields), len(v.fields))
		}
		j.lists[path] = t
	}
	if v.keys != nil && t.names != nil && !slices.Equal(v.keys, t.names) {
		ordered := make([]string, t.width)
		for i, key := range v.keys {
			if k := slices.Index(t.names, key); k >= 0 {
				ordered[k] = v.fields[i]
			} else if axisNames[0][2].MatchString(plain(key)) {
				t.reject(t.rows()+1, ": it has a z where the first point has none")
				return
			}
		}
		v.fields = ordered
	}
	t.addFields(t.rows()+1, v.fields)
}

func isLabel(field string) bool { return field != "" && !isNumber(field) }

func (t *table) hasAxes() bool {
	axes, _ := namedAxes(t.names)
	return axes != nil || t.preferred != nil
}

// pick prefers GeoJSON's coordinates, then a list with a telling name.
func (j *jsonReader) pick() (*table, error) {
	if t := j.lists["coordinates"]; t != nil {
		return t, nil
	}
	var paths []string
	for _, path := range slices.Sorted(maps.Keys(j.lists)) {
		if t := j.lists[path]; t.err != nil || len(t.measurements()) > 0 || len(j.lists) == 1 {
			paths = append(paths, path)
		}
	}
	if slices.Contains(paths, "") && (len(paths) == 1 || j.lists[""].hasAxes()) {
		paths = paths[:1]
	}
	for _, name := range []string{"input", "points", "vertices", "positions", "position", "coords", "nodes", "data"} {
		named := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !strings.HasSuffix(strings.ToLower(path), "."+name) })
		if len(named) == 1 {
			paths = named
		}
	}
	switch len(paths) {
	case 0:
		return nil, engine.ErrNoPoints
	case 1:
		if t := j.lists[paths[0]]; len(j.lists) > 1 {
			t.note(fmt.Sprintf("read the list at %q", paths[0]))
		}
		return j.lists[paths[0]], nil
	}
	return nil, fmt.Errorf(`it holds several lists of numbers (%.200q); name the one to read "points"`, paths)
}

// lineCounter turns the decoder's offsets into lines, though it reads ahead.
type lineCounter struct {
	io.Reader
	read, asked int64
	passed      int
	pending     []int64
}

func (c *lineCounter) Read(p []byte) (int, error) {
	if c.read-c.asked > 16*maxLine {
		return 0, fmt.Errorf("one value is longer than the limit of %d bytes", 16*maxLine)
	}
	n, err := c.Reader.Read(p)
	for i, b := range p[:n] {
		if b == '\n' {
			c.pending = append(c.pending, c.read+int64(i))
		}
	}
	c.read += int64(n)
	return n, err
}

func (c *lineCounter) lineAt(offset int64) int {
	for c.asked = offset; len(c.pending) > 0 && c.pending[0] < offset; c.pending = c.pending[1:] {
		c.passed++
	}
	return c.passed + 1
}
