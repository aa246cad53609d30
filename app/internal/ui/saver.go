package ui

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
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

// saver writes points, geometry, frames, view files and films.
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
		item("A view file…", "The points, options, step, camera and style, for explorer view or export.",
			s.askToSaveView)
		if s.isExporting() {
			item("Stop saving", "No file is left.", s.cancel)
		} else {
			item("Record a film…", "The range between the marks that [ and ] set, as GIF, MP4, WebM or PDF.",
				s.askToRecord)
		}
		item("The input points…", "With any edits, bit for bit.", func() { s.askToSavePoints(nil) })
		s.offerResult(c)
		if s.hasFiles() {
			c.Remark("Files go to " + placeOf(".") + ", unless you type another folder.")
		}
	}})
}

func (s *saver) askForPath(title, text, suffix string, write func(path string) error) {
	alone := func(path string) ([]string, error) { return []string{path}, nil }
	s.askForPaths(title, text, suffix, alone, func(paths []string) error { return write(paths[0]) })
}

// askForPaths is for a name that may stand for several files. It refuses the input, and asks before it replaces any.
func (s *saver) askForPaths(
	title, text, suffix string, expand func(path string) ([]string, error), write func(paths []string) error,
) {
	doc := s.work.doc
	name := strings.TrimSuffix(doc.name(), filepath.Ext(doc.name()))
	d := s.dialogs.ask(title, text, name+suffix, "Save", func(typed string) error {
		paths, err := expand(typed)
		if err != nil {
			return err
		}
		existing, err := s.existing(paths, doc.source.Name)
		if err != nil {
			return err
		}
		if existing == "" {
			return write(paths)
		}
		s.dialogs.choose("Replace the file?", existing, choice{"Replace", func() { s.dialogs.check(write(paths)) }})
		return nil
	})
	d.body = func(c *widget.Column) {
		if s.hasFiles() {
			c.Remark("Saves to " + placeOf(string(d.typed)))
		} else {
			c.Remark("It goes to the browser's downloads.")
		}
		c.Take(6)
	}
}

// existing says which of some paths are files already. It fails if one cannot be written, or is the input.
func (s *saver) existing(paths []string, input string) (text string, err error) {
	if !s.hasFiles() {
		return "", nil
	}
	for _, path := range paths {
		_, absent := os.Stat(path)
		if absent == nil {
			text += placeOf(path) + " exists. "
		}
		// The folder of a sequence is yet to be made.
		if absent == nil || !strings.Contains(path, "%") {
			err = cmp.Or(err, atomicfile.Probe(path, input))
		}
	}
	return text, err
}

// placeOf gives a path in full, since a window that was opened by a click is in no folder that the user knows.
func placeOf(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func (s *saver) saySaved(paths []string, warning string) {
	places := slices.Clone(paths)
	if s.hasFiles() {
		places[0] = placeOf(paths[0])
	}
	for i := 1; i < len(paths); i++ {
		places[i] = filepath.Base(paths[i])
	}
	text := "Saved " + strings.Join(places, " and ")
	if warning != "" {
		text += ". Warning: " + warning
	}
	s.say(text)
}

// put writes files, or in a browser hands them over.
func (s *saver) put(ctx context.Context, outputs ...atomicfile.Output) error {
	if s.hasFiles() {
		return atomicfile.WriteAll(ctx, outputs...)
	}
	for _, output := range outputs {
		var data bytes.Buffer
		output.Stream = &data
		if err := atomicfile.WriteAll(ctx, output); err != nil {
			return err
		}
		s.start.Deliver(output.Path, data.Bytes())
	}
	return nil
}

func (s *saver) store(path string, write func(w *bufio.Writer) error) error {
	err := s.put(s.ctx, atomicfile.Output{Path: path, Write: write})
	if err == nil {
		s.saySaved([]string{path}, "")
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
		const advice = "films are made by the desktop program: save a view file, and give it to explorer export"
		s.dialogs.fail(errors.New(advice))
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

// export draws once the runs have ended. It holds them, so no later change cuts them short.
func (s *saver) export(what snapshot, path string) error {
	job := what.job
	job.Output = path
	if err := job.Prepare(what.scene.View.Style, what.doc.source.Name); err != nil {
		return err
	}
	job.Progress = func(done, total int) { s.later(func() { s.percent = 100 * done / total }) }
	return s.inBackground(what.doc, []string{path}, func(ctx context.Context) (warning string, err error) {
		if err = what.doc.await(ctx, path); err == nil {
			_, err = film.Export(ctx, what.scene, job)
		}
		return "", err
	})
}

// inBackground holds a document while some files are made from it, and then says how that went.
func (s *saver) inBackground(
	doc *document, paths []string, work func(ctx context.Context) (warning string, err error),
) error {
	if s.isExporting() {
		return errors.New("another export is still running")
	}
	ctx, cancel := context.WithCancel(s.ctx)
	s.cancel, s.percent = cancel, 0
	doc.hold()
	s.running.Go(func() {
		defer cancel()
		warning, err := work(ctx)
		s.later(func() {
			doc.release()
			s.cancel = nil
			s.report(paths, warning, err)
		})
	})
	return nil
}

// await returns once the runs have ended, with an error unless they are whole enough to write a file from.
func (d *document) await(ctx context.Context, path string) error {
	select {
	case <-d.ended:
	case <-ctx.Done():
		return ctx.Err()
	}
	if d.wasCutShort() {
		return fmt.Errorf("%s was not written: its run was replaced before the export began", path)
	}
	return nil
}

func (s *saver) report(paths []string, warning string, err error) {
	switch {
	case errors.Is(err, context.Canceled):
		s.say("Stopped, and nothing was saved")
	case err != nil:
		s.dialogs.fail(err)
	default:
		s.saySaved(paths, warning)
	}
}
