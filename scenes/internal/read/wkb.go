package read

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
)

// wkbHeader starts each geometry. Both ISO's types and PostGIS's flags are known.
type wkbHeader struct {
	order               binary.ByteOrder
	kind                uint32
	hasZ, hasM, hasSRID bool
}

const (
	wkbPoint          = 1
	wkbLineString     = 2
	wkbPolygon        = 3
	wkbCircularString = 8
	wkbTriangle       = 17 // the last; the others hold whole geometries
	wkbHeaderSize     = 5
	shortestHexPoint  = 42
)

func parseWKBHeader(b []byte) (h wkbHeader, ok bool) {
	if len(b) < wkbHeaderSize || b[0] > 1 {
		return h, false
	}
	h.order = [2]binary.ByteOrder{binary.BigEndian, binary.LittleEndian}[b[0]]
	flags := h.order.Uint32(b[1:])
	code := flags & 0x1fffffff
	h.kind = code % 1000
	h.hasZ = flags&0x80000000 != 0 || code/1000 == 1 || code/1000 == 3
	h.hasM = flags&0x40000000 != 0 || code/1000 >= 2
	h.hasSRID = flags&0x20000000 != 0
	return h, code < 4000 && h.kind >= wkbPoint && h.kind <= wkbTriangle
}

func hexDigits(word string) string { return strings.TrimPrefix(strings.TrimPrefix(word, `\x`), "0x") }

func isHexWKB(word string) bool {
	word = hexDigits(word)
	if len(word) < shortestHexPoint {
		return false
	}
	start, err := hex.DecodeString(word[:shortestHexPoint])
	_, ok := parseWKBHeader(start)
	return err == nil && ok
}

func (p *positions) addHexWKB(place int, word string) error {
	data, err := hex.DecodeString(hexDigits(word))
	if err != nil {
		err = errors.New("the WKB is truncated, or is not all hexadecimal digits")
	} else {
		err = p.addAllWKB(place, bufio.NewReaderSize(bytes.NewReader(data), 64))
	}
	if err != nil {
		return fmt.Errorf("%s %d: %w", p.unit, place, err)
	}
	return nil
}

func readWKB(in *bufio.Reader, o Options) (*table, error) {
	if start, _ := in.Peek(1); len(start) == 1 && start[0] > 1 {
		return readWKT(in, o)
	}
	p := newPositions("geometry")
	err := p.addAllWKB(1, in)
	return p.done(o), err
}

func (p *positions) addAllWKB(place int, in *bufio.Reader) error {
	for {
		if err := p.addWKB(place, in, 0); errors.Is(err, io.EOF) {
			return errors.New("the WKB is truncated")
		} else if err != nil {
			return err
		}
		if rest, _ := in.Peek(1); len(rest) == 0 {
			return nil
		}
	}
}

func (p *positions) addWKB(place int, in *bufio.Reader, depth int) error {
	start, err := in.Peek(wkbHeaderSize)
	if err != nil {
		return err
	}
	h, ok := parseWKBHeader(start)
	switch {
	case !ok:
		return fmt.Errorf("%X starts no kind of WKB geometry", start)
	case depth > maxNesting:
		return errTooDeep
	}
	skipped := wkbHeaderSize
	if h.hasSRID {
		skipped += 4
	}
	if _, err := in.Discard(skipped); err != nil {
		return err
	}
	path := func(kind pathKind) error {
		start := p.beginPath()
		err := h.repeat(in, func() error { return p.addWKBPosition(place, in, h) })
		p.endPath(start, kind)
		return err
	}
	switch h.kind {
	case wkbPoint:
		return p.addWKBPosition(place, in, h)
	case wkbLineString:
		return path(openPath)
	case wkbCircularString:
		return path(unjoined)
	case wkbPolygon, wkbTriangle:
		return h.repeat(in, func() error { return path(ringPath) })
	}
	return h.repeat(in, func() error { return p.addWKB(place, in, depth+1) })
}

// repeat reads a count, and then that many things.
func (h wkbHeader) repeat(in *bufio.Reader, read func() error) error {
	n, err := scalar{'u', 4}.read(in, h.order)
	for ; n > 0 && err == nil; n-- {
		err = read()
	}
	return err
}

func (p *positions) addWKBPosition(place int, in *bufio.Reader, h wkbHeader) (err error) {
	var values [4]float64
	size := 2
	for _, has := range []bool{h.hasZ, h.hasM} {
		if has {
			size++
		}
	}
	for k := range size {
		if values[k], err = float64Type.read(in, h.order); err != nil {
			return err
		}
	}
	if isEmpty := h.kind == wkbPoint && math.IsNaN(values[0]) && math.IsNaN(values[1]); !isEmpty {
		p.addBinary(place, values[:size], h.hasZ)
	}
	return p.err
}
