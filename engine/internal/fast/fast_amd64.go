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

func skipAtMost(values []float64, limit float64) int {
	if len(values) >= Lanes && cpu.X86.HasAVX2 {
		return skipAtMostAVX(values, limit)
	}
	return 0
}

func skipOthers(values []int32, wanted int32) int {
	if len(values) >= 4*Lanes && cpu.X86.HasAVX2 {
		return skipOthersAVX(values, wanted)
	}
	return 0
}

//go:noescape
func skipAtMostAVX(values []float64, limit float64) int

//go:noescape
func skipOthersAVX(values []int32, wanted int32) int

//go:noescape
func combineAVX(out, columns, weights []float64)

//go:noescape
func prefetch(table unsafe.Pointer, stride int, rows []int32)
