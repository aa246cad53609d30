package scenes_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"wellspaced/scenes"
)

var three = []float64{1.5, -2, 3, 4, 5.25, 6, 7, 8, 1000}

func packed[T float32 | float64 | int32 | uint32](order binary.ByteOrder, values ...T) string {
	data, _ := binary.Append(nil, order, values)
	return string(data)
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return b.String()
}

func utf16(text string, order unicode.Endianness, bom unicode.BOMPolicy) string {
	out, _ := unicode.UTF16(order, bom).NewEncoder().String(text)
	return out
}

func npy(header, data string) string {
	return fmt.Sprintf("\x93NUMPY\x01\x00\x76\x00%-117s\n", header) + data
}

func workbook(sheets ...string) string {
	book := excelize.NewFile()
	for _, sheet := range sheets {
		_, _ = book.NewSheet(sheet)
		_ = book.SetCellStr(sheet, "A1", "Survey of 2024")
		_ = book.SetSheetRow(sheet, "A3", &[]string{"Name", "X", "Y", "Z"})
		for row := range 3 {
			point := three[3*row:][:3]
			_ = book.SetCellStr(sheet, fmt.Sprint("A", row+4), "pin")
			_ = book.SetSheetRow(sheet, fmt.Sprint("B", row+4), &point)
		}
	}
	data, _ := book.WriteToBuffer()
	return data.String()
}

func allNotes(in *scenes.Input) string { return strings.Join(in.Notes, "\n") }

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// mustRefuse wants an error that names the file and the cause, and that costs little memory.
func mustRefuse(t *testing.T, name, text string, options scenes.Options, cause string) {
	t.Helper()
	var err error
	grown := allocatedBy(func() { _, err = scenes.Read(name, strings.NewReader(text), options) })
	if err == nil || !strings.HasPrefix(err.Error(), name) || !strings.Contains(err.Error()[len(name):], cause) {
		t.Errorf("%s %.40q: got %v, want %q", name, text, err, cause)
	}
	if grown > 32<<20 {
		t.Errorf("%s %.40q: refusing it took %d bytes", name, text, grown)
	}
}

