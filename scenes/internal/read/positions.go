package read

import (
	"fmt"
	"math"
)

// positions gathers the geometry of a GIS format. Each position has an x and a
// y, and perhaps an altitude. A measure or a time after those is no axis.
type positions struct {
	*table
	withZ, withMore int
}

func newPositions(unit string) *positions { return &positions{table: newPointTable(unit, 3, 3)} }

// pathKind is how the positions of a list are joined.
type pathKind int

const (
	unjoined pathKind = iota
	openPath
	ringPath
)

// addText adds a position. Without hasZ, a third field is a measure.
func (p *positions) addText(place int, fields []string, hasZ bool) {
	if len(fields) < 2 {
		p.reject(place, fmt.Sprintf(": a position has %d values where it needs x and y", len(fields)))
		return
	}
	row := [3]string{fields[0], fields[1]}
	hasZ = hasZ && len(fields) > 2
	if hasZ {
		row[2] = fields[2]
	}
	p.tally(hasZ, len(fields))
	p.addFields(place, row[:])
}

// addBinary is addText for numbers.
func (p *positions) addBinary(place int, values []float64, hasZ bool) {
	p.tally(hasZ, len(values))
	if hasZ {
		p.addNumbers(place, values[:3])
	} else if p.start(place, 3) {
		p.previewNumbers(values[:2])
		p.addNumber(place, 0, values[0])
		p.addNumber(place, 1, values[1])
		p.addBad(place, 2, func() string { return "the value is empty" })
	}
}

func (p *positions) tally(hasZ bool, values int) {
	axes := 2
	if hasZ {
		p.withZ++
		axes++
	}
	if values > axes {
		p.withMore++
	}
}

// pathStart is where a path began, among all rows and among those held.
type pathStart struct{ row, held int }

func (p *positions) beginPath() pathStart { return pathStart{p.rows(), len(p.places)} }

// endPath joins the positions since start.
func (p *positions) endPath(start pathStart, kind pathKind) {
	last := len(p.places) - 1
	if kind == unjoined || last <= start.held {
		return
	}
	from, to := p.values[3*start.held:], p.values[3*last:]
	hasNoZ := math.IsNaN(from[2]) && math.IsNaN(to[2])
	repeats := from[0] == to[0] && from[1] == to[1] && (hasNoZ || from[2] == to[2])
	p.links.addPath(start.row, p.rows(), repeats, kind == ringPath)
}

// done settles the dimension.
func (p *positions) done(o Options) *table {
	if p.withZ < p.stats[0].numbers {
		p.preferred = p.preferred[:2]
	}
	if p.withZ > 0 && len(p.preferred) == 2 && len(o.Columns) == 0 {
		const mixed = "read x and y alone, since only %d of the %d positions have an altitude; " +
			"--columns x,y,z with --skip-bad-rows reads those in 3D"
		p.guess(fmt.Sprintf(mixed, p.withZ, p.rows()))
		p.explained = true
	}
	if p.withMore > 0 {
		p.guess(fmt.Sprintf("left out the measure or time that follows the coordinates of %d positions", p.withMore))
	}
	return p.table
}
