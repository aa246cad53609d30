package view

import (
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
)

// Ease is a smooth step from 0 to 1.
func Ease(x float64) float64 {
	x = max(0, min(1, x))
	return x * x * (3 - 2*x)
}

// flight is the way between two cameras: out until both are in sight, then in.
type flight struct{ peak, out, in float64 }

func newFlight(t *timeline.Timeline, a, b Camera) flight {
	peak := max(a.Radius, b.Radius, 0.6*a.Centre(t).Distance(b.Centre(t)))
	return flight{peak, math.Log(peak) - math.Log(a.Radius), math.Log(peak) - math.Log(b.Radius)}
}

// FlightTime returns how many seconds a move between two cameras deserves.
func FlightTime(t *timeline.Timeline, a, b Camera) float64 {
	f := newFlight(t, a, b)
	return min(3, 0.45+0.14*(f.out+f.in))
}

// Blend returns the camera a fraction of the way from a to b. It zooms at an
// even rate, and pans only as fast as it is wide, so the nearer end stays in sight.
func Blend(t *timeline.Timeline, a, b Camera, fraction float64) Camera {
	if fraction >= 1 {
		return b
	}
	f, c := newFlight(t, a, b), b
	// A little room above the peak keeps a plain pan from dividing by zero.
	const cruise = 0.3
	travelled := fraction * (f.out + cruise + f.in)
	near, far := a, b
	var gone float64
	share := func(radius float64) float64 { return radius / ((2+cruise)*f.peak - a.Radius - b.Radius) }
	switch {
	case travelled <= f.out:
		c.Radius = a.Radius * math.Exp(travelled)
		gone = share(c.Radius - a.Radius)
	case travelled <= f.out+cruise:
		c.Radius = f.peak
		gone = share(f.peak*(1+travelled-f.out) - a.Radius)
	default:
		near, far = b, a
		c.Radius = b.Radius * math.Exp(f.out+cruise+f.in-travelled)
		gone = share(c.Radius - b.Radius)
	}
	c.Row, c.Offset = near.Row, slices.Clone(near.Offset)
	for axis := range c.Offset {
		c.Offset[axis] += gone * near.Centre(t).Toward(far.Centre(t), axis)
	}
	c.Yaw, c.Pitch = a.Yaw+fraction*math.Remainder(b.Yaw-a.Yaw, 360), a.Pitch+fraction*(b.Pitch-a.Pitch)
	return c
}
