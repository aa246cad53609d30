package diagnose_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/fixture"
	"wellspaced/engine"
	"wellspaced/engine/check"
	"wellspaced/scenes"
)

func TestEachKindKeepsThePromisesAndIsFound(t *testing.T) {
	type kinds = []diagnose.Kind
	mapped := func(name string, change func(i int, x float64) float64) engine.Points {
		points := fixture.Source(t, name).Points
		for i, x := range points.Coords {
			points.Coords[i] = change(i, x)
		}
		return points
	}
	same := func(name string) engine.Points { return fixture.Source(t, name).Points }
	for name, c := range map[string]struct {
		points engine.Points
		want   kinds // and no others, but for spread, layers and costly
		says   string
	}{
		"general position": {same("uniform,n=2000"), nil, "The spread is"},
		"general in 3D":    {same("uniform,n=300,d=3"), nil, "Steiner points"},
		"repeated":         {engine.Points{Dim: 2, Coords: []float64{0, 0, 1, 0.1, 0.3, 1, 1, 0.1}}, kinds{diagnose.Duplicates}, "Points 2 and 4 are exact duplicates"},
		"one ulp apart":    {same("ulp"), kinds{diagnose.NearDuplicates}, "(1 ulp)"},
		"grid":             {same("lattice,n=5"), kinds{diagnose.Collinear, diagnose.Cospherical}, "16 groups of nearby points are exactly cospherical"},
		"rotated grid":     {same("lattice,n=5,angle=31"), kinds{diagnose.Collinear, diagnose.NearlyCollinear, diagnose.Cospherical, diagnose.NearlyCospherical}, "but for rounding"},
		"line":             {same("line"), kinds{diagnose.Flat}, "exactly on one line"},
		"nearly a line":    {mapped("line", func(i int, x float64) float64 { return x + 1e-9*math.Sin(float64(i*i)) }), kinds{diagnose.NearlyFlat}, "nearly on one line"},
		"one point":        {same("uniform,n=1"), kinds{diagnose.FewPoints}, "only 1 distinct point"},
		"two points":       {same("uniform,n=2"), kinds{diagnose.FewPoints}, "only 2 distinct"},
		"cube":             {same("cubic,n=2"), kinds{diagnose.Cospherical}, "3 more are exactly cospherical"},
		"3D lattice":       {same("cubic,n=4"), kinds{diagnose.Collinear, diagnose.Cospherical}, "27 groups"},
		"flat sheet":       {same("coplanar"), kinds{diagnose.Flat}, "exactly on one plane"},
		"circle":           {same("circle,n=31"), kinds{diagnose.NearlyCospherical}, "26 more"},
		"far away":         {mapped("uniform,n=60", func(_ int, x float64) float64 { return 1e7 + 10*x }), kinds{diagnose.Offset}, "offset of 1e+07"},
		"tiny":             {mapped("uniform,n=60", func(_ int, x float64) float64 { return 1e-12 * x }), kinds{diagnose.Tiny}, "e-12 wide"},
		"unlike units":     {mapped("uniform,n=60", func(i int, x float64) float64 { return x * float64(1+i%2*999) }), kinds{diagnose.Units}, "Column y varies"},
		"one column":       {same("uniform,n=30,d=1"), kinds{diagnose.OneColumn}, "one column"},
		"clusters":         {same("nested,depth=3"), nil, "2 clusters became layers"},
	} {
		result, report, err := check.Run(t.Context(), c.points, engine.Options{})
		if err != nil || !report.OK() {
			t.Fatalf("%s: %v, %v", name, report, err)
		}
		var got kinds
		text := ""
		for _, f := range diagnose.Find(t.Context(), c.points, scenes.AxisNames(c.points.Dim), result) {
			if text += f.Text + "\n"; !slices.Contains(kinds{diagnose.Spread, diagnose.Layers, diagnose.Costly}, f.Kind) {
				got = append(got, f.Kind)
			}
		}
		// Rounding may leave a few groups of a turned grid exact.
		if name == "rotated grid" {
			c.want = slices.DeleteFunc(c.want, func(k diagnose.Kind) bool { return !strings.HasPrefix(string(k), "nearly") && !slices.Contains(got, k) })
		}
		if !slices.Equal(got, c.want) || !strings.Contains(text, c.says) {
			t.Errorf("%s: want %v and %q, got %v:\n%s", name, c.want, c.says, got, text)
		}
	}
}

func TestExactMeansExact(t *testing.T) {
	for x, want := range map[float64]diagnose.Kind{5: diagnose.Cospherical, math.Nextafter(5, 6): diagnose.NearlyCospherical} {
		found := diagnose.Find(t.Context(), engine.Points{Dim: 2, Coords: []float64{3, 4, -4, 3, 0, -5, x, 0}}, []string{"x", "y"}, nil)
		if found[0].Kind != want || math.Abs(found[0].Cases[0].Radius-5) > 1e-9 {
			t.Errorf("x = %v: got %+v", x, found[0])
		}
	}
}

func TestDelaunatorsFiles(t *testing.T) {
	for name, want := range map[string]diagnose.Kind{
		"ukraine": diagnose.Duplicates, "robustness2": diagnose.NearDuplicates, "robustness4": diagnose.NearlyCollinear,
		"issue13": diagnose.NearlyCospherical, "issue43": diagnose.NearlyCollinear,
	} {
		s := fixture.Source(t, "delaunator-"+name+".json")
		if found := diagnose.Find(t.Context(), s.Points, s.Columns, nil); !slices.ContainsFunc(found, func(f diagnose.Finding) bool { return f.Kind == want }) {
			t.Errorf("%s: no %s in %+v", name, want, found)
		}
	}
}
