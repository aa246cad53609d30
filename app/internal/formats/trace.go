package formats

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"wellspaced/engine"
)

// field is a set of the fields of an event.
type field uint16

const (
	hasVertex field = 1 << iota
	hasOther
	hasParent
	hasRow
	hasKind
	hasTest
	hasDistance
	hasInradius
	hasOutradius

	hasEnds   = hasVertex | hasOther
	hasRadii  = hasInradius | hasOutradius
	hasPlace  = hasEnds | hasKind | hasRow | hasDistance
	hasReason = hasEnds | hasTest | hasDistance | hasOutradius
)

var fieldsOf = [...]field{
	engine.InputChosen: hasRow | hasOther | hasDistance, engine.WalkStep: hasEnds | hasRow | hasDistance,
	engine.SearchVisit: hasReason, engine.Insert: hasPlace, engine.Snap: hasVertex | hasRow | hasDistance,
	engine.NewLayer:     hasVertex | hasParent | hasRow | hasDistance | hasRadii,
	engine.CornerSolved: hasVertex | hasDistance | hasRadii, engine.CellQueued: hasVertex | hasRadii,
	engine.SteinerInsert: hasPlace | hasRadii, engine.CageSplit: hasPlace | hasRadii,
	engine.EdgeAdded: hasEnds, engine.EdgePrune: hasReason, engine.Flatten: hasVertex | hasParent, engine.Done: 0,
}

// WriteTraceHeader writes the first line of a trace.
func WriteTraceHeader(w *bufio.Writer, settings engine.Settings, input engine.Points) {
	p := printer{w}
	p.open(TraceFormat, settings, input, "")
	p.text(`,"type":"header"}` + "\n")
}

// WriteEvent writes one line of a trace.
func WriteEvent(w *bufio.Writer, e engine.Event) {
	p, has := printer{w}, fieldsOf[e.Type]
	whole := func(f field, name string, n int32) {
		if has&f != 0 {
			p.text(name)
			p.integer(n)
		}
	}
	length := func(f field, name string, x float64) {
		if has&f != 0 {
			p.finite(name, x)
		}
	}
	p.text(`{"type":"` + e.Type.String() + `","layer":`)
	p.integer(e.Layer)
	whole(hasVertex, `,"vertex":`, e.Vertex)
	whole(hasOther, `,"other":`, e.Other)
	whole(hasParent, `,"parent":`, e.Parent)
	whole(hasRow, `,"row":`, e.Row)
	if has&hasKind != 0 {
		p.text(`,"kind":"` + e.Kind.String() + `"`)
	}
	if has&hasTest != 0 {
		p.text(`,"test":"` + e.Test.String() + `"`)
	}
	length(hasDistance, `,"distance":`, e.Distance)
	length(hasInradius, `,"inradius":`, e.Inradius)
	length(hasOutradius, `,"outradius":`, e.Outradius)
	if e.Offset != nil {
		p.text(`,"offset":`)
		p.vector(e.Offset)
	}
	p.text("}\n")
}

// ParseEventType returns the type with the name that a trace gives it.
func ParseEventType(name string) (engine.EventType, bool) {
	for t := engine.InputChosen; t <= engine.Done; t++ {
		if t.String() == name {
			return t, true
		}
	}
	return 0, false
}

// ErrCutOff ends a trace that stops before its done event.
var ErrCutOff = errors.New("the trace is cut off")

// Trace reads a saved trace.
type Trace struct {
	Settings engine.Settings
	Input    engine.Points
	Line     int // the last one read
	in       *bufio.Reader
	done     bool
}

// OpenTrace reads the header.
func OpenTrace(source io.Reader) (*Trace, error) {
	t := &Trace{in: bufio.NewReaderSize(source, 1<<16), Line: 1}
	line, err := t.in.ReadBytes('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	var h header
	if err := json.Unmarshal(line, &h); err != nil {
		return nil, PlaceJSONError(bytes.TrimSpace(line), err)
	}
	t.Settings, t.Input, err = h.resolve(TraceFormat, traceVersion)
	return t, err
}

// Next returns the next event. The error is io.EOF after the last of a whole
// trace, and wraps ErrCutOff where one ends early.
func (t *Trace) Next() (engine.Event, error) {
	for {
		line, err := t.in.ReadSlice('\n')
		atEnd := errors.Is(err, io.EOF)
		t.Line++
		if err != nil && !atEnd {
			return engine.Event{}, fmt.Errorf("line %d: %w", t.Line, err)
		}
		blank := len(bytes.TrimSpace(line)) == 0
		switch {
		case blank && !atEnd:
			continue
		case blank && t.done:
			return engine.Event{}, io.EOF
		case atEnd && !json.Valid(line):
			return engine.Event{}, fmt.Errorf("%w at line %d", ErrCutOff, t.Line)
		}
		e, err := parseEvent(line)
		t.done = e.Type == engine.Done
		if err != nil {
			err = fmt.Errorf("line %d: %w", t.Line, err)
		}
		return e, err
	}
}

func parseEvent(line []byte) (e engine.Event, err error) {
	in := struct {
		Type, Kind, Test                  string
		Layer, Vertex, Other, Parent, Row int32
		Distance                          float64
		Inradius, Outradius               *float64
		Offset                            []float64
	}{Other: -1}
	if err := json.Unmarshal(line, &in); err != nil {
		return e, err
	}
	e = engine.Event{
		Layer: in.Layer, Vertex: in.Vertex, Other: in.Other, Parent: in.Parent,
		Row: in.Row, Distance: in.Distance, Offset: in.Offset,
	}
	var known bool
	e.Type, known = ParseEventType(in.Type)
	if !known {
		return e, fmt.Errorf("%q is no type of event", in.Type)
	}
	has := fieldsOf[e.Type]
	if has&hasInradius != 0 {
		e.Inradius = orInfinite(in.Inradius)
	}
	if has&hasOutradius != 0 {
		e.Outradius = orInfinite(in.Outradius)
	}
	for e.Test = engine.Deleted; e.Test.String() != in.Test; e.Test-- {
		if e.Test == engine.NoTest {
			return e, fmt.Errorf("%q is no test", in.Test)
		}
	}
	if e.Type == engine.Done {
		e.Other = 0
	}
	if has&hasKind != 0 {
		e.Kind, err = parseKind(in.Kind)
	}
	return e, err
}
