package view

import (
	"fmt"
	"slices"
	"strings"
)

// Part is something that a picture may show or hide.
type Part string

// The parts of the geometry, what frames it, and the panels beside it.
const (
	CellFills     Part = "cells"
	Edges         Part = "edges"
	Vertices      Part = "vertices"
	Pending       Part = "pending"
	Cages         Part = "cages"
	Action        Part = "action"
	Labels        Part = "ids"
	ExtraEdges    Part = "extra"
	InputDelaunay Part = "delaunay"
	Caption       Part = "caption"
	Legend        Part = "legend"
	Pseudocode    Part = "pseudocode"
	Tree          Part = "tree"
	Inspector     Part = "inspector"
	Charts        Part = "charts"
)

// AllParts lists them.
var AllParts = Parts{
	CellFills, Edges, Vertices, Pending, Cages, Action, Labels, ExtraEdges, InputDelaunay,
	Caption, Legend, Pseudocode, Tree, Inspector, Charts,
}

// Parts is a set of parts. Its methods never change it.
type Parts []Part

// Has reports whether a part is in the set.
func (s Parts) Has(p Part) bool { return slices.Contains(s, p) }

// With returns the set with a part added or removed.
func (s Parts) With(p Part, shown bool) Parts {
	out := slices.DeleteFunc(slices.Clone(s), func(q Part) bool { return q == p })
	if shown {
		out = append(out, p)
	}
	return out
}

// WithNamed is With for each of some names.
func (s Parts) WithNamed(names []string, shown bool) (Parts, error) {
	for _, name := range names {
		part := Part(strings.ToLower(strings.TrimSpace(name)))
		if !AllParts.Has(part) {
			return s, fmt.Errorf("%q is none of %s", name, AllParts)
		}
		s = s.With(part, shown)
	}
	return s, nil
}

func (s Parts) String() string {
	names := make([]string, len(s))
	for i, p := range s {
		names[i] = string(p)
	}
	return strings.Join(names, ", ")
}
