package timeline

import (
	"math"

	"wellspaced/engine"
)

// Sketch is a rough copy of a planar run, small enough to scan in every frame.
type Sketch struct {
	Spots  []Spot // by node
	origin Place
	Unit   float64
}

// Spot is a node's position and Reach, in the sketch's Unit. Reach is infinite until it is solved.
type Spot struct{ X, Y, Reach float32 }

// SketchError bounds the rounding of a Spot, which lies within some tens of units of the origin.
const SketchError = 1e-5

func newSketch(input engine.Points) Sketch {
	s := Sketch{origin: Place{Base: input.At(0)}, Unit: engine.MinSeparation}
	for i := 0; i < len(input.Coords) && input.Dim == 2; i++ {
		s.Unit = max(s.Unit, math.Abs(input.Coords[i]-input.Coords[i%2]))
	}
	return s
}

// At returns where a place is in the sketch.
func (s *Sketch) At(p Place) (x, y float32) {
	return float32(s.origin.Toward(p, 0) / s.Unit), float32(s.origin.Toward(p, 1) / s.Unit)
}

func (s *Sketch) add(p Place) {
	if len(p.Base) == 2 {
		x, y := s.At(p)
		s.Spots = append(s.Spots, Spot{x, y, float32(math.Inf(1))})
	}
}

func (s *Sketch) setReach(node int32, reach float64) {
	if s.Spots != nil {
		s.Spots[node].Reach = float32(reach / s.Unit)
	}
}
