// Package gpu draws a display list with Ebitengine, by one shader.
package gpu

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"wellspaced/render"
)

// The shader is the CPU's formula. custom holds a shape's half length, half
// width, radius and stroke; a negative stroke picks one of the modes below.
const source = `//kage:unit pixels
package main

func Fragment(dst vec4, src vec2, colour vec4, custom vec4) vec4 {
	if custom.w < -2.5 {
		return colour
	}
	if custom.w < -1.5 {
		return colour * imageSrc0UnsafeAt(src).a
	}
	q := abs(src-imageSrc0Origin()) - custom.xy + custom.z
	gap := length(max(q, 0)) + min(max(q.x, q.y), 0) - custom.z
	if custom.w < -0.5 {
		gap = q.y
	} else if custom.w > 0 {
		gap = abs(gap) - custom.w/2
	}
	return colour * clamp(0.5-gap, 0, 1)
}
`

const (
	buttMode  = -1
	glyphMode = -2
	solidMode = -3

	atlasSize = 2048
)

// Canvas draws lists. It must be used from a game's Draw.
type Canvas struct {
	shader   *ebiten.Shader
	screen   *ebiten.Image
	clip     image.Rectangle
	vertices []ebiten.Vertex
	indices  []uint32

	// Glyphs are packed along shelves, and all dropped when the atlas fills.
	atlas       *ebiten.Image
	places      map[*image.Alpha]image.Point
	cursor      image.Point
	shelfHeight int
}

// New compiles the shader.
func New() (*Canvas, error) {
	shader, err := ebiten.NewShader([]byte(source))
	return &Canvas{shader: shader, places: map[*image.Alpha]image.Point{}}, err
}

// Draw replaces the screen with the list.
func (c *Canvas) Draw(screen *ebiten.Image, list *render.List) {
	if c.atlas == nil {
		options := &ebiten.NewImageOptions{Unmanaged: true}
		c.atlas = ebiten.NewImageWithOptions(image.Rect(0, 0, atlasSize, atlasSize), options)
	}
	c.screen = screen
	screen.Fill(list.Background)
	list.Paint(painter{c})
	c.flush()
}

func (c *Canvas) flush() {
	if len(c.indices) > 0 && !c.clip.Empty() {
		if target, ok := c.screen.SubImage(c.clip).(*ebiten.Image); ok {
			options := &ebiten.DrawTrianglesShaderOptions{Images: [4]*ebiten.Image{c.atlas}}
			target.DrawTrianglesShader32(c.vertices, c.indices, c.shader, options)
		}
	}
	c.vertices, c.indices = c.vertices[:0], c.indices[:0]
}

type painter struct{ *Canvas }

func (p painter) Clip(r image.Rectangle) {
	p.flush()
	p.clip = r
}

// fan starts a convex polygon of n vertices, and returns one with its colour set.
func (p painter) fan(n int, c render.Colour, mode float32) ebiten.Vertex {
	if len(p.vertices) > 1<<18 {
		p.flush()
	}
	first := uint32(len(p.vertices))
	for i := uint32(2); i < uint32(n); i++ {
		p.indices = append(p.indices, first, first+i-1, first+i)
	}
	alpha := float32(c.A) / 255
	return ebiten.Vertex{
		ColorR: float32(c.R) / 255 * alpha, ColorG: float32(c.G) / 255 * alpha, ColorB: float32(c.B) / 255 * alpha,
		ColorA: alpha, Custom3: mode,
	}
}

func (p painter) Polygon(corners []float32, c render.Colour) {
	v := p.fan(len(corners)/2, c, solidMode)
	for i := 0; i < len(corners); i += 2 {
		v.DstX, v.DstY = corners[i], corners[i+1]
		p.vertices = append(p.vertices, v)
	}
}

func (p painter) Gradient(corners []float32, g render.Gradient) {
	v := p.fan(len(corners)/2, g.First, solidMode)
	for i := 0; i < len(corners); i += 2 {
		v.DstX, v.DstY = corners[i], corners[i+1]
		c := g.At(render.Point{X: float64(v.DstX), Y: float64(v.DstY)})
		v.ColorR, v.ColorG, v.ColorB = float32(c.R)/255, float32(c.G)/255, float32(c.B)/255
		p.vertices = append(p.vertices, v)
	}
}

var quad = [4][2]float32{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}

func (p painter) Shape(s render.Shape, c render.Colour) {
	v := p.fan(4, c, s.Stroke)
	v.Custom0, v.Custom1 = s.HalfL, s.HalfW
	v.Custom2 = s.Radius
	reachL, reachW := s.HalfL+s.Stroke/2+0.5, s.HalfW+s.Stroke/2+0.5
	if s.Butt {
		reachL, v.Custom3 = s.HalfL, buttMode
	}
	for _, sign := range quad {
		v.SrcX, v.SrcY = sign[0]*reachL, sign[1]*reachW
		v.DstX, v.DstY = s.X+v.SrcX*s.Cos-v.SrcY*s.Sin, s.Y+v.SrcX*s.Sin+v.SrcY*s.Cos
		p.vertices = append(p.vertices, v)
	}
}

func (p painter) Glyph(mask *image.Alpha, at image.Point, c render.Colour) {
	size := mask.Rect.Size()
	if mask.Rect.Empty() || max(size.X, size.Y) > atlasSize {
		return
	}
	place, packed := p.places[mask]
	if !packed {
		place = p.pack(mask)
	}
	v, corner := p.fan(4, c, glyphMode), at.Add(mask.Rect.Min)
	for _, sign := range quad {
		dx, dy := (sign[0]+1)/2*float32(size.X), (sign[1]+1)/2*float32(size.Y)
		v.SrcX, v.SrcY = float32(place.X)+dx, float32(place.Y)+dy
		v.DstX, v.DstY = float32(corner.X)+dx, float32(corner.Y)+dy
		p.vertices = append(p.vertices, v)
	}
}

func (c *Canvas) pack(mask *image.Alpha) image.Point {
	size := mask.Rect.Size()
	if c.cursor.X+size.X > atlasSize {
		c.cursor, c.shelfHeight = image.Pt(0, c.cursor.Y+c.shelfHeight), 0
	}
	if c.cursor.Y+size.Y > atlasSize {
		c.flush()
		clear(c.places)
		c.cursor, c.shelfHeight = image.Point{}, 0
	}
	place, pixels := c.cursor, make([]byte, 0, 4*len(mask.Pix))
	for _, a := range mask.Pix {
		pixels = append(pixels, a, a, a, a)
	}
	if target, ok := c.atlas.SubImage(image.Rectangle{place, place.Add(size)}).(*ebiten.Image); ok {
		target.WritePixels(pixels)
	}
	c.places[mask] = place
	c.cursor.X += size.X
	c.shelfHeight = max(c.shelfHeight, size.Y)
	return place
}
