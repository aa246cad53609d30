package film

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// The limits of an export.
const (
	maxSide   = 8192
	minSide   = 16
	maxFrames = 1_000_000
	maxPages  = 1000
)

// Job is an export. Zero values take their defaults in Prepare.
type Job struct {
	Output string
	// Stream takes the bytes, if it is set, and Output is then only its name.
	Stream        io.Writer
	Width, Height int
	Scale         float64 // pixels to a unit of layout
	FPS, Seconds  float64
	From, To      *timeline.Query
	// First and End pick frames of the film, or pages. End is excluded, and 0 means all.
	First, End int
	Move       Move
	Cameras    []view.Camera
	// Inches is a size on paper, in place of Width and Height. DPI gives those one too.
	Inches render.Point
	DPI    float64
	// Storyboard makes one still of these moments.
	Storyboard []Moment
	// SlowFor lists what a film slows down for. Nil means Firsts, where they suit it.
	SlowFor []Moment
	// Captions writes a film's captions at CaptionsPath.
	Captions bool
	Warn     func(text string)
	Progress func(done, total int)

	format      string // the extension
	inputs      []string
	isSizeUnset bool
}

var numbering = regexp.MustCompile(`%(0\d{1,2})?d`)

func (j *Job) isSequence() bool {
	return numbering.MatchString(filepath.Base(j.Output)) && (j.format == ".png" || j.format == ".svg")
}

func (j *Job) isVideo() bool { return j.format == ".mp4" || j.format == ".webm" }

// IsFilm reports whether the output has frames in time. Prepare must have been called.
func (j *Job) IsFilm() bool {
	return j.isSequence() || j.isVideo() || j.format == ".gif" || (j.format != ".pdf" && j.End > 0)
}

// IsSlides reports whether the output is a page for each step.
func (j *Job) IsSlides() bool {
	return j.format == ".pdf" && (j.From != nil || j.To != nil || j.End > 0)
}

// HasPages reports whether the output can hold several stills.
func (j *Job) HasPages() bool { return j.format == ".pdf" || j.isSequence() }

// Arrange lays out a scene's panes as its frames will have them, so that a camera can be chosen first.
func (j *Job) Arrange(scene Scene) { _ = j.arrange(scene) } // drawing reports a lack of room

func (j *Job) arrange(scene Scene) error {
	scene.Panes.Lead().View = j.styled(scene.View)
	scale := j.scaleOf(scene.View.Style)
	if !j.isPlate(scene) {
		sheet.ArrangeExport(j.Width, j.Height, scale, scene.Words, scene.Panes)
		return nil
	}
	// A plate's pictures are all of one size, so one group can stand for each.
	plate := sheet.Plate{Tiles: make([]sheet.Tile, max(1, len(scene.panels))), Room: scene.room}
	for i := range plate.Tiles {
		plate.Tiles[i].Panes = scene.Panes
	}
	for i, panel := range scene.panels {
		plate.Tiles[i].Label = panel.label
	}
	if err := plate.Arrange(j.Width, j.Height, scale, scene.Words); err != nil {
		return fmt.Errorf("at %s, %w: use a larger --size, or %s", j.SizeText(), err, roomAdvice(scene.View.Style))
	}
	return nil
}

// roomAdvice says what else would make room on a page.
func roomAdvice(style view.Style) string {
	for _, part := range sheet.Panels() {
		if style.Shown.Has(part) && sheet.Figures().Has(part) {
			return fmt.Sprintf("--figure %s in place of --show %[1]s, to draw that panel alone", part)
		}
	}
	return "--hide the caption, the legend or a side panel"
}

func (j *Job) styled(v view.View) view.View {
	v.Style.Print = j.isOnPaper()
	return v
}

func (j *Job) scaleOf(style view.Style) float64 {
	if j.isOnPaper() {
		return j.paperScale(style)
	}
	return cmp.Or(j.Scale, sheet.ScaleFor(j.Width, j.Height, style))
}

// write puts a file in place whole or not at all, or writes through to a stream.
func (j *Job) write(ctx context.Context, path string, fill func(w *bufio.Writer) error) error {
	return atomicfile.WriteAll(ctx, atomicfile.Output{Path: path, Stream: j.Stream, Write: fill})
}

// path fills in the last number pattern of the file's name. Any other % stays as it is.
func (j *Job) path(frame int) string {
	if !j.isSequence() {
		return j.Output
	}
	matches := numbering.FindAllStringIndex(j.Output, -1)
	last := matches[len(matches)-1]
	return j.Output[:last[0]] + fmt.Sprintf(j.Output[last[0]:last[1]], frame) + j.Output[last[1]:]
}

