package read

import (
	"bufio"
	"errors"
	"math"
	"slices"
	"strings"

	"wellspaced/engine"
)

// dumpFrame is what the items of a LAMMPS dump say before its atoms.
type dumpFrame struct {
	step  string
	atoms int
	// box holds, for each axis, its least and greatest bound and a tilt: xy, xz, yz.
	box    [3][3]float64
	hasBox bool
}

func readDump(in *bufio.Reader, o Options) (*table, error) {
	f, err := newFrames(o)
	if err != nil {
		return nil, err
	}
	l := newLines(in)
	frame := dumpFrame{atoms: -1}
	for words := l.words(); words != nil && err == nil; words = l.words() {
		if words[0] != "ITEM:" || len(words) < 2 {
			return nil, l.fail("an ITEM: should come here; the count of atoms may be wrong")
		}
		switch {
		case words[1] != "ATOMS":
			err = frame.readItem(l, words[1:])
		case frame.atoms < 0:
			err = l.fail("the atoms come before their NUMBER OF ATOMS")
		case f.begin(frame.step):
			f.picked, err = frame.readAtoms(l, words[2:])
		default:
			err = skipLines(l, frame.atoms)
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	if err == nil && len(f.steps) == 0 {
		err = errors.New("the dump is truncated: it has no ITEM: ATOMS")
	}
	return f.done(err)
}

func (d *dumpFrame) readItem(l *lines, title []string) error {
	if title[0] == "BOX" {
		d.box = [3][3]float64{}
		d.hasBox = !slices.Contains(title, "abc") // a general triclinic box is written otherwise
		for axis := range d.box {
			words := l.words()
			if len(words) < 2 || slices.ContainsFunc(words, isLabel) {
				return l.fail("the dump is truncated, or this is not a pair of bounds")
			}
			for k, word := range part(words, 0, 3) {
				d.box[axis][k], _ = number(word)
			}
		}
		return nil
	}
	value := l.words()
	switch name := strings.Join(title, " "); {
	case value == nil:
		return l.fail("the dump is truncated after " + printable(name))
	case name == "TIMESTEP":
		d.step = value[0]
	case name == "NUMBER OF ATOMS":
		var ok bool
		d.atoms, ok = count(value[0])
		if !ok {
			return l.fail("the NUMBER OF ATOMS must be a count")
		}
	case name != "TIME" && name != "UNITS":
		return l.fail("ITEM: " + printable(name) + " is not part of a dump of atoms")
	}
	return nil
}

func (d *dumpFrame) readAtoms(l *lines, names []string) (*table, error) {
	t := newTable("line", len(names), names...)
	isScaled := false
	for _, ending := range []string{"", "u", "s", "su"} { // unwrapped, scaled, or both
		var axes []int
		for _, axis := range []string{"x", "y", "z"} {
			if i := slices.Index(names, axis+ending); i >= 0 {
				axes = append(axes, i)
			}
		}
		if len(axes) > max(1, len(t.preferred)) {
			t.preferred, isScaled = axes, strings.HasPrefix(ending, "s")
		}
	}
	if t.preferred == nil || (isScaled && !d.hasBox) {
		return nil, l.fail("the dump lacks the atoms' places, or the box that scales them; dump x y z")
	}
	if err := readCounted(l, t, d.atoms, func(words []string) []string { return words }); err != nil {
		return nil, err
	}
	if isScaled {
		d.unscale(t)
	}
	return t, nil
}

// unscale turns fractions of the box into lengths. The bounds of a tilted box are those of the box around it.
func (d *dumpFrame) unscale(t *table) {
	xy, xz := d.box[0][2], d.box[1][2]
	yz := d.box[2][2]
	low := [3]float64{d.box[0][0] - min(0, xy, xz, xy+xz), d.box[1][0] - min(0, yz), d.box[2][0]}
	high := [3]float64{d.box[0][1] - max(0, xy, xz, xy+xz), d.box[1][1] - max(0, yz), d.box[2][1]}
	edges := [3][3]float64{{high[0] - low[0], xy, xz}, {0, high[1] - low[1], yz}, {0, 0, high[2] - low[2]}}
	axisOf := func(column int) int { return int(t.names[column][0] - 'x') }
	for row, place := range t.places {
		values := t.values[row*t.width:]
		var scaled [3]float64
		for _, column := range t.preferred {
			scaled[axisOf(column)] = values[column]
		}
		for _, column := range t.preferred {
			x := low[axisOf(column)]
			for k, length := range edges[axisOf(column)] {
				x += float64(scaled[k] * length)
			}
			values[column] = x
			if !(math.Abs(x) <= engine.MaxCoordinate) {
				values[column] = math.NaN()
				t.blame(int(place), column, func() string { return "scaled by the box, it is not a usable number" })
			}
		}
	}
	for _, column := range t.preferred {
		t.names[column] = t.names[column][:1]
		t.stats[column].printed.Decimals = 0 // of the fractions, not of the lengths
		t.stats[column].fractions = true
	}
	t.note("turned the scaled coordinates into lengths, by the box's bounds")
}
