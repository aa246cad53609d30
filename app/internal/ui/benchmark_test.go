package ui

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wellspaced/app/internal/fixture"
	"wellspaced/render"
)

// against reports the median and the worst time of an action, as ratios to a budget.
func against(b *testing.B, budget time.Duration, action func()) {
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		action()
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2])/float64(budget), "median/budget")
	b.ReportMetric(float64(times[len(times)-1])/float64(budget), "worst/budget")
}

func BenchmarkHundredThousandPoints(b *testing.B) {
	u, random := newUser(b, "uniform,n=100000"), rand.New(rand.NewPCG(1, 1))
	b.Run("seek and draw in 50ms", func(b *testing.B) {
		against(b, 50*time.Millisecond, func() {
			u.work.lead().Player.Seek(random.IntN(u.run().Len()))
			u.Frame()
		})
	})
	whole := u.view().Camera
	for name, zoom := range map[string]float64{"whole": 1, "zoom 4": 4, "zoom 12": 12, "zoom 50": 50} {
		b.Run("frame in 8ms, "+name, func(b *testing.B) {
			u.work.lead().Player.Seek(u.run().Len() * 9 / 10)
			u.view().Camera = whole.WithRadius(whole.Radius / zoom)
			against(b, 8*time.Millisecond, func() { u.Frame() })
		})
	}
}

func BenchmarkDragAt200PointsInAFrame(b *testing.B) {
	u := newUser(b, "uniform,n=200")
	u.in.Pointer = u.aim().Screen(u.run().RowPlace(0))
	u.tick()
	u.in.Primary = true
	start, turn := u.in.Pointer, 0.0
	against(b, time.Second/60, func() {
		turn++
		u.in.Pointer = render.Point{X: start.X + 5 + float64(int(turn)%40), Y: start.Y}
		u.tick()
	})
	if !u.editor.unsaved {
		b.Fatal("no point was dragged")
	}
}

func BenchmarkOrbitingTheBunnyIn16ms(b *testing.B) {
	u := newUser(b, "bunny-full.xyz")
	for name, step := range map[string]int{"early": 3000, "refined": u.run().Len()} {
		b.Run(name, func(b *testing.B) {
			u.work.lead().Player.Seek(step)
			against(b, 16*time.Millisecond, func() {
				u.view().Camera.Yaw += 7
				u.Frame()
			})
		})
	}
}

// BenchmarkFirstFrame reports the time to it as a share of the whole run's.
func BenchmarkFirstFrame(b *testing.B) {
	for _, name := range []string{"uniform,n=200000", "bunny-full.xyz"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s, start := fixture.Source(b, name), time.Now()
				e, err := New(b.Context(), Start{Source: s})
				if err != nil {
					b.Fatal(err)
				}
				e.Update(Input{Width: 1280, Height: 720})
				e.Frame()
				first := time.Since(start)
				if err := e.work.doc.runs[0].Wait(); err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(first.Seconds()*1000, "ms")
				b.ReportMetric(float64(first)/float64(time.Since(start)), "first/whole")
			}
		})
	}
}
