package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/source"
	"wellspaced/engine"
)

type summary struct {
	Input       string        `json:"input"`
	Columns     []string      `json:"columns"`
	Dim         int           `json:"dim"`
	Points      int           `json:"points"`
	Vertices    int           `json:"vertices"`
	Inputs      int           `json:"inputs"`
	Steiner     int           `json:"steiner"`
	Cage        int           `json:"cage"`
	Layers      int           `json:"layers"`
	Edges       int           `json:"edges"`
	WorstAspect float64       `json:"worst_aspect"`
	MeanDegree  float64       `json:"mean_degree"`
	MaxDegree   int           `json:"max_degree"`
	LongestWalk int           `json:"longest_walk"`
	Snaps       int           `json:"snaps"`
	CageSplits  int           `json:"cage_splits"`
	Tau         float64       `json:"tau"`
	K           float64       `json:"k"`
	Solver      engine.Solver `json:"solver"`
	Seconds     float64       `json:"seconds"`
	Wrote       []string      `json:"wrote,omitempty"`
}

func summarise(s *source.Source, r *engine.Result, took time.Duration) summary {
	return summary{
		Input: s.Name, Columns: s.Columns, Dim: r.Dim, Points: r.Input.Len(), Vertices: len(r.Vertices), Inputs: r.Stats.Inputs,
		Steiner: r.Stats.Steiner, Cage: r.Stats.Cage, Layers: len(r.Layers), Edges: len(r.Edges), WorstAspect: r.Stats.WorstAspect,
		MeanDegree: r.Stats.MeanDegree, MaxDegree: r.Stats.MaxDegree, LongestWalk: r.Stats.LongestWalk, Snaps: r.Stats.Snaps,
		CageSplits: r.Stats.CageSplits, Tau: r.Tau, K: r.K, Solver: r.Solver, Seconds: took.Seconds(),
	}
}

func (s summary) String() string {
	var b strings.Builder
	line := func(name, value string) { fmt.Fprintf(&b, "%-13s %s\n", name, value) }
	line("input", fmt.Sprintf("%d points in %dD, %d distinct", s.Points, s.Dim, s.Inputs))
	line("settings", fmt.Sprintf("τ = %g, K = %.4g, %s solver", s.Tau, s.K, s.Solver))
	line("vertices", fmt.Sprintf("%d: %d input, %d Steiner, %d cage", s.Vertices, s.Inputs, s.Steiner, s.Cage))
	line("layers", fmt.Sprint(s.Layers))
	line("edges", fmt.Sprintf("%d, degree %.1f on average and %d at most", s.Edges, s.MeanDegree, s.MaxDegree))
	line("worst aspect", fmt.Sprintf("at most %.4g", s.WorstAspect))
	line("longest walk", fmt.Sprintf("%d (snaps %d, cage splits %d)", s.LongestWalk, s.Snaps, s.CageSplits))
	line("time", fmt.Sprintf("%.3f s", s.Seconds))
	if len(s.Wrote) > 0 {
		line("wrote", strings.Join(s.Wrote, ", "))
	}
	return b.String()
}

func (c Command) resultOutputs(path string, dim int) ([]formats.Output, error) {
	if path == "" {
		return nil, nil
	}
	outputs, err := formats.ResultOutputs(path, dim)
	for _, output := range outputs {
		err = errors.Join(err, c.probe(output.Path))
	}
	return outputs, bad(err)
}

// Run refines the input and prints a summary. It writes the result unless output is empty.
func (c Command) Run(ctx context.Context, output string) error {
	if _, err := c.resultOutputs(output, 0); err != nil {
		return err
	}
	s, err := c.open(ctx)
	if err != nil {
		return err
	}
	s.Close()
	outputs, err := c.resultOutputs(output, s.Points.Dim)
	if err != nil {
		return err
	}
	debug.FreeOSMemory() // or what the reading left would count towards the run's peak
	bar, start := c.progress(), time.Now()
	result, err := engine.Run(ctx, s.Points, bar.watch(s))
	if bar.clear(); err != nil {
		return runFailure(err)
	}
	report := summarise(s, result, time.Since(start))
	if report.Wrote, err = c.writeResult(ctx, result, outputs); err != nil {
		return err
	}
	return show(c, report, report.String())
}

// writeResult fills every file before it puts any in place, since they belong together.
func (c Command) writeResult(ctx context.Context, result *engine.Result, outputs []formats.Output) (paths []string, err error) {
	var files []*atomicfile.File
	defer func() {
		for _, file := range files {
			file.Discard()
		}
	}()
	for _, output := range outputs {
		file, err := atomicfile.Create(output.Path)
		if err != nil {
			return nil, err
		}
		files, paths = append(files, file), append(paths, output.Path)
		if err := file.Fill(ctx, func(w *bufio.Writer) error { return output.Write(w, result) }); err != nil {
			return nil, err
		}
	}
	for _, file := range files {
		if err := file.Commit(); err != nil {
			return nil, err
		}
	}
	if len(outputs) > 0 && outputs[0].Rounds {
		if count, pair := formats.Coincident(result); count > 0 {
			c.warn(fmt.Sprintf("warning: rounded to plain coordinates, %d vertices coincide with others (the first are %d and %d); .json keeps them apart",
				count, pair[0], pair[1]))
		}
	}
	return paths, nil
}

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
