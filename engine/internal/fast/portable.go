//go:build !amd64 || purego

package fast

import "unsafe"

func combine(out, columns, weights []float64) { combinePortably(out, columns, weights) }

func prefetch(unsafe.Pointer, int, []int32) {}
