package ui

import (
	"flag"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

var actionCount = flag.Int("actions", 400, "how many random actions TestRandomInput takes on each scene")

func TestSteppingBackRetracesEveryGrain(t *testing.T) {
	u := newUser(t, "ellipsoid")
	for key, steps := range map[string]int{"1": 10, "2": 10, "3": 40, "4": 40} {
		u.press("Home", key)
		var titles []string
		for range steps {
			titles = append(titles, u.Title())
			u.press("PageDown")
		}
		if (u.view().Drill != nil) != (key == "4") || len(slices.Compact(slices.Clone(titles))) != len(titles) {
			t.Errorf("grain %s went through %q", key, titles)
		}
		for _, want := range slices.Backward(titles) {
			u.press("Left")
			if u.Title() != want {
				t.Fatalf("grain %s: back at %q, want %q", key, u.Title(), want)
			}
		}
	}
}

func TestAPausedWindowDoesNoDrawing(t *testing.T) {
	u := newUser(t, "tour")
	u.click("play")
	u.until("it has played", func() bool { return u.view().Step > 50 })
	u.press("Space")
	u.settle()
	for range 100 {
		if u.tick() {
			t.Fatal("it drew")
		}
	}
}

func TestBreakpointsStopAtFullSpeed(t *testing.T) {
	u := newUser(t, "snap")
	u.click("What if")
	u.click("snap")
	u.press(slices.Repeat([]string{"Up"}, 12)...)
	for _, want := range u.run().Marks[:2] {
		u.press("Space")
		u.until("it stops", func() bool { return !u.work.lead().Player.Playing })
		if u.view().Step != int(want) {
			t.Fatalf("stopped at %d, want %d", u.view().Step, want)
		}
	}
	u.press("g")
	u.enter("vertex 30")
	if e := u.run().Event(u.view().Step); u.run().Nodes[e.A].ID != 30 || int(u.run().Nodes[e.A].Born) != u.view().Step {
		t.Errorf("went to %+v, and not to the birth of vertex 30", e)
	}
}

func TestEditingUndoingAndSaving(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, "pair")
	u.press("End")
	u.settle()
	original, from := u.run().Input, u.aim().Screen(u.run().RowPlace(1))
	to := render.Point{X: from.X + 60, Y: from.Y - 45}
	u.drag(from, render.Point{X: from.X + 20, Y: from.Y}, to)
	u.settle()
	at := u.aim().Screen(u.run().RowPlace(1))
	if math.Hypot(at.X-to.X, at.Y-to.Y) > 1e-6 || u.view().Step != u.run().Len() || !u.run().Done() {
		t.Fatalf("the point is at %v, not %v, at step %d", at, to, u.view().Step)
	}
	u.drag(render.Point{X: 200, Y: 150})
	u.drag(render.Point{X: 200, Y: 150})
	u.settle()
	if u.run().Input.Len() != 8 {
		t.Fatalf("a double click left %d points", u.run().Input.Len())
	}
	u.press("Delete", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
	u.settle()
	if !slices.Equal(u.run().Input.Coords, original.Coords) {
		t.Fatalf("undoing left %v", u.run().Input)
	}
	u.press("Ctrl+Y")
	u.in.Close = true
	u.tick()
	u.click("Cancel")
	u.press("Ctrl+Q", "Enter")
	u.enter("nowhere/points.csv")
	if u.Quit {
		t.Fatal("it closed with the edits unsaved")
	}
	u.press("Ctrl+A")
	u.enter("points.csv")
	if saved, err := os.ReadFile("points.csv"); err != nil || strings.Count(string(saved), "\n") != 8 || !u.Quit {
		t.Fatalf("saved %q, %v", saved, err)
	}
}

func TestANewOptionCancelsAStaleRun(t *testing.T) {
	u := newUser(t, "uniform,n=3000")
	u.click("What if")
	u.click("ellipsoid")
	stale := u.work.next
	u.click("exact")
	u.click("τ value")
	u.enter("2")
	u.sees("above 2")
	u.press("Ctrl+A")
	u.enter("9")
	u.settle()
	if !stale.wasCutShort() || u.run().Settings.Tau != 9 || u.run().Settings.Solver != engine.Exact {
		t.Errorf("the stale run ended whole, or the last has %+v", u.run().Settings)
	}
}

func TestAClickOutlastsTheArrivalOfARun(t *testing.T) {
	u := newUser(t, "pair")
	u.click("What if")
	u.in.Pointer, _ = u.Locate("τ value")
	u.in.Primary = true
	u.tick()
	u.dialogs.check(u.work.change(func(s *setup) { s.options.Tau = 9 }))
	u.until("it has arrived", func() bool { return u.work.next == nil })
	u.in.Primary = false
	u.tick()
	if !u.dialogs.isOpen() {
		t.Error("the click was lost")
	}
}

func TestABadFileLeavesTheSceneAndAGoodOneOpens(t *testing.T) {
	u := newUser(t, "pair")
	drop := func(text string) {
		u.Drop("dropped.csv", func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil })
	}
	drop("1,2\n3,x\n5,6\n")
	u.until("it complains", func() bool { return u.dialogs.isOpen() })
	u.sees("line 2, column 2")
	u.sees("pair")
	u.press("Escape")
	drop("0,0\n5,1\n2,7\n2,7.000000000000001\n")
	u.until("it opens", func() bool { return u.work.doc.name() == "dropped.csv" })
	u.click("Findings")
	u.until("it has findings", func() bool { return u.shows("near duplicates") })
	u.click("near-duplicates")
	u.settle()
	a, b := u.aim().Screen(u.run().RowPlace(2)), u.aim().Screen(u.run().RowPlace(3))
	if !u.work.lead().Area.Contains(a) || !u.work.lead().Area.Contains(b) || math.Abs(a.Y-b.Y) < 100 ||
		u.view().Step < int(max(u.run().Placed[2], u.run().Placed[3])) {
		t.Errorf("the pair is at %v and %v, at step %d", a, b, u.view().Step)
	}
}

