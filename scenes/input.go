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

	// Segments are the lines that the file draws, as pairs of rows of Points, from 0.
	Segments [][2]int32
	// Closing lists, in order, the rows that only repeat a ring's first point to
	// close it. No segment ends on one: the ring goes back to its first row.
	Closing []int32
	// Holes are the points that mark the holes of a .poly file.
	Holes     engine.Points
	Elements  Elements
	Precision Precision
	// Preview is nil unless there was a choice of columns.
	Preview *Preview
	// Attributes are the columns of the file that are not coordinates.
	Attributes []Attribute
}

// Attribute is a column of numbers or text.
type Attribute struct {
	Name string
	// Points are those that were read with it, and Value is that of one of their rows, or empty for none.
	Points engine.Points
	Value  func(row int) string
}

// Elements are the cells of a mesh, as rows of Input.Points, from 0. A polygon
// is fanned into triangles, and a curved cell gives its corners.
type Elements struct {
	Triangles  [][3]int32
	Tetrahedra [][4]int32
	// Err names the place of a fault among the elements or the segments, such as
	// an index out of range. Those that are listed are in range, but some are missing.
	Err error
}

// Precision is how exactly a file states its coordinates. The zero value is a
// full float64, and also stands for whole numbers and for standardized columns.
type Precision struct {
	// Float32 is set if they are stored as float32, or if every one is a float32
	// or is printed as one would be, and they are too long for that to be chance.
	Float32 bool
	// Decimals and Digits are the most decimal places, and the most significant
	// digits, that any coordinate is printed with. A LAS file's scale sets Decimals alone.
	Decimals, Digits int
}

// Rounding bounds how far writing the coordinate x may have moved it.
func (p Precision) Rounding(x float64) float64 {
	x = math.Abs(x)
	step := math.Nextafter(x, math.Inf(1)) - x
	if p.Float32 {
		step = max(step, float64(math.Nextafter32(float32(x), math.MaxFloat32)-float32(x)))
	}
	if p.Decimals > 0 {
		step = max(step, math.Pow10(-p.Decimals))
	}
	if p.Digits > 0 && x > 0 {
		step = max(step, math.Pow10(int(math.Floor(math.Log10(x)))+1-p.Digits))
	}
	return step / 2
}

// Preview is the start of a table, from which a user can choose its columns.
type Preview struct {
	Columns []string   // every column's name, or its number from 1
	Rows    [][]string // the first few, as text
	Chosen  []int      // the coordinates' columns, from 0; Options.Columns counts from 1
}

// ColumnsError is a refusal that another choice of Options.Columns may settle.
type ColumnsError struct {
	Err     error
	Preview Preview
}

func (e *ColumnsError) Error() string { return e.Err.Error() }
func (e *ColumnsError) Unwrap() error { return e.Err }

// Options settles what a file leaves open. The zero value guesses everything.
type Options struct {
	Columns     []string `json:"columns,omitempty"` // names, or numbers from 1
	Standardize bool     `json:"standardize,omitempty"`
	SkipBadRows bool     `json:"skip_bad_rows,omitempty"`
	Format      string   `json:"format,omitempty"`
	Delimiter   string   `json:"delimiter,omitempty"`
	Decimal     string   `json:"decimal,omitempty"`
	Sheet       string   `json:"sheet,omitempty"`
	// Timestep picks a frame of a simulation: by the step that the file gives it, or else by its place from 0.
	Timestep string `json:"timestep,omitempty"`
	// Dimension says how many numbers make a point, in a flat list or where each row is an axis.
	Dimension int `json:"dimension,omitempty"`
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

// Read loads a stream, such as pasted text. The name appears in errors, and its extension suggests
// the format. A .poly or .ele file takes it for a path, to find its .node file.
func Read(name string, source io.Reader, o Options) (*Input, error) {
	file, err := read.Read(name, source, read.Options{
		Columns: o.Columns, Format: o.Format, Delimiter: o.Delimiter, Decimal: o.Decimal,
		Sheet: o.Sheet, SkipBadRows: o.SkipBadRows, Timestep: o.Timestep, Dimension: o.Dimension,
	})
	if unsettled, ok := errors.AsType[*read.ColumnsError](err); ok {
		err = &ColumnsError{Err: unsettled.Err, Preview: Preview(unsettled.Preview)}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	in := &Input{
		Name: name, Points: file.Points, Columns: file.Columns, Notes: file.Notes,
		Segments: file.Segments, Closing: file.Closing, Holes: file.Holes,
		Elements:  Elements{Triangles: file.Triangles, Tetrahedra: file.Tetrahedra},
		Precision: Precision(file.Precision),
		Preview:   (*Preview)(file.Preview),
	}
	for _, attribute := range file.Attributes {
		in.Attributes = append(in.Attributes, Attribute(attribute))
	}
	if file.Err != nil {
		in.Elements.Err = fmt.Errorf("%s: %w", name, file.Err)
	}
	if o.Standardize {
		in.standardize()
	}
	return in, nil
}

// Readable reports whether a file is of a kind that Open reads: by its
// extension or, if it has none, by how it starts.
func Readable(path string) bool { return read.Readable(path) }

// Formats lists the values of Options.Format.
func Formats() []string { return read.FormatNames() }

// decodeText gives text as UTF-8 with \n after each line, whatever its encoding
// and line ends were, as for a point file.
func decodeText(data []byte) (string, error) { return read.DecodeText(data) }

// standardize gives each column mean 0 and standard deviation 1.
func (in *Input) standardize() {
	coords, dim := in.Points.Coords, in.Points.Dim
	n := float64(in.Points.Len())
	in.Precision = Precision{}
	for axis := range dim {
		// Measuring from the first value keeps the digits that a large offset would take.
		origin := coords[axis]
		var mean, variance float64
		for i := axis; i < len(coords); i += dim {
			mean += coords[i] - origin
		}
		mean /= n
		for i := axis; i < len(coords); i += dim {
			centred := (coords[i] - origin) - mean
			variance += float64(centred * centred)
		}
		deviation := math.Sqrt(variance / n)
		if variance == 0 {
			in.Notes = append(in.Notes, fmt.Sprintf("column %s is constant, so it is only centred", in.Columns[axis]))
			deviation = 1
		}
		for _, values := range [][]float64{coords, in.Holes.Coords} {
			for i := axis; i < len(values); i += dim {
				values[i] = ((values[i] - origin) - mean) / deviation
			}
		}
	}
}
