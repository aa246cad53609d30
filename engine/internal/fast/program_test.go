package fast

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

func randomProgram(random *rand.Rand, dim, planes int, onGrid bool) (p Program, blocks []Vector) {
	number := func() float32 {
		if onGrid {
			return float32(random.IntN(3) - 1)
		}
		return float32(random.NormFloat64())
	}
	blocks = make([]Vector, (planes+Lanes-1)/Lanes*dim)
	for k := range dim {
		p.Objective[k], p.Low[k], p.High[k] = number(), -50, 60
		for i := range planes {
			blocks[i/Lanes*dim+k][i%Lanes] = number()
		}
	}
	p.Below, p.Above = 0, math.MaxFloat32
	return p, blocks
}

func TestAProgramGivesTheSameBitsOnEveryProcessor(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := range 3000 {
		dim := MinProgramDim + round%5
		got, blocks := randomProgram(random, dim, 1+random.IntN(90), round%3 == 0)
		if round%2 == 0 {
			got.Below, got.Above = 1, 0.9
		}
		want, first := got, 1+random.IntN(len(blocks)/dim)
		got.Run(dim, blocks, first)
		want.runPortably(dim, blocks, first*dim)
		if got != want {
			t.Fatalf("round %d:\n%+v\n%+v", round, got, want)
		}
	}
}

// The maximum is the least sum of multipliers that make the objective from the planes.
func TestAProgramAgreesWithGonum(t *testing.T) {
	const planes = 64
	random := rand.New(rand.NewPCG(4, 4))
	for round := range 50 {
		dim := MinProgramDim + round%5
		p, blocks := randomProgram(random, dim, planes, false)
		p.Run(dim, blocks, 2)
		normals, costs, objective := mat.NewDense(dim, planes, nil), make([]float64, planes), make([]float64, dim)
		for i := range planes {
			costs[i] = 1
			for k := range dim {
				normals.Set(k, i, float64(blocks[i/Lanes*dim+k][i%Lanes]))
				objective[k] = float64(p.Objective[k])
			}
		}
		want, _, err := lp.Simplex(costs, normals, objective, 1e-10, nil)
		if err != nil || math.Abs(float64(p.Value)-want) > 1e-3*want {
			t.Errorf("round %d: %g, want %g (%v)", round, p.Value, want, err)
		}
	}
}
