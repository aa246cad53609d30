package course

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// Question is something to predict about a moment.
type Question struct {
	Name string
	// ByDragging says that it is answered by moving a point, and not by a click.
	ByDragging bool

	moment timeline.Query // for a beat that names none
	pose   func(t *timeline.Timeline, at view.View) (posed, error)
}

// posed is a question on one run.
type posed struct {
	asking, answer view.View
	isRight        func(guess timeline.Place) bool
}

// nearEnough is how far a click may miss a corner, as a share of its distance from the site.
const nearEnough = 0.25

var questions = []Question{
	{Name: "corner", moment: timeline.End, pose: poseCorner},
	{Name: "worst", moment: timeline.End, pose: poseWorst},
	{Name: "steiner", moment: query("first steiner"), pose: poseSteiner},
	{Name: "next", moment: query("third input"), pose: poseNext},
	{Name: "phi", moment: query("third input"), pose: posePhi},
	{Name: "edge", moment: query("first prune"), pose: poseEdge},
	{Name: "layer", moment: timeline.End, pose: poseLayer, ByDragging: true},
}

func query(text string) timeline.Query {
	q, _ := timeline.ParseQuery(text) // a test poses each question at its own moment
	return q
}

func questionNamed(name string) (*Question, error) {
	var names []string
	for i := range questions {
		if questions[i].Name == name {
			return &questions[i], nil
		}
		names = append(names, questions[i].Name)
	}
	return nil, fmt.Errorf("ask: %q is none of %s", name, strings.Join(names, ", "))
}

// stage turns a view of the moment into the question or its answer, and judges any guess.
func (q *Question) stage(t *timeline.Timeline, v *view.View, reveal bool, guess *timeline.Place) (string, error) {
	if v.Step == 0 {
		return "", errors.New("a question needs a moment after the start")
	}
	p, err := q.pose(t, *v)
	switch {
	case err != nil:
		return "", fmt.Errorf("ask: %s: %w", q.Name, err)
	case !reveal:
		*v = p.asking
		return "", nil
	}
	*v = p.answer
	if guess == nil || q.ByDragging {
		return "", nil
	}
	v.Guess = guess
	if p.isRight(*guess) {
		return "Right!", nil
	}
	return "Not quite.", nil
}

// asked returns a view at rest on a step, with a question in place of the action.
func asked(v view.View, step int, q view.Question) view.View {
	v.Step, v.Grain = step, timeline.ByEvent
	v.Selected, v.Explain = timeline.None, ""
	v.Question = &q
	return v
}

func eventOf(t *timeline.Timeline, at view.View, wanted engine.EventType) (timeline.Event, error) {
	e := t.Event(at.Moment(t).Lead)
	if e.Type != wanted {
		return e, fmt.Errorf("it needs a moment of the type %s, and this one is %s", wanted, e.Type)
	}
	return e, nil
}

// least returns the index below a count that has the least measure, or None if none has a finite one.
func least(count int, measure func(i int32) float64) int32 {
	best, value := timeline.None, math.Inf(1)
	for i := range int32(count) {
		if x := measure(i); x < value {
			best, value = i, x
		}
	}
	return best
}

// nearestRow returns the input point nearest to a place, of those that pass a test.
func nearestRow(t *timeline.Timeline, at timeline.Place, counts func(row int32) bool) int32 {
	return least(t.Input.Len(), func(row int32) float64 {
		if !counts(row) {
			return math.Inf(1)
		}
		return at.Distance(t.RowPlace(row))
	})
}

func allInputs(t *timeline.Timeline) (places []timeline.Place) {
	for row := range int32(t.Input.Len()) {
		places = append(places, t.RowPlace(row))
	}
	return places
}

