package read

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/engine"
)

// Attribute is a column that is not a coordinate.
type Attribute struct {
	Name   string
	Points engine.Points
	Value  func(row int) string
}

// A cell of text is a NaN in table.values. Its low bits number its label, so the text costs no room of its own.
const (
	firstLabel = 0x7ff8_0001_0000_0000
	maxLabels  = 4096 // in a column
	// pastLabels stands for every text that comes after those.
	pastLabels = "(others)"
)

// labels are the different texts of a column.
type labels struct {
	texts   []string
	numbers map[string]int
}

func (l *labels) encode(text string) float64 {
	number, isKnown := l.numbers[text]
	switch {
	case isKnown:
	case len(l.texts) == maxLabels:
		number = maxLabels
	default:
		if l.numbers == nil {
			l.numbers = map[string]int{}
		}
		number = len(l.texts)
		l.numbers[strings.Clone(text)] = number
		l.texts = append(l.texts, printable(text))
	}
	return math.Float64frombits(firstLabel + uint64(number))
}

func (l *labels) decode(x float64) string {
	switch number := math.Float64bits(x) - firstLabel; {
	case !math.IsNaN(x):
		return strconv.FormatFloat(x, 'g', -1, 64)
	case number < uint64(len(l.texts)):
		return l.texts[number]
	case number == maxLabels:
		return pastLabels
	}
	return ""
}

// attributes returns the columns that were left out, by the rows that gather kept.
func (t *table) attributes(chosen []int, points engine.Points) (found []Attribute) {
	left := t.leftOut(chosen)
	if len(left) == 0 {
		return nil
	}
	kept := make([]int32, 0, points.Len())
	for held := range t.places {
		if !slices.ContainsFunc(chosen, func(i int) bool { return math.IsNaN(t.values[held*t.width+i]) }) {
			kept = append(kept, int32(held))
		}
	}
	for _, i := range left {
		found = append(found, Attribute{t.name(i), points, func(row int) string {
			return t.stats[i].labels.decode(t.values[int(kept[row])*t.width+i])
		}})
	}
	return found
}
