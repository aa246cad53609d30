package diagnose_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/mesh"
	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/scenes"
)

func plane(coords ...float64) engine.Points { return engine.Points{Dim: 2, Coords: coords} }

// alarms lists the kinds that are more than notes, in their order.
func alarms(findings []diagnose.Finding) string {
	var kinds []string
	for _, f := range findings {
		if f.Severity != diagnose.Note {
			kinds = append(kinds, string(f.Kind))
		}
	}
	return strings.Join(kinds, " ")
}

func texts(findings []diagnose.Finding) (text string) {
	for _, f := range findings {
		text += f.Text + "\n"
	}
	return text
}

func examine(t testing.TB, points engine.Points) []diagnose.Finding {
	input := &scenes.Input{Points: points, Columns: scenes.AxisNames(points.Dim)}
	return diagnose.Examine(t.Context(), diagnose.Subject{Input: input})
}

// printed reads points back from text in which each coordinate has a format.
func printed(t *testing.T, format string, points engine.Points) *scenes.Input {
	var text strings.Builder
	for point := range slices.Chunk(points.Coords, points.Dim) {
		for _, x := range point {
			if format == "float32" {
				fmt.Fprint(&text, float32(x), " ")
			} else {
				fmt.Fprintf(&text, format+" ", x)
			}
		}
		text.WriteString("\n")
	}
	input, err := scenes.Read("printed.txt", strings.NewReader(text.String()), scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return input
}

func TestEachKindKeepsThePromisesAndIsFound(t *testing.T) {
	same := func(name string) engine.Points { return fixture.Source(t, name).Points }
	mapped := func(name string, change func(i int, x float64) float64) engine.Points {
		points := same(name)
		for i, x := range points.Coords {
			points.Coords[i] = change(i, x)
		}
		return points
	}
	shaken := mapped("line", func(i int, x float64) float64 { return x + 1e-9*math.Sin(float64(i*i)) })
	far := mapped("uniform,n=60", func(_ int, x float64) float64 { return 1e7 + 10*x })
	tiny := mapped("uniform,n=60", func(_ int, x float64) float64 { return 1e-12 * x })
	stretched := mapped("uniform,n=60", func(i int, x float64) float64 { return x * float64(1+i%2*999) })
	for name, c := range map[string]struct {
		points       engine.Points
		alarms, says string
	}{
		"general position": {same("uniform,n=2000"), "", "The spread is"},
		"general in 3D":    {same("uniform,n=300,d=3"), "", "Steiner points"},
		"repeated":         {plane(0, 0, 1, 0.1, 0.3, 1, 1, 0.1), "duplicates", "Points 2 and 4 are exact duplicates"},
		"one ulp apart":    {same("ulp"), "near-duplicates", "(1 ulp)"},
		"grid":             {same("lattice,n=5"), "cospherical collinear", "16 groups of nearby points are exactly cos"},
		"line":             {same("line"), "flat", "exactly on one line"},
		"nearly a line":    {shaken, "nearly-flat", "nearly on one line"},
		"thin on the hull": {plane(0, 0, 3e-10, 0.3, 0, 1, 1, 0.1), "nearly-collinear", "point 2 is 3e-10 off"},
		"bulging hull":     {plane(0, 0, -3e-10, 0.3, 0, 1, 1, 0.1), "nearly-collinear", "point 2 is 3e-10 off"},
		"one point":        {same("uniform,n=1"), "few-points", "only 1 distinct point"},
		"two points":       {same("uniform,n=2"), "few-points", "only 2 distinct"},
		"cube":             {same("cubic,n=2"), "cospherical", "3 more are exactly cospherical"},
		"3D lattice":       {same("cubic,n=4"), "cospherical collinear", "27 groups"},
		"flat sheet":       {same("coplanar"), "flat", "exactly on one plane"},
		"circle":           {same("circle,n=31"), "nearly-cospherical", "26 more"},
		"far away":         {far, "offset", "offset of 1e+07"},
		"tiny":             {tiny, "tiny", "e-12 wide"},
		"unlike units":     {stretched, "units", "Column y varies"},
		"one column":       {same("uniform,n=30,d=1"), "one-column", "one column"},
		"clusters":         {same("nested,depth=3"), "spread", "2 clusters became layers"},
	} {
		result, report, err := check.Run(t.Context(), c.points, engine.Options{})
		if err != nil || !report.OK() {
			t.Fatalf("%s: %v, %v", name, report, err)
		}
		found := append(examine(t, c.points), diagnose.OfRefinement(t.Context(), result)...)
		if alarms(found) != c.alarms || !strings.Contains(texts(found), c.says) {
			t.Errorf("%s: want %q and %q, got %q:\n%s", name, c.alarms, c.says, alarms(found), texts(found))
		}
		if slices.ContainsFunc(found, func(f diagnose.Finding) bool { return f.Cure == "" }) {
			t.Errorf("%s: a finding has no cure", name)
		}
	}
}

func TestARecordedRunHasTheFindingsOfItsResult(t *testing.T) {
	for _, name := range []string{"tour", "nested", "ulp", "nested-3d", "snap", "uniform,n=1"} {
		s := fixture.Source(t, name)
		result, err := engine.Run(t.Context(), s.Points, s.Options)
		if err != nil {
			t.Fatal(err)
		}
		got := diagnose.OfTimeline(t.Context(), fixture.Timeline(t, name, engine.Options{}))
		if want := diagnose.OfRefinement(t.Context(), result); texts(got) != texts(want) {
			t.Errorf("%s: got\n%swant\n%s", name, texts(got), texts(want))
		}
	}
}

func TestExactMeansExact(t *testing.T) {
	for x, want := range map[float64]string{5: "cospherical", math.Nextafter(5, 6): "nearly-cospherical"} {
		found := examine(t, plane(3, 4, -4, 3, 0, -5, x, 0))
		if alarms(found) != want || math.Abs(found[0].Cases[0].Radius-5) > 1e-9 {
			t.Errorf("x = %v: got %+v", x, found[0])
		}
	}
}

func TestRoundingFollowsThePrecision(t *testing.T) {
	grid := plane()
	sin, cos := math.Sincos(0.3)
	for i := range 36 {
		x, y := float64(i/6), float64(i%6)
		grid.Coords = append(grid.Coords, cos*x-sin*y, sin*x+cos*y)
	}
	for name, subject := range map[string]diagnose.Subject{
		"rounding;":   {Input: printed(t, "%.17g", grid)},
		"to float32":  {Input: printed(t, "float32", grid)},
		"to 6 decim":  {Input: printed(t, "%.6f", grid)},
		"to 3 decim":  {Input: printed(t, "%.3f", grid)},
		"to 7 digits": {Input: printed(t, "%.6e", grid)},
		"float32;":    {Input: printed(t, "%.17g", grid), Single: true},
	} {
		found, circles := diagnose.Examine(t.Context(), subject), 0
		for _, f := range found {
			if f.Kind == diagnose.Cospherical || f.Kind == diagnose.NearlyCospherical {
				circles += f.Count
			}
		}
		if circles != 25 || !strings.Contains(texts(found), name) || !strings.Contains(alarms(found), "nearly-cos") {
			t.Errorf("%s: %d circles, want 25:\n%s", name, circles, texts(found))
		}
	}
}

func TestRandomPointsRaiseNoAlarm(t *testing.T) {
	for seed, size := range []string{"n=10", "n=50", "n=200", "n=1500", "n=4000", "n=40,d=3", "n=600,d=3"} {
		points := fixture.Source(t, fmt.Sprintf("uniform,%s,seed=%d", size, seed+1)).Points
		for _, format := range []string{"%.17g", "float32", "%.6f", "%.4f", "%.6g"} {
			found := diagnose.Examine(t.Context(), diagnose.Subject{Input: printed(t, format, points)})
			if alarms(found) != "" {
				t.Errorf("%s as %s: %s\n%s", size, format, alarms(found), texts(found))
			}
		}
	}
}

func TestOffsetIsFeltAtTheLocalSpacing(t *testing.T) {
	survey := func(cluster ...float64) *scenes.Input {
		points := plane(append([]float64{0, 0, 900, 0, 0, 900}, cluster...)...)
		for i := range points.Coords {
			points.Coords[i] += []float64{5e5, 5e6}[i%2]
		}
		return &scenes.Input{Points: points, Columns: scenes.AxisNames(2)}
	}
	if found := examine(t, survey(200, 310, 420, 150).Points); alarms(found) != "" {
		t.Errorf("wide spacing at an offset: %s", texts(found))
	}
	// The mesh lacks the last point, as SciPy's does.
	input := survey(300.4, 300.2, 300, 300, 300.5, 300.5, 300.4, 300.4)
	m := &mesh.Mesh{Points: input.Points, Inputs: 7, Corners: 3}
	m.Indices = []int32{0, 1, 4, 1, 3, 4, 1, 5, 3, 3, 5, 4, 1, 2, 5, 2, 4, 5, 2, 0, 4}
	found := diagnose.Examine(t.Context(), diagnose.Subject{Input: input, Mesh: m})
	if f := found[0]; f.Kind != diagnose.MissingPoints || f.Cause != diagnose.Offset || *f.Proofs[0].Point != 6 {
		t.Errorf("got %+v", f)
	}
	if !strings.Contains(found[0].Cure, "--center") || !strings.Contains(found[0].Text, "float32 alike") {
		t.Errorf("got %q and %q", found[0].Text, found[0].Cure)
	}
}

func TestDelaunatorsFiles(t *testing.T) {
	for name, want := range map[string]string{
		"ukraine": "duplicates", "robustness2": "near-duplicates", "robustness4": "nearly-collinear",
		"issue13": "nearly-cospherical", "issue43": "nearly-collinear",
	} {
		found := examine(t, fixture.Source(t, "delaunator-"+name+".json").Points)
		if !slices.Contains(strings.Fields(alarms(found)), want) {
			t.Errorf("%s: no %s in\n%s", name, want, texts(found))
		}
	}
}

// BenchmarkMillion times the findings for a shaken grid of a million points, and then the check of its two million
// triangles, each in seconds and as a share of the time to refine those points.
func BenchmarkMillion(b *testing.B) {
	const side = 1000
	random := rand.New(rand.NewPCG(1, 2))
	m := &mesh.Mesh{Points: plane(), Inputs: side * side, Corners: 3}
	for i := range int32(side * side) {
		x, y := float64(i%side), float64(i/side)
		m.Points.Coords = append(m.Points.Coords, x+y/2+random.Float64()/5, y+random.Float64()/5)
		if i%side > 0 && i >= side {
			m.Indices = append(m.Indices, i, i-1, i-side, i-1, i-side-1, i-side)
		}
	}
	seconds := func(work func()) float64 {
		start := time.Now()
		work()
		return time.Since(start).Seconds()
	}
	for b.Loop() {
		findings := seconds(func() { examine(b, m.Points) })
		triangles := seconds(func() { mesh.Inspect(b.Context(), m) })
		refinement := seconds(func() {
			if _, err := engine.Run(b.Context(), m.Points, engine.Options{}); err != nil {
				b.Fatal(err)
			}
		})
		b.ReportMetric(findings, "findings-s")
		b.ReportMetric(triangles, "mesh-s")
		b.ReportMetric(findings/refinement, "findings/refinement")
		b.ReportMetric(triangles/refinement, "mesh/refinement")
	}
}
