package read

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

var errUnpacksTooFar = fmt.Errorf(
	"it unpacks to over %d times its size; unpack it yourself if that is meant", maxExpansion)

// unpackAllowance is how far data of a size may unpack.
func unpackAllowance(size int) int64 { return min(freeUnpacked+maxExpansion*int64(size), maxUnpacked) }

// archive is a zip file, whose members together keep to the limits on unpacking.
type archive struct {
	*zip.Reader
	data []byte
}

// readArchive tells a workbook, NumPy's arrays and a zipped shapefile apart by their members.
func readArchive(in *bufio.Reader, o Options) (*table, error) {
	data, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.New("it is truncated, or is not the zip archive that a workbook or .npz file is")
	}
	a := archive{reader, data}
	allowance := uint64(unpackAllowance(len(data)))
	for _, member := range a.File { // the library holds each to the size that it declares
		if member.UncompressedSize64 > allowance {
			return nil, errUnpacksTooFar
		}
		allowance -= member.UncompressedSize64
	}
	switch arrays, shapes := a.members(".npy"), a.members(".shp"); {
	case len(a.members("workbook.bin")) > 0, len(a.members("content.xml")) > 0:
		return nil, named("xls").refusal()
	case len(a.members(".kml")) > 0:
		return nil, named("kml").refusal()
	case len(a.members("[content_types].xml")) > 0:
		return readWorkbook(a, o)
	case len(arrays) > 0:
		return readNPZ(arrays, o)
	case len(shapes) == 1:
		return readMember(shapes[0], readShapefile, o)
	}
	return nil, errors.New("it is a zip archive of something other than a workbook, arrays or one shapefile; unpack it")
}

func (a archive) members(ending string) []*zip.File {
	return slices.DeleteFunc(slices.Clone(a.File), func(member *zip.File) bool {
		return !strings.HasSuffix(strings.ToLower(member.Name), ending) || strings.HasPrefix(member.Name, "__MACOSX")
	})
}

func readMember(member *zip.File, read parser, o Options) (*table, error) {
	source, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }() // it was only read
	in := bufio.NewReader(&meter{Reader: source})
	t, err := read(in, o)
	if err == nil { // its checksum comes last
		_, err = io.Copy(io.Discard, in)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", printable(member.Name), err)
	}
	return t, nil
}

func arrayName(member *zip.File) string { return member.Name[:len(member.Name)-len(".npy")] }

// readNPZ reads the array of --sheet, or separate x, y and z, or the one array that could be points.
func readNPZ(arrays []*zip.File, o Options) (*table, error) {
	var names []string
	var axes [3]*zip.File
	var matrices []*zip.File
	for _, member := range arrays {
		name := arrayName(member)
		if name == o.Sheet || (len(arrays) == 1 && o.Sheet == "") {
			return readMember(member, readNPY, o)
		}
		names = append(names, printable(name))
		switch h := peekNPY(member); {
		case len(h.shape) == 1 && !h.isRecord && axisOf(name) >= 0 && axes[axisOf(name)] == nil:
			axes[axisOf(name)] = member
		case (len(h.shape) == 2 || h.isRecord) && !notPoints(name):
			matrices = append(matrices, member)
		}
	}
	if o.Sheet != "" {
		return nil, fmt.Errorf("--sheet: there is no array %q; the file has %s", o.Sheet, list(names))
	}
	if len(matrices) > 1 || (axes[0] != nil && axes[1] != nil) {
		matrices = keep(matrices, func(member **zip.File) bool { return isPointName(arrayName(*member)) })
	}
	var t *table
	var err error
	switch {
	case len(matrices) == 0 && axes[0] != nil && axes[1] != nil:
		matrices = keep(axes[:], func(member **zip.File) bool { return *member != nil })
		t, err = joinAxes(matrices, o)
	case len(matrices) == 1:
		t, err = readMember(matrices[0], readNPY, o)
	default:
		return nil, fmt.Errorf("it holds the arrays %s; pick one with --sheet", list(names))
	}
	if err == nil && len(matrices) < len(arrays) {
		var read []string
		for _, member := range matrices {
			read = append(read, printable(arrayName(member)))
		}
		t.note(fmt.Sprintf("read %s, of the arrays %s; --sheet picks another", list(read), list(names)))
	}
	return t, err
}

// peekNPY gives an empty header for an array that cannot be read.
func peekNPY(member *zip.File) npyHeader {
	source, err := member.Open()
	if err != nil {
		return npyHeader{}
	}
	defer func() { _ = source.Close() }() // it was only read
	h, err := readNPYHeader(bufio.NewReader(source))
	if err != nil {
		return npyHeader{}
	}
	return h
}

func joinAxes(members []*zip.File, o Options) (*table, error) {
	t := newPointTable("point", len(members), len(members))
	var columns [][]float64
	for i, member := range members {
		axis, err := readMember(member, readNPY, o)
		if err != nil {
			return nil, err
		}
		columns = append(columns, axis.values)
		if len(axis.values) != len(columns[0]) {
			const uneven = "its x has %d values and its %s has %d, so they do not pair into points"
			return nil, fmt.Errorf(uneven, len(columns[0]), t.names[i], len(axis.values))
		}
		t.stats[i].printed = axis.stats[0].printed
	}
	row := make([]float64, len(columns))
	for i := range columns[0] {
		for k, column := range columns {
			row[k] = column[i]
		}
		t.addNumbers(i+1, row)
	}
	return t, nil
}
