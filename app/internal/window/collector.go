package window

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets garbage grow as large as all that is in use, and frames make it without
// end, so a long run would come to take twice its size. A timeline has few
// pointers, which makes collecting sooner cheap.
const (
	allowedGarbage = 128 << 20 // bytes
	usualPercent   = 100
	leastPercent   = 5
)

// collector keeps the garbage of a large heap near allowedGarbage, unless the user has set GOGC.
type collector struct {
	live    [1]metrics.Sample
	percent int
}

func (c *collector) tune() {
	if os.Getenv("GOGC") != "" {
		return
	}
	c.live[0].Name = "/gc/heap/live:bytes"
	metrics.Read(c.live[:])
	if percent := garbagePercent(c.live[0].Value.Uint64()); percent != c.percent {
		c.percent = percent
		debug.SetGCPercent(percent)
	}
}

func garbagePercent(live uint64) int {
	return int(max(leastPercent, usualPercent*allowedGarbage/max(live, allowedGarbage)))
}
