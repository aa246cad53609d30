package ui

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// findingsTab lists what is wrong with the user's mesh and degenerate in the input, and flies to each case.
type findingsTab struct {
	*workspace
	reveal   func() // turns the sidebar to this tab
	isSingle bool   // the findings are for a mesher that works in float32
	// wanted is a case to show once the findings are in, and shown the one that mark is of.
	wanted, shown diagnose.Case
	mark          *view.Mark
	search        *search
	wasOfExhibit  bool
}

// search is the findings about one document, as far as they are in.
type search struct {
	question
	stop     context.CancelFunc
	judged   *view.Exhibit // the exhibit, with its faults once they are known
	findings []diagnose.Finding
	// hasInput says that those about the input and the mesh are in, and hasRun that the run's are too.
	hasInput, hasRun bool
}

// question is all that the findings depend on.
type question struct {
	doc      *document
	exhibit  *view.Exhibit
	isSingle bool
}

func (f *findingsTab) question() question { return question{f.doc, f.doc.source.Exhibit(), f.isSingle} }

// found returns the search for what is on screen, and starts it if need be.
func (f *findingsTab) found() *search {
	q := f.question()
	if f.search != nil && f.search.question == q {
		return f.search
	}
	if f.search != nil {
		f.search.stop()
	}
	ctx, stop := context.WithCancel(q.doc.ctx)
	s := &search{question: q, stop: stop, judged: q.exhibit}
	f.search = s
	input := q.doc.source.Input
	subject := diagnose.Subject{Input: &input, Mesh: q.doc.source.Mesh(), Single: q.isSingle}
	go func() {
		findings := diagnose.Examine(ctx, subject)
		if ctx.Err() != nil {
			return
		}
		f.later(func() { s.findings, s.judged, s.hasInput = findings, diagnose.Judged(q.exhibit, findings), true })
		run := q.doc.runs[0]
		select {
		case <-run.Ended():
		case <-ctx.Done():
			return
		}
		ofRun := diagnose.OfTimeline(ctx, run.Timeline)
		f.later(func() { s.findings, s.hasRun = append(s.findings, ofRun...), true })
	}()
	return s
}

// keepUp gives the view the document's exhibit, which a mesh's findings mark whether or not the tab is open.
func (f *findingsTab) keepUp() {
	lead, exhibit := f.lead(), f.doc.source.Exhibit()
	v := &lead.View
	if old := v.Style.Exhibit; (old == nil) != (exhibit == nil) || old != nil && old.Mesh != exhibit.Mesh {
		v.Style.SetExhibit(exhibit)
		v.Mark, f.dirty = nil, true
	}
	if v.Mark != nil && v.Check(lead.Run.Input) != nil { // it has come back from before the mesh changed
		v.Mark = nil
	}
	if exhibit.HasElements() || f.wanted.Kind != "" {
		if f.search == nil || f.search.exhibit != exhibit {
			f.reveal()
		}
		s := f.found()
		v.Style.Exhibit = s.judged
		if f.wanted.Kind != "" && f.isReadyFor(f.wanted.Kind) {
			f.show(f.wanted)
			f.wanted = diagnose.Case{}
		}
	}
	// The mesh steps aside for the run, unless the user lays it over that.
	if f.wasOfExhibit && lead.Player.Playing {
		v.Style.Shown = v.Style.Shown.With(view.Mesh, false)
	}
	f.wasOfExhibit = v.IsOfExhibit() && !lead.Player.Playing
}

func (f *findingsTab) isReadyFor(kind diagnose.Kind) bool {
	if kind.IsSeenOnExhibit(*f.style()) {
		return f.search.hasInput && f.doc.finish == nil || f.search.hasRun
	}
	return f.search.hasRun && f.doc.settled
}

func (f *findingsTab) draw(c *widget.Column) {
	s := f.found()
	f.drawMesh(c, s)
	c.Fold("Findings, the gravest first", true, nil)
	for i := range s.findings {
		f.drawFinding(c, &s.findings[i])
	}
	switch {
	case !s.hasInput:
		c.Remark("Looking…")
	case !s.hasRun:
		c.Remark("Those about the refinement come when it ends.")
	}
	c.Row("mesher in", option("float64", &f.isSingle, false), option("float32", &f.isSingle, true))
	c.Fold("How it was read", true, nil)
	c.Remark("Columns: " + strings.Join(f.doc.source.Columns, ", "))
	for _, note := range f.doc.source.Notes {
		c.Remark(note)
	}
	if m := f.doc.source.Mesh(); m != nil {
		for _, note := range m.Notes {
			c.Remark(filepath.Base(m.Name) + ": " + note)
		}
	}
}

