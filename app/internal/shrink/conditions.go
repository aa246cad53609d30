package shrink

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wellspaced/app/internal/diagnose"
	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/scenes"
)

var (
	events = map[string]func(r *engine.Result) bool{
		"snap":           func(r *engine.Result) bool { return r.Stats.Snaps > 0 },
		"new-layer":      func(r *engine.Result) bool { return len(r.Layers) > 1 },
		"cage-split":     func(r *engine.Result) bool { return r.Stats.CageSplits > 0 },
		"steiner-insert": func(r *engine.Result) bool { return r.Stats.Steiner+r.Stats.Snaps > 0 },
		"walk-step":      func(r *engine.Result) bool { return r.Stats.LongestWalk > 0 },
	}
	promises = []string{
		"promise", check.Inputs, check.Quality, check.Graph, check.Sizing, check.Hierarchy, check.Determinism,
	}
	synonyms = map[string]string{
		"layer": "new-layer", "layers": "new-layer", "walk": "walk-step",
		"steiner": "steiner-insert", "costly": "steiner-insert",
		"duplicate": "duplicates", "near-duplicate": "near-duplicates", "cocircular": "cospherical", "coplanar": "flat",
		"failed": "promise", "failed-promise": "promise",
	}
)

// Names describes the conditions that Named knows.
const Names = "a finding about the points (duplicates, near-duplicates, flat, nearly-flat, collinear, " +
	"nearly-collinear, cospherical, nearly-cospherical, offset, units, tiny), " +
	"the segments (crossing-segments, overlapping-segments, point-near-segment, small-angle) " +
	"or a program's mesh (missing-points, overlap, missing-segment, filled-hole, hole, zero-volume, " +
	"not-delaunay, sliver), " +
	"an event (snap, layer, cage-split, steiner, walk), budget, " +
	"or a failed promise (promise for any; inputs, quality, graph, sizing, hierarchy, determinism)"

// Kind returns the full name of a condition, which may be that of a finding.
func Kind(name string) diagnose.Kind {
	key := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	if full, isShort := synonyms[key]; isShort {
		key = full
	}
	return diagnose.Kind(key)
}

// Named returns the condition with a name: for runs with some options, or for a mesher that may work in float32.
// A finding about a mesh is none of them: see Program.
func Named(name string, options engine.Options, isSingle bool) (Condition, error) {
	kind := Kind(name)
	switch key := string(kind); {
	case events[key] != nil || key == "budget":
		return func(ctx context.Context, candidate *scenes.Input) (bool, error) {
			result, err := engine.Run(ctx, candidate.Points, options)
			_, overBudget := errors.AsType[*engine.BudgetError](err)
			if key == "budget" {
				return overBudget, nil
			}
			return err == nil && events[key](result), nil
		}, nil
	case slices.Contains(promises, key):
		return func(ctx context.Context, candidate *scenes.Input) (bool, error) {
			_, report, _ := check.Run(ctx, candidate.Points, options) // a run that cannot finish breaks no promise
			return slices.ContainsFunc(report, func(p check.Promise) bool {
				return p.Status == check.Failed && (key == "promise" || key == p.Name)
			}), nil
		}, nil
	case kind.IsOfMesh():
		return nil, fmt.Errorf("--while %s needs a program that makes a mesh: -- PROGRAM ARG... {} {out}", kind)
	case slices.Contains(diagnose.Kinds, kind):
		return func(ctx context.Context, candidate *scenes.Input) (bool, error) {
			findings := diagnose.Examine(ctx, diagnose.Subject{Input: candidate, Single: isSingle})
			return slices.ContainsFunc(findings, func(f diagnose.Finding) bool { return isCaseOf(kind, f) }), nil
		}, nil
	}
	return nil, fmt.Errorf("--while %q is not %s", name, Names)
}

// isCaseOf allows for a group on a line becoming the whole set, which is reported as flat.
func isCaseOf(kind diagnose.Kind, f diagnose.Finding) bool {
	return f.Kind == kind || kind == diagnose.Collinear && f.Kind == diagnose.Flat && len(f.Cases[0].Rows) == 2
}
