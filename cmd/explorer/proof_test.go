package main

import (
	"encoding/json"
	"image"
	"math"
	"strings"
	"testing"
)

// isAccent tells the light theme's magenta, even as a tint, from its blues, greens and greys.
func isAccent(p image.Image, x, y int) bool {
	r, g, _, _ := p.At(x, y).RGBA()
	return r > g+0x600
}

// The first point is half an ulp above the line through the next two, where rounded arithmetic sees no gap.
// Far enough in, a picture must still have each shape on its true side of it.
func TestAProofIsRightAtAnyZoom(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.poly", poly("0.5 0.5000000000000001,-12 -12,24 24", "2 3"))
	const gap, side = 0x1p-53 / math.Sqrt2, 400
	const look = " --size 400x400 --hide caption,legend -o out.png --camera row=0,offset=0:0,radius=3.14e-16"
	exits(t, 0, "export in.poly --finding point-near-segment"+look)
	drawn := picture(t, "out.png")
	crossing := side/2 + gap*math.Sqrt2/3.14e-16*side/2
	for _, x := range []int{110, 350} { // the line rises to the right, and passes under the point
		y := int(crossing) + side/2 - x
		if !isAccent(drawn, x, y) || isAccent(drawn, x, y-12) || isAccent(drawn, x, y+12) {
			t.Errorf("the segment does not pass through pixel %d, %d", x, y)
		}
	}

	// The first point is one ulp inside the circle of the rest, which passes to its right.
	write(t, "in.txt", "4.999999999999999 0\n3 4\n0 -5\n-4 3\n")
	write(t, "mesh.txt", "1 2 3\n0 1 2\n")
	says(t, exits(t, 0, "check in.txt --mesh mesh.txt"), "Point 1 is 8.9e-16 inside")
	exits(t, 0, "export in.txt --mesh mesh.txt --finding not-delaunay"+look+",radius=3.55e-15")
	drawn = picture(t, "out.png")
	if !isAccent(drawn, 240, 20) || !isAccent(drawn, 250, 380) || isAccent(drawn, 256, 380) {
		t.Error("the circle does not pass 50 pixels to the right of the point")
	}
}

func TestEveryFindingCanBeDrawnAndSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "flat.txt", "0 0\n4 0\n4 4\n0 4\n2 1\n2 0\n3 3.999999\n9 9\n")
	write(t, "flat.tri", "0 1 4\n1 2 4\n0 4 2\n0 1 2\n0 5 1\n2 3 6\n")
	write(t, "solid.txt", "0 0 0\n4 0 0\n0 4 0\n0 0 4\n1 1 1\n2 2 0\n1 1 -0.00001\n3 3 3\n")
	write(t, "solid.tri", "0 1 2 3\n0 1 2 7\n0 1 2 5\n0 1 2 6\n1 2 3 7\n")
	write(t, "in.poly", poly("0 0,9 0,9 9,0 9,4 1e-9,9 1,12 0", "1 2,1 3,2 4,1 7,4 6,4 2"))
	seen := map[string]bool{}
	for _, input := range []string{"flat.txt --mesh flat.tri", "solid.txt --mesh solid.tri", "in.poly", "scene:tour"} {
		var report struct {
			Findings []struct {
				Kind  string
				Cases []struct{ Text string }
			}
		}
		output := exits(t, strings.Count(input, "--mesh"), "check --json "+input)
		if err := json.NewDecoder(strings.NewReader(output)).Decode(&report); err != nil {
			t.Fatal(err)
		}
		for _, f := range report.Findings {
			seen[f.Kind] = true
			exits(t, 0, "export "+input+" --size 2400x600 -o out.svg --finding "+f.Kind)
			says(t, read(t, "out.svg"), f.Cases[0].Text[:25])
		}
	}
	kinds := meshKinds + " sliver layers costly " + strings.TrimSuffix(segmentKinds, "duplicates")
	for _, kind := range strings.Fields(kinds) {
		if !seen[kind] {
			t.Errorf("no input had a finding of %s", kind)
		}
	}
	says(t, exits(t, 2, "export in.poly -o out.png --finding overlap"), "there is no finding of overlap, only of crossing")
	says(t, exits(t, 2, "export in.poly -o out.png --finding small-angle:99"), "count from 1 to")
	says(t, exits(t, 2, "export in.poly -o out.png --finding overlaps"), "is none of missing-points")
	exits(t, 0, "export flat.txt --mesh flat.tri --finding hole --size 160x100 --duration 0.2 -o flight.gif")
}

func TestAViewFileBringsItsMesh(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.view.json", `{"format": "wellspaced-view", "version": 2, "columns": ["x", "y"],
		"view": {"grain": "event", "camera": {"offset": [2, 2], "radius": 3}, "style": {"shown": ["mesh", "caption"]}},
		"input": [[0, 0], [4, 0], [0, 4], [1, 1]], "mesh": {"corners": 3, "indices": [0, 1, 2]}}`)
	exits(t, 0, "export in.view.json -o out.svg")
	says(t, read(t, "out.svg"), "missing-points (1)")
	exits(t, 0, "export in.view.json -o out.svg --finding missing-points")
	says(t, read(t, "out.svg"), "Point 4 is unused")
}
