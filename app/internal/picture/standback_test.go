package picture

import (
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

func TestTheEllipsoidsOfANewCellAreInView(t *testing.T) {
	for _, scene := range []string{"uniform,n=12", "uniform,n=6,d=3"} {
		run := fixture.Timeline(t, scene, engine.Options{Paper: true})
		v, node := view.New(run), int32(len(run.Nodes)-1)
		v.Step, v.Grain = int(run.Nodes[node].Solved), timeline.ByIteration
		v.Drill = &view.Drill{Node: node}
		v.Camera = v.FitDrill(run)
		var p Picture
		area := render.Rect{W: 600, H: 600}
		p.Aim(area, run, &v)
		if p.standBack() == 1 {
			t.Fatalf("%s: the first ball fits the cell's own camera, so this tests nothing", scene)
		}
		wide := v
		wide.Camera.Radius = 2 * p.radius
		p.Aim(area, run, &wide)
		if p.radius != wide.Camera.Radius {
			t.Errorf("%s: a camera of radius %g is drawn at %g", scene, wide.Camera.Radius, p.radius)
		}
		iterations := p.Drill().Iterations
		for i := range min(len(iterations), 600) {
			v.Drill.Iteration = i
			p.Aim(area, run, &v)
			d := drillDown{frame: &p.frame, run: p.Drill(), site: p.at(node)}
			centre := d.centreOf(&iterations[i])
			for _, axis := range d.axesOf(&iterations[i]) {
				if !area.Contains(p.screen(centre.plus(1, axis))) || !area.Contains(p.screen(centre.plus(-1, axis))) {
					t.Fatalf("%s: ellipsoid %d leaves the picture", scene, i)
				}
			}
		}
		v.Drill.Iteration = len(iterations)
		p.Aim(area, run, &v)
		if p.radius != v.Camera.Radius {
			t.Errorf("%s: the answer is drawn at radius %g, not the cell's %g", scene, p.radius, v.Camera.Radius)
		}
	}
}
