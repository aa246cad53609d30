//go:build unix

package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"wellspaced/engine"
)

// findSmallestTau goes down from the default, taking a fifth off τ-2 each time,
// until 200 uniform points take over a minute.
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
			tau, start := math.Round(100*(2+gap))/100, time.Now()
			ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
			result, err := engine.Run(ctx, points, engine.Options{Tau: tau, MaxVertices: 10_000_000})
			if cancel(); err != nil {
				break
			}
			best = fmt.Sprintf("%.3g | %d | %.1f s", tau, len(result.Vertices), time.Since(start).Seconds())
		}
		fmt.Printf("| %d | %g | %s |\n", dim, settings.Tau, best)
	}
}
