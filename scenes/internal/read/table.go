package read

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"wellspaced/engine"
)

// table is the rows of a file before its columns are chosen.
type table struct {
	width  int
	names  []string  // nil without a header
	values []float64 // NaN where a cell is not a usable number
	places []int32   // by row: its line, or its place in the file
	unit   string    // what a place counts
	stats  []column
	ragged []badRow
	notes  []string
	// preferred is the format's own choice of columns, where it has one.
	preferred []int
	err       error
}

type column struct {
	numbers, texts int
	fractions      bool
	firstBad       badRow
}

type badRow struct {
	place  int
	reason string
}

// maxListed is how many dropped rows are named.
const maxListed = 20

func newTable(unit string, width int, names ...string) *table {
	t := &table{unit: unit, width: width, names: names}
	if width > maxColumns {
		t.width, t.err = 0, fmt.Errorf("it has %d columns, above the limit of %d", width, maxColumns)
	}
	t.stats = make([]column, t.width)
	return t
}

// newPointTable is for formats whose first dim columns are the coordinates.
func newPointTable(unit string, dim, width int) *table {
	t := newTable(unit, width)
	for i := range t.width {
		t.names = append(t.names, fmt.Sprint(i+1))
		if i < dim {
			t.preferred = append(t.preferred, i)
		}
		if i < dim && dim <= 3 {
			t.names[i] = "xyz"[i : i+1]
		}
	}
	return t
}

func (t *table) rows() int { return len(t.places) + len(t.ragged) }

func (t *table) note(text string) { t.notes = append(t.notes, text) }

// start begins a row, and reports whether its cells should follow.
func (t *table) start(place, width int) bool {
	switch {
	case t.err != nil:
	case t.rows() >= MaxPoints || len(t.values)+width > maxValues:
		t.err = fmt.Errorf("%s %d: the limit is %d points, and %d numbers in all", t.unit, place, MaxPoints, maxValues)
	case width != t.width:
		t.reject(place, fmt.Sprintf(", column %d: the row has %d values where the others have %d", min(width, t.width)+1, width, t.width))
	default:
		t.places = append(t.places, int32(place))
		return true
	}
	return false
}

// reject drops a whole row. The reason continues "line N".
func (t *table) reject(place int, reason string) {
	if len(t.ragged) > maxListed {
		reason = ""
	}
	t.ragged = append(t.ragged, badRow{place, reason})
}

func (t *table) addNumbers(place int, row []float64) {
	if t.start(place, len(row)) {
		for i, x := range row {
			t.addNumber(place, i, x)
		}
	}
}

func (t *table) addFields(place int, fields []string) {
	if !t.start(place, len(fields)) {
		return
	}
	for i, field := range fields {
		if x, ok := number(field); ok {
			t.addNumber(place, i, x)
			continue
		}
		if field != "" {
			t.stats[i].texts++
		}
		t.addBad(place, i, func() string {
			if field == "" {
				return "the value is empty"
			}
			return fmt.Sprintf("%.40q is not a number", field)
		})
	}
}

func (t *table) addNumber(place, i int, x float64) {
	c := &t.stats[i]
	c.numbers++
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		t.addBad(place, i, func() string { return fmt.Sprintf("%g is not a finite number", x) })
	case math.Abs(x) > engine.MaxCoordinate:
		t.addBad(place, i, func() string { return fmt.Sprintf("%g is beyond the limit of ±%g", x, engine.MaxCoordinate) })
	default:
		t.values, c.fractions = append(t.values, x), c.fractions || x != math.Trunc(x)
	}
}

func (t *table) addBad(place, i int, reason func() string) {
	if t.values = append(t.values, math.NaN()); t.stats[i].firstBad.reason == "" {
		label := fmt.Sprint(i + 1)
		if name := t.name(i); name != label {
			label += " (" + name + ")"
		}
		t.stats[i].firstBad = badRow{place, fmt.Sprintf(", column %s: %s", label, reason())}
	}
}

func (t *table) name(i int) string {
	if t.names == nil || t.names[i] == "" {
		return fmt.Sprint(i + 1)
	}
	return printable(t.names[i])
}

// printable keeps a file's control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || (r >= 0x7f && r < 0xa0) {
			return ' '
		}
		return r
	}, fmt.Sprintf("%.60s", text))
}

func (t *table) finish(o Options) (*File, error) {
	if t.err != nil {
		return nil, t.err
	}
	if t.rows() == 0 {
		return nil, engine.ErrNoPoints
	}
	if t.width == 0 {
		return nil, fmt.Errorf("%s %d has no values, so there are no columns", t.unit, t.firstPlace())
	}
	chosen, err := t.choose(o.Columns)
	if err != nil {
		return nil, err
	}
	if len(chosen) > engine.MaxDim {
		return nil, fmt.Errorf("it has %d coordinates a point, above the limit of %d; pick some with --columns", len(chosen), engine.MaxDim)
	}
	f := &File{Points: engine.Points{Dim: len(chosen), Coords: make([]float64, 0, len(chosen)*len(t.places))}}
	for _, i := range chosen {
		f.Columns = append(f.Columns, t.name(i))
	}
	dropped := t.gather(&f.Points, chosen)
	if len(dropped) > 0 {
		first := t.firstFault(chosen)
		fault := fmt.Sprintf("%s %d%s", t.unit, first.place, first.reason)
		if !o.SkipBadRows {
			return nil, fmt.Errorf("%s (%d of %d rows are bad; --skip-bad-rows drops them)", fault, len(dropped), t.rows())
		}
		if f.Points.Len() == 0 {
			return nil, errors.New("every row is bad, starting with " + fault)
		}
		t.note(fmt.Sprintf("dropped %d bad rows, at %s %s; the first is %s", len(dropped), t.unit, list(dropped), fault))
	}
	f.Notes = t.notes
	return f, nil
}

// gather copies the good rows, and returns the places of the others in order.
func (t *table) gather(points *engine.Points, chosen []int) (dropped []int) {
	ragged := t.ragged
	for row, place := range t.places {
		for ; len(ragged) > 0 && ragged[0].place < int(place); ragged = ragged[1:] {
			dropped = append(dropped, ragged[0].place)
		}
		start := len(points.Coords)
		for _, i := range chosen {
			x := t.values[row*t.width+i]
			if math.IsNaN(x) {
				points.Coords, dropped = points.Coords[:start], append(dropped, int(place))
				break
			}
			points.Coords = append(points.Coords, x)
		}
	}
	for _, bad := range ragged {
		dropped = append(dropped, bad.place)
	}
	return dropped
}

func (t *table) firstPlace() int {
	if len(t.places) > 0 {
		return int(t.places[0])
	}
	return t.ragged[0].place
}

func (t *table) firstFault(chosen []int) badRow {
	first := badRow{place: math.MaxInt}
	if len(t.ragged) > 0 {
		first = t.ragged[0]
	}
	for _, i := range chosen {
		if bad := t.stats[i].firstBad; bad.reason != "" && bad.place < first.place {
			first = bad
		}
	}
	return first
}

func list[T int | string](items []T) string {
	var words []string
	for _, item := range items[:min(len(items), maxListed)] {
		words = append(words, fmt.Sprint(item))
	}
	if len(items) > maxListed {
		words = append(words, fmt.Sprintf("and %d more", len(items)-maxListed))
	}
	return strings.Join(words, ", ")
}
