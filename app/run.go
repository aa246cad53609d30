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
	outputs, err := formats.ResultOutputs(formatPath(path, ".json"), dim)
	if err != nil {
		return nil, bad(err)
	}
	outputs[0].Path = path
	for _, output := range outputs {
		err = errors.Join(err, c.probeOutput(output.Path))
	}
	return outputs, err
}

// Run refines the input and prints a summary. It writes the result unless output
// is empty. An output of "-" is Out, and the summary then goes to Err.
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
	bar.clear()
	if err != nil {
		return runFailure(err)
	}
	report := summarise(s, result, time.Since(start))
	report.Wrote, err = c.writeResult(ctx, result, outputs)
	if err != nil {
		return err
	}
	return show(c.reporting(report.Wrote...), report, report.String())
}

func (c Command) writeResult(ctx context.Context, result *engine.Result, outputs []formats.Output) ([]string, error) {
	var paths []string
	var files []atomicfile.Output
	for _, output := range outputs {
		write := func(w *bufio.Writer) error { return output.Write(w, result) }
		paths = append(paths, output.Path)
		files = append(files, atomicfile.Output{Path: output.Path, Write: write})
	}
	if err := c.writeOutputs(ctx, files...); err != nil {
		return nil, err
	}
	if len(outputs) > 0 && outputs[0].Rounds {
		if count, pair := formats.Coincident(result); count > 0 {
			c.warn(fmt.Sprintf("warning: rounded to plain coordinates, %d vertices coincide with others "+
				"(the first are %d and %d); .json keeps them apart", count, pair[0], pair[1]))
		}
	}
	return paths, nil
}
