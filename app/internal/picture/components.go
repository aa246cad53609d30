package picture

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"wellspaced/engine"
)

// principalComponents returns them as columns, each with its largest entry positive.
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
