package app

import (
	"fmt"
	"strings"
	"time"

	"wellspaced/app/internal/source"
	"wellspaced/engine"
)

type summary struct {
	Input       string        `json:"input"`
	Columns     []string      `json:"columns"`
	Dim         int           `json:"dim"`
	Points      int           `json:"points"`
	Vertices    int           `json:"vertices"`
	Inputs      int           `json:"inputs"`
	Steiner     int           `json:"steiner"`
	Cage        int           `json:"cage"`
	Layers      int           `json:"layers"`
	Edges       int           `json:"edges"`
	WorstAspect float64       `json:"worst_aspect"`
	MeanDegree  float64       `json:"mean_degree"`
	MaxDegree   int           `json:"max_degree"`
	LongestWalk int           `json:"longest_walk"`
	Snaps       int           `json:"snaps"`
	CageSplits  int           `json:"cage_splits"`
	Tau         float64       `json:"tau"`
	K           float64       `json:"k"`
	Solver      engine.Solver `json:"solver"`
	Paper       bool          `json:"paper,omitempty"`
	Subspace    int           `json:"subspace,omitempty"` // its dimension
	Seconds     float64       `json:"seconds"`
	Wrote       []string      `json:"wrote,omitempty"`
}

func summarise(s *source.Source, r *engine.Result, took time.Duration) summary {
	return summary{
		Input: s.Name, Columns: s.Columns, Dim: r.Dim, Points: r.Input.Len(),
		Vertices: len(r.Vertices), Inputs: r.Stats.Inputs, Steiner: r.Stats.Steiner, Cage: r.Stats.Cage,
		Layers: len(r.Layers), Edges: len(r.Edges), WorstAspect: r.Stats.WorstAspect,
		MeanDegree: r.Stats.MeanDegree, MaxDegree: r.Stats.MaxDegree,
		LongestWalk: r.Stats.LongestWalk, Snaps: r.Stats.Snaps, CageSplits: r.Stats.CageSplits,
		Tau: r.Tau, K: r.K, Solver: r.Solver, Paper: r.Paper, Subspace: r.Subspace.Rank(),
		Seconds: took.Seconds(),
	}
}

func (s summary) String() string {
	var b strings.Builder
	line := func(name, value string) { fmt.Fprintf(&b, "%-13s %s\n", name, value) }
	line("input", fmt.Sprintf("%d points in %dD, %d distinct", s.Points, s.Dim, s.Inputs))
	settings := fmt.Sprintf("τ = %g, K = %.4g, %s solver", s.Tau, s.K, s.Solver)
	if s.Paper {
		settings += ", the paper's rules"
	}
	if s.Subspace > 0 {
		settings += fmt.Sprintf(", within a %dD subspace", s.Subspace)
	}
	line("settings", settings)
	line("vertices", fmt.Sprintf("%d: %d input, %d Steiner, %d cage", s.Vertices, s.Inputs, s.Steiner, s.Cage))
	line("layers", fmt.Sprint(s.Layers))
	line("edges", fmt.Sprintf("%d, degree %.1f on average and %d at most", s.Edges, s.MeanDegree, s.MaxDegree))
	line("worst aspect", fmt.Sprintf("at most %.4g", s.WorstAspect))
	line("longest walk", fmt.Sprintf("%d (snaps %d, cage splits %d)", s.LongestWalk, s.Snaps, s.CageSplits))
	line("time", fmt.Sprintf("%.3f s", s.Seconds))
	if len(s.Wrote) > 0 {
		line("wrote", strings.Join(s.Wrote, ", "))
	}
	return b.String()
}
