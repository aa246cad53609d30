// Package atomicfile writes files that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a hidden file beside its destination, until Commit renames it.
type File struct {
	*os.File
	destination string
}

// Create fails at once if the path cannot be written. It follows a symbolic
// link, and keeps the permissions of a file that it will replace.
func Create(path string) (*File, error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	if err == nil && old.Mode().Perm()&0o222 == 0 {
		return nil, fmt.Errorf("cannot write %s: it is read-only", path)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, describe(path, err)
	}
	hidden := filepath.Join(filepath.Dir(path), ".wellspaced-"+rand.Text()[:10]+".part")
	file, err := os.OpenFile(hidden, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, describe(path, err)
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	return &File{file, path}, nil
}

// describe names the destination, not the hidden file.
func describe(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Discard removes the file unless it was committed.
func (f *File) Discard() {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// Commit puts the file in place.
func (f *File) Commit() error {
	err := f.Close()
	if err == nil {
		err = os.Rename(f.Name(), f.destination)
	}
	if err != nil {
		return describe(f.destination, err)
	}
	return nil
}

// Fill gives write a buffered writer, which keeps its first error and fails
// once the context ends.
func (f *File) Fill(ctx context.Context, write func(w *bufio.Writer) error) error {
	w := bufio.NewWriterSize(cancellable{ctx, f.File}, 1<<16)
	err := write(w)
	if failure := w.Flush(); failure != nil && ctx.Err() == nil {
		return describe(f.destination, failure)
	}
	if ctx.Err() != nil {
		return ctx.Err()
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

// Write creates, fills and commits a file.
func Write(ctx context.Context, path string, write func(w *bufio.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := f.Fill(ctx, write); err != nil {
		return err
	}
	return f.Commit()
}

// Probe returns an error if the path cannot be written, or is one of the
// inputs under any name. An input of "-" is standard input.
func Probe(path string, inputs ...string) error {
	if output, err := os.Stat(path); err == nil {
		for _, name := range inputs {
			input, err := os.Stat(name)
			if name == "-" {
				input, err = os.Stdin.Stat()
			}
			if err == nil && os.SameFile(input, output) {
				return fmt.Errorf("cannot write %s: it is the input", path)
			}
		}
	}
	f, err := Create(path)
	if err == nil {
		f.Discard()
	}
	return err
}
