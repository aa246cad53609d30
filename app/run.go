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
	"wellspaced/app/internal/geometry"
	"wellspaced/engine"
)

// Run refines the input and prints a summary. It writes the result unless output
// is empty. An output of "-" is Out, and the summary then goes to Err.
func (c Command) Run(ctx context.Context, output string) error {
	if output == "" {
		return c.runAndWrite(ctx, noFiles{})
	}
	return c.runAndWrite(ctx, resultFiles{output})
}

// RunGeometry is Run, but writes a shape of the result: "cells", or in 2D "triangles".
func (c Command) RunGeometry(ctx context.Context, shape, output string) error {
	if output == "" {
		return bad(errors.New("--write needs -o FILE"))
	}
	return c.runAndWrite(ctx, geometryFiles{geometry.Shape(shape), output})
}

// product is what a run leaves in files.
type product interface {
	// paths lists the files, or says why there can be none. A dim of 0 is not yet known.
	paths(dim int) ([]string, error)
	// outputs gives their contents, and a warning of what they lose, if anything.
	outputs(ctx context.Context, r *engine.Result) (outputs []atomicfile.Output, warning string, err error)
}

func (c Command) runAndWrite(ctx context.Context, p product) error {
	if _, err := c.probeProduct(p, 0); err != nil {
		return err
	}
	s, err := c.open(ctx)
	if err != nil {
		return err
	}
	s.Close()
	paths, err := c.probeProduct(p, s.Points.Dim)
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
	outputs, warning, err := p.outputs(ctx, result)
	if err != nil {
		return err
	}
	if err := c.writeOutputs(ctx, outputs...); err != nil {
		return err
	}
	if warning != "" {
		c.warn("warning: " + warning)
	}
	report.Wrote = paths
	return show(c.reporting(paths...), report, report.String())
}

func (c Command) probeProduct(p product, dim int) ([]string, error) {
	paths, err := p.paths(dim)
	if err != nil {
		return nil, bad(err)
	}
	for _, path := range paths {
		err = errors.Join(err, c.probeOutput(path))
	}
	return paths, err
}

type noFiles struct{}

func (noFiles) paths(int) ([]string, error) { return nil, nil }

func (noFiles) outputs(context.Context, *engine.Result) ([]atomicfile.Output, string, error) {
	return nil, "", nil
}

// resultFiles holds the vertices and the graph. A stream gets JSON.
type resultFiles struct{ path string }

func (f resultFiles) writers(dim int) ([]formats.Output, error) {
	writers, err := formats.ResultOutputs(formatPath(f.path, ".json"), dim)
	if err == nil {
		writers[0].Path = f.path
	}
	return writers, err
}

func (f resultFiles) paths(dim int) (paths []string, err error) {
	writers, err := f.writers(dim)
	for _, writer := range writers {
		paths = append(paths, writer.Path)
	}
	return paths, err
}

func (f resultFiles) outputs(_ context.Context, r *engine.Result) ([]atomicfile.Output, string, error) {
	writers, err := f.writers(r.Dim)
	if err != nil {
		return nil, "", err
	}
	var outputs []atomicfile.Output
	for _, writer := range writers {
		write := func(w *bufio.Writer) error { return writer.Write(w, r) }
		outputs = append(outputs, atomicfile.Output{Path: writer.Path, Write: write})
	}
	if writers[0].Rounds {
		return outputs, coincidenceWarning(r), nil
	}
	return outputs, "", nil
}

func coincidenceWarning(r *engine.Result) string {
	count, pair := formats.Coincident(r)
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("rounded to plain coordinates, %d vertices coincide with others "+
		"(the first are %d and %d); .json keeps them apart", count, pair[0], pair[1])
}

// geometryFiles holds cells or triangles. A stream gets the one format that holds them all.
type geometryFiles struct {
	shape geometry.Shape
	path  string
}

func (f geometryFiles) paths(dim int) ([]string, error) {
	paths, err := geometry.Paths(f.shape, formatPath(f.path, ".vtu"), dim)
	if err == nil {
		paths[0] = f.path
	}
	return paths, err
}

func (f geometryFiles) outputs(ctx context.Context, r *engine.Result) ([]atomicfile.Output, string, error) {
	files, err := geometry.Export(ctx, r, f.shape, formatPath(f.path, ".vtu"))
	if err != nil {
		return nil, "", bad(err)
	}
	files.Outputs[0].Path = f.path
	return files.Outputs, files.Warning, nil
}
