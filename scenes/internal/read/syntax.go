package read

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file gathers tokens into a tree of bracketed groups. It drops what only
// declares: types, sizes, and the left side of an assignment.

// maxItems limits program text, which is held as a tree while it is read.
const maxItems = 50_000_000

type itemKind uint8

const (
	numberItem itemKind = iota
	wordItem
	stringItem
	groupItem
)

// divider is what comes between two items. Of several, the greatest counts.
type divider uint8

const (
	bySpace divider = iota
	byNewline
	byComma
	bySemicolon
)

// item is a value in program text.
type item struct {
	name       string // given by = or :
	text       string // for a group, the word before its bracket
	items      []item
	line       int32
	kind       itemKind
	bracket    byte
	after      divider
	hasNumbers bool
	operator   byte // before a word
	isSized    bool // a word declared as a container, so that numbers after it are its size
	// slot is 1 more than the last subscript that a number is assigned to, as in p[3][1] = 2.
	slot int32
}

type syntaxParser struct {
	*tokenizer
	stack []item // the items of every open group
	total int
	// heading is the name on a line of its own above bare tuples, as in YAML.
	heading string
	// isSingle is set once the text has a float32 literal, or names such a type.
	isSingle bool
}

// openGroup is the state of a group whose end has not come.
type openGroup struct {
	first     int // its items' start in the stack
	depth     int
	divider   divider // since its last item
	name      string  // for its next item
	operator  token   // since its last item
	slot      int32   // for its next item
	commas    int     // since its last item
	isHeading bool    // its name ended in a colon
}