// Prepare fills in the defaults, and finds what would make the job fail before any work is done.
func (j *Job) Prepare(style view.Style, inputs ...string) error {
	j.format, j.inputs = strings.ToLower(filepath.Ext(j.Output)), inputs
	if j.format == "" && (j.Stream != nil || atomicfile.IsStream(j.Output)) {
		j.format = ".png"
	}
	if !slices.Contains([]string{".png", ".svg", ".pdf", ".gif", ".mp4", ".webm"}, j.format) {
		return fmt.Errorf("cannot tell a format from %q: use .png, .svg, .pdf, .gif, .mp4, .webm, "+
			"or a pattern such as frames/%%05d.png", j.Output)
	}
	if err := cmp.Or(j.settlePaper(), j.checkStoryboard(style)); err != nil {
		return err
	}
	j.isSizeUnset = j.Width == 0
	if j.format == ".gif" {
		j.Width, j.Height, j.FPS = cmp.Or(j.Width, 960), cmp.Or(j.Height, 540), cmp.Or(j.FPS, 20)
	}
	j.Width, j.Height, j.FPS = cmp.Or(j.Width, 1920), cmp.Or(j.Height, 1080), cmp.Or(j.FPS, 30)
	j.evenOut()
	if err := j.Check(style); err != nil {
		return err
	}
	if _, err := exec.LookPath("ffmpeg"); err != nil && j.isVideo() {
		return fmt.Errorf("%s needs ffmpeg, which is not on the PATH. Install it (apt install ffmpeg, "+
			"brew install ffmpeg, winget install ffmpeg), or use a format that needs none: "+
			".gif, .png, frames/%%05d.png, .svg or .pdf", j.format)
	}
	if j.Stream != nil {
		return nil
	}
	// A sequence's folder is made later, so that a refused job leaves nothing behind.
	folder := filepath.Dir(j.Output)
	if _, err := os.Stat(folder); j.isSequence() && errors.Is(err, fs.ErrNotExist) {
		return atomicfile.Probe(folder)
	}
	if j.Captions {
		if err := atomicfile.Probe(j.CaptionsPath(), inputs...); err != nil {
			return err
		}
	}
	return atomicfile.Probe(j.path(j.First), inputs...)
}

// evenOut draws a video a pixel larger where a side is odd, since its codec keeps colour for pairs of pixels.
func (j *Job) evenOut() {
	if j.isVideo() {
		j.Width, j.Height = j.Width+j.Width%2, j.Height+j.Height%2
	}
}

// SizeAsSaved gives the picture the layout that it had when its view was saved.
func (j *Job) SizeAsSaved(saved *view.File) {
	switch {
	case saved.Width == 0 || saved.Height == 0 || len(j.Storyboard) > 0:
	case !j.isSizeUnset:
		j.Scale = saved.Scale * min(float64(j.Width)/float64(saved.Width), float64(j.Height)/float64(saved.Height))
	default:
		j.Width = saved.Width
		j.Height = saved.Height
		j.Scale = saved.Scale
		j.evenOut()
	}
}

// Check finds options that do not go together, or do not suit a style.
func (j *Job) Check(style view.Style) error {
	moves := []Move{"", Move(view.Fixed), Move(view.FollowAction), Move(view.FollowLayers), Orbit, Through}
	switch isStill := !j.IsFilm() && !j.IsSlides(); {
	case min(j.Width, j.Height) < minSide || max(j.Width, j.Height) > maxSide:
		return fmt.Errorf("--size %dx%d: each side must be from %d to %d", j.Width, j.Height, minSide, maxSide)
	case !(j.FPS >= 0.1 && j.FPS <= 240) || (j.format == ".gif" && j.FPS > 50):
		return fmt.Errorf("--fps %g must be from 0.1 to 240, and at most 50 for a GIF", j.FPS)
	case !(j.Seconds >= 0 && j.Seconds*j.FPS <= maxFrames):
		return fmt.Errorf("--duration %g must be positive, and give at most %d frames", j.Seconds, maxFrames)
	case !slices.Contains(moves, j.Move):
		return fmt.Errorf("--move %q is none of %v", j.Move, moves[1:])
	case (j.Move == Through) != (len(j.Cameras) > 0):
		return errors.New("--move views and --via go together")
	case style.Transparent && j.format == ".mp4":
		return errors.New("an MP4 cannot be transparent: use .webm, .gif or a PNG sequence")
	case j.End > j.First+1 && !j.isSequence() && (j.format == ".png" || j.format == ".svg"):
		return fmt.Errorf("--frames gives several pictures, so the output needs a pattern such as frames/%%05d%s",
			j.format)
	case isStill && (j.From != nil || j.To != nil || j.Move != "" || j.Seconds != 0):
		return errors.New("--from, --to, --move and --duration are for films and slides; " +
			"pick a still with --step or --at")
	case !j.IsFilm() && (j.Captions || len(j.SlowFor) > 0):
		return errors.New("--captions and --slow-for are for films: .mp4, .webm, .gif or frames/%05d.png")
	case j.Captions && (j.Stream != nil || atomicfile.IsStream(j.Output)):
		return errors.New("--captions writes a file beside the film, so the film must be a file too")
	}
	return nil
}
