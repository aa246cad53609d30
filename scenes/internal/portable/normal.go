package portable

import (
	"math"
	"math/rand/v2"
	"sync"
)

// Marsaglia and Tsang's ziggurat covers half of the bell with strips of equal
// area. Strip 0 is the base, with the tail; the rest widen from the top down.
const (
	stripCount = 128
	stripArea  = 9.91256303526217e-3
	tailStart  = 3.442619855899
)

// strip measures its width in draws, which are 32-bit integers.
type strip struct {
	unit   float32 // the length of one draw
	inside int64   // draws below this are under the bell at any height in the strip
	floor  float32 // the height of the bell at the strip's end
}

func bell(x float64) float64 { return Exp(float64(-0.5 * x * x)) }

var ziggurat = sync.OnceValue(func() *[stripCount]strip {
	const draws = 1 << 31
	var strips [stripCount]strip
	width := tailStart
	base := stripArea / bell(width)
	strips[0] = strip{float32(base / draws), int64(width / base * draws), 1}
	for i := stripCount - 1; i > 0; i-- {
		above := 0.0
		if i > 1 {
			above = math.Sqrt(-2 * Log(stripArea/width+bell(width)))
		}
		strips[i] = strip{float32(width / draws), int64(above / width * draws), float32(bell(width))}
		width = above
	}
	return &strips
})

// Normal draws a number of mean 0 and standard deviation 1.
func Normal(random *rand.Rand) float64 {
	strips := ziggurat()
	for {
		bits := random.Uint64()
		draw := int64(int32(bits))
		index := bits >> 32 % stripCount
		s := strips[index]
		x := float64(float64(draw) * float64(s.unit))
		if max(draw, -draw) < s.inside {
			return x
		}
		if index == 0 {
			return math.Copysign(tail(random), x)
		}
		rise := float32(float32(random.Float64()) * (strips[index-1].floor - s.floor))
		if s.floor+rise < float32(bell(x)) {
			return x
		}
	}
}

// tail draws from the bell beyond tailStart.
func tail(random *rand.Rand) float64 {
	for {
		beyond := float64(-Log(random.Float64()) * (1 / tailStart))
		if -2*Log(random.Float64()) >= beyond*beyond {
			return tailStart + beyond
		}
	}
}
