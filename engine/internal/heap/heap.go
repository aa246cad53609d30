// Package heap measures the process's memory against a budget.
package heap

import (
	"runtime"
	"runtime/metrics"
)

// Needed returns what the process would hold with extra bytes more. It collects
// the garbage before it reports a figure above the budget.
func Needed(extra, budget int64) int64 {
	if needed := inUse() + extra; needed <= budget {
		return needed
	}
	runtime.GC()
	return inUse() + extra
}

func inUse() int64 {
	samples := [...]metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples[:])
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64() - samples[2].Value.Uint64())
}
