package picture

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

func TestTheIndexAgreesWithAScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range []string{"uniform,n=200,d=3", "nested", "cubic,n=4", "blobs,n=20", "uniform,n=9,d=1", "ulp"} {
		run := fixture.Timeline(t, name, engine.Options{})
		for round := range 6 {
			v := finished(run)
			v.Camera.Yaw, v.Camera.Radius = 360*random.Float64(), v.Camera.Radius/float64(1+round*round)
			p, _ := draw(run, v)
			var pixels []render.Point
			var inView, sampled []int32
			for row := range int32(run.Input.Len()) {
				pixels = append(pixels, p.Screen(run.RowPlace(row)))
				if testArea.Contains(pixels[row]) {
					inView = append(inView, row)
				}
			}
			p.sampleInput(func(row, _ int32, _ render.Point, _, _, _, _ float64) {
				sampled = append(sampled, row)
			})
			slices.Sort(sampled)
			if !slices.Equal(sampled, inView) {
				t.Fatalf("%s: the index finds %d points in view, and a scan %d", name, len(sampled), len(inView))
			}
			for range 20 {
				pixel, want := centralPixel(random), math.Inf(1)
				for _, at := range pixels {
					if distance(at, pixel) < want {
						want = distance(at, pixel)
					}
				}
				if row, _ := p.NearestRow(pixel); math.Abs(distance(pixels[row], pixel)-want) > 0.05 {
					t.Fatalf("%s: row %d is not the nearest to %v", name, row, pixel)
				}
				size, _ := story.FeatureSize(run, p.PlaceAt(pixel), run.Len())
				if got := p.featureSize(p.PlaceAt(pixel)); math.Abs(got-size) > 1e-12*size {
					t.Fatalf("%s: the feature size is %g, not %g", name, size, got)
				}
			}
		}
	}
}

func TestCopiesOfAPointCountOnce(t *testing.T) {
	points := engine.Points{Dim: 1, Coords: append(make([]float64, 5000), 7, 3, 3)}
	found := newIndex(points).nearest(timeline.Place{Base: []float64{1}}, make([]neighbour, 4))
	var squares []float64
	for _, n := range found {
		squares = append(squares, n.squared)
	}
	if !slices.Equal(squares, []float64{1, 4, 36}) {
		t.Errorf("the squared distances are %v", squares)
	}
}

func TestBatchesFindTheNodesThatAScanDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	run := fixture.Timeline(t, "uniform,n=22000", engine.Options{})
	indexed := memo{of: run}
	for range 3 {
		indexed.indexMore()
	}
	if len(indexed.batches) < 2 {
		t.Fatalf("only %d batches were made", len(indexed.batches))
	}
	for range 300 {
		spot, half := run.Sketch.Spots[random.IntN(len(run.Nodes))], float32(math.Pow(10, 1-5*random.Float64()))
		w, nodes := window{spot.X, spot.Y, 1.7 * half, half}, len(run.Nodes)-random.IntN(batchSize)
		crowd, tiny := random.IntN(400), half*float32(random.Float64())/10
		var want []int32
		for node, other := range run.Sketch.Spots[:nodes] {
			if w.meets(other) && (len(want) < crowd || other.Reach > tiny) {
				want = append(want, int32(node))
			}
		}
		if got := indexed.nodesIn(w, nodes, crowd, tiny, nil); !slices.Equal(got, want) {
			t.Fatalf("in %+v the batches find %d nodes, and a scan %d", w, len(got), len(want))
		}
	}
}
