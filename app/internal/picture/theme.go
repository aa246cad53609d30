package picture

import (
	"math"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

// Theme is a palette. Good cells are blue, bad ones amber and the accent is
// magenta: three hues that stay apart in each kind of colour blindness.
type Theme struct {
	Paper, Panel, Raised, Rule render.Colour
	Ink, Muted, Faint          render.Colour
	Accent, Warning, Contrast  render.Colour
	Steiner, Wall, Edge        render.Colour
	CageCell                   render.Colour
	// Ball is an input point in space.
	Ball render.Colour
	// Neutral is a cell that has no value to be coloured by.
	Neutral render.Colour
	// Weight scales the width of lines, and EdgeOpacity is that of a Delaunay edge.
	Weight, EdgeOpacity float64
	// ramp rises evenly in lightness, so it survives greyscale and colour blindness.
	ramp      []render.Colour
	good, bad [2]render.Colour
	// Lighting mixes a colour with these. Every cell gets a share of sunlit, which is lift.
	sunlit, shadow, crease render.Colour
	warmSunlit, warmShadow render.Colour
	stone                  [2]render.Colour // a surface of input points, from dark to light
	lift                   float64
	// glass is the opacity of a quiet cell, and glint what its edges are mixed with.
	glass float64
	glint render.Colour
}

func rgb(hex uint32) render.Colour {
	return render.Colour{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

var (
	light = Theme{
		Paper: rgb(0xffffff), Panel: rgb(0xf5f6f8), Raised: rgb(0xe4e7ec), Rule: rgb(0xd5d9e0),
		Ink: rgb(0x161b26), Muted: rgb(0x566070), Faint: rgb(0x939cab),
		Accent: rgb(0xd4146e), Warning: rgb(0xb45309), Contrast: rgb(0x00806b),
		Steiner: rgb(0x2150c4), Wall: rgb(0xffffff), Edge: rgb(0x3b4a66),
		CageCell: rgb(0xf1f2f4), Neutral: rgb(0xe8ebf0), Weight: 1, EdgeOpacity: 0.42,
		ramp: []render.Colour{rgb(0x3b2a7a), rgb(0x33608f), rgb(0x22958c), rgb(0x67c462), rgb(0xf2de3a)},
		good: [2]render.Colour{rgb(0xe9f2fb), rgb(0x96c2ea)},
		bad:  [2]render.Colour{rgb(0xffd27a), rgb(0xf59331)},
		Ball: rgb(0x3d475c), sunlit: rgb(0xffffff), shadow: rgb(0x1b2c52), crease: rgb(0x1b2c52),
		warmSunlit: rgb(0xffffff), warmShadow: rgb(0xa03c08),
		stone: [2]render.Colour{rgb(0x2c2733), rgb(0xfff3df)},
		glass: 0.13, glint: rgb(0x1b2c52),
	}
	dark = Theme{
		Paper: rgb(0x0f131b), Panel: rgb(0x181d28), Raised: rgb(0x2a3140), Rule: rgb(0x323a4b),
		Ink: rgb(0xf1f4f9), Muted: rgb(0xa7b1c2), Faint: rgb(0x6d7789),
		Accent: rgb(0xff5fa8), Warning: rgb(0xffb454), Contrast: rgb(0x3fd9b8),
		Steiner: rgb(0x8ec2ff), Wall: rgb(0x0f131b), Edge: rgb(0xb5c6e3),
		CageCell: rgb(0x171b24), Neutral: rgb(0x242a37), Weight: 1, EdgeOpacity: 0.42,
		ramp: []render.Colour{rgb(0x6a48c8), rgb(0x3a7fc4), rgb(0x25ab9f), rgb(0x78d26c), rgb(0xf9e74a)},
		good: [2]render.Colour{rgb(0x18233a), rgb(0x2d5c96)},
		bad:  [2]render.Colour{rgb(0x9a6414), rgb(0xd98a1c)},
		Ball: rgb(0xd9d6cf), sunlit: rgb(0x8fc0f5), shadow: rgb(0x05080f), crease: rgb(0x05080f), lift: 0.32,
		warmSunlit: rgb(0xffd27a), warmShadow: rgb(0x3d1402),
		stone: [2]render.Colour{rgb(0x1d1a22), rgb(0xfff3df)},
		glass: 0.2, glint: rgb(0xdcebff),
	}
)

// ThemeOf returns the light or the dark theme.
func ThemeOf(isDark bool) *Theme {
	if isDark {
		return &dark
	}
	return &light
}

// ThemeFor returns the theme of a style.
func ThemeFor(style view.Style) *Theme {
	theme := ThemeOf(style.Dark)
	if style.Print {
		theme = forPrint(theme, style.Dark)
	}
	if !style.Present {
		return theme
	}
	// A projector washes out whatever is thin or pale.
	strong := *theme
	strong.Weight, strong.EdgeOpacity = 1.25, 0.7
	strong.Muted, strong.Faint = Mix(theme.Muted, theme.Ink, 0.4), theme.Muted
	strong.good[0] = Mix(theme.good[0], theme.good[1], 0.15)
	return &strong
}

// DelaunayEdge returns the colour of an edge whose cells meet.
func (t *Theme) DelaunayEdge() render.Colour { return Fade(t.Edge, t.EdgeOpacity) }

// QuietExtra returns the colour of any other edge, unless those are singled out.
func (t *Theme) QuietExtra() render.Colour { return Fade(t.Edge, 0.75*t.EdgeOpacity) }

// Tone returns the colour that plays a role.
func (t *Theme) Tone(tone story.Tone) render.Colour {
	return [...]render.Colour{
		story.Accent: t.Accent, story.Ink: t.Ink, story.Muted: t.Muted,
		story.Contrast: t.Contrast, story.Warning: t.Warning,
	}[tone]
}

// isBad allows an aspect the relative error that the checker does.
func isBad(aspect, tau float64) bool { return !(aspect <= tau*(1+1e-7)) }

// WorstShade is the multiple of τ at which the ramp ends.
const WorstShade = 4

// Shade returns the colour of an aspect ratio. The ramp breaks at τ.
func (t *Theme) Shade(aspect, tau float64) render.Colour {
	if !isBad(aspect, tau) {
		return Mix(t.good[0], t.good[1], (aspect-1)/(tau-1))
	}
	return Mix(t.bad[0], t.bad[1], math.Log(aspect/tau)/math.Log(WorstShade))
}

// Mix returns the colour a fraction of the way from a to b.
func Mix(a, b render.Colour, fraction float64) render.Colour {
	if !(fraction < 1) {
		return b
	}
	if fraction <= 0 {
		return a
	}
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + fraction*(float64(y)-float64(x)) + 0.5) }
	return render.Colour{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// Fade scales a colour's opacity.
func Fade(c render.Colour, opacity float64) render.Colour {
	if opacity < 1 {
		c.A = uint8(float64(c.A)*max(0, opacity) + 0.5)
	}
	return c
}

// Marker draws a vertex: a disc for an input, a diamond for a Steiner point and
// a hollow square for the cage.
func (t *Theme) Marker(list *render.List, at render.Point, kind engine.Kind, radius, opacity float64) {
	switch kind {
	case engine.Input:
		list.Disc(at, radius, 0, Fade(t.Ink, opacity))
	case engine.Steiner:
		list.Diamond(at, 1.15*radius, 0, Fade(t.Steiner, opacity))
	default:
		square := render.Rect{X: at.X - 0.85*radius, Y: at.Y - 0.85*radius, W: 1.7 * radius, H: 1.7 * radius}
		list.Box(square, 0, 0, Fade(t.Paper, opacity))
		list.Box(square, 0, max(1, 0.36*radius), Fade(t.Muted, opacity))
	}
}
