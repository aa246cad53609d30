package view

import (
	"slices"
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

// BaseParts are those that are neither overlays nor panels.
var BaseParts = Parts{CellFills, Edges, Vertices, Pending, Cages, Action, Labels, ExtraEdges, Caption, Legend}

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

// WithAll is With for each of some parts.
func (s Parts) WithAll(parts Parts, shown bool) Parts {
	for _, part := range parts {
		s = s.With(part, shown)
	}
	return s
}

// PartsNamed returns the parts that a scene asks for by name.
func PartsNamed(names []string) (parts Parts) {
	for _, name := range names {
		parts = append(parts, Part(name))
	}
	return parts
}
