package view_test

import (
	"bufio"
	"bytes"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

func TestAViewFileGivesBackTheSettingsOfItsRun(t *testing.T) {
	for _, options := range []engine.Options{
		{}, {Span: true}, {Tau: 9, Flat: true}, {InputOrder: true}, {Solver: engine.Linear, MaxVertices: 5000},
		{Paper: true, Span: true}, {Solver: engine.Ellipsoid, Epsilon: 0.1, Eta: 0.5},
	} {
		run := fixture.Timeline(t, "coplanar,n=4", options)
		file := view.File{View: view.New(run), Columns: []string{"x", "y", "z"}}
		file.SetRun(run.Settings, options.Flat, run.Input)
		var saved bytes.Buffer
		w := bufio.NewWriter(&saved)
		if err := file.Write(w); err != nil || w.Flush() != nil {
			t.Fatal(err)
		}
		read, err := view.ReadFile(saved.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		if got, err := read.Options.Engine().Resolve(read.Points()); err != nil || got != run.Settings {
			t.Errorf("%+v came back as %+v, %v", run.Settings, got, err)
		}
	}
}
