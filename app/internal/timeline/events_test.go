package timeline

import (
	"math/rand/v2"
	"testing"

	"wellspaced/engine"
)

func TestPackedEventsEqualAPlainList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var log eventLog
	var plain []Event
	// Each chunk has its own width of number, and its own length of series.
	for width := range 32 {
		number := func() int32 { return int32(random.Int64N(1<<width)) + None }
		seriesLength := []int{1, 7, 200, 10 * chunkSize}[width%4]
		var e Event
		for range chunkSize {
			if random.IntN(seriesLength) == 0 {
				e.Type, e.A = engine.EventType(random.IntN(int(engine.Done)+1)), number()
			}
			e.Test, e.B = engine.Test(random.IntN(1+width%5)), number()
			*log.next() = e
			plain = append(plain, e)
		}
	}
	*log.next() = Event{A: Never}
	for i, want := range append(plain, Event{A: Never}) {
		if got := log.at(i); got != want {
			t.Fatalf("event %d is %+v, want %+v", i, got, want)
		}
	}
}
