package mesh_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/mesh"
	"wellspaced/engine"
	"wellspaced/scenes"
)

var square = &scenes.Input{Name: "square", Points: plane(0, 0, 1, 0, 1, 1.0000000001, 0, 1)}

func npy(kind, shape string, values ...int32) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': %s, }", kind, shape)
	data, _ := binary.Append(nil, binary.LittleEndian, values)
	return fmt.Sprintf("\x93NUMPY\x01\x00\x76\x00%-117s\n%s", header, data)
}

func TestEachLayoutGivesTheSameTriangles(t *testing.T) {
	for name, text := range map[string]string{
		"rows.txt":       "0 1 2\n0 2 3\n",
		"from-one.csv":   "\xef\xbb\xbfa,b,c\r\n1,2,3\r\n1,3,4",
		"savetxt.txt":    "# simplices\n0.0e+00 1.0e+00 2.0e+00\n0.0e+00 2.0e+00 3.0e+00\n",
		"printed.txt":    "[[0 1 2]\n [0 2 3]]",
		"lengths.txt":    "3 0 1 2\n3 0 2 3\n",
		"pandas.csv":     ",a,b,c\n0,0,1,2\n1,0,2,3\n",
		"quoted.csv":     `"0","1","2"` + "\n" + `"0","2","3"`,
		"repr.txt":       "array([[0, 1, 2],\n       [0, 2, 3]], dtype=int32)\n",
		"utf-16.txt":     "\xff\xfe" + strings.Join(strings.Split("0 1 2\r\n0 2 3", ""), "\x00") + "\x00",
		"qhull.txt":      "2\n0 1 2 \n0 2 3 \n",
		"polygon.txt":    "1\n0 1 2 3\n",
		"column.txt":     "0\n1\n2\n0\n2\n3\n",
		"rows.json":      "[[0,1,2],\n[0,2,3]]",
		"flat.json":      "[0,1,2,0,2,3]",
		"object.json":    `{"coords": [9, 9], "triangles": [0,1,2,0,2,3]}`,
		"typed.json":     `{"0":0,"1":1,"2":2,"3":0,"4":2,"5":3}`,
		"rows.npy":       npy("<i4", "(2, 3)", 0, 1, 2, 0, 2, 3),
		"flat.npy":       npy("<u4", "(6,)", 0, 1, 2, 0, 2, 3),
		"attributes.ele": "2 3 1\n1 1 2 3 0.5\n2 1 3 4 0.5\n# by Triangle\n",
		"square.off":     "OFF\n4 2 0\n0 0 0\n1 0 0\n1 1.0000000001 0\n0 1 0\n3 0 1 2\n3 0 2 3\n",
		"shuffled.obj":   "v 0 1 0\nv 0 0 0\nv 1 0 0\nv 1 1.0000000001 0\nf 2 3 4\nf 2 4 1\n",
	} {
		m, err := mesh.Read(t.Context(), name, strings.NewReader(text), square, mesh.GuessBase)
		if err != nil || !slices.Equal(m.Indices, []int32{0, 1, 2, 0, 2, 3}) || m.Points.Len() != 4 {
			t.Errorf("%s: got %+v, %v", name, m, err)
		}
	}
}

func TestLongLayouts(t *testing.T) {
	helix := &scenes.Input{Points: engine.Points{Dim: 3}}
	var want []int32
	var lengths, numbers string
	var columns [3]string
	for i := range int32(60) {
		helix.Points.Coords = append(helix.Points.Coords, math.Cos(float64(i)), math.Sin(float64(i)), float64(i))
		a, b, c := i, (i+1)%60, (i+7)%60
		want = append(want, a, b, c)
		lengths += fmt.Sprintln(3, a, b, c)
		numbers += fmt.Sprintln(i, a, b, c)
		for k, index := range []int32{a, b, c} {
			columns[k] += fmt.Sprint(index, " ")
		}
	}
	for _, text := range []string{lengths, numbers, strings.Join(columns[:], "\n")} {
		m, err := mesh.Read(t.Context(), "mesh", strings.NewReader(text), helix, mesh.GuessBase)
		if err != nil || m.Corners != 3 || !slices.Equal(m.Indices, want) {
			t.Errorf("%.20q: got %+v, %v", text, m, err)
		}
	}
}

func TestBadFilesAreRefusedByPlace(t *testing.T) {
	for text, want := range map[string]string{
		"0 1 2\n0 2 4\n":                "line 2: index 4 is out of range",
		"0 1 2\n0 2 -1\n":               "line 2: index -1 is out of range",
		"0 1 2\n0 2 1e99\n":             "line 2: index",
		"[[0,1,2],[0,2,3.5]]":           "row 2: 3.5 is not a whole number",
		"0 1 2\n0 2\n":                  "line 2 has 2 indices",
		"0 1 2\n0 x 3\n":                `line 2: "x" is not an index`,
		"3\n0 1 2\n0 2 3\n":             "declares 3 elements, and 2 follow",
		"0,1,2\n#N/A,2,3\n":             "line 2: #N/A is not an index",
		"[[0 1 2]\n ...\n [0 2 3]]":     "line 2: rows were left out",
		"[0,1,2,0,2]":                   "does not divide",
		"[[0,1,2],[0,2":                 "truncated",
		`{"points": []}`:                "none of the keys",
		"v 0 0 0\nv 1 0 0":              "no triangles",
		"v 0 0 0\nv 1 0 0\nf 1 2 9\n":   "line 3",
		npy("<i4", "(1, 3)", 0, 1, 400): "row 1: index 400 is out of range",
	} {
		_, err := mesh.Read(t.Context(), "mesh", strings.NewReader(text), square, mesh.GuessBase)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestTheBaseIsFoundWhenTheFirstOrLastPointIsLost(t *testing.T) {
	// The first and last points are inside a triangle that is cut in three at the fifth.
	input := &scenes.Input{Points: plane(2, 1, 0, 0, 9, 0, 0, 9, 3, 3, 1, 2)}
	for text, want := range map[string]int{"1 2 4\n2 3 4\n3 1 4": 0, "2 3 5\n3 4 5\n4 2 5": 1} {
		m, err := mesh.Read(t.Context(), "mesh", strings.NewReader(text), input, mesh.GuessBase)
		if err != nil || m.Base != want {
			t.Errorf("%q: got %+v, %v", text, m, err)
		}
	}
}

func TestIndicesAreToldFromPoints(t *testing.T) {
	input := &scenes.Input{Points: plane(0, 0, 9, 0, 0, 9, 3, 3, 9, 9, 5, 1, 1, 5, 7, 2, 2, 7)}
	var voxels strings.Builder
	for i := range 8000 {
		fmt.Fprintln(&voxels, i%20, 20+i/20%20, 40+i/400)
	}
	for text, want := range map[string]bool{
		voxels.String():         false,
		"0 1 3\n1 2 3\n2 0 3\n": true, "0 1 2\n3 4 5\n6 7 8\n": false, "0 0 1\n0 1 1\n": false, "0.5 1 2\n": false,
	} {
		if (mesh.MayBeIndices("dropped.txt", []byte(text)) && mesh.IsIndices("dropped.txt", []byte(text), input)) != want {
			t.Errorf("%.40q: want %v", text, want)
		}
	}
}
