package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"time"

	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

// Trace writes the events of a run. One that cannot finish still leaves those so
// far. An output of "-" is Out, and the summary then goes to Err.
func (c Command) Trace(ctx context.Context, output string) error {
	if err := c.probeOutput(output); err != nil {
		return err
	}
	s, err := c.open(ctx)
	if err != nil {
		return err
	}
	s.Close()
	bar, start := c.progress(), time.Now()
	var result *engine.Result
	var runErr error
	err = c.writeOutput(ctx, output, func(w *bufio.Writer) error {
		result, runErr = runTraced(ctx, w, s.Points, bar.watch(s))
		runErr = runFailure(runErr)
		if errors.Is(runErr, ErrBadInput) {
			return runErr
		}
		return nil
	})
	bar.clear()
	if err != nil {
		return err
	}
	if runErr != nil {
		return fmt.Errorf("%w (the events so far are in %s)", runErr, outputName(output))
	}
	report := summarise(s, result, time.Since(start))
	report.Wrote = []string{output}
	return show(c.reporting(output), report, report.String())
}

// runTraced writes a run's header and events, and ends the run if the writer fails.
func runTraced(
	ctx context.Context, w *bufio.Writer, points engine.Points, options engine.Options,
) (result *engine.Result, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	events := make(chan []engine.Event, 8)
	options.Events, options.ReuseBatches = events, true
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		result, err = engine.Run(ctx, points, options)
	}()
	settings, _ := options.Resolve(points) // opening the input has resolved them
	formats.WriteTraceHeader(w, settings, points)
	for batch := range events {
		for _, e := range batch {
			formats.WriteEvent(w, e)
		}
		if _, err := w.Write(nil); err != nil {
			cancel()
		}
	}
	<-finished
	return result, err
}
