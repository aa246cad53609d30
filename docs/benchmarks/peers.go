//go:build unix

package main

import (
	"fmt"
	"log"
	"os/exec"
	"slices"

	"wellspaced/engine"
	"wellspaced/scenes"
)

const rounds = 5

// atMost words a ratio against its target.
func atMost(what string, value, target float64) string {
	return fmt.Sprintf("%s %.3g (target ≤ %g%s)", what, value, target, map[bool]string{true: ", **missed**"}[!(value <= target)])
}

func printRow(work string, ours usage, peer string, theirs usage, verdicts ...string) {
	fmt.Printf("| %s | %v | %s: %v | %s", work, ours, peer, theirs, verdicts[0])
	for _, verdict := range verdicts[1:] {
		fmt.Print("; ", verdict)
	}
	fmt.Println(" |")
}

func perVertex(ours, theirs usage) float64 {
	return ours.seconds / ours.vertices / (theirs.seconds / theirs.vertices)
}

func comparePeers(only []string) {
	for _, tool := range []string{"qdelaunay", "tetgen", "g++", "/usr/bin/time"} {
		if _, err := exec.LookPath(tool); err != nil {
			log.Fatalf("%v\nOn Debian: apt install qhull-bin tetgen libcgal-dev g++ time", err)
		}
	}
	w := newWorkshop()
	defer w.close()
	fmt.Println("| Work | wellspaced | Against | Ratio |\n|---|---|---|---|")
	for _, row := range []struct {
		name string
		run  func()
	}{{"plane", w.plane}, {"bunny", w.bunny}, {"skew", w.skew}, {"high", w.high}, {"scaling", w.scaling}, {"gaps", w.gaps}, {"events", w.events}} {
		if len(only) == 0 || slices.Contains(only, row.name) {
			row.run()
		}
	}
}

func (w workshop) plane() {
	measure([]string{"g++", "-O3", "-DNDEBUG", "-std=c++17", "-o", w.path("mesh2"), "docs/benchmarks/testdata/mesh2.cpp", "-lgmp", "-lmpfr"})
	points := uniform(200_000, 2)
	ours, qhull := w.forQhull("plane.txt", points)
	u := alternate(rounds, ours, qhull, []string{w.path("mesh2"), w.save("plane.xy", "", "", false, points)})
	printRow("200,000 uniform, 2D", u[0], "qdelaunay", u[1], atMost("time", u[0].seconds/u[1].seconds, 1), atMost("bytes a vertex", u[0].bytes/u[0].vertices, 400))
	printRow("The same", u[0], "CGAL Mesh_2", u[2], atMost("time a vertex", perVertex(u[0], u[2]), 2))
}

func (w workshop) bunny() {
	const path = "../shared/data/bunny-full.xyz"
	in, err := scenes.Open(path, scenes.Options{})
	if err != nil {
		fmt.Println("| The bunny | skipped:", err, "| | |")
		return
	}
	// The box has three times the bunny's width, as our cage does.
	n, boxed := in.Points.Len(), engine.Points{Dim: 3, Coords: slices.Clone(in.Points.Coords)}
	for corner := range 8 {
		for axis, centre := range []float64{-0.017, 0.11, 0} {
			boxed.Coords = append(boxed.Coords, centre+0.24*float64(2*(corner>>axis&1)-1))
		}
	}
	facets := "6 0\n"
	for _, f := range [6][4]int{{0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}} {
		facets += fmt.Sprintln(4, n+f[0], n+f[1], n+f[2], n+f[3])
	}
	u := alternate(rounds, w.ours(path), []string{"tetgen", "-pq3.0", "-NEF", w.save("bunny.smesh", fmt.Sprintln(n+8, "3 0 0"), facets+"0\n0\n", true, boxed)})
	printRow("The bunny, 3D", u[0], "tetgen -pq3.0", u[1], atMost("time a vertex", perVertex(u[0], u[1]), 1.5), atMost("bytes a vertex", u[0].bytes/u[0].vertices, 1000))
}

func (w workshop) skew() {
	ours, qhull := w.forQhull("skew.txt", scene("skew-lines,n=4000"))
	u := alternate(3, ours, qhull)
	printRow("Two skew lines, 4,000 points", u[0], "qdelaunay", u[1], atMost("time", u[0].seconds/u[1].seconds, 0.2))
}

func (w workshop) high() {
	six, qhull := w.forQhull("six.txt", uniform(2000, 6))
	eight, _ := w.forQhull("eight.txt", uniform(1000, 8))
	u := alternate(3, six, qhull, eight)
	printRow("2,000 uniform, 6D", u[0], "qdelaunay", u[1], atMost("time", u[0].seconds/u[1].seconds, 0.333), atMost("memory", u[0].bytes/u[1].bytes, 1))
	printRow("1,000 uniform, 8D", u[2], "qdelaunay in 6D", u[1], atMost("time", u[2].seconds/u[1].seconds, 1))
}

func (w workshop) scaling() {
	for _, c := range [][2]int{{2_000_000, 2}, {500_000, 3}} {
		spec := func(n int) []string { return w.ours(fmt.Sprintf("scene:uniform,n=%d,d=%d", n, c[1])) }
		u := alternate(3, spec(c[0]), spec(c[0]/10))
		printRow(fmt.Sprintf("%d uniform, %dD", c[0], c[1]), u[0], "a tenth of them", u[1], atMost("time", u[0].seconds/u[1].seconds, 13), atMost("memory", u[0].bytes/u[1].bytes, 11))
	}
}

func (w workshop) gaps() {
	u := alternate(rounds, w.ours("scene:nested,n=5000,depth=8,gap=1e12"), w.ours("scene:nested,n=5000,depth=8,gap=1e2"))
	apart := func(a, b float64) float64 { return max(a/b, b/a) }
	printRow("8 nested clusters, gap 1e12", u[0], "gap 1e2", u[1], atMost("time", apart(u[0].seconds, u[1].seconds), 1.5), atMost("size", apart(u[0].vertices, u[1].vertices), 1.5))
}

// events records the window's timeline, through an export too small to take any time.
func (w workshop) events() {
	const input = "scene:uniform,n=200000"
	u := alternate(rounds, []string{w.path("explorer"), "export", input, "--step", "0", "--size", "16x16", "-o", w.path("dot.png")}, w.ours(input))
	printRow("200,000 uniform, recorded for the window", u[0], "no observer", u[1], atMost("time", u[0].seconds/u[1].seconds, 1.5))
}
