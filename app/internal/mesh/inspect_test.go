package mesh_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"wellspaced/app/internal/mesh"
	"wellspaced/engine"
)

var rounds = flag.Int("rounds", 600, "how many random meshes to compare with brute force")

// grid is small whole points, on which the tests below are exact in int, and share nothing with the package.
type grid [][]int

func randomGrid(random *rand.Rand, n, dim, side int) (g grid) {
	for len(g) < n {
		point := make([]int, dim)
		for axis := range point {
			point[axis] = random.IntN(side)
		}
		if !slices.ContainsFunc(g, func(other []int) bool { return slices.Equal(point, other) }) {
			g = append(g, point)
		}
	}
	return g
}

// points puts the grid where float64 has few digits left for it.
func (g grid) points(scale, offset float64) engine.Points {
	out := engine.Points{Dim: len(g[0])}
	for _, x := range slices.Concat(g...) {
		out.Coords = append(out.Coords, (float64(x)+offset)*scale)
	}
	return out
}

func determinant(rows [][]int) (sum int) {
	last := len(rows) - 1
	if last == 1 {
		return rows[0][0]*rows[1][1] - rows[0][1]*rows[1][0]
	}
	var minor [3][]int
	for i, row := range rows {
		copy(minor[copy(minor[:], rows[:i]):], rows[i+1:])
		sum += (1 - (last-i)%2*2) * row[last] * determinant(minor[:last])
	}
	return sum
}

// lifted returns the gaps from one row to others, each followed by its squared length.
func (g grid) lifted(from int, to []int) (rows [][]int) {
	for _, row := range to {
		gap, squared := make([]int, len(g[0]), 4), 0
		for axis := range gap {
			gap[axis] = g[row][axis] - g[from][axis]
			squared += gap[axis] * gap[axis]
		}
		rows = append(rows, append(gap, squared))
	}
	return rows
}

func (g grid) volume(simplex ...int) int { return determinant(g.lifted(simplex[0], simplex[1:])) }

func (g grid) isInSphere(simplex []int, row int) bool {
	return determinant(g.lifted(simplex[0], append(slices.Clone(simplex[1:]), row)))*g.volume(simplex...) < 0
}

// delaunay returns every solid simplex with an empty sphere. Where there are ties, some of them overlap.
func (g grid) delaunay() (elements [][]int) {
	for _, simplex := range combin.Combinations(len(g), len(g[0])+1) {
		if g.volume(simplex...) != 0 && g.isEmpty(simplex) {
			elements = append(elements, simplex)
		}
	}
	return elements
}

func (g grid) isEmpty(simplex []int) bool {
	for row := range g {
		if g.isInSphere(simplex, row) {
			return false
		}
	}
	return true
}

// overlap tries as a parting direction the normal to each set of edges of two simplices.
func (g grid) overlap(a, b []int) bool {
	dim := len(g[0])
	var edges [][]int
	for _, simplex := range [][]int{a, b} {
		for i, from := range simplex {
			edges = append(edges, g.lifted(from, simplex[:i])...)
		}
	}
	for _, choice := range combin.Combinations(len(edges), dim-1) {
		heights := func(simplex []int) (out []int) {
			for _, row := range simplex {
				out = append(out, determinant([][]int{g[row], edges[choice[0]], edges[choice[dim-2]]}[:dim]))
			}
			return out
		}
		first, second := heights(a), heights(b)
		isApart := slices.Max(first) <= slices.Min(second) || slices.Max(second) <= slices.Min(first)
		if isApart && slices.Min(first) < slices.Max(first) {
			return false
		}
	}
	return true
}

func (g grid) covered(elements [][]int) (sum int) {
	for _, element := range elements {
		sum += max(g.volume(element...), -g.volume(element...))
	}
	return sum
}

// hullVolume sums cones from the first point over a triangulation of the hull of a finer, shaken copy.
func (g grid) hullVolume(random *rand.Rand) int {
	var shaken grid
	for _, point := range g {
		moved := slices.Clone(point)
		for axis := range moved {
			moved[axis] = moved[axis]<<16 + random.IntN(64)
		}
		shaken = append(shaken, moved)
	}
	sum := 0
	for _, facet := range combin.Combinations(len(g), len(g[0])) {
		var sides [2]bool
		for row := range g {
			side := shaken.volume(append(slices.Clone(facet), row)...)
			if side == 0 && !slices.Contains(facet, row) {
				return g.hullVolume(random)
			}
			sides = [2]bool{sides[0] || side < 0, sides[1] || side > 0}
		}
		if sides[0] != sides[1] {
			sum += g.covered([][]int{append(facet, 0)})
		}
	}
	return sum
}

func meshOf(points engine.Points, elements [][]int) *mesh.Mesh {
	m := &mesh.Mesh{Points: points, Inputs: points.Len(), Corners: points.Dim + 1}
	for _, row := range slices.Concat(elements...) {
		m.Indices = append(m.Indices, int32(row))
	}
	return m
}

