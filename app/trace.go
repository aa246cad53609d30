package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"time"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

// Trace writes the events of a run. One that cannot finish still leaves those so far.
func (c Command) Trace(ctx context.Context, output string) error {
	if err := c.probe(output); err != nil {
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
	err = atomicfile.Write(ctx, output, func(w *bufio.Writer) error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		events, finished, options := make(chan []engine.Event, 8), make(chan struct{}), bar.watch(s)
		options.Events, options.ReuseBatches = events, true
		go func() {
			defer close(finished)
			result, runErr = engine.Run(ctx, s.Points, options)
		}()
		settings, _ := options.Resolve(s.Points) // open has resolved them
		formats.WriteTraceHeader(w, settings, s.Points)
		for batch := range events {
			for _, e := range batch {
				formats.WriteEvent(w, e)
			}
			if _, err := w.Write(nil); err != nil {
				cancel()
			}
		}
		<-finished
		if errors.Is(runFailure(runErr), ErrBadInput) {
			return runFailure(runErr)
		}
		return nil
	})
	if bar.clear(); err != nil {
		return err
	}
	if runErr != nil {
		return fmt.Errorf("%w (the events so far are in %s)", runFailure(runErr), output)
	}
	report := summarise(s, result, time.Since(start))
	report.Wrote = []string{output}
	return show(c, report, report.String())
}