func poseCorner(t *timeline.Timeline, at view.View) (posed, error) {
	node := at.Focus(t)
	if node == timeline.None {
		return posed{}, errors.New("there is no cell yet")
	}
	shape, known := story.ShapeOf(t, node, at.Step)
	if !known {
		return posed{}, fmt.Errorf("cell %d has no corners to show, so select another", t.Nodes[node].ID)
	}
	site := t.Place(node)
	prompt := fmt.Sprintf("Click the far corner of cell %d.", t.Nodes[node].ID)
	isRight := func(guess timeline.Place) bool {
		corner := least(len(shape.Corners), func(i int32) float64 { return guess.Distance(site.Plus(1, shape.Corners[i])) })
		// Of corners that tie, any will do.
		isFarthest := story.Length(shape.Corners[corner]) > 0.999*shape.Outradius
		return isFarthest && guess.Distance(site.Plus(1, shape.Corners[corner])) < nearEnough*shape.Outradius
	}
	asking := asked(at, at.Step, view.Question{Prompt: prompt, Cell: node, Row: timeline.None})
	at.Selected, at.Explain = node, view.AboutOutball
	return posed{asking, at, isRight}, nil
}

// innerCells returns the root's cells that share no wall with the cage's. The others are large, and much alike.
func innerCells(t *timeline.Timeline, step int) map[int32]story.Shape {
	isCage := func(node int32) bool { return t.Nodes[node].Kind == engine.Cage }
	inner := map[int32]story.Shape{}
	for node := range int32(t.NodesAt(step)) {
		if !t.Nodes[node].Alive(step) || t.Nodes[node].Layer != 0 {
			continue
		}
		shape, known := story.ShapeOf(t, node, step)
		if known && !slices.ContainsFunc(slices.Concat(shape.Meets...), isCage) {
			inner[node] = shape
		}
	}
	return inner
}

func poseWorst(t *timeline.Timeline, at view.View) (posed, error) {
	q := view.Question{Cell: timeline.None, Row: timeline.None}
	q.Prompt = "Of the cells in the middle, click the one with the highest aspect R/r."
	inner := innerCells(t, at.Step)
	worst := timeline.None
	highest := 0.0
	for _, node := range slices.Sorted(maps.Keys(inner)) {
		shape := inner[node]
		if aspect := shape.Outradius / t.Inradius(node, at.Step); aspect > highest {
			worst, highest = node, aspect
		}
	}
	if worst == timeline.None {
		return posed{}, errors.New("there is no inner cell to judge here")
	}
	q.InView = append(allInputs(t), t.Place(worst).Plus(1, inner[worst].Corners[inner[worst].Far]))
	asking := asked(at, at.Step, q)
	asking.Style.Unshaded = true
	isRight := func(guess timeline.Place) bool {
		return worst == least(t.NodesAt(at.Step), func(node int32) float64 {
			if !t.Nodes[node].Alive(at.Step) || t.Nodes[node].Layer != 0 {
				return math.Inf(1)
			}
			return guess.Distance(t.Place(node))
		})
	}
	at.Selected, at.Explain = worst, view.AboutAspect
	return posed{asking, at, isRight}, nil
}

func poseSteiner(t *timeline.Timeline, at view.View) (posed, error) {
	e, err := eventOf(t, at, engine.SteinerInsert)
	if err != nil {
		return posed{}, err
	}
	prompt := fmt.Sprintf("Cell %d is refined next. Click where its Steiner point goes.", t.Nodes[e.B].ID)
	asking := asked(at, at.Moment(t).Lead-1, view.Question{Prompt: prompt, Cell: e.B, Row: timeline.None})
	isRight := func(guess timeline.Place) bool { return guess.Distance(t.Place(e.A)) < nearEnough*t.Distance(e.A, e.B) }
	return posed{asking, at, isRight}, nil
}

