package read

import (
	"bufio"
	"regexp"
	"slices"
	"strings"
)

// sampleRows is how many rows are seen before a layout is decided.
const sampleRows = 500

// record is a row of text. A comment is one too, since it may name the columns.
type record struct {
	place    int
	fields   []string
	comment  bool
	indented bool
}

// furniture is what is printed around a table: rules, and the size of a query's result or a data frame.
var furniture = regexp.MustCompile(`^\s*([|+:= ]*(---|===)[-|+:= ]*|\(\d+ rows?\)|\[\d+ rows x \d+ columns\])\s*$`)

func commentText(line string) (text string, isComment bool) {
	if line != "" && line[0] >= '0' && line[0] <= '9' {
		return line, false
	}
	for _, mark := range []string{"#", "//", "%", "!"} {
		if text, found := strings.CutPrefix(strings.TrimSpace(line), mark); found && !strings.HasPrefix(text, "N/A") {
			return text, true
		}
	}
	return line, furniture.MatchString(line)
}

func readText(in *bufio.Reader, o Options) (*table, error) {
	l := newLines(in)
	type numbered struct {
		place int
		text  string
	}
	var held []numbered
	var sample []string
	for len(sample) < sampleRows && len(held) < 20*sampleRows && l.next() {
		if strings.TrimSpace(l.text) == "" {
			continue
		}
		if mark, found := strings.CutPrefix(strings.ToLower(l.text), "sep="); found && l.number == 1 && o.Delimiter == "" {
			o.Delimiter = mark
			continue
		}
		held = append(held, numbered{l.number, l.text})
		if _, isComment := commentText(l.text); !isComment && strings.ContainsAny(l.text, "0123456789") {
			sample = append(sample, l.text)
		}
	}
	d, err := guessDialect(sample, o)
	if err != nil {
		return nil, err
	}
	nextLine := func() (line numbered, ok bool) {
		if len(held) > 0 {
			line, held = held[0], held[1:]
			return line, true
		}
		ok = l.next()
		return numbered{l.number, l.text}, ok
	}
	var fields []string
	t, err := fillTable("line", o, func() (record, bool) {
		line, ok := nextLine()
		text, isComment := commentText(line.text)
		for ok {
			var closed bool
			if fields, closed = d.split(text, fields); closed || isComment {
				break
			}
			var more numbered
			if more, ok = nextLine(); (!ok || len(text) > 1<<14) && l.err == nil {
				l.number = line.place
				l.err, ok = l.fail("a quotation mark opens and never closes"), false
			}
			text += " " + more.text
		}
		return record{line.place, fields, isComment, strings.HasPrefix(text, " ")}, ok
	})
	if l.err != nil {
		return nil, l.err
	}
	if err == nil && d.comma == "." && slices.ContainsFunc(sample, func(s string) bool { return strings.Contains(s, ",") }) {
		t.note("read commas as decimal marks")
	}
	return t, err
}
