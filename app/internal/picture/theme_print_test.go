package picture

import (
	"image/color"
	"testing"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

func TestAGreyCopyKeepsTheOrderOfAspects(t *testing.T) {
	const tau, plainStep = 6, 20 // of 255
	for _, isDark := range []bool{false, true} {
		theme := ThemeFor(view.Style{Print: true, Dark: isDark})
		fromPaper := func(c render.Colour) int {
			grey := func(c render.Colour) int { return int(color.GrayModel.Convert(c).(color.Gray).Y) }
			return max(grey(c)-grey(theme.Paper), grey(theme.Paper)-grey(c))
		}
		before := 0
		for _, aspect := range []float64{1, tau, 1.001 * tau, WorstShade * tau} {
			now := fromPaper(theme.Shade(aspect, tau))
			if aspect > 1 && now < before+plainStep {
				t.Errorf("dark %v: aspect %g is %d from the paper, after %d", isDark, aspect, now, before)
			}
			before = now
		}
		if accent := fromPaper(theme.Accent); !isDark && accent < before+2*plainStep {
			t.Errorf("the accent, at %d, is lost on the worst cell, at %d", accent, before)
		}
	}
}
