package corner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"wellspaced/engine/internal/cage"
	"wellspaced/engine/internal/vec"
)

// inEllipsoid solves for the u with x = Centre + Axes·u.
func inEllipsoid(it Iteration, x []float64) bool {
	gap := slices.Clone(x)
	vec.AddScaled(gap, -1, it.Centre)
	var u mat.VecDense
	err := u.SolveVec(mat.NewDense(len(x), len(x), it.Axes), mat.NewVecDense(len(x), gap))
	return err == nil && u.Norm(2) <= 1+1e-6
}

// Students are shown each iteration, so each must be what it is called.
func TestIterationsAreABinarySearchByCentralCuts(t *testing.T) {
	const epsilon = 0.05
	random := rand.New(rand.NewPCG(3, 3))
	iterations := map[bool]int{}
	for round := range 12 {
		dim, warm := 2+round%3, round%2 == 0
		directions, _ := cage.New(dim, 0.7)
		c := randomCell(random, dim, false)
		corners, _ := bruteCorners(c)
		solver, last := NewEllipsoid(directions, epsilon, warm), Iteration{Direction: -1}
		solver.Watch = func(it Iteration) bool {
			iterations[warm]++
			direction := directions.At(it.Direction)
			optimum := slices.MaxFunc(corners, func(a, b []float64) int {
				return int(math.Copysign(1, vec.Dot(direction, a)-vec.Dot(direction, b)))
			})
			truth, along := vec.Dot(direction, optimum), vec.Dot(direction, it.Centre)
			volume := math.Log(math.Abs(mat.Det(mat.NewDense(dim, dim, it.Axes)))) - float64(dim)*math.Log(c.Limit)
			sameSearch := it.Direction == last.Direction
			for claim, holds := range map[string]bool{
				"the target is the middle":   it.Target == (it.Low+it.High)/2,
				"the ends hold the optimum":  it.Low <= truth && truth <= it.High/(1-epsilon/2),
				"a find raises the low end":  !sameSearch || last.Outcome != Found || it.Low >= last.Target,
				"a refusal lowers the other": !sameSearch || last.Outcome < Excluded || it.High == last.Target,
				"a find is in the cell":      it.Outcome != Found || (contains(c, it.Centre) && along >= it.Target),
				"nothing lies past t":        it.Outcome != Excluded || truth < it.Target,
				"no answer is cut away":      truth < it.Target || inEllipsoid(it, optimum),
				"the volume is as given":     math.Abs(volume-it.LogVolume) < 1e-6,
				"the centre falls short":     it.Outcome != Cut || it.Neighbour >= 0 || along < it.Target,
				"the centre is beyond the bisector": it.Outcome != Cut || it.Neighbour < 0 ||
					vec.Dot(c.At(it.Neighbour), it.Centre) > c.Dist2[it.Neighbour]/2,
			} {
				if !holds {
					t.Fatalf("round %d: it is false that %s, in %+v", round, claim, it)
				}
			}
			last = it
			return true
		}
		solver.Solve(c, make([]float64, dim))
	}
	if iterations[true] == 0 || 4*iterations[true] > iterations[false] {
		t.Errorf("%d iterations when warm, and %d when cold", iterations[true], iterations[false])
	}
}
