package read

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// vtkDocument is one of VTK's XML files: .vtu, .vtp or .vts.
type vtkDocument struct {
	Type       string `xml:"type,attr"`
	ByteOrder  string `xml:"byte_order,attr"`
	HeaderType string `xml:"header_type,attr"`
	Compressor string `xml:"compressor,attr"`
	Datasets   []struct {
		Pieces []vtkPiece `xml:"Piece"`
	} `xml:",any"`

	appended         []byte
	appendedIsBase64 bool
	allowance        int64 // bytes that may still be unpacked
}

type vtkPiece struct {
	Declared string     `xml:"NumberOfPoints,attr"`
	Points   []vtkArray `xml:"Points>DataArray"`
	Sections []struct {
		XMLName xml.Name
		Arrays  []vtkArray `xml:"DataArray"`
	} `xml:",any"`
}

type vtkArray struct {
	Name       string `xml:"Name,attr"`
	Type       string `xml:"type,attr"`
	Format     string `xml:"format,attr"`
	Components int    `xml:"NumberOfComponents,attr"`
	Offset     string `xml:"offset,attr"`
	Text       []byte `xml:",chardata"`
}

func readVTU(in *bufio.Reader, o Options) (*table, error) {
	data, err := io.ReadAll(decoded(in))
	if err != nil {
		return nil, err
	}
	d, err := parseVTKDocument(data)
	if err != nil {
		return nil, err
	}
	t := newPointTable("point", 3, 3)
	t.links.unit = "cell"
	for _, dataset := range d.Datasets {
		for _, piece := range dataset.Pieces {
			if err := d.addPiece(t, piece); err != nil {
				return nil, err
			}
		}
	}
	t.noteFlat(o)
	return t, nil
}

