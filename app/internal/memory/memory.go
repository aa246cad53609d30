// Package memory finds how much memory the process may really use.
package memory

import (
	"math"
	"runtime"
	"runtime/debug"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const (
	// usableRAM leaves a share of real memory for the program's code, for the
	// system, and for what is allocated between two checks of the budget.
	usableRAM = 0.85
	// usableAddresses is lower, since a large array needs its addresses in one
	// piece, and those of the arrays that it outgrew lie in the way.
	usableAddresses = 0.6
	// collectAt is the share of the budget from which the collector works harder.
	collectAt = 0.9
)

// Claim returns a budget for engine.Options.MaxBytes, or 0 if no limit is known.
// It tells the collector of it too. Call it once, as the process starts.
func Claim() int64 {
	ram := availableRAM()
	for _, provider := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem} {
		if limit, err := provider(); err == nil && limit > 0 {
			ram = min(ram, float64(limit))
		}
	}
	budget := usableRAM * ram
	if addresses := freeAddresses(); usableAddresses*addresses < budget {
		budget = usableAddresses * holdAddresses(min(addresses, ram))
	}
	if budget >= math.MaxInt64 {
		return 0
	}
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(collectAt*budget)))
	return int64(budget)
}

// arena is the unit in which Go's heap takes addresses from the system.
const arena = 64 << 20

// holdAddresses makes the heap take its addresses now, and returns how many it
// has. Later they would be gone: the C library takes an arena for each new thread.
// The memory is never touched, so it costs nothing.
func holdAddresses(free float64) float64 {
	// The heap already has what is left of its first arena.
	const alreadyHeld = arena / 2
	size := max(0, int(free/arena)) * arena
	runtime.KeepAlive(make([]byte, size))
	runtime.GC()
	return float64(size + alreadyHeld)
}
