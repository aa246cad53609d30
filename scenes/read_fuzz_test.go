package scenes_test

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wellspaced/scenes"
)

// allSamples gives every input of these tests, by its name.
func allSamples(t testing.TB) map[string]string {
	all := sameThree()
	cases, _ := filepath.Glob(filepath.Join("testdata", "cases", "*"))
	for _, path := range slices.Concat(cases, writtenFiles(t, "*-*")) {
		all[filepath.Base(path)] = contents(t, path)
	}
	for _, p := range pastes(t) {
		all[p.title] = p.text
	}
	return all
}

// checkSound holds an input to what every reader promises.
func checkSound(t *testing.T, in *scenes.Input) {
	if err := in.Points.Validate(); err != nil || len(in.Columns) != in.Points.Dim {
		t.Errorf("accepted %v with the columns %q: %v", in.Points, in.Columns, err)
	}
	rows := slices.Clone(in.Closing)
	for _, segment := range in.Segments {
		rows = append(rows, segment[:]...)
	}
	for _, triangle := range in.Elements.Triangles {
		rows = append(rows, triangle[:]...)
	}
	for _, tetrahedron := range in.Elements.Tetrahedra {
		rows = append(rows, tetrahedron[:]...)
	}
	if len(rows) > 0 && (slices.Min(rows) < 0 || int(slices.Max(rows)) >= in.Points.Len()) {
		t.Errorf("%d points are joined by the rows %v", in.Points.Len(), rows)
	}
	if strings.ContainsAny(allNotes(in), "\x1b\x07") {
		t.Errorf("the notes %q would control a terminal", in.Notes)
	}
}

// FuzzRead's hint is an extension, or else a value of --format.
func FuzzRead(f *testing.F) {
	samples := allSamples(f)
	for _, name := range slices.Sorted(maps.Keys(samples)) {
		f.Add(filepath.Ext(name), []byte(samples[name]), false, uint8(0))
	}
	for _, format := range scenes.Formats() {
		f.Add(format, []byte("1 2 3 4\n"), true, uint8(2))
	}
	for _, text := range []string{`{"":[{}]}`, `[{},{"x":1}]`, `[[]]`, `[[],[1,2]]`} {
		f.Add(".json", []byte(text), true, uint8(0))
	}
	f.Fuzz(func(t *testing.T, hint string, data []byte, skip bool, dimension uint8) {
		options := scenes.Options{SkipBadRows: skip, Dimension: int(dimension % 4)}
		if !strings.HasPrefix(hint, ".") {
			options.Format = hint
		}
		if in, err := scenes.Read("a"+filepath.Ext(hint), bytes.NewReader(data), options); err == nil {
			checkSound(t, in)
		}
	})
}

func FuzzPaste(f *testing.F) {
	for _, p := range pastes(f) {
		f.Add(p.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if in, err := scenes.Read("pasted", strings.NewReader(text), scenes.Options{}); err == nil {
			checkSound(t, in)
		}
	})
}

// literal is how a language writes a list of points.
type literal struct{ start, open, between, close, next, end string }

var literals = map[string]literal{
	"Python": {"pts = [", "(", ", ", ")", ", ", "]"},
	"NumPy":  {"[", "[", " ", "]", "\n ", "]"},
	"C":      {"double p[][3] = {\n", "{", ", ", "}", ",\n", "};"},
	"C++":    {"", "v.push_back(Point(", ",", "));", "\n", ""},
	"Rust":   {"let v = vec![", "Point::new(", ", ", ")", ",\n", "];"},
	"MATLAB": {"P = [", "", " ", "", "; ", "];"},
	"R":      {"rbind(", "c(", ", ", ")", ", ", ")"},
	"JSON":   {"[", "[", ",", "]", ",", "]"},
	"WKT":    {"MULTIPOINT (", "(", " ", ")", ", ", ")"},
	"fence":  {"```python\n[", "[", ", ", "]", ",\n", "]\n```"},
	"CSV":    {"", "", ",", "", "\n", ""},
}

func (l literal) write(coords []float64, dim int, notation byte) string {
	var points []string
	for point := range slices.Chunk(coords, dim) {
		var numbers []string
		for _, x := range point {
			numbers = append(numbers, strconv.FormatFloat(x, notation, -1, 64))
		}
		points = append(points, l.open+strings.Join(numbers, l.between)+l.close)
	}
	return l.start + strings.Join(points, l.next) + l.end
}

func randomCoords(seed uint64, n int) []float64 {
	random := rand.New(rand.NewPCG(seed, 0))
	scales := []float64{1e-30, 1e-3, 1, 1e6}
	coords := make([]float64, n)
	for i := range coords {
		coords[i] = random.NormFloat64() * scales[random.IntN(len(scales))]
	}
	return coords
}

// FuzzLiterals wants back the very bits that were printed, in every language.
func FuzzLiterals(f *testing.F) {
	for seed := range uint64(24) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		dim, notation := 2+int(seed%2), "gfe"[seed%3]
		want := randomCoords(seed, dim*(2+int(seed%19)))
		for language, l := range literals {
			text := l.write(want, dim, notation)
			in := mustRead(t, language, text, scenes.Options{})
			if in.Points.Dim != dim || !slices.Equal(in.Points.Coords, want) {
				t.Errorf("%s\ngave %v", text, in.Points)
			}
		}
	})
}

// BenchmarkReadingScales reports the cost of a million points in 3D over that of a tenth as many.
func BenchmarkReadingScales(b *testing.B) {
	for _, language := range []string{"CSV", "JSON", "WKT", "Python", "NumPy", "C++", "MATLAB"} {
		b.Run(language, func(b *testing.B) {
			cost := func(n int) (seconds, bytesAPoint float64) {
				text := literals[language].write(randomCoords(1, 3*n), 3, 'g')
				start := b.Elapsed()
				allocated := allocatedBy(func() {
					if in, err := scenes.Read(language, strings.NewReader(text), scenes.Options{}); err != nil {
						b.Fatal(err)
					} else if in.Points.Len() != n {
						b.Fatalf("%d points were read", in.Points.Len())
					}
				})
				return (b.Elapsed() - start).Seconds(), float64(allocated) / float64(n)
			}
			for range b.N {
				smallTime, smallBytes := cost(100_000)
				largeTime, largeBytes := cost(1_000_000)
				b.ReportMetric(largeTime, "s/million")
				b.ReportMetric(largeBytes, "B/point")
				b.ReportMetric(largeTime/smallTime, "time-ratio")
				b.ReportMetric(10*largeBytes/smallBytes, "bytes-ratio")
			}
		})
	}
}
