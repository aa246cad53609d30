package read

// This file holds the rows of the table of formats that are only recognised.

const (
	byPDAL   = "convert it with `pdal translate IN out.las`, or with CloudCompare"
	byOGR    = "convert it with `ogr2ogr out.geojson IN`"
	byMeshio = "convert it with `meshio convert IN out.vtu`"
	byASE    = "convert it with `ase convert IN out.xyz`"
	byNumPy  = "load it in Python, and write the points with `numpy.save`"
)

// binaryUnread comes before the formats that are read, as LAZ starts as LAS does.
var binaryUnread = []format{
	{name: "laz", title: "LAZ, a compressed LAS file", extensions: "laz", signature: isLAZ, advice: byPDAL},
	{name: "e57", title: "an E57 scan", extensions: "e57", signature: starting("ASTM-E57"), advice: byPDAL},
	{
		name: "parquet", title: "a Parquet or Arrow table", extensions: "parquet feather arrow",
		signature: starting("PAR1\x15", "ARROW1\x00"), advice: "load it in pandas, and write it with `to_csv`",
	},
	{
		name: "mat", title: "a MATLAB MAT-file", extensions: "mat",
		signature: starting("MATLAB 5.0 MAT", "MATLAB 7.3 MAT"), advice: "write the points with `writematrix`",
	},
	{
		name: "hdf5", title: "HDF5 or NetCDF", extensions: "h5 hdf5 nc exo med cgns",
		signature: starting("\x89HDF", "CDF\x01", "CDF\x02", "CDF\x05"), advice: byNumPy + "; for a mesh, " + byMeshio,
	},
	{
		name: "pickle", title: "a Python pickle", extensions: "pkl pickle",
		signature: starting("\x80\x02c", "\x80\x02]", "\x80\x03c", "\x80\x03]", "\x80\x04\x95", "\x80\x05\x95"),
		advice:    byNumPy,
	},
	{
		name: "rds", title: "R's saved data", extensions: "rds rdata rda",
		signature: starting("X\n\x00\x00\x00", "RDX2\n", "RDX3\n"), advice: "write the points with `write.csv`",
	},
	{
		name: "gpkg", title: "a GeoPackage, SQLite or FlatGeobuf file", extensions: "gpkg sqlite fgb",
		signature: starting("SQLite format 3\x00", "fgb\x03"), advice: byOGR,
	},
	{
		name: "xls", title: "an .xls, .xlsb or .ods workbook, or one locked by a password", extensions: "xls xlsb ods",
		signature: starting("\xd0\xcf\x11\xe0"), advice: "save it as xlsx or CSV",
	},
	{
		name: "gltf", title: "a glTF, FBX or Draco model", extensions: "gltf glb fbx drc",
		signature: starting("glTF\x02", "Kaydara FBX", "DRACO\x02"), advice: "export it as PLY or OBJ from Blender",
	},
	{
		name: "packed", title: "packed by bzip2, xz, Zstandard or 7-Zip", extensions: "bz2 xz zst 7z",
		signature: starting("BZh91AY", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf"), advice: "unpack it first",
	},
	{
		name: "picture", title: "a picture or a PDF", extensions: "png jpg jpeg gif tif tiff pdf",
		signature: starting("\x89PNG", "\xff\xd8\xff", "GIF89a", "II*\x00", "MM\x00*", "%PDF-"),
		advice:    "open the points that it was made from",
	},
}

var textUnread = []format{
	{name: "topojson", title: "TopoJSON", extensions: "topojson", advice: byOGR},
	{name: "ptx", title: "a PTX scan", extensions: "ptx", signature: matching(ptxStart), advice: byPDAL},
	{
		name: "edge", title: "a list of indices from Triangle or TetGen", extensions: "edge face neigh",
		isTabular: true, advice: "open the .node, .poly or .ele file beside it",
	},
	{
		name: "graph", title: "a GraphML or Graphviz graph", extensions: "graphml dot gv",
		signature: matching(`(?s)^\s*((<[?!].*)?<graphml\b|(strict )?(di)?graph( \w+)? \{)`),
		advice:    "open the points or the result that it was made from",
	},
	{
		name: "kml", title: "KML, GPX or GML", extensions: "kml kmz gpx gml",
		signature: matching(`(?s)^\s*(<[?!].*)?<(kml|gpx|\w+:FeatureCollection)\b`), advice: byOGR,
	},
	{
		name: "xml", title: "XML, SVG or HTML", extensions: "xml svg html xdmf",
		signature: matching(`^\s*(<(?i:\?xml|!doctype|svg|html)|<(polygon|polyline|path) [^>]*=|` + svgPath + `)`),
		advice:    "save the points as CSV, or paste a polygon's `x,y x,y` alone; for XDMF, " + byMeshio,
	},
	{
		name: "dxf", title: "a DXF drawing", extensions: "dxf",
		signature: matching(`(?m)^\s*0\s*\nSECTION\s*\n\s*2\s*\n`), advice: byOGR,
	},
	{
		name: "grid", title: "an Esri ASCII grid", signature: matching(`(?i)^\s*ncols\s+\d+\s+nrows\s`),
		advice: "convert it with `gdal_translate -of XYZ IN out.xyz`",
	},
	{
		name: "abaqus", title: "an Abaqus, Nastran, SU2, Tecplot or binary Medit mesh",
		extensions: "inp bdf nas su2 meshb",
		signature:  matching(`(?im)^(\*(node|heading)\s*(,|$)|BEGIN BULK|NDIME=|\s*ZONE\s.*\b(N|NODES)\s*=)`),
		advice:     byMeshio,
	},
	{
		name: "display", title: "MATLAB's or R's display of a scaled or wrapped array",
		signature: matching(wrappedDisplay), advice: "print it with `mat2str(P, 17)` or `dput(P)`",
	},
	{
		name: "pdb", title: "a PDB, CIF, MOL, GRO, POSCAR or LAMMPS data file",
		extensions: "pdb cif mol sdf mol2 gro vasp",
		signature:  matching(moleculeLine), advice: byASE,
	},
}

const (
	svgPath = `[Mm] ?[-.\d]+[ ,]+[-.\d]+ ?[LlCcHhVvQq] ?[-.\d]`
	// wrappedDisplay is MATLAB's common factor or block of columns, or R's vector that runs over a line.
	wrappedDisplay = `(?m)^\s*(1\.0+e[-+]\d+\s*\*|Columns \d+ (through|and) \d+:?)\s*$` +
		`|^ *\[1\] [-+.\de ]+\n *\[([3-9]|\d\d+)\] `
	// ptxStart is a grid's size, the scanner's place and axes, and a matrix.
	ptxStart     = `^(\d+ *\n){2}(\S+( +\S+){2} *\n){4}(\S+( +\S+){3} *\n){4}`
	moleculeLine = `(?m)^(ATOM  |HETATM)[ \d]{4}\d .{18}[ \d-]{4}\.\d{3}|^_atom_site[._]|V[23]000 *$|^@<TRIPOS>` +
		`|\sxlo xhi\b|\d\n(Selective.*\n)?(Direct|Cartesian) *\n`
)
