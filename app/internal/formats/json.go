// Package formats writes results, traces and point sets, and reads back the
// first two. docs/formats.md describes them.
package formats

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"wellspaced/engine"
)

// The names in each file's "format" field, and the newest versions. Version 2
// adds the subspace, and a file without one is still written as version 1.
const (
	ResultFormat  = "wellspaced-result"
	TraceFormat   = "wellspaced-trace"
	resultVersion = 2
	traceVersion  = 2
)

// printer writes text to a writer that keeps its first error.
type printer struct{ *bufio.Writer }

func (p printer) text(s string) { _, _ = p.WriteString(s) }

func (p printer) integer(n int32) {
	_, _ = p.Write(strconv.AppendInt(p.AvailableBuffer(), int64(n), 10))
}

// number writes the shortest digits that read back to the same bits.
func (p printer) number(x float64) {
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-5 || size >= 1e15) {
		format = 'e'
	}
	_, _ = p.Write(strconv.AppendFloat(p.AvailableBuffer(), x, format, -1, 64))
}

func (p printer) numbers(xs []float64, separator string) {
	for i, x := range xs {
		if i > 0 {
			p.text(separator)
		}
		p.number(x)
	}
}

func (p printer) vector(xs []float64) {
	p.text("[")
	p.numbers(xs, ",")
	p.text("]")
}

func (p printer) list(n int, separator string, item func(i int)) {
	p.text("[")
	for i := range n {
		if i > 0 {
			p.text(separator)
		}
		item(i)
	}
	p.text("]")
}

// finite writes a field, or nothing for an infinite value, which JSON lacks.
func (p printer) finite(name string, x float64) {
	if !math.IsInf(x, 0) {
		p.text(name)
		p.number(x)
	}
}

// header is what a result and a trace both start with.
type header struct {
	Format  string        `json:"format"`
	Version int           `json:"version"`
	Dim     int           `json:"dim"`
	Tau     float64       `json:"tau"`
	K       float64       `json:"k"`
	Solver  engine.Solver `json:"solver,omitempty"`
	Epsilon float64       `json:"epsilon,omitempty"`
	Eta     float64       `json:"eta,omitempty"`
	Flat    bool          `json:"flat"`
	Order   string        `json:"order,omitempty"`
	Paper   bool          `json:"paper,omitempty"`
	// ColdStart is absent from the first release's files, whose ellipsoid solver knew no other start.
	ColdStart *bool       `json:"cold_start,omitempty"`
	Subspace  *subspace   `json:"subspace,omitempty"`
	Input     [][]float64 `json:"input,omitempty"`
}

type subspace struct {
	Origin []float64   `json:"origin"`
	Basis  [][]float64 `json:"basis"`
}

func (s subspace) engine(dim int) (engine.Subspace, error) {
	for _, vector := range append([][]float64{s.Origin}, s.Basis...) {
		if len(vector) != dim {
			return engine.Subspace{}, fmt.Errorf("a vector of the subspace has %d coordinates, but dim is %d",
				len(vector), dim)
		}
	}
	return engine.NewSubspace(s.Origin, engine.Points{Dim: dim, Coords: slices.Concat(s.Basis...)})
}

// open writes the header and the input, and leaves the object open.
func (p printer) open(format string, s engine.Settings, input engine.Points, newline string) {
	order := "greedy"
	if s.InputOrder {
		order = "input"
	}
	h := header{
		Format: format, Version: 1, Dim: s.Dim, Tau: s.Tau, K: s.K,
		Solver: s.Solver, Epsilon: s.Epsilon, Eta: s.Eta, Flat: s.Flat, Order: order, Paper: s.Paper,
	}
	if s.Solver == engine.Ellipsoid {
		h.ColdStart = &s.ColdStart
	}
	if basis := s.Subspace.Basis(); basis.Len() > 0 {
		h.Version = 2
		h.Subspace = &subspace{s.Subspace.Origin(), slices.Collect(slices.Chunk(basis.Coords, basis.Dim))}
	}
	text, _ := json.Marshal(h) // settings are finite
	p.text(string(text[:len(text)-1]) + "," + newline + `"input":`)
	p.list(input.Len(), ","+newline, func(row int) { p.vector(input.At(row)) })
}

func (h header) resolve(format string, newest int) (s engine.Settings, input engine.Points, err error) {
	if err := CheckVersion(h.Format, format, h.Version, newest); err != nil {
		return s, input, err
	}
	input.Dim = h.Dim
	for row, point := range h.Input {
		if len(point) != h.Dim {
			return s, input, fmt.Errorf("input point %d has %d coordinates, but dim is %d", row+1, len(point), h.Dim)
		}
		input.Coords = append(input.Coords, point...)
	}
	options := engine.Options{
		Tau: h.Tau, Solver: h.Solver, Epsilon: h.Epsilon, Eta: h.Eta,
		Flat: h.Flat, InputOrder: h.Order == "input", Paper: h.Paper, Span: h.Subspace != nil,
	}
	if h.Solver == engine.Ellipsoid {
		options.ColdStart = h.ColdStart == nil || *h.ColdStart
	}
	s, err = options.Resolve(input)
	if err == nil && h.K > 0 {
		s.K = h.K
	}
	if err == nil && h.Subspace != nil {
		s.Subspace, err = h.Subspace.engine(h.Dim)
	}
	return s, input, err
}

// CheckVersion refuses a file of another format, or from a later release.
func CheckVersion(format, want string, version, newest int) error {
	switch {
	case format != want:
		return fmt.Errorf("its format is %q, not %q", format, want)
	case version < 1 || version > newest:
		return fmt.Errorf("it is version %d of %s, and this release reads versions 1 to %d", version, want, newest)
	}
	return nil
}

func parseKind(name string) (engine.Kind, error) {
	for kind := engine.Input; kind <= engine.Cage; kind++ {
		if kind.String() == name {
			return kind, nil
		}
	}
	return 0, fmt.Errorf("the kind %q is none of input, steiner and cage", name)
}

func orInfinite(x *float64) float64 {
	if x == nil {
		return math.Inf(1)
	}
	return *x
}
