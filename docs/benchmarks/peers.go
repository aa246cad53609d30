//go:build unix

package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"wellspaced/engine"
	"wellspaced/scenes"
)

// How many times a row's programs alternate, by how long they take.
const shortRounds, longRounds, once = 5, 3, 1

// atMost words a figure against its target.
func atMost(what string, value, target float64) string {
	if value <= target {
		return fmt.Sprintf("%s %.3g (target ≤ %g)", what, value, target)
	}
	return fmt.Sprintf("%s %.3g (target ≤ %g, **missed**)", what, value, target)
}

// timeRatio gives both clocks. Only CPU time means much on a busy machine.
func timeRatio(ours, theirs usage, target float64) string {
	return atMost("CPU time", ours.cpu/theirs.cpu, target) + "; " +
		atMost("elapsed", ours.elapsed/theirs.elapsed, target)
}

func printRow(work string, ours usage, peer string, theirs usage, verdicts ...string) {
	fmt.Printf("| %s | %v | %s: %v | %s |\n", work, ours, peer, theirs, strings.Join(verdicts, "; "))
}

func comparePeers(only []string) {
	for _, tool := range []string{"qdelaunay", "tetgen", "g++", "/usr/bin/time"} {
		if _, err := exec.LookPath(tool); err != nil {
			log.Fatalf("%v\nOn Debian: apt install qhull-bin tetgen libcgal-dev g++ time", err)
		}
	}
	s := newScratch()
	defer s.close()
	fmt.Println("| Work | wellspaced | Against | Ratio |\n|---|---|---|---|")
	runNamed(only, []job{
		{"plane", s.plane}, {"cgal", s.cgal}, {"middle", s.middle}, {"bunny", s.bunny}, {"skew", s.skew},
		{"high", s.high}, {"torus", s.torus}, {"ellipsoid", s.ellipsoid},
		{"scaling", s.scaling}, {"gaps", s.gaps}, {"events", s.events},
	})
}

func (s scratch) againstQhull(work string, points engine.Points, rounds int, target float64) {
	ours, qhull := s.forQhull("points.txt", points)
	u := alternate(rounds, ours, qhull)
	printRow(work, u[0], "qdelaunay", u[1], timeRatio(u[0], u[1], target))
}

func (s scratch) plane() {
	s.againstQhull("200,000 uniform, 2D", uniform(200_000, 2), shortRounds, 0.5)
}

func (s scratch) middle() {
	s.againstQhull("50,000 uniform, 3D", uniform(50_000, 3), longRounds, 1)
	s.againstQhull("10,000 uniform, 4D", uniform(10_000, 4), longRounds, 1.5)
	s.againstQhull("2,000 uniform, 5D", uniform(2000, 5), longRounds, 1.5)
}

func (s scratch) skew() {
	s.againstQhull("Two skew lines, 4,000 points", scene("skew-lines,n=4000"), once, 0.2)
}

func (s scratch) cgal() {
	const source = "docs/benchmarks/testdata/mesh2.cpp"
	measure([]string{"g++", "-O3", "-DNDEBUG", "-std=c++17", "-o", s.path("mesh2"), source, "-lgmp", "-lmpfr"})
	file := s.save("plane.xy", "", "", false, uniform(200_000, 2))
	u := alternate(longRounds, s.ours(file), []string{s.path("mesh2"), file})
	printRow("200,000 uniform, 2D", u[0], "CGAL Mesh_2", u[1],
		"a vertex: "+timeRatio(u[0].perVertex(), u[1].perVertex(), 2), atMost("bytes", u[0].perVertex().bytes, 400))
}

func (s scratch) bunny() {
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
	file := s.save("bunny.smesh", fmt.Sprintln(n+8, "3 0 0"), facets+"0\n0\n", true, boxed)
	u := alternate(longRounds, s.ours(path), []string{"tetgen", "-pq3.0", "-NEF", file})
	printRow("The bunny, 3D", u[0], "tetgen -pq3.0", u[1],
		"a vertex: "+timeRatio(u[0].perVertex(), u[1].perVertex(), 1.5), atMost("bytes", u[0].perVertex().bytes, 1000))
}

