package ui

import (
	"strings"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// setMesh lays a mesh over the points on screen.
func (w *workspace) setMesh(m *view.Exhibit) {
	w.doc.source.SetExhibit(m)
	w.style().SetExhibit(m)
	w.showMesh()
	w.say(strings.Join(append([]string{"Read " + m.Size()}, m.Notes...), "; "))
}

// showMesh goes back to before the run, where the mesh is seen alone.
func (w *workspace) showMesh() {
	lead := w.lead()
	lead.Player.Seek(0)
	lead.View.Selected = timeline.None
	lead.View.Style.Shown = lead.View.Style.Shown.With(view.Mesh, true)
	lead.Camera.FlyTo(lead.View.Camera.FitInput(lead.Run))
}

func (w *workspace) takeOwnElements() {
	input := &w.doc.source.Input
	m, err := mesh.Over(input, input)
	if err != nil {
		w.dialogs.fail(err)
		return
	}
	w.setMesh(indexed(m))
}
