package read

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"wellspaced/engine"
)

// This file chooses among the lists of a program's text, by their names.

var (
	pointsName = regexp.MustCompile(`(?i)^(p|v|x|xyz?|data|input)$` +
		`|point|pts|vert(ex|ices|s)|coord|pos(itions?)?$|sites|nodes|vec`)
	otherName = regexp.MustCompile(`(?i)^(f|t|e|dim|shape|strides|names|.*size|.*lim|range|zeros|ones|rand.*` +
		`|subplots?|bbox|bounds|properties|rgba?)$` +
		`|(tri|tris|triangles?|faces?|facets?|edges?|segments?|tets?|tetrahedra|cells?|simplices` +
		`|elements|indices|index|ids|colou?rs?|normals?|weights|markers?|velocity|velocities)(_?list|\d[fd])?$`)
	looseAxis = regexp.MustCompile(`^(p|m|pts?|points?|pos|coords?)?([xyz])` +
		`(s|\d+|coord(inate)?s?|val(ue)?s?|data|list|arr(ay)?|pos|pts|points)?$`)
)

var isPointName = remembered(pointsName.MatchString)

// remembered spares a million rows from matching the same few names.
func remembered[T any](classify func(name string) T) func(name string) T {
	var lock sync.Mutex
	known := map[string]T{}
	return func(name string) T {
		lock.Lock()
		defer lock.Unlock()
		answer, found := known[name]
		if !found {
			answer = classify(name)
			if len(known) >= maxColumns {
				clear(known)
			}
			if len(name) <= longestSubscript {
				known[strings.Clone(name)] = answer // a copy, which does not hold on to the whole text
			}
		}
		return answer
	}
}

// notPoints knows the names of lists that hold something else, such as indices.
var notPoints = remembered(otherName.MatchString)

// axisOf returns 0, 1 or 2 for a name such as x, ys or z_coords, and else -1.
var axisOf = remembered(func(name string) int {
	name = strings.TrimSuffix(plain(name), "itudes")
	if match := looseAxis.FindStringSubmatch(name); match != nil {
		return strings.Index("xyz", match[2])
	}
	return slices.IndexFunc(axisNames[1], func(axis *regexp.Regexp) bool {
		return axis.MatchString(strings.TrimSuffix(name, "s"))
	})
})

// programList sums up the rows that share a name.
type programList struct {
	name        string
	rows, width int
	isOther     bool // by its name or its shape, it holds no points
	greatest    int  // the greatest value, if all could be indices, and else -1
}

func (l *programList) String() string {
	if l.name == "" {
		return "one with no name"
	}
	return printable(l.name)
}

// lists merges rows that each have a name of their own into the list with none.
func (f *rowFinder) lists() (lists []*programList) {
	sizes := map[string]int{}
	for _, row := range f.rows {
		sizes[row.list]++
	}
	longest := f.rows[0]
	for _, row := range f.rows {
		if sizes[row.list] > sizes[longest.list] {
			longest = row
		}
	}
	hasMainList := sizes[longest.list] >= 3 && !notPoints(longest.list)
	loose := 0 // rows with no name, other than the arguments of a statement
	for _, row := range f.rows {
		if row.list == "" && !row.isStatement {
			loose++
		}
	}
	byName := map[string]*programList{}
	for i := range f.rows {
		row := &f.rows[i]
		// A short name such as e or f is a point's, among others like it.
		isOther := notPoints(row.list) && (len(row.list) > 1 || len(row.cells) > 4)
		isLone := row.list != "" && sizes[row.list] == 1
		isFlatList := len(row.cells) > 3 && isPointName(row.list) && len(row.list) > 2
		misfits := len(row.cells) != len(longest.cells)
		isArgument := row.list == "" && (row.isStatement || loose < 3) // as in axis([0 9 0 9])
		switch {
		case hasMainList && isLone && misfits && !isFlatList:
			isOther = true
		case hasMainList && isArgument && longest.list != "":
			row.list, isOther = "the arguments of calls", true
		case isLone && !isOther && !isFlatList:
			row.list = ""
		}
		l := byName[row.list]
		if l == nil {
			l = &programList{name: row.list, width: len(row.cells), isOther: isOther || notPoints(row.list)}
			byName[row.list] = l
			lists = append(lists, l)
		}
		l.rows++
		for k := 0; k < len(row.cells) && l.greatest >= 0; k++ {
			n, isCount := count(row.cells[k].text)
			l.greatest = max(l.greatest, n)
			if !isCount {
				l.greatest = -1
			}
		}
	}
	return lists
}

