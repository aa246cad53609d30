package read

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// scalar is a binary number: 'f', 'i' or 'u', of some bytes.
type scalar struct {
	kind byte
	size int
}

var (
	float32Type = scalar{'f', 4}
	float64Type = scalar{'f', 8}
	int32Type   = scalar{'i', 4}
)

func (s scalar) valid() bool {
	wide := s.size == 4 || s.size == 8
	if s.kind == 'f' {
		return wide || s.size == 2
	}
	return (s.kind == 'i' || s.kind == 'u') && (wide || s.size == 1 || s.size == 2)
}

func (s scalar) decode(b []byte, order binary.ByteOrder) float64 {
	var bits uint64
	switch s.size {
	case 1:
		bits = uint64(b[0])
	case 2:
		bits = uint64(order.Uint16(b))
	case 4:
		bits = uint64(order.Uint32(b))
	default:
		bits = order.Uint64(b)
	}
	switch unused := 64 - 8*s.size; {
	case s.kind == 'u':
		return float64(bits)
	case s.kind == 'i':
		return float64(int64(bits<<unused) >> unused)
	case s.size == 2:
		return halfFloat(bits)
	case s.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

func halfFloat(bits uint64) float64 {
	sign := 1 - 2*float64(bits>>15)
	exponent := int(bits >> 10 & 31)
	fraction := float64(bits & 1023)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

func (s scalar) read(in *bufio.Reader, order binary.ByteOrder) (float64, error) {
	b, err := in.Peek(s.size)
	if err != nil {
		return 0, err
	}
	x := s.decode(b, order)
	_, err = in.Discard(s.size)
	return x, err
}

// readRows fills a table with n rows of binary numbers.
func readRows(t *table, in *bufio.Reader, n int, types []scalar, order binary.ByteOrder) (err error) {
	t.storedAs(types)
	row := make([]float64, len(types))
	for i := 0; i < n && t.err == nil; i++ {
		for k, s := range types {
			if row[k], err = s.read(in, order); err != nil {
				return cutShort(err, "points", i, n)
			}
		}
		t.addNumbers(i+1, row)
	}
	return nil
}

func cutShort(err error, what string, have, want int) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the file is truncated: it ends after %d of the %d %s that it declares", have, want, what)
	}
	return err
}
