package read

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"strings"
)

// sample is the start of a file, by which its format is told.
type sample struct {
	raw  []byte
	text []byte // decoded, with \n for each line end, and from its first line that is not empty
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func newSample(head []byte) sample {
	text, _ := io.ReadAll(decoded(bufio.NewReader(bytes.NewReader(head)))) // a decoder replaces what it cannot read
	return sample{raw: head, text: []byte(strings.TrimLeft(lineEnds.Replace(string(text)), "\n"))}
}

func (s sample) starts(prefix string) bool { return bytes.HasPrefix(s.raw, []byte(prefix)) }

func (s sample) withoutComments() string {
	var text strings.Builder
	for line := range strings.Lines(string(s.text)) {
		if _, isComment := commentText(line); !isComment {
			text.WriteString(line)
		}
	}
	return text.String()
}

// isPlainTable holds for text of which nearly every word is a number.
func (s sample) isPlainTable() bool {
	words := strings.FieldsFunc(s.withoutComments(), func(r rune) bool { return strings.ContainsRune(" \t\n,;|", r) })
	numbers := 0
	for _, word := range words {
		if isNumber(word) {
			numbers++
		}
	}
	return numbers > 0 && 10*numbers >= 9*len(words)
}

// Readable judges a file by its extension or, if it has none, by how it starts.
func Readable(path string) bool {
	if ending := extension(path); ending != "" {
		f := withExtension(ending)
		return f != nil && f.read != nil
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // a pipe would block
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	in, err := unpack(file)
	if err != nil {
		return false
	}
	head, _ := in.Peek(sniffLength) // the part before an error will do
	s := newSample(head)
	f := sniff(path, s)
	isLoose := f.name == "text" || f.name == "program" || f.name == "markdown" // any prose or script may pass for these
	return f.read != nil && (!isLoose || s.isPlainTable())
}
