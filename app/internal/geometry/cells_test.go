package geometry

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"testing"

	"wellspaced/engine"
)

var spatialInputs = []string{
	"uniform,n=60,d=3", "cubic,n=4", "cubic,n=4,angle=0.3", "sphere,n=40", "coplanar,n=25", "nested-3d,n=5",
	"nested-3d,n=4,gap=1e9", "ulp,n=3,d=3",
}

func TestCellsFillTheirBoxAndAreVoronoi(t *testing.T) {
	test := func(t *testing.T, r *engine.Result) {
		m, err := voronoiMesh(t.Context(), r)
		if err != nil {
			t.Fatal(err)
		}
		verifyTiling(t, m, r)
		verifyNearest(t, m, r)
		if r.Dim == 2 {
			verifyNoCrossing(t, m)
		}
		if lost := len(m.elements) < len(r.Vertices); lost != (m.warning != "") {
			t.Errorf("%d of %d cells are written, with the warning %q", len(m.elements), len(r.Vertices), m.warning)
		}
	}
	t.Run("2D", func(t *testing.T) { eachResult(t, planarInputs, 2, 20, test) })
	t.Run("3D", func(t *testing.T) { eachResult(t, spatialInputs, 3, 5, test) })
}

// facets returns a polygon's edges, or a polyhedron's faces as fans of triangles
// from their lowest points, so that two cells split a face alike.
func facets(e element, dim int) (all [][]int32) {
	for _, ring := range e {
		lowest := slices.Index(ring, slices.Min(ring))
		ring = slices.Concat(ring[lowest:], ring[:lowest])
		for i := range ring {
			if dim == 2 {
				all = append(all, []int32{ring[i], ring[(i+1)%len(ring)]})
			} else if i >= 2 {
				all = append(all, []int32{ring[0], ring[i-1], ring[i]})
			}
		}
	}
	return all
}

// verifyTiling shows, with no tolerance, that the cells cover the box once: each
// has a positive volume, each facet is met from behind or lies on a wall, and the volumes add up.
func verifyTiling(t *testing.T, m *mesh, r *engine.Result) {
	t.Helper()
	walls := region(r)
	g := gridFor(append([]point{walls.low, walls.high}, m.points...))
	at := g.vectors(m.points, r.Dim)
	total := new(big.Int)
	unmatched := map[[3]int32]int{}
	for i, e := range m.elements {
		volume := new(big.Int)
		for _, facet := range facets(e, r.Dim) {
			var rows []vector
			for _, p := range facet {
				rows = append(rows, at[p])
			}
			volume.Add(volume, determinant(rows...))
			// From behind, a facet has its last two points in the other order.
			last := r.Dim - 1
			sorted := slices.Sorted(slices.Values(facet))
			unmatched[[3]int32{sorted[0], sorted[1], sorted[last]}] += cmp.Compare(facet[last-1], facet[last])
		}
		if volume.Sign() <= 0 {
			t.Errorf("the cell of %+v is flat or inside out", m.elementLabels[i])
		}
		total.Add(total, volume)
		touchesWall := func(p int32) bool {
			return slices.ContainsFunc([]int{0, 1, 2}[:r.Dim], func(k int) bool {
				return m.points[p][k] == walls.low[k] || m.points[p][k] == walls.high[k]
			})
		}
		if m.elementLabels[i].kind != engine.Cage && slices.ContainsFunc(e.points(), touchesWall) {
			t.Errorf("the box trims the cell of %+v", m.elementLabels[i])
		}
	}
	for key, count := range unmatched {
		onWall := false
		for k := range r.Dim {
			x := m.points[key[0]][k]
			isLevel := m.points[key[1]][k] == x && m.points[key[2]][k] == x
			onWall = onWall || (isLevel && (x == walls.low[k] || x == walls.high[k]))
		}
		if count != 0 && !onWall {
			t.Fatalf("the facet %v has a cell on one side only", key)
		}
	}
	want := new(big.Int).MulRange(1, int64(r.Dim))
	for _, width := range g.vector(walls.high[:r.Dim]).minus(g.vector(walls.low[:r.Dim])) {
		want.Mul(want, width)
	}
	if total.Cmp(want) != 0 {
		t.Errorf("the cells' volume is %v, and the box's %v", total, want)
	}
}

// roundingSlack is how far welding may move a corner, as a share of its coordinates: a chain of short edges.
const roundingSlack = mendGap

func distance(p, q point) float64 { return math.Hypot(math.Hypot(p[0]-q[0], p[1]-q[1]), p[2]-q[2]) }

