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
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
)

// saver writes points, frames, view files and films.
type saver struct {
	*shell
	work        *workspace
	editor      *editor
	showsPanels bool // the window does, so a frame should

	// The export that runs in the background, if there is one.
	cancel  context.CancelFunc
	percent int
	running sync.WaitGroup
}

func (s *saver) isExporting() bool { return s.cancel != nil }

// keepingEdits goes on at once, or after asking what to do with unsaved points.
func (s *saver) keepingEdits(goOn func()) {
	if !s.editor.unsaved {
		goOn()
		return
	}
	s.dialogs.choose("Save the edited points?", "They are lost if you go on without saving.",
		choice{"Save…", func() { s.askToSavePoints(goOn) }}, choice{"Discard", goOn})
}

func (s *saver) showMenu() {
	s.dialogs.show(&dialog{title: "Save", body: func(c *widget.Column) {
		item := func(label, about string, click func()) {
			c.Row("", widget.Button{Label: label, Click: click})
			c.Remark(about)
			c.Take(6)
		}
		item("This frame…", "The picture as it is now, as PNG, SVG or PDF.", s.askToSaveFrame)
		item("A view file…", "The points, options, step, camera and style, for explorer view or export.", s.askToSaveView)
		if s.isExporting() {
			item("Stop recording", "No file is left.", s.cancel)
		} else {
			item("Record a film…", "The range between the marks that [ and ] set, as GIF, MP4, WebM or PDF.", s.askToRecord)
		}
		item("The input points…", "With any edits, bit for bit.", func() { s.askToSavePoints(nil) })
	}})
}

// askForPath refuses the input, and asks before it replaces a file.
func (s *saver) askForPath(title, text, suffix string, write func(path string) error) {
	doc := s.work.doc
	name := strings.TrimSuffix(doc.name(), filepath.Ext(doc.name()))
	s.dialogs.ask(title, text, name+suffix, "Save", func(path string) error {
		if _, err := os.Stat(path); err != nil || !s.hasFiles() {
			return write(path)
		}
		if err := atomicfile.Probe(path, doc.source.Name); err != nil {
			return err
		}
		replace := func() { s.dialogs.check(write(path)) }
		s.dialogs.choose("Replace the file?", path+" exists.", choice{"Replace", replace})
		return nil
	})
}

func (s *saver) store(path string, write func(w *bufio.Writer) error) (err error) {
	if s.hasFiles() {
		err = atomicfile.Write(s.ctx, path, write)
	} else {
		var data bytes.Buffer
		w := bufio.NewWriter(&data)
		if err = errors.Join(write(w), w.Flush()); err == nil {
			s.start.Deliver(path, data.Bytes())
		}
	}
	if err == nil {
		s.say("Saved " + path)
	}
	return err
}

func (s *saver) askToSavePoints(then func()) {
	about := "As .csv, .xyz, .json, .npy, .node, .ply, .off or .obj."
	s.askForPath("Save the points", about, "-edited.csv", func(path string) error {
		points := s.work.setup().points
		write, err := formats.PointWriter(path, points.Dim)
		if err != nil {
			return err
		}
		err = s.store(path, func(w *bufio.Writer) error {
			write(w, points)
			return nil
		})
		if err != nil {
			return err
		}
		s.editor.unsaved = false
		if then != nil {
			then()
		}
		return nil
	})
}

// snapshot is what is on screen, in panes of its own, and the job that gives the same picture.
type snapshot struct {
	doc   *document
	scene film.Scene
	job   film.Job
}

func (s *saver) snapshot() snapshot {
	shown, scale := s.work.panes, s.sheet.Scale
	scene := film.Scene{Panes: pane.NewGroup(shown.Versus, shown.Runs()...), Words: s.sheet.Words}
	scene.Panes.Mirror(shown)
	scene.View = shown.Lead().Shown()
	if !s.showsPanels {
		scene.View.Style.Shown = scene.View.Style.Shown.WithAll(sheet.Panels(), false)
	}
	job := film.Job{Width: int(s.stage.W), Height: int(s.stage.H), Scale: scale}
	if sheet.HasPanels(scene.View.Style) {
		job.Width += int(math.Round(sheet.SideWidth * scale))
	}
	return snapshot{s.work.doc, scene, job}
}

