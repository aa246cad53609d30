package app

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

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
