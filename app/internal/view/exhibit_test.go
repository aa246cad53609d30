package view_test

import (
	"bufio"
	"bytes"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

func TestAViewFileHoldsTheMeshAndTheProof(t *testing.T) {
	all := engine.Points{Dim: 2, Coords: []float64{0, 0, 4, 0, 0, 4, 1, 0.1}}
	input := engine.Points{Dim: 2, Coords: all.Coords[:6]}
	m := &mesh.Mesh{Points: all, Inputs: 3, Corners: 3, Indices: []int32{0, 1, 3, 0, 3, 2}, Segments: [][2]int32{{0, 1}}}
	file := view.File{View: view.New(timeline.New(engine.Settings{}, input)), Columns: []string{"x", "y"}}
	file.SetRun(engine.Settings{}, false, input)
	file.View.Style.SetExhibit(view.NewExhibit(m, false))
	file.View.Mark = &view.Mark{Proof: &mesh.Proof{Elements: []int32{1}, Corners: [][]int32{{2, 0, 3}}}}
	var saved bytes.Buffer
	w := bufio.NewWriter(&saved)
	if err := file.Write(w); err != nil || w.Flush() != nil {
		t.Fatal(err)
	}
	open := func(text string) (*view.File, error) {
		read, err := view.ReadFile([]byte(text))
		if err != nil {
			return nil, err
		}
		return read, read.View.Check(input)
	}
	read, err := open(saved.String())
	if err != nil {
		t.Fatal(err)
	}
	e := read.View.Style.Exhibit
	if !slices.Equal(e.Points.Coords, all.Coords) || !slices.Equal(e.Indices, m.Indices) || len(e.Segments) != 1 {
		t.Errorf("got %+v", e.Mesh)
	}
	for right, wrong := range map[string]string{
		"[0,1,3,0,3,2]": "[0,1,3,0,3,4]", `"corners":3`: `"corners":4`, "[1,0.1]": "[1]", "[[2,0,3]]": "[[2,0,9]]",
	} {
		if _, err := open(strings.Replace(saved.String(), right, wrong, 1)); err == nil {
			t.Errorf("%s in place of %s is accepted", wrong, right)
		}
	}
}
