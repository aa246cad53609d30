package film

import (
	"image"
	"image/png"
	"io"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// BenchmarkPNGFrames compares a whole export with merely encoding the same
// images, as if that kept every core busy.
func BenchmarkPNGFrames(b *testing.B) {
	t := fixture.Timeline(b, "uniform,n=300", engine.Options{})
	v, job := view.New(t), Job{Output: filepath.Join(b.TempDir(), "%03d.png"), Seconds: 4}
	if err := job.Prepare(v.Style); err != nil {
		b.Fatal(err)
	}
	scene := Scene{Panes: pane.NewGroup(nil, t), View: v}
	p, _ := plan(scene, job)
	for b.Loop() {
		start := time.Now()
		frames, err := Export(b.Context(), scene, job)
		if err != nil {
			b.Fatal(err)
		}
		exporting, s := time.Since(start), painter{production: p}
		encoding := func(encode func(*image.RGBA)) (total time.Duration) {
			for frame := range frames {
				picture, start := s.raster(frame), time.Now()
				encode(picture)
				total += time.Since(start)
			}
			return total / time.Duration(runtime.GOMAXPROCS(0))
		}
		standard := png.Encoder{CompressionLevel: png.BestSpeed}
		b.ReportMetric(float64(frames)/exporting.Seconds(), "frames/s")
		own := encoding(func(picture *image.RGBA) { s.png.encode(picture, true) })
		b.ReportMetric(float64(own)/float64(exporting), "rate/own-encoder")
		library := encoding(func(picture *image.RGBA) { _ = standard.Encode(io.Discard, picture) })
		b.ReportMetric(float64(library)/float64(exporting), "rate/image-png")
	}
}
