package film

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// RequestError is a job that this run cannot meet, such as a frame past the end.
type RequestError struct{ error }

// Scene is finished runs, a view of the one that leads, and the words around them.
type Scene struct {
	Panes *pane.Group
	View  view.View
	Words sheet.Words

	announcement
	panels []panel // of a storyboard, in place of View
	room   sheet.Room
}

// production is a job with its frames decided.
type production struct {
	Job
	scene func(frame int) Scene
	// likeness returns the first frame that looks the same as one.
	likeness func(frame int) int
	cues     func() []cue // nil unless it is a film
	total    int          // of the whole film, of which First to End are made
}

func still(scene Scene, job Job) *production {
	return &production{
		Job: job, total: 1,
		scene: func(int) Scene { return scene }, likeness: func(frame int) int { return frame },
	}
}

// Export draws a prepared job, and returns how many frames it wrote.
func Export(ctx context.Context, scene Scene, job Job) (frames int, err error) {
	p, err := plan(scene, job)
	if err != nil {
		return 0, RequestError{err}
	}
	return p.produce(ctx)
}

func (p *production) produce(ctx context.Context) (frames int, err error) {
	if err := p.settleRange(); err != nil {
		return 0, RequestError{err}
	}
	p.checkType()
	switch p.format {
	case ".pdf":
		err = p.writePDF(ctx)
	case ".gif":
		err = p.writeGIF(ctx)
	case ".mp4", ".webm":
		err = p.writeVideo(ctx)
	default:
		err = p.writeFiles(ctx)
	}
	if err == nil && p.Captions {
		err = p.writeCaptions(ctx)
	}
	return p.End - p.First, err
}

func (p *production) settleRange() error {
	p.End = min(cmp.Or(p.End, p.total), p.total)
	switch pages := p.End - p.First; {
	case p.First >= p.total:
		return fmt.Errorf("--frames starts at %d, but there are only %d, from 0", p.First, p.total)
	case p.format == ".pdf" && pages > maxPages:
		return fmt.Errorf("that is %d pages, above the limit of %d: narrow the range, or use a coarser --grain",
			pages, maxPages)
	}
	return nil
}

// steps returns the range of a film or of slides.
func (j *Job) steps(t *timeline.Timeline) (from, to int, err error) {
	if from, err = t.Find(*cmp.Or(j.From, &timeline.Start)); err != nil {
		return 0, 0, err
	}
	if to, err = t.Find(*cmp.Or(j.To, &timeline.End)); err == nil && from > to {
		err = fmt.Errorf("the range runs backwards, from step %d to step %d", from, to)
	}
	return from, to, err
}

func plan(scene Scene, job Job) (*production, error) {
	job.Arrange(scene)
	p, t := still(scene, job), scene.Panes.Lead().Run
	if !job.IsFilm() && !job.IsSlides() {
		return p, nil
	}
	from, to, err := job.steps(t)
	if err != nil {
		return nil, err
	}
	isInSpace := len(scene.View.Style.Slice.Resolved(t.Input.Dim)) == 3
	if job.Move == "" && isInSpace && scene.View.Drill == nil && job.IsFilm() {
		job.Move = sway
		if from == to {
			job.Move = Orbit
		}
	}
	scene.View.ClearSubject()
	s, err := newScript(scene.Panes, scene.View, job, from, to)
	if err != nil {
		return nil, err
	}
	p.total, p.cues = s.frames, p.runCues
	shotOf := s.frame
	if job.IsSlides() {
		p.total, p.cues = s.units+1, nil
		shotOf = func(page int) shot { return shot{View: s.slide(page)} }
	}
	p.scene = func(frame int) Scene {
		now, made := scene, shotOf(frame)
		now.View, now.announcement = made.View, made.announcement
		return now
	}
	if job.isPlate(scene) {
		scene.room = p.roomForAll()
	}
	return p, job.arrange(scene)
}

func (p *production) writeFiles(ctx context.Context) error {
	if p.isSequence() {
		if err := os.Mkdir(filepath.Dir(p.Output), 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return drawInOrder(ctx, p, (*painter).encode, func(frame int, data []byte) error {
		if _, err := os.Stat(p.path(frame)); err == nil && p.Stream == nil {
			if err := atomicfile.Probe(p.path(frame), p.inputs...); err != nil {
				return err
			}
		}
		return p.write(ctx, p.path(frame), func(w *bufio.Writer) error {
			_, err := w.Write(data)
			return err
		})
	})
}

func (p *production) writePDF(ctx context.Context) error {
	var document render.PDF
	if err := drawInOrder(ctx, p, (*painter).draw, func(_ int, page *render.List) error {
		document.AddPage(page)
		return nil
	}); err != nil {
		return err
	}
	return p.write(ctx, p.Output, func(w *bufio.Writer) error { return document.Write(w) })
}

// PNG returns a scene as an image, for a program that has no files.
func PNG(scene Scene, job Job) []byte {
	job.format = ".png"
	return (&painter{production: still(scene, job)}).encode(0)
}
