package film

import (
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// Locate settles a scene's step and camera as a request asks, and with them a film's range and move.
func (j *Job) Locate(scene *Scene, r request.Request) error {
	if len(j.Storyboard) > 0 {
		return j.locatePanels(scene, r)
	}
	j.dropPanels(&scene.View.Style, r)
	t := scene.Panes.Lead().Run
	v := &scene.View
	grain := scene.View.Grain
	if err := r.Find(t, v); err != nil {
		return err
	}
	unframed := *v
	if err := j.fit(scene, func() error {
		*v = unframed
		return r.Frame(scene.Panes, v)
	}); err != nil {
		return err
	}
	if isStill := !j.IsFilm() && !j.IsSlides(); isStill || v.Drill != nil {
		return nil
	}
	v.Grain = grain
	if r.At != nil && j.From == nil && j.To == nil {
		// A film of one moment is that insertion, or with a move a tour of it.
		start := t.Stop(grain, t.Units(grain, max(0, v.Step-1)))
		j.From, j.To = new(timeline.StepQuery(start)), new(timeline.StepQuery(v.Step))
		if j.Move != "" {
			j.From = j.To
		}
	}
	if follow := r.Follow(); follow != view.Fixed && j.Move == "" {
		j.Move, v.Camera = Move(follow), v.Camera.FitInput(t)
	}
	return nil
}
