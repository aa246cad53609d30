//go:build !amd64 || purego

package fast

import "unsafe"

func combine(out, columns, weights []float64) { combinePortably(out, columns, weights) }

func skipAtMost([]float64, float64) int { return 0 }

func skipOthers([]int32, int32) int { return 0 }

func prefetch(unsafe.Pointer, int, []int32) {}
