package exact

import "slices"

// Signs are the answers to one test: the true one, and those of arithmetic with no guard.
// Arithmetic that overflows answers 0.
type Signs struct {
	Exact int `json:"exact"`
	// Float64 and Float32 expand the determinant of the differences between the points.
	Float64 int `json:"float64"`
	Float32 int `json:"float32"`
	// Lifted, for an in-sphere test, first rounds each point's squared distance from the origin to float64,
	// as a mesher does that takes a convex hull one dimension up.
	Lifted *int `json:"lifted,omitempty"`
}

// OrientSigns returns the answers to Orient.
func OrientSigns(simplex ...[]float64) Signs {
	return Signs{
		Exact:   Orient(simplex...),
		Float64: plainSign(differences[float64](simplex[0], simplex[1:])),
		Float32: plainSign(differences[float32](simplex[0], simplex[1:])),
	}
}

// InSphereSigns returns the answers to InSphere.
func InSphereSigns(point []float64, simplex ...[]float64) Signs {
	orientation := Orient(simplex...)
	inside := orientation
	if len(point) == 3 {
		inside = -inside
	}
	fromOrigin := differences[float64](point, simplex)
	for i, row := range fromOrigin {
		fromOrigin[i] = append(row, squared(simplex[i])-squared(point))
	}
	return Signs{
		Exact:   InSphere(point, orientation, simplex...),
		Float64: inside * plainSign(withSquares(differences[float64](point, simplex))),
		Float32: inside * plainSign(withSquares(differences[float32](point, simplex))),
		Lifted:  new(inside * plainSign(fromOrigin)),
	}
}

type float interface{ float32 | float64 }

func differences[F float](origin []float64, points [][]float64) [][]F {
	rows := make([][]F, len(points))
	for i, point := range points {
		for axis, x := range origin {
			rows[i] = append(rows[i], F(point[axis])-F(x))
		}
	}
	return rows
}

// Products are converted, here and below, so that no processor fuses them with an addition.
func squared[F float](row []F) (sum F) {
	for _, x := range row {
		sum += F(x * x) //nolint:unconvert // it rounds the product
	}
	return sum
}

func withSquares[F float](rows [][]F) [][]F {
	for i, row := range rows {
		rows[i] = append(row, squared(row))
	}
	return rows
}

// plainDeterminant expands along the last column.
func plainDeterminant[F float](rows [][]F) (sum F) {
	last := len(rows) - 1
	if last == 0 {
		return rows[0][0]
	}
	for i, row := range rows {
		//nolint:unconvert // it rounds the product
		term := F(row[last] * plainDeterminant(slices.Concat(rows[:i], rows[i+1:])))
		if (last-i)%2 == 1 {
			term = -term
		}
		sum += term
	}
	return sum
}

func plainSign[F float](rows [][]F) int {
	switch value := plainDeterminant(rows); {
	case value > 0:
		return 1
	case value < 0:
		return -1
	}
	return 0
}