func TestARunawayOpensAtItsEnd(t *testing.T) {
	s := fixture.Source(t, "nested,gap=1e20")
	s.Options = engine.Options{Flat: true, MaxVertices: 300}
	u := newUser(t, "pair")
	if err := u.work.open(opening{source: s, playing: true}); err != nil {
		t.Fatal(err)
	}
	u.settle()
	u.sees("grew most around point")
	if u.view().Step != u.run().Len() {
		t.Errorf("at step %d of %d", u.view().Step, u.run().Len())
	}
}

func TestZoomAndOrbitKeepThePointUnderThePointer(t *testing.T) {
	for _, name := range []string{"nested,gap=1e12", "knot"} {
		u := newUser(t, name)
		u.press("End")
		u.settle()
		u.in.Pointer, u.in.Shift = u.aim().Screen(u.run().RowPlace(0)), true
		start, radius := u.in.Pointer, u.view().Camera.Radius
		for range 31 {
			u.in.Wheel = 1
			u.tick()
		}
		if u.aim().Dims == 3 {
			u.work.lead().Camera.Orbit(u.run().RowPlace(0), render.Point{}, render.Point{X: 90, Y: 40})
		}
		at := u.aim().Screen(u.run().RowPlace(0))
		if math.Hypot(at.X-start.X, at.Y-start.Y) > 0.01 || u.view().Camera.Radius > 1e-30*radius {
			t.Errorf("%s: the point went from %v to %v, at radius %g", name, start, at, u.view().Camera.Radius)
		}
	}
}

func TestTheLessonAndTheGallery(t *testing.T) {
	u := newUser(t, "pair")
	u.click("Lesson")
	u.until("the lesson opens", func() bool { return u.tutor.shown == 0 })
	u.sees(u.tutor.lesson.Chapters[0].Title)
	u.click("Scenes")
	u.click("scene:nested")
	u.until("the scene opens", func() bool { return u.work.doc.name() == "nested" && u.work.doc.settled })
	if u.view().Style.Shown.Has(view.InputDelaunay) || !u.view().Style.Shown.Has(view.CellFills) {
		t.Errorf("the last chapter's style stayed: %v", u.view().Style.Shown)
	}
}

func TestALinkOpensTheSameStep(t *testing.T) {
	u := newUser(t, "snap,seed=9")
	for range 2 {
		u.press("Right", "Left", "Left")
		start, err := ParseLink("#" + u.Link())
		if err != nil {
			t.Fatal(err)
		}
		other := &user{t: t, in: u.in}
		if other.Explorer, err = New(t.Context(), start); err != nil {
			t.Fatal(err)
		}
		other.settle()
		if other.view().Step != u.view().Step || !slices.Equal(other.run().Input.Coords, u.run().Input.Coords) ||
			other.run().Settings != u.run().Settings {
			t.Errorf("%s opened as %s", u.Link(), other.Link())
		}
		u.editor.addPoint(render.Point{X: 300, Y: 300})
		u.settle()
	}
}

// A user who does anything at all must never cause a panic or leave the view unsound.
func TestRandomInput(t *testing.T) {
	t.Chdir(t.TempDir())
	var keys []string
	for _, b := range slices.Concat(newUser(t, "pair").bindings()...) {
		keys = slices.AppendSeq(keys, maps.Keys(b.actions))
	}
	slices.Sort(keys)
	// These leave the scene, or take long.
	slowKeys := []string{"s", "l", "m", "Ctrl+R", "Ctrl+O"}
	slowControls := []string{
		"Scenes", "Lesson", "Open", "Save", "ellipsoid", "τ", "η", "Show the --camera for this view",
		"the paper's rules", "versus rules",
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return slices.Contains(slowKeys, key) })
	names := []string{
		"tour", "snap", "nested-3d,n=4", "blobs,n=9", "uniform,n=1", "uniform,n=5,d=1", "uniform,n=2,d=3",
	}
	for seed, name := range names {
		u, random := newUser(t, name), rand.New(rand.NewPCG(uint64(seed), 1))
		anywhere := func() render.Point {
			return render.Point{X: random.Float64() * float64(u.in.Width), Y: random.Float64() * float64(u.in.Height)}
		}
		for range *actionCount {
			switch r := u.sheet.Regions; random.IntN(8) {
			case 0, 1, 2:
				u.press(keys[random.IntN(len(keys))])
			case 3:
				u.drag(anywhere(), anywhere(), anywhere())
			case 4, 5:
				if i := random.IntN(len(r) + 1); i < len(r) && !slices.Contains(slowControls, r[i].Name) {
					u.drag(r[i].Centre())
				}
			case 6:
				u.in.Pointer, u.in.Wheel = anywhere(), 9*random.NormFloat64()
			case 7:
				u.in.Width, u.in.Height, u.in.Seconds = 1+random.IntN(1900), 1+random.IntN(1100), random.Float64()
			}
			u.tick()
			if u.view().Check(u.run().Input) != nil || u.view().Step > u.work.doc.seen || u.view().Selected < timeline.None {
				t.Fatalf("%s: %v in %+v", name, u.view().Check(u.run().Input), u.view())
			}
		}
	}
}
