//go:build !linux

package fast

import "unsafe"

func preferHugePages(unsafe.Pointer, int) {}
