package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wellspaced/app/internal/pane"
)

func (u *user) saves(item, path string) {
	u.t.Helper()
	u.click("Save")
	u.click(item)
	u.enter(path)
	u.until("it is saved", func() bool { return !u.saver.isExporting() })
}

func TestSaveOffersTheResultAndSaysWhere(t *testing.T) {
	u := newUser(t, "tour")
	folder := t.TempDir()
	t.Chdir(folder)
	vertices := pane.CountsAt(u.run(), u.run().Len()).Vertices
	for _, c := range []struct{ item, path, each string }{
		{"The refined points…", "p.json", `"kind"`},
		{"The cells…", "c.geojson", `"Polygon"`},
		{"The triangles…", "t.obj", "v "},
	} {
		u.saves(c.item, c.path)
		data, err := os.ReadFile(c.path)
		if count := strings.Count(string(data), c.each); err != nil || count != vertices {
			t.Errorf("%s has %d of the %d vertices: %v", c.path, count, vertices, err)
		}
		if want := "Saved " + filepath.Join(folder, c.path); u.toast.text != want {
			t.Errorf("it says %q, and not %q", u.toast.text, want)
		}
	}
}

func TestSaveAsksBeforeItReplacesACompanion(t *testing.T) {
	u := newUser(t, "pair")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("t.node", []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	u.saves("The triangles…", "t.ele")
	u.sees("Replace the file?")
	if data, _ := os.ReadFile("t.node"); string(data) != "earlier" {
		t.Error("t.node was replaced with no answer")
	}
	u.press("Enter")
	u.until("it is saved", func() bool { return !u.saver.isExporting() })
	data, _ := os.ReadFile("t.node")
	if string(data) == "earlier" || !strings.HasSuffix(u.toast.text, "t.ele and t.node") {
		t.Errorf("t.node is %.20q, and it says %q", data, u.toast.text)
	}
	u.saves("The cells…", "c.ply")
	u.sees("use .geojson, .obj, .vtu")
}
