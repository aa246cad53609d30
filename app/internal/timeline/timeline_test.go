package timeline_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

func eventsOf(t *testing.T, run *timeline.Timeline) (events []engine.Event) {
	channel, options := make(chan []engine.Event, 1<<12), run.Settings.Options()
	options.Events = channel
	if _, err := engine.Run(t.Context(), run.Input, options); err != nil {
		t.Fatal(err)
	}
	for batch := range channel {
		events = append(events, batch...)
	}
	return events
}

// state has a key {layer, id, id} for each vertex, with its bound, and {layer, low, high} for each edge.
type state map[[3]int32]float64

func straightReplay(events []engine.Event) state {
	s := state{}
	for _, e := range events {
		vertex := [3]int32{e.Layer, e.Vertex, e.Vertex}
		edge := [3]int32{e.Layer, min(e.Vertex, e.Other), max(e.Vertex, e.Other)}
		switch e.Type {
		case engine.Insert, engine.SteinerInsert, engine.CageSplit, engine.NewLayer:
			s[vertex] = 0
		case engine.CornerSolved:
			s[vertex] = e.Outradius
		case engine.Snap:
			delete(s, vertex)
		case engine.EdgeAdded:
			s[edge] = 1
		case engine.EdgePrune:
			delete(s, edge)
		}
	}
	return s
}

func seek(run *timeline.Timeline, step int) state {
	s := state{}
	for node := range int32(run.NodesAt(step)) {
		n := &run.Nodes[node]
		vertex := [3]int32{n.Layer, n.ID, n.ID}
		if n.Alive(step) {
			s[vertex] = 0
			if run.SolveAt(node, step) != timeline.None {
				s[vertex] = run.Outradius(node, step)
			}
		}
		for _, other := range run.Neighbours(node, step, nil) {
			s[[3]int32{n.Layer, min(n.ID, run.Nodes[other].ID), max(n.ID, run.Nodes[other].ID)}] = 1
		}
	}
	for _, join := range run.Joins {
		a, b := run.Nodes[join.A].ID, run.Nodes[join.B].ID
		if int(join.Born) <= step {
			s[[3]int32{-1, min(a, b), max(a, b)}] = 1
		}
	}
	return s
}

func TestAnySeekEqualsAStraightReplay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range []string{"snap", "nested", "walk", "nested-3d", "uniform,n=1", "uniform,n=9,d=1"} {
		run := fixture.Timeline(t, name, engine.Options{})
		events := eventsOf(t, run)
		for range 60 {
			if step := random.IntN(len(events) + 1); !maps.Equal(seek(run, step), straightReplay(events[:step])) {
				t.Fatalf("%s differs at step %d", name, step)
			}
		}
	}
}

// describes reports whether the timeline's event of a step says what the engine's does.
func describes(run *timeline.Timeline, step int, want engine.Event) bool {
	e := run.Event(step)
	is := func(node, id int32) bool {
		if node == timeline.None {
			return id < 0
		}
		return run.Nodes[node].ID == id && int(run.Nodes[node].Born) <= step
	}
	if e.Type != want.Type || e.Test != want.Test {
		return false
	}
	switch e.Type {
	case engine.InputChosen:
		return e.A == want.Row && is(e.B, want.Other)
	case engine.Snap:
		return is(e.A, want.Vertex) && e.B == want.Row
	case engine.NewLayer:
		return e.A == want.Layer && e.B == want.Row
	case engine.CornerSolved:
		return is(e.A, want.Vertex) && slices.Equal(run.Corner(e.B), want.Offset)
	case engine.CellQueued:
		return is(e.A, want.Vertex)
	case engine.Flatten:
		return e.A == want.Layer
	case engine.Done:
		return step == run.Len()
	}
	return is(e.A, want.Vertex) && is(e.B, want.Other)
}

// These runs are long enough to be packed, and in 6D the lists of links outgrow their pool.
func TestALongRunEqualsAStraightReplay(t *testing.T) {
	for _, name := range []string{"uniform,n=1500", "uniform,n=400,d=3", "uniform,n=30,d=6"} {
		run := fixture.Timeline(t, name, engine.Options{})
		events := eventsOf(t, run)
		if run.Len() != len(events) || run.Len() < 40_000 {
			t.Fatalf("%s has %d steps, for %d events", name, run.Len(), len(events))
		}
		for i, e := range events {
			if !describes(run, i+1, e) {
				t.Fatalf("%s: step %d is %+v, for %+v", name, i+1, run.Event(i+1), e)
			}
		}
		for _, step := range []int{len(events) / 3, len(events)} {
			if !maps.Equal(seek(run, step), straightReplay(events[:step])) {
				t.Fatalf("%s differs at step %d", name, step)
			}
		}
	}
}

