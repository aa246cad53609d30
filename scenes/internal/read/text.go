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

// furniture is what is printed around a table.
var furniture = regexp.MustCompile(`^\s*(` + strings.Join([]string{
	`[|+:= ]*(---|===)[-|+:= ]*|~~~\w*`,        // a rule
	`\(\d+ rows?\)|\[\d+ rows x \d+ columns\]`, // the size of a query's result or a data frame
	`(\w+ *=[ \w.(]*)?("""|''')[\\)]*`,         // the quotes of a string in Python
}, "|") + `)\s*$`)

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

type numberedLine struct {
	place int
	text  string
}

// textRows gives the records of a text table. Its first lines are held, to guess its dialect from.
type textRows struct {
	*lines
	dialect dialect
	held    []numberedLine
	fields  []string
}

func readText(in *bufio.Reader, o Options) (*table, error) {
	rows := &textRows{lines: newLines(in)}
	sample := rows.holdSample(&o)
	var err error
	if rows.dialect, err = guessDialect(sample, o); err != nil {
		return nil, err
	}
	t, err := fillTable("line", o, rows.nextRecord)
	if rows.err != nil {
		return nil, rows.err
	}
	hasComma := func(line string) bool { return strings.Contains(line, ",") }
	if err == nil && rows.dialect.comma == "." && slices.ContainsFunc(sample, hasComma) {
		t.note("read commas as decimal marks")
	}
	if err == nil && rows.dialect.dividesByPoints {
		t.note("read the point in a number such as 1.700 as dividing thousands")
	}
	return t, err
}

// holdSample returns the first lines that hold digits. A first line such as sep=; sets the delimiter.
func (r *textRows) holdSample(o *Options) (sample []string) {
	for len(sample) < sampleRows && len(r.held) < 20*sampleRows && r.next() {
		text := plainSpaces(r.text)
		if strings.TrimSpace(text) == "" {
			continue
		}
		mark, found := strings.CutPrefix(strings.ToLower(text), "sep=")
		if found && r.number == 1 && o.Delimiter == "" {
			o.Delimiter = mark
			continue
		}
		r.held = append(r.held, numberedLine{r.number, text})
		if _, isComment := commentText(text); !isComment && strings.ContainsAny(text, "0123456789") {
			sample = append(sample, text)
		}
	}
	return sample
}

func (r *textRows) nextLine() (line numberedLine, ok bool) {
	if len(r.held) > 0 {
		line, r.held = r.held[0], r.held[1:]
		return line, true
	}
	ok = r.next()
	return numberedLine{r.number, plainSpaces(r.text)}, ok
}

// longestQuote ends the search for a closing quotation mark.
const longestQuote = 1 << 14

// nextRecord joins lines for as long as a quoted field is open.
func (r *textRows) nextRecord() (record, bool) {
	line, ok := r.nextLine()
	text, isComment := commentText(line.text)
	for ok {
		var closed bool
		r.fields, closed = r.dialect.split(text, r.fields)
		if closed || isComment {
			return record{line.place, r.fields, isComment, strings.HasPrefix(text, " ")}, true
		}
		var more numberedLine
		more, ok = r.nextLine()
		if !ok || len(text) > longestQuote {
			r.number = line.place
			r.err = r.fail("a quotation mark opens and never closes")
			break
		}
		text += " " + more.text
	}
	return record{}, false
}
