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

func worst(blocks, x []float64) float64 {
	switch {
	case cpu.X86.HasAVX512F:
		return worstAVX512(blocks, x)
	case cpu.X86.HasAVX2:
		return worstAVX(blocks, x)
	}
	return worstPortably(blocks, x)
}

//go:noescape
func worstAVX(blocks, x []float64) float64

//go:noescape
func worstAVX512(blocks, x []float64) float64

//go:noescape
func highestAVX(values []float64, limit float64) (index int, value float64)

//go:noescape
func combineAVX(out, columns, weights []float64)

//go:noescape
func prefetch(table unsafe.Pointer, stride int, rows []int32)
