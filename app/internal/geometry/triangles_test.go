package geometry

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"wellspaced/engine"
)

var planarInputs = []string{
	"tour", "uniform", "lattice", "lattice,angle=0.3", "circle", "line", "nested", "nested,gap=1e9", "geometric",
	"ulp", "cage", "snap", "walk", "ellipsoid",
	"a280.tsp", "delaunator-issue13.json", "delaunator-issue43.json", "delaunator-robustness2.json",
	"delaunator-robustness4.json",
}

// verifyDelaunay holds triangles to the definition. Positive triangles that pair
// off along all edges but the hull's cover the hull once, and are Delaunay if each pair is.
func verifyDelaunay(t *testing.T, points []point, triangles []face) {
	t.Helper()
	at := gridFor(points).vectors(points, 2)
	apexes := map[[2]int32]int32{}
	used := map[int32]bool{}
	for _, f := range triangles {
		if twiceArea(at[f[0]], at[f[1]], at[f[2]]).Sign() <= 0 {
			t.Fatalf("triangle %v is flat or clockwise", f)
		}
		for i := range f {
			edge := [2]int32{f[i], f[(i+1)%3]}
			if _, twice := apexes[edge]; twice {
				t.Fatalf("two triangles are on the left of %v", edge)
			}
			apexes[edge] = f[(i+2)%3]
			used[f[i]] = true
		}
	}
	onHull := 0
	for edge, apex := range apexes {
		a, b := at[edge[0]], at[edge[1]]
		opposite, inner := apexes[[2]int32{edge[1], edge[0]}]
		if !inner {
			onHull++
			if slices.ContainsFunc(at, func(p vector) bool { return twiceArea(a, b, p).Sign() < 0 }) {
				t.Fatalf("edge %v has one triangle, but is not on the hull", edge)
			}
			continue
		}
		lift := func(p vector) vector {
			gap := p.minus(at[opposite])
			return append(gap, gap.squaredLength())
		}
		if edge[0] < edge[1] && determinant(lift(a), lift(b), lift(at[apex])).Cmp(new(big.Int)) > 0 {
			t.Fatalf("point %d is inside the circle of %v and %d", opposite, edge, apex)
		}
	}
	if len(used) != len(points) || len(triangles) != 2*len(points)-2-onHull {
		t.Fatalf("%d triangles use %d of %d points, with %d on the hull", len(triangles), len(used), len(points), onHull)
	}
}

func trianglesOf(t *testing.T, r *engine.Result) (*mesh, []face) {
	t.Helper()
	m, err := delaunayMesh(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return m, slices.Concat(m.elements...)
}

func TestTrianglesAreExactlyDelaunay(t *testing.T) {
	eachResult(t, planarInputs, 2, 20, func(t *testing.T, r *engine.Result) {
		m, triangles := trianglesOf(t, r)
		verifyDelaunay(t, m.points, triangles)
		written := map[point]label{}
		for i, l := range m.pointLabels {
			written[m.points[i]] = l
		}
		for id, v := range r.Vertices {
			l, found := written[rounded(r, id)]
			if !found || (v.Kind == engine.Input && (int(l.id) != id || l.inputRow != v.Row)) {
				t.Fatalf("the place of %s vertex %d has %+v", v.Kind, id, l)
			}
		}
		if merged := len(m.points) < len(r.Vertices); merged != (m.warning != "") {
			t.Errorf("%d of %d vertices are written, with the warning %q", len(m.points), len(r.Vertices), m.warning)
		}
	})
}

// Refined sets have a round hull, so these bare ones add lines on it, and ties that are an ulp from exact.
func TestBareDegenerateSets(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 600 {
		step := []float64{1, 0.1, 0x1p-52, 1e-140, 1e139, 5e-324}[round%6]
		shift := []float64{0, 0, 1, 0, 0, 0}[round%6]
		var points []point
		for range 3 + random.IntN(25) {
			p := point{shift + step*float64(random.IntN(5)), shift + step*float64(random.IntN(5))}
			if round%4 < 2 && random.IntN(3) == 0 {
				p[0] = math.Nextafter(p[0], math.Inf(1))
			}
			if !slices.Contains(points, p) {
				points = append(points, p)
			}
		}
		triangles, err := triangulate(t.Context(), points)
		if err != nil {
			t.Fatal(err)
		}
		at := gridFor(points).vectors(points, 2)
		offLine := func(p vector) bool { return twiceArea(at[0], at[len(at)-1], p).Sign() != 0 }
		if len(triangles) > 0 || slices.ContainsFunc(at, offLine) {
			verifyDelaunay(t, points, triangles)
		}
	}
}

func TestTrianglesAreQhulls(t *testing.T) {
	if _, err := exec.LookPath("qdelaunay"); err != nil {
		t.Skip("qdelaunay is not installed")
	}
	for _, name := range []string{"uniform,n=2000", "spiral", "tour"} {
		r := resultOf(t, name)
		m, triangles := trianglesOf(t, r)
		var input strings.Builder
		fmt.Fprintln(&input, 2, len(m.points))
		for _, p := range m.points {
			fmt.Fprintln(&input, p[0], p[1])
		}
		// Without Qt, Qhull leaves cocircular points as one polygon, within which any triangle is right.
		qhull := exec.CommandContext(t.Context(), "qdelaunay", "Fv")
		qhull.Stdin = strings.NewReader(input.String())
		output, err := qhull.Output()
		if err != nil {
			t.Fatal(err)
		}
		polygonsAt := map[string][][]string{}
		want := 0
		for _, line := range strings.Split(strings.TrimSpace(string(output)), "\n")[1:] {
			polygon := strings.Fields(line)[1:]
			want += len(polygon) - 2
			for _, id := range polygon {
				polygonsAt[id] = append(polygonsAt[id], polygon)
			}
		}
		if len(triangles) != want {
			t.Errorf("%s: %d triangles, and Qhull has %d", name, len(triangles), want)
		}
		for _, f := range triangles {
			holds := func(polygon []string) bool {
				return slices.Contains(polygon, fmt.Sprint(f[1])) && slices.Contains(polygon, fmt.Sprint(f[2]))
			}
			if !slices.ContainsFunc(polygonsAt[fmt.Sprint(f[0])], holds) {
				t.Fatalf("%s: Qhull has no triangle %v", name, f)
			}
		}
	}
}

func TestExportStopsWhenCancelled(t *testing.T) {
	r := resultOf(t, "uniform")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for shape := range shapes {
		if _, err := Export(ctx, r, shape, "x.vtu"); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", shape, err)
		}
	}
}
