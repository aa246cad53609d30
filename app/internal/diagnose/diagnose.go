// Package diagnose says what is degenerate in a point set, in plain sentences.
package diagnose

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// Kind is a kind of finding.
type Kind string

// The kinds, in the order of a report.
const (
	FewPoints         Kind = "few-points"
	OneColumn         Kind = "one-column"
	Duplicates        Kind = "duplicates"
	NearDuplicates    Kind = "near-duplicates"
	Flat              Kind = "flat"
	NearlyFlat        Kind = "nearly-flat"
	Collinear         Kind = "collinear"
	NearlyCollinear   Kind = "nearly-collinear"
	Cospherical       Kind = "cospherical"
	NearlyCospherical Kind = "nearly-cospherical"
	Offset            Kind = "offset"
	Units             Kind = "units"
	Tiny              Kind = "tiny"
	Spread            Kind = "spread"
	Layers            Kind = "layers"
	Costly            Kind = "costly"
)

// Kinds lists them.
var Kinds = []Kind{
	FewPoints, OneColumn, Duplicates, NearDuplicates, Flat, NearlyFlat, Collinear, NearlyCollinear,
	Cospherical, NearlyCospherical, Offset, Units, Tiny, Spread, Layers, Costly,
}

// Finding is every case of one kind, folded into a sentence.
type Finding struct {
	Kind  Kind   `json:"kind"`
	Text  string `json:"text"`
	Count int    `json:"count"`
	// Cases are the first few, worst first. Their rows count from 0, and the
	// points in their text from 1.
	Cases []view.Mark `json:"cases"`
}

// maxCases is how many cases of a kind are kept.
const maxCases = 20

type survey struct {
	ctx      context.Context
	points   engine.Points
	columns  []string
	distinct []int32 // the first row of each distinct point
	diameter float64 // of the bounding box
	near     *neighbours
	findings []Finding
}

// Find examines the points, and their refinement unless that is nil.
func Find(ctx context.Context, points engine.Points, columns []string, result *engine.Result) []Finding {
	s := &survey{ctx: ctx, points: points, columns: columns}
	s.findDuplicates()
	if n := len(s.distinct); n <= points.Dim {
		text := map[bool]string{true: "There is only 1 distinct point", false: fmt.Sprintf("There are only %d distinct points", n)}[n == 1]
		s.report(FewPoints, 1, fmt.Sprintf("%s, too few for a simplex in %dD.", text, points.Dim), view.Mark{Rows: s.distinct})
	}
	if points.Dim == 1 {
		s.report(OneColumn, 1, "There is one column, so the points are on a line and each cell is an interval.", view.Mark{Rows: s.distinct[:1]})
	}
	if len(s.distinct) > 1 {
		s.near = newNeighbours(points, s.distinct)
		s.findScales()
		s.findClosePairs()
		if rank := s.findFlat(); rank > 1 {
			s.findGroups()
		}
	}
	if result != nil && len(s.distinct) > 1 {
		s.findLayers(result)
		s.findCostly(result)
	}
	slices.SortStableFunc(s.findings, func(a, b Finding) int { return slices.Index(Kinds, a.Kind) - slices.Index(Kinds, b.Kind) })
	return s.findings
}

func (s *survey) report(kind Kind, count int, text string, cases ...view.Mark) {
	cases = cases[:min(len(cases), maxCases)]
	for i := range cases {
		cases[i].Shape, cases[i].Text = cmp.Or(cases[i].Shape, view.Spots), cmp.Or(cases[i].Text, text)
	}
	s.findings = append(s.findings, Finding{kind, text, count, cases})
}

// fold reports one case by its own sentence, and several by a total and the first.
func (s *survey) fold(kind Kind, count int, total string, cases []view.Mark) {
	if count == 1 {
		s.report(kind, 1, cases[0].Text, cases...)
	} else if count > 1 {
		s.report(kind, count, total+strings.ToLower(cases[0].Text[:1])+cases[0].Text[1:], cases...)
	}
}

func (s *survey) at(row int32) []float64 { return s.points.At(int(row)) }

func (s *survey) gap(from, to int32) []float64 {
	out := slices.Clone(s.at(to))
	for k, x := range s.at(from) {
		out[k] -= x
	}
	return out
}

