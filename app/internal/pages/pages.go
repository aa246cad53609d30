// Package pages allocates a timeline's arrays, in huge pages where the system has them.
package pages

import "unsafe"

// minHuge is in bytes. An allocation this large starts on a page.
const minHuge = 16 << 20

// Bytes returns the size of so many elements.
func Bytes[T any](count int) int64 {
	var element T
	return int64(count) * int64(unsafe.Sizeof(element))
}

// Large returns an empty slice whose room costs nothing until it is used.
func Large[T any](capacity int) []T {
	s := make([]T, 0, capacity)
	if size := Bytes[T](capacity); size >= minHuge {
		preferHuge(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), size))
	}
	return s
}

// Arena cuts many small slices from few large ones.
type Arena[T any] struct {
	free  []T
	taken int
}

// slabSize is in elements. It grows with the arena's use, up to the least that gets huge pages.
func (a *Arena[T]) slabSize() int { return min(4*a.taken, int(minHuge/Bytes[T](1))+1) }

// NextSlab returns how many bytes the arena will ask for when it next runs out.
func (a *Arena[T]) NextSlab() int64 { return Bytes[T](a.slabSize()) }

// Take returns an empty slice with room for n.
func (a *Arena[T]) Take(n int) []T {
	if cap(a.free) < n {
		a.free = Large[T](max(n, a.slabSize()))
	}
	s := a.free[:0:n]
	a.free = a.free[n:n]
	a.taken += n
	return s
}
