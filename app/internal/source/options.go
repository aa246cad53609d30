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
	merged := overlay(o, own)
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

// overlay returns own, changed by whatever is given.
func overlay(given, own engine.Options) engine.Options {
	// The paper's rules name a solver, so either choice replaces the other.
	if given.Paper {
		own.Solver = ""
	}
	if given.Solver == engine.Exact || given.Solver == engine.Linear {
		own.Paper = false
	}
	return engine.Options{
		Tau:         cmp.Or(given.Tau, own.Tau),
		Solver:      cmp.Or(given.Solver, own.Solver),
		Epsilon:     cmp.Or(given.Epsilon, own.Epsilon),
		Eta:         cmp.Or(given.Eta, own.Eta),
		Flat:        given.Flat || own.Flat,
		InputOrder:  given.InputOrder || own.InputOrder,
		Paper:       given.Paper || own.Paper,
		ColdStart:   given.ColdStart || own.ColdStart,
		MaxVertices: cmp.Or(given.MaxVertices, own.MaxVertices),
	}
}

// Advise adds to an error from the engine what the user can do about it.
func Advise(err error) error {
	if budget, ok := errors.AsType[*engine.BudgetError](err); ok {
		return fmt.Errorf("%w; try a larger τ (--tau %g), --standardize if the columns are in unlike units, "+
			"or a larger --max-vertices", err, 2*budget.Tau)
	}
	return err
}
