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
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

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

// Options settles what a file leaves open.
type Options struct {
	Columns     []string // names, or numbers from 1
	Format      string
	Delimiter   string
	Decimal     string
	Sheet       string
	SkipBadRows bool
	Timestep    string

	path string // of the file, for finding others beside it
}

// File is the points of a file, and what a user should know about the reading.
type File struct {
	Points  engine.Points
	Columns []string
	Notes   []string
	Links
	Precision Precision
	Preview   *Preview // nil unless there was a choice of columns
}

type parser func(in *bufio.Reader, o Options) (*table, error)

var parsers = map[string]parser{
	"text": readText, "xyz": readXYZ, "xlsx": readWorkbook, "json": readJSON, "ply": readPLY, "obj": readOBJ,
	"off": readOFF, "stl": readSTL, "pcd": readPCD, "node": readNode, "ele": readEle, "tsp": readTSP, "npy": readNPY,
}

var aliases = map[string]string{
	"csv": "text", "tsv": "text", "txt": "text", "qhull": "text", "geojson": "json", "jsonl": "json",
	"ndjson": "json", "poly": "node", "xlsm": "xlsx", "pts": "xyz",
}

// Read reads a file. Its name serves only to suggest the format.
func Read(name string, source io.Reader, o Options) (*File, error) {
	in, err := unpack(source)
	if err != nil {
		return nil, err
	}
	format := canonical(o.Format)
	if o.Format != "" && parsers[format] == nil {
		return nil, fmt.Errorf("--format %q is none of %s", o.Format, strings.Join(slices.Sorted(maps.Keys(parsers)), ", "))
	}
	head, err := in.Peek(sniffLength)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, explain(err)
	}
	if len(head) == 0 {
		return nil, fmt.Errorf("it is empty: %w", engine.ErrNoPoints)
	}
	if format == "" {
		format = sniff(name, head)
	}
	o.path = name
	t, err := parsers[format](in, o)
	if err == nil { // a gzip checksum comes last
		_, err = io.Copy(io.Discard, in)
	}
	if err != nil {
		return nil, explain(err)
	}
	return t.finish(o)
}

func explain(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the file is truncated: %w", err)
	}
	return err
}

func canonical(format string) string {
	format = strings.ToLower(strings.TrimPrefix(format, "."))
	if alias, ok := aliases[format]; ok {
		return alias
	}
	return format
}

var signatures = []struct {
	format  string
	pattern *regexp.Regexp
}{
	{"ply", regexp.MustCompile(`(?i)^ply\s*[\r\n]`)},
	{"json", regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[-\d\[\]{])`)},
	{"off", regexp.MustCompile(`(?i)^(\s*#.*[\r\n])*\s*(ST)?C?N?4?n?OFF(\s*[\r\n#]|\s*\d|\s+BINARY)`)},
	{"pcd", regexp.MustCompile(`(?is)(^|[\r\n])FIELDS\s.*[\r\n]DATA\s`)},
	{"tsp", regexp.MustCompile(`(?i)(^|[\r\n])\s*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)`)},
	{"stl", regexp.MustCompile(`(?is)^\s*solid.*facet\s+normal`)},
}

var objVertex = regexp.MustCompile(`(?i)^(\s*(#|o\s|g\s|s\s|mtllib|usemtl)[^\r\n]*[\r\n])*\s*v\s+[-+.\d]`)

// sniff trusts a file's signature, then its extension, then the look of it.
func sniff(name string, head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("\x93NUMPY")):
		return "npy"
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return "xlsx"
	}
	text, _ := io.ReadAll(decoded(bufio.NewReader(bytes.NewReader(head))))
	for _, s := range signatures {
		if s.pattern.Match(text) {
			return s.format
		}
	}
	if format := canonical(filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))); parsers[format] != nil {
		return format
	}
	switch {
	case objVertex.Match(text):
		return "obj"
	case looksLikeBinarySTL(head):
		return "stl"
	case looksLikeNode(text):
		return "node"
	}
	return "text"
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
		m.err = fmt.Errorf("it unpacks to over %d times its size; unpack it yourself if that is meant", maxExpansion)
	default:
		n, m.err = m.Reader.Read(p)
		m.count += int64(n)
	}
	return n, m.err
}
