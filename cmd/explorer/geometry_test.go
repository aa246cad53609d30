package main

import (
	"bytes"
	"os/exec"
	"testing"
)

// readByMeshio runs a script that ends by printing "all read".
func readByMeshio(t *testing.T, script string) {
	t.Helper()
	if exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", "import meshio").Run() != nil {
		t.Skip("python3-meshio is not installed")
	}
	says(t, other(t, "/usr/bin/python3", "-c", `
import json, math, meshio, numpy
KINDS = ["input", "steiner", "cage"]
def volume(faces):
    if len(faces) == 1:
        x, y = (faces[0] - faces[0][0])[:, :2].T
        return (x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2
    apex = faces[0][0]
    return sum(numpy.linalg.det([f[0] - apex, a - apex, b - apex]) for f in faces for a, b in zip(f[1:], f[2:])) / 6
def homes(result):
    return {v: i for i, l in enumerate(result["layers"]) for v in l["vertices"] if v != l["shared"]}
`+script), "all read")
}

func TestAnotherProgramReadsTheCells(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, scene := range map[string]string{"plane": "scene:tour", "space": "scene:nested-3d,n=5,depth=2"} {
		exits(t, 0, "run "+scene+" -o "+name+".json")
		exits(t, 0, "run "+scene+" --write cells -o "+name+".vtu")
		exits(t, 0, "run "+scene+" --write cells -o "+name+".obj")
	}
	exits(t, 0, "run scene:tour --write cells -o plane.geojson")
	readByMeshio(t, `
def from_vtu(name):
    m = meshio.read(name + ".vtu")
    for b, block in enumerate(m.cells):
        for i, cell in enumerate(block.data):
            faces = cell if block.type.startswith("polyhedron") else [cell]
            label = {key: blocks[b][i].item() for key, blocks in m.cell_data.items()}
            yield {**label, "kind": KINDS[label["kind"]]}, [m.points[f] for f in faces]
def from_obj(name):
    m = meshio.read(name + ".obj")
    groups = [line.split()[1:] for line in open(name + ".obj") if line[0] == "g"]
    faces = [[] for _ in groups]
    for block, ids in zip(m.cells, m.cell_data["obj:group_ids"]):
        for face, group in zip(block.data, ids):
            faces[group].append(m.points[face])
    for (cell, kind, layer, aspect), f in zip(groups, faces):
        yield {"id": int(cell[5:]), "kind": kind, "layer": int(layer[6:]), "aspect": float(aspect[7:])}, f
def from_geojson(name):
    for feature in json.load(open(name + ".geojson"))["features"]:
        [ring] = feature["geometry"]["coordinates"]
        assert ring[0] == ring[-1]
        yield feature["properties"], [numpy.array(ring[:-1])]

for name, read in [("plane", from_geojson)] + [(n, r) for n in ("plane", "space") for r in (from_vtu, from_obj)]:
    result, cells = json.load(open(name + ".json")), list(read(name))
    sites, dim, home = numpy.array([v["at"] for v in result["vertices"]]), result["dim"], homes(result)
    assert len(result["layers"]) > 1 and sorted(label["id"] for label, _ in cells) == list(range(len(sites)))
    volumes = [volume(faces) for _, faces in cells]
    everything = numpy.vstack([f for _, faces in cells for f in faces])[:, :dim]
    assert min(volumes) > 0 and math.isclose(sum(volumes), numpy.ptp(everything, axis=0).prod(), rel_tol=1e-12)
    for label, faces in cells:
        i, vertex = label["id"], result["vertices"][label["id"]]
        assert label["kind"] == vertex["kind"] and label["layer"] == home[i]
        assert read is from_obj or label["input_row"] == (vertex["row"] if vertex["kind"] == "input" else -1)
        gaps = numpy.linalg.norm(numpy.vstack(faces)[:, None, :dim] - sites, axis=2)
        assert numpy.allclose(gaps[:, i], gaps.min(axis=1), rtol=1e-9, atol=0)
        inradius = numpy.sort(numpy.linalg.norm(sites - sites[i], axis=1))[1] / 2
        assert math.isclose(label["aspect"], 0 if vertex["kind"] == "cage" else gaps[:, i].max() / inradius)
print("all read")`)
}

