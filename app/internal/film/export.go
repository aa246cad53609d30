package film

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// RequestError is a job that this run cannot meet, such as a frame past the end.
type RequestError struct{ error }

// production is a job with its frames decided.
type production struct {
	Job
	t     *timeline.Timeline
	view  func(frame int) view.View
	total int // of the whole film, of which First to End are made
}

// Export draws a prepared job for a finished timeline, and returns how many frames it wrote.
func Export(ctx context.Context, t *timeline.Timeline, base view.View, job Job) (frames int, err error) {
	p, err := plan(t, base, job)
	if err != nil {
		return 0, RequestError{err}
	}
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
	return p.End - p.First, err
}

func plan(t *timeline.Timeline, base view.View, job Job) (*production, error) {
	job.Scale = cmp.Or(job.Scale, sheet.ScaleFor(job.Width, job.Height, base.Style))
	p := &production{Job: job, t: t, total: 1, view: func(int) view.View { return base }}
	if job.IsFilm() || job.IsSlides() {
		var steps [2]int
		for i, text := range []string{cmp.Or(job.From, "start"), cmp.Or(job.To, "end")} {
			query, _ := timeline.ParseQuery(text) // Prepare has parsed it
			var err error
			if steps[i], err = t.Find(query); err != nil {
				return nil, err
			}
		}
		if steps[0] > steps[1] {
			return nil, fmt.Errorf("the range runs backwards, from step %d to step %d", steps[0], steps[1])
		}
		if job.Move == "" && len(base.Style.Slice.Resolved(t.Input.Dim)) == 3 && base.Drill == nil && !job.IsSlides() {
			job.Move = Orbit
		}
		base.Mark = nil
		s := newScript(t, base, job, steps[0], steps[1])
		if p.total, p.view = s.frames, s.frame; job.IsSlides() {
			p.total, p.view = s.units+1, func(page int) view.View {
				v := s.page(page)
				if follow := view.Follow(job.Move); follow == view.FollowAction || follow == view.FollowLayers {
					v.Camera = v.Followed(t, follow)
				}
				return v
			}
		}
	}
	if p.End = cmp.Or(p.End, p.total); p.End > p.total && p.First < p.total {
		p.End = p.total
	}
	switch {
	case p.First >= p.total:
		return nil, fmt.Errorf("--frames starts at %d, but there are only %d, from 0", p.First, p.total)
	case job.IsSlides() && p.End-p.First > maxPages:
		return nil, fmt.Errorf("that is %d pages, above the limit of %d: narrow the range, or use a coarser --grain", p.End-p.First, maxPages)
	}
	return p, nil
}

// studio is what one goroutine needs to draw frames.
type studio struct {
	*production
	sheet sheet.Sheet
	list  render.List
	image *image.RGBA
	png   pngEncoder
}

func (s *studio) draw(frame int) *render.List {
	v := s.view(frame)
	s.sheet.Columns, s.sheet.Title = s.Columns, s.Title
	s.sheet.Export(&s.list, s.Width, s.Height, s.Scale, s.t, &v)
	s.list.Title = cmp.Or(s.Title, "wellspaced")
	return &s.list
}

func (s *studio) raster(frame int) *image.RGBA {
	s.image = render.Raster(s.draw(frame), s.image)
	return s.image
}

// each makes frames on every core, and hands them over in order. A worker waits
// for its frame to be taken before it makes another, so memory stays constant.
func each[T []byte | *render.List | *image.Paletted](ctx context.Context, p *production, produce func(s *studio, frame int) T, take func(frame int, made T) error) error {
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	defer group.Wait()
	defer cancel()
	// One more than the cores keeps them busy while a frame is written.
	workers := min(runtime.GOMAXPROCS(0)+1, p.End-p.First, max(1, (1<<30)/(12*p.Width*p.Height)))
	made, taken := make([]chan T, workers), make([]chan struct{}, workers)
	for w := range workers {
		made[w], taken[w] = make(chan T, 1), make(chan struct{}, 1)
		group.Go(func() {
			s := &studio{production: p}
			for frame := p.First + w; frame < p.End && ctx.Err() == nil; frame += workers {
				made[w] <- produce(s, frame)
				select {
				case <-taken[w]:
				case <-ctx.Done():
				}
			}
		})
	}
	for frame := p.First; frame < p.End; frame++ {
		w := (frame - p.First) % workers
		select {
		case result := <-made[w]:
			if err := take(frame, result); err != nil {
				return err
			}
			taken[w] <- struct{}{}
		case <-ctx.Done():
			return ctx.Err()
		}
		if p.Progress != nil {
			p.Progress(frame+1-p.First, p.End-p.First)
		}
	}
	return nil
}

func (s *studio) encode(frame int) []byte {
	if s.format == ".png" {
		return s.png.encode(s.raster(frame), s.total > 1)
	}
	var out bytes.Buffer
	_ = render.WriteSVG(&out, s.draw(frame)) // a Buffer cannot fail
	return out.Bytes()
}

func (p *production) writeFiles(ctx context.Context) error {
	if p.isSequence() {
		if err := os.Mkdir(filepath.Dir(p.Output), 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return each(ctx, p, (*studio).encode, func(frame int, data []byte) error {
		if _, err := os.Stat(p.path(frame)); err == nil {
			if err := atomicfile.Probe(p.path(frame), p.inputs...); err != nil {
				return err
			}
		}
		return atomicfile.Write(ctx, p.path(frame), func(w *bufio.Writer) error {
			_, err := w.Write(data)
			return err
		})
	})
}

func (p *production) writePDF(ctx context.Context) error {
	var document render.PDF
	if err := each(ctx, p, (*studio).draw, func(_ int, page *render.List) error {
		document.AddPage(page)
		return nil
	}); err != nil {
		return err
	}
	return atomicfile.Write(ctx, p.Output, func(w *bufio.Writer) error { return document.Write(w) })
}

// PNG returns one view as an image, for a program that has no files.
func PNG(t *timeline.Timeline, v view.View, job Job) []byte {
	job.format = ".png"
	s := studio{production: &production{Job: job, t: t, total: 1, view: func(int) view.View { return v }}}
	return s.encode(0)
}
