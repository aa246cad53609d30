package mesh

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"wellspaced/engine"
	"wellspaced/scenes"
)

// Base is the index of a file's first point.
type Base string

// The bases. A file with its own vertices has its format's, whatever is asked.
const (
	GuessBase Base = ""
	FromZero  Base = "0"
	FromOne   Base = "1"
)

// Check returns an error unless the base is one of those.
func (b Base) Check() error {
	if b != GuessBase && b != FromZero && b != FromOne {
		return fmt.Errorf("--index-base %q is neither 0 nor 1", b)
	}
	return nil
}

// ErrNoElements is in the chain of the error for a file that has vertices, but no mesh.
var ErrNoElements = errors.New("it has no triangles or tetrahedra")

// Open reads a mesh over an input from a file, or from standard input if the name is "-".
// An .ele file counts the points of the .node file beside it, if there is one.
func Open(ctx context.Context, name string, input *scenes.Input, base Base) (*Mesh, error) {
	if name == "-" {
		return Read(ctx, "standard input", os.Stdin, input, base)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return read(ctx, name, file, input, base, beside(name, ".node"))
}

// Read is Open for a stream, whose name suggests the format and appears in errors.
func Read(ctx context.Context, name string, source io.Reader, input *scenes.Input, base Base) (*Mesh, error) {
	return read(ctx, name, source, input, base, "")
}

// beside returns the file with another extension that goes with an .ele file, or "".
func beside(name, other string) string {
	path := strings.TrimSuffix(name, filepath.Ext(name)) + other
	if _, err := os.Stat(path); err != nil || extension(name) != ".ele" {
		return ""
	}
	return path
}

// VerticesOf returns the file to open as the input when a mesh file is all that is given.
func VerticesOf(name string) (string, error) {
	if node := beside(name, ".node"); node != "" {
		return node, nil
	}
	file, err := os.Open(name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()                  // it was only read
	head, _ := unpack(io.LimitReader(file, sniffLength)) // a packed file is cut short here
	if holdsIndices(name, head) {
		return "", fmt.Errorf("%s has indices only, so give the points too: INPUT --mesh %[1]s", name)
	}
	return name, nil
}

func read(ctx context.Context, name string, from io.Reader, in *scenes.Input, base Base, node string) (*Mesh, error) {
	if err := base.Check(); err != nil {
		return nil, err
	}
	if err := checkDim(in); err != nil {
		return nil, err
	}
	data, err := unpack(from)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	m := newMesh(name, in)
	if !holdsIndices(name, data) {
		own, err := scenes.Read(name, bytes.NewReader(data), scenes.Options{})
		if err != nil {
			return nil, err
		}
		if base != GuessBase {
			m.Notes = append(m.Notes, "--index-base is not used: the format says what its indices count from")
		}
		return m, m.takeElements(own)
	}
	m, err = m.withIndices(ctx, data, base, node)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, ctx.Err()
}

// newMesh returns one with no elements yet.
func newMesh(name string, in *scenes.Input) *Mesh {
	return &Mesh{Name: name, Points: in.Points, Inputs: in.Points.Len(), Segments: in.Segments, Markers: markersOf(in)}
}

// markersOf gives a dimension to the markers of a .poly file, even if it has none. Other outlines have holes without.
func markersOf(in *scenes.Input) engine.Points {
	if len(in.Holes.Coords) == 0 && len(in.Segments) > 0 && extension(in.Name) == ".poly" {
		return engine.Points{Dim: in.Points.Dim}
	}
	if len(in.Holes.Coords) == 0 {
		return engine.Points{}
	}
	return in.Holes
}

func checkDim(in *scenes.Input) error {
	if in.Points.Dim != 2 && in.Points.Dim != 3 {
		return fmt.Errorf("a mesh needs points in 2D or 3D, and %s is in %dD: choose with --columns", in.Name, in.Points.Dim)
	}
	return nil
}

func (m *Mesh) withIndices(ctx context.Context, data []byte, base Base, node string) (*Mesh, error) {
	l, err := m.list(data)
	if err != nil {
		return nil, err
	}
	rows, reason := countTo(m.Inputs), "--index-base says so"
	if node != "" {
		if rows, err = m.takeNodes(node); err != nil {
			return nil, err
		}
		if base == GuessBase {
			base, reason = firstNode(node), "the nodes do"
		}
	}
	if l.corners > m.Points.Dim+1 {
		return nil, errors.New("it has tetrahedra, and the input is in 2D")
	}
	number := strings.Count(string(base), "1")
	if base == GuessBase {
		number, reason = l.guessBase(ctx, *m, rows)
	}
	m.Notes = slices.Concat(m.Notes, l.notes, []string{fmt.Sprintf("indices count from %d, since %s", number, reason)})
	return l.over(*m, rows, number)
}

func (m *Mesh) list(data []byte) (*listing, error) {
	t, err := parseTable(data)
	if err != nil {
		return nil, err
	}
	corners := m.Points.Dim + 1
	if levelAxis(m.Points) >= 0 {
		corners = 3
	}
	return newListing(t, m.Points.Dim, corners, extension(m.Name) == ".ele")
}

func countTo(n int) []int32 {
	rows := make([]int32, n)
	for row := range rows {
		rows[row] = int32(row)
	}
	return rows
}

const (
	maxBytes    = 2 << 30
	sniffLength = 1 << 16
)

// unpack reads a stream whole. With an error it returns what it got.
func unpack(source io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(source, maxBytes+1))
	if err == nil && bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		var unpacked io.Reader
		if unpacked, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = io.ReadAll(io.LimitReader(unpacked, maxBytes+1))
		}
	}
	if len(data) > maxBytes {
		err = fmt.Errorf("it is larger than the limit of %d GiB", maxBytes>>30)
	}
	return data, err
}

func extension(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

var (
	ownVertexExtensions = []string{".off", ".obj", ".ply", ".stl", ".vtk", ".vtu", ".vtp", ".msh", ".mesh", ".meshb"}
	ownVertexSignature  = regexp.MustCompile(
		`(?im)\A\s*(ply\s|solid\s|<|# vtk )|^\s*(\w{0,5}OFF(\s|\d)|\$MeshFormat|MeshVersionFormatted|v\s+[-+.\d])`)
)

// holdsIndices tells a file of indices from one of a format that has its own vertices.
func holdsIndices(name string, data []byte) bool {
	return bytes.HasPrefix(data, npyMagic) || !slices.Contains(ownVertexExtensions, extension(name)) &&
		!ownVertexSignature.Match(data[:min(len(data), sniffLength)])
}
