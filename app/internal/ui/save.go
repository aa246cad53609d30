package ui

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/film"
	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
)

// recorder is the export that runs in the background, if there is one.
type recorder struct {
	cancel  context.CancelFunc
	percent int
	running sync.WaitGroup
}

// Wait returns once the context has ended and no half-written file is left.
func (e *Explorer) Wait() { e.recorder.running.Wait() }

func (e *Explorer) showSaveMenu() {
	e.dialog = &dialog{title: "Save", body: func(c *widget.Column) {
		record := widget.Button{Label: "Record a film…", Click: e.askToRecord}
		if e.recorder.cancel != nil {
			record = widget.Button{Label: "Stop recording", Click: e.recorder.cancel}
		}
		for _, item := range []struct {
			widget.Button
			about string
		}{
			{widget.Button{Label: "This frame…", Click: e.askToSaveFrame}, "The picture as it is now, as PNG, SVG or PDF."},
			{widget.Button{Label: "A view file…", Click: e.askToSaveView}, "The points, options, step, camera and style, for explorer view or export."},
			{record, "The range between the marks that [ and ] set, as GIF, MP4, WebM or PDF."},
			{widget.Button{Label: "The input points…", Click: func() { e.askToSavePoints(nil) }}, "With any edits, bit for bit."},
		} {
			c.Row("", item.Button)
			c.Remark(item.about)
			c.Take(6)
		}
	}}
}

// askForPath refuses the input, and asks before it replaces a file.
func (e *Explorer) askForPath(title, text, suffix string, write func(path string) error) {
	name := strings.TrimSuffix(e.doc.name(), filepath.Ext(e.doc.name()))
	e.ask(title, text, name+suffix, "Save", func(path string) error {
		if e.start.Deliver != nil {
			return write(path)
		}
		if _, err := os.Stat(path); err != nil {
			return write(path)
		}
		if err := atomicfile.Probe(path, e.doc.source.Name); err != nil {
			return err
		}
		e.dialog = &dialog{title: "Replace the file?", text: path + " exists.", choices: []choice{{"Replace", func() {
			if err := write(path); err != nil {
				e.fail(err)
			}
		}}}}
		return nil
	})
}

func (e *Explorer) store(path string, write func(w *bufio.Writer) error) (err error) {
	if e.start.Deliver == nil {
		err = atomicfile.Write(e.ctx, path, write)
	} else {
		var data bytes.Buffer
		w := bufio.NewWriter(&data)
		if err = errors.Join(write(w), w.Flush()); err == nil {
			e.start.Deliver(path, data.Bytes())
		}
	}
	if err == nil {
		e.say("Saved " + path)
	}
	return err
}

func (e *Explorer) askToSavePoints(then func()) {
	e.askForPath("Save the points", "As .csv, .xyz, .json, .npy, .node, .ply, .off or .obj.", "-edited.csv", func(path string) error {
		points := e.latest().Points
		write, err := formats.PointWriter(path, points.Dim)
		if err != nil {
			return err
		}
		if err := e.store(path, func(w *bufio.Writer) error {
			write(w, points)
			return nil
		}); err != nil {
			return err
		}
		if e.edits.unsaved = false; then != nil {
			then()
		}
		return nil
	})
}

// snapshot returns the view and the size that give the picture on screen.
func (e *Explorer) snapshot() (view.View, film.Job) {
	v, scale := e.shownView(), e.sheet.Scale
	job := film.Job{Width: int(e.stage.W), Height: int(e.stage.H), Scale: scale, Columns: e.doc.source.Columns}
	for _, panel := range sheet.Panels {
		v.Style.Shown = v.Style.Shown.With(panel, v.Style.Shown.Has(panel) && e.side.shown && e.side.tab == explainTab)
	}
	if sheet.HasPanels(v.Style) {
		job.Width += int(math.Round(sheet.SideWidth * scale))
	}
	return v, job
}

func (e *Explorer) askToSaveView() {
	v, job := e.snapshot()
	file := view.File{Name: e.doc.name(), View: v.Bookmarked(e.timeline()), Width: job.Width, Height: job.Height, Scale: job.Scale, Columns: job.Columns}
	file.SetRun(e.doc.Settings, e.doc.Input)
	e.askForPath("Save a view file", "explorer view and explorer export both open it.", ".view.json", func(path string) error { return e.store(path, file.Write) })
}

func (e *Explorer) askToSaveFrame() {
	v, job := e.snapshot()
	doc := e.doc
	e.askForPath("Save this frame", "As .png, .svg or .pdf.", fmt.Sprintf("-%d.png", v.Step), func(path string) error {
		if job.Output = path; e.start.Deliver != nil {
			e.start.Deliver(strings.TrimSuffix(path, filepath.Ext(path))+".png", film.PNG(doc.Timeline, v, job))
			return nil
		}
		return e.export(doc, v, job)
	})
}

func (e *Explorer) markedRange() (from, to int) {
	if from, to = e.player.marks[0], e.player.marks[1]; to <= from {
		to = e.doc.Len()
	}
	return from, to
}

func (e *Explorer) askToRecord() {
	if e.start.Deliver != nil {
		e.fail(errors.New("films are made by the desktop program: save a view file, and give it to explorer export"))
		return
	}
	v, job := e.snapshot()
	doc := e.doc
	from, to := e.markedRange()
	if job.From, job.To, job.Move = fmt.Sprint(from), fmt.Sprint(to), film.Move(e.camera.follow); e.player.marks[1] <= from {
		job.To = "end"
	}
	if v.Selected = timeline.None; v.Drill == nil && v.Grain == timeline.ByIteration {
		v.Grain = timeline.ByEvent
	}
	about := fmt.Sprintf("Steps %d to %d, by %s, as .gif, .mp4, .webm, .pdf or frames/%%05d.png. You can carry on meanwhile.", from, to, v.Grain)
	e.askForPath("Record a film", about, ".gif", func(path string) error {
		job.Output = path
		return e.export(doc, v, job)
	})
}

// export works in the background, once the run has ended and its timeline stands still.
func (e *Explorer) export(doc *document, v view.View, job film.Job) error {
	if e.recorder.cancel != nil {
		return errors.New("another export is still running")
	}
	if err := job.Prepare(v.Style, doc.source.Name); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(e.ctx)
	e.recorder.cancel, e.recorder.percent = cancel, 0
	job.Progress = func(done, total int) { e.later(func() { e.recorder.percent = 100 * done / total }) }
	e.recorder.running.Go(func() {
		defer cancel()
		<-doc.Ended()
		_, err := film.Export(ctx, doc.Timeline, v, job)
		e.later(func() {
			switch e.recorder.cancel = nil; {
			case errors.Is(err, context.Canceled):
				e.say("Recording stopped")
			case err != nil:
				e.fail(err)
			default:
				e.say("Saved " + job.Output)
			}
		})
	})
	return nil
}
