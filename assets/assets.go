// Package assets holds what the program carries with it: fonts, the lesson and the icon.
package assets

import (
	_ "embed"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
)

// The Go fonts, by Bigelow & Holmes, as TrueType. They have Greek.
var (
	RegularFont = goregular.TTF
	BoldFont    = gobold.TTF
	MonoFont    = gomono.TTF
)

// Lesson is the text of the built-in lesson.
//
//go:embed lesson.txt
var Lesson string

// Icon is the program's icon, as a PNG of 256×256 pixels. icons.sh makes it from icon.svg.
//
//go:embed icon.png
var Icon []byte
