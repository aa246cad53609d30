package read

import (
	"bufio"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file finds the points in the tree of a program's text. A group of
// numbers is a row, and belongs to the list named nearest around it.

// programRow is a point, or a flat list that is yet to be divided.
type programRow struct {
	list  string
	cells []item
	// isTuple is set for round brackets, and isStatement if those follow a name that is no point's.
	isTuple, isStatement bool
}

type rowFinder struct {
	rows       []programRow
	strays     int // numbers that are in no row
	firstStray item
	guesses    []string
	// definitions counts the lists of several rows that each name is given to.
	definitions map[string]int
	// constructors holds the functions that made a row, and symbolic the calls that hold no number.
	constructors map[string]bool
	symbolic     []item
}

func newRowFinder() *rowFinder {
	return &rowFinder{definitions: map[string]int{}, constructors: map[string]bool{}}
}

// bareMatrix is the inside of MATLAB's brackets, on one line.
var bareMatrix = regexp.MustCompile(`^\s*(` + bareRow + ` *; *){2,}` + bareRow + `;?\s*$`)

const bareRow = decimalNumber + `(,? +` + decimalNumber + `|,` + decimalNumber + `){1,2}`

// isBareMatrix leaves 1,5;2,5;3,5 to the table reader, as one point with decimal commas.
func (s sample) isBareMatrix() bool {
	isOneNumber := func(field string) bool { return commaNumber.MatchString(strings.TrimSpace(field)) }
	rows := strings.Split(strings.TrimRight(string(s.text), "; \n"), ";")
	return bareMatrix.Match(s.text) && !allOf(rows, isOneNumber)
}

// looksLikeProgram holds where most numbers are in brackets, or are written as only a program would.
func looksLikeProgram(s sample) bool {
	if wktStart.Match(s.text) || s.startsWithAxes() {
		return false
	}
	if s.isBareMatrix() {
		return true
	}
	z := newTokenizer(string(s.text))
	var inside, outside, depth, inGroup int
	var before, name token
	isRemark := false // the latest bracket is a round one with a word after it, and may never close
	for t := z.next(); t.kind != endToken; before, t = t, z.next() {
		switch t.kind {
		case openToken:
			depth++
			inGroup = 0
			isRemark = t.text == "(" && !t.touches && startsWord(z.text[z.at:])
		case closeToken:
			if inGroup == 1 && depth == 1 { // a label or a remark, such as [1,] or (2024)
				inside--
			}
			depth = max(0, depth-1)
			isRemark = false
		case newlineToken:
			if isRemark {
				depth, isRemark = depth-1, false
			}
		case assignToken:
			name = before
		case streamToken:
			if startsNumber(strings.TrimLeft(z.text[z.at:], " \t\n-")) {
				depth++
			}
		case stringToken:
			if depth > 0 && isNumber(t.text) {
				inGroup++
				inside++
			}
		case numberToken:
			inGroup++
			isAxis := name.kind == wordToken && axisOf(shortName(name.text)) >= 0
			if depth > 0 || t.suffixed || isAxis || strings.HasSuffix(name.text, "]") {
				inside++
			} else {
				outside++
			}
			name = token{}
		}
	}
	return inside >= 2 && inside > outside
}

func readProgram(in *bufio.Reader, o Options) (*table, error) {
	text, err := readAllText(in)
	if err != nil {
		return nil, err
	}
	return programTable(text, o)
}

var (
	// commaTuple starts or ends as (0,5; 1,25) does. No language writes a matrix so.
	commaTuple   = regexp.MustCompile(`\(\s*-?\d+,\d+\s*;\s*-?\d|\d;\s*-?\d+,\d+\s*\)`)
	decimalComma = regexp.MustCompile(`(\d),(\d)`)
)

func programTable(text string, o Options) (*table, error) {
	f := newRowFinder()
	if o.Decimal == "," || (o.Decimal == "" && commaTuple.MatchString(text[:min(len(text), sniffLength)])) {
		text = decimalComma.ReplaceAllString(text, "$1.$2")
		f.guesses = append(f.guesses, "read the commas between digits as decimal marks; --decimal . overrides this")
	}
	root, isSingle, err := parseProgram(text)
	if err != nil {
		return nil, err
	}
	if err := f.walk(root, "", byNewline); err != nil {
		return nil, err
	}
	if len(f.rows) == 0 {
		f.takeBareRows(root)
	}
	t, err := f.table(o)
	if err == nil {
		t.isSingle = isSingle
	}
	return t, err
}

// takeBareRows reads lines of numbers that have lost their brackets.
func (f *rowFinder) takeBareRows(root item) {
	isBare := func(it item) bool { return !it.hasNumbers || (it.kind == numberItem && it.name == "") }
	if !allOf(root.items, isBare) {
		return
	}
	f.strays = 0
	numbers := keep(root.items, func(it *item) bool { return it.hasNumbers })
	for _, line := range splitWhere(numbers, startsLine) {
		f.add("", matrixRows(line, bySemicolon)...)
	}
}

func startsLine(row []item, next item) bool { return next.line != row[0].line }

// splitWhere divides items into rows.
func splitWhere(items []item, starts func(row []item, next item) bool) (rows [][]item) {
	first := 0
	for i := range items {
		if i+1 == len(items) || starts(items[first:i+1], items[i+1]) {
			rows = append(rows, items[first:i+1])
			first = i + 1
		}
	}
	return rows
}

func (f *rowFinder) stray(it item) {
	if it.kind == numberItem && it.hasNumbers {
		f.strays++
		if f.strays == 1 {
			f.firstStray = it
		}
	}
	for _, inner := range it.items {
		f.stray(inner)
	}
}

func isNested(it item) bool { return it.kind == groupItem && it.hasNumbers }

var appending = regexp.MustCompile(`(?i)^(\w+)(\[\w*\])?(\.|->)(push|append|add|insert|emplace|extend)\w*$`)

// listOf returns the list that a group's rows belong to, given that of the group around it.
func listOf(group item, outer string) string {
	switch {
	case notPoints(outer):
		return outer
	case len(group.text) > 1 && notPoints(shortName(group.text)) && !slices.ContainsFunc(group.items, isNested):
		return shortName(group.text)
	case group.name != "" && !isDigit(group.name[0]):
		return group.name
	}
	return cmp.Or(appendsTo(group.text), outer)
}

// appendsTo returns the list that a call such as pts.push_back adds to, if it does.
var appendsTo = remembered(func(function string) string {
	if call := appending.FindStringSubmatch(function); call != nil {
		return strings.Clone(call[1])
	}
	return ""
})

// walk gathers the rows of a group. In it, a divider as great as end ends a row.
func (f *rowFinder) walk(group item, list string, end divider) error {
	if rows, err := arrange(group); rows != nil || err != nil {
		f.add(list, rows...)
		return err
	}
	setsElements := slices.ContainsFunc(group.items, func(it item) bool { return it.slot > 0 })
	if group.bracket != 0 && !slices.ContainsFunc(group.items, isNested) && !setsElements {
		return f.takeLeaf(group, list, end)
	}
	items, err := f.takeColumns(group.items, list)
	if err != nil {
		return err
	}
	var fields, elements []item
	for i, it := range items {
		listed := it.after == byComma || (i+1 < len(items) && items[i+1].after == byComma)
		switch {
		case it.kind == numberItem && it.name != "" && axisOf(it.name) >= 0:
			fields = append(fields, it)
		case it.kind == numberItem && it.slot > 0:
			elements = append(elements, it)
		case isCall(it) && (group.bracket == '[' || (listed && group.bracket != 0) || axisOf(it.name) >= 0):
			return notEvaluated(it)
		case it.kind == numberItem, isCall(it):
			f.stray(it)
		case isNested(it):
			err = f.walkInner(group, it, list)
		case listed && it.name == "" && it.kind != stringItem && isData(group):
			return notEvaluated(it)
		default:
			f.findSymbolic(it)
		}
		if err != nil {
			return err
		}
	}
	f.takeFields(fields, list)
	return f.takeElements(elements)
}

func (f *rowFinder) walkInner(outer, inner item, list string) error {
	before := len(f.rows)
	err := f.walk(inner, listOf(inner, list), rowEnd(outer, inner))
	if inner.name != "" && len(f.rows) > before+1 {
		f.definitions[inner.name]++
	}
	return err
}

// findSymbolic keeps calls such as Point(a, b), which may be points that cannot be read.
func (f *rowFinder) findSymbolic(it item) {
	if it.text != "" && len(it.items) > 1 && len(f.symbolic) < maxColumns {
		f.symbolic = append(f.symbolic, it)
	}
	for _, inner := range it.items {
		f.findSymbolic(inner)
	}
}

// takeElements makes rows of p[0][0] = 1; p[0][1] = 2. One starts wherever the last subscript starts again.
func (f *rowFinder) takeElements(elements []item) error {
	for _, row := range splitWhere(elements, func(row []item, next item) bool {
		return next.name != row[0].name || next.slot != row[len(row)-1].slot+1
	}) {
		list := row[0].name
		if len(row) == 1 {
			f.stray(row[0])
			continue
		}
		if row[0].slot > 2 && !notPoints(list) {
			const disordered = "the elements of %s are not set in order, so it is unclear how they pair"
			return lineError(row[0].line, disordered, list)
		}
		for k := range row {
			row[k].name = ""
		}
		f.add(list, row)
	}
	return nil
}

// isData tells a list from a block of statements.
func isData(group item) bool {
	endsStatement := func(it item) bool { return it.after == bySemicolon }
	return group.bracket == '[' || (group.bracket == '{' && !slices.ContainsFunc(group.items, endsStatement))
}

// rowEnd is the least divider that ends a row in an inner group. The end of a
// line does in MATLAB's single brackets, but not in NumPy's nested ones.
func rowEnd(outer, inner item) divider {
	if inner.bracket != '[' || (outer.bracket == '[' && outer.text == "") {
		return bySemicolon
	}
	return byNewline
}

// isCall knows a function of one number, such as sqrt(2) or reserve(100).
func isCall(it item) bool {
	return it.bracket == '(' && it.text != "" && len(it.items) == 1 && it.items[0].kind == numberItem
}

func notEvaluated(it item) error {
	text := it.text
	if it.kind == groupItem {
		text += string(it.bracket) + "…" + closers[string(it.bracket)]
	}
	return lineError(it.line, "%q is not a plain number"+pasteValues, text)
}

func (f *rowFinder) add(list string, rows ...[]item) {
	for _, cells := range rows {
		f.rows = append(f.rows, programRow{list: list, cells: cells})
	}
}

// takeFields makes rows of x = 1, y = 2, x = 3, y = 4.
func (f *rowFinder) takeFields(fields []item, list string) {
	if len(fields) == 1 {
		f.stray(fields[0])
		return
	}
	f.add(list, splitWhere(fields, func(row []item, next item) bool {
		return slices.ContainsFunc(row, func(it item) bool { return axisOf(it.name) == axisOf(next.name) })
	})...)
}

var plainWords = []string{"true", "false", "none", "null", "nil", "nothing", "missing", "undefined"}

// cellsOf returns the values of a group that holds no other.
func cellsOf(group item) (cells, named []item, err error) {
	isUnnamed := func(it item) bool { return it.kind == numberItem && it.name == "" }
	isPositional := slices.ContainsFunc(group.items, isUnnamed)
	isPlain := func(it item) bool { return it.kind == numberItem && (it.name == "") == isPositional }
	if allOf(group.items, isPlain) {
		return group.items, nil, nil
	}
	for _, it := range group.items {
		switch {
		case isPositional && it.name != "":
			named = append(named, it)
		case it.kind == numberItem, it.kind == stringItem, it.name != "",
			slices.Contains(plainWords, strings.ToLower(it.text)):
			cells = append(cells, it)
		case it.kind != wordItem || !isNumberType(it.text):
			return nil, nil, notEvaluated(it)
		}
	}
	return cells, named, nil
}

// takeLeaf makes one row of a group, or several if it is a matrix.
func (f *rowFinder) takeLeaf(group item, list string, end divider) error {
	cells, named, err := cellsOf(group)
	isStatement := group.bracket == '(' && group.text != "" && !isPointName(shortName(group.text))
	switch {
	case err != nil && (notPoints(list) || (isStatement && list == "")):
		f.stray(group) // such as solve(mesh, 3)
		return nil
	case err != nil:
		return err
	}
	if i := slices.IndexFunc(cells, mayBeOctal); i >= 0 && group.bracket == '{' {
		return lineError(cells[i].line, "%s is octal in C and Java; write it without the leading zero", cells[i].text)
	}
	f.constructors[group.text] = true
	f.stray(item{kind: groupItem, items: named})
	for _, row := range matrixRows(cells, end) {
		f.rows = append(f.rows, programRow{list, row, group.bracket == '(', isStatement})
	}
	return nil
}

// mayBeOctal knows a whole number such as 010, whose value hangs on the language.
func mayBeOctal(it item) bool {
	digits, isPadded := strings.CutPrefix(strings.TrimLeft(it.text, "+-"), "0")
	return isPadded && len(strings.TrimLeft(digits, "0")) > 1 && strings.Trim(digits, "01234567") == ""
}

// matrixRows divides cells at semicolons, and perhaps at the ends of lines. A column vector stays whole.
func matrixRows(cells []item, least divider) [][]item {
	ends := func(it item) bool { return it.name == "" && it.after >= least && it.after != byComma }
	if len(cells) < 2 || !slices.ContainsFunc(cells[1:], ends) {
		return [][]item{cells}
	}
	rows := splitWhere(cells, func(_ []item, next item) bool { return ends(next) })
	if len(rows) == len(cells) {
		return [][]item{cells}
	}
	return rows
}

// takeColumns makes rows of separate lists for x, y and z, and returns the other items.
func (f *rowFinder) takeColumns(items []item, list string) ([]item, error) {
	var columns, others []item
	isColumn := func(it item) bool { return it.name != "" && axisOf(it.name) >= 0 && vectorOf(it) != nil }
	if !slices.ContainsFunc(items, isColumn) {
		return items, nil
	}
	for _, it := range items {
		if isColumn(it) {
			columns = append(columns, it)
		} else {
			others = append(others, it)
		}
	}
	if len(columns) == 1 {
		return items, nil
	}
	for i, column := range columns {
		if slices.ContainsFunc(columns[:i], func(it item) bool { return axisOf(it.name) == axisOf(column.name) }) {
			return nil, lineError(column.line, "%s is a second list for its axis; keep one list for each", column.name)
		}
	}
	rows, err := zipColumns(columns)
	f.add(list, rows...)
	// Another list as long as these is a column too, and not a point.
	return keep(others, func(it *item) bool {
		if len(vectorOf(*it)) != len(rows) || it.name == "" {
			return true
		}
		f.guesses = append(f.guesses, fmt.Sprintf("left out the list %s, whose name is no axis", printable(it.name)))
		return false
	}), err
}
