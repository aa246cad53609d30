//go:build unix

package main

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"

	"wellspaced/engine"
	"wellspaced/engine/cell"
)

func runExperiments(only []string) {
	runNamed(only, []job{
		{"n", againstCount}, {"d", againstDimension}, {"tau", againstTau}, {"spread", againstSpread},
		{"degree", degrees}, {"ellipsoid", ellipsoid}, {"memory", memory},
	})
}

// timed also returns the run's CPU time, in seconds.
func timed(points engine.Points, options engine.Options) (*engine.Result, float64) {
	start := cpuSeconds()
	result, err := engine.Run(context.Background(), points, options)
	check(err)
	return result, cpuSeconds() - start
}

func againstCount() {
	times := chart{
		file: "time-n", title: "Time against n",
		x: "input points", y: "CPU µs for each output vertex", logX: true, logY: true,
	}
	for i, most := range []int{1_000_000, 100_000, 10_000} {
		for n := 1000; n <= most; n = int(math.Round(float64(n)*math.Sqrt(10)/10)) * 10 {
			result, seconds := timed(uniform(n, i+2), engine.Options{})
			times.add(fmt.Sprint("d = ", i+2), float64(n), 1e6*seconds/float64(len(result.Vertices)))
		}
	}
	times.save()
	walks := chart{
		file: "walk-n", title: "The longest walk against n, in 2D",
		x: "input points", y: "bisectors crossed", logX: true,
	}
	names := []string{"file order, τ = 6", "greedy, τ = 2.5", "greedy, τ = 6"}
	for _, n := range []int{100, 300, 1000, 3000, 10_000, 30_000} {
		for i, options := range []engine.Options{{InputOrder: true}, {Tau: 2.5}, {}} {
			result, _ := timed(uniform(n, 2), options)
			walks.add(names[i], float64(n), float64(result.Stats.LongestWalk))
		}
	}
	walks.save()
}

func againstDimension() {
	c := chart{file: "time-d", title: "Time against d, for 200 points", x: "dimension", y: "CPU ms", logY: true}
	for dim := 2; dim <= 16; dim++ {
		_, seconds := timed(uniform(200, dim), engine.Options{})
		c.add("default τ", float64(dim), 1000*seconds)
		if dim <= 5 {
			_, seconds = timed(uniform(200, dim), engine.Options{Tau: 6})
			c.add("τ = 6", float64(dim), 1000*seconds)
		}
	}
	c.save()
}

func againstTau() {
	c := chart{
		file: "size-tau", title: "Size against τ, for 1,000 points",
		x: "τ", y: "vertices for each input point", logX: true, logY: true,
	}
	for dim := 2; dim <= 4; dim++ {
		for _, tau := range []float64{2.5, 3, 4, 5, 6, 8, 12, 20}[dim-2:] {
			result, _ := timed(uniform(1000, dim), engine.Options{Tau: tau})
			c.add(fmt.Sprint("d = ", dim), tau, float64(len(result.Vertices))/1000)
		}
	}
	c.save()
}

func againstSpread() {
	c := chart{
		file: "size-spread", title: "Size against spread: 6 nested clusters of 20",
		x: "ratio of scales between clusters", y: "vertices", logX: true,
	}
	for _, gap := range []float64{1e1, 1e2, 1e3, 1e6, 1e9, 1e12, 1e15} {
		for i, name := range []string{"--flat", "with layers"} {
			result, _ := timed(scene(fmt.Sprint("nested,n=20,depth=6,gap=", gap)), engine.Options{Flat: i == 0})
			c.add(name, gap, float64(len(result.Vertices)))
		}
	}
	c.save()
}

// delaunayDegree asks Qhull for the mean degree of the vertices that are on no cage.
func delaunayDegree(r *engine.Result) float64 {
	var input strings.Builder
	fmt.Fprintln(&input, r.Dim, len(r.Vertices))
	for id := range r.Vertices {
		fmt.Fprintln(&input, strings.Trim(fmt.Sprint(r.Position(id)), "[]"))
	}
	command := exec.Command("qdelaunay", "QJ", "i", "Pp")
	command.Stdin = strings.NewReader(input.String())
	output, err := command.Output()
	check(err)
	edges := map[[2]int]bool{}
	for line := range strings.Lines(string(output)) {
		var corners []int
		for word := range strings.FieldsSeq(line) {
			id, err := strconv.Atoi(word)
			check(err)
			corners = append(corners, id)
		}
		for _, from := range corners {
			if len(corners) > 1 && r.Vertices[from].Kind != engine.Cage {
				for _, to := range corners {
					edges[[2]int{from, to}] = true
				}
			}
		}
	}
	return float64(len(edges))/float64(r.Stats.Inputs+r.Stats.Steiner) - 1
}

