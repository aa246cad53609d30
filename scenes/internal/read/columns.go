package read

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// axisNames are the families of coordinate names, best first. The first two of
// a family must both be there.
var axisNames = [][]*regexp.Regexp{
	{axis("x"), axis("y"), axis("z"), regexp.MustCompile(`^w$`)},
	{regexp.MustCompile(`^(decimal)?(lon|long|lng|longitude)(deg|dd)?$`), regexp.MustCompile(`^(decimal)?(lat|latitude)(deg|dd)?$`)},
	{regexp.MustCompile(`^east(ing)?$`), regexp.MustCompile(`^north(ing)?$`), regexp.MustCompile(`^(elev|elevation|height|z)$`)},
	{regexp.MustCompile(`^points0$`), regexp.MustCompile(`^points1$`), regexp.MustCompile(`^points2$`)},
}

func axis(letter string) *regexp.Regexp {
	const role = `(pos|position|coord|coordinate|point)?`
	return regexp.MustCompile("^" + role + letter + role + "(m|mm|cm|km)?$")
}

var (
	decoration  = regexp.MustCompile(`\(.*\)|\[.*\]|[^\pL\pN]`)
	counterName = regexp.MustCompile(`^(|(point|node|vertex|row|object|f)?(id|index|idx|no|nr|num|number)|rows?|rownames?|unnamed0)$`)
)

// plain strips case, units and punctuation from a column's name.
func plain(name string) string { return decoration.ReplaceAllString(strings.ToLower(name), "") }

// choose returns the columns that hold coordinates, and notes any left out.
func (t *table) choose(asked []string) ([]int, error) {
	if len(asked) > 0 {
		return t.lookUp(asked)
	}
	chosen := t.preferred
	if chosen == nil {
		var err error
		if chosen, err = namedAxes(t.names); err != nil {
			return nil, err
		}
	}
	if chosen == nil {
		chosen = t.measurements()
	}
	if len(chosen) == 0 {
		first := t.firstFault([]int{0})
		return nil, fmt.Errorf("no column holds numbers (%s %d%s); --delimiter or --format may help", t.unit, first.place, first.reason)
	}
	var left []string
	for i, c := range t.stats {
		if !slices.Contains(chosen, i) && c.numbers+c.texts > 0 {
			left = append(left, t.name(i))
		}
	}
	if len(left) > 0 {
		t.note("left out column " + list(left) + "; --columns overrides this")
	}
	return chosen, nil
}

func namedAxes(names []string) ([]int, error) {
	for _, family := range axisNames {
		var chosen []int
		var clash error
		for _, pattern := range family {
			matches := func(name string) bool { return pattern.MatchString(plain(name)) }
			i := slices.IndexFunc(names, matches)
			if i < 0 {
				break
			}
			if j := slices.IndexFunc(names[i+1:], matches); j >= 0 {
				clash = fmt.Errorf("columns %d (%q) and %d (%q) name the same axis; pick the coordinates with --columns",
					i+1, names[i], i+j+2, names[i+j+1])
			}
			chosen = append(chosen, i)
		}
		if len(chosen) >= 2 {
			return chosen, clash
		}
	}
	return nil, nil
}

// measurements returns the columns of numbers that do not just count the rows.
func (t *table) measurements() []int {
	var numeric []int
	for i, c := range t.stats {
		if c.numbers > 0 && c.numbers >= c.texts {
			numeric = append(numeric, i)
		}
	}
	kept := slices.DeleteFunc(slices.Clone(numeric), func(i int) bool { return t.isCounter(i, numeric) })
	if len(kept) == 0 {
		return numeric
	}
	return kept
}

func (t *table) isCounter(i int, numeric []int) bool {
	if t.stats[i].fractions {
		return false
	}
	if t.names != nil && counterName.MatchString(plain(t.names[i])) {
		return true
	}
	// Without such a name the evidence must be strong, since points on a line count up too.
	measured := slices.ContainsFunc(numeric, func(j int) bool { return t.stats[j].fractions })
	if i != 0 || len(numeric) < 3 || len(t.places) < 5 || !measured || (t.values[0] != 0 && t.values[0] != 1) {
		return false
	}
	for row := range t.places {
		if t.values[row*t.width] != t.values[0]+float64(row) && len(t.ragged) == 0 {
			return false
		}
		if row > 0 && !(t.values[row*t.width] > t.values[(row-1)*t.width]) {
			return false
		}
	}
	return true
}

func (t *table) lookUp(asked []string) (chosen []int, err error) {
	for _, word := range asked {
		word = strings.TrimSpace(word)
		i := slices.Index(t.names, word)
		if n, err := strconv.Atoi(word); err == nil && (i < 0 || (n >= 1 && n <= t.width)) {
			i = n - 1
		} else if i < 0 {
			i = slices.IndexFunc(t.names, func(name string) bool { return strings.EqualFold(name, word) })
		}
		if i < 0 || i >= t.width || word == "" {
			var known []string
			for j := range t.width {
				known = append(known, t.name(j))
			}
			return nil, fmt.Errorf("--columns: there is no column %q; the file has %s", word, list(known))
		}
		if slices.Contains(chosen, i) {
			return nil, errors.New("--columns: " + strconv.Quote(word) + " is given twice")
		}
		chosen = append(chosen, i)
	}
	return chosen, nil
}

// preferXYZ is for formats in which any other name, w too, is an attribute.
func (t *table) preferXYZ() {
	var axes []int
	for _, name := range []string{"x", "y", "z"} {
		i := slices.IndexFunc(t.names, func(other string) bool { return strings.EqualFold(other, name) })
		if i < 0 {
			break
		}
		axes = append(axes, i)
	}
	if len(axes) >= 2 {
		t.preferred = axes
	}
}
