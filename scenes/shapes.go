package scenes

import (
	"math"
	"math/rand/v2"

	"wellspaced/engine"
	"wellspaced/scenes/internal/portable"
)

// generator gathers the points of a scene. A scene has the same bits on every
// processor: it takes its functions from package portable, and wraps in
// float64() each product that meets a sum, so that the two are not fused.
type generator struct {
	engine.Points
	*rand.Rand
	values map[string]float64
	n      int
}

// add appends a point, with zeros for the coordinates that are not given.
func (g *generator) add(coords ...float64) {
	g.Coords = append(append(g.Coords, coords...), make([]float64, g.Dim-len(coords))...)
}

// NormFloat64 hides the method of rand.Rand, whose bits depend on the processor.
func (g *generator) NormFloat64() float64 { return portable.Normal(g.Rand) }

// noise returns a normal variate with the given standard deviation.
func (g *generator) noise(deviation float64) float64 { return float64(deviation * g.NormFloat64()) }

// along returns where point i of n falls, from 0 to 1.
func along(i, n int) float64 { return float64(i) / float64(max(1, n-1)) }

func uniform(g *generator) {
	g.Coords = make([]float64, g.n*g.Dim)
	for i := range g.Coords {
		g.Coords[i] = g.Float64()
	}
}

func tour(g *generator) {
	for i := range g.n {
		t := along(i, g.n)
		x := float64(3.2*t*(0.55+float64(0.45*t))) - 1.6
		wave := float64(0.62 * portable.Sin(6.6*t) * (1.1 - float64(0.5*t)))
		g.add(x, wave+g.noise(0.02))
	}
	for range 7 {
		g.add(0.95+g.noise(0.09), 0.62+g.noise(0.09))
	}
	g.add(-1.1, -0.6)
	g.add(-1.1+0.012, -0.6+0.004)
	g.add(-1.1+0.003, -0.6-0.009)
}

func pair(g *generator) {
	g.add(0, 0)
	g.add(1/g.values["gap"], 0.02)
	for i := range 5 {
		sin, cos := portable.Sincos(0.5 + 2*math.Pi*float64(i)/5)
		g.add(1.25*cos, sin)
	}
}

// smallestScale keeps squared distances well clear of underflow.
const smallestScale = 1e-120

// nested puts each cluster at the origin, where float64 has room for any depth.
func nested(g *generator) {
	g.add()
	scale := 1.0
	for level := 0; level < int(g.values["depth"]) && scale > smallestScale; level++ {
		for range g.n {
			g.addOnSphere(scale * (0.4 + float64(0.6*g.Float64())))
		}
		scale /= g.values["gap"]
	}
}

func (g *generator) addOnSphere(radius float64) {
	at, length := make([]float64, g.Dim), 0.0
	for k := range at {
		at[k] = g.NormFloat64()
		length = portable.Hypot(length, at[k])
	}
	for k := range at {
		at[k] *= radius / length
	}
	g.add(at...)
}

func sphere(g *generator) {
	for range g.n {
		g.addOnSphere(1)
	}
}

func spiral(g *generator) {
	for i := range g.n {
		turns := float64(g.values["turns"] * along(i, g.n))
		sin, cos := portable.Sincos(2 * math.Pi * turns)
		radius := portable.Pow(0.42, turns)
		g.add(radius*cos, radius*sin)
	}
}

// lattice has n points a side, turned by angle degrees in its first two axes.
func lattice(g *generator) {
	sin, cos := portable.Sincos(g.values["angle"] * math.Pi / 180)
	at := make([]float64, g.Dim)
	for index := range int(math.Round(math.Pow(float64(g.n), float64(g.Dim)))) {
		for k := range at {
			at[k], index = float64(index%g.n), index/g.n
		}
		if g.Dim > 1 {
			at[0], at[1] = float64(cos*at[0])-float64(sin*at[1]), float64(sin*at[0])+float64(cos*at[1])
		}
		g.add(at...)
	}
}

func circle(g *generator) {
	for i := range g.n {
		sin, cos := portable.Sincos(2 * math.Pi * float64(i) / float64(g.n))
		g.add(cos, sin)
	}
}

func line(g *generator) {
	at := make([]float64, g.Dim)
	for i := range g.n {
		for k := range at {
			at[k] = float64(i * (g.Dim + 2 - 2*k))
		}
		g.add(at...)
	}
}

func geometric(g *generator) {
	for i := range min(g.n, 400) {
		g.add(1, math.Ldexp(1, -i))
	}
}

func ulpPairs(g *generator) {
	at := make([]float64, g.Dim)
	for i := range g.n {
		for k := range at {
			at[k] = 1 + g.Float64()
		}
		g.add(at...)
		at[i%g.Dim] = math.Nextafter(at[i%g.Dim], 3)
		g.add(at...)
	}
}

func skewLines(g *generator) {
	for i := range g.n {
		t := 2*along(i/2, (g.n+1)/2) - 1
		if i%2 == 0 {
			g.add(t, -0.5, 0)
		} else {
			g.add(0, 0.5, t)
		}
	}
}

func knot(g *generator) {
	for i := range g.n {
		t := 2 * math.Pi * float64(i) / float64(g.n)
		g.add(portable.Sin(t)+2*portable.Sin(2*t), portable.Cos(t)-2*portable.Cos(2*t), -portable.Sin(3*t))
	}
}

func coplanar(g *generator) {
	for range g.n {
		g.add(g.Float64(), 0, g.Float64())
	}
}

func blobs(g *generator) {
	at := make([]float64, g.Dim)
	for i := range g.n {
		for k := range at {
			at[k] = g.noise(0.3)
			if k%3 == i%3 {
				at[k] += 2
			}
		}
		g.add(at...)
	}
}
