package picture

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// Number writes three digits of a length or a ratio.
func Number(x float64) string {
	if math.IsInf(x, 0) {
		return "∞"
	}
	if size := math.Abs(x); size >= 999.5 && size < 1e6 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(strconv.FormatFloat(x, 'g', 3, 64))
}

// Count writes a number of things, with commas.
func Count(n int, one, many string) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if n == 1 {
		many = one
	}
	return strings.TrimSpace(digits + " " + many)
}

// above writes a ratio with enough digits to differ from τ.
func above(ratio, tau float64) string {
	for digits := 3; digits < 9 && Number(ratio) == Number(tau); digits++ {
		if text := strconv.FormatFloat(ratio, 'g', digits, 64); text != strconv.FormatFloat(tau, 'g', digits, 64) {
			return text
		}
	}
	return Number(ratio)
}

// Caption says in one sentence what the view shows. The picture must be aimed.
func (p *Picture) Caption() string {
	t, m := p.t, p.v.Moment(p.t)
	switch {
	case p.v.Drill != nil:
		return p.drillCaption()
	case p.v.Mark != nil:
		return p.v.Mark.Text
	case m.Lead == 0:
		return fmt.Sprintf("%s in %dD. The goal: add points until no cell has an aspect above τ = %g.",
			Count(t.Input.Len(), "input point", "input points"), t.Input.Dim, t.Settings.Tau)
	case p.v.Hurried && t.Event(m.Lead).Type != engine.Done:
		now := t.Insertions[t.InsertionAt(m.Step)]
		return fmt.Sprintf("%s of %s input points are in, and refinement has added %s.",
			Count(int(now.Inputs), "", ""), Count(t.Input.Len(), "", ""), Count(int(now.Vertices-now.Inputs), "vertex", "vertices"))
	}
	text := narrator{t, m.Lead}.caption(m.Whole)
	if added := t.InsertionAt(m.Step) - t.InsertionAt(m.Lead); m.Whole && added > 0 {
		text = strings.TrimSuffix(text, ".") + "; refinement then adds " + Count(added, "vertex", "vertices") + "."
	}
	return text
}

type narrator struct {
	*timeline.Timeline
	step int
}

func (n narrator) id(node int32) int32 { return n.Nodes[node].ID }

func (n narrator) aspect(node int32, step int) string {
	ratio := n.Outradius(node, step) / n.Inradius(node, step)
	if math.IsInf(ratio, 1) {
		return "no bound"
	}
	return map[bool]string{true: "aspect ", false: "an aspect bound of "}[n.Settings.Solver == engine.Exact] + above(ratio, n.Settings.Tau)
}

