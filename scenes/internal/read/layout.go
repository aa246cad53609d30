package read

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// layout is what the first rows of a table say about the rest.
type layout struct {
	width    int
	names    []string
	start    int // the first record of data
	declared int // the count that the file gives, or -1
	allAxes  bool
	// isIndexed is set if the rows start with 0, 1, 2 and so on at the margin, as a printed data frame's do.
	isIndexed bool
	notes     []string
}

func (r record) blank() bool {
	return !slices.ContainsFunc(r.fields, func(f string) bool { return f != "" })
}

func (r record) hasNumber() bool { return !r.comment && slices.ContainsFunc(r.fields, isNumber) }

func (r record) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.fields), func(f string) bool { return f == "" })
}

// dropSummary drops a last row that a spreadsheet's user has labelled as a total.
func (t *table) dropSummary(last record) {
	i := slices.IndexFunc(last.fields, func(field string) bool {
		return slices.Contains([]string{"total", "totals", "grandtotal", "sum", "mean", "average"}, plain(field))
	})
	if n := len(t.places) - 1; i >= 0 && n > 0 && int(t.places[n]) == last.place {
		t.values, t.places = t.values[:n*t.width], t.places[:n]
		t.note(fmt.Sprintf("left out %s %d, which is labelled %q", t.unit, last.place, last.fields[i]))
	}
}

// doubtFirstRow drops a first row that is really a count, in a table so narrow
// that it fits in. Whole numbers above fractions give it away.
func (t *table) doubtFirstRow(first record) {
	numbers, rest := counts(first.fields), t.rows()-1
	isCount := slices.ContainsFunc([][]int{{rest}, {rest, 2}, {2, rest}}, func(sizes []int) bool {
		return slices.Equal(numbers, sizes)
	})
	if !isCount || len(numbers) != t.width || rest < 8 || t.err != nil {
		return
	}
	if !t.stats[0].fractions {
		const doubt = "took %s %d for a point, though it could count the others; start it with # if it does"
		t.note(fmt.Sprintf(doubt, t.unit, first.place))
		return
	}
	t.values, t.places = t.values[t.width:], t.places[1:]
	t.note(fmt.Sprintf("took %s %d for the count of points", t.unit, first.place))
}

func findLayout(head []record, unit string) layout {
	l := layout{declared: -1}
	if l.findQhull(head) {
		return l
	}
	l.width = usualWidth(head)
	if unit == "row" {
		for _, r := range head {
			l.width = max(l.width, len(r.fields))
		}
	}
	l.isIndexed = len(head) > 2 && !head[1].indented && countsUp(head[1:])
	for l.start < len(head)-1 && l.isPreamble(head, unit) {
		l.start++
	}
	l.findHeader(head[:l.start], unit)
	return l
}

func countsUp(rows []record) bool {
	first, ok := count(rows[0].fields[0])
	for i, r := range rows {
		ok = ok && (r.comment || r.fields[0] == strconv.Itoa(first+i))
	}
	return ok && first <= 1
}

// isFrameHeader knows the header of a printed data frame, which leaves a gap above the row numbers.
func (l *layout) isFrameHeader(r record) bool {
	return l.isIndexed && r.indented && len(r.fields) == l.width-1
}

// findQhull knows Qhull's input: a dimension and perhaps a remark, then a count.
func (l *layout) findQhull(head []record) bool {
	if len(head) < 3 || head[0].comment || (len(head[0].fields) > 1 && isNumber(head[0].fields[1])) {
		return false
	}
	dim, isDim := count(head[0].fields[0])
	n := counts(head[1].fields)
	if !isDim || len(n) != 1 || dim != len(head[2].fields) || (dim == 1 && len(head[0].fields) == 1) {
		return false
	}
	l.width = dim
	l.declared = n[0]
	l.start = 2
	l.allAxes = true
	return true
}

