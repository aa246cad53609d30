package exact

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// maxRows is the order of the largest determinant, that of the in-sphere test in 3D.
const maxRows = 4

// matrix holds the vectors from an origin to some points as whole multiples of 2^exponent.
// After each vector's dim entries comes its squared length.
type matrix struct {
	entries      [maxRows][maxRows]big.Int
	dim          int
	exponent     int
	minors       [1 << maxRows]big.Int // by the set of their columns
	origin, term big.Int
}

var matrices = sync.Pool{New: func() any { return new(matrix) }}

// split writes x as an odd number times a power of two.
func split(x float64) (odd int64, exponent int) {
	if x == 0 {
		return 0, math.MaxInt16
	}
	fraction, exponent := math.Frexp(x)
	whole := int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(whole))
	return whole >> zeros, exponent - 53 + zeros
}

// newMatrix takes its dimension from the origin. The caller puts the matrix back in the pool.
func newMatrix(origin []float64, points [][]float64) *matrix {
	m, _ := matrices.Get().(*matrix) // the pool holds nothing else
	m.dim, m.exponent = len(origin), math.MaxInt16
	for axis, x := range origin {
		m.admit(x)
		for _, point := range points {
			m.admit(point[axis])
		}
	}
	for axis, x := range origin {
		m.set(&m.origin, x)
		for i, point := range points {
			entry := &m.entries[i][axis]
			entry.Sub(m.set(entry, point[axis]), &m.origin)
		}
	}
	return m
}

func (m *matrix) admit(x float64) {
	_, exponent := split(x)
	m.exponent = min(m.exponent, exponent)
}

func (m *matrix) set(entry *big.Int, x float64) *big.Int {
	odd, exponent := split(x)
	return entry.Lsh(entry.SetInt64(odd), uint(exponent-m.exponent))
}

func (m *matrix) lift(rows int) {
	for i := range rows {
		sum := m.entries[i][m.dim].SetInt64(0)
		for axis := range m.dim {
			sum.Add(sum, m.term.Mul(&m.entries[i][axis], &m.entries[i][axis]))
		}
	}
}

// expand finds the determinant of each set of columns, with as many rows from the top, up to a number of rows.
func (m *matrix) expand(rows, columns int) {
	m.minors[0].SetInt64(1)
	for set := uint(1); set < 1<<columns; set++ {
		row := bits.OnesCount(set) - 1
		if row >= rows {
			continue
		}
		sum := m.minors[set].SetInt64(0)
		for rest := set; rest != 0; rest &= rest - 1 {
			column := bits.TrailingZeros(rest)
			m.term.Mul(&m.entries[row][column], &m.minors[set&^(1<<column)])
			if bits.OnesCount(rest)%2 == 1 {
				sum.Add(sum, &m.term)
			} else {
				sum.Sub(sum, &m.term)
			}
		}
	}
}

// determinant takes in the squared lengths if there is a row more than there are axes.
func (m *matrix) determinant(rows int) *big.Int {
	if rows > m.dim {
		m.lift(rows)
	}
	m.expand(rows, rows)
	return &m.minors[1<<rows-1]
}

func exactSign(origin []float64, points ...[]float64) int {
	m := newMatrix(origin, points)
	defer matrices.Put(m)
	return m.determinant(len(points)).Sign()
}

// quotient rounds a/b times 2^exponent.
func quotient(a, b *big.Int, exponent int) float64 {
	var x, y big.Float
	x.SetPrec(64).SetInt(a)
	y.SetPrec(64).SetInt(b)
	rounded, _ := x.SetMantExp(x.Quo(&x, &y), exponent).Float64()
	return rounded
}

// Determinant returns the determinant whose sign is Orient, with lengths in units of 2^unit.
// Like the other measures here it is right to the last digit or so, however thin the simplex.
func Determinant(unit int, simplex ...[]float64) float64 {
	m := newMatrix(simplex[0], simplex[1:])
	defer matrices.Put(m)
	return quotient(m.determinant(m.dim), big.NewInt(1), m.dim*(m.exponent-unit))
}

// Circumcentre returns the centre of the sphere through a simplex that is not flat, relative to its first point.
func Circumcentre(simplex ...[]float64) []float64 {
	m := newMatrix(simplex[0], simplex[1:])
	defer matrices.Put(m)
	m.lift(m.dim)
	m.expand(m.dim, m.dim+1)
	axes := 1<<m.dim - 1
	centre := make([]float64, m.dim)
	for axis := range centre {
		// Cramer's rule. The squared lengths stand last, and not in the place of the axis that they replace.
		centre[axis] = quotient(&m.minors[axes&^(1<<axis)|1<<m.dim], &m.minors[axes], m.exponent-1)
		if (m.dim-1-axis)%2 == 1 {
			centre[axis] = 0 - centre[axis]
		}
	}
	return centre
}

// Power returns r² - d², for the radius r of the sphere through a simplex that is not flat,
// and the distance d from its centre to a point.
func Power(point []float64, simplex ...[]float64) float64 {
	edges := newMatrix(simplex[0], simplex[1:])
	defer matrices.Put(edges)
	lifted := newMatrix(point, simplex)
	defer matrices.Put(lifted)
	dim := edges.dim
	power := quotient(lifted.determinant(dim+1), edges.determinant(dim), (dim+2)*lifted.exponent-dim*edges.exponent)
	if dim == 3 {
		return -power
	}
	return power
}
