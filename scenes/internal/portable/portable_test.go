package portable

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	// The standard functions are good to a few ulps, and differ by that much between processors.
	const tolerance = 2e-15
	random := rand.New(rand.NewPCG(1, 2))
	ours, theirs := rand.New(rand.NewPCG(3, 4)), rand.New(rand.NewPCG(3, 4))
	for range 200_000 {
		x, y := 1300*(random.Float64()-0.5), 100*random.Float64()
		for _, c := range []struct {
			name      string
			got, want float64
		}{
			{"Sin", Sin(x), math.Sin(x)},
			{"Cos", Cos(x), math.Cos(x)},
			{"Hypot", Hypot(x, y), math.Hypot(x, y)},
			{"Log", Log(y), math.Log(y)},
			{"Exp", Exp(x), math.Exp(x)},
			{"Pow", Pow(0.42, y), math.Pow(0.42, y)},
			{"Normal", Normal(ours), theirs.NormFloat64()},
		} {
			if !(math.Abs(c.got-c.want) <= tolerance*math.Abs(c.want)) {
				t.Fatalf("%s at %v, %v: got %v, want %v", c.name, x, y, c.got, c.want)
			}
		}
	}
}
