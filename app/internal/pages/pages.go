// Package pages allocates a timeline's arrays, in huge pages where the system has them.
package pages

import "unsafe"

// minHuge is in bytes. An allocation this large starts on a page.
const minHuge = 16 << 20

// Large returns an empty slice whose room costs nothing until it is used.
func Large[T any](capacity int) []T {
	var element T
	s := make([]T, 0, capacity)
	if size := capacity * int(unsafe.Sizeof(element)); size >= minHuge {
		preferHuge(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), size))
	}
	return s
}

// Arena cuts many small slices from few large ones.
type Arena[T any] struct {
	free  []T
	taken int
}

// largestSlab is in elements.
const largestSlab = 1 << 22

// Take returns an empty slice with room for n.
func (a *Arena[T]) Take(n int) (s []T) {
	if cap(a.free) < n {
		a.free = Large[T](max(n, min(4*a.taken, largestSlab)))
	}
	s, a.free, a.taken = a.free[:0:n], a.free[n:n], a.taken+n
	return s
}
