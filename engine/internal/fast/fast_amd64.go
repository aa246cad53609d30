//go:build !purego

package fast

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

func combine(out, columns, weights []float64) {
	if cpu.X86.HasAVX {
		combineAVX(out, columns, weights)
	} else {
		combinePortably(out, columns, weights)
	}
}

//go:noescape
func combineAVX(out, columns, weights []float64)

//go:noescape
func prefetch(table unsafe.Pointer, stride int, rows []int32)
