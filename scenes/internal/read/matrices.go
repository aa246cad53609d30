package read

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// This file knows the calls that only lay numbers out, such as R's matrix. They
// say which numbers make a point, so they cannot be passed over.

// arrange returns the rows of such a call, or nil for any other group.
func arrange(group item) ([][]item, error) {
	if group.text == "" || len(group.items) == 0 {
		return nil, nil
	}
	switch strings.ToLower(shortName(group.text)) {
	case "matrix", "structure", "array":
		return arrangeMatrix(group)
	case "reshape":
		return arrangeReshaped(group)
	case "t", "transpose", "permutedims":
		return arrangeTransposed(group)
	case "cbind", "hcat", "horzcat", "zip", "column_stack", "c_", "frame", "dataframe", "tibble":
		return arrangeColumns(group)
	case "stack":
		if axis := argument(group, "axis"); axis != nil && axis.text != "0" {
			return arrangeColumns(item{items: group.items[:1]})
		}
	}
	return nil, nil
}

// argument returns the item with one of the names, or nil.
func argument(group item, names ...string) *item {
	for i, it := range group.items {
		if slices.Contains(names, strings.ToLower(it.name)) {
			return &group.items[i]
		}
	}
	return nil
}

// unwrap passes through calls such as np.array(…), which hold one list and no other numbers.
func unwrap(it item) item {
	hasNumbers := func(inner item) bool { return inner.hasNumbers }
	for it.text != "t" && len(it.items) > 0 && isNested(it.items[0]) && !slices.ContainsFunc(it.items[1:], hasNumbers) {
		it = it.items[0]
	}
	return it
}

// vectorOf returns the cells of a flat list, or nil.
func vectorOf(it item) []item {
	it = unwrap(it)
	if it.text == "t" && len(it.items) == 1 && it.items[0].text != "t" {
		it = unwrap(it.items[0])
	}
	if !isNested(it) || isCall(it) || slices.ContainsFunc(it.items, isNested) {
		return nil
	}
	cells, named, err := cellsOf(it)
	if err != nil || named != nil || len(matrixRows(cells, bySemicolon)) > 1 {
		return nil
	}
	// Lines of equal length make a matrix, and others are a long list that was wrapped.
	lines := matrixRows(cells, byNewline)
	if len(lines) > 1 && len(lines[0]) <= 3 && len(lines[0]) == len(lines[len(lines)-1]) {
		return nil
	}
	return cells
}

// sizesOf returns the whole numbers among items, in order, with -1 for one that is left open.
func sizesOf(items ...item) (sizes []int) {
	for _, it := range items {
		if n, err := strconv.Atoi(it.text); err == nil && it.kind == numberItem {
			sizes = append(sizes, n)
		}
		sizes = append(sizes, sizesOf(it.items...)...)
	}
	return sizes
}

// arrangeMatrix reads R's matrices, which are stored by column unless they say byrow.
func arrangeMatrix(group item) ([][]item, error) {
	cells := vectorOf(group.items[0])
	if cells == nil || unwrap(group.items[0]).text != "c" {
		return nil, nil
	}
	shape := []int{-1, -1}
	if dim := argument(group, "dim"); dim != nil {
		shape = sizesOf(*dim)
	}
	unnamed := sizesOf(keep(slices.Clone(group.items[1:]), func(it *item) bool { return it.name == "" })...)
	for axis, names := range [][]string{{"nrow", "nr"}, {"ncol", "nc"}} {
		if size := argument(group, names...); size != nil && len(shape) == 2 {
			shape[axis] = append(sizesOf(*size), -1)[0]
		} else if len(unnamed) > 0 && len(shape) == 2 {
			shape[axis], unnamed = unnamed[0], unnamed[1:]
		}
	}
	byRow := slices.ContainsFunc(group.items[1:], func(it item) bool { return it.text == "TRUE" || it.text == "T" })
	if flag := argument(group, "byrow"); flag != nil && flag.text == "1" {
		byRow = true
	}
	return fold(cells, shape, byRow, group.line)
}

