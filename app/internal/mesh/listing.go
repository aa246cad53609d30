package mesh

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// listing is the elements of a file of indices only, still counted from the file's own base.
type listing struct {
	*table
	indices, midside []int32
	corners          int
	notes            []string
	isEle, isCounted bool
	least, most      int32
	// The rows in which the least and the most stand.
	leastAt, mostAt int
}

// newListing makes out the layout of a table. An element has some number of corners unless the file says otherwise.
func newListing(t *table, dim, usualCorners int, isEle bool) (*listing, error) {
	l := &listing{table: t, corners: usualCorners, least: math.MaxInt32, most: -1}
	l.isEle = isEle || t.looksLikeEle()
	if l.isEle {
		return l, l.takeEle()
	}
	if t.len() == 0 {
		return l, nil
	}
	if t.hasNames {
		l.notes = append(l.notes, "its first line is taken for names")
	}
	isLong := func(_ int, row []float64) bool { return len(row) > dim+2 && len(row) == len(t.row(0)) }
	if t.len() >= 3 && t.len() <= dim+1 && t.every(0, isLong) {
		l.table = t.transposed()
		l.notes = append(l.notes, "each column is taken for an element")
		return l, l.takeRows(0, dim)
	}
	first := 0
	if len(t.row(0)) == 1 && (len(t.row(t.len()-1)) > 1 || len(t.numbers) == 1) { // as Qhull writes
		l.isCounted, first = true, 1
		if t.numbers[0] != float64(t.len()-1) {
			return nil, fmt.Errorf("%s declares %g elements, and %d follow", t.place(0), t.numbers[0], t.len()-1)
		}
	} else if len(t.numbers) == t.len() || t.len() == 1 && len(t.numbers) > dim+1 {
		return l, l.takeFlat()
	}
	return l, l.takeRows(first, dim)
}

var eleNodes = map[float64]int{3: 3, 6: 3, 4: 4, 10: 4} // to the number of them that are corners

func (t *table) looksLikeEle() bool {
	if t.len() < 2 {
		return false
	}
	head := t.row(0)
	return (len(head) == 2 || len(head) == 3) && eleNodes[head[1]] > 0 && len(t.row(1)) > int(head[1]) &&
		head[0] == float64(t.len()-1)
}

func (l *listing) takeEle() error {
	if l.len() == 0 {
		return errors.New("an .ele file starts with its count of elements")
	}
	head := append(slices.Clone(l.row(0)), float64(l.corners))
	l.corners = eleNodes[head[1]]
	if l.corners == 0 {
		return fmt.Errorf("%s: an element cannot have %g nodes", l.place(0), head[1])
	}
	if head[0] != float64(l.len()-1) {
		return fmt.Errorf("%s declares %g elements, and %d follow", l.place(0), head[0], l.len()-1)
	}
	for i, nodes := 1, int(head[1]); i < l.len(); i++ {
		row := l.row(i)[1:]
		if len(row) < nodes {
			return fmt.Errorf("%s: the element has %d of its %d nodes", l.place(i), len(row), nodes)
		}
		if err := l.take(&l.indices, i, row[:l.corners]...); err != nil {
			return err
		}
		if err := l.take(&l.midside, i, row[l.corners:nodes]...); err != nil {
			return err
		}
	}
	return nil
}

func (l *listing) takeFlat() error {
	count := len(l.numbers)
	if count%l.corners != 0 && count%3 == 0 {
		l.corners = 3
	}
	if count%l.corners != 0 {
		return fmt.Errorf("one list of %d indices does not divide into elements of %d", count, l.corners)
	}
	l.notes = append(l.notes, fmt.Sprintf("one list of indices, taken %d at a time", l.corners))
	l.table = &table{numbers: l.numbers}
	for i := range count / l.corners {
		l.ends = append(l.ends, (i+1)*l.corners)
		if err := l.take(&l.indices, i, l.row(i)...); err != nil {
			return err
		}
	}
	return nil
}

// From manyRows, it is no chance that each starts with its own length or its own number.
const manyRows = 50

