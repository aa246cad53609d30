package read

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// This file is the one tokenizer for the literals of every language. It knows
// what they have in common: numbers, names, strings, brackets and comments.

type tokenKind uint8

const (
	endToken    tokenKind = iota
	numberToken           // without its suffix, in a form that number parses
	wordToken             // a name with its qualifiers, subscripts and type arguments
	stringToken           // without its quotes
	openToken
	closeToken
	commaToken
	semicolonToken
	newlineToken
	assignToken // = : := <- =>
	streamToken // <<
	operatorToken
	transposeToken
	elisionToken
)

type token struct {
	kind     tokenKind
	text     string
	line     int32
	touches  bool // no space comes before it
	suffixed bool // a number that only a program would write so
}

type tokenizer struct {
	text      string
	at        int
	line      int32
	previous  token
	hasPrompt bool // Python's >>> was seen, so ... may be its other prompt
}

// newTokenizer takes the full-width brackets, commas and digits of East Asian keyboards for plain ones.
func newTokenizer(text string) *tokenizer {
	return &tokenizer{text: width.Fold.String(text), line: 1, previous: token{kind: newlineToken}}
}

func lineError(line int32, format string, values ...string) error {
	shown := make([]any, len(values))
	for i, value := range values {
		shown[i] = printable(value)
	}
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, shown...))
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func startsWord(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r) || r == '_' || r == '$' || r == '@'
}

func startsNumber(text string) bool {
	return text != "" && (isDigit(text[0]) || (len(text) > 1 && text[0] == '.' && isDigit(text[1])))
}

func restOfLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func (z *tokenizer) next() token {
	start := z.at
	for {
		z.skipSpace()
		t := token{line: z.line, touches: z.at == start}
		if z.at == len(z.text) {
			return t
		}
		if z.scan(&t) {
			z.previous = t
			return t
		}
	}
}

func (z *tokenizer) skipSpace() {
	for z.at < len(z.text) {
		switch rest := z.text[z.at:]; {
		case rest[0] == ' ' || rest[0] == '\t':
			z.at++
		case rest[0] == '#' || rest[0] == '%' || (strings.HasPrefix(rest, "//") && !z.touchesDigit()):
			z.at += len(restOfLine(rest))
		case strings.HasPrefix(rest, "/*"):
			comment, _, _ := strings.Cut(rest[2:], "*/")
			z.line += int32(strings.Count(comment, "\n"))
			z.at = min(z.at+len(comment)+4, len(z.text))
		default:
			return
		}
	}
}

// touchesDigit tells Julia's fraction 1//3 from a comment.
func (z *tokenizer) touchesDigit() bool {
	return z.at > 0 && isDigit(z.text[z.at-1]) && startsNumber(z.text[z.at+2:])
}

var marks = []struct {
	text string
	kind tokenKind
}{
	{",", commaToken}, {"(", openToken}, {")", closeToken}, {"[", openToken}, {"]", closeToken},
	{"{", openToken}, {"}", closeToken}, {";", semicolonToken},
	{":=", assignToken}, {"=>", assignToken}, {"<-", assignToken}, {"==", operatorToken}, {"=", assignToken},
	{":", assignToken}, {"<<", streamToken}, {"->", commaToken}, {"--", commaToken},
	{"+", operatorToken}, {"-", operatorToken}, {"−", operatorToken}, {"*", operatorToken}, {"/", operatorToken},
	{"^", operatorToken}, {"–", operatorToken}, {"×", operatorToken}, {"√", operatorToken}, {"±", operatorToken},
	{"…", elisionToken}, {"⋮", elisionToken}, {"⋯", elisionToken}, {"⋱", elisionToken},
}

// scan reads one token, or passes over something that means nothing here.
func (z *tokenizer) scan(t *token) bool {
	rest := z.text[z.at:]
	switch {
	case z.previous.kind == newlineToken && z.skipLogPrefix():
		return false
	case z.scanNumber(t), z.scanWord(t), z.scanQuote(t):
		return true
	case rest[0] == '\n':
		t.kind = newlineToken
		z.at++
		z.line++
		return true
	case strings.HasPrefix(rest, ".."):
		return z.scanDots(t)
	case strings.HasPrefix(rest, "\\\n"):
		z.at += 2
		z.line++
		return false
	case strings.HasPrefix(rest, ">>>"):
		z.hasPrompt = true
	}
	if z.scanBitwise(t) {
		return true
	}
	for _, mark := range marks {
		if strings.HasPrefix(rest, mark.text) && !z.endsInSign(mark.text) {
			t.kind, t.text = mark.kind, mark.text
			z.at += len(mark.text)
			return true
		}
	}
	_, size := utf8.DecodeRuneInString(rest)
	z.at += size
	return false
}