func TestAnotherProgramReadsTheTriangles(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "run scene:tour -o r.json")
	for _, name := range words("t.ele t.vtu t.obj t.ply") {
		exits(t, 0, "run scene:tour --write triangles -o "+name)
	}
	onlyFiles(t, "r.json t.ele t.node t.obj t.ply t.vtu")
	readByMeshio(t, `
result = json.load(open("r.json"))
sites, home = numpy.array([v["at"] for v in result["vertices"]]), homes(result)
kinds = numpy.array([KINDS.index(v["kind"]) for v in result["vertices"]])
node, ele = numpy.loadtxt("t.node", skiprows=1), numpy.loadtxt("t.ele", skiprows=1, dtype=int)
assert open("t.node").readline().split() == [str(len(sites)), "2", str(node.shape[1] - 4), "1"]
assert open("t.ele").readline().split() == [str(len(ele)), "3", "0"]
assert (node[:, 1:3] == sites).all() and (node[:, -1] == kinds).all()
triangles = ele[:, 1:]
for name in "t.vtu", "t.obj", "t.ply":
    m = meshio.read(name)
    assert (m.points[:, :2] == sites).all() and (m.cells_dict["triangle"] == triangles).all()
    if name != "t.obj":
        assert (m.point_data["kind"] == kinds).all()
        assert m.point_data["layer"].tolist() == [home[i] for i in range(len(sites))]
        for column, key in enumerate(["layer", "aspect", "id", "input_row"], 3):
            assert (m.point_data[key] == node[:, column]).all()
for t in triangles:
    assert volume([sites[t]]) > 0
    gaps = sites[t[1:]] - sites[t[0]]
    centre = numpy.linalg.solve(2 * gaps, (gaps * gaps).sum(axis=1))
    assert numpy.linalg.norm(sites - sites[t[0]] - centre, axis=1).min() > numpy.linalg.norm(centre) * (1 - 1e-9)
print("all read")`)
}

func TestGeometryGoesToStandardOutput(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "run scene:pair --write cells -o c.vtu")
	var out, errOut bytes.Buffer
	code := execute(t.Context(), words("run scene:pair --write cells -o -"), &out, &errOut)
	if code != 0 || out.String() != read(t, "c.vtu") {
		t.Errorf("exit %d, with %.200s", code, &out)
	}
	says(t, errOut.String(), "worst aspect")
}

func TestGeometrySaysWhatRoundingLoses(t *testing.T) {
	t.Chdir(t.TempDir())
	says(t, exits(t, 0, "run scene:geometric --write cells -o c.obj"), "cells are too small")
	says(t, exits(t, 0, "run scene:geometric --write triangles -o t.obj"), "coincide with others")
}

func TestGeometryMistakesLeaveNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	const node = "3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n"
	write(t, "in.node", node)
	write(t, "one.csv", "x,y\n1,2\n1,2\n")
	write(t, "far.csv", "x,y\n1e20,0\n1e20,1\n")
	for line, want := range map[string]string{
		"scene:tour --write cells":                      "needs -o",
		"scene:tour --write edges -o x.vtu":             "the choices are cells and triangles",
		"scene:tour --write cells -o x.ply":             "use .geojson, .obj, .vtu",
		"scene:tour -o x.vtu":                           "--write",
		"scene:knot --write cells -o x.geojson":         "use .obj, .vtu",
		"scene:knot --write triangles -o x.vtu":         "triangles in 3D",
		"scene:blobs --write cells -o x.vtu":            "cells in 4D",
		"scene:uniform,d=1 --write cells -o x.vtu":      "cells in 1D",
		"in.node --write triangles -o in.ele":           "in.node: it is the input",
		"one.csv --write cells -o x.vtu":                "two distinct points",
		"far.csv --write cells -o x.vtu":                "nearer to the origin",
		"far.csv --write triangles -o x.ele":            "nearer to the origin",
		"scene:tour --write triangles -o nowhere/x.ele": "cannot write nowhere/x.ele",
	} {
		says(t, exits(t, exitUsage, "run "+line), want)
	}
	onlyFiles(t, "far.csv in.node one.csv")
	if read(t, "in.node") != node {
		t.Error("the input was changed")
	}
}

func TestCheckAcceptsTheTriangles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, scene := range words("tour lattice,n=5 circle,n=12 line,n=6 nested,n=4,depth=3 ulp,n=3") {
		for _, name := range words("t.ele t.vtu t.obj t.ply") {
			exits(t, 0, "run scene:"+scene+" --write triangles -o "+name)
			says(t, exits(t, 0, "check scene:"+scene+" --mesh "+name), "an exact Delaunay mesh that uses every point")
		}
	}
}
