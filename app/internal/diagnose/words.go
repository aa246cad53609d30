package diagnose

import (
	"fmt"
	"slices"
	"strings"
)

// maxNames is the most rows that a sentence lists.
const maxNames = 6

// names writes rows as a person counts them: "3, 8 and 21".
func names(rows []int32) string {
	var words []string
	for _, row := range slices.Sorted(slices.Values(rows))[:min(len(rows), maxNames)] {
		words = append(words, fmt.Sprint(row+1))
	}
	if len(rows) > maxNames {
		words[maxNames-1] = fmt.Sprint(len(rows)-maxNames+1, " more")
	}
	return series(words)
}

// series joins one or more words: "a, b and c".
func series(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

func lowerFirst(sentence string) string { return strings.ToLower(sentence[:1]) + sentence[1:] }

func upperFirst(sentence string) string { return strings.ToUpper(sentence[:1]) + sentence[1:] }

func plural(count float64, one, many string) string {
	if count == 1 {
		return one
	}
	return many
}

func sphereName(dim int) string {
	if dim == 2 {
		return "circle"
	}
	return "sphere"
}
