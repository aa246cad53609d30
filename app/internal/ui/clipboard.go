package ui

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
)

const pastedName = "pasted points"

// Clipboard is the system's. Read is nil where pastes arrive by themselves, through Paste.
type Clipboard struct {
	Read  func() (string, error)
	Write func(text string) error
}

// copyText says that it is done once it is.
func (s *shell) copyText(text, done string) {
	write := s.start.Clipboard.Write
	if write == nil || text == "" {
		return
	}
	go func() {
		if err := write(text); err != nil {
			done = fmt.Sprint("Cannot copy to the clipboard: ", err)
		}
		s.later(func() { s.say(done) })
	}()
}

func (e *Explorer) copyPoint() {
	lead := e.work.lead()
	if lead.View.Selected == timeline.None {
		e.say("Click a point first, then copy it.")
		return
	}
	place := lead.Run.Place(lead.View.Selected)
	var texts []string
	for axis, base := range place.Base {
		texts = append(texts, exactSum(base, place.Offset[axis]))
	}
	text := strings.Join(texts, ", ")
	e.copyText(text, "Copied "+text)
}

// exactSum writes a sum with the fewest digits that lose nothing. Read as a
// float64 it is the rounded sum, and where that is not the whole of it, the
// digits go on until taking the base away gives back the offset.
func exactSum(base, offset float64) string {
	const bits = 4096 // more than a float64's exponent spans
	exactly := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(bits) }
	sum := exactly(base)
	sum.Add(sum, exactly(offset))
	if rounded, accuracy := sum.Float64(); accuracy == big.Exact {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	for digits := 1; ; digits++ { // it ends, since a binary fraction is a finite decimal
		text := sum.Text('g', digits)
		read, _ := exactly(0).SetString(text)
		rounded, _ := read.Float64()
		rest, _ := read.Sub(read, exactly(base)).Float64()
		if rounded == base+offset && rest == offset {
			return text
		}
	}
}

// askToPaste reads the clipboard in the background, since its owner may be slow.
func (e *Explorer) askToPaste() {
	read, target := e.start.Clipboard.Read, e.dialogs.open
	if read == nil {
		return
	}
	go func() {
		text, err := read()
		e.later(func() {
			if err != nil {
				e.say(fmt.Sprint("Cannot read the clipboard: ", err))
			} else if e.dialogs.open == target {
				e.Paste(text)
			}
		})
	}()
}

// Paste puts text in the field that is open, or else opens it as points.
func (e *Explorer) Paste(text string) {
	e.dirty = true
	switch d := e.dialogs.open; {
	case strings.TrimSpace(text) == "":
		e.say("The clipboard holds no text.")
	case d != nil && d.hasField:
		d.paste(text)
	case d == nil:
		open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
		e.opener.openStream(pastedName, open)
	}
}
