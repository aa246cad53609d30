package ui

import (
	"io"
	"math"
	"strings"
	"testing"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/source"
	"wellspaced/render"
	"wellspaced/scenes"
)

func (u *user) dropText(name, text string) {
	u.Drop(name, func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil })
}

func (u *user) waitFor(text string) {
	u.t.Helper()
	u.awaits(text)
	u.settle()
}

func userOfText(t *testing.T, name, text string) *user {
	u := newUser(t, "pair")
	u.dropText(name, text)
	u.until("it opens", func() bool { return u.work.doc.name() == name })
	u.work.lead().Player.Pause()
	u.settle()
	return u
}

func TestADroppedMeshIsProvedWrongAndOutlastsAnUndo(t *testing.T) {
	// The fourth point is one ulp inside the circle of the first three, and the fifth is in no triangle.
	u := userOfText(t, "in.txt", "0 0\n1 0\n0 1\n0.9999999999999999 1\n3 2.2\n")
	u.dropText("mesh.txt", "0 1 2\n1 2 3\n")
	u.waitFor("Points, or a mesh?")
	u.click("Draw as a mesh")
	u.waitFor("missing-points (1), hole (1) and not-delaunay (1)")
	u.click("not-delaunay")
	u.settle()
	u.sees("magnified")
	centre, radius := u.work.lead().Area.Centre(), u.work.lead().Area.H/2
	for row := range int32(4) {
		at := u.aim().Screen(u.run().RowPlace(row))
		if far := math.Hypot(at.X-centre.X, at.Y-centre.Y); far > radius || far < radius/2 {
			t.Errorf("point %d is at %v, and not on a circle that fills the picture", row+1, at)
		}
	}
	u.click("Go to the cause: nearly-cospherical")
	u.waitFor("but for rounding")

	// A drag on a point of the mesh pans, where on the run it would move the point.
	at := u.aim().Screen(u.run().RowPlace(4))
	u.drag(at, render.Point{X: at.X + 30, Y: at.Y})
	if u.editor.unsaved {
		t.Error("the drag has moved a point")
	}
	u.editor.deletePoint(0)
	u.waitFor("put away")
	if u.view().Style.Exhibit != nil {
		t.Error("the mesh is drawn on other points")
	}
	u.press("Ctrl+Z")
	u.waitFor("missing points")
}

func TestADroppedFileIsAMeshOnlyIfItIsOne(t *testing.T) {
	const square = "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\nf 1 2 3\nf 1 3 4\n"
	u := userOfText(t, "in.txt", "0 0\n4 0\n4 4\n0 4\n2 1\n")
	u.dropText("square.obj", square)
	u.waitFor("missing-points (1)")
	u.dropText("wrong.txt", "0 1 2\n0 2 9\n")
	u.waitFor("index 9 is out of range")
	u.press("Escape")
	u.dropText("other.obj", strings.ReplaceAll(square, "v 4", "v 7")[8:]+"v 1 1 0\n")
	u.until("it opens", func() bool { return u.work.doc.name() == "other.obj" })
	u.waitFor("2 triangles: ")
	u.dropText("whole.txt", "0 1 2\n3 0 0\n2 2 3\n1 3 1\n")
	u.until("it opens as points", func() bool { return u.work.doc.name() == "whole.txt" })
	if u.view().Style.Exhibit != nil {
		t.Error("the old mesh is drawn on the new points")
	}
}

func TestTheWindowOpensOnAFinding(t *testing.T) {
	s, err := source.Paste("POLYGON ((0 0, 4 0, 0 4, 5 5, 0 0))", scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	u := startUser(t, Start{Source: s, Finding: diagnose.Case{Kind: diagnose.CrossingSegments}})
	u.waitFor("segment 2–3")
	u.sees("Cure: Split both segments")
}

func TestAPastedFlatListAsksForItsDimensionAndOpensPaused(t *testing.T) {
	u := newUser(t, "pair")
	u.dropText(pastedName, "const coords = new Float64Array([0,1,3,4,6,9,2,7]);")
	u.waitFor("How many numbers make a point?")
	u.click("Points in 2D")
	u.until("it opens", func() bool { return u.work.doc.name() == pastedName })
	if points := u.work.doc.source.Points; points.Dim != 2 || points.Len() != 4 || u.work.lead().Player.Playing {
		t.Errorf("got %v, and playing is %v", points, u.work.lead().Player.Playing)
	}
	u.dropText("flat.json", "[0.5,1,3,4,6,9]")
	u.waitFor("Which columns")
	u.click("Points in 2D")
	u.until("it is read in 2D", func() bool { return u.work.doc.source.Points.Len() == 3 })
}
