package read

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"wellspaced/engine"
)

// rowSource is the rows of a table as text, of which the first are held to find its layout.
type rowSource struct {
	unit string
	head []record
	// next gives the rest. Its fields may be overwritten by the next call.
	next func() (record, bool)
	// width cuts off the notes beside a sheet's table, and firstCut is the first row that has one.
	width, firstCut int
	// commented holds the places of the comments that could be rows, as one whose name starts with # is.
	commented []int
}

// isData reports false for a comment, and remembers one that has the shape of a row.
func (s *rowSource) isData(r record, width int) bool {
	if !r.comment {
		return true
	}
	if len(r.fields) == width && len(slices.DeleteFunc(r.filled(), isLabel)) >= 2 {
		s.commented = append(s.commented, r.place)
	}
	return false
}

func (s *rowSource) readHead() {
	for numeric := 0; numeric < sampleRows && len(s.head) < 20*sampleRows; {
		r, more := s.next()
		if !more {
			s.next = func() (record, bool) { return record{}, false }
			break
		}
		r.fields = slices.Clone(r.fields)
		if !r.blank() {
			s.head = append(s.head, r)
		}
		if r.hasNumber() {
			numeric++
		}
	}
	if s.unit == "row" {
		s.width = tableWidth(s.head)
		s.head = keep(s.head, func(r *record) bool { return s.cut(r) })
	}
}

// cut reports whether anything is left of the row.
func (s *rowSource) cut(r *record) bool {
	if s.width > 0 && len(r.fields) > s.width {
		if s.firstCut == 0 && !(record{fields: r.fields[s.width:]}).blank() {
			s.firstCut = r.place
		}
		r.fields = r.fields[:s.width]
	}
	return !r.blank()
}

// from gives the rows that hold data, starting with one of the head.
func (s *rowSource) from(l layout) iter.Seq[record] {
	return func(yield func(record) bool) {
		for i, r := range s.head {
			if s.isData(r, l.width) && i >= l.start && !yield(r) {
				return
			}
		}
		for r, more := s.next(); more; r, more = s.next() {
			if s.isData(r, l.width) && s.cut(&r) && !yield(r) {
				return
			}
		}
	}
}

// isElided knows the row of dots that a data frame prints for those that it leaves out.
func (r record) isElided(width int) bool {
	first := slices.IndexFunc(r.fields, func(field string) bool { return field != "" })
	return !r.comment && first >= 0 && isElision(r.fields[first]) && (len(r.fields) != width || !r.hasNumber())
}

// fillTable reads rows of text that may start with titles, a count and a header.
func fillTable(unit string, o Options, next func() (record, bool)) (t *table, err error) {
	s := &rowSource{unit: unit, next: next}
	s.readHead()
	packed, l, err := findPacked(s.head, unit, &o)
	switch {
	case err != nil:
	case packed != nil:
		t, err = s.fillPacked(packed, l, o)
	case slices.ContainsFunc(s.head, record.hasNumber):
		t, err = s.fill(findLayout(s.head, unit))
	default:
		err = s.noNumbers()
	}
	if err == nil && s.commented != nil {
		t.note(fmt.Sprintf("took %s %s for a comment, though it has the shape of a row", unit, list(s.commented)))
	}
	if err == nil && s.firstCut > 0 {
		t.note(fmt.Sprintf("left out the notes beside the table; the first is in row %d", s.firstCut))
	}
	return t, err
}

func (s *rowSource) noNumbers() error {
	rows := slices.DeleteFunc(slices.Clone(s.head), func(r record) bool { return r.comment })
	if len(rows) == 0 {
		return engine.ErrNoPoints
	}
	r := rows[min(1, len(rows)-1)] // the first may be a header
	fields := r.filled()
	i := slices.IndexFunc(fields, func(field string) bool { return strings.ContainsAny(field, "0123456789") })
	switch {
	case len(rows) == 1 && i < 0:
		return engine.ErrNoPoints
	case len(rows) == 1:
		return fmt.Errorf("%s %d: %.40q is not a number, so %w", s.unit, r.place, fields[i], engine.ErrNoPoints)
	}
	const none = "%s %d: %.40q is not a number, nor is any other field; --delimiter or --format may help"
	return fmt.Errorf(none, s.unit, r.place, fields[max(0, i)])
}

func (s *rowSource) fillPacked(packed *packedTable, l layout, o Options) (*table, error) {
	for r := range s.from(l) {
		if r.isElided(l.width) {
			return nil, elisionError(r.place)
		}
		if err := packed.add(r); err != nil {
			return nil, err
		}
	}
	t := packed.done(o)
	t.notes = append(l.notes, t.notes...)
	return t, nil
}

func (s *rowSource) fill(l layout) (*table, error) {
	t := newTable(s.unit, l.width, l.names...)
	t.notes = l.notes
	if l.allAxes {
		t = newPointTable(s.unit, l.width, l.width)
	}
	first := s.head[l.start].filled()
	t.startsWithCounts = l.names == nil && len(first) != l.width && counts(first) != nil
	var last record
	for r := range s.from(l) {
		if t.err != nil {
			return t, nil
		}
		if r.isElided(l.width) {
			return nil, elisionError(r.place)
		}
		last.place, last.fields = r.place, append(last.fields[:0], r.fields...)
		t.addFields(r.place, fitted(r.fields, t.width, s.unit))
	}
	t.dropSummary(last)
	if l.declared >= 0 && l.declared != t.rows() && t.err == nil {
		const miscounted = "%s %d declares %d points, but %d follow: the file is truncated, or that is no count"
		return nil, fmt.Errorf(miscounted, s.unit, s.head[0].place, l.declared, t.rows())
	}
	if !slices.ContainsFunc(s.head[:l.start], func(r record) bool { return !r.comment }) {
		t.doubtFirstRow(s.head[l.start])
	}
	return t, nil
}

// fitted drops the empty fields past the width, and restores those that a sheet omits at a row's end.
func fitted(fields []string, width int, unit string) []string {
	for len(fields) > width && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	for unit == "row" && len(fields) < width {
		fields = append(fields, "")
	}
	return fields
}
