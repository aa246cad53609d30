package diagnose

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// The gap between 1 and the next number.
const (
	doubleEpsilon = 0x1p-52
	singleEpsilon = 0x1p-23
)

func toSingle(points engine.Points) engine.Points {
	points.Coords = slices.Clone(points.Coords)
	for i, x := range points.Coords {
		points.Coords[i] = float64(float32(max(-math.MaxFloat32, min(x, math.MaxFloat32))))
	}
	return points
}

// arithmetic returns the name and the epsilon of the mesher's numbers.
func (s *survey) arithmetic() (name string, epsilon float64) {
	if s.Single {
		return "float32", singleEpsilon
	}
	return "float64", doubleEpsilon
}

// ulp is the spacing of float64 at the largest coordinate of some rows.
func (s *survey) ulp(rows ...int32) float64 {
	largest := s.largest(rows...)
	return largest - math.Nextafter(largest, 0)
}

// isSingle reports whether the points are float32, in the file or in the mesher.
func (s *survey) isSingle() bool { return s.Single || s.Input.Precision.Float32 }

// rounding bounds how far the input's own precision, or the mesher's, has moved a row.
func (s *survey) rounding(row int32) float64 {
	precision := s.Input.Precision
	precision.Float32 = s.isSingle()
	return precision.Rounding(s.largest(row)) * math.Sqrt(float64(s.points.Dim))
}

// roundedTo names the input's precision, as the end of "but for rounding".
func (s *survey) roundedTo() string {
	precision := s.Input.Precision
	x := s.largest(s.distinct[0], s.distinct[len(s.distinct)/2], s.distinct[len(s.distinct)-1])
	switch step := 2 * precision.Rounding(x); {
	case s.isSingle() && step <= x*singleEpsilon:
		return " to float32"
	case precision.Decimals > 0 && step <= math.Pow10(-precision.Decimals):
		return fmt.Sprintf(" to %d %s", precision.Decimals, plural(float64(precision.Decimals), "decimal", "decimals"))
	case precision.Digits > 0:
		return fmt.Sprintf(" to %d digits", precision.Digits)
	}
	return ""
}

// falseAlarm is the chance at which a coincidence is reported as a pattern.
const falseAlarm = 1e-3

// isBeyondChance reports whether random points would seldom give so many coincidences, when they give some
// number on average. It takes Chernoff's bound on the tail of a Poisson count.
func isBeyondChance(count int, expected float64) bool {
	n := float64(count)
	return n > expected && n-expected+n*math.Log(expected/n) < math.Log(falseAlarm)
}
