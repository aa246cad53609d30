package diagnose

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"wellspaced/app/internal/spatial"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// OfRefinement returns the findings about a run, which rank after all of Examine's. A nil result has none.
func OfRefinement(ctx context.Context, result *engine.Result) []Finding {
	if result == nil {
		return nil
	}
	s := &survey{ctx: ctx, points: result.Input, involved: map[Kind][]bool{}}
	_, s.distinct = spatial.Weld(s.points)
	s.tree = spatial.OfPoints(s.points, s.distinct)
	s.findLayers(result)
	s.findCostly(result)
	return s.findings
}

func (s *survey) findLayers(r *engine.Result) {
	depth, inputs := make([]int, len(r.Layers)), make([][]int32, len(r.Layers))
	var clusters []int
	for i := 1; i < len(r.Layers); i++ {
		depth[i] = depth[r.Layers[i].Parent] + 1
		for _, id := range r.Layers[i].Vertices {
			if r.Vertices[id].Kind == engine.Input {
				inputs[i] = append(inputs[i], r.Vertices[id].Row)
			}
		}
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
func (s *survey) findCostly(r *engine.Result) {
	cost, reach := make([]int, s.points.Len()), make([]float64, s.points.Len())
	total := 0
	var near []spatial.Neighbour
	for id, v := range r.Vertices {
		if v.Kind == engine.Steiner && s.ctx.Err() == nil {
			near = s.tree.Nearest(r.Position(id), 1, near)
			cost[near[0].Row]++
			reach[near[0].Row] = max(reach[near[0].Row], near[0].Distance)
			total++
		}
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
