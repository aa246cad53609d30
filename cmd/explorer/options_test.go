package main

import (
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
