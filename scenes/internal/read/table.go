package read

import (
	"fmt"
	"math"
	"regexp"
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
	// guesses are the notes that bear on the dimension, and come first.
	guesses, notes []string
	// preferred is the format's own choice of columns, where it has one.
	preferred []int
	// isChosen is set if the reader has already followed --columns.
	isChosen bool
	// explained is set if a guess already says why columns are left out.
	explained bool
	// startsWithCounts is set if a first row of whole numbers does not fit the others, as a mesh's header would not.
	startsWithCounts bool
	hasFrames        bool
	isSingle         bool       // it is a program's text, which speaks of float32
	firstRows        [][]string // for the preview
	// outer is the preview of the file's own columns, where these are the parts of one of them.
	outer *Preview
	links links
	err   error
}

type column struct {
	numbers, texts int
	// Of the first texts, these hold a coordinate in brackets or with a unit, any digit, or only dots.
	bracketed, withDigits, elided int
	nextRowNumber                 int // after the latest such as [7]
	fractions                     bool
	firstBad                      badRow
	printed                       Precision
	labels                        labels
}

type badRow struct {
	place  int
	row    int    // among all the file's rows, from 0
	reason string // continues "line N"
}

// maxListed is how many dropped rows are named.
const maxListed = 20

func newTable(unit string, width int, names ...string) *table {
	t := &table{unit: unit, width: width, names: names}
	if width > maxColumns {
		t.width, t.err = 0, fmt.Errorf("it has %d columns, above the limit of %d", width, maxColumns)
	}
	t.links.unit = unit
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

func (t *table) guess(text string) { t.guesses = append(t.guesses, text) }

// start begins a row, and reports whether its cells should follow.
func (t *table) start(place, width int) bool {
	switch {
	case t.err != nil:
	case t.rows() >= MaxPoints || len(t.values)+width > maxValues:
		t.err = fmt.Errorf("%s %d: the limit is %d points, and %d numbers in all", t.unit, place, MaxPoints, maxValues)
	case width != t.width:
		const ragged = ", column %d: the row has %s where the others have %d"
		t.reject(place, fmt.Sprintf(ragged, min(width, t.width)+1, counted(width, "value"), t.width))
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
	t.ragged = append(t.ragged, badRow{place: place, row: t.rows(), reason: reason})
}

func (t *table) addNumbers(place int, row []float64) {
	if t.start(place, len(row)) {
		t.previewNumbers(row)
		for i, x := range row {
			t.addNumber(place, i, x)
		}
	}
}

func (t *table) addFields(place int, fields []string) {
	if !t.start(place, len(fields)) {
		return
	}
	t.previewFields(fields)
	for i, field := range fields {
		if x, ok := number(field); ok {
			t.stats[i].printed.observe(field)
			t.addNumber(place, i, x)
			continue
		}
		if field != "" {
			t.stats[i].addText(field, i)
		}
		t.addBad(place, i, func() string {
			if field == "" {
				return "the value is empty"
			}
			return fmt.Sprintf("%.40q is not a number", field)
		})
		t.values[len(t.values)-1] = t.stats[i].labels.encode(field)
	}
}

// bracketedWhole is a whole number alone in brackets. Such numbers are labels if they count the rows.
var bracketedWhole = regexp.MustCompile(`^[\[({<]\s*(-?\d+),?\s*[\])}>]:?$`)

func (c *column) addText(field string, i int) {
	c.texts++
	if c.texts > sampleRows {
		return
	}
	isHidden := hidesNumber(field, i)
	if match := bracketedWhole.FindStringSubmatch(field); match != nil {
		n, isCount := count(match[1])
		isHidden = !isCount || (c.texts > 1 && n != c.nextRowNumber)
		c.nextRowNumber = n + 1
	}
	switch {
	case isHidden:
		c.bracketed++
	case isElision(field):
		c.elided++
	case strings.ContainsAny(field, "0123456789"):
		c.withDigits++
	}
}

func (t *table) addNumber(place, i int, x float64) {
	c := &t.stats[i]
	c.numbers++
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		t.addBad(place, i, func() string { return fmt.Sprintf("%g is not a finite number", x) })
	case math.Abs(x) > engine.MaxCoordinate:
		const beyond = "%g is beyond the limit of ±%g"
		t.addBad(place, i, func() string { return fmt.Sprintf(beyond, x, engine.MaxCoordinate) })
	default:
		t.values = append(t.values, x)
		c.fractions = c.fractions || x != math.Trunc(x)
	}
}

func (t *table) addBad(place, i int, reason func() string) {
	t.values = append(t.values, math.NaN())
	t.blame(place, i, reason)
}

// blame keeps the reason, if this is the first fault of column i.
func (t *table) blame(place, i int, reason func() string) {
	if t.stats[i].firstBad.reason == "" {
		label := fmt.Sprint(i + 1)
		if name := t.name(i); name != label {
			label += " (" + name + ")"
		}
		t.stats[i].firstBad = badRow{place: place, reason: fmt.Sprintf(", column %s: %s", label, reason())}
	}
}

func (t *table) name(i int) string {
	if t.names == nil || t.names[i] == "" {
		return fmt.Sprint(i + 1)
	}
	return printable(t.names[i])
}

func (t *table) allNames() []string {
	names := make([]string, t.width)
	for i := range names {
		names[i] = t.name(i)
	}
	return names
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

// counted writes a count of things, with the plural where it is due.
func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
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
