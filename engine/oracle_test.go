package engine_test

import (
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"wellspaced/engine"
	"wellspaced/scenes"
)

// exactCell clips a huge square by every other vertex, in rational arithmetic.
// It returns the vertices that give the cell a side, and its squared aspect.
func exactCell(r *engine.Result, ids []int32, site int32) (sides []int32, aspect2 float64) {
	type corner struct {
		x, y *big.Rat
		side int32
	}
	rat := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	mul := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	add := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
	sub := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
	at := func(id int32, axis int) *big.Rat {
		v := r.Vertices[id]
		if v.Offset == nil {
			return rat(r.Input.At(int(v.Row))[axis])
		}
		return add(rat(r.Input.At(int(v.Row))[axis]), rat(v.Offset[axis]))
	}
	far, back := rat(0x1p40), rat(-0x1p40)
	cell := []corner{{back, back, -1}, {far, back, -1}, {far, far, -1}, {back, far, -1}}
	nearest2 := math.Inf(1)
	for _, id := range ids {
		if id == site {
			continue
		}
		qx, qy := sub(at(id, 0), at(site, 0)), sub(at(id, 1), at(site, 1))
		length2 := add(mul(qx, qx), mul(qy, qy))
		rounded, _ := length2.Float64()
		nearest2 = min(nearest2, rounded)
		heights := make([]*big.Rat, len(cell))
		for i, c := range cell {
			heights[i] = sub(mul(rat(2), add(mul(qx, c.x), mul(qy, c.y))), length2)
		}
		var kept []corner
		for i, from := range cell {
			to := cell[(i+1)%len(cell)]
			a := heights[i]
			b := heights[(i+1)%len(cell)]
			if a.Sign() == 0 && b.Sign() > 0 {
				from.side = id
			}
			if a.Sign() <= 0 {
				kept = append(kept, from)
			}
			if a.Sign()*b.Sign() < 0 {
				t := new(big.Rat).Quo(a, sub(a, b))
				crossing := corner{add(from.x, mul(t, sub(to.x, from.x))), add(from.y, mul(t, sub(to.y, from.y))), id}
				if a.Sign() > 0 {
					crossing.side = from.side
				}
				kept = append(kept, crossing)
			}
		}
		cell = kept
	}
	for _, c := range cell {
		distance2, _ := add(mul(c.x, c.x), mul(c.y, c.y)).Float64()
		sides, aspect2 = append(sides, c.side), max(aspect2, 4*distance2/nearest2)
	}
	return sides, aspect2
}

func edgeSet(edges []engine.Edge) func(u, v int32) bool {
	set := map[engine.Edge]bool{}
	for _, e := range edges {
		set[e] = true
	}
	return func(u, v int32) bool { return set[engine.Edge{min(u, v), max(u, v)}] }
}

func matchesBruteForce(t *testing.T, r *engine.Result, every int) {
	for index, l := range r.Layers {
		joined := edgeSet(l.Edges)
		for _, id := range l.Vertices {
			if r.Vertices[id].Kind == engine.Cage || int(id)%every != 0 {
				continue
			}
			sides, aspect2 := exactCell(r, l.Vertices, id)
			if aspect2 > r.Tau*r.Tau {
				t.Errorf("layer %d: cell %d has aspect %g", index, id, math.Sqrt(aspect2))
			}
			for _, other := range sides {
				if !joined(id, other) {
					t.Errorf("layer %d lacks the edge %d–%d", index, id, other)
				}
			}
		}
	}
	var all []int32
	for id := range r.Vertices {
		all = append(all, int32(id))
	}
	joined, rootCage := edgeSet(r.Edges), map[int32]bool{}
	for _, id := range r.Layers[0].Vertices {
		rootCage[id] = r.Vertices[id].Kind == engine.Cage
	}
	for _, id := range all {
		if len(r.Layers) > 1 && !rootCage[id] && int(id)%every == 0 {
			sides, _ := exactCell(r, all, id)
			for _, other := range sides {
				if !joined(id, other) {
					t.Errorf("the flattened graph lacks the edge %d–%d", id, other)
				}
			}
		}
	}
}

func TestAgainstExactBruteForce(t *testing.T) {
	for _, spec := range []string{"uniform,n=25", "lattice,n=5", "circle,n=16", "ulp,n=4",
		"nested,n=5,depth=3,gap=1e9", "geometric,n=30"} {
		t.Run(spec, func(t *testing.T) {
			t.Parallel()
			matchesBruteForce(t, run(t, scene(t, spec), engine.Options{}), 1)
		})
	}
	for _, name := range []string{"delaunator-ukraine.json", "delaunator-robustness2.json"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := run(t, realFile(t, name, scenes.Options{}), engine.Options{})
			matchesBruteForce(t, r, len(r.Vertices)/15)
		})
	}
}

// matchesQhull needs general position. Cage vertices are cospherical, but a
// simplex with no other corner has no edge that is promised.
// It returns how many promised edges Qhull found.
func matchesQhull(t *testing.T, r *engine.Result) int {
	if _, err := exec.LookPath("qdelaunay"); err != nil {
		t.Skip("qdelaunay (Debian's qhull-bin) is not installed")
	}
	var input strings.Builder
	fmt.Fprintln(&input, r.Dim, len(r.Vertices))
	for id := range r.Vertices {
		fmt.Fprintln(&input, strings.Trim(fmt.Sprint(r.Position(id)), "[]"))
	}
	command := exec.CommandContext(t.Context(), "qdelaunay", "Fv", "Pp")
	command.Stdin = strings.NewReader(input.String())
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	joined, promised := edgeSet(r.Edges), map[engine.Edge]bool{}
	for line := range strings.Lines(string(output)) {
		words := strings.Fields(line)[1:]
		for i := 0; i < len(words) && len(words) == r.Dim+1; i++ {
			for j := range i {
				u, _ := strconv.Atoi(words[i])
				v, _ := strconv.Atoi(words[j])
				if r.Vertices[u].Kind != engine.Cage || r.Vertices[v].Kind != engine.Cage {
					promised[engine.Edge{int32(min(u, v)), int32(max(u, v))}] = true
				}
			}
		}
	}
	for e := range promised {
		if !joined(e[0], e[1]) {
			t.Errorf("Qhull has the edge %d–%d", e[0], e[1])
		}
	}
	if len(promised) < len(r.Vertices) {
		t.Errorf("only %d edges came from Qhull", len(promised))
	}
	return len(promised)
}

func TestTheGraphIsSparseIn6D(t *testing.T) {
	r := run(t, scene(t, "uniform,n=20,d=6"), engine.Options{Tau: 16})
	if delaunay := matchesQhull(t, r); 2*len(r.Edges) > 3*delaunay {
		t.Errorf("%d edges, where Qhull has %d", len(r.Edges), delaunay)
	}
}

func TestAgainstQhull(t *testing.T) {
	for _, spec := range []string{"uniform,n=2000", "uniform,n=400,d=3", "uniform,n=80,d=4",
		"nested,d=3,depth=2,gap=100"} {
		t.Run(spec, func(t *testing.T) { matchesQhull(t, run(t, scene(t, spec), engine.Options{})) })
	}
	for _, name := range []string{"bunny-full.xyz", "iris.csv"} {
		t.Run(name, func(t *testing.T) { matchesQhull(t, run(t, realFile(t, name, scenes.Options{}), engine.Options{})) })
	}
}
