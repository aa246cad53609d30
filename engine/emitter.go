package engine

import "context"

// Batches start small, so that the first picture comes at once, and grow until
// the cost of the channel vanishes.
const (
	firstBatch = 32
	fullBatch  = 1024
)

// emitter batches events onto the observer's channel.
type emitter struct {
	ctx     context.Context
	out     chan<- []Event
	batch   []Event
	size    int
	offsets []float64
}

// watched guards every call to emit, so that an unwatched run builds no event.
func (e *emitter) watched() bool { return e.out != nil }

func (e *emitter) emit(event Event) {
	if n := len(event.Offset); n > 0 {
		if len(e.offsets) < n {
			e.offsets = make([]float64, 256*n)
		}
		copy(e.offsets, event.Offset)
		event.Offset, e.offsets = e.offsets[:n:n], e.offsets[n:]
	}
	if e.batch == nil {
		e.size = min(max(2*e.size, firstBatch), fullBatch)
		e.batch = make([]Event, 0, e.size)
	}
	if e.batch = append(e.batch, event); len(e.batch) == e.size {
		e.flush()
	}
}

// flush drops the batch once the run is cancelled, and all later ones with it,
// so the receiver always holds a prefix of the run.
func (e *emitter) flush() {
	if len(e.batch) > 0 && e.ctx.Err() == nil {
		select {
		case e.out <- e.batch:
		case <-e.ctx.Done():
		}
	}
	e.batch = nil
}
