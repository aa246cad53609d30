package engine

import (
	"fmt"
	"math"

	"wellspaced/engine/internal/cage"
	"wellspaced/engine/internal/corner"
)

// Solver names a way to find the far corner of a cell.
type Solver string

// The solvers.
const (
	Auto      Solver = "auto"      // Exact up to 3 dimensions, and up to 5 at a low τ; else Linear
	Ellipsoid Solver = "ellipsoid" // the paper's method, in any dimension
	Exact     Solver = "exact"     // clipping, up to 6 dimensions
	Linear    Solver = "lp"        // linear programs: a bounding box, tightened from 4 to 8 dimensions
)

const (
	// maxLowDim is the last dimension in which a cell has few enough corners to
	// list in every solve, and a cage can be round.
	maxLowDim   = 5
	maxExactDim = 6
	// provedAspect is the aspect above which the paper proves that refinement ends.
	provedAspect   = 4
	defaultEpsilon = 0.05
	// minEpsilon keeps the ellipsoid's stopping size far above rounding.
	minEpsilon = 1e-4
)

// Options controls a run. The zero value of each field selects its default.
type Options struct {
	// Tau is the largest aspect ratio allowed, above 2. Termination is proved
	// above 4. The default grows with the dimension.
	Tau    float64
	Solver Solver
	// Epsilon is the ellipsoid solver's relative error along one direction,
	// and Eta the widest gap between its directions, as a chord.
	Epsilon, Eta float64
	// Flat makes one well-spaced set with no hierarchy. Its size grows with
	// the logarithm of the spread.
	Flat bool
	// InputOrder inserts points as listed, each by a walk from the one before,
	// and implies Flat. It exists to show what the greedy order is for.
	InputOrder bool
	// Paper follows the paper's own rules, with only the repairs that the
	// promises need: the Ellipsoid solver, the 2R ball alone for the search and
	// the pruning, and a fresh solve of every neighbour of a new vertex.
	Paper bool
	// ColdStart makes the ellipsoid solver test each step of its binary search
	// from the whole ball, as the paper does. Paper implies it, and so do one
	// and two dimensions, where it is quick enough.
	ColdStart bool
	// Span refines within the subspace that [FindSubspace] finds, if any. Events and
	// the result still have the input's coordinates. The defaults follow its rank.
	Span bool
	// MaxVertices ends a run that grows past it with a [*BudgetError].
	MaxVertices int
	// MaxBytes ends a run with a [*MemoryError] before the process holds more. That
	// counts all of Go's memory, and so the events that an observer keeps. By
	// default there is no limit.
	MaxBytes int64

	// Events, if set, receives every event in order, in batches that belong to
	// the receiver. Run waits for the receiver, and closes the channel.
	Events chan<- []Event
	// ReuseBatches only lends each batch, until the receiver takes the next. That
	// is faster. A copy of an event, with its Offset, stays valid.
	ReuseBatches bool
	// Progress, if set, is called on Run's goroutine after each insertion.
	Progress func(inputs, vertices int)
}

// Settings are Options with the defaults filled in for one input.
type Settings struct {
	Dim          int
	Tau          float64
	Solver       Solver
	Epsilon, Eta float64
	Flat         bool
	InputOrder   bool
	MaxVertices  int
	// K is the sizing constant. A point within r/K of an input vertex starts a
	// new layer.
	K float64
	// Factor is the least ratio of a refined cell's true aspect to its bound.
	Factor           float64
	Paper, ColdStart bool
	Span             bool
	// Subspace is where the run is refined, and its promises hold. Without Span it is the whole space.
	Subspace Subspace
}

// Options returns the options that repeat a run with these settings.
func (s Settings) Options() Options {
	return Options{
		Tau: s.Tau, Solver: s.Solver, Epsilon: s.Epsilon, Eta: s.Eta,
		Flat: s.Flat, InputOrder: s.InputOrder, MaxVertices: s.MaxVertices,
		Paper: s.Paper, ColdStart: s.ColdStart, Span: s.Span,
	}
}

// Proved reports whether the paper's proof of termination covers these settings.
func (s Settings) Proved() bool { return s.Tau*s.Factor > provedAspect }

