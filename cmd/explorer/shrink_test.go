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
	for scene, condition := range map[string]string{
		"uniform,n=90": "snap --tau 2.5", "nested": "layer", "lattice,n=6": "cospherical", "blobs": "steiner",
	} {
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
	write(t, "crashes", `#!/bin/sh
[ "$1" = '$(x); y' ] || exit 0
[ $(wc -l < "$2") -lt 3 ] && exit 2
grep -q '^7 ' "$2" && grep -q '^31 ' "$2" && exit 9
exit 0
`)
	says(t, exits(t, 0, "shrink in.txt -o s.xyz -- ./crashes $(x);~y {}"), "exit status 9")
	small := read(t, "s.xyz")
	if strings.Count(small, "\n") != 3 || !strings.Contains(small, "7 15\n") || !strings.Contains(small, "31 9\n") {
		t.Errorf("got %q", small)
	}
	write(t, "hangs", "#!/bin/sh\ngrep -q '^0 ' \"$1\" && sleep 600\nexit 0\n")
	write(t, "few.txt", "0 0\n1 1\n2 4\n")
	says(t, exits(t, 0, "shrink few.txt -o s.xyz --timeout 1s -- ./hangs {}"), "no answer")
	if read(t, "s.xyz") != "0 0\n" {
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
	says(t, exitsWithin(ctx, t, 130, words("shrink in.txt -o best.xyz --timeout 1h -- ./stalls {}")...), "best so far")
	if len(rowsOf(t, "best.xyz")) != 20 {
		t.Errorf("kept %d points", len(rowsOf(t, "best.xyz")))
	}
}

// shrinksTo runs shrink into s.txt, and checks how many points are left.
func shrinksTo(t *testing.T, want int, args string) (output string) {
	t.Helper()
	output = exits(t, 0, "shrink -o s.txt "+args)
	if got := len(rowsOf(t, "s.txt")); got != want {
		t.Errorf("shrink %s: %d points, want %d\n%s", args, got, want, output)
	}
	return output
}

func TestShrinkingKeepsToTheSameBug(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.txt", "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0.3 0.4 0\n")
	// As TetGen does, it ends in the same way on a plane as on too few points.
	write(t, "mesher", `#!/bin/sh
n=$(wc -l < "$1")
echo "reading $1"
if [ $n -lt 3 ]; then echo "Error: too few points"; else echo "Error: all $n points of $1 are coplanar" >&2; fi
exit 1
`)
	says(t, shrinksTo(t, 1, "in.txt -- ./mesher {}"), "first: Error: all 5 points of {} are coplanar\n  final: Error: too")
	for flags, want := range map[string]int{"--match coplanar$": 3, "--min-points 4": 4, "--while flat": 4} {
		if output := shrinksTo(t, want, "in.txt "+flags+" -- ./mesher {}"); strings.Contains(output, "warning") {
			t.Errorf("%s: %s", flags, output)
		}
	}
	says(t, exits(t, 1, "shrink in.txt -o s.txt --match absent -- ./mesher {}"), "prints nothing that matches")
	says(t, exits(t, 2, "shrink in.txt -o s.txt --match ( -- ./mesher {}"), "--match")
	says(t, exits(t, 2, "shrink in.txt -o s.txt --while overlap"), "needs a program")
}

func TestShrinkingAWrongAnswer(t *testing.T) {
	t.Chdir(t.TempDir())
	// A fan from the first point, counted from 1, is right until a point is out of order.
	write(t, "in.txt", "0 0\n9 1\n8 3\n7 5\n3 8\n5 7\n1 9\n")
	write(t, "fan", "#!/bin/sh\nawk 'NR > 2 { print 1, NR - 1, NR }' \"$1\"\n")
	write(t, "saves", "#!/bin/sh\n./fan \"$1\" > \"$2.txt\"\n")
	says(t, shrinksTo(t, 4, "in.txt --while overlap -- ./fan {} {stdout}"), "fold over")
	says(t, shrinksTo(t, 4, "in.txt -- ./saves {} {out}"), "its mesh of them has overlap")
	says(t, exits(t, 1, "shrink in.txt -o s.txt --while missing-points -- ./fan {} {stdout}"), "no finding of missing")
	says(t, exits(t, 1, "shrink in.txt -o s.txt --while overlap -- ./fan {}"), "with {out} or {stdout}")
	// This one loses the last point. With three points it writes no mesh, which shows nothing.
	write(t, "loses", "#!/bin/sh\n./fan \"$1\" | sed '$d'\n")
	shrinksTo(t, 4, "in.txt --while missing-points -- ./loses {} {stdout}")
	write(t, "fails", "#!/bin/sh\n./loses \"$1\"\nexit 1\n")
	says(t, exits(t, 1, "shrink in.txt -o s.txt --while missing-points -- ./fails {} {stdout}"), "fails (exit status 1")
	says(t, exits(t, 1, "shrink in.txt -o s.txt --while missing-points -- true {} {stdout}"), "makes no mesh")
	says(t, exits(t, 1, "shrink in.txt -o s.txt -- true {} {stdout}"), "makes no mesh")
}

func TestShrinkingKeepsSegments(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.poly", poly("-5 3,0 0,9 0,20 4,9 9,0 9", "1 2,2 3,3 4,4 5,5 6,6 1,2 5,3 6"))
	exits(t, 0, "shrink in.poly -o s.poly --while crossing-segments")
	if got := read(t, "s.poly"); got != "4 2 0 0\n1 0 0\n2 9 0\n3 9 9\n4 0 9\n2 0\n1 1 3\n2 2 4\n0\n" {
		t.Errorf("got %q", got)
	}
	says(t, exits(t, 2, "shrink in.poly -o s.txt --while crossing-segments"), "a .poly file")
}
