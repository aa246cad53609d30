package main

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

type cleaned struct {
	Shift      []float64
	Rows, Kept []int
}

func cleans(t *testing.T, args string) (report cleaned) {
	t.Helper()
	if err := json.Unmarshal([]byte(exits(t, 0, "clean --json -o out.npy "+args)), &report); err != nil {
		t.Fatal(err)
	}
	return report
}

func TestCleanDropsOnlyExactDuplicatesUnlessAsked(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.txt", "0 1\n5 5\n-0 1\n5.000000000000001 5\n")
	says(t, exits(t, 0, "clean in.txt -o out.txt"), "point 3 joins point 1, which is now point 1")
	if got := read(t, "out.txt"); got != "0 1\n5 5\n5.000000000000001 5\n" {
		t.Errorf("got %q", got)
	}
	says(t, exits(t, 0, "clean in.txt --merge 1e-9 -o -"), "0 1\n5 5\nin.txt: read")
	says(t, exits(t, 2, "clean in.txt -o in.txt"), "the input")
	for _, distance := range words("-1 NaN Inf") {
		says(t, exits(t, 2, "clean in.txt -o out.txt --merge "+distance), "--merge must be")
	}
}

func TestMergingMovesNoPointFarAndLeavesNoneNear(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, scene := range words("scene:uniform,n=400 scene:uniform,n=400,d=3 scene:line") {
		report := cleans(t, scene+" --merge 0.1")
		before, after := rowsOf(t, scene), rowsOf(t, "out.npy")
		for row, point := range before {
			if floats.Distance(point, after[report.Rows[row]], 2) > 0.1 {
				t.Errorf("%s: row %d moved too far", scene, row)
			}
		}
		for row, point := range after {
			isNear := func(other []float64) bool { return floats.Distance(point, other, 2) <= 0.1 }
			if slices.ContainsFunc(after[:row], isNear) || !slices.Equal(point, before[report.Kept[row]]) {
				t.Errorf("%s: row %d is near another, or is not the input that it is said to be", scene, row)
			}
		}
	}
}

func TestCentringLosesNoBitAndMovesHoles(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.txt", survey)
	report := cleans(t, "in.txt --center")
	for row, point := range rowsOf(t, "out.npy") {
		isCentred := floats.Norm(point, math.Inf(1)) <= 450
		floats.Sub(point, report.Shift)
		if !isCentred || !slices.Equal(point, rowsOf(t, "in.txt")[row]) {
			t.Errorf("row %d comes back as %v", row, point)
		}
	}
	write(t, "in.poly", poly("0 0,200 0,200 0.001,0 200", "1 2,2 3,3 4,4 1,1 3"))
	output := exits(t, 0, "clean in.poly --center --merge 0.01 -o out.poly")
	says(t, output, "added (-100, -100) to each point, with rounding")
	const want = "3 2 0 0\n1 -100 -100\n2 100 -100\n3 -100 100\n3 0\n1 1 2\n2 2 3\n3 3 1\n1\n1 -99.5 -99.75\n"
	if got := read(t, "out.poly"); got != want {
		t.Errorf("got %q", got)
	}
	says(t, exits(t, 0, "clean in.poly -o out.txt"), "5 segments are left out")
}

func TestCleanSaysWhatItLeavesOut(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.off", "OFF\n4 2 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n3 0 1 3\n")
	says(t, exits(t, 0, "clean in.off -o out.off"), "warning: the 2 triangles are left out")
	write(t, "in.csv", "x,y,depth\n0,0,1.5\n1,0,2.5\n0,1,7\n")
	says(t, exits(t, 0, "clean in.csv --columns x,y -o out.csv"), "the columns that are not coordinates are left out")
	write(t, "in.poly", poly("0 0,4 0,0 4", "1 2"))
	says(t, exits(t, 0, "clean in.poly -o out.txt"), "the hole markers are left out")
}