// endsInSign holds where a mark's last minus belongs to the number after it, as in --1 or <-1, 2>.
func (z *tokenizer) endsInSign(mark string) bool {
	isAssignment := mark == "<-" && (z.previous.kind == wordToken || z.previous.kind == closeToken)
	return len(mark) == 2 && mark[1] == '-' && !isAssignment && startsNumber(z.text[z.at+2:])
}

// scanBitwise knows the marks that are arithmetic only between two numbers.
func (z *tokenizer) scanBitwise(t *token) bool {
	if z.previous.kind != numberToken {
		return false
	}
	for _, mark := range []string{"<<", ">>", "&"} {
		after, found := strings.CutPrefix(z.text[z.at:], mark)
		if found && startsNumber(strings.TrimLeft(after, " ")) {
			t.kind, t.text = operatorToken, mark
			z.at += len(mark)
			return true
		}
	}
	return false
}

// logPrefix is the time or the place in the source that a line of a log starts with.
var logPrefix = regexp.MustCompile(`^(\[[^\[\],]*[\w)]:\d[^\[\],]*\] |\[?\d{4}-\d\d-\d\d[ T][\d:.,]+Z?\]?)`)

func (z *tokenizer) skipLogPrefix() bool {
	start := restOfLine(z.text[z.at:min(len(z.text), z.at+longestSubscript)])
	if !strings.Contains(start, ":") {
		return false
	}
	length := len(logPrefix.FindString(start))
	z.at += length
	return length > 0
}

// scanDots tells an elision from a prompt, from prose, and from MATLAB's mark of a continued line.
func (z *tokenizer) scanDots(t *token) bool {
	after := strings.TrimLeft(z.text[z.at:], ".")
	z.at = len(z.text) - len(after)
	startsLine := z.previous.kind == newlineToken
	following, endsLine := strings.CutPrefix(strings.TrimLeft(after, " \t"), "\n")
	switch {
	case startsLine && t.touches && z.hasPrompt && !endsLine, z.previous.kind == wordToken && t.touches:
		return false
	case !startsLine && endsLine:
		if next := strings.TrimLeft(following, " \t"); next != "" && strings.ContainsAny(next[:1], "0123456789+-.[") {
			z.at = len(z.text) - len(following)
			z.line++
			return false
		}
	}
	t.kind = elisionToken
	return true
}

var numberSuffix = regexp.MustCompile(`^_?([fFdDmM]|[uU]?[lL]{0,2}|[fiu](8|16|32|64|128|size)|[dsw]p|n)$`)

// juliaLength follows the count above a printed vector.
const juliaLength = "-element"

var signs = []string{"-", "+", "−", "–", "—", "‐", "‑"}

func (z *tokenizer) scanNumber(t *token) bool {
	rest := z.text[z.at:]
	sign := 0
	// In [1 -2] the minus is a sign, and in [1-2] it is not.
	afterValue := z.previous.kind == numberToken || z.previous.kind == closeToken || z.previous.kind == wordToken
	if !afterValue || !t.touches {
		for _, mark := range signs {
			if strings.HasPrefix(rest, mark) {
				sign = len(mark)
			}
		}
	}
	if !startsNumber(rest[sign:]) {
		return false
	}
	end := sign + numberLength(rest[sign:])
	suffix := rest[end : end+wordLength(rest[end:])]
	z.at += end + len(suffix)
	t.kind, t.text = numberToken, rest[:end]
	if strings.ContainsAny(t.text, "_'fxX") {
		t.text = plainNumber(t.text)
	}
	t.suffixed = suffix == "f" || suffix == "F"
	// A unit, a product such as 2pi, or a version such as 1.2.3.
	if suffix != "" && suffix != "f" && !numberSuffix.MatchString(suffix) {
		t.kind, t.text = wordToken, rest[:end+len(suffix)]
	}
	if strings.HasPrefix(rest[end:], juliaLength) {
		t.kind = wordToken
		z.at += len(juliaLength)
	}
	return true
}

