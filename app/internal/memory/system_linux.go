package memory

import (
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
)

// kilobytes returns a line of a file in /proc, in bytes, or otherwise if it has none.
func kilobytes(path, name string, otherwise float64) float64 {
	text, _ := os.ReadFile(path) // an unreadable file has no such line
	_, rest, _ := strings.Cut(string(text), name+":")
	number, _, _ := strings.Cut(rest, "kB")
	if n, err := strconv.ParseFloat(strings.TrimSpace(number), 64); err == nil {
		return 1024 * n
	}
	return otherwise
}

func availableRAM() float64 {
	return kilobytes("/proc/meminfo", "MemAvailable", math.Inf(1)) + kilobytes("/proc/meminfo", "SwapFree", 0)
}

// freeAddresses returns what ulimit -v and ulimit -d leave for the heap.
func freeAddresses() float64 {
	// Threads are still to start, and each needs a stack. One may be starting now,
	// and be about to take an arena.
	const stack, spareThreads = 8 << 20, 6
	forThreads := float64(arena + stack*(runtime.GOMAXPROCS(0)+spareThreads))
	free := math.Inf(1)
	for resource, used := range map[int]string{syscall.RLIMIT_AS: "VmSize", syscall.RLIMIT_DATA: "VmData"} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			free = min(free, float64(limit.Cur)-kilobytes("/proc/self/status", used, 0)-forThreads)
		}
	}
	return free
}
