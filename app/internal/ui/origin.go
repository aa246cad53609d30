package ui

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// Origin is where an input comes from, and so how to read it again.
type Origin struct {
	Name    string // a path or a scene, unless there is an open function
	Reading scenes.Options
	// Prepare, if set, lays the command line's options over the input's own.
	Prepare func(s *source.Source) error

	open    func() (io.ReadCloser, error) // of what was pasted, or dropped on a page
	request request.Request               // for the first time that it is shown
	stamp   fs.FileInfo                   // of a regular file, from just before it was read
	over    *meshSetting                  // for the first time that it is read
	// showsElements says that any elements in it are drawn and checked.
	showsElements bool
}

// Stamped notes the state of the file, so that a later change to it can be told.
func (o Origin) Stamped() Origin {
	o.stamp = nil
	if o.open != nil || o.Name == "-" || strings.HasPrefix(o.Name, scenes.Prefix) {
		return o
	}
	if info, err := os.Stat(o.Name); err == nil && info.Mode().IsRegular() {
		o.stamp = info
	}
	return o
}

// IsFile reports whether a stamped origin is a regular file, which unlike a pipe can be read twice.
func (o Origin) IsFile() bool { return o.stamp != nil }

func (o Origin) canReread() bool { return o.IsFile() || o.open != nil }

// isAs reports whether two stamps are of a file in the same state.
func (o Origin) isAs(other Origin) bool {
	a, b := o.stamp, other.stamp
	return a != nil && b != nil && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

// opened is what an origin turned out to hold: points, a lesson, a mesh, or a table whose columns are in doubt.
type opened struct {
	origin    Origin
	source    *source.Source
	lesson    *course.Lesson
	unsettled *scenes.ColumnsError
	mesh      *view.Exhibit
	meshOver  *document
	// isDoubtful says that the mesh has too few rows to be told from points.
	isDoubtful bool
}

// read may be slow, and may run on any goroutine.
func (o Origin) read() (opened, error) {
	result := opened{origin: o.Stamped()}
	err := result.fill()
	result.origin.over = nil
	if unsettled, ok := errors.AsType[*scenes.ColumnsError](err); ok && result.origin.canReread() {
		result.unsettled = unsettled
		return result, nil
	}
	if err != nil || result.source == nil {
		return result, err
	}
	if o.Prepare != nil {
		err = o.Prepare(result.source)
	} else {
		err = result.source.Override(engine.Options{}) // which sets the budget of memory
	}
	if err != nil {
		result.source.Close()
	}
	return result, err
}

func (r *opened) fill() (err error) {
	o := r.origin
	if o.open != nil {
		file, err := o.open()
		if err != nil {
			return err
		}
		return r.fillFrom(file)
	}
	if o.IsFile() {
		if file, err := os.Open(o.Name); err == nil {
			return r.fillFrom(file)
		}
	}
	r.source, err = source.Open(o.Name, o.Reading)
	return err
}

// fillFrom tells a lesson from points by its content.
func (r *opened) fillFrom(file io.ReadCloser) (err error) {
	in := bufio.NewReaderSize(file, course.MaxBytes+1)
	if whole, err := in.Peek(course.MaxBytes + 1); errors.Is(err, io.EOF) && course.IsLesson(whole) {
		_ = file.Close() // it was only read
		r.lesson, err = course.Parse(r.origin.Name, whole)
		return err
	}
	unread, err := r.readIndices(in)
	if unread == nil || err != nil {
		_ = file.Close() // it was only read
		return err
	}
	r.source, err = source.Read(r.origin.Name, struct {
		io.Reader
		io.Closer
	}{unread, file}, r.origin.Reading)
	if err == nil {
		r.takeElements()
	}
	return err
}
