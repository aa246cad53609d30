package ui

import (
	"fmt"
	"strings"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/engine"
	"wellspaced/render"
)

func (e *Explorer) searchForFindings() {
	d := e.doc
	d.searched, e.side.finding = true, 0
	complete := d.Err == nil
	go func() {
		var result *engine.Result
		if complete { // without it, only the findings about the refinement are left out
			result, _ = engine.Run(d.ctx, d.source.Points, d.source.Options)
		}
		found := diagnose.Find(d.ctx, d.source.Points, d.source.Columns, result)
		e.later(func() { d.findings = found })
	}()
}

func (e *Explorer) drawFindings(c *widget.Column) {
	d := e.doc
	if !d.searched && d.Finished {
		e.searchForFindings()
	}
	c.Fold("What is degenerate here", true, nil)
	if d.findings == nil {
		c.Remark("Looking…")
	}
	for i, finding := range d.findings {
		lines := c.Wrap(finding.Text, render.Regular, widget.Small+0.5, c.W)
		r := render.Rect{X: c.X - 7*c.Scale, Y: c.Y, W: c.W + 12*c.Scale, H: (29 + 1.42*(widget.Small+0.5)*float64(len(lines))) * c.Scale}
		isShown, title := e.side.finding == i+1 && e.view.Mark != nil, strings.ReplaceAll(string(finding.Kind), "-", " ")
		if c.Add(widget.Region{Rect: r, Name: string(finding.Kind), Click: func() { e.showFinding(i) }}) || isShown {
			c.Box(r, 6*c.Scale, 0, picture.Fade(c.Theme.Muted, 0.12))
		}
		colour := c.Theme.Ink
		if isShown {
			if colour = c.Theme.Accent; len(finding.Cases) > 1 {
				title += fmt.Sprintf(": %d of %d, click for the next", e.side.item+1, len(finding.Cases))
			}
		}
		c.Write(c.X, c.Take(24).Centre().Y+2*c.Scale, title, render.Bold, widget.Small+0.5, colour)
		c.Paragraph(finding.Text, render.Regular, widget.Small+0.5, c.Theme.Muted)
		c.Take(8)
	}
	c.Fold("How it was read", true, nil)
	c.Remark("Columns: " + strings.Join(d.source.Columns, ", "))
	for _, note := range d.source.Notes {
		c.Remark(note)
	}
}

// showFinding flies to a finding's next case, at the step that completes it.
func (e *Explorer) showFinding(index int) {
	finding := e.doc.findings[index]
	if e.side.item++; e.side.finding != index+1 || e.side.item >= len(finding.Cases) || e.view.Mark == nil {
		e.side.item = 0
	}
	mark, step := finding.Cases[e.side.item], 0
	for _, row := range mark.Rows {
		if placed := e.doc.Placed[row]; placed != timeline.Never {
			step = max(step, int(placed))
		}
	}
	e.seek(e.doc.Stop(timeline.ByInput, e.doc.Units(timeline.ByInput, step)+1))
	switch finding.Kind {
	case diagnose.Costly, diagnose.Offset, diagnose.Units, diagnose.Tiny, diagnose.Flat, diagnose.NearlyFlat, diagnose.OneColumn:
		e.seek(e.doc.Len())
	}
	e.side.finding = index + 1
	e.showMark(&mark)
}

func (e *Explorer) showMark(mark *view.Mark) {
	e.view.Mark, e.view.Selected, e.camera.layer = mark, timeline.None, timeline.None
	e.flyTo(e.view.Camera.FitMark(e.timeline(), mark))
}
