package engine_test

import (
	"math"
	"testing"

	"wellspaced/engine"
)

// distanceToInput subtracts the two parts of a vertex separately.
func distanceToInput(r *engine.Result, v engine.Vertex, row int) (distance float64) {
	for axis, x := range r.Input.At(int(v.Row)) {
		distance = math.Hypot(distance, (x-r.Input.At(row)[axis])+v.Offset[axis])
	}
	return distance
}

// An offset has 16 digits, so one from a distant input cannot place a vertex in
// a small cell. Here the inputs spiral inwards, and at a low τ each Steiner
// point descends from one at the scale before.
func TestSteinerPointsAreMeasuredFromANearInput(t *testing.T) {
	const farthestAllowed = 40 // times the distance to the nearest input
	points := engine.Points{Dim: 2}
	for i := range 200 {
		sin, cos := math.Sincos(0.4 * float64(i))
		radius := math.Pow(0.8, float64(i))
		points.Coords = append(points.Coords, radius*cos, radius*sin)
	}
	for _, options := range []engine.Options{{Tau: 2.3, InputOrder: true}, {Tau: 2.2, Flat: true}} {
		result := keepsPromises(t, points, options)
		worst := 0.0
		for _, v := range result.Vertices {
			for row := 0; row < points.Len() && v.Kind == engine.Steiner; row++ {
				worst = max(worst, distanceToInput(result, v, int(v.Row))/distanceToInput(result, v, row))
			}
		}
		if worst < 1 || worst > farthestAllowed {
			t.Errorf("τ = %g: an offset is %.3g times the distance to the nearest input", options.Tau, worst)
		}
	}
}
