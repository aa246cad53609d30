package engine

import (
	"unsafe"

	"wellspaced/engine/internal/fast"
	"wellspaced/engine/internal/heap"
)

// byteBudget is [Options].MaxBytes. Zero allows anything.
type byteBudget int64

func (b byteBudget) fits(extra int64) bool { return b == 0 || heap.Needed(extra, int64(b)) <= int64(b) }

// claim comes before every large allocation. Those lie deep within an insertion,
// so a refusal is a panic, which recoverRefusal turns into Run's error.
func (b byteBudget) claim(extra int64) {
	if !b.fits(extra) {
		panic(&MemoryError{MaxBytes: int64(b)})
	}
}

func (r *refiner) recoverRefusal(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *MemoryError:
		cause.Inserted, cause.Vertices = r.stats.Inputs, int(r.vertices)
		*err = cause
	default:
		panic(cause)
	}
}

func bytesOf[T any](count int) int64 {
	var element T
	return int64(count) * int64(unsafe.Sizeof(element))
}

// extend returns s with so many more elements, which are zero. Nothing may have shortened s.
func extend[T comparable](s []T, more int, budget byteBudget) []T {
	if len(s)+more > cap(s) {
		capacity := len(s) + more + len(s)/2
		budget.claim(bytesOf[T](capacity))
		s = append(fast.Large[T](capacity), s...)
	}
	return s[:len(s)+more]
}

// orderBytes bounds what the insertion order holds: a copy of the points, their
// tree or set, and a few numbers for each.
func orderBytes(points Points, asListed bool) int64 {
	perPoint := 12*points.Dim + 28
	if asListed {
		perPoint += 64
	}
	return int64(perPoint) * int64(points.Len())
}

// resultBytes bounds what collect and flatten allocate, for a graph with so many edges.
func (r *refiner) resultBytes(edges int) int64 {
	if len(r.layers) > 1 {
		edges *= 3 // each is listed again in the flattened graph, and a child's once more on the way
	}
	return bytesOf[Edge](edges) + bytesOf[Vertex](len(r.nodes)) + bytesOf[float64]((r.dim+3)*len(r.nodes))
}
