package ui

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
	"wellspaced/scenes"
)

const (
	chooserWidth  = 760
	widestColumn  = 150
	columnPadding = 9
	chooserRow    = 21
)

// chooser shows the first rows of a table, and lets the user say which columns are coordinates.
type chooser struct {
	scenes.Preview // Chosen is in the order of the axes
	reading        scenes.Options
	maySkip        bool // rows, because the reader advises it or has done so
	first          int  // the leftmost column that is drawn

	// For the input on screen: how it was read, and what to do if the user agrees.
	notes     []string
	unchanged func()
}

// hasColumns reports whether the input on screen could be read with other columns.
func (o *opener) hasColumns() bool {
	doc := o.work.doc
	return doc.source.Preview != nil && doc.origin != nil && doc.origin.canReread()
}

// columnsButton returns the top bar's button, if it has a use.
func (o *opener) columnsButton() []widget.Button {
	if !o.hasColumns() {
		return nil
	}
	return []widget.Button{{Label: "Columns", Tip: "Choose which columns are coordinates", Click: o.showColumns}}
}

// confirmColumns shows the columns of the input on screen if they were a guess.
func (o *opener) confirmColumns() {
	if o.hasColumns() && len(o.work.doc.origin.Reading.Columns) == 0 && !o.dialogs.isOpen() {
		o.showColumns()
		o.say("") // the dialog has the notes
	}
}

// showColumns holds the run still until its columns are confirmed.
func (o *opener) showColumns() {
	doc, player := o.work.doc, &o.work.lead().Player
	wasPlaying := player.Playing
	player.Pause()
	c := o.askForColumns(*doc.origin, *doc.source.Preview, "", doc.source.Notes...)
	c.unchanged = func() {
		if wasPlaying {
			player.Toggle()
		}
	}
}

// askForColumns reads an origin again with the user's choice. It is given the problem with the last, if any.
func (o *opener) askForColumns(origin Origin, preview scenes.Preview, problem string, notes ...string) *chooser {
	c := &chooser{Preview: preview, reading: origin.Reading, notes: notes}
	c.maySkip = c.reading.SkipBadRows || strings.Contains(problem, "--skip-bad-rows")
	c.Chosen = slices.Clone(preview.Chosen)
	d := &dialog{title: "Which columns of " + shortName(origin.Name) + " are coordinates?", width: chooserWidth}
	d.text = "Click a column to add it or leave it out. The order of your clicks is that of the axes."
	d.body = func(column *widget.Column) {
		c.draw(column)
		for _, note := range c.notes {
			column.Remark("Note: " + strings.TrimSuffix(note, "; --columns overrides this"))
		}
		if d.problem != "" {
			column.Paragraph(d.problem, render.Regular, widget.Body, column.Theme.Warning)
			column.Take(8)
		}
	}
	use := func() {
		isAsShown := slices.Equal(c.Chosen, preview.Chosen) && reflect.DeepEqual(c.reading, origin.Reading)
		switch {
		case len(c.Chosen) == 0:
			d.problem = "Choose at least one column."
			o.dialogs.show(d)
		case isAsShown && c.unchanged != nil:
			c.unchanged()
		default:
			origin.Reading = c.reading
			origin.Reading.Columns = c.numbers()
			o.load(origin)
		}
	}
	d.problem, d.choices = problem, []choice{{"Use these", use}}
	if advice := advisedDimension.FindStringSubmatch(strings.Join(notes, "\n")); advice != nil {
		dimension, _ := strconv.Atoi(advice[1]) // it is the reader's own number
		d.choices = append(d.choices, o.dimensionChoice(origin, dimension))
	}
	o.dialogs.show(d)
	return c
}

// flatList is the reader's refusal of numbers that do not say how many make a point.
type flatList interface {
	error
	Dimensions() []int
}

func (o *opener) askForDimension(origin Origin, list flatList) {
	var choices []choice
	for _, dimension := range list.Dimensions() {
		choices = append(choices, o.dimensionChoice(origin, dimension))
	}
	o.dialogs.choose("How many numbers make a point?",
		"This is one flat list. In 2D it is read as x, y, x, y, and so on.", choices...)
}

func (o *opener) dimensionChoice(origin Origin, dimension int) choice {
	origin.Reading.Dimension, origin.Reading.Columns = dimension, nil
	return choice{fmt.Sprintf("Points in %dD", dimension), func() { o.load(origin) }}
}

// advisedDimension finds the other reading that a note offers.
var advisedDimension = regexp.MustCompile(`--dimension (\d+)`)

// numbers returns the choice as --columns takes it.
func (c *chooser) numbers() (numbers []string) {
	for _, column := range c.Chosen {
		numbers = append(numbers, strconv.Itoa(column+1))
	}
	return numbers
}

