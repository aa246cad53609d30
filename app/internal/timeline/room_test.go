package timeline_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pages"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

func TestARecordingEndsWithinItsBudget(t *testing.T) {
	points := fixture.Source(t, "uniform,n=100000,d=3").Points // whose usual room alone is over 50 MB
	runtime.GC()
	budget := pages.Held() + 45e6
	r, err := timeline.Record(t.Context(), points, engine.Options{MaxBytes: budget}, false)
	if err != nil {
		t.Fatal(err)
	}
	full, isFull := errors.AsType[*engine.MemoryError](r.Wait())
	if !isFull || full.Inserted == 0 || !strings.Contains(r.Err.Error(), "out of memory") {
		t.Fatalf("it ended with %v", r.Err)
	}
	runtime.GC()
	if held := pages.Held(); held > budget || r.Len() == 0 {
		t.Errorf("%d steps hold %d bytes, of %d", r.Len(), held, budget)
	}
}
