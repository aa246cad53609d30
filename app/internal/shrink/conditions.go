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
	promises = []string{"promise", check.Inputs, check.Quality, check.Graph, check.Sizing, check.Hierarchy, check.Determinism}
	synonyms = map[string]string{
		"layer": "new-layer", "layers": "new-layer", "steiner": "steiner-insert", "costly": "steiner-insert", "walk": "walk-step",
		"duplicate": "duplicates", "near-duplicate": "near-duplicates", "cocircular": "cospherical", "coplanar": "flat",
		"failed": "promise", "failed-promise": "promise",
	}
)

// Names describes the conditions that Named knows.
const Names = "a finding (duplicates, near-duplicates, flat, nearly-flat, collinear, nearly-collinear, cospherical, " +
	"nearly-cospherical, offset, units, tiny), an event (snap, layer, cage-split, steiner, walk), budget, " +
	"or a failed promise (promise for any; inputs, quality, graph, sizing, hierarchy, determinism)"

// Named returns the condition with a name, for runs with some options.
func Named(name string, options engine.Options) (Condition, error) {
	key := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	if full, isShort := synonyms[key]; isShort {
		key = full
	}
	switch kind := diagnose.Kind(key); {
	case events[key] != nil || key == "budget":
		return func(ctx context.Context, points engine.Points) (bool, error) {
			result, err := engine.Run(ctx, points, options)
			_, overBudget := errors.AsType[*engine.BudgetError](err)
			if key == "budget" {
				return overBudget, nil
			}
			return err == nil && events[key](result), nil
		}, nil
	case slices.Contains(promises, key):
		return func(ctx context.Context, points engine.Points) (bool, error) {
			_, report, _ := check.Run(ctx, points, options) // a run that cannot finish breaks no promise
			return slices.ContainsFunc(report, func(p check.Promise) bool {
				return p.Status == check.Failed && (key == "promise" || key == p.Name)
			}), nil
		}, nil
	case slices.Contains(diagnose.Kinds, kind):
		return func(ctx context.Context, points engine.Points) (bool, error) {
			return slices.ContainsFunc(diagnose.Find(ctx, points, scenes.AxisNames(points.Dim), nil), func(f diagnose.Finding) bool {
				return f.Kind == kind || (kind == diagnose.Collinear && f.Kind == diagnose.Flat && len(f.Cases[0].Rows) == 2)
			}), nil
		}, nil
	}
	return nil, fmt.Errorf("--while %q is not %s", name, Names)
}
