// Package scenes is where points come from: generated scenes, files and lessons.
package scenes

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"

	"wellspaced/engine"
	"wellspaced/scenes/internal/read"
)

// Input is a point set, with what its source says about it.
type Input struct {
	Name    string
	Points  engine.Points
	Columns []string // the names of the axes
	Notes   []string // choices made in reading it, for the user
	// Options are those that a scene needs to show what it is about.
	Options engine.Options
	Show    []string // and likewise the overlays, as --show names them
}

// Options settles what a file leaves open. The zero value guesses everything.
type Options struct {
	Columns     []string `json:"columns,omitempty"` // names, or numbers from 1
	Standardize bool     `json:"standardize,omitempty"`
	SkipBadRows bool     `json:"skip_bad_rows,omitempty"`
	Format      string   `json:"format,omitempty"`
	Delimiter   string   `json:"delimiter,omitempty"`
	Decimal     string   `json:"decimal,omitempty"`
	Sheet       string   `json:"sheet,omitempty"`
}

// Prefix starts the name of a generated scene, as in "scene:uniform,n=1000,d=3".
const Prefix = "scene:"

// Open loads a file, a scene, or standard input if the name is "-".
func Open(name string, o Options) (*Input, error) {
	if name == "-" {
		return Read("standard input", os.Stdin, o)
	}
	if spec, isScene := strings.CutPrefix(name, Prefix); isScene {
		return generate(spec, o)
	}
	file, err := os.Open(name)
	if err != nil {
		if _, exists := findScene(name); exists && errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%w; for the scene, write %s%s", err, Prefix, name)
		}
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return Read(name, file, o)
}

// Read loads a stream. The name appears in errors, and its extension suggests
// the format.
func Read(name string, source io.Reader, o Options) (*Input, error) {
	file, err := read.Read(name, source, read.Options{
		Columns: o.Columns, Format: o.Format, Delimiter: o.Delimiter, Decimal: o.Decimal,
		Sheet: o.Sheet, SkipBadRows: o.SkipBadRows,
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	in := &Input{Name: name, Points: file.Points, Columns: file.Columns, Notes: file.Notes}
	if o.Standardize {
		in.standardize()
	}
	return in, nil
}

// standardize gives each column mean 0 and standard deviation 1.
func (in *Input) standardize() {
	coords, dim, n := in.Points.Coords, in.Points.Dim, float64(in.Points.Len())
	for axis := range dim {
		// Measuring from the first value keeps the digits that a large offset would take.
		origin, mean, variance := coords[axis], 0.0, 0.0
		for i := axis; i < len(coords); i += dim {
			mean += coords[i] - origin
		}
		mean /= n
		for i := axis; i < len(coords); i += dim {
			coords[i] = (coords[i] - origin) - mean
			variance += float64(coords[i] * coords[i])
		}
		if variance == 0 {
			in.Notes = append(in.Notes, fmt.Sprintf("column %s is constant, so it is only centred", in.Columns[axis]))
			continue
		}
		deviation := math.Sqrt(variance / n)
		for i := axis; i < len(coords); i += dim {
			coords[i] /= deviation
		}
	}
}
