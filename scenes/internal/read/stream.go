package read

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
)

// stream reads the words and numbers of a mesh file in which the ends of lines
// mean little. Its numbers may be binary. The first error is kept, and after
// it every read gives nothing, so a caller need only test ok in its loops.
type stream struct {
	in    *bufio.Reader
	order binary.ByteOrder // nil while numbers are text
	line  int
	// section is what is being read, for errors.
	section     string
	hasComments bool // # starts one
	err         error
	buffer      []byte
	fields      []string
}

func newStream(in *bufio.Reader) *stream { return &stream{in: decoded(in), line: 1, section: "header"} }

func (s *stream) ok() bool { return s.err == nil }

func (s *stream) fail(cause string) {
	switch {
	case s.err != nil:
	case s.order != nil:
		s.err = fmt.Errorf("in its %s: %s", s.section, cause)
	default:
		s.err = fmt.Errorf("line %d, in its %s: %s", s.line, s.section, cause)
	}
}

func (s *stream) failRead(err error) {
	if errors.Is(err, io.EOF) {
		s.fail("the file is truncated")
	} else if s.err == nil {
		s.err = err
	}
}

// until gathers bytes up to one that ends them, which stays unread.
func (s *stream) until(ends func(c byte) bool) string {
	s.buffer = s.buffer[:0]
	for s.ok() {
		c, err := s.in.ReadByte()
		switch {
		case errors.Is(err, io.EOF):
			return string(s.buffer)
		case err != nil:
			s.err = err
		case ends(c):
			_ = s.in.UnreadByte() // it was just read
			return string(s.buffer)
		case len(s.buffer) >= maxLine:
			s.fail(fmt.Sprintf("a word or line is longer than the limit of %d bytes", maxLine))
		}
		s.buffer = append(s.buffer, c)
	}
	return ""
}

func isSpace(c byte) bool { return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a }

func (s *stream) peekByte() (byte, bool) {
	next, err := s.in.Peek(1)
	if err != nil {
		if !errors.Is(err, io.EOF) {
			s.failRead(err)
		}
		return 0, false
	}
	return next[0], s.ok()
}

// restOfLine reads past the end of the line.
func (s *stream) restOfLine() string {
	text := s.until(func(c byte) bool { return c == '\n' || c == '\r' })
	first, _ := s.in.ReadByte() // an error shows at the next read
	if next, ok := s.peekByte(); ok && first == '\r' && next == '\n' {
		_, _ = s.in.Discard(1) // it is buffered
	}
	s.line++
	return strings.TrimSpace(text)
}

// word returns "" at the end of the file.
func (s *stream) word() string {
	for c, ok := s.peekByte(); ok; c, ok = s.peekByte() {
		switch {
		case c == '\n' || c == '\r' || (c == '#' && s.hasComments):
			s.restOfLine()
		case isSpace(c):
			_, _ = s.in.Discard(1) // it is buffered
		default:
			return s.until(isSpace)
		}
	}
	return ""
}

func (s *stream) neededWord() string {
	word := s.word()
	if word == "" {
		s.failRead(io.EOF)
	}
	return word
}

// size reads a count that is text even in a binary file.
func (s *stream) size() int {
	word := s.neededWord()
	n, ok := count(word)
	if !ok {
		s.fail(fmt.Sprintf("%.40q is not a count", word))
		return 0
	}
	return n
}

// number reads a number, which if binary is of the given type.
func (s *stream) number(kind scalar) float64 {
	if !s.ok() {
		return 0
	}
	if s.order != nil {
		x, err := kind.read(s.in, s.order)
		if err != nil {
			s.failRead(err)
		}
		return x
	}
	word := s.neededWord()
	x, ok := number(word)
	if !ok {
		s.fail(fmt.Sprintf("%.40q is not a number; the count before it may be wrong", word))
	}
	return x
}

func (s *stream) count(kind scalar) int {
	x := s.number(kind)
	if index(x) < 0 {
		s.fail(fmt.Sprintf("%g is not a count", x))
		return 0
	}
	return int(x)
}

func (s *stream) skip(n int, kind scalar) {
	for ; n > 0 && s.ok(); n-- {
		s.number(kind)
	}
}

// indices appends n of them.
func (s *stream) indices(to []int, n int, kind scalar) []int {
	for ; n > 0 && s.ok(); n-- {
		if len(to) > maxValues {
			s.fail(fmt.Sprintf("it holds more indices than the limit of %d", maxValues))
		}
		to = append(to, index(s.number(kind)))
	}
	return to
}

// newTable makes a table for the stream's points, whose cells are placed by their order.
func (s *stream) newTable(dim, declared int) *table {
	if err := checkPointCount(declared); err != nil {
		s.fail(err.Error())
	}
	unit := "line"
	if s.order != nil {
		unit = "point"
	}
	t := newPointTable(unit, dim, dim)
	t.links.unit = "element"
	return t
}

func (s *stream) addPoint(t *table, kind scalar) {
	if s.order != nil {
		var row [3]float64
		for k := range t.width {
			row[k] = s.number(kind)
		}
		t.addNumbers(t.rows()+1, row[:t.width])
	} else {
		s.fields = s.fields[:0]
		for range t.width {
			word := s.neededWord()
			if startsWord(word) && !isNumber(word) {
				const early = "%.40q comes after only %d points; the count before them may be wrong"
				s.fail(fmt.Sprintf(early, word, t.rows()))
			}
			s.fields = append(s.fields, word)
		}
		t.addFields(s.line, s.fields)
	}
	s.err = cmp.Or(s.err, t.err)
}

// noteFlat helps with the formats that must store points of the plane with a z.
func (t *table) noteFlat(o Options) {
	if len(t.preferred) != 3 || len(o.Columns) > 0 {
		return
	}
	for i := t.preferred[2]; i < len(t.values); i += t.width {
		if t.values[i] != 0 {
			return
		}
	}
	t.guess("read the points in 3D, though every z is 0; --columns x,y reads them in the plane")
}
