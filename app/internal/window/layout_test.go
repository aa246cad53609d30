package window

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

func layoutOf(characters map[ebiten.Key]rune) layout {
	return func(key ebiten.Key) rune { return characters[key] }
}

type keys = map[ebiten.Key]rune

var (
	dvorak  = layoutOf(keys{ebiten.KeyA: 'a', ebiten.KeySemicolon: 's', ebiten.KeyW: ',', ebiten.KeyS: 'o'})
	french  = layoutOf(keys{ebiten.KeyA: 'q', ebiten.KeyW: 'z', ebiten.KeyM: ',', ebiten.KeyDigit2: 'é'})
	russian = layoutOf(keys{ebiten.KeyA: 'ф', ebiten.KeyS: 'ы', ebiten.KeyPeriod: 'ю', ebiten.KeySlash: '.'})
	greek   = layoutOf(keys{ebiten.KeyA: 'α', ebiten.KeyQ: ';'})
)

func TestControlFollowsTheLayout(t *testing.T) {
	for i, c := range []struct {
		layout layout
		key    ebiten.Key
		want   string
	}{
		{dvorak, ebiten.KeySemicolon, "Ctrl+S"}, {dvorak, ebiten.KeyS, "Ctrl+O"}, {dvorak, ebiten.KeyW, ""},
		{french, ebiten.KeyW, "Ctrl+Z"}, {french, ebiten.KeyM, ""},
		{russian, ebiten.KeyS, "Ctrl+S"}, {russian, ebiten.KeyPeriod, ""}, {greek, ebiten.KeyQ, "Ctrl+Q"},
		{layoutOf(nil), ebiten.KeyZ, "Ctrl+Z"}, {layoutOf(nil), ebiten.KeyControlLeft, ""},
	} {
		if got := c.layout.controlName(c.key, false); got != c.want {
			t.Errorf("case %d: %v is %q, want %q", i, c.key, got, c.want)
		}
	}
	if got := french.controlName(ebiten.KeyW, true); got != "Ctrl+Shift+Z" {
		t.Errorf("with Shift: %q", got)
	}
}

func TestOtherAlphabetsNameTheirKeys(t *testing.T) {
	if got := russian.latinNames([]rune("ыФю.s")); !slices.Equal(got, []string{"s", "a", "."}) {
		t.Errorf("Russian: %q", got)
	}
	if got := french.latinNames([]rune("éz")); got != nil {
		t.Errorf("French: %q", got)
	}
}

func TestShiftKeepsTheWheel(t *testing.T) {
	if wheelTurn(2, 0, true) != 2 || wheelTurn(2, 0, false) != 0 || wheelTurn(0.1, -1, true) != -1 {
		t.Error("the wheel turns wrongly")
	}
}
