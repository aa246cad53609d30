package sheet

import (
	"fmt"
	"slices"
	"strings"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/engine"
	"wellspaced/render"
)

// departure marks a line that is not the paper's.
type departure string

const (
	asInPaper departure = ""
	repair    departure = "†"
	variation departure = "‡"
)

type events = []engine.EventType

// statement is a line of pseudocode, and the events that light it.
type statement struct {
	indent int
	text   string
	mark   departure
	lit    events
	// misses says that it takes those of its events whose test was MissesCell.
	misses bool
}

// mainLoop is the outer routine, as some settings run it.
func mainLoop(s engine.Settings) (code []statement) {
	add := func(indent int, text string, mark departure, lit ...engine.EventType) {
		code = append(code, statement{indent: indent, text: text, mark: mark, lit: lit})
	}
	if s.InputOrder {
		add(0, "for each input p, in file order:", variation, engine.InputChosen)
		add(1, "walk from the point before to p's cell, q", variation, engine.WalkStep)
	} else {
		add(0, "for each input p, farthest first:", asInPaper, engine.InputChosen)
		add(1, "walk from φ(p) to q, whose cell holds p", asInPaper, engine.WalkStep)
	}
	add(1, "if q is a Steiner point: snap it onto p", asInPaper, engine.Snap)
	if s.Flat {
		add(1, "if p is the second: build the one cage", variation, engine.NewLayer)
	} else {
		add(1, "if p is within r/K of q: start a layer", asInPaper, engine.NewLayer)
	}
	add(1, "add(p)", asInPaper, engine.Insert)
	add(1, "while a bad cell waits, with far corner x:", asInPaper)
	add(2, "if x is near the cage: add a cage vertex", repair, engine.CageSplit)
	add(2, "else: add(x) as a Steiner point", asInPaper, engine.SteinerInsert)
	if !s.Flat {
		add(0, "flatten the layers into one graph", repair, engine.Flatten, engine.Done)
	}
	return code
}

// addRoutine is the routine that every new vertex goes through.
func addRoutine(s engine.Settings) []statement {
	code := []statement{
		{text: "add(v):"},
		{indent: 1, text: "search for vertices with v inside 2R", lit: events{engine.SearchVisit}},
	}
	if !s.Paper {
		code = append(code, statement{2, "whose bisector touches v's cell", variation, events{engine.SearchVisit}, true})
	}
	code = append(code, statement{indent: 1, text: "join v to each", lit: events{engine.EdgeAdded}})
	solve := statement{indent: 1, text: "find each one's far corner, by ellipsoids", lit: events{engine.CornerSolved}}
	if !s.Paper {
		means := map[engine.Solver]string{engine.Ellipsoid: "ellipsoids", engine.Exact: "clipping", engine.Linear: "LPs"}
		solve.text, solve.mark = "if need be, find far corners by "+means[s.Solver], variation
	}
	code = append(code, solve,
		statement{indent: 2, text: "keep R as a proved upper bound", mark: repair},
		statement{indent: 1, text: "prune edges longer than 2R", lit: events{engine.EdgePrune}})
	if !s.Paper {
		code = append(code, statement{2, "or whose bisector misses the cell", variation, events{engine.EdgePrune}, true})
	}
	return append(code, statement{1, "queue every cell with R/r > τ", repair, events{engine.CellQueued}, false})
}

// running returns the event that the view shows, and the one that leads its insertion.
func (s *Sheet) running() (now timeline.Event, within engine.EventType, isRunning bool) {
	m := s.v.Moment(s.t)
	if m.Lead == 0 || s.v.Hurried || s.v.Explain != "" || s.v.Question != nil {
		return now, within, false
	}
	now, within = s.t.Event(m.Lead), s.t.Event(int(s.t.Insertions[s.t.InsertionAt(m.Lead)].Lead)).Type
	isCage := now.Type == engine.Insert && s.t.Nodes[now.A].Kind == engine.Cage
	if within == engine.Flatten || isCage || now.Test == engine.Deleted {
		now = timeline.Event{Type: within}
	}
	return now, within, true
}

func (s *Sheet) drawStatements(c *widget.Column, code []statement) {
	now, within, isRunning := s.running()
	for _, line := range code {
		r, colour := c.Take(18), s.Theme.Muted
		switch {
		case s.v.Style.Figure != "" && s.t.DoneAt(s.v.Step): // the whole of it is the subject
			colour = s.Theme.Ink
		case !isRunning:
		case slices.Contains(line.lit, now.Type) && line.misses == (now.Test == engine.MissesCell):
			colour = s.Theme.Accent
			r := render.Rect{X: r.X - 6*s.Scale, Y: r.Y, W: r.W + 12*s.Scale, H: r.H}
			s.Box(r, 4*s.Scale, 0, picture.Fade(colour, 0.13))
		case slices.Contains(line.lit, within) && now.Type > engine.WalkStep:
			colour = s.Theme.Ink // the call that the lit line is inside
		}
		end := s.Write(r.X+14*s.Scale*float64(line.indent), r.Centre().Y, line.text, render.Regular, 13, colour)
		s.Write(end+4*s.Scale, r.Centre().Y, string(line.mark), render.Bold, 13, s.markColour(line.mark))
	}
}

func (s *Sheet) markColour(mark departure) render.Colour {
	if mark == repair {
		return s.Theme.Warning
	}
	return s.Theme.Contrast
}

func (s *Sheet) drawDepartures(c *widget.Column) {
	r := c.Take(22)
	end := s.Write(r.X, r.Centre().Y, "† repairs the paper", render.Regular, widget.Small, s.markColour(repair))
	isVariation := func(line statement) bool { return line.mark == variation }
	if slices.ContainsFunc(slices.Concat(mainLoop(s.t.Settings), addRoutine(s.t.Settings)), isVariation) {
		s.Write(end+14*s.Scale, r.Centre().Y, "‡ is not in it", render.Regular, widget.Small, s.markColour(variation))
	}
}

func (s *Sheet) drawPseudocode(c *widget.Column) {
	const maxListed = 6
	s.drawStatements(c, mainLoop(s.t.Settings))
	c.Take(5)
	s.drawStatements(c, addRoutine(s.t.Settings))
	s.drawDepartures(c)
	waiting, total := s.t.Queue(s.v.Moment(s.t).Step, maxListed)
	var cells []string
	for _, node := range waiting {
		cells = append(cells, fmt.Sprint(s.t.Nodes[node].ID))
	}
	switch list := strings.Join(cells, " "); {
	case total == 0:
		c.Value("queue", "empty")
	case total == 1:
		c.Value("queue", "cell "+list)
	case total > len(waiting):
		c.Value("queue", fmt.Sprintf("cells %s +%d", list, total-len(waiting)))
	default:
		c.Value("queue", "cells "+list)
	}
}

// drawPseudocodeFigure sets the two routines side by side.
func (s *Sheet) drawPseudocodeFigure(area render.Rect) {
	const routineWidth, routineHeight = 310, 190
	scale := min(area.W/(2*routineWidth), area.H/routineHeight)
	half := render.Rect{X: area.Centre().X - routineWidth*scale, Y: area.Centre().Y - routineHeight*scale/2}
	half.W = (routineWidth - 20) * scale
	s.drawColumn(half, scale, func(c *widget.Column) {
		s.drawStatements(c, mainLoop(s.t.Settings))
		c.Take(8)
		s.drawDepartures(c)
	})
	half.X += routineWidth * scale
	s.drawColumn(half, scale, func(c *widget.Column) { s.drawStatements(c, addRoutine(s.t.Settings)) })
}