func (n narrator) caption(whole bool) string {
	e, tau := n.Event(n.step), n.Settings.Tau
	switch e.Type {
	case engine.InputChosen:
		return n.choice(e)
	case engine.WalkStep:
		return fmt.Sprintf("Walk from φ(p) towards p: the ray leaves cell %d and enters cell %d.", n.id(e.B), n.id(e.A))
	case engine.Insert:
		return n.insert(e, whole)
	case engine.SearchVisit, engine.EdgePrune:
		return n.test(e)
	case engine.EdgeAdded:
		return fmt.Sprintf("Join %d to %d, by an edge of length %s.", n.id(e.A), n.id(e.B), Number(n.Distance(e.A, e.B)))
	case engine.CornerSolved:
		s := n.Solves[e.B]
		return fmt.Sprintf("Find the far corner of cell %d: r = %s and R ≤ %s, so it has %s.", n.id(e.A), Number(s.Inradius), Number(s.Outradius), n.aspect(e.A, n.step))
	case engine.CellQueued:
		_, waiting := n.Queue(n.step, 0)
		return fmt.Sprintf("Cell %d has %s, above τ = %g: it takes place %d in the queue.", n.id(e.A), n.aspect(e.A, n.step), tau, waiting)
	case engine.SteinerInsert:
		return fmt.Sprintf("Cell %d has %s, above τ = %g: insert its far corner as Steiner point %d.", n.id(e.B), n.aspect(e.B, n.step-1), tau, n.id(e.A))
	case engine.CageSplit:
		return fmt.Sprintf("Cell %d has %s, but its far corner is too near the cage: add cage vertex %d instead.", n.id(e.B), n.aspect(e.B, n.step-1), n.id(e.A))
	case engine.Snap:
		return fmt.Sprintf("Point %d lands in the cell of Steiner point %d, %s away: snap that onto the input.", e.B+1, n.id(e.A), Number(n.RowPlace(e.B).Distance(n.Place(e.A))))
	case engine.NewLayer:
		l := &n.Layers[e.A]
		if e.A == 0 {
			return fmt.Sprintf("The second point arrives: put a cage of radius %s around vertex %d, wide enough for all the input.", Number(l.Radius), n.id(l.Centre))
		}
		return fmt.Sprintf("Point %d is %s from vertex %d, inside r/K = %s: start layer %d, with a cage of its own.",
			e.B+1, Number(n.RowPlace(e.B).Distance(n.Place(l.Centre))), n.id(l.Centre), Number(l.Inradius/n.Settings.K), e.A)
	case engine.Flatten:
		return fmt.Sprintf("Flatten: join the cage of layer %d to the vertices around it in layer %d.", e.A, n.Layers[e.A].Parent)
	}
	last := n.Insertions[len(n.Insertions)-1]
	return fmt.Sprintf("Done: %s became %s in %s, and no cell has an aspect above τ = %g.", Count(int(last.Inputs), "input point", "input points"),
		Count(int(last.Vertices), "vertex", "vertices"), Count(len(n.Layers), "layer", "layers"), tau)
}

func (n narrator) choice(e timeline.Event) string {
	if e.B == timeline.None {
		return fmt.Sprintf("Start with point %d.", e.A+1)
	}
	distance := Number(n.RowPlace(e.A).Distance(n.Place(e.B)))
	if n.Settings.InputOrder {
		return fmt.Sprintf("Point %d is next in the file, %s from the one before it.", e.A+1, distance)
	}
	return fmt.Sprintf("Point %d is the farthest from all inserted so far: %s from φ(p), which is vertex %d.", e.A+1, distance, n.id(e.B))
}

func (n narrator) insert(e timeline.Event, whole bool) string {
	node := &n.Nodes[e.A]
	switch walk := int(n.Insertions[n.InsertionAt(n.step)].Walk); {
	case node.Kind != engine.Input:
		return fmt.Sprintf("Place vertex %d on the cage of layer %d.", node.ID, node.Layer)
	case e.B == timeline.None:
		return fmt.Sprintf("Point %d becomes vertex %d, the first.", node.Row+1, node.ID)
	case whole && walk > 0:
		return fmt.Sprintf("The walk to point %d crosses %s and ends in cell %d: insert it as vertex %d.", node.Row+1, Count(walk, "bisector", "bisectors"), n.id(e.B), node.ID)
	case whole && !n.Settings.InputOrder:
		return fmt.Sprintf("Point %d is now the farthest, %s from φ(p) and inside its cell: insert it as vertex %d.", node.Row+1, Number(n.Distance(e.A, e.B)), node.ID)
	}
	return fmt.Sprintf("Point %d lies in cell %d: insert it as vertex %d, and search for its neighbours.", node.Row+1, n.id(e.B), node.ID)
}

