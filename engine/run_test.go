package engine_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"wellspaced/engine"
)

func isA[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func TestBadInputIsATypedError(t *testing.T) {
	plane := func(coords ...float64) engine.Points { return engine.Points{Dim: 2, Coords: coords} }
	good, is := plane(0, 0, 1, 1), func(want error) func(error) bool {
		return func(err error) bool { return errors.Is(err, want) }
	}
	for name, c := range map[string]struct {
		points  engine.Points
		options engine.Options
		matches func(error) bool
	}{
		"no points": {plane(), engine.Options{}, is(engine.ErrNoPoints)},
		"NaN":       {plane(0, 0, 1, math.NaN()), engine.Options{}, isA[*engine.PointError]},
		"infinite":  {plane(math.Inf(-1), 0), engine.Options{}, isA[*engine.PointError]},
		"huge":      {plane(1e200, 0), engine.Options{}, isA[*engine.PointError]},
		"too close": {plane(0, 0, 1, 1, 0, 1e-200), engine.Options{}, isA[*engine.SeparationError]},
		"ragged":    {plane(0, 0, 1), engine.Options{}, isA[*engine.OptionError]},
		"tau 2":     {good, engine.Options{Tau: 2}, isA[*engine.OptionError]},
		"tau NaN":   {good, engine.Options{Tau: math.NaN()}, isA[*engine.OptionError]},
		"epsilon":   {good, engine.Options{Epsilon: 1}, isA[*engine.OptionError]},
		"solver":    {good, engine.Options{Solver: "guess"}, is(engine.ErrUnknownSolver)},
		"loose bound": {scene(t, "uniform,n=20"), engine.Options{Solver: engine.Ellipsoid, Epsilon: 0.9, Tau: 3},
			isA[*engine.LooseBoundError]},
	} {
		if _, err := record(t.Context(), c.points, c.options); !c.matches(err) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestBudgetKeepsTheEventsSoFar(t *testing.T) {
	points := scene(t, "uniform,n=200")
	whole, _ := record(t.Context(), points, engine.Options{})
	part, err := record(t.Context(), points, engine.Options{MaxVertices: 100})
	if !isA[*engine.BudgetError](err) || len(part) < 100 || !reflect.DeepEqual(part, whole[:len(part)]) {
		t.Errorf("got %v after %d events, which must start the whole run", err, len(part))
	}
}

func TestCancellingFreesABlockedRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	events, finished := make(chan []engine.Event), make(chan error)
	points := scene(t, "uniform,n=5000")
	go func() {
		_, err := engine.Run(ctx, points, engine.Options{Events: events})
		finished <- err
	}()
	<-events
	cancel()
	if err := <-finished; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, open := <-events; open {
		t.Error("the channel is still open")
	}
}

func TestEventsAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, spec := range []string{"uniform,n=3000", "uniform,n=40,d=7"} {
		runtime.GOMAXPROCS(1)
		one, _ := record(t.Context(), scene(t, spec), engine.Options{})
		runtime.GOMAXPROCS(8)
		many, _ := record(t.Context(), scene(t, spec), engine.Options{})
		if len(one) == 0 || !reflect.DeepEqual(one, many) {
			t.Errorf("%s: %d events on one core and %d on eight", spec, len(one), len(many))
		}
	}
}

func TestEveryTypeOfEventOccurs(t *testing.T) {
	snapping, _ := record(t.Context(), scene(t, "uniform,n=300"), engine.Options{Tau: 2.5})
	layered, _ := record(t.Context(), scene(t, "nested"), engine.Options{})
	for want := engine.InputChosen; want <= engine.Done; want++ {
		if !slices.ContainsFunc(slices.Concat(snapping, layered), func(e engine.Event) bool { return e.Type == want }) {
			t.Errorf("no %s", want)
		}
	}
}

func TestALentBatchLastsUntilTheNextIsTaken(t *testing.T) {
	points := scene(t, "uniform,n=1000")
	want, _ := record(t.Context(), points, engine.Options{})
	for _, room := range []int{0, 3} {
		events := make(chan []engine.Event, room)
		go func() { _, _ = engine.Run(t.Context(), points, engine.Options{Events: events, ReuseBatches: true}) }()
		var got []engine.Event
		batches, buffers := 0, map[*engine.Event]bool{}
		for batch := range events {
			time.Sleep(time.Millisecond) // the engine gets as far ahead as it can
			got = append(got, batch...)
			batches = batches + 1
			buffers[&batch[0]] = true
		}
		if !reflect.DeepEqual(got, want) || 2*len(buffers) > batches {
			t.Errorf("room for %d: %d events of %d, in %d batches and %d buffers", room, len(got), len(want), batches,
				len(buffers))
		}
	}
}
