//go:build !js

package window

import "github.com/hajimehoshi/ebiten/v2"

var keyboard layout = func(key ebiten.Key) rune { return onlyCharacter(ebiten.KeyName(key)) }
