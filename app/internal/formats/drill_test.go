package formats

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"testing"

	"wellspaced/engine"
)

// drillsRepeatTheSolves rebuilds the graph of a trace, and solves each cell again.
func drillsRepeatTheSolves(t *testing.T, text []byte) engine.Points {
	t.Helper()
	trace, err := OpenTrace(bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	placed, joined := map[int32]engine.Event{}, map[[2]int32]bool{}
	for solves := 0; ; {
		e, err := trace.Next()
		if errors.Is(err, io.EOF) && solves > 0 {
			return trace.Input
		}
		if err != nil {
			t.Fatal(err)
		}
		switch e.Type {
		case engine.Insert, engine.SteinerInsert, engine.CageSplit:
			e.Offset = append(e.Offset, 0, 0, 0)
			placed[e.Vertex] = e
		case engine.EdgeAdded, engine.EdgePrune:
			joined[[2]int32{e.Vertex, e.Other}] = e.Type == engine.EdgeAdded
			joined[[2]int32{e.Other, e.Vertex}] = e.Type == engine.EdgeAdded
		case engine.CornerSolved:
			neighbours, site := engine.Points{Dim: 3}, placed[e.Vertex]
			for id, other := range placed {
				for k := 0; k < 3 && joined[[2]int32{e.Vertex, id}]; k++ {
					gap := trace.Input.At(int(other.Row))[k] - trace.Input.At(int(site.Row))[k]
					neighbours.Coords = append(neighbours.Coords, gap+(other.Offset[k]-site.Offset[k]))
				}
			}
			drill, err := trace.Settings.Drill(neighbours, e.Distance, func(engine.Iteration) bool { return true })
			if err != nil || !slices.Equal(drill.Corner, e.Offset) {
				t.Fatalf("line %d has the corner %v, and the drill %v, %v", trace.Line, e.Offset, drill.Corner, err)
			}
			solves++
		}
	}
}

func TestEllipsoidTracesOfEveryReleaseDrillToTheirOwnCorners(t *testing.T) {
	released, err := os.ReadFile("testdata/ellipsoid-3d-v1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	points := drillsRepeatTheSolves(t, released)
	for _, options := range []engine.Options{{Solver: engine.Ellipsoid}, {Paper: true}} {
		settings, err := options.Resolve(points)
		if err != nil {
			t.Fatal(err)
		}
		var text bytes.Buffer
		w, events := bufio.NewWriter(&text), make(chan []engine.Event, 100)
		options.Events = events
		if _, err := engine.Run(t.Context(), points, options); err != nil {
			t.Fatal(err)
		}
		WriteTraceHeader(w, settings, points)
		for batch := range events {
			for _, e := range batch {
				WriteEvent(w, e)
			}
		}
		if err := w.Flush(); err != nil {
			t.Fatal(err)
		}
		drillsRepeatTheSolves(t, text.Bytes())
	}
}
