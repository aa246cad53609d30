package read

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wellspaced/engine"
)

// finish chooses the columns, and gives the points of the good rows.
func (t *table) finish(o Options) (*File, error) {
	switch {
	case t.err != nil:
		return nil, t.err
	case t.rows() == 0:
		return nil, engine.ErrNoPoints
	case t.width == 0:
		return nil, fmt.Errorf("%s %d has no values, so there are no columns", t.unit, t.firstPlace())
	case o.Timestep != "" && !t.hasFrames:
		const noFrames = "--timestep is for the frames of a chemical XYZ file or a LAMMPS dump, and this is neither"
		return nil, errors.New(noFrames)
	}
	if t.isChosen {
		o.Columns = nil
	}
	if o.Dimension > 0 && len(o.Columns) == 0 {
		regrouped, err := t.regroup(o.Dimension)
		if err != nil {
			return nil, err
		}
		t = regrouped
	}
	return t.file(o)
}

func (t *table) file(o Options) (*File, error) {
	chosen, err := t.choose(o)
	if err == nil && o.Dimension > 0 && len(chosen) != o.Dimension {
		const misfit = "--dimension is %d, but its points have %d coordinates; pick some with --columns"
		err = fmt.Errorf(misfit, o.Dimension, len(chosen))
	}
	if err == nil && len(chosen) > engine.MaxDim {
		const tooMany = "it has %d coordinates a point, above the limit of %d; pick some with --columns"
		err = fmt.Errorf(tooMany, len(chosen), engine.MaxDim)
	}
	if err != nil {
		return nil, t.refuse(err, nil)
	}
	points, dropped := t.gather(chosen)
	if err := t.reportDropped(dropped, chosen, o.SkipBadRows); err != nil {
		return nil, t.refuse(err, chosen)
	}
	t.finishLinks(dropped, chosen)
	t.noteSingle(points.Coords)
	f := &File{
		Points: points, Notes: slices.Concat(t.guesses, t.notes), Links: t.links.Links,
		Precision: t.precision(chosen, points.Coords), Attributes: t.attributes(chosen, points),
	}
	for _, i := range chosen {
		f.Columns = append(f.Columns, t.name(i))
	}
	if len(t.leftOut(chosen)) > 0 || len(chosen) > 3 || len(t.guesses) > 0 || len(o.Columns) > 0 {
		f.Preview = new(t.preview(chosen))
	}
	return f, nil
}

func (t *table) finishLinks(dropped []badRow, chosen []int) {
	if lost := t.links.finish(t.rows(), dropped); lost > 0 {
		t.note(fmt.Sprintf("dropped %d segments or elements that had a corner in a bad row", lost))
	}
	t.links.projectHoles(chosen)
	if t.links.others > 0 {
		t.note(fmt.Sprintf("passed over %d cells that are not lines, polygons or tetrahedra", t.links.others))
	}
	if t.links.Err != nil {
		t.note("read the points, but not all that joins them: " + t.links.Err.Error())
	}
}

// gather copies the good rows, and returns the others in order.
func (t *table) gather(chosen []int) (points engine.Points, dropped []badRow) {
	points = engine.Points{Dim: len(chosen), Coords: make([]float64, 0, len(chosen)*len(t.places))}
	ragged := t.ragged
	row := 0
	for held, place := range t.places {
		for ; len(ragged) > 0 && ragged[0].row == row; row++ {
			dropped = append(dropped, ragged[0])
			ragged = ragged[1:]
		}
		start := len(points.Coords)
		for _, i := range chosen {
			x := t.values[held*t.width+i]
			if math.IsNaN(x) {
				points.Coords = points.Coords[:start]
				dropped = append(dropped, badRow{place: int(place), row: row})
				break
			}
			points.Coords = append(points.Coords, x)
		}
		row++
	}
	return points, append(dropped, ragged...)
}

func (t *table) reportDropped(dropped []badRow, chosen []int, skip bool) error {
	if len(dropped) == 0 {
		return nil
	}
	first := t.firstFault(chosen)
	fault := fmt.Sprintf("%s %d%s", t.unit, first.place, first.reason)
	switch {
	case len(dropped) == t.rows():
		return errors.New("every row is bad, starting with " + fault)
	case skip:
		places := make([]int, len(dropped))
		for i, bad := range dropped {
			places[i] = bad.place
		}
		t.note(fmt.Sprintf("dropped %d bad rows, at %s %s; the first is %s", len(dropped), t.unit, list(places), fault))
		return nil
	case t.skippingMakesSense(len(dropped), chosen):
		return fmt.Errorf("%s (%d of %d rows are bad; --skip-bad-rows drops them)", fault, len(dropped), t.rows())
	}
	const misfit = "%s (%d of %d rows are bad, so this may not be one table of points; --columns or --format may help)"
	return fmt.Errorf(misfit, fault, len(dropped), t.rows())
}

// skippingMakesSense holds where values are only missing, or few rows are bad.
// Many rows of another shape, or a line of counts on top, mean that the file was taken for what it is not.
func (t *table) skippingMakesSense(bad int, chosen []int) bool {
	misshapen := len(t.ragged) > 0 || slices.ContainsFunc(chosen, func(i int) bool { return t.stats[i].texts > 0 })
	return !t.startsWithCounts && (!misshapen || bad == 1 || 4*bad <= t.rows())
}

func (t *table) firstPlace() int {
	if len(t.places) > 0 {
		return int(t.places[0])
	}
	return t.ragged[0].place
}

func (t *table) firstFault(chosen []int) badRow {
	first := badRow{place: math.MaxInt}
	if len(t.ragged) > 0 {
		first = t.ragged[0]
	}
	for _, i := range chosen {
		if bad := t.stats[i].firstBad; bad.reason != "" && bad.place < first.place {
			first = bad
		}
	}
	return first
}