func (f *findingsTab) drawMesh(c *widget.Column, s *search) {
	source := f.doc.source
	switch own := len(source.Elements.Triangles) + len(source.Elements.Tetrahedra); {
	case source.HasPutAway():
		c.Remark("The points have been edited, so their mesh and segments are put away. Undo brings them back.")
	case s.judged.HasElements():
		c.Fold(c.Fit(filepath.Base(s.judged.Name), render.Bold, widget.Body, c.W), true, nil)
		if s.hasInput {
			c.Remark(diagnose.Verdict(s.judged.Mesh, s.findings))
		}
		c.Link("Show the whole mesh", f.showMesh)
		c.Take(6)
	case own > 0:
		c.Link("Draw and check this file's own elements", f.takeOwnElements)
		c.Take(6)
	}
}

// shownLines is how much of its sentence a finding has until it is chosen.
const shownLines = 3

func (f *findingsTab) drawFinding(c *widget.Column, finding *diagnose.Finding) {
	const size = widget.Small + 0.5
	isShown := f.shown.Kind == finding.Kind && f.mark != nil && f.lead().View.Mark == f.mark
	lines := c.Wrap(finding.Text, render.Regular, size, c.W)
	if !isShown && len(lines) > shownLines {
		lines[shownLines-1] = c.Fit(strings.Join(lines[shownLines-1:], " "), render.Regular, size, c.W)
		lines = lines[:shownLines]
	}
	next := diagnose.Case{Kind: finding.Kind}
	title, colour := strings.ReplaceAll(string(finding.Kind), "-", " "), c.Theme.Ink
	remark := string(finding.Severity)
	if isShown {
		next.Index, colour = (f.shown.Index+1)%len(finding.Cases), c.Theme.Accent
	}
	if isShown && len(finding.Cases) > 1 {
		remark = fmt.Sprintf("%d of %d, click for the next", f.shown.Index+1, len(finding.Cases))
	}
	r := render.Rect{X: c.X - 7*c.Scale, Y: c.Y, W: c.W + 12*c.Scale, H: (29 + 1.42*size*float64(len(lines))) * c.Scale}
	if c.Add(widget.Region{Rect: r, Name: string(finding.Kind), Click: func() { f.show(next) }}) || isShown {
		c.Box(r, 6*c.Scale, 0, picture.Fade(c.Theme.Muted, 0.12))
	}
	middle := c.Take(24).Centre().Y + 2*c.Scale
	room := c.X + c.W - c.Write(c.X, middle, title, render.Bold, size, colour) - 8*c.Scale
	remark = c.Fit(remark, render.Regular, widget.Small, room)
	left := c.X + c.W - c.Measure(remark, render.Regular, widget.Small)
	c.Write(left, middle, remark, render.Regular, widget.Small, severityColour(c.Theme, finding.Severity))
	for _, line := range lines {
		c.Paragraph(line, render.Regular, size, c.Theme.Muted)
	}
	c.Take(8)
	if isShown {
		f.drawCure(c, finding)
	}
}

func severityColour(theme *picture.Theme, severity diagnose.Severity) render.Colour {
	switch severity {
	case diagnose.Error:
		return theme.Accent
	case diagnose.Warning:
		return theme.Warning
	}
	return theme.Faint
}

func (f *findingsTab) drawCure(c *widget.Column, finding *diagnose.Finding) {
	cause := finding.Cause
	if finding.Proofs != nil && finding.Proofs[f.shown.Index].Cause != "" {
		cause = finding.Proofs[f.shown.Index].Cause
	}
	if cause != "" {
		rows := f.mark.Rows
		c.Link("Go to the cause: "+string(cause), func() { f.show(f.caseAt(cause, rows)) })
	}
	c.Paragraph("Cure: "+finding.Cure, render.Regular, widget.Small+0.5, c.Theme.Ink)
	c.Take(10)
}

// caseAt returns the first case of a kind that has any of some rows, or else its worst.
func (f *findingsTab) caseAt(kind diagnose.Kind, rows []int32) diagnose.Case {
	isThere := func(mark view.Mark) bool {
		return slices.ContainsFunc(mark.Rows, func(row int32) bool { return slices.Contains(rows, row) })
	}
	for _, finding := range f.found().findings {
		if finding.Kind == kind {
			return diagnose.Case{Kind: kind, Index: max(0, slices.IndexFunc(finding.Cases, isThere))}
		}
	}
	return diagnose.Case{Kind: kind}
}

// show flies to a case, at the step that completes it.
func (f *findingsTab) show(c diagnose.Case) {
	mark, err := c.Among(f.found().findings)
	if err != nil {
		f.dialogs.fail(err)
		return
	}
	lead := f.lead()
	if c.Kind.IsOfMesh() {
		lead.View.Style.Shown = lead.View.Style.Shown.With(view.Mesh, true)
	}
	lead.Player.Seek(c.Kind.Step(lead.Run, lead.View.Style, mark))
	lead.ShowMark(mark)
	f.shown, f.mark, f.dirty = c, mark, true
}
