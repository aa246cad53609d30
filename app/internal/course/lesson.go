// Package course turns a lesson file into beats, and a beat and its run into a
// view. The answers to its questions come from the run, and never from the file.
package course

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/request"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/assets"
	"wellspaced/scenes"
)

// MaxBytes is far more text than any lesson has.
const MaxBytes = 1 << 20

// Lesson is beats in order, and where their files are.
type Lesson struct {
	Beats    []Beat
	Chapters []Chapter
	path     string
}

// Chapter is a range of beats, with End left out.
type Chapter struct {
	Title      string
	First, End int
}

// Beat is what one click shows.
type Beat struct {
	Chapter, Number int // both from 1
	Title, Text     string
	Input           Input
	Request         request.Request
	// From is where it starts playing, or nil for only its last move.
	From *timeline.Query
	// Asks is the question that it puts or, if Reveals is set, answers.
	Asks    *Question
	Reveals bool

	line   int
	answer string // the text of the beat that reveals it
}

// Input is a scene or a file by its name, or else points written out.
type Input struct{ Name, Points string }

// Open reads a lesson file, or the built-in lesson if the path is empty.
func Open(path string) (*Lesson, error) {
	if path == "" {
		return Parse("", []byte(assets.Lesson))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	if err == nil && len(data) > MaxBytes {
		err = fmt.Errorf("a lesson may have at most %d bytes", MaxBytes)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return Parse(path, data)
}

// Parse checks all that it can without opening each beat's input.
func Parse(path string, data []byte) (*Lesson, error) {
	chapters, err := scenes.ParseLesson(string(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	l := &Lesson{path: path}
	for i, c := range chapters {
		base := Beat{Chapter: i + 1, Title: c.Title, line: c.Line}
		if err := base.setAll(c.Settings); err != nil {
			return nil, l.Place(&base, err)
		}
		chapter := Chapter{Title: c.Title, First: len(l.Beats)}
		for _, written := range c.Beats {
			b := base
			b.Text, b.line = written.Text, written.Line
			if err := b.setAll(written.Settings); err != nil {
				return nil, l.Place(&b, err)
			}
			l.add(b, chapter.First)
		}
		chapter.End = len(l.Beats)
		l.Chapters = append(l.Chapters, chapter)
	}
	return l, nil
}

// add appends a beat, and after a question the beat that answers it.
func (l *Lesson) add(b Beat, first int) {
	moment := &timeline.End
	if b.Asks != nil {
		moment = &b.Asks.moment
	}
	b.Request.At, b.Number = cmp.Or(b.Request.At, moment), len(l.Beats)-first+1
	l.Beats = append(l.Beats, b)
	if b.Asks != nil {
		b.Text = cmp.Or(b.answer, "Here is the answer.")
		b.Reveals = true
		b.Number = b.Number + 1
		l.Beats = append(l.Beats, b)
	}
}

func (b *Beat) setAll(settings map[string]string) error {
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		if err := b.set(key, settings[key]); err != nil {
			return err
		}
	}
	if b.answer != "" && b.Asks == nil {
		return errors.New(`reveal: needs a question, from an "ask" line`)
	}
	return nil
}

func (b *Beat) set(key, text string) (err error) {
	switch {
	case text == "":
	case key == "input":
		b.Input = Input{Name: text}
	case key == "points":
		b.Input = Input{Points: text}
	case key == "reveal":
		b.answer = text
	case key == "ask":
		b.Asks, err = questionNamed(text)
	case key == "from":
		b.From = new(timeline.Query)
		*b.From, err = timeline.ParseQuery(text)
	case request.Has(key):
		err = b.Request.Set(key, text)
	default:
		err = fmt.Errorf("%q is no setting; a sentence that has a colon after its first word needs a capital", key)
	}
	return err
}

// IsBuiltIn reports whether the lesson is the one that the program carries.
func (l *Lesson) IsBuiltIn() bool { return l.path == "" }

// Place names the part of the file that an error is about.
func (l *Lesson) Place(b *Beat, err error) error {
	return fmt.Errorf("%s, chapter %d at line %d: %w", cmp.Or(l.path, "the lesson"), b.Chapter, b.line, err)
}

// Load reads a beat's input, with the input's own options. A file is found beside the lesson.
func (l *Lesson) Load(b *Beat) (s *source.Source, err error) {
	switch name := b.Input.Name; {
	case name == "":
		rows := strings.NewReader(strings.ReplaceAll(b.Input.Points, ";", "\n"))
		s, err = source.Read(fmt.Sprint("chapter-", b.Chapter), io.NopCloser(rows), scenes.Options{})
	case strings.HasPrefix(name, scenes.Prefix) || filepath.IsAbs(name):
		s, err = source.Open(name, scenes.Options{})
	default:
		s, err = source.Open(filepath.Join(filepath.Dir(l.path), name), scenes.Options{})
	}
	if err != nil {
		return nil, l.Place(b, err)
	}
	return s, nil
}

// Name returns a beat's number, as "3.2".
func (b *Beat) Name() string { return fmt.Sprintf("%d.%d", b.Chapter, b.Number) }

// Heading returns a beat's number and its chapter's title.
func (b *Beat) Heading() string { return b.Name() + "  " + b.Title }

// Select reads "all", a chapter, a beat such as "3.2", or a range of either such
// as "3-5". It returns the indices of those beats, with the end left out.
func (l *Lesson) Select(text string) (first, end int, err error) {
	if text == "all" {
		return 0, len(l.Beats), nil
	}
	from, to, isRange := strings.Cut(text, "-")
	if first, end, err = l.find(from); err != nil || !isRange {
		return first, end, err
	}
	if _, end, err = l.find(to); err == nil && end <= first {
		err = fmt.Errorf("the chapters %s run backwards", text)
	}
	return first, end, err
}

func (l *Lesson) find(text string) (first, end int, err error) {
	chapterText, beatText, hasBeat := strings.Cut(text, ".")
	chapter, err := strconv.Atoi(chapterText)
	if err != nil {
		return 0, 0, fmt.Errorf("%q is not a chapter from 1, a beat such as 3.2, a range such as 3-5, or all", text)
	}
	if chapter < 1 || chapter > len(l.Chapters) {
		return 0, 0, fmt.Errorf("there is no chapter %d: the lesson has %d", chapter, len(l.Chapters))
	}
	c := l.Chapters[chapter-1]
	if !hasBeat {
		return c.First, c.End, nil
	}
	beat, err := strconv.Atoi(beatText)
	if err != nil || beat < 1 || beat > c.End-c.First {
		return 0, 0, fmt.Errorf("there is no beat %s: chapter %d has %d", text, chapter, c.End-c.First)
	}
	return c.First + beat - 1, c.First + beat, nil
}

// IsLesson reports whether the start of a file is a lesson's, and not points under a comment.
func IsLesson(head []byte) bool {
	_, err := scenes.ParseLesson(string(head))
	return err == nil
}
