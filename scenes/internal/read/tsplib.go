package read

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"strings"
)

func readTSP(in *bufio.Reader, _ Options) (*table, error) {
	l := newLines(in)
	declared, isGeo := -1, false
	for l.next() {
		key, value, _ := strings.Cut(strings.ToUpper(l.text), ":")
		value = strings.TrimSpace(value)
		switch strings.TrimSpace(key) {
		case "DIMENSION":
			var ok bool
			declared, ok = count(value)
			if !ok {
				return nil, l.fail("DIMENSION must be a count of points")
			}
		case "EDGE_WEIGHT_TYPE":
			isGeo = value == "GEO"
		case "NODE_COORD_SECTION":
			t, err := readTSPSection(l, declared)
			if err == nil && isGeo && t.width == 2 {
				t.convertGeo()
			}
			return t, err
		case "DISPLAY_DATA_SECTION":
			return readTSPSection(l, declared)
		}
	}
	return nil, errors.Join(l.err, errors.New("this TSPLIB file has no NODE_COORD_SECTION, so it gives no coordinates"))
}

func readTSPSection(l *lines, declared int) (*table, error) {
	if err := checkPointCount(declared); err != nil {
		return nil, err
	}
	t := newPointTable("line", 2, 2)
	for words := l.words(); words != nil && isNumber(words[0]) && t.err == nil; words = l.words() {
		if t.rows() == 0 && len(words) == 4 {
			t = newPointTable("line", 3, 3)
		}
		t.addFields(l.number, words[1:])
	}
	if t.rows() < declared {
		return nil, l.truncated("points", t.rows(), declared)
	}
	if declared >= 0 && t.rows() > declared {
		return nil, l.fail(fmt.Sprintf("DIMENSION is %d, but %d points follow", declared, t.rows()))
	}
	return t, l.err
}

// convertGeo turns latitudes and longitudes written as DDD.MM into degrees. The
// axes stay in the file's order.
func (t *table) convertGeo() {
	for i, x := range t.values {
		degrees, hundredths := math.Modf(x)
		t.values[i] = degrees + hundredths*5/3
	}
	t.names = []string{"latitude", "longitude"}
	t.note("read GEO coordinates as degrees and minutes, so 38.30 is 38.5 degrees; --columns 2,1 puts north up")
}
