package scenes_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"wellspaced/scenes"
)

func attributesOf(t *testing.T, text string) map[string][]string {
	in, err := scenes.Read("table.csv", strings.NewReader(text), scenes.Options{SkipBadRows: true})
	if err != nil {
		t.Fatal(err)
	}
	found := map[string][]string{}
	for _, attribute := range in.Attributes {
		for row := range in.Points.Len() {
			found[attribute.Name] = append(found[attribute.Name], attribute.Value(row))
		}
	}
	return found
}

func TestAttributesStayWithTheirPointsWhenRowsAreDropped(t *testing.T) {
	got := attributesOf(t, "kind,x,y,mass\noak,0,1,2.5\nelm,1,,3\nragged,7\nash,2,2,\n,3,0,NA\noak,4,5,-1\n")
	want := map[string][]string{"kind": {"oak", "ash", "", "oak"}, "mass": {"2.5", "", "NA", "-1"}}
	if !maps.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAColumnOfEndlessLabelsLumpsTheLastOnes(t *testing.T) {
	var text strings.Builder
	text.WriteString("x,y,name\n")
	for row := range 5000 {
		fmt.Fprintf(&text, "%d,0.5,n%d\n", row, row%4999)
	}
	names := attributesOf(t, text.String())["name"]
	if got := []string{names[4095], names[4096], names[4999]}; !slices.Equal(got, []string{"n4095", "(others)", "n0"}) {
		t.Errorf("got %q", got)
	}
}