// usualWidth is the commonest width of a row of numbers. A tie goes to the
// width that a header has too, and then to the wider.
func usualWidth(head []record) (width int) {
	votes := map[int]int{}
	for _, r := range head {
		if r.hasNumber() {
			votes[len(r.fields)] += 2
		}
	}
	if first := head[0]; !first.hasNumber() && votes[len(first.fields)] > 0 {
		votes[len(first.fields)]++
	}
	for w, n := range votes {
		if n > votes[width] || (n == votes[width] && w > width) {
			width = w
		}
	}
	return width
}

func (l *layout) isPreamble(head []record, unit string) bool {
	r := head[l.start]
	filled := r.filled()
	numbers := counts(filled)
	fits := len(r.fields) == l.width
	mayDeclare := l.declared < 0 && numbers != nil && !l.afterHeader(head)
	isCount := l.width > 1 && len(numbers) == 1 && r.fields[0] != ""
	switch {
	case !r.hasNumber():
		// A first row of NA or null is a bad row, not a title.
		return r.comment || !slices.Contains([]string{"na", "n/a", "#n/a", "null", "none"}, strings.ToLower(filled[0]))
	case l.start == 0 && l.isFrameHeader(r):
		return true
	case mayDeclare && isCount && (!fits || numbers[0] >= len(head)-l.start-2):
		l.declared = numbers[0]
		return true
	case mayDeclare && l.width > 2 && len(numbers) == 2 && !fits && slices.Contains(numbers, l.width):
		l.declared = numbers[0] + numbers[1] - l.width
		return true
	case fits && l.start == 0 && isIndexHeader(r, head[1]):
		l.notes = append(l.notes, fmt.Sprintf("took %s %d for a header that numbers the columns", unit, r.place))
		return true
	}
	return !isNumber(filled[0]) && !l.afterHeader(head) && !sharesNumbers(r, head[len(head)-1])
}

func (l *layout) afterHeader(head []record) bool {
	isHeader := func(r record) bool { return !r.comment && len(r.filled()) >= max(2, l.width) }
	return slices.ContainsFunc(head[:l.start], isHeader)
}

// sharesNumbers reports whether r could be a row like last, though a faulty one.
func sharesNumbers(r, last record) bool {
	shared, numbers := 0, 0
	for i, field := range last.fields {
		if isNumber(field) {
			numbers++
			if i < len(r.fields) && isNumber(r.fields[i]) {
				shared++
			}
		}
	}
	// In a title such as "Survey 2024" the one number is a whole one.
	isWhole := !slices.ContainsFunc(r.fields, func(f string) bool { return isNumber(f) && counts([]string{f}) == nil })
	return 2*shared >= numbers && (len(r.fields) == len(last.fields) || !isWhole)
}

// isIndexHeader knows the header 0,1,2 that data frames write.
func isIndexHeader(r, next record) bool {
	labels := r.fields
	isLongFraction := func(field string) bool { return strings.Contains(field, ".") && len(field) >= 8 }
	if labels[0] == "" {
		labels = labels[1:]
	} else if len(labels) < 2 || !allOf(next.fields, isLongFraction) {
		return false
	}
	for i, label := range labels {
		if label != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// findHeader picks the row that names the axes, or else the fullest that fits.
func (l *layout) findHeader(preamble []record, unit string) {
	best, titles := 0, []int(nil)
	place := 0
	for _, r := range preamble {
		names := fitted(r.fields, l.width, unit)
		axes, _ := namedAxes(names)
		if len(names) == l.width-1 && (axes != nil || l.isFrameHeader(r)) && !r.comment {
			names = slices.Concat([]string{""}, names) // R leaves the row names unnamed
		}
		score := len(r.filled())
		if axes != nil {
			score += l.width
		}
		numbered := len(names) > 0 && names[0] == "x1"
		if len(names) == l.width && score > best && 2*score >= l.width && (!r.comment || axes != nil || numbered) {
			best, l.names, place = score, names, r.place
		}
	}
	for _, r := range preamble {
		if !r.comment && r.place != place && (l.declared < 0 || counts(r.filled()) == nil) {
			titles = append(titles, r.place)
		}
	}
	if len(titles) > 0 {
		l.notes = append(l.notes, fmt.Sprintf("passed over %s %s as a title", unit, list(titles)))
	}
}
