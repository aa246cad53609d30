package scenes

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Chapter is one part of a lesson. docs/teaching.md describes the file.
type Chapter struct {
	Title string
	Line  int
	// Settings holds the "key: value" lines under the title.
	Settings   map[string]string
	Paragraphs []string
	// Beats are what each click shows. From version 2 of the format each paragraph
	// is one, and before it the whole chapter is.
	Beats []Beat
}

// Beat is a text, and the settings that it lays over its chapter's.
type Beat struct {
	Line     int
	Settings map[string]string
	Text     string
}

const lessonVersion = "2"

var (
	// runKeys choose the run, and so carry on into a chapter that names no input.
	runKeys = []string{"input", "points", "tau", "solver", "order", "flat", "paper", "epsilon", "eta", "max-vertices"}
	// firstKeys are all that version 1 has.
	firstKeys = strings.Fields("input tau solver order flat from at grain camera show hide cells")
	// beatKeys are the commonest of those that version 2 adds.
	beatKeys = strings.Fields("points paper versus select explain figure iteration ask reveal")
	// From version 2 a key is in lower case, so that a sentence may start with "Note:".
	settingLine = regexp.MustCompile(`^[a-z][a-z-]*:`)
)

// lessonParser holds what has been read so far.
type lessonParser struct {
	chapters []Chapter
	hasBeats bool
	// Whether a setting would be the chapter's, and whether the last beat is still being written.
	inHeading, inBeat bool
}

// ParseLesson reads a lesson, in any encoding that a point file may have. A chapter
// with no input carries on with the input and the options of the one before it.
func ParseLesson(text string) ([]Chapter, error) {
	text, err := decodeText([]byte(text))
	if err != nil {
		return nil, err
	}
	var p lessonParser
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := p.take(strings.TrimSpace(line), number); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	if len(p.chapters) == 0 || !p.chapters[0].hasInput() {
		return nil, fmt.Errorf(`a lesson needs a first chapter with an input, as in "input: %spair"`, Prefix)
	}
	for i := range p.chapters {
		p.finish(i)
	}
	return p.chapters, nil
}

func (c *Chapter) hasInput() bool { return c.Settings["input"] != "" || c.Settings["points"] != "" }

func (p *lessonParser) take(line string, number int) error {
	title, isTitle := strings.CutPrefix(line, "# ")
	version, isVersion := strings.CutPrefix(line, "version:")
	switch last := len(p.chapters) - 1; {
	case strings.HasPrefix(line, "//"):
	case line == "":
		// In version 1 a blank line may part a title from its settings.
		p.inHeading = p.inHeading && len(p.chapters[last].Settings) == 0 && !p.hasBeats
		p.inBeat = false
	case isTitle:
		p.chapters = append(p.chapters, Chapter{Title: title, Line: number, Settings: map[string]string{}})
		p.inHeading, p.inBeat = true, false
	case last >= 0:
		return p.takeBody(&p.chapters[last], line, number)
	case !isVersion:
		return fmt.Errorf(`a lesson starts with a title, as in "# What is a bad cell?"`)
	default:
		version = strings.TrimSpace(version)
		p.hasBeats = version == lessonVersion
		if !p.hasBeats && version != "1" {
			return fmt.Errorf("this release reads lessons of version 1 and %s, not %q", lessonVersion, version)
		}
	}
	return nil
}

func (p *lessonParser) takeBody(c *Chapter, line string, number int) error {
	key, value, hasColon := strings.Cut(line, ":")
	isSetting := settingLine.MatchString(line)
	if !p.hasBeats {
		key = strings.ToLower(key)
		isSetting = p.inHeading && hasColon && !strings.Contains(key, " ")
		if isSetting && !slices.Contains(firstKeys, key) {
			return fmt.Errorf(`%q is none of %s; "version: 2" at the top allows more`, key, strings.Join(firstKeys, ", "))
		}
	}
	isFirstLine := p.inHeading || !p.inBeat || c.Beats[len(c.Beats)-1].Text == ""
	isKey := slices.Contains(firstKeys, strings.ToLower(key)) || slices.Contains(beatKeys, strings.ToLower(key))
	if p.hasBeats && hasColon && isFirstLine && isKey && !isSetting {
		return fmt.Errorf("%q looks like a setting, and those are in lower case. If it is text, start it another way", key)
	}
	if isSetting && p.inHeading {
		c.Settings[key] = strings.TrimSpace(value)
		return nil
	}
	if !p.inBeat {
		c.Beats = append(c.Beats, Beat{Line: number, Settings: map[string]string{}})
	}
	p.inHeading, p.inBeat = false, true
	if beat := &c.Beats[len(c.Beats)-1]; isSetting && beat.Text == "" {
		beat.Settings[key] = strings.TrimSpace(value)
	} else {
		beat.Text = strings.TrimSpace(beat.Text + " " + line)
	}
	return nil
}

func (p *lessonParser) finish(index int) {
	c := &p.chapters[index]
	if !c.hasInput() {
		for _, key := range runKeys {
			if value := cmp.Or(c.Settings[key], p.chapters[index-1].Settings[key]); value != "" {
				c.Settings[key] = value
			}
		}
	}
	for _, beat := range c.Beats {
		c.Paragraphs = append(c.Paragraphs, beat.Text)
	}
	if !p.hasBeats || len(c.Beats) == 0 {
		c.Beats = []Beat{{Line: c.Line, Text: strings.Join(c.Paragraphs, " ")}}
	}
}
