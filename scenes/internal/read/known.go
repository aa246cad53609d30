package read

// This file holds the rows of the table of formats that are read.

const (
	jsonExtensions = "json jsonl ndjson geojson"

	hashComments = `^(\s*#.*\n)*\s*`
	vtuStart     = `(?s)^\s*(<[?!].*)?<VTKFile`
	gmshStart    = `^\s*\$(MeshFormat|Comments|NOD)\s`
	meditStart   = `(?i)` + hashComments + `MeshVersionFormatted`
	offStart     = `(?i)` + hashComments + `(ST)?C?N?4?n?OFF(\s*[\n#]|\s*\d|\s+BINARY)`
	tspSection   = `(?im)^\s*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)`
	objStart     = `(?i)^(\s*(#|o\s|g\s|s\s|mtllib|usemtl).*\n)*\s*v[ \t]+[-+.\d]\S*[ \t]+[-+.\d]`
)

func readFormats() []format {
	return []format{{
		name: "npy", title: "NumPy array", extensions: "npy", signature: starting(npyMagic), read: readNPY,
		summary: "Shape (n, d) in either order, or records with named fields. Never pickles",
	}, {
		name: "npz", title: "NumPy archive", extensions: "npz", read: readArchive,
		summary: "The one array of points, arrays named x, y and z, or the array of `--sheet`",
	}, {
		name: "xlsx", title: "Workbook", extensions: "xlsx xlsm", signature: starting("PK\x03\x04"), read: readArchive,
		summary: "The one visible sheet with numbers, or `--sheet`. Dates, booleans and notes beside the table are " +
			"left out. A formula with no stored value is an error",
	}, {
		name: "las", title: "LAS", extensions: "las", signature: starting("LASF"), read: readLAS,
		summary: "Versions 1.0 to 1.4, uncompressed, with the scale and offset applied",
	}, {
		name: "shp", title: "Shapefile", extensions: "shp", signature: starting(shapefileMagic), read: readShapefile,
		summary: "Points, lines and rings, with z and without measures. It may be in a zip archive",
	}, {
		name: "ply", title: "PLY", extensions: "ply", signature: matching(`(?i)^ply\s*\n`), read: readPLY,
		summary: "Text or binary: x, y and z, with faces and edges. Other properties, `w` too, are no axes",
	}, {
		name: "vtk", title: "VTK, legacy", extensions: "vtk", signature: matching(`(?i)^\s*#\s*vtk DataFile`),
		read: readVTK, summary: "Text or binary, up to version 5.1, with cells. Not grids that list no points",
	}, {
		name: "vtu", title: "VTK, XML", extensions: "vtu vtp vts", signature: matching(vtuStart), read: readVTU,
		summary: "Text, base64 or appended, plain or packed by zlib, with cells",
	}, {
		name: "gmsh", title: "Gmsh", extensions: "msh", signature: matching(gmshStart), read: readGmsh,
		summary: "Versions 2, 4.0 and 4.1, text or binary, with elements",
	}, {
		name: "medit", title: "Medit", extensions: "mesh", signature: matching(meditStart), read: readMedit,
		summary: "Text, with elements",
	}, {
		name: "lammps", title: "LAMMPS dump", extensions: "lammpstrj", signature: matching(`^ITEM: `), read: readDump,
		summary: "The first frame, or `--timestep`. Scaled coordinates become lengths",
	}, {
		name: "off", title: "OFF", extensions: "off", signature: matching(offStart), read: readOFF,
		summary: "Text or binary, in any dimension, with faces",
	}, {
		name: "markdown", title: "Markdown", signature: matching(`(?m)^ *` + fenceMark), read: readFenced,
		summary: "The fenced block of data that holds the most digits, in any format that is text",
	}, {
		name: "json", title: "JSON and GeoJSON", extensions: jsonExtensions, signature: isJSON, read: readJSON,
		summary: "Arrays of arrays or of objects, an object of columns, or JSON lines. " +
			"Of GeoJSON, the positions of geometries, and nothing in `properties`",
	}, {
		name: "pcd", title: "PCD", extensions: "pcd", signature: matching(`(?ims)^FIELDS\s.*^DATA\s`), read: readPCD,
		summary: "Text, binary or compressed",
	}, {
		name: "tsp", title: "TSPLIB", extensions: "tsp", signature: matching(tspSection), read: readTSP,
		summary: "The nodes' coordinates. `GEO` is degrees and minutes, so 38.30 becomes 38.5",
	}, {
		name: "stl", title: "STL", extensions: "stl", read: readSTL,
		signature: matching(`(?is)^\s*solid.*facet\s+normal`), looks: looksLikeBinarySTL,
		summary: "Text or binary, with facets. A shared corner is listed once",
	}, {
		name: "obj", title: "OBJ", extensions: "obj", looks: matching(objStart), read: readOBJ,
		summary: "Vertices, faces and lines",
	}, {
		name: "node", title: "Triangle and TetGen, vertices", extensions: "node poly smesh", looks: looksLikeNode,
		read: readNode, summary: "With segments, facets and holes. A `.poly` with no vertices takes its `.node`'s",
	}, {
		name: "ele", title: "Triangle and TetGen, elements", extensions: "ele", looks: looksLikeEle, read: readEle,
		summary: "Triangles or tetrahedra, on the vertices of the `.node` beside it",
	}, {
		name: "wkb", title: "WKB", extensions: "wkb", read: readWKB,
		summary: "Binary or hexadecimal, as ISO or PostGIS writes it",
	}, {
		name: "wkt", title: "WKT and EWKT", extensions: "wkt ewkt", looks: looksLikeWKT, isGeneral: true, read: readWKT,
		summary: "Every geometry, also amid SQL or a program's strings",
	}, {
		name: "xyz", title: "XYZ", extensions: "xyz extxyz pts", looks: looksChemical, isGeneral: true, read: readXYZ,
		summary: "Chemical, with symbols or numeric types: the first frame, or `--timestep`. " +
			"Otherwise a table, which without a header gives its first three columns",
	}, {
		name: "pairs", title: "Pairs", looks: looksLikePairs, read: readPairs,
		summary: "`x,y x,y`, as in SVG and KML",
	}, {
		name: "program", title: "Program text", looks: looksLikeProgram, read: readProgram,
		summary: "See [Pasted code](#pasted-code)",
	}, {
		name: "voro", title: "Voro++", read: readVoro,
		summary: "`id x y z`, and perhaps a radius. The form with radii needs `--format voro`",
	}, {
		name: "text", title: "Table", extensions: "csv tsv txt dat asc dump qhull", isGeneral: true, read: readText,
		summary: "See [Tables](#tables)",
	}}
}
