package render

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
)

const (
	pointsPerInch      = 72
	millimetresPerInch = 25.4
)

// inches returns the size of the picture on paper, if it has one.
func (l *List) inches() (size Point, has bool) {
	if l.PageInches.X > 0 && l.PageInches.Y > 0 {
		return l.PageInches, true
	}
	if l.PixelsPerInch > 0 {
		return Point{float64(l.Width) / l.PixelsPerInch, float64(l.Height) / l.PixelsPerInch}, true
	}
	return Point{}, false
}

// SmallestText returns the size of the smallest type in pixels, or infinity if there is none.
func (l *List) SmallestText() float64 {
	smallest := math.Inf(1)
	for _, it := range l.items {
		if it.kind == textItem {
			smallest = min(smallest, float64(it.size))
		}
	}
	return smallest
}

// StampPNG returns an encoded PNG of the list with PixelsPerInch written into
// it. If that is zero, it returns its argument.
func (l *List) StampPNG(encoded []byte) []byte {
	const headerEnd = 33 // the signature and the IHDR chunk, which always comes first
	const perMetre = 1
	if !(l.PixelsPerInch > 0) || len(encoded) < headerEnd {
		return encoded
	}
	density := binary.BigEndian.AppendUint32(nil, uint32(math.Round(l.PixelsPerInch*1000/millimetresPerInch)))
	body := slices.Concat([]byte("pHYs"), density, density, []byte{perMetre})
	length := binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("pHYs")))
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(encoded[:headerEnd], length, body, checksum, encoded[headerEnd:])
}
