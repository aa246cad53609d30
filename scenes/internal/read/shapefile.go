package read

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// The layout is that of ESRI's Shapefile Technical Description.
const (
	shapefileHeader = 100
	shapefileMagic  = "\x00\x00\x27\x0a"
	shapeBox        = 32    // a record's bounding box
	shapeRange      = 16    // the least and greatest z, or measure
	leastMeasure    = -1e38 // less stands for none

	// A type's last digit is its kind. Its tens are 1 with z, and 2 with a measure.
	shapePoint      = 1
	shapeLine       = 3
	shapePolygon    = 5
	shapeMultiPoint = 8
	shapeMultiPatch = 31
)

func readShapefile(in *bufio.Reader, o Options) (*table, error) {
	if extension(o.path) == "shx" {
		return nil, errors.New("it is the index of a shapefile; open the .shp file beside it")
	}
	header := make([]byte, shapefileHeader)
	if _, err := io.ReadFull(in, header); err != nil {
		return nil, cutShort(err, "header", 0, 1)
	}
	if !bytes.HasPrefix(header, []byte(shapefileMagic)) {
		return nil, errors.New("it does not start as a shapefile does")
	}
	size := 2 * int64(binary.BigEndian.Uint32(header[24:])) // lengths count pairs of bytes
	p := newPositions("record")
	var content bytes.Buffer
	for at, place := int64(shapefileHeader), 1; at < size && p.err == nil; place++ {
		_, err := io.ReadFull(in, header[:8])
		length := 2 * int64(binary.BigEndian.Uint32(header[4:]))
		content.Reset()
		if err == nil {
			_, err = io.CopyN(&content, in, length)
		}
		if err != nil {
			return nil, fmt.Errorf("record %d: %w", place, cutShort(err, "bytes", int(at), int(size)))
		}
		if err := p.addShape(place, content.Bytes()); err != nil {
			return nil, fmt.Errorf("record %d: %w", place, err)
		}
		at += 8 + length
	}
	return p.done(o), nil
}

// shapeRecord hands out the parts of a record, and remembers if one was missing.
type shapeRecord struct {
	rest    []byte
	isShort bool
}

func (r *shapeRecord) take(n, size int) []byte {
	if n < 0 || n > len(r.rest)/size {
		r.isShort = true
		return nil
	}
	taken := r.rest[:n*size]
	r.rest = r.rest[n*size:]
	return taken
}

func (r *shapeRecord) integer() int {
	if b := r.take(1, 4); b != nil {
		return int(int32Type.decode(b, binary.LittleEndian))
	}
	return 0
}

func (p *positions) addShape(place int, content []byte) error {
	r := &shapeRecord{rest: content}
	code := r.integer()
	kind, hasZ := code%10, code/10 == 1 || code == shapeMultiPatch
	var starts []byte
	points := 1
	switch {
	case code == 0: // a feature with no geometry
		return nil
	case code == shapeMultiPatch, code < 30 && (kind == shapeLine || kind == shapePolygon):
		r.take(1, shapeBox)
		parts := r.integer()
		points = r.integer()
		starts = r.take(parts, 4)
		if code == shapeMultiPatch {
			r.take(parts, 4)
			starts = nil // its strips and fans are not paths
		}
	case code < 30 && kind == shapeMultiPoint:
		r.take(1, shapeBox)
		points = r.integer()
	case code > 30 || kind != shapePoint:
		return fmt.Errorf("%d is no type of shape", code)
	}
	plane := r.take(points, 16)
	values := func() []byte { // one for each point
		if kind != shapePoint || code == shapeMultiPatch {
			r.take(1, shapeRange)
		}
		return r.take(points, 8)
	}
	var heights []byte
	if hasZ {
		heights = values()
	}
	if r.isShort {
		return errors.New("it is damaged: it is too short for the points that it declares")
	}
	if code > 10 { // measures may follow
		for measure := range slices.Chunk(values(), 8) {
			if float64Type.decode(measure, binary.LittleEndian) >= leastMeasure {
				p.withMore++
			}
		}
	}
	path := openPath
	if kind == shapePolygon {
		path = ringPath
	}
	return p.addParts(place, plane, heights, starts, path)
}

// addParts adds pairs of x and y, in paths that begin at the given points.
func (p *positions) addParts(place int, plane, heights, starts []byte, path pathKind) error {
	order := binary.LittleEndian
	if len(starts) == 0 {
		path = unjoined
	}
	start := p.beginPath()
	for i := range len(plane) / 16 {
		for len(starts) > 0 && int(order.Uint32(starts)) == i {
			p.endPath(start, path)
			start, starts = p.beginPath(), starts[4:]
		}
		x, y := float64Type.decode(plane[16*i:], order), float64Type.decode(plane[16*i+8:], order)
		values := append(make([]float64, 0, 3), x, y)
		if heights != nil {
			values = append(values, float64Type.decode(heights[8*i:], order))
		}
		p.addBinary(place, values, heights != nil)
	}
	p.endPath(start, path)
	if len(starts) > 0 && len(plane) > 0 {
		p.links.failAt(place, "its parts start out of order, or past its last point")
	}
	return p.err
}