// tamper plants up to two faults, and turns the elements at random.
func tamper(random *rand.Rand, elements [][]int, rows int) [][]int {
	for range random.IntN(3) {
		i := random.IntN(len(elements))
		switch element := slices.Clone(elements[i]); {
		case random.IntN(2) == 0 && len(elements) > 1:
			elements = slices.Delete(elements, i, i+1)
		case random.IntN(2) == 0:
			element[random.IntN(len(element))] = random.IntN(rows)
			elements[i] = element
		default:
			elements = append(elements, random.Perm(rows)[:len(element)])
		}
	}
	for _, element := range elements {
		random.Shuffle(len(element), func(i, j int) { element[i], element[j] = element[j], element[i] })
	}
	return elements
}

type verdict struct {
	missing, flat              int
	overlap, hole, notDelaunay bool
}

func (g grid) bruteForce(random *rand.Rand, elements [][]int) (v verdict) {
	used := slices.Concat(elements...)
	solid := slices.DeleteFunc(slices.Clone(elements), func(e []int) bool { return g.volume(e...) == 0 })
	v.missing = len(g) - len(slices.Compact(slices.Sorted(slices.Values(used))))
	v.flat = len(elements) - len(solid)
	for i, a := range solid {
		v.overlap = v.overlap || slices.ContainsFunc(solid[:i], func(b []int) bool { return g.overlap(a, b) })
	}
	if v.overlap || len(solid) == 0 { // the rest is well defined only for a mesh that covers nothing twice
		return v
	}
	v.hole = g.covered(solid) < g.hullVolume(random)
	for _, a := range solid {
		v.notDelaunay = v.notDelaunay || slices.ContainsFunc(used, func(row int) bool { return g.isInSphere(a, row) })
	}
	return v
}

func TestFaultsAreThoseThatBruteForceFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 1))
	seen := map[verdict]bool{}
	for round := range *rounds {
		dim := 2 + round%3/2
		g := randomGrid(random, 6+random.IntN(3), dim, []int{3, 5, 9}[random.IntN(3)])
		// The triangulation of a stretched copy is a good mesh, but may not be Delaunay.
		var stretched grid
		for _, point := range g {
			stretched = append(stretched, append([]int{point[0] * (1 + round%2*2)}, point[1:]...))
		}
		var elements [][]int
		for _, a := range stretched.delaunay() {
			if !slices.ContainsFunc(elements, func(b []int) bool { return g.overlap(a, b) }) {
				elements = append(elements, a)
			}
		}
		if elements == nil {
			continue
		}
		whole := slices.Clone(elements)
		elements = tamper(random, elements, len(g))
		isLost := func(a []int) bool {
			return !slices.ContainsFunc(elements, func(b []int) bool { return &a[0] == &b[0] })
		}
		isWhole := !slices.ContainsFunc(whole, isLost) && g.covered(whole) == g.hullVolume(random)
		scale := math.Ldexp(1, []int{0, -300, 300}[random.IntN(3)])
		r := mesh.Inspect(t.Context(), meshOf(g.points(scale, float64(round%5/4<<50)), elements))
		got := verdict{missing: r.Missing.Count, flat: r.Flat.Count, overlap: r.Overlaps.Count > 0}
		if !got.overlap {
			got.hole, got.notDelaunay = r.Holes.Count > 0, r.NotDelaunay.Count > 0
		}
		want := g.bruteForce(random, elements)
		if want.flat > 0 { // a corner of flat elements alone may be met by no walk
			got.notDelaunay = got.notDelaunay || want.notDelaunay
		}
		if got != want {
			t.Fatalf("points %v, elements %v: got %+v, want %+v", g, elements, got, want)
		}
		if isWhole && r.Holes.Count > 0 {
			t.Fatalf("points %v, elements %v: a hole, though they cover the hull", g, elements)
		}
		g.checkProofs(t, r)
		seen[got] = true
	}
	for _, v := range []verdict{{}, {overlap: true}, {hole: true}, {notDelaunay: true}, {missing: 1, hole: true}} {
		if !seen[v] {
			t.Errorf("no round had %+v", v)
		}
	}
}

func wide(rows []int32) (out []int) {
	for _, row := range rows {
		out = append(out, int(row))
	}
	return out
}

func (g grid) checkProofs(t *testing.T, r mesh.Report) {
	t.Helper()
	for _, p := range r.Overlaps.Proofs {
		if !g.overlap(wide(p.Corners[0]), wide(p.Corners[1])) {
			t.Errorf("points %v: %v do not overlap", g, p.Corners)
		}
	}
	for _, p := range slices.Concat(r.NotDelaunay.Proofs, r.Missing.Proofs) {
		if p.Ball != nil && (!g.isInSphere(wide(p.Corners[0]), int(*p.Point)) || p.Signs.Exact != 1) {
			t.Errorf("points %v: %d is not inside the sphere of %v", g, *p.Point, p.Corners[0])
		}
	}
}

func plane(coords ...float64) engine.Points { return engine.Points{Dim: 2, Coords: coords} }

