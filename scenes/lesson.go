package scenes

import (
	"fmt"
	"slices"
	"strings"
)

// Chapter is one page of a lesson. docs/teaching.md describes the file.
type Chapter struct {
	Title string
	Line  int
	// Settings holds the "key: value" lines under the title.
	Settings   map[string]string
	Paragraphs []string
}

var chapterKeys = []string{"input", "tau", "solver", "order", "flat", "from", "at", "grain", "camera", "show", "hide", "cells"}

// ParseLesson reads a lesson. A chapter with no input carries on with the input
// and the options of the one before it.
func ParseLesson(text string) ([]Chapter, error) {
	var chapters []Chapter
	number, inSettings, inParagraph := 0, false, false
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		number, line = number+1, strings.TrimSpace(line)
		title, isTitle := strings.CutPrefix(line, "# ")
		key, value, hasColon := strings.Cut(line, ":")
		key = strings.ToLower(key)
		switch last := len(chapters) - 1; {
		case strings.HasPrefix(line, "//"):
		case line == "":
			inSettings, inParagraph = inSettings && len(chapters[last].Settings) == 0, false
		case isTitle:
			chapters, inSettings, inParagraph = append(chapters, Chapter{Title: title, Line: number, Settings: map[string]string{}}), true, false
		case last < 0:
			return nil, fmt.Errorf(`line %d: a lesson starts with a title, as in "# What is a bad cell?"`, number)
		case inSettings && hasColon && slices.Contains(chapterKeys, key):
			chapters[last].Settings[key] = strings.TrimSpace(value)
		case inSettings && hasColon && !strings.Contains(key, " "):
			return nil, fmt.Errorf("line %d: %q is none of %s", number, key, strings.Join(chapterKeys, ", "))
		case inParagraph:
			chapters[last].Paragraphs[len(chapters[last].Paragraphs)-1] += " " + line
		default:
			chapters[last].Paragraphs, inSettings, inParagraph = append(chapters[last].Paragraphs, line), false, true
		}
	}
	if len(chapters) == 0 || chapters[0].Settings["input"] == "" {
		return nil, fmt.Errorf(`a lesson needs a first chapter with an input, as in "input: %spair"`, Prefix)
	}
	for i, c := range chapters[1:] {
		if c.Settings["input"] != "" {
			continue
		}
		for _, key := range chapterKeys[:5] {
			if c.Settings[key] == "" {
				c.Settings[key] = chapters[i].Settings[key]
			}
		}
	}
	return chapters, nil
}