// sameThree holds the same three points, in every way that people save them.
func sameThree() map[string]string {
	const plain, rows = "1.5 -2 3\n4 5.25 6\n7 8 1000\n", "1.5,-2,3\n4,5.25,6\n7,8,1000\n"
	le, be := binary.LittleEndian, binary.BigEndian
	singles := []float32{1.5, -2, 3, 4, 5.25, 6, 7, 8, 1000}
	const xyz = "element vertex 3\nproperty double x\nproperty double y\nproperty double z\n"
	const pcd = "# .PCD v0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 3\nHEIGHT 1\nPOINTS 3\nDATA "
	byField := packed(le, float32(1.5), 4, 7, -2, 5.25, 8, 3, 6, 1000)
	return map[string]string{
		"plain.txt": plain, "bare.csv": rows, "header.csv": "x,y,z\n" + rows,
		"no end.csv":  strings.TrimSpace(rows),
		"bom.csv":     "\ufeffX,Y,Z\r\n" + strings.ReplaceAll(rows, "\n", "\r\n"),
		"mac.csv":     strings.ReplaceAll(rows, "\n", "\r"),
		"utf16.txt":   utf16("x\ty\tz\n"+strings.ReplaceAll(rows, ",", "\t"), unicode.LittleEndian, unicode.UseBOM),
		"utf16be.csv": utf16(rows, unicode.BigEndian, unicode.IgnoreBOM),
		"latin.csv": "Mesur\xe9 \xe0 Paris\nnom;x (\xb5m);y (\xb5m);z (\xb5m)\n" +
			"\xe9;1,5;-2;3\nb;4;5,25;6\nc;7;8;1000\n",
		"spaced commas": "1,5 -2,0 3,0\n4,0 5,25 6,0\n7,0 8,0 1000,0\n",
		"sep.csv":       "sep=;\n1.5;-2;3\n4;5.25;6\n7;8;1000\n",
		"title.csv":     "Survey 2024,,\n,,\nx,y,z\nm,m,m\n" + rows + ",,\n",
		"comments.txt":  "# made by hand\n\n1.5 -2 3 # first\n% more\n4 5.25 6\n\n// end\n7 8 1000\n",
		"quoted.csv": "\"id\",\"note\",\"x\",\"y\",\"z\"\n" +
			"\"1\",\"a, \"\"b\"\"\nc\",\"1.5\",\"-2\",\"3\"\n" +
			"\"2\",\"\",\"4\",\"5.25\",\"6\"\n\"3\",\"\",\"7\",\"8\",\"1000\"\n",
		"quoted commas": "\"1,5\",-2,3\n4,\"5,25\",6\n7,8,1000\n",
		"fortran.dat":   " 1.5D+00 -2.0d0 3.\n 4.0D0 .525D+01 +6\n 7 8 1.0E3\n",
		"version.txt":   "v 1.0\n" + plain,
		"count.txt":     "3\n" + plain, "qhull": "3 rbox 3 D3\n3\n" + plain, "sizes.txt": "3 3\n" + plain,
		"atoms.xyz":    "3\nwater\nO 1.5 -2 3\nH 4 5.25 6\nH 7 8 1000\n",
		"normals.XYZ":  strings.ReplaceAll(plain, "\n", " 0 0 1\n"),
		"order.csv":    "z,weight,Y,x\n3,9,-2,1.5\n6,9,5.25,4\n1000,9,8,7\n",
		"pandas.csv":   ",0,1,2\n0,1.5,-2,3\n1,4,5.25,6\n2,7,8,1000\n",
		"r.txt":        "\"x\" \"y\" \"z\"\n\"1\" 1.5 -2 3\n\"2\" 4 5.25 6\n\"3\" 7 8 1000\n",
		"trailing.csv": strings.ReplaceAll(rows, "\n", ",\n"), "rows.csv.gz": gzipped(rows),
		"arrays.json": "[[1.5,-2,3],[4,5.25,6],[7,8,1e3]]",
		"objects.json": `[{"id":1,"x":1.5,"y":-2,"z":3},{"z":6,"y":5.25,"x":4,"id":2},
			{"x":7,"y":8,"z":1000,"tags":{"a":1}}]`,
		"columns.json": `{"x":[1.5,4,7],"y":[-2,5.25,8],"z":[3,6,1000]}`,
		"wrapped.json": `{"faces":[[0,1,2]],"vertices":[[1.5,-2,3],[4,5.25,6],[7,8,1000]]}`,
		"nested.json": `[{"name":"a","position":[1.5,-2,3]},{"name":"b","position":[4,5.25,6]},
			{"name":"c","position":[7,8,1000]}]`,
		"lines.jsonl": "[1.5,-2,3]\n[4,5.25,6]\n[7,8,1000]\n",
		"places.geojson": `{"type":"FeatureCollection","bbox":[0,0,9,9],"features":[
			{"properties":{"n":4},"geometry":{"type":"Point","coordinates":[1.5,-2,3]}},
			{"geometry":null},{"geometry":{"type":"LineString","coordinates":[[4,5.25,6],[7,8,1000]]}}]}`,
		"ascii.ply": "ply\r\nformat ascii 1.0\r\n" + xyz +
			"element face 1\nproperty list uchar int vertex_indices\nend_header\n" + plain + "3 0 1 2\n",
		"little.ply": "ply\nformat binary_little_endian 1.0\nelement face 1\nproperty list uchar int v\n" + xyz +
			"end_header\n\x02" + packed(le, int32(0), 1) + packed(le, three...),
		"bool.ply": "ply\nformat binary_big_endian 1.0\n" + xyz + "property bool seen\nend_header\n" +
			packed(be, three[:3]...) + "\x01" + packed(be, three[3:6]...) + "\x00" + packed(be, three[6:]...) + "\x01",
		"big.ply":    "ply\nformat binary_big_endian 1.0\n" + xyz + "end_header\n" + packed(be, three...),
		"mesh.obj":   "# mesh\nv 1.5 -2 3\nvn 0 0 1\nv 4 5.25 6 1\nv 7 8 \\\n1000\nf 1 2 3\n",
		"mesh.off":   "# c\nCOFF\n\n3 1 0\n" + strings.ReplaceAll(plain, "\n", " 1 1 1 1\n") + "3 0 1 2\n",
		"joined.off": "OFF3 0 0\n" + plain, "n.off": "nOFF\n3\n3 0 0\n" + plain,
		"ascii.stl": "solid s\nfacet normal 0 0 1\nouter loop\nvertex 1.5 -2 3\nvertex 4 5.25 6\n" +
			"VERTEX 7 8 1000\nvertex 4 5.25 6\nendloop\nendfacet\nendsolid s\n",
		"binary.stl": fmt.Sprintf("%-80s", "solid but binary") + packed(le, uint32(1)) +
			packed(le, float32(0), 0, 1) + packed(le, singles...) + "\x00\x00",
		"ascii.pcd": pcd + "ascii\n" + plain, "binary.pcd": pcd + "binary\n" + packed(le, singles...),
		"lzf.pcd": pcd + "binary_compressed\n" + packed(le, uint32(38), 36) +
			"\x1f" + byField[:32] + "\x03" + byField[32:],
		"a.node": "# nodes\n3 3 1 1\n1 1.5 -2 3 9 0\n2 4 5.25 6 9 0\n3 7 8 1000 9 0\n",
		"a.poly": "3 3 0 0\n0 1.5 -2 3\n1 4 5.25 6\n2 7 8 1000\n1 0\n1\n3 0 1 2\n0\n",
		"a.tsp": "NAME: a\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: EUC_3D\n" +
			"NODE_COORD_SECTION\n1 1.5 -2 3\n2 4 5.25 6\n3 7 8 1000\nEOF\n",
		"c.npy":     npy("{'descr': '>f8', 'fortran_order': False, 'shape': (3, 3), }", packed(be, three...)),
		"f.npy":     npy("{'descr': '<f4', 'fortran_order': True, 'shape': (3, 3), }", byField),
		"book.xlsx": workbook("Points"),
	}
}

