package engine

import (
	"context"

	"wellspaced/engine/internal/span"
)

// Batches start small, so that the first picture comes at once, and grow until
// the cost of the channel vanishes.
const (
	firstBatch = 32
	fullBatch  = 1024
)

// emitter batches events onto the observer's channel.
type emitter struct {
	ctx      context.Context
	out      chan<- []Event
	reuse    bool
	batch    []Event
	sent     [][]Event // those to reuse, oldest first
	offsets  []float64
	subspace span.Frame // empty unless the run is within one
	// observerBudget is checked with each batch, since the observer may keep its events.
	observerBudget byteBudget
}

// watched guards every event, so that an unwatched run builds none.
func (e *emitter) watched() bool { return e.out != nil }

// next appends an event, which the caller may fill in until the next call.
// Filling it in place is much quicker than copying one in.
func (e *emitter) next(t EventType) *Event {
	if len(e.batch) == cap(e.batch) {
		e.flush()
	}
	e.batch = e.batch[:len(e.batch)+1]
	event := &e.batch[len(e.batch)-1]
	*event = Event{}
	event.Type = t
	return event
}

// keep returns a copy of an offset for an event to own, in the input's coordinates.
func (e *emitter) keep(offset []float64) (kept []float64) {
	n := max(len(offset), e.subspace.Dim())
	if len(e.offsets) < n {
		e.offsets = make([]float64, 256*n)
	}
	kept, e.offsets = e.offsets[:n:n], e.offsets[n:]
	if e.subspace.Dim() > 0 {
		return e.subspace.Lift(kept, offset)
	}
	copy(kept, offset)
	return kept
}

// flush sends the batch and starts another.
func (e *emitter) flush() {
	e.observerBudget.claim(0)
	size := min(max(2*cap(e.batch), firstBatch), fullBatch)
	if e.send() && e.reuse && cap(e.batch) == fullBatch {
		e.sent = append(e.sent, e.batch)
	}
	// The receiver may be reading one batch more than the channel holds.
	if len(e.sent) > cap(e.out)+1 {
		e.batch, e.sent = e.sent[0][:0], e.sent[1:]
	} else {
		e.batch = make([]Event, 0, size)
	}
}

// send drops the batch once the run is cancelled, and all later ones with it,
// so the receiver always holds a prefix of the run.
func (e *emitter) send() bool {
	if len(e.batch) == 0 || e.ctx.Err() != nil {
		return false
	}
	select {
	case e.out <- e.batch:
		return true
	case <-e.ctx.Done():
		return false
	}
}