func TestOneUlpDecidesATie(t *testing.T) {
	for x, want := range map[float64]int{math.Nextafter(1, 0): 1, 1: 0, math.Nextafter(1, 2): 0} {
		r := mesh.Inspect(t.Context(), meshOf(plane(0, 0, 1, 0, 0, 1, x, 1), [][]int{{0, 1, 2}, {1, 2, 3}}))
		if r.NotDelaunay.Count != want {
			t.Errorf("x = %v: %d edges are not Delaunay, want %d", x, r.NotDelaunay.Count, want)
		}
	}
}

// The fan of a square, with its middle corner pulled through another's edge, still covers the square.
func TestAFoldIsNoHole(t *testing.T) {
	points := plane(0, 0, 9, 0, 9, 9, 0, 9, 3, 4, 2, 5)
	folded := [][]int{{0, 1, 5}, {1, 2, 5}, {2, 4, 5}, {0, 5, 4}, {2, 3, 4}, {3, 0, 4}}
	if r := mesh.Inspect(t.Context(), meshOf(points, folded)); r.Overlaps.Count == 0 || r.Holes.Count > 0 {
		t.Errorf("%d overlaps and %d holes", r.Overlaps.Count, r.Holes.Count)
	}
	if r := mesh.Inspect(t.Context(), meshOf(points, folded[1:])); r.Overlaps.Count == 0 || r.Holes.Count != 1 {
		t.Errorf("without a triangle: %d overlaps and %d holes", r.Overlaps.Count, r.Holes.Count)
	}
}

func TestSegmentsExplainHolesAndEdges(t *testing.T) {
	// A flat kite, cut along its long diagonal, with a vertex at the middle of that; and a dart.
	kite := meshOf(plane(0, 0, 10, 0, 3, 1, 3, -1, 6, 0), [][]int{{0, 4, 2}, {0, 4, 3}, {4, 1, 2}, {4, 1, 3}})
	dart := meshOf(plane(0, 0, 4, 2, 0, 4, 2, 2), [][]int{{0, 1, 3}, {1, 2, 3}})
	count := func(m *mesh.Mesh, segments ...[2]int32) [2]int {
		m.Segments = segments
		r := mesh.Inspect(t.Context(), m)
		return [2]int{r.NotDelaunay.Count, r.Holes.Count}
	}
	got := [][2]int{
		count(kite), count(kite, [2]int32{0, 1}),
		count(dart), count(dart, [2]int32{0, 3}), count(dart, [2]int32{0, 3}, [2]int32{3, 2}),
	}
	if want := [][2]int{{1, 0}, {0, 0}, {0, 1}, {0, 1}, {0, 0}}; !slices.Equal(got, want) {
		t.Errorf("edges that are not Delaunay, and holes: got %v, want %v", got, want)
	}
}

func TestSegmentsMeetWhereBruteForceSays(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 2))
	for range 200 {
		g := randomGrid(random, 12, 2, 6)
		var segments [][2]int32
		var want [3]int // crossings, overlaps, and points on a segment
		for range 10 {
			ends := random.Perm(len(g))[:2]
			a, b := ends[0], ends[1]
			along := func(row int32) int {
				return (g[row][0]-g[a][0])*(g[b][0]-g[a][0]) + (g[row][1]-g[a][1])*(g[b][1]-g[a][1])
			}
			for _, other := range segments {
				c, d := int(other[0]), int(other[1])
				if g.volume(a, b, c)*g.volume(a, b, d) < 0 && g.volume(c, d, a)*g.volume(c, d, b) < 0 {
					want[0]++
				}
				low, high := min(along(other[0]), along(other[1])), max(along(other[0]), along(other[1]))
				if g.volume(a, b, c) == 0 && g.volume(a, b, d) == 0 && max(low, 0) < min(high, along(int32(b))) {
					want[1]++
				}
			}
			for row := range int32(len(g)) {
				if g.volume(a, b, int(row)) == 0 && along(row) > 0 && along(row) < along(int32(b)) {
					want[2]++
				}
			}
			segments = append(segments, [2]int32{int32(a), int32(b)})
		}
		r := mesh.InspectSegments(t.Context(), g.points(0.25, 1e6), segments, func(int32) float64 { return 0 })
		if got := [3]int{r.Crossing.Count, r.Overlapping.Count, r.NearPoints.Count}; got != want {
			t.Fatalf("points %v, segments %v: got %v, want %v", g, segments, got, want)
		}
	}
}

func TestAnglesAreMeasured(t *testing.T) {
	sliver := meshOf(plane(0, 0, 1, 0, 1, 1e-12), [][]int{{0, 1, 2}})
	wedge := meshOf(engine.Points{Dim: 3, Coords: []float64{0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1e-12, 0}},
		[][]int{{0, 1, 2, 3}})
	unrounded := func(int32) float64 { return 0 }
	outline := mesh.InspectSegments(t.Context(), sliver.Points, [][2]int32{{0, 1}, {2, 0}}, unrounded)
	for i, faults := range []mesh.Faults{
		mesh.Inspect(t.Context(), sliver).Slivers, mesh.Inspect(t.Context(), wedge).Slivers, outline.SmallAngles,
	} {
		if faults.Count != 1 || math.Abs(faults.Proofs[0].Size/(1e-12*180/math.Pi)-1) > 1e-6 {
			t.Errorf("case %d: got %+v", i, faults)
		}
	}
}
