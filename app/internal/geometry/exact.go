package geometry

import (
	"math"
	"math/big"
)

const (
	// exactBits is more than any number here can need: a sum of products of at most
	// five factors, each of which spans under 2,200 bits. Unused bits cost nothing.
	exactBits = 1 << 14

	// relativeDoubt times the sum of the sizes of a determinant's terms bounds its
	// error in float64. No term is rounded more than 16 times, by 2⁻⁵³ each, and the
	// other factor of two covers the errors of errors.
	relativeDoubt = 0x1p-48

	// underflowDoubt bounds what underflow adds, where the factors are at most 1:
	// under a hundred products lose 2⁻¹⁰⁷⁴ each. It is kept well clear of the
	// subnormal numbers, which are slow.
	underflowDoubt = 0x1p-900
)

// arithmetic does not round. Its numbers are lent until release, which saves allocating them.
type arithmetic struct {
	numbers []*big.Float
	lent    int
}

func (a *arithmetic) borrow() *big.Float {
	if a.lent == len(a.numbers) {
		a.numbers = append(a.numbers, new(big.Float).SetPrec(exactBits))
	}
	a.lent++
	return a.numbers[a.lent-1]
}

// release takes back the numbers made since lent had this value.
func (a *arithmetic) release(lent int) { a.lent = lent }

func (a *arithmetic) of(x float64) *big.Float        { return a.borrow().SetFloat64(x) }
func (a *arithmetic) add(x, y *big.Float) *big.Float { return a.borrow().Add(x, y) }
func (a *arithmetic) sub(x, y *big.Float) *big.Float { return a.borrow().Sub(x, y) }
func (a *arithmetic) mul(x, y *big.Float) *big.Float { return a.borrow().Mul(x, y) }

type exactVector [3]*big.Float

func (a *arithmetic) vector(p point) exactVector {
	return exactVector{a.of(p[0]), a.of(p[1]), a.of(p[2])}
}

func (a *arithmetic) difference(u, v exactVector) exactVector {
	return exactVector{a.sub(u[0], v[0]), a.sub(u[1], v[1]), a.sub(u[2], v[2])}
}

func (a *arithmetic) dot(u, v exactVector) *big.Float {
	return a.add(a.add(a.mul(u[0], v[0]), a.mul(u[1], v[1])), a.mul(u[2], v[2]))
}

func (a *arithmetic) cross(u, v exactVector) (product exactVector) {
	for k := range product {
		i, j := (k+1)%3, (k+2)%3
		product[k] = a.sub(a.mul(u[i], v[j]), a.mul(u[j], v[i]))
	}
	return product
}

// unitScale returns the power of two that brings a size to between ½ and 1. To
// multiply by it rounds nothing, and keeps products from overflowing.
func unitScale(size float64) float64 {
	_, exponent := math.Frexp(size)
	return math.Ldexp(1, -exponent)
}

// turn is positive if p, q and r go anticlockwise in the plane, and 0 if they are on a line.
func (a *arithmetic) turn(p, q, r point) float64 {
	left, right := (q[0]-p[0])*(r[1]-p[1]), (q[1]-p[1])*(r[0]-p[0])
	if math.Abs(left-right) > relativeDoubt*(math.Abs(left)+math.Abs(right))+underflowDoubt {
		return left - right
	}
	defer a.release(a.lent)
	from := a.vector(p)
	normal := a.cross(a.difference(a.vector(q), from), a.difference(a.vector(r), from))
	return float64(normal[2].Sign())
}

// inCircle reports whether p is strictly inside the circle of an anticlockwise triangle in the plane.
func (a *arithmetic) inCircle(triangle [3]point, p point) bool {
	var x, y [3]float64
	size := 0.0
	for i, corner := range triangle {
		if corner == p {
			return false
		}
		x[i], y[i] = corner[0]-p[0], corner[1]-p[1]
		size = max(size, math.Abs(x[i]), math.Abs(y[i]))
	}
	scale := unitScale(size)
	for i := range triangle {
		x[i], y[i] = x[i]*scale, y[i]*scale
	}
	var determinant, terms float64
	for k := range triangle {
		i, j := (k+1)%3, (k+2)%3
		lift := x[k]*x[k] + y[k]*y[k]
		determinant += lift * (x[i]*y[j] - x[j]*y[i])
		terms += lift * (math.Abs(x[i]*y[j]) + math.Abs(x[j]*y[i]))
	}
	if math.Abs(determinant) > relativeDoubt*terms+underflowDoubt {
		return determinant > 0
	}

	defer a.release(a.lent)
	var lifted [3]exactVector
	from := a.vector(p)
	for i, corner := range triangle {
		lifted[i] = a.difference(a.vector(corner), from)
		lifted[i][2] = a.dot(lifted[i], lifted[i])
	}
	return a.dot(lifted[0], a.cross(lifted[1], lifted[2])).Sign() > 0
}
