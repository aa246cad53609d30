package window

import (
	"strings"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

// keyboard asks the page what a key last typed, since only Chromium tells a whole layout.
var keyboard layout = func(key ebiten.Key) rune {
	code := key.String()
	if len(code) == 1 {
		code = "Key" + strings.ToUpper(code)
	}
	return onlyCharacter(js.Global().Call("lastTypedBy", code).String())
}
