package view

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

// The name in a view file's "format" field, and the version written.
const (
	Format  = "wellspaced-view"
	version = 2
)

// File is a view with all that it takes to draw it again. It holds the points
// themselves, so it outlives their file and keeps any edits.
type File struct {
	Format  string  `json:"format"`
	Version int     `json:"version"`
	Name    string  `json:"name"`
	Options Options `json:"options"`
	// Versus is how a second run differs, as --versus writes it. SecondLeads says that the view is of that run.
	Versus      string   `json:"versus,omitempty"`
	SecondLeads bool     `json:"second_leads,omitempty"`
	View        View     `json:"view"`
	Width       int      `json:"width"`
	Height      int      `json:"height"`
	Scale       float64  `json:"scale"` // pixels to a unit of layout
	Columns     []string `json:"columns"`

	Input [][]float64   `json:"input"`
	Mesh  *savedExhibit `json:"mesh,omitempty"`
}

// Options are the engine's, as a file has them.
type Options struct {
	Tau         float64       `json:"tau"`
	Solver      engine.Solver `json:"solver"`
	Epsilon     float64       `json:"epsilon"`
	Eta         float64       `json:"eta"`
	Flat        bool          `json:"flat"`
	InputOrder  bool          `json:"input_order"`
	MaxVertices int           `json:"max_vertices"`
	Paper       bool          `json:"paper,omitempty"`
	ColdStart   bool          `json:"cold_start,omitempty"`
	Span        bool          `json:"span,omitempty"`
}

// Engine returns the options for a run.
func (o Options) Engine() engine.Options {
	return engine.Options{
		Tau: o.Tau, Solver: o.Solver, Epsilon: o.Epsilon, Eta: o.Eta, Flat: o.Flat, InputOrder: o.InputOrder,
		MaxVertices: o.MaxVertices, Paper: o.Paper, ColdStart: o.ColdStart, Span: o.Span,
	}
}

// SetRun fills in the points and the settings of a run. Flat is as it was asked
// for, and not as file order implies it, since a second run may be in greedy order.
func (f *File) SetRun(s engine.Settings, flat bool, points engine.Points) {
	f.Options = Options{
		Tau: s.Tau, Solver: s.Solver, Epsilon: s.Epsilon, Eta: s.Eta, Flat: flat, InputOrder: s.InputOrder,
		MaxVertices: s.MaxVertices, Paper: s.Paper, ColdStart: s.ColdStart, Span: s.Span,
	}
	f.Input = slices.Collect(slices.Chunk(points.Coords, points.Dim))
}

// Points returns the input.
func (f *File) Points() engine.Points {
	return engine.Points{Dim: len(f.Input[0]), Coords: slices.Concat(f.Input...)}
}

// Write writes the file as JSON.
func (f File) Write(w *bufio.Writer) error {
	f.Format, f.Version = Format, version
	f.Mesh = f.View.Style.Exhibit.saved()
	return json.NewEncoder(w).Encode(f)
}

// ReadFile reads a view file. What it leaves out takes its default.
func ReadFile(data []byte) (*File, error) {
	f := &File{View: View{Phase: 1, Selected: -1, Style: DefaultStyle()}}
	if err := json.Unmarshal(data, f); err != nil {
		return nil, formats.PlaceJSONError(data, err)
	}
	if err := formats.CheckVersion(f.Format, Format, f.Version, version); err != nil {
		return nil, err
	}
	// The ellipsoid solver of version 1 always started cold.
	f.Options.ColdStart = f.Options.ColdStart || f.Version == 1
	if len(f.Input) == 0 {
		return nil, engine.ErrNoPoints
	}
	for row, point := range f.Input {
		if len(point) != len(f.Input[0]) {
			return nil, fmt.Errorf("input point %d has %d coordinates, and the first has %d",
				row+1, len(point), len(f.Input[0]))
		}
	}
	if len(f.Columns) != len(f.Input[0]) || !(f.Scale >= 0 && f.Scale <= 32) {
		return nil, errors.New("it needs a name in columns for each axis, and a scale of at most 32")
	}
	var err error
	f.View.Style.Exhibit, err = f.Mesh.over(f.Points())
	return f, err
}
