package timeline_test

import (
	"runtime"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/engine"
)

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkRecording reports what a finished timeline holds, room that it has reserved included.
func BenchmarkRecording(b *testing.B) {
	for _, scene := range []string{"uniform,n=200", "uniform,n=100000", "uniform,n=100000,d=3"} {
		b.Run(scene, func(b *testing.B) {
			run := fixture.Timeline(b, "pair", engine.Options{})
			before := liveBytes()
			for b.Loop() {
				run = fixture.Timeline(b, scene, engine.Options{})
			}
			b.ReportMetric((liveBytes()-before)/float64(run.Input.Len()), "B/point")
			b.ReportMetric(float64(run.Len())/float64(run.Input.Len()), "events/point")
		})
	}
}
