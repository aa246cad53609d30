package picture

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/engine/cell"
)

// drillWork bounds the multiplications of one drill-down, to about a second.
const drillWork = 6e8

// Drill is the ellipsoid solver's run on one cell.
type Drill struct {
	engine.Drill
	Iterations []Iteration
	Total      int // in high dimensions only some are kept
	Err        error
	// Solved is the step at which the run itself did this solve, or 0.
	Solved     int
	Inradius   float64
	TrueCorner []float64 // nil where the dimension is too high to find it

	key        string
	neighbours []int32
}

// Iteration is an ellipsoid, as its shadow on the slice's axes.
type Iteration struct {
	Direction         int
	Run, Number       int // which feasibility run it is in, and which iteration of that, from 1
	Low, Target, High float64
	LogVolume         float64
	Outcome           engine.Outcome
	Neighbour         int32 // the node whose bisector the centre breaks, or None

	centre, normal vec
	shape          [3]vec // the axes times their transpose
}

// Drill returns the run that the view looks into. The picture must be aimed.
func (p *Picture) Drill() *Drill {
	step, node := p.v.Moment(p.t).Step, p.v.Drill.Node
	if key := fmt.Sprint(node, step, p.flat); p.memo.drill == nil || p.memo.drill.key != key {
		p.memo.drill = &Drill{key: key}
		p.memo.drill.Err = p.memo.drill.run(p.t, node, step, &p.flat)
	}
	return p.memo.drill
}

func (d *Drill) run(t *timeline.Timeline, node int32, step int, flat *[3][]float64) error {
	n := &t.Nodes[node]
	index := t.SolveAt(node, step)
	if index == timeline.None || !n.Alive(step) {
		return errors.New("only a cell that has been solved can be drilled into, and a cage's cells never are")
	}
	solve := t.Solves[index]
	radius := view.ComparisonBall(t, node, step)
	changed := slices.ContainsFunc(n.Links, func(l timeline.Link) bool { return l.Born > solve.Step && int(l.Born) <= step })
	if t.Settings.Solver == engine.Ellipsoid && !changed {
		d.Solved, step, radius = int(solve.Step), int(solve.Step), solve.Start
	}
	d.neighbours, d.Inradius = t.Neighbours(node, step, nil), t.Inradius(node, step)
	points := engine.Points{Dim: t.Input.Dim}
	for _, other := range d.neighbours {
		for axis := range points.Dim {
			points.Coords = append(points.Coords, t.Place(node).Toward(t.Place(other), axis))
		}
	}
	run, number, dim := 1, 0, points.Dim
	var err error
	d.Drill, err = t.Settings.Drill(points, radius, func(i engine.Iteration) bool {
		d.Total, number = d.Total+1, number+1
		if dim <= 3 || number <= 12 || number%(dim*dim/2) == 0 || i.Outcome != engine.Cut {
			d.keep(i, run, number, flat)
		}
		if i.Outcome != engine.Cut {
			run, number = run+1, 0
		}
		return float64(d.Total)*float64(len(points.Coords)+4*dim*dim) < drillWork && len(d.Iterations) < 300_000
	})
	if err == nil && dim <= 6 {
		var whole cell.Polytope
		whole.Reset(dim, radius)
		for i := range points.Len() {
			whole.Clip(points.At(i), length(points.At(i))*length(points.At(i))/2, int32(i))
		}
		if corner, _ := whole.Farthest(); whole.Len() > 0 {
			d.TrueCorner = whole.Corner(corner)
		}
	}
	return err
}

func length(vector []float64) (sum float64) {
	for _, x := range vector {
		sum = math.Hypot(sum, x)
	}
	return sum
}

// Distances returns how far the solver's corner and the true one are from the site.
func (d *Drill) Distances() (found, truth float64) { return length(d.Corner), length(d.TrueCorner) }

func (d *Drill) keep(i engine.Iteration, run, number int, flat *[3][]float64) {
	it := Iteration{
		Direction: i.Direction, Run: run, Number: number, Low: i.Low, Target: i.Target, High: i.High, LogVolume: i.LogVolume,
		Outcome: i.Outcome, Neighbour: timeline.None, centre: project(flat, i.Centre), normal: project(flat, i.Normal),
	}
	if i.Neighbour >= 0 {
		it.Neighbour = d.neighbours[i.Neighbour]
	}
	dim := len(i.Centre)
	for column := range dim {
		var axis vec
		for k := range dim {
			axis = axis.plus(i.Axes[k*dim+column]/d.Inradius, vec{flat[0][k], flat[1][k], flat[2][k]})
		}
		for row := range it.shape {
			it.shape[row] = it.shape[row].plus(axis[row], axis)
		}
	}
	d.Iterations = append(d.Iterations, it)
}

// Next returns the iteration one unit of a grain away: a direction for the
// coarse grains, and a feasibility run for an event.
func (d *Drill) Next(from int, grain timeline.Grain, way int) int {
	same := func(i, j int) bool {
		a, b := d.Iterations[i], d.Iterations[j]
		return grain != timeline.ByIteration && a.Direction == b.Direction && (grain != timeline.ByEvent || a.Run == b.Run)
	}
	// A unit is shown by its last iteration.
	i := min(from, len(d.Iterations)) + way
	for i >= 0 && i+1 < len(d.Iterations) && same(i, i+1) {
		i += way
	}
	return max(0, min(i, len(d.Iterations)))
}
