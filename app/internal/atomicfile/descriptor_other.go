//go:build !unix

package atomicfile

import (
	"errors"
	"io"
)

// These systems give descriptors no names, and test access only by opening.

func checkDescriptor(int) error { return errors.ErrUnsupported }

func duplicate(int, string) (io.WriteCloser, error) { return nil, errors.ErrUnsupported }

func checkAccess(string) error { return nil }
