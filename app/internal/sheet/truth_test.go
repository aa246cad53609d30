package sheet_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

// eachRest exports some steps at which an insertion has ended, and the graph is whole.
func eachRest(
	t *testing.T, options engine.Options, adjust func(v *view.View), check func(*timeline.Timeline, int, exported),
) {
	options.Flat = true
	for _, name := range []string{"pair", "uniform,n=14,seed=5"} {
		run := fixture.Timeline(t, name, options)
		panes := pane.NewGroup(nil, run)
		for units := 3; units <= run.Count(timeline.ByInsertion); units += 2 {
			v := view.New(run)
			v.Step, v.Style.Shown = run.Stop(timeline.ByInsertion, units), v.Style.Shown.With(view.Action, false)
			adjust(&v)
			check(run, v.Step, export(t, panes, v))
		}
	}
}

func isAmber(c render.Colour) bool { return c.R > c.B }

func TestACellHasItsTrueShapeAndTheColourOfItsTrueAspect(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 1)), map[string]int{}
	for _, isDark := range []bool{false, true} {
		adjust := func(v *view.View) { v.Style.Dark, v.Style.Shown = isDark, view.Parts{view.CellFills} }
		eachRest(t, engine.Options{}, adjust, func(run *timeline.Timeline, step int, e exported) {
			d, tau := diagramAt(run, step), run.Settings.Tau
			for range 30 {
				pixel := xy{X: e.area.W * random.Float64(), Y: e.area.H * random.Float64()}
				owner := d.nearest(e.place(pixel))
				if owner.isCage {
					continue
				}
				polygon, _ := e.PolygonAt(pixel)
				for _, c := range d.corners(owner) {
					isThere := func(at xy) bool { return gap(at, e.pixel(c.at)) < 0.1 }
					if e.area.Contains(e.pixel(c.at)) && !slices.ContainsFunc(polygon.Points, isThere) {
						t.Fatalf("step %d: the polygon at %v lacks a corner of cell %d", step, pixel, owner.id)
					}
				}
				aspect, got := d.aspect(owner), polygon.Colour
				want := picture.ThemeOf(isDark).Shade(aspect, tau)
				if isAmber(got) != (aspect > tau) || math.Abs(float64(got.G)-float64(want.G)) > 1 {
					t.Fatalf("step %d: cell %d has aspect %g, and the colour %v", step, owner.id, aspect, got)
				}
				seen[fmt.Sprint("bad: ", aspect > tau)]++
			}
		})
	}
	if seen["bad: true"] < 20 || seen["bad: false"] < 20 {
		t.Errorf("too few cells of one kind were tried: %v", seen)
	}
}

func TestADelaunayEdgeIsSolidAndAnyOtherIsDashed(t *testing.T) {
	const shortest = 30 // pixels, under which a line has too few dashes to tell
	solid, dashed := 0, 0
	adjust := func(v *view.View) { v.Style.Shown = view.Parts{view.Edges} }
	eachRest(t, engine.Options{Paper: true}, adjust, func(run *timeline.Timeline, step int, e exported) {
		d := diagramAt(run, step)
		for _, a := range d {
			corners, joined := d.corners(a), run.Neighbours(a.node, step, nil)
			for _, b := range d {
				from, to := e.pixel(a.at), e.pixel(b.at)
				if a.isCage || gap(from, to) < shortest || !e.area.Contains(from) || !e.area.Contains(to) {
					continue
				}
				total, longest := e.Coverage(from, to)
				switch length := wall(corners, b); {
				case length > 1e-6:
					solid++
					if longest < 0.99 {
						t.Fatalf("step %d: the Delaunay edge %d–%d is not solid", step, a.id, b.id)
					}
				case !slices.Contains(joined, b.node):
					if total > 0.3 {
						t.Fatalf("step %d: %d–%d is drawn, and is no edge", step, a.id, b.id)
					}
				case !slices.ContainsFunc(corners, func(c corner) bool { return slices.Contains(c.meets[:], b) }):
					dashed++
					if longest > 0.5 || total < 0.3 {
						t.Fatalf("step %d: the extra edge %d–%d is not dashed", step, a.id, b.id)
					}
				}
			}
		}
	})
	if solid < 100 || dashed < 100 {
		t.Errorf("only %d solid and %d dashed edges were tried", solid, dashed)
	}
}

func TestTheOverlaysDrawTrueCircles(t *testing.T) {
	const smallest = 4 // pixels
	tried := 0
	adjust := func(v *view.View) { v.Style.Shown = view.Parts{view.Vertices, "inballs", "circles"} }
	eachRest(t, engine.Options{}, adjust, func(run *timeline.Timeline, step int, e exported) {
		d := diagramAt(run, step)
		check := func(what string, of site, centre xy, radius float64) {
			tried++
			if radius*e.zoom > smallest && !e.HasCircle(e.pixel(centre), radius*e.zoom) {
				t.Fatalf("step %d: %s of %d is not drawn", step, what, of.id)
			}
		}
		for _, s := range d {
			if s.isCage || !e.area.Contains(e.pixel(s.at)) {
				continue
			}
			check("the inball", s, s.at, d.inradius(s))
			for _, c := range d.corners(s) {
				if !c.meets[0].isCage && !c.meets[1].isCage {
					check("an empty circle", s, c.at, gap(c.at, s.at))
				}
			}
		}
	})
	if tried < 200 {
		t.Errorf("only %d circles were tried", tried)
	}
}

