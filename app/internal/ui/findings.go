package ui

import (
	"fmt"
	"strings"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/engine"
	"wellspaced/render"
)

// findingsTab lists what is degenerate in the input, and flies to each case.
type findingsTab struct {
	*workspace
	searched *document // the one that the findings are of, though they may not be in yet
	findings []diagnose.Finding
	// The finding last shown, from 1, and which case of it.
	finding, item int
}

func (f *findingsTab) search() {
	d := f.doc
	f.searched, f.findings, f.finding = d, nil, 0
	complete := d.runs[0].Err == nil
	go func() {
		var result *engine.Result
		if complete { // without it, only the findings about the refinement are left out
			result, _ = engine.Run(d.ctx, d.source.Points, d.source.Options)
		}
		found := diagnose.Find(d.ctx, d.source.Points, d.source.Columns, result)
		f.later(func() {
			if f.searched == d {
				f.findings = found
			}
		})
	}()
}

func (f *findingsTab) draw(c *widget.Column) {
	if f.searched != f.doc && f.doc.settled {
		f.search()
	}
	c.Fold("What is degenerate here", true, nil)
	if f.findings == nil || f.searched != f.doc {
		c.Remark("Looking…")
	} else {
		for i := range f.findings {
			f.drawFinding(c, i)
		}
	}
	c.Fold("How it was read", true, nil)
	c.Remark("Columns: " + strings.Join(f.doc.source.Columns, ", "))
	for _, note := range f.doc.source.Notes {
		c.Remark(note)
	}
}

func (f *findingsTab) drawFinding(c *widget.Column, index int) {
	const size = widget.Small + 0.5
	finding := f.findings[index]
	lines := float64(len(c.Wrap(finding.Text, render.Regular, size, c.W)))
	r := render.Rect{X: c.X - 7*c.Scale, Y: c.Y, W: c.W + 12*c.Scale, H: (29 + 1.42*size*lines) * c.Scale}
	isShown := f.finding == index+1 && f.lead().View.Mark != nil
	if c.Add(widget.Region{Rect: r, Name: string(finding.Kind), Click: func() { f.show(index) }}) || isShown {
		c.Box(r, 6*c.Scale, 0, picture.Fade(c.Theme.Muted, 0.12))
	}
	title, colour := strings.ReplaceAll(string(finding.Kind), "-", " "), c.Theme.Ink
	if isShown {
		colour = c.Theme.Accent
	}
	if isShown && len(finding.Cases) > 1 {
		title += fmt.Sprintf(": %d of %d, click for the next", f.item+1, len(finding.Cases))
	}
	c.Write(c.X, c.Take(24).Centre().Y+2*c.Scale, title, render.Bold, size, colour)
	c.Paragraph(finding.Text, render.Regular, size, c.Theme.Muted)
	c.Take(8)
}

// show flies to a finding's next case, at the step that completes it.
func (f *findingsTab) show(index int) {
	finding, lead := f.findings[index], f.lead()
	f.item++
	if f.finding != index+1 || f.item >= len(finding.Cases) || lead.View.Mark == nil {
		f.item = 0
	}
	t, mark, step := lead.Run, finding.Cases[f.item], 0
	for _, row := range mark.Rows {
		if placed := t.Placed[row]; placed != timeline.Never {
			step = max(step, int(placed))
		}
	}
	step = t.Stop(timeline.ByInput, t.Units(timeline.ByInput, step)+1)
	switch finding.Kind {
	case diagnose.Costly, diagnose.Offset, diagnose.Units, diagnose.Tiny, diagnose.Flat, diagnose.NearlyFlat,
		diagnose.OneColumn:
		step = t.Len()
	}
	f.finding = index + 1
	lead.Player.Seek(step)
	lead.ShowMark(&mark)
}
