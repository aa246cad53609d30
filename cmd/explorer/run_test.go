package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

type resultFile struct {
	Format   string
	Version  int
	Dim      int
	Tau, K   float64
	Input    [][]float64
	Vertices []struct {
		Kind       string
		Row        int
		Offset, At []float64
	}
	Layers []struct {
		Parent, Shared int
		Vertices       []int
		Edges          [][2]int
	}
	Edges [][2]int
}

func readResult(t *testing.T, path string) (r resultFile) {
	t.Helper()
	if err := json.Unmarshal([]byte(read(t, path)), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheResultFollowsItsContract(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.csv", "x,y\n0,0\n1,0\n1,0\n1,1e-9\n")
	says(t, exits(t, 0, "run in.csv -o r.json"), "4 points in 2D, 3 distinct")
	r := readResult(t, "r.json")
	if r.Format != "wellspaced-result" || r.Version != 1 || r.Dim != 2 || r.Tau != 6 || r.K != 12 ||
		len(r.Input) != 4 || len(r.Layers) != 2 {
		t.Fatalf("got %+v", r)
	}
	root, child := r.Layers[0], r.Layers[1]
	if root.Parent != -1 || root.Shared != -1 || !slices.Contains(root.Vertices, child.Shared) ||
		!slices.Contains(child.Vertices, child.Shared) {
		t.Errorf("got %+v", r.Layers)
	}
	for id, v := range r.Vertices {
		offset := append(v.Offset, 0, 0)
		if v.At[0] != r.Input[v.Row][0]+offset[0] || v.At[1] != r.Input[v.Row][1]+offset[1] ||
			(v.Kind == "input") != (v.Offset == nil) {
			t.Errorf("vertex %d is %+v", id, v)
		}
	}
	exits(t, 0, "run scene:uniform,n=1 -o one.json")
	if one := readResult(t, "one.json"); len(one.Layers) != 1 || len(one.Vertices) != 1 || one.Edges == nil {
		t.Errorf("one point gave %+v", one)
	}
	exits(t, 0, "check one.json")
}

func TestCheckFailsOnADamagedResult(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "run scene:pair,gap=9 -o r.json")
	says(t, exits(t, 0, "check r.json"), "held")
	text, last := read(t, "r.json"), len(readResult(t, "r.json").Vertices)-1
	write(t, "edge.json", regexp.MustCompile(`"edges":\[\[0,\d+\],`).ReplaceAllString(text, `"edges":[`))
	says(t, exits(t, 1, "check edge.json"), "lacks a Delaunay edge")
	const lastVertex = `,\n\{"kind":"steiner"[^\n]*\}(\],\n"layers")|,\[\d+,%d\]|,%[1]d(\],"edges")`
	gone := regexp.MustCompile(fmt.Sprintf(lastVertex, last))
	write(t, "steiner.json", gone.ReplaceAllString(text, "$1$2"))
	says(t, exits(t, 1, "check steiner.json"), "above τ = 6")
	write(t, "later.json", strings.Replace(text, `"version":1`, `"version":3`, 1))
	says(t, exits(t, 2, "check later.json"), "version 3")
	says(t, exits(t, 0, "check scene:snap --check-every-step"), "after each insertion")
}

func TestMistakesExitWith2AndLeaveNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.csv", "1,2\n3,4\n5,7\n")
	for line, want := range map[string]string{
		"run": "one INPUT", "rnu in.csv": "did you mean run", "run absent.csv": "absent.csv",
		"run uniform": "scene:uniform", "run .": "directory",
		"run in.csv --tau 2": "above 2", "run in.csv --tau 0": "above 2", "run in.csv --tau nan": "above 2",
		"run in.csv --solver guess": "ellipsoid",
		"run in.csv --order random": "--order", "run in.csv --columns 3": "no column",
		"run in.csv --max-vertices -1": "max-vertices",
		"run in.csv -o in.csv":         "it is the input", "run in.csv -o ./in.csv": "it is the input",
		"run in.csv -o a.doc":          "format",
		"run in.csv -o nowhere/r.json": "nowhere/r.json", "run scene:blobs -o a.ply": "at most 3", "trace in.csv": "output",
		"export in.csv -o a.bmp": "format", "export in.csv -o a.png --size 0x4": "--size",
		"export in.csv -o a.png --size 99999x99": "--size",
		"export in.csv -o a.png --step 99999":    "no step", "export in.csv -o a.png --at first~snap": "0 such",
		"export in.csv -o a.png --at soon":  "names no moment",
		"export in.csv -o a.png --show all": "none of", "export in.csv -o a.png --camera yaw": "camera",
		"export in.csv -o a.png --slice 1,3":       "slice",
		"export in.csv -o f/%03d.png --frames 5:2": "--frames", "export in.csv -o f/%03d.png --frames 9000:9001": "only",
		"export in.csv -o a.png --frames 0:4": "pattern", "export in.csv -o a.gif --fps 0": "--fps",
		"export in.csv -o a.gif --from end --to start": "backwards",
		"export in.csv -o a.mp4 --transparent":         "transparent", "export -o a.png --chapter 99": "no chapter",
		"view in.csv --theme blue": "theme",
		"shrink in.csv -o s.xyz":   "--while", "shrink in.csv -o s.xyz --while rain": "rain",
		"shrink in.csv -o s.xyz -- false": "{}",
	} {
		says(t, exits(t, 2, line), want)
	}
	onlyFiles(t, "in.csv")
	if read(t, "in.csv") != "1,2\n3,4\n5,7\n" {
		t.Error("the input changed")
	}
}

