package timeline

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"wellspaced/engine"
)

// Spread is how far some points extend. It is all that a camera needs to frame them.
type Spread struct {
	Centre   []float64 // measured from the first point
	Widest   float64   // the farthest that any lies from it along an axis
	Farthest float64   // and in any direction
}

// SpreadOf measures points from the middle of their box.
func SpreadOf(points engine.Points) Spread {
	low, high := make([]float64, points.Dim), make([]float64, points.Dim)
	for point := range slices.Chunk(points.Coords, points.Dim) {
		for axis, x := range point {
			low[axis], high[axis] = min(low[axis], x-points.Coords[axis]), max(high[axis], x-points.Coords[axis])
		}
	}
	for axis := range low {
		low[axis] = (low[axis] + high[axis]) / 2
	}
	return spreadAround(points, low, nil)
}

// spreadAround counts only the directions of the first three components, if it is given any.
func spreadAround(points engine.Points, centre []float64, components *mat.Dense) Spread {
	s, from := Spread{Centre: centre}, Place{Base: points.At(0), Offset: centre}
	for point := range slices.Chunk(points.Coords, points.Dim) {
		var along [3]float64
		for axis := range point {
			x := from.Toward(Place{Base: point}, axis)
			s.Widest = max(s.Widest, math.Abs(x))
			for i := 0; i < len(along) && components != nil; i++ {
				along[i] += float64(x * components.At(axis, i))
			}
		}
		if components == nil {
			s.Farthest = max(s.Farthest, from.Distance(Place{Base: point}))
		} else {
			s.Farthest = max(s.Farthest, math.Hypot(along[0], math.Hypot(along[1], along[2])))
		}
	}
	return s
}

// Shape is the input as a whole.
type Shape struct {
	// Above three dimensions the Spread is about the mean, and is that of the default slice.
	Spread
	// Components are the principal ones, as columns, each with its largest entry positive. One point has none.
	Components *mat.Dense
}

// Shape measures the input the first time that it is asked for.
func (t *Timeline) Shape() Shape { return t.shape() }

func shapeOf(points engine.Points) Shape {
	components := principalComponents(points)
	if points.Dim <= 3 {
		return Shape{SpreadOf(points), components}
	}
	mean := make([]float64, points.Dim)
	for i, x := range points.Coords {
		mean[i%points.Dim] += (x - points.Coords[i%points.Dim]) / float64(points.Len())
	}
	return Shape{spreadAround(points, mean, components), components}
}

func principalComponents(points engine.Points) *mat.Dense {
	dim, stride := points.Dim, 1+points.Len()/20_000
	var sample []float64
	largest := engine.MinSeparation
	for row := 0; row < points.Len(); row += stride {
		for k, x := range points.At(row) {
			sample = append(sample, x-points.Coords[k])
			largest = max(largest, math.Abs(x-points.Coords[k]))
		}
	}
	data := mat.NewDense(len(sample)/dim, dim, sample)
	data.Scale(1/largest, data)
	var covariance mat.SymDense
	var eigen mat.EigenSym
	stat.CovarianceMatrix(&covariance, data, nil)
	if len(sample) == dim || !eigen.Factorize(&covariance, true) {
		return nil
	}
	var rising mat.Dense
	eigen.VectorsTo(&rising)
	components := mat.NewDense(dim, dim, nil)
	for i := range dim {
		column := mat.Col(nil, dim-1-i, &rising)
		sign := math.Copysign(1, slices.Max(column)+slices.Min(column))
		for k, x := range column {
			components.Set(k, i, sign*x)
		}
	}
	return components
}
