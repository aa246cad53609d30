// Package fast holds what depends on the processor or the system. Each function
// has a portable form that gives the same bits, so none can change a result.
package fast

import "unsafe"

// Lanes is the multiple that the length of a Combine must have.
const Lanes = 8

// Combine adds to out the columns, each as long as out, times their weights.
func Combine(out, columns, weights []float64) {
	if len(out)%Lanes != 0 || len(columns) < len(out)*len(weights) {
		panic("fast: the columns do not fit")
	}
	if len(out) > 0 && len(weights) > 0 {
		combine(out, columns, weights)
	}
}

func combinePortably(out, columns, weights []float64) {
	for k, weight := range weights {
		for i, x := range columns[k*len(out):][:len(out)] {
			out[i] += float64(weight * x)
		}
	}
}

// Prefetch starts to load some rows of a table into the cache, and does not wait.
func Prefetch[T comparable](table []T, width int, rows []int32) {
	var element T
	prefetch(unsafe.Pointer(unsafe.SliceData(table)), width*int(unsafe.Sizeof(element)), rows)
}

// Large returns an empty slice with room for an array that is read at random.
// The room costs nothing until it is used.
func Large[T comparable](capacity int) []T {
	var element T
	s := make([]T, 0, capacity)
	preferHugePages(unsafe.Pointer(unsafe.SliceData(s)), capacity*int(unsafe.Sizeof(element)))
	return s
}
