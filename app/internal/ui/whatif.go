package ui

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// whatIfTab changes the options and the points, and compares two runs.
type whatIfTab struct {
	*workspace
	editor *editor
	saver  *saver
}

func (w whatIfTab) draw(c *widget.Column) {
	w.drawOptions(c)
	w.drawComparison(c)
	w.drawPoints(c)
	w.drawBreakpoints(c)
}

// vary changes the first pane's options by a list of KEY=VALUE.
func (w whatIfTab) vary(text string) error {
	changes, err := variant.Parse(text)
	if err != nil {
		return err
	}
	return w.change(func(s *setup) { s.options = changes.Apply(s.options) })
}

func (w whatIfTab) varying(text string) func() { return func() { w.dialogs.check(w.vary(text)) } }

// slider moves over a range on a logarithmic scale, in steps of two digits.
func (w whatIfTab) slider(c *widget.Column, name, key string, value, low, high float64) {
	slide := func(fraction float64) {
		w.varying(key + "=" + strconv.FormatFloat(low*math.Pow(high/low, fraction), 'g', 2, 64))()
	}
	typeIn := func() {
		w.dialogs.ask("Set "+name, "", fmt.Sprint(value), "Set", func(text string) error {
			if x, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err != nil || x == 0 {
				return fmt.Errorf("%q is not a positive number", text)
			}
			return w.vary(key + "=" + text)
		})
	}
	c.Slider(name, words.Number(value), math.Log(value/low)/math.Log(high/low), slide, typeIn)
}

// opposite returns the text that flips an option.
func opposite(isOn bool, off, on string) string {
	if isOn {
		return off
	}
	return on
}

func (w whatIfTab) drawOptions(c *widget.Column) {
	s := w.doc.runs[0].Settings
	title := "Options"
	if len(w.doc.runs) > 1 {
		title = "Options of both panes"
	}
	c.Fold(title, true, nil)
	w.slider(c, "τ", "tau", s.Tau, 2.3, max(30, 16*float64(s.Dim)))
	var solvers []widget.Button
	for _, solver := range []engine.Solver{engine.Exact, engine.Ellipsoid, engine.Linear} {
		name := string(solver)
		solvers = append(solvers, widget.Button{Label: name, On: s.Solver == solver, Click: w.varying("solver=" + name)})
	}
	c.Row("solver", solvers...)
	if s.Solver == engine.Ellipsoid || w.lead().View.Drill != nil {
		w.slider(c, "ε", "epsilon", s.Epsilon, 0.005, 0.4)
		w.slider(c, "η", "eta", s.Eta, min(s.Eta, 0.1*float64(s.Dim)), 1.3)
	}
	check := func(label string, isOn bool, off, on string) widget.Check {
		return widget.Check{Label: label, On: isOn, Toggle: w.varying(opposite(isOn, off, on))}
	}
	c.Checks(2,
		check("no layers", s.Flat, "flat=no,order=greedy", "flat=yes"),
		check("file order", s.InputOrder, "flat=no,order=greedy", "order=input"),
		check("the paper's rules", s.Paper, "paper=no", "paper=yes"))
	remark := fmt.Sprintf("K = %s.", words.Number(s.K))
	if !s.Proved() {
		remark += " Termination is not proved at this τ."
	}
	c.Remark(remark)
}

func (w whatIfTab) compare(text string) error {
	versus, err := variant.Parse(text)
	if err != nil {
		return err
	}
	return w.change(func(s *setup) { s.versus = versus })
}

func (w whatIfTab) drawComparison(c *widget.Column) {
	s, now := w.doc.runs[0].Settings, w.latest().versus.String()
	button := func(label, versus, tip string) widget.Button {
		key, _, _ := strings.Cut(versus, "=")
		isOn := now == versus || strings.HasPrefix(now, key+"=")
		return widget.Button{
			Label: label, Name: "versus " + label, Tip: tip, On: isOn,
			Click: func() { w.dialogs.check(w.compare(versus)) },
		}
	}
	typeIn := func() {
		about := "How the right pane differs: KEY=VALUE, with commas between. The keys are " +
			strings.Join(variant.Keys(), ", ") + "."
		w.dialogs.ask("Compare", about, cmp.Or(now, "tau=4"), "Compare", w.compare)
	}
	c.Fold("Compare side by side", true, nil)
	c.Row("", button("off", "", "One pane"),
		button("order", opposite(s.InputOrder, "order=greedy", "order=input"), "Greedy order beside file order"),
		button("layers", opposite(s.Flat, "flat=no,order=greedy", "flat=yes"), "Layers beside none"),
		button("τ", fmt.Sprint("tau=", words.Number(2+(s.Tau-2)/2)), "A lower τ"))
	c.Row("", button("rules", opposite(s.Paper, "paper=no", "paper=yes"), "The paper's rules beside the shortcuts"),
		button("unrefined", "refine=no", "The input's own Delaunay graph"),
		widget.Button{Label: "other…", Tip: "Type any options", Click: typeIn})
	if len(w.doc.runs) > 1 {
		c.Remark("The right pane has " + now + ". Click a pane to step through its run.")
	}
}

// when returns an action, or nil to disable its button.
func when(isPossible bool, action func()) func() {
	if !isPossible {
		return nil
	}
	return action
}

func (w whatIfTab) drawPoints(c *widget.Column) {
	editor, row := w.editor, w.editor.selectedRow()
	c.Fold("Points", true, nil)
	c.Remark("Drag an input point to move it. Double-click to add one.")
	c.Row("",
		widget.Button{Label: "Undo", Click: when(len(editor.undos) > 0, editor.undo)},
		widget.Button{Label: "Redo", Click: when(len(editor.redos) > 0, editor.redo)},
		widget.Button{Label: "Delete", Click: when(row != timeline.None, func() { editor.deletePoint(row) })},
		widget.Button{Label: "Save…", Click: func() { w.saver.askToSavePoints(nil) }})
	c.Take(4)
}

func (w whatIfTab) drawBreakpoints(c *widget.Column) {
	player := &w.lead().Player
	c.Fold("Break on", true, nil)
	var checks []widget.Check
	for kind := engine.InputChosen; kind < engine.Done; kind++ {
		checks = append(checks, checkBox(strings.ReplaceAll(kind.String(), "_", " "), &player.Breaks[kind]))
	}
	vertex := widget.Check{Label: "a vertex…", Toggle: w.askForVertex}
	if player.BreakAt != timeline.None {
		forget := func() { player.BreakAt = timeline.None }
		vertex = widget.Check{Label: fmt.Sprint("vertex ", player.BreakAt), On: true, Toggle: forget}
	}
	c.Checks(2, append(checks, vertex)...)
}

func (w whatIfTab) askForVertex() {
	lead, selected := w.lead(), ""
	if lead.View.Selected != timeline.None {
		selected = fmt.Sprint(lead.Run.Nodes[lead.View.Selected].ID)
	}
	about := "Playing stops at each event that involves it."
	w.dialogs.ask("Break on a vertex", about, selected, "Set", func(text string) error {
		id, err := strconv.ParseUint(strings.TrimSpace(text), 10, 31)
		if err != nil {
			return fmt.Errorf("%q is not a vertex id", text)
		}
		w.lead().Player.BreakAt = int32(id)
		return nil
	})
}
