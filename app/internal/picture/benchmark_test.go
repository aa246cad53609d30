package picture

import (
	"fmt"
	"image/png"
	"io"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

var fullHD = render.Rect{W: 1920, H: 1080}

// benchmarkSpace times what a window does with a finished run, and a first still.
func benchmarkSpace(b *testing.B, run *timeline.Timeline) {
	var list render.List
	frame := func(p *Picture, v *view.View) {
		list.Reset(int(fullHD.W), int(fullHD.H), light.Paper)
		p.Draw(&list, fullHD, 1.5, run, v)
	}
	var p Picture
	each := func(name string, change func(v *view.View, round int)) {
		b.Run(name, func(b *testing.B) {
			v := finished(run)
			frame(&p, &v)
			for round := 0; b.Loop(); round++ {
				change(&v, round)
				frame(&p, &v)
			}
			b.ReportMetric(float64(len(p.space.block.queue)), "cells")
			b.ReportMetric(float64(list.Len()), "shapes")
		})
	}
	each("orbit", func(v *view.View, round int) { v.Camera.Yaw = float64(round%90 - 45) })
	each("cut", func(v *view.View, round int) { v.Style.CutAt = float64(round%40) / 200 })
	each("seek", func(v *view.View, round int) { v.Step = run.Len() * (1 + round%97) / 98 })
	b.Run("pick", func(b *testing.B) {
		for round := 0; b.Loop(); round++ {
			pixel := render.Point{X: float64(600 + round%700), Y: 500}
			p.Pick(pixel)
			p.NearestRow(pixel)
		}
	})
	b.Run("still", func(b *testing.B) {
		v := finished(run)
		v.Style.Fine = true
		for b.Loop() {
			frame(&Picture{}, &v)
			if err := png.Encode(io.Discard, render.Raster(&list, nil)); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkBunny(b *testing.B) {
	benchmarkSpace(b, fixture.Timeline(b, "bunny-full.xyz", engine.Options{}))
}

func BenchmarkCrowd(b *testing.B) {
	benchmarkSpace(b, fixture.Timeline(b, "uniform,n=1000000,d=3", engine.Options{}))
}

// BenchmarkPlane times frames of a large planar run, from the whole of it down to a few hundred cells.
func BenchmarkPlane(b *testing.B) {
	run := fixture.Timeline(b, "uniform,n=1000000", engine.Options{})
	var list render.List
	var p Picture
	for _, zoom := range []float64{1, 10, 100} {
		for name, step := range map[string]int{"middle": run.Len() / 2, "end": run.Len()} {
			b.Run(fmt.Sprintf("%s/zoom=%g", name, zoom), func(b *testing.B) {
				v := finished(run)
				v.Step, v.Camera.Radius = step, v.Camera.Radius/zoom
				frame := func() {
					list.Reset(int(fullHD.W), int(fullHD.H), light.Paper)
					p.Draw(&list, fullHD, 1.5, run, &v)
				}
				for frame(); len(p.memo.batches) < len(run.Nodes)/batchSize; {
					p.memo.indexMore()
				}
				for b.Loop() {
					frame()
				}
			})
		}
	}
}
