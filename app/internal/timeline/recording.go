package timeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"
	"time"

	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/pages"
	"wellspaced/engine"
	"wellspaced/engine/check"
)

// Recording is a timeline that fills in the background. Hold its lock to read
// it before Wait has returned.
type Recording struct {
	sync.Mutex
	*Timeline
	// Err says why the timeline ends before the run does.
	Err error
	// Violation is the first fault that verifying found. The timeline ends there.
	Violation *check.Violation
	Finished  bool

	budget   pages.Budget
	cancel   context.CancelFunc
	finished chan struct{}
	stepper  *check.Stepper
	rested   time.Time
}

// filler adds a run's events to a recording, and returns why it stopped short, if it did.
type filler func(ctx context.Context, r *Recording) error

func start(ctx context.Context, t *Timeline, budget pages.Budget, verify bool, fill filler) *Recording {
	r := &Recording{Timeline: t.reserve(budget), budget: budget, finished: make(chan struct{})}
	if verify {
		r.stepper = check.NewStepper(t.Input)
	}
	ctx, r.cancel = context.WithCancel(ctx)
	go func() {
		defer close(r.finished)
		defer r.cancel()
		err := fill(ctx, r)
		r.Lock()
		defer r.Unlock()
		r.Err, r.Finished = err, true
	}()
	return r
}

// Record starts the engine. With verify, it checks the graph after each insertion.
func Record(ctx context.Context, points engine.Points, options engine.Options, verify bool) (*Recording, error) {
	settings, err := options.Resolve(points)
	if err != nil {
		return nil, err
	}
	t, budget := New(settings, points), pages.Budget(options.MaxBytes)
	return start(ctx, t, budget, verify, func(ctx context.Context, r *Recording) error {
		events, ended := make(chan []engine.Event, 32), make(chan error, 1)
		options.Events, options.ReuseBatches = events, true
		go func() {
			_, err := engine.Run(ctx, points, options)
			ended <- err
		}()
		for batch := range events {
			if err := r.add(ctx, batch); err != nil {
				return err
			}
		}
		return <-ended
	}), nil
}

// Replay starts reading a saved trace, and closes its file at the end.
func Replay(ctx context.Context, trace *formats.Trace, file io.Closer, maxBytes int64, verify bool) *Recording {
	t := New(trace.Settings, trace.Input)
	return start(ctx, t, pages.Budget(maxBytes), verify, func(ctx context.Context, r *Recording) error {
		defer func() { _ = file.Close() }() // it was only read
		for {
			e, err := trace.Next()
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err != nil {
				return err
			}
			if err := r.add(ctx, []engine.Event{e}); err != nil {
				return fmt.Errorf("line %d: %w", trace.Line, err)
			}
		}
	})
}

func (r *Recording) add(ctx context.Context, batch []engine.Event) error {
	// A browser has one thread, which draws nothing until every goroutine waits.
	if runtime.GOOS == "js" && time.Since(r.rested) > 12*time.Millisecond {
		time.Sleep(time.Millisecond)
		r.rested = time.Now()
	}
	if r.stepper == nil {
		return errors.Join(r.appendAll(batch), ctx.Err())
	}
	for i, e := range batch {
		if err := errors.Join(r.appendAll(batch[i:i+1]), ctx.Err()); err != nil {
			return err
		}
		if fault := r.stepper.Next(e); fault != nil {
			r.Lock()
			r.Violation = fault
			r.Unlock()
			return fmt.Errorf("the graph is wrong after step %d: %s", fault.Step, fault.Detail)
		}
	}
	return nil
}

func (r *Recording) appendAll(batch []engine.Event) error {
	r.Lock()
	defer r.Unlock()
	if err := r.makeRoom(len(batch), r.budget); err != nil {
		return err
	}
	r.warm(batch)
	for i := range batch {
		if err := r.Append(&batch[i]); err != nil {
			return err
		}
	}
	return nil
}

// Ended is closed once the timeline has stopped growing.
func (r *Recording) Ended() <-chan struct{} { return r.finished }

// Wait returns Err once the timeline has stopped growing.
func (r *Recording) Wait() error {
	<-r.finished
	return r.Err
}

// Cancel stops the run, and does not wait for it.
func (r *Recording) Cancel() { r.cancel() }
