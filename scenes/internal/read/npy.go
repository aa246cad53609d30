package read

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

const npyMagic = "\x93NUMPY"

// npyHeader describes an array. It is parsed here, as no library at hand takes
// records. The numbers are streamed, so a header that claims too much costs
// nothing, and no pickle is ever decoded.
type npyHeader struct {
	columns  []npyColumn // of a record, or the one of a plain array
	size     int         // of a record or a number, in bytes
	shape    []int
	isRecord bool
	byColumn bool
}

type npyColumn struct {
	name  string
	kind  scalar
	order binary.ByteOrder
	at    int
}

var (
	npyShape   = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
	npyFortran = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*True`)
	npyDescr   = regexp.MustCompile(`['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[(.*)\])`)
	npyField   = regexp.MustCompile(`^[\s,]*\(u?'([^']*)',\s*'([^']*)'(?:,\s*\(([\d\s,L]*)\))?\)[\s,]*`)
	npyType    = regexp.MustCompile(`^([<>|=]?)([fiubcSUVMm])(\d+)(\[\w+\])?$`)
)

func npySizes(tuple string) []int {
	return counts(strings.FieldsFunc(tuple, func(r rune) bool { return r < '0' || r > '9' }))
}

func readNPYHeader(in *bufio.Reader) (h npyHeader, err error) {
	start, _ := in.Peek(12)
	if len(start) < 12 || !bytes.HasPrefix(start, []byte(npyMagic)) {
		return h, errors.New("it does not start as a .npy file does")
	}
	length := 10 + int(binary.LittleEndian.Uint16(start[8:]))
	if start[6] > 1 {
		length = 12 + int(min(binary.LittleEndian.Uint32(start[8:]), maxLine))
	}
	if length > maxLine {
		return h, fmt.Errorf("its header is longer than the limit of %d bytes", maxLine)
	}
	raw := make([]byte, length)
	if _, err := io.ReadFull(in, raw); err != nil {
		return h, err
	}
	text := string(raw)
	descr, shape := npyDescr.FindStringSubmatch(text), npyShape.FindStringSubmatch(text)
	if descr == nil || shape == nil {
		return h, errors.New("the .npy header is damaged: it lacks a descr or a shape")
	}
	h = npyHeader{shape: npySizes(shape[1]), byColumn: npyFortran.MatchString(text), isRecord: descr[2] != ""}
	if !h.isRecord {
		err = h.addField("", descr[1], nil)
	}
	for rest := descr[2]; rest != "" && err == nil; {
		field := npyField.FindStringSubmatch(rest)
		if field == nil {
			return h, fmt.Errorf("the array's records nest at %.40q; save the coordinates as a plain array", rest)
		}
		err = h.addField(field[1], field[2], npySizes(field[3]))
		rest = rest[len(field[0]):]
	}
	if err == nil && len(h.columns) == 0 {
		err = fmt.Errorf("the array's dtype %.40q holds no real numbers", descr[1]+descr[2])
	}
	return h, err
}

// addField passes over text, dates and booleans, which are no coordinates.
func (h *npyHeader) addField(name, dtype string, shape []int) error {
	parts := npyType.FindStringSubmatch(dtype)
	if parts == nil {
		return fmt.Errorf("the array's dtype %.40q is not plain numbers; objects and pickles are not read", dtype)
	}
	column := npyColumn{name: name, kind: scalar{kind: parts[2][0]}, order: binary.LittleEndian}
	column.kind.size, _ = count(parts[3])
	if parts[1] == ">" {
		column.order = binary.BigEndian
	}
	size, repeats := min(column.kind.size, maxLine), 1
	if parts[2] == "U" {
		size *= 4
	}
	for _, n := range shape {
		repeats = min(repeats*n, maxColumns+1)
	}
	for range repeats {
		column.at = h.size
		if column.kind.valid() {
			h.columns = append(h.columns, column)
		}
		h.size += size
		if h.size > maxLine || len(h.columns) > maxColumns {
			return fmt.Errorf("a record is above the limit of %d bytes or %d columns", maxLine, maxColumns)
		}
	}
	return nil
}

func readNPY(in *bufio.Reader, _ Options) (*table, error) {
	h, err := readNPYHeader(in)
	if err != nil {
		return nil, err
	}
	shape := h.shape
	if len(shape) == 1 {
		shape = []int{shape[0], 1}
	}
	if len(shape) != 2 || shape[1] < 1 || (h.isRecord && shape[1] != 1) {
		return nil, fmt.Errorf("the array has shape %v, but points need (count, dimension)", h.shape)
	}
	if err := checkPointCount(shape[0]); err != nil {
		return nil, err
	}
	if h.isRecord {
		return h.readRecords(in, shape[0])
	}
	t, element := newPointTable("point", shape[1], shape[1]), h.columns[0]
	types := slices.Repeat([]scalar{element.kind}, t.width)
	if !h.byColumn || t.err != nil {
		return t, readRows(t, in, shape[0], types, element.order)
	}
	t.storedAs(types)
	return t, readColumns(t, in, shape[0], element)
}

func readColumns(t *table, in *bufio.Reader, n int, element npyColumn) error {
	size := element.kind.size
	data, err := io.ReadAll(io.LimitReader(in, int64(n)*int64(t.width*size)))
	if err == nil && len(data)/size/t.width < n {
		err = cutShort(io.EOF, "numbers", len(data)/size, n*t.width)
	}
	row := make([]float64, t.width)
	for i := 0; i < n && err == nil; i++ {
		for k := range row {
			row[k] = element.kind.decode(data[(k*n+i)*size:], element.order)
		}
		t.addNumbers(i+1, row)
	}
	return err
}

func (h npyHeader) readRecords(in *bufio.Reader, n int) (*table, error) {
	var names []string
	var types []scalar
	var vector []int // the columns of a field such as ('position', '<f8', (3,))
	repeats := map[string]int{}
	for _, column := range h.columns {
		repeats[column.name]++
	}
	seen := map[string]int{}
	for i, column := range h.columns {
		name := column.name
		if repeats[name] > 1 {
			if isPointName(name) && (vector == nil || h.columns[vector[0]].name == name) {
				vector = append(vector, i)
			}
			seen[name]++
			name = fmt.Sprint(name, ".", seen[name])
		}
		names, types = append(names, name), append(types, column.kind)
	}
	t := newTable("point", len(names), names...)
	t.preferred = vector
	t.preferXYZ()
	t.storedAs(types)
	record, row := make([]byte, h.size), make([]float64, len(names))
	for i := 0; i < n && t.err == nil; i++ {
		if _, err := io.ReadFull(in, record); err != nil {
			return nil, cutShort(err, "points", i, n)
		}
		for k, column := range h.columns {
			row[k] = column.kind.decode(record[column.at:], column.order)
		}
		t.addNumbers(i+1, row)
	}
	return t, nil
}
