package read

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"
)

const wktTypes = `(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING|TRIANGLE|TIN` +
	`|POLYHEDRALSURFACE|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON`

var (
	wktKeyword = regexp.MustCompile(`^(` + wktTypes + `)(ZM|Z|M)?$`)
	// wktStart needs two numbers that only space divides, which a constructor such as Point(0, 1) has not.
	wktStart  = regexp.MustCompile(`(?i)\b(` + wktTypes + `)\s*(ZM|Z|M)?\s*\([\s(]*[-+.\d][-+.\de]*\s+[-+]?[.\d]`)
	longHex   = regexp.MustCompile(`[0-9A-Fa-f]{42}`)
	csvHeader = regexp.MustCompile(`^ *` + columnName + `( *[,;|\t] *` + columnName + `)+\s*\n`)
	// stringJoint is where a program's long string goes on in the next line, between two of its words.
	stringJoint = regexp.MustCompile(`[ ,()]` + closeAndOpen + `|` + closeAndOpen + `[ ,()]`)
	unjoin      = strings.NewReplacer(`"`, " ", "+", " ")
)

const (
	columnName   = `("[^"\n]*"|[\pL\d_.-]*( [\pL\d_.()-]+)?)`
	closeAndOpen = `"[ +]*\n\s*\+? *"`
)

// looksLikeWKT leaves a table with a header, or with geometry only in its comments, to the table reader.
func looksLikeWKT(s sample) bool {
	text := s.withoutComments()
	if csvHeader.MatchString(text) && !isGeometry(strings.Trim(restOfLine(text), `", `)) {
		return false
	}
	return wktStart.MatchString(text) || isHexWKB(longHex.FindString(text))
}

// isGeometry reports whether a field starts as WKT or hexadecimal WKB does.
func isGeometry(field string) bool {
	s := &wktScanner{text: field}
	word := s.word()
	if strings.EqualFold(word, "SRID") {
		_, s.text, _ = strings.Cut(field, ";")
		word = s.word()
	}
	if isHexWKB(word) {
		return true
	}
	if !wktKeyword.MatchString(strings.ToUpper(word)) {
		return false
	}
	start := field[:min(len(field), sniffLength)]
	return wktStart.MatchString(start) || strings.HasSuffix(strings.ToUpper(field), "EMPTY")
}

func readWKT(in *bufio.Reader, o Options) (*table, error) {
	text, err := readAllText(in)
	if err != nil {
		return nil, err
	}
	if strings.Contains(text, `"`) {
		text = stringJoint.ReplaceAllStringFunc(text, unjoin.Replace)
	}
	s := &wktScanner{text: text, line: 1, out: newPositions("line")}
	if err := s.geometries(); err != nil {
		return nil, err
	}
	t := s.out.done(o)
	if s.strays > 0 {
		const outside = "left out %s outside the geometry; the first is on line %d"
		t.note(fmt.Sprintf(outside, counted(s.strays, "number"), s.firstStray))
	}
	return t, nil
}

// wktScanner reads WKT, EWKT and hexadecimal WKB. The library orb is not used, as it has only two axes.
type wktScanner struct {
	text               string // what is left
	line               int
	out                *positions
	fields             []string
	strays, firstStray int
}

func (s *wktScanner) fail(cause string) error {
	return fmt.Errorf("%s %d: %s", s.out.unit, s.line, cause)
}

// peek passes over space, and returns the next byte, or 0.
func (s *wktScanner) peek() byte {
	for ; s.text != ""; s.text = s.text[1:] {
		switch c := s.text[0]; c {
		case '\n':
			s.line++
		case ' ', '\t':
		default:
			return c
		}
	}
	return 0
}

// word takes a keyword or a number, if one comes next.
func (s *wktScanner) word() string {
	s.peek()
	end := strings.IndexAny(s.text, " \t\n(),;='\"|<>[]{}:`")
	if end < 0 {
		end = len(s.text)
	}
	word := s.text[:end]
	s.text = s.text[end:]
	return word
}

