package read

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decoded strips a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
func decoded(in *bufio.Reader) *bufio.Reader {
	head, _ := in.Peek(16)
	has := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	wide := func(zeros int) bool {
		for i, b := range head {
			if (b == 0) != (i%2 == zeros) {
				return false
			}
		}
		return len(head) >= 2
	}
	switch {
	case has("\xef\xbb\xbf"):
		_, _ = in.Discard(3) // they were just seen
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return bufio.NewReader(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(in))
	case has("\xff\xfe"), has("\xfe\xff"), wide(1):
		return bufio.NewReader(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(in))
	case wide(0):
		return bufio.NewReader(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(in))
	}
	return in
}

// lines reads text with any line ends. It takes no more from its reader than
// it returns, so binary data can follow a header.
type lines struct {
	in     *bufio.Reader
	number int
	text   string
	err    error
	buffer []byte
	// split divides a line into words, where white space alone does not.
	split func(text string) []string
}

func newLines(in *bufio.Reader) *lines { return &lines{in: decoded(in), split: strings.Fields} }

func (l *lines) next() bool {
	l.buffer = l.buffer[:0]
	for l.err == nil {
		if _, err := l.in.Peek(1); err != nil {
			if !errors.Is(err, io.EOF) {
				l.err = err
			}
			return l.err == nil && len(l.buffer) > 0 && l.accept()
		}
		chunk, _ := l.in.Peek(l.in.Buffered())
		chunk = chunk[:min(len(chunk), 256)] // a file with no \n must not be searched far for each line
		end := len(chunk)
		for _, ending := range []byte("\n\r") {
			if i := bytes.IndexByte(chunk[:end], ending); i >= 0 {
				end = i
			}
		}
		l.buffer = append(l.buffer, chunk[:end]...)
		_, _ = l.in.Discard(end) // it is buffered
		if len(l.buffer) > maxLine {
			l.err = fmt.Errorf("line %d is longer than the limit of %d bytes", l.number+1, maxLine)
		} else if end < len(chunk) {
			l.skipLineEnd()
			return l.accept()
		}
	}
	return false
}

func (l *lines) skipLineEnd() {
	if first, _ := l.in.ReadByte(); first == '\r' {
		if after, _ := l.in.Peek(1); len(after) == 1 && after[0] == '\n' {
			_, _ = l.in.ReadByte()
		}
	}
}

func (l *lines) accept() bool {
	l.number++
	if bytes.IndexByte(l.buffer, 0) >= 0 {
		l.err = binaryError(l.number)
		return false
	}
	l.text = string(l.buffer)
	if !utf8.Valid(l.buffer) {
		l.text, _ = charmap.Windows1252.NewDecoder().String(l.text) // every byte has a meaning there
	}
	l.text = strings.TrimSuffix(l.text, "\x1a")
	return true
}

// words returns the next line that has any, without its # comment, or nil.
func (l *lines) words() []string {
	for l.next() {
		text, _, _ := strings.Cut(l.text, "#")
		if words := l.split(text); len(words) > 0 {
			return words
		}
	}
	return nil
}

// fail returns the error that ended the reading, if any, or else places a fault.
func (l *lines) fail(cause string) error {
	if l.err != nil {
		return l.err
	}
	return fmt.Errorf("line %d: %s", l.number, cause)
}

func (l *lines) truncated(what string, have, want int) error {
	return l.fail(cutShort(io.EOF, what, have, want).Error())
}

// count parses a number of things, which is never trusted with an allocation.
func count(word string) (int, bool) {
	n, err := strconv.ParseInt(word, 10, 64)
	return int(min(n, 1<<31-1)), err == nil && n >= 0
}

// counts parses every word as a count, or returns nil.
func counts(words []string) (out []int) {
	for _, word := range words {
		n, ok := count(word)
		if !ok {
			return nil
		}
		out = append(out, n)
	}
	return out
}

func checkPointCount(n int) error {
	if n > MaxPoints {
		return fmt.Errorf("it declares more points than the limit of %d", MaxPoints)
	}
	return nil
}

var numberForms = strings.NewReplacer("D", "e", "d", "e", "−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-")

// number also takes Fortran's exponents and the dashes that are typeset for a minus. An overflow
// is a number, and infinite.
func number(field string) (float64, bool) {
	if field == "" || strings.IndexByte(field, '_') >= 0 {
		return 0, false
	}
	x, err := strconv.ParseFloat(field, 64)
	if err == nil {
		return x, true
	}
	if errors.Is(err, strconv.ErrSyntax) {
		x, err = strconv.ParseFloat(numberForms.Replace(field), 64)
	}
	return x, !errors.Is(err, strconv.ErrSyntax)
}

func isNumber(field string) bool {
	_, ok := number(field)
	return ok
}

// DecodeText gives text as UTF-8, with \n after each line.
func DecodeText(data []byte) (string, error) {
	var text strings.Builder
	l := linesOf(data)
	for l.next() {
		text.WriteString(l.text)
		text.WriteByte('\n')
	}
	return text.String(), l.err
}

// readAllText is for the formats in which a line may be of any length.
func readAllText(in *bufio.Reader) (string, error) {
	var whole strings.Builder
	if _, err := io.Copy(&whole, decoded(in)); err != nil {
		return "", err
	}
	text := whole.String()
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte has a meaning there
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", binaryError(1 + strings.Count(text[:at], "\n"))
	}
	return strings.TrimSuffix(plainSpaces(text), "\x1a"), nil
}

// plainSpaces undoes the no-break spaces of text that was copied from a web page.
func plainSpaces(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }

func binaryError(line int) error {
	return fmt.Errorf("line %d holds binary data; if the file is not text, name its kind with --format", line)
}

func linesOf(data []byte) *lines { return newLines(bufio.NewReader(bytes.NewReader(data))) }

// readCounted adds the next n lines that have words, as far as fields keeps them.
func readCounted(l *lines, t *table, n int, fields func(words []string) []string) error {
	if err := checkPointCount(n); err != nil {
		return l.fail(err.Error())
	}
	for i := 0; i < n && t.err == nil; i++ {
		words := l.words()
		if words == nil {
			return l.truncated("points", i, n)
		}
		t.addFields(l.number, fields(words))
	}
	return t.err
}

// part returns as many as there are of n words, from the given one.
func part(words []string, from, n int) []string {
	return words[min(from, len(words)):min(from+n, len(words))]
}
