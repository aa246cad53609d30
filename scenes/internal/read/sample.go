package read

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"slices"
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
	lines := lineEnds.Replace(plainSpaces(string(text)))
	return sample{raw: head, text: []byte(strings.TrimLeft(lines, "\n"))}
}

func sampleOf(text string) sample { return newSample([]byte(text[:min(len(text), sniffLength)])) }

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

func looseFields(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n,;|", r) })
}

// numberShare is the fraction of the words that are numbers.
func (s sample) numberShare() float64 {
	words := looseFields(s.withoutComments())
	return float64(len(words)-len(slices.DeleteFunc(slices.Clone(words), isNumber))) / float64(max(1, len(words)))
}

func (s sample) isPlainTable() bool { return s.numberShare() >= 0.9 }

// startsWithAxes knows a table by a header that names the axes, above a row with numbers for them.
func (s sample) startsWithAxes() bool {
	header, rest, _ := strings.Cut(s.withoutComments(), "\n")
	axes, _ := namedAxes(looseFields(header))
	numbers := slices.DeleteFunc(looseFields(restOfLine(rest)), isLabel)
	return axes != nil && csvHeader.MatchString(header+"\n") && len(numbers) >= len(axes)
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
