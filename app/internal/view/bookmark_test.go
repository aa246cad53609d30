package view_test

import (
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

func reopen(t *testing.T, saved view.View, from, in *timeline.Timeline) view.View {
	t.Helper()
	saved.Camera = view.New(from).Camera
	v := saved.Bookmarked(from)
	if err := v.FollowBookmark(in); err != nil {
		t.Fatal(err)
	}
	return v
}

func TestABookmarkFindsEveryStepOfItsOwnRun(t *testing.T) {
	for _, name := range []string{"snap", "nested,n=4,depth=3"} {
		run := fixture.Timeline(t, name, engine.Options{})
		for step := 0; step <= run.Len(); step += 1 + step/500 {
			saved := view.View{Step: step, Selected: run.Active(step)}
			if v := reopen(t, saved, run, run); v.Step != step || v.Selected != saved.Selected {
				t.Fatalf("%s: step %d, node %d came back as step %d, node %d",
					name, step, saved.Selected, v.Step, v.Selected)
			}
		}
	}
}

// Another solver stands in for another release: its run has other numbers.
func TestABookmarkOutlastsAChangeOfTheEngine(t *testing.T) {
	const name = "nested,n=6,depth=3"
	old := fixture.Timeline(t, name, engine.Options{Solver: engine.Linear})
	tuned := fixture.Timeline(t, name, engine.Options{})
	for _, moment := range []string{"first layer", "second layer", "point 9", "end"} {
		saved, want := view.View{Selected: timeline.None}, view.View{}
		if err := saved.GoTo(old, fixture.Query(t, moment), true); err != nil {
			t.Fatal(err)
		}
		if err := want.GoTo(tuned, fixture.Query(t, moment), true); err != nil || want.Step == saved.Step {
			t.Fatalf("%s is step %d in both runs, which shows nothing: %v", moment, want.Step, err)
		}
		saved.Selected = old.Active(saved.Step)
		if v := reopen(t, saved, old, tuned); v.Step != want.Step || v.Selected != tuned.Active(want.Step) {
			t.Errorf("%s came back as step %d, node %d; want step %d, node %d",
				moment, v.Step, v.Selected, want.Step, tuned.Active(want.Step))
		}
	}
}
