// Package vec holds the few vector operations that the engine needs.
//
// Products are wrapped in float64(), here and throughout the engine, because Go
// may otherwise fuse a multiply and an add on some processors, and a run must
// give the same bits everywhere.
package vec

import "math"

// Dot returns the inner product of a and the first len(a) entries of b.
func Dot(a, b []float64) float64 {
	b = b[:len(a)]
	sum := 0.0
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

// Norm returns the Euclidean length of a.
func Norm(a []float64) float64 { return math.Sqrt(Dot(a, a)) }

// Dist2 returns the squared distance between a and b.
func Dist2(a, b []float64) float64 {
	b = b[:len(a)]
	sum := 0.0
	for i, x := range a {
		gap := x - b[i]
		sum += float64(gap * gap)
	}
	return sum
}

// AddScaled adds factor times a to dst.
func AddScaled(dst []float64, factor float64, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] += float64(factor * a[i])
	}
}

// Scale multiplies dst by factor.
func Scale(dst []float64, factor float64) {
	for i := range dst {
		dst[i] *= factor
	}
}

// Resize returns a slice of length n, reusing the storage of s where it can.
// The contents are unspecified.
func Resize[T ~float64 | ~int32 | ~uint64 | ~bool](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/2)
	}
	return s[:n]
}
