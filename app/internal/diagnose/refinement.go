package diagnose

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// refinement is what the findings need to know of a run.
type refinement struct {
	input   engine.Points
	parents []int     // by layer
	inputs  [][]int32 // by layer, the rows of its input vertices
	steiner engine.Points
}

// OfRefinement returns the findings about a run, which rank after all of Examine's. A nil result has none.
func OfRefinement(ctx context.Context, result *engine.Result) []Finding {
	if result == nil {
		return nil
	}
	r := refinement{input: result.Input, inputs: make([][]int32, len(result.Layers))}
	for i, layer := range result.Layers {
		r.parents = append(r.parents, int(layer.Parent))
		for _, id := range layer.Vertices {
			if v := result.Vertices[id]; v.Kind == engine.Input {
				r.inputs[i] = append(r.inputs[i], v.Row)
			}
		}
	}
	for id, v := range result.Vertices {
		if v.Kind == engine.Steiner {
			r.steiner.Coords = append(r.steiner.Coords, result.Position(id)...)
		}
	}
	return r.examine(ctx)
}

// OfTimeline is OfRefinement for a run that was recorded. One that is not complete has no findings.
func OfTimeline(ctx context.Context, t *timeline.Timeline) []Finding {
	if !t.Done() {
		return nil
	}
	r := refinement{input: t.Input, inputs: make([][]int32, len(t.Layers))}
	for _, layer := range t.Layers {
		r.parents = append(r.parents, int(layer.Parent))
	}
	for node := range int32(len(t.Nodes)) {
		n := &t.Nodes[node]
		switch isRepeat := n.Layer > 0 && t.Layers[n.Layer].Centre == node; {
		case !n.Alive(t.Len()):
		case n.Kind == engine.Input:
			r.inputs[n.Layer] = append(r.inputs[n.Layer], n.Row)
		case n.Kind == engine.Steiner && !isRepeat:
			place := t.Place(node)
			for axis, x := range place.Base {
				r.steiner.Coords = append(r.steiner.Coords, x+place.Offset[axis])
			}
		}
	}
	return r.examine(ctx)
}

func (r refinement) examine(ctx context.Context) []Finding {
	r.steiner.Dim = r.input.Dim
	s := &survey{ctx: ctx, points: r.input, involved: map[Kind][]bool{}}
	_, s.distinct = spatial.Weld(s.points)
	s.tree = spatial.OfPoints(s.points, s.distinct)
	s.findLayers(r.parents, r.inputs)
	s.findCostly(r.steiner)
	return s.findings
}

func (s *survey) findLayers(parents []int, inputs [][]int32) {
	depth := make([]int, len(parents))
	var clusters []int
	for i := 1; i < len(parents); i++ {
		depth[i] = depth[parents[i]] + 1
		if len(inputs[i]) > 1 {
			clusters = append(clusters, i)
		}
	}
	if len(clusters) == 0 {
		return
	}
	slices.SortStableFunc(clusters, func(a, b int) int { return len(inputs[b]) - len(inputs[a]) })
	var cases []view.Mark
	for _, i := range clusters[:min(len(clusters), maxCases)] {
		mark := view.Mark{Rows: inputs[i], Shape: view.Ring}
		for _, row := range mark.Rows {
			mark.Radius = max(mark.Radius, norm(s.gap(mark.Rows[0], row)))
		}
		mark.Text = fmt.Sprintf("Points %s are a cluster of radius %.3g, far from the rest, which became layer %d.",
			names(mark.Rows), mark.Radius, i)
		cases = append(cases, mark)
	}
	total := fmt.Sprintf("%d clusters became layers, up to %d deep; the largest: ", len(clusters), slices.Max(depth))
	s.fold(Layers, len(clusters), total, cases)
}

// The costliest inputs that are kept as cases, and that the sentence names.
const costlyCases, costlyNames = 5, 3

// findCostly charges each Steiner point to the input point nearest to it.
func (s *survey) findCostly(steiner engine.Points) {
	cost, reach := make([]int, s.points.Len()), make([]float64, s.points.Len())
	total := steiner.Len()
	var near []spatial.Neighbour
	for i := 0; i < total && s.ctx.Err() == nil; i++ {
		near = s.tree.Nearest(steiner.At(i), 1, near)
		cost[near[0].Row]++
		reach[near[0].Row] = max(reach[near[0].Row], near[0].Distance)
	}
	rows := slices.DeleteFunc(slices.Clone(s.distinct), func(row int32) bool { return cost[row] == 0 })
	slices.SortStableFunc(rows, func(a, b int32) int { return cost[b] - cost[a] })
	var cases []view.Mark
	var top []string
	for _, row := range rows[:min(len(rows), costlyCases)] {
		top = append(top, fmt.Sprintf("point %d (%d)", row+1, cost[row]))
		cases = append(cases, view.Mark{Rows: []int32{row}, Shape: view.Ring, Radius: reach[row],
			Text: fmt.Sprintf("Point %d is the nearest input to %d of the %d Steiner points.", row+1, cost[row], total)})
	}
	if len(cases) > 0 {
		s.report(Costly, len(cases), fmt.Sprintf("Of %d Steiner points, the most are nearest to %s.",
			total, strings.Join(top[:min(costlyNames, len(top))], ", ")), cases...)
	}
}
