//go:build !purego

package fast

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

func combine(out, columns, weights []float64) {
	if cpu.X86.HasAVX2 {
		combineAVX(out, columns, weights)
	} else {
		combinePortably(out, columns, weights)
	}
}

func highest(values []float64, limit float64) (index int, value float64) {
	if cpu.X86.HasAVX2 {
		return highestAVX(values, limit)
	}
	return highestPortably(values, limit)
}

//go:noescape
func highestAVX(values []float64, limit float64) (index int, value float64)

//go:noescape
func combineAVX(out, columns, weights []float64)

//go:noescape
func prefetch(table unsafe.Pointer, stride int, rows []int32)
