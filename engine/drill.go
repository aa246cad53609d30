package engine

import (
	"wellspaced/engine/internal/corner"
	"wellspaced/engine/internal/vec"
)

// Outcome says how an iteration of the ellipsoid method ended.
type Outcome uint8

// The outcomes of an iteration.
const (
	Cut      = Outcome(corner.Cut)      // the centre breaks a constraint: keep the other half
	Found    = Outcome(corner.Found)    // the centre is in the cell and past the target
	Excluded = Outcome(corner.Excluded) // the whole ellipsoid breaks one constraint
	TooSmall = Outcome(corner.TooSmall) // the ellipsoid is too small to hold a worthwhile point
)

// Iteration is one ellipsoid of a solve, in the frame of the cell's site. Its
// slices are reused by the next.
type Iteration struct {
	Direction         int       // a row of Drill.Directions
	Low, Target, High float64   // the binary search along that direction
	Centre, Axes      []float64 // the ellipsoid is Centre + Axes·u for |u| ≤ 1, by rows
	LogVolume         float64   // relative to the starting ball
	Outcome           Outcome
	Neighbour         int       // the bisector that the centre breaks, or -1 for the target
	Normal            []float64 // the unit normal of that constraint
}

// Drill is the answer of the ellipsoid solver for one cell.
type Drill struct {
	Directions Points
	Corner     []float64 // nil if the solve was stopped
	Bound      float64   // on the outradius
	Factor     float64   // the corner is at least this fraction of the outradius away
}

// maxDrillRadius is beyond any run's horizon, and its square does not overflow.
const maxDrillRadius = 1e12 * MaxCoordinate

// Drill runs the ellipsoid solver on the cell of a site at the origin, from a
// ball of the given radius, and shows watch each iteration until it returns
// false. Given the graph neighbours and the Distance of a [CornerSolved] event,
// it repeats that solve of an [Ellipsoid] run: bit for bit, or under
// [Options].Span to within rounding.
//
// Unless it makes a cold start (see [Options].ColdStart), each step of a binary
// search goes on from the ellipsoid that ended the step before.
func (s Settings) Drill(neighbours Points, radius float64, watch func(Iteration) bool) (Drill, error) {
	if err := neighbours.Validate(); err != nil {
		return Drill{}, err
	}
	if s.Subspace != (Subspace{}) {
		return s.drillInSubspace(neighbours, radius, watch)
	}
	s.Dim = neighbours.Dim
	if err := s.validate(); err != nil {
		return Drill{}, err
	}
	directions, err := s.searchDirections()
	if err != nil {
		return Drill{}, err
	}
	cell := corner.Cell{Dim: s.Dim, Limit: radius}
	for i := range neighbours.Len() {
		cell.Add(neighbours.At(i), vec.Dot(neighbours.At(i), neighbours.At(i)))
	}
	if inradius := cell.Inradius(); !(inradius > 0 && radius >= inradius && radius < maxDrillRadius) {
		const reason = "it must be finite, and reach a bisector that is off the site"
		return Drill{}, &OptionError{"the starting radius", radius, reason}
	}
	solver := s.newEllipsoid(directions)
	complete := true
	solver.Watch = func(i corner.Iteration) bool {
		complete = watch(Iteration{
			Direction: i.Direction, Low: i.Low, Target: i.Target, High: i.High,
			Centre: i.Centre, Axes: i.Axes, LogVolume: i.LogVolume,
			Outcome: Outcome(i.Outcome), Neighbour: i.Neighbour, Normal: i.Normal,
		})
		return complete
	}
	drill := Drill{Directions: Points{s.Dim, directions.Directions}, Factor: solver.Factor()}
	far := make([]float64, s.Dim)
	bound := solver.Solve(&cell, far)
	if complete {
		drill.Corner, drill.Bound = far, bound
	}
	return drill, nil
}

// drillInSubspace takes and shows the coordinates of the whole space, in which
// the ellipsoids are flat.
func (s Settings) drillInSubspace(neighbours Points, radius float64, watch func(Iteration) bool) (Drill, error) {
	frame := s.Subspace.frame()
	dim, rank := frame.Dim(), frame.Rank()
	if neighbours.Dim != dim {
		return Drill{}, &OptionError{"dimension", float64(neighbours.Dim), "it must be that of the run's input"}
	}
	clear(frame.Origin) // the neighbours are seen from the site
	s.Subspace = Subspace{}
	centre, normal := make([]float64, dim), make([]float64, dim)
	axes := make([]float64, dim*dim)
	drill, err := s.Drill(Points{rank, frame.Coordinates(neighbours.Coords)}, radius, func(i Iteration) bool {
		clear(axes)
		for k := range rank {
			for row, x := range frame.Basis[k*dim:][:dim] {
				vec.AddScaled(axes[row*dim:][:rank], x, i.Axes[k*rank:])
			}
		}
		i.Centre, i.Normal = frame.Lift(centre, i.Centre), frame.Lift(normal, i.Normal)
		i.Axes = axes
		return watch(i)
	})
	directions := Points{dim, make([]float64, drill.Directions.Len()*dim)}
	for i := range directions.Len() {
		frame.Lift(directions.At(i), drill.Directions.At(i))
	}
	drill.Directions = directions
	if drill.Corner != nil {
		drill.Corner = frame.Lift(centre, drill.Corner)
	}
	return drill, err
}