// numberLength measures a decimal or hexadecimal number, with any separators between its digits.
func numberLength(text string) int {
	digits, exponents := "0123456789", "eEdDf" // f is Julia's, as in 1.5f0
	end := 0
	if len(text) > 2 && text[0] == '0' && text[1]|0x20 == 'x' {
		digits, exponents = "0123456789abcdefABCDEF", "pP"
		end = 2
	}
	isAt := func(i int, set string) bool { return i < len(text) && strings.IndexByte(set, text[i]) >= 0 }
	run := func() {
		for isAt(end, digits) || (isAt(end, "_'") && isAt(end+1, digits)) {
			end++
		}
	}
	run()
	if isAt(end, ".") && !isAt(end+1, ".") {
		end++
		run()
	}
	if !isAt(end, exponents) || isRustFloat(text[end:]) {
		return end
	}
	power := end + 1
	if isAt(power, "+-") {
		power++
	}
	for ; isAt(power, "0123456789"); power++ {
		end = power + 1
	}
	return end
}

func isRustFloat(suffix string) bool {
	return strings.HasPrefix(suffix, "f32") || strings.HasPrefix(suffix, "f64")
}

var digitSeparators = strings.NewReplacer("_", "", "'", "")

func plainNumber(text string) string {
	text = digitSeparators.Replace(text)
	switch {
	case !strings.ContainsAny(text, "xX"):
		return strings.Replace(text, "f", "e", 1)
	case !strings.ContainsAny(text, "pP"):
		return text + "p0"
	}
	return text
}

// wordLength measures letters and digits, and the dots between them.
func wordLength(text string) int {
	for i, r := range text {
		joins := r == '.' && (startsWord(text[i+1:]) || startsNumber(text[i:]))
		if !joins && !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_$@", r) {
			return i
		}
	}
	return len(text)
}

var (
	// leadingSizes start a type in Go, as in [4][2]float64.
	leadingSizes = regexp.MustCompile(`^(\[(\d*|\.\.\.)\])+\*?[A-Za-z]`)
	// subscript is an index, a size or a type's arguments. It holds at most one number, so it is no point.
	subscript = regexp.MustCompile(`^(\[\s*\w*\s*\]` +
		`|\{(\s*[A-Za-z][\w.]*[,{]?)*(\s*\d+,?)?(\s*[A-Za-z][\w.]*[,{}]*)*\}+` +
		`|[\[(]\s*(:|,|\.\.\.|\w+,\s*:)[\s:,]*-?\w*[\s:,]*[\])]|<[\w\s:,;<>\[\]()*&]*>)`)
)

// longestSubscript keeps the search for one short.
const longestSubscript = 120

func (z *tokenizer) scanWord(t *token) bool {
	rest := z.text[z.at:]
	end := 0
	switch {
	case rest[0] == '[' && mayBeSize(rest):
		end = len(leadingSizes.FindString(rest[:min(len(rest), longestSubscript)]))
	case startsWord(rest), rest[0] == '.' && startsWord(rest[1:]):
		end = wordLength(rest)
	}
	if end == 0 {
		return false
	}
	for more := end; more > 0; end += more {
		more = wordExtension(rest[end:])
	}
	t.kind, t.text = wordToken, rest[:end]
	z.at += end
	return true
}

func mayBeSize(text string) bool {
	return strings.HasPrefix(strings.TrimLeft(text[1:], "0123456789."), "]")
}

// mayBeSlice spares a constructor the search for MATLAB's P(:, 1) or P(i, :).
func mayBeSlice(text string) bool { return strings.IndexByte(text[:min(len(text), 8)], ':') >= 0 }

// wordExtension measures what carries a name on, as in std::array<double, 2>, p[0].x or vec!.
func wordExtension(text string) int {
	switch {
	case text == "":
		return 0
	case strings.HasPrefix(text, "::"), strings.HasPrefix(text, "->") && startsWord(text[2:]):
		return 2
	case text[0] == '!':
		return 1
	case text[0] == '(' && !mayBeSlice(text):
		return 0
	case strings.IndexByte("[{(", text[0]) >= 0 || (text[0] == '<' && !strings.HasPrefix(text, "<<")):
		return len(subscript.FindString(restOfLine(text[:min(len(text), longestSubscript)])))
	}
	return wordLength(text)
}

// longestString keeps the search for a closing quote short.
const longestString = 4096

// scanQuote reads a string that closes on its line. Any other quote is prose.
func (z *tokenizer) scanQuote(t *token) bool {
	rest := z.text[z.at:]
	quote := rest[0]
	switch {
	case quote == '\'' && t.touches && z.previous.kind == closeToken:
		t.kind = transposeToken
		z.at++
		return true
	case quote != '"' && quote != '\'', t.touches && z.previous.kind == wordToken && len(z.previous.text) > 1:
		return false
	}
	for i := 1; i < min(len(rest), longestString) && rest[i] != '\n'; i++ {
		switch rest[i] {
		case '\\':
			i++
		case quote:
			t.kind, t.text = stringToken, rest[1:i]
			z.at += i + 1
			return true
		}
	}
	return false
}
