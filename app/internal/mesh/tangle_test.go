package mesh_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"wellspaced/app/internal/mesh"
)

// BenchmarkTangle times the check of a mesh whose rows are mixed up, as by a wrong index base, and of one
// with a wrong corner in every fiftieth triangle, each over the time for the right mesh.
func BenchmarkTangle(b *testing.B) {
	const side = 300
	random := rand.New(rand.NewPCG(1, 2))
	right := mesh.Mesh{Points: plane(), Inputs: side * side, Corners: 3}
	for i := range int32(side * side) {
		x, y := float64(i%side), float64(i/side)
		right.Points.Coords = append(right.Points.Coords, x+y/2+random.Float64()/5, y+random.Float64()/5)
		if i%side > 0 && i >= side {
			right.Indices = append(right.Indices, i, i-1, i-side, i-1, i-side-1, i-side)
		}
	}
	mixed := right
	damaged := right
	order := random.Perm(side * side)
	mixed.Indices, damaged.Indices = nil, nil
	for i, row := range right.Indices {
		mixed.Indices, damaged.Indices = append(mixed.Indices, int32(order[row])), append(damaged.Indices, row)
		if i%150 == 0 {
			damaged.Indices[i] = int32(order[row])
		}
	}
	seconds := func(m mesh.Mesh) float64 {
		start := time.Now()
		mesh.Inspect(b.Context(), &m)
		return time.Since(start).Seconds()
	}
	for b.Loop() {
		usual := seconds(right)
		b.ReportMetric(seconds(mixed)/usual, "mixed/right")
		b.ReportMetric(seconds(damaged)/usual, "damaged/right")
	}
}
