package ui

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"wellspaced/app/internal/source"
	"wellspaced/render"
	"wellspaced/scenes"
)

func (u *user) finish() {
	u.press("End")
	u.settle()
}

func TestTheCutFollowsItsKnobAndStaysThroughAnOrbitOrAPan(t *testing.T) {
	u := newUser(t, "knot")
	u.finish()
	// The cut's place in the input's own coordinates.
	depth := func() float64 {
		v := u.view()
		return u.run().Input.At(int(v.Camera.Row))[2] + v.Camera.Offset[2] + v.Style.CutAt*v.Camera.Radius
	}
	before := depth()
	knob, found := u.Locate(cutName)
	if !found {
		t.Fatal("the cutaway has no knob")
	}
	u.drag(knob, render.Point{X: knob.X - 8, Y: knob.Y + 4}, render.Point{X: knob.X - 16, Y: knob.Y + 8})
	dragged := depth()
	if now, _ := u.Locate(cutName); dragged <= before || now.X > knob.X-6 {
		t.Fatalf("the cut went from %g to %g, and its knob from %v to %v", before, dragged, knob, now)
	}
	for _, isPan := range []bool{false, true} {
		camera := u.view().Camera
		u.in.Shift = isPan
		u.drag(render.Point{X: 180, Y: 200}, render.Point{X: 230, Y: 220})
		if math.Abs(depth()-dragged) > 1e-9 || u.view().Camera.Yaw == camera.Yaw != isPan {
			t.Errorf("a pan is %v: the cut went from %g to %g", isPan, dragged, depth())
		}
	}
}

func TestARingMagnifiesItsLayerAndAClickDivesIn(t *testing.T) {
	for _, name := range []string{"nested", "nested-3d", "nested,d=4,n=5,depth=3,gap=3000"} {
		u := newUser(t, name)
		u.finish()
		for layer := int32(1); layer < 3; layer++ {
			ring := u.aim().Screen(u.run().Place(u.run().Layers[layer].Centre))
			if u.shows("click to dive in") {
				t.Fatalf("%s: an inset is open with the pointer elsewhere", name)
			}
			u.in.Pointer = ring
			u.tick()
			u.sees("click to dive in")
			u.drag(ring)
			u.in.Pointer = render.Point{X: 5, Y: 100}
			u.settle()
			if got := u.aim().LayerInView(); got != layer {
				t.Fatalf("%s: after a click on layer %d, layer %d is in view", name, layer, got)
			}
		}
	}
}

func TestColoursStayWithTheirPointsThroughEdits(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trees.csv")
	if err := os.WriteFile(path, []byte("x,y,kind\n0,0,oak\n1,0,elm\n0,1,ash\n1,1.5,oak\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	u := newUser(t, "pair")
	opened, err := source.Open(path, scenes.Options{})
	if err == nil {
		err = u.work.open(opening{source: opened})
	}
	if err != nil {
		t.Fatal(err)
	}
	u.settle()
	u.click("View")
	u.click("by column kind")
	u.sees("kind ash elm oak")
	expect := func(want ...string) {
		t.Helper()
		u.settle()
		if !slices.Equal(u.view().Style.Column.Values, want) {
			t.Fatalf("the points are %q, want %q", u.view().Style.Column.Values, want)
		}
	}
	u.editor.deletePoint(1)
	expect("oak", "ash", "oak")
	u.editor.addPoint(render.Point{X: 400, Y: 300})
	expect("oak", "ash", "oak", "")
	u.sees("no value")
	u.editor.undo()
	u.editor.undo()
	expect("oak", "elm", "ash", "oak")
}
