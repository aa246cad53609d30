package ui

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

type tab int

const (
	explainTab tab = iota
	runTab
	viewTab
	findingsTab
)

type sidebar struct {
	shown           bool
	tab             tab
	scroll, content float64
	finding, item   int // the case last shown, from 1
}

func (e *Explorer) drawSidebar(r render.Rect) {
	p, side, margin := &e.sheet.Pen, &e.side, sheet.SideMargin*e.sheet.Scale
	p.Box(r, 0, 0, p.Theme.Panel)
	p.Rule(r)
	var tabs []widget.Button
	for i, label := range []string{"Explain", "What if", "View", "Findings"} {
		tabs = append(tabs, widget.Button{Label: label, Quiet: true, On: side.tab == tab(i), Click: func() { side.tab, side.scroll = tab(i), 0 }})
	}
	p.Buttons(render.Rect{X: r.X + margin, Y: r.Y + 8*p.Scale, W: r.W - 2*margin, H: 26 * p.Scale}, tabs...)
	r.Y, r.H = r.Y+42*p.Scale, r.H-42*p.Scale
	side.scroll = max(0, min(side.scroll, side.content-r.H))
	p.Add(widget.Region{Rect: r, Name: "sidebar", Wheel: func(lines float64) { side.scroll -= 45 * p.Scale * lines }})
	p.Within(r, func() {
		c := &widget.Column{Pen: p, X: r.X + margin, Y: r.Y - side.scroll, W: r.W - 2*margin}
		switch side.tab {
		case explainTab:
			e.drawLesson(c)
			e.sheet.Panels(c)
		case runTab:
			e.drawRunTab(c)
		case viewTab:
			e.drawViewTab(c)
		case findingsTab:
			e.drawFindings(c)
		}
		side.content = c.Y - r.Y + side.scroll
		p.Scrollbar("sidebar scrollbar", r, side.content, side.scroll, func(offset float64) { side.scroll = offset })
	})
	e.dirty = e.dirty || side.scroll > max(0, side.content-r.H)+0.5
}

// optionSlider moves over a range on a logarithmic scale, in steps of two digits.
func (e *Explorer) optionSlider(c *widget.Column, name string, value, low, high float64, field func(o *engine.Options) *float64) {
	c.Slider(name, words.Number(value), math.Log(value/low)/math.Log(high/low), func(fraction float64) {
		x, _ := strconv.ParseFloat(strconv.FormatFloat(low*math.Pow(high/low, fraction), 'g', 2, 64), 64) // it was just written
		e.changeOptions(func(o *engine.Options) { *field(o) = x })
	}, func() {
		e.ask("Set "+name, "", fmt.Sprint(value), "Set", func(text string) error {
			x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
			if err != nil || x == 0 {
				return fmt.Errorf("%q is not a positive number", text)
			}
			options := e.latest().Options
			*field(&options) = x
			return e.rerun(e.latest().Points, options)
		})
	})
}

func (e *Explorer) drawRunTab(c *widget.Column) {
	settings, asked := e.doc.Settings, e.latest().Options
	c.Fold("Options", true, nil)
	e.optionSlider(c, "τ", settings.Tau, 2.3, max(30, 16*float64(settings.Dim)), func(o *engine.Options) *float64 { return &o.Tau })
	var solvers []widget.Button
	for _, solver := range []engine.Solver{engine.Exact, engine.Ellipsoid, engine.Linear} {
		solvers = append(solvers, widget.Button{Label: string(solver), On: settings.Solver == solver, Click: func() {
			e.changeOptions(func(o *engine.Options) { o.Solver = solver })
		}})
	}
	c.Row("solver", solvers...)
	e.optionSlider(c, "ε", settings.Epsilon, 0.005, 0.4, func(o *engine.Options) *float64 { return &o.Epsilon })
	e.optionSlider(c, "η", settings.Eta, min(settings.Eta, 0.1*float64(settings.Dim)), 1.3, func(o *engine.Options) *float64 { return &o.Eta })
	c.Checks(2,
		widget.Check{Label: "no layers", On: settings.Flat, Toggle: func() {
			e.changeOptions(func(o *engine.Options) { o.Flat, o.InputOrder = !settings.Flat, false })
		}},
		widget.Check{Label: "file order", On: asked.InputOrder, Toggle: func() {
			e.changeOptions(func(o *engine.Options) { o.Flat, o.InputOrder = false, !o.InputOrder })
		}})
	c.Remark(fmt.Sprintf("K = %s. ε and η are the ellipsoid solver's.%s", words.Number(settings.K),
		map[bool]string{false: " Termination is not proved at this τ."}[settings.Proved()]))

	c.Fold("Points", true, nil)
	c.Remark("Drag an input point to move it. Double-click to add one. Click one and press Delete to remove it.")
	only := func(possible bool, action func()) func() { return map[bool]func(){true: action}[possible] }
	c.Row("", widget.Button{Label: "Undo", Click: only(len(e.edits.undo) > 0, e.undo)}, widget.Button{Label: "Redo", Click: only(len(e.edits.redo) > 0, e.redo)},
		widget.Button{Label: "Delete", Click: only(e.view.Selected != timeline.None, e.deletePoint)}, widget.Button{Label: "Save…", Click: func() { e.askToSavePoints(nil) }})
	c.Take(4)
	e.drawBreakpoints(c)
}

func (e *Explorer) drawBreakpoints(c *widget.Column) {
	p := &e.player
	c.Fold("Break on", true, nil)
	var checks []widget.Check
	for kind := engine.InputChosen; kind < engine.Done; kind++ {
		checks = append(checks, widget.Check{Label: strings.ReplaceAll(kind.String(), "_", " "), On: p.breaks[kind], Toggle: func() { p.breaks[kind] = !p.breaks[kind] }})
	}
	vertex := widget.Check{Label: fmt.Sprint("vertex ", p.breakAt), On: true, Toggle: func() { p.breakAt = timeline.None }}
	if p.breakAt == timeline.None {
		vertex = widget.Check{Label: "a vertex…", Toggle: func() {
			selected := ""
			if e.view.Selected != timeline.None {
				selected = fmt.Sprint(e.doc.Nodes[e.view.Selected].ID)
			}
			e.ask("Break on a vertex", "Playing stops at each event that involves it.", selected, "Set", func(text string) error {
				id, err := strconv.ParseUint(strings.TrimSpace(text), 10, 31)
				if err != nil {
					return fmt.Errorf("%q is not a vertex id", text)
				}
				p.breakAt = int32(id)
				return nil
			})
		}}
	}
	c.Checks(2, append(checks, vertex)...)
}
