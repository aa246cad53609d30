package read

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

type pcdHeader struct {
	names  []string
	types  []scalar
	fields []int // how many columns each field has
	points int
	data   string
}

func readPCD(in *bufio.Reader, _ Options) (*table, error) {
	l := newLines(in)
	h, err := readPCDHeader(l)
	if err != nil {
		return nil, err
	}
	t := newTable("point", len(h.names), h.names...)
	t.storedAs(h.types)
	t.preferXYZ()
	switch h.data {
	case "ascii":
		t.unit = "line"
		err = readCounted(l, t, h.points, func(words []string) []string { return words })
		if err == nil && l.words() != nil {
			err = l.fail(fmt.Sprintf("more follows the %d points that the file declares", h.points))
		}
	case "binary":
		err = readRows(t, l.in, h.points, h.types, binary.LittleEndian)
	case "binary_compressed":
		err = h.readCompressed(l.in, t)
	default:
		err = l.fail(fmt.Sprintf("DATA %.40q is none of ascii, binary and binary_compressed", h.data))
	}
	return t, err
}

func readPCDHeader(l *lines) (h pcdHeader, err error) {
	entries := map[string][]string{}
	for entries["DATA"] == nil {
		words := l.words()
		if len(words) < 2 || len(entries) > 32 {
			return h, l.fail("the PCD header ends before its DATA line")
		}
		entries[strings.ToUpper(words[0])] = words[1:]
	}
	names := entries["FIELDS"]
	sizes := counts(entries["SIZE"])
	kinds := entries["TYPE"]
	h.fields = counts(entries["COUNT"])
	if entries["COUNT"] == nil {
		h.fields = slices.Repeat([]int{1}, len(names))
	}
	total := counts(entries["POINTS"])
	if grid := counts(slices.Concat(entries["WIDTH"], entries["HEIGHT"])); total == nil && len(grid) == 2 {
		total = []int{int(min(int64(grid[0])*int64(grid[1]), MaxPoints+1))}
	}
	describesAll := len(sizes) == len(names) && len(kinds) == len(names) && len(h.fields) == len(names)
	if len(names) == 0 || !describesAll || len(total) != 1 {
		return h, l.fail("the PCD header needs POINTS, and a SIZE and a TYPE for each of its FIELDS")
	}
	for i, name := range names {
		s := scalar{strings.ToLower(kinds[i])[0], sizes[i]}
		if !s.valid() || h.fields[i] < 1 || len(h.names)+h.fields[i] > maxColumns {
			return h, l.fail(fmt.Sprintf("the field %.40q has no usable SIZE, TYPE or COUNT", name))
		}
		h.names = append(h.names, slices.Repeat([]string{name}, h.fields[i])...)
		h.types = append(h.types, slices.Repeat([]scalar{s}, h.fields[i])...)
	}
	h.points, h.data = total[0], strings.ToLower(entries["DATA"][0])
	return h, checkPointCount(h.points)
}

// readCompressed reads data that is stored a field at a time, and packed by LZF.
func (h pcdHeader) readCompressed(in *bufio.Reader, t *table) error {
	var sizes [2]uint32
	if err := binary.Read(in, binary.LittleEndian, &sizes); err != nil {
		return cutShort(err, "points", 0, h.points)
	}
	packed, err := io.ReadAll(io.LimitReader(in, int64(sizes[0])))
	if err != nil {
		return err
	}
	if len(packed) < int(sizes[0]) {
		return cutShort(io.EOF, "packed bytes", len(packed), int(sizes[0]))
	}
	var starts, strides []int
	length := 0
	for _, n := range h.fields {
		size := h.types[len(starts)].size
		for k := range n {
			starts, strides = append(starts, length+k*size), append(strides, n*size)
		}
		length += n * size * h.points
	}
	data := unpackLZF(packed, length)
	if len(data) != length {
		return errors.New("the compressed data is damaged, or is not what the header declares")
	}
	row := make([]float64, len(h.types))
	for i := range h.points {
		for k, s := range h.types {
			row[k] = s.decode(data[starts[k]+i*strides[k]:], binary.LittleEndian)
		}
		t.addNumbers(i+1, row)
	}
	return nil
}

// unpackLZF returns nil for damaged data, and stops once past the limit.
func unpackLZF(in []byte, limit int) (out []byte) {
	for len(in) > 1 && len(out) <= limit {
		control := int(in[0])
		in = in[1:]
		if control < 32 {
			if control >= len(in) {
				return nil
			}
			out, in = append(out, in[:control+1]...), in[control+1:]
			continue
		}
		length := control >> 5
		if length == 7 && len(in) > 1 {
			length, in = length+int(in[0]), in[1:]
		}
		from := len(out) - (control&31)<<8 - int(in[0]) - 1
		in = in[1:]
		if from < 0 {
			return nil
		}
		for i := range length + 2 {
			out = append(out, out[from+i])
		}
	}
	return out
}
