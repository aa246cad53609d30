package exact_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"wellspaced/app/internal/exact"
)

// eliminate returns the determinant of the edges of a simplex, and its circumcentre unless that is 0.
func eliminate(simplex [][]float64) (*big.Rat, []*big.Rat) {
	dim := len(simplex) - 1
	rows := make([][]*big.Rat, dim)
	for i := range rows {
		rows[i] = gap(simplex[0], simplex[i+1])
		rows[i] = append(rows[i], new(big.Rat).Mul(dot(rows[i], rows[i]), big.NewRat(1, 2)))
	}
	determinant := big.NewRat(1, 1)
	for k := range dim {
		for i := k + 1; i < dim && rows[k][k].Sign() == 0; i++ {
			rows[k], rows[i] = rows[i], rows[k]
			determinant.Neg(determinant)
		}
		if determinant.Mul(determinant, rows[k][k]).Sign() == 0 {
			return determinant, nil
		}
		for i := range dim {
			factor := new(big.Rat).Quo(rows[i][k], rows[k][k])
			for j := 0; j <= dim && i != k; j++ {
				rows[i][j].Sub(rows[i][j], new(big.Rat).Mul(factor, rows[k][j]))
			}
		}
	}
	centre := make([]*big.Rat, dim)
	for k := range dim {
		centre[k] = new(big.Rat).Quo(rows[k][dim], rows[k][k])
	}
	return determinant, centre
}

func gap(from, to []float64) (out []*big.Rat) {
	for k := range from {
		out = append(out, new(big.Rat).Sub(new(big.Rat).SetFloat64(to[k]), new(big.Rat).SetFloat64(from[k])))
	}
	return out
}

func dot(a, b []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for k := range a {
		sum.Add(sum, new(big.Rat).Mul(a[k], b[k]))
	}
	return sum
}

func agrees(got float64, want *big.Rat) bool {
	rounded, _ := want.Float64()
	return got == rounded || math.Abs(got-rounded) <= 1e-15*math.Abs(rounded)+1e-320
}

// nearTies returns points of a small lattice, turned, scaled and moved so that rounding breaks its ties.
func nearTies(random *rand.Rand, dim int) [][]float64 {
	sin, cos := math.Sincos(0.3 * float64(random.IntN(3)))
	scale := []float64{1, 0.1, 1e-9, 1e-65, 1e-80, 1e-110, 1e-160, 1e70, 1e130}[random.IntN(9)]
	offset := []float64{0, 0, 5e6}[random.IntN(3)]
	points := make([][]float64, dim+2)
	for i := range points {
		x, y := float64(random.IntN(3)), float64(random.IntN(3))
		points[i] = []float64{scale * (offset + cos*x - sin*y), scale * (sin*x + cos*y), scale * float64(random.IntN(2))}
		points[i] = points[i][:dim]
	}
	return points
}

func TestAgainstRationalElimination(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ties, plainErrors := 0, 0
	for round := range 6000 {
		points := nearTies(random, 2+round%2)
		point, simplex := points[0], points[1:]
		determinant, centre := eliminate(simplex)
		if exact.Orient(simplex...) != determinant.Sign() || !agrees(exact.Determinant(0, simplex...), determinant) {
			t.Fatalf("the orientation of %v is wrong", simplex)
		}
		if centre == nil {
			continue
		}
		for k, x := range exact.Circumcentre(simplex...) {
			if !agrees(x, centre[k]) {
				t.Fatalf("the centre of %v is wrong", simplex)
			}
		}
		q := gap(simplex[0], point)
		power := dot(q, centre)
		power.Add(power, power).Sub(power, dot(q, q))
		signs := exact.InSphereSigns(point, simplex...)
		if signs.Exact != power.Sign() || !agrees(exact.Power(point, simplex...), power) {
			t.Fatalf("the test of %v in %v is wrong", point, simplex)
		}
		if signs.Exact == 0 {
			ties++
		} else if signs.Float64 == -signs.Exact {
			plainErrors++
		}
	}
	if ties < 100 || plainErrors < 3 {
		t.Errorf("the cases are too easy: %d ties, and %d that float64 gets backwards", ties, plainErrors)
	}
}

func TestPlainArithmeticIsRightOnEasyCases(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 200 {
		points := make([][]float64, 4+round%2)
		for i := range points {
			for range len(points) - 2 {
				points[i] = append(points[i], float64(random.IntN(9)))
			}
		}
		turn, inside := exact.OrientSigns(points[1:]...), exact.InSphereSigns(points[0], points[1:]...)
		if turn.Float64 != turn.Exact || turn.Float32 != turn.Exact {
			t.Fatalf("%v: %+v", points, turn)
		}
		if inside.Float64 != inside.Exact || inside.Float32 != inside.Exact || *inside.Lifted != inside.Exact {
			t.Fatalf("%v: %+v", points, inside)
		}
	}
}
