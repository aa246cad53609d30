package read

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// lasHeader is the part of ASPRS's public header block that every version has.
type lasHeader struct {
	Magic         [4]byte
	_             [20]byte
	Major, Minor  uint8
	_             [68]byte
	Size          uint16
	PointsAt      uint32
	_             uint32
	PointFormat   uint8
	RecordLength  uint16
	Count         uint32
	_             [20]byte
	Scale, Offset [3]float64
}

const (
	lasFormatAt    = 104
	lasCompressed  = 0xc0 // either bit of the point format
	lasLongCountAt = 247  // from version 1.4
)

func isLAZ(s sample) bool {
	return s.starts("LASF") && len(s.raw) > lasFormatAt && s.raw[lasFormatAt]&lasCompressed != 0
}

func readLAS(in *bufio.Reader, _ Options) (*table, error) {
	var h lasHeader
	order := binary.LittleEndian
	start, _ := in.Peek(lasLongCountAt + 8)
	if _, err := binary.Decode(start, order, &h); err != nil {
		return nil, cutShort(io.EOF, "header", 0, 1)
	}
	declared := uint64(h.Count)
	if declared == 0 && h.Minor >= 4 && len(start) == lasLongCountAt+8 {
		declared = order.Uint64(start[lasLongCountAt:])
	}
	n := int(min(declared, MaxPoints+1))
	isScaled := math.Abs(h.Scale[0]*h.Scale[1]*h.Scale[2]) > 0 // and so none is NaN
	switch {
	case string(h.Magic[:]) != "LASF":
		return nil, errors.New("it does not start as a LAS file does")
	case h.PointFormat&lasCompressed != 0:
		return nil, named("laz").refusal()
	case h.RecordLength < 12 || h.PointsAt < uint32(h.Size) || !isScaled:
		const damaged = "the LAS header is damaged: records of %d bytes, at a scale of %g"
		return nil, fmt.Errorf(damaged, h.RecordLength, h.Scale)
	}
	if err := checkPointCount(n); err != nil {
		return nil, err
	}
	if _, err := io.CopyN(io.Discard, in, int64(h.PointsAt)); err != nil {
		return nil, cutShort(err, "points", 0, n)
	}
	t := newPointTable("point", 3, 3)
	record, row := make([]byte, h.RecordLength), make([]float64, 3)
	for i := 0; i < n && t.err == nil; i++ {
		if _, err := io.ReadFull(in, record); err != nil {
			return nil, cutShort(err, "points", i, n)
		}
		for k := range row {
			// The conversion keeps the product from being fused, so every machine gives the same.
			row[k] = float64(int32Type.decode(record[4*k:], order)*h.Scale[k]) + h.Offset[k]
		}
		t.addNumbers(i+1, row)
	}
	// A scale such as 0.01 has a logarithm that may round to either side of -2.
	const logSlack = 1e-9
	coarsest := max(math.Abs(h.Scale[0]), math.Abs(h.Scale[1]), math.Abs(h.Scale[2]))
	t.stats[0].printed.Decimals = int(min(max(0, math.Floor(logSlack-math.Log10(coarsest))), fullDigits))
	return t, nil
}