func (s *saver) askToSaveView() {
	now := s.snapshot()
	first, lead := now.scene.Panes.First(), now.scene.Panes.Lead()
	file := view.File{
		Name: now.doc.name(), View: now.scene.View.Bookmarked(lead.Run), Columns: now.scene.Words.Columns,
		Versus: now.doc.versus.String(), SecondLeads: lead != first,
		Width: now.job.Width, Height: now.job.Height, Scale: now.job.Scale,
	}
	file.SetRun(first.Run.Settings, now.doc.source.Options.Flat, first.Run.Input)
	s.askForPath("Save a view file", "explorer view and explorer export both open it.", ".view.json",
		func(path string) error { return s.store(path, file.Write) })
}

func (s *saver) askToSaveFrame() {
	now := s.snapshot()
	suffix := fmt.Sprintf("-%d.png", now.scene.View.Step)
	s.askForPath("Save this frame", "As .png, .svg or .pdf.", suffix, func(path string) error {
		if !s.hasFiles() {
			s.start.Deliver(strings.TrimSuffix(path, filepath.Ext(path))+".png", film.PNG(now.scene, now.job))
			return nil
		}
		return s.export(now, path)
	})
}

func (s *saver) askToRecord() {
	if !s.hasFiles() {
		s.dialogs.fail(errors.New("films are made by the desktop program: save a view file, and give it to explorer export"))
		return
	}
	now, lead := s.snapshot(), s.work.lead()
	from, to := lead.Player.MarkedRange()
	now.job.From, now.job.To = new(timeline.StepQuery(from)), new(timeline.StepQuery(to))
	if lead.Player.Range[1] <= from {
		now.job.To = &timeline.End
	}
	now.job.Move = film.Move(lead.Camera.Follow)
	v := &now.scene.View
	v.Selected = timeline.None
	if v.Drill == nil && v.Grain == timeline.ByIteration {
		v.Grain = timeline.ByEvent
	}
	about := fmt.Sprintf("Steps %d to %d, by %s, as .gif, .mp4, .webm, .pdf or frames/%%05d.png. "+
		"You can carry on meanwhile.", from, to, v.Grain)
	s.askForPath("Record a film", about, ".gif", func(path string) error { return s.export(now, path) })
}

// export works in the background, once the runs have ended. It holds them, so no later change cuts them short.
func (s *saver) export(what snapshot, path string) error {
	if s.isExporting() {
		return errors.New("another export is still running")
	}
	job := what.job
	job.Output = path
	if err := job.Prepare(what.scene.View.Style, what.doc.source.Name); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(s.ctx)
	s.cancel, s.percent = cancel, 0
	job.Progress = func(done, total int) { s.later(func() { s.percent = 100 * done / total }) }
	what.doc.hold()
	s.running.Go(func() {
		defer cancel()
		err := what.draw(ctx, job)
		s.later(func() {
			what.doc.release()
			s.cancel = nil
			s.report(path, err)
		})
	})
	return nil
}

func (what snapshot) draw(ctx context.Context, job film.Job) error {
	select {
	case <-what.doc.ended:
	case <-ctx.Done():
		return ctx.Err()
	}
	if what.doc.wasCutShort() {
		return fmt.Errorf("%s was not written: its run was replaced before the export began", job.Output)
	}
	_, err := film.Export(ctx, what.scene, job)
	return err
}

func (s *saver) report(path string, err error) {
	switch {
	case errors.Is(err, context.Canceled):
		s.say("Recording stopped")
	case err != nil:
		s.dialogs.fail(err)
	default:
		s.say("Saved " + path)
	}
}
