package read

import (
	"bufio"
	"regexp"
	"slices"
	"strings"

	"wellspaced/engine"
)

var commaPair = regexp.MustCompile(`^` + decimalNumber + `(,` + decimalNumber + `){1,2}$`)

// looksLikePairs knows the x,y x,y of SVG and KML. Whole numbers on several
// lines are rather a table with decimal commas.
func looksLikePairs(s sample) bool {
	text := strings.TrimSpace(string(s.text))
	words := strings.Fields(text)
	if len(s.raw) == sniffLength && len(words) > 0 {
		words = words[:len(words)-1] // it may be cut
	}
	if len(strings.Fields(restOfLine(text))) < 3 || !allOf(words, commaPair.MatchString) {
		return false
	}
	mayBeOneNumber := func(word string) bool { return commaNumber.MatchString(word) || groupedNumber.MatchString(word) }
	return !allOf(words, mayBeOneNumber) || (len(words) > 3 && !strings.Contains(text, "\n"))
}

func allOf[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func readPairs(in *bufio.Reader, _ Options) (*table, error) {
	text, err := readAllText(in)
	if err != nil {
		return nil, err
	}
	var t *table
	place := 0
	for line := range strings.Lines(text) {
		place++
		for word := range strings.FieldsSeq(line) {
			fields := strings.Split(word, ",")
			if t == nil {
				t = newPointTable("line", len(fields), len(fields))
			}
			t.addFields(place, fields)
		}
	}
	if t == nil {
		return nil, engine.ErrNoPoints
	}
	t.guess("took each word for a point, as in x,y x,y; --format text reads a table")
	return t, nil
}
