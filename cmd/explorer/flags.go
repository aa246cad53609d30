package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"wellspaced/app"
	"wellspaced/engine"
)

// sharedFlags holds those that need translating.
type sharedFlags struct{ solver, order string }

func (s *sharedFlags) register(flags *pflag.FlagSet, c *app.Command) {
	flags.Float64Var(&c.Options.Tau, "tau", 0, "the largest aspect ratio allowed, above 2 (default 6, and more above 4D)")
	flags.StringVar(&s.solver, "solver", "", "how far corners are found: auto, ellipsoid, exact or lp")
	flags.Float64Var(&c.Options.Epsilon, "epsilon", 0, "the ellipsoid solver's error along a direction (default 0.05)")
	flags.Float64Var(&c.Options.Eta, "eta", 0, "the widest gap between its directions (default 0.3 in 2D)")
	flags.BoolVar(&c.Options.Flat, "flat", false, "one well-spaced set, with no hierarchy")
	flags.StringVar(&s.order, "order", "greedy", "greedy, or input for the file's own, which implies --flat")
	flags.BoolVar(&c.Options.Paper, "paper", false, "the paper's own rules: the ellipsoid solver and the 2R ball alone")
	flags.BoolVar(&c.Options.Span, "span", false, "refine within the line, plane or other subspace that holds the points")
	flags.IntVar(&c.Options.MaxVertices, "max-vertices", 0, "end a run that needs more (default: the size of a runaway)")
}

func (s *sharedFlags) apply(flags *pflag.FlagSet, c *app.Command) error {
	// Below here a zero means the default, so one that was typed is refused now.
	for _, name := range []string{"tau", "epsilon", "eta", "max-vertices", "fps", "duration"} {
		if flag := flags.Lookup(name); flag != nil && flag.Changed {
			if x, _ := strconv.ParseFloat(flag.Value.String(), 64); x == 0 {
				return fmt.Errorf("--%s cannot be 0: it must be above %d", name, map[string]int{"tau": 2}[name])
			}
		}
	}
	c.Options.Solver = engine.Solver(s.solver)
	c.Options.InputOrder = s.order == "input"
	if !c.Options.InputOrder && s.order != "greedy" {
		return fmt.Errorf("--order %q is neither greedy nor input", s.order)
	}
	// An input may bring options of its own, which only a flag that was typed turns off.
	var changes []string
	for name, off := range map[string]string{"order": "greedy", "flat": "no", "paper": "no"} {
		flag := flags.Lookup(name)
		if flag != nil && flag.Changed && flag.Value.String() == flag.DefValue {
			changes = append(changes, name+"="+off)
		}
	}
	c.Changes = strings.Join(changes, ",")
	return nil
}