// pick returns the lists of points: those named so, or else all that could be.
func pick(lists []*programList) ([]*programList, error) {
	picked := lists
	for _, test := range []func(l **programList) bool{
		func(l **programList) bool { return !(*l).isOther },
		func(l **programList) bool { return isPointName((*l).name) },
	} {
		if kept := keep(slices.Clone(picked), test); len(kept) > 0 {
			picked = kept
		}
	}
	total := 0
	for _, l := range picked {
		total += l.rows
	}
	for _, l := range picked {
		mayBeIndices := l.greatest >= 0 && l.greatest <= total-l.rows && l.name != ""
		if len(picked) > 1 && (l.width != picked[0].width || mayBeIndices) {
			const several = `it holds several lists of numbers (%s); name the one to read "points"`
			return nil, fmt.Errorf(several, listNames(picked))
		}
	}
	return picked, nil
}

func listNames(lists []*programList) string {
	names := make([]string, len(lists))
	for i, l := range lists {
		names[i] = l.String()
	}
	return list(names)
}

func (f *rowFinder) table(o Options) (*table, error) {
	f.rows = keep(f.rows, func(row *programRow) bool { return len(row.cells) > 0 })
	if len(f.rows) == 0 {
		return nil, fmt.Errorf("no list or tuple in the text holds plain numbers: %w", engine.ErrNoPoints)
	}
	lists := f.lists()
	picked, err := pick(lists)
	if err != nil {
		return nil, err
	}
	wanted := map[string]bool{}
	for _, l := range picked {
		wanted[l.name] = true
	}
	f.rows = keep(f.rows, func(row *programRow) bool { return wanted[row.list] })
	if err := f.divideFlatList(o.Dimension); err != nil {
		return nil, err
	}
	f.turnMatrix(o)
	// An index or a weight may go with each point. More than that are points that were missed.
	if f.strays > len(f.rows)+maxListed/4 {
		return nil, lineError(f.firstStray.line, fmt.Sprintf(
			"%d numbers, from %%s on, stand outside the %d points in brackets, so it is unclear which are the points",
			f.strays, len(f.rows)), f.firstStray.text)
	}
	t := f.fill()
	t.dropUnsetZ()
	t.guesses = append(t.guesses, f.guesses...)
	f.explain(t, picked, slices.DeleteFunc(slices.Clone(lists), func(l *programList) bool { return wanted[l.name] }))
	return t, nil
}

// explain says what was left out, and what was joined.
func (f *rowFinder) explain(t *table, picked, others []*programList) {
	if f.strays > 0 {
		const outside = "left out %s outside the points; the first is %s on line %d"
		t.guess(fmt.Sprintf(outside, counted(f.strays, "number"), printable(f.firstStray.text), f.firstStray.line))
	}
	if i := slices.IndexFunc(f.symbolic, func(call item) bool { return f.constructors[call.text] }); i >= 0 {
		const unknown = "left out %s(…) on line %d, which holds no plain number"
		t.guess(fmt.Sprintf(unknown, printable(f.symbolic[i].text), f.symbolic[i].line))
	}
	if len(picked) > 1 {
		t.note("joined the lists " + listNames(picked))
	}
	for _, l := range picked {
		if n := f.definitions[l.name]; n > 1 {
			t.note(fmt.Sprintf("joined %d lists that are each named %s", n, l))
		}
	}
	if len(others) > 0 {
		t.note("left out lists whose names or shapes are not those of points: " + listNames(others))
	}
}

