package scenes_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wellspaced/scenes"
)

func rowsOf(in *scenes.Input) [][]float64 {
	return slices.Collect(slices.Chunk(in.Points.Coords, in.Points.Dim))
}

func readTSV(t *testing.T, path string) [][]string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal(path, err)
	}
	return rows
}

func TestTheCasesGiveWhatIsExpected(t *testing.T) {
	refusals := map[string]string{
		"numpy-elided.txt": "line 3: rows or values were left out", "arcs.topojson": "it is TopoJSON",
	}
	for _, row := range readTSV(t, "testdata/cases/EXPECTED.tsv")[1:] {
		path := filepath.Join("testdata", "cases", row[0])
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{path, "standard input"} {
			in, err := scenes.Read(name, strings.NewReader(string(data)), scenes.Options{})
			var want [][]float64
			if json.Unmarshal([]byte(row[1]), &want) != nil {
				if cause, known := refusals[row[0]]; !known || err == nil || !strings.Contains(err.Error(), cause) {
					t.Errorf("%s as %s: got %v, want %s", row[0], name, err, row[1])
				}
			} else if err != nil {
				t.Errorf("%s: %v", row[0], err)
			} else if got := rowsOf(in); !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("%s as %s: got %v, want %v", row[0], name, got, want)
			}
		}
	}
}

func realFolder(t *testing.T, name string) string {
	t.Helper()
	folder := filepath.Join("..", "..", "shared", name)
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("the folder ../shared/%s of real point files is absent", name)
	}
	return folder
}

func TestRealFilesOpenAsListed(t *testing.T) {
	for _, name := range []string{"data", "more-data"} {
		folder := realFolder(t, name)
		rows := readTSV(t, filepath.Join(folder, "SOURCES.tsv"))
		for _, row := range rows[1:] {
			options := scenes.Options{Standardize: strings.Contains(row[3], "--standardize")}
			if flags := strings.Fields(row[3]); slices.Contains(flags, "--format") {
				options.Format = flags[1]
			} else if len(flags) > 1 {
				options.Columns = strings.Split(flags[1], ",")
			}
			in, err := scenes.Open(filepath.Join(folder, row[0]), options)
			if err != nil {
				t.Error(err)
				continue
			}
			n := in.Points.Len()
			if rows[0][1] == "distinct" {
				n = countDistinct(in)
			}
			if strconv.Itoa(n) != row[1] || strconv.Itoa(in.Points.Dim) != row[2] || in.Elements.Err != nil {
				t.Errorf("%s: %d points in %dD, want %s in %sD; %v", row[0], n, in.Points.Dim, row[1], row[2], in.Notes)
			}
		}
	}
}

func countDistinct(in *scenes.Input) int {
	seen := map[string]bool{}
	for _, point := range rowsOf(in) {
		seen[fmt.Sprint(point)] = true
	}
	return len(seen)
}

func TestARealPolyAndEleFindTheirNodes(t *testing.T) {
	folder := realFolder(t, "more-data")
	for name, want := range map[string][3]int{"A.1.poly": {29, 29, 0}, "A.1.ele": {29, 0, 29}} {
		in, err := scenes.Open(filepath.Join(folder, name), scenes.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := [3]int{in.Points.Len(), len(in.Segments), len(in.Elements.Triangles)}; got != want {
			t.Errorf("%s: points, segments and triangles are %v, want %v", name, got, want)
		}
	}
}
