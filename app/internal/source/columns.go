package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// ColumnNames lists what the points can be coloured by: the file's other columns, and then the coordinates.
func (s *Source) ColumnNames() (names []string) {
	for _, attribute := range s.Attributes {
		if !slices.Contains(s.Columns, attribute.Name) {
			names = append(names, attribute.Name)
		}
	}
	return append(names, s.Columns...)
}

// Column returns one of those by its name, in any case, or nil.
func (s *Source) Column(name string) *view.Column {
	names := s.ColumnNames()
	found := slices.Index(names, name)
	if found < 0 {
		found = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	if found < 0 {
		return nil
	}
	column := &view.Column{Name: names[found], Values: make([]string, s.Points.Len())}
	if axis := slices.Index(s.Columns, column.Name); axis >= 0 {
		for row := range column.Values {
			column.Values[row] = strconv.FormatFloat(s.Points.At(row)[axis], 'g', -1, 64)
		}
		return column
	}
	isNamed := func(a scenes.Attribute) bool { return a.Name == column.Name }
	attribute := s.Attributes[slices.IndexFunc(s.Attributes, isNamed)]
	for row, filed := range matchRows(s.Points, attribute.Points) {
		if filed >= 0 {
			column.Values[row] = attribute.Value(filed)
		}
	}
	return column
}

// matchRows gives each point its row in the file, or -1 if an edit has added or moved it.
// Copies of a point keep their order.
func matchRows(points, filed engine.Points) []int {
	rows := make([]int, points.Len())
	if slices.Equal(points.Coords, filed.Coords) {
		for row := range rows {
			rows[row] = row
		}
		return rows
	}
	copies := map[string][]int{}
	for row := range filed.Len() {
		key := fmt.Sprintf("%b", filed.At(row))
		copies[key] = append(copies[key], row)
	}
	for row := range rows {
		key := fmt.Sprintf("%b", points.At(row))
		rows[row] = -1
		if left := copies[key]; len(left) > 0 {
			rows[row], copies[key] = left[0], left[1:]
		}
	}
	return rows
}

// FillColumn gives a style the values of the column that it names. A column goes before a measure of the same name.
func (s *Source) FillColumn(style *view.Style) error {
	if style.Column == nil {
		return nil
	}
	name := style.Column.Name
	style.Column = s.Column(name)
	if style.Column == nil && !slices.Contains(view.Measures, style.ColourBy) {
		const most = 30
		names := s.ColumnNames()
		if len(names) > most {
			names = append(names[:most], "…")
		}
		return fmt.Errorf("color-by: %q is none of aspect, layer, degree, age and lfs, nor a column: the input has %s",
			name, strings.Join(names, ", "))
	}
	return nil
}

// keepColumn makes the column that a view file was coloured by one of the input's own.
func (s *Source) keepColumn(column *view.Column) error {
	if column == nil {
		return nil
	}
	if len(column.Values) != s.Points.Len() {
		return fmt.Errorf("the column %q has %d values, for %d points", column.Name, len(column.Values), s.Points.Len())
	}
	value := func(row int) string { return column.Values[row] }
	s.Attributes = []scenes.Attribute{{Name: column.Name, Points: s.Points, Value: value}}
	return nil
}
