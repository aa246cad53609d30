package sheet

import (
	"strings"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

const (
	captionType = 18 // units
	linePitch   = 1.18
	// Presented type is the screen's height over presentedLines. Four lines of it
	// and the strip under them leave the picture three quarters.
	presentedLines = 24
	presentedStrip = 0.043
	bandPadding    = 0.22 // lines
)

// bandHeight depends on no caption, so that the picture keeps its size from step to step.
func (s *Sheet) bandHeight(style view.Style, panes int, size float64, stage render.Rect) float64 {
	const maxShare = 0.45
	lines := 0
	if style.Shown.Has(view.Caption) && style.Figure == "" {
		lines = 1 + panes
	}
	if s.Narration != "" {
		// The beats of a lesson share one height, unless one needs more.
		lines = max(4, lines+len(s.Wrap(s.Narration, render.Regular, size, stage.W-2*stageMargin*s.Scale)))
	}
	if lines == 0 {
		return 0
	}
	padding := 0.0
	if !style.Present {
		padding = 7 * s.Scale
	}
	return min((float64(lines)+bandPadding)*linePitch*size*s.Scale+padding, maxShare*stage.H)
}

// spoken is the text of a band, broken into lines.
type spoken struct {
	narration []string
	captions  [][]string // by pane
	lines     int
}

func (s *Sheet) breakLines(r render.Rect, size float64, captions []string) (text spoken) {
	if narration := strings.TrimSpace(s.Verdict + " " + s.Narration); narration != "" {
		text.narration = s.Wrap(narration, render.Regular, size, r.W)
	}
	text.lines = len(text.narration)
	for _, caption := range captions {
		panes := float64(len(captions))
		lines := s.Wrap(caption, render.Regular, size, (r.W-2*stageMargin*s.Scale*(panes-1))/panes)
		text.captions = append(text.captions, lines)
		text.lines = max(text.lines, len(text.narration)+len(lines))
	}
	return text
}

// drawBand writes the narration, and under it each pane's caption. Type shrinks only if they would not fit.
func (s *Sheet) drawBand(r render.Rect, size float64, captions []string) {
	const smallest = 9
	room := func() int { return int(r.H / (linePitch * size * s.Scale)) }
	text := s.breakLines(r, size, captions)
	for text.lines > room() && size > smallest {
		size *= 0.96
		text = s.breakLines(r, size, captions)
	}
	pitch := linePitch * size * s.Scale
	top := r.Y + (r.H-float64(min(text.lines, room()))*pitch)/2 + 2*s.Scale
	write := func(x float64, first int, lines []string, colour render.Colour) {
		for i, line := range lines[:max(0, min(len(lines), room()-first))] {
			s.Write(x, top+(float64(first+i)+0.5)*pitch, line, render.Regular, size, colour)
		}
	}
	write(r.X, 0, text.narration, s.Theme.Ink)
	colour := s.Theme.Ink
	if len(text.narration) > 0 { // it then matches the labels of what it names
		colour = s.Theme.Accent
	}
	for i, lines := range text.captions {
		write(s.panes.Panes()[i].Area.X+stageMargin*s.Scale, len(text.narration), lines, colour)
	}
}
