package source

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/assets"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// maxLesson is far more text than any lesson has.
const maxLesson = 1 << 20

// Lesson is a lesson's chapters, and where its files are.
type Lesson struct {
	Chapters []scenes.Chapter
	path     string
}

// OpenLesson reads a lesson file, or the built-in lesson if the path is empty.
// It checks all that it can without opening each chapter's input.
func OpenLesson(path string) (*Lesson, error) {
	text := assets.Lesson
	if path != "" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // it was only read
		data, err := io.ReadAll(io.LimitReader(file, maxLesson+1))
		if err != nil || len(data) > maxLesson {
			return nil, fmt.Errorf("%s: %w", path, cmp.Or(err, fmt.Errorf("a lesson may have at most %d bytes", maxLesson)))
		}
		text = string(data)
	}
	l := &Lesson{path: path}
	var err error
	if l.Chapters, err = scenes.ParseLesson(text); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for i, c := range l.Chapters {
		for _, key := range []string{"from", "at"} {
			if _, err := timeline.ParseQuery(cmp.Or(c.Settings[key], "end")); err != nil {
				return nil, l.Place(i, err)
			}
		}
		if _, err := l.options(i); err != nil {
			return nil, l.Place(i, err)
		}
	}
	return l, nil
}

// Place names the chapter that an error is about.
func (l *Lesson) Place(index int, err error) error {
	return fmt.Errorf("%s, chapter %d at line %d: %w", cmp.Or(l.path, "the lesson"), index+1, l.Chapters[index].Line, err)
}

func (l *Lesson) options(index int) (o engine.Options, err error) {
	settings := l.Chapters[index].Settings
	o.Solver, o.InputOrder, o.Flat = engine.Solver(settings["solver"]), settings["order"] == "input", settings["flat"] == "yes"
	if o.Tau, err = strconv.ParseFloat(cmp.Or(settings["tau"], "0"), 64); err != nil {
		return o, fmt.Errorf("tau: %q is not a number", settings["tau"])
	}
	if (!o.InputOrder && cmp.Or(settings["order"], "greedy") != "greedy") || (!o.Flat && cmp.Or(settings["flat"], "no") != "no") {
		return o, fmt.Errorf("order must be greedy or input, and flat yes or no")
	}
	return o, nil
}

// Open loads a chapter's input, counted from 0. A file is found beside the lesson.
func (l *Lesson) Open(index int) (*Source, error) {
	if index < 0 || index >= len(l.Chapters) {
		return nil, fmt.Errorf("there is no chapter %d: the lesson has %d", index+1, len(l.Chapters))
	}
	name := l.Chapters[index].Settings["input"]
	if !strings.HasPrefix(name, scenes.Prefix) && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(l.path), name)
	}
	s, err := Open(name, scenes.Options{})
	if err == nil {
		options, _ := l.options(index) // OpenLesson has checked them
		err = s.Override(options)
	}
	if err != nil {
		return nil, l.Place(index, err)
	}
	return s, nil
}

// Request returns the view that a chapter ends on.
func (l *Lesson) Request(index int) view.Request {
	settings := l.Chapters[index].Settings
	list := func(key string) []string {
		return strings.FieldsFunc(settings[key], func(r rune) bool { return r == ',' })
	}
	return view.Request{
		At: cmp.Or(settings["at"], "end"), Grain: settings["grain"], Camera: settings["camera"], Cells: settings["cells"],
		Show: list("show"), Hide: list("hide"),
	}
}