func TestAFeatureSizeContourKeepsItsLevel(t *testing.T) {
	run := fixture.Timeline(t, "pair", engine.Options{})
	v := view.New(run)
	v.Step, v.Style.Shown = run.Len(), view.Parts{"lfs"}
	e, tried := export(t, pane.NewGroup(nil, run), v), 0
	for _, s := range e.Shapes {
		if s.IsFilled || s.Colour != picture.ThemeOf(false).Contrast {
			continue
		}
		var distances []float64
		for row := range int32(run.Input.Len()) {
			distances = append(distances, gap(plain(run.RowPlace(row)), e.place(s.Points[0])))
		}
		slices.Sort(distances)
		// The contours come from a grid of 9 pixels, which rounds their corners.
		level := math.Exp2(math.Round(math.Log2(distances[1])))
		tried++
		if math.Abs(distances[1]-level)*e.zoom > 5 {
			t.Fatalf("a contour passes %v, where the feature size is %g", s.Points[0], distances[1])
		}
	}
	if tried < 100 {
		t.Errorf("only %d pieces of contour were drawn", tried)
	}
}

func TestEachPaneCountsWhatItsRunHas(t *testing.T) {
	versus, _ := variant.Parse("order=greedy")
	inOrder := fixture.Timeline(t, "uniform,n=12", engine.Options{InputOrder: true})
	panes := pane.NewGroup(versus, inOrder, fixture.Timeline(t, "uniform,n=12", engine.Options{Flat: true}))
	for step := 60; step <= inOrder.Len(); step += 37 {
		v := view.New(inOrder)
		v.Step, v.Grain = step, timeline.ByEvent
		prose := export(t, panes, v).Prose()
		for i, p := range panes.Panes() {
			d := diagramAt(p.Run, p.View.Step)
			ends := 0
			walked := 0
			for _, s := range d {
				ends += len(p.Run.Neighbours(s.node, p.View.Step, nil))
			}
			for at := 1; at <= p.View.Step; at++ {
				if p.Run.Event(at).Type == engine.WalkStep {
					walked++
				}
			}
			want := fmt.Sprintf("%s order %s %s %s", []string{"File", "Greedy"}[i], words.Count(len(d), "vertex", "vertices"),
				words.Count(ends/2, "edge", "edges"), words.Count(walked, "walk step", "walk steps"))
			// The edges of a snapped vertex outlive it by a few events.
			e := p.Run.Event(p.View.Step)
			if e.Type != engine.Snap && e.Test != engine.Deleted && !strings.Contains(prose, want) {
				t.Fatalf("step %d lacks %q: %s", step, want, prose)
			}
		}
	}
}

func TestTheScaleBarIsAsLongAsItSays(t *testing.T) {
	run := fixture.Timeline(t, "pair", engine.Options{})
	for _, radius := range []float64{0.003, 0.7, 40} {
		v := view.New(run)
		v.Camera.Radius, v.Style.Shown = radius, view.Parts{view.Legend}
		e := export(t, pane.NewGroup(nil, run), v)
		bar := e.Shapes[slices.IndexFunc(e.Shapes, func(s fixture.Shape) bool { return len(s.Points) == 4 && !s.IsFilled })]
		want := words.Number(gap(bar.Points[1], bar.Points[2]) / e.zoom)
		isLabel := func(text fixture.Text) bool { return text.Words == want && text.GapTo(bar.Points[1]) < 20 }
		if !slices.ContainsFunc(e.Texts, isLabel) {
			t.Errorf("the bar is %s long: %s", want, e.Prose())
		}
	}
}

func TestAChartEndsAtTheTrueCount(t *testing.T) {
	run := fixture.Timeline(t, "uniform,n=30", engine.Options{Flat: true})
	v := view.New(run)
	v.Step, v.Style.Figure = run.Len(), "vertices"
	e := export(t, pane.NewGroup(nil, run), v)
	heightOf := func(tick string) float64 {
		return e.Texts[slices.IndexFunc(e.Texts, func(text fixture.Text) bool { return text.Words == tick })].Box.Centre().Y
	}
	end := e.Shapes[slices.IndexFunc(e.Shapes, func(s fixture.Shape) bool { return s.Radius > 0 })].Points[0]
	plotted := 40 * (heightOf("0") - end.Y) / (heightOf("0") - heightOf("40"))
	if want := float64(len(diagramAt(run, v.Step))); math.Abs(plotted-want) > 0.5 {
		t.Errorf("the line ends at %g by its axis, and there are %g vertices", plotted, want)
	}
}
