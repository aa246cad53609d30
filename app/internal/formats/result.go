package formats

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
	"wellspaced/engine/check"
)

// homes returns, by vertex, the layer that it was inserted in and its bound there.
func homes(r *engine.Result) (layers []int32, outradii []float64) {
	layers, outradii = make([]int32, len(r.Vertices)), slices.Repeat([]float64{math.Inf(1)}, len(r.Vertices))
	for index, l := range r.Layers {
		for i, id := range l.Vertices {
			if id == l.Shared {
				continue
			}
			layers[id] = int32(index)
			if len(l.Outradii) > 0 {
				outradii[id] = l.Outradii[i]
			}
		}
	}
	return layers, outradii
}

func writeResult(w *bufio.Writer, r *engine.Result) error {
	p := printer{w}
	p.open(ResultFormat, r.Settings, r.Input, "\n")
	_, outradii := homes(r)
	p.text(",\n\"vertices\":")
	p.list(len(r.Vertices), ",\n", func(id int) {
		v := r.Vertices[id]
		p.text(`{"kind":"` + v.Kind.String() + `","row":`)
		p.integer(v.Row)
		if v.Offset != nil {
			p.text(`,"offset":`)
			p.vector(v.Offset)
		}
		p.text(`,"at":`)
		p.vector(r.Position(id))
		p.finite(`,"outradius":`, outradii[id])
		p.text("}")
	})
	p.text(",\n\"layers\":")
	p.list(len(r.Layers), ",\n", func(index int) {
		l := r.Layers[index]
		p.text(fmt.Sprintf(`{"parent":%d,"shared":%d`, l.Parent, l.Shared))
		if i := slices.Index(l.Vertices, l.Shared); i >= 0 && len(l.Outradii) > 0 {
			p.finite(`,"shared_outradius":`, l.Outradii[i])
		}
		p.text(`,"vertices":`)
		p.list(len(l.Vertices), ",", func(i int) { p.integer(l.Vertices[i]) })
		p.text(`,"edges":`)
		p.edges(l.Edges)
		p.text("}")
	})
	p.text(",\n\"edges\":")
	p.edges(r.Edges)
	p.text("}\n")
	return nil
}

func (p printer) edges(edges []engine.Edge) {
	p.list(len(edges), ",", func(i int) {
		p.text("[")
		p.integer(edges[i][0])
		p.text(",")
		p.integer(edges[i][1])
		p.text("]")
	})
}

type resultFile struct {
	header
	Vertices []struct {
		Kind       string
		Row        int32
		Offset, At []float64
		Outradius  *float64
	}
	Layers []struct {
		Parent, Shared  int32
		SharedOutradius *float64 `json:"shared_outradius"`
		Vertices        []int32
		Edges           []engine.Edge
	}
	Edges []engine.Edge
}

// ReadResult reads a result file. Its Stats are left empty.
func ReadResult(data []byte) (*engine.Result, error) {
	var file resultFile
	err := json.Unmarshal(data, &file)
	if err != nil {
		return nil, PlaceJSONError(data, err)
	}
	r := &engine.Result{Edges: file.Edges}
	if r.Settings, r.Input, err = file.resolve(ResultFormat, resultVersion); err != nil {
		return nil, err
	}
	bounded := false
	for id, v := range file.Vertices {
		kind, err := parseKind(v.Kind)
		if err != nil {
			return nil, fmt.Errorf("vertex %d: %w", id, err)
		}
		r.Vertices = append(r.Vertices, engine.Vertex{Kind: kind, Row: v.Row, Offset: v.Offset})
		bounded = bounded || v.Outradius != nil
	}
	for _, l := range file.Layers {
		layer := engine.Layer{Parent: l.Parent, Shared: l.Shared, Vertices: l.Vertices, Edges: l.Edges}
		r.Layers = append(r.Layers, layer)
	}
	if err := check.Shape(r); err != nil {
		return nil, err
	}
	for id, v := range file.Vertices {
		if v.At != nil && !slices.Equal(v.At, r.Position(id)) {
			return nil, fmt.Errorf("vertex %d: at is %v, but its input point plus its offset is %v",
				id, v.At, r.Position(id))
		}
	}
	for index := 0; index < len(r.Layers) && (bounded || len(r.Vertices) == 1); index++ {
		l := &r.Layers[index]
		for _, id := range l.Vertices {
			bound := file.Vertices[id].Outradius
			if id == l.Shared {
				bound = file.Layers[index].SharedOutradius
			}
			l.Outradii = append(l.Outradii, orInfinite(bound))
		}
	}
	return r, nil
}
