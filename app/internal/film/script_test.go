package film

import (
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

func TestADiveComesCloseToEveryLayer(t *testing.T) {
	run := fixture.Timeline(t, "nested", engine.Options{})
	v := view.New(run)
	v.Grain = timeline.ByInsertion
	s, err := newScript(pane.NewGroup(nil, run), v, Job{FPS: 30, Move: Move(view.FollowLayers)}, 0, run.Len())
	if err != nil || len(run.Layers) < 3 {
		t.Fatalf("the scene has %d layers: %v", len(run.Layers), err)
	}
	for layer := range int32(len(run.Layers)) {
		fit, frames := v.Camera.FitLayer(run, layer).Radius, 0
		for number := range s.frames {
			if ratio := s.frame(number).Camera.Radius / fit; ratio > 0.25 && ratio < 4 {
				frames++
			}
		}
		if frames < 10 {
			t.Errorf("layer %d is in view for %d frames", layer, frames)
		}
	}
}