func parseVTKDocument(data []byte) (*vtkDocument, error) {
	d := &vtkDocument{allowance: unpackAllowance(len(data))}
	// Appended data is raw, and so is no XML.
	if markup, rest, found := bytes.Cut(data, []byte("<AppendedData")); found {
		tag, appended, _ := bytes.Cut(rest, []byte("_"))
		d.appended, d.appendedIsBase64 = appended, bytes.Contains(tag, []byte("base64"))
		data = append(bytes.Clone(markup), "</VTKFile>"...)
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = asciiOnly
	if err := decoder.Decode(d); err != nil {
		return nil, fmt.Errorf("the VTK file is truncated or damaged: %w", err)
	}
	switch {
	case d.Type == "ImageData" || d.Type == "RectilinearGrid":
		return nil, errVTKGrid
	case d.Type != "UnstructuredGrid" && d.Type != "PolyData" && d.Type != "StructuredGrid":
		const indirect = "a VTK file of type %.40q holds no points itself; open a .vtu or .vtp file that it names"
		return nil, fmt.Errorf(indirect, d.Type)
	}
	return d, nil
}

// asciiOnly lets XML declare any encoding, where only its ASCII matters.
func asciiOnly(_ string, text io.Reader) (io.Reader, error) { return text, nil }

func (d *vtkDocument) addPiece(t *table, piece vtkPiece) error {
	base := t.rows()
	declared, isDeclared := count(strings.TrimSpace(piece.Declared))
	if err := checkPointCount(declared); err != nil {
		return err
	}
	if len(piece.Points) > 0 {
		if err := d.addPoints(t, piece.Points[0]); err != nil {
			return fmt.Errorf("its Points: %w", err)
		}
	}
	if isDeclared && t.rows()-base != declared && t.err == nil {
		return fmt.Errorf("it declares %d points but holds %d: it is truncated or damaged", declared, t.rows()-base)
	}
	for _, section := range piece.Sections {
		name := section.XMLName.Local
		shape, isList := vtkLists[strings.ToUpper(name)]
		if !isList && name != "Cells" {
			continue
		}
		arrays := map[string][]int{}
		for _, array := range section.Arrays {
			values, err := d.values(array)
			if err != nil {
				return fmt.Errorf("its %s: %w", name, err)
			}
			arrays[array.Name] = values.indices(nil, values.remaining, values.kind)
			if values.err != nil {
				return values.err
			}
		}
		cells := cellArray{nodes: arrays["connectivity"], ends: arrays["offsets"]}
		if isList {
			cells.addTo(&t.links, base, func(int) cellKind { return cellKind{shape: shape} })
		} else {
			cells.addTyped(&t.links, base, arrays["types"])
		}
	}
	return nil
}

func (d *vtkDocument) addPoints(t *table, array vtkArray) error {
	values, err := d.values(array)
	if err != nil {
		return err
	}
	if values.remaining%3 != 0 || (array.Components != 3 && values.remaining > 0) {
		const misshapen = "%d numbers in rows of %d are not points of three components"
		return fmt.Errorf(misshapen, values.remaining, array.Components)
	}
	t.storedAs([]scalar{values.kind, values.kind, values.kind})
	for i := 0; i < values.remaining && values.ok(); i += 3 {
		values.line = t.rows() + 1 // a place here counts points
		values.addPoint(t, values.kind)
	}
	return values.err
}

// vtkValues is the numbers of one array.
type vtkValues struct {
	*stream
	kind      scalar
	remaining int
}

func (d *vtkDocument) order() binary.ByteOrder {
	if d.ByteOrder == "BigEndian" {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

func (d *vtkDocument) values(array vtkArray) (vtkValues, error) {
	kind, found := vtkTypes[strings.ToLower(array.Type)]
	if !found {
		return vtkValues{}, fmt.Errorf("%.40q is not a type of number", array.Type)
	}
	v := vtkValues{stream: &stream{line: 1, section: "array " + printable(array.Name)}, kind: kind}
	if array.Format != "binary" && array.Format != "appended" {
		for range bytes.FieldsSeq(array.Text) {
			v.remaining++
		}
		v.in = bufio.NewReader(bytes.NewReader(bytes.ReplaceAll(array.Text, []byte("\n"), []byte(" "))))
		return v, nil
	}
	var source io.Reader = &base64Runs{text: array.Text}
	if array.Format == "appended" {
		offset, ok := count(strings.TrimSpace(array.Offset))
		if !ok || offset > len(d.appended) {
			return v, errors.New("the file is truncated: an offset is past its appended data")
		}
		source = bytes.NewReader(d.appended[offset:])
		if d.appendedIsBase64 {
			source = &base64Runs{text: d.appended[offset:]}
		}
	}
	data, err := d.unpack(bufio.NewReaderSize(source, 16))
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	v.in, v.order = bufio.NewReader(bytes.NewReader(data)), d.order()
	v.remaining = len(data) / kind.size
	return v, err
}

// unpack reads a length and that many bytes, or a table of blocks and those blocks.
func (d *vtkDocument) unpack(in *bufio.Reader) ([]byte, error) {
	word := scalar{'u', 4}
	if d.HeaderType == "UInt64" {
		word.size = 8
	}
	var out bytes.Buffer
	take := func(from io.Reader, size float64) error {
		if size > float64(d.allowance) {
			return errUnpacksTooFar
		}
		d.allowance -= int64(size)
		_, err := io.CopyN(&out, from, int64(size))
		return err
	}
	first, err := word.read(in, d.order())
	switch {
	case err != nil:
		return nil, err
	case d.Compressor == "":
		err = take(in, first)
		return out.Bytes(), err
	case d.Compressor != "vtkZLibDataCompressor":
		return nil, fmt.Errorf("%.40q is not read; save the file with zlib or with no compression", d.Compressor)
	}
	var sizes []float64 // of a whole block, of the last, and then of each as it is packed
	for float64(len(sizes)) < first+2 {
		size, err := word.read(in, d.order())
		if err != nil {
			return nil, err
		}
		sizes = append(sizes, min(size, maxUnpacked))
	}
	for i, packed := range sizes[2:] {
		size := sizes[0]
		if i == len(sizes)-3 && sizes[1] > 0 {
			size = sizes[1]
		}
		limited := io.LimitReader(in, int64(packed))
		block, err := zlib.NewReader(limited)
		if err == nil {
			err = take(block, size)
		}
		if err == nil { // this checks the sum
			_, err = io.Copy(io.Discard, io.LimitReader(block, 1))
		}
		if err != nil {
			return nil, err
		}
		_, _ = io.Copy(io.Discard, limited) // an error shows at the next block
	}
	return out.Bytes(), nil
}

// base64Runs decodes four digits at a time, since VTK pads a header and then goes on.
type base64Runs struct {
	text    []byte
	decoded [3]byte
	ready   []byte
}

func (r *base64Runs) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if len(r.ready) == 0 {
			group := make([]byte, 0, 4)
			for ; len(group) < 4 && len(r.text) > 0 && r.text[0] != '<'; r.text = r.text[1:] {
				if !isSpace(r.text[0]) {
					group = append(group, r.text[0])
				}
			}
			if len(group) < 4 {
				return n, io.EOF
			}
			size, err := base64.StdEncoding.Decode(r.decoded[:], group)
			if err != nil {
				return n, errors.New("its base64 is damaged")
			}
			r.ready = r.decoded[:size]
		}
		copied := copy(p[n:], r.ready)
		n, r.ready = n+copied, r.ready[copied:]
	}
	return n, nil
}
