// Package exact gives the true sign of the tests that a mesher makes, for any finite float64 points.
// Rounded arithmetic answers when its error bound allows, and integers of any length answer the rest.
//
// A simplex is three points in 2D, or four in 3D.
package exact

import "math"

// No term of a determinant here passes through more than 17 roundings of 2^-53 each, so the sum is off
// by less than this share of the sum of the terms' sizes. A fused multiply-add only rounds less.
const roundingShare = 32.0 / (1 << 53)

// underflow exceeds what all the products too small for float64 can lose, before later factors scale it.
const underflow = 1e-300

// certain returns the sign of a rounded sum, or 0 if its error could have changed that. An overflow gives 0.
func certain(sum, sizes, laterFactors float64) int {
	bound := roundingShare*sizes + underflow*(1+laterFactors)
	switch {
	case sum > bound:
		return 1
	case sum < -bound:
		return -1
	}
	return 0
}

// cross returns a 2×2 determinant, and the sum of the sizes of its terms.
func cross(ax, ay, bx, by float64) (value, sizes float64) {
	return ax*by - ay*bx, math.Abs(ax*by) + math.Abs(ay*bx)
}

type vector struct{ x, y, z float64 }

func between(from, to []float64) vector {
	return vector{to[0] - from[0], to[1] - from[1], to[2] - from[2]}
}

func (v vector) squared() float64 { return v.x*v.x + v.y*v.y + v.z*v.z }

// triple returns a 3×3 determinant, and the sum of the sizes of its terms.
func triple(a, b, c vector) (value, sizes float64) {
	bc, bcSizes := cross(b.x, b.y, c.x, c.y)
	ca, caSizes := cross(c.x, c.y, a.x, a.y)
	ab, abSizes := cross(a.x, a.y, b.x, b.y)
	return a.z*bc + b.z*ca + c.z*ab, math.Abs(a.z)*bcSizes + math.Abs(b.z)*caSizes + math.Abs(c.z)*abSizes
}

// Turn is 1 if a, b and c turn anticlockwise in their first two coordinates, -1 if clockwise, and 0 on a line.
func Turn(a, b, c []float64) int {
	value, sizes := cross(b[0]-a[0], b[1]-a[1], c[0]-a[0], c[1]-a[1])
	if sign := certain(value, sizes, 0); sign != 0 {
		return sign
	}
	if (a[0] == b[0] || a[1] == c[1]) && (a[1] == b[1] || a[0] == c[0]) {
		return 0
	}
	return exactSign(a[:2], b, c)
}

// Orient is the sign of the determinant of the edges from a simplex's first point: 0 if it is flat.
func Orient(simplex ...[]float64) int {
	a, b, c := simplex[0], simplex[1], simplex[2]
	if len(simplex) == 3 {
		return Turn(a, b, c)
	}
	d := simplex[3]
	u := between(a, b)
	v := between(a, c)
	w := between(a, d)
	value, sizes := triple(u, v, w)
	if sign := certain(value, sizes, math.Abs(u.z)+math.Abs(v.z)+math.Abs(w.z)); sign != 0 {
		return sign
	}
	for axis := range 3 {
		if a[axis] == b[axis] && a[axis] == c[axis] && a[axis] == d[axis] {
			return 0
		}
	}
	return exactSign(a, b, c, d)
}

// InSphere is 1 if a point is strictly inside the sphere through a simplex, -1 if outside, and 0 on it.
// It is given the simplex's Orient, which a caller has at hand.
func InSphere(point []float64, orientation int, simplex ...[]float64) int {
	var sign int
	if len(simplex) == 3 {
		sign = liftedSign2(point, simplex)
	} else {
		sign = liftedSign3(point, simplex)
		orientation = -orientation
	}
	if sign == 0 {
		sign = exactSign(point, simplex...)
	}
	return sign * orientation
}

func liftedSign2(point []float64, simplex [][]float64) int {
	var rows [3]vector
	for i := range rows {
		x, y := simplex[i][0]-point[0], simplex[i][1]-point[1]
		rows[i] = vector{x, y, x*x + y*y}
	}
	value, sizes := triple(rows[0], rows[1], rows[2])
	return certain(value, sizes, rows[0].z+rows[1].z+rows[2].z)
}

func liftedSign3(point []float64, simplex [][]float64) int {
	var rows [4]vector
	for i := range rows {
		rows[i] = between(point, simplex[i])
	}
	var value, sizes, lifts float64
	for i, sign := range [4]float64{-1, 1, -1, 1} {
		minor, minorSizes := triple(rows[(i+1)%4], rows[(i+2)%4], rows[(i+3)%4])
		lift := rows[i].squared()
		value += sign * lift * minor
		sizes += lift * minorSizes
		lifts += lift
	}
	return certain(value, sizes, lifts*lifts)
}