func parseProgram(text string) (root item, isSingle bool, err error) {
	p := &syntaxParser{tokenizer: newTokenizer(text)}
	root, err = p.group(token{}, 0)
	return root, p.isSingle, err
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// group reads items up to the end of what opener began.
func (p *syntaxParser) group(opener token, depth int) (item, error) {
	if depth > maxNesting {
		return item{}, lineError(opener.line, errTooDeep.Error())
	}
	g := &openGroup{first: len(p.stack), depth: depth}
	for {
		before := p.previous
		t := p.next()
		p.isSingle = p.isSingle || saysSingle(before, t)
		switch {
		case t.kind == closeToken && t.text == closers[opener.text], t.kind == endToken && depth == 0,
			t.kind == semicolonToken && opener.kind == streamToken:
			return p.close(g, opener), nil
		case t.kind == closeToken:
			return item{}, lineError(t.line, "this %s closes nothing; the start of the text may be missing", t.text)
		case t.kind == endToken:
			return item{}, lineError(opener.line, "the text is truncated: this %s is never closed", opener.text)
		}
		if err := p.take(g, t); err != nil {
			return item{}, err
		}
	}
}

func (p *syntaxParser) close(g *openGroup, opener token) item {
	group := item{kind: groupItem, line: opener.line, items: slices.Clone(p.stack[g.first:])}
	if opener.text != "" {
		group.bracket = opener.text[0]
	}
	group.hasNumbers = slices.ContainsFunc(group.items, func(it item) bool { return it.hasNumbers })
	p.stack = p.stack[:g.first]
	return group
}

// latest returns the last item, unless something has divided it from what comes now.
func (p *syntaxParser) latest(g *openGroup) *item {
	if len(p.stack) == g.first || g.divider != bySpace || g.name != "" {
		return nil
	}
	return &p.stack[len(p.stack)-1]
}

// pop takes back the last item, and leaves its name and divider for the next.
func (p *syntaxParser) pop(g *openGroup) item {
	last := p.stack[len(p.stack)-1]
	p.stack = p.stack[:len(p.stack)-1]
	g.name, g.divider = last.name, last.after
	return last
}

func (p *syntaxParser) take(g *openGroup, t token) error {
	switch t.kind {
	case commaToken:
		if t.text == "--" && p.isMasked(g) {
			return p.push(g, item{kind: numberItem, text: "NaN", line: t.line, hasNumbers: true})
		}
		g.divide(byComma)
		if t.text == "," {
			g.commas++
		}
	case semicolonToken:
		g.divide(bySemicolon)
	case newlineToken:
		g.divider = max(g.divider, byNewline)
		if g.depth == 0 && g.isHeading {
			p.heading = g.name
		}
	case elisionToken:
		return elisionError(int(t.line))
	case operatorToken:
		return p.takeOperator(g, t)
	case assignToken:
		return p.takeName(g, t)
	case streamToken:
		return p.takeStream(g, t)
	case openToken:
		return p.takeGroup(g, t)
	case transposeToken:
		p.wrap(g, "t")
	case wordToken:
		return p.takeWord(g, t)
	default:
		if t.kind == stringToken && !isNumber(t.text) {
			return p.push(g, item{kind: stringItem, text: t.text, line: t.line})
		}
		return p.push(g, item{kind: numberItem, text: t.text, line: t.line, hasNumbers: true})
	}
	return nil
}

// isMasked tells NumPy's -- for a masked value from TikZ's, which joins points.
func (p *syntaxParser) isMasked(g *openGroup) bool {
	if len(p.stack) == g.first {
		return g.depth > 0 && !startsWord(p.text[p.at:])
	}
	return g.depth > 0 && g.divider != bySemicolon && p.stack[len(p.stack)-1].kind == numberItem
}

func isElision(word string) bool {
	return word != "" && word != "." && strings.Trim(word, ".…⋮⋯⋱") == ""
}

func elisionError(line int) error {
	return fmt.Errorf("line %d: rows or values were left out here (elided as ...), so the points are not all there; "+
		"print them in full, or save them to a file", line)
}

func (g *openGroup) divide(by divider) {
	g.divider = max(g.divider, by)
	g.name, g.slot, g.operator = "", 0, token{}
}

const pasteValues = ", and nothing is evaluated; print the values and paste those"

func arithmeticError(t token) error {
	return lineError(t.line, "%q is arithmetic"+pasteValues, t.text)
}

func (p *syntaxParser) push(g *openGroup, it item) error {
	p.total++
	switch sign := g.operator.text; {
	case p.total > maxItems:
		return lineError(it.line, fmt.Sprintf("the limit for program text is %d values", maxItems))
	case g.commas > 1 && it.kind == numberItem:
		return lineError(it.line, "a value is missing between two commas, before %s", it.text)
	case sign == "":
	case !it.hasNumbers:
		it.operator = sign[0]
	case it.kind == numberItem && (sign == "-" || sign == "+") && isNumber(sign+it.text) && p.latest(g) == nil:
		it.text = sign + it.text
	default:
		return arithmeticError(g.operator)
	}
	it.name = g.name
	it.after = g.divider
	it.slot = g.slot
	if g.depth == 0 && it.name == "" && it.kind == groupItem && it.text == "" {
		it.name = p.heading
	}
	*g = openGroup{first: g.first, depth: g.depth}
	p.stack = append(p.stack, it)
	return nil
}

func (p *syntaxParser) takeOperator(g *openGroup, t token) error {
	last := p.latest(g)
	startsLine := g.divider == byNewline || len(p.stack) == g.first
	isSpaced := strings.HasPrefix(p.text[p.at:], " ")
	followsNumbers := len(p.stack) > g.first && p.stack[len(p.stack)-1].hasNumbers
	switch {
	case last != nil && last.hasNumbers, g.depth > 0 && g.divider == byNewline && followsNumbers && isSpaced:
		return arithmeticError(t)
	case g.operator.text == "-" && t.text == "-":
		return arithmeticError(t)
	case g.depth == 0 && startsLine && isSpaced && (g.name == "" || g.isHeading): // a bullet
	default:
		g.operator = t
	}
	return nil
}

// takeName makes the last item the name of the next.
func (p *syntaxParser) takeName(g *openGroup, t token) error {
	last := p.latest(g)
	switch {
	case last == nil:
		return nil
	case last.kind == numberItem && t.text == ":" && t.touches && startsNumber(p.text[p.at:]):
		if strings.EqualFold(last.name, "dim") {
			return p.takeSizes(last, t)
		}
		if g.depth > 0 || last.name != "" {
			return arithmeticError(t) // a range; outside brackets it is a time of day
		}
	case last.kind == groupItem && last.text == "" && last.name == "" && len(last.items) > 1 && last.hasNumbers:
		return lineError(t.line, "numbers in brackets stand before %q, so it is unclear which are the points", t.text)
	}
	target := p.pop(g)
	name := shortName(target.text)
	// Otherwise the target is a type, as in p: Vec<Point> =
	if g.name == "" || t.text == ":" || target.kind == numberItem || axisOf(name) >= 0 || notPoints(name) {
		g.name, g.slot, g.isHeading = name, slotOf(target), t.text == ":"
	}
	return nil
}

// takeSizes reads dim = 4:3, which is how R writes two sizes that differ by one.
func (p *syntaxParser) takeSizes(rows *item, colon token) error {
	columns := p.next()
	sizes := counts([]string{rows.text, columns.text})
	if sizes == nil || max(sizes[0], sizes[1])-min(sizes[0], sizes[1]) != 1 {
		return arithmeticError(colon)
	}
	size := item{kind: numberItem, line: rows.line, hasNumbers: true}
	rows.items = []item{size, size}
	rows.items[0].text, rows.items[1].text = rows.text, columns.text
	rows.kind, rows.bracket, rows.text = groupItem, '(', "c"
	return nil
}

// slotOf returns 1 more than the last subscript of p[3][1] or P(3, 1), or else 0.
func slotOf(target item) int32 {
	last := ""
	if inner, found := strings.CutSuffix(target.text, "]"); found {
		last = inner[strings.LastIndexByte(inner, '[')+1:]
	}
	if target.text != "" && len(target.items) > 0 {
		last = target.items[len(target.items)-1].text
	}
	if n, ok := count(last); ok && n < maxItems {
		return int32(n) + 1
	}
	return 0
}

// shortName strips a name of its subscripts and its owners.
func shortName(word string) string {
	word = word[strings.LastIndexAny(word, ".$")+1:]
	if i := strings.IndexAny(word, "[<{!"); i >= 0 {
		word = word[:i]
	}
	return word[strings.LastIndexByte(word, ':')+1:]
}

// takeStream reads Eigen's m << 1, 2, 3; as a list. Elsewhere << only divides.
func (p *syntaxParser) takeStream(g *openGroup, t token) error {
	last := p.latest(g)
	if last == nil || last.kind != wordItem || !startsNumber(strings.TrimLeft(p.text[p.at:], " \t\n-")) {
		g.divide(byComma)
		return nil
	}
	g.name = shortName(p.pop(g).text)
	list, err := p.group(t, g.depth+1)
	if err == nil {
		err = p.push(g, list)
	}
	g.divide(bySemicolon)
	return err
}

// wrap puts the last item in a call, which stands for something written after it.
func (p *syntaxParser) wrap(g *openGroup, function string) {
	if last := p.latest(g); last != nil && last.kind == groupItem && (function != "t" || last.text != "t") {
		inner := *last
		inner.name = ""
		last.text, last.items = function, []item{inner}
	} else if last != nil && last.kind == groupItem && len(last.items) == 1 { // two transpositions undo each other
		last.text = ""
	}
}

var missingWords = map[string]string{
	"nan": "NaN", "na": "NaN", "na_real_": "NaN", "inf": "Inf", "infinity": "Inf",
}

func (p *syntaxParser) takeWord(g *openGroup, t token) error {
	if text, found := missingWords[strings.ToLower(shortName(t.text))]; found {
		return p.push(g, item{kind: numberItem, text: text, line: t.line, hasNumbers: g.depth > 0 || g.name != ""})
	}
	if t.touches && (t.text == ".T" || t.text == ".transpose") {
		p.wrap(g, "t")
		return nil
	}
	// Of "const double p" or "new Point", only the last word matters.
	word := item{kind: wordItem, text: t.text, line: t.line}
	if last := p.latest(g); last != nil && last.kind == wordItem {
		word.isSized = isContainer(p.pop(g).text)
	}
	return p.push(g, word)
}

var isContainer = remembered(regexp.MustCompile(`MatrixX|Dynamic|^(std::)?vector<|^cv::Mat`).MatchString)

// numberType matches the words that only give a number its type.
var numberType = regexp.MustCompile(
	`(?i)^(c?g?float|double|single|real|u?int|long|[fiu]\d|[fnr]t$|decimal|scalar|number|mpf|bigfloat|orderedfloat` +
		`|static_cast|fromhex|parse(float|double))`)

var isNumberType = remembered(func(word string) bool {
	name := shortName(word)
	return numberType.MatchString(name) && !strings.Contains(name, "Array")
})

// slicing is what follows the bracket of a subscript such as [:, :2].
var slicing = regexp.MustCompile(`^[-\d ,.]*:[-\d ,.:]*\]`)

// refuseSlice stops at a subscript that picks among the numbers before it.
func (p *syntaxParser) refuseSlice(g *openGroup, opener token) error {
	last := p.latest(g)
	if opener.text != "[" || !opener.touches || last == nil || !isNested(*last) {
		return nil
	}
	if slice := slicing.FindString(p.text[p.at:min(len(p.text), p.at+longestSubscript)]); slice != "" {
		return lineError(opener.line, "%q picks among the numbers"+pasteValues, "["+slice)
	}
	return nil
}

func (p *syntaxParser) takeGroup(g *openGroup, opener token) error {
	if err := p.refuseSlice(g, opener); err != nil {
		return err
	}
	group, err := p.group(opener, g.depth+1)
	if err != nil {
		return err
	}
	if last := p.latest(g); last != nil && last.kind == wordItem && g.operator.text == "" {
		word := p.pop(g)
		group.text = word.text
		if word.isSized && group.bracket == '(' && !slices.ContainsFunc(group.items, isNested) {
			return nil
		}
		if word.operator != 0 && opener.touches { // it applies to the whole call, as in -array([1, 2])
			g.operator = token{text: string(rune(word.operator)), line: word.line}
		}
	}
	isLone := len(group.items) == 1 && group.bracket == '('
	switch last := p.latest(g); {
	case isLone && group.items[0].kind == wordItem && group.text == "" && isNumberType(group.items[0].text):
		return nil // a cast
	case isLone && group.items[0].kind == numberItem && (group.text == "" || isNumberType(group.text)):
		return p.push(g, group.items[0])
	case group.text == ".reshape" && last != nil && last.kind == groupItem && last.text != ".reshape":
		p.wrap(g, ".reshape")
		last.items = append(last.items, group.items...)
		return nil
	case len(group.items) == 0 && group.text == "":
		return nil
	}
	return p.push(g, group)
}
