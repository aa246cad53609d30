// Package chunks spreads a loop over the processors, with a result that does not depend on their number.
package chunks

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Size is the length of a chunk: enough work to hide its cost, and little enough to stop promptly.
const Size = 1024

// Map calls work on each chunk of the range from start to end, and returns the results in order.
// Once the context ends, the chunks not yet begun give the zero value.
func Map[T any](ctx context.Context, start, end int, work func(from, to int) T) []T {
	results := make([]T, (end-start+Size-1)/Size)
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(results)) {
		workers.Go(func() {
			for ctx.Err() == nil {
				i := int(taken.Add(1)) - 1
				if i >= len(results) {
					return
				}
				from := start + i*Size
				results[i] = work(from, min(from+Size, end))
			}
		})
	}
	workers.Wait()
	return results
}

// batch is how many chunks run between two looks at the results.
const batch = 16

// While works through the range from 0 to n, and hands each result in order to merge until that returns false.
// The two never run at once, so work may read what merge writes.
func While[T any](ctx context.Context, n int, work func(from, to int) T, merge func(T) bool) {
	for start := 0; start < n; start += batch * Size {
		for _, result := range Map(ctx, start, min(start+batch*Size, n), work) {
			if ctx.Err() != nil || !merge(result) {
				return
			}
		}
	}
}
