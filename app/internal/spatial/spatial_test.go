package spatial_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/spatial"
	"wellspaced/engine"
)

func TestAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 60 {
		points := engine.Points{Dim: 1 + round%4}
		for range points.Dim * (1 + random.IntN(300)) {
			points.Coords = append(points.Coords, math.Copysign(float64(random.IntN(2+round)), random.Float64()-0.5))
		}
		first, distinct := spatial.Weld(points)
		rows := slices.Collect(slices.Chunk(points.Coords, points.Dim))
		for row, at := range rows {
			if want := slices.IndexFunc(rows, func(p []float64) bool { return slices.Equal(p, at) }); int(first[row]) != want {
				t.Fatalf("row %d is welded to %d, not %d", row, first[row], want)
			}
		}

		at := rows[random.IntN(len(rows))]
		var distances []float64
		for _, row := range distinct {
			distances = append(distances, floats.Distance(at, rows[row], 2))
		}
		slices.Sort(distances)
		near := spatial.OfPoints(points, distinct).Nearest(at, 13, nil)
		if !slices.EqualFunc(near, distances[:min(13, len(distances))], func(n spatial.Neighbour, want float64) bool {
			return math.Abs(n.Distance-want) < 1e-9 && math.Abs(floats.Distance(at, rows[n.Row], 2)-want) < 1e-9
		}) {
			t.Fatalf("got %v, want %v", near, distances)
		}

		fill := func(item int32, box spatial.Box) { box.Surround(points, []int32{item}, float64(item%5)) }
		query, box := spatial.Box{Low: at, High: at}, spatial.NewBox(points.Dim)
		visited := make([]bool, len(rows))
		spatial.OfBoxes(points.Dim, len(rows), fill).Search(query.Meets, func(item int32) bool {
			visited[item] = true
			return true
		})
		for item := range rows {
			fill(int32(item), box)
			if box.Meets(query) && !visited[item] {
				t.Fatalf("box %d was not visited", item)
			}
		}
	}
}
