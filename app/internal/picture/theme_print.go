package picture

// forPrint returns a theme that survives a grey copy. Every bad cell is darker than
// every good one, and the accent darker again, so that hue is never the only sign.
// The dark theme is in such an order already.
func forPrint(theme *Theme, isDark bool) *Theme {
	printed := *theme
	printed.EdgeOpacity = 0.62
	printed.Muted, printed.Faint = Mix(theme.Muted, theme.Ink, 0.5), Mix(theme.Faint, theme.Muted, 0.6)
	if !isDark {
		printed.good[0], printed.good[1] = rgb(0xe0ecf9), rgb(0xaacdef)
		printed.bad[0], printed.bad[1] = rgb(0xe8922c), rgb(0xc76410)
		printed.Accent, printed.Warning = rgb(0x9c0650), rgb(0x6e3200)
		printed.Steiner, printed.Contrast = rgb(0x1c44a8), rgb(0x006353)
	}
	return &printed
}