func degrees() {
	c := chart{
		file: "degree", title: "Mean degree, for 200 points",
		x: "dimension", y: "neighbours", logY: true,
	}
	for dim := 2; dim <= 6; dim++ {
		result, _ := timed(uniform(200, dim), engine.Options{Flat: true})
		c.add("the graph", float64(dim), result.Stats.MeanDegree)
		c.add("Delaunay, on the same vertices", float64(dim), delaunayDegree(result))
	}
	c.save()
	result, _ := timed(uniform(1000, 6), engine.Options{Flat: true})
	ours, truth := result.Stats.MeanDegree, delaunayDegree(result)
	fmt.Printf("1,000 points in 6D: degree %.4g, Delaunay's %.4g, %s\n", ours, truth, atMost("ratio", ours/truth, 3))
}

// drill solves the cell of an input vertex both ways.
func drill(r *engine.Result, settings engine.Settings, id int32) (iterations int, shortfall, guarantee float64) {
	neighbours, here := engine.Points{Dim: r.Dim}, r.Position(int(id))
	var polytope cell.Polytope
	polytope.Reset(r.Dim, 100)
	for _, e := range r.Edges {
		if e[0] == id || e[1] == id {
			q, length2 := r.Position(int(e[0]+e[1]-id)), 0.0
			for k := range q {
				q[k] -= here[k]
				length2 += q[k] * q[k]
			}
			polytope.Clip(q, length2/2, int32(neighbours.Len()))
			neighbours.Coords = append(neighbours.Coords, q...)
		}
	}
	_, truth := polytope.Farthest()
	answer, err := settings.Drill(neighbours, 1.5*truth, func(engine.Iteration) bool {
		iterations++
		return true
	})
	check(err)
	found := 0.0
	for _, x := range answer.Corner {
		found = math.Hypot(found, x)
	}
	return iterations, 1 - found/truth, 1 - answer.Factor
}

func ellipsoid() {
	cost := chart{
		file: "ellipsoid-cost", title: "The ellipsoid solver's cost",
		x: "ε", y: "ellipsoids for each cell", logX: true, logY: true,
	}
	errs := chart{
		file: "ellipsoid-error", title: "Its error in 2D, at η = 0.3",
		x: "ε", y: "% short of the true R", logX: true, logY: true,
	}
	for dim := 2; dim <= 4; dim++ {
		result, _ := timed(uniform(60, dim), engine.Options{Flat: true})
		for _, epsilon := range []float64{0.002, 0.01, 0.05, 0.2} {
			settings := result.Settings
			settings.Epsilon = epsilon
			var total, sum, worst, allowed float64
			for id, v := range result.Vertices {
				if v.Kind == engine.Input {
					iterations, shortfall, guarantee := drill(result, settings, int32(id))
					total += float64(iterations)
					sum += shortfall
					worst, allowed = max(worst, shortfall), guarantee
				}
			}
			cost.add(fmt.Sprint("d = ", dim), epsilon, total/60)
			if dim == 2 {
				errs.add("guaranteed", epsilon, 100*allowed)
				errs.add("worst of 60 cells", epsilon, 100*worst)
				errs.add("mean", epsilon, 100*sum/60)
			}
		}
	}
	cost.save()
	errs.save()
}

// memory extrapolates from one size: in proportion up to 8D, and as n² above,
// where the graph is nearly complete.
func memory() {
	s := newScratch()
	defer s.close()
	empty := measure(s.ours("scene:pair")).bytes
	fmt.Println("| d | n | Peak | n in 16 GB |\n|---|---|---|---|")
	sizes := [][2]int{{2, 1_000_000}, {3, 200_000}, {4, 20_000}, {5, 5000}, {6, 5000}, {8, 2000}, {12, 2000}, {16, 2000}}
	for _, c := range sizes {
		peak := measure(s.ours(fmt.Sprintf("scene:uniform,d=%d,n=%d", c[0], c[1]))).bytes
		growth := 16e9 / (peak - empty)
		if c[0] > 8 {
			growth = math.Sqrt(growth)
		}
		fmt.Printf("| %d | %d | %.0f MB | %.2g |\n", c[0], c[1], peak/1e6, growth*float64(c[1]))
	}
}
