package engine_test

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"testing"
	"time"

	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/scenes"
)

func scene(t testing.TB, spec string) engine.Points {
	t.Helper()
	in, err := scenes.Open(scenes.Prefix+spec, scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return in.Points
}

func realFile(t testing.TB, name string, o scenes.Options) engine.Points {
	t.Helper()
	in, err := scenes.Open(filepath.Join("..", "..", "shared", "data", name), o)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the folder ../shared/data of real point files is absent")
	}
	if err != nil {
		t.Fatal(err)
	}
	return in.Points
}

func run(t testing.TB, points engine.Points, options engine.Options) *engine.Result {
	t.Helper()
	result, err := engine.Run(t.Context(), points, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// keepsPromises fails the test unless the checker finds all six kept.
func keepsPromises(t *testing.T, points engine.Points, options engine.Options) *engine.Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	result, report, err := check.Run(ctx, points, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, promise := range report {
		if promise.Status == check.Failed {
			t.Errorf("%s: %s", promise.Name, promise.Detail)
		}
	}
	return result
}

func record(ctx context.Context, points engine.Points, options engine.Options) (events []engine.Event, err error) {
	channel, finished := make(chan []engine.Event), make(chan error)
	options.Events = channel
	go func() {
		_, err := engine.Run(ctx, points, options)
		finished <- err
	}()
	for batch := range channel {
		events = append(events, batch...)
	}
	return events, <-finished
}

// moved returns the points times scale, plus shift on every axis.
func moved(points engine.Points, scale, shift float64) engine.Points {
	out := engine.Points{Dim: points.Dim}
	for _, x := range points.Coords {
		out.Coords = append(out.Coords, x*scale+shift)
	}
	return out
}
