package read

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the tables of formats in docs/formats.md")

const manual = "../../../docs/formats.md"

func endings(f format) string {
	var words []string
	for ending := range strings.FieldsSeq(f.extensions) {
		words = append(words, "`."+ending+"`")
	}
	return strings.Join(words, " ")
}

// withRows replaces the rows of the Markdown table that has the given header.
func withRows(t *testing.T, page, header string, rows []string) string {
	t.Helper()
	before, table, found := strings.Cut(page, header+"\n")
	if !found {
		t.Fatalf("%s has no table headed %s", manual, header)
	}
	_, after, _ := strings.Cut(table, "\n\n")
	return before + header + "\n" + restOfLine(table) + "\n" + strings.Join(rows, "\n") + "\n\n" + after
}

func TestTheManualListsEveryFormat(t *testing.T) {
	var read, unread []string
	for _, f := range formats {
		switch {
		case f.read != nil && f.summary != "":
			read = append(read, fmt.Sprintf("| %s | `%s` | %s | %s |", f.title, f.name, endings(f), f.summary))
		case f.read == nil && f.advice != "":
			unread = append(unread, fmt.Sprintf("| %s | %s | %s |", f.title, endings(f), f.advice))
		default:
			t.Errorf("%s needs a reader and a summary, or else advice", f.name)
		}
	}
	slices.SortFunc(read, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	data, err := os.ReadFile(manual)
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(data), "\r\n", "\n")
	want := withRows(t, page, "| Format | `--format` | Extensions | What is read |", read)
	want = withRows(t, want, "| A file that is | Extensions | What to do |", unread)
	if *update {
		if err := os.WriteFile(manual, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if page != want {
		t.Error("docs/formats.md is out of date; run go test ./scenes/internal/read -update")
	}
}

func TestEachNameAndExtensionMeansOneFormat(t *testing.T) {
	for _, f := range formats {
		for _, word := range append(strings.Fields(f.extensions), f.name) {
			if asked, err := askedFormat(word); err != nil || asked.title != f.title {
				t.Errorf("--format %s gives %v, %v; want %s", word, asked, err, f.title)
			}
		}
	}
}

func TestTheManualsPastesAreItsThreePoints(t *testing.T) {
	data, err := os.ReadFile(manual)
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(data), "### Pasted code")
	blocks, _ := fencedBlocks(lineEnds.Replace(section))
	for line := range strings.Lines(blocks[0].text) {
		f, err := Read("pasted", strings.NewReader(line), Options{})
		if err != nil || f.Points.Dim != 2 || !slices.Equal(f.Points.Coords, []float64{0, 1, 3, 4, 6, 9}) {
			t.Errorf("%s: got %v, %v", line, f, err)
		}
	}
}