// arrangeReshaped reads NumPy's reshape, which fills rows, and MATLAB's and Julia's, which fill columns.
func arrangeReshaped(group item) ([][]item, error) {
	cells := vectorOf(group.items[0])
	if cells == nil {
		return nil, notEvaluated(group)
	}
	shape := sizesOf(group.items[1:]...)
	if len(shape) == 1 && group.text == "reshape" { // the other is [] or :
		return nil, lineError(group.line, "write both sizes of this reshape as numbers")
	}
	order := argument(group, "order")
	byRow := group.text != "reshape" && (order == nil || order.text != "F")
	return fold(cells, shape, byRow, group.line)
}

// fold lays a flat list out in a shape of rows and columns, of which one may be -1.
func fold(cells []item, shape []int, byRow bool, line int32) ([][]item, error) {
	if len(shape) != 2 || max(shape[0], shape[1]) < 1 {
		return nil, lineError(line, "the matrix needs its count of rows or of columns, as a number")
	}
	height, width := shape[0], shape[1]
	if height < 1 {
		height = len(cells) / width
	} else if width < 1 {
		width = len(cells) / height
	}
	if height < 1 || height > len(cells) || width > len(cells) || height*width != len(cells) {
		const misfit = "%d numbers do not fill a matrix of %d by %d"
		return nil, lineError(line, fmt.Sprintf(misfit, len(cells), height, width))
	}
	if byRow {
		return slices.Collect(slices.Chunk(cells, width)), nil
	}
	return transposed(slices.Collect(slices.Chunk(cells, height)), line)
}

func transposed(columns [][]item, line int32) ([][]item, error) {
	rows := make([][]item, len(columns[0]))
	for _, column := range columns {
		if len(column) != len(rows) {
			const uneven = "one list has %d values and another %d, so they do not pair into points"
			return nil, lineError(line, fmt.Sprintf(uneven, len(rows), len(column)))
		}
	}
	cells := make([]item, 0, len(rows)*len(columns))
	for i := range rows {
		for _, column := range columns {
			cells = append(cells, column[i])
		}
		rows[i] = cells[len(cells)-len(columns):]
	}
	return rows, nil
}

func arrangeTransposed(group item) ([][]item, error) {
	if len(group.items) != 1 || !isNested(group.items[0]) {
		return nil, nil
	}
	inner := group.items[0]
	f := newRowFinder()
	if err := f.walk(inner, "", rowEnd(item{}, inner)); err != nil || len(f.rows) == 0 || f.strays > 0 {
		return nil, cmp.Or(err, notEvaluated(group))
	}
	columns := make([][]item, len(f.rows))
	for i, row := range f.rows {
		columns[i] = row.cells
	}
	if len(columns) == 1 { // a vector, whichever way it lies
		return columns, nil
	}
	return transposed(columns, group.line)
}

// arrangeColumns reads a call each of whose lists is an axis.
func arrangeColumns(group item) ([][]item, error) {
	isFrame := strings.EqualFold(shortName(group.text), "dataframe")
	columns := keep(slices.Clone(unwrap(group).items), func(it *item) bool { return it.hasNumbers })
	if len(columns) < 2 || slices.ContainsFunc(columns, func(it item) bool { return vectorOf(it) == nil }) {
		return nil, nil
	}
	if isFrame && columns[0].name == "" { // pandas takes unnamed lists for rows
		return nil, nil
	}
	return zipColumns(columns)
}

// zipColumns pairs flat lists into rows, whose cells take the lists' names.
func zipColumns(lists []item) ([][]item, error) {
	columns := make([][]item, len(lists))
	for i, list := range lists {
		columns[i] = vectorOf(list)
		for k := range columns[i] {
			columns[i][k].name = list.name
		}
	}
	return transposed(columns, lists[len(lists)-1].line)
}
