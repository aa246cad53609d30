// Package diagnose says what is degenerate in a point set and its segments, what is wrong with a mesh of it,
// and what mends each, in plain sentences.
package diagnose

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// Finding is every case of one kind, folded into a sentence.
type Finding struct {
	Kind     Kind     `json:"kind"`
	Severity Severity `json:"severity"`
	Text     string   `json:"text"`
	Count    int      `json:"count"`
	// Cause is the kind of finding about the input that explains the most of a mesh's cases, if any does.
	Cause Kind   `json:"cause,omitempty"`
	Cure  string `json:"cure"`
	// Cases are the first few, worst first. Their rows count from 0, and the points in their text from 1.
	// In a finding about a mesh, rows past the input's are vertices that the mesher added.
	Cases []view.Mark `json:"cases"`
	// Proofs has one for each case, in a finding about a mesh or segments.
	Proofs []Proof `json:"proofs,omitempty"`

	places [][]int32 // as in mesh.Faults
}

// Proof is a case as data to draw, with the kind of finding about the input that explains it, if any does.
type Proof struct {
	mesh.Proof
	Cause Kind `json:"cause,omitempty"`
}

// Subject is what to examine. Only the Input is needed.
type Subject struct {
	Input *scenes.Input
	Mesh  *mesh.Mesh // another mesher's, over the input
	// Single asks what a mesher would see that works in float32. The mesh is still judged on the true points.
	Single bool
}

// maxCases is how many cases of a kind are kept.
const maxCases = mesh.MaxProofs

type survey struct {
	Subject
	ctx      context.Context
	points   engine.Points // as the mesher sees them
	distinct []int32       // the first row of each distinct point
	diameter float64       // of the bounding box
	// liftNoise is one rounding of the greatest |x|², which sets the tolerance of a mesher that lifts the points.
	liftNoise float64
	tree      *spatial.Tree // of the distinct points
	findings  []Finding
	// involved has the rows of every case of a kind, and not only of those kept.
	involved map[Kind][]bool
}

// Examine returns the findings, the gravest first. If the context ends, they are incomplete.
func Examine(ctx context.Context, subject Subject) []Finding {
	s := &survey{Subject: subject, ctx: ctx, points: subject.Input.Points, involved: map[Kind][]bool{}}
	if s.Single {
		s.points = toSingle(s.points)
	}
	s.findDuplicates()
	s.findTooFew()
	if len(s.distinct) > 1 {
		s.tree = spatial.OfPoints(s.points, s.distinct)
		s.findScales()
		rank := s.findFlat()
		s.findNearby(rank > 1)
		s.findInSegments()
	}
	rank(s.findings)
	if s.Mesh != nil {
		s.findInMesh()
		rank(s.findings)
	}
	return s.findings
}

// report adds a finding, and returns it to be amended until the next is added.
func (s *survey) report(kind Kind, count int, text string, cases ...view.Mark) *Finding {
	for _, mark := range cases {
		s.involve(kind, mark.Rows...)
	}
	cases = cases[:min(len(cases), maxCases)]
	for i := range cases {
		cases[i].Shape = cmp.Or(cases[i].Shape, view.Spots)
		cases[i].Text = cmp.Or(cases[i].Text, text)
	}
	s.findings = append(s.findings, Finding{
		Kind: kind, Severity: kind.usualSeverity(), Text: text, Count: count, Cure: cures[kind], Cases: cases,
	})
	return &s.findings[len(s.findings)-1]
}

// fold reports one case by its own sentence, and several by a total and the first. There must be some.
func (s *survey) fold(kind Kind, count int, total string, cases []view.Mark) *Finding {
	if count == 1 {
		return s.report(kind, 1, cases[0].Text, cases...)
	}
	return s.report(kind, count, total+lowerFirst(cases[0].Text), cases...)
}

func (s *survey) involve(kind Kind, rows ...int32) {
	if s.involved[kind] == nil {
		s.involved[kind] = make([]bool, s.points.Len())
	}
	for _, row := range rows {
		if int(row) < s.points.Len() {
			s.involved[kind][row] = true
		}
	}
}

func (s *survey) at(row int32) []float64 { return s.points.At(int(row)) }

func (s *survey) gap(from, to int32) []float64 {
	out := slices.Clone(s.at(to))
	floats.Sub(out, s.at(from))
	return out
}

func norm(a []float64) float64 { return floats.Norm(a, 2) }

// dot is quicker than the library's on a few coordinates.
func dot(a, b []float64) (sum float64) {
	for axis, x := range a {
		sum += float64(x * b[axis])
	}
	return sum
}

// largest returns the size of the largest coordinate of some rows.
func (s *survey) largest(rows ...int32) (size float64) {
	for _, row := range rows {
		for _, x := range s.at(row) {
			size = max(size, math.Abs(x))
		}
	}
	return size
}
