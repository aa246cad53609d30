package ui

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

const (
	browserRows      = 10
	browserRowHeight = 24
	recentRows       = 5
	separator        = string(filepath.Separator)
)

// browser lists the folders, and the files that can be read, that complete what has been typed.
type browser struct {
	*shell
	typed, folder string
	entries       []string // a folder's name ends in a separator
	unreadable    int      // how many files are left out
	top           float64
}

// list works in the background, since a file with no extension is judged by its content.
func (b *browser) list(typed string) {
	if typed == b.typed && b.entries != nil {
		return
	}
	folder, prefix := filepath.Split(typedPath(typed))
	b.typed = typed
	if folder != b.folder || b.entries == nil {
		b.folder = folder
		b.entries = []string{}
		b.unreadable = 0
	}
	go func() {
		entries, unreadable := listFolder(folder, prefix)
		b.later(func() {
			if b.typed == typed {
				b.entries = entries
				b.unreadable = unreadable
				b.top = 0
			}
		})
	}()
}

func listFolder(folder, prefix string) (names []string, unreadable int) {
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // what cannot be listed can still be typed
	folders, files := []string{".." + separator}, []string{}
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		if !strings.HasPrefix(strings.ToLower(name), strings.ToLower(prefix)) || (name[0] == '.' && prefix == "") {
			continue
		}
		switch info, err := os.Stat(path); {
		case err == nil && info.IsDir():
			folders = append(folders, name+separator)
		case err == nil && info.Mode().IsRegular() && (source.Readable(path) || isLessonFile(path)):
			files = append(files, name)
		default:
			unreadable++
		}
	}
	return slices.Concat(folders, files), unreadable
}

// isLessonFile finds a lesson that is not named as text.
func isLessonFile(path string) bool {
	if ending := filepath.Ext(path); ending != "" && ending != ".lesson" {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	head, err := io.ReadAll(io.LimitReader(file, course.MaxBytes))
	return err == nil && course.IsLesson(head)
}

// typedPath undoes the quotes of a copied path, and knows ~ as the home folder.
func typedPath(typed string) string {
	if len(typed) > 2 && typed[0] == '"' && typed[len(typed)-1] == '"' {
		typed = typed[1 : len(typed)-1]
	}
	home, err := os.UserHomeDir()
	if err == nil && (typed == "~" || strings.HasPrefix(typed, "~/") || strings.HasPrefix(typed, "~"+separator)) {
		return home + typed[1:]
	}
	return typed
}

// drawEntry returns where its name ends.
func drawEntry(p *widget.Pen, r render.Rect, name string, region widget.Region) float64 {
	region.Rect = r
	if p.Add(region) {
		p.Box(r, 5*p.Scale, 0, picture.Fade(p.Theme.Muted, 0.13))
	}
	face := render.Regular
	if strings.HasSuffix(name, separator) {
		face = render.Bold
	}
	label := p.Fit(name, face, widget.Body, r.W-24*p.Scale)
	return p.Write(r.X+10*p.Scale, r.Centre().Y, label, face, widget.Body, p.Theme.Ink)
}

func (b *browser) draw(c *widget.Column, rows int, pick func(path string)) {
	area, rowHeight := c.Take(float64(rows*browserRowHeight)), browserRowHeight*c.Scale
	c.Box(area, 6*c.Scale, 0, c.Theme.Paper)
	c.Add(widget.Region{Rect: area, Name: "files", Wheel: func(lines float64) { b.top -= 3 * lines }})
	b.top = max(0, min(b.top, float64(len(b.entries)-rows)))
	for i, name := range b.entries[int(b.top):min(len(b.entries), int(b.top)+rows)] {
		r := render.Rect{X: area.X, Y: area.Y + float64(i)*rowHeight, W: area.W, H: rowHeight}
		drawEntry(c.Pen, r, name, widget.Region{Name: name, Click: func() { pick(filepath.Join(b.folder, name)) }})
	}
	scroll := func(offset float64) { b.top = offset / rowHeight }
	c.Scrollbar("files scrollbar", area, float64(len(b.entries))*rowHeight, b.top*rowHeight, scroll)
	c.Take(12)
	if b.unreadable > 0 { // beside the dialog's buttons
		text := "Not listed: " + words.Count(b.unreadable, "file of another kind", "files of other kinds")
		c.Write(c.X, c.Y+15*c.Scale, text, render.Regular, widget.Small, c.Theme.Muted)
	}
}

// recentFiles returns the latest that are still there.
func (o *opener) recentFiles() []string {
	recent := slices.DeleteFunc(o.start.Profile.Settings().Recent, func(path string) bool {
		return !Origin{Name: path}.Stamped().IsFile()
	})
	return recent[:min(len(recent), recentRows)]
}

func drawRecent(c *widget.Column, paths []string, pick func(path string)) {
	if len(paths) == 0 {
		return
	}
	c.Remark("Recent")
	for _, path := range paths {
		r := c.Take(browserRowHeight)
		region := widget.Region{Name: "recent " + path, Click: func() { pick(path) }}
		x := drawEntry(c.Pen, r, filepath.Base(path), region) + 12*c.Scale
		folder := c.Fit(filepath.Dir(path), render.Regular, widget.Small, r.X+r.W-x-10*c.Scale)
		c.Write(x, r.Centre().Y, folder, render.Regular, widget.Small, c.Theme.Muted)
	}
	c.Take(10)
}

func (o *opener) askToOpen() {
	if !o.hasFiles() {
		o.say("Drop a file on the page to open it, or paste points with Ctrl+V.")
		return
	}
	var d *dialog
	pick := func(path string) {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			o.dialogs.close()
			o.open(path)
			return
		}
		d.typed, d.selected = []rune(strings.TrimSuffix(absolute(path), separator)+separator), false
		o.dialogs.show(d)
	}
	here := absolute(".")
	if shown := o.work.doc.origin; shown != nil && shown.IsFile() {
		here = filepath.Dir(absolute(shown.Name))
	}
	about := "Pick a file of points or a lesson, or type a path or a scene:NAME."
	d = o.dialogs.ask("Open", about, strings.TrimSuffix(here, separator)+separator, "Open", func(typed string) error {
		pick(typedPath(typed))
		return nil
	})
	b, recent := browser{shell: o.shell}, o.recentFiles()
	d.width, d.body = 620, func(c *widget.Column) {
		drawRecent(c, recent, pick)
		b.list(string(d.typed))
		room := (float64(o.input.Height)/c.Scale - 230) / browserRowHeight
		b.draw(c, max(3, min(browserRows, int(room)-len(recent))), pick)
	}
}