// divideFlatList reads one long row, such as {x0, y0, x1, y1}, by its lines or by --dimension.
func (f *rowFinder) divideFlatList(dimension int) error {
	cells := f.rows[0].cells
	if len(f.rows) > 1 || len(cells) <= 3 || cells[0].name != "" {
		return nil
	}
	rows := splitWhere(cells, startsLine)
	width := len(rows[0])
	switch {
	case dimension > 0:
		rows = slices.Collect(slices.Chunk(cells, dimension))
	case width < 2 || width > 3 || slices.ContainsFunc(rows, func(row []item) bool { return len(row) != width }):
		err := lineError(cells[0].line, fmt.Sprintf("a flat list of %d numbers does not say how many make a point; "+
			"give --dimension, such as 2 for x, y, x, y", len(cells)))
		return flatListError{err, len(cells)}
	default:
		const byLines = "read the flat list as points in %dD, one on each line; --dimension overrides this"
		f.guesses = slices.Insert(f.guesses, 0, fmt.Sprintf(byLines, width))
	}
	f.rows = f.rows[:0]
	f.add("", rows...)
	return nil
}

// turnMatrix takes two or three long rows for the axes, as Julia and Fortran lay points out.
func (f *rowFinder) turnMatrix(o Options) {
	first := f.rows[0]
	isWide := len(f.rows) >= 2 && len(f.rows) <= 3 && len(first.cells) > 3
	isGuess := isWide && o.Dimension == 0 && o.asksWithin(len(f.rows)) && !first.isTuple && first.cells[0].name == ""
	if !isGuess && (!isWide || o.Dimension != len(f.rows)) {
		return
	}
	var columns [][]item
	for _, row := range f.rows {
		columns = append(columns, row.cells)
	}
	rows, err := transposed(columns, 0)
	if err != nil { // the ragged row is reported with the rest
		return
	}
	if isGuess {
		const turned = "read the points in %dD, one in each column; if each row is a point, give --dimension %d"
		f.guesses = slices.Insert(f.guesses, 0, fmt.Sprintf(turned, len(columns), len(rows)))
	}
	f.rows = f.rows[:0]
	f.add("", rows...)
}

// dropUnsetZ knows the NaN that JTS and others print for the z of a point in the plane.
func (t *table) dropUnsetZ() {
	if t.width != 3 || t.stats[2].numbers != len(t.places) {
		return
	}
	for i := 2; i < len(t.values); i += 3 {
		if !math.IsNaN(t.values[i]) {
			return
		}
	}
	t.preferred = []int{0, 1}
}

func (f *rowFinder) fill() *table {
	var t *table
	var keys, fields []string
	for _, row := range f.rows {
		keys, fields = keys[:0], fields[:0]
		for _, cell := range row.cells {
			fields = append(fields, cell.text)
			if cell.name != "" {
				keys = append(keys, fieldName(cell.name))
			}
		}
		names := keys
		if len(names) != len(fields) {
			names = nil
		}
		if t == nil {
			t = newListTable("line", slices.Clone(names), fields)
			if names == nil && len(fields) > 3 { // an id may come first, as in put(7, x, y, z)
				t = newTable("line", len(fields))
			}
		}
		t.addKeyed(int(row.cells[0].line), names, fields)
	}
	return t
}

// fieldName gives a name such as xs or x1 as its axis.
func fieldName(name string) string {
	if axis := axisOf(name); axis >= 0 && len(name) > 1 && strings.Contains(strings.ToLower(name), "xyz"[axis:axis+1]) {
		return "xyz"[axis : axis+1]
	}
	return name
}

// newListTable suits the first row of a list, whose fields may have keys.
func newListTable(unit string, keys, fields []string) *table {
	if keys == nil && !slices.ContainsFunc(fields, isLabel) {
		return newPointTable(unit, len(fields), len(fields))
	}
	return newTable(unit, len(fields), keys...)
}

func isLabel(field string) bool { return field != "" && !isNumber(field) }

// addKeyed adds a row whose keys, if it has any, may come in another order than the table's.
func (t *table) addKeyed(place int, keys, fields []string) {
	if keys == nil || t.names == nil || slices.Equal(keys, t.names) {
		t.addFields(place, fields)
		return
	}
	ordered := make([]string, t.width)
	for i, key := range keys {
		if k := slices.Index(t.names, key); k >= 0 && k < t.width {
			ordered[k] = fields[i]
		} else if axisNames[0][2].MatchString(plain(key)) {
			t.reject(place, ": it has a z where the first point has none")
			return
		}
	}
	t.addFields(place, ordered)
}
