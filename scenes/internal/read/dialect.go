package read

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// dialect is how a text file writes its fields.
type dialect struct {
	separator rune // ' ' stands for any run of white space
	// comma is what a comma inside a number becomes: "." or nothing, or itself.
	comma string
	// dividesByPoints is set if, beside a decimal comma, 1.700 is a whole number.
	dividesByPoints bool
}

var (
	commaNumber   = regexp.MustCompile(`^[-+−]?\d*,\d+([eEdD][-+]?\d+)?$`)
	groupedNumber = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	// Beside a decimal comma, points or spaces may divide the thousands.
	pointedNumber = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)
	spacedNumber  = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}([ \x{202f}]\d{3})+(,\d+)?$`)
	ungroup       = strings.NewReplacer(".", "", " ", "", "\u202f", "", ",", ".")
	// quoted is text whose separators divide nothing: strings, EWKT's prefix, and R's labels.
	quoted = regexp.MustCompile(`"[^"]*"|SRID=\d+;|\[\d+,\]|\[,\d+\]`)
)

// split reports false if the line ends inside quotes.
func (d dialect) split(line string, fields []string) (_ []string, closed bool) {
	fields, closed = fields[:0], true
	switch {
	case strings.Contains(line, `"`):
		fields, closed = d.splitQuoted(line, fields)
	case d.separator == ' ':
		fields = slices.AppendSeq(fields, strings.FieldsSeq(withoutComment(line)))
	default:
		fields = slices.AppendSeq(fields, strings.SplitSeq(line, string(d.separator)))
	}
	for i, field := range fields {
		field = strings.TrimSpace(field)
		if before := withoutComment(field); i == len(fields)-1 && before != field && isNumber(before) {
			field = before
		}
		if len(field) > 2 && field[0] == '\'' && field[len(field)-1] == '\'' {
			field = field[1 : len(field)-1]
		}
		switch {
		case d.comma == "." && commaNumber.MatchString(field), d.comma == "" && groupedNumber.MatchString(field):
			field = strings.ReplaceAll(field, ",", d.comma)
		case d.comma == "." && spacedNumber.MatchString(field), d.dividesByPoints && pointedNumber.MatchString(field):
			field = ungroup.Replace(field)
		}
		fields[i] = field
	}
	return fields, closed
}

func withoutComment(text string) string {
	if i := strings.IndexByte(text, '#'); i > 0 && (text[i-1] == ' ' || text[i-1] == '\t') {
		return strings.TrimSpace(text[:i])
	}
	return text
}

func (d dialect) splitQuoted(line string, fields []string) (_ []string, closed bool) {
	var field strings.Builder
	inside := false
	wasQuoted := false
	previous := rune(0)
	end := func() {
		if d.separator != ' ' || field.Len() > 0 || wasQuoted {
			fields = append(fields, field.String())
		}
		field.Reset()
		wasQuoted = false
	}
	for _, r := range line {
		switch {
		case r == '"' && (wasQuoted || strings.TrimSpace(field.String()) == ""):
			if !inside && previous == '"' {
				field.WriteRune(r)
			}
			inside, wasQuoted = !inside, true
		case !inside && (r == d.separator || (d.separator == ' ' && r == '\t')):
			end()
		default:
			field.WriteRune(r)
		}
		previous = r
	}
	end()
	return fields, !inside
}

// guessDialect looks at a sample of the lines that hold digits.
func guessDialect(sample []string, o Options) (d dialect, err error) {
	d.comma = ","
	switch word := strings.ToLower(o.Delimiter); {
	case word == "":
		d.separator = guessSeparator(sample, o.Decimal == ",")
	case word == "tab" || word == `\t`:
		d.separator = '\t'
	case word == "space":
		d.separator = ' '
	case utf8.RuneCountInString(word) == 1:
		d.separator, _ = utf8.DecodeRuneInString(o.Delimiter)
	default:
		return d, fmt.Errorf("--delimiter %q must be one character, tab or space", o.Delimiter)
	}
	switch o.Decimal {
	case ",":
		d.comma = "."
	case ".":
		d.comma = ""
	case "":
		d.comma, err = d.guessComma(sample)
	default:
		err = fmt.Errorf("--decimal %q must be a comma or a point", o.Decimal)
	}
	d.dividesByPoints = d.comma == "." && d.pointsDivideThousands(sample)
	return d, err
}

// pointsDivideThousands holds if a column has decimal commas and such numbers as 1.700, and none has such as 1.5.
func (d dialect) pointsDivideThousands(sample []string) bool {
	d.comma = ","
	hasComma, hasPoint := map[int]bool{}, map[int]bool{}
	for _, line := range sample {
		fields, _ := d.split(line, nil)
		for k, field := range fields {
			isPointed := pointedNumber.MatchString(field)
			if !isPointed && strings.Contains(field, ".") && isNumber(field) {
				return false
			}
			hasPoint[k] = hasPoint[k] || isPointed
			hasComma[k] = hasComma[k] || commaNumber.MatchString(field) || (isPointed && strings.Contains(field, ","))
		}
	}
	for k := range hasPoint {
		if hasPoint[k] && hasComma[k] {
			return true
		}
	}
	return false
}

func guessSeparator(sample []string, decimalComma bool) rune {
	most := func(test func(line string) bool) bool {
		votes := 0
		for i, line := range sample {
			if test(quoted.ReplaceAllString(withoutComment(line), "0")) {
				votes += 2
				if i == len(sample)-1 { // a tie goes to the data, not its title
					votes++
				}
			}
		}
		return votes > len(sample)
	}
	// Numbers that only spaces divide, as in "1 2\t3" or "1,5 2,5".
	spaced := func(line string, separator string) bool {
		return slices.ContainsFunc(strings.Split(line, separator), func(field string) bool {
			return len(strings.Fields(field)) > 1
		}) && !slices.ContainsFunc(strings.Fields(line), func(word string) bool {
			return !isNumber(word) && !commaNumber.MatchString(word)
		})
	}
	for _, separator := range []string{";", "|", "\t", ","} {
		padsCommas := func(line string) bool { return separator == "\t" && strings.Contains(line, ",\t") }
		divides := func(line string) bool {
			return strings.Contains(strings.TrimSpace(line), separator) && !spaced(line, separator) && !padsCommas(line)
		}
		if most(divides) && (separator != "," || !decimalComma) {
			return rune(separator[0])
		}
	}
	return ' '
}

func (d dialect) guessComma(sample []string) (string, error) {
	var decimals, doubtful, grouped, points int
	example := ""
	for _, line := range sample {
		fields, _ := d.split(line, nil)
		for _, field := range fields {
			switch {
			case commaNumber.MatchString(field) && groupedNumber.MatchString(field):
				doubtful, example = doubtful+1, field
			case commaNumber.MatchString(field),
				strings.Contains(field, ",") && (pointedNumber.MatchString(field) || spacedNumber.MatchString(field)):
				decimals++
			case strings.Contains(field, ".") && groupedNumber.MatchString(field):
				grouped++
			case strings.Contains(field, ".") && isNumber(field):
				points++
			}
		}
	}
	switch {
	case grouped > 0 && decimals == 0:
		return "", nil
	case decimals > 0 || (d.separator == ';' && points == 0):
		return ".", nil
	case doubtful > 0:
		const ambiguous = "the comma in %s may be a decimal mark or divide thousands; " +
			"say which with --decimal , or --decimal . for the mark"
		return "", fmt.Errorf(ambiguous, example)
	}
	return ",", nil
}
