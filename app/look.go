package app

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// Look is how a picture is asked for. Its text is that of the flags of the same
// names, and what is empty takes its default.
type Look struct {
	At, Grain, Camera string
	Theme, Cells      string
	Show, Hide        []string
	Select            string
	Shrink, Cut       string
	Slice, Shift      string
	Transparent       bool
	Solid, Isolate    bool
	Large             bool
	Iteration         int

	Size    string
	Lesson  string // a file, or empty for the built-in lesson
	Chapter int    // from 1, in place of an input

	// Chapters is in place of Chapter: "3", a beat such as "3.2", a range such as "3-5", or "all".
	Chapters        string
	Versus          string
	Explain, Figure string
	Present         bool

	Diagnosis Diagnosis
	ColorBy   string
}

func yesIf(isSet bool) string {
	if isSet {
		return "yes"
	}
	return ""
}

// request parses the look. Nothing after this reads its text.
func (l Look) request() (r request.Request, err error) {
	for _, setting := range [][2]string{
		{"at", l.At}, {"grain", l.Grain}, {"iteration", strconv.Itoa(l.Iteration)}, {"camera", l.Camera},
		{"select", l.Select}, {"explain", l.Explain}, {"versus", l.Versus},
		{"show", strings.Join(l.Show, ",")}, {"hide", strings.Join(l.Hide, ",")}, {"figure", l.Figure},
		{"theme", l.Theme}, {"large", yesIf(l.Large)}, {"present", yesIf(l.Present)},
		{"transparent", yesIf(l.Transparent)}, {"color-by", l.ColorBy},
		{"cells", l.Cells}, {"solid", yesIf(l.Solid)}, {"isolate", yesIf(l.Isolate)},
		{"shrink", l.Shrink}, {"cut", l.Cut}, {"slice", l.Slice}, {"shift", l.Shift},
	} {
		if err := r.Set(setting[0], setting[1]); err != nil {
			return r, bad(fmt.Errorf("--%w", err))
		}
	}
	return r, nil
}

func (l Look) size() (width, height int, err error) {
	if l.Size == "" {
		return 0, 0, nil
	}
	w, h, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(l.Size), "×", "x"), "x")
	width, _ = strconv.Atoi(w)
	height, _ = strconv.Atoi(h)
	if width < 1 || height < 1 || max(width, height) > 8192 {
		return 0, 0, bad(fmt.Errorf("--size %q must be a width and a height of at most 8192, as in 1920x1080", l.Size))
	}
	return width, height, nil
}

// excerpt is the beats of a lesson that a look names.
type excerpt struct {
	*course.Lesson
	first, end int
	// isChapter says that they were named by the number of one chapter.
	isChapter bool
	// flags is what the command lays over each beat.
	flags request.Request
}

func (l Look) namesLesson() bool { return l.Lesson != "" || l.Chapter != 0 || l.Chapters != "" }

// excerpt returns nil if the look names no lesson and no chapter.
func (c Command) excerpt(l Look, flags request.Request) (*excerpt, error) {
	if !l.namesLesson() {
		return nil, nil
	}
	if c.Input != "" {
		return nil, bad(errors.New("a lesson's chapter has its own input, so give one or the other"))
	}
	lesson, err := course.Open(l.Lesson)
	if err != nil {
		return nil, bad(err)
	}
	changes, err := variant.Parse(c.Changes)
	if err != nil {
		return nil, bad(err)
	}
	flags.Run = append(variant.Between(engine.Options{}, c.Options), changes...)
	chapters := cmp.Or(l.Chapters, strconv.Itoa(cmp.Or(l.Chapter, 1)))
	_, notNumber := strconv.Atoi(chapters)
	e := &excerpt{Lesson: lesson, isChapter: notNumber == nil, flags: flags}
	e.first, e.end, err = lesson.Select(chapters)
	return e, bad(err)
}

// startingView returns a source's own view, or else the default, with all of a request that needs no run.
func startingView(s *source.Source, r request.Request) (view.View, error) {
	v := view.New(timeline.New(engine.Settings{}, s.Points))
	v.Style.Shown = v.Style.Shown.WithAll(view.PartsNamed(s.Show), true)
	if s.View != nil {
		v = s.View.View
	}
	s.Dress(&v.Style)
	if _, err := s.Versus(r.Versus); err != nil {
		return v, bad(err)
	}
	return v, bad(r.Start(&v, s))
}
