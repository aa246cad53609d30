package scenes_test

import (
	"slices"
	"strings"
	"testing"

	"wellspaced/scenes"
)

func TestScenesAreSeeded(t *testing.T) {
	open := func(spec string) []float64 {
		in, err := scenes.Open(scenes.Prefix+spec, scenes.Options{})
		if err != nil || in.Points.Validate() != nil {
			t.Fatalf("%s: %v", spec, err)
		}
		return in.Points.Coords
	}
	for _, scene := range scenes.List() {
		if !slices.Equal(open(scene.Name), open(scene.Name+","+scene.Defaults)) {
			t.Errorf("%s differs from itself", scene.Name)
		}
	}
	if points := open("uniform,n=7,d=5,seed=2"); len(points) != 35 || slices.Equal(points, open("uniform,n=7,d=5,seed=3")) {
		t.Errorf("got %v for either seed", points)
	}
}

func TestBadScenesAreErrors(t *testing.T) {
	for spec, want := range map[string]string{
		"nowhere": "no scene", "uniform,n=0": "from 1", "uniform,n=1.5": "whole", "uniform,size=3": "only d, n, seed",
		"lattice,n=1000,d=9": "too many", "coplanar,d=2": "from 3", "uniform,d": "must be",
	} {
		if _, err := scenes.Open(scenes.Prefix+spec, scenes.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", spec, err)
		}
	}
}

func TestLessons(t *testing.T) {
	chapters, err := scenes.ParseLesson("// note\n# One\ninput: scene:snap\ntau: 3\n\nA: first\nline.\n\nNext.\n# Two\r\nat: second snap\r\n")
	if err != nil || len(chapters) != 2 {
		t.Fatal(chapters, err)
	}
	if !slices.Equal(chapters[0].Paragraphs, []string{"A: first line.", "Next."}) || chapters[1].Settings["tau"] != "3" || chapters[1].Settings["at"] != "second snap" {
		t.Errorf("got %+v", chapters)
	}
	for text, want := range map[string]string{"hello": "line 1", "# A\ninput: x\nstep: 4": `line 3: "step"`, "# A\nText.": "input"} {
		if _, err := scenes.ParseLesson(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