func TestABudgetGivesAdviceAndKeepsTheTrace(t *testing.T) {
	t.Chdir(t.TempDir())
	says(t, exits(t, 1, "run scene:uniform --max-vertices 50 -o r.json"), "--standardize")
	exits(t, 1, "trace scene:uniform --max-vertices 50 -o t.jsonl")
	says(t, exits(t, 0, "export t.jsonl -o a.png --size 320x200"), "cut off")
	onlyFiles(t, "a.png t.jsonl")
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

func TestStandardInputAndNoDisplay(t *testing.T) {
	command := process(t, "run", "-", "--json")
	command.Stdin = strings.NewReader("0 0 0\n1 2 3\n")
	var summary struct{ Dim, Inputs int }
	if output, err := command.Output(); err != nil || json.Unmarshal(output, &summary) != nil || summary.Dim != 3 ||
		summary.Inputs != 2 {
		t.Errorf("got %s, %v", output, err)
	}
	output, err := process(t).CombinedOutput()
	says(t, string(output), "explorer export")
	if exitCode(err) != 1 {
		t.Errorf("with no display: %v", err)
	}
}

func TestCtrlCLeavesTheEarlierFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, line := range []string{"trace scene:uniform,n=200000,d=3 -o old.gif",
		"export scene:uniform -o old.gif --duration 600"} {
		write(t, "old.gif", "earlier")
		command := process(t, words(line)...)
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		for begun := false; !begun; time.Sleep(5 * time.Millisecond) {
			parts, _ := filepath.Glob(".*.part")
			for _, part := range parts {
				info, err := os.Stat(part)
				begun = err == nil && info.Size() > 0
			}
		}
		if err := errors.Join(command.Process.Signal(os.Interrupt), command.Wait()); exitCode(err) != 130 ||
			read(t, "old.gif") != "earlier" {
			t.Errorf("%s: %v", line, err)
		}
		onlyFiles(t, "old.gif")
	}
}

// A limit on the size of files stands in for a full disk.
func TestAFullDiskLeavesTheEarlierFile(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "old.svg", "earlier")
	for _, line := range []string{"trace scene:uniform -o old.svg", "export scene:uniform -o old.svg",
		"run scene:uniform -o a.node"} {
		inner := process(t, words(line)...)
		command := exec.CommandContext(t.Context(), "sh",
			append([]string{"-c", `trap '' XFSZ; ulimit -f 8; exec "$@"`, "sh"}, inner.Args...)...)
		command.Env = inner.Env
		output, err := command.CombinedOutput()
		says(t, string(output), "cannot write")
		if exitCode(err) != 1 || read(t, "old.svg") != "earlier" {
			t.Errorf("%s: %v", line, err)
		}
		onlyFiles(t, "old.svg")
	}
}

func TestOtherProgramsReadTheMeshes(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range words("r.json r.csv r.npy r.ply r.obj r.vtk r.node r.graphml r.dot") {
		exits(t, 0, "run scene:nested-3d -o "+name)
	}
	r := readResult(t, "r.json")
	says(t, exits(t, 0, "run scene:geometric -o chain.csv"), "coincide")
	says(t, read(t, "r.dot"), fmt.Sprintf("1 -> 2 [label=\"vertex %d\"]", r.Layers[2].Shared))
	t.Run("TetGen", func(t *testing.T) {
		says(t, other(t, "tetgen", "-T1e-14", "r.node"), fmt.Sprint("Input points: ", len(r.Vertices)))
		says(t, read(t, "r.edge"), fmt.Sprint(len(r.Edges), " 0\n"))
	})
	t.Run("meshio", func(t *testing.T) {
		if exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", "import meshio").Run() != nil {
			t.Skip("python3-meshio is not installed")
		}
		says(t, other(t, "/usr/bin/python3", "-c", `
import csv, json, meshio, numpy, xml.dom.minidom
r = json.load(open("r.json"))
at = numpy.array([v["at"] for v in r["vertices"]])
vtk, ply = meshio.read("r.vtk"), meshio.read("r.ply")
table = [[float(row[k]) for k in "xyz"] for row in csv.DictReader(open("r.csv"))]
read = (vtk.points, ply.points, meshio.read("r.obj").points, numpy.load("r.npy"), numpy.array(table))
assert all((p == at).all() for p in read)
assert vtk.cells_dict["line"].tolist() == r["edges"]
assert vtk.point_data["kind"].ravel().tolist() == [["input", "steiner", "cage"].index(v["kind"]) for v in r["vertices"]]
assert 1 < vtk.point_data["aspect"].max() <= 6 and ply.point_data["layer"].max() == len(r["layers"]) - 1
assert len(xml.dom.minidom.parse("r.graphml").getElementsByTagName("edge")) == len(r["edges"])
print("all read")`), "all read")
	})
}

// These were written by the first release of each format, and must open whole for ever.
func TestFixturesOfEveryVersionOpen(t *testing.T) {
	out := filepath.Join(t.TempDir(), "a.svg")
	says(t, exits(t, 0, "check testdata/result-v1.json"), "child layers: 1,")
	exits(t, 0, "export testdata/trace-v1.jsonl -o "+out)
	says(t, read(t, out), "Done: 5 input points")
	exits(t, 0, "export testdata/view-v1.json -o "+out)
	says(t, read(t, out), "start layer 1")
	says(t, exits(t, 0, "check testdata/result-v2.json"), "for their 2D subspace")
	exits(t, 0, "export testdata/trace-v2.jsonl -o "+out)
	says(t, read(t, out), "Done: 5 input points became 15 vertices")
	exits(t, 0, "export testdata/view-v2.json -o "+out)
	says(t, read(t, out), "Cell 0 has r = 0.0721")
	says(t, read(t, out), ">τ = 3<")
}
