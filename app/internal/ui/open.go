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

const browserRows = 10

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
	*b = browser{typed: typed, folder: folder, entries: []string{".." + string(filepath.Separator)}}
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // what cannot be listed can still be typed
	var files []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(strings.ToLower(name), strings.ToLower(prefix)) || (name[0] == '.' && prefix == "") {
			continue
		}
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.IsDir() {
			b.entries = append(b.entries, name+string(filepath.Separator))
		} else {
			files = append(files, name)
		}
	}
	b.entries = slices.Concat(b.entries, files)
}

func (e *Explorer) askToOpen() {
	if e.start.Deliver != nil {
		e.say("Drop a file on the page to open it.")
		return
	}
	var b browser
	var d *dialog
	enter := func(path string) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			e.dialog, d.typed, d.selected = d, []rune(strings.TrimSuffix(filepath.Clean(path), string(filepath.Separator))+string(filepath.Separator)), false
		} else {
			e.dialog = nil
			e.Open(path)
		}
	}
	here, _ := os.Getwd() // with none, paths are relative
	e.ask("Open", "Pick a file, or type a path or a scene:NAME.", here+string(filepath.Separator), "Open", func(path string) error {
		enter(path)
		return nil
	})
	d = e.dialog
	d.width, d.body = 620, func(c *widget.Column) {
		b.list(string(d.typed))
		area := c.Take(browserRows * 24)
		c.Take(12)
		c.Box(area, 6*c.Scale, 0, c.Theme.Paper)
		c.Add(widget.Region{Rect: area, Name: "files", Wheel: func(lines float64) { b.top -= 3 * lines }})
		b.top = max(0, min(b.top, float64(len(b.entries)-browserRows)))
		for i, name := range b.entries[int(b.top):min(len(b.entries), int(b.top)+browserRows)] {
			r := render.Rect{X: area.X, Y: area.Y + float64(i)*24*c.Scale, W: area.W, H: 24 * c.Scale}
			if c.Add(widget.Region{Rect: r, Name: name, Click: func() { enter(filepath.Join(b.folder, name)) }}) {
				c.Box(r, 5*c.Scale, 0, picture.Fade(c.Theme.Muted, 0.13))
			}
			face := map[bool]render.Face{true: render.Bold}[os.IsPathSeparator(name[len(name)-1])]
			c.Write(r.X+10*c.Scale, r.Centre().Y, c.Fit(name, face, widget.Body, r.W-24*c.Scale), face, widget.Body, c.Theme.Ink)
		}
		c.Scrollbar("files scrollbar", area, float64(len(b.entries))*24*c.Scale, b.top*24*c.Scale, func(offset float64) { b.top = offset / 24 / c.Scale })
	}
}
