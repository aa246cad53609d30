package engine_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"testing"
	"time"

	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/engine/internal/heap"
)

// Left alone, each of these takes from minutes to days.
func TestCancellingEndsASlowSolveOrCheck(t *testing.T) {
	const patience = 10 * time.Second
	few, many := scene(t, "uniform,n=3,d=256"), scene(t, "uniform,n=300,d=256")
	for name, work := range map[string]func(ctx context.Context) error{
		"ellipsoid": func(ctx context.Context) error {
			_, err := engine.Run(ctx, few, engine.Options{Solver: engine.Ellipsoid})
			return err
		},
		"lp": func(ctx context.Context) error {
			_, _, err := check.Run(ctx, many, engine.Options{})
			return err
		},
		"every step": func(ctx context.Context) error {
			_, err := check.EveryStep(ctx, many, engine.Options{})
			return err
		},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		ended := make(chan error, 1)
		go func() { ended <- work(ctx) }()
		select {
		case err := <-ended:
			if !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s: got %v", name, err)
			}
		case <-time.After(patience):
			t.Errorf("%s goes on", name)
		}
	}
}

// budgetOf returns what the process holds now, plus some megabytes.
func budgetOf(megabytes int64) int64 {
	runtime.GC()
	return heap.Needed(megabytes<<20, 0)
}

func TestTheByteBudgetCountsVerticesEdgesAndKeptEvents(t *testing.T) {
	for name, c := range map[string]struct {
		spec    string
		options engine.Options
	}{
		"the order":    {"uniform,n=300000", engine.Options{}},
		"the vertices": {"uniform,n=20000", engine.Options{Tau: 2.2}},
		"the edges":    {"uniform,n=3000,d=12", engine.Options{}},
	} {
		points := scene(t, c.spec)
		c.options.MaxBytes = budgetOf(8)
		if _, err := engine.Run(t.Context(), points, c.options); !isA[*engine.MemoryError](err) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	points := scene(t, "uniform,n=6000")
	options := engine.Options{MaxBytes: budgetOf(8)}
	tight := run(t, points, options)
	if !reflect.DeepEqual(tight, run(t, points, engine.Options{})) {
		t.Error("a budget that was enough changed the result")
	}
	if events, err := record(t.Context(), points, options); !isA[*engine.MemoryError](err) || len(events) == 0 {
		t.Errorf("keeping %d events gave %v", len(events), err)
	}
}
