package read

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npy"
)

// readNPY takes only the header from the library. The numbers are streamed, so
// a header that claims too much costs nothing, and no pickle is ever decoded.
func readNPY(in *bufio.Reader, _ Options) (*table, error) {
	header, err := readNPYHeader(in)
	if err != nil {
		return nil, err
	}
	descr, shape := strings.Trim(header.Descr.Type, `'"`), header.Descr.Shape
	var element scalar
	if len(descr) == 3 {
		element.kind = descr[1]
		element.size, _ = strconv.Atoi(descr[2:]) // zero is not valid
	}
	if !element.valid() {
		return nil, fmt.Errorf("the array's dtype %.40q is not plain numbers; objects, pickles and records are not read", descr)
	}
	if len(shape) == 1 {
		shape = append(shape, 1)
	}
	if len(shape) != 2 || shape[0] < 0 || shape[1] < 1 {
		return nil, fmt.Errorf("the array has shape %v, but points need (count, dimension)", header.Descr.Shape)
	}
	var order binary.ByteOrder = binary.LittleEndian
	if descr[0] == '>' {
		order = binary.BigEndian
	}
	n, t := shape[0], newPointTable("point", shape[1], shape[1])
	if err := errors.Join(checkPointCount(n), t.err); err != nil {
		return nil, err
	}
	if !header.Descr.Fortran {
		return t, readRows(t, in, n, slices.Repeat([]scalar{element}, t.width), order)
	}
	t.storedAs(slices.Repeat([]scalar{element}, t.width))
	size := int64(n) * int64(t.width*element.size)
	data, err := io.ReadAll(io.LimitReader(in, size))
	if err == nil && int64(len(data)) < size {
		err = cutShort(io.EOF, "numbers", len(data)/element.size, n*t.width)
	}
	row := make([]float64, t.width)
	for i := 0; i < n && err == nil; i++ {
		for k := range row {
			row[k] = element.decode(data[(k*n+i)*element.size:], order)
		}
		t.addNumbers(i+1, row)
	}
	return t, err
}

func readNPYHeader(in *bufio.Reader) (header npy.Header, err error) {
	defer refuseOnPanic(&err, ".npy header")
	start, _ := in.Peek(12)
	if len(start) < 12 || !bytes.HasPrefix(start, []byte("\x93NUMPY")) {
		return header, errors.New("it does not start as a .npy file does")
	}
	length := 10 + int(binary.LittleEndian.Uint16(start[8:]))
	if start[6] > 1 {
		length = 12 + int(min(binary.LittleEndian.Uint32(start[8:]), maxLine))
	}
	if length > maxLine {
		return header, fmt.Errorf("its header is longer than the limit of %d bytes", maxLine)
	}
	text := make([]byte, length)
	if _, err := io.ReadFull(in, text); err != nil {
		return header, err
	}
	text[6] = min(text[6], 2) // version 3 differs only in allowing UTF-8 field names
	reader, err := npy.NewReader(bytes.NewReader(text))
	if err != nil {
		return header, fmt.Errorf("the .npy header is damaged: %w", err)
	}
	return reader.Header, nil
}