func TestGrainsStopAtTheirOwnEnds(t *testing.T) {
	run := fixture.Timeline(t, "tour", engine.Options{})
	for _, grain := range timeline.Grains {
		for units := range run.Count(grain) + 1 {
			if back := run.Units(grain, run.Stop(grain, units)); back != units {
				t.Fatalf("%s: %d units come back as %d", grain, units, back)
			}
		}
	}
	for units := 1; units <= run.Input.Len(); units++ {
		step := run.Stop(timeline.ByInput, units)
		now := run.Insertions[run.InsertionAt(step)]
		if int(now.Inputs) != units || float64(now.Worst) > run.Settings.Tau {
			t.Fatalf("after %d inputs: %+v", units, now)
		}
	}
}

func TestEachSceneShowsWhatItIsAbout(t *testing.T) {
	about := map[string]engine.EventType{
		"walk": engine.WalkStep, "snap": engine.Snap, "nested": engine.NewLayer, "prune": engine.EdgePrune,
		"cage": engine.CageSplit, "circle": engine.SteinerInsert, "ulp": engine.NewLayer,
	}
	for _, scene := range scenes.List() {
		run := fixture.Timeline(t, scene.Name, engine.Options{})
		var v view.View
		if err := v.GoTo(run, fixture.Query(t, scene.Moment), true); err != nil {
			t.Errorf("%s: %v", scene.Name, err)
		} else if want, isNamed := about[scene.Name]; isNamed && run.Event(v.Step).Type != want {
			t.Errorf("%s shows a %s", scene.Name, run.Event(v.Step).Type)
		}
		if layers := len(run.Layers); (scene.Name == "spiral" || scene.Name == "geometric") && layers != 1 {
			t.Errorf("%s has %d layers", scene.Name, layers)
		}
	}
}

func TestQueries(t *testing.T) {
	run := fixture.Timeline(t, "snap", engine.Options{})
	var snaps []int
	for i, e := range eventsOf(t, run) {
		if e.Type == engine.Snap {
			snaps = append(snaps, i+1)
		}
	}
	for text, want := range map[string]int{
		"The second snap": snaps[1], "3rd snap": snaps[2], "last snap": snaps[len(snaps)-1],
		"step 7": 7, "0%": 0, "100%": run.Len(), "middle": run.Stop(timeline.ByInsertion, len(run.Insertions)/2),
		"end": run.Len(), "vertex 0": 2,
	} {
		query, err := timeline.ParseQuery(text)
		if step, findErr := run.Find(query); err != nil || findErr != nil || step != want {
			t.Errorf("%q: step %d, %v, %v; want %d", text, step, err, findErr, want)
		}
	}
	for _, text := range []string{"", "0th snap", "first kiss", "99th snap", "step 99999999", "vertex 99999"} {
		query, err := timeline.ParseQuery(text)
		if err != nil {
			continue
		}
		if step, err := run.Find(query); err == nil {
			t.Errorf("%q gave step %d", text, step)
		}
	}
}

func TestARunWithNoWalkHasNoLongest(t *testing.T) {
	if step, err := fixture.Timeline(t, "pair", engine.Options{}).Find(fixture.Query(t, "longest walk")); err == nil {
		t.Errorf("it is step %d", step)
	}
}

func TestEventsOutOfPlaceAreRefused(t *testing.T) {
	run := fixture.Timeline(t, "pair", engine.Options{})
	events := eventsOf(t, run)
	for name, bad := range map[string]engine.Event{
		"no such vertex": {Type: engine.EdgeAdded, Vertex: 0, Other: 999},
		"no such layer":  {Type: engine.CellQueued, Layer: 4},
		"no such edge":   {Type: engine.EdgePrune, Vertex: 1, Other: 2},
		"an id in use":   {Type: engine.Insert, Vertex: 1, Other: -1},
		"no such row":    {Type: engine.InputChosen, Row: 99},
		"short offset":   {Type: engine.CornerSolved, Offset: []float64{1}},
	} {
		partial := timeline.New(run.Settings, run.Input)
		isRefused := func(e engine.Event) bool { return partial.Append(&e) != nil }
		if slices.ContainsFunc(events[:40], isRefused) || partial.Append(&bad) == nil || partial.Len() != 40 {
			t.Errorf("%s was taken", name)
		}
	}
}
