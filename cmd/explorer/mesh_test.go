package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// survey is seven points in survey coordinates, of which Qhull loses one.
const survey = "500000 5000000\n500900 5000000\n500000 5000900\n500300.4 5000300.2\n" +
	"500300 5000300\n500300.5 5000300.5\n500300.4 5000300.4\n"

type finding struct{ Kind, Severity, Cause string }

// findingsOf runs a check that must end with some code.
func findingsOf(t *testing.T, code int, args string) []finding {
	t.Helper()
	var report struct{ Findings []finding }
	if err := json.NewDecoder(strings.NewReader(exits(t, code, "check --json "+args))).Decode(&report); err != nil {
		t.Fatal(err)
	}
	return report.Findings
}

// finds checks which of some kinds a check reports.
func finds(t *testing.T, code int, args, among, want string) {
	t.Helper()
	var got []string
	for _, f := range findingsOf(t, code, args) {
		if slices.Contains(strings.Fields(among), f.Kind) {
			got = append(got, f.Kind)
		}
	}
	if strings.Join(got, " ") != want {
		t.Errorf("check %s: found %q, want %q", args, got, want)
	}
}

const (
	wrongKinds   = "missing-points overlap hole not-delaunay"
	meshKinds    = wrongKinds + " zero-volume"
	segmentKinds = "crossing-segments overlapping-segments point-near-segment small-angle duplicates"
)

// realFile finds one in ../shared, or skips the test. It must be called before the folder is changed.
func realFile(t *testing.T, name string) string {
	t.Helper()
	path, _ := filepath.Abs("../../../shared/" + name)
	if _, err := os.Stat(path); err != nil {
		t.Skip("the folder ../shared of real files is absent")
	}
	return path
}

func TestEachPlantedFaultHasItsExitCode(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.txt", "0 0\n4 0\n4 4\n0 4\n2 1\n4 4\n")
	const right = "0 1 4\n1 2 4\n3 5 4\n3 0 4\n" // turned both ways, and with each copy of the duplicate
	for _, c := range []struct {
		mesh, kinds  string
		code, strict int
	}{
		{right, "", 0, 0},
		{"0 1 2\n0 2 3\n", "missing-points", 1, 1},
		{right + "0 1 4\n", "overlap", 1, 1},
		{right[6:], "hole", 0, 1},
		{right + "1 2 5\n", "zero-volume", 0, 1},
		{"0 1 4\n1 2 4\n0 4 2\n0 2 3\n", "not-delaunay", 0, 1},
	} {
		write(t, "mesh.txt", c.mesh)
		finds(t, c.code, "in.txt --mesh mesh.txt", meshKinds, c.kinds)
		exits(t, c.strict, "check in.txt --mesh mesh.txt --strict")
	}
	write(t, "thin.txt", "0 0\n1 0\n0.5 0.0001\n0.5 1\n")
	write(t, "thin.json", "[1,2,3, 1,3,4, 2,3,4]")
	says(t, exits(t, 0, "check thin.txt --mesh thin.json"), "indices count from 1")
	says(t, exits(t, 1, "check thin.txt --mesh thin.json --strict"), "fails the check: sliver")
	says(t, exits(t, 2, "check thin.txt --mesh thin.json --index-base 0"), "index 4 is out of range")
	says(t, exits(t, 2, "check --mesh thin.json"), "give the points too")
	says(t, exits(t, 2, "check thin.txt --precision half"), "neither float64 nor float32")

	write(t, "shell.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 5 6 7\nf 1 2 3\nf 1 2 4\nf 1 3 4\nf 2 3 4\n")
	says(t, exits(t, 0, "check --mesh shell.obj --strict"), "a surface in 3D")
}

func TestFindingsNeedNoRefinement(t *testing.T) {
	output := exits(t, 0, "check scene:lattice --findings-only --max-vertices 5")
	if strings.Contains(output, "Promises") {
		t.Error(output)
	}
	says(t, exits(t, 1, "check scene:lattice --max-vertices 5"), "cospherical")
	says(t, exits(t, 1, "check scene:lattice --findings-only --strict"), "the input fails the check: cospherical")
	t.Chdir(t.TempDir())
	write(t, "in.txt", "0 0\n1 0.25\n0.4 1\n1.00000001 0.25\n")
	finds(t, 0, "in.txt --findings-only", "duplicates", "")
	says(t, exits(t, 0, "check in.txt --findings-only --precision float32"), "Points 2 and 4 are one point in float32")
}

