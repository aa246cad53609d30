package scenes_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"wellspaced/scenes"
)

func TestAPolyFindsItsNodesAndKeepsItsSegmentsAndHoles(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("a.node", []byte("3 2 0 0\n1 0 0\n2 9 0\n3 0 9\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	in := mustRead(t, "a.poly", "0 2 0 0\n2 0\n1 1 2\n2 3 2\n1\n1 2.5 3\n", scenes.Options{})
	wantEqual(t, "points", in.Points.Coords, []float64{0, 0, 9, 0, 0, 9})
	wantEqual(t, "segments", in.Segments, [][2]int32{{0, 1}, {2, 1}})
	wantEqual(t, "holes", in.Holes.Coords, []float64{2.5, 3})
}

func TestElementsFollowTheirPointsPastADroppedRow(t *testing.T) {
	const mesh = "v 0 0 1\nv nan 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 3 4\nl 3 4\n"
	in := mustRead(t, "a.obj", mesh, scenes.Options{SkipBadRows: true})
	wantEqual(t, "triangles", in.Elements.Triangles, [][3]int32{{0, 1, 2}})
	wantEqual(t, "segments", in.Segments, [][2]int32{{1, 2}})
}

func TestGmshsNodesMayBeNumberedInAnyWay(t *testing.T) {
	for version, sections := range map[string][2]string{
		"2.2": {"3\n30 0 0 1\n7 1 0 0\n12 0 1 0", "1\n1 2 2 0 1 7 12 30"},
		"4.0": {"1 3\n1 2 0 3\n30 0 0 1\n7 1 0 0\n12 0 1 0", "1 1\n1 2 2 1\n1 7 12 30"},
		"4.1": {"1 3 7 30\n2 1 0 3\n30 7 12\n0 0 1\n1 0 0\n0 1 0", "1 1 1 1\n2 1 2 1\n1 7 12 30"},
	} {
		const layout = "$MeshFormat\n%s 0 8\n$EndMeshFormat\n$Nodes\n%s\n$EndNodes\n$Elements\n%s\n$EndElements\n"
		in := mustRead(t, version, fmt.Sprintf(layout, version, sections[0], sections[1]), scenes.Options{})
		wantEqual(t, version, in.Elements.Triangles, [][3]int32{{1, 2, 0}})
	}
}

func TestAnElementOutOfRangeIsNamedAndLeftOut(t *testing.T) {
	in := mustRead(t, "a.obj", "v 0 0 1\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 2 4\n", scenes.Options{})
	wantEqual(t, "triangles", in.Elements.Triangles, [][3]int32{{0, 1, 2}})
	if !strings.Contains(fmt.Sprint(in.Elements.Err), "line 5") {
		t.Errorf("the fault is %v, want one on line 5", in.Elements.Err)
	}
}

func TestPrecisionIsThatOfTheFile(t *testing.T) {
	singles := npy("{'descr': '<f4', 'shape': (1, 2), }", packed(binary.LittleEndian, float32(0.1), 2))
	for text, want := range map[string]scenes.Precision{
		"1.25 -30.5\n0.125 7\n":      {Decimals: 3, Digits: 3},
		"[(1.5e-3, 2), (12.25, 4)]":  {Decimals: 4, Digits: 4},
		"0.30000000000000004 1\n2 3": {},
		"10 20\n30 40\n":             {},
		singles:                      {Float32: true},
	} {
		if got := mustRead(t, "a", text, scenes.Options{}).Precision; got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestAGuessAtTheDimensionComesFirstWithItsFlag(t *testing.T) {
	for _, c := range []struct{ name, text, dimension, flag string }{
		{"a.csv", "Survey\n1;2,5;3;4\n5;6;7;8\n5;6;7;9\n5;6;8;8\n", "in 4D", "--columns"},
		{"a.txt", "1 0 0 0\n0 1 0 0\n2 0 1 0\n3 0 0 1\n", "in 4D", "--format voro"},
		{"a.txt", "1 .5 .5 .5 .2\n2 .5 1 .5 .2\n3 1 1 .5 .3\n4 2 2 .5 .1\n5 3 3 1 .2\n", "in 4D", "--format voro"},
		{"a.txt", "0 3 6 1\n1 4 9 8\n", "in 4D", "--dimension 2"},
		{"a.xyz", "0 1 2 0 0 1\n3 4 5 0 0 1\n", "in 3D", "--columns"},
		{"a.obj", "v 0 1 0\nv 3 4 0\n", "in 3D", "--columns x,y"},
		{"a.wkt", "POINT (0 1)\nPOINT Z (3 4 5)\n", "x and y alone", "--columns x,y,z"},
	} {
		first, _, _ := strings.Cut(allNotes(mustRead(t, c.name, c.text, scenes.Options{})), "\n")
		if !strings.Contains(first, c.dimension) || !strings.Contains(first, c.flag) {
			t.Errorf("%q: the first note is %q, want %q and %q", c.text, first, c.dimension, c.flag)
		}
	}
}

func TestAPreviewShowsTheChoiceOfColumns(t *testing.T) {
	const text = "name,y,x\na,1,2\nb,3,4\n"
	want := &scenes.Preview{
		Columns: []string{"name", "y", "x"}, Rows: [][]string{{"a", "1", "2"}, {"b", "3", "4"}}, Chosen: []int{2, 1},
	}
	if got := mustRead(t, "a", text, scenes.Options{}).Preview; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	changed := mustRead(t, "a", text, scenes.Options{Columns: []string{"2", "3"}})
	wantEqual(t, "the new choice", changed.Preview.Chosen, []int{1, 2})
	wantEqual(t, "its points", changed.Points.Coords, []float64{1, 2, 3, 4})
}

// Whatever a preview marks, asking for those columns by number gives the same points.
func TestAPreviewsChoiceCanBeAskedFor(t *testing.T) {
	for name, text := range allSamples(t) {
		in, err := scenes.Read(name, strings.NewReader(text), scenes.Options{})
		if err != nil || in.Preview == nil {
			continue
		}
		var columns []string
		for _, i := range in.Preview.Chosen {
			columns = append(columns, fmt.Sprint(i+1))
		}
		again, err := scenes.Read(name, strings.NewReader(text), scenes.Options{Columns: columns})
		if err != nil || !reflect.DeepEqual(again.Points, in.Points) {
			t.Errorf("%s: columns %v give %v, %v; want %v", name, columns, again, err, in.Points)
		}
	}
}

func TestAnAmbiguousTableIsRefusedWithItsPreview(t *testing.T) {
	for text, columns := range map[string][]string{
		"x,y,X\n1,2,3\n":                   {"x", "y", "X"},
		"from,to\n\"(0, 1)\",\"(2, 3)\"\n": {"from", "to"},
	} {
		_, err := scenes.Read("a", strings.NewReader(text), scenes.Options{})
		unsettled, ok := errors.AsType[*scenes.ColumnsError](err)
		if !ok || len(unsettled.Preview.Rows) != 1 {
			t.Fatalf("%q: got %#v", text, err)
		}
		wantEqual(t, "columns", unsettled.Preview.Columns, columns)
	}
}

func TestReadableFilesAreToldByNameOrByTheirStart(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct {
		name, text string
		want       bool
	}{
		{"a.CSV", "", true}, {"a.vtu.gz", "", true}, {"a.laz", "", false}, {"a.docx", "", false},
		{"packing", "1 0.5 0.5 0.5\n2 1.5 0.5 0.5\n", true}, {"packed", gzipped("OFF\n1 0 0\n1 2 3\n"), true},
		{"LICENSE", "Version 2.0 (January 2004)\nof some terms\n", false}, {"program", "\x7fELF\x02\x01\x00", false},
	} {
		path := filepath.Join(folder, c.name)
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := scenes.Readable(path); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}
