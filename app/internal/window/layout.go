package window

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"
)

// layout says which character a key types on its own, or 0 if that is not known.
//
// A shortcut is the key that types its letter, wherever the layout puts it. In
// another alphabet no key does, so there it is the key that would on a US
// keyboard, whose letters such keyboards also print.
type layout func(ebiten.Key) rune

// usCharacters is what the keys type on a US keyboard.
var usCharacters = func() map[ebiten.Key]rune {
	characters := map[ebiten.Key]rune{
		ebiten.KeyComma: ',', ebiten.KeyPeriod: '.', ebiten.KeyBracketLeft: '[', ebiten.KeyBracketRight: ']',
		ebiten.KeyMinus: '-', ebiten.KeyEqual: '=', ebiten.KeySlash: '/',
	}
	for key := ebiten.KeyA; key <= ebiten.KeyZ; key++ {
		characters[key] = 'a' + rune(key-ebiten.KeyA)
	}
	for key := ebiten.KeyDigit0; key <= ebiten.KeyDigit9; key++ {
		characters[key] = '0' + rune(key-ebiten.KeyDigit0)
	}
	return characters
}()

// onlyCharacter returns the one character of a key's name, in lower case, or else 0.
func onlyCharacter(name string) rune {
	if characters := []rune(strings.ToLower(name)); len(characters) == 1 {
		return characters[0]
	}
	return 0
}

// isOtherAlphabet reports whether a character is of a script other than Latin.
func isOtherAlphabet(r rune) bool {
	return r >= utf8.RuneSelf && !unicode.In(r, unicode.Latin, unicode.Common)
}

func isShortcutLetter(r rune) bool { return r >= 'a' && r <= 'z' }

// controlName returns a name such as "Ctrl+S" for a key that is pressed with Control, or "".
func (l layout) controlName(key ebiten.Key, shift bool) string {
	letter := l(key)
	// Greek and Hebrew put punctuation on some letters' keys, but every layout has a letter on A.
	if letter == 0 || isOtherAlphabet(letter) || (!isShortcutLetter(letter) && isOtherAlphabet(l(ebiten.KeyA))) {
		letter = usCharacters[key]
	}
	if !isShortcutLetter(letter) {
		return ""
	}
	if shift {
		return "Ctrl+Shift+" + string(unicode.ToUpper(letter))
	}
	return "Ctrl+" + string(unicode.ToUpper(letter))
}

// latinNames returns the shortcuts that typed letters of another alphabet stand
// for, such as "s" for ы. They go with the keys, so that a text field takes the
// letter as typed.
func (l layout) latinNames(typed []rune) (names []string) {
	for _, r := range typed {
		if !isOtherAlphabet(r) {
			continue
		}
		for key := range ebiten.KeyMax {
			if latin, has := usCharacters[key]; has && l(key) == unicode.ToLower(r) {
				names = append(names, string(latin))
				break
			}
		}
	}
	return names
}

// wheelTurn returns how far the wheel turned. macOS and browsers report it as sideways while Shift is held.
func wheelTurn(sideways, upwards float64, shift bool) float64 {
	if shift && upwards == 0 {
		return sideways
	}
	return upwards
}
