package scenes_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"wellspaced/scenes"
)

// Other programs wrote the files of testdata/written. Its make.py holds these values.
var (
	fivePoints    = []float64{0, 0, 0, 1.5, 0, -0.25, 0, -2, 0, 0, 0.5, 3, 1, -1, -4}
	twoTriangles  = [][3]int32{{0, 1, 2}, {1, 3, 2}}
	twoTetrahedra = [][4]int32{{0, 1, 2, 3}, {0, 2, 1, 4}}
)

func writtenFiles(t testing.TB, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("testdata", "written", pattern))
	if len(paths) == 0 {
		t.Fatal("no file is named", pattern)
	}
	return paths
}

func contents(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// eachWritten reads the files by their names, and by their contents alone where those can tell.
func eachWritten(t *testing.T, pattern string, o scenes.Options, check func(t *testing.T, in *scenes.Input)) {
	for _, path := range writtenFiles(t, pattern) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			in := mustRead(t, path, contents(t, path), o)
			check(t, in)
			if in.Elements.Err != nil {
				t.Error(in.Elements.Err)
			}
			if ending := filepath.Ext(path); ending != ".ele" && ending != ".wkb" {
				check(t, mustRead(t, "standard input", contents(t, path), o))
			}
		})
	}
}

func wantEqual[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestPointsThatOtherProgramsWrote(t *testing.T) {
	eachWritten(t, "points-*", scenes.Options{}, func(t *testing.T, in *scenes.Input) {
		wantEqual(t, "points", in.Points.Coords, fivePoints)
		wantEqual(t, "segments", in.Segments, nil)
	})
	eachWritten(t, "repeated-*", scenes.Options{}, func(t *testing.T, in *scenes.Input) {
		wantEqual(t, "points", in.Points.Coords, slices.Repeat(fivePoints, 40))
	})
}

func TestMeshesThatOtherProgramsWrote(t *testing.T) {
	eachWritten(t, "mesh-*", scenes.Options{}, func(t *testing.T, in *scenes.Input) {
		wantEqual(t, "points", in.Points.Coords, fivePoints)
		wantEqual(t, "segments", in.Segments, [][2]int32{{3, 4}})
		wantEqual(t, "triangles", in.Elements.Triangles, twoTriangles)
		wantEqual(t, "tetrahedra", in.Elements.Tetrahedra, twoTetrahedra)
	})
	eachWritten(t, "surface-*", scenes.Options{}, func(t *testing.T, in *scenes.Input) {
		// CGAL drops the unused fifth point.
		wantEqual(t, "points", in.Points.Coords, fivePoints[:max(12, len(in.Points.Coords))])
		for i, triangle := range in.Elements.Triangles {
			for triangle[0] != slices.Min(triangle[:]) {
				triangle = [3]int32{triangle[1], triangle[2], triangle[0]}
			}
			in.Elements.Triangles[i] = triangle
		}
		wantEqual(t, "triangles", in.Elements.Triangles, twoTriangles)
	})
}

func TestAMeshersTetrahedraFillItsCube(t *testing.T) {
	fill := func(t *testing.T, in *scenes.Input) {
		volume := 0.0
		for _, corners := range in.Elements.Tetrahedra {
			var edges [3]r3.Vec
			for k := range edges {
				from, to := in.Points.At(int(corners[0])), in.Points.At(int(corners[k+1]))
				edges[k] = r3.Vec{X: to[0] - from[0], Y: to[1] - from[1], Z: to[2] - from[2]}
			}
			volume += r3.Dot(r3.Cross(edges[0], edges[1]), edges[2]) / 6
		}
		if math.Abs(volume-1) > 1e-12 {
			t.Errorf("%d tetrahedra have the volume %v", len(in.Elements.Tetrahedra), volume)
		}
	}
	eachWritten(t, "cube-*", scenes.Options{}, fill)
	eachWritten(t, "cube.1.ele", scenes.Options{}, fill)
}

func TestRingsThatOtherProgramsWrote(t *testing.T) {
	eachWritten(t, "rings-*", scenes.Options{}, func(t *testing.T, in *scenes.Input) {
		wantEqual(t, "points", in.Points.Coords, []float64{0, 0, 0, 9, 9, 9, 9, 0, 0, 0, 1, 1, 2, 1, 1, 2, 1, 1})
		wantEqual(t, "segments", in.Segments, [][2]int32{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {5, 6}, {6, 7}, {7, 5}})
		wantEqual(t, "closing rows", in.Closing, []int32{4, 8})
		if in.Preview != nil {
			t.Errorf("there was no choice of columns, but it shows %v", in.Preview)
		}
	})
}

func TestAMeasureIsNoAxis(t *testing.T) {
	inPlane := []float64{0, 0, 1.5, 0, 0, -2, 0, 0.5, 1, -1}
	for pattern, want := range map[string][]float64{"path-zm-*": fivePoints, "path-m-*": inPlane} {
		eachWritten(t, pattern, scenes.Options{}, func(t *testing.T, in *scenes.Input) {
			wantEqual(t, "points", in.Points.Coords, want)
			wantEqual(t, "segments", in.Segments, [][2]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}})
			if !strings.Contains(allNotes(in), "left out the measure") {
				t.Errorf("the notes are %q", in.Notes)
			}
		})
	}
}

