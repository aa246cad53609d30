package ui

import (
	"bufio"
	"context"
	"fmt"
	"strings"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/geometry"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// product is something that Save makes of the finished run, as explorer run would.
type product struct {
	name, suffix, about string
	// paths lists its files, or says why a path will not do. It is nil if the dimension has no such product.
	paths func(path string) ([]string, error)
	files func(ctx context.Context, r *engine.Result, path string) (geometry.Files, error)
}

func shapeProduct(shape geometry.Shape, dim int, about string) product {
	extensions := shape.Extensions(dim)
	p := product{name: string(shape), suffix: "-" + string(shape) + ".vtu"}
	if len(extensions) == 0 {
		return p
	}
	p.about = about + ", as " + strings.Join(extensions, ", ") + "."
	p.paths = func(path string) ([]string, error) { return geometry.Paths(shape, path, dim) }
	p.files = func(ctx context.Context, r *engine.Result, path string) (geometry.Files, error) {
		return geometry.Export(ctx, r, shape, path)
	}
	return p
}

func refinedPoints(dim int) product {
	about := "Every vertex with its kind, as .csv, .npy, or with the graph as .json, .graphml, .dot"
	if dim <= 3 {
		about += ", .vtk, .ply, .obj, .node"
	}
	paths := func(path string) (paths []string, err error) {
		outputs, err := formats.ResultOutputs(path, dim)
		for _, output := range outputs {
			paths = append(paths, output.Path)
		}
		return paths, err
	}
	return product{"refined points", "-refined.csv", about + ".", paths, resultFiles}
}

func resultFiles(_ context.Context, r *engine.Result, path string) (files geometry.Files, err error) {
	outputs, err := formats.ResultOutputs(path, r.Dim)
	if err != nil {
		return files, err
	}
	for _, output := range outputs {
		write := func(w *bufio.Writer) error { return output.Write(w, r) }
		files.Outputs = append(files.Outputs, atomicfile.Output{Path: output.Path, Write: write})
	}
	if count, _ := formats.Coincident(r); outputs[0].Rounds && count > 0 {
		files.Warning = fmt.Sprintf("rounding puts %s on others; .json keeps them apart",
			words.Count(count, "vertex", "vertices"))
	}
	return files, nil
}

// offerResult adds the products to the Save menu.
func (s *saver) offerResult(c *widget.Column) {
	lead := s.work.lead()
	dim := lead.Run.Input.Dim
	var buttons []widget.Button
	for _, p := range []product{
		refinedPoints(dim),
		shapeProduct(geometry.Cells, dim, "The Voronoi cells, with kind, layer and aspect"),
		shapeProduct(geometry.Triangles, dim, "A Delaunay triangulation of all the vertices"),
	} {
		button := widget.Button{Label: "The " + p.name + "…"}
		if p.paths != nil {
			button.Click = func() { s.askToSaveProduct(p) }
		}
		buttons = append(buttons, button)
	}
	c.Row("", buttons...)
	about := "Of the finished run, for another program."
	if s.work.panes.Follower() != nil {
		about = fmt.Sprintf("Of the finished run with %s, for another program.", lead.Title)
	}
	if dim != 2 {
		about += " Cells are for 2D and 3D, and triangles for 2D."
	}
	c.Remark(about)
	c.Take(6)
}

// askToSaveProduct refines the points again, since the window keeps a run's events and not its result.
func (s *saver) askToSaveProduct(p product) {
	doc, shown := s.work.doc, s.work.lead().Run
	options := shown.Settings.Options()
	options.MaxBytes = doc.source.Options.MaxBytes
	options.Progress = s.showPercent(shown.Input.Len())
	s.askForPaths("Save the "+p.name, p.about, p.suffix, p.paths, func(paths []string) error {
		return s.inBackground(doc, paths, func(ctx context.Context) (warning string, err error) {
			if err := doc.await(ctx, paths[0]); err != nil {
				return "", err
			}
			result, err := engine.Run(ctx, shown.Input, options)
			if err != nil {
				return "", fmt.Errorf("%s was not written, since the run does not finish: %w", paths[0], err)
			}
			files, err := p.files(ctx, result, paths[0])
			if err != nil {
				return "", err
			}
			if seen := pane.CountsAt(shown, shown.Len()).Vertices; seen != len(result.Vertices) {
				// A trace may be cut off, or come from another release.
				files.Warning = strings.TrimSuffix(fmt.Sprintf("refined again, the points give %d vertices, "+
					"and not the %d on screen; %s", len(result.Vertices), seen, files.Warning), "; ")
			}
			return files.Warning, s.put(ctx, files.Outputs...)
		})
	})
}

// showPercent follows a run on so many points.
func (s *saver) showPercent(points int) func(inputs, vertices int) {
	shown := 0
	return func(inputs, _ int) {
		if percent := 100 * inputs / points; percent != shown {
			shown = percent
			s.later(func() { s.percent = percent })
		}
	}
}
