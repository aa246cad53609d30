package read

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"slices"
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

// maxBlocks keeps the choice among fences quick.
const maxBlocks = 100

// readFenced reads the block of a bug report that holds the most digits, of those that look like data.
func readFenced(in *bufio.Reader, o Options) (*table, error) {
	text, err := readAllText(in)
	if err != nil {
		return nil, err
	}
	blocks, others := fencedBlocks(text)
	switch {
	case len(blocks) == 0:
		return nil, fmt.Errorf("no Markdown fence in it holds numbers: %w", engine.ErrNoPoints)
	case len(blocks) > maxBlocks:
		return nil, fmt.Errorf("over %d Markdown fences in it hold numbers; keep the one with the points", maxBlocks)
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return b.digits - a.digits })
	best := blocks[max(0, slices.IndexFunc(blocks, block.looksLikeData))]
	f := sniff("", sampleOf(best.text))
	if f.read == nil {
		return nil, f.refusal()
	}
	o.path = ""
	above := strings.NewReader(strings.Repeat("\n", best.line-1)) // so that errors name the true line
	t, err := f.read(bufio.NewReaderSize(io.MultiReader(above, strings.NewReader(best.text)), 1<<16), o)
	if err == nil && (others > 0 || len(blocks) > 1) {
		t.guess(fmt.Sprintf("read the Markdown fence at line %d, and left out the numbers outside it", best.line))
	}
	return t, err
}

func (b block) looksLikeData() bool {
	s := sampleOf(b.text)
	return sniff("", s).name != "text" || s.numberShare() >= 0.5
}

// fencedBlocks returns those with digits, and counts the digits outside them.
// A mark may share its line with the text, as in a chat.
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
		if isInside && b.digits > 0 {
			blocks = append(blocks, b)
		} else {
			outside += b.digits
		}
		isInside = !isInside
	}
	return blocks, outside
}
