package window

import (
	"math/rand/v2"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/ui"
)

func usage(b *testing.B) (processor time.Duration, peakBytes float64) {
	var u syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &u); err != nil {
		b.Fatal(err)
	}
	return time.Duration(u.Utime.Nano() + u.Stime.Nano()), 1024 * float64(u.Maxrss)
}

// BenchmarkMillionPointsInSpace does all that a window does but talk to the graphics card. It opens the
// points, then drags along the timeline. Run it alone, since the peak of memory is the whole process's.
func BenchmarkMillionPointsInSpace(b *testing.B) {
	const memoryBudget, seekBudget = 3e9, 50 * time.Millisecond
	e, err := ui.New(b.Context(), ui.Start{Source: fixture.Source(b, "uniform,n=1000000,d=3"), Paused: true})
	if err != nil {
		b.Fatal(err)
	}
	in := ui.Input{Width: 1280, Height: 720, Seconds: 1.0 / 60}
	var c collector
	frame := func() (texts []string) {
		c.tune()
		e.Update(in)
		return e.Frame().Texts()
	}
	for strings.Contains(strings.Join(frame(), " "), "refining, ") {
		time.Sleep(time.Second)
	}
	middle, found := e.Locate("timeline")
	if !found {
		b.Fatal("there is no timeline to drag")
	}
	in.Pointer, in.Primary = middle, true
	frame()

	random := rand.New(rand.NewPCG(1, 1))
	var walls, processors []time.Duration
	for b.Loop() {
		title := e.Title()
		in.Pointer.X = middle.X * (0.05 + 1.9*random.Float64())
		start := time.Now()
		before, _ := usage(b)
		frame()
		after, _ := usage(b)
		walls, processors = append(walls, time.Since(start)), append(processors, after-before)
		if e.Title() == title {
			b.Fatal("it did not move from ", title)
		}
	}
	for name, times := range map[string][]time.Duration{"seek": walls, "seek-cpu": processors} {
		slices.Sort(times)
		b.ReportMetric(float64(times[len(times)/2])/float64(seekBudget), "median-"+name+"/50ms")
		b.ReportMetric(float64(times[len(times)-1])/float64(seekBudget), "worst-"+name+"/50ms")
	}
	_, peak := usage(b)
	b.ReportMetric(peak/memoryBudget, "peak/3GB")
}
