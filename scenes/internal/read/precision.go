package read

import (
	"math"
	"regexp"
	"slices"
	"strconv"
)

// Precision is how exactly a file states its coordinates. The zero value is a full float64.
type Precision struct {
	Float32  bool
	Decimals int
	Digits   int
}

const (
	// fullDigits is as many significant digits as a float64 is sure to need at times.
	fullDigits = 16
	// float32Digits is as many as a float32 ever needs.
	float32Digits = 9
	// tellingBits is a length of mantissa that a round number, such as 0.375, does not have.
	tellingBits = 20
	// tellingValues is how many long values must fit float32 before that is no accident.
	// A number of eight digits is a float32's shortest form at most about half the time.
	tellingValues = 12
)

// observe takes in the digits of a decimal number as it was printed.
func (p *Precision) observe(field string) {
	digits, decimals, pastPoint := 0, 0, false
scan:
	for i := range len(field) {
		switch c := field[i]; {
		case c >= '0' && c <= '9':
			if c != '0' || digits > 0 {
				digits++
			}
			if pastPoint {
				decimals++
			}
		case c == '.':
			pastPoint = true
		case c|0x20 == 'x': // hexadecimal is exact
			digits = fullDigits
			break scan
		case c|0x20 == 'e' || c|0x20 == 'd':
			exponent, _ := strconv.ParseInt(field[i+1:], 10, 16) // saturates, or is 0 for a word such as "inf"
			decimals -= int(exponent)
			break scan
		}
	}
	p.Digits = max(p.Digits, digits)
	p.Decimals = max(p.Decimals, decimals)
}

// precision combines what the chosen columns showed.
func (t *table) precision(chosen []int, coords []float64) Precision {
	p := Precision{Float32: true}
	if t.isSingle { // the digits of a literal are all meant
		return p
	}
	fractions := false
	for _, i := range chosen {
		c := t.stats[i]
		p.Float32 = p.Float32 && c.printed.Float32
		p.Digits = max(p.Digits, c.printed.Digits)
		p.Decimals = max(p.Decimals, c.printed.Decimals)
		fractions = fractions || c.fractions
	}
	p.Float32 = p.Float32 || looksLikeFloat32(coords)
	if p.Digits >= fullDigits || !fractions { // whole numbers are taken to be exact
		p.Digits, p.Decimals = 0, 0
	}
	return p
}

// looksLikeFloat32 reports whether every value is a float32 or is how one is
// printed, and enough of them are too long for that to be chance.
func looksLikeFloat32(coords []float64) bool {
	var buffer []byte
	printsAs := func(x float64, digits, bits int) bool {
		buffer = strconv.AppendFloat(buffer[:0], float64(float32(x)), 'e', digits, bits)
		back, _ := strconv.ParseFloat(string(buffer), 64) // an overflow is infinite, and so unequal
		return back == x
	}
	const shortest, sevenDigits = -1, 6
	telling := 0
	for _, x := range coords {
		switch {
		case float64(float32(x)) == x:
			if x != math.Trunc(x) && math.Float32bits(float32(x))<<(9+tellingBits-1) != 0 {
				telling += tellingValues / 4 // a float64 ends in 29 zeros far more rarely than that
			}
		case !printsAs(x, shortest, 32) && !printsAs(x, float32Digits-1, 64):
			return false
		case telling < tellingValues && !printsAs(x, sevenDigits, 64):
			telling++
		}
	}
	return telling >= tellingValues
}

// singleType matches names of float32 and of its containers. A bare "float" is Python's float64 too.
var singleType = regexp.MustCompile(
	`(?i:float32)|\bf32\b|^(np\.|numpy\.)?single$|^[<=]?f4$|[<,] ?float\b|^float ?\[|(Vec|Vector|Point)[23]f\b`)

var isSingleType = remembered(singleType.MatchString)

// saysSingle reports whether a token of a program, after another, is a float32 or declares some.
func saysSingle(before, t token) bool {
	isDeclared := before.text == "float" && t.kind == wordToken
	return t.suffixed || isDeclared || (t.kind == wordToken || t.kind == stringToken) && isSingleType(t.text)
}

// noteSingle speaks up if a program would hold other numbers than those that it states.
func (t *table) noteSingle(coords []float64) {
	if t.isSingle && slices.ContainsFunc(coords, func(x float64) bool { return float64(float32(x)) != x }) {
		t.note("the text has float32, and its numbers are read as written, in float64; " +
			"--precision float32 gives the findings for them as the program rounds them")
	}
}

// storedAs records the binary types of the columns.
func (t *table) storedAs(types []scalar) {
	for i := range min(len(types), t.width) {
		t.stats[i].printed.Float32 = types[i].kind == 'f' && types[i].size <= 4
	}
}