func (c *chooser) toggle(column int) {
	if axis := slices.Index(c.Chosen, column); axis >= 0 {
		c.Chosen = slices.Delete(c.Chosen, axis, axis+1)
	} else {
		c.Chosen = append(c.Chosen, column)
	}
}

func (c *chooser) draw(column *widget.Column) {
	area := column.Take(chooserRow*float64(len(c.Rows)+2) + 12)
	column.Take(8)
	column.Box(area, 6*column.Scale, 0, column.Theme.Paper)
	scroll := func(by int) { c.first = max(0, min(c.first+by, len(c.Columns)-1)) }
	end, x := c.first, area.X
	for ; end < len(c.Columns); end++ {
		r := render.Rect{X: x, Y: area.Y, W: c.width(column.Pen, end), H: area.H}
		if x+r.W > area.X+area.W && end > c.first {
			break
		}
		c.drawColumn(column.Pen, r, end)
		x += r.W
	}
	buttons := []widget.Button{{Label: "None", Tip: "Leave every column out", Click: func() { c.Chosen = nil }}}
	if c.first > 0 || end < len(c.Columns) {
		back, on := widget.Button{Label: "← Earlier"}, widget.Button{Label: "Later →"}
		if c.first > 0 {
			back.Click = func() { scroll(-max(end-c.first, 4)) }
		}
		if end < len(c.Columns) {
			on.Click = func() { scroll(end - c.first) }
		}
		buttons = append(buttons, back, on)
	}
	c.drawSummary(column, buttons)
	check := func(label string, on *bool) {
		column.Checks(1, widget.Check{Label: label, On: *on, Toggle: func() { *on = !*on }})
	}
	check("Standardize: give each mean 0 and deviation 1, for columns in unlike units", &c.reading.Standardize)
	if c.maySkip {
		check("Skip the rows that cannot be read", &c.reading.SkipBadRows)
	}
}

func (c *chooser) drawSummary(column *widget.Column, buttons []widget.Button) {
	row := column.Take(26)
	column.Take(6)
	for _, b := range slices.Backward(buttons) {
		width := column.ButtonWidth(b.Label)
		row.W -= width
		column.Button(render.Rect{X: row.X + row.W, Y: row.Y, W: width, H: row.H}, b)
		row.W -= 6 * column.Scale
	}
	summary := fmt.Sprintf("None of the %d columns is chosen.", len(c.Columns))
	if len(c.Chosen) > 0 {
		summary = fmt.Sprintf("Points in %dD, as with --columns %s", len(c.Chosen), strings.Join(c.numbers(), ","))
	}
	summary = column.Fit(summary, render.Regular, widget.Body, row.W)
	column.Write(row.X, row.Centre().Y, summary, render.Regular, widget.Body, column.Theme.Ink)
}

// cells returns a column's values in the first rows.
func (c *chooser) cells(column int) []string {
	cells := make([]string, len(c.Rows))
	for i, row := range c.Rows {
		if column < len(row) {
			cells[i] = row[column]
		}
	}
	return cells
}

func (c *chooser) width(p *widget.Pen, column int) float64 {
	width := max(p.Measure(c.Columns[column], render.Bold, widget.Body), 44*p.Scale)
	for _, cell := range c.cells(column) {
		width = max(width, p.Measure(cell, render.Mono, widget.Small))
	}
	return min(width+1, widestColumn*p.Scale) + 2*columnPadding*p.Scale
}

func (c *chooser) drawColumn(p *widget.Pen, r render.Rect, column int) {
	name, axis := c.Columns[column], slices.Index(c.Chosen, column)
	isHovered := p.Add(widget.Region{Rect: r, Name: "column " + name, Click: func() { c.toggle(column) }})
	mark := "left out"
	markColour := p.Theme.Muted
	ink := p.Theme.Muted
	if axis >= 0 {
		mark, markColour, ink = fmt.Sprint("axis ", axis+1), p.Theme.Accent, p.Theme.Ink
		p.Box(r.Inset(2*p.Scale), 5*p.Scale, 0, picture.Fade(p.Theme.Accent, 0.13))
	}
	if isHovered {
		p.Box(r.Inset(2*p.Scale), 5*p.Scale, 1.2*p.Scale, markColour)
	}
	y := r.Y + 6*p.Scale + chooserRow*p.Scale/2
	write := func(text string, face render.Face, size float64, colour render.Colour) {
		text = p.Fit(text, face, size, r.W-2*columnPadding*p.Scale)
		p.Write(r.X+columnPadding*p.Scale, y, text, face, size, colour)
		y += chooserRow * p.Scale
	}
	write(mark, render.Regular, widget.Small, markColour)
	write(name, render.Bold, widget.Body, ink)
	for _, cell := range c.cells(column) {
		write(cell, render.Mono, widget.Small, ink)
	}
}