// label says what each row starts with, if that is no index. A few rows that fit as they stand are read so.
func (l *listing) label(first, dim int) string {
	if l.len()-first < 1 || l.isCounted && l.len() == 2 { // one polygon may start with anything
		return ""
	}
	shortest := dim + 2
	if l.len() >= manyRows {
		shortest = 4
	}
	start := l.row(first)[0]
	isLength := func(_ int, row []float64) bool { return len(row) >= shortest && row[0] == float64(len(row)-1) }
	isNumber := func(i int, row []float64) bool { return len(row) >= shortest && row[0] == start+float64(i) }
	switch {
	case l.every(first, isLength):
		return "its length"
	case !l.isCounted && (start == 0 || start == 1) && l.len() > 1 && l.every(first, isNumber):
		return "its own number"
	}
	return ""
}

func (l *listing) takeRows(first, dim int) error {
	skip := 0
	if label := l.label(first, dim); label != "" {
		skip = 1
		l.notes = append(l.notes, "the first number of each row is taken for "+label)
	}
	polygons := 0
	for i := first; i < l.len(); i++ {
		row := l.row(i)[skip:]
		if i == first {
			l.corners = max(3, min(len(row), dim+1))
		}
		// Qhull lists cocircular points as one polygon, in order, and any way to divide it is right.
		isPolygon := l.isCounted && dim == 2 && len(row) > 3
		if len(row) != l.corners && !isPolygon {
			return fmt.Errorf("%s has %d indices, where an element needs %d", l.place(i), len(row), l.corners)
		}
		var err error
		if isPolygon {
			polygons++
			for k := 2; k < len(row) && err == nil; k++ {
				err = l.take(&l.indices, i, row[0], row[k-1], row[k])
			}
		} else {
			err = l.take(&l.indices, i, row...)
		}
		if err != nil {
			return err
		}
	}
	if polygons > 0 {
		l.notes = append(l.notes, fmt.Sprintf("rows that are polygons, each divided into triangles: %d", polygons))
	}
	return nil
}

func (l *listing) take(list *[]int32, row int, numbers ...float64) error {
	for _, x := range numbers {
		if x != math.Trunc(x) {
			return fmt.Errorf("%s: %v is not a whole number, so it is no index", l.place(row), x)
		}
		if x < 0 || x >= math.MaxInt32 {
			return fmt.Errorf("%s: index %.0f is out of range", l.place(row), x)
		}
		index := int32(x)
		if index < l.least {
			l.least, l.leastAt = index, row
		}
		if index > l.most {
			l.most, l.mostAt = index, row
		}
		*list = append(*list, index)
	}
	return nil
}

// over returns a copy of a mesh with the listing's elements, counted from a base.
// Rows has the mesh's row for each of the file's points.
func (l *listing) over(m Mesh, rows []int32, base int) (*Mesh, error) {
	outOfRange := func(index int32, row int) error {
		hint := ""
		if l.isCounted && int(index) >= len(rows) {
			hint = "; Qhull makes up such indices unless it is given Qt"
		}
		return fmt.Errorf("%s: index %d is out of range: the %d points count from %d to %d%s",
			l.place(row), index, len(rows), base, len(rows)-1+base, hint)
	}
	if int(l.least) < base {
		return nil, outOfRange(l.least, l.leastAt)
	}
	if int(l.most) >= len(rows)+base {
		return nil, outOfRange(l.most, l.mostAt)
	}
	translate := func(indices []int32) []int32 {
		out := make([]int32, len(indices))
		for i, index := range indices {
			out[i] = rows[int(index)-base]
		}
		return out
	}
	m.Indices, m.Midside = translate(l.indices), translate(l.midside)
	m.Corners, m.Base = l.corners, base
	return &m, nil
}

// guessBase says what the indices count from, and why.
func (l *listing) guessBase(ctx context.Context, m Mesh, rows []int32) (base int, reason string) {
	switch {
	case len(l.indices) == 0:
		return 0, "there are none"
	case l.least == 0:
		return 0, "there is a 0"
	case int(l.most) >= len(rows):
		return 1, fmt.Sprintf("they reach %d", l.most)
	}
	// The first point or the last is missing. Read from the wrong base, a mesh is a tangle.
	var faults [2]int
	for base := range faults {
		read, _ := l.over(m, rows, base) // both are in range
		report := Inspect(ctx, read)
		faults[base] = report.Overlaps.Count + report.Flat.Count + report.Holes.Count + report.NotDelaunay.Count
	}
	if faults[1] < faults[0] || faults[1] == faults[0] && l.isEle {
		base = 1
	}
	if faults[0] == faults[1] {
		return base, "that is usual, though either would fit; --index-base chooses"
	}
	return base, "that gives fewer faults, though either would fit; --index-base chooses"
}
