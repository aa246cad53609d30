package pages

import (
	"runtime"
	"runtime/metrics"
)

// Budget is the most bytes that the whole process may hold. Zero allows anything.
type Budget int64

// Allows reports whether there is room for more, once any garbage has been collected.
func (b Budget) Allows(bytes int64) bool {
	fits := func() bool { return b == 0 || Held()+bytes <= int64(b) }
	if fits() {
		return true
	}
	runtime.GC()
	return fits()
}

// Held returns the bytes that the process has taken and cannot use again.
func Held() int64 {
	const classes = "/memory/classes/"
	s := []metrics.Sample{
		{Name: classes + "total:bytes"}, {Name: classes + "heap/free:bytes"}, {Name: classes + "heap/released:bytes"},
	}
	metrics.Read(s)
	return int64(s[0].Value.Uint64() - s[1].Value.Uint64() - s[2].Value.Uint64())
}

// Extend makes room for more elements, and reports whether the budget allows it.
// A small array is left for append to grow.
func Extend[T any](s *[]T, more int, budget Budget) bool {
	const small = 1 << 20 // bytes
	if len(*s)+more <= cap(*s) || Bytes[T](len(*s)) < small {
		return true
	}
	capacity := len(*s) + len(*s)/2 + more
	if !budget.Allows(Bytes[T](capacity)) {
		return false
	}
	*s = append(Large[T](capacity), *s...)
	return true
}
