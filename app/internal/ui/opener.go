package ui

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/source"
	"wellspaced/scenes"
)

// opener reads inputs in the background. If that fails, what is on screen stays.
type opener struct {
	*shell
	work   *workspace
	editor *editor
	saver  *saver
	tutor  *tutor
}

// opened is what a file turned out to be: one or the other.
type opened struct {
	source *source.Source
	lesson *course.Lesson
}

func (o *opener) open(name string) {
	o.load(func() (opened, error) {
		if !strings.HasPrefix(name, scenes.Prefix) {
			if file, err := os.Open(name); err == nil {
				return o.read(name, file)
			}
		}
		s, err := source.Open(name, o.readingFor(name))
		return opened{source: s}, err
	})
}

func (o *opener) drop(name string, open func() (io.ReadCloser, error)) {
	o.dirty = true
	o.load(func() (opened, error) {
		file, err := open()
		if err != nil {
			return opened{}, err
		}
		return o.read(name, file)
	})
}

// read tells a lesson from points by its content.
func (o *opener) read(name string, file io.ReadCloser) (result opened, err error) {
	in := bufio.NewReaderSize(file, course.MaxBytes+1)
	if whole, err := in.Peek(course.MaxBytes + 1); errors.Is(err, io.EOF) && course.IsLesson(whole) {
		_ = file.Close() // it was only read
		result.lesson, err = course.Parse(name, whole)
		return result, err
	}
	result.source, err = source.Read(name, struct {
		io.Reader
		io.Closer
	}{in, file}, o.readingFor(name))
	return result, err
}

// readingFor keeps the flags that settle a file for the file that they were given for.
func (o *opener) readingFor(name string) scenes.Options {
	if first := o.start.Source; first != nil && first.Name == name {
		return o.start.Reading
	}
	return scenes.Options{SkipBadRows: o.start.Reading.SkipBadRows}
}

func (o *opener) load(read func() (opened, error)) {
	o.saver.keepingEdits(func() {
		edits := o.editor.edits
		inBackground(o.shell, read, func(result opened) {
			if o.editor.edits == edits {
				o.show(result)
				return
			}
			// The user has edited the old points while these were read.
			o.saver.keepingEdits(func() { o.show(result) })
		})
	})
}

func (o *opener) show(result opened) {
	if result.lesson != nil {
		o.tutor.replace(result.lesson)
		return
	}
	o.tutor.close()
	forgetEdits := func() { o.editor.history = history{} }
	if err := o.work.open(opening{source: result.source, playing: true, adopted: forgetEdits}); err != nil {
		o.dialogs.fail(err)
	}
}

// inBackground reads something slow, and uses it unless a later read has started since.
func inBackground[T opened | loadedBeat](s *shell, read func() (T, error), use func(result T)) {
	s.reads++
	ticket := s.reads
	go func() {
		result, err := read()
		s.later(func() {
			switch {
			case ticket != s.reads:
			case err != nil:
				s.dialogs.fail(err)
			default:
				use(result)
			}
		})
	}()
}
