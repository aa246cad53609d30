package timeline

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

// Query names a moment by what happens there, such as "second snap", so that it
// survives a change of input or of τ.
type Query struct {
	text    string
	special string // start, end, percent, step, vertex, point or longest
	number  int    // which one, from 1, or -1 for the last
	event   engine.EventType
	vertex  int // only events about this id, or -1
	// Drill says that the ellipsoid run there is meant.
	Drill bool
}

// QueryHelp lists the forms of a query.
const QueryHelp = `start, middle, end, "30%", "step 120", "vertex 12", "point 7", "second snap", "last layer", ` +
	`"longest walk" or "ellipsoid run of vertex 12"`

var (
	ordinals     = strings.Fields("last - first second third fourth fifth sixth seventh eighth ninth tenth")
	percentForm  = regexp.MustCompile(`^(100|\d\d?) ?%$`)
	numberedForm = regexp.MustCompile(`^(step|vertex|point)? ?(\d{1,9})$`)
	ordinalForm  = `^(?:(` + strings.Join(ordinals, "|") + `|\d{1,9})(?:st|nd|rd|th)? )?`
	eventForm    = regexp.MustCompile(ordinalForm + `([a-z_ ]+?)(?: of (?:vertex|cell) (\d{1,9}))?$`)
	synonyms     = map[string]string{
		"walk": "walk_step", "visit": "search_visit", "search": "search_visit", "layer": "new_layer",
		"steiner":       "steiner_insert",
		"steiner_point": "steiner_insert", "prune": "edge_prune", "split": "cage_split", "solve": "corner_solved",
		"input": "input_chosen", "bad_cell": "cell_queued",
	}
)

// StepQuery names the state after so many events.
func StepQuery(step int) Query {
	return Query{text: fmt.Sprint("step ", step), special: "step", number: step}
}

// The first and the last moment of any run.
var (
	Start = Query{text: "start", special: "start"}
	End   = Query{text: "end", special: "end"}
)

// String returns the text that the query was read from.
func (q Query) String() string { return q.text }

// ParseQuery reads one of the forms in QueryHelp.
func ParseQuery(text string) (Query, error) {
	q := Query{text: text, number: 1, vertex: -1}
	plain := strings.TrimPrefix(strings.Join(strings.Fields(strings.ToLower(text)), " "), "the ")
	if plain == "start" || plain == "end" || plain == "longest walk" {
		q.special = strings.Fields(plain)[0]
		return q, nil
	}
	if match := percentForm.FindStringSubmatch(strings.Replace(plain, "middle", "50%", 1)); match != nil {
		q.special = "percent"
		q.number, _ = strconv.Atoi(match[1]) // the pattern admits only digits
		return q, nil
	}
	if match := numberedForm.FindStringSubmatch(plain); match != nil {
		q.special = match[1]
		if q.special == "" {
			q.special = "step"
		}
		q.number, _ = strconv.Atoi(match[2]) // the pattern admits only what fits
		return q, nil
	}
	known := false
	if match := eventForm.FindStringSubmatch(plain); match != nil {
		if i := slices.Index(ordinals, match[1]); i >= 0 {
			q.number = i - 1
		} else if match[1] != "" {
			q.number, _ = strconv.Atoi(match[1])
		}
		if match[3] != "" {
			q.vertex, _ = strconv.Atoi(match[3])
		}
		name := strings.ReplaceAll(match[2], " ", "_")
		q.Drill = name == "ellipsoid" || name == "ellipsoid_run"
		if q.Drill {
			name = "solve"
		}
		if full, isShort := synonyms[name]; isShort {
			name = full
		}
		q.event, known = formats.ParseEventType(name)
	}
	if !known || q.number == 0 {
		return q, fmt.Errorf("%q names no moment; try %s", text, QueryHelp)
	}
	return q, nil
}

// Find returns the step that a query names.
func (t *Timeline) Find(q Query) (int, error) {
	step := -1
	switch q.special {
	case "start":
		step = 0
	case "end":
		step = t.steps
	case "step":
		step = q.number
		if step > t.steps {
			return 0, fmt.Errorf("there is no step %d: the run has %d", step, t.steps)
		}
	case "percent":
		step = t.Stop(ByInsertion, t.Count(ByInsertion)*q.number/100)
	case "vertex":
		if node := t.NodeOf(q.number, t.steps); node != None {
			step = int(t.Nodes[node].Born)
		}
	case "point":
		if q.number >= 1 && q.number <= len(t.Placed) {
			step = t.PlacedAt(q.number - 1)
		}
	case "longest":
		if len(t.Insertions) > 0 {
			longest := slices.MaxFunc(t.Insertions, func(a, b Insertion) int { return int(a.Walk - b.Walk) })
			if longest.Walk == 0 {
				return 0, errors.New("this run has no walk: each point lay in the cell where its walk began. " +
					"Walks are common with --order input")
			}
			step = int(longest.Start + longest.Walk)
		}
	default:
		return t.findEvent(q)
	}
	if step < 0 {
		return 0, fmt.Errorf("this run has no %s", q.text)
	}
	return step, nil
}

// PlacedAt returns the step at which a row, or one equal to it, became a vertex, or -1.
func (t *Timeline) PlacedAt(row int) int {
	for other, step := range t.Placed {
		if step != Never && slices.Equal(t.Input.At(other), t.Input.At(row)) {
			return int(step)
		}
	}
	return -1
}

// findEvent does not count the root as a new layer, nor a cage vertex's arrival as an insert.
func (t *Timeline) findEvent(q Query) (int, error) {
	seen, last := 0, 0
	for step := 1; step <= t.steps; step++ {
		e := t.Event(step)
		isRoot := e.Type == engine.NewLayer && e.A == 0
		isCage := e.Type == engine.Insert && t.Nodes[e.A].Kind == engine.Cage
		if e.Type != q.event || isRoot || isCage {
			continue
		}
		if q.vertex >= 0 && (t.Active(step) == None || int(t.Nodes[t.Active(step)].ID) != q.vertex) {
			continue
		}
		seen, last = seen+1, step
		if seen == q.number {
			return step, nil
		}
	}
	if q.number < 0 && seen > 0 {
		return last, nil
	}
	return 0, fmt.Errorf("there is no %q: this run has %d such %s events", q.text, seen, q.event)
}

// Involves reports whether the event of a step is about the vertex with an id.
func (t *Timeline) Involves(step int, id int32) bool {
	e := t.Event(step)
	switch e.Type {
	case engine.Done:
		return false
	case engine.WalkStep, engine.SearchVisit, engine.SteinerInsert, engine.CageSplit, engine.EdgeAdded, engine.EdgePrune:
		if t.Nodes[e.B].ID == id {
			return true
		}
	}
	return t.Active(step) != None && t.Nodes[t.Active(step)].ID == id
}
