package picture

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// columnValues is a column of the file, read as numbers or as kinds.
type columnValues struct {
	of     *view.Column
	values []float64 // by row: a number or an index in kinds, and NaN where there is none
	// names are the commonest kinds. It is nil for numbers, which run from low to high.
	names     []string
	hasOthers bool // the rest share the last colour
	low, high float64
	hasGaps   bool
}

// isMissing knows the usual spellings of a gap.
func isMissing(text string) bool {
	return slices.Contains([]string{"", "na", "n/a", "nan", "null", "?"}, strings.ToLower(text))
}

// readColumn takes a few whole numbers for kinds, as a column of class labels is.
func readColumn(column *view.Column) *columnValues {
	c := &columnValues{of: column, low: math.Inf(1), high: math.Inf(-1), values: make([]float64, len(column.Values))}
	counts, numbers := map[string]int{}, map[string]float64{}
	isNumeric, isWhole := true, true
	for row, text := range column.Values {
		c.values[row] = math.NaN()
		if isMissing(text) {
			c.hasGaps = true
			continue
		}
		x, err := strconv.ParseFloat(text, 64)
		isNumeric = isNumeric && err == nil && !math.IsInf(x, 0)
		isWhole = isWhole && x == math.Trunc(x)
		c.values[row] = x
		c.low, c.high = min(c.low, x), max(c.high, x)
		counts[text]++
		if len(numbers) <= len(kinds) {
			numbers[text] = x
		}
	}
	if isNumeric && len(counts) > 1 && (!isWhole || len(counts) > len(kinds)) {
		return c
	}
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
	})
	if len(names) > len(kinds) {
		c.hasOthers, names = true, names[:len(kinds)-1]
	}
	slices.SortFunc(names, func(a, b string) int {
		if isNumeric {
			return cmp.Or(cmp.Compare(numbers[a], numbers[b]), strings.Compare(a, b))
		}
		return strings.Compare(a, b)
	})
	c.names = append([]string{}, names...)
	for row, text := range column.Values {
		if i := slices.Index(names, text); i >= 0 {
			c.values[row] = float64(i)
		} else if !isMissing(text) {
			c.values[row] = float64(len(names))
		}
	}
	return c
}

func (c *columnValues) colour(row int32, theme *Theme) (render.Colour, bool) {
	switch x := c.values[row]; {
	case math.IsNaN(x):
		return render.Colour{}, false
	case c.names != nil:
		return kinds[int(x)], true
	default:
		return theme.rampAt((x/2 - c.low/2) / (c.high/2 - c.low/2)), true
	}
}

// ColumnTitle says of a column that has only a number that it is one.
func ColumnTitle(name string) string {
	if _, err := strconv.Atoi(name); err == nil {
		return "column " + name
	}
	return name
}

func (f *frame) colourByColumn(column *view.Column) {
	if f.memo.column == nil || f.memo.column.of != column {
		f.memo.column = readColumn(column)
	}
	c := f.memo.column
	scale := Scale{Title: ColumnTitle(column.Name)}
	if c.names == nil {
		scale.Low, scale.High = words.Apart(c.low, c.high), words.Apart(c.high, c.low)
	}
	for i, name := range c.names {
		scale.addKind(name, kinds[i])
	}
	if c.hasOthers {
		scale.addKind("others", kinds[len(c.names)])
	}
	if c.hasGaps {
		scale.addKind("no value", f.theme.Ink)
	}
	f.palette.scale = scale
	f.palette.ofRow = func(row int32) (render.Colour, bool) { return c.colour(row, f.theme) }
}
