package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wellspaced/app/internal/memory"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// memoryBudget is claimed as the process starts, so that it governs the reading of files too.
var memoryBudget = memory.Claim()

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
	if note := s.subspaceNote(settings); note != "" && !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
	return nil
}

// subspaceNote offers --span for a file of points that lie in a subspace, and says where it cannot help.
func (s *Source) subspaceNote(settings engine.Settings) string {
	isPointFile := s.Result == nil && s.Trace == nil && s.View == nil && !strings.HasPrefix(s.Name, scenes.Prefix)
	if settings.Span && settings.Subspace.Rank() == 0 {
		return "--span changes nothing: no smaller subspace holds the points and keeps them apart"
	}
	if settings.Span || !isPointFile {
		return ""
	}
	if rank := engine.FindSubspace(s.Points).Rank(); rank > 0 {
		return fmt.Sprintf(
			"the points lie in or very near a %dD subspace of their %d dimensions; --span refines within it",
			rank, s.Points.Dim)
	}
	return ""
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
		Span:        given.Span || own.Span,
		MaxVertices: cmp.Or(given.MaxVertices, own.MaxVertices),
		MaxBytes:    cmp.Or(given.MaxBytes, own.MaxBytes, memoryBudget),
	}
}

// Advise adds to an error from the engine what the user can do about it.
func Advise(err error) error {
	if budget, ok := errors.AsType[*engine.BudgetError](err); ok {
		return fmt.Errorf("%w; try a larger τ (--tau %g), --standardize if the columns are in unlike units, "+
			"or a larger --max-vertices", err, 2*budget.Tau)
	}
	if _, full := errors.AsType[*engine.MemoryError](err); full {
		return fmt.Errorf("%w; try a larger τ or fewer points, or allow more memory", err)
	}
	return err
}
