package read

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file reads a table's column that holds a whole point or geometry in each field.

const decimalNumber = `[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`

const (
	fraction   = `[-+−]?\d*\.\d+(?:[eE][-+]?\d+)?`
	numberGap  = `[\s,;]+`
	numberList = decimalNumber + `(?:` + numberGap + decimalNumber + `)+`
)

var (
	// tupleField may lack its brackets if its numbers are fractions, which a date or a phone's number are not.
	tupleField = regexp.MustCompile(
		`^(?:[\w.]*[\[({]+\s*(` + numberList + `)\s*[\])}]+|(` + fraction + `(?:` + numberGap + fraction + `)+))$`)
	// hiddenNumber matches text that holds a coordinate. A whole number alone in brackets is only a label.
	hiddenNumber = regexp.MustCompile(strings.Join([]string{
		`[\[({<]\s*` + decimalNumber + `f?\s*,?$`,   // a tuple's start
		`^` + decimalNumber + `f?\s*[\])}>]+[,;]?$`, // its end
		`[\[({<]\s*(` + numberList + `|` + fraction + `)\s*[\])}>]`,
		// with an error, a unit or others
		`^` + fraction + `(\(\d+\)|\s*[\pL°]{1,3}|(` + numberGap + decimalNumber + `)+)$`,
		`^` + decimalNumber + `\s+` + fraction + `$`,
	}, "|"))
	listMark = regexp.MustCompile(`^\d+\)$`)
)

func isPacked(field string) bool {
	mayBe := len(field) >= shortestHexPoint || strings.ContainsAny(field, "([{ ,;")
	return mayBe && (isGeometry(field) || tupleField.MatchString(field))
}

// hidesNumber reports whether a field that is no number must still not pass for text.
func hidesNumber(field string, column int) bool {
	return hiddenNumber.MatchString(field) && (column > 0 || !listMark.MatchString(field))
}

// packedTable is a table whose points are all in one column.
type packedTable struct {
	column int
	outer  Preview    // of the file's own columns
	shapes *positions // of WKT and WKB
	tuples *table
}

// findPacked returns nil unless a column is packed, and no others are named or asked for as the axes.
func findPacked(head []record, unit string, o *Options) (*packedTable, layout, error) {
	var votes []int
	rows := 0
	masked := slices.Clone(head)
	for i, r := range head {
		masked[i].fields = slices.Clone(r.fields)
		votes = append(votes, make([]int, max(0, len(r.fields)-len(votes)))...)
		for k, field := range r.fields {
			if !r.comment && isPacked(field) {
				votes[k]++
				masked[i].fields[k] = "0.5" // the layout is told by where the numbers are
			}
		}
		if masked[i].hasNumber() {
			rows++
		}
	}
	var columns []int
	for k, n := range votes {
		if 2*n > rows {
			columns = append(columns, k)
		}
	}
	if columns == nil {
		return nil, layout{}, nil
	}
	l := findLayout(masked, unit)
	header := newTable(unit, max(l.width, len(votes)))
	header.names = append(slices.Clone(l.names), make([]string, header.width-len(l.names))...)
	for _, r := range head[l.start:] {
		if !r.comment {
			header.previewFields(fitted(slices.Clone(r.fields), header.width, "row")) // which pads a short one
		}
	}
	asked, err := header.lookUp(o.Columns)
	axes, _ := namedAxes(l.names)
	switch {
	case err == nil && len(asked) == 1 && slices.Contains(columns, asked[0]):
		columns, o.Columns = asked, nil
	case err == nil && (asked != nil || axes != nil) && !slices.ContainsFunc(asked, func(k int) bool {
		return slices.Contains(columns, k)
	}):
		return nil, l, nil
	case len(o.Columns) == 0 && hasRivals(head[l.start]):
		return nil, l, nil
	case len(columns) > 1:
		const several = "columns %s and %s each hold whole points; pick one with --columns"
		return nil, l, header.refuse(fmt.Errorf(several, header.name(columns[0]), header.name(columns[1])), nil)
	}
	return &packedTable{column: columns[0], outer: header.preview(columns), shapes: newPositions(unit)}, l, nil
}

// hasRivals holds if a row's tuple stands beside fractions that could as well be the point.
func hasRivals(r record) bool {
	fractions := 0
	for _, field := range r.fields {
		if isNumber(field) && strings.Contains(field, ".") {
			fractions++
		}
	}
	return fractions >= 2 && !slices.ContainsFunc(r.fields, isGeometry)
}

func (p *packedTable) add(r record) error {
	field := ""
	if p.column < len(r.fields) {
		field = r.fields[p.column]
	}
	tuple := tupleField.FindStringSubmatch(field)
	switch {
	case p.tuples == nil && isGeometry(field):
		s := &wktScanner{text: field, line: r.place, out: p.shapes}
		return s.geometries()
	case tuple != nil && p.shapes.stats[0].numbers == 0:
		fields := strings.FieldsFunc(tuple[1]+tuple[2], func(r rune) bool { return strings.ContainsRune(" \t,;", r) })
		if p.tuples == nil {
			p.tuples = newPointTable(p.shapes.unit, len(fields), len(fields))
			p.tuples.ragged = p.shapes.ragged
		}
		p.tuples.addFields(r.place, fields)
	default:
		p.table().reject(r.place, fmt.Sprintf(", column %d: %.40q is not a point as the others are", p.column+1, field))
	}
	return p.table().err
}

func (p *packedTable) table() *table {
	if p.tuples != nil {
		return p.tuples
	}
	return p.shapes.table
}

func (p *packedTable) done(o Options) *table {
	if p.tuples == nil {
		p.shapes.done(o)
	}
	t := p.table()
	t.isChosen = o.Columns == nil
	if left := slices.Delete(slices.Clone(p.outer.Columns), p.column, p.column+1); len(left) > 0 {
		t.outer = &p.outer
		const others = "read the points in column %d, and left out column %s; --columns overrides this"
		t.guess(fmt.Sprintf(others, p.column+1, list(left)))
	}
	return t
}