func TestFramesThatSimulationsWrote(t *testing.T) {
	for moved, timestep := range []string{"", "1"} { // each step moves every atom by (1, 1, 1)
		eachWritten(t, "frames-*", scenes.Options{Timestep: timestep}, func(t *testing.T, in *scenes.Input) {
			isClose := func(x, start float64) bool { return math.Abs(x-start-float64(moved)) < 1e-13 }
			if !slices.EqualFunc(in.Points.Coords, fivePoints, isClose) {
				t.Errorf("timestep %q: got %v", timestep, in.Points)
			}
			if !strings.Contains(strings.Join(in.Notes, "\n"), "of 2 frames") {
				t.Errorf("the notes are %q", in.Notes)
			}
		})
	}
}

func TestWrittenFilesThatAreRefused(t *testing.T) {
	for pattern, want := range map[string]string{
		"refused-*.xlsx": "cell C1: its formula has no stored value", "refused-lz4.vtu": "save the file with zlib",
		"refused-laspy.laz": "it is LAZ",
	} {
		for _, path := range writtenFiles(t, pattern) {
			mustRefuse(t, "standard input", contents(t, path), scenes.Options{}, want)
		}
	}
}

// A cut may fall where a file could have ended, but must never change a point or lose one.
func TestACutInABinaryFileNeverGivesOtherPoints(t *testing.T) {
	for pattern := range strings.FieldsSeq("*binary* mesh-vtk-[45r]* *.shp *.wkb *.np? *cgal* *.pcd *.las") {
		for _, path := range writtenFiles(t, pattern) {
			text := contents(t, path)
			whole := mustRead(t, path, text, scenes.Options{})
			for cut := 1; cut < len(text); cut += 1 + len(text)/100 {
				in, err := scenes.Read(path, strings.NewReader(text[:cut]), scenes.Options{})
				if err == nil && !slices.Equal(in.Points.Coords, whole.Points.Coords) {
					t.Errorf("%s cut at %d gave %v", path, cut, in.Points)
				}
			}
		}
	}
}

func TestARealLASFileFillsTheBoundsOfItsHeader(t *testing.T) {
	text := contents(t, filepath.Join(realFolder(t, "more-data"), "simple.las"))
	var bounds [3]struct{ Max, Min float64 }
	if err := binary.Read(bytes.NewReader([]byte(text[179:])), binary.LittleEndian, &bounds); err != nil {
		t.Fatal(err)
	}
	rows := rowsOf(mustRead(t, "a", text, scenes.Options{}))
	for axis, want := range bounds {
		low, high := math.Inf(1), math.Inf(-1)
		for _, point := range rows {
			low, high = min(low, point[axis]), max(high, point[axis])
		}
		if math.Abs(low-want.Min) > 1e-6 || math.Abs(high-want.Max) > 1e-6 {
			t.Errorf("axis %d runs from %v to %v, want %v", axis, low, high, want)
		}
	}
}
