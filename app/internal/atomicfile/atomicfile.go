// Package atomicfile writes files that appear whole or not at all. A stream,
// which is a device, a pipe or an open descriptor, cannot be replaced in that
// way, and is written through.
package atomicfile

import (
	"bufio"
	"context"
	"crypto/rand"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a hidden regular file that stands in for its destination until Commit.
type File struct {
	*os.File
	destination destination
}

// Create fails at once if the path cannot be written. It follows a symbolic
// link, and keeps the permissions of a file that it will replace. It is for
// writers that seek: a stream gets nothing before Commit.
func Create(path string) (*File, error) {
	d, err := locate(path)
	if err != nil {
		return nil, err
	}
	return d.create()
}

func (d destination) create() (*File, error) {
	folder, permissions := filepath.Dir(d.path), fs.FileMode(0o666)
	if d.isStream() {
		folder, permissions = os.TempDir(), 0o600
	}
	hidden := filepath.Join(folder, ".wellspaced-"+rand.Text()[:10]+".part")
	file, err := os.OpenFile(hidden, os.O_RDWR|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return nil, describe(d.name, err)
	}
	if d.replaces != nil {
		_ = file.Chmod(d.replaces.Mode().Perm()) // not every file system has permissions
	}
	return &File{file, d}, nil
}

// Discard removes the file unless it was committed.
func (f *File) Discard() {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// Commit puts the file in place, or copies it to its stream.
func (f *File) Commit() error {
	if err := f.Close(); err != nil {
		return describe(f.destination.name, err)
	}
	if f.destination.isStream() {
		return f.destination.pour(context.Background(), f.copyTo)
	}
	return describe(f.destination.name, os.Rename(f.Name(), f.destination.path))
}

func (f *File) copyTo(w *bufio.Writer) error {
	contents, err := os.Open(f.Name())
	if err != nil {
		return err
	}
	defer func() { _ = contents.Close() }()
	_, err = io.Copy(w, contents)
	return err
}

// Fill gives write a buffered writer, which keeps its first error and fails
// once the context ends.
func (f *File) Fill(ctx context.Context, write func(w *bufio.Writer) error) error {
	return fill(ctx, f.destination.name, f.File, write)
}

func fill(ctx context.Context, name string, to io.Writer, write func(w *bufio.Writer) error) error {
	w := bufio.NewWriterSize(cancellable{ctx, to}, 1<<16)
	err := write(w)
	if err == nil {
		_ = w.Flush() // its error is kept
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if _, failure := w.Write(nil); failure != nil {
		return describe(name, failure)
	}
	return err
}

type cancellable struct {
	ctx context.Context
	io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Writer.Write(p)
}

// Output is one of several files that belong together.
type Output struct {
	Path  string
	Write func(w *bufio.Writer) error
	// Stream, if it is set, takes the bytes, and Path only names it in errors.
	Stream io.Writer
}

// Write creates, fills and commits a file, or writes through to a stream.
func Write(ctx context.Context, path string, write func(w *bufio.Writer) error) error {
	return WriteAll(ctx, Output{Path: path, Write: write})
}

// WriteAll fills every file before it puts any in place.
func WriteAll(ctx context.Context, outputs ...Output) error {
	var files []*File
	defer func() {
		for _, file := range files {
			file.Discard()
		}
	}()
	for _, output := range outputs {
		file, err := output.start(ctx)
		if file != nil {
			files = append(files, file)
		}
		if err != nil {
			return err
		}
	}
	for _, file := range files {
		if err := file.Commit(); err != nil {
			return err
		}
	}
	return nil
}

// start writes the output. It returns the hidden file if it made one, even with an error.
func (o Output) start(ctx context.Context) (*File, error) {
	if o.Stream != nil {
		return nil, pourInto(ctx, o.Path, o.Stream, o.Write)
	}
	d, err := locate(o.Path)
	if err != nil {
		return nil, err
	}
	if d.isStream() {
		return nil, d.pour(ctx, o.Write)
	}
	file, err := d.create()
	if err != nil {
		return nil, err
	}
	return file, file.Fill(ctx, o.Write)
}
