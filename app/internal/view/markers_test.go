package view

import (
	"encoding/json"
	"slices"
	"testing"

	"wellspaced/app/internal/mesh"
	"wellspaced/engine"
)

func TestHoleMarkersOutlastSaving(t *testing.T) {
	points := engine.Points{Dim: 2, Coords: []float64{0, 0, 1, 0, 0, 1}}
	for _, markers := range []engine.Points{{}, {Dim: 2}, {Dim: 2, Coords: []float64{0.2, 0.3}}} {
		m := &mesh.Mesh{Points: points, Inputs: 3, Corners: 3, Indices: []int32{0, 1, 2}, Markers: markers}
		var saved savedExhibit
		if data, err := json.Marshal(NewExhibit(m, false).saved()); err != nil || json.Unmarshal(data, &saved) != nil {
			t.Fatal("it was not saved", err)
		}
		back, err := saved.over(points)
		if err != nil || back.HasMarkers() != m.HasMarkers() || !slices.Equal(back.Markers.Coords, markers.Coords) {
			t.Errorf("%v came back as %+v, %v", markers, back, err)
		}
	}
}