// ulp is the spacing of float64 at the largest coordinate of some points.
func (s *survey) ulp(rows ...int32) float64 {
	largest := 0.0
	for _, row := range rows {
		largest = max(largest, slices.Max(s.at(row)), -slices.Min(s.at(row)))
	}
	return largest - math.Nextafter(largest, 0)
}

// names writes rows as the points that a person counts: "points 3, 8 and 21".
func names(rows []int32) string {
	var words []string
	for _, row := range slices.Sorted(slices.Values(rows))[:min(len(rows), 6)] {
		words = append(words, fmt.Sprint(row+1))
	}
	if len(rows) > 6 {
		words[5] = fmt.Sprint(len(rows)-5, " more")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

func (s *survey) findDuplicates() {
	first, groups := make(map[string]int32, s.points.Len()), map[int32][]int32{}
	var key []byte
	for row := range int32(s.points.Len()) {
		key = key[:0]
		for _, x := range s.at(row) {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x+0))
		}
		if earlier, seen := first[string(key)]; seen {
			groups[earlier] = append(groups[earlier], row)
		} else {
			first[string(key)], s.distinct = row, append(s.distinct, row)
		}
	}
	var cases []view.Mark
	for _, row := range s.distinct {
		if rows := append([]int32{row}, groups[row]...); len(rows) > 1 && len(cases) < maxCases {
			cases = append(cases, view.Mark{Rows: rows, Text: "Points " + names(rows) + " are exact duplicates, and become one vertex."})
		}
	}
	repeats := s.points.Len() - len(s.distinct)
	s.fold(Duplicates, repeats, fmt.Sprintf("%d points repeat an earlier one, which leaves %d distinct; for example, ", repeats, len(s.distinct)), cases)
}

func (s *survey) findLayers(r *engine.Result) {
	depth, inputs, order := make([]int, len(r.Layers)), make([][]int32, len(r.Layers)), []int(nil)
	for i, l := range r.Layers[1:] {
		depth[i+1], order = depth[l.Parent]+1, append(order, i+1)
		for _, id := range l.Vertices {
			if r.Vertices[id].Kind == engine.Input {
				inputs[i+1] = append(inputs[i+1], r.Vertices[id].Row)
			}
		}
	}
	order = slices.DeleteFunc(order, func(i int) bool { return len(inputs[i]) < 2 })
	slices.SortStableFunc(order, func(a, b int) int { return len(inputs[b]) - len(inputs[a]) })
	var cases []view.Mark
	for _, i := range order[:min(len(order), maxCases)] {
		mark := view.Mark{Rows: inputs[i], Shape: view.Ring}
		for _, row := range mark.Rows {
			mark.Radius = max(mark.Radius, norm(s.gap(mark.Rows[0], row)))
		}
		mark.Text = fmt.Sprintf("Points %s are a cluster of radius %.3g, far from the rest, which became layer %d.", names(mark.Rows), mark.Radius, i)
		cases = append(cases, mark)
	}
	s.fold(Layers, len(order), fmt.Sprintf("%d clusters became layers, up to %d deep; the largest: ", len(order), slices.Max(depth)), cases)
}

// findCostly charges each Steiner point to the input point nearest to it.
func (s *survey) findCostly(r *engine.Result) {
	cost, reach, total := make([]int, s.points.Len()), make([]float64, s.points.Len()), 0
	for id, v := range r.Vertices {
		if v.Kind == engine.Steiner && s.ctx.Err() == nil {
			nearest := s.near.find(r.Position(id), 1)[0]
			cost[nearest.row], reach[nearest.row], total = cost[nearest.row]+1, max(reach[nearest.row], nearest.distance), total+1
		}
	}
	rows := slices.DeleteFunc(slices.Clone(s.distinct), func(row int32) bool { return cost[row] == 0 })
	slices.SortStableFunc(rows, func(a, b int32) int { return cost[b] - cost[a] })
	var cases []view.Mark
	var top []string
	for _, row := range rows[:min(len(rows), 5)] {
		top = append(top, fmt.Sprintf("point %d (%d)", row+1, cost[row]))
		cases = append(cases, view.Mark{Rows: []int32{row}, Shape: view.Ring, Radius: reach[row],
			Text: fmt.Sprintf("Point %d is the nearest input to %d of the %d Steiner points.", row+1, cost[row], total)})
	}
	if len(cases) > 0 {
		s.report(Costly, len(cases), fmt.Sprintf("Of %d Steiner points, the most are nearest to %s.", total, strings.Join(top[:min(3, len(top))], ", ")), cases...)
	}
}