// geometries reads every geometry, and passes over the text around them, such as SQL.
func (s *wktScanner) geometries() error {
	isSRID := false
	for s.peek() != 0 && s.out.err == nil {
		var err error
		switch word := s.word(); {
		case word == "":
			s.text = s.text[1:]
		case word[0] == '#':
			s.text = s.text[len(restOfLine(s.text)):]
		case isHexWKB(word):
			err = s.out.addHexWKB(s.line, word)
		case isElision(word):
			err = elisionError(s.line)
		case isNumber(word) && !isSRID:
			s.strays++
			if s.strays == 1 {
				s.firstStray = s.line
			}
		default:
			isSRID = strings.EqualFold(word, "SRID")
			_, err = s.geometry(word, true, 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// geometry reads what follows a keyword, and reports whether the word was one.
func (s *wktScanner) geometry(word string, hasZ bool, depth int) (bool, error) {
	keyword := wktKeyword.FindStringSubmatch(strings.ToUpper(word))
	if keyword == nil {
		return false, nil
	}
	axes := keyword[2]
	for s.peek() != '(' {
		before := *s
		switch word := strings.ToUpper(s.word()); {
		case word == "EMPTY":
			return true, nil
		case axes == "" && (word == "Z" || word == "M" || word == "ZM"):
			axes = word
		case axes != "" && s.peek() == 0:
			return true, s.fail("the text is truncated after " + keyword[1])
		default: // prose
			*s = before
			return false, nil
		}
	}
	kind := unjoined // and so are arcs, which segments would misdraw
	switch strings.TrimPrefix(keyword[1], "MULTI") {
	case "LINESTRING", "CURVE", "COMPOUNDCURVE":
		kind = openPath
	case "POLYGON", "SURFACE", "LINEARRING", "TRIANGLE", "TIN", "POLYHEDRALSURFACE", "CURVEPOLYGON":
		kind = ringPath
	}
	return true, s.list(kind, hasZ && axes != "M", depth)
}

// list reads brackets that hold positions, lists or geometries.
func (s *wktScanner) list(kind pathKind, hasZ bool, depth int) error {
	if depth > maxNesting {
		return s.fail(errTooDeep.Error())
	}
	start := s.out.beginPath()
	axes := 0 // of the list's first position
	for {
		s.text = s.text[1:] // the bracket, or a comma
		isPosition, err := s.member(kind, hasZ, depth+1)
		if err != nil {
			return err
		}
		if isPosition && axes == 0 {
			axes = len(s.fields)
		}
		switch c := s.peek(); c {
		case ',', ')':
			if isPosition && len(s.fields) != axes && max(len(s.fields), axes) == 4 {
				return s.fail("a position has four numbers where another has fewer; a comma may be missing")
			}
			if c == ',' {
				continue
			}
			s.text = s.text[1:]
			if axes > 0 {
				s.out.endPath(start, kind)
			}
			return s.out.err
		case 0:
			return s.fail("the geometry is truncated: a bracket is never closed")
		default:
			return s.fail(fmt.Sprintf("a comma or a closing bracket should come here, not %q", c))
		}
	}
}

func (s *wktScanner) member(kind pathKind, hasZ bool, depth int) (isPosition bool, err error) {
	if s.peek() == '(' {
		return false, s.list(kind, hasZ, depth)
	}
	s.fields = s.fields[:0]
	for word := s.word(); word != ""; word = s.word() {
		switch {
		case strings.HasSuffix(word, "...") || isElision(word):
			return false, elisionError(s.line)
		case isNumber(word) && len(s.fields) < 4:
			s.fields = append(s.fields, word)
			continue
		case isNumber(word):
			return false, s.fail("a position has more than four numbers; a comma may be missing")
		case len(s.fields) > 0:
		case strings.EqualFold(word, "EMPTY"):
			return false, nil
		default:
			if isKeyword, err := s.geometry(word, hasZ, depth); isKeyword {
				return false, err
			}
		}
		return false, s.fail(fmt.Sprintf("%.40q is not a number", word))
	}
	if len(s.fields) < 2 && s.peek() != 0 {
		return false, s.fail("a position needs x and y, with a space between them")
	}
	s.out.addText(s.line, s.fields, hasZ)
	return true, nil
}
