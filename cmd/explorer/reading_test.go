package main

import (
	"fmt"
	"slices"
	"testing"

	"wellspaced/scenes"
)

func TestWhatRunWritesIsReadBack(t *testing.T) {
	t.Chdir(t.TempDir())
	for dim, endings := range map[int][]string{
		2: {"csv", "node", "vtk", "ply", "obj"}, 3: {"csv", "node", "vtk", "ply", "obj"}, 4: {"csv"},
	} {
		written := func(ending string, options scenes.Options) *scenes.Input {
			exits(t, 0, fmt.Sprintf("run scene:uniform,n=6,d=%d -o out.%s", dim, ending))
			in, err := scenes.Open("out."+ending, options)
			if err != nil {
				t.Fatal(err)
			}
			return in
		}
		want := written("npy", scenes.Options{}).Points
		for _, ending := range endings {
			var options scenes.Options
			if dim == 2 { // the formats of meshes add a z of 0
				options.Columns = []string{"x", "y"}
			}
			if got := written(ending, options).Points; got.Dim != dim || !slices.Equal(got.Coords, want.Coords) {
				t.Errorf("%s in %dD: got %v, want %v", ending, dim, got, want)
			}
		}
	}
}

func TestWrittenTrianglesAreReadBack(t *testing.T) {
	t.Chdir(t.TempDir())
	var want [][3]int32
	for _, ending := range []string{"ele", "vtu", "obj", "ply"} {
		exits(t, 0, "run scene:uniform,n=6,d=2 --write triangles -o out."+ending)
		in, err := scenes.Open("out."+ending, scenes.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if want == nil {
			want = in.Elements.Triangles
		}
		if len(want) == 0 || !slices.Equal(in.Elements.Triangles, want) {
			t.Errorf("%s: got %v, want %v", ending, in.Elements.Triangles, want)
		}
	}
}
