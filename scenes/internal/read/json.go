package read

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"wellspaced/engine"
)

// jsonReader gathers every list of points in a document, by its path. A list is
// an array of arrays or of flat objects, GeoJSON coordinates, or an object of
// columns.
type jsonReader struct {
	*jsonDecoder
	lists      map[string]*table
	rowsByLine bool
	options    Options
}

// value is what is left of a JSON value once its lists of points are taken.
type value struct {
	text     string
	isScalar bool
	keys     []string
	fields   []string // the scalars of an array or object
	isRow    bool
}

// jsonDecoder places its errors by line.
type jsonDecoder struct {
	*json.Decoder
	text string
}

func newJSONDecoder(text string) *jsonDecoder {
	d := &jsonDecoder{json.NewDecoder(strings.NewReader(text)), text}
	d.UseNumber()
	return d
}

// each calls read for every value at the top, of which JSON lines have many.
func (d *jsonDecoder) each(read func() error) (err error) {
	for err == nil && d.More() {
		err = read()
	}
	if err == nil {
		if _, err = d.Token(); errors.Is(err, io.EOF) {
			return nil
		}
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("line %d: %w", 1+strings.Count(d.text[:d.InputOffset()], "\n"), err)
}

var (
	jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[-\d\[\]{])`)
	rowLabel  = regexp.MustCompile(`^\s*\[\d+\][ \t]+[-+.\d]`)
	gltfField = regexp.MustCompile(`"bufferViews"\s*:`)

	errLooseNumber = errors.New("a number stands outside every array and object")
)

func isJSON(s sample) bool { return jsonStart.Match(s.text) && !rowLabel.Match(s.text) }

// readJSON hands text that only starts as JSON does to the reader of program text.
func readJSON(in *bufio.Reader, o Options) (t *table, err error) {
	text, err := readAllText(in)
	switch {
	case err != nil:
		return nil, err
	case topoJSONType.MatchString(text):
		return nil, named("topojson").refusal()
	case gltfField.MatchString(text):
		return nil, named("gltf").refusal()
	case geoJSONType.MatchString(text):
		if t, err = readGeoJSON(text, o); t != nil || err != nil {
			return t, err
		}
	}
	t, err = readLists(text, o)
	isDeclared := o.Format != "" || slices.Contains(strings.Fields(jsonExtensions), extension(o.path))
	_, isSyntax := errors.AsType[*json.SyntaxError](err)
	isSyntax = isSyntax || errors.Is(err, errLooseNumber)
	switch {
	case isSyntax && (!isDeclared || strings.Contains(text, "...")):
		return programTable(text, o)
	case isSyntax:
		return nil, fmt.Errorf("%w; if it only looks like JSON, give --format program", err)
	}
	return t, err
}

func readLists(text string, o Options) (*table, error) {
	j := &jsonReader{jsonDecoder: newJSONDecoder(text), lists: map[string]*table{}, options: o}
	var tops []value
	err := j.each(func() error {
		v, err := j.value("", 0)
		if v.isScalar && isNumber(v.text) {
			return errLooseNumber
		}
		for _, row := range tops { // one value a line
			j.addRow("", row)
			j.rowsByLine = true
		}
		tops = tops[:0]
		if v.isRow && len(v.fields) > 0 {
			tops = append(tops, v)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, v := range tops {
		if (j.lists[""] != nil && j.rowsByLine) || (len(j.lists) == 0 && v.keys != nil) {
			j.addRow("", v)
		} else if len(j.lists) == 0 {
			return flatArray(text, v.fields, o), nil
		}
	}
	return j.pick()
}

// flatArray takes the numbers for points on a line, unless the text sets them out as points.
func flatArray(text string, fields []string, o Options) *table {
	if t, err := programTable(text, o); err == nil && t.rows() > 1 {
		return t
	}
	t := newPointTable("point", 1, 1)
	for i := range fields {
		t.addFields(i+1, fields[i:i+1])
	}
	t.guess("read a flat array as points on a line, in 1D; --dimension 2 reads it as x, y, x, y")
	return t
}

func (j *jsonReader) value(path string, depth int) (value, error) {
	if depth > maxNesting {
		return value{}, errTooDeep
	}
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
			out.isRow, out.fields = false, nil
			if v.isScalar {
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
	axes, _ := namedAxes(names)
	switch {
	case depth == 0 && axes == nil && areLabelledPoints(columns) && j.options.asksWithin(len(columns[0])):
		j.addLabelled(columns)
	case depth == 0 || axes != nil:
		j.addColumns(path, names, columns)
	default:
		for i, name := range names { // such as "position": [x, y]
			j.addRow(path+"."+name, value{fields: columns[i]})
		}
	}
	_, err := j.Token()
	return out, err
}

// areLabelledPoints holds for many short arrays, which as columns would be too few points for their dimension.
func areLabelledPoints(arrays [][]string) bool {
	isLikeFirst := func(array []string) bool { return len(array) == len(arrays[0]) && allOf(array, isNumber) }
	return len(arrays) > 3 && (len(arrays[0]) == 2 || len(arrays[0]) == 3) && allOf(arrays, isLikeFirst)
}

func (j *jsonReader) addLabelled(points [][]string) {
	for _, fields := range points {
		j.addRow("", value{fields: fields})
	}
	const labelled = "read the points in %dD, one under each key; if each key is an axis, give --dimension %d"
	j.lists[""].guess(fmt.Sprintf(labelled, len(points[0]), len(points)))
}

func (j *jsonReader) addColumns(path string, names []string, columns [][]string) {
	if len(columns) == 0 {
		return
	}
	row := value{keys: names, fields: make([]string, len(columns))}
	longest := slices.MaxFunc(columns, func(a, b []string) int { return len(a) - len(b) })
	for i := range longest {
		for k, column := range columns {
			row.fields[k] = ""
			if i < len(column) {
				row.fields[k] = column[i]
			}
		}
		j.addRow(path, row)
	}
}

func (j *jsonReader) addRow(path string, v value) {
	t := j.lists[path]
	if t == nil {
		t = newListTable("point", v.keys, v.fields)
		j.lists[path] = t
	}
	t.addKeyed(t.rows()+1, v.keys, v.fields)
}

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
		isNamed := func(path *string) bool { return strings.HasSuffix(strings.ToLower(*path), "."+name) }
		named := keep(slices.Clone(paths), isNamed)
		if len(named) == 1 {
			paths = named
		}
	}
	switch len(paths) {
	case 0:
		return nil, engine.ErrNoPoints
	case 1:
		t := j.lists[paths[0]]
		if len(j.lists) > 1 {
			t.note(fmt.Sprintf("read the list at %q", paths[0]))
		}
		return j.lists[paths[0]], nil
	}
	return nil, fmt.Errorf(`it holds several lists of numbers (%.200q); name the one to read "points"`, paths)
}