func TestOurOwnTrianglesAreRight(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, scene := range words("scene:tour scene:lattice scene:nested scene:ulp") {
		for _, name := range words("m.ele m.obj m.ply") {
			exits(t, 0, "run "+scene+" --write triangles -o "+name)
			finds(t, 0, "--mesh "+name, meshKinds, "")
			finds(t, 0, scene+" --mesh "+name, meshKinds, "")
		}
	}
}

// Qhull merges facets that are within its tolerance of a tie, so this alarm is a true one.
func TestQhullsNearTiesAreProved(t *testing.T) {
	input := realFile(t, "data/la.1.node")
	t.Chdir(t.TempDir())
	exits(t, 0, "clean "+input+" -o in.qhull")
	other(t, "qhull", words("d Qt Qbb Qz i TI in.qhull TO mesh.txt")...)
	finds(t, 0, "in.qhull --mesh mesh.txt", wrongKinds, "not-delaunay")
}

func TestTrianglesMeshOfItsOutline(t *testing.T) {
	finds(t, 0, "--mesh "+realFile(t, "more-data/A.1.ele"), meshKinds+" missing-segment filled-hole", "")
}

func TestFromLostPointsToTheCure(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "survey.txt", survey)
	meshAndCheck := func(code int, flags string) []finding {
		exits(t, 0, "clean survey.txt -o in.qhull "+flags)
		other(t, "qhull", words("d Qt Qbb Qz i TI in.qhull TO mesh.txt")...)
		return findingsOf(t, code, "in.qhull --mesh mesh.txt")
	}
	if got := meshAndCheck(1, "")[0]; got != (finding{"missing-points", "error", "offset"}) {
		t.Errorf("got %+v", got)
	}
	isLeft := func(f finding) bool { return f.Kind == "offset" }
	if got := meshAndCheck(0, "--center"); slices.ContainsFunc(got, isLeft) {
		t.Errorf("got %+v", got)
	}
}

// poly writes a .poly file, given its points and then its segments with commas between.
func poly(points, segments string) string {
	var text strings.Builder
	for i, list := range []string{points, segments} {
		rows := strings.Split(list, ",")
		fmt.Fprintln(&text, len(rows), []string{"2 0 0", "0"}[i])
		for n, row := range rows {
			fmt.Fprintln(&text, n+1, row)
		}
	}
	return text.String() + "1\n1 0.5 0.25\n"
}

func TestSegmentsAreJudged(t *testing.T) {
	t.Chdir(t.TempDir())
	const points = "0 0,9 0,9 9,0 9,4 1e-9,9 1,12 0"
	for segments, want := range map[string]string{
		"1 4,2 3,3 4": "point-near-segment", "1 3,2 4": "crossing-segments", "3 4,4 3": "overlapping-segments",
		"1 2": "point-near-segment", "4 2,4 6": "small-angle", "3 4,4 1": "",
	} {
		write(t, "in.poly", poly(points, segments))
		finds(t, 0, "in.poly --findings-only", segmentKinds, want)
	}
	write(t, "ring.wkt", "POLYGON ((0 0, 4 0, 0 4, 5 5, 0 0))")
	finds(t, 0, "ring.wkt --findings-only", segmentKinds, "crossing-segments")
	exits(t, 0, "clean ring.wkt -o ring.poly")
	says(t, read(t, "ring.poly"), "4 5 5\n4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n0\n")
}

