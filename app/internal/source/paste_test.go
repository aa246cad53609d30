package source_test

import (
	"slices"
	"testing"

	"wellspaced/app/internal/source"
	"wellspaced/scenes"
)

func TestPastedTextIsPointsAndNeverAPath(t *testing.T) {
	for _, text := range []string{"[(0, 1), (3, 4)]", `{"x": [0, 3], "y": [1, 4]}`, "0\t1\r\n3\t4"} {
		s, err := source.Paste(text, scenes.Options{})
		if err != nil || !slices.Equal(s.Points.Coords, []float64{0, 1, 3, 4}) {
			t.Errorf("%q: got %v, %v", text, s, err)
		}
	}
	for _, text := range []string{"", "-", source.Default} {
		if s, err := source.Paste(text, scenes.Options{}); err == nil {
			t.Errorf("%q gave %v", text, s.Points)
		}
	}
}
