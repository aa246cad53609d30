package picture

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

func TestEachPointHasTheColourThatTheLegendGivesItsValue(t *testing.T) {
	run := fixture.Timeline(t, "uniform,n=12", engine.Options{})
	for values, want := range map[string]string{
		"b a b c a a b c c c a b":     "a b c",
		"10 9 9 10 2 2 NA 9 10 2 2 9": "2 9 10 no value",
		"a a b b c d e f g h i j":     "a b c d e f g h others",
		"7 7 7 7 7 7 7 7 7 7 7 7":     "7",
	} {
		v := finished(run)
		v.Style.Column = &view.Column{Name: "kind", Values: strings.Fields(values)}
		p, _ := draw(run, v)
		scale, _ := p.Colouring()
		var labels []string
		for _, key := range scale.Kinds {
			labels = append(labels, key.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Fatalf("%q has the legend %q, want %q", values, got, want)
		}
		for row, value := range v.Style.Column.Values {
			key := slices.Index(labels, value)
			if key < 0 {
				key = len(labels) - 1
			}
			colour, has := p.nodeColour(p.nodeOfRow(int32(row)))
			if has == (value == "NA") || (has && colour != scale.Kinds[key].Colour) {
				t.Errorf("%q: row %d is not coloured as %q", values, row, labels[key])
			}
		}
	}
}

func lightness(c render.Colour) float64 {
	return 0.3*float64(c.R) + 0.59*float64(c.G) + 0.11*float64(c.B)
}

func TestLargerValuesAreLighter(t *testing.T) {
	run := fixture.Timeline(t, "spiral", engine.Options{})
	column := &view.Column{Name: "x"}
	for row := range run.Input.Len() {
		column.Values = append(column.Values, strconv.FormatFloat(run.Input.At(row)[0], 'g', -1, 64))
	}
	for measure, value := range map[view.Measure]func(node int32) float64{
		view.ByAge:    func(node int32) float64 { return float64(run.Nodes[node].Born) },
		view.ByDegree: func(node int32) float64 { return float64(len(run.Neighbours(node, run.Len(), nil))) },
		view.ByFeatureSize: func(node int32) float64 {
			var distances []float64
			for row := range int32(run.Input.Len()) {
				distances = append(distances, run.Place(node).Distance(run.RowPlace(row)))
			}
			return slices.Sorted(slices.Values(distances))[1]
		},
		"x": func(node int32) float64 { return run.Input.At(int(run.Nodes[node].Row))[0] },
	} {
		v := finished(run)
		v.Style.ColourBy, v.Style.Dark = measure, measure == view.ByAge
		if measure == "x" {
			v.Style.Column = column
		}
		p, _ := draw(run, v)
		var shades [][2]float64
		for node := range int32(len(run.Nodes)) {
			if colour, has := p.nodeColour(node); has && run.Nodes[node].Alive(run.Len()) {
				shades = append(shades, [2]float64{value(node), lightness(colour)})
			}
		}
		slices.SortFunc(shades, func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) })
		for i := 1; i < len(shades); i++ {
			if shades[i][1] < shades[i-1][1]-1 {
				t.Fatalf("%s: %v comes after %v", measure, shades[i], shades[i-1])
			}
		}
		if span := shades[len(shades)-1][1] - shades[0][1]; span < 100 {
			t.Errorf("%s: the colours span a lightness of only %g", measure, span)
		}
	}
}

func TestEachInsetIsMagnifiedByTheFactorOnIt(t *testing.T) {
	run := fixture.Timeline(t, "nested", engine.Options{})
	v := finished(run)
	v.Style.Shown = v.Style.Shown.With(view.Insets, true)
	p, list := draw(run, v)
	if p.shownInsets != 3 {
		t.Fatalf("%d of the three inner layers are shown", p.shownInsets)
	}
	tags := slices.DeleteFunc(list.Texts(), func(text string) bool { return !strings.Contains(text, "×") })
	for i, in := range p.insets[:3] {
		_, written, _ := strings.Cut(tags[i], "×")
		factor, _ := strconv.ParseFloat(strings.ReplaceAll(written, ",", ""), 64)
		l := run.Layers[i+1]
		pixels := distance(in.picture.Screen(run.Place(l.Centre)), in.picture.Screen(run.Place(l.Cage[0])))
		if got := pixels * p.UnitsPerPixel() / run.Distance(l.Centre, l.Cage[0]); !(math.Abs(got/factor-1) < 1e-6) {
			t.Errorf("the inset %q is magnified by %g", tags[i], got)
		}
	}
}

func TestAboveThreeDimensionsTheDefaultSliceHoldsAFlatInput(t *testing.T) {
	points := engine.Points{Dim: 5}
	for i := range 40 {
		a, b := float64(i*i%17), float64(i*7%5)
		points.Coords = append(points.Coords, 100+a+b, a-b, 3, 2*b, a)
	}
	run := timeline.New(engine.Settings{}, points)
	p, _ := draw(run, view.New(run))
	var pixels []render.Point
	for row := range int32(points.Len()) {
		at, away := p.local(run.RowPlace(row))
		pixels = append(pixels, p.screen(at))
		if away > 1e-6 || !testArea.Contains(p.screen(at)) {
			t.Fatalf("point %d is drawn at %v, and is %g from the slice", row, p.screen(at), away)
		}
	}
	if bounds := boundsOf(pixels); bounds.W < 0.6*testArea.H || bounds.W < bounds.H {
		t.Errorf("the points fill only %+v", bounds)
	}
}
