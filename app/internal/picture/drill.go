package picture

import (
	"errors"
	"fmt"
	"slices"

	"wellspaced/app/internal/story"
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
	shape          [3]vec  // the axes times their transpose
	reach          float64 // from the site, of this ellipsoid and the rest of its run
}

func (f *frame) drill() *Drill {
	step, node := f.v.Moment(f.t).Step, f.v.Drill.Node
	if key := fmt.Sprint(node, step, f.flat); f.memo.drill == nil || f.memo.drill.key != key {
		f.memo.drill = &Drill{key: key}
		f.memo.drill.Err = f.memo.drill.run(f.t, node, step, &f.flat)
	}
	return f.memo.drill
}

func (d *Drill) run(t *timeline.Timeline, node int32, step int, flat *[3][]float64) error {
	n := &t.Nodes[node]
	index := t.SolveAt(node, step)
	if index == timeline.None || !n.Alive(step) {
		return errors.New("only a cell that has been solved can be drilled into, and a cage's cells never are")
	}
	solve := t.Solves[index]
	radius := view.ComparisonBall(t, node, step)
	isNewer := func(l timeline.Link) bool { return l.Born > solve.Step && int(l.Born) <= step }
	if t.Settings.Solver == engine.Ellipsoid && !slices.ContainsFunc(n.Links, isNewer) {
		step, radius = int(solve.Step), solve.Start
		d.Solved = step
	}
	d.neighbours, d.Inradius = t.Neighbours(node, step, nil), t.Inradius(node, step)
	points := engine.Points{Dim: t.Input.Dim}
	for _, other := range d.neighbours {
		points.Coords = append(points.Coords, story.Vector(t.Place(node), t.Place(other))...)
	}
	var err error
	if d.Drill, err = t.Settings.Drill(points, radius, d.watcher(points, flat)); err != nil {
		return err
	}
	d.measureReaches()
	d.TrueCorner = farthestCorner(points, radius)
	return nil
}

// watcher keeps the iterations worth showing, and stops a solve that would take too long.
func (d *Drill) watcher(neighbours engine.Points, flat *[3][]float64) func(engine.Iteration) bool {
	const maxKept = 300_000
	run, number := 1, 0
	dim := neighbours.Dim
	work := float64(len(neighbours.Coords) + 4*dim*dim)
	return func(i engine.Iteration) bool {
		d.Total++
		number++
		if dim <= 3 || number <= 12 || number%(dim*dim/2) == 0 || i.Outcome != engine.Cut {
			d.keep(i, run, number, flat)
		}
		if i.Outcome != engine.Cut {
			run, number = run+1, 0
		}
		return float64(d.Total)*work < drillWork && len(d.Iterations) < maxKept
	}
}

// farthestCorner lists all corners to find it, or is nil where they are too many.
func farthestCorner(neighbours engine.Points, radius float64) []float64 {
	if neighbours.Dim > 6 {
		return nil
	}
	var whole cell.Polytope
	whole.Reset(neighbours.Dim, radius)
	for i := range neighbours.Len() {
		length := story.Length(neighbours.At(i))
		whole.Clip(neighbours.At(i), length*length/2, int32(i))
	}
	if whole.Len() == 0 {
		return nil
	}
	corner, _ := whole.Farthest()
	return whole.Corner(corner)
}

// Distances returns how far the solver's corner and the true one are from the site.
func (d *Drill) Distances() (found, truth float64) {
	return story.Length(d.Corner), story.Length(d.TrueCorner)
}

func (d *Drill) keep(i engine.Iteration, run, number int, flat *[3][]float64) {
	it := Iteration{
		Direction: i.Direction, Run: run, Number: number, Low: i.Low, Target: i.Target, High: i.High,
		LogVolume: i.LogVolume, Outcome: i.Outcome, Neighbour: timeline.None,
		centre: project(flat, i.Centre), normal: project(flat, i.Normal),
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
