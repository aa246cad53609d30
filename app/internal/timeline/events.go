package timeline

import (
	"math/bits"

	"wellspaced/app/internal/pages"
	"wellspaced/engine"
)

const chunkSize = 1 << 14

// eventLog holds the events in chunks. The latest is plain, so a small run is
// never packed. Any event of the others is read without unpacking its chunk.
type eventLog struct {
	packed []*chunk
	open   []Event

	words   pages.Arena[uint64]
	scratch *fields
}

// chunk takes between three and four bytes for an event, in place of twelve. Most
// events are one vertex's visits or edges, so Type and A are kept once for each
// series of events that share them.
type chunk struct {
	starts       [chunkSize / 64]uint64 // a bit for each event that starts a series
	seriesBefore [chunkSize / 64]uint16 // by word of starts
	types, a     column                 // by series
	tests, b     column                 // by event
	has          typeSet
}

// typeSet has a bit for each type of event.
type typeSet uint32

// fields is a chunk's columns before they are packed.
type fields struct{ types, a, tests, b [chunkSize]int32 }

// next adds an event for the caller to fill in. Copying in one whose fields
// were only just written would stall the processor.
func (l *eventLog) next() *Event {
	if len(l.open) == chunkSize {
		l.packOpen()
	}
	l.open = append(l.open, Event{})
	return l.last()
}

func (l *eventLog) last() *Event { return &l.open[len(l.open)-1] }

// at returns an event by its index, from 0.
func (l *eventLog) at(index int) Event {
	number, within := uint(index)/chunkSize, uint(index)%chunkSize
	if number == uint(len(l.packed)) {
		return l.open[within]
	}
	c := l.packed[number]
	startsSoFar := c.starts[within/64] << (63 - within%64)
	series := uint(c.seriesBefore[within/64]) + uint(bits.OnesCount64(startsSoFar)) - 1
	return Event{
		Type: engine.EventType(c.types.at(series)), A: c.a.at(series),
		Test: engine.Test(c.tests.at(within)), B: c.b.at(within),
	}
}

func (l *eventLog) packOpen() {
	if l.scratch == nil {
		l.scratch = new(fields)
	}
	c, f := new(chunk), l.scratch
	series := 0
	for i, e := range l.open {
		if i%64 == 0 {
			c.seriesBefore[i/64] = uint16(series)
		}
		if series == 0 || e.A != f.a[series-1] || int32(e.Type) != f.types[series-1] {
			c.starts[i/64] |= 1 << (i % 64)
			c.has |= 1 << e.Type
			f.types[series], f.a[series] = int32(e.Type), e.A
			series++
		}
		f.tests[i], f.b[i] = int32(e.Test), e.B
	}
	c.types, c.a = pack(f.types[:series], &l.words), pack(f.a[:series], &l.words)
	c.tests, c.b = pack(f.tests[:], &l.words), pack(f.b[:], &l.words)
	l.packed = append(l.packed, c)
	l.open = l.open[:0]
}

// column holds numbers from None up, each in as many bits as the largest needs.
type column struct {
	words []uint64
	width uint
}

func pack(values []int32, arena *pages.Arena[uint64]) column {
	var all uint32
	for _, value := range values {
		all |= uint32(value - None)
	}
	width := uint(bits.Len32(all))
	// at reads two words, so one more follows the last.
	words := arena.Take(len(values)*int(width)/64 + 2)
	var word uint64
	var used uint
	for _, value := range values {
		x := uint64(uint32(value - None))
		word |= x << (used % 64)
		used += width
		if used >= 64 {
			words = append(words, word)
			used -= 64
			word = x >> (width - used)
		}
	}
	return column{append(words, word, 0), width}
}

func (c *column) at(index uint) int32 {
	word, shift := index*c.width/64, index*c.width%64
	x := c.words[word]>>shift | c.words[word+1]<<(64-shift)
	return int32(x&(1<<c.width-1)) + None
}
