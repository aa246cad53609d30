package request

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/view"
)

type styleChange func(s *view.Style)

type styleParser func(text string) (styleChange, error)

var styleKeys = map[string]styleParser{
	"theme":       parseTheme,
	"show":        partsParser(true),
	"hide":        partsParser(false),
	"figure":      parseFigure,
	"cells":       parseCells,
	"color-by":    parseColouring,
	"cut":         parseCut,
	"slice":       parseSlice,
	"shrink":      numberParser(func(s *view.Style) *float64 { return &s.Shrink }),
	"shift":       numberParser(func(s *view.Style) *float64 { return &s.Slice.Shift }),
	"transparent": switchParser(func(s *view.Style) *bool { return &s.Transparent }),
	"solid":       switchParser(func(s *view.Style) *bool { return &s.Solid }),
	"isolate":     switchParser(func(s *view.Style) *bool { return &s.Isolate }),
	"large":       switchParser(func(s *view.Style) *bool { return &s.Large }),
	"present":     switchParser(func(s *view.Style) *bool { return &s.Present }),
}

func switchParser(field func(s *view.Style) *bool) styleParser {
	return func(text string) (styleChange, error) {
		return func(s *view.Style) { *field(s) = text == "yes" }, oneOf(text, []string{"yes", "no"})
	}
}

func numberParser(field func(s *view.Style) *float64) styleParser {
	return func(text string) (styleChange, error) {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil, fmt.Errorf("%q is not a number", text)
		}
		return func(s *view.Style) { *field(s) = x }, nil
	}
}

func parseTheme(text string) (styleChange, error) {
	if text != "light" && text != "dark" {
		return nil, fmt.Errorf("%q is neither light nor dark", text)
	}
	return func(s *view.Style) { s.Dark = text == "dark" }, nil
}

// AllParts lists what can be shown or hidden.
func AllParts() view.Parts {
	parts := slices.Clone(view.BaseParts)
	for _, overlay := range picture.Overlays {
		parts = append(parts, overlay.Part)
	}
	return append(parts, sheet.Panels()...)
}

func partsParser(shown bool) styleParser {
	return func(text string) (styleChange, error) {
		var parts view.Parts
		for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
			part := view.Part(strings.ToLower(strings.TrimSpace(name)))
			if err := oneOf(part, AllParts()); err != nil {
				return nil, err
			}
			parts = append(parts, part)
		}
		return func(s *view.Style) { s.Shown = s.Shown.WithAll(parts, shown) }, nil
	}
}

// checkParts is for a style that came from a file.
func checkParts(style view.Style) error {
	for _, part := range style.Shown {
		if err := oneOf(part, AllParts()); err != nil {
			return err
		}
	}
	if style.Figure != "" {
		return oneOf(style.Figure, sheet.Figures())
	}
	return nil
}

func parseFigure(text string) (styleChange, error) {
	return func(s *view.Style) { s.Figure = view.Part(text) }, oneOf(view.Part(text), sheet.Figures())
}

func parseCells(text string) (styleChange, error) {
	cells := view.Cells(text)
	return func(s *view.Style) { s.Cells = cells },
		oneOf(cells, []view.Cells{view.FocusCells, view.InputCells, view.AllCells})
}

// parseColouring leaves it to the input to say whether a name is one of its columns.
// "run:age" is the measure, whatever the columns are called.
func parseColouring(text string) (styleChange, error) {
	name, isMeasure := strings.CutPrefix(text, "run:")
	measure := view.Measure(strings.ToLower(name))
	if isMeasure {
		return func(s *view.Style) { s.ColourBy, s.Column = measure, nil }, oneOf(measure, view.Measures)
	}
	return func(s *view.Style) { s.ColourBy, s.Column = measure, &view.Column{Name: text} }, nil
}

func parseCut(text string) (styleChange, error) {
	name, place, hasPlace := strings.Cut(text, "=")
	axis := slices.Index([]string{"x", "y", "z"}, name) + 1
	at, err := strconv.ParseFloat(place, 64)
	hasPlace = hasPlace && place != ""
	if axis == 0 || (hasPlace && err != nil) {
		return nil, fmt.Errorf(`%q is not x, y or z, perhaps with a place as in "z=0.2"`, text)
	}
	return func(s *view.Style) {
		s.CutAxis = axis
		if hasPlace {
			s.CutAt = at
		}
	}, nil
}

func parseSlice(text string) (styleChange, error) {
	var axes []int
	for word := range strings.SplitSeq(text, ",") {
		n, err := strconv.Atoi(strings.TrimPrefix(strings.TrimSpace(word), "pc"))
		if err != nil {
			return nil, fmt.Errorf(`%q is not axes from 1, as in "1,3", or components, as in "pc1,pc2,pc3"`, text)
		}
		axes = append(axes, n-1)
	}
	return func(s *view.Style) { s.Slice.Axes, s.Slice.Principal = axes, strings.HasPrefix(text, "pc") }, nil
}
