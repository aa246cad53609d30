package engine

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"wellspaced/engine/internal/span"
	"wellspaced/engine/internal/vec"
)

// MaxThickness is the farthest that a point may be from its [Subspace], as a
// fraction of the set's width. It admits points that were rounded to float32.
const MaxThickness = span.MaxThickness

// Subspace is a line, a plane or the like: an origin plus the combinations of
// some perpendicular unit vectors. The zero value stands for the whole space.
type Subspace struct {
	dim int
	// packed holds the origin and then the basis, as a string so that Settings stay comparable.
	packed string
}

// NewSubspace returns the subspace through origin along the rows of basis.
func NewSubspace(origin []float64, basis Points) (Subspace, error) {
	// The basis is written to full precision, and orthogonalised twice.
	const maxSkew = 1e-12
	all := Points{len(origin), slices.Concat(origin, basis.Coords)}
	if all.Validate() != nil || basis.Dim != all.Dim || basis.Len() == 0 || basis.Len() >= all.Dim {
		return Subspace{}, errors.New(
			"a subspace needs a finite origin, and fewer basis vectors than it has coordinates")
	}
	for i := range basis.Len() {
		for j := range i + 1 {
			skew := vec.Dot(basis.At(i), basis.At(j))
			if i == j {
				skew--
			}
			if math.Abs(skew) > maxSkew {
				return Subspace{}, errors.New("a subspace's basis vectors must be perpendicular, and of length 1")
			}
		}
	}
	return pack(span.Frame{Origin: origin, Basis: basis.Coords}), nil
}

// FindSubspace returns the smallest subspace that holds the valid points to within
// MaxThickness, and in which no two of them are much nearer than they really are.
// It returns the zero value if that is the whole space, or there is only one point.
func FindSubspace(points Points) Subspace {
	if frame, found := span.Find(points.Dim, points.Coords); found {
		return pack(frame)
	}
	return Subspace{}
}

func pack(frame span.Frame) Subspace {
	packed, _ := binary.Append(nil, binary.LittleEndian, slices.Concat(frame.Origin, frame.Basis)) // numbers always fit
	return Subspace{len(frame.Origin), string(packed)}
}

func (s Subspace) frame() span.Frame {
	numbers := make([]float64, len(s.packed)/8)
	_, _ = binary.Decode([]byte(s.packed), binary.LittleEndian, numbers) // pack wrote them
	return span.Frame{Origin: numbers[:s.dim:s.dim], Basis: numbers[s.dim:]}
}

// Rank returns the subspace's own dimension, or 0 for the zero value.
func (s Subspace) Rank() int { return s.Basis().Len() }

// Origin returns a point of the subspace.
func (s Subspace) Origin() []float64 { return s.frame().Origin }

// Basis returns its unit vectors.
func (s Subspace) Basis() Points { return Points{s.dim, s.frame().Basis} }

// Coordinates returns where points lie along the basis, from the origin. A run
// with [Options].Span keeps its promises for exactly these numbers.
func (s Subspace) Coordinates(points Points) Points {
	if s == (Subspace{}) {
		return points
	}
	return Points{s.Rank(), s.frame().Coordinates(points.Coords)}
}

// within returns the settings as the refiner sees them, inside the subspace.
func (s Settings) within() Settings {
	if rank := s.Subspace.Rank(); rank > 0 {
		s.Dim = rank
	}
	return s
}

// liftResult rewrites a result within the subspace in the coordinates of the input.
func liftResult(result *Result, settings Settings, input Points, budget byteBudget) {
	if settings.Subspace == (Subspace{}) {
		return
	}
	result.Settings, result.Input = settings, input
	size := input.Dim * (result.Stats.Steiner + result.Stats.Cage)
	budget.claim(bytesOf[float64](size))
	frame, offsets := settings.Subspace.frame(), make([]float64, size)
	for id, v := range result.Vertices {
		if v.Offset != nil {
			result.Vertices[id].Offset = frame.Lift(offsets[:input.Dim:input.Dim], v.Offset)
			offsets = offsets[input.Dim:]
		}
	}
}
