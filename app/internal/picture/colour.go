package picture

import "wellspaced/render"

// cellColour returns the fill of a cell whose aspect has been measured.
func (f *frame) cellColour(_ int32, aspect float64) render.Colour {
	tau := f.t.Settings.Tau
	if f.v.Style.Unshaded {
		aspect = (1 + tau) / 2
	}
	return f.theme.Shade(aspect, tau)
}

// warnsOf reports whether a cell is to be outlined as bad.
func (f *frame) warnsOf(aspect float64) bool {
	return !f.v.Style.Unshaded && isBad(aspect, f.t.Settings.Tau)
}