func (n narrator) test(e timeline.Event) string {
	a, b, distance := n.id(e.A), n.id(e.B), Number(n.Distance(e.A, e.B))
	if e.Type == engine.EdgePrune {
		switch e.Test {
		case engine.TooFar:
			return fmt.Sprintf("Edge %d–%d is %s long, over 2R = %s at %[1]d: prune it.", a, b, distance, Number(2*n.Outradius(e.A, n.step)))
		case engine.Deleted:
			return fmt.Sprintf("Steiner point %d is gone, and its edge to %d goes with it.", a, b)
		}
		return fmt.Sprintf("The bisector of edge %d–%d misses cell %[1]d: prune it.", a, b)
	}
	switch reach := Number(2 * n.Outradius(e.B, n.step)); e.Test {
	case engine.TooFar:
		return fmt.Sprintf("Search: %d is %s from %d, outside its ball of 2R = %s: reject it.", a, distance, b, reach)
	case engine.MissesCell:
		return fmt.Sprintf("Search: %d is inside the 2R ball of %d, but their bisector misses the new cell: reject it.", a, b)
	default:
		return fmt.Sprintf("Search: %d is %s from %d, inside its ball of 2R = %s: admit it.", a, distance, b, reach)
	}
}

func (p *Picture) drillCaption() string {
	d := p.Drill()
	if d.Err != nil {
		return "No ellipsoid run: " + d.Err.Error() + "."
	}
	if p.v.Drill.Iteration >= len(d.Iterations) {
		found, truth := d.Distances()
		switch {
		case d.Corner == nil:
			return fmt.Sprintf("The drill-down stops after %s; in this dimension the whole solve takes far more.", Count(d.Total, "ellipsoid", "ellipsoids"))
		case d.TrueCorner == nil:
			return fmt.Sprintf("The corner found is %s away, guaranteed to be at least %.0f%% of the true R.", Number(found), math.Floor(100*d.Factor))
		}
		return fmt.Sprintf("After %s the corner found is %s away: %.1f%% of the true R = %s, where %.1f%% is guaranteed.",
			Count(d.Total, "ellipsoid", "ellipsoids"), Number(found), 100*found/truth, Number(truth), 100*d.Factor)
	}
	it := d.Iterations[max(0, p.v.Drill.Iteration)]
	text := fmt.Sprintf("Direction %d, t = %s, ellipsoid %d: ", it.Direction+1, Number(it.Target), it.Number)
	switch {
	case it.Outcome == engine.Found:
		return text + "its centre is in the cell and past t, so raise the lower end."
	case it.Outcome == engine.Excluded:
		return text + "all of it breaks one constraint, so nothing lies past t: lower the upper end."
	case it.Outcome == engine.TooSmall:
		return text + "it is too thin to hold a point worth finding: lower the upper end."
	case it.Neighbour == timeline.None:
		return text + "its centre falls short of t, so keep the far half."
	}
	return text + fmt.Sprintf("its centre is nearer to vertex %d, so keep the half on this side.", p.t.Nodes[it.Neighbour].ID)
}

// AxisNames returns the names of the picture's axes, given those of the input's.
func (p *Picture) AxisNames(columns []string) (names []string, next string) {
	name := func(axis int) string {
		if p.v.Style.Slice.Principal {
			return fmt.Sprint("PC", axis+1)
		}
		if len(columns) <= 3 && columns[0] == "1" { // the file has no header
			return "xyz"[axis : axis+1]
		}
		return columns[axis]
	}
	axes := p.v.Style.Slice.Resolved(len(columns))
	for _, axis := range axes {
		names = append(names, name(axis))
	}
	if p.Sliced {
		next = name(leftOut(axes))
	}
	return names, next
}

// SliceNote says which slice the picture is, or nothing.
func (p *Picture) SliceNote(columns []string) string {
	if !p.Sliced {
		return ""
	}
	names, next := p.AxisNames(columns)
	text := fmt.Sprintf("%dD slice of %dD along %s", p.Dims, len(columns), strings.Join(names, ", "))
	if focus := p.v.Focus(p.t); focus != timeline.None {
		text += fmt.Sprintf(" through vertex %d", p.t.Nodes[focus].ID)
	}
	if shift := p.v.Style.Slice.Shift; shift != 0 {
		text += fmt.Sprintf(", moved %s along %s", Number(shift*p.radius), next)
	}
	return text
}
