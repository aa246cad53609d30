package read

import (
	"bufio"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

type parser func(in *bufio.Reader, o Options) (*table, error)

// format is a kind of file. It has either a reader, or advice on converting it.
type format struct {
	name       string // for --format, which takes an extension too
	title      string
	extensions string
	// signature is sure, and overrides an extension.
	signature func(sample) bool
	// looks is likely, and overrides only the extension of a general format.
	looks     func(sample) bool
	isGeneral bool
	read      parser
	advice    string
}

// formats drives sniffing, --format, Readable and the tables in docs/formats.md.
// Where two match a file, the earlier wins.
var formats []format

// It is filled here because some of its readers look formats up.
func init() {
	formats = slices.Concat(binaryUnread, []format{
		{name: "npy", title: "NumPy array", extensions: "npy", signature: starting(npyMagic), read: readNPY},
		{name: "npz", title: "NumPy archive", extensions: "npz", read: readArchive},
		{name: "xlsx", title: "Workbook", extensions: "xlsx xlsm", signature: starting("PK\x03\x04"), read: readArchive},
		{name: "las", title: "LAS", extensions: "las", signature: starting("LASF"), read: readLAS},
		{name: "shp", title: "Shapefile", extensions: "shp", signature: starting(shapefileMagic), read: readShapefile},
		{name: "ply", title: "PLY", extensions: "ply", signature: matching(`(?i)^ply\s*\n`), read: readPLY},
		{name: "vtk", title: "Legacy VTK", extensions: "vtk", signature: matching(`(?i)^\s*#\s*vtk DataFile`), read: readVTK},
		{name: "vtu", title: "VTK XML", extensions: "vtu vtp vts", signature: matching(vtuStart), read: readVTU},
		{name: "gmsh", title: "Gmsh", extensions: "msh", signature: matching(gmshStart), read: readGmsh},
		{name: "medit", title: "Medit", extensions: "mesh", signature: matching(meditStart), read: readMedit},
		{name: "lammps", title: "LAMMPS dump", extensions: "lammpstrj", signature: matching(`^ITEM: `), read: readDump},
		{name: "off", title: "OFF", extensions: "off", signature: matching(offStart), read: readOFF},
		{name: "markdown", title: "Markdown fence", signature: matching(`(?m)^ *` + fenceMark), read: readFenced},
		{name: "json", title: "JSON and GeoJSON", extensions: jsonExtensions, signature: isJSON, read: readJSON},
		{name: "pcd", title: "PCD", extensions: "pcd", signature: matching(`(?ims)^FIELDS\s.*^DATA\s`), read: readPCD},
		{name: "tsp", title: "TSPLIB", extensions: "tsp", signature: matching(tspSection), read: readTSP},
		{
			name: "stl", title: "STL", extensions: "stl", read: readSTL,
			signature: matching(`(?is)^\s*solid.*facet\s+normal`), looks: looksLikeBinarySTL,
		},
		{name: "obj", title: "OBJ", extensions: "obj", looks: matching(objStart), read: readOBJ},
		{name: "node", title: "Triangle and TetGen", extensions: "node poly smesh", looks: looksLikeNode, read: readNode},
		{name: "ele", title: "Their elements", extensions: "ele", read: readEle},
		{name: "wkb", title: "WKB", extensions: "wkb", read: readWKB},
		{name: "wkt", title: "WKT", extensions: "wkt ewkt", looks: looksLikeWKT, isGeneral: true, read: readWKT},
		{name: "xyz", title: "XYZ", extensions: "xyz extxyz pts", looks: looksChemical, isGeneral: true, read: readXYZ},
		{name: "pairs", title: "Pairs", looks: looksLikePairs, read: readPairs},
		{name: "program", title: "Program text", looks: looksLikeProgram, read: readProgram},
		{name: "voro", title: "Voro++", read: readVoro},
		{name: "text", title: "Table", extensions: "csv tsv txt dat asc dump qhull", isGeneral: true, read: readText},
	}, textUnread)
}

const (
	jsonExtensions = "json jsonl ndjson geojson"

	hashComments = `^(\s*#.*\n)*\s*`
	vtuStart     = `(?s)^\s*(<[?!].*)?<VTKFile`
	gmshStart    = `^\s*\$(MeshFormat|Comments|NOD)\s`
	meditStart   = `(?i)` + hashComments + `MeshVersionFormatted`
	offStart     = `(?i)` + hashComments + `(ST)?C?N?4?n?OFF(\s*[\n#]|\s*\d|\s+BINARY)`
	tspSection   = `(?im)^\s*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)`
	objStart     = `(?i)^(\s*(#|o\s|g\s|s\s|mtllib|usemtl).*\n)*\s*v\s+[-+.\d]`
)

func starting(prefixes ...string) func(sample) bool {
	return func(s sample) bool { return slices.ContainsFunc(prefixes, s.starts) }
}

func matching(pattern string) func(sample) bool {
	compiled := regexp.MustCompile(pattern)
	return func(s sample) bool { return compiled.Match(s.text) }
}

func findFormat(test func(f format) bool) *format {
	if i := slices.IndexFunc(formats, test); i >= 0 {
		return &formats[i]
	}
	return nil
}

func named(name string) *format { return findFormat(func(f format) bool { return f.name == name }) }

func withExtension(ending string) *format {
	return findFormat(func(f format) bool { return slices.Contains(strings.Fields(f.extensions), ending) })
}

// extension is a name's ending in lower case, without the dot or a .gz after it.
func extension(name string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")), ".")
}

// askedFormat looks up the value of --format.
func askedFormat(word string) (*format, error) {
	key := strings.ToLower(strings.TrimPrefix(word, "."))
	if f := named(key); f != nil {
		return f, nil
	}
	if f := withExtension(key); f != nil {
		return f, nil
	}
	return nil, fmt.Errorf("--format %q is none of %s", word, strings.Join(FormatNames(), ", "))
}

// FormatNames lists the formats that are read.
func FormatNames() (names []string) {
	for _, f := range formats {
		if f.read != nil {
			names = append(names, f.name)
		}
	}
	slices.Sort(names)
	return names
}

// sniff trusts a file's signature, then its extension, then the look of it.
func sniff(name string, s sample) *format {
	if f := findFormat(func(f format) bool { return f.signature != nil && f.signature(s) }); f != nil {
		return f
	}
	byName := withExtension(extension(name))
	if byName != nil && byName.read == nil && s.isPlainTable() { // such as MATLAB's save -ascii
		byName = nil
	}
	if byName != nil && !byName.isGeneral {
		return byName
	}
	if f := findFormat(func(f format) bool { return f.looks != nil && f.looks(s) }); f != nil {
		return f
	}
	if byName == nil || (byName.name == "wkt" && csvHeader.MatchString(s.withoutComments())) {
		return named("text")
	}
	return byName
}

func (f *format) refusal() error {
	return fmt.Errorf("it is %s, which is not read; %s", f.title, f.advice)
}
