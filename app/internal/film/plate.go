package film

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// maxPanels is how many letters there are to label them with.
const maxPanels = 26

// panel is a view in a storyboard.
type panel struct {
	label string
	view  view.View
}

// isPlate reports whether a scene is laid out as a figure for a page, and not as the window would show it.
func (j *Job) isPlate(scene Scene) bool {
	style := scene.View.Style
	return len(scene.panels) > 0 || (j.isOnPaper() && !style.Present && style.Figure == "")
}

// storyboardSize gives each picture about 640 by 500 pixels, in rows of three or four.
func storyboardSize(panels, panes int) (width, height int) {
	const column, picture, words, legend = 640, 500, 130, 90
	columns := min(panels, 3)
	if panels > 6 || panels == 4 && panes > 1 {
		columns = 4
	} else if panels == 4 {
		columns = 2
	}
	rows := panes * ((panels + columns - 1) / columns)
	return max(2, columns) * column, min(maxSide, rows*(picture+words)+legend)
}

func (j *Job) checkStoryboard(style view.Style) error {
	switch {
	case len(j.Storyboard) == 0:
		return nil
	case j.IsFilm() || j.IsSlides():
		return errors.New("--storyboard is one still: write .png, .svg or .pdf, with no --from, --to or --frames")
	case len(j.Storyboard) > maxPanels:
		return fmt.Errorf("--storyboard has %d moments, above the limit of %d", len(j.Storyboard), maxPanels)
	case style.Figure != "" || sheet.HasPanels(style):
		return errors.New("--storyboard shows the geometry alone, with no --figure and no side panel")
	}
	return nil
}

// locatePanels finds each moment of a storyboard, and frames it as --at would.
func (j *Job) locatePanels(scene *Scene, r request.Request) error {
	if j.isSizeUnset {
		scene.Panes.Lead().View = scene.View
		j.Width, j.Height = storyboardSize(len(j.Storyboard), len(scene.Panes.Panes()))
		j.Scale = 1.25
		if scene.View.Style.Large {
			j.Scale *= sheet.LargeType
		}
	}
	scene.View.Style.Shown = scene.View.Style.Shown.WithAll(sheet.Panels(), false)
	if scene.Panes.Follower() != nil && r.Grain == "" {
		// Event by event, the other run would be caught in the middle of some search.
		r.Grain, scene.View.Grain = timeline.ByInsertion, timeline.ByInsertion
	}
	requests := make([]request.Request, len(j.Storyboard))
	for i, moment := range j.Storyboard {
		v := scene.View
		requests[i] = r
		requests[i].At = &moment.Query
		if err := requests[i].Find(scene.Panes.Lead().Run, &v); err != nil {
			return fmt.Errorf("--storyboard: %w", err)
		}
		scene.panels = append(scene.panels, panel{moment.Label, v})
	}
	found := slices.Clone(scene.panels)
	return j.fit(scene, func() error {
		for i, unframed := range found {
			scene.panels[i] = unframed
			if err := requests[i].Frame(scene.Panes, &scene.panels[i].view); err != nil {
				return err
			}
		}
		scene.View = scene.panels[len(found)-1].view
		return nil
	})
}

// fit settles a scene's cameras and, on a plate, the room for its words. Each depends
// on the other: the legend and the notes on what is in view, and that on what they leave.
func (j *Job) fit(scene *Scene, frame func() error) error {
	const maxRounds = 4 // the room only grows, but a note's numbers may change for ever
	for round := 0; ; round++ {
		if err := j.arrange(*scene); err != nil {
			return err
		}
		if err := frame(); err != nil || !j.isPlate(*scene) || round == maxRounds {
			return err
		}
		if hasGrown := still(*scene, *j).measure(&scene.room, 0); !hasGrown {
			return nil
		}
	}
}

// measure draws a frame of a plate, and enlarges a room to hold its words.
func (p *production) measure(room *sheet.Room, frame int) (hasGrown bool) {
	own := painter{production: p}
	own.draw(frame)
	hasGrown = own.needed.LegendRows > room.LegendRows
	room.LegendRows = max(room.LegendRows, own.needed.LegendRows)
	for _, footer := range own.needed.Footers {
		if !slices.Contains(room.Footers, footer) {
			room.Footers, hasGrown = append(room.Footers, footer), true
		}
	}
	return hasGrown
}

// roomForAll returns one that suits every frame, so that the picture keeps its size.
// Captions are read from up to a thousand, and the rest is seen by drawing a few.
func (p *production) roomForAll() (room sheet.Room) {
	const drawn, read = 8, 1000
	for i := range drawn {
		p.measure(&room, i*(p.total-1)/(drawn-1))
	}
	own, captions := painter{production: p}, []string{}
	for frame := 0; frame < p.total; frame += 1 + (p.total-1)/read {
		if scene := p.scene(frame); scene.View.Style.Shown.Has(view.Caption) {
			captions = append(captions, sheet.Captions(own.mirror(0, scene, scene.View))...)
		}
	}
	slices.SortFunc(captions, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	captions = slices.Compact(captions)
	const kept = 12 // the tallest is among the longest, and each is wrapped again for every frame
	byNotes := func(a, b sheet.Footer) int { return len(a.Notes) - len(b.Notes) }
	notes := slices.MaxFunc(room.Footers, byNotes).Notes
	for _, caption := range captions[:min(kept, len(captions))] {
		room.Footers = append(room.Footers, sheet.Footer{Caption: caption, Notes: notes})
	}
	return room
}
