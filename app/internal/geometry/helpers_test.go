package geometry

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/engine"
)

func refine(t testing.TB, points engine.Points, options engine.Options) *engine.Result {
	t.Helper()
	r, err := engine.Run(t.Context(), points, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func resultOf(t testing.TB, name string) *engine.Result {
	t.Helper()
	s := fixture.Source(t, name)
	return refine(t, s.Points, s.Options)
}

// In the plane, this seed has a cell that welding alone leaves inside out.
const seedOfAnInvertedCell = 202

// eachResult tests the named inputs, and then small seeded ones that are full of ties and layers.
func eachResult(t *testing.T, names []string, dim, rounds int, test func(*testing.T, *engine.Result)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) { test(t, resultOf(t, name)) })
	}
	seeds := []int{seedOfAnInvertedCell}
	for seed := range rounds {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			scale := []float64{1, 0.1, 1e-100, 1e130}[seed%4]
			gap := []float64{0, 1e-3, 1e-15, 1e-30, 1e-9}[seed%5]
			points := engine.Points{Dim: dim, Coords: make([]float64, 2*dim)}
			points.Coords[0] = scale
			for range 12 / (dim - 1) * dim {
				x := float64(random.IntN(3)) + gap*float64(random.IntN(3))
				points.Coords = append(points.Coords, x*scale)
			}
			for range dim {
				points.Coords = append(points.Coords, gap*scale)
			}
			test(t, refine(t, points, engine.Options{}))
		})
	}
}

// The tests' exact arithmetic is in whole numbers, and shares nothing with the package's.

type vector []*big.Int

// grid turns coordinates into whole numbers, in units of 2 to its power.
type grid int

func gridFor(points []point) grid {
	finest := math.MaxInt32
	for _, p := range points {
		for _, x := range p {
			_, exponent := math.Frexp(x)
			if x != 0 {
				finest = min(finest, exponent-53)
			}
		}
	}
	return grid(finest)
}

func (g grid) vector(coordinates []float64) (v vector) {
	for _, x := range coordinates {
		whole, _ := new(big.Float).SetMantExp(big.NewFloat(x), -int(g)).Int(nil)
		v = append(v, whole)
	}
	return v
}

func (g grid) vectors(points []point, dim int) (all []vector) {
	for _, p := range points {
		all = append(all, g.vector(p[:dim]))
	}
	return all
}

func (v vector) minus(u vector) (gap vector) {
	for k := range v {
		gap = append(gap, new(big.Int).Sub(v[k], u[k]))
	}
	return gap
}

func (v vector) squaredLength() *big.Int {
	sum := new(big.Int)
	for _, x := range v {
		sum.Add(sum, new(big.Int).Mul(x, x))
	}
	return sum
}

func determinant(rows ...vector) *big.Int {
	if len(rows) == 1 {
		return rows[0][0]
	}
	sum := new(big.Int)
	for skipped, row := range rows {
		var minor []vector
		for i, other := range rows {
			if i != skipped {
				minor = append(minor, other[1:])
			}
		}
		term := new(big.Int).Mul(row[0], determinant(minor...))
		if skipped%2 == 1 {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum
}

func twiceArea(a, b, c vector) *big.Int { return determinant(b.minus(a), c.minus(a)) }