func (s scratch) high() {
	six, qhull := s.forQhull("six.txt", uniform(2000, 6))
	eight, _ := s.forQhull("eight.txt", uniform(1000, 8))
	u := alternate(once, six, qhull, eight)
	printRow("2,000 uniform, 6D", u[0], "qdelaunay", u[1],
		timeRatio(u[0], u[1], 0.27), atMost("memory", u[0].bytes/u[1].bytes, 1))
	printRow("1,000 uniform, 8D", u[2], "qdelaunay in 6D", u[1], timeRatio(u[2], u[1], 1))
}

// flatTorus returns points (cos s, sin s, cos t, sin t), turned at random into 8D.
func flatTorus(n int) engine.Points {
	const dim = 8
	random := rand.New(rand.NewPCG(1, 2))
	var qr mat.QR
	var rotation, turned mat.Dense
	rotation.Apply(func(_, _ int, _ float64) float64 { return random.NormFloat64() }, mat.NewDense(dim, dim, nil))
	qr.Factorize(&rotation)
	qr.QTo(&rotation)
	flat := mat.NewDense(n, dim, nil)
	for row := range n {
		s, t := 2*math.Pi*random.Float64(), 2*math.Pi*random.Float64()
		copy(flat.RawRowView(row), []float64{math.Cos(s), math.Sin(s), math.Cos(t), math.Sin(t)})
	}
	turned.Mul(flat, &rotation)
	return engine.Points{Dim: dim, Coords: turned.RawMatrix().Data}
}

func (s scratch) torus() {
	whole, _ := s.forQhull("torus.txt", flatTorus(500))
	u := alternate(once, whole, slices.Concat(whole, []string{"--span"}))
	printRow("500 points of a flat torus, 8D", u[0], "--span", u[1], atMost("MB", u[0].bytes/1e6, 500))
}

func (s scratch) ellipsoid() {
	points := uniform(300, 3)
	_, warm := timed(points, engine.Options{Solver: engine.Ellipsoid})
	_, cold := timed(points, engine.Options{Solver: engine.Ellipsoid, ColdStart: true})
	fmt.Printf("| The ellipsoid solver, 300 uniform, 3D | %.3g s CPU | cold starts: %.3g s CPU | %s |\n",
		warm, cold, atMost("CPU time", warm/cold, 0.1))
}

func (s scratch) scaling() {
	for _, c := range []struct {
		n, dim, rounds int
		target         float64
	}{{2_000_000, 2, longRounds, 12}, {500_000, 3, once, 13}, {20_000, 6, once, 13}} {
		command := func(n int) []string { return s.ours(fmt.Sprintf("scene:uniform,n=%d,d=%d", n, c.dim)) }
		u := alternate(c.rounds, command(c.n), command(c.n/10))
		printRow(fmt.Sprintf("%d uniform, %dD", c.n, c.dim), u[0], "a tenth of them", u[1],
			timeRatio(u[0], u[1], c.target), atMost("memory", u[0].bytes/u[1].bytes, 11))
	}
}

func (s scratch) gaps() {
	const nested = "scene:nested,n=5000,depth=8,gap="
	u := alternate(shortRounds, s.ours(nested+"1e12"), s.ours(nested+"1e2"))
	printRow("8 nested clusters, gap 1e12", u[0], "gap 1e2", u[1],
		timeRatio(u[0], u[1], 1.5), atMost("size", u[0].vertices/u[1].vertices, 1.5))
}

// events records the window's timeline, through an export too small to take any time.
func (s scratch) events() {
	const input = "scene:uniform,n=200000"
	export := []string{s.path("explorer"), "export", input, "--step", "0", "--size", "16x16", "-o", s.path("dot.png")}
	u := alternate(longRounds, export, s.ours(input))
	printRow("200,000 uniform, recorded for the window", u[0], "no observer", u[1], timeRatio(u[0], u[1], 1.5))
}
