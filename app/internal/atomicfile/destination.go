package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// destination is what a path turns out to be: a stream if open is set, and else a regular file.
type destination struct {
	name string // as it was given

	open func() (io.WriteCloser, error)

	path     string      // with no link left in it
	replaces fs.FileInfo // nil for a new file
}

func (d destination) isStream() bool { return d.open != nil }

// locate opens no pipe, whose reader would take the closing for the end.
func locate(name string) (destination, error) {
	d := destination{name: name, path: followLinks(name)}
	if number, ours := ownDescriptor(d.path); ours {
		d.open = func() (io.WriteCloser, error) { return duplicate(number, name) }
		return d, describe(name, checkDescriptor(number))
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return d, nil
	case err != nil:
		return d, describe(name, err)
	case info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe) != 0 || descriptorPath.MatchString(d.path):
		d.open = func() (io.WriteCloser, error) { return os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0) }
		return d, describe(name, checkAccess(name))
	case !info.Mode().IsRegular():
		return d, fmt.Errorf("cannot write %s: it is not a regular file, a device or a pipe", name)
	case info.Mode().Perm()&0o222 == 0:
		return d, fmt.Errorf("cannot write %s: it is read-only", name)
	}
	d.replaces = info
	return d, nil
}

// descriptorPath matches the name of an open descriptor once its folder is
// resolved. It captures the process, where one is named, and the number.
var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// maxLinks is above the length of any chain that a system follows, so it ends only a loop.
const maxLinks = 255

// followLinks stops at a descriptor. Linux shows one as a link to the file that
// it has open, and to replace that file would lose what a shell is appending to.
func followLinks(path string) string {
	// A descriptor is known by its whole path. Windows has none, and has paths that are neither whole nor relative.
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) && filepath.Separator == '/' {
		path = here + "/" + path
	}
	for range maxLinks {
		folder, base := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			break
		}
		path = filepath.Join(folder, base)
		target, err := os.Readlink(path)
		if err != nil || descriptorPath.MatchString(path) {
			break
		}
		if !filepath.IsAbs(target) {
			// Join would cancel a ".." against the name before it, which may be a link.
			target = folder + string(filepath.Separator) + target
		}
		path = target
	}
	return path
}

func ownDescriptor(resolved string) (number int, ours bool) {
	match := descriptorPath.FindStringSubmatch(resolved)
	if match == nil {
		return 0, false
	}
	if process := match[1]; process != "" {
		// This is the process's number as /proc counts, which in a container may not be its own count.
		if self, _ := os.Readlink("/proc/self"); process != self {
			return 0, false
		}
	}
	number, err := strconv.Atoi(match[2])
	return number, err == nil
}

// describe names the destination, not the hidden file. It leaves nil as it is.
func describe(name string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

// IsStream reports whether the path is written through, and not replaced.
func IsStream(path string) bool {
	d, _ := locate(path) // writing reports the error
	return d.isStream()
}

// Reaches reports whether what is written to the path arrives where the open file's writes do.
func Reaches(path string, file *os.File) bool {
	named, err := os.Stat(path)
	if err != nil {
		return false
	}
	if _, isDescriptor := ownDescriptor(followLinks(path)); !isDescriptor {
		// Nothing arrives at the null device, however many write to it.
		if null, err := os.Stat(os.DevNull); err == nil && os.SameFile(named, null) {
			return false
		}
	}
	open, err := file.Stat()
	return err == nil && os.SameFile(named, open)
}

// Probe returns an error if the path cannot be written, or is one of the
// inputs under any name. An input of "-" is standard input.
func Probe(path string, inputs ...string) error {
	if output, err := os.Stat(path); err == nil && IsInput(output, inputs...) {
		return fmt.Errorf("cannot write %s: it is the input", path)
	}
	d, err := locate(path)
	if err != nil || d.isStream() {
		return err
	}
	f, err := d.create()
	if err == nil {
		f.Discard()
	}
	return err
}

// IsInput reports whether to write the output would change one of the inputs.
// A terminal or a socket can be both, since what is written there is not read back.
func IsInput(output fs.FileInfo, inputs ...string) bool {
	if output.Mode()&(fs.ModeCharDevice|fs.ModeSocket) != 0 {
		return false
	}
	for _, name := range inputs {
		input, err := os.Stat(name)
		if name == "-" {
			input, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(input, output) {
			return true
		}
	}
	return false
}
