//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"os"

	"golang.org/x/sys/unix"
)

var errNotOpen = errors.New("it is not open for writing")

func checkDescriptor(number int) error {
	flags, err := unix.FcntlInt(uintptr(number), unix.F_GETFL, 0)
	if err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY {
		return errNotOpen
	}
	// A number that the shell left free may be the runtime's poller by now, which has no file type.
	var status unix.Stat_t
	if err := unix.Fstat(number, &status); err != nil || status.Mode&unix.S_IFMT == 0 {
		return errNotOpen
	}
	return nil
}

// duplicate shares the descriptor's place in its file, which opening it again by name would not.
func duplicate(number int, name string) (io.WriteCloser, error) {
	copied, err := unix.FcntlInt(uintptr(number), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(copied), name), nil
}

func checkAccess(path string) error { return unix.Access(path, unix.W_OK) }
