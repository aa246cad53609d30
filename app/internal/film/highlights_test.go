package film

import (
	"math"
	"slices"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

func scriptOf(t *testing.T, run *timeline.Timeline, grain timeline.Grain, job Job) *script {
	t.Helper()
	v, panes := view.New(run), pane.NewGroup(nil, run)
	v.Grain, job.FPS = grain, 20
	panes.Lead().Area = render.Rect{W: 16, H: 8}
	s, err := newScript(panes, v, job, 0, run.Len())
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// firstSteps finds the first event of each kind by reading them all.
func firstSteps(run *timeline.Timeline) map[string]int {
	names := map[engine.EventType]string{
		engine.WalkStep: "First walk", engine.Snap: "First snap", engine.NewLayer: "First layer",
		engine.SteinerInsert: "First Steiner point", engine.EdgePrune: "First prune",
	}
	steps := map[string]int{}
	for step := run.Len(); step > 0; step-- {
		if e := run.Event(step); names[e.Type] != "" && (e.Type != engine.NewLayer || e.A > 0) {
			steps[names[e.Type]] = step
		}
	}
	return steps
}

func TestADefaultFilmShowsAndNamesEachFirst(t *testing.T) {
	for _, c := range []struct {
		scene string
		tau   float64
		kinds int
	}{{"nested", 3, 5}, {"tour", 0, 3}, {"uniform,n=400", 3, 4}, {"nested-3d,n=5,depth=2", 0, 3}} {
		run := fixture.Timeline(t, c.scene, engine.Options{Tau: c.tau})
		firsts := firstSteps(run)
		if len(firsts) < c.kinds {
			t.Fatalf("%s has only %v", c.scene, firsts)
		}
		for _, grain := range timeline.Grains[:3] {
			s := scriptOf(t, run, grain, Job{})
			seconds := map[string]float64{}
			step := 0
			for number := range s.frames {
				shot := s.frame(number)
				if shot.Step < step {
					t.Fatalf("%s by %s: frame %d goes back from step %d to %d", c.scene, grain, number, step, shot.Step)
				}
				step = shot.Step
				if shot.heading != "" && shot.Moment(run).Lead != firsts[shot.heading] {
					t.Fatalf("%s by %s: %q is about step %d", c.scene, grain, shot.heading, shot.Moment(run).Lead)
				}
				if shot.heading != "" && !shot.Hurried && story.Suits(run, &shot.View, shot.Camera, 2) {
					seconds[shot.heading] += 1 / s.fps
				}
			}
			for name := range firsts {
				if seconds[name] < 2 {
					t.Errorf("%s by %s: %q is in view for %.1f s", c.scene, grain, name, seconds[name])
				}
			}
			if step != run.Len() || s.frames > maxSeconds*int(s.fps) {
				t.Errorf("%s by %s: %d frames end at step %d of %d", c.scene, grain, s.frames, step, run.Len())
			}
		}
	}
}

func TestAFixedCameraStaysForAHighlight(t *testing.T) {
	run := fixture.Timeline(t, "tour", engine.Options{})
	s := scriptOf(t, run, timeline.ByInsertion, Job{Move: Move(view.Fixed)})
	for number := range s.frames {
		if shot := s.frame(number); len(s.highlights) == 0 || !shot.Camera.Equal(s.base.Camera) {
			t.Fatalf("frame %d, with %d highlights, has the camera %v", number, len(s.highlights), shot.Camera)
		}
	}
}

func TestMomentsAreNamedByTheirWords(t *testing.T) {
	moments, err := ParseMoments("start, 12th  STEINER,last new_layer,40,first steiner_point,end = A = B")
	var labels []string
	for _, moment := range moments {
		labels = append(labels, moment.Label)
	}
	want := []string{"Start", "12th Steiner point", "Last new layer", "Step 40", "First Steiner point", "A = B"}
	if err != nil || !slices.Equal(labels, want) {
		t.Errorf("%q: %v", labels, err)
	}
}

func TestNarrationIsCutAtItsSentences(t *testing.T) {
	got := narrationCues("One two.\n\nIs 2.5 <i>three</i>? a b c d e f g h i j k l m n o p q r s t", 100, 350)
	want := []cue{
		{100, 120, "One two."}, {120, 150, "Is 2.5 <i>three</i>?"},
		{150, 250, "a b c d e f g h i j"}, {250, 350, "k l m n o p q r s t"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("%v", got)
	}
	if text := plainText(`<b>r < R --> {\an8}`); text != "<\u2060b>r < R --\u2060> {\u2060\\an8}" {
		t.Errorf("%+q", text)
	}
}

func TestAFilmInSpaceHoldsStillAndSideOnForASteinerPoint(t *testing.T) {
	run := fixture.Timeline(t, "knot", engine.Options{})
	for _, move := range []Move{sway, Orbit} {
		s, shown := scriptOf(t, run, timeline.ByInsertion, Job{Move: move}), 0
		for number := range s.frames {
			shot := s.frame(number)
			if move == sway && shot.heading == "" && math.Abs(shot.Camera.Yaw) > 60 {
				t.Fatalf("frame %d looks at the cutaway from a yaw of %g", number, shot.Camera.Yaw)
			}
			if shot.heading != "First Steiner point" || shot.Phase == 0 || shot.Phase == 1 {
				continue
			}
			var p picture.Picture
			p.Aim(render.Rect{W: 600, H: 600}, run, &shot.View)
			for _, a := range story.Of(run, &shot.View).Annotations {
				if a.Kind != story.Arrow {
					continue
				}
				shown++
				from, to := p.Screen(a.A), p.Screen(a.B)
				if share := math.Hypot(to.X-from.X, to.Y-from.Y) * p.UnitsPerPixel() / a.A.Distance(a.B); share < 0.7 {
					t.Fatalf("%s: frame %d shows %.2f of the way to the far corner", move, number, share)
				}
			}
		}
		if shown == 0 {
			t.Errorf("%s: no frame points to a far corner", move)
		}
	}
}
