package source

import (
	"cmp"
	"errors"
	"fmt"

	"wellspaced/engine"
)

// Override lays the options that a user gave over the source's own.
func (s *Source) Override(o engine.Options) error {
	own := s.Options
	merged := engine.Options{
		Tau: cmp.Or(o.Tau, own.Tau), Solver: cmp.Or(o.Solver, own.Solver), Epsilon: cmp.Or(o.Epsilon, own.Epsilon),
		Eta: cmp.Or(o.Eta, own.Eta), Flat: o.Flat || own.Flat, InputOrder: o.InputOrder || own.InputOrder,
		MaxVertices: cmp.Or(o.MaxVertices, own.MaxVertices),
	}
	settings, err := merged.Resolve(s.Points)
	if err != nil {
		return err
	}
	if before, _ := own.Resolve(s.Points); before != settings && s.Trace != nil {
		s.Notes = append(s.Notes, "the options differ from the trace's, so its points are refined again")
		s.Close()
	}
	s.Options = merged
	return nil
}

// Advise adds to an error from the engine what the user can do about it.
func Advise(err error) error {
	if budget, ok := errors.AsType[*engine.BudgetError](err); ok {
		return fmt.Errorf("%w; try a larger τ (--tau %g), --standardize if the columns are in unlike units, or a larger --max-vertices",
			err, 2*budget.Tau)
	}
	return err
}
