package window

import (
	"runtime"
	"runtime/debug"
	"testing"
)

func TestOnlyALargeHeapIsCollectedSooner(t *testing.T) {
	t.Setenv("GOGC", "")
	defer debug.SetGCPercent(debug.SetGCPercent(usualPercent))
	var c collector
	headroom := func() uint64 {
		runtime.GC()
		c.tune()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.NextGC - stats.HeapAlloc
	}
	large := make([]byte, 4*allowedGarbage) // it is never touched, so it costs nothing
	if got := headroom(); got < allowedGarbage/2 || got > allowedGarbage*5/4 {
		t.Errorf("a large heap may make %d bytes of garbage", got)
	}
	runtime.KeepAlive(large)
	headroom()
	if percent := debug.SetGCPercent(usualPercent); percent != usualPercent {
		t.Errorf("a small heap is collected at %d%%", percent)
	}
}
