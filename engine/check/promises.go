package check

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// tolerance is the relative error allowed in a measured ratio of lengths. A
// cell is measured in a cube up to thousands of times its size, to within doubt.
const tolerance = 1e-7

func (a *audit) checkInputs() {
	r := a.result
	key := func(row int) string {
		var b []byte
		for _, x := range r.Input.At(row) {
			b = binary.LittleEndian.AppendUint64(b, math.Float64bits(x+0))
		}
		return string(b)
	}
	placed := make(map[string]bool, r.Input.Len())
	for id, v := range r.Vertices {
		if v.Kind != engine.Input {
			continue
		}
		if placed[key(int(v.Row))] || slices.ContainsFunc(v.Offset, func(x float64) bool { return x != 0 }) {
			a.inputs.add(fmt.Sprintf("input vertex %d repeats another, or has been moved", id))
		}
		placed[key(int(v.Row))] = true
	}
	a.distinct = len(placed)
	for row := range r.Input.Len() {
		if !placed[key(row)] {
			a.inputs.add(fmt.Sprintf("point %d of the input is not a vertex", row+1))
		}
	}
}

// checkLayer returns the inradius of each input vertex, by id.
func (a *audit) checkLayer(index int) map[int32]float64 {
	l := a.result.Layers[index]
	if len(a.result.Vertices) == 1 || a.ctx.Err() != nil {
		return nil
	}
	s := newSet(a.result, l.Vertices, l.Edges)
	if !a.checkEdgeLengths(s, l.Outradii) {
		return nil
	}
	isCage := func(v int32) bool { return s.kinds[v] == engine.Cage }
	y := newSurvey(a.ctx, s, a.allowedAspect(), isCage)
	a.noteMissing(y, fmt.Sprintf("layer %d", index))
	isAdded := func(v int32) bool { return s.kinds[v] != engine.Input }
	inputs := newTree(s, slices.DeleteFunc(sequence(len(s.ids)), isAdded))
	inradii := make(map[int32]float64)
	for i, id := range s.ids {
		v := int32(i)
		if isCage(v) || a.ctx.Err() != nil {
			continue
		}
		spacing := y.tree.secondNearest(v)
		if s.kinds[v] == engine.Input {
			inradii[id] = spacing / 2
		}
		a.checkQuality(y, v, spacing/2)
		if len(l.Outradii) > 0 && y.atLeast[v] > l.Outradii[v]*(1+tolerance) {
			a.graph.add(fmt.Sprintf("cell %d reaches %g, past its stored bound of %g", id, y.atLeast[v], l.Outradii[v]))
		}
		ratio := inputs.secondNearest(v) / spacing
		a.worstSizing = max(a.worstSizing, ratio)
		if ratio > a.result.K*(1+tolerance) {
			a.sizing.add(fmt.Sprintf("vertex %d is %.4g times as crowded as the input calls for, above K = %g",
				id, ratio, a.result.K))
		}
	}
	return inradii
}

func (a *audit) allowedAspect() float64 { return a.result.Tau * (1 + tolerance) }

func (a *audit) checkQuality(y *survey, v int32, inradius float64) {
	allowed := a.allowedAspect() * inradius
	if y.clearCuts.Load() > 0 && y.atLeast[v] > allowed {
		y.remeasure(v)
	}
	a.cells++
	a.worstAspect = max(a.worstAspect, y.atLeast[v]/inradius)
	if y.atLeast[v] > allowed {
		a.quality.add(fmt.Sprintf("cell %d has aspect %.4g, above τ = %g",
			y.ids[v], y.atLeast[v]/inradius, a.result.Tau))
	} else if y.atMost[v] > allowed {
		a.sampledCells++
	}
}

// checkEdgeLengths reports false if two neighbours coincide, and so have no bisector.
func (a *audit) checkEdgeLengths(s *set, bounds []float64) bool {
	a.boundsMissing = a.boundsMissing || len(bounds) == 0
	for v, list := range s.neighbours {
		for _, w := range list {
			length := s.distance(int32(v), w)
			if length == 0 {
				a.graph.add(fmt.Sprintf("vertices %d and %d coincide", s.ids[v], s.ids[w]))
				return false
			}
			if len(bounds) > 0 && length > 2*bounds[v]*(1+tolerance) {
				a.graph.add(fmt.Sprintf("edge %d–%d is %g long, over twice the bound of %g at %d",
					s.ids[v], s.ids[w], length, bounds[v], s.ids[v]))
			}
		}
	}
	return true
}

func (a *audit) noteMissing(y *survey, where string) {
	a.exactTests += int(y.exactTests.Load())
	for v, list := range y.missing {
		for _, w := range list {
			a.graph.add(fmt.Sprintf("%s lacks a Delaunay edge: vertex %d cuts the cell of %d and is not joined to it",
				where, y.ids[w], y.ids[v]))
		}
	}
}

func (a *audit) checkHierarchy(inradii []map[int32]float64) {
	r := a.result
	listed := make([]bool, len(r.Vertices))
	for index, l := range r.Layers {
		for _, id := range l.Vertices {
			if listed[id] && id != l.Shared {
				a.hierarchy.add(fmt.Sprintf("vertex %d is in layer %d and another, and is not shared", id, index))
			}
			listed[id] = true
		}
		if index == 0 || a.ctx.Err() != nil {
			continue
		}
		inradius, ok := inradii[l.Parent][l.Shared]
		if !ok {
			a.hierarchy.add(fmt.Sprintf("layer %d shares vertex %d, which is no input vertex of its parent",
				index, l.Shared))
			continue
		}
		s, centre := newSet(r, l.Vertices, nil), int32(slices.Index(l.Vertices, l.Shared))
		for v, id := range s.ids {
			if distance := s.distance(centre, int32(v)); distance > inradius {
				a.hierarchy.add(fmt.Sprintf(
					"vertex %d of layer %d is %g from the shared vertex, outside its inball of radius %g",
					id, index, distance, inradius))
			}
		}
	}
}

func (a *audit) checkFlattened() {
	r := a.result
	s := newSet(r, sequence(len(r.Vertices)), r.Edges)
	reached, found := make([]bool, len(s.ids)), []int32{0}
	reached[0] = true
	for i := 0; i < len(found); i++ {
		for _, w := range s.neighbours[found[i]] {
			if !reached[w] {
				reached[w], found = true, append(found, w)
			}
		}
	}
	if id := slices.Index(reached, false); id >= 0 {
		a.graph.add(fmt.Sprintf("the flattened graph does not connect vertex %d to vertex 0", id))
		return
	}
	if a.graph.count > 0 || (len(r.Layers) == 1 && slices.Equal(r.Edges, r.Layers[0].Edges)) {
		return
	}
	for _, e := range r.Edges {
		if s.distance(e[0], e[1]) == 0 {
			a.graph.add(fmt.Sprintf("vertices %d and %d coincide", e[0], e[1]))
			return
		}
	}
	rootCage := make([]bool, len(s.ids))
	for _, id := range r.Layers[0].Vertices {
		rootCage[id] = r.Vertices[id].Kind == engine.Cage
	}
	onRootCage := func(v int32) bool { return rootCage[v] }
	a.noteMissing(newSurvey(a.ctx, s, math.Inf(1), onRootCage), "the flattened graph")
}
