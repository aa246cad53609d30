package film

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
)

// pngEncoder reuses its buffers. What it returns lasts until the next call.
type pngEncoder struct {
	out, packed bytes.Buffer
	packer      *zlib.Writer
	row         []byte
}

// encode is quick, at some cost in size, if asked to be. The standard encoder
// tries five filters on every row, which takes most of a film's time. These
// pictures are mostly flat colour, where the difference from the row above will do.
func (e *pngEncoder) encode(picture *image.RGBA, quick bool) []byte {
	e.out.Reset()
	if !quick || !picture.Opaque() {
		var encoder png.Encoder
		if quick {
			encoder.CompressionLevel = png.BestSpeed
		}
		_ = encoder.Encode(&e.out, picture) // a Buffer cannot fail
		return e.out.Bytes()
	}
	e.packed.Reset()
	if e.packer == nil {
		e.packer, _ = zlib.NewWriterLevel(&e.packed, zlib.BestSpeed) // the level is valid
	}
	e.packer.Reset(&e.packed)
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	e.row = append(e.row[:0], make([]byte, 3*width+2)...)
	const filterUp, top = 2, 0x80808080
	above := make([]byte, 4*width)
	for y := range height {
		pixels := picture.Pix[y*picture.Stride:][:4*width]
		e.row[0] = filterUp
		for x := range width {
			a, b := binary.LittleEndian.Uint32(pixels[4*x:]), binary.LittleEndian.Uint32(above[4*x:])
			// Four subtractions at once. The next pixel overwrites this one's alpha.
			binary.LittleEndian.PutUint32(e.row[1+3*x:], ((a|top)-(b&^top))^((a^^b)&top))
		}
		_, _ = e.packer.Write(e.row[:1+3*width])
		above = pixels
	}
	_ = e.packer.Close()
	const bitDepth, trueColour = 8, 2
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(width)), uint32(height))
	e.out.WriteString("\x89PNG\r\n\x1a\n")
	e.chunk("IHDR", append(size, bitDepth, trueColour, 0, 0, 0))
	e.chunk("IDAT", e.packed.Bytes())
	e.chunk("IEND", nil)
	return e.out.Bytes()
}

func (e *pngEncoder) chunk(name string, data []byte) {
	e.out.Write(binary.BigEndian.AppendUint32(nil, uint32(len(data))))
	start := e.out.Len()
	e.out.WriteString(name)
	e.out.Write(data)
	e.out.Write(binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(e.out.Bytes()[start:])))
}
