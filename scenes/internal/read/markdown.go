package read

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"

	"wellspaced/engine"
)

const fenceMark = "```"

var (
	fenceLine = regexp.MustCompile("^ *```+ *[\\w+#-]* *\n?$")
	fences    = regexp.MustCompile("```+")
)

// block is the text in a Markdown fence.
type block struct {
	line   int // its first, from 1
	text   string
	digits int
}

// readFenced reads the block of a bug report that holds the most digits.
func readFenced(in *bufio.Reader, o Options) (*table, error) {
	text, err := readAllText(in)
	if err != nil {
		return nil, err
	}
	blocks, outside := fencedBlocks(text)
	var best block
	for _, b := range blocks {
		outside += b.digits
		if b.digits > best.digits {
			best = b
		}
	}
	if best.digits == 0 {
		return nil, fmt.Errorf("no Markdown fence in it holds numbers: %w", engine.ErrNoPoints)
	}
	// Empty lines keep the places in errors true, and with no marks left the block is not taken for a fence again.
	inner := fences.ReplaceAllString(best.text, " ")
	o.path = ""
	f := sniff("", newSample([]byte(inner[:min(len(inner), sniffLength)])))
	if f.read == nil || f.name == "markdown" {
		return nil, f.refusal()
	}
	t, err := f.read(bufio.NewReader(strings.NewReader(strings.Repeat("\n", best.line-1)+inner)), o)
	if err == nil && outside > best.digits {
		t.note(fmt.Sprintf("read the Markdown fence at line %d, and left out the numbers outside it", best.line))
	}
	return t, err
}

// fencedBlocks also counts the digits that are in none. A mark may share its line with the text, as in a chat.
func fencedBlocks(text string) (blocks []block, outside int) {
	line := 1
	isInside := false
	for _, piece := range fences.Split(text, -1) {
		b := block{line: line, text: piece}
		line += strings.Count(piece, "\n")
		if first := restOfLine(piece); isInside && fenceLine.MatchString(fenceMark+first) && !isNumber(first) {
			b.text = strings.TrimPrefix(piece[len(first):], "\n") // the language's name
			b.line++
		}
		for i := range len(b.text) {
			if isDigit(b.text[i]) {
				b.digits++
			}
		}
		if isInside {
			blocks = append(blocks, b)
		} else {
			outside += b.digits
		}
		isInside = !isInside
	}
	return blocks, outside
}
