//go:build unix

package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"wellspaced/engine"
)

// patience is the CPU time that a trial may take, in seconds.
const patience = 5

// findSmallestTau goes down from the default, taking a fifth off τ-2 each time,
// until 200 uniform points take too long.
func findSmallestTau(only []string) {
	fmt.Println("| d | Default τ | Smallest τ | Vertices | Time |\n|---|---|---|---|---|")
	for dim := 2; dim <= 16; dim++ {
		if len(only) > 0 && !slices.Contains(only, strconv.Itoa(dim)) {
			continue
		}
		points := uniform(200, dim)
		settings, err := engine.Options{}.Resolve(points)
		check(err)
		best := "none | |"
		for gap := settings.Tau - 2; gap > 0.01; gap *= 0.8 {
			tau, start := math.Round(100*(2+gap))/100, cpuSeconds()
			result, err := runWithin(patience, points, tau)
			if err != nil {
				break
			}
			best = fmt.Sprintf("%.3g | %d | %.1f s", tau, len(result.Vertices), cpuSeconds()-start)
		}
		fmt.Printf("| %d | %g | %s |\n", dim, settings.Tau, best)
	}
}

func runWithin(seconds float64, points engine.Points, tau float64) (*engine.Result, error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	deadline := cpuSeconds() + seconds
	stopIfLate := func(_, vertices int) {
		if vertices%64 == 0 && cpuSeconds() > deadline {
			cancel()
		}
	}
	return engine.Run(ctx, points, engine.Options{Tau: tau, MaxVertices: 10_000_000, Progress: stopIfLate})
}
