package film

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"maps"
	"math"
	"slices"
	"sync"
)

const (
	clearIndex    = 0
	paletteFrames = 9
	// gifHeader is the length of the signature, the screen and a full colour table.
	gifHeader = 6 + 7 + 3*256
)

// palette serves the whole film, with no dithering, so that nothing flickers
// and what stands still costs nothing.
type palette struct {
	colours color.Palette
	rgb     []uint32
	nearest sync.Pool // of map[uint32]uint8
}

func colourGap(a, b uint32) (sum int) {
	for channel, weight := range [3]int{3, 4, 2} {
		gap := int(a>>(8*channel)&255) - int(b>>(8*channel)&255)
		sum += weight * gap * gap
	}
	return sum
}

// solid undoes the premultiplying of a pixel, or reports that it is mostly clear.
func solid(pixel uint32) (rgb uint32, isSolid bool) {
	alpha := pixel >> 24
	if alpha == 255 || alpha < 96 {
		return pixel & 0xffffff, alpha == 255
	}
	for shift := 0; shift < 24; shift += 8 {
		rgb |= min(255, (pixel>>shift&255)*255/alpha) << shift
	}
	return rgb, true
}

// newPalette keeps adding the colour that is worst served, weighted by its use
// in frames from all through the film.
func newPalette(p *production) *palette {
	s, uses := &painter{production: p}, map[uint32]int{}
	for i := range paletteFrames {
		for pixel := range slices.Chunk(s.raster(i*(p.total-1)/(paletteFrames-1)).Pix, 4) {
			if rgb, isSolid := solid(binary.LittleEndian.Uint32(pixel)); isSolid {
				uses[rgb]++
			}
		}
	}
	candidates := append(slices.Sorted(maps.Keys(uses)), 0)
	needs, weights := slices.Repeat([]float64{math.MaxInt32}, len(candidates)), make([]float64, len(candidates))
	for i, rgb := range candidates {
		weights[i] = math.Sqrt(float64(uses[rgb]))
		needs[i] *= weights[i]
	}
	out := &palette{colours: color.Palette{color.RGBA{}}}
	for len(out.colours) < 256 {
		chosen := candidates[slices.Index(needs, slices.Max(needs))]
		out.rgb = append(out.rgb, chosen)
		out.colours = append(out.colours, color.RGBA{uint8(chosen), uint8(chosen >> 8), uint8(chosen >> 16), 255})
		for i, rgb := range candidates {
			needs[i] = min(needs[i], weights[i]*float64(colourGap(rgb, chosen)))
		}
	}
	return out
}

func (p *palette) apply(picture *image.RGBA) *image.Paletted {
	known, ok := p.nearest.Get().(map[uint32]uint8)
	if !ok {
		known = map[uint32]uint8{}
	}
	defer p.nearest.Put(known)
	out := image.NewPaletted(picture.Rect, p.colours)
	previous := uint32(0)
	index := uint8(clearIndex)
	for i := range out.Pix {
		if pixel := binary.LittleEndian.Uint32(picture.Pix[4*i:]); pixel != previous {
			index, ok = known[pixel]
			if !ok {
				index = p.closest(pixel)
				known[pixel] = index
			}
			previous = pixel
		}
		out.Pix[i] = index
	}
	return out
}

func (p *palette) closest(pixel uint32) uint8 {
	rgb, isSolid := solid(pixel)
	index, least := clearIndex, math.MaxInt
	for i := 0; i < len(p.rgb) && isSolid; i++ {
		if gap := colourGap(rgb, p.rgb[i]); gap < least {
			index, least = i+1, gap
		}
	}
	return uint8(index)
}

// changes returns the part of a frame that differs from the one before, with the rest clear.
func changes(before, now *image.Paletted) *image.Paletted {
	out, changed := image.NewPaletted(now.Rect, now.Palette), image.Rectangle{}
	for y := range now.Rect.Dy() {
		left, right := now.Stride, 0
		for x, index := range now.Pix[y*now.Stride:][:now.Stride] {
			if index != before.Pix[y*now.Stride+x] {
				out.Pix[y*now.Stride+x], left, right = index, min(left, x), x+1
			}
		}
		if left < right {
			changed = changed.Union(image.Rect(left, y, right, y+1))
		}
	}
	if changed.Empty() {
		changed = image.Rect(0, 0, 1, 1)
	}
	out.Pix, out.Rect = out.Pix[out.PixOffset(changed.Min.X, changed.Min.Y):], changed
	return out
}

// writeGIF has the standard encoder write each frame as a file of its own, and
// joins their bodies, since it would otherwise need them all in memory.
func (p *production) writeGIF(ctx context.Context) error {
	colours, transparent := newPalette(p), p.scene(0).View.Style.Transparent
	hundredths := func(frame int) int { return int(math.Round(100 * float64(frame) / p.FPS)) }
	return p.write(ctx, p.Output, func(w *bufio.Writer) error {
		var before *image.Paletted
		var one bytes.Buffer
		paint := func(s *painter, frame int) *image.Paletted { return colours.apply(s.raster(frame)) }
		err := drawInOrder(ctx, p, paint, func(frame int, now *image.Paletted) error {
			part, disposal := now, byte(gif.DisposalNone)
			if transparent {
				disposal = gif.DisposalBackground
			} else if before != nil {
				part = changes(before, now)
			}
			one.Reset()
			if err := gif.EncodeAll(&one, &gif.GIF{
				Image: []*image.Paletted{part}, Disposal: []byte{disposal},
				Delay:  []int{hundredths(frame+1) - hundredths(frame)},
				Config: image.Config{ColorModel: colours.colours, Width: p.Width, Height: p.Height},
			}); err != nil {
				return err
			}
			if before == nil {
				const loopForever = "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
				_, _ = w.WriteString(string(one.Bytes()[:gifHeader]) + loopForever) // the writer keeps its error
			}
			before = now
			_, err := w.Write(one.Bytes()[gifHeader : one.Len()-1])
			return err
		})
		_ = w.WriteByte(0x3b) // the trailer
		return err
	})
}