func TestAMeshIsHeldToItsOutline(t *testing.T) {
	t.Chdir(t.TempDir())
	const kinds = "missing-segment filled-hole hole"
	outline := func(points, segments, holes string) {
		write(t, "in.poly", strings.TrimSuffix(poly(points, segments), "1\n1 0.5 0.25\n")+holes)
	}
	outline("0 0,5 -1,10 0,5 1", "1 2,2 3,3 4,4 1,1 3,3 1", "0\n")
	write(t, "m.txt", "1 2 4\n2 3 4\n")
	says(t, exits(t, 0, "check in.poly --mesh m.txt"),
		"Segment 1–3 is no edge of the mesh, whole or in pieces: the edge 2–4")
	says(t, exits(t, 1, "check in.poly --mesh m.txt --strict"), "fails the check: missing-segment")
	exits(t, 0, "export in.poly --mesh m.txt -o out.svg --size 400x300")
	write(t, "split.obj", "v 0 0 0\nv 5 -1 0\nv 10 0 0\nv 5 1 0\nv 4 0 0\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n")
	says(t, exits(t, 0, "check in.poly --mesh split.obj --strict"), "has every segment")

	const points, segments = "0 0,10 0,11 9,0 10,4 4,6 4.2,5 6", "1 2,2 3,3 4,4 1,5 6,6 7,7 5"
	const ring = "1 2 5\n2 6 5\n2 3 6\n3 7 6\n3 4 7\n4 5 7\n4 1 5\n"
	for _, c := range []struct{ holes, mesh, want string }{
		{"1\n1 5 5\n", ring, ""},
		{"0\n", ring + "5 6 7\n", ""},
		{"1\n1 5 5\n", ring + "5 6 7\n", "filled-hole"},
		{"0\n", ring, "hole"},
		{"1\n1 -5 5\n", ring, "hole"},
		{"1\n1 5 5\n", ring[6:], "missing-segment hole"},
	} {
		outline(points, segments, c.holes)
		write(t, "m.txt", c.mesh)
		finds(t, 0, "in.poly --mesh m.txt", kinds, c.want)
	}
	// A hole that touches the outside at a corner is still enclosed.
	write(t, "m.txt", "1 2 4\n2 3 4\n3 5 4\n3 1 5\n")
	for holes, want := range map[string]string{"0\n": "hole", "1\n1 2 2\n": ""} {
		outline("0 0,9 0,0 9,4 2,2 4", "1 2,2 3,3 1,1 4,4 5,5 1", holes)
		finds(t, 0, "in.poly --mesh m.txt", kinds, want)
	}
	write(t, "in.wkt", "POLYGON ((0 0, 4 0, 0 4, 0 0))")
	write(t, "m.txt", "0 1 2\n")
	says(t, exits(t, 0, "check in.wkt --mesh m.txt"), "which regions should be bare was not checked")
}

func TestAProofNamesWhatToMend(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.txt", "0 0\n4 0\n4 4\n0 4\n2 1\n")
	const right = "0 1 4\n1 2 4\n3 2 4\n3 0 4\n"
	write(t, "m.txt", right+"4 1 0\n")
	says(t, exits(t, 1, "check in.txt --mesh m.txt"), "Triangle 1 (points 1, 2 and 5) is listed twice: triangle 5")
	write(t, "m.txt", right+"0 1 2\n")
	says(t, exits(t, 1, "check in.txt --mesh m.txt"), "for example, triangle 5 (")
	write(t, "m.txt", "0 1 4\n1 2 4\n0 4 2\n0 2 3\n")
	says(t, exits(t, 0, "check in.txt --mesh m.txt"), "the edge 1–3 should flip to 4–5")
	write(t, "in.txt", "0 0\n4 0\n2 4\n1 1e-12\n")
	write(t, "m.txt", "0 3 2\n3 1 2\n")
	says(t, exits(t, 0, "check in.txt --mesh m.txt"), "Point 4 falls 1e-12 short of the line from point 1 to point 2")
}

func TestFloat32InAProgramIsNoted(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]bool{
		"{{0.1f,0},{1,0},{16777217.f,4},{16777216.f,4}}":              true,
		"np.array([[0.1, 0], [1, 0], [3, 4]], dtype=np.float32)":      true,
		"float p[3][2] = {{0.1, 0}, {1, 0}, {3, 4}};":                 true,
		"std::vector<std::array<float, 2>> p = {{0.1, 0}, {1, 0}};":   true,
		"p = new Float32Array([\n0.1, 0,\n1, 0,\n3, 4])":              true,
		"np.array([[0.1, 0], [1, 0], [3, 4]], dtype=float)":           false,
		"np.array([[0.1, 0], [1, 0], [3, 4]]) # float32 would not do": false,
		"{{0.5f,0},{1,0},{3.f,4}}":                                    false,
	} {
		write(t, "in.txt", text)
		if got := strings.Contains(exits(t, 0, "check in.txt --findings-only"), "the text has float32"); got != want {
			t.Errorf("%s: noted is %v", text, got)
		}
	}
	write(t, "in.txt", "{{0.1f,0.2f},{0.2f,0.30000001f},{0.7f,0.8f},{0.9f,0.1f}}")
	says(t, exits(t, 0, "check in.txt --findings-only"), "but for rounding to float32")
}