func TestEveryFormGivesTheSamePoints(t *testing.T) {
	for name, text := range sameThree() {
		forms := map[string]string{name: text, name + ".gz": gzipped(text)}
		if !strings.Contains(name, "normals") { // only the extension says that those are normals
			forms["standard input"] = text
		}
		for as, data := range forms {
			if strings.HasSuffix(as, ".gz.gz") {
				continue
			}
			in, err := scenes.Read(as, strings.NewReader(data), scenes.Options{})
			if err != nil {
				t.Errorf("%s as %s: %v", name, as, err)
			} else if in.Points.Dim != 3 || !slices.Equal(in.Points.Coords, three) {
				t.Errorf("%s as %s: got %v", name, as, in.Points)
			}
		}
	}
}

func TestBadFilesNameThePlaceAndTheCause(t *testing.T) {
	const hugePLY = "ply\nformat binary_little_endian 1.0\nelement vertex 40000000\n" +
		"property float x\nproperty float y\nend_header\n"
	for _, c := range []struct{ name, text, want string }{
		{"a.csv", "", "no points"}, {"a.csv", "x,y\n", "no points"}, {"a.json", "[]", "no points"},
		{"a.csv", "x,y\n1,2\n3,\n", "line 3, column 2 (y): the value is empty"},
		{"a.csv", "1,abc\n3,4\n5,6\n", `line 1, column 2: "abc" is not a number`},
		{"a.csv", "abc,1\n3,4\n5,6\n", `line 1, column 1: "abc" is not a number`},
		{"a.txt", "1 2\nnan 4\n", "line 2, column 1: NaN"}, {"a.txt", "1 2\n3 -Inf\n", "line 2, column 2: -Inf"},
		{"a.txt", "1 2\n3 1e999\n", "line 2, column 2"}, {"a.txt", "1 2\n3 1e200\n", "beyond the limit"},
		{"a.txt", "1 2 3\n4 5\n6 7 8\n", "line 2, column 3: the row has 2 values"},
		{"a.txt", "1 2\n4 5 6\n6 7\n", "line 2, column 3: the row has 3 values"},
		{"a.txt", "5\n1 2\n3 4\n", "declares 5 points, but 2 follow"},
		{"a.tsv", "1,234\t2,500\n3,100\t4,000\n", "--decimal"}, {"a.csv", "x,y,X\n1,2,3\n", "--columns"},
		{"a.csv", "a,b\n\"1,2\n3,4\n", "line 2: a quotation mark"},
		{"a.json", "[[1,2],\n[3,4],\n[5", "truncated"}, {"a.json", "[[1,2],\n[3,,4]]", "line 2"},
		{"a.json", "[[1,2],[3,null]]", "point 2, column 2 (y)"}, {"a.json", "[[1,2],[3]]", "point 2, column 2"},
		{"a.json", strings.Repeat("[", 1e6), "nests deeper"}, {"a.txt", strings.Repeat("1 ", 1e6), "line 1 is longer"},
		{"a.ply", hugePLY, "truncated"}, {"a.ply", strings.Replace(hugePLY, "4000", "40000000", 1), "limit"},
		{"a.off", "OFF\n4 0 0\n1 2 3\n", "truncated"}, {"a.node", "0 2 0 0\n", ".node file beside it"},
		{"a.npy", npy("{'descr': '|O', 'fortran_order': False, 'shape': (3, 3), }", ""), "pickles"},
		{"a.npy", npy("{'descr': '<f8', 'fortran_order': True, 'shape': (40000000, 3), }", ""), "truncated"},
		{"a.xlsx", workbook("One", "Two"), "--sheet"}, {"a.xlsx", workbook("One")[:900], "truncated"},
		{"a.gz", gzipped(strings.Repeat("1 2\n", 9000))[:60], "truncated"},
		{"a.gz", gzipped(strings.Repeat("\n", 3e7)), "unpacks to over"},
		{"a.bin", "\x01\x02\x00\x00\x00\x07", "binary data"},
	} {
		mustRefuse(t, c.name, c.text, scenes.Options{}, c.want)
	}
}

