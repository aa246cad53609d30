package render

import (
	"image"
	"testing"
)

func TestAGradientLooksTheSameEverywhere(t *testing.T) {
	var l List
	l.Reset(300, 200, white)
	l.Shade([]Point{{0, 0}, {256, 0}, {256, 40}, {0, 40}}, Point{3, 0}, black, white)
	for x := range 256 {
		if got := int(Raster(&l, nil).RGBAAt(x, 20).R); got < x-1 || got > x+1 {
			t.Fatalf("pixel %d of a ramp is %d", x, got)
		}
	}
	// These are slanted, and the second is cut by the picture's edge.
	l.Shade([]Point{{20, 60}, {140, 50}, {120, 190}, {10, 150}}, Point{1, -2}, black, white)
	l.Shade([]Point{{160, 60}, {500, 90}, {200, 190}}, Point{-1, 1}, white, black)
	vectorsAgree(t, &l, "72")
}

// plainPainter is one written before there were gradients.
type plainPainter struct {
	Painter
	filled []Colour
}

func (p *plainPainter) Clip(image.Rectangle)          {}
func (p *plainPainter) Polygon(_ []float32, c Colour) { p.filled = append(p.filled, c) }

func TestAPainterWithNoGradientsGetsTheMean(t *testing.T) {
	var l List
	var painter plainPainter
	l.Reset(100, 100, white)
	l.Shade([]Point{{0, 0}, {90, 0}, {0, 90}}, Point{1, 0}, black, Colour{R: 200, A: 255})
	l.Paint(&painter)
	if len(painter.filled) != 1 || painter.filled[0] != (Colour{R: 100, A: 255}) {
		t.Errorf("it filled %v", painter.filled)
	}
}
