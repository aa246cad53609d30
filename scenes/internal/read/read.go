// Package read turns point files into coordinates. Every format fills a table,
// and one set of rules then picks its columns and reports its bad rows.
package read

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"wellspaced/engine"
)

// The limits of a file.
const (
	MaxPoints   = 50_000_000
	maxValues   = 400_000_000 // numbers held, in all columns
	maxColumns  = 16_384
	maxLine     = 1 << 20
	maxNesting  = 64
	maxUnpacked = 8 << 30
	// Past the first freeUnpacked bytes, a file may be maxExpansion times its packed size.
	freeUnpacked = 16 << 20
	maxExpansion = 200
	sniffLength  = 8192
)

var errTooDeep = fmt.Errorf("it nests deeper than the limit of %d", maxNesting)

// Options settles what a file leaves open.
type Options struct {
	Columns     []string // names, or numbers from 1
	Format      string
	Delimiter   string
	Decimal     string
	Sheet       string
	SkipBadRows bool
	Timestep    string
	Dimension   int

	path string // of the file, for finding others beside it
}

// asksWithin holds unless --columns names one that a point of so many axes lacks.
func (o Options) asksWithin(axes int) bool {
	_, err := newPointTable("", axes, axes).lookUp(o.Columns)
	return err == nil
}

// File is the points of a file, and what a user should know about the reading.
type File struct {
	Points  engine.Points
	Columns []string
	Notes   []string
	Links
	Precision Precision
	Preview   *Preview // nil unless there was a choice of columns

	Attributes []Attribute
}

// Read reads a file. Its name suggests the format, and finds the files that go with it.
func Read(name string, source io.Reader, o Options) (*File, error) {
	if o.Dimension < 0 || o.Dimension > engine.MaxDim {
		return nil, fmt.Errorf("--dimension must be from 1 to %d", engine.MaxDim)
	}
	in, err := unpack(source)
	if err != nil {
		return nil, err
	}
	f, err := formatOf(name, in, o)
	if err != nil {
		return nil, err
	}
	o.path = name
	t, err := f.read(in, o)
	if err == nil { // a gzip checksum comes last
		_, err = io.Copy(io.Discard, in)
	}
	if err != nil {
		return nil, explain(err)
	}
	return t.finish(o)
}

// formatOf returns a format that has a reader.
func formatOf(name string, in *bufio.Reader, o Options) (f *format, err error) {
	if o.Format != "" {
		if f, err = askedFormat(o.Format); err != nil {
			return nil, err
		}
	}
	head, err := in.Peek(sniffLength)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, explain(err)
	}
	if len(head) == 0 {
		return nil, fmt.Errorf("it is empty: %w", engine.ErrNoPoints)
	}
	if f == nil {
		f = sniff(name, newSample(head))
	}
	if f.read == nil {
		return nil, f.refusal()
	}
	return f, nil
}

func explain(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the file is truncated: %w", err)
	}
	return err
}

func unpack(source io.Reader) (*bufio.Reader, error) {
	packed := &meter{Reader: source}
	in := bufio.NewReaderSize(packed, 1<<16)
	if magic, _ := in.Peek(2); !bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		return in, nil
	}
	unpacked, err := gzip.NewReader(in)
	if err != nil {
		return nil, explain(err)
	}
	return bufio.NewReaderSize(&meter{Reader: unpacked, packed: packed}, 1<<16), nil
}

// meter counts bytes, and stops a stream at the limits. Its errors are sticky,
// since bufio forgets one that a Peek has returned.
type meter struct {
	io.Reader
	packed *meter
	count  int64
	err    error
}

func (m *meter) Read(p []byte) (n int, err error) {
	switch {
	case m.err != nil:
	case m.count > maxUnpacked:
		m.err = fmt.Errorf("it is larger than the limit of %d GiB", maxUnpacked>>30)
	case m.packed != nil && m.count > freeUnpacked+maxExpansion*m.packed.count:
		m.err = errUnpacksTooFar
	default:
		n, m.err = m.Reader.Read(p)
		m.count += int64(n)
	}
	return n, m.err
}