// Resolve validates the points and the options, and returns what Run would use.
func (o Options) Resolve(points Points) (Settings, error) {
	if err := points.Validate(); err != nil {
		return Settings{}, err
	}
	s := Settings{
		Dim: points.Dim, Solver: o.Solver, Flat: o.Flat || o.InputOrder, InputOrder: o.InputOrder,
		Paper: o.Paper, ColdStart: o.ColdStart, Span: o.Span,
	}
	if o.Span {
		s.Subspace = FindSubspace(points)
	}
	dim := s.within().Dim
	s.Tau = orDefault(o.Tau, defaultTau(dim))
	s.Epsilon = orDefault(o.Epsilon, defaultEpsilon)
	s.Eta = orDefault(o.Eta, defaultEta(dim))
	s.MaxVertices = orDefault(o.MaxVertices, defaultBudget(dim, points.Len()))
	if s.Solver == "" || s.Solver == Auto {
		s.Solver = fastSolver(dim, s.Tau)
		if s.Paper {
			s.Solver = Ellipsoid
		}
	}
	if o.MaxBytes < 0 {
		return Settings{}, &OptionError{"MaxBytes", float64(o.MaxBytes), "it must not be negative"}
	}
	if err := s.within().validate(); err != nil {
		return Settings{}, err
	}
	solver, err := s.within().newSolver(s.Solver)
	if err != nil {
		return Settings{}, err
	}
	if s.Paper && s.Solver != Ellipsoid {
		return Settings{}, fmt.Errorf("the solver cannot be %s: %w", s.Solver, ErrPaperSolver)
	}
	s.Factor = solver.Factor()
	s.K = sizingConstant(s.Tau*s.Factor, cageRadiusFactor(layerCage(dim)))
	return s, nil
}

func orDefault[T int | float64](value, fallback T) T {
	if value == 0 {
		return fallback
	}
	return value
}

func (s Settings) validate() error {
	switch {
	case !(s.Tau > 2) || math.IsInf(s.Tau, 0):
		return &OptionError{"tau", s.Tau, "it must be a finite number above 2"}
	case !(s.Epsilon >= minEpsilon && s.Epsilon < 1):
		return &OptionError{"epsilon", s.Epsilon, fmt.Sprintf("it must be at least %g and below 1", minEpsilon)}
	case !(s.Eta > 0 && s.Eta < math.Sqrt2):
		return &OptionError{"eta", s.Eta, "it must be above 0 and below √2"}
	case s.MaxVertices < 0 || s.MaxVertices > maxBudget:
		return &OptionError{"max-vertices", float64(s.MaxVertices), fmt.Sprintf("it must be from 1 to %d", maxBudget)}
	case s.Solver == Exact && s.Dim > maxExactDim:
		return &OptionError{"dimension", float64(s.Dim),
			fmt.Sprintf("the exact solver stops at %d; use auto, lp or ellipsoid", maxExactDim)}
	}
	return nil
}

// ErrUnknownSolver is wrapped by the error for a Solver that is none of the four.
var ErrUnknownSolver = fmt.Errorf("the solvers are %s, %s, %s and %s", Auto, Ellipsoid, Exact, Linear)

// ErrPaperSolver is wrapped by the error for Paper together with another solver.
var ErrPaperSolver = fmt.Errorf("the paper's rules use the %s solver", Ellipsoid)

func (s Settings) newSolver(name Solver) (corner.Solver, error) {
	switch name {
	case Exact:
		return corner.NewExact(s.Dim), nil
	case Linear:
		return linearSolver(s.Dim), nil
	case Ellipsoid:
		directions, err := s.searchDirections()
		return s.newEllipsoid(directions), err
	}
	return nil, fmt.Errorf("no solver is called %q: %w", name, ErrUnknownSolver)
}

func (s Settings) newEllipsoid(directions cage.Cage) *corner.Ellipsoid {
	return corner.NewEllipsoid(directions, s.Epsilon, !s.ColdStart && !s.Paper && s.Dim > 2)
}

func (s Settings) searchDirections() (cage.Cage, error) {
	directions, err := cage.New(s.Dim, s.Eta)
	if err != nil {
		return directions, &OptionError{"eta", s.Eta, err.Error()}
	}
	return directions, nil
}

func linearSolver(dim int) corner.Solver {
	switch {
	case dim < corner.MinLazyDim || dim > corner.MaxLazyDim:
		return corner.NewLinear(dim)
	case dim <= maxLowDim:
		return corner.NewLazy(dim, corner.NewExact(dim))
	}
	return corner.NewLazy(dim, corner.NewLinear(dim))
}

// fastSolver keeps to Exact at a τ so low that Linear's shortfall would matter.
func fastSolver(dim int, tau float64) Solver {
	if dim < corner.MinLazyDim || (dim <= maxLowDim && tau*corner.LazyFactor <= provedAspect) {
		return Exact
	}
	return Linear
}
