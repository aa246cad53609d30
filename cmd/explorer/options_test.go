package main

import (
	"math"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

func TestThePapersRulesAreRecordedAndRepeated(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "trace scene:uniform,n=12 --paper -o t.jsonl")
	if trace := read(t, "t.jsonl"); !strings.Contains(trace, `"paper":true`) || strings.Contains(trace, "misses_cell") {
		t.Errorf("the trace starts %.200s", trace)
	}
	says(t, exits(t, 0, "run t.jsonl -o r.json"), "ellipsoid solver, the paper's rules")
	says(t, exits(t, 0, "run r.json"), "the paper's rules")
	says(t, exits(t, 2, "run scene:uniform --paper --solver exact"), "the paper's rules use the ellipsoid solver")

	// A choice on the command line replaces the one in a file.
	says(t, exits(t, 0, "run t.jsonl --solver exact -o exact.json"), "exact solver\n")
	says(t, exits(t, 0, "run exact.json --paper"), "the paper's rules")
}

func TestPointsInASubspaceAreOfferedSpan(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.csv", "0,0,0\n1,0,1\n0,1,2\n0.25,0.5,1.25\n0.25,0.5625,1.375\n")
	says(t, exits(t, 0, "run in.csv"), "near a 2D subspace of their 3 dimensions; --span")
	says(t, exits(t, 0, "run in.csv --span -o r.json"), "within a 2D subspace")
	r := readResult(t, "r.json")
	for id, v := range r.Vertices {
		if math.Abs(v.At[0]+2*v.At[1]-v.At[2]) > 1e-14 || r.Version != 2 {
			t.Errorf("vertex %d of version %d is off the plane, at %v", id, r.Version, v.At)
		}
	}
	says(t, exits(t, 0, "check r.json"), "for their 2D subspace")
	exits(t, 0, "check in.csv --span --check-every-step")
	exits(t, 0, "trace in.csv --span -o t.jsonl")
	exits(t, 0, "export t.jsonl -o a.svg")
	says(t, read(t, "a.svg"), "Done: 5 input points")
	write(t, "skew.json", strings.Replace(read(t, "r.json"), `"basis":[[`, `"basis":[[1,1,1],[`, 1))
	says(t, exits(t, 2, "check skew.json"), "basis")
	says(t, exits(t, 0, "run scene:uniform,n=9 --span"), "--span changes nothing")
}

func TestALimitOnMemoryIsAClearError(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("ulimit -v is read only on Linux")
	}
	for line, want := range map[string]int{"run scene:uniform,n=2000000": 1, "run scene:uniform,n=2000": 0} {
		inner := process(t, words(line)...)
		arguments := append([]string{"-c", `ulimit -v 1900000; exec "$@"`, "sh"}, inner.Args...)
		command := exec.CommandContext(t.Context(), "sh", arguments...)
		command.Env = inner.Env
		output, err := command.CombinedOutput()
		if exitCode(err) != want || strings.Contains(string(output), "explorer: out of memory") != (want == 1) {
			t.Errorf("%s: %v: %.300s", line, err, output)
		}
	}
}
