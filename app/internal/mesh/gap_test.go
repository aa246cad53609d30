package mesh_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/mesh"
)

// A gap ends on its flat, and meets it at right angles.
func TestGapsEndOnTheirFlats(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 3))
	for round := range 300 {
		dim := 2 + min(1, round%3)
		points := randomGrid(random, 4, dim, 50).points(0.125, 0)
		flat := []int32{0, 1, 2}[:2+round%3/2]
		gap := mesh.GapOf(points, mesh.Proof{Facet: flat, Point: new(int32(3))})
		if gap == nil {
			continue
		}
		foot := floats.AddScaledTo(make([]float64, dim), points.At(3), gap.Length, gap.Toward)
		for _, row := range flat {
			along := floats.SubTo(make([]float64, dim), points.At(int(row)), foot)
			if math.Abs(floats.Dot(along, gap.Toward)) > 1e-9 {
				t.Fatalf("points %v: the gap %+v to %v misses", points, gap, flat)
			}
		}
	}
	// The rounded determinant of these is 0.
	thin := plane(0.5, 0.5+0x1p-53, 12, 12, 24, 24)
	gap := mesh.GapOf(thin, mesh.Proof{Facet: []int32{1, 2}, Point: new(int32(0))})
	want := []float64{math.Sqrt(0.5), -math.Sqrt(0.5), math.Sqrt(0.5)}
	if got := append(slices.Clone(gap.Toward), gap.Length/0x1p-53); !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %+v", gap)
	}
}
