package film

import (
	"cmp"
	"strings"
	"unicode"

	"wellspaced/app/internal/timeline"
)

// Moment is a place in a run, with the name that a film or a storyboard gives it.
type Moment struct {
	timeline.Query
	Label string
}

// ParseMoments reads a list such as "first snap,end=The result". A moment with no label is named by its own words.
func ParseMoments(text string) ([]Moment, error) {
	var moments []Moment
	for item := range strings.SplitSeq(text, ",") {
		name, label, _ := strings.Cut(item, "=")
		query, err := timeline.ParseQuery(name)
		if err != nil {
			return nil, err
		}
		moments = append(moments, Moment{query, cmp.Or(strings.TrimSpace(label), labelOf(name))})
	}
	return moments, nil
}

var fullNames = strings.NewReplacer(
	"steiner point", "Steiner point", "steiner insert", "Steiner point", "steiner", "Steiner point")

// labelOf turns the text of a valid query into a heading.
func labelOf(query string) string {
	text := strings.Join(strings.Fields(strings.ReplaceAll(strings.ToLower(query), "_", " ")), " ")
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		text = "step " + text
	}
	text = fullNames.Replace(text)
	return strings.ToUpper(text[:1]) + text[1:]
}