// verifyNearest finds by brute force that no vertex is nearer to a corner than
// its cell's own, and measures the aspects. It samples the cells of a large result.
func verifyNearest(t *testing.T, m *mesh, r *engine.Result) {
	t.Helper()
	sites := make([]point, len(r.Vertices))
	for id := range sites {
		sites[id] = rounded(r, id)
	}
	nearest := func(p point, except int32) float64 {
		least := math.Inf(1)
		for id, site := range sites {
			if int32(id) != except && math.Abs(p[0]-site[0]) < least {
				least = min(least, distance(p, site))
			}
		}
		return least
	}
	for i := 0; i < len(m.elements); i += 1 + len(m.elements)/500 {
		l := m.elementLabels[i]
		site := sites[l.id]
		var outradius, slack float64
		for _, at := range m.elements[i].points() {
			corner := m.points[at]
			reach := distance(corner, site)
			outradius = max(outradius, reach)
			slack = roundingSlack * (distance(corner, point{}) + reach)
			if other := nearest(corner, l.id); other < reach-slack {
				t.Fatalf("a corner of cell %d is %g from it, and %g from another vertex", l.id, reach, other)
			}
		}
		inradius := nearest(site, l.id) / 2
		if l.kind == engine.Cage && l.aspect != 0 {
			t.Fatalf("cage cell %d has the aspect %g", l.id, l.aspect)
		}
		if l.kind != engine.Cage && math.Abs(l.aspect*inradius-outradius) > l.aspect*slack {
			t.Fatalf("cell %d has the aspect %g, and is labelled %g", l.id, outradius/inradius, l.aspect)
		}
	}
}

func verifyNoCrossing(t *testing.T, m *mesh) {
	t.Helper()
	at := gridFor(m.points).vectors(m.points, 2)
	straddles := func(e, f []int32) bool {
		return twiceArea(at[e[0]], at[e[1]], at[f[0]]).Sign()*twiceArea(at[e[0]], at[e[1]], at[f[1]]).Sign() < 0
	}
	for i, cell := range m.elements {
		edges := facets(cell, 2)
		for j, e := range edges {
			if slices.ContainsFunc(edges[:j], func(f []int32) bool { return straddles(e, f) && straddles(f, e) }) {
				t.Errorf("the cell of %+v crosses itself", m.elementLabels[i])
			}
		}
	}
}

func TestCollapse(t *testing.T) {
	tetrahedron := func() element { return element{{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}} }
	for name, c := range map[string]struct {
		cell, want element
		groups     partition
	}{
		"whole":          {tetrahedron(), tetrahedron(), partition{0, 1, 2, 3}},
		"flattened":      {tetrahedron(), element{}, partition{0, 1, 2, 2}},
		"a side closed":  {element{{0, 1, 2, 3}}, element{{1, 2, 0}}, partition{0, 1, 2, 0}},
		"a spike":        {element{{0, 1, 2, 3, 4}}, element{{0, 1, 4}}, partition{0, 1, 2, 1, 4}},
		"pinched in two": {element{{0, 1, 2, 3, 4, 5, 6}}, element{{1, 2, 0, 4, 5, 0}}, partition{0, 1, 2, 0, 4, 5, 0}},
	} {
		same := func(a, b face) bool {
			turn := slices.Index(a, b[0])
			return turn >= 0 && slices.Equal(slices.Concat(a[turn:], a[:turn]), b)
		}
		if got := collapse(c.cell, c.groups); !slices.EqualFunc(got, c.want, same) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestALatticeHasSquaresAndCubes(t *testing.T) {
	for name, want := range map[string]struct{ cells, faces, points int }{
		"lattice,n=9": {7 * 7, 1, 4}, "cubic,n=5": {3 * 3 * 3, 6, 8},
	} {
		r := resultOf(t, name)
		m, err := voronoiMesh(t.Context(), r)
		if err != nil {
			t.Fatal(err)
		}
		regular := 0
		for i, e := range m.elements {
			isRound := math.Abs(m.elementLabels[i].aspect-math.Sqrt(float64(r.Dim))) < roundingSlack
			if isRound && len(e) == want.faces && len(e.points()) == want.points {
				regular++
			}
		}
		if regular < want.cells {
			t.Errorf("%s has %d regular cells, want %d", name, regular, want.cells)
		}
	}
}

// BenchmarkExport reports each shape's time as a multiple of the refinement's.
func BenchmarkExport(b *testing.B) {
	for _, job := range []struct {
		input string
		shape Shape
	}{{"uniform,n=100000", Triangles}, {"uniform,n=100000", Cells}, {"uniform,n=20000,d=3", Cells}} {
		b.Run(string(job.shape)+" of "+job.input, func(b *testing.B) {
			var refining float64
			for b.Loop() {
				before := b.Elapsed()
				r := resultOf(b, job.input)
				refining += (b.Elapsed() - before).Seconds()
				if _, err := Export(b.Context(), r, job.shape, "x.vtu"); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/refining-1, "refinements")
		})
	}
}
