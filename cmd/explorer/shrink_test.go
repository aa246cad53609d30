package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"wellspaced/scenes"
)

func rowsOf(t *testing.T, name string) [][]float64 {
	t.Helper()
	in, err := scenes.Open(name, scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(slices.Chunk(in.Points.Coords, in.Points.Dim))
}

func TestShrinkingKeepsBitsInEveryFormat(t *testing.T) {
	t.Chdir(t.TempDir())
	const scene = "scene:ulp,d=3,n=20"
	for _, name := range words("s.xyz s.csv s.json s.npy s.node s.ply s.off s.obj s.qhull") {
		exits(t, 0, "shrink "+scene+" --while near-duplicates -o "+name)
		small := rowsOf(t, name)
		first := slices.IndexFunc(rowsOf(t, scene), func(row []float64) bool { return slices.Equal(row, small[0]) })
		if len(small) != 2 || first < 0 || !slices.Equal(rowsOf(t, scene)[first+1], small[1]) {
			t.Errorf("%s holds %v", name, small)
		}
	}
}

func TestNoOnePointCanBeDropped(t *testing.T) {
	t.Chdir(t.TempDir())
	for scene, condition := range map[string]string{"uniform,n=90": "snap --tau 2.5", "nested": "layer", "lattice,n=6": "cospherical", "blobs": "steiner"} {
		exits(t, 0, "shrink scene:"+scene+" -o s.csv --while "+condition)
		exits(t, 0, "shrink s.csv -o again.csv --while "+condition)
		lines := strings.SplitAfter(strings.TrimSpace(read(t, "s.csv")), "\n")
		for i := 1; i < len(lines); i++ {
			write(t, "less.csv", strings.Join(slices.Delete(slices.Clone(lines), i, i+1), ""))
			says(t, exits(t, 1, "shrink less.csv -o none.csv --while "+condition), "does not meet")
		}
	}
	says(t, exits(t, 1, "shrink scene:pair -o none.csv --while promise"), "does not meet")
}

func TestShrinkingAgainstAProgram(t *testing.T) {
	t.Chdir(t.TempDir())
	var points strings.Builder
	for i := range 40 {
		fmt.Fprintln(&points, i, i*i%17)
	}
	write(t, "in.txt", points.String())
	// The first mesher also refuses small inputs, which is another failure and must not mislead.
	write(t, "crashes", "#!/bin/sh\n[ \"$1\" = '$(x); y' ] || exit 0\n[ $(wc -l < \"$2\") -lt 3 ] && exit 2\ngrep -q '^7 ' \"$2\" && grep -q '^31 ' \"$2\" && exit 9\nexit 0\n")
	says(t, exits(t, 0, "shrink in.txt -o s.xyz -- ./crashes $(x);~y {}"), "exit status 9")
	if small := read(t, "s.xyz"); strings.Count(small, "\n") != 3 || !strings.Contains(small, "7 15\n") || !strings.Contains(small, "31 9\n") {
		t.Errorf("got %q", small)
	}
	write(t, "hangs", "#!/bin/sh\ngrep -q '^0 ' \"$1\" && sleep 600\nexit 0\n")
	write(t, "few.txt", "0 0\n1 1\n2 4\n")
	if says(t, exits(t, 0, "shrink few.txt -o s.xyz --timeout 1s -- ./hangs {}"), "no answer"); read(t, "s.xyz") != "0 0\n" {
		t.Errorf("got %q", read(t, "s.xyz"))
	}

	write(t, "stalls", "#!/bin/sh\n[ $(wc -l < \"$1\") -lt 20 ] && touch stalled && sleep 600\nexit 1\n")
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		defer interrupt()
		for _, err := os.Stat("stalled"); err != nil && ctx.Err() == nil; _, err = os.Stat("stalled") {
			time.Sleep(5 * time.Millisecond)
		}
	}()
	if says(t, exitsWithin(ctx, t, 130, words("shrink in.txt -o best.xyz --timeout 1h -- ./stalls {}")...), "best so far"); len(rowsOf(t, "best.xyz")) != 20 {
		t.Errorf("kept %d points", len(rowsOf(t, "best.xyz")))
	}
}