func TestACutAnywhereInACountedFormatIsAnError(t *testing.T) {
	const names = "little.ply big.ply binary.stl binary.pcd lzf.pcd c.npy f.npy arrays.json rows.csv.gz"
	for name := range strings.FieldsSeq(names) {
		text := sameThree()[name]
		for cut := 1; cut < len(text); cut++ {
			if in, err := scenes.Read(name, strings.NewReader(text[:cut]), scenes.Options{}); err == nil {
				t.Errorf("%s cut at %d gave %v", name, cut, in.Points)
			}
		}
	}
}

func TestColumnsAndOptions(t *testing.T) {
	for _, c := range []struct {
		text    string
		options scenes.Options
		want    []float64
		note    string
	}{
		{"name,Latitude,Longitude,depth\na,1,2,3\n", scenes.Options{}, []float64{2, 1}, "left out column name, depth"},
		{
			"1 .5 .5\n2 .5 1\n3 1 1\n4 2 2\n5 3 3\n", scenes.Options{},
			[]float64{.5, .5, .5, 1, 1, 1, 2, 2, 3, 3}, "left out column 1",
		},
		{"0 0\n1 1\n2 2\n3 3\n4 4\n", scenes.Options{}, []float64{0, 0, 1, 1, 2, 2, 3, 3, 4, 4}, ""},
		{"a,b,c\n1,2,3\n", scenes.Options{Columns: []string{"C", "1"}}, []float64{3, 1}, ""},
		{"1,2\n3,\n5\n7,8\n", scenes.Options{SkipBadRows: true}, []float64{1, 2, 7, 8}, "2 bad rows, at line 2, 3"},
		{"1,234\t2,500\n", scenes.Options{Decimal: "."}, []float64{1234, 2500}, ""},
		{"1,5\n2,5\n", scenes.Options{Decimal: ","}, []float64{1.5, 2.5}, "decimal marks"},
		{"1e9 7\n1000000002 7\n", scenes.Options{Standardize: true}, []float64{-1, 0, 1, 0}, "column 2 is constant"},
		{"n,x,y\na,1,2\nb,3,4\nTotal:,4,6\n", scenes.Options{}, []float64{1, 2, 3, 4}, "left out line 4"},
		{"\"1,200.5\",\"2,500\"\n", scenes.Options{}, []float64{1200.5, 2500}, ""},
		{"4\n5\n6\n", scenes.Options{}, []float64{4, 5, 6}, ""},
		{"1.700,5;2\n1.800;3,5\n", scenes.Options{}, []float64{1700.5, 2, 1800, 3.5}, "dividing thousands"},
		{"1 700,5;2\n1 800;3,5\n", scenes.Options{}, []float64{1700.5, 2, 1800, 3.5}, "decimal marks"},
		{"1.700;2,5\n1.800;3,5\n", scenes.Options{}, []float64{1.7, 2.5, 1.8, 3.5}, "decimal marks"},
		{"#1,1,2\nb,3,4\n#3,5,6\nd,7,8\n", scenes.Options{}, []float64{3, 4, 7, 8}, "line 1, 3 for a comment"},
		{"[1, 2, 3, 4]", scenes.Options{}, []float64{1, 2, 3, 4}, "in 1D; --dimension 2"},
		{"7 1 2 3 .5\n2 4 5 6 .5\n", scenes.Options{Format: "voro"}, []float64{1, 2, 3, 4, 5, 6}, "id, radius"},
		{
			"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.75 -20.75\n2 0 7\n", scenes.Options{},
			[]float64{38 + 75.0/60, -20 - 75.0/60, 0, 7}, "degrees and minutes",
		},
	} {
		in, err := scenes.Read("a", strings.NewReader(c.text), c.options)
		if err != nil || !slices.Equal(in.Points.Coords, c.want) || !strings.Contains(allNotes(in), c.note) {
			t.Errorf("%q: got %+v, %v", c.text, in, err)
		}
	}
}
