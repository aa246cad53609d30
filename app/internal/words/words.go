// Package words writes numbers as captions and panels show them.
package words

import (
	"math"
	"strconv"
	"strings"
)

var shortExponent = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e")

// Number writes three digits of a length or a ratio.
func Number(x float64) string {
	if math.IsInf(x, 0) {
		return "∞"
	}
	if size := math.Abs(x); size >= 999.5 && size < 1e6 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return shortExponent.Replace(strconv.FormatFloat(x, 'g', 3, 64))
}

// Apart writes x with enough digits to differ from a number that it is compared with.
func Apart(x, other float64) string {
	for digits := 3; digits < 9 && Number(x) == Number(other); digits++ {
		text := strconv.FormatFloat(x, 'g', digits, 64)
		if text != strconv.FormatFloat(other, 'g', digits, 64) {
			return text
		}
	}
	return Number(x)
}

// Whole writes a whole number, with commas.
func Whole[T int | int32](n T) string {
	digits := strconv.Itoa(int(n))
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes a number of things.
func Count[T int | int32](n T, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Whole(n) + " " + many
}
