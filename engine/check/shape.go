package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// maxOffset is beyond any cage, and its square does not overflow.
const maxOffset = 1e6 * engine.MaxCoordinate

// Shape returns an error unless every index in the result is in range and
// every number is finite, so that it is safe to measure or draw.
func Shape(r *engine.Result) error {
	if err := r.Input.Validate(); err != nil {
		return fmt.Errorf("input: %w", err)
	}
	if r.Dim != r.Input.Dim || !(r.Tau > 2) || !(r.K > 0) || len(r.Layers) == 0 {
		return errors.New("a result needs the dim of its input, a tau above 2, a positive k and a root layer")
	}
	if origin := r.Subspace.Origin(); len(origin) != 0 && len(origin) != r.Dim {
		return fmt.Errorf("the subspace must have %d coordinates", r.Dim)
	}
	for id, v := range r.Vertices {
		tooFar := slices.ContainsFunc(v.Offset, func(x float64) bool { return !(math.Abs(x) <= maxOffset) })
		switch {
		case v.Row < 0 || int(v.Row) >= r.Input.Len():
			return fmt.Errorf("vertex %d: row %d is not in the input", id, v.Row)
		case tooFar || (len(v.Offset) != r.Dim && (v.Kind != engine.Input || len(v.Offset) != 0)):
			return fmt.Errorf("vertex %d: the offset must be %d finite numbers", id, r.Dim)
		}
	}
	member := make([]int, len(r.Vertices)) // the last layer that has it, from 1
	for i, l := range r.Layers {
		if err := layerShape(l, i, member); err != nil {
			return fmt.Errorf("layer %d: %w", i, err)
		}
	}
	if id := slices.Index(member, 0); id >= 0 {
		return fmt.Errorf("vertex %d is in no layer", id)
	}
	return edgeShape(r.Edges, func(id int32) bool { return id >= 0 && int(id) < len(member) })
}

func layerShape(l engine.Layer, index int, member []int) error {
	if int(l.Parent) >= index || l.Parent < -1 || (l.Parent == -1) != (index == 0) {
		return fmt.Errorf("its parent cannot be %d", l.Parent)
	}
	if len(l.Vertices) == 0 || (len(l.Outradii) != 0 && len(l.Outradii) != len(l.Vertices)) {
		return errors.New("it needs vertices, and as many bounds or none")
	}
	for _, id := range l.Vertices {
		if id < 0 || int(id) >= len(member) || member[id] == index+1 {
			return fmt.Errorf("vertex %d does not exist or is listed twice", id)
		}
		member[id] = index + 1
	}
	has := func(id int32) bool { return id >= 0 && int(id) < len(member) && member[id] == index+1 }
	if index > 0 && !has(l.Shared) {
		return fmt.Errorf("it does not list its shared vertex %d", l.Shared)
	}
	return edgeShape(l.Edges, has)
}

func edgeShape(edges []engine.Edge, has func(id int32) bool) error {
	for _, e := range edges {
		if !has(e[0]) || !has(e[1]) || e[0] == e[1] {
			return fmt.Errorf("edge %v does not join two listed vertices", e)
		}
	}
	return nil
}
