package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

const (
	browserRows      = 10
	browserRowHeight = 24
	separator        = string(filepath.Separator)
)

// browser lists the files that complete what has been typed.
type browser struct {
	typed   string
	folder  string
	entries []string // a folder's name ends in a separator
	top     float64
}

func (b *browser) list(typed string) {
	if typed == b.typed && b.entries != nil {
		return
	}
	folder, prefix := filepath.Split(typed)
	*b = browser{typed: typed, folder: folder, entries: []string{".." + separator}}
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // what cannot be listed can still be typed
	var files []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(strings.ToLower(name), strings.ToLower(prefix)) || (name[0] == '.' && prefix == "") {
			continue
		}
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.IsDir() {
			b.entries = append(b.entries, name+separator)
		} else {
			files = append(files, name)
		}
	}
	b.entries = slices.Concat(b.entries, files)
}

func (b *browser) draw(c *widget.Column, pick func(path string)) {
	area, rowHeight := c.Take(browserRows*browserRowHeight), browserRowHeight*c.Scale
	c.Take(12)
	c.Box(area, 6*c.Scale, 0, c.Theme.Paper)
	c.Add(widget.Region{Rect: area, Name: "files", Wheel: func(lines float64) { b.top -= 3 * lines }})
	b.top = max(0, min(b.top, float64(len(b.entries)-browserRows)))
	for i, name := range b.entries[int(b.top):min(len(b.entries), int(b.top)+browserRows)] {
		r := render.Rect{X: area.X, Y: area.Y + float64(i)*rowHeight, W: area.W, H: rowHeight}
		if c.Add(widget.Region{Rect: r, Name: name, Click: func() { pick(filepath.Join(b.folder, name)) }}) {
			c.Box(r, 5*c.Scale, 0, picture.Fade(c.Theme.Muted, 0.13))
		}
		face := render.Regular
		if strings.HasSuffix(name, separator) {
			face = render.Bold
		}
		label := c.Fit(name, face, widget.Body, r.W-24*c.Scale)
		c.Write(r.X+10*c.Scale, r.Centre().Y, label, face, widget.Body, c.Theme.Ink)
	}
	scroll := func(offset float64) { b.top = offset / rowHeight }
	c.Scrollbar("files scrollbar", area, float64(len(b.entries))*rowHeight, b.top*rowHeight, scroll)
}

func (o *opener) askToOpen() {
	if !o.hasFiles() {
		o.say("Drop a file on the page to open it.")
		return
	}
	var d *dialog
	pick := func(path string) {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			o.dialogs.close()
			o.open(path)
			return
		}
		d.typed, d.selected = []rune(strings.TrimSuffix(filepath.Clean(path), separator)+separator), false
		o.dialogs.show(d)
	}
	here, _ := os.Getwd() // with none, paths are relative
	about := "Pick a file of points or a lesson, or type a path or a scene:NAME."
	d = o.dialogs.ask("Open", about, here+separator, "Open", func(path string) error {
		pick(path)
		return nil
	})
	var b browser
	d.width, d.body = 620, func(c *widget.Column) {
		b.list(string(d.typed))
		b.draw(c, pick)
	}
}
