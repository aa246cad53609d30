package sheet_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
	"wellspaced/scenes"
)

func everything(t *timeline.Timeline, v view.View) (text string) {
	s, list := sheet.Sheet{Words: sheet.Words{Columns: scenes.AxisNames(t.Input.Dim)}}, render.List{}
	v.Style.Shown = request.AllParts()
	panes := pane.NewGroup(nil, t)
	panes.Lead().View = v
	s.Export(&list, 640, 480, 0.7, panes)
	render.Raster(&list, nil)
	return strings.Join(list.Texts(), "\n")
}

func TestEveryEventHasACaptionThatTheFontCanSet(t *testing.T) {
	for _, name := range []string{"snap,n=6", "cage,n=3", "ulp,n=2", "ellipsoid,n=3"} {
		run := fixture.Timeline(t, name, engine.Options{})
		for step := 0; step <= run.Len(); step += 1 + step/150 {
			v := view.New(run)
			v.Step, v.Grain = step, timeline.ByEvent
			text := everything(run, v)
			isGarbled := strings.Contains(text, "□") || strings.Contains(text, "NaN") || strings.Contains(text, "%!")
			if isGarbled || !strings.Contains(text, ".\n") {
				t.Fatalf("%s, step %d:\n%s", name, step, text)
			}
		}
	}
}

// Another program's trace may leave events out or jumble them. Whatever the timeline takes must draw.
func TestAJumbledTraceNeverPanics(t *testing.T) {
	random, drawn := rand.New(rand.NewPCG(1, 1)), 0
	names := []string{"snap,n=5", "ulp,n=2", "ulp,n=2,d=3", "uniform,n=3,d=4", "uniform,n=3,d=1"}
	for round := range 300 {
		whole := fixture.Timeline(t, names[round%len(names)], engine.Options{})
		channel, options := make(chan []engine.Event, 1<<10), whole.Settings.Options()
		options.Events = channel
		if _, err := engine.Run(t.Context(), whole.Input, options); err != nil {
			t.Fatal(err)
		}
		var events []engine.Event
		for batch := range channel {
			events = append(events, batch...)
		}
		gone := engine.EventType(random.IntN(20))
		events = slices.DeleteFunc(events, func(e engine.Event) bool { return e.Type == gone })
		for range 12 {
			events = slices.Insert(events, random.IntN(1+random.IntN(len(events))), events[random.IntN(len(events))])
		}
		run := timeline.New(whole.Settings, whole.Input)
		for _, e := range events {
			_ = run.Append(&e) // one that is refused changes nothing
		}
		for range 8 {
			v := view.New(run)
			v.Grain, v.Phase = timeline.Grains[random.IntN(3)], random.Float64()
			v.Step = run.Stop(v.Grain, random.IntN(1+random.IntN(run.Count(v.Grain)+1)))
			if focus := v.Focus(run); focus != timeline.None && random.IntN(20) == 0 && run.Input.Dim < 3 {
				v.Drill = &view.Drill{Node: focus}
			}
			v.Camera = story.Camera(run, &v, view.FollowAction, 1)
			if v.Check(run.Input) == nil && everything(run, v) != "" {
				drawn++
			}
		}
	}
	if drawn < 300*8 {
		t.Errorf("only %d views were sound", drawn)
	}
}
