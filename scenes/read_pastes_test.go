package scenes_test

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wellspaced/scenes"
)

// paste is an entry of testdata/pastes.txt, whose first lines explain its form.
type paste struct {
	title, text  string
	result, note string
	options      scenes.Options
}

var pastedPoints = map[string][][]float64{
	"2D": {{0.5, -1}, {3, 4.25}, {-6, 9}, {1, 8}},
	"3D": {{0.5, -1, 2}, {3, 4.25, 5}, {-6, 9, -7}, {1, 8, 0}},
}

func pastes(t testing.TB) (all []paste) {
	t.Helper()
	for _, entry := range strings.Split(contents(t, filepath.Join("testdata", "pastes.txt")), "\n=== ")[1:] {
		heading, text, _ := strings.Cut(entry, "\n")
		parts := strings.Split(heading, " | ")
		p := paste{title: parts[0], text: text}
		p.result, p.note, _ = strings.Cut(parts[1], " ~ ")
		for _, option := range parts[2:] {
			switch key, value, _ := strings.Cut(option, "="); key {
			case "columns":
				p.options.Columns = strings.Split(value, ",")
			case "format":
				p.options.Format = value
			case "dimension":
				p.options.Dimension, _ = strconv.Atoi(value)
			default:
				t.Fatalf("%s: there is no option %q", p.title, key)
			}
		}
		all = append(all, p)
	}
	return all
}

func (p paste) check(t *testing.T, text string) {
	t.Helper()
	in, err := scenes.Read(p.title, strings.NewReader(text), p.options)
	want, isRead := pastedPoints[p.result]
	switch {
	case err != nil && (isRead || !strings.Contains(strings.TrimPrefix(err.Error(), p.title), p.result)):
		t.Fatalf("got %v, want %s", err, p.result)
	case err != nil:
	case !slices.EqualFunc(rowsOf(in), want, slices.Equal):
		t.Fatalf("got %v, want %s; the notes are %q", rowsOf(in), p.result, in.Notes)
	case p.note != "" && (in.Notes == nil || !strings.Contains(in.Notes[0], p.note)):
		t.Fatalf("the notes are %q, want %q first", in.Notes, p.note)
	}
}

func TestPastesGiveTheirPointsOrSayWhyNot(t *testing.T) {
	for _, p := range pastes(t) {
		t.Run(p.title, func(t *testing.T) {
			p.check(t, p.text)
			p.check(t, "\ufeff"+strings.ReplaceAll(p.text+"\n", "\n", "\r\n"))
			p.check(t, strings.ReplaceAll(p.text, " ", "\u00a0")) // as a web page gives spaces
		})
	}
}
