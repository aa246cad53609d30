package scenes_test

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io"
	"strings"
	"testing"

	"wellspaced/scenes"
)

func zipped(member, data string) string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	w, _ := archive.Create(member)
	_, _ = io.WriteString(w, data)
	_ = archive.Close()
	return b.String()
}

func vtu(attributes string, points int, array string) string {
	const layout = `<VTKFile type="PolyData" %s><PolyData><Piece NumberOfPoints="%d"><Points>` +
		`<DataArray type="Float64" NumberOfComponents="3" %s</DataArray></Points></Piece></PolyData></VTKFile>`
	return fmt.Sprintf(layout, attributes, points, array)
}

// declaring gives files that declare n points and hold one.
func declaring(t *testing.T, n int) map[string]string {
	const lasCountAt = 107
	las := contents(t, "testdata/written/points-laspy-12.las")
	records := npy(fmt.Sprintf("{'descr': [('x', '<f8'), ('y', '<f8')], 'shape': (%d,), }", n), "")
	return map[string]string{
		"a.vtk":       fmt.Sprintf("# vtk DataFile Version 3\n\nASCII\nDATASET POLYDATA\nPOINTS %d float\n1 2 3\n", n),
		"a.vtu":       vtu("", n, `format="ascii">1 2 3`),
		"2.msh":       fmt.Sprintf("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n1 1 2 3\n", n),
		"4.msh":       fmt.Sprintf("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 %d 1 %[1]d\n0 1 0 %[1]d\n1\n", n),
		"a.mesh":      fmt.Sprintf("MeshVersionFormatted 2\nDimension 3\nVertices %d\n1 2 3 0\n", n),
		"a.xyz":       fmt.Sprintf("%d\nwater\nO 1 2 3\n", n),
		"a.lammpstrj": fmt.Sprintf("ITEM: NUMBER OF ATOMS\n%d\nITEM: ATOMS x y z\n1 2 3\n", n),
		"a.node":      fmt.Sprintf("%d 2 0 0\n1 1 2\n", n),
		"a.off":       "OFF BINARY\n" + packed(binary.BigEndian, int32(n), 0, 0),
		"a.las":       las[:lasCountAt] + packed(binary.LittleEndian, uint32(n)) + las[lasCountAt+4:],
		"a.npy":       records,
		"a.npz":       zipped("points.npy", records),
	}
}

func TestADeclaredCountIsNeverTrusted(t *testing.T) {
	for name, text := range declaring(t, 40_000_000) {
		mustRefuse(t, name, text, scenes.Options{}, "truncated")
	}
	for name, text := range declaring(t, 50_000_001) {
		mustRefuse(t, name, text, scenes.Options{}, "limit of 50000000")
	}
	mustRefuse(t, "a.wkb", "\x01"+packed(binary.LittleEndian, uint32(2), 4e9), scenes.Options{}, "truncated")
}

func TestTheLimitsHoldInEveryFormat(t *testing.T) {
	le := binary.LittleEndian
	wideRow := "(" + strings.Repeat("1, ", 256) + "1)"
	oneBlock := base64.StdEncoding.EncodeToString([]byte(packed(le, uint32(1), 4e9, 0, 2) + "\x78\x9c"))
	for cause, files := range map[string]map[string]string{
		"nests deeper": {
			"code":    "p = " + strings.Repeat("[", 65) + "1, 2" + strings.Repeat("]", 65),
			"a.wkt":   strings.Repeat("GEOMETRYCOLLECTION(", 1e4) + "POINT(1 2)",
			"a.wkb":   strings.Repeat("\x01"+packed(le, uint32(7), 1), 1e4),
			"geojson": `{"type": "Feature", "a": ` + strings.Repeat("[", 1e4),
		},
		"beyond the limit": {
			"code":    "[(1, 2), (3, 0x1p600)]",
			"a.wkt":   "POINT(1 1e141)",
			"a.wkb":   "\x01" + packed(le, uint32(1)) + packed(le, 1, 1e141),
			"geojson": `{"type": "Point", "coordinates": [1, 1e141]}`,
			"a.vtu":   vtu("", 1, `format="ascii">1 2 1e141`),
		},
		"above the limit of 256":   {"code": "[" + strings.Repeat(wideRow+", ", 4) + "]"},
		"above the limit of 16384": {"code": strings.Repeat("("+strings.Repeat("1,", 16384)+"1)\n", 2)},
		"longer than the limit": {
			"a.vtk":       "# vtk DataFile Version 3.0\n" + strings.Repeat("a", 1<<20+1),
			"a.lammpstrj": "ITEM: TIMESTEP\n" + strings.Repeat("1", 1<<20+1),
		},
		"unpacks to over": {
			"a.npz": zipped("points.npy", strings.Repeat("\x00", 3e7)),
			"a.vtu": vtu(`compressor="vtkZLibDataCompressor"`, 1, `format="binary">`+oneBlock),
		},
	} {
		for name, text := range files {
			mustRefuse(t, name, text, scenes.Options{}, cause)
		}
	}
}

func TestWhatIsNotReadIsNamedWithAWayToConvertIt(t *testing.T) {
	const ptx = "1\n1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1.5 2 3 0.5\n"
	for start, advice := range map[string]string{
		ptx:                        "PTX scan, which is not read; convert it with `pdal",
		"ASTM-E57\x01\x00":         "E57 scan, which is not read; convert it with `pdal",
		"PAR1\x15\x04":             "Parquet or Arrow table, which is not read; load it in pandas",
		"\x89HDF\r\n\x1a\n":        "HDF5 or NetCDF, which is not read; load it in Python",
		"ncols 2\nnrows 1\n7 8\n":  "Esri ASCII grid, which is not read; convert it with `gdal_translate",
		"*Node\n1, 0.5, 1.5, 2\n":  "Abaqus",
		"2 atoms\n0 9 xlo xhi\n":   "LAMMPS data file",
		"digraph layers {\n0 -> 1": "Graphviz",
	} {
		mustRefuse(t, "standard input", start, scenes.Options{}, advice)
		mustRefuse(t, "a.txt", start, scenes.Options{SkipBadRows: true}, advice)
	}
}