func poseNext(t *timeline.Timeline, at view.View) (posed, error) {
	e, err := eventOf(t, at, engine.InputChosen)
	if err != nil || at.Step < 2 {
		return posed{}, errors.Join(err, errors.New("it needs the choice of an input after the first"))
	}
	q := view.Question{Prompt: "Click the hollow point that goes in next.", Cell: timeline.None, Row: timeline.None}
	q.InView = allInputs(t)
	isRight := func(guess timeline.Place) bool {
		return nearestRow(t, guess, func(row int32) bool { return int(t.Placed[row]) >= at.Step }) == e.A
	}
	return posed{asked(at, at.Step-1, q), at, isRight}, nil
}

func posePhi(t *timeline.Timeline, at view.View) (posed, error) {
	e, err := eventOf(t, at, engine.InputChosen)
	if err != nil || e.B == timeline.None || t.Settings.InputOrder {
		return posed{}, errors.Join(err, errors.New("it needs the choice of an input after the first, in greedy order"))
	}
	q := view.Question{Prompt: "Click φ(p).", Cell: timeline.None, Row: e.A, InView: allInputs(t)}
	isRight := func(guess timeline.Place) bool {
		return nearestRow(t, guess, func(row int32) bool { return int(t.Placed[row]) < at.Step }) == t.Nodes[e.B].Row
	}
	return posed{asked(at, at.Step-1, q), at, isRight}, nil
}

// distanceToEdge is from a place to the segment between two nodes.
func distanceToEdge(t *timeline.Timeline, at timeline.Place, u, v int32) float64 {
	way := story.Vector(t.Place(u), t.Place(v))
	toPlace := story.Vector(t.Place(u), at)
	along := 0.0
	length := story.Length(way)
	for axis := range way {
		along += way[axis] / length * toPlace[axis] / length
	}
	return at.Distance(t.Place(u).Plus(max(0, min(1, along)), way))
}

func poseEdge(t *timeline.Timeline, at view.View) (posed, error) {
	e, err := eventOf(t, at, engine.EdgePrune)
	if err != nil {
		return posed{}, err
	}
	before := at.Step - 1
	neighbours := t.Neighbours(e.A, before, nil)
	prompt := fmt.Sprintf("Click an edge of vertex %d that is about to go.", t.Nodes[e.A].ID)
	q := view.Question{Prompt: prompt, Cell: e.A, Row: timeline.None}
	if e.Test == engine.TooFar {
		q.Reach = 2 * t.Outradius(e.A, before)
	}
	q.Edges = neighbours
	// The same solve may prune several edges, and any of them is right.
	var pruned []int32
	for step := at.Step; step <= t.Len() && t.Event(step).Type == engine.EdgePrune && t.Event(step).A == e.A; step++ {
		pruned = append(pruned, t.Event(step).B)
	}
	isRight := func(guess timeline.Place) bool {
		nearest := least(len(neighbours), func(i int32) float64 { return distanceToEdge(t, guess, e.A, neighbours[i]) })
		return nearest != timeline.None && slices.Contains(pruned, neighbours[nearest])
	}
	return posed{asked(at, before, q), at, isRight}, nil
}

func poseLayer(t *timeline.Timeline, at view.View) (posed, error) {
	row, partner := closestPair(t.Input)
	if row == partner || t.Settings.Flat {
		return posed{}, errors.New("it needs two distinct points, and a run that may make layers")
	}
	gap := words.Number(t.RowPlace(row).Distance(t.RowPlace(partner)))
	q := view.Question{Cell: timeline.None, Row: row, InView: allInputs(t)}
	q.Prompt = fmt.Sprintf("p is %s from its nearest input, and there is no new layer yet. Drag it closer.", gap)
	answer := at
	if len(t.Layers) > 1 {
		q.Prompt = fmt.Sprintf("p is %s from its nearest input, and a layer has formed.", gap)
		answer.Step, answer.Grain = t.Stop(timeline.ByInsertion, t.InsertionAt(int(t.Layers[1].Born))+1), timeline.ByInsertion
	}
	return posed{asking: asked(at, at.Step, q), answer: answer}, nil
}
