package picture

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

var testArea = render.Rect{W: 640, H: 480}

func finished(t *timeline.Timeline) view.View {
	v := view.New(t)
	v.Step = t.Len()
	return v
}

func draw(t *timeline.Timeline, v view.View) (*Picture, *render.List) {
	var p Picture
	var list render.List
	list.Reset(int(testArea.W), int(testArea.H), light.Paper)
	p.Draw(&list, testArea, 1, t, &v)
	return &p, &list
}

func nearestNode(t *timeline.Timeline, at timeline.Place) (nearest int32) {
	for node := range int32(len(t.Nodes)) {
		if at.Distance(t.Place(node)) < at.Distance(t.Place(nearest)) {
			nearest = node
		}
	}
	return nearest
}

func TestAPointOfASliceBelongsToItsNearestVertex(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, slice := range map[string]view.Slice{
		"uniform,n=60": {}, "uniform,n=60,d=3": {Axes: []int{2, 0}, Shift: 0.2},
		"blobs": {Principal: true, Shift: -0.1}, "uniform,n=30,d=9": {}, "iris.csv": {},
	} {
		t.Run(name, func(t *testing.T) {
			run := fixture.Timeline(t, name, engine.Options{Flat: true})
			v := finished(run)
			v.Style.Slice = slice
			p, _ := draw(run, v)
			for range 400 {
				pixel := render.Point{X: testArea.W * random.Float64(), Y: testArea.H * random.Float64()}
				want := nearestNode(run, p.PlaceAt(pixel))
				if run.Nodes[want].Kind == engine.Cage {
					want = timeline.None
				}
				if got := p.CellAt(pixel); got != want {
					t.Fatalf("pixel %v is drawn in cell %d, and is nearest to %d", pixel, got, want)
				}
			}
		})
	}
}

func TestCellVolumesAddUp(t *testing.T) {
	for _, name := range []string{"uniform,n=80,d=3", "cubic", "blobs"} {
		run := fixture.Timeline(t, name, engine.Options{Flat: true})
		v := finished(run)
		v.Style.Slice.Axes = []int{0, 1, 2}
		p, _ := draw(run, v)
		// The cells, cut to a cube well inside the cage, must fill it.
		const half = 0.4
		total := 0.0
		for node := range int32(len(run.Nodes)) {
			if run.Nodes[node].Kind == engine.Cage || !p.cell.cutNow(node) {
				continue
			}
			for side := range 6 {
				var normal vec
				normal[side/2] = float64(2*(side%2) - 1)
				p.cell.polytope.Clip(normal[:], half-normal.dot(p.cell.anchor), int32(len(p.cell.walls)+side))
			}
			if p.cell.polytope.Len() == 0 {
				continue
			}
			apex := p.cell.anchor.plus(1, vec(p.cell.polytope.Corner(0)))
			p.cell.faces(func(_ int32, c []vec) {
				for i := 2; i < len(c); i++ {
					total += math.Abs(c[0].plus(-1, apex).dot(c[i-1].plus(-1, apex).cross(c[i].plus(-1, apex)))) / 6
				}
			})
		}
		if want := 8 * half * half * half; math.Abs(total-want) > 1e-9 {
			t.Errorf("%s: the volumes add up to %.12g, not %.12g", name, total, want)
		}
	}
}

func TestZoomStaysExactThroughThirtyOrders(t *testing.T) {
	run := fixture.Timeline(t, "geometric,n=104", engine.Options{})
	for _, row := range []int32{3, 40, 70, 101} {
		v := finished(run)
		v.Camera = view.Camera{Row: row, Offset: []float64{0, 0}, Radius: math.Ldexp(2, -int(row))}
		p, _ := draw(run, v)
		// The point before lies half a radius above, and the bisector between them is sharp to a pixel.
		if at := p.Screen(run.RowPlace(row - 1)); at != (render.Point{X: 320, Y: 120}) {
			t.Errorf("row %d is drawn at %v", row-1, at)
		}
		for y := 0.5; y < 480; y++ {
			pixel := render.Point{X: 331.5, Y: y}
			if got, want := p.CellAt(pixel), nearestNode(run, p.PlaceAt(pixel)); got != want {
				t.Fatalf("at radius %g, pixel %v is in cell %d, not %d", v.Camera.Radius, pixel, got, want)
			}
		}
	}
}

func TestADrillRepeatsTheRunsOwnSolve(t *testing.T) {
	for _, name := range []string{"ellipsoid", "uniform,n=4,d=3"} {
		run, drilled := fixture.Timeline(t, name, engine.Options{Solver: engine.Ellipsoid}), 0
		for step := 1; step <= run.Len() && drilled < 40; step++ {
			if e := run.Event(step); e.Type == engine.CornerSolved && !math.IsInf(run.Solves[e.B].Outradius, 1) {
				var p Picture
				v := view.New(run)
				v.Step = step
				v.Drill = &view.Drill{Node: e.A}
				drilled = drilled + 1
				p.Aim(testArea, run, &v)
				d := p.Drill()
				found, truth := d.Distances()
				if d.Solved != step || !slices.Equal(d.Corner, run.Corner(e.B)) || found < d.Factor*truth || d.Bound < truth {
					t.Fatalf("%s, step %d: the drill found %v, the run %v, and the true R is %g", name, step, d.Corner,
						run.Corner(e.B), truth)
				}
			}
		}
	}
}

func TestTheInputsDelaunayGraph(t *testing.T) {
	// A triangulation of n points with h on the hull has 3n - 3 - h edges.
	if edges := InputDelaunay(fixture.Source(t, "pair").Points); len(edges) != 3*7-3-5 {
		t.Errorf("%d edges", len(edges))
	}
	// Every pair across the two lines, and each neighbour along them.
	if edges := InputDelaunay(fixture.Source(t, "skew-lines,n=40").Points); len(edges) != 20*20+2*19 {
		t.Errorf("%d edges between skew lines", len(edges))
	}
}

func TestAFrameDoesNotDependOnEarlierOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var used Picture
	for _, name := range []string{"tour", "snap", "nested-3d", "blobs,n=20", "uniform,n=8,d=1", "uniform,n=1,d=3"} {
		run := fixture.Timeline(t, name, engine.Options{})
		for range 25 {
			v := view.New(run)
			v.Grain, v.Phase = timeline.Grains[random.IntN(3)], random.Float64()
			v.Step = run.Stop(v.Grain, random.IntN(run.Count(v.Grain)+1))
			v.Camera = story.Camera(run, &v, view.FollowAction, 1)
			fresh, want := draw(run, v)
			var got render.List
			got.Reset(want.Width, want.Height, want.Background)
			used.Draw(&got, testArea, 1, run, &v)
			if !slices.Equal(render.Raster(&got, nil).Pix, render.Raster(want, nil).Pix) || used.Caption() != fresh.Caption() {
				t.Fatalf("%s differs at step %d", name, v.Step)
			}
		}
	}
}
