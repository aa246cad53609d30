package ui

import (
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
)

// tab is one page of the sidebar.
type tab struct {
	label string
	draw  func(c *widget.Column)
}

// sidebar holds the tabs beside the stage.
type sidebar struct {
	*shell
	tabs            []tab
	findings        *findingsTab
	shown           bool
	current         int
	scroll, content float64
}

func newSidebar(work *workspace, editor *editor, saver *saver, tutor *tutor) *sidebar {
	explain := func(c *widget.Column) {
		tutor.drawControls(c)
		work.sheet.Panels(c)
	}
	findings := &findingsTab{workspace: work, wanted: work.start.Finding, isSingle: work.start.Single}
	b := &sidebar{shell: work.shell, shown: true, findings: findings, tabs: []tab{
		{"Explain", explain},
		{"What if", whatIfTab{work, editor, saver}.draw},
		{"View", viewTab{work}.draw},
		{"Findings", findings.draw},
	}}
	findings.reveal = func() { b.current, b.scroll = len(b.tabs)-1, 0 }
	return b
}

func (b *sidebar) toggle() { b.shown = !b.shown }

func (b *sidebar) showsPanels() bool { return b.shown && b.current == 0 }

func (b *sidebar) draw(r render.Rect) {
	p, margin := &b.sheet.Pen, sheet.SideMargin*b.sheet.Scale
	p.Box(r, 0, 0, p.Theme.Panel)
	p.Rule(r)
	var buttons []widget.Button
	for i, tab := range b.tabs {
		pick := func() { b.current, b.scroll = i, 0 }
		buttons = append(buttons, widget.Button{Label: tab.label, Quiet: true, On: b.current == i, Click: pick})
	}
	p.Buttons(render.Rect{X: r.X + margin, Y: r.Y + 8*p.Scale, W: r.W - 2*margin, H: 26 * p.Scale}, buttons...)
	r.Y, r.H = r.Y+42*p.Scale, r.H-42*p.Scale
	b.scroll = max(0, min(b.scroll, b.content-r.H))
	p.Add(widget.Region{Rect: r, Name: "sidebar", Wheel: func(lines float64) { b.scroll -= 45 * p.Scale * lines }})
	p.Within(r, func() {
		c := &widget.Column{Pen: p, X: r.X + margin, Y: r.Y - b.scroll, W: r.W - 2*margin}
		b.tabs[b.current].draw(c)
		b.content = c.Y - r.Y + b.scroll
		p.Scrollbar("sidebar scrollbar", r, b.content, b.scroll, func(offset float64) { b.scroll = offset })
	})
	b.dirty = b.dirty || b.scroll > max(0, b.content-r.H)+0.5
}
