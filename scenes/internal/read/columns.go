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
	{axis("x"), axis("y"), axis("z"), whole(`w`)},
	{whole(`(decimal)?(lon|long|lng|longitude)(deg|dd)?`), whole(`(decimal)?(lat|latitude)(deg|dd)?`)},
	{whole(`east(ing)?`), whole(`north(ing)?`), whole(`elev|elevation|height|z`)},
	{whole(`points0`), whole(`points1`), whole(`points2`)},
}

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")$") }

func axis(letter string) *regexp.Regexp {
	const role = `(pos|position|coord|coordinate|point)?`
	return whole(role + letter + role + "(m|mm|cm|km)?")
}

var (
	decoration  = regexp.MustCompile(`\(.*\)|\[.*\]|[^\pL\pN]`)
	counterName = whole(`|(point|node|vertex|row|object|f)?(id|index|idx|no|nr|num|number)|rows?|rownames?|unnamed0`)
)

// plain strips case, units and punctuation from a column's name.
func plain(name string) string { return decoration.ReplaceAllString(strings.ToLower(name), "") }

// choose returns the columns that hold coordinates, and says which it left out.
func (t *table) choose(o Options) (chosen []int, err error) {
	if len(o.Columns) > 0 {
		return t.lookUp(o.Columns)
	}
	chosen = t.preferred
	if chosen == nil {
		chosen = resultAxes(t.names)
	}
	if chosen == nil {
		if chosen, err = namedAxes(t.names); err != nil {
			return nil, err
		}
	}
	isGuess := chosen == nil
	if isGuess {
		if chosen, err = t.guessColumns(o.Dimension); err != nil {
			return nil, err
		}
	}
	if o.Dimension == 0 {
		t.doubtShape(len(chosen))
	}
	t.explainChoice(chosen, isGuess && o.Dimension == 0)
	return chosen, nil
}

// resultAxes knows the CSV that run writes above 3D: id, x1, x2 and so on, and then kind.
func resultAxes(names []string) (axes []int) {
	for i := 1; i < len(names) && names[0] == "id"; i++ {
		if names[i] == "kind" {
			return axes
		}
		if names[i] != fmt.Sprint("x", i) {
			break
		}
		axes = append(axes, i)
	}
	return nil
}

// guessColumns is for a table whose columns have no telling names.
func (t *table) guessColumns(dimension int) ([]int, error) {
	for i, c := range t.stats {
		switch {
		case c.bracketed > 0 && 2*c.bracketed >= min(c.texts, sampleRows) && c.texts > c.numbers:
			const brackets = "%s %d%s, but holds one, in brackets or with other text; " +
				"pick the coordinates with --columns, or try --format program"
			return nil, fmt.Errorf(brackets, t.unit, c.firstBad.place, c.firstBad.reason)
		case t.names != nil && isElision(t.names[i]), c.elided > 0 && c.elided == min(len(t.places), sampleRows):
			return nil, elisionError(t.firstPlace())
		}
	}
	chosen := t.measurements()
	if len(chosen) == 0 {
		first := t.firstFault([]int{0})
		const none = "no column holds numbers (%s %d%s); --delimiter or --format may help"
		return nil, fmt.Errorf(none, t.unit, first.place, first.reason)
	}
	if dimension != 4 && t.startsWithIDs(chosen) {
		return chosen[1:], nil
	}
	return chosen, nil
}

// leftOut returns the other columns that hold anything.
func (t *table) leftOut(chosen []int) (left []int) {
	for i, c := range t.stats {
		if c.numbers+c.texts > 0 && !slices.Contains(chosen, i) {
			left = append(left, i)
		}
	}
	return left
}

// explainChoice puts first whatever bears on the dimension.
func (t *table) explainChoice(chosen []int, isGuess bool) {
	var names []string
	losesNumbers, losesDigits := false, false
	for _, i := range t.leftOut(chosen) {
		names = append(names, t.name(i))
		losesNumbers = losesNumbers || t.stats[i].numbers > t.stats[i].texts
		losesDigits = losesDigits || t.stats[i].withDigits > 0
	}
	text := fmt.Sprintf("read the points in %dD, and left out column %s", len(chosen), list(names))
	advice := "; --columns overrides this"
	switch {
	case t.explained:
		return
	case losesNumbers && isGuess && t.names == nil:
		text += ", which numbers the rows"
		if len(chosen) == 4 {
			advice += ", and --format voro takes the last for a radius"
		}
	case losesNumbers:
	case isGuess && len(chosen) > 3 && t.guesses == nil:
		text = fmt.Sprintf("read the points in %dD, taking every column of numbers for an axis", len(chosen))
		if names != nil {
			text += ", and left out column " + list(names)
		}
		if t.names == nil && t.width <= 5 && t.distinctIDs() != nil {
			advice += ", and --format voro takes the first for an id"
		}
	case isGuess && losesDigits: // such as 12% or $5
	default:
		if names != nil {
			t.note("left out column " + list(names) + advice)
		}
		return
	}
	t.guesses = slices.Insert(t.guesses, 0, text+advice)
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
				const same = "columns %d (%q) and %d (%q) name the same axis; pick the coordinates with --columns"
				clash = fmt.Errorf(same,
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
	enough := 5
	if len(numeric) == 4 { // so few points could not fill four dimensions
		enough = 3
	}
	if i != 0 || len(numeric) < 3 || len(t.places) < enough || !measured {
		return false
	}
	ids := t.distinctIDs()
	return ids != nil && ids[0] <= 1 && int(ids[len(ids)-1]-ids[0]) < t.rows()
}

// startsWithIDs knows Voro++'s id x y z, whose ids may have gaps.
func (t *table) startsWithIDs(numeric []int) bool {
	isWhole := func(c column) bool { return !c.fractions && c.printed.Decimals == 0 }
	return t.names == nil && t.width == 4 && len(numeric) == 4 && len(t.places) >= 3 &&
		t.stats[0].printed.Decimals == 0 && !slices.ContainsFunc(t.stats[1:], isWhole) && t.distinctIDs() != nil
}

// distinctIDs returns the first column in order, if it holds counts of which no two are the same.
func (t *table) distinctIDs() []float64 {
	ids := make([]float64, len(t.places))
	for row := range ids {
		ids[row] = t.values[row*t.width]
		if index(ids[row]) < 0 {
			return nil
		}
	}
	slices.Sort(ids)
	if len(slices.Compact(ids)) < len(ids) {
		return nil
	}
	return ids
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
