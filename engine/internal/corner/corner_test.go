package corner

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"wellspaced/engine/internal/cage"
	"wellspaced/engine/internal/vec"
)

func contains(c *Cell, x []float64) bool {
	for i, d2 := range c.Dist2 {
		if vec.Dot(c.At(i), x) > d2/2*(1+1e-9) {
			return false
		}
	}
	return true
}

func bruteForce(c *Cell) (outradius float64, touching map[int]bool) {
	corners, touching := bruteCorners(c)
	for _, x := range corners {
		outradius = max(outradius, vec.Norm(x))
	}
	return outradius, touching
}

// bruteCorners intersects every choice of d bisectors.
func bruteCorners(c *Cell) (corners [][]float64, touching map[int]bool) {
	touching = map[int]bool{}
	for _, planes := range combin.Combinations(len(c.Dist2), c.Dim) {
		normals, levels := mat.NewDense(c.Dim, c.Dim, nil), mat.NewVecDense(c.Dim, nil)
		for k, i := range planes {
			normals.SetRow(k, c.At(i))
			levels.SetVec(k, c.Dist2[i]/2)
		}
		var x mat.VecDense
		if x.SolveVec(normals, levels) == nil && contains(c, x.RawVector().Data) {
			corners = append(corners, x.RawVector().Data)
			for _, i := range planes {
				touching[i] = true
			}
		}
	}
	return corners, touching
}

func randomCell(random *rand.Rand, dim int, onGrid bool) *Cell {
	c, axes := &Cell{Dim: dim, Limit: 40}, cage.Axes(dim)
	for i := range axes.Len() + 7 {
		q := make([]float64, dim)
		for k := range q {
			switch {
			case i < axes.Len():
				q[k] = 8 * axes.At(i)[k]
			case onGrid:
				q[k] = float64(4 * (random.IntN(3) - 1))
			default:
				q[k] = 4 * random.NormFloat64()
			}
		}
		if d2 := vec.Dot(q, q); d2 > 0 {
			c.Add(q, d2)
		}
	}
	return c
}

func TestEverySolverBracketsTheTrueCorner(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 160 {
		dim := 1 + round%4
		directions, _ := cage.New(dim, 0.7)
		c := randomCell(random, dim, round%3 == 0)
		truth, touching := bruteForce(c)
		for name, solver := range map[string]Solver{
			"exact": NewExact(dim), "lp": NewLinear(dim),
			"cold": NewEllipsoid(directions, 0.1, false), "warm": NewEllipsoid(directions, 0.1, true),
		} {
			far := make([]float64, dim)
			upper := solver.Solve(c, far)
			if !contains(c, far) || upper < truth || vec.Norm(far) < solver.Factor()*upper*(1-1e-6) {
				t.Fatalf("round %d, %s: corner at %g, bound %g, truth %g", round, name, vec.Norm(far), upper, truth)
			}
			for i := range touching {
				if solver.Misses(c, i) {
					t.Fatalf("round %d, %s: bisector %d touches the cell", round, name, i)
				}
			}
		}
	}
}

func TestWatchingTheEllipsoidChangesNothing(t *testing.T) {
	directions, _ := cage.New(3, 0.7)
	c, solver := randomCell(rand.New(rand.NewPCG(2, 2)), 3, false), NewEllipsoid(directions, 0.05, true)
	plain := make([]float64, 3)
	watched := make([]float64, 3)
	iterations := 0
	bound := solver.Solve(c, plain)
	solver.Watch = func(Iteration) bool {
		iterations++
		return true
	}
	if solver.Solve(c, watched) != bound || !slices.Equal(plain, watched) || iterations == 0 {
		t.Errorf("%v became %v over %d iterations", plain, watched, iterations)
	}
}
