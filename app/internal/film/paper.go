package film

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

const (
	defaultDPI     = 300
	minDPI, maxDPI = 36, 2400
	pointsPerInch  = 72
	// smallestType is in points. It is the least that most journals accept.
	smallestType = 7
	// maxInches is the longest side that PDF allows a page.
	maxInches = 200
)

var (
	perInch  = map[string]float64{"mm": 25.4, "cm": 2.54, "in": 1, "pt": pointsPerInch}
	sizeForm = regexp.MustCompile(`^([\d.]+) ?(mm|cm|in|pt|px)? ?[x×] ?([\d.]+) ?(mm|cm|in|pt|px)?$`)
)

// SetSize reads a size in pixels, as in 1920x1080, or on paper, as in 85x60mm.
func (j *Job) SetSize(text string) error {
	malformed := fmt.Errorf("--size %q must be a width and a height: whole pixels, at most %d, as in 1920x1080, "+
		"or mm, cm, in or pt, as in 85x60mm", text, maxSide)
	match := sizeForm.FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if match == nil {
		return malformed
	}
	width, _ := strconv.ParseFloat(match[1], 64) // 0 if it is no number
	height, _ := strconv.ParseFloat(match[3], 64)
	across, down := perInch[cmp.Or(match[2], match[4])], perInch[cmp.Or(match[4], match[2])]
	switch {
	case min(width, height) == 0 || (across == 0) != (down == 0):
		return malformed
	case across > 0:
		j.Inches = render.Point{X: width / across, Y: height / down}
	case max(width, height) > maxSide || width != math.Floor(width) || height != math.Floor(height):
		return malformed
	default:
		j.Width, j.Height = int(width), int(height)
	}
	return nil
}

// settlePaper turns a size on paper into pixels. A vector file needs them only as a grid to lay out on.
func (j *Job) settlePaper() error {
	if j.DPI != 0 && !(j.DPI >= minDPI && j.DPI <= maxDPI) {
		return fmt.Errorf("--dpi %g must be from %d to %d", j.DPI, minDPI, maxDPI)
	}
	longest := max(j.Inches.X, j.Inches.Y)
	switch {
	case longest == 0:
		return nil
	case longest > maxInches:
		return fmt.Errorf("--size: a side of %.4g in is above the limit of %d in", longest, maxInches)
	case j.format == ".pdf" || j.format == ".svg":
		j.DPI = min(defaultDPI, maxSide/longest)
	}
	j.DPI = cmp.Or(j.DPI, defaultDPI)
	j.Width, j.Height = int(math.Round(j.Inches.X*j.DPI)), int(math.Round(j.Inches.Y*j.DPI))
	switch {
	case max(j.Width, j.Height) > maxSide:
		return fmt.Errorf("that size at %g dpi is %dx%d pixels, above the limit of %d a side: "+
			"use --dpi %d, or .pdf or .svg", j.DPI, j.Width, j.Height, maxSide, int(maxSide/longest))
	case min(j.Width, j.Height) < minSide:
		return fmt.Errorf("that size at %g dpi is only %dx%d pixels", j.DPI, j.Width, j.Height)
	}
	return nil
}

func (j *Job) isOnPaper() bool { return j.DPI > 0 }

// paperScale keeps the smallest type legible. On a slide or a poster it grows, as it does on a screen of that shape.
func (j *Job) paperScale(style view.Style) float64 {
	if style.Present { // a slide is the same at any size
		return sheet.ScaleFor(j.Width, j.Height, style)
	}
	least := smallestType / widget.Small * j.DPI / pointsPerInch
	if style.Large {
		least *= sheet.LargeType
	}
	const enlarge = 16 // to a size at which ScaleFor is in proportion
	return max(least, sheet.ScaleFor(enlarge*j.Width, enlarge*j.Height, style)/enlarge)
}

// dropPanels leaves out side panels that only came with a saved view, if they would take most of a page.
func (j *Job) dropPanels(style *view.Style, r request.Request) {
	isAsked := sheet.HasPanels(r.Restyle(view.Style{}))
	if j.isOnPaper() && !isAsked && float64(j.Width) < 2*sheet.SideWidth*j.paperScale(*style) {
		style.Shown = style.Shown.WithAll(sheet.Panels(), false)
	}
}

// checkType warns of what has shrunk to fit, as a side panel or a lesson's slide may.
func (p *production) checkType() {
	const legible = 5.95 // points
	if !p.isOnPaper() || p.Warn == nil {
		return
	}
	own := painter{production: p}
	if points := own.draw(p.First).SmallestText() * pointsPerInch / p.DPI; points < legible {
		p.Warn(fmt.Sprintf("warning: some type is only %.1f pt; a larger --size would give it room", points))
	}
}

// SizeText gives the size as a person would.
func (j *Job) SizeText() string {
	pixels := fmt.Sprintf("%dx%d", j.Width, j.Height)
	if !j.isOnPaper() {
		return pixels
	}
	width, height := j.Millimetres()
	paper := fmt.Sprintf("%gx%g mm", math.Round(10*width)/10, math.Round(10*height)/10)
	if j.format == ".pdf" || j.format == ".svg" {
		return paper
	}
	return fmt.Sprintf("%s (%s at %g dpi)", pixels, paper, j.DPI)
}

// Millimetres returns the size on paper, or zeros.
func (j *Job) Millimetres() (width, height float64) {
	if !j.isOnPaper() {
		return 0, 0
	}
	mm := func(inches float64, pixels int) float64 {
		return math.Round(1000*perInch["mm"]*cmp.Or(inches, float64(pixels)/j.DPI)) / 1000
	}
	return mm(j.Inches.X, j.Width), mm(j.Inches.Y, j.Height)
}
