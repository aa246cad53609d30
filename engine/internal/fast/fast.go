// Package fast holds what depends on the processor or the system. Each function
// has a portable form that gives the same bits, so none can change a result.
package fast

import (
	"math"
	"unsafe"
)

// Lanes is the multiple that the length of a Combine must have.
const Lanes = 8

// Combine sets out to the sum of one or more columns times their weights. The
// columns are interleaved: Lanes entries of the first, then of the second, and so on.
func Combine(out, columns, weights []float64) {
	if len(out)%Lanes != 0 || len(weights) == 0 || len(columns) < len(out)*len(weights) {
		panic("fast: the columns do not fit")
	}
	if len(out) > 0 {
		combine(out, columns, weights)
	}
}

func combinePortably(out, columns, weights []float64) {
	clear(out)
	for ; len(out) > 0; out = out[Lanes:] {
		for _, weight := range weights {
			for i, x := range columns[:Lanes] {
				out[i] += float64(weight * x)
			}
			columns = columns[Lanes:]
		}
	}
}

// Highest returns the first of the largest values, or -1 if none is above the limit.
func Highest(values []float64, limit float64) (index int, value float64) {
	if len(values) == 0 || len(values)%Lanes != 0 {
		return highestPortably(values, limit)
	}
	return highest(values, limit)
}

func highestPortably(values []float64, limit float64) (index int, value float64) {
	index = -1
	for i, x := range values {
		if x > limit {
			index, limit = i, x
		}
	}
	return index, limit
}

// MaxPlanes is the most that Worst can tell apart.
const MaxPlanes = 1 << 20

// Worst returns the plane that x breaks most, and by how much, which is negative
// if it breaks none. The planes come in blocks of Lanes, laid out as for Combine:
// a column for each axis of their normals, then one of their levels.
//
// Each excess carries its plane's index in its last bits, so that one maximum
// finds both. That leaves it a relative error of 2⁻³².
func Worst(blocks, x []float64) (index int, excess float64) {
	if len(blocks) < Lanes*(len(x)+1) || len(x) == 0 {
		return -1, math.Inf(-1)
	}
	tagged := math.Float64bits(worst(blocks, x))
	return int(tagged % MaxPlanes), math.Float64frombits(tagged &^ (MaxPlanes - 1))
}

func worstPortably(blocks, x []float64) float64 {
	most, size := -math.MaxFloat64, Lanes*(len(x)+1)
	for first := 0; len(blocks) >= size; first += Lanes {
		for lane := range Lanes {
			sum := float64(x[0]*blocks[lane]) - blocks[len(x)*Lanes+lane]
			for k := 1; k < len(x); k++ {
				sum += float64(x[k] * blocks[k*Lanes+lane])
			}
			tagged := math.Float64frombits(math.Float64bits(sum)&^(MaxPlanes-1) | uint64(first+lane)%MaxPlanes)
			if tagged > most {
				most = tagged
			}
		}
		blocks = blocks[size:]
	}
	return most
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
