package scenes_test

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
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
	points := open("uniform,n=7,d=5,seed=2")
	if len(points) != 35 || slices.Equal(points, open("uniform,n=7,d=5,seed=3")) {
		t.Errorf("got %v for either seed", points)
	}
}

func TestBadScenesAreErrors(t *testing.T) {
	for spec, want := range map[string]string{
		"nowhere": "no scene", "uniform,n=0": "from 1", "uniform,n=1.5": "whole", "uniform,size=3": "only d, n, seed",
		"lattice,n=1000,d=9": "too many", "coplanar,d=2": "from 3", "uniform,d": "must be",
	} {
		_, err := scenes.Open(scenes.Prefix+spec, scenes.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", spec, err)
		}
	}
}

func TestLessons(t *testing.T) {
	chapters, err := scenes.ParseLesson("// note\n# One\ninput: scene:snap\ntau: 3\n\nA: first\nline.\n\nNext.\n" +
		"# Two\r\nat: second snap\r\n")
	if err != nil || len(chapters) != 2 {
		t.Fatal(chapters, err)
	}
	if !slices.Equal(chapters[0].Paragraphs, []string{"A: first line.", "Next."}) ||
		chapters[1].Settings["tau"] != "3" || chapters[1].Settings["at"] != "second snap" {
		t.Errorf("got %+v", chapters)
	}
	for text, want := range map[string]string{
		"hello": "line 1", "# A\ninput: x\nstep: 4": `line 3: "step"`, "# A\nText.": "input",
	} {
		if _, err := scenes.ParseLesson(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

// A link names a scene and a step, so a scene's bits must never change. These
// are the hashes of the first release on amd64; cmd/explorer/platforms.sh runs
// this test on other processors.
func TestScenesKeepTheirBits(t *testing.T) {
	for spec, want := range map[string]string{
		"tour":                             "8792e025f1ec88cb",
		"uniform":                          "48e03b8bef2cd75a",
		"pair":                             "9e38a2368c492fa8",
		"walk":                             "f3991f19f28a73c5",
		"snap":                             "e2fd88214d3166f6",
		"nested":                           "94d789519b8c4ad0",
		"ellipsoid":                        "05adf2431e8c5e44",
		"prune":                            "3ecee7a67010ad04",
		"spiral":                           "cb32526d47ffbe96",
		"lattice":                          "5bc3cb4674f31e2f",
		"circle":                           "224df366dcba3f60",
		"line":                             "8bdb154e961f68f2",
		"cage":                             "42f32cc1d3b9b551",
		"geometric":                        "f35c4fc158d3d42d",
		"ulp":                              "f1fbffc6747d19d6",
		"skew-lines":                       "a6d5312704929139",
		"sphere":                           "dc1892d29a9713b1",
		"cubic":                            "2b85c95adb90168e",
		"knot":                             "ac73c95aaddc2884",
		"nested-3d":                        "375527cac2bf50c1",
		"coplanar":                         "278ae0def5d93e6b",
		"blobs":                            "3f39c65cca66f490",
		"tour,n=5000,seed=9":               "90c65e87e05e8c91",
		"spiral,n=5001,turns=100":          "330d2ac7d7153273",
		"spiral,n=3,turns=1":               "ec61a1901da6ea80",
		"sphere,n=50000,d=4":               "74bd9d3e02290dad",
		"blobs,n=50000":                    "c39598ebc21ee291",
		"nested,n=50,d=5,depth=30,gap=7.3": "0a9a078e57911ea4",
		"lattice,n=20,angle=-33.3":         "dfb98c571bbce661",
		"cubic,angle=200":                  "5da61dab801a440c",
		"circle,n=1000":                    "7a31573c736107e9",
		"knot,n=999":                       "3c8c53bf7593e696",
		"skew-lines,n=333":                 "93267bd3a9c741cc",
		"pair,gap=1e9":                     "f3c3458639da414c",
	} {
		in, err := scenes.Open(scenes.Prefix+spec, scenes.Options{})
		if err != nil {
			t.Fatal(err)
		}
		hash := sha256.New()
		if err := binary.Write(hash, binary.LittleEndian, in.Points.Coords); err != nil {
			t.Fatal(err)
		}
		if got := hex.EncodeToString(hash.Sum(nil)[:8]); got != want {
			t.Errorf("%s: hash %s, want %s", spec, got, want)
		}
	}
}
